//! A regex, which must have DFAs for its spans and its groups.

use std::sync::Arc;

use regauto_tables::dfa::owned::Table;

use super::Search;
use crate::alphabet::{Partition, Side};
use crate::error::{Error, Result};
use crate::model::Options;
use crate::nfa::tdfa::TaggedDfa;
use crate::nfa::tdfa::tables::endings_of;
use crate::regex::RegexPlan;
use crate::search::Walked;
use crate::syntax::items::Keyword;
use crate::util::Gather;

/// The automata of a regex.
pub struct RegexTables {
    /// For its spans.
    pub search: Search,
    /// For its groups, if it has any.
    pub tagged: Option<Tagged>,
}

/// A tagged DFA. The fields are those of the runtime's [`Tdfa`](regauto_tables::groups::Tdfa).
#[allow(missing_docs)]
pub struct Tagged {
    pub partition: Arc<Partition>,
    pub table: Table,
    pub moves: Vec<u32>,
    pub endings: Vec<u32>,
    pub endings_by_side: Vec<u32>,
    pub effects: Vec<u32>,
    pub assignments: Vec<u32>,
    /// The side of each class, and then that of invalid UTF-8.
    pub sides: Vec<u32>,
    /// The entry after each side, or the only one.
    pub starts: Vec<u32>,
}

impl RegexTables {
    /// Those of `plan`, which is in an item of this `kind`; or why it has none and what to do about that.
    pub fn new(plan: &RegexPlan, kind: Keyword, options: &Options) -> Result<RegexTables> {
        let walked: &Walked = match &plan.search.walked {
            Some(walked) if plan.tagged.is_some() || plan.groups.len() == 1 => walked,
            _ => return Err(refusal(plan, kind, options)),
        };
        let search: Search = Search::new(walked, plan.search.haystacks, options)?;
        let tagged: Option<Tagged> =
            plan.tagged.as_ref().map(|(dfa, sides)| Tagged::new(dfa, sides, search.anchored)).transpose()?;
        Ok(RegexTables { search, tagged })
    }
}

impl Tagged {
    fn new(dfa: &TaggedDfa, sides: &[Side], anchored: bool) -> Result<Tagged> {
        let ((table, moves), (endings, endings_by_side)) = (dfa.transitions()?, endings_of(&dfa.machine));
        let (effects, assignments): (Vec<u32>, Vec<u32>) = dfa.assignments();
        let mut starts: Vec<u32> = dfa.machine.starts[..Side::COUNT].iter().gather_map(|start| start.0);
        if anchored || starts.iter().all(|&start| start == starts[0]) {
            starts.truncate(1);
        }
        let sides: Vec<u32> = sides.iter().chain([&Side::Other]).gather_map(|&side| side as u32);
        let partition: Arc<Partition> = dfa.machine.partition.clone();
        Ok(Tagged { partition, table, moves, endings, endings_by_side, effects, assignments, sides, starts })
    }
}

/// The error for a regex that falls back.
fn refusal(plan: &RegexPlan, kind: Keyword, options: &Options) -> Error {
    let reason: Option<&String> = plan.summary.reasons.first();
    let cause: &str = reason.map_or("no DFA finds the groups of a pattern with look-around", String::as_str);
    let (is_item, subject): (bool, &str) = match kind {
        Keyword::Regex => (true, "this regex"),
        Keyword::Type => (false, "the regex of this type"),
        _ => (false, "the regex for the groups of a rule in this item"),
    };
    let mut error: Error = Error::invalid(format!("standalone code needs DFAs, and {subject} falls back: {cause}"));
    if plan.search.walked.is_some() && is_item {
        error = error.help("write `(?:…)` for the groups that you do not read");
    }
    error = match reason {
        None => error.help("match the context too, outside the groups, in place of the look-around"),
        Some(reason) if reason.contains("word boundaries") => {
            error.help("write `(?-u:\\b)` and its like for ASCII boundaries, or drop `#[bytes]`")
        }
        Some(_) => error
            .help(match options.has_own_budget() || !is_item {
                true => "a larger `#[max_states = N]` raises the budget",
                false => "`#[dfa]` gives it the full budget, and `#[max_states = N]` a larger one",
            })
            .help("a counted repeat after a loop over the same characters multiplies states: lower the count, or split the pattern"),
    };
    error.help(format!("the macro `regauto!` takes {} as it is", if is_item { subject } else { "it" }))
}
