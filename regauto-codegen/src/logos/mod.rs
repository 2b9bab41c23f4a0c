//! Prints the `impl` of `#[derive(Logos)]`.

#[cfg(feature = "logos-debug")]
mod debug;
mod header;

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use regauto_core::Error;
use regauto_core::unstable::lexer::LexerPlan;
use regauto_core::unstable::logos::{self, Callback, Definition, Derive, Target};
use regauto_core::unstable::syntax::items::{Declaration, RustReader};

use self::header::Header;
use crate::emitter::Emitter;
use crate::rust::Reader;
use crate::trees::{Trees, ours_at};

/// The `impl` of `Logos` for the enum in `input`.
pub fn derive(input: TokenStream) -> TokenStream {
    let (mut trees, mut errors): (Trees, Vec<Error>) = (Trees::default(), Vec::new());
    let declaration: Result<Declaration, Error> =
        trees.read_all(input).and_then(|place| Reader(&mut trees).declaration(place));
    let read: Result<Derive, Error> = declaration.and_then(|declaration| Derive::read(declaration, &mut errors));
    let mut derive: Option<Derive> = read.map_err(|error| errors.push(error)).ok();
    let plan: Option<LexerPlan> = derive.as_mut().and_then(|derive| logos::compile(derive, &mut errors));
    let both: Option<(&Derive, &LexerPlan)> = derive.as_ref().zip(plan.as_ref());
    #[cfg(feature = "logos-debug")]
    errors.extend(both.and_then(|(derive, plan)| debug::show(derive, plan, &trees).err()));
    let errors = errors.iter().map(|error| trees.compile_error(error));
    both.map(|(derive, plan)| implementation(derive, plan, &trees)).into_iter().chain(errors).collect()
}

fn implementation(derive: &Derive, plan: &LexerPlan, trees: &Trees) -> TokenStream {
    let package: TokenStream = derive.package.map_or_else(|| quote!(::logos), |place| trees.rust(place));
    let mut emitter: Emitter<'_> = Emitter::new(package.clone(), trees);
    let definition: Ident = format_ident!("__RegautoRules");
    let rules: TokenStream = emitter.lexer_rules(&definition, plan);
    let Header { lifetime, parameters, token, predicates, extras, error } = Header::new(derive, trees);
    let Emitter { hidden, core, .. } = &emitter;

    let source: TokenStream =
        if derive.is_bytes { quote!([#core::primitive::u8]) } else { quote!(#core::primitive::str) };
    let (lexer, result) =
        (quote!(__regauto_lexer: &mut #package::Lexer<#lifetime, Self>), quote!(#core::result::Result<Self, #error>));
    let arms = derive.definitions.iter().enumerate().map(|(number, definition)| {
        let (number, outcome): (Literal, TokenStream) =
            (Literal::usize_unsuffixed(number), outcome(definition, hidden, trees));
        quote!(#number => #outcome,)
    });
    let made: TokenStream = match derive.error_callback {
        Some(callback) => {
            let call: TokenStream = call(callback, trees).1;
            quote!(#core::convert::Into::into(#call))
        }
        None => quote!(#core::default::Default::default()),
    };
    let inlining: TokenStream = match plan.code.as_ref().is_some_and(|code| code.is_small()) {
        true => quote!(#[inline(always)]),
        false => quote!(#[inline]),
    };
    // With our own spans, an import that no callback needs gets no warning.
    let imported: TokenStream = package
        .clone()
        .into_iter()
        .map(|mut tree| {
            tree.set_span(ours_at(tree.span()));
            tree
        })
        .collect();
    // Callbacks may name the trait, unless the enum has its name.
    let in_callbacks: Option<TokenStream> =
        (trees.ident(derive.name) != "Logos").then(|| quote!(use #imported::Logos;));
    let all: TokenStream = quote! {
        use #imported::Logos as _;
        enum #definition {}
        #rules

        #[automatically_derived]
        impl<#parameters> #package::Logos<#lifetime> for #token where #predicates {
            type Error = #error;
            type Extras = #extras;
            type Source = #source;

            #inlining
            fn lex(#lexer) -> #core::option::Option<#result> {
                __regauto_lexer.__run::<#definition>()
            }
        }

        #[automatically_derived]
        impl<#parameters> #hidden::Actions<#lifetime> for #token where #predicates {
            #[inline(always)]
            fn apply(#lexer, __regauto_rule: #core::primitive::usize) -> #hidden::Outcome<Self, #error> {
                #in_callbacks
                let _ = &__regauto_lexer;
                match __regauto_rule { #(#arms)* _ => #hidden::Outcome::Refuse }
            }

            #[inline]
            fn make_error(#lexer) -> #error {
                #in_callbacks
                let _ = &__regauto_lexer;
                #made
            }
        }
    };
    emitter.private.extend(all);
    let mut more: TokenStream = emitter.watch_variables(&derive.variables);
    more.extend(derive.warnings.iter().map(|warning| trees.warning(warning)));
    emitter.finish(more, false)
}

/// The expression for what comes of a match of `definition`.
fn outcome(definition: &Definition, hidden: &TokenStream, trees: &Trees) -> TokenStream {
    let (span, call): (Span, TokenStream) = match (definition.callback, &definition.target) {
        (Some(callback), _) => call(callback, trees),
        (None, Target::Skip) => return quote!(#hidden::Outcome::Skip),
        (None, Target::Unit(name)) => {
            let name: Ident = trees.ident(name.place);
            return quote!(#hidden::Outcome::Emit(Self::#name));
        }
        (None, Target::Value(name)) => {
            let (name, span): (Ident, Span) = (trees.ident(name.place), ours_at(trees.span(name.place)));
            let slice: TokenStream = quote_spanned!(span=> __regauto_lexer.slice());
            return quote!(#hidden::Outcome::Emit(Self::#name(#slice)));
        }
    };
    match &definition.target {
        Target::Skip => quote_spanned!(span=> #hidden::after_skip::<Self, _>(#call)),
        Target::Unit(name) | Target::Value(name) => {
            let name: Ident = trees.ident(name.place);
            let unit: Option<TokenStream> = matches!(definition.target, Target::Unit(_)).then(|| quote!(|()|));
            quote_spanned!(span=> #hidden::after_token(#unit Self::#name, #call))
        }
    }
}

/// Where errors in `callback` show, and its call.
fn call(callback: Callback, trees: &Trees) -> (Span, TokenStream) {
    let (Callback::Inline(place, _) | Callback::Closure(place) | Callback::Function(place) | Callback::Skip(place)) =
        callback;
    let (span, written): (Span, TokenStream) = (ours_at(trees.span(place)), trees.rust(place));
    let call: TokenStream = match callback {
        Callback::Inline(_, body) => {
            let body: TokenStream = trees.rust(body);
            quote_spanned!(span=> __regauto_lexer.__call(#written { #body }))
        }
        Callback::Closure(_) => quote_spanned!(span=> __regauto_lexer.__call(#written)),
        // Called directly, a function may also take a shared reference.
        Callback::Function(_) | Callback::Skip(_) => quote_spanned!(span=> (#written)(__regauto_lexer)),
    };
    (span, call)
}
