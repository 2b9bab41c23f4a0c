//! Decides an `assert` item.

use crate::alphabet::{Alphabet, Symbol};
use crate::automaton::{Dfa, product};
use crate::compile::scope::Scope;
use crate::construct::Compiler;
use crate::error::{Error, Result};
use crate::model::expr::Expr;
use crate::syntax::items::{Item, ItemKind, Relation};
use crate::transducer;

/// Reports the claim if it is false. `None` if it is false or could not be decided.
pub(super) fn check(scope: &mut Scope, number: usize, item: &Item) -> Option<()> {
    let ItemKind::Claim(left, relation, right) = &item.kind else { return None };
    let alphabet: Alphabet = scope.inferred_alphabet(number);
    let sides: [Option<Expr>; 2] = [left, right].map(|side| scope.expression(item, side, alphabet));
    let [Some(one), Some(other)] = sides else { return None };
    let mut compiler: Compiler = Compiler::with_options(&item.attributes.options, one.size() + other.size());
    compiler.alphabet = alphabet;
    scope.check(
        item,
        decide(&one, *relation, &other, &mut compiler).map_err(|error| error.at(left.place.to(right.place))),
    )
}

fn decide(left: &Expr, relation: Relation, right: &Expr, compiler: &mut Compiler) -> Result<()> {
    let difference: Option<String> = if left.is_translator() || right.is_translator() {
        transducer::describe_difference(left, right, relation == Relation::Subset, compiler)?
    } else {
        describe_difference(left, right, relation == Relation::Subset, compiler)?
    };
    match (relation, difference) {
        (Relation::Different, None) => Err(Error::invalid("assertion failed: the two sides mean the same")),
        (Relation::Equal | Relation::Subset, Some(difference)) => {
            Err(Error::invalid(format!("assertion failed: {difference}")))
        }
        _ => Ok(()),
    }
}

/// A sentence on a shortest string that is in one side only; only the left if `subset`.
fn describe_difference(left: &Expr, right: &Expr, subset: bool, compiler: &mut Compiler) -> Result<Option<String>> {
    let (left, right): (Dfa, Dfa) = (compiler.whole_input(left)?, compiler.whole_input(right)?);
    let apart: Dfa =
        if subset { product::difference } else { product::symmetric_difference }(&left, &right, &mut compiler.budget)?;
    Ok(apart.shortest_word().map(|word: Vec<Symbol>| {
        let (has, lacks): (&str, &str) =
            if left.accepts_symbols(&word) { ("left", "right") } else { ("right", "left") };
        format!("{} is in the {has} side and not in the {lacks}", compiler.alphabet.quote(&word))
    }))
}
