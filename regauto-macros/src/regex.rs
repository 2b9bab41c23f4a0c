//! Prints a `regex` item.

use regauto_core::unstable::compile::regex::RegexItem;
use regauto_core::unstable::notation::items::Item;

use crate::emitter::Emitter;

pub fn emit<'a>(_emitter: &mut Emitter<'a>, _item: &Item, _regex: &'a RegexItem) {}
