//! A `rewrite` as a lexer, whose tables grow only with the symbols of its rules.
//!
//! One machine has to say for each prefix of a target and each next symbol what is written if the match
//! fails there. A lexer goes back instead, and so it also has each match in one piece for a closure.

use regauto_tables::rules::owned::Rules;
use regauto_tables::rules::{MOST_TRACKED, ONLY_CALL};
use regauto_tables::transducer::owned::{Direct, Transducer as Tables};

use super::{Origin, TranslatorPlan, prefilter, room_for, tables};
use crate::alphabet::{Alphabet, Symbol};
use crate::automaton::Dfa;
use crate::construct::Compiler;
use crate::error::{Error, ErrorKind, Result};
use crate::lexer::{Matcher, matcher};
use crate::model::expr::{Expr, Kind, Output, Piece, RewriteRule};
use crate::transducer::deterministic::Deterministic;
use crate::transducer::graph::Transducer;
use crate::transducer::marks::{Calls, writing_parts};
use crate::transducer::translation::{Translation, minimal_machine};
use crate::transducer::valid_text::require_text;
use crate::util::{Gather, Interner};

/// Whether the rules are so many and so long that one machine would be slow to build.
fn is_table(rules: &[RewriteRule<Expr>]) -> bool {
    let size = |rule: &RewriteRule<Expr>| {
        rule.contexts.iter().fold(rule.target.size() - 1, |size, context| size + context.language.size() - 1)
    };
    rules.len() > 1_000 || rules.len() >= 32 && rules.iter().map(size).sum::<u64>() > 600
}

/// Whether a lexer is the better form. One machine would hold back each character of `unhex` in its states.
pub(super) fn suit_a_lexer(rules: &[RewriteRule<Expr>], alphabet: Alphabet) -> bool {
    let needs_whole_match = |rule: &RewriteRule<Expr>| match rule.output.piece {
        Some(Piece::Call(_)) => true,
        Some(Piece::Unhex) => alphabet == Alphabet::Unicode,
        _ => false,
    };
    is_table(rules) || rules.iter().any(needs_whole_match)
}

/// The rules of each `rewrite` in `expr`.
pub(super) fn rewrites(expr: &Expr) -> Vec<&[RewriteRule<Expr>]> {
    writing_parts(expr)
        .into_iter()
        .gather_flat_map(|part| if let Kind::Rewrite(rules) = part { Some(&rules[..]) } else { None })
}

/// `error`, with the way out if it is over a limit because a part of `expr` is a large table.
pub(super) fn with_advice(error: Error, expr: &Expr) -> Error {
    match rewrites(expr).into_iter().find(|rules| is_table(rules)) {
        Some(rules) if error.kind() == ErrorKind::Limit => Error::limit(error.message())
            .help(format!("a `rewrite` of {} rules is too large to be combined with anything", rules.len()))
            .help("make it an item of its own, which may have many thousands, and apply the items one after another"),
        _ => error,
    }
}

pub(super) fn plan(written: &[RewriteRule<Expr>], calls: &Calls, compiler: &mut Compiler) -> Result<TranslatorPlan> {
    let alphabet: Alphabet = compiler.alphabet;
    let Matcher { longest_walk, lexer, starts, leaves, states, partition, warnings } = matcher(written, compiler)?;
    if lexer.last_tracked >= MOST_TRACKED {
        return Err(Error::limit(format!("more than the limit of {MOST_TRACKED} states can read on without a match"))
            .help("give the repeats in the rules a bound"));
    }
    let mut kinds: Interner<Piece> = Interner::default();
    for rule in written {
        match &rule.output.piece {
            None | Some(Piece::Call(_)) => continue,
            Some(piece) => _ = kinds.intern(piece),
        }
        if rule.output.piece == Some(Piece::Unhex) && alphabet == Alphabet::Unicode {
            let alone: Transducer = Transducer::marked(&Expr::new(Kind::Rewrite(vec![rule.clone()])), calls, compiler)?;
            require_text(&alone, &mut compiler.budget)?;
        }
    }
    let machine: Deterministic = machine_of(kinds.values(), compiler)?;

    let mut rules: Rules =
        Rules { lexer, starts, leaves, records: Vec::new(), bounds: vec![0], texts: Vec::new(), pieces: Vec::new() };
    for RewriteRule { output: Output { before, piece, after }, .. } in written {
        let (before, mut record): (Vec<u8>, [u8; 16]) = (alphabet.encode(before), [u8::MAX; 16]);
        match piece {
            None if before.len() < record.len() => {
                record[..before.len()].copy_from_slice(&before);
                record[15] = before.len() as u8;
            }
            Some(Piece::Call(place)) if before.is_empty() && after.is_empty() => {
                (record[0], record[15]) = (calls.number(*place) as u8, ONLY_CALL);
            }
            _ => {}
        }
        rules.records.extend_from_slice(&record);
        for text in [before, alphabet.encode(after)] {
            rules.texts.extend_from_slice(&text);
            rules.bounds.push(rules.texts.len() as u32);
        }
        rules.pieces.push(match piece {
            None => 0,
            Some(Piece::Call(place)) => 2 * calls.number(*place) as u32 + 1,
            Some(piece) => {
                let step = machine.step(0, machine.partition.class_of(kinds.intern(piece)).0);
                2 * (step.expect("the number of each piece is read").to + 1)
            }
        });
    }
    let (plain, actions) = tables::machine(&machine, &mut compiler.budget)?;
    let tables: Tables = Tables {
        machine: plain,
        records: tables::records(&machine, &actions),
        direct: Direct::None,
        copies: Vec::new(),
        prefilters: [Some(prefilter::events(0, starts, &[])), None, None, None],
        marked: false,
        rules: Some(rules),
    };
    let kernel: String = "longest matches as in a lexer; vector skips over copied bytes".to_owned();
    let size: (usize, usize) = (states, partition.class_count());
    let translation: Translation = Translation { machine, domain: Dfa::universal(alphabet) };
    let origin: Origin = Origin { translation, tables, rule_classes: Some(partition) };
    let plan: TranslatorPlan = TranslatorPlan::of_origin(origin, calls, size, kernel, &compiler.budget)?;
    Ok(TranslatorPlan { warnings, least_room: longest_walk.map(|symbols| room_for(symbols, alphabet)), ..plan })
}

/// The machine that reads the number of one of `pieces`, as a symbol, and then writes that piece of any text.
fn machine_of(pieces: &[Piece], compiler: &mut Compiler) -> Result<Deterministic> {
    const MOST: usize = 256;
    if pieces.len() > MOST {
        return Err(Error::limit(format!("the rules have more than the limit of {MOST} different pieces")));
    }
    let emit = |read: Expr, piece: Option<Piece>| Expr::new(Kind::Emit(read, Output { piece, ..Output::default() }));
    let text: Expr = Expr::symbols(compiler.alphabet.all()).star();
    let each = |(number, piece): (Symbol, &Piece)| {
        Expr::concat([emit(Expr::word(vec![number]), None), emit(text.clone(), Some(piece.clone()))])
    };
    let all: Expr = Expr::union((0..).zip(pieces).map(each).chain([Expr::epsilon()]));
    let mut transducer: Transducer = Transducer::marked(&all, &Calls::default(), compiler)?;
    minimal_machine(&mut transducer, true, &mut compiler.budget)
}
