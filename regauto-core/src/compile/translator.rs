//! Compiles a `translator` item.

use crate::compile::scope::Scope;
use crate::construct::Compiler;
use crate::error::Result;
use crate::model::Options;
use crate::model::expr::{Expr, Kind};
use crate::syntax::items::Item;
use crate::transducer::Translation;
pub use crate::transducer::TranslatorPlan as TranslatorItem;

impl TranslatorItem {
    /// The tables for `expr`.
    pub fn new(expr: &Expr, options: &Options) -> Result<TranslatorItem> {
        let mut compiler: Compiler = Compiler::with_options(options, expr.size());
        let translation: Translation = Translation::new(expr, &mut compiler)?;
        TranslatorItem::of(&translation, options.is_compact(), &mut compiler.budget)
    }
}

pub(super) fn compile(scope: &mut Scope, number: usize, item: &Item) -> Option<TranslatorItem> {
    let expr: Option<Expr> = scope.definition(number, item.attributes.options.alphabet);
    let compiled: Option<TranslatorItem> =
        expr.and_then(|expr| scope.check(item, TranslatorItem::new(&expr, &item.attributes.options)));
    // The stand-in copies every input, so that `apply` and `translate!` raise no further errors.
    let options: Options = Options { max_states: None, ..item.attributes.options };
    compiled.or_else(|| TranslatorItem::new(&Expr::new(Kind::Rewrite(Vec::new())), &options).ok())
}
