//! Atomic groups as look-ahead, after Berglund, van der Merwe, Watson and Weideman (CIAA 2017).
//!
//! A group keeps the first path that comes to its end. So each choice inside it may take a worse way only where no better
//! one can reach that end: `(?>(?:a|ab)c?)` is `(?:a|(?!a)ab)(?:c|(?!c))`. Such a *guard* is left out where the two ways exclude each
//! other, and the whole group is plain where all that follows it is sure to match.

use std::ops::Range;

use regex_syntax::hir::HirKind;

use super::super::tree::{Counts, Kind, Tree, has};
use super::neighbours::{Row, exclude_each_other};
use super::{Lowering, Pass, STEPS_A_NODE};
use crate::error::{Error, Result};
use crate::model::expr::Direction;
use crate::util::{Gather, PushAll};

/// What follows a position.
#[derive(Clone, Copy, Default)]
struct Sequel<'s> {
    /// All of it, as far as it is known.
    whole: Row<'s>,
    /// The place of the innermost atomic group, if any, and the part up to its end.
    group: Option<&'s Range<usize>>,
    within: Row<'s>,
    /// Whether that part, or else the whole, is sure to match, so that the first path to come here is the one that wins.
    is_sure: bool,
}

impl<'s> Sequel<'s> {
    /// `parts`, and then this.
    fn behind(&'s self, parts: &'s [Tree], are_sure: bool) -> Sequel<'s> {
        let row = |further: &'s Row<'s>| Row { parts, further: Some(further) };
        Sequel { whole: row(&self.whole), within: row(&self.within), is_sure: self.is_sure && are_sure, ..*self }
    }

    /// What matches where `first` can match and then reach the end of the group.
    fn reached_by(&self, first: Tree) -> Tree {
        let (mut parts, mut row): (Vec<Tree>, Option<&Row<'_>>) = (vec![first], Some(&self.within));
        while let Some(own) = row.filter(|_| !self.is_sure) {
            parts.extend_from_slice(own.parts);
            row = own.further;
        }
        shortened(&Tree::concat(parts))
    }
}

/// A tree that matches at the same positions as `tree`, and reads no further than it must to tell.
fn shortened(tree: &Tree) -> Tree {
    match &tree.kind {
        _ if tree.is_sure => Tree::empty(),
        Kind::Concat(parts) => {
            let last: usize = parts.iter().rposition(|part| !part.is_sure).unwrap_or(0);
            Tree::concat([&parts[..last], &[shortened(&parts[last])]].concat())
        }
        Kind::Choice(choices) => Tree::choice(Vec::from_iter(choices.iter().map(shortened))),
        Kind::Repeat(Counts { min: 1, .. }, body)
        | Kind::Group(_, _, body)
        | Kind::Atomic(_, body)
        | Kind::AsInRegex(body) => shortened(body),
        Kind::Repeat(counts, body) => body.repeated(Counts::exactly(counts.min)),
        _ => tree.clone(),
    }
}

/// Some bytes that every match of `tree` begins with.
fn first_word(tree: &Tree) -> Vec<u8> {
    let (parts, mut word): (&[Tree], Vec<u8>) =
        (if let Kind::Concat(parts) = &tree.kind { parts } else { std::slice::from_ref(tree) }, Vec::new());
    for part in parts {
        let Kind::Leaf(hir) = &part.kind else { break };
        let HirKind::Literal(own) = hir.kind() else { break };
        word.extend_from_slice(&own.0);
    }
    word
}

impl Lowering<'_> {
    /// `tree` must have no empty turns in its atomic groups. If it `is_whole`, nothing follows it and its best path wins.
    pub(super) fn without_atomic_groups(&mut self, tree: &Tree, is_whole: bool) -> Result<Tree> {
        self.guarded(tree, &Sequel { is_sure: is_whole, ..Sequel::default() })
    }

    fn guarded(&mut self, tree: &Tree, sequel: &Sequel<'_>) -> Result<Tree> {
        if tree.has & has::ATOMIC == 0 && (sequel.group.is_none() || tree.is_rigid) {
            return Ok(tree.clone());
        }
        self.once(Pass::Atomic, tree, &mut |own| match (&tree.kind, sequel.group) {
            (Kind::Atomic(_, body), None) if sequel.is_sure => own.guarded(body, sequel),
            (Kind::Atomic(place, body), _) => {
                own.guarded(body, &Sequel { group: Some(place), within: Row::default(), is_sure: true, ..*sequel })
            }
            (Kind::Around(direction, ..), _) => {
                tree.map(&mut |body| own.without_atomic_groups(body, *direction == Direction::Ahead))
            }
            (Kind::Concat(parts), _) => {
                let (unsure, mut next): (usize, usize) = (parts.iter().rposition(|part| !part.is_sure).unwrap_or(0), 0);
                tree.map(&mut |part| {
                    next += 1;
                    own.guarded(part, &sequel.behind(&parts[next..], next > unsure))
                })
            }
            (Kind::Repeat(counts, body), None) => {
                let more: &[Tree] = &[body.repeated(Counts::ANY)][..usize::from(counts.max != Some(1))];
                tree.map(&mut |body| own.guarded(body, &sequel.behind(more, counts.min <= 1)))
            }
            (Kind::Repeat(counts, body), Some(_)) => own.repeat(body, *counts, sequel),
            (Kind::Choice(choices), Some(_)) => own.choice(choices, sequel),
            (Kind::Language(..) | Kind::Reference(..), Some(place)) => {
                let what: &str = match tree.kind {
                    Kind::Language(..) => "a definition that is not one pattern",
                    _ => "a reference, while one of its own groups is referred to",
                };
                let error: Error = Error::invalid(format!("this atomic group or possessive repeat cannot hold {what}"));
                Err(own
                    .located(error.help("write it as a plain group, and say what cannot follow with `(?!…)`"), place))
            }
            _ => tree.map(&mut |part| own.guarded(part, sequel)),
        })
    }

    /// Whether the `better` way never reaches the end of the group where the `worse` one leads to a match.
    fn is_apart(&mut self, better: &Tree, worse: &Tree, sequel: &Sequel<'_>) -> Result<bool> {
        self.spend(STEPS_A_NODE * (better.size + worse.size).min(200))?;
        let rows: [Vec<&Tree>; 2] = [(better, &sequel.within), (worse, &sequel.whole)]
            .map(|(way, row)| Row { parts: std::slice::from_ref(way), further: Some(row) }.nearest(Direction::Ahead));
        Ok(exclude_each_other(rows, Direction::Ahead))
    }

    /// What holds where none of the `better` ways reaches the end of the group, unless that is nowhere.
    fn guard(&mut self, better: Vec<Tree>, sequel: &Sequel<'_>) -> Result<Option<Tree>> {
        if better.is_empty() {
            return Ok(Some(Tree::empty()));
        }
        let test: Tree = sequel.reached_by(Tree::choice(better));
        self.spend(test.size)?;
        (!test.is_sure).then(|| self.without_atomic_groups(&Tree::not_before(test), false)).transpose()
    }

    fn choice(&mut self, choices: &[Tree], sequel: &Sequel<'_>) -> Result<Tree> {
        let (mut ways, words): (Vec<Tree>, Vec<Vec<u8>>) = (Vec::new(), choices.iter().gather_map(first_word));
        for (number, (choice, word)) in choices.iter().zip(&words).enumerate() {
            let mut rivals: Vec<Tree> = Vec::new();
            self.spend(number)?;
            // In a long list of words, that is enough to tell most apart.
            for (better, _) in
                choices[..number].iter().zip(&words).filter(|own| word.starts_with(own.1) || own.1.starts_with(word))
            {
                rivals.push_all((!self.is_apart(better, choice, sequel)?).then(|| better.clone()));
            }
            if let Some(guard) = self.guard(rivals, sequel)? {
                ways.push(guard.then(&self.guarded(choice, sequel)?));
            }
        }
        Ok(Tree::choice(ways))
    }

    fn repeat(&mut self, body: &Tree, counts: Counts, sequel: &Sequel<'_>) -> Result<Tree> {
        let Counts { min, max, greedy } = counts;
        // What follows a turn may decide how it goes, and differs for each of those that must be.
        if min > 1 && !body.is_rigid {
            self.spend((min as usize).saturating_mul(body.size))?;
            let mut turns: Vec<Tree> = vec![body.clone(); min as usize - 1];
            turns.push(body.repeated(counts.after(min - 1)));
            return self.guarded(&Tree::concat(turns), sequel);
        }
        let (more, some): ([Tree; 1], Tree) =
            ([body.repeated(Counts::ANY)], body.repeated(Counts { min: 1, ..Counts::ANY }));
        let is_apart: bool = if greedy {
            self.is_apart(&some, &Tree::empty(), sequel)?
        } else {
            self.is_apart(&Tree::empty(), &some, sequel)?
        };
        let turn = |own: &mut Self| own.guarded(body, &sequel.behind(&more, true));
        let is_fixed: bool = max == Some(min) || !greedy && sequel.is_sure;
        let are_alike: bool = max.is_none() || sequel.is_sure || body.is_rigid && (is_apart || !greedy || is_fixed);
        Ok(match max {
            _ if min == 0 && is_fixed => Tree::empty(),
            Some(1) if min == 0 => self.guarded(&body.first_turn_or_none(counts), sequel)?,
            _ if !are_alike && min == 0 => self.guarded(&body.first_turn_or_none(counts), sequel)?,
            _ if !are_alike => {
                self.guarded(&body.repeated(Counts::exactly(min)).then(&body.repeated(counts.after(min))), sequel)?
            }
            _ if is_fixed => turn(self)?.repeated(Counts::exactly(min)),
            _ if is_apart => turn(self)?.repeated(counts),
            _ if !greedy => {
                let (turn, guard): (Tree, Option<Tree>) = (turn(self)?, self.guard(vec![Tree::empty()], sequel)?);
                let later: Tree = guard.map_or_else(Tree::empty, |guard| guard.then(&turn).repeated(counts.after(min)));
                if min == 0 { later } else { turn.repeated(Counts::exactly(min)).then(&later) }
            }
            _ => {
                let (turn, guard): (Tree, Option<Tree>) = (turn(self)?, self.guard(vec![some], sequel)?);
                let fewer = |guard: Tree| turn.repeated(Counts { max: max.map(|max| max - 1), ..counts }).then(&guard);
                let all: Option<Tree> = max.map(|max| turn.repeated(Counts::exactly(max)));
                Tree::choice(Vec::from_iter(all.into_iter().chain(guard.map(fewer))))
            }
        })
    }
}
