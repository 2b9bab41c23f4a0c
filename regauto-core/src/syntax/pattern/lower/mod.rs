//! From a [`Tree`] to a [`Pattern`], whose only extension is look-around. Each pass keeps the match and the groups that a
//! backtracking engine would find.
//!
//! | Pass | Takes out |
//! |---|---|
//! | `calls` | Calls of groups, by copying them |
//! | `cases` | Back-references and conditionals, by an alternative for each text of the group |
//! | `loops` | Turns of a loop that read nothing |
//! | `atomic` | Atomic groups, by look-ahead before each choice that a better one would have pre-empted |
//! | `assembly` | Negative look-around that its neighbours make true |

mod assembly;
mod atomic;
#[cfg(feature = "notation")]
mod calls;
#[cfg(feature = "notation")]
mod cases;
mod loops;
pub(super) mod neighbours;

use std::ops::Range;

use super::Reading;
use super::read::Read;
use super::tree::{Kind, Tree};
use crate::error::{Error, Result};
use crate::limits::{self, MAX_NAMED_SIZE, MAX_REWRITING_STEPS};
use crate::model::Dialect;
use crate::model::pattern::Pattern;
use crate::util::{FastMap, Gather};

/// What making a node counts for, where looking at one is a step.
const STEPS_A_NODE: usize = 8;

/// The pattern of what has been `read` of `text`.
pub(super) fn lower(text: &str, read: Read, reading: Reading) -> Result<Pattern> {
    let (most_size, arounds): (usize, FastMap<(usize, Pass), [Tree; 2]>) =
        (read.tree.size + MAX_NAMED_SIZE, FastMap::default());
    let mut lowering: Lowering<'_> = Lowering { text, most_size, steps: 0, depth: 0, arounds };
    let backtracks: bool = reading.dialect != Dialect::Regex;
    let tree: &Tree = &read.tree;
    #[cfg(feature = "notation")]
    let tree: &Tree = &lowering
        .without_calls(tree, read.groups.len() as u32, reading.dialect == Dialect::Fancy)
        .and_then(|tree| lowering.by_cases(&tree))?;
    let tree: Tree = lowering.without_empty_turns(tree, backtracks, false)?;
    let tree: Tree = lowering.without_atomic_groups(&tree, reading.is_whole)?;
    let listed = read.groups.iter().filter(|_| backtracks).gather_map(|name| name.as_deref().map(String::from));
    let pattern: Pattern = assembly::assemble(&tree, backtracks)?;
    Ok(Pattern { written_groups: read.groups.len() as u32, listed, doubts: read.doubts, ..pattern })
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Pass {
    Loops,
    Atomic,
}

/// What the passes share, which keeps them within the limits together.
struct Lowering<'a> {
    text: &'a str,
    most_size: usize,
    steps: usize,
    /// How many steps are under way.
    depth: usize,
    /// Each look-around and what a pass has made of it, so that its copies stay one node.
    arounds: FastMap<(usize, Pass), [Tree; 2]>,
}

impl Lowering<'_> {
    fn spend(&mut self, steps: usize) -> Result<()> {
        self.steps = self.steps.saturating_add(steps);
        if self.steps <= MAX_REWRITING_STEPS { Ok(()) } else { Err(too_large(&format!("{MAX_REWRITING_STEPS} steps"))) }
    }

    fn check(&mut self, tree: &Tree) -> Result<()> {
        limits::check_depth(tree.depth)?;
        if tree.size <= self.most_size {
            self.spend(1)
        } else {
            Err(too_large(&format!("{MAX_NAMED_SIZE} more parts")))
        }
    }

    /// Checks `tree`, and goes one level deeper. [`Lowering::leave`] comes back.
    fn enter(&mut self, tree: &Tree) -> Result<()> {
        self.depth += 1;
        limits::check_depth(self.depth)?;
        self.check(tree)
    }

    fn leave(&mut self, made: Tree) -> Result<Tree> {
        self.depth -= 1;
        self.check(&made).map(|()| made)
    }

    /// What `pass` makes of `tree`, by `work` unless that is a look-around which it has met before.
    fn once(&mut self, pass: Pass, tree: &Tree, work: &mut dyn FnMut(&mut Self) -> Result<Tree>) -> Result<Tree> {
        let key: Option<(usize, Pass)> = matches!(tree.kind, Kind::Around(..)).then(|| (tree.address(), pass));
        if let Some([_, made]) = key.and_then(|key| self.arounds.get(&key)) {
            return Ok(made.clone());
        }
        self.enter(tree)?;
        let made: Tree = work(self)?;
        if let Some(key) = key {
            self.arounds.insert(key, [tree.clone(), made.clone()]);
        }
        self.leave(made)
    }

    fn located(&self, error: Error, place: &Range<usize>) -> Error {
        super::errors::located(error, self.text, place.clone())
    }
}

fn too_large(limit: &str) -> Error {
    Error::limit(format!(
        "with its atomic groups, references and empty turns written out, this pattern is over the limit of {limit}"
    ))
    .help("leave out the atomic groups and possessive repeats that are only there for speed, and lower the counts")
}
