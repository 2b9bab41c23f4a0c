//! Declares the items of `regauto!`, each under its own attributes and `#[cfg]`s.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use regauto_core::Alphabet;
use regauto_core::unstable::code::Code;
use regauto_core::unstable::recognizer::RecognizerPlan;
use regauto_core::unstable::search::SearchPlan;
use regauto_core::unstable::syntax::items::Item;
use regauto_core::unstable::tables::Image;
use regauto_tables::search::INLINE_STATES;

use super::attributes::Attribute;
use crate::code;
use crate::emitter::Emitter;

impl<'a> Emitter<'a> {
    /// Adds one Rust item to the user's scope, under the `#[cfg]`s of `item`.
    pub fn public(&mut self, item: &Item, rust: TokenStream) {
        self.public.extend([self.conditions(item), rust]);
    }

    /// Adds one Rust item to the scope that holds the tables, under the `#[cfg]`s of `item`.
    pub fn private(&mut self, item: &Item, rust: TokenStream) {
        self.private.extend([self.conditions(item), rust]);
    }

    fn conditions(&self, item: &Item) -> TokenStream {
        let others: Vec<Attribute> = Attribute::all(self.trees, &item.attributes.passed_on);
        let indirect = others.iter().filter(|attribute| attribute.name() == "cfg").map(Attribute::written);
        indirect.chain([self.trees.rust_at(item.attributes.conditions.iter().copied())]).collect()
    }

    /// `str`, or `[u8]` under `#[bytes]`.
    pub fn haystack(&self, item: &Item) -> TokenStream {
        let core: &TokenStream = &self.core;
        if item.attributes.options.alphabet == Alphabet::Bytes {
            quote!([#core::primitive::u8])
        } else {
            quote!(#core::primitive::str)
        }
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

    /// A reference to the table of this `kind` that `image` holds.
    pub fn table(&mut self, kind: TokenStream, image: &'a Image) -> TokenStream {
        let (image, hidden): (TokenStream, &TokenStream) = (self.image(image), &self.hidden);
        quote!({
            const __REGAUTO_IMAGE: #hidden::Image = #image;
            const __REGAUTO_TABLE: &#hidden::#kind = &#hidden::#kind::read(__REGAUTO_IMAGE);
            __REGAUTO_TABLE
        })
    }

    /// A constant of this `name` with the states of a DFA, in the builds that keep them. It has so many `registers`, of which
    /// one is for the `position`.
    pub fn code_constant(&self, name: TokenStream, code: &Code, registers: usize, position: usize) -> TokenStream {
        let (Emitter { hidden, core, .. }, body): (&Emitter<'_>, TokenStream) = (self, code::body(code));
        // A recognizer has one caller. Inlined, small code shows that it never defers, so that the linker can drop the tables.
        let inline: TokenStream =
            if registers == 0 || code.is_tiny() { quote!(inline(always)) } else { quote!(inline) };
        let number: TokenStream = quote!(#core::primitive::usize);
        quote! {
            #hidden::states_as_code! {
                const #name: #core::option::Option<#hidden::Code> = {
                    #[#inline]
                    fn __regauto_code(
                        __regauto_input: &[#core::primitive::u8],
                        __regauto_at: #number,
                        __regauto_entry: #number,
                        __regauto_registers: &mut [#number],
                    ) -> (#number, #number) {
                        let __regauto_padding: &mut #hidden::Padding = &mut #core::default::Default::default();
                        let __regauto = &mut #hidden::Walk::new(
                            __regauto_input, __regauto_at, &mut __regauto_registers[..#registers], #position, __regauto_padding,
                        );
                        #body
                    }
                    #core::option::Option::Some(__regauto_code)
                };
            }
        }
    }

    /// `attributes` and the visibility of `item`, with a line of docs if there may be none.
    pub fn heading(&self, item: &Item, attributes: &[Attribute]) -> TokenStream {
        let line: String = format!("A {} compiled by `regauto!`.", item.keyword.as_str());
        [documented(attributes, &line), self.trees.rust_at(item.visibility)].into_iter().collect()
    }

    /// Declares `item` as a `wrapper`, which searches with this `memory` if it searches at all. Returns the name of a
    /// new type, for which the caller implements the trait that holds the tables.
    pub fn constant(&mut self, item: &Item, wrapper: TokenStream, memory: Option<TokenStream>) -> Ident {
        let definition: Ident = self.definition(item);
        let (Emitter { runtime, hidden, .. }, memory) = (&*self, memory.map(|memory| quote!(, #memory)));
        self.declare(item, &quote!(#runtime::#wrapper<#hidden::Item<#definition #memory>>), &quote!(ITEM));
        definition
    }

    /// Declares the type that names the tables of `item`.
    pub fn definition(&mut self, item: &Item) -> Ident {
        let (definition, visibility): (Ident, TokenStream) =
            (format_ident!("__regauto_{}", item.name.text), self.trees.rust_at(item.visibility));
        self.public(item, quote!(#[doc(hidden)] #visibility enum #definition {}));
        definition
    }

    /// Declares `item` as this `member` of `own_type`, or makes that the value of the invocation.
    pub fn declare(&mut self, item: &Item, own_type: &TokenStream, member: &TokenStream) {
        if item.name.text.is_empty() {
            self.value = quote!(<#own_type>::#member);
        } else {
            let heading: TokenStream = self.heading(item, &Attribute::all(self.trees, &item.attributes.passed_on));
            let name: Ident = self.trees.ident(item.name.place);
            self.public(item, quote!(#heading const #name: #own_type = <#own_type>::#member;));
        }
    }

    /// Declares `item` as a `wrapper` that searches by `plan` and decides by `recognizer`. Returns its definition as
    /// [`Emitter::constant`] does.
    pub fn searching(
        &mut self,
        item: &Item,
        wrapper: TokenStream,
        plan: &'a SearchPlan,
        recognizer: &'a RecognizerPlan,
    ) -> Ident {
        let definition: Ident = self.constant(item, wrapper, Some(self.memory(plan)));
        let tables: TokenStream = self.search_tables(&definition, plan, Some(recognizer));
        self.private(item, tables);
        definition
    }

    /// The type of what a search by `plan` remembers.
    pub fn memory(&self, plan: &SearchPlan) -> TokenStream {
        let (hidden, words): (&TokenStream, usize) = (&self.hidden, plan.memo_states.div_ceil(32));
        if plan.memo_states > INLINE_STATES { quote!(#hidden::LargeMemo<#words>) } else { quote!(#hidden::Memo) }
    }

    /// The tables of `plan` and `recognizer`, as those of the type `definition`.
    pub fn search_tables(
        &mut self,
        definition: &Ident,
        plan: &'a SearchPlan,
        recognizer: Option<&'a RecognizerPlan>,
    ) -> TokenStream {
        let image: TokenStream = self.image(&plan.image);
        let own: Option<TokenStream> = recognizer.and_then(|own| own.image.as_ref()).map(|image| self.image(image));
        let Emitter { hidden, core, .. } = &*self;
        let own: Option<TokenStream> = own.map(|image| {
            quote!(const RECOGNIZER_IMAGE: #core::option::Option<#hidden::Image> = #core::option::Option::Some(#image);)
        });
        let code: Option<TokenStream> = recognizer
            .and_then(|own| own.code.as_ref())
            .map(|code| self.code_constant(quote!(RECOGNIZER_CODE), code, 0, 0));
        quote! {
            impl #hidden::SearchDefinition for #definition {
                const SEARCH_IMAGE: #hidden::Image = #image;
                #own
                #code
            }
        }
    }
}

/// `attributes`, and `line` as the docs if there may be none among them.
pub fn documented(attributes: &[Attribute], line: &str) -> TokenStream {
    let has_docs: bool = attributes.iter().any(|attribute| attribute.name() == "doc" && attribute.is_certain());
    (!has_docs).then(|| quote!(#[doc = #line])).into_iter().chain(attributes.iter().map(Attribute::written)).collect()
}
