//! The driver: from rules to tables, and to code where that pays.

use std::sync::Arc;

use super::code;
use super::conflicts::Ties;
use super::keywords::Keywords;
use super::rule::{Part, Rule};
use crate::alphabet::{Alphabet, Partition};
use crate::automaton::StateId;
use crate::code::Code;
use crate::construct::Compiler;
use crate::error::{Error, ErrorKind, Result};
use crate::longest_match::{Candidate, Scanner, Tables, tables};
use crate::model::Options;
use crate::tables::skips::Leads;
use crate::tables::{Image, Summary, Write};
use crate::util::{Gather, PushAll};
use regauto_tables::lexer::owned::{Keywords as Hashed, Lexer};

/// How a lexer runs.
#[derive(Clone, Debug)]
pub struct LexerPlan {
    /// The tables, which alone give every token.
    pub image: Image,
    /// The states that a failure memo must have room for.
    pub memo_states: usize,
    /// The states as code.
    pub code: Option<Code>,
    /// What was chosen.
    pub summary: Summary,
    #[cfg(any(feature = "course", feature = "standalone"))]
    pub(crate) scanner: Scanner,
    /// Whether a match of each rule has no effect.
    #[cfg(feature = "standalone")]
    pub(crate) dropped: Vec<bool>,
    /// The machines that became code, if keywords were taken out of them.
    #[cfg(feature = "standalone")]
    pub(crate) reduced: Option<(Scanner, Keywords)>,
}

impl LexerPlan {
    /// The plan for `rules`, with those that cannot work added to `errors`.
    ///
    /// `dropped` says for each rule's number whether a match has no effect at all. A `compact` plan has only tables.
    pub fn new(
        rules: &[Rule],
        mode_count: usize,
        ties: Ties<'_>,
        dropped: &[bool],
        compact: bool,
        compiler: &mut Compiler,
        errors: &mut Vec<Error>,
    ) -> Result<LexerPlan> {
        let (mut sound, mut parts): (Vec<&Rule>, Vec<Part>) = (Vec::new(), Vec::new());
        compiler.budget.allow_for_contexts(rules.iter().filter(|rule| rule.has_context()).count());
        for rule in rules {
            match rule.parts(compiler).map_err(|error| error.at(rule.place)) {
                Ok(own) => {
                    sound.push(rule);
                    parts.push_all(own);
                }
                Err(error) if error.kind() == ErrorKind::Limit => return Err(error),
                Err(error) => errors.push(error),
            }
        }
        let scanner: Scanner = Scanner::new(&parts, mode_count, compiler)?;
        errors.push_all(ties.faults(&scanner, &sound));
        compiler.budget.spend(20 * scanner.tokens.transitions.edge_count())?;
        let mut scanner: Scanner = scanner.minimized();
        let states: usize = scanner.tokens.verdicts.len() - 1;
        compiler.budget.check_minimal(states)?;

        let (mut keywords, mut code): (Keywords, Option<Code>) = (Keywords::default(), None);
        let mut reduced: Option<Scanner> = None;
        if !compact {
            // Keywords only save time, so running out of budget on them is no error.
            if let Ok(Some((found, rest))) = without_keywords(&parts, mode_count, compiler) {
                let both: [&Partition; 2] = [&scanner.tokens.partition, &rest.tokens.partition];
                let partition: Arc<Partition> = Arc::new(Partition::common(compiler.alphabet, &both));
                (scanner, reduced, keywords) = (scanner.refined(&partition), Some(rest.refined(&partition)), found);
            }
            code = code::code(reduced.as_ref().unwrap_or(&scanner), dropped, &keywords.hosts);
        }
        let rule_count: usize = rules.last().map_or(0, |rule| rule.number.index() + 1);
        let tables: Lexer = match ties {
            Ties::GoToTheEarlier => for_streams(&scanner, rule_count, keywords.table(), dropped)?,
            _ => with_long_errors(&scanner, rule_count, keywords.table())?,
        };
        let (image, memo_states): (Image, usize) =
            (tables.image(), if tables.last_tracked == 0 { 0 } else { tables.last_tracked + 1 });
        let kernel: String = kernel(code.as_ref(), &keywords);
        let summary: Summary = Summary::new(states, scanner.tokens.partition.class_count(), kernel, &[&image])?;
        Ok(LexerPlan {
            image,
            memo_states,
            code,
            summary,
            #[cfg(any(feature = "course", feature = "standalone"))]
            scanner,
            #[cfg(feature = "standalone")]
            dropped: dropped.to_vec(),
            #[cfg(feature = "standalone")]
            reduced: reduced.map(|reduced| (reduced, keywords)),
        })
    }

    /// The plan of a lexer without rules, in place of a faulty one.
    pub fn stand_in(alphabet: Alphabet) -> Option<LexerPlan> {
        let mut compiler: Compiler = Compiler::with_options(&Options { alphabet, ..Options::default() }, 0);
        LexerPlan::new(&[], 1, Ties::GoToTheEarlier, &[], true, &mut compiler, &mut Vec::new()).ok()
    }
}

fn without_keywords(parts: &[Part], mode_count: usize, compiler: &mut Compiler) -> Result<Option<(Keywords, Scanner)>> {
    let Some((keywords, remaining)) = Keywords::extract(parts, compiler)? else { return Ok(None) };
    Ok(Some((keywords, Scanner::new(&remaining, mode_count, compiler)?.minimized())))
}

fn kernel(code: Option<&Code>, keywords: &Keywords) -> String {
    let Some(code) = code else { return "plain table walk".to_owned() };
    let mut kernel: String = "states as code".to_owned();
    if code.nodes.iter().any(|node| node.skip.is_some()) {
        kernel += "; vector skips over self-loops";
    }
    if keywords.count() > 0 {
        kernel += &format!("; {} keywords by a perfect hash", keywords.count());
    }
    kernel
}

/// The tables of a minimal `scanner`, with what a feeder needs to pass invalid text, and skipped text that it has no room for.
pub(crate) fn for_streams(scanner: &Scanner, rule_count: usize, keywords: Hashed, dropped: &[bool]) -> Result<Lexer> {
    let Tables { mut lexer, numbers, .. } = tables(&scanner.past_invalid(), rule_count, keywords)?;
    let drops = |candidate: &Candidate| dropped.get(candidate.rule.index()) == Some(&true);
    let (transitions, verdicts) = (&scanner.tokens.transitions, &scanner.tokens.verdicts);
    let ends: Vec<StateId> = transitions.states().gather_if(|state| verdicts[state.index()].iter().any(drops));
    let set = |bits: &mut Vec<u8>, number: usize| {
        bits.resize(bits.len().max(number / 8 + 1), 0);
        bits[number / 8] |= 1 << (number % 8);
    };
    for (state, _) in transitions.incoming().reachable(ends).into_iter().enumerate().filter(|&(_, leads)| leads) {
        set(&mut lexer.dropping, numbers[state] as usize);
    }
    for rule in (0..dropped.len()).filter(|&rule| dropped[rule]) {
        set(&mut lexer.dropped, rule);
    }
    Ok(lexer)
}

/// The same with what it takes to end an error as `logos` does.
fn with_long_errors(scanner: &Scanner, rule_count: usize, keywords: Hashed) -> Result<Lexer> {
    let mut lexer: Lexer = tables(scanner, rule_count, keywords)?.lexer;
    if scanner.tokens.partition.alphabet() == Alphabet::Unicode {
        lexer.leads = Leads::new(&scanner.tokens.partition).of_class.iter().gather_flat_map(|set| set.0);
    }
    Ok(lexer)
}
