//! What the items of one invocation share while they are printed.
//!
//! Generated code assumes nothing about its scope. It spells every path from the runtime crate, starts
//! every name of its own with `__regauto`, since even a local's name could be a user's constant, has no
//! `unsafe`, and has no `#[allow]` that a user's `#![forbid]` would refuse.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};
use regauto_core::unstable::lexer::LexerPlan;
use regauto_core::unstable::syntax::items::Variables;
use regauto_core::unstable::tables::Image;
use regauto_core::unstable::util::Interner;
use regauto_tables::unicode;

use crate::code;
use crate::trees::Trees;

/// Collects the generated code.
pub struct Emitter<'a> {
    /// The path of the runtime crate.
    pub runtime: TokenStream,
    /// The path of its hidden module, and that of `core` there.
    pub hidden: TokenStream,
    pub core: TokenStream,
    /// The user's tokens.
    pub trees: &'a Trees,
    blobs: Interner<&'a [u8]>,
    /// Items in the user's scope.
    pub public: TokenStream,
    /// Items in an anonymous scope, beside the tables.
    pub private: TokenStream,
    /// The value of an invocation in expression position.
    pub value: TokenStream,
}

impl<'a> Emitter<'a> {
    pub fn new(runtime: TokenStream, trees: &'a Trees) -> Emitter<'a> {
        Emitter {
            hidden: quote!(#runtime::__private),
            core: quote!(#runtime::__private::core),
            runtime,
            trees,
            blobs: Interner::default(),
            public: TokenStream::new(),
            private: TokenStream::new(),
            value: TokenStream::new(),
        }
    }

    /// A `&'static [u8; N]` of `bytes`, for private items. Equal tables are stored once.
    fn blob(&mut self, bytes: &'a [u8]) -> TokenStream {
        if bytes.is_empty() {
            return quote!(b"");
        }
        if let Some((name, _)) = unicode::ALL.iter().find(|(_, shared)| *shared == bytes) {
            let (hidden, name): (&TokenStream, Ident) = (&self.hidden, format_ident!("{name}"));
            return quote!(&#hidden::unicode::#name.0);
        }
        let name: Ident = blob_name(self.blobs.intern(&bytes) as usize);
        quote!(&#name.0)
    }

    /// The runtime's `Image` for `image`, for private items.
    pub fn image(&mut self, image: &'a Image) -> TokenStream {
        let header: Literal = Literal::byte_string(&image.header);
        let blobs: Vec<TokenStream> = image.blobs.iter().map(|blob| self.blob(blob)).collect();
        let runtime: &TokenStream = &self.runtime;
        quote!(#runtime::__private::Image { header: #header, blobs: &[#(#blobs),*] })
    }

    /// The tables and the code of `plan`, as those of the type `definition`.
    pub fn lexer_rules(&mut self, definition: &Ident, plan: &'a LexerPlan) -> TokenStream {
        let image: TokenStream = self.image(&plan.image);
        let (Emitter { hidden, core, .. }, words): (&Emitter<'_>, usize) = (self, plan.memo_states.div_ceil(32));
        let scan: Option<TokenStream> = plan.code.as_ref().map(|code| {
        let (body, is_small): (TokenStream, bool) = (code::body(code), code.is_small());
        quote! {
            #hidden::states_as_code! {
                const IS_SMALL: #core::primitive::bool = #is_small;

                #[inline(always)]
                fn scan_token(__regauto: &mut #hidden::Scan<'_>, __regauto_entry: #core::primitive::usize) -> #core::primitive::usize { #body }
            }
        }
    });
        quote! {
            impl #hidden::Rules for #definition {
                type Memory = #hidden::Memory<#words>;
                const IMAGE: #hidden::Image = #image;
                #scan
            }
        }
    }

    /// Makes the compiler rebuild the user's crate when one of these `variables` changes.
    pub fn watch_variables(&self, variables: &Variables) -> TokenStream {
        let core: &TokenStream = &self.core;
        let watch =
            |name: &String| quote!(const _: #core::option::Option<&#core::primitive::str> = #core::option_env!(#name););
        variables.iter().map(watch).collect()
    }

    /// All the code, followed by `more` items.
    pub fn finish(self, more: TokenStream, is_expression: bool) -> TokenStream {
        let Emitter { hidden, public, private, value, .. } = self;
        let aligned: TokenStream = quote!(#hidden::Aligned);
        let tables =
            self.blobs.values().iter().enumerate().map(|(number, bytes)| table(&aligned, &blob_name(number), bytes));
        let items: TokenStream = quote!(#public const _: () = { #(#tables)* #private }; #more);
        if is_expression { quote!({ #items #value }) } else { items }
    }
}

fn blob_name(number: usize) -> Ident {
    format_ident!("__REGAUTO_TABLE_{number}")
}

fn table(aligned: &TokenStream, name: &Ident, bytes: &[u8]) -> TokenStream {
    // Byte strings are one token each, which the compiler reads far faster than arrays.
    let (length, bytes): (usize, Literal) = (bytes.len(), Literal::byte_string(bytes));
    quote!(static #name: #aligned<#length> = #aligned(*#bytes);)
}
