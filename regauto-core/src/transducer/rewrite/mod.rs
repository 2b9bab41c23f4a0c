//! `rewrite { … }` as a transducer with exactly one path for each input.
//!
//! The transducer guesses where matches start and end, and carries what must be true for each guess
//! to be the leftmost and longest: the attempts that must never match, and promises about the text
//! to come. A wrong guess runs into a contradiction and dies. Contexts see only the text that the
//! `rewrite` itself reads, while assertions also see its neighbours.

mod promises;
mod rules;

use self::rules::{Attempt, Rule, Rules};
use super::formula::{Formula, Part};
use super::graph::{Transducer, Trigger};
use super::marks::Calls;
use super::pieces;
use super::unhex::Half;
use crate::alphabet::{ClassId, Guard, Side, Sides, SymbolSet};
use crate::automaton::StateId;
use crate::construct::Compiler;
use crate::error::Result;
use crate::limits::Budget;
use crate::model::expr::{Expr, RewriteRule};
use crate::util::{FastMap, Interner, PushAll, insert_sorted};

/// The states around all others: where the text starts, and where it ends.
const ENDS: usize = 2;

/// What is known and what has been guessed at one position.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Situation {
    before: Side,
    /// A guess, if assertions tell sides apart.
    next: Side,
    behind: StateId,
    /// The match being read, and the number of its style.
    matching: Option<(Attempt, usize)>,
    half: Half,
    /// Whether the insertions have had their turn here.
    has_inserted: bool,
    /// Attempts that must not match at any later position, ascending.
    failing: Vec<Attempt>,
    promises: Vec<StateId>,
}

/// What each style writes for each class, after each half of a pair of digits.
type Parts = FastMap<(usize, ClassId, Half), Vec<(Part, Half)>>;

struct Builder<'a> {
    rules: Rules,
    budget: &'a mut Budget,
    sides: Vec<Side>,
    sets: Vec<SymbolSet>,
    parts: Parts,
    situations: Interner<Situation>,
    built: Transducer,
}

/// The transducer of `rules`, not yet trimmed.
pub(super) fn transducer(rules: &[RewriteRule<Expr>], calls: &Calls, compiler: &mut Compiler) -> Result<Transducer> {
    let rules: Rules = Rules::new(rules, calls, compiler)?;
    let mut builder: Builder<'_> = Builder {
        sides: rules.classes.groups.leaders(),
        sets: rules.classes.partition.sets(),
        rules,
        parts: FastMap::default(),
        situations: Interner::default(),
        built: Transducer::empty(compiler.alphabet),
        budget: &mut compiler.budget,
    };
    let (start, end): (usize, usize) = (builder.built.add_state(), builder.built.add_state());
    (builder.built.starts, builder.built.accepting[end]) = (vec![start], true);
    for before in builder.sides.clone() {
        let behind: StateId = builder.rules.behind.starts[before as usize];
        let outset = Situation {
            before,
            next: before,
            behind,
            matching: None,
            half: None,
            has_inserted: false,
            failing: Vec::new(),
            promises: Vec::new(),
        };
        let guard: Guard = Guard::behind(builder.rules.classes.groups.group(before));
        for to in builder.arrive(outset)? {
            builder.built.add_edge(start, Trigger::Empty(guard), Vec::new(), to, builder.budget)?;
        }
    }
    let mut from: usize = ENDS;
    while let Some(situation) = builder.situations.take_next() {
        match situation.matching {
            Some((attempt, style)) => builder.go_on_matching(from, &situation, attempt, style)?,
            None => builder.scan(from, &situation, end)?,
        }
        from += 1;
    }
    Ok(builder.built)
}

impl Builder<'_> {
    /// The state for `situation`, unless its promises contradict each other.
    fn state(&mut self, situation: Situation) -> Result<Option<usize>> {
        self.budget.spend(48 + 8 * situation.failing.len() + 4 * situation.promises.len())?;
        if !self.rules.promises.are_compatible(&situation.promises, self.budget)? {
            return Ok(None);
        }
        let state: usize = ENDS + self.situations.intern(&situation) as usize;
        if state == self.built.state_count() {
            self.built.add_state();
            // Each state of the final machine takes a few here, as matching and as failing.
            self.budget.check_states(self.situations.values().len() / 4)?;
        }
        Ok(Some(state))
    }

    /// Promises that what follows rules out `rule`, whose target has been read. False if it cannot.
    fn pass_over(&self, rule: &Rule, situation: &mut Situation) -> bool {
        rule.ahead.is_some_and(|ahead| self.rules.promises.make(&mut situation.promises, ahead + 1, situation.before))
    }

    /// The states for `situation` just after a symbol, one for each guess at the next side.
    fn arrive(&mut self, situation: Situation) -> Result<Vec<usize>> {
        let mut states: Vec<usize> = Vec::new();
        for number in 0..self.sides.len() {
            let mut guess: Situation = Situation { next: self.sides[number], ..situation.clone() };
            let fails = |&attempt: &Attempt| {
                self.rules.matched(attempt, guess.next).all(|rule| self.pass_over(rule, &mut guess))
            };
            if situation.failing.iter().all(fails) {
                states.push_all(self.state(guess)?);
            }
        }
        Ok(states)
    }

    /// `situation` after a symbol of `class`, outside any match, if that symbol may come next.
    fn after(&self, situation: &Situation, class: ClassId) -> Option<Situation> {
        if self.rules.classes.sides[class.index()] != situation.next {
            return None;
        }
        let promises: Vec<StateId> = self.rules.promises.after(&situation.promises, class)?;
        let mut failing: Vec<Attempt> = Vec::new();
        for &attempt in &situation.failing {
            insert_sorted(&mut failing, self.rules.advance(attempt, class));
        }
        let behind: StateId = self.rules.behind.transitions.next(situation.behind, class);
        Some(Situation {
            before: situation.next,
            next: situation.next,
            behind,
            matching: None,
            half: None,
            has_inserted: false,
            failing,
            promises,
        })
    }

    /// Adds the edges that read `class` as part of the match of `later`, which they lead to.
    fn read_matching(&mut self, from: usize, class: ClassId, first: bool, later: Situation) -> Result<()> {
        let Some((_, style)) = later.matching else { unreachable!("a match is being read") };
        let (head, piece) = self.rules.styles[style].clone();
        let cut = || pieces::parts(piece.as_ref(), &self.sets[class.index()], later.half, self.built.alphabet);
        let parts: Vec<(Part, Half)> = self.parts.get_or_insert_with((style, class, later.half), |_| cut()).clone();
        for alike in parts.chunk_by(|one, other| one.1 == other.1) {
            for to in self.arrive(Situation { half: alike[0].1, ..later.clone() })? {
                for ((set, formulas), _) in alike {
                    let output: Vec<Formula> =
                        if first { [Formula::word(&head), formulas.clone()].concat() } else { formulas.clone() };
                    self.built.add_edge(from, Trigger::Reads(set.clone()), output, to, self.budget)?;
                }
            }
        }
        Ok(())
    }

    /// Adds the edges by which the first insertion whose contexts hold writes its text, or none does. False if the
    /// text behind allows none, so that there is nothing to guess.
    fn insert(&mut self, from: usize, situation: &Situation, fresh: Attempt) -> Result<bool> {
        let mut passed: Option<Situation> = Some(Situation { has_inserted: true, ..situation.clone() });
        let mut choices: Vec<(Option<Situation>, Vec<Formula>)> = Vec::new();
        for rule in self.rules.matched(fresh, situation.next).filter(|rule| rule.inserts) {
            let Some(mut rest) = passed.take() else { break };
            choices.push((self.applied(rule, &rest), Formula::word(&rule.tail)));
            passed = self.pass_over(rule, &mut rest).then_some(rest);
        }
        if choices.is_empty() {
            return Ok(false);
        }
        choices.push((passed, Vec::new()));
        self.add_choices(from, choices).map(|()| true)
    }

    /// `situation` with the promise that what follows allows `rule`, unless that cannot be kept.
    fn applied(&self, rule: &Rule, situation: &Situation) -> Option<Situation> {
        let mut applied: Situation = situation.clone();
        let promised = |ahead: usize| self.rules.promises.make(&mut applied.promises, ahead, situation.before);
        rule.ahead.is_none_or(promised).then_some(applied)
    }

    /// Adds an edge that reads nothing to each of the possible `choices`, with its output.
    fn add_choices(&mut self, from: usize, choices: Vec<(Option<Situation>, Vec<Formula>)>) -> Result<()> {
        for (choice, output) in choices {
            if let Some(to) = choice.map(|choice| self.state(choice)).transpose()?.flatten() {
                self.built.add_edge(from, Trigger::EPSILON, output, to, self.budget)?;
            }
        }
        Ok(())
    }

    /// Between matches: an insertion may come first, and then the text ends, a symbol is copied, or a match starts.
    fn scan(&mut self, from: usize, situation: &Situation, end: usize) -> Result<()> {
        let fresh: Attempt = Attempt {
            state: self.rules.targets.starts[situation.before as usize],
            allowed: self.rules.allowed_at(situation.behind, situation.next, self.budget)?,
        };
        if !situation.has_inserted && self.insert(from, situation, fresh)? {
            return Ok(());
        }
        let ends: Sides =
            Sides(self.rules.promises.ends(&situation.promises).0 & self.rules.classes.groups.group(situation.next).0);
        self.built.add_edge(from, Trigger::Empty(Guard::ahead(ends)), Vec::new(), end, self.budget)?;
        self.budget.spend(10 * self.sets.len())?;
        for class in self.rules.classes.partition.classes() {
            let Some(mut later) = self.after(situation, class) else { continue };
            if let Some(attempt) = self.rules.advance(fresh, class) {
                for style in self.rules.styles_of(attempt).to_vec() {
                    let started: Situation = Situation { matching: Some((attempt, style)), ..later.clone() };
                    self.read_matching(from, class, true, started)?;
                }
                insert_sorted(&mut later.failing, Some(attempt));
            }
            for to in self.arrive(later)? {
                let trigger: Trigger = Trigger::Reads(self.sets[class.index()].clone());
                self.built.add_edge(from, trigger, vec![Formula::COPY], to, self.budget)?;
            }
        }
        Ok(())
    }

    /// Inside a match: it grows, or it ends here with the first rule whose contexts hold.
    fn go_on_matching(&mut self, from: usize, situation: &Situation, attempt: Attempt, style: usize) -> Result<()> {
        let row = self.rules.targets.transitions.row(attempt.state).to_vec();
        for edge in &row {
            let longer: Attempt = Attempt { state: edge.to, ..attempt };
            if self.rules.styles_of(longer).contains(&style)
                && let Some(later) = self.after(situation, edge.class)
            {
                let later: Situation = Situation { matching: Some((longer, style)), half: situation.half, ..later };
                self.read_matching(from, edge.class, false, later)?;
            }
        }
        let mut ended: Situation = Situation { matching: None, half: None, ..situation.clone() };
        insert_sorted(&mut ended.failing, Some(attempt).filter(|_| !row.is_empty()));
        let mut endings: Vec<(Option<Situation>, Vec<Formula>)> = Vec::new();
        for rule in self.rules.matched(attempt, situation.next) {
            if rule.style == style {
                endings.push((self.applied(rule, &ended), Formula::word(&rule.tail)));
            }
            if !self.pass_over(rule, &mut ended) {
                break;
            }
        }
        self.add_choices(from, endings)
    }
}
