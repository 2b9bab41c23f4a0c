//! The types of a derived `impl`.

use proc_macro2::TokenStream;
use quote::quote;
use regauto_core::unstable::error::Place;
use regauto_core::unstable::logos::{Derive, SourceLifetime};
use regauto_core::unstable::syntax::items::{Parameter, ParameterKind};

use crate::generics::{self, fresh_lifetime, with_lifetimes};
use crate::trees::Trees;

pub struct Header {
    /// That of the source.
    pub lifetime: TokenStream,
    pub parameters: TokenStream,
    pub token: TokenStream,
    pub predicates: TokenStream,
    pub extras: TokenStream,
    pub error: TokenStream,
}

impl Header {
    pub fn new(derive: &Derive, trees: &Trees) -> Header {
        let declared = |name: &str| derive.generics.lifetimes().find(|own| own.name.text == name);
        let own: Option<&Parameter> = match &derive.lifetime {
            SourceLifetime::Implied => derive.generics.lifetimes().next(),
            SourceLifetime::Named(name) => declared(&name.text),
            SourceLifetime::Apart => None,
        };
        // Unless the enum names it, users' types and callbacks know the source's lifetime as `'s`.
        let is_named: bool = matches!(derive.lifetime, SourceLifetime::Named(_));
        let lifetime: TokenStream = match own {
            Some(own) if is_named => generics::argument(trees, own),
            Some(_) => fresh_lifetime("s"),
            None => fresh_lifetime(
                &(0..)
                    .map(|marks| "s".to_owned() + &"_".repeat(marks))
                    .find(|own| declared(own).is_none())
                    .unwrap_or_default(),
            ),
        };
        let is_source = |name: &str| own.is_some_and(|own| own.name.text == name);
        let renamed =
            |rust: TokenStream| with_lifetimes(rust, &|name| name.is_some_and(is_source).then(|| lifetime.clone()));
        let argument =
            |parameter: &Parameter| match derive.types.iter().position(|own| own.0.text == parameter.name.text) {
                Some(number) if parameter.kind == ParameterKind::Type => {
                    // Until `lifetime` says otherwise, every lifetime in a type is the source's. After it, only one that means nothing else.
                    let given: TokenStream = trees.rust(derive.types[number].1);
                    let is_as_written: bool = derive.early_types.is_some_and(|early| number >= early);
                    if is_as_written && binds_lifetimes(&given) {
                        return given;
                    }
                    let stays =
                        |name: &str| !is_source(name) && declared(name).is_some() || is_as_written && name == "static";
                    with_lifetimes(given, &|name| (!name.is_some_and(stays)).then(|| lifetime.clone()))
                }
                _ => renamed(generics::argument(trees, parameter)),
            };
        let arguments = derive.generics.parameters.iter().map(argument);
        let kept = derive.generics.parameters.iter().filter(|parameter| parameter.kind != ParameterKind::Type);
        let parameters = kept.map(|parameter| renamed(generics::declared(trees, parameter)));
        let fresh: Option<TokenStream> = own.is_none().then(|| quote!(#lifetime,));
        let bounds = derive
            .generics
            .lifetimes()
            .filter_map(|own| Some((generics::argument(trees, own), trees.rust(own.bounds?))));
        let of_lifetimes = derive
            .generics
            .predicates
            .iter()
            .map(|&place| trees.rust(place))
            .filter(|own| own.to_string().starts_with('\''));
        let predicates = bounds.map(|(name, bounds)| quote!(#name: #bounds)).chain(of_lifetimes);
        let or_unit = |place: Option<Place>| place.map_or_else(|| quote!(()), |place| renamed(trees.rust(place)));
        let name: TokenStream = trees.rust(derive.name);
        Header {
            parameters: quote!(#fresh #(#parameters),*),
            token: quote!(#name<#(#arguments),*>),
            predicates: renamed(quote!(#(#predicates,)*)),
            extras: or_unit(derive.extras),
            error: or_unit(derive.error),
            lifetime: lifetime.clone(),
        }
    }
}

/// Whether the type `rust` has a function or a `for` in it, whose references may have lifetimes of their own.
fn binds_lifetimes(rust: &TokenStream) -> bool {
    let text: String = rust.to_string();
    text.split(|own: char| !own.is_alphanumeric() && own != '_')
        .any(|word| matches!(word, "fn" | "Fn" | "FnMut" | "FnOnce" | "for"))
}
