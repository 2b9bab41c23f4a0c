//! The groups of a [`Pattern`]. One may stand at several places of its tree, and several may have one name.

use regex_syntax::hir::{Capture, Hir, HirKind, Repetition};

use super::pattern::{FIRST_PART, Part, Pattern};
use crate::util::{FastMap, Gather, Ordered, PushAll};

/// One group of a pattern.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Group {
    /// Its name, if it has one.
    pub name: Option<String>,
    /// Whether it takes part in every match, or else another with its name does.
    pub required: bool,
    /// Whether another has its name.
    pub shares_name: bool,
    /// Whether it can take part more than once.
    pub repeats: bool,
}

impl Pattern {
    /// Every group, group 0 included. One that the parser dropped, as under `{0}`, leaves a gap.
    pub fn groups(&self) -> Vec<Group> {
        let mut groups: Vec<Group> = vec![Group { required: true, ..Group::default() }];
        groups.push_all(self.listed.iter().map(|name| Group { name: name.clone(), ..Group::default() }));
        for (number, group) in self.groups_in(&self.hir) {
            groups.resize(groups.len().max(number as usize + 1), Group::default());
            groups[number as usize] = group;
        }
        let leaders: Vec<u32> = leaders(&groups);
        let mut followers = (0..).zip(&leaders).filter(|&(number, &leader)| number != leader).peekable();
        if followers.peek().is_some() {
            let merged: Vec<Group> = self.with_one_group_a_name().groups();
            for number in followers.flat_map(|(number, &leader)| [number, leader]).map(|own| own as usize) {
                groups[number].shares_name = true;
                groups[number].required = merged.get(leaders[number] as usize).is_some_and(|own| own.required);
            }
        }
        groups
    }

    /// The groups in `hir` in the order of their numbers, as if it were the whole pattern.
    pub fn groups_in(&self, hir: &Hir) -> Vec<(u32, Group)> {
        let mut all: Vec<(u32, Group)> = Vec::new();
        let (is_required, repeats): (bool, bool) = match (self.part(hir), hir.kind()) {
            _ if hir.properties().explicit_captures_len() == 0 => return all,
            (Some(Part::Expression(_)), _) => return all,
            (Some(Part::Around { negated, body, .. }), _) => {
                all = self.groups_in(body);
                (!negated, false)
            }
            (None, kind) => {
                if let HirKind::Capture(Capture { index, name, .. }) = kind {
                    all.push((
                        *index,
                        Group { name: name.as_deref().map(String::from), required: true, ..Group::default() },
                    ));
                }
                for part in kind.subs() {
                    all.append(&mut self.groups_in(part));
                }
                if let HirKind::Repetition(own) = kind { (own.min > 0, own.max != Some(1)) } else { (true, false) }
            }
        };
        if !all.is_sorted_by_key(|own| own.0) {
            all.order_by(|one, other| one.0.cmp(&other.0));
        }
        let choices: Option<usize> = if let HirKind::Alternation(own) = hir.kind() { Some(own.len()) } else { None };
        all.chunk_by_mut(|one, other| one.0 == other.0).gather_map(|copies| {
            let sure: usize = copies.iter().filter(|own| own.1.required).count();
            let repeats: bool =
                repeats || copies.len() > 1 && choices.is_none() || copies.iter().any(|own| own.1.repeats);
            let name: Option<String> = copies.iter_mut().find_map(|own| own.1.name.take());
            (
                copies[0].0,
                Group { name, required: is_required && sure >= choices.unwrap_or(1), repeats, shares_name: false },
            )
        })
    }

    /// The same pattern in which the groups of one name have the number of the first, for those who read groups by name.
    pub fn with_one_group_a_name(&self) -> Pattern {
        let mut groups: Vec<Group> = Vec::new();
        for (number, group) in self.groups_in(&self.hir) {
            groups.resize(number as usize, Group::default());
            groups.push(group);
        }
        let leaders: Vec<u32> = leaders(&groups);
        let pattern: Pattern = self.with_groups(&|group| Some((leaders[group.index as usize], group.name.clone())));
        Pattern { written_groups: self.written_groups, ..pattern }
    }

    /// The same pattern with only the groups that are `kept`, which are in order. They lose their names, and are numbered anew.
    pub fn keeping_groups(&self, kept: &[u32]) -> Pattern {
        let pattern: Pattern =
            self.with_groups(&|group| Some((kept.binary_search(&group.index).ok()? as u32 + 1, None)));
        Pattern { written_groups: kept.len() as u32, ..pattern }
    }

    fn with_groups(&self, change: Change<'_>) -> Pattern {
        let part = |part: &Part| match *part {
            Part::Around { direction, negated, ref body } => {
                Part::Around { direction, negated, body: changed(body, change) }
            }
            Part::Expression(_) => part.clone(),
        };
        Pattern { parts: self.parts.iter().gather_map(part), ..changed(&self.hir, change).into() }
    }

    /// How many groups take part in a match, group 0 included, if that never varies.
    pub fn taking_part(&self) -> Option<usize> {
        let groups: Vec<(u32, Group)> = self.groups_in(&self.hir);
        if groups.iter().all(|(_, group)| group.required) {
            return Some(1 + groups.len());
        }
        self.count_taking_part(&self.hir).map(|explicit| explicit + 1)
    }

    /// The same for the groups in `hir`.
    fn count_taking_part(&self, hir: &Hir) -> Option<usize> {
        match (self.part(hir), hir.kind()) {
            _ if hir.properties().explicit_captures_len() == 0 => Some(0),
            (Some(Part::Around { negated: false, body, .. }), _) => self.count_taking_part(body),
            (Some(_), _) => Some(0),
            (None, HirKind::Capture(group)) => Some(1 + self.count_taking_part(&group.sub)?),
            (None, HirKind::Repetition(repeat)) => {
                self.count_taking_part(&repeat.sub).filter(|&count| count == 0 || repeat.min > 0)
            }
            (None, HirKind::Alternation(choices)) => choices
                .iter()
                .map(|choice| self.count_taking_part(choice))
                .reduce(|one, other| one.filter(|_| one == other))?,
            (None, kind) => {
                let in_parts: usize = kind.subs().iter().map(|part| self.groups_in(part).len()).sum();
                let has_copies: bool = in_parts > self.groups_in(hir).len();
                kind.subs().iter().map(|part| self.count_taking_part(part).filter(|_| !has_copies)).sum()
            }
        }
    }
}

/// For each of `groups`, the number of the first with its name.
fn leaders(groups: &[Group]) -> Vec<u32> {
    let mut firsts: FastMap<&str, u32> = FastMap::default();
    (0..).zip(groups).gather_map(|(number, group)| {
        group.name.as_deref().map_or(number, |name| *firsts.get_or_insert_with(name, |_| number))
    })
}

/// Gives the new number and name of a group, unless it is to capture no more.
type Change<'a> = &'a dyn Fn(&Capture) -> Option<(u32, Option<Box<str>>)>;

fn changed(hir: &Hir, change: Change<'_>) -> Hir {
    let each = |parts: &[Hir]| parts.iter().gather_map(|part| changed(part, change));
    match hir.kind() {
        _ if hir.properties().explicit_captures_len() == 0 => hir.clone(),
        HirKind::Capture(group) if group.index < FIRST_PART => match (change(group), changed(&group.sub, change)) {
            (Some((index, name)), sub) => Hir::capture(Capture { index, name, sub: Box::new(sub) }),
            (None, sub) => sub,
        },
        HirKind::Repetition(repeat) => {
            Hir::repetition(Repetition { sub: Box::new(changed(&repeat.sub, change)), ..*repeat })
        }
        HirKind::Concat(parts) => Hir::concat(each(parts)),
        HirKind::Alternation(choices) => Pattern::alternation(each(choices)),
        _ => hir.clone(),
    }
}
