//! The driver from a translator's expression to its deterministic machine, and comparisons.

use super::bimachine::bimachine;
use super::deterministic::Deterministic;
use super::determinize::{Outcome, determinize};
use super::functional::ambiguity;
use super::graph::Transducer;
use super::marks::Calls;
use super::real_time::RealTime;
use super::valid_text::require_text;
use crate::alphabet::{Alphabet, Symbol};
use crate::automaton::{Dfa, product};
use crate::construct::Compiler;
use crate::error::{Error, ErrorKind, Result};
use crate::limits::Budget;
use crate::model::expr::{Expr, Kind};

/// A translator that has been shown to be a function.
#[derive(Clone, Debug)]
pub struct Translation {
    /// Minimal and without look-ahead if the function is subsequential and that form is not huge.
    pub machine: Deterministic,
    /// The minimal automaton of the inputs that it accepts.
    pub domain: Dfa,
}

impl Translation {
    /// Compiles `expr`. An input with two outputs is an error that shows them.
    pub fn new(expr: &Expr, compiler: &mut Compiler) -> Result<Translation> {
        if let Some(&place) = Calls::of(expr)?.0.first() {
            return Err(Error::invalid("only a compiled program can run a closure, or an output with groups").at(place));
        }
        Translation::marked(expr, &Calls::default(), compiler)
    }

    /// The same with marks for `calls`, which are those of `expr`.
    pub(super) fn marked(expr: &Expr, calls: &Calls, compiler: &mut Compiler) -> Result<Translation> {
        let transducer: Result<Transducer> = Transducer::marked(expr, calls, compiler);
        transducer.and_then(|built| Translation::build(expr, built, calls, compiler)).map_err(for_translators)
    }

    fn build(expr: &Expr, mut transducer: Transducer, calls: &Calls, compiler: &mut Compiler) -> Result<Translation> {
        match transducer.alphabet {
            Alphabet::Unicode => require_text(&transducer, &mut compiler.budget)?,
            Alphabet::Bytes if calls.0.is_empty() => {}
            Alphabet::Bytes => transducer.escape_marks(&mut compiler.budget)?,
        }
        let (rewrites, budget): (bool, &mut Budget) = (only_rewrites(expr), &mut compiler.budget);
        let machine: Deterministic = minimal_machine(&mut transducer, rewrites, budget)?;
        budget.check_minimal(machine.rows.len())?;
        let domain: Dfa =
            if rewrites { Dfa::universal(transducer.alphabet) } else { transducer.domain(budget)?.whole_input() };
        Ok(Translation { machine, domain })
    }
}

/// Whether `expr` gives every input exactly one output by construction.
fn only_rewrites(expr: &Expr) -> bool {
    match expr.kind() {
        Kind::Rewrite(_) => true,
        Kind::Compose(first, second) => only_rewrites(first) && only_rewrites(second),
        _ => false,
    }
}

fn require_function(machine: &RealTime, budget: &mut Budget) -> Result<()> {
    ambiguity(machine, budget)?.map_or(Ok(()), |ambiguity| Err(ambiguity.error(machine.partition.alphabet())))
}

/// The machine of `transducer`, whose outputs are of no use afterwards. Unless it `is_function` by construction, that is checked.
pub(super) fn minimal_machine(
    transducer: &mut Transducer,
    is_function: bool,
    budget: &mut Budget,
) -> Result<Deterministic> {
    let real_time: RealTime = RealTime::new(transducer, budget)?;
    // As formulas, long outputs take four times the memory of their codes.
    for edge in transducer.edges.iter_mut().flatten().filter(|edge| edge.output.len() > 4) {
        edge.output = Vec::new();
    }
    deterministic(&real_time, is_function, budget)?.minimized(budget)
}

fn deterministic(machine: &RealTime, is_function: bool, budget: &mut Budget) -> Result<Deterministic> {
    // Holding back fixed text can take a state for every text, where looking ahead takes few.
    let modest: usize = 2_000 + 4 * machine.rows.len();
    let outcome: Outcome = determinize(machine, modest, budget)?;
    if !is_function && !matches!(outcome, Outcome::Done(_, false)) {
        require_function(machine, budget)?;
    }
    match outcome {
        Outcome::Done(sequential, _) => Ok(*sequential),
        Outcome::Unbounded => bimachine(machine, budget),
        Outcome::TooLarge => {
            bimachine(machine, &mut budget.clone()).or_else(|error| match determinize(machine, usize::MAX, budget)? {
                Outcome::Done(sequential, _) => Ok(*sequential),
                _ => Err(error),
            })
        }
    }
}

/// Replaces the advice on a spent budget, which is written for languages.
pub(super) fn for_translators(error: Error) -> Error {
    if error.kind() != ErrorKind::Limit || !error.message().contains("the automaton") {
        return error;
    }
    Error::limit(error.message())
        .help("a translator's states multiply with each `>>`, each context, and each counted repeat that it has to look past")
        .help("apply the stages one after another as separate items, lower the counts, or raise the budget with `#[max_states = N]`")
}

/// An input that two translators treat differently.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Difference {
    /// A shortest such input.
    pub input: Vec<Symbol>,
    /// What the left and the right one write, or `None` for one that rejects it.
    pub outputs: [Option<Vec<Symbol>>; 2],
}

/// A shortest input that the two translate differently; if `subset`, among those that the left
/// one accepts. Both must be functions.
pub fn difference(left: &Expr, right: &Expr, subset: bool, compiler: &mut Compiler) -> Result<Option<Difference>> {
    // Two functions agree where both are defined exactly if their union is a function.
    let union: Transducer = Transducer::for_user(&Expr::union([left.clone(), right.clone()]), "`assert`", compiler)
        .map_err(for_translators)?;
    let sides: [Translation; 2] = [Translation::new(left, compiler)?, Translation::new(right, compiler)?];
    let apart = if subset { product::difference } else { product::symmetric_difference };
    let in_one: Option<Vec<Symbol>> = apart(&sides[0].domain, &sides[1].domain, &mut compiler.budget)?.shortest_word();
    let in_both =
        ambiguity(&RealTime::new(&union, &mut compiler.budget)?, &mut compiler.budget).map_err(for_translators)?;
    let input: Option<Vec<Symbol>> = in_one.into_iter().chain(in_both.map(|found| found.input)).min_by_key(Vec::len);
    Ok(input.map(|input| Difference { outputs: sides.map(|side| side.machine.run(&input)), input }))
}
