//! Grammars such as `S -> aS | b`, translation grammars such as `S -> a{x}S | ε`, and extended grammars.
//!
//! A nonterminal is any name that has a rule, so all left sides are found before a right side is read.

use std::sync::Arc;

use super::cursor::Cursor;
use super::productions::{self, Production};
use super::spelling::EPSILON_WORDS;
use super::vocabulary::{Names, Terminal, Terminals};
use super::{doubts, expression};
use crate::alphabet::{Symbol, SymbolSet};
use crate::error::Result;
use crate::limits::check_entries;
use crate::model::expr::{Expr, Output};
use crate::model::form::{Equations, Form, Grammar, Item, Letter, Rule};
use crate::util::{Gather, PushAll};

/// Reads the rules in `lines`, over the `alphabet` that another line has declared.
pub(super) fn read<'a>(lines: &[Cursor<'a>], alphabet: Option<Cursor<'a>>) -> Result<Form> {
    let (productions, start) = productions::read(lines, alphabet)?;
    if productions.len() > 1 && productions.iter().all(|found| found.right.trimmed().last() == Some(';')) {
        let first: Cursor<'_> = productions[0].right.trimmed();
        Cursor { at: first.end - 1, ..first }.warn(
            "every rule ends in `;`, which is read as a terminal",
            "separate rules by line ends or commas, or write `\\;` for the terminal",
        );
    }
    let mut names: Names = Names::default();
    for found in &productions {
        names.define(&found.name);
        names.check_count(found.right)?;
    }
    names.allow_subscripts();
    let form: Form = match lines[0].source.is_extended {
        true => Form::ExtendedGrammar(extended(productions, names)?),
        false => Form::Grammar(plain(productions, names)?),
    };
    let Some(start) = start else { return Ok(form) };
    form.starting_at(&start.compact()).ok_or_else(|| start.error("this start symbol has no rule"))
}

fn extended(productions: Vec<Production<'_>>, mut names: Names) -> Result<Equations> {
    let mut sides: Vec<Vec<Expr>> = vec![Vec::new(); names.list.len()];
    for Production { name, right, .. } in productions {
        sides[names.define(&name)].push(expression::side(right, &mut names)?);
    }
    sides.resize(names.list.len(), Vec::new());
    Ok(Equations { names: names.list, sides: sides.into_iter().gather_map(Expr::union) })
}

fn plain(productions: Vec<Production<'_>>, mut names: Names) -> Result<Grammar> {
    let terminals: Option<&Terminals> = productions[0].right.source.terminals();
    let (mut rules, mut alternatives): (Vec<Rule>, usize) = (Vec::new(), 0);
    for Production { name, arrow, right: whole } in productions {
        let left: usize = names.define(&name);
        let (mut rest, mut shape): (Cursor<'_>, String) = (whole, String::new());
        loop {
            let start: Cursor<'_> = rest;
            alternatives += 1;
            check_entries("alternatives", alternatives).map_err(|error| start.locate_here(error))?;
            rules.push_all(alternative(&mut rest, arrow, &mut names, &mut shape)?.map(|right| Rule { left, right }));
            doubts::of_alternative(start.up_to(&rest));
            if matches!(start.up_to(&rest).trimmed().rest(), "φ" | "ø" | "є" | "Є") {
                doubts::of_sign(start.up_to(&rest).trimmed(), false);
            }
            if !rest.eat('|') {
                break;
            }
            shape.push('|');
        }
        doubts::of_rule(whole, &shape);
    }
    let words = terminals.into_iter().flat_map(Terminals::inputs).filter(|word| word.len() > 1);
    Ok(Grammar { names: names.list, rules, words: words.gather_map(<[Symbol]>::to_vec) })
}

/// Takes one alternative, and adds to the `shape` that [`doubts::of_rule`] judges. It is `None` if it holds ∅.
fn alternative(
    cursor: &mut Cursor<'_>,
    arrow: &'static str,
    names: &mut Names,
    shape: &mut String,
) -> Result<Option<Vec<Item>>> {
    cursor.skip_spaces();
    let mut word: Cursor<'_> = *cursor;
    let spelt_out: bool = match word.peek() {
        Some('e' | 'l') => {
            word.name().is_some_and(|name| EPSILON_WORDS.contains(&&*name) && names.get(&name).is_none())
        }
        Some('∈') => word.eat('∈'),
        _ => false,
    };
    word.skip_spaces();
    if matches!(word.peek(), None | Some('|')) && (spelt_out || word.at == cursor.at) {
        if !spelt_out {
            Cursor { end: word.at, ..word }.warn("this empty alternative is read as ε", "write `ε`, or remove it");
        }
        *cursor = word;
        return Ok(Some(Vec::new()));
    }

    let terminals: Option<&Terminals> = cursor.source.terminals();
    let mut items: Vec<Item> = Vec::new();
    let mut derives_nothing: bool = false;
    // Where the latest terminal without an output ended.
    let mut copied_end: Option<usize> = None;
    loop {
        cursor.skip_spaces();
        let start: Cursor<'_> = *cursor;
        let declared: Option<&Terminal> = terminals.and_then(|terminals| terminals.take(cursor, Some(names)));
        cursor.source.count_letters(declared.map_or(0, |terminal| terminal.word.len()))?;
        if let Some(Terminal { word, is_output: true }) = declared {
            append_output(&mut items, word);
            shape.push('t');
            continue;
        }
        let sets: Vec<SymbolSet> = match start.peek() {
            _ if declared.is_some() => declared.iter().flat_map(|one| &one.word).copied().gather_map(SymbolSet::single),
            None | Some('|') => {
                items.shrink_to_fit();
                return Ok((!derives_nothing).then_some(items));
            }
            Some(',') => {
                return Err(start
                    .error_here("a comma separates rules, and no rule follows this one")
                    .help("separate alternatives with `|`, or write `\\,` for the terminal"));
            }
            Some('}') => return Err(start.error_here("this `}` closes nothing").help("write `\\}` for the terminal")),
            Some('{') => Vec::new(),
            Some(_) => match names.take(cursor) {
                Some(_) if cursor.eat_any(&[arrow]).is_some() => {
                    return Err(start
                        .up_to(cursor)
                        .error("a second rule begins here")
                        .help("put a comma or a line end before it"));
                }
                Some(number) => {
                    cursor.source.count_letters(1)?;
                    items.push(Item::Nonterminal(number));
                    shape.push('N');
                    continue;
                }
                None => cursor.sets()?,
            },
        };
        derives_nothing |= sets.iter().any(SymbolSet::is_empty);
        let end: usize = cursor.at;
        let output: Option<Output> = braced_output(cursor)?;
        let sign: Option<char> =
            start.peek().filter(|&c| "()+*?/.".contains(c) && output.is_none() && declared.is_none());
        shape.push(sign.unwrap_or('t'));
        // Beside an alphabet of outputs, an input writes nothing of its own.
        let is_silent: bool = terminals.is_some_and(Terminals::has_outputs) && !sets.is_empty();
        let output: Option<Output> = output.or_else(|| is_silent.then(Output::default));
        if output.is_some() && copied_end == Some(start.at) {
            start.up_to(cursor).warn(
                "this output belongs to one symbol only, and the symbol before it is copied",
                "write `\"ab\"{x}` to replace both, or `a{a}b{x}` to keep the first",
            );
        }
        copied_end = output.is_none().then_some(end);
        if output.is_some() || !sets.is_empty() {
            cursor.source.count_letters(usize::from(sets.is_empty()))?;
            items.push_all(Letter::sequence(sets, output.as_ref()).into_iter().map(Item::Terminal));
        }
    }
}

/// Makes the terminal that ends `items`, or else a new ε, write `word` too.
fn append_output(items: &mut Vec<Item>, word: &[Symbol]) {
    match items.last_mut() {
        Some(Item::Terminal(Letter { writes: Some(output), .. })) => {
            let output: &mut Output = Arc::make_mut(output);
            if output.piece.is_some() { &mut output.after } else { &mut output.before }.extend(word)
        }
        _ => items.push(Item::Terminal(Letter::EPSILON.writing(word))),
    }
}

/// Takes an output in braces, if one is next.
fn braced_output(cursor: &mut Cursor<'_>) -> Result<Option<Output>> {
    cursor.skip_spaces();
    let open: Cursor<'_> = *cursor;
    if !cursor.eat('{') {
        return Ok(None);
    }
    let inner: Cursor<'_> = *cursor;
    while cursor.peek() != Some('}') {
        if cursor.quoted().is_some() {
            continue;
        }
        match cursor.bump() {
            None | Some('{') => {
                return Err(open.error_here("this `{` is never closed").help("write `\\{` for the terminal"));
            }
            Some('\\') if cursor.rest().starts_with("u{") => while !matches!(cursor.bump(), None | Some('}')) {},
            Some('\\') => drop(cursor.bump_raw()),
            Some(_) => {}
        }
    }
    let output: Output = inner.up_to(cursor).output()?;
    cursor.bump();
    Ok(Some(output))
}
