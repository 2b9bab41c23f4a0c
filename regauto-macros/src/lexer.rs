//! Prints a `lexer` item.

use regauto_core::unstable::compile::lexer::LexerItem;
use regauto_core::unstable::notation::items::Item;

use crate::emitter::Emitter;

pub fn emit<'a>(_emitter: &mut Emitter<'a>, _item: &Item, _lexer: &'a LexerItem) {}
