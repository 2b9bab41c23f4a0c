//! Prints the function from the groups of a match to a value.

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};
use regauto_core::Alphabet;
use regauto_core::unstable::syntax::items::{Arity, FieldSyntax, Item, ItemKind};
use regauto_core::unstable::typed::{Source, TypePlan};
use syn::{Generics, Type};

use super::read::{RustType, arity};
use crate::emitter::Emitter;
use crate::trees::ours_at;

#[derive(Default)]
pub struct Values {
    /// The statements, which find the groups in `__regauto`.
    pub body: TokenStream,
    /// What they need of the type's parameters, each with a comma.
    pub bounds: TokenStream,
}

impl Values {
    pub fn new<'a>(emitter: &mut Emitter<'a>, item: &Item, rust: &RustType, plan: &'a TypePlan) -> Values {
        let mut values: Values = Values::default();
        let (ItemKind::Type(syntax), false) = (&item.kind, plan.variants.is_empty()) else {
            let core: &TokenStream = &emitter.core;
            return Values { body: quote!(#core::unreachable!("a type with errors matches nothing")), ..values };
        };
        let variants = rust.variants().into_iter().zip(&syntax.variants).zip(&plan.variants);
        for (number, (((name, fields), syntax), own)) in variants.enumerate() {
            let programs: Option<[TokenStream; 2]> = own
                .turns
                .as_ref()
                .map(|both| both.each_ref().map(|image| super::table(emitter, quote!(Program), image)));
            let (Emitter { hidden, core, .. }, marker): (&Emitter<'_>, usize) = (emitter, own.marker.unwrap_or(0));
            let turns: Option<TokenStream> = programs.map(|[whole, anywhere]| {
                quote! {
                    let __regauto_turns = #hidden::turns!(__regauto, #marker, if __regauto_is_whole #whole else #anywhere);
                }
            });
            let mut members: TokenStream = TokenStream::new();
            for (((member, field), syntax), &source) in
                fields.members().zip(fields).zip(&syntax.fields).zip(&own.fields)
            {
                let field: Field<'_> = Field { emitter, item, syntax, source, written: &field.ty };
                let value: TokenStream = field.value(&rust.declaration.generics, &mut values.bounds);
                members.extend(quote!(#member: #value,));
            }
            let path: TokenStream = name.map_or_else(|| quote!(Self), |name| quote!(Self::#name));
            let made: TokenStream = quote!({ #turns #core::result::Result::Ok(#path { #members }) });
            let is_last: bool = number + 1 == plan.variants.len();
            values.body.extend(if is_last { made } else { quote!(if __regauto.span(#marker).is_some() #made else) });
        }
        values
    }
}

struct Field<'a> {
    emitter: &'a Emitter<'a>,
    item: &'a Item,
    syntax: &'a FieldSyntax,
    source: Source,
    written: &'a Type,
}

impl Field<'_> {
    /// The expression for the field, which returns from the function if a conversion fails.
    fn value(&self, generics: &Generics, bounds: &mut TokenStream) -> TokenStream {
        let core: &TokenStream = &self.emitter.core;
        let element: &Type = match (self.syntax.arity, self.source) {
            // The function of `with` makes the whole `Vec`.
            (Arity::Many, Source::Required(_)) => self.written,
            _ => arity(self.written).1,
        };
        let (one, some) = (self.element(element, generics, bounds), quote!(#core::option::Option::Some));
        match self.source {
            Source::Required(group) => {
                let value: TokenStream = quote!({ let __regauto_span = __regauto.required_span(#group); #one });
                if self.syntax.arity == Arity::Optional { quote!(#some(#value)) } else { value }
            }
            Source::Optional(group) => quote! {
                match __regauto.span(#group) {
                    #some(__regauto_span) => #some(#one),
                    #core::option::Option::None => #core::option::Option::None,
                }
            },
            Source::Turns(group) => {
                quote!(__regauto_turns.collect(#group, |__regauto_span| #core::result::Result::Ok(#one))?)
            }
        }
    }

    /// The expression for one value of the type `element`, from `__regauto_span`.
    fn element(&self, element: &Type, generics: &Generics, bounds: &mut TokenStream) -> TokenStream {
        let (Emitter { hidden, trees, .. }, haystack) = (self.emitter, self.emitter.haystack(self.item));
        let tokens: TokenStream = element.to_token_stream();
        let text: TokenStream = quote!(__regauto.text(__regauto_span));
        if let Some(place) = self.syntax.settings.with {
            let (span, function): (Span, TokenStream) = (ours_at(trees.span(place)), trees.rust(place));
            let hidden: TokenStream = respanned(hidden, span);
            let call: TokenStream = quote_spanned!(span=> #hidden::call_with(#function, #text));
            return self.checked(quote_spanned!(span=> #hidden::Converted::<#element>::outcome(#call)));
        }
        // A type that cannot be parsed is then reported at the field.
        let span: Span = ours_at(tokens.clone().into_iter().next().map_or_else(Span::call_site, |first| first.span()));
        let hidden: TokenStream = respanned(hidden, span);
        if has(&tokens, &|tree| matches!(tree, TokenTree::Punct(mark) if mark.as_char() == '\'')) {
            return self
                .checked(quote_spanned!(span=> <#element as #hidden::Borrowed<'_, #haystack, _>>::convert(#text)));
        }
        if has(
            &tokens,
            &|tree| matches!(tree, TokenTree::Ident(word) if generics.type_params().any(|own| own.ident == *word)),
        ) {
            bounds.extend(quote!(#element: #hidden::core::str::FromStr,));
        }
        let text: TokenStream = match self.item.attributes.options.alphabet {
            Alphabet::Bytes => self.checked(quote!(#hidden::core::str::from_utf8(#text))),
            _ => text,
        };
        self.checked(quote_spanned!(span=> <#element as #hidden::Owned<_>>::convert(#text)))
    }

    /// The value in `result`, or a return with its error.
    fn checked(&self, result: TokenStream) -> TokenStream {
        let (hidden, name): (&TokenStream, &str) = (&self.emitter.hidden, &self.syntax.name.text);
        quote!(#hidden::converted!(#name, __regauto_span, #result))
    }
}

/// Whether some tree in `tokens`, at any depth, passes the `test`.
fn has(tokens: &TokenStream, test: &dyn Fn(&TokenTree) -> bool) -> bool {
    tokens.clone().into_iter().any(|tree| match &tree {
        TokenTree::Group(group) => has(&group.stream(), test),
        _ => test(&tree),
    })
}

/// `path`, shown at `span` and resolved as before.
fn respanned(path: &TokenStream, span: Span) -> TokenStream {
    let moved = |mut tree: TokenTree| {
        tree.set_span(tree.span().located_at(span));
        tree
    };
    path.clone().into_iter().map(moved).collect()
}
