//! Loops whose turn may read nothing. A backtracking engine keeps such a turn, with its groups, and then leaves the loop. An
//! automaton drops it and tries the turn's next way. So `(a||b)*` on `ab` matches `a` there, and `ab` here.
//!
//! The ways of a turn are sorted into those that read and those that do not. The loop becomes one over the first kind, which is
//! greedy for the ways that come before an empty one and lazy for the others, and then an empty way.

use super::super::tree::{Counts, Kind, Tree, has};
use super::{Lowering, Pass, STEPS_A_NODE};
use crate::error::Result;
use crate::util::{Gather, PushAll};

/// Some ways of a tree that are next to each other in priority.
#[derive(Clone)]
struct Ways {
    reads: bool,
    tree: Tree,
}

fn of_kind(all: &[Ways], reads: bool) -> Vec<Tree> {
    all.iter().filter(|ways| ways.reads == reads).gather_map(|ways| ways.tree.clone())
}

/// Any number of turns, each by one of `ways`.
fn loop_over(ways: Vec<Tree>, greedy: bool) -> Tree {
    if ways.is_empty() { Tree::empty() } else { Tree::choice(ways).repeated(Counts { greedy, ..Counts::ANY }) }
}

impl Lowering<'_> {
    /// Rewrites all loops if the pattern `backtracks`, and else those in atomic groups, where `tree` may be.
    pub(super) fn without_empty_turns(&mut self, tree: &Tree, backtracks: bool, is_atomic: bool) -> Result<Tree> {
        if tree.has & has::EMPTY_LOOP == 0 || !backtracks && !is_atomic && tree.has & has::ATOMIC == 0 {
            return Ok(tree.clone());
        }
        self.once(Pass::Loops, tree, &mut |own| {
            let is_atomic: bool = is_atomic || matches!(tree.kind, Kind::Atomic(..));
            let backtracks: bool = backtracks && !matches!(tree.kind, Kind::AsInRegex(_));
            let tree: Tree = tree.map(&mut |part| own.without_empty_turns(part, backtracks, is_atomic))?;
            Ok(if backtracks || is_atomic { own.rewritten(&tree, backtracks)?.unwrap_or(tree) } else { tree })
        })
    }

    /// `tree` without its own empty turns, if it is a loop that has some. Unless it `backtracks`, it means what it does in
    /// `regex`, where only a first turn may be empty.
    fn rewritten(&mut self, tree: &Tree, backtracks: bool) -> Result<Option<Tree>> {
        let Kind::Repeat(Counts { min, max: None, greedy }, body) = &tree.kind else { return Ok(None) };
        let all: Vec<Ways> = self.ways(body)?;
        let Some(first_empty) = all.iter().position(|ways| !ways.reads) else { return Ok(None) };
        let any_turns: Tree = if *greedy && backtracks {
            let (mut early, mut exits): (Vec<Tree>, Vec<Tree>) = Default::default();
            // A way is greedy where none of the empty ones before it holds.
            for Ways { reads, tree } in &all {
                self.spend(exits.len())?;
                match (*reads, &exits[..]) {
                    (_, [.., last]) if last.is_sure => break,
                    (true, []) => early.push(tree.clone()),
                    (true, _) => early.push(Tree::not_before(Tree::choice(exits.clone())).then(tree)),
                    (false, _) => exits.push(tree.clone()),
                }
            }
            exits.push_all(exits.last().is_none_or(|last| !last.is_sure).then(Tree::empty));
            let (early, late): (Tree, Vec<Tree>) = (loop_over(early, true), of_kind(&all[first_empty..], true));
            let late: Option<Tree> = (!late.is_empty()).then(|| Tree::choice(late).then(&early));
            Tree::concat(vec![early, loop_over(Vec::from_iter(late), false), Tree::choice(exits)])
        } else {
            loop_over(of_kind(&all, true), *greedy)
        };
        if *min == 0 && !backtracks {
            let choice: Tree = body.first_turn_or_none(Counts { greedy: *greedy, ..Counts::ANY });
            return choice.map(&mut |way| Ok(self.rewritten(way, false)?.unwrap_or_else(|| way.clone()))).map(Some);
        }
        let Some(plain_turns) = min.checked_sub(1) else { return Ok(Some(any_turns)) };
        let last = |ways: &Ways| if ways.reads { ways.tree.then(&any_turns) } else { ways.tree.clone() };
        let last: Tree = Tree::choice(all.iter().gather_map(last));
        Ok(Some(if plain_turns == 0 { last } else { body.repeated(Counts::exactly(plain_turns)).then(&last) }))
    }

    /// The ways of `tree`, the best first. A named language is taken to read something.
    fn ways(&mut self, tree: &Tree) -> Result<Vec<Ways>> {
        self.enter(tree)?;
        let mut all: Vec<Ways> = Vec::new();
        match &tree.kind {
            _ if tree.longest == Some(0) => all.push(Ways { reads: false, tree: tree.clone() }),
            _ if tree.shortest > 0 || tree.kind.children().is_empty() => {
                all.push(Ways { reads: true, tree: tree.clone() })
            }
            Kind::Choice(choices) => {
                for choice in choices {
                    all.push_all(self.ways(choice)?);
                }
            }
            Kind::Concat(parts) => {
                let mut rest: Tree = Tree::empty();
                all.push(Ways { reads: false, tree: Tree::empty() });
                for part in parts.iter().rev() {
                    let later: Vec<Ways> = std::mem::take(&mut all);
                    for Ways { reads, tree } in self.ways(part)? {
                        self.spend(STEPS_A_NODE * later.len())?;
                        match reads {
                            true => all.push(Ways { reads, tree: tree.then(&rest) }),
                            false => all.push_all(later.iter().map(|own| Ways { tree: tree.then(&own.tree), ..*own })),
                        }
                    }
                    rest = part.then(&rest);
                    all.iter().map(|own| &own.tree).chain([&rest]).try_for_each(|own| self.check(own))?;
                }
            }
            Kind::Repeat(counts, body) => {
                let unfolded: Option<Tree> = match self.rewritten(tree, false)? {
                    None if counts.min == 0 => Some(body.first_turn_or_none(*counts)),
                    None if counts.max.is_some() => Some(body.then(&body.repeated(counts.after(1)))),
                    rewritten => rewritten,
                };
                match unfolded {
                    Some(unfolded) => all = self.ways(&unfolded)?,
                    None => all.push(Ways { reads: true, tree: tree.clone() }),
                }
            }
            Kind::Atomic(..) => all = self.without_atomic_groups(tree, false).and_then(|plain| self.ways(&plain))?,
            kind => {
                all = self.ways(&kind.children()[0])?;
                for ways in &mut all {
                    ways.tree = tree.with(vec![ways.tree.clone()]);
                }
            }
        }
        self.depth -= 1;
        let joined = |some: &[Ways]| Ways { tree: Tree::choice(of_kind(some, some[0].reads)), ..some[0] };
        Ok(all.chunk_by(|one, other| one.reads == other.reads).gather_map(joined))
    }
}
