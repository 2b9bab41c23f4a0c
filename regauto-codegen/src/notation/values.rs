//! Prints the way from the groups of a match, which are in `__regauto`, to a value or a token.

use proc_macro2::{Literal, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};
use regauto_core::Alphabet;
use regauto_core::unstable::error::Place;
use regauto_core::unstable::regex::TurnsPlan;
use regauto_core::unstable::syntax::items::{Arity, Conversion, FieldSyntax, Item, Keyword, VariantSyntax};
use regauto_core::unstable::typed::{Source, VariantPlan};

use crate::emitter::Emitter;
use crate::trees::ours_at;

/// The block that gives `Ok` of the variant at `path`. If a conversion fails it returns an error, which for a token is `()`.
pub fn variant<'a>(
    emitter: &mut Emitter<'a>,
    item: &Item,
    path: &TokenStream,
    syntax: &VariantSyntax,
    plan: &'a VariantPlan,
) -> TokenStream {
    let walks: Vec<TokenStream> = plan.turns.iter().map(|own| turns(emitter, own, plan.marker.unwrap_or(0))).collect();
    let Emitter { hidden, core, trees, .. } = &*emitter;
    let walk: Option<TokenStream> = match &walks[..] {
        [whole, anywhere] => Some(quote!(if __regauto_search.is_none() { #whole } else { #anywhere })),
        _ => walks.first().cloned(),
    };
    let walk: Option<TokenStream> = walk.map(|walk| quote!(let __regauto_turns = #hidden::turns!(#walk);));
    let members = syntax.fields.iter().zip(&plan.fields).enumerate().map(|(number, (field, &source))| {
        let member: TokenTree = if syntax.is_named {
            trees.ident(field.name.place).into()
        } else {
            Literal::usize_unsuffixed(number).into()
        };
        let value: TokenStream = Field { emitter, item, syntax: field }.value(source);
        quote!(#member: #value,)
    });
    quote!({ #walk #core::result::Result::Ok(#path { #(#members)* }) })
}

/// The expression that finds the turns in the span of the group `marker`.
fn turns<'a>(emitter: &mut Emitter<'a>, plan: &'a TurnsPlan, marker: usize) -> TokenStream {
    let table: TokenStream =
        emitter.table(if plan.looks_around { quote!(Fallback) } else { quote!(Program) }, &plan.image);
    let (hidden, text): (&TokenStream, TokenStream) =
        (&emitter.hidden, quote!(__regauto.bytes(), __regauto.required_span(#marker)));
    match plan.looks_around {
        true => quote!(#hidden::Turns::with_look_around(#table, #text, __regauto_search)),
        false => quote!(#hidden::Turns::new(#table, #text)),
    }
}

struct Field<'a> {
    emitter: &'a Emitter<'a>,
    item: &'a Item,
    syntax: &'a FieldSyntax,
}

impl Field<'_> {
    fn value(&self, source: Source) -> TokenStream {
        let core: &TokenStream = &self.emitter.core;
        let (one, some): (TokenStream, TokenStream) =
            (self.element(source.made(self.syntax)), quote!(#core::option::Option::Some));
        match source {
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
            // Clippy would object to `Ok(…?)` in the user's crate.
            Source::Turns(group) => quote! {
                __regauto_turns.collect(#group, |__regauto_span| { let __regauto_one = #one; #core::result::Result::Ok(__regauto_one) })?
            },
        }
    }

    /// The expression for one value of the type at `place`, from `__regauto_span`.
    fn element(&self, place: Place) -> TokenStream {
        let (Emitter { hidden, trees, .. }, haystack) = (self.emitter, self.emitter.haystack(self.item));
        let (element, text): (TokenStream, TokenStream) = (trees.rust(place), quote!(__regauto.text(__regauto_span)));
        // A type that cannot be parsed is then reported at the field.
        let span: Span =
            ours_at(trees.span(if let Conversion::With(function) = self.syntax.conversion { function } else { place }));
        let hidden: TokenStream = respanned(hidden, span);
        self.checked(match self.syntax.conversion {
            Conversion::With(function) => {
                let function: TokenStream = trees.rust(function);
                quote_spanned!(span=> #hidden::Converted::<#element>::outcome(#hidden::call_with(#function, #text)))
            }
            Conversion::Borrowed => {
                quote_spanned!(span=> <#element as #hidden::Borrowed<'_, #haystack, _>>::convert(#text))
            }
            Conversion::Owned | Conversion::Generic => {
                let text: TokenStream = match self.item.attributes.options.alphabet {
                    Alphabet::Bytes => self.checked(quote!(#hidden::core::str::from_utf8(#text))),
                    _ => text,
                };
                quote_spanned!(span=> <#element as #hidden::Owned<_>>::convert(#text))
            }
        })
    }

    /// The value in `result`, or a return with its error.
    fn checked(&self, result: TokenStream) -> TokenStream {
        let (Emitter { hidden, core, .. }, name): (&Emitter<'_>, &str) = (self.emitter, &self.syntax.name.text);
        match self.item.keyword {
            Keyword::Lexer => quote!(#core::result::Result::map_err(#result, #core::mem::drop)?),
            _ => quote!(#hidden::converted!(#name, __regauto_span, #result)),
        }
    }
}

/// `path`, shown at `span` and resolved as before.
fn respanned(path: &TokenStream, span: Span) -> TokenStream {
    let moved = |mut tree: TokenTree| {
        tree.set_span(tree.span().located_at(span));
        tree
    };
    path.clone().into_iter().map(moved).collect()
}
