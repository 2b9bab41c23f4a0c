//! From an expression to its transducer.
//!
//! Each part is built between two given states, and adds no edge into the first or out of the
//! second. Alternatives can then share both, and an `automaton` keeps the shape it was written in.

use std::rc::Rc;

use super::formula::Formula;
use super::graph::{Transducer, Trigger};
use super::marks::Calls;
use super::{compose, inverse, pieces, rewrite, unhex};
use crate::alphabet::{Alphabet, Guard, Sides, SymbolSet};
use crate::automaton::Dfa;
use crate::construct::Compiler;
use crate::error::{Error, Result};
use crate::limits::{Budget, MAX_SIZE};
use crate::model::expr::{Expr, Graph, Kind, Output, Piece};
use crate::util::{FastMap, Gather};

impl Transducer {
    /// The trimmed transducer of `expr`, assertions kept. A language copies what it accepts.
    pub fn new(expr: &Expr, compiler: &mut Compiler) -> Result<Transducer> {
        Transducer::for_user(expr, "this conversion", compiler)
    }

    /// The same for a `user` that the error names, if the output is not known symbol by symbol.
    pub(super) fn for_user(expr: &Expr, user: &str, compiler: &mut Compiler) -> Result<Transducer> {
        let transducer: Transducer = Transducer::with_calls(expr, compiler)?;
        transducer.require_symbols(user).map(|()| transducer)
    }

    /// The same with marks for its closures.
    pub(super) fn with_calls(expr: &Expr, compiler: &mut Compiler) -> Result<Transducer> {
        Transducer::marked(expr, &Calls::of(expr)?, compiler)
    }

    /// The same where `calls` numbers those closures.
    pub(super) fn marked(expr: &Expr, calls: &Calls, compiler: &mut Compiler) -> Result<Transducer> {
        let plain: Expr = compiler.plain(expr)?;
        let mut builder: Builder<'_> =
            Builder { compiler, calls, languages: FastMap::default(), wholes: FastMap::default() };
        let whole: Rc<Transducer> = builder.whole(&plain)?;
        // The builder holds it too, which would force a copy.
        drop(builder);
        Ok(Rc::unwrap_or_clone(whole))
    }
}

struct Builder<'a> {
    compiler: &'a mut Compiler,
    calls: &'a Calls,
    /// What shared and repeated parts compiled to.
    languages: FastMap<Expr, Dfa>,
    wholes: FastMap<Expr, Rc<Transducer>>,
}

impl Builder<'_> {
    /// `expr` as a transducer of its own.
    fn whole(&mut self, expr: &Expr) -> Result<Rc<Transducer>> {
        if let Some(known) = self.wholes.get(expr) {
            return Ok(known.clone());
        }
        let built: Transducer = match expr.kind() {
            Kind::Rewrite(rules) => rewrite::transducer(rules, self.calls, self.compiler)?,
            Kind::Compose(first, second) => {
                let first: Rc<Transducer> = self.whole(first)?;
                first.require_symbols("the left side of `>>`")?;
                compose::compose(&first, &*self.whole(second)?, &mut self.compiler.budget)?
            }
            Kind::Inverse(part) => {
                let part: Rc<Transducer> = self.whole(part)?;
                part.require_symbols("`inverse`")?;
                inverse::inverse(&part, &mut self.compiler.budget)?
            }
            _ => self.between_ends(expr)?,
        };
        let built: Rc<Transducer> = Rc::new(built.trimmed());
        self.wholes.insert(expr.clone(), built.clone());
        Ok(built)
    }

    fn between_ends(&mut self, expr: &Expr) -> Result<Transducer> {
        let mut into: Transducer = Transducer::empty(self.compiler.alphabet);
        if let Kind::Graph(graph) = expr.kind() {
            self.graph(&mut into, graph)?;
            into.starts = graph.starts.clone();
            for &state in &graph.accepting {
                into.accepting[state] = true;
            }
            return Ok(into);
        }
        let (start, end): (usize, usize) = (into.add_state(), into.add_state());
        (into.starts, into.accepting[end]) = (vec![start], true);
        self.attach(&mut into, expr, start, end)?;
        Ok(into)
    }

    fn link(&mut self, into: &mut Transducer, from: usize, to: usize) -> Result<()> {
        into.add_edge(from, Trigger::EPSILON, Vec::new(), to, &mut self.compiler.budget)
    }

    fn attach(&mut self, into: &mut Transducer, expr: &Expr, from: usize, to: usize) -> Result<()> {
        self.compiler.budget.spend(10)?;
        match expr.kind() {
            Kind::Emit(language, output) if output.piece == Some(Piece::Unhex) => {
                self.unhex(into, language, output, from, to)
            }
            Kind::Emit(language, output) => self.emit(into, language, &self.calls.marked(output), from, to),
            Kind::Concat(parts) if expr.is_translator() => {
                let (last, others) = parts.split_last().expect("a concatenation has parts");
                let at: usize = others.iter().try_fold(from, |at, part| self.extend(into, part, at))?;
                self.attach(into, last, at, to)
            }
            Kind::Union(parts) if expr.is_translator() => {
                parts.iter().try_for_each(|part| self.attach(into, part, from, to))
            }
            Kind::Repeat { body, min, max } if expr.is_translator() => self.repeat(into, body, (*min, *max), from, to),
            Kind::Graph(graph) if expr.is_translator() => {
                let first: usize = self.graph(into, graph)?;
                graph.starts.iter().try_for_each(|start| self.link(into, from, first + start))?;
                graph.accepting.iter().try_for_each(|end| self.link(into, first + end, to))
            }
            Kind::Rewrite(_) | Kind::Compose(..) | Kind::Inverse(_) => {
                into.embed(&*self.whole(expr)?, from, to, &mut self.compiler.budget)
            }
            _ => self.emit(into, expr, &Output { piece: Some(Piece::Text), ..Output::default() }, from, to),
        }
    }

    /// Builds `expr` from `from` to a new state, and returns that.
    fn extend(&mut self, into: &mut Transducer, expr: &Expr, from: usize) -> Result<usize> {
        let to: usize = into.add_state();
        self.attach(into, expr, from, to).map(|()| to)
    }

    fn repeat(
        &mut self,
        into: &mut Transducer,
        body: &Expr,
        (min, max): (u32, Option<u32>),
        from: usize,
        to: usize,
    ) -> Result<()> {
        let mut at: usize = (0..min).try_fold(from, |at, _| self.extend(into, body, at))?;
        if max.is_none() {
            let round: usize = into.add_state();
            self.link(into, at, round)?;
            self.attach(into, body, round, round)?;
            at = round;
        }
        for _ in min..max.unwrap_or(min) {
            self.link(into, at, to)?;
            at = self.extend(into, body, at)?;
        }
        self.link(into, at, to)
    }

    /// Adds the states and edges of `graph`, and returns the number of its first state.
    fn graph(&mut self, into: &mut Transducer, graph: &Graph) -> Result<usize> {
        self.compiler.budget.spend(10 * graph.state_count)?;
        let first: usize = into.state_count();
        for _ in 0..graph.state_count {
            into.add_state();
        }
        graph.edges.iter().try_for_each(|edge| self.attach(into, &edge.label, first + edge.from, first + edge.to))?;
        Ok(first)
    }

    /// Adds the edges that read one of `set` and write `output` for it.
    fn read(&mut self, into: &mut Transducer, set: &SymbolSet, output: &Output, from: usize, to: usize) -> Result<()> {
        if !matches!(output.piece, None | Some(Piece::Text)) {
            self.compiler.budget.spend(200 + 10 * set.ranges().len())?;
        }
        for ((part, formulas), _) in pieces::parts(output.piece.as_ref(), set, None, into.alphabet) {
            let formulas: Vec<Formula> =
                [Formula::word(&output.before), formulas, Formula::word(&output.after)].concat();
            into.add_edge(from, Trigger::Reads(part), formulas, to, &mut self.compiler.budget)?;
        }
        Ok(())
    }

    fn emit(&mut self, into: &mut Transducer, language: &Expr, output: &Output, from: usize, to: usize) -> Result<()> {
        if (output.before.len() + output.after.len()) as u64 > MAX_SIZE {
            return Err(Error::limit(format!("one output is over the limit of {MAX_SIZE} symbols")));
        }
        let (head, tail) = output.head_and_tail();
        let each: Output = Output { piece: output.piece.clone(), ..Output::default() };
        match language.kind() {
            Kind::Symbols(set) => self.read(into, set, output, from, to),
            Kind::Empty(guard) => into.add_edge(
                from,
                Trigger::Empty(*guard),
                Formula::word(&[head, tail].concat()),
                to,
                &mut self.compiler.budget,
            ),
            Kind::Word(word) => {
                let (&last, others) = word.split_last().expect("a word has symbols");
                let (mut at, mut output): (usize, Output) = (from, Output { before: head, ..each });
                for &symbol in others {
                    let next: usize = into.add_state();
                    self.read(into, &SymbolSet::single(symbol), &output, at, next)?;
                    (at, output.before) = (next, Vec::new());
                }
                self.read(into, &SymbolSet::single(last), &Output { after: tail, ..output }, at, to)
            }
            _ => {
                let dfa: Dfa = self.language(language)?;
                let states: Vec<usize> = dfa.machine().verdicts.iter().gather_map(|_| into.add_state());
                for (source, set, target) in dfa.symbol_edges() {
                    self.read(into, &set, &each, states[source.index()], states[target.index()])?;
                }
                let budget = &mut self.compiler.budget;
                for (guard, start) in dfa.entries() {
                    into.add_edge(from, Trigger::Empty(guard), Formula::word(&head), states[start.index()], budget)?;
                }
                let mut ends = states.iter().zip(&dfa.machine().verdicts).filter(|(_, sides)| **sides != Sides::NONE);
                ends.try_for_each(|(&end, &sides)| {
                    into.add_edge(end, Trigger::Empty(Guard::ahead(sides)), Formula::word(&tail), to, budget)
                })
            }
        }
    }

    /// Feeds `language` to a transducer with a state for each digit that may wait for its second.
    fn unhex(&mut self, into: &mut Transducer, language: &Expr, output: &Output, from: usize, to: usize) -> Result<()> {
        let (read, alphabet): (Rc<Transducer>, Alphabet) = (self.whole(language)?, into.alphabet);
        let budget: &mut Budget = &mut self.compiler.budget;
        let mut pairs: Transducer = Transducer::empty(alphabet);
        pairs.starts = vec![0];
        for half in [None].into_iter().chain((0..16).map(Some)) {
            let state: usize = pairs.add_state();
            pairs.accepting[state] = true;
            for ((set, formulas), left) in unhex::parts(&alphabet.all(), half, alphabet) {
                pairs.add_edge(
                    state,
                    Trigger::Reads(set),
                    formulas,
                    left.map_or(0, |high| high as usize + 1),
                    budget,
                )?;
            }
        }
        let (start, end): (usize, usize) = (into.add_state(), into.add_state());
        into.add_edge(from, Trigger::EPSILON, Formula::word(&output.before), start, budget)?;
        into.embed(&compose::compose(&read, &pairs, budget)?, start, end, budget)?;
        into.add_edge(end, Trigger::EPSILON, Formula::word(&output.after), to, budget)
    }

    fn language(&mut self, language: &Expr) -> Result<Dfa> {
        if let Some(known) = self.languages.get(language) {
            return Ok(known.clone());
        }
        let dfa: Dfa = self.compiler.minimal_dfa(language)?;
        self.languages.insert(language.clone(), dfa.clone());
        Ok(dfa)
    }
}
