//! Prints a `lexer` item: the enum, its tables, and what each rule does.

mod rules;
mod tokens;

use proc_macro2::{Ident, Literal, Punct, Spacing, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};
use regauto_core::unstable::alphabet::Alphabet;
use regauto_core::unstable::compile::lexer::LexerItem;
use regauto_core::unstable::syntax::items::lexer::LexerSyntax;
use regauto_core::unstable::syntax::items::{Item, ItemKind};

use crate::code;
use crate::emitter::Emitter;

pub fn emit<'a>(emitter: &mut Emitter<'a>, item: &Item, lexer: &'a LexerItem) {
    let nothing: LexerSyntax = LexerSyntax::default();
    let syntax: &LexerSyntax = if let ItemKind::Lexer(syntax) = &item.kind { syntax } else { &nothing };
    let name: Ident = emitter.trees.ident(item.name.place);
    let own_lifetime: Option<Ident> = syntax.lifetime.as_ref().map(|lifetime| emitter.trees.ident(lifetime.place));
    let mut lifetime: TokenStream = Punct::new('\'', Spacing::Joint).into_token_stream();
    lifetime
        .extend([TokenTree::from(own_lifetime.clone().unwrap_or_else(|| Ident::new("__regauto", Span::call_site())))]);
    let token: TokenStream = if own_lifetime.is_some() { quote!(#name<#lifetime>) } else { quote!(#name) };
    let lenience: TokenStream =
        tokens::declare(emitter, item, syntax, &token, own_lifetime.is_some().then_some(&lifetime));

    let (runtime, image): (TokenStream, TokenStream) = (emitter.runtime.clone(), emitter.image(&lexer.plan.image));
    let (private, core): (TokenStream, TokenStream) = (emitter.hidden.clone(), emitter.core.clone());
    let is_bytes: bool = item.attributes.options.alphabet == Alphabet::Bytes;
    let source: TokenStream = emitter.haystack(item);
    let extras: TokenStream = syntax.extras.map_or_else(|| quote!(()), |place| emitter.trees.rust(place));
    let (error, conversion, made): (TokenStream, TokenStream, TokenStream) = match syntax.error {
        Some(place) => {
            let span: Span = rules::ours_at(emitter.trees.span(place));
            (emitter.trees.rust(place), quote!(OwnError), quote_spanned!(span=> __regauto.make(__regauto_error)))
        }
        None => (quote!(#runtime::LexError), quote!(AnyError), quote!(__regauto.make(__regauto_error))),
    };
    let modes: TokenStream =
        if lexer.changes.iter().any(Option::is_some) { quote!(ModeStack) } else { quote!(OneMode) };
    let mode_names = syntax.modes.iter().map(|mode| &mode.text);
    let (words, number): (usize, TokenStream) = (lexer.plan.memo_states.div_ceil(32), quote!(#core::primitive::usize));
    let scan: Option<TokenStream> = lexer.plan.code.as_ref().map(|code| {
        let (body, is_small): (TokenStream, bool) = (code::body(code), code.is_small());
        quote! {
            #private::states_as_code! {
                const LEXER_IS_SMALL: #core::primitive::bool = #is_small;

                #[inline(always)]
                fn scan_token(__regauto: &mut #private::Scan<'_>, __regauto_entry: #number) -> #number { #body }
            }
        }
    });
    let arms: TokenStream = syntax
        .rules
        .iter()
        .zip(&lexer.changes)
        .enumerate()
        .map(|(number, (rule, change))| {
            let (number, step): (Literal, TokenStream) =
                (Literal::usize_unsuffixed(number), rules::step(emitter, syntax, rule, *change));
            quote!(#number => #step,)
        })
        .collect();
    let definition: TokenStream = quote! {
        #lenience
        impl<#lifetime> #runtime::Lex<#lifetime> for #token {
            type Source = #source;
            type Error = #error;
            type Extras = #extras;
            type Conversion = #private::#conversion;
            type Memory = #private::Memory<#words>;
            type Modes = #private::#modes;
            const LEXER_IMAGE: #runtime::__private::Image = #image;
            const LEXER_MODES: &'static [&'static #core::primitive::str] = &[#(#mode_names),*];

            #scan

            #[inline(always)]
            fn apply_rule(__regauto_lexer: &mut #runtime::Lexer<#lifetime, Self>, __regauto_rule: #number) -> #private::Step<Self, #error> {
                let _ = &__regauto_lexer;
                match __regauto_rule { #arms _ => #private::skipped() }
            }

            #[inline]
            fn make_error(__regauto_error: #runtime::LexError) -> #error {
                let __regauto = #private::MakeError::<#error>::NEW;
                #made
            }
        }
    };
    emitter.private(item, definition);

    let (outer, inner): (TokenStream, TokenStream) =
        if own_lifetime.is_some() { (quote!(<#lifetime>), quote!()) } else { (quote!(), quote!(<#lifetime>)) };
    let (parameter, argument): (TokenStream, TokenStream) = match is_bytes {
        true => (
            quote!((impl #core::convert::AsRef<#source> + ?#core::marker::Sized)),
            quote!(#core::convert::AsRef::as_ref(__regauto_source)),
        ),
        false => (source, quote!(__regauto_source)),
    };
    let extras: TokenStream = quote!(<Self as #runtime::Lex<#lifetime>>::Extras);
    let constructors: TokenStream = quote! {
        #lenience
        impl #outer #token {
            /// An iterator over the tokens of a source.
            #[inline]
            #[must_use]
            pub fn lexer #inner(__regauto_source: &#lifetime #parameter) -> #runtime::Lexer<#lifetime, Self>
            where
                #extras: #core::default::Default,
            {
                #runtime::Lexer::new(#argument)
            }

            /// An iterator over the tokens of a source, which starts with these extras.
            #[inline]
            #[must_use]
            pub fn lexer_with_extras #inner(__regauto_source: &#lifetime #parameter, __regauto_extras: #extras) -> #runtime::Lexer<#lifetime, Self> {
                #runtime::Lexer::with_extras(#argument, __regauto_extras)
            }
        }
    };
    emitter.private(item, constructors);
}
