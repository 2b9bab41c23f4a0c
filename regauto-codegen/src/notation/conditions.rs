//! The `#[cfg]`s inside a lexer.
//!
//! A macro cannot tell which hold. So it calls itself once for each way that a few of them could turn out, each
//! call under that condition and with those verdicts. The compiler keeps one call.

use proc_macro2::TokenStream;
use quote::quote;
use regauto_core::unstable::error::Place;
use regauto_core::unstable::limits::MAX_CONDITIONS;
use regauto_core::unstable::syntax::items::{Delimiter, Document, ItemKind, Token, TokenKind};
use regauto_core::unstable::util::Interner;
use regauto_core::{Error, ErrorKind};

use super::attributes::Attribute;
use crate::trees::Trees;

/// How many are settled by one call. Each call counts towards the compiler's recursion limit.
const AT_ONCE: usize = 4;

/// The conditions of one invocation.
pub struct Conditions {
    /// Each distinct one.
    predicates: Vec<TokenStream>,
    /// Each attribute, and the number of its predicate.
    attributes: Vec<(Place, usize)>,
}

impl Conditions {
    pub fn of(document: &Document, trees: &Trees) -> Result<Conditions, Error> {
        let (mut predicates, mut attributes, mut spellings) = (Vec::new(), Vec::new(), Interner::<String>::default());
        for item in &document.items {
            let ItemKind::Lexer(lexer) = &item.kind else { continue };
            for &place in &lexer.open_conditions {
                let arguments =
                    Attribute::all(trees, &[(String::new(), place)]).into_iter().flat_map(|own| own.arguments());
                let predicate: TokenStream = arguments.flatten().collect();
                let number: usize = spellings.intern(&predicate.to_string()) as usize;
                if number == MAX_CONDITIONS {
                    let message: String =
                        format!("this invocation's lexers are over the limit of {MAX_CONDITIONS} different `#[cfg]`s");
                    return Err(Error::new(ErrorKind::Limit, message).at(place));
                }
                predicates.extend((number == predicates.len()).then_some(predicate));
                attributes.push((place, number));
            }
        }
        Ok(Conditions { predicates, attributes })
    }

    /// The calls that settle the next few conditions, unless `verdicts` are all.
    pub fn calls(&self, verdicts: &[bool], runtime: &TokenStream, input: &TokenStream) -> Option<TokenStream> {
        let next: &[TokenStream] = self.predicates.get(verdicts.len()..)?.chunks(AT_ONCE).next()?;
        let call = |outcome: usize| {
            let new: Vec<bool> = (0..next.len()).map(|bit| outcome >> bit & 1 != 0).collect();
            let tests = next.iter().zip(&new).map(|(own, &holds)| if holds { quote!(#own) } else { quote!(not(#own)) });
            quote!(#[cfg(all(#(#tests),*))] #runtime::__private::expand! { #(#verdicts)* #(#new)* #runtime; #input })
        };
        Some((0..1 << next.len()).map(call).collect())
    }

    /// Gives each its verdict among `tokens`.
    pub fn settle(&self, verdicts: &[bool], tokens: &mut [Token]) {
        let settled: Vec<(Place, bool)> =
            self.attributes.iter().map(|&(place, number)| (place, verdicts[number])).collect();
        settle(&settled, tokens);
    }
}

/// Writes `cfg(true)` or `cfg(false)` for the attribute at each of the `settled` places among `tokens`.
pub fn settle(settled: &[(Place, bool)], tokens: &mut [Token]) {
    for Token { kind, place } in tokens {
        let TokenKind::Group(delimiter, inner) = kind else { continue };
        let own = settled.iter().find(|(attribute, _)| attribute.start < place.start && attribute.end == place.end);
        match own.filter(|_| *delimiter == Delimiter::Brackets) {
            Some((_, holds)) => {
                let token = |kind: TokenKind| Token { kind, place: *place };
                let verdict: Token = token(TokenKind::Word(holds.to_string()));
                *inner = vec![
                    token(TokenKind::Word("cfg".to_owned())),
                    token(TokenKind::Group(Delimiter::Parentheses, vec![verdict])),
                ];
            }
            None => settle(settled, inner),
        }
    }
}
