//! Prints a `translator` item.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use regauto_core::Alphabet;
use regauto_core::unstable::compile::translator::{Call, TranslatorItem, Written};
use regauto_core::unstable::error::Place;
use regauto_core::unstable::model::Effort;
use regauto_core::unstable::syntax::items::Item;

use super::regex::RuleGroups;
use crate::emitter::Emitter;
use crate::trees::ours_at;

pub fn emit<'a>(emitter: &mut Emitter<'a>, item: &Item, TranslatorItem { plan, calls }: &'a TranslatorItem) {
    let calls: Option<TokenStream> = (!calls.is_empty()).then(|| self::calls(emitter, item, calls));
    let definition: Ident = emitter.constant(item, quote!(Translator), None);
    let (image, diagnosis): (TokenStream, TokenStream) = (emitter.image(&plan.tables), emitter.image(&plan.diagnosis));
    let (Emitter { hidden, core, .. }, text, name) = (&*emitter, emitter.haystack(item), &item.name.text);
    let fast: bool = item.attributes.options.effort == Effort::Fast;
    let total: TokenStream = quote!(impl #hidden::AcceptsEveryInput for #definition {});
    let bounded: Option<TokenStream> = plan.least_room.map(|least| {
        let message: String = too_small(least);
        quote! {
            impl #hidden::HoldsBackLittle for #definition {
                const LEAST_ROOM: #core::primitive::usize = #least;
                const TOO_SMALL: &'static #core::primitive::str = #message;
            }
        }
    });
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
            #calls
        }
    };
    emitter.private(item, engine);
    emitter.private(item, tables);
    if let Some(bounded) = bounded {
        emitter.private(item, bounded);
    }
    if plan.total {
        emitter.private(item, total);
    }
}

/// The error for a feeder with less than the `least` room.
pub fn too_small(least: usize) -> String {
    format!("a feeder of this translator needs room for {least} bytes: write `feeder::<{least}>()`, or more")
}

/// The one function that makes each call by its number.
fn calls<'a>(emitter: &mut Emitter<'a>, item: &Item, calls: &'a [Call]) -> TokenStream {
    let mut arms: TokenStream = TokenStream::new();
    for (number, call) in calls.iter().enumerate() {
        let groups: RuleGroups =
            call.groups().map(|plan| RuleGroups::new(emitter, item, number, plan)).unwrap_or_default();
        let (pattern, call) = (
            if number + 1 == calls.len() { quote!(_) } else { quote!(#number) },
            self::call(emitter, item, call, groups),
        );
        arms.extend(quote!(#pattern => #call,));
    }
    let Emitter { hidden, core, .. } = emitter;
    let any: TokenStream = match item.attributes.options.alphabet {
        Alphabet::Bytes => quote!(ReturnedBytes),
        _ => quote!(ReturnedText),
    };
    quote! {
        const CALLS: #core::option::Option<#hidden::Calls> =
            #core::option::Option::Some(|__regauto_number, __regauto_read, __regauto_put| {
                use #hidden::#any as _;
                match __regauto_number { #arms }
            });
    }
}

fn call(emitter: &Emitter<'_>, item: &Item, call: &Call, RuleGroups { finder, named }: RuleGroups) -> TokenStream {
    let (Emitter { hidden, core, trees, .. }, text) = (emitter, emitter.haystack(item));
    let written = |place: Place, closure: TokenStream| quote_spanned!(ours_at(trees.span(place))=> #hidden::call::<#text, _>(__regauto_read, #closure).__regauto_write(__regauto_put));
    match call {
        Call::Closure(place) => written(*place, trees.rust(*place)),
        Call::WithGroups(place, _) => {
            let closure: TokenStream = trees.rust(*place);
            written(*place, quote!(|__regauto| #hidden::with_groups(__regauto, #finder(__regauto, #named), #closure)))
        }
        Call::Template(parts, _) => {
            let parts = parts.iter().map(|part| match part {
                Written::Fixed(bytes) => Literal::byte_string(bytes).into_token_stream(),
                Written::Text => quote!(__regauto_read),
                Written::Group(group) => {
                    quote!(__regauto.bytes_or_empty(#group))
                }
            });
            quote! {
                #hidden::put_parts(
                    #finder(#hidden::read_as::<#text>(__regauto_read), |__regauto| { let _ = __regauto; [#(&#parts[..]),*] }),
                    __regauto_put,
                )
            }
        }
        Call::Faulty => quote!({ let _ = (__regauto_read, &__regauto_put); #core::result::Result::Ok(0) }),
    }
}
