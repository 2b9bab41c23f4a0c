//! Decides whether an input is accepted from its start: a language's `accepts`, and the `is_match` of an anchored regex.
//!
//! Code serves an automaton that is mostly one piece after another. Tables serve any, and take no branch on what they read.

mod byte_level;
mod kernels;

use regauto_tables::groups::MATCHED;
use regauto_tables::language::owned::Acceptor;

use crate::alphabet::{Side, Sides};
use crate::automaton::{Dfa, Machine};
use crate::code::{Code, Exit, Skip, Unit};
use crate::model::Options;
use crate::nfa::tdfa::{Purpose, TaggedDfa};
use crate::tables::{Image, Write};
use crate::util::{Gather, PushAll};

/// How an item decides on an input.
#[derive(Clone, Debug, Default)]
pub struct RecognizerPlan {
    /// Its `Recognizer`, if what is accepted is the whole input.
    pub image: Option<Image>,
    /// Its states as code, which go first.
    pub code: Option<Code>,
    /// What was chosen, in words.
    pub kernel: String,
}

impl RecognizerPlan {
    /// The plan for the inputs that `dfa`, which has no assertions, accepts as a whole. Its code may take them to be `valid`.
    pub(crate) fn of_whole(dfa: &Dfa, acceptor: Acceptor, valid: bool, options: &Options) -> RecognizerPlan {
        let (tables, kernel) = kernels::recognizer(acceptor, dfa, options.is_compact());
        let sides: Vec<Side> = vec![Side::Other; dfa.machine().partition.class_count()];
        let at_end = |verdict: Sides| Sides(verdict.0 & 1 << Side::Edge as u8);
        let code: Option<Code> = (dfa.state_count() < MOST_STATES)
            .then(|| code(&dfa.machine().clone().map(at_end), &sides, valid, options))
            .flatten()
            .filter(|code| beats_tables(code, tables.shortest));
        let kernel: String = if code.is_some() { format!("states as code; {kernel}") } else { kernel };
        RecognizerPlan { image: Some(tables.image()), code, kernel }
    }

    /// The same for the inputs that begin with what `dfa` accepts. Without code, a search's own walk decides.
    pub(crate) fn of_start(dfa: &Dfa, valid: bool, options: &Options) -> RecognizerPlan {
        let (machine, sides): (Machine<Sides>, Vec<Side>) = dfa.with_sides();
        let code: Option<Code> = code(&machine, &sides, valid, options);
        RecognizerPlan { image: None, kernel: code.as_ref().map_or("", |_| "states as code").to_owned(), code }
    }
}

/// The most states that a cell of one byte can name. A larger automaton gets only the plain walk.
pub(crate) const MOST_STATES: usize = 256;

fn code(machine: &Machine<Sides>, sides: &[Side], valid: bool, options: &Options) -> Option<Code> {
    let purpose: Purpose<'_> = Purpose { starts: &machine.starts[..1], sides, valid, anchored: true };
    TaggedDfa::without_groups(machine, sides, true).code(&purpose, options)
}

/// Whether `code` should be quicker than a table walk, where the `shortest` accepted input has so many bytes.
///
/// A branch on what is read, or a skip that ends within a few bytes, costs about four steps of a walk. A walk has about eight
/// of its own. So the code loses if each way through it has many of those, or if it goes round and round without a long skip.
fn beats_tables(code: &Code, shortest: usize) -> bool {
    /// A skip over so many different bytes is likely to pass a word, and over so many most of the input.
    const LETTERS: usize = 26;
    const NEARLY_ALL: usize = 128;
    let passed =
        |node: usize| code.nodes[node].skip.as_ref().filter(|skip| skip.stepped.is_none()).map(Skip::passed_count);
    let goes_round = |unit: &Unit| {
        !unit.inner.is_empty() && unit.inner.iter().chain([unit]).all(|own| passed(own.node) < Some(NEARLY_ALL))
    };
    // For each node, the fewest branches and short skips on a way to it.
    let (mut least, mut pending): (Vec<usize>, Vec<(usize, usize)>) =
        (vec![usize::MAX; code.nodes.len()], vec![(0, 0)]);
    let mut best: usize = usize::MAX;
    while let Some((node, before)) = pending.pop() {
        if before >= least[node] {
            continue;
        }
        let next: Vec<usize> = code.nodes[node].successors().into_iter().gather_if(|&next| next != node);
        let cost: usize =
            before + usize::from(next.len() > 1) + usize::from(passed(node).is_some_and(|count| count < LETTERS));
        least[node] = before;
        if code.nodes[node].bytes.iter().any(|arm| arm.action.exit == Exit::Return(MATCHED)) {
            best = best.min(cost);
        }
        pending.push_all(next.into_iter().map(|next| (next, cost)));
    }
    best.saturating_mul(4) <= shortest + 8 && !code.units.iter().any(goes_round)
}
