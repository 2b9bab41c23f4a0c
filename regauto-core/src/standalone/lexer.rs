//! A lexer.

use regauto_tables::lexer::owned::Keywords;

use super::Longest;
use crate::error::Result;
use crate::lexer::keywords::ODD_CASE_RULE;
use crate::lexer::{LexerPlan, for_streams};
use crate::longest_match::{Scanner, no_keywords};

impl Longest {
    /// The tables for `plan`, which has so many rules. If its code leaves keywords to a hash, so do they where they can, and are
    /// then far smaller.
    pub fn of_lexer(plan: &LexerPlan, rule_count: usize) -> Result<Longest> {
        let is_whole =
            |scanner: &Scanner| scanner.tokens.verdicts.iter().flatten().all(|own| own.rule != ODD_CASE_RULE);
        let (scanner, keywords): (&Scanner, Keywords) = match plan.reduced.as_ref().filter(|_| plan.code.is_some()) {
            Some((reduced, keywords)) => (if is_whole(reduced) { reduced } else { &plan.scanner }, keywords.table()),
            None => (&plan.scanner, no_keywords()),
        };
        Ok(Longest {
            tables: for_streams(scanner, rule_count, keywords, &plan.dropped)?,
            partition: scanner.tokens.partition.clone(),
        })
    }
}
