//! Prints a `lexer` item: the enum, its tables, and what each rule does.

mod constructors;
mod family;
mod rules;
pub mod tokens;

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{quote, quote_spanned};
use regauto_core::unstable::compile::lexer::LexerItem;
use regauto_core::unstable::syntax::items::lexer::LexerSyntax;
use regauto_core::unstable::syntax::items::{Item, ItemKind, Parameter};

use crate::emitter::Emitter;
use crate::generics;
use crate::trees::ours_at;

/// The parts that open each `impl` for the enum.
struct Header {
    /// The attributes that let it use what is deprecated.
    lenience: TokenStream,
    /// The lifetime of the source, and whether it is among the parameters.
    lifetime: TokenStream,
    is_own_lifetime: bool,
    parameters: TokenStream,
    token: TokenStream,
    predicates: TokenStream,
}

impl Header {
    fn new(emitter: &mut Emitter<'_>, item: &Item, syntax: &LexerSyntax) -> Header {
        let (trees, own): (_, Option<&Parameter>) = (emitter.trees, syntax.generics.lifetimes().next());
        let parameters = syntax.generics.parameters.iter().map(|parameter| generics::declared(trees, parameter));
        let arguments = syntax.generics.parameters.iter().map(|parameter| generics::argument(trees, parameter));
        let name: Ident = trees.ident(item.name.place);
        Header {
            lenience: tokens::declare(emitter, item, syntax),
            lifetime: own.map_or_else(|| generics::fresh_lifetime("__regauto"), |own| generics::argument(trees, own)),
            is_own_lifetime: own.is_some(),
            parameters: quote!(#(#parameters),*),
            token: quote!(#name<#(#arguments),*>),
            predicates: generics::predicates(trees, &syntax.generics),
        }
    }
}

pub fn emit<'a>(emitter: &mut Emitter<'a>, item: &Item, lexer: &'a LexerItem) {
    let nothing: LexerSyntax = LexerSyntax::default();
    let syntax: &LexerSyntax = if let ItemKind::Lexer(syntax) = &item.kind { syntax } else { &nothing };
    let (header, definition): (Header, Ident) = (Header::new(emitter, item, syntax), emitter.definition(item));
    let tables: TokenStream = emitter.lexer_rules(&definition, &lexer.plan);
    emitter.private(item, tables);

    let (runtime, private, core) = (emitter.runtime.clone(), emitter.hidden.clone(), emitter.core.clone());
    let source: TokenStream = emitter.haystack(item);
    let extras: TokenStream = syntax.extras.map_or_else(|| quote!(()), |place| emitter.trees.rust(place));
    let (error, conversion, made): (TokenStream, TokenStream, TokenStream) = match syntax.error {
        Some(place) => {
            let span: Span = ours_at(emitter.trees.span(place));
            (emitter.trees.rust(place), quote!(OwnError), quote_spanned!(span=> __regauto.make(__regauto_error)))
        }
        None => (quote!(#runtime::LexError), quote!(AnyError), quote!(__regauto.make(__regauto_error))),
    };
    let modes: TokenStream =
        if lexer.changes.iter().any(Option::is_some) { quote!(ModeStack) } else { quote!(OneMode) };
    let mode_names = syntax.modes.iter().map(|mode| &mode.text);
    let calls = |&number: &usize| syntax.rules[number].callback.is_some();
    let calling: Vec<Literal> = (0..syntax.rules.len()).filter(calls).map(Literal::usize_unsuffixed).collect();
    let has_callbacks: bool = !calling.is_empty();
    let has_callback: Option<TokenStream> = has_callbacks.then(|| {
        quote! {
            #[inline(always)]
            fn has_callback(__regauto: #core::primitive::usize) -> #core::primitive::bool { match __regauto { #(#calling => true,)* _ => false } }
        }
    });
    let modal: TokenStream = quote! {
        impl #private::ModalRules for #definition {
            type Modes = #private::#modes;
            const MODE_NAMES: &'static [&'static #core::primitive::str] = &[#(#mode_names),*];
            const HAS_CALLBACKS: #core::primitive::bool = #has_callbacks;
            #has_callback
        }
    };
    emitter.private(item, modal);

    let Header { lenience, lifetime, is_own_lifetime, parameters, token, predicates } = &header;
    let (fresh, number) = ((!is_own_lifetime).then(|| quote!(#lifetime,)), quote!(#core::primitive::usize));
    let arm = |number: usize| {
        let (step, number): (TokenStream, Literal) =
            (rules::step(emitter, item, syntax, lexer, number), Literal::usize_unsuffixed(number));
        quote!(#number => #step,)
    };
    let arms: TokenStream = (0..syntax.rules.len()).map(arm).collect();
    let (family, may_borrow): (TokenStream, Option<TokenStream>) = family::emit(emitter, item, syntax, &header);
    let copying: Option<TokenStream> = syntax.extras.map(|_| {
        quote! {
            #[inline(always)]
            fn copy_extras(__regauto_extras: &Self::Extras) -> #core::option::Option<Self::Extras> {
                let __regauto = #private::CopyExtras::<Self::Extras>::NEW;
                __regauto.copy_of(__regauto_extras)
            }
        }
    });
    let behaviour: TokenStream = quote! {
        #lenience
        impl<#fresh #parameters> #runtime::Lex<#lifetime> for #token where #predicates {
            type Source = #source;
            type Error = #error;
            type Extras = #extras;
            type Conversion = #private::#conversion;
            type Rules = #definition;
            type Family = #family;

            #[inline(always)]
            fn apply_rule(__regauto_lexer: &mut #runtime::Lexer<#lifetime, Self>, __regauto_rule: #number, __regauto_deferred: #private::Deferred<'_>) -> #private::Step<Self, #error> {
                let _ = (&__regauto_lexer, &__regauto_deferred);
                match __regauto_rule { #arms _ => #private::skipped() }
            }

            #[inline]
            fn make_error(__regauto_error: #runtime::LexError) -> #error {
                let __regauto = #private::MakeError::<#error>::NEW;
                #made
            }

            #copying
            #may_borrow
        }
    };
    emitter.private(item, behaviour);
    constructors::emit(emitter, item, &header, syntax.extras.is_some());
}
