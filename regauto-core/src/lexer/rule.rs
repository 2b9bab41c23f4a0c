//! A rule, and the automata that it comes to.

use crate::alphabet::{Guard, Side, Sides};
use crate::automaton::{Dfa, Machine, StateId};
use crate::construct::Compiler;
use crate::contexts::{Case, cases, starting_with};
use crate::error::{Error, Place, Result};
use crate::longest_match::RuleNumber;
use crate::model::expr::{Context, Expr, Kind};
use crate::syntax::pattern::literal_advice;
use crate::util::Gather;

/// One rule, with its names looked up.
#[derive(Clone, Debug)]
pub struct Rule {
    /// Its position in the lexer.
    pub number: RuleNumber,
    /// What messages call it.
    pub title: String,
    /// Where errors point.
    pub place: Place,
    /// The number of its mode.
    pub mode: usize,
    /// What it matches.
    pub target: Expr,
    /// What must stand around that.
    pub contexts: Vec<Context<Expr>>,
    /// Whether only some builds have it.
    pub is_conditional: bool,
    /// The text of its pattern, if it is just one and may have been meant as literal text.
    pub as_literal: Option<String>,
}

/// The strings of a rule that share one condition on what follows. Most rules are one part.
#[derive(Clone, Debug)]
pub(super) struct Part {
    pub rule: RuleNumber,
    pub mode: usize,
    pub strings: Dfa,
    /// The languages that must hold the input before the token, or if true must not.
    pub behind: Vec<(Expr, bool)>,
    /// What all the input after the token must be.
    pub ahead: Option<Dfa>,
}

impl Part {
    /// Whether it matches its strings wherever they stand.
    pub fn is_plain(&self) -> bool {
        self.behind.is_empty() && self.ahead.is_none() && !self.strings.has_assertions()
    }
}

impl Rule {
    pub(super) fn parts(&self, compiler: &mut Compiler) -> Result<Vec<Part>> {
        cases(&self.target, &self.contexts, compiler)?.iter().gather_map(|case| self.part(case, compiler))
    }

    /// Whether it depends on more than one symbol around its match.
    pub(super) fn has_context(&self) -> bool {
        !self.contexts.is_empty() || self.target.looks_around()
    }

    /// `error`, with the way to say what was probably meant.
    pub(super) fn with_advice(&self, error: Error) -> Error {
        self.as_literal.iter().map(|text| literal_advice(text)).fold(error, Error::help)
    }

    fn part(&self, case: &Case, compiler: &mut Compiler) -> Result<Part> {
        let strings: Dfa = compiler.minimal_dfa(&case.target)?;
        let ahead: Option<Dfa> = case.ahead.as_ref().map(|ahead| compiler.minimal_dfa(ahead)).transpose()?;
        let machine: &Machine<Sides> = strings.machine();
        // Only at the end of the input may a token be empty.
        let before_a_symbol = |start: &StateId| {
            Side::ALL.iter().any(|&side| side != Side::Edge && machine.verdicts[start.index()].contains(side))
        };
        if machine.starts.iter().any(before_a_symbol)
            && ahead.as_ref().is_none_or(|rests| rests.machine().transitions.edge_count() > 0)
        {
            let empty: String = compiler.alphabet.quote(&[]);
            let error: Error = Error::invalid(format!(
                "{} matches the empty string, {empty}, so the lexer could stand still",
                self.title
            ));
            return Err(self
                .with_advice(error)
                .help("a token needs at least one symbol: write `+` for `*`, or end the expression with `- \"\"`"));
        }
        Ok(Part { rule: self.number, mode: self.mode, strings, behind: case.behind.clone(), ahead })
    }
}

/// What all the input after a token must be, if it starts with one of `sides` and is in `ahead`.
pub(super) fn condition(sides: Sides, ahead: Option<&Dfa>, compiler: &mut Compiler) -> Result<Dfa> {
    let guarded: Expr = starting_with(Expr::new(Kind::Empty(Guard::ahead(sides))), false, compiler.alphabet);
    match ahead {
        Some(ahead) if sides == Sides::ALL => Ok(ahead.clone()),
        Some(ahead) => compiler.minimal_dfa(&Expr::intersection([guarded, Expr::new(Kind::Automaton(ahead.clone()))])),
        None => compiler.minimal_dfa(&guarded),
    }
}
