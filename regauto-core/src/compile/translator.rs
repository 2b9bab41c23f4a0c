//! Compiles a `translator` item.

use crate::convert::Compiler;
use crate::error::Result;
use crate::expr::{Expr, Kind};
use crate::notation::items::{Attributes, Item};
use crate::notation::scope::Scope;
use crate::transducer::Translation;
pub use crate::transducer::TranslatorPlan as TranslatorItem;

impl TranslatorItem {
    /// The tables for `expr`.
    pub fn new(expr: &Expr, attributes: &Attributes) -> Result<TranslatorItem> {
        let mut compiler: Compiler = attributes.compiler(expr.size());
        let translation: Translation = Translation::new(expr, &mut compiler)?;
        TranslatorItem::of(&translation, attributes.compact, &mut compiler.budget)
    }
}

pub(super) fn compile(scope: &mut Scope, number: usize, item: &Item) -> Option<TranslatorItem> {
    let expr: Option<Expr> = scope.definition(number, item.attributes.alphabet);
    let compiled: Option<TranslatorItem> =
        expr.and_then(|expr| scope.check(item, TranslatorItem::new(&expr, &item.attributes)));
    // The stand-in copies every input, so that `apply` and `translate!` raise no further errors.
    let attributes: Attributes = Attributes { max_states: None, ..item.attributes.clone() };
    compiled.or_else(|| TranslatorItem::new(&Expr::new(Kind::Rewrite(Vec::new())), &attributes).ok())
}
