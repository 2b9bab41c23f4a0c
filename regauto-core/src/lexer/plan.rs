//! The driver: from rules to tables, and to code where that pays.

use std::sync::Arc;

use super::code;
use super::conflicts::Ties;
use super::keywords::Keywords;
use super::rule::{Part, Rule};
use crate::alphabet::{Alphabet, Partition};
use crate::code::Code;
use crate::construct::Compiler;
use crate::error::{Error, ErrorKind, Result};
use crate::longest_match::{Scanner, tables};
use crate::model::Options;
use crate::tables::skips::Leads;
use crate::tables::{Image, Summary, Write};
use crate::util::{Gather, PushAll};
use regauto_tables::lexer::owned::Lexer;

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
    /// The machines that became code, if keywords were taken out of them.
    #[cfg(feature = "standalone")]
    pub(crate) reduced: Option<(Scanner, Keywords)>,
}

impl LexerPlan {
    /// The plan for `rules`, with those that cannot work added to `errors`.
    ///
    /// `dropped` says for each rule's number whether a match has no effect at all. Without it there
    /// are only tables.
    pub fn new(
        rules: &[Rule],
        mode_count: usize,
        ties: Ties<'_>,
        dropped: Option<&[bool]>,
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
        if let Some(dropped) = dropped {
            // Keywords only save time, so running out of budget on them is no error.
            if let Ok(Some((found, rest))) = without_keywords(&parts, mode_count, compiler) {
                let both: [&Partition; 2] = [&scanner.tokens.partition, &rest.tokens.partition];
                let partition: Arc<Partition> = Arc::new(Partition::common(compiler.alphabet, &both));
                (scanner, reduced, keywords) = (scanner.refined(&partition), Some(rest.refined(&partition)), found);
            }
            code = code::code(reduced.as_ref().unwrap_or(&scanner), dropped, &keywords.hosts);
        }
        let rule_count: usize = rules.last().map_or(0, |rule| rule.number.index() + 1);
        let (image, memo_states): (Image, usize) =
            image(&scanner, rule_count, &keywords, ties != Ties::GoToTheEarlier)?;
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
            reduced: reduced.map(|reduced| (reduced, keywords)),
        })
    }

    /// The plan of a lexer without rules, in place of a faulty one.
    pub fn stand_in(alphabet: Alphabet) -> Option<LexerPlan> {
        let mut compiler: Compiler = Compiler::with_options(&Options { alphabet, ..Options::default() }, 0);
        LexerPlan::new(&[], 1, Ties::GoToTheEarlier, None, &mut compiler, &mut Vec::new()).ok()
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

/// The image of a minimal `scanner`, and the states that its failure memo must have room for. With `long_errors`
/// it has what it takes to end an error as `logos` does.
fn image(scanner: &Scanner, rule_count: usize, keywords: &Keywords, long_errors: bool) -> Result<(Image, usize)> {
    let mut lexer: Lexer = tables(scanner, rule_count, keywords.table())?.lexer;
    if long_errors && scanner.tokens.partition.alphabet() == Alphabet::Unicode {
        lexer.leads = Leads::new(&scanner.tokens.partition).of_class.iter().gather_flat_map(|set| set.0);
    }
    Ok((lexer.image(), if lexer.last_tracked == 0 { 0 } else { lexer.last_tracked + 1 }))
}
