//! Finds a variant that can never be chosen.

use super::automaton;
use crate::alphabet::Symbol;
use crate::automaton::{Dfa, product};
use crate::error::{Error, Result};
use crate::model::Options;
use crate::model::expr::Expr;
use crate::syntax::items::Name;

/// Checks that each of the `languages` has a string that no earlier one has. Where an automaton is over the budget, nothing
/// is proved of it.
pub fn check(names: &[&Name], languages: &[Expr], options: &Options) -> Result<()> {
    let mut earlier: Vec<(&Name, Dfa)> = Vec::new();
    for (&name, language) in names.iter().zip(languages) {
        let Some(own) = automaton(language, options) else { continue };
        let never = |why: String| Error::invalid(format!("`{}` can never be chosen: {why}", name.text)).at(name.place);
        let word: Vec<Symbol> =
            own.shortest_word().ok_or_else(|| never("it matches nothing".to_owned()).help("check its pattern"))?;
        if let Some((taker, _)) = earlier.iter().find(|(_, other)| other.accepts_symbols(&word)) {
            let without = |rest: Dfa, (_, other): &(&Name, Dfa)| {
                product::difference(&rest, other, &mut rest.product_budget(other)).map(|rest| rest.minimized())
            };
            if earlier.iter().try_fold(own.clone(), without).is_ok_and(|rest| rest.shortest_word().is_none()) {
                let (word, taker): (String, &str) = (options.alphabet.quote(&word), &taker.text);
                return Err(never(format!("it matches {word}, but so does `{taker}`, which comes first")).help(
                    format!("the first variant that matches is taken: move this one above `{taker}`, or remove it"),
                ));
            }
        }
        earlier.push((name, own));
    }
    Ok(())
}
