//! From any form to any other: which conversions to chain.
//!
//! A method, if one is asked for, is applied first, to whichever form it takes. The usual
//! conversions then lead from its result to the target.

use super::automaton::{brzozowski, drawn, glushkov, hopcroft, remove_epsilon, subsets, thompson};
use super::expression::simplify;
use super::grammar::{automaton_to_grammar, classify, grammar_to_automaton, regular_grammar};
use super::moore::moore;
use super::side::Side;
use super::solve::{
    arden, eliminate_extended, eliminate_nonterminals, eliminate_rules, eliminate_states, extended_equations,
    grammar_equations, incoming_equations, is_linear, outgoing_equations, solve_incoming, solve_outgoing,
};
use super::to_grammar::{derivative_grammar, incremental_grammar};
use super::translation::transducer;
use super::worksheet::Worksheet;
use crate::error::{Error, Result};
use crate::model::expr::Expr;
use crate::model::form::{Automaton, Equations, Form, Grammar};

/// What to convert to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Target {
    /// An automaton, which may be nondeterministic and have ε-edges.
    Nfa,
    /// An automaton without ε-edges.
    EpsilonFreeNfa,
    /// A deterministic automaton.
    Dfa,
    /// The minimal deterministic automaton, numbered canonically.
    MinimalDfa,
    /// A simplified expression.
    Expression,
    /// A regular grammar with rules `A -> aB`.
    RightGrammar,
    /// A regular grammar with rules `A -> Ba`.
    LeftGrammar,
    /// A system of equations.
    Equations,
    /// An automaton with outputs. A language becomes the translation that copies its strings.
    Transducer,
    /// A right-regular grammar with outputs.
    TranslationGrammar,
    /// A transducer whose outputs belong to its states.
    Moore,
}

/// A conversion that the way to a [`Target`] is to pass through.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// [`glushkov`]
    Glushkov,
    /// [`thompson`]
    Thompson,
    /// [`brzozowski`]
    Brzozowski,
    /// [`subsets`]
    Subsets,
    /// [`hopcroft`]
    Hopcroft,
    /// [`eliminate_nonterminals`] for a linear grammar, extended or not, and [`eliminate_states`] for anything else.
    Elimination,
    /// [`incoming_equations`], solved if the target is an expression.
    Incoming,
    /// [`outgoing_equations`], solved if the target is an expression.
    Outgoing,
    /// [`arden`]
    Arden,
    /// [`grammar_equations`], solved if the target is an expression.
    Equations,
    /// [`incremental_grammar`]
    Incremental,
    /// [`derivative_grammar`]
    Derivatives,
}

impl Method {
    /// Whether the method is a step on the way to `target`.
    pub fn leads_to(self, target: Target) -> bool {
        match self {
            Method::Glushkov | Method::Thompson | Method::Brzozowski | Method::Subsets | Method::Hopcroft => true,
            Method::Elimination | Method::Arden => target == Target::Expression,
            Method::Incoming | Method::Outgoing | Method::Equations => {
                matches!(target, Target::Expression | Target::Equations)
            }
            Method::Incremental | Method::Derivatives => matches!(target, Target::RightGrammar | Target::LeftGrammar),
        }
    }
}

/// Above this many symbols or names nobody follows the working, and the quickest way is taken.
const LARGE: usize = 5_000;

/// Converts `form` to `target`, by way of `method` if one is given.
///
/// ```
/// use regauto_core::course::{Format, Target, Worksheet, convert, print};
/// use regauto_core::{Alphabet, read_textbook};
///
/// let mut sheet = Worksheet::new(Alphabet::Unicode);
/// let grammar = read_textbook("S -> aS | b", Alphabet::Unicode)?.form;
/// let expression = convert(&grammar, Target::Expression, None, &mut sheet)?;
/// assert_eq!(print(&expression, Format::Text, &mut sheet)?, "a*b\n");
/// # Ok::<(), regauto_core::Error>(())
/// ```
///
/// # Errors
/// If the method does not lead to the target, a translation is to become a plain automaton, a
/// grammar is not regular, or the result is over a limit.
pub fn convert(form: &Form, target: Target, method: Option<Method>, sheet: &mut Worksheet) -> Result<Form> {
    if let Some(method) = method.filter(|method| !method.leads_to(target)) {
        return Err(Error::invalid(format!("the method {method:?} does not lead to the target {target:?}")));
    }
    if form.translates() && matches!(target, Target::Nfa | Target::EpsilonFreeNfa | Target::Dfa | Target::MinimalDfa) {
        return Err(Error::invalid("this is a translation, and an automaton without outputs cannot stand for it")
            .help("convert it to a transducer, or take the language that it reads with `inputs(…)`"));
    }
    let Some(method) = method else { return usual(form, target, sheet) };
    let side: Side = if target == Target::LeftGrammar { Side::Left } else { Side::Right };
    let solving: bool = target == Target::Expression;
    if let (Form::ExtendedAutomaton(automaton), Method::Incoming | Method::Outgoing | Method::Equations) =
        (form, method)
    {
        let side: Side = if method == Method::Incoming { Side::Left } else { Side::Right };
        let system: Equations = extended_equations(automaton, side, sheet);
        return Ok(if solving {
            Form::Expression(arden(&system, sheet)?.swap_remove(0))
        } else {
            Form::Equations(system)
        });
    }
    let automaton: Automaton = match method {
        Method::Glushkov => glushkov(&expression_of(form, sheet)?, sheet)?,
        Method::Thompson => thompson(&expression_of(form, sheet)?, sheet)?,
        Method::Brzozowski => brzozowski(&expression_of(form, sheet)?, sheet)?,
        Method::Subsets => subsets(&automaton_of(form, sheet)?, sheet)?,
        Method::Hopcroft if target == Target::MinimalDfa => automaton_of(form, sheet)?,
        Method::Hopcroft => hopcroft(&automaton_of(form, sheet)?, sheet)?,
        Method::Elimination => {
            return Ok(Form::Expression(match (form, linear(form, sheet)) {
                (_, Some((grammar, _))) => eliminate_nonterminals(grammar, sheet)?,
                (Form::ExtendedGrammar(_) | Form::ExtendedAutomaton(_), _) => written_out(form, sheet)?,
                _ => eliminate_states(&automaton_of(form, sheet)?, sheet)?,
            }));
        }
        Method::Incoming if solving => return solve_incoming(&automaton_of(form, sheet)?, sheet).map(Form::Expression),
        Method::Outgoing if solving => return solve_outgoing(&automaton_of(form, sheet)?, sheet).map(Form::Expression),
        Method::Incoming => return Ok(Form::Equations(incoming_equations(&automaton_of(form, sheet)?, sheet))),
        Method::Outgoing => return Ok(Form::Equations(outgoing_equations(&automaton_of(form, sheet)?, sheet))),
        Method::Arden => return Ok(Form::Expression(arden(&equations_of(form, sheet)?, sheet)?.swap_remove(0))),
        Method::Equations => {
            let system: Equations = match (form, linear(form, sheet)) {
                (Form::ExtendedGrammar(rules), _) if is_linear(rules) => rules.clone(),
                (_, Some((grammar, _))) => grammar_equations(grammar, sheet),
                _ => grammar_equations(&grammar_of(form, side, sheet)?, sheet),
            };
            return Ok(if solving {
                Form::Expression(arden(&system, sheet)?.swap_remove(0))
            } else {
                Form::Equations(system)
            });
        }
        Method::Incremental => {
            return incremental_grammar(&expression_of(form, sheet)?, side, sheet).map(Form::Grammar);
        }
        Method::Derivatives => return derivative_grammar(&expression_of(form, sheet)?, side, sheet).map(Form::Grammar),
    };
    usual(&Form::Automaton(automaton), target, sheet)
}

fn usual(form: &Form, target: Target, sheet: &mut Worksheet) -> Result<Form> {
    Ok(match target {
        Target::Nfa => Form::Automaton(automaton_of(form, sheet)?),
        Target::EpsilonFreeNfa => Form::Automaton(remove_epsilon(&automaton_of(form, sheet)?, sheet)?),
        Target::Dfa => {
            let automaton: Automaton = automaton_of(form, sheet)?;
            Form::Automaton(if automaton.is_deterministic() { automaton } else { subsets(&automaton, sheet)? })
        }
        Target::MinimalDfa if sheet.is_recording() || matches!(form, Form::Automaton(_)) => {
            Form::Automaton(hopcroft(&automaton_of(form, sheet)?, sheet)?)
        }
        Target::MinimalDfa => Form::Automaton(Automaton::from_dfa(&sheet.minimal_dfa(&form.meaning()?)?)),
        Target::Expression => Form::Expression(match form.as_expression() {
            Some(expr) if !expr.is_translator() => simplify(expr, sheet)?,
            _ => written_out(form, sheet)?,
        }),
        Target::RightGrammar => Form::Grammar(grammar_of(form, Side::Right, sheet)?),
        Target::LeftGrammar => Form::Grammar(grammar_of(form, Side::Left, sheet)?),
        Target::Equations => Form::Equations(equations_of(form, sheet)?),
        Target::Transducer => Form::Automaton(automaton_of(form, sheet)?.translating()),
        Target::Moore => Form::Moore(moore(&automaton_of(form, sheet)?, sheet)?),
        Target::TranslationGrammar => Form::Grammar(match linear(form, sheet) {
            Some((grammar, Side::Right)) if grammar.is_translation() => regular_grammar(grammar, sheet)?,
            _ => automaton_to_grammar(&automaton_of(form, sheet)?.translating(), Side::Right, sheet)?,
        }),
    })
}

/// The grammar that `form` is, and its side, if it is a linear one.
fn linear<'f>(form: &'f Form, sheet: &Worksheet) -> Option<(&'f Grammar, Side)> {
    let Form::Grammar(grammar) = form else { return None };
    classify(grammar, sheet.alphabet).side().map(|side| (grammar, side))
}

/// An expression as it stands, and any other form solved.
fn expression_of(form: &Form, sheet: &mut Worksheet) -> Result<Expr> {
    form.as_expression().cloned().map_or_else(|| written_out(form, sheet), Ok)
}

fn written_out(form: &Form, sheet: &mut Worksheet) -> Result<Expr> {
    /// Up to this many unknowns, the order in which they are written is a good one to remove them in.
    const FEW: usize = 12;
    match form {
        Form::Grammar(grammar) if grammar.names.len() <= FEW && linear(form, sheet).is_some() => {
            eliminate_nonterminals(grammar, sheet)
        }
        Form::Equations(system) if system.names.len() <= FEW && is_linear(system) => {
            Ok(arden(system, sheet)?.swap_remove(0))
        }
        Form::ExtendedGrammar(rules) if is_linear(rules) => eliminate_rules(rules, sheet),
        Form::ExtendedAutomaton(automaton) => eliminate_extended(automaton, sheet),
        Form::Grammar(_) | Form::Equations(_) | Form::ExtendedGrammar(_) if !form.translates() => {
            simplify(&form.meaning()?, sheet)
        }
        _ => eliminate_states(&automaton_of(form, sheet)?, sheet),
    }
}

pub(super) fn automaton_of(form: &Form, sheet: &mut Worksheet) -> Result<Automaton> {
    match form {
        Form::Automaton(automaton) => return Ok(automaton.clone()),
        Form::Moore(machine) => return Ok(machine.transducer()),
        _ => {}
    }
    if let Some((grammar, _)) = linear(form, sheet) {
        return grammar_to_automaton(grammar, sheet);
    }
    let expr: Expr = form.meaning()?;
    match drawn(&expr) {
        Some(automaton) => Ok(automaton),
        None if expr.is_translator() => transducer(&expr, sheet),
        None if expr.size() > LARGE as u64 => Ok(Automaton::from_dfa(&sheet.minimal_dfa(&expr)?)),
        None => glushkov(&expr, sheet),
    }
}

fn grammar_of(form: &Form, side: Side, sheet: &mut Worksheet) -> Result<Grammar> {
    match linear(form, sheet) {
        Some((grammar, own)) if own == side => regular_grammar(grammar, sheet),
        _ => automaton_to_grammar(&automaton_of(form, sheet)?, side, sheet),
    }
}

fn equations_of(form: &Form, sheet: &mut Worksheet) -> Result<Equations> {
    match (form, linear(form, sheet)) {
        (Form::Equations(system) | Form::ExtendedGrammar(system), _) => Ok(system.clone()),
        (Form::ExtendedAutomaton(automaton), _) => Ok(extended_equations(automaton, Side::Right, sheet)),
        (_, Some((grammar, _))) => Ok(grammar_equations(grammar, sheet)),
        _ => Ok(outgoing_equations(&automaton_of(form, sheet)?, sheet)),
    }
}
