//! Rust's own attributes on an item, seen through any `cfg_attr` around them.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::quote;
use regauto_core::unstable::error::Place;

use crate::trees::Trees;

/// One attribute, without its brackets.
pub struct Attribute {
    /// The conditions of each `cfg_attr` that it stands in.
    pub conditions: Vec<TokenStream>,
    tokens: Vec<TokenTree>,
    /// Where the outermost attribute stands.
    pub place: Place,
}

impl Attribute {
    /// The attributes in each `#[…]` at `places`.
    pub fn all(trees: &Trees, places: &[(String, Place)]) -> Vec<Attribute> {
        Attribute::read(&|place| trees.rust(place), places)
    }

    /// The same where `rust` gives the tokens at a place.
    pub fn read(rust: &dyn Fn(Place) -> TokenStream, places: &[(String, Place)]) -> Vec<Attribute> {
        let mut all: Vec<Attribute> = Vec::new();
        for &(_, place) in places {
            if let Some(TokenTree::Group(brackets)) = rust(place).into_iter().last() {
                Attribute { conditions: Vec::new(), tokens: ungrouped(brackets.stream()), place }.flatten(&mut all);
            }
        }
        all
    }

    fn flatten(self, all: &mut Vec<Attribute>) {
        let arguments: Vec<Vec<TokenTree>> = self.arguments();
        let ("cfg_attr", [condition, inner @ ..]) = (self.name().as_str(), &arguments[..]) else {
            return all.push(self);
        };
        let conditions: Vec<TokenStream> = [&self.conditions[..], &[condition.iter().cloned().collect()]].concat();
        for tokens in inner {
            Attribute { conditions: conditions.clone(), tokens: tokens.clone(), place: self.place }.flatten(all);
        }
    }

    /// The last word of its path.
    pub fn name(&self) -> String {
        last_word(&self.tokens)
    }

    /// What stands between the commas in its parentheses.
    pub fn arguments(&self) -> Vec<Vec<TokenTree>> {
        let Some(TokenTree::Group(list)) = self.tokens.last() else { return Vec::new() };
        let is_comma = |tree: &TokenTree| matches!(tree, TokenTree::Punct(mark) if mark.as_char() == ',');
        let trees: Vec<TokenTree> = list.stream().into_iter().collect();
        trees
            .split(is_comma)
            .filter(|part| !part.is_empty())
            .map(|part| ungrouped(part.iter().cloned().collect()))
            .collect()
    }

    /// The attribute as it was written.
    pub fn written(&self) -> TokenStream {
        self.with(self.tokens.iter().cloned().collect())
    }

    /// `other` as an attribute under the same conditions.
    pub fn with(&self, other: TokenStream) -> TokenStream {
        let conditions: &[TokenStream] = &self.conditions;
        if conditions.is_empty() { quote!(#[#other]) } else { quote!(#[cfg_attr(all(#(#conditions),*), #other)]) }
    }

    /// Whether it holds in every build.
    pub fn is_certain(&self) -> bool {
        self.conditions.is_empty()
    }
}

/// The last word of the path that `tokens` begin with.
pub fn last_word(tokens: &[TokenTree]) -> String {
    let in_path = |tree: &&TokenTree| matches!(tree, TokenTree::Ident(_)) || tree.to_string() == ":";
    tokens.iter().take_while(in_path).last().map(TokenTree::to_string).unwrap_or_default()
}

/// The trees of `stream`, without the invisible group around a fragment from `macro_rules!`.
fn ungrouped(stream: TokenStream) -> Vec<TokenTree> {
    match &Vec::from_iter(stream)[..] {
        [TokenTree::Group(group)] if group.delimiter() == Delimiter::None => ungrouped(group.stream()),
        trees => trees.to_vec(),
    }
}
