//! Prints a `regex` item.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use regauto_core::unstable::regex::{Group, RegexPlan};
use regauto_core::unstable::syntax::items::Item;
use regauto_core::unstable::typed::RulePlan;

use super::groups;
use crate::emitter::Emitter;

pub fn emit<'a>(emitter: &mut Emitter<'a>, item: &Item, plan: &'a RegexPlan) {
    let definition: Ident = emitter.searching(item, quote!(Regex), &plan.search, &plan.recognizer);
    let tables: TokenStream = group_tables(emitter, item, &definition, plan);
    emitter.private(item, tables);
}

/// Declares the regex of `plan` as the type `definition`, and returns the type that finds its groups.
pub fn for_groups<'a>(emitter: &mut Emitter<'a>, item: &Item, definition: &Ident, plan: &'a RegexPlan) -> TokenStream {
    let search: TokenStream = emitter.search_tables(definition, &plan.search, None);
    for code in [quote!(#[doc(hidden)] pub enum #definition {}), search, group_tables(emitter, item, definition, plan)]
    {
        emitter.private(item, code);
    }
    let (hidden, memory): (&TokenStream, TokenStream) = (&emitter.hidden, emitter.memory(&plan.search));
    quote!(#hidden::Item<#definition, #memory>)
}

/// How a rule finds its groups.
#[derive(Default)]
pub struct RuleGroups {
    /// The function from the text of a match, and a closure that takes its `Slots`, to `Some` of what that returns.
    pub finder: TokenStream,
    /// The function from those `Slots` to the struct of the named groups.
    pub named: TokenStream,
}

impl RuleGroups {
    /// Declares the regex of `plan`, which is for the rule with this `number` in `item`.
    pub fn new<'a>(emitter: &mut Emitter<'a>, item: &Item, number: usize, plan: &'a RulePlan) -> RuleGroups {
        let (definition, hidden): (Ident, TokenStream) =
            (format_ident!("__regauto_rule_{number}_{}", item.name.text), emitter.hidden.clone());
        let Some(regex) = &plan.regex else {
            return RuleGroups { finder: quote!(#hidden::Slots::of_whole), named: quote!() };
        };
        let grouping: TokenStream = for_groups(emitter, item, &definition, regex);
        RuleGroups {
            finder: quote!(<#grouping as #hidden::Grouping>::first),
            named: quote!(<#definition as #hidden::RegexDefinition>::groups),
        }
    }
}

/// What the type `definition` needs beside its search to be the regex of `plan`.
fn group_tables<'a>(emitter: &mut Emitter<'a>, item: &Item, definition: &Ident, plan: &'a RegexPlan) -> TokenStream {
    let images: TokenStream = emitter.image_constants(&[("GROUPS_IMAGE", &plan.grouper)]);
    let (declaration, groups): (TokenStream, TokenStream) = groups::emit(emitter, item, &plan.groups);
    let (Emitter { hidden, core, .. }, haystack, pattern) = (&*emitter, emitter.haystack(item), &plan.pattern);
    let option: TokenStream = quote!(#core::option::Option);
    let (names, code): (TokenStream, Option<TokenStream>) = (names(emitter, &plan.groups), code(emitter, plan));
    // A scope of its own, so that a struct which the user has not named clashes with nothing.
    quote! {
        const _: () = {
            #declaration
            impl #hidden::RegexDefinition for #definition {
                type Haystack = #haystack;
                const PATTERN: &'static #core::primitive::str = #pattern;
                #groups
            }
            impl #hidden::GroupsDefinition for #definition {
                const NAMES: &'static [#option<&'static #core::primitive::str>] = #names;
                #images
                #code
            }
        };
    }
}

/// The name of each group, as a slice.
pub fn names(Emitter { core, .. }: &Emitter<'_>, groups: &[Group]) -> TokenStream {
    let names = groups.iter().map(|group| match &group.name {
        Some(name) => quote!(#core::option::Option::Some(#name)),
        None => quote!(#core::option::Option::None),
    });
    quote!(&[#(#names),*])
}

/// The constant `CODE` with the states of the tagged DFA, in the builds that keep them.
pub fn code(emitter: &Emitter<'_>, plan: &RegexPlan) -> Option<TokenStream> {
    Some(emitter.code_constant(quote!(CODE), plan.code.as_ref()?, plan.registers, 2 * (plan.groups.len() - 1)))
}
