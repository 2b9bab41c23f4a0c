//! The three constructions of an automaton from an expression.

use super::bridge::{has_assertions, of_dfa, of_nfa};
use crate::alphabet::{Alphabet, Guard, SymbolSet};
use crate::automaton::{Nfa, NfaStateId};
use crate::construct::brzozowski::Derivatives;
use crate::construct::glushkov::{Guarded, Positions};
use crate::construct::terms::{Term, TermId, Terms};
use crate::construct::{self, Compiler};
use crate::course::Worksheet;
use crate::course::print::{shown, shown_symbols};
use crate::error::Result;
use crate::model::Construction;
use crate::model::expr::{Expr, Kind};
use crate::model::form::Automaton;

/// `expr` with each part that `construction` has no rule for replaced by its automaton.
fn prepared(expr: &Expr, construction: Construction, sheet: &Worksheet) -> Result<(Expr, Compiler)> {
    let mut compiler: Compiler = sheet.compiler(expr, construction);
    let plain: Expr = match expr.is_translator() || has_assertions(expr) {
        true => Expr::new(Kind::Automaton(sheet.minimal_dfa(expr)?)),
        false => compiler.plain(expr)?,
    };
    Ok((plain, compiler))
}

/// The position automaton: a start, a state for each occurrence of a symbol, and no ε-edges.
///
/// # Errors
/// If the expression is a translator, or is over a limit.
pub fn glushkov(expr: &Expr, sheet: &mut Worksheet) -> Result<Automaton> {
    let (plain, mut compiler) = prepared(expr, Construction::Glushkov, sheet)?;
    let positions: Positions = construct::glushkov::positions(&plain, &mut compiler.budget)?;
    let alphabet: Alphabet = sheet.alphabet;
    let name = |position: usize| match positions.symbols[position].as_single().and_then(char::from_u32) {
        Some(c) if c.is_ascii_alphabetic() => format!("{c}{}", position + 1),
        Some(c) if c.is_ascii_digit() => format!("{c}_{}", position + 1),
        _ => format!("p{}", position + 1),
    };
    let set =
        |members: &Guarded| members.iter().map(|&(position, _)| name(position)).collect::<Vec<String>>().join(", ");
    sheet.heading("Glushkov's construction");
    sheet.note(|| {
        let described = positions.symbols.iter().enumerate().map(|(position, symbols)| match symbols.as_single() {
            Some(symbol) if u8::try_from(symbol).is_ok_and(|byte| byte.is_ascii_alphanumeric()) => name(position),
            _ => format!("{}={}", name(position), shown_symbols(symbols, alphabet)),
        });
        format!("  positions: {}", described.collect::<Vec<String>>().join(" "))
    });
    sheet.note(|| format!("  first: {{{}}}\n  last: {{{}}}", set(&positions.ends.first), set(&positions.ends.last)));
    sheet.note(|| {
        let pairs = positions
            .neighbours
            .iter()
            .map(|&(one, next, _)| name(one) + if name(next).contains('_') { "·" } else { "" } + &name(next));
        format!("  neighbours: {}", pairs.collect::<Vec<String>>().join(" "))
    });
    let has_epsilon: &str = if positions.ends.nullable == Guard::NEVER { "no" } else { "yes, so the start accepts" };
    sheet.note(|| format!("  holds ε: {has_epsilon}"));
    Ok(of_nfa(&positions.nfa(alphabet), &|state| state.checked_sub(1).map_or_else(|| "q0".to_owned(), name)))
}

/// Thompson's automaton: one start, one accepting state, and ε-edges between the parts.
///
/// # Errors
/// If the expression is a translator, or is over a limit.
pub fn thompson(expr: &Expr, sheet: &mut Worksheet) -> Result<Automaton> {
    let (plain, mut compiler) = prepared(expr, Construction::Thompson, sheet)?;
    let alphabet: Alphabet = sheet.alphabet;
    sheet.heading("Thompson's construction: where each part starts and ends");
    let mut note = |part: &Expr, from: NfaStateId, to: NfaStateId| {
        sheet.note(|| format!("  q{} to q{}: {}", from.index(), to.index(), shown(part, &[], alphabet)))
    };
    let nfa: Nfa = construct::thompson::construct_observed(&plain, alphabet, &mut compiler.budget, &mut note)?;
    Ok(of_nfa(&nfa, &|state| format!("q{state}")))
}

/// The deterministic automaton whose states are the derivatives of `expr`, up to similarity.
///
/// # Errors
/// If the expression is a translator, or it or its automaton is over a limit.
pub fn brzozowski(expr: &Expr, sheet: &mut Worksheet) -> Result<Automaton> {
    let (plain, mut compiler) = prepared(expr, Construction::Brzozowski, sheet)?;
    let alphabet: Alphabet = sheet.alphabet;
    let Derivatives { dfa, terms, states } = construct::brzozowski::construct(&plain, alphabet, &mut compiler.budget)?;
    let automaton: Automaton = of_dfa(&dfa, "q");
    let written = |state: usize| {
        let term: TermId = states.get(state + 1).copied().unwrap_or(TermId::NOTHING);
        expr_of_term(&terms, term, &mut 2_000).map_or_else(|| "…".to_owned(), |expr| shown(&expr, &[], alphabet))
    };
    sheet.heading("Brzozowski's derivatives; those not listed are ∅");
    sheet.note(|| format!("  q0 = {}", written(0)));
    for edge in automaton.transitions() {
        sheet.note(|| {
            let by: String = shown_symbols(edge.letter.reads().unwrap_or(&SymbolSet::empty()), alphabet);
            format!("  d(q{})/d{by} = {} = q{}", edge.from, written(edge.to), edge.to)
        });
    }
    sheet.note(|| {
        let accepting: Vec<&str> = automaton.accepting().into_iter().map(|state| &*automaton.names[state]).collect();
        format!("  these hold ε, and accept: {{{}}}", accepting.join(", "))
    });
    Ok(automaton)
}

/// The expression of a term, unless it has more than `room` nodes or refers to an automaton.
pub(in crate::course) fn expr_of_term(terms: &Terms, mut id: TermId, room: &mut usize) -> Option<Expr> {
    let mut factors: Vec<Expr> = Vec::new();
    while let Term::Concat(head, rest) = *terms.get(id) {
        factors.push(expr_of_term(terms, head, room)?);
        id = rest;
    }
    *room = room.checked_sub(1)?;
    // ε goes last, as a textbook writes it.
    let mut each = |parts: &[TermId]| {
        let ordered = parts
            .iter()
            .filter(|&&part| part != TermId::EPSILON)
            .chain(parts.iter().filter(|&&part| part == TermId::EPSILON));
        ordered.map(|&part| expr_of_term(terms, part, room)).collect::<Option<Vec<Expr>>>()
    };
    factors.push(match terms.get(id) {
        Term::Empty(Guard::NEVER) => Expr::nothing(),
        Term::Empty(guard) => Expr::new(Kind::Empty(*guard)),
        Term::Symbols(symbols) => Expr::symbols(symbols.clone()),
        Term::Union(parts) => Expr::union(each(parts)?),
        Term::Intersection(parts) => Expr::intersection(each(parts)?),
        Term::Complement(part) => each(&[*part])?.pop()?.complement(),
        Term::Repeat(body, min, max) => each(&[*body])?.pop()?.repeat(*min, *max),
        Term::Concat(..) | Term::State(..) => return None,
    });
    Some(Expr::concat(factors))
}
