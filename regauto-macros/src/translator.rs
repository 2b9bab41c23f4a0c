//! Prints a `translator` item.

use regauto_core::unstable::compile::translator::TranslatorItem;
use regauto_core::unstable::notation::items::Item;

use crate::emitter::Emitter;

pub fn emit<'a>(_emitter: &mut Emitter<'a>, _item: &Item, _translator: &'a TranslatorItem) {}
