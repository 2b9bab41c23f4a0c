//! Writes a tree whose only extensions are look-around and named languages as a [`Pattern`].

use regex_syntax::hir::{Capture, Hir, Repetition};

use super::super::tree::{Counts, FIRST_HIDDEN, Kind, Tree, has};
use super::neighbours::{Row, exclude_each_other};
use crate::error::{Error, Result};
use crate::limits::{self, MAX_LOOK_AROUND_DEPTH};
use crate::model::expr::Direction;
use crate::model::pattern::{Part, Pattern};
use crate::util::FastMap;

/// If the pattern `backtracks`, its choices keep their order strictly, and its groups are listed beside it.
pub(super) fn assemble(tree: &Tree, backtracks: bool) -> Result<Pattern> {
    limits::check_depth(tree.depth)?;
    let (parts, arounds, owners) = Default::default();
    let mut assembly: Assembly = Assembly { lists_groups: backtracks, parts, arounds, owners };
    let hir: Hir = assembly.hir(tree, &Place { backtracks, captures: true, ..Place::default() })?;
    Ok(Pattern { parts: assembly.parts, ..hir.into() })
}

struct Assembly {
    /// Whether a group that can take no part need not be in the tree.
    lists_groups: bool,
    parts: Vec<Part>,
    /// What stands for each look-around, by its address and whether its groups capture.
    arounds: FastMap<(usize, bool), Hir>,
    /// For each group, its [`Place::around`].
    owners: FastMap<u32, usize>,
}

/// Where a node stands.
#[derive(Clone, Copy, Default)]
struct Place<'p> {
    before: Row<'p>,
    after: Row<'p>,
    backtracks: bool,
    captures: bool,
    /// The address of the innermost look-around, and how many there are.
    around: usize,
    look_arounds: usize,
}

impl<'p> Place<'p> {
    fn between(&'p self, before: &'p [Tree], after: &'p [Tree]) -> Place<'p> {
        let row = |parts: &'p [Tree], further: &'p Row<'p>| Row { parts, further: Some(further) };
        Place { before: row(before, &self.before), after: row(after, &self.after), ..*self }
    }
}

impl Assembly {
    fn hir(&mut self, tree: &Tree, place: &Place<'_>) -> Result<Hir> {
        let mut subs: Vec<Hir> = Vec::new();
        Ok(match &tree.kind {
            Kind::Leaf(hir) => hir.clone(),
            Kind::Language(expr, outline) => Part::Expression(expr.clone()).add_to(&mut self.parts, outline.clone()),
            Kind::Concat(parts) => {
                for (number, part) in parts.iter().enumerate() {
                    subs.push(self.hir(part, &place.between(&parts[..number], &parts[number + 1..]))?);
                }
                Hir::concat(subs)
            }
            Kind::Choice(choices) => {
                for choice in choices {
                    subs.push(self.hir(choice, place)?);
                }
                let is_strict: bool = place.backtracks || tree.has & has::AROUND != 0;
                if is_strict { Pattern::alternation(subs) } else { Hir::alternation(subs) }
            }
            &Kind::Repeat(Counts { min, max, greedy }, ref body) => {
                let others: &[Tree] = &[body.repeated(Counts::ANY)][..usize::from(max != Some(1))];
                Hir::repetition(Repetition {
                    min,
                    max,
                    greedy,
                    sub: self.hir(body, &place.between(others, others))?.into(),
                })
            }
            Kind::Group(index, name, body) if place.captures && *index < FIRST_HIDDEN => {
                // A look-around finds its groups by a walk of its own.
                if *self.owners.get_or_insert_with(*index, |_| place.around) != place.around {
                    return Err(Error::invalid(format!(
                        "written out, this pattern has group {index} both in a look-around and elsewhere"
                    ))
                    .help("write that group as `(?:…)`"));
                }
                Hir::capture(Capture {
                    index: *index,
                    name: name.as_deref().map(Box::from),
                    sub: self.hir(body, place)?.into(),
                })
            }
            Kind::Group(_, _, body) => self.hir(body, place)?,
            Kind::AsInRegex(body) => self.hir(body, &Place { backtracks: false, ..*place })?,
            Kind::Uncaptured(body) => self.hir(body, &Place { captures: false, ..*place })?,
            &Kind::Around(direction, negated, ref body) => {
                self.around(tree.address(), (direction, negated), body, place)?
            }
            Kind::Atomic(..) | Kind::Reference(..) => unreachable!("the earlier passes have taken these out"),
        })
    }

    fn around(
        &mut self,
        address: usize,
        (direction, negated): (Direction, bool),
        body: &Tree,
        place: &Place<'_>,
    ) -> Result<Hir> {
        let captures: bool = place.captures && body.has & has::GROUP != 0 && !(negated && self.lists_groups);
        let beside: &Row<'_> = if direction == Direction::Ahead { &place.after } else { &place.before };
        if negated && !captures && exclude_each_other([vec![body], beside.nearest(direction)], direction) {
            return Ok(Hir::empty());
        }
        if let Some(known) = self.arounds.get(&(address, captures)) {
            return Ok(known.clone());
        }
        if place.look_arounds == MAX_LOOK_AROUND_DEPTH {
            return Err(Error::limit(format!("look-around nests deeper than the limit of {MAX_LOOK_AROUND_DEPTH}")));
        }
        let (backtracks, look_arounds): (bool, usize) = (place.backtracks, place.look_arounds + 1);
        let body: Hir =
            self.hir(body, &Place { backtracks, captures, around: address, look_arounds, ..Place::default() })?;
        let hir: Hir = Part::Around { direction, negated, body }.add_to(&mut self.parts, Hir::empty());
        self.arounds.insert((address, captures), hir.clone());
        Ok(hir)
    }
}
