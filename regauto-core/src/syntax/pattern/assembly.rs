//! Puts a pattern together from its own tree and the patterns that it names.

use std::rc::Rc;

use regex_syntax::ast::{self, Ast, GroupKind};
use regex_syntax::hir::{Capture, Hir, HirKind, Repetition};

use super::errors::range;
use super::extensions::{Extension, Site};
use crate::error::{Error, Result};
use crate::limits::{self, MAX_LOOK_AROUND_DEPTH, MAX_NAMED_SIZE};
use crate::model::expr::Direction;
use crate::model::pattern::{FIRST_PART, Part, Pattern};
use crate::util::{FastSet, Gather};

/// Gives the pattern that a `(?&NAME)` stands for.
pub type Names<'a> = &'a mut dyn FnMut(&str) -> Result<Rc<Pattern>>;

/// What the group at one site is to become.
enum Filling {
    Around(Direction, bool),
    /// With the number of the groups before it.
    Named(Rc<Pattern>, u32),
}

pub(super) struct Assembly<'a> {
    text: &'a str,
    sites: &'a [Site<'a>],
    fillings: Vec<Filling>,
    groups: u32,
    group_names: FastSet<String>,
    parts: Vec<Part>,
    /// What is to be copied of named patterns.
    size: usize,
}

/// Where a tree is being copied from, and to.
#[derive(Clone, Copy)]
struct Place<'p> {
    /// The pattern and the number of the groups before it, unless it is the one being read.
    named: Option<(&'p Pattern, u32)>,
    depth: usize,
    look_arounds: usize,
}

impl<'a> Assembly<'a> {
    pub fn new(text: &'a str, sites: &'a [Site<'a>]) -> Assembly<'a> {
        let (fillings, group_names, parts) = Default::default();
        Assembly { text, sites, fillings, groups: 0, group_names, parts, size: 0 }
    }

    /// Numbers the groups of `tree` as they will be, and gives each site a group that marks it.
    pub fn mark(&mut self, tree: &mut Ast, names: Names<'_>) -> Result<()> {
        match tree {
            Ast::Repetition(repeat) => self.mark(&mut repeat.ast, names),
            Ast::Concat(concat) => concat.asts.iter_mut().try_for_each(|part| self.mark(part, names)),
            Ast::Alternation(choice) => choice.asts.iter_mut().try_for_each(|part| self.mark(part, names)),
            Ast::Group(group) => {
                self.mark_group(group, names).map_err(|error| error.in_text(self.text, range(&group.span)))?;
                self.mark(&mut group.ast, names)
            }
            _ => Ok(()),
        }
    }

    fn mark_group(&mut self, group: &mut ast::Group, names: Names<'_>) -> Result<()> {
        let site: Option<&Site<'_>> =
            self.sites.get(self.fillings.len()).filter(|site| site.open == group.span.start.offset);
        let filling: Filling = match (site.map(|site| site.extension), &mut group.kind) {
            (Some(Extension::Around(direction, negated)), _) => Filling::Around(direction, negated),
            (Some(Extension::Name(name)), _) => {
                let (named, before): (Rc<Pattern>, u32) = (names(name)?, self.groups);
                self.grow(named.size())?;
                named.groups()[1..].iter().try_for_each(|group| self.add_group(group.name.as_deref()))?;
                self.groups = before + named.written_groups;
                // A repeat of something empty would be cut down to one turn.
                *group.ast = Ast::literal(ast::Literal { span: group.span, kind: ast::LiteralKind::Verbatim, c: 'a' });
                Filling::Named(named, before)
            }
            (None, GroupKind::CaptureIndex(index)) => return self.add_group(None).map(|()| *index = self.groups),
            (None, GroupKind::CaptureName { name, .. }) => {
                return self.add_group(Some(&name.name)).map(|()| name.index = self.groups);
            }
            (None, GroupKind::NonCapturing(_)) => return Ok(()),
        };
        group.kind = GroupKind::CaptureIndex(FIRST_PART + self.fillings.len() as u32);
        self.fillings.push(filling);
        Ok(())
    }

    fn add_group(&mut self, name: Option<&str>) -> Result<()> {
        self.groups += 1;
        match name {
            Some(name) if !self.group_names.insert(name.to_owned()) => {
                Err(Error::invalid(format!("this pattern would have two groups named `{name}`"))
                    .help("leave the name out of the definition, and put it round each use: `(?<name>(?&NAME))`"))
            }
            _ => self.grow(1),
        }
    }

    fn grow(&mut self, size: usize) -> Result<()> {
        self.size += size;
        if self.size <= MAX_NAMED_SIZE {
            return Ok(());
        }
        Err(Error::limit(format!(
            "with its names written out, this pattern is over the limit of {MAX_NAMED_SIZE} parts"
        )))
    }

    /// The pattern whose marked tree reads as `hir`.
    pub fn finish(mut self, hir: &Hir) -> Result<Pattern> {
        let hir: Hir = self.copy(hir, Place { named: None, depth: 0, look_arounds: 0 })?;
        Ok(Pattern { parts: self.parts, written_groups: self.groups, ..hir.into() })
    }

    fn copy(&mut self, hir: &Hir, outer: Place<'_>) -> Result<Hir> {
        let place: Place<'_> = Place { depth: outer.depth + 1, ..outer };
        limits::check_depth(place.depth)?;
        let mut each = |parts: &[Hir]| parts.iter().map(|part| self.copy(part, place)).gather::<Result<Vec<Hir>>>();
        match hir.kind() {
            HirKind::Concat(parts) => each(parts).map(Hir::concat),
            HirKind::Alternation(choices) => each(choices).map(Hir::alternation),
            HirKind::Repetition(repeat) => {
                Ok(Hir::repetition(Repetition { sub: Box::new(self.copy(&repeat.sub, place)?), ..*repeat }))
            }
            HirKind::Capture(group) => self.group(group, place),
            _ => Ok(hir.clone()),
        }
    }

    fn group(&mut self, group: &Capture, place: Place<'_>) -> Result<Hir> {
        let Some(number) = group.index.checked_sub(FIRST_PART).map(|number| number as usize) else {
            let index: u32 = group.index + place.named.map_or(0, |(_, before)| before);
            return Ok(Hir::capture(Capture {
                index,
                name: group.name.clone(),
                sub: Box::new(self.copy(&group.sub, place)?),
            }));
        };
        match place.named.map(|(pattern, _)| &pattern.parts[number]) {
            Some(Part::Around { direction, negated, body }) => self.around(*direction, *negated, body, place),
            Some(part) => {
                let outline: Hir = self.copy(&group.sub, place)?;
                Ok(part.clone().add_to(&mut self.parts, outline))
            }
            None => match &self.fillings[number] {
                &Filling::Around(direction, negated) => self.around(direction, negated, &group.sub, place),
                Filling::Named(named, before) => {
                    let (named, before): (Rc<Pattern>, u32) = (named.clone(), *before);
                    self.copy(&named.hir, Place { named: Some((&named, before)), ..place })
                }
            },
        }
    }

    fn around(&mut self, direction: Direction, negated: bool, body: &Hir, place: Place<'_>) -> Result<Hir> {
        if place.look_arounds == MAX_LOOK_AROUND_DEPTH {
            return Err(Error::limit(format!("look-around nests deeper than the limit of {MAX_LOOK_AROUND_DEPTH}")));
        }
        let body: Hir = self.copy(body, Place { look_arounds: place.look_arounds + 1, ..place })?;
        Ok(Part::Around { direction, negated, body }.add_to(&mut self.parts, Hir::empty()))
    }
}
