//! A rule, and the automata that it comes to.

use crate::alphabet::{Guard, Side, Sides};
use crate::automaton::{Dfa, Machine, StateId};
use crate::construct::Compiler;
use crate::error::{Error, Place, Result};
use crate::look_around::{Case, cases, starting_with};
use crate::model::expr::{Context, Direction, Expr, Kind};
use crate::util::typed_id;

typed_id! {
    /// A rule's position in its lexer. The lower number wins a tie.
    RuleNumber
}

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
    /// Whether only the longest string of `target` at a position counts, as for a lazy pattern.
    pub longest_only: bool,
    /// What must stand around that.
    pub contexts: Vec<Context<Expr>>,
}

/// The strings of a rule that share one condition on what follows. Most rules are one part.
#[derive(Clone, Debug)]
pub(super) struct Part {
    pub rule: RuleNumber,
    pub mode: usize,
    pub strings: Dfa,
    /// The automata that must accept the input before the token, or if true must not.
    pub behind: Vec<(Dfa, bool)>,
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
        let has_before: bool = self.contexts.iter().any(|context| context.direction == Direction::Ahead);
        let looks_around: bool =
            self.target.looks_around() || self.contexts.iter().any(|context| context.language.looks_around());
        if self.longest_only && has_before && looks_around {
            return Err(Error::invalid(format!(
                "{} has a lazy repeat, look-around and a `before` context",
                self.title
            ))
            .help("write the context as look-ahead at the end of the pattern"));
        }
        let cases: Vec<Case> = cases(&self.target, &self.contexts, compiler)?;
        let each = cases.iter().map(|case| self.parts_of(case, self.longest_only && has_before, compiler));
        Ok(each.collect::<Result<Vec<Vec<Part>>>>()?.concat())
    }

    fn parts_of(&self, case: &Case, longest_only: bool, compiler: &mut Compiler) -> Result<Vec<Part>> {
        let strings: Dfa = compiler.minimal_dfa(&case.target)?;
        let machine: &Machine<Sides> = strings.machine();
        if machine.starts.iter().any(|start| machine.verdicts[start.index()] != Sides::NONE) {
            let empty: String = compiler.alphabet.quote(&[]);
            return Err(Error::invalid(format!(
                "{} matches the empty string, {empty}, so the lexer could stand still",
                self.title
            ))
            .help("a token needs at least one symbol: write `+` for `*`, or end the expression with `- \"\"`"));
        }
        let mut behind: Vec<(Dfa, bool)> = Vec::new();
        for (language, negated) in &case.behind {
            behind.push((compiler.minimal_dfa(language)?, *negated));
        }
        let part = |strings: Dfa, ahead: Option<Dfa>| Part {
            rule: self.number,
            mode: self.mode,
            strings,
            behind: behind.clone(),
            ahead,
        };
        let Some(ahead) = &case.ahead else {
            return Ok(vec![part(strings, None)]);
        };
        let ahead: Dfa = compiler.minimal_dfa(ahead)?;
        if !longest_only {
            return Ok(vec![part(strings, Some(ahead))]);
        }
        // A shorter match must not step in where the context of the longest fails.
        let mut parts: Vec<Part> = Vec::new();
        for end in machine.transitions.states().filter(|state| machine.verdicts[state.index()] != Sides::NONE) {
            compiler.budget.spend(100 * machine.transitions.edge_count())?;
            let no_longer: Expr =
                starting_with(Expr::new(Kind::Automaton(going_on(machine, end))), true, compiler.alphabet);
            let both: Expr = Expr::intersection([Expr::new(Kind::Automaton(ahead.clone())), no_longer]);
            parts.push(part(ending_in(machine, end), Some(compiler.minimal_dfa(&both)?)));
        }
        Ok(parts)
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

/// The strings that `machine` accepts in the state `end`.
fn ending_in(machine: &Machine<Sides>, end: StateId) -> Dfa {
    let mut only: Machine<Sides> = machine.clone().map(|_| Sides::NONE);
    only.verdicts[end.index()] = machine.verdicts[end.index()];
    Dfa::from_machine(only.minimized())
}

/// The non-empty strings that `machine` accepts from the state `from`.
fn going_on(machine: &Machine<Sides>, from: StateId) -> Dfa {
    let mut rest: Machine<Sides> = machine.clone();
    rest.starts = vec![rest.push(Sides::NONE, machine.transitions.row(from)); Side::COUNT];
    Dfa::from_machine(rest.minimized())
}
