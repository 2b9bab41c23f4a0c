//! What the items of one invocation share while they are printed.
//!
//! Generated code assumes nothing about its scope. It spells every path from the runtime crate, starts
//! every name of its own with `__regauto`, since even a local's name could be a user's constant, has no
//! `unsafe`, and has no `#[allow]` that a user's `#![forbid]` would refuse.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{ToTokens, format_ident, quote};
use regauto_core::unstable::lexer::LexerPlan;
use regauto_core::unstable::syntax::items::Variables;
use regauto_core::unstable::tables::Image;
use regauto_core::unstable::util::Interner;
use regauto_tables::unicode;

use crate::code;
use crate::trees::Trees;

/// The size from which a blob is a static that starts on a cache line. A smaller one is a literal, which takes no padding and
/// less time to compile, and which the compiler shares between invocations.
const ALIGNED_BYTES: usize = 512;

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
    /// The tables that are held by reference: the name of the type, the header, and the numbers of the blobs and the links.
    links: Interner<(&'static str, &'a [u8], Vec<u32>)>,
    /// Their constants.
    linked: TokenStream,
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
            links: Interner::default(),
            linked: TokenStream::new(),
            public: TokenStream::new(),
            private: TokenStream::new(),
            value: TokenStream::new(),
        }
    }

    /// The number of a blob, and a `&'static [u8; N]` of it for private items. Equal tables are stored once.
    fn blob(&mut self, bytes: &'a [u8]) -> (u32, TokenStream) {
        if let Some(number) = unicode::ALL.iter().position(|(_, shared)| *shared == bytes) {
            let (hidden, name): (&TokenStream, Ident) = (&self.hidden, format_ident!("{}", unicode::ALL[number].0));
            return (u32::MAX - number as u32, quote!(&#hidden::unicode::#name.0));
        }
        let number: u32 = self.blobs.intern(&bytes);
        if bytes.len() < ALIGNED_BYTES {
            return (number, Literal::byte_string(bytes).into_token_stream());
        }
        let name: Ident = blob_name(number as usize);
        (number, quote!(&#name.0))
    }

    /// The number of the constant that holds the table of this `kind`, which is declared unless an equal one has been.
    fn link(&mut self, kind: &'static str, image: &'a Image) -> u32 {
        let (numbers, tokens): (Vec<u32>, TokenStream) = self.numbered_image(image);
        let count: usize = self.links.values().len();
        let number: u32 = self.links.intern(&(kind, &image.header[..], numbers));
        if number as usize == count {
            let (hidden, name, kind): (&TokenStream, Ident, Ident) =
                (&self.hidden, link_name(number), format_ident!("{kind}"));
            self.linked.extend(
                quote!(const #name: #hidden::link::Link = #hidden::link::Link::#kind(&#hidden::link::#kind::read(const { #tokens }));),
            );
        }
        number
    }

    /// The runtime's `Image` for `image`, for private items.
    pub fn image(&mut self, image: &'a Image) -> TokenStream {
        self.numbered_image(image).1
    }

    /// The same, after the numbers of its blobs and its links.
    fn numbered_image(&mut self, image: &'a Image) -> (Vec<u32>, TokenStream) {
        let (mut numbers, blobs): (Vec<u32>, Vec<TokenStream>) = image.blobs.iter().map(|blob| self.blob(blob)).unzip();
        numbers.extend(image.links.iter().map(|(kind, linked)| self.link(kind, linked)));
        let links = numbers[blobs.len()..].iter().map(|&number| link_name(number));
        let (hidden, header): (&TokenStream, Literal) = (&self.hidden, Literal::byte_string(&image.header));
        let tokens: TokenStream =
            quote!(#hidden::Image { header: #header, blobs: &[#(#blobs),*], links: &[#(#links),*] });
        (numbers, tokens)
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
        let Emitter { hidden, linked, public, private, value, .. } = self;
        let aligned: TokenStream = quote!(#hidden::Aligned);
        let large = self.blobs.values().iter().enumerate().filter(|(_, bytes)| bytes.len() >= ALIGNED_BYTES);
        let tables = large.map(|(number, bytes)| table(&aligned, &blob_name(number), bytes));
        let items: TokenStream = quote!(#public const _: () = { #(#tables)* #linked #private }; #more);
        if is_expression { quote!({ #items #value }) } else { items }
    }
}

fn blob_name(number: usize) -> Ident {
    format_ident!("__REGAUTO_TABLE_{number}")
}

fn link_name(number: u32) -> Ident {
    format_ident!("__REGAUTO_LINK_{number}")
}

fn table(aligned: &TokenStream, name: &Ident, bytes: &[u8]) -> TokenStream {
    // Byte strings are one token each, which the compiler reads far faster than arrays.
    let (length, bytes): (usize, Literal) = (bytes.len(), Literal::byte_string(bytes));
    quote!(static #name: #aligned<#length> = #aligned(*#bytes);)
}
