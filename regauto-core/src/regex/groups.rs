//! The groups of a pattern.

use regex_syntax::hir::{Hir, HirKind};

/// One group of a pattern.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Group {
    /// Its name, if it has one.
    pub name: Option<String>,
    /// Whether it takes part in every match.
    pub required: bool,
}

/// Every group of `hir`, group 0 included.
pub(super) fn groups_of(hir: &Hir) -> Vec<Group> {
    let mut groups: Vec<Group> = vec![Group { name: None, required: true }];
    collect_groups(hir, true, &mut groups);
    groups
}

/// The parser bounds the depth. A group that it dropped, as under `{0}`, leaves a nameless gap.
fn collect_groups(hir: &Hir, required: bool, groups: &mut Vec<Group>) {
    match hir.kind() {
        _ if hir.properties().explicit_captures_len() == 0 => {}
        HirKind::Capture(group) => {
            groups.resize(groups.len().max(group.index as usize + 1), Group::default());
            groups[group.index as usize] = Group { name: group.name.as_deref().map(String::from), required };
            collect_groups(&group.sub, required, groups);
        }
        HirKind::Repetition(repeat) => collect_groups(&repeat.sub, required && repeat.min > 0, groups),
        HirKind::Concat(parts) => parts.iter().for_each(|part| collect_groups(part, required, groups)),
        HirKind::Alternation(choices) => choices.iter().for_each(|choice| collect_groups(choice, false, groups)),
        HirKind::Empty | HirKind::Literal(_) | HirKind::Class(_) | HirKind::Look(_) => {}
    }
}
