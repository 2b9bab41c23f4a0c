//! What the items of one invocation share while they are printed.
//!
//! Generated code spells every path from `::core` or the runtime crate, has no `unsafe`, and has no
//! `#[allow]`, which a user's `#![forbid]` would refuse.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};
use regauto_core::unstable::syntax::items::Item;
use regauto_core::unstable::tables::Image;
use regauto_core::unstable::util::Interner;

use crate::trees::Trees;

/// Collects the generated code.
pub struct Emitter<'a> {
    /// The path of the runtime crate.
    pub runtime: TokenStream,
    /// The user's tokens.
    pub trees: &'a Trees,
    blobs: Interner<&'a [u8]>,
    /// Items in the user's scope.
    public: TokenStream,
    /// Items in an anonymous scope, beside the tables.
    private: TokenStream,
    /// The value of an invocation in expression position.
    value: TokenStream,
}

impl<'a> Emitter<'a> {
    pub fn new(runtime: TokenStream, trees: &'a Trees) -> Emitter<'a> {
        Emitter {
            runtime,
            trees,
            blobs: Interner::default(),
            public: TokenStream::new(),
            private: TokenStream::new(),
            value: TokenStream::new(),
        }
    }

    /// Adds one Rust item to the user's scope, under the `#[cfg]`s of `item`.
    pub fn public(&mut self, item: &Item, rust: TokenStream) {
        self.public.extend([self.trees.rust_at(item.attributes.conditions.iter().copied()), rust]);
    }

    /// Adds one Rust item to the scope that holds the tables, under the `#[cfg]`s of `item`.
    pub fn private(&mut self, item: &Item, rust: TokenStream) {
        self.private.extend([self.trees.rust_at(item.attributes.conditions.iter().copied()), rust]);
    }

    /// A `&'static [u8; N]` of `bytes`, for private items. Equal tables are stored once.
    pub fn blob(&mut self, bytes: &'a [u8]) -> TokenStream {
        if bytes.is_empty() {
            return quote!(b"");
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

    /// `const NAME: Image = …;` for each image, for the body of an `impl`.
    pub fn image_constants(&mut self, images: &[(&str, &'a Image)]) -> TokenStream {
        let runtime: TokenStream = self.runtime.clone();
        let constant = |&(name, image): &(&str, &'a Image)| {
            let (name, image): (Ident, TokenStream) = (format_ident!("{name}"), self.image(image));
            quote!(const #name: #runtime::__private::Image = #image;)
        };
        images.iter().map(constant).collect()
    }

    /// The user's attributes and visibility, with a line of docs if they wrote none.
    pub fn heading(&self, item: &Item) -> TokenStream {
        let mut heading: TokenStream = self.trees.rust_at(item.attributes.passed_on.iter().map(|&(_, place)| place));
        if !item.attributes.passed_on.iter().any(|(name, _)| name == "doc") {
            let line: String = format!("A {} compiled by `regauto!`.", item.keyword.as_str());
            heading.extend(quote!(#[doc = #line]));
        }
        heading.extend(self.trees.rust_at(item.visibility));
        heading
    }

    /// Declares `item` as `<runtime>::<wrapper><Definition>::ITEM`, and returns the name of the new
    /// type `Definition`, for which the caller implements the trait that holds the tables.
    pub fn constant(&mut self, item: &Item, wrapper: TokenStream) -> Ident {
        let definition: Ident = format_ident!("__regauto_{}", item.name.text);
        let (runtime, visibility): (TokenStream, TokenStream) =
            (self.runtime.clone(), self.trees.rust_at(item.visibility));
        self.public(item, quote!(#[doc(hidden)] #visibility enum #definition {}));
        if item.name.text.is_empty() {
            self.value = quote!(#runtime::#wrapper::<#definition>::ITEM);
        } else {
            let (heading, name): (TokenStream, Ident) = (self.heading(item), self.trees.ident(item.name.place));
            self.public(item, quote!(#heading const #name: #runtime::#wrapper<#definition> = #runtime::#wrapper::<#definition>::ITEM;));
        }
        definition
    }

    /// All the code, followed by `more` items.
    pub fn finish(self, more: TokenStream, is_expression: bool) -> TokenStream {
        let Emitter { runtime, public, private, value, .. } = self;
        // Byte strings are one token each, which the compiler reads far faster than arrays.
        let tables = self.blobs.values().iter().enumerate().map(|(number, bytes)| {
            let (name, length, bytes): (Ident, usize, Literal) =
                (blob_name(number), bytes.len(), Literal::byte_string(bytes));
            quote!(static #name: #runtime::__private::Aligned<#length> = #runtime::__private::Aligned(*#bytes);)
        });
        let items: TokenStream = quote!(#public const _: () = { #(#tables)* #private }; #more);
        if is_expression { quote!({ #items #value }) } else { items }
    }
}

fn blob_name(number: usize) -> Ident {
    format_ident!("__REGAUTO_TABLE_{number}")
}
