//! The tables of a `translator` item, and the choice of its kernels.

mod direct;
pub(crate) mod prefilter;
mod rules;
mod tables;

use std::fmt;
use std::sync::Arc;

use regauto_tables::transducer::owned::{Direct, Events, Transducer};

use super::deterministic::Deterministic;
use super::marks::Calls;
use super::translation::{Translation, for_translators};
use crate::alphabet::{Alphabet, Partition};
use crate::automaton::Dfa;
use crate::construct::Compiler;
use crate::error::{Error, ErrorKind, Place, Result};
use crate::lexer::idle_rules;
use crate::limits::Budget;
use crate::model::Options;
use crate::model::expr::{Expr, Kind};
use crate::tables::{ByteSet, Image, Summary, Write, acceptor, diagnosis};
use crate::util::Gather;

/// The tables of a `translator`.
#[derive(Clone, Debug)]
pub struct TranslatorPlan {
    /// The machine and its kernels.
    pub tables: Image,
    /// For saying where and why an input is rejected.
    pub diagnosis: Image,
    /// Whether every input is accepted.
    pub total: bool,
    /// The bytes that a feeder must have room for, unless the input that it would hold back has no known bound.
    pub least_room: Option<usize>,
    /// Where its closures stand, in the order of their numbers.
    pub calls: Vec<Place>,
    /// The steps of work that it took.
    pub steps: u64,
    /// What was chosen.
    pub summary: Summary,
    /// One for each rule of a `rewrite` that can never win.
    pub warnings: Vec<Error>,
    /// What the images were made from.
    pub origin: Origin,
}

/// The automata of a translator, and its tables before they become an image.
#[derive(Clone)]
pub struct Origin {
    /// The machine, and the inputs that the translator accepts.
    pub translation: Translation,
    /// The tables.
    pub tables: Transducer,
    /// The classes that the rules read, if it runs as a lexer.
    pub rule_classes: Option<Arc<Partition>>,
}

impl fmt::Debug for Origin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Origin").field("translation", &self.translation).finish_non_exhaustive()
    }
}

impl TranslatorPlan {
    /// The plan for `expr`: one machine, or for a `rewrite` that suits it or is too large for that, a lexer.
    pub fn new(expr: &Expr, options: &Options) -> Result<TranslatorPlan> {
        let (calls, compiler) = (Calls::of(expr)?, || Compiler::with_options(options, expr.size()));
        let as_machine = || {
            let mut own: Compiler = compiler();
            let translation: Translation = Translation::marked(expr, &calls, &mut own)?;
            let plan: TranslatorPlan =
                TranslatorPlan::of_machine(translation, &calls, options.is_compact(), &mut own.budget)?;
            // Warnings have a budget of their own, and running out of that is no error.
            let mut own: Compiler = compiler();
            let warnings = rules::rewrites(expr).into_iter().map_while(|written| idle_rules(written, &mut own).ok());
            Ok(TranslatorPlan { warnings: warnings.flatten().gather(), ..plan })
        };
        let Kind::Rewrite(written) = expr.kind() else {
            return as_machine().map_err(|error| rules::with_advice(error, expr));
        };
        let as_lexer = || rules::plan(written, &calls, &mut compiler()).map_err(for_translators);
        let [first, second]: [&dyn Fn() -> Result<TranslatorPlan>; 2] =
            if rules::suit_a_lexer(written, options.alphabet) {
                [&as_lexer, &as_machine]
            } else {
                [&as_machine, &as_lexer]
            };
        first().or_else(|error| if error.kind() == ErrorKind::Limit { second().or(Err(error)) } else { Err(error) })
    }

    /// `compact` keeps to the plain table.
    fn of_machine(
        translation: Translation,
        calls: &Calls,
        compact: bool,
        budget: &mut Budget,
    ) -> Result<TranslatorPlan> {
        let machine: &Deterministic = &translation.machine;
        let (plain, actions) = tables::machine(machine, budget).map_err(for_translators)?;
        let (direct, changed): (Direct, Option<ByteSet>) =
            if compact { (Direct::None, None) } else { direct::direct(machine) };
        let (records, prefilters): (Vec<u8>, Vec<Events>) = match changed {
            Some(changed) => (Vec::new(), vec![prefilter::events(0, changed, &[])]),
            None if compact => (Vec::new(), Vec::new()),
            None => (tables::records(machine, &actions), prefilter::prefilters(machine)),
        };

        let mut kernels: Vec<String> = vec![match &machine.lookahead {
            Some(lookahead) => format!("bimachine with {} states of look-ahead", lookahead.state_count() - 1),
            None => "subsequential".to_owned(),
        }];
        kernels.push(String::from(match direct {
            _ if compact => "plain table walk",
            Direct::None => "fixed-width stores",
            Direct::Map(_) => "direct map of bytes",
            Direct::Short { .. } | Direct::Long(_) => "fixed-width stores for each byte",
            Direct::Characters(_) => "fixed-width stores for each character",
            Direct::Rows(_) => "fixed-width stores for each state and byte",
        }));
        if !prefilters.is_empty() && !matches!(direct, Direct::Map(_)) {
            kernels.push("vector skips over copied bytes".to_owned());
        }
        let marked: bool = !calls.0.is_empty();
        let copies: Vec<u8> = match &direct {
            Direct::Rows(rows) if plain.bare && !marked && !prefilters.is_empty() => direct::copies(rows, plain.states),
            _ => Vec::new(),
        };
        let prefilters = std::array::from_fn(|number| prefilters.get(number).cloned());
        let tables = Transducer { machine: plain, records, direct, copies, prefilters, marked, rules: None };
        let size: (usize, usize) = (machine.rows.len(), machine.partition.class_count());
        let origin: Origin = Origin { translation, tables, rule_classes: None };
        TranslatorPlan::of_origin(origin, calls, size, kernels.join("; "), budget)
    }

    fn of_origin(
        origin: Origin,
        calls: &Calls,
        (states, classes): (usize, usize),
        kernel: String,
        budget: &Budget,
    ) -> Result<TranslatorPlan> {
        let domain: &Dfa = &origin.translation.domain;
        let (tables, diagnosis): (Image, Image) = (origin.tables.image(), diagnosis(acceptor(domain)?, domain));
        let summary: Summary = Summary::new(states, classes, kernel, &[&tables, &diagnosis])?;
        let total: bool = *domain == Dfa::universal(domain.alphabet());
        let (calls, steps): (Vec<Place>, u64) = (calls.0.clone(), budget.steps_taken());
        let Transducer { machine, marked, .. } = &origin.tables;
        let least_room: Option<usize> =
            (machine.lookahead.is_none() && !marked).then(|| room_for(machine.reach, domain.alphabet()));
        Ok(TranslatorPlan { tables, diagnosis, total, least_room, calls, steps, summary, warnings: Vec::new(), origin })
    }
}

/// The bytes that so many `symbols` and one more may take.
fn room_for(symbols: usize, alphabet: Alphabet) -> usize {
    (symbols + 1) * if alphabet == Alphabet::Unicode { 4 } else { 1 }
}
