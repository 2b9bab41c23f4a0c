//! Prints a `translator` item.

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use regauto_core::unstable::model::Effort;
use regauto_core::unstable::syntax::items::Item;
use regauto_core::unstable::transducer::TranslatorPlan;

use crate::emitter::Emitter;

pub fn emit<'a>(emitter: &mut Emitter<'a>, item: &Item, plan: &'a TranslatorPlan) {
    let definition: Ident = emitter.constant(item, quote!(Translator), 0);
    let (image, diagnosis): (TokenStream, TokenStream) = (emitter.image(&plan.tables), emitter.image(&plan.diagnosis));
    let (Emitter { hidden, core, .. }, text, name) = (&*emitter, emitter.haystack(item), &item.name.text);
    let fast: bool = item.attributes.options.effort == Effort::Fast;
    let total: TokenStream = quote!(impl #hidden::AcceptsEveryInput for #definition {});
    let tables: TokenStream = quote! {
        impl #hidden::TranslatorDefinition for #definition {
            type Text = #text;
            const NAME: &'static #core::primitive::str = #name;
            const DIAGNOSIS_IMAGE: #hidden::Image = #diagnosis;
        }
    };
    let engine: TokenStream = quote! {
        impl #hidden::EngineDefinition for #definition {
            const TABLES_IMAGE: #hidden::Image = #image;
            const FAST: #core::primitive::bool = #fast;
        }
    };
    emitter.private(item, engine);
    emitter.private(item, tables);
    if plan.total {
        emitter.private(item, total);
    }
}
