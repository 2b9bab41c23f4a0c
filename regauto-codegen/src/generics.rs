//! Prints the parameters of an enum, as its declaration and its `impl`s need them.

use proc_macro2::{Group, Ident, Punct, Spacing, Span, TokenStream, TokenTree};
use quote::quote;
use regauto_core::unstable::syntax::items::{Generics, Parameter, ParameterKind};

use crate::trees::Trees;

/// The lifetime with this name.
pub fn lifetime(name: Ident) -> TokenStream {
    [TokenTree::from(Punct::new('\'', Spacing::Joint)), name.into()].into_iter().collect()
}

/// A lifetime that the user has not written.
pub fn fresh_lifetime(name: &str) -> TokenStream {
    lifetime(Ident::new(name, Span::call_site()))
}

/// `parameter` as an argument.
pub fn argument(trees: &Trees, parameter: &Parameter) -> TokenStream {
    let name: Ident = trees.ident(parameter.name.place);
    if parameter.kind == ParameterKind::Lifetime { lifetime(name) } else { quote!(#name) }
}

/// `parameter` without its bounds and its default.
pub fn declared(trees: &Trees, parameter: &Parameter) -> TokenStream {
    let (name, own_type): (TokenStream, TokenStream) = (argument(trees, parameter), trees.rust_at(parameter.bounds));
    if parameter.kind == ParameterKind::Constant { quote!(const #name: #own_type) } else { name }
}

/// A type of no size that uses `parameters`.
pub fn phantom<'p>(trees: &Trees, core: &TokenStream, parameters: impl Iterator<Item = &'p Parameter>) -> TokenStream {
    let uses = parameters.filter(|own| own.kind != ParameterKind::Constant).map(|own| {
        match (own.kind, argument(trees, own)) {
            (ParameterKind::Lifetime, name) => quote!(&#name ()),
            (_, name) => quote!(#core::marker::PhantomData<#name>),
        }
    });
    quote!(#core::marker::PhantomData<fn() -> (#(#uses,)*)>)
}

/// The bounds of the parameters and what follows `where`, each with a comma.
pub fn predicates(trees: &Trees, generics: &Generics) -> TokenStream {
    let bounded = generics.parameters.iter().filter(|parameter| parameter.kind != ParameterKind::Constant);
    let bounds = bounded.filter_map(|parameter| {
        let (name, bounds): (TokenStream, TokenStream) = (argument(trees, parameter), trees.rust(parameter.bounds?));
        Some(quote!(#name: #bounds))
    });
    let all = bounds.chain(generics.predicates.iter().map(|&place| trees.rust(place)));
    quote!(#(#all,)*)
}

/// `rust` with what `replacement` gives for each lifetime, and for `None` after each `&` that has none.
pub fn with_lifetimes(rust: TokenStream, replacement: &dyn Fn(Option<&str>) -> Option<TokenStream>) -> TokenStream {
    let is = |tree: &TokenTree, wanted: char| matches!(tree, TokenTree::Punct(mark) if mark.as_char() == wanted);
    let (mut changed, mut trees) = (TokenStream::new(), rust.into_iter().peekable());
    while let Some(tree) = trees.next() {
        changed.extend(match (&tree, trees.peek()) {
            (TokenTree::Group(group), _) => {
                let mut inner: Group = Group::new(group.delimiter(), with_lifetimes(group.stream(), replacement));
                inner.set_span(group.span());
                quote!(#inner)
            }
            (_, Some(name)) if is(&tree, '\'') => match replacement(Some(&name.to_string())) {
                Some(new) => trees.next().map_or_else(TokenStream::new, |_| new),
                None => [tree].into_iter().chain(trees.next()).collect(),
            },
            (_, next) if is(&tree, '&') && !next.is_some_and(|next| is(next, '\'')) => {
                replacement(None).map_or_else(|| quote!(#tree), |new| quote!(&#new))
            }
            _ => tree.into(),
        });
    }
    changed
}
