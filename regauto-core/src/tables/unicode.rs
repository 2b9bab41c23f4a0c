//! The partitions of Unicode that a program stores once, as the tries in `regauto_tables::unicode`.

use std::sync::OnceLock;

use regex_syntax::hir::{Class, HirKind};

use super::Write;
use super::trie::Base;
use crate::alphabet::{Alphabet, Partition, SymbolSet};
use crate::util::Gather;

/// What each partition tells apart beyond the one before it. The Kelvin sign and the long s are in
/// nearly every pattern that ignores case.
const FAMILIES: [&str; 3] = [
    r"\d \s (?i:k) (?i:s)",
    r"\w",
    r"\p{Lu} \p{Ll} \p{Lt} \p{Lm} \p{Lo} \p{Mn} \p{Mc} \p{Me} \p{Nl} \p{No} \p{Pc} \p{Pd} \p{Ps} \p{Pe} \p{Pi} \p{Pf} \p{Po} \p{Sm} \p{Sc} \p{Sk} \p{So} \p{Zs} \p{Cc} \p{Cf} \p{Co}",
];

/// The name of each partition in the names of its arrays.
const NAMES: [&str; FAMILIES.len()] = ["DIGITS", "WORDS", "CATEGORIES"];

static SHARED: [OnceLock<Base>; FAMILIES.len()] = [const { OnceLock::new() }; FAMILIES.len()];

fn shared(family: usize) -> &'static Base {
    SHARED[family].get_or_init(|| {
        let set = |pattern: &str| match regex_syntax::parse(pattern).map(|hir| hir.into_kind()) {
            Ok(HirKind::Class(Class::Unicode(class))) => SymbolSet::from_unicode_class(&class),
            _ => unreachable!("each family lists Unicode classes"),
        };
        let sets: Vec<SymbolSet> = FAMILIES[..=family].iter().flat_map(|list| list.split(' ')).gather_map(set);
        Base::new(&Partition::new(Alphabet::Unicode, &sets))
    })
}

/// The shared partitions from the smallest up. Each is built when it is first reached.
pub(super) fn bases() -> impl Iterator<Item = &'static Base> {
    (0..FAMILIES.len()).map(shared)
}

/// The name and the bytes of each array that `regauto_tables::unicode` should have.
pub fn arrays() -> Vec<(String, Vec<u8>)> {
    let mut all: Vec<(String, Vec<u8>)> = Vec::new();
    for (name, base) in NAMES.iter().zip(bases()) {
        for (number, bytes) in base.trie.image().blobs.into_iter().filter(|blob| !blob.is_empty()).enumerate() {
            all.push((format!("{name}_{number}"), bytes));
        }
    }
    all
}
