//! The two ways from an expression to a regular grammar.

use super::automaton::brzozowski;
use super::expression::classical;
use super::grammar::{Part, Rules, automaton_to_grammar, mirrored};
use super::print::{shown, shown_grammar};
use super::side::Side;
use super::worksheet::Worksheet;
use crate::alphabet::SymbolSet;
use crate::error::Result;
use crate::model::expr::{Expr, Kind};
use crate::model::form::{Grammar, Letter};

/// The expression whose right grammar, mirrored, is the grammar on `side` of `expr`.
fn facing_right(expr: &Expr, side: Side, sheet: &mut Worksheet) -> Result<Expr> {
    if side == Side::Right {
        return Ok(expr.clone());
    }
    sheet.heading("A left grammar is the mirror image of a right grammar for the reversed expression");
    expr.reversed()
}

/// A regular grammar with a nonterminal for each derivative of `expr`.
///
/// # Errors
/// If the expression is a translator, or has more derivatives than the budget for states.
pub fn derivative_grammar(expr: &Expr, side: Side, sheet: &mut Worksheet) -> Result<Grammar> {
    let derivatives = brzozowski(&facing_right(expr, side, sheet)?, sheet)?;
    Ok(mirrored(automaton_to_grammar(&derivatives, Side::Right, sheet)?, side))
}

/// A regular grammar built from the bottom up, by the union, product and star of grammars.
///
/// # Errors
/// If the expression is a translator, or it or the grammar is over a limit.
pub fn incremental_grammar(expr: &Expr, side: Side, sheet: &mut Worksheet) -> Result<Grammar> {
    let plain: Expr = classical(&facing_right(expr, side, sheet)?, sheet)?;
    plain.check_limits()?;
    let mut rules: Rules = Rules::new(sheet.budget(plain.size() as usize));
    sheet.heading("A grammar for each part, from the bottom up");
    let whole: Part = build(&plain, &mut rules, sheet)?;
    Ok(mirrored(rules.grammar(&whole), side))
}

fn build(expr: &Expr, rules: &mut Rules, sheet: &mut Worksheet) -> Result<Part> {
    let mut factors: Vec<Part> = Vec::new();
    match expr.kind() {
        Kind::Symbols(symbols) => factors.push(rules.atom(Some(Letter::new(symbols.clone())), false)?),
        Kind::Word(word) => {
            for &symbol in word {
                factors.push(rules.atom(Some(Letter::new(SymbolSet::single(symbol))), false)?);
            }
        }
        Kind::Concat(parts) => factors = parts.iter().map(|part| build(part, rules, sheet)).collect::<Result<_>>()?,
        Kind::Union(parts) => {
            let parts: Vec<Part> = parts.iter().map(|part| build(part, rules, sheet)).collect::<Result<_>>()?;
            factors.push(rules.union(parts)?);
        }
        Kind::Repeat { body, min, max } => {
            let copies: u32 = max.unwrap_or((*min).max(1));
            for copy in 0..copies {
                let part: Part = build(body, rules, sheet)?;
                let part: Part = if max.is_none() && copy + 1 == copies { rules.once_or_more(part)? } else { part };
                factors.push(if copy < *min { part } else { part.with_epsilon() });
            }
        }
        Kind::Empty(_) => {}
        _ => factors.push(rules.atom(None, false)?),
    }
    let mut factors = factors.into_iter();
    let first: Part = factors.next().map_or_else(|| rules.atom(None, true), Ok)?;
    let whole: Part = factors.try_fold(first, |before, next| rules.product(before, next))?;
    let alphabet = sheet.alphabet;
    sheet.note(|| format!("for {}\n{}", shown(expr, &[], alphabet), shown_grammar(&rules.grammar(&whole), alphabet)));
    Ok(whole)
}
