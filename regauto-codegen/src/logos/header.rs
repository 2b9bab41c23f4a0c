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
            None if declared("s").is_some() => fresh_lifetime("s_"),
            _ => fresh_lifetime("s"),
        };
        let is_source = |name: &str| own.is_some_and(|own| own.name.text == name);
        let renamed =
            |rust: TokenStream| with_lifetimes(rust, &|name| name.is_some_and(is_source).then(|| lifetime.clone()));
        let argument =
            |parameter: &Parameter| match derive.types.iter().find(|(name, _)| name.text == parameter.name.text) {
                Some((_, given)) if parameter.kind == ParameterKind::Type => {
                    with_lifetimes(trees.rust(*given), &|name| {
                        name.is_none_or(|name| is_source(name) || declared(name).is_none()).then(|| lifetime.clone())
                    })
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
