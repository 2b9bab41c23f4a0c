//! The partitions of Unicode that a program stores once, as tries in the runtime crate.
//!
//! That crate gets them from the macro, so they always agree with the patterns' own classes.

use std::sync::OnceLock;

use regauto_tables::classes::owned::Trie;
use regex_syntax::hir::{Class, HirKind};

use super::classes::Base;
use super::{Image, Write};
use crate::alphabet::{Alphabet, Partition, SymbolSet};

/// What each partition tells apart beyond the one before it. The Kelvin sign and the long s are in
/// nearly every pattern that ignores case.
const FAMILIES: [&str; 3] = [
    r"\d \s (?i:k) (?i:s)",
    r"\w",
    r"\p{Lu} \p{Ll} \p{Lt} \p{Lm} \p{Lo} \p{Mn} \p{Mc} \p{Me} \p{Nl} \p{No} \p{Pc} \p{Pd} \p{Ps} \p{Pe} \p{Pi} \p{Pf} \p{Po} \p{Sm} \p{Sc} \p{Sk} \p{So} \p{Zs} \p{Cc} \p{Cf} \p{Co}",
];

struct Shared {
    base: Base,
    blobs: Vec<Vec<u8>>,
}

static SHARED: [OnceLock<Shared>; FAMILIES.len()] = [const { OnceLock::new() }; FAMILIES.len()];

fn shared(family: usize) -> &'static Shared {
    SHARED[family].get_or_init(|| {
        let set = |pattern: &str| match regex_syntax::parse(pattern).map(|hir| hir.into_kind()) {
            Ok(HirKind::Class(Class::Unicode(class))) => SymbolSet::from_unicode_class(&class),
            _ => unreachable!("each family lists Unicode classes"),
        };
        let sets: Vec<SymbolSet> = FAMILIES[..=family].iter().flat_map(|list| list.split(' ')).map(set).collect();
        let base: Base = Base::new(&Partition::new(Alphabet::Unicode, &sets));
        let trie: &Trie = &base.trie;
        let Image { mut blobs, .. } = trie.image();
        blobs.retain(|blob| !blob.is_empty());
        Shared { base, blobs }
    })
}

/// The shared partitions from the smallest up. Each is built when it is first reached.
pub(super) fn bases() -> impl Iterator<Item = &'static Base> {
    (0..FAMILIES.len()).map(|family| &shared(family).base)
}

/// Every shared blob, with its family and its number there.
pub fn blobs() -> impl Iterator<Item = ((usize, usize), &'static [u8])> {
    (0..FAMILIES.len()).flat_map(|family| {
        (0..).map(move |number| (family, number)).zip(shared(family).blobs.iter().map(Vec::as_slice))
    })
}

/// The family and number of `blob`, if an item took it from a shared trie.
pub fn place_of(blob: &[u8]) -> Option<(usize, usize)> {
    let place = |family: usize| Some((family, SHARED[family].get()?.blobs.iter().position(|own| own == blob)?));
    (0..FAMILIES.len()).find_map(place)
}
