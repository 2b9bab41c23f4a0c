//! Prints the groups of a `regex` item: the tables that find them, and the struct that holds them.

use std::collections::BTreeSet;

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use regauto_core::unstable::regex::{CapturesPlan, Group};
use regauto_core::unstable::syntax::items::Item;

use crate::emitter::Emitter;

/// The names that not even a raw identifier can have.
const RESERVED: [&str; 5] = ["_", "crate", "self", "Self", "super"];

/// `definition` is the item's own type, and `haystack` that of what it searches.
pub fn emit<'a>(
    emitter: &mut Emitter<'a>,
    item: &Item,
    definition: &Ident,
    haystack: &TokenStream,
    plan: &'a CapturesPlan,
) {
    let image: TokenStream = emitter.image_constants(&[("GROUPER_IMAGE", &plan.image)]);
    let runtime: &TokenStream = &emitter.runtime;
    let names = plan.groups.iter().map(|group| match &group.name {
        Some(name) => quote!(::core::option::Option::Some(#name)),
        None => quote!(::core::option::Option::None),
    });
    let (registers, coded_states, taking_part) = (plan.registers, plan.coded_states, plan.taking_part.unwrap_or(0));

    let (mut fields, mut values): (TokenStream, TokenStream) = (TokenStream::new(), TokenStream::new());
    for (number, field) in field_names(&plan.groups) {
        if plan.groups[number].required {
            fields.extend(quote!(pub #field: &'h #haystack,));
            values.extend(quote!(#field: __regauto_slots.required(#number),));
        } else {
            fields.extend(quote!(pub #field: ::core::option::Option<&'h #haystack>,));
            values.extend(quote!(#field: __regauto_slots.optional(#number),));
        }
    }
    let (declaration, groups, value): (TokenStream, TokenStream, TokenStream) = if fields.is_empty() {
        (quote!(), quote!(()), quote!())
    } else {
        let declaration: TokenStream = quote! {
            #[doc(hidden)]
            #[::core::prelude::v1::derive(
                ::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug,
                ::core::cmp::PartialEq, ::core::cmp::Eq, ::core::hash::Hash
            )]
            pub struct Groups<'h> { #fields }
        };
        (declaration, quote!(Groups<'h>), quote!(Groups { #values }))
    };

    // A scope of its own, so that the struct has a plain name that clashes with none.
    let code: TokenStream = quote! {
        const _: () = {
            #declaration
            impl #runtime::__private::captures::CapturesDefinition for #definition {
                type Groups<'h> = #groups;
                type Registers = [::core::primitive::usize; #registers];
                const REGISTERS: Self::Registers = [0; #registers];
                const NAMES: &'static [::core::option::Option<&'static ::core::primitive::str>] = &[#(#names),*];
                const TAKING_PART: ::core::primitive::usize = #taking_part;
                const CODED_STATES: ::core::primitive::usize = #coded_states;
                #image

                #[inline]
                fn groups<'h>(__regauto_slots: &#runtime::__private::captures::Slots<'_, 'h, #haystack>) -> Self::Groups<'h> {
                    #value
                }
            }
        };
    };
    emitter.private(item, code);
}

/// The number and the field of each named group. A name that had to be changed gets underscores
/// until it differs from all others.
fn field_names(groups: &[Group]) -> Vec<(usize, Ident)> {
    let named = || groups.iter().enumerate().filter_map(|(number, group)| Some((number, group.name.as_deref()?)));
    let mut taken: BTreeSet<String> = named().map(|(_, name)| name).chain(RESERVED).map(String::from).collect();
    let field = |(number, name): (usize, &str)| {
        let fits = |at: usize, c: char| {
            if at == 0 { unicode_ident::is_xid_start(c) } else { unicode_ident::is_xid_continue(c) }
        };
        let mut field: String = name.char_indices().map(|(at, c)| if fits(at, c) { c } else { '_' }).collect();
        if field != name || RESERVED.contains(&name) {
            while !taken.insert(field.clone()) {
                field.push('_');
            }
        }
        (number, Ident::new_raw(&field, Span::call_site()))
    };
    named().map(field).collect()
}
