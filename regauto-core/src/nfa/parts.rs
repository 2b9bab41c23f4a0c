//! The nodes for what only our patterns have: look-around, and languages that are named in them.

use std::ops::Range;

use regex_syntax::hir::{Hir, HirKind, Repetition};

use super::build::Builder;
use super::{Around, AroundId, Assertion, Node, NodeId, SetId};
use crate::alphabet::{Guard, SymbolSet};
use crate::error::{Error, Result};
use crate::model::expr::{Direction, Expr, Graph, Kind, Preference};
use crate::model::pattern::{Part, Pattern};
use crate::util::Gather;

/// Builds the body of a look-around so that it goes on at a node.
type Body<'b, 'p> = &'b dyn Fn(&mut Builder<'p>, NodeId) -> Result<NodeId>;

impl<'p> Builder<'p> {
    /// The node that matches `part` and goes on at `next`.
    ///
    /// The groups of a look-around are found once the path is known. Until then the first slot of each holds the
    /// last position at which the look-around set it.
    pub(super) fn extension(&mut self, part: &'p Part, mut next: NodeId) -> Result<NodeId> {
        let (direction, negated, body) = match part {
            Part::Expression(expr) => return self.expression(expr, next),
            Part::Around { direction, negated, body } => (*direction, *negated, body),
        };
        let mut groups: Vec<(u32, bool)> = Vec::new();
        if self.has_groups && !negated {
            groups = self.pattern.groups_in(body).into_iter().gather_map(|(number, group)| (number, group.required));
        }
        let numbers: Range<u32> = groups.first().zip(groups.last()).map_or(0..0, |(first, last)| first.0..last.0 + 1);
        let varies: bool = body.properties().minimum_len() != body.properties().maximum_len();
        let backwards: Option<&Hir> = (direction == Direction::Behind && varies && !groups.is_empty()).then_some(body);
        let address: usize = std::ptr::from_ref(part).addr();
        let test: AroundId =
            self.test(address, (direction, negated), numbers, backwards, &|own, end| own.part(body, end))?;
        for (group, required) in groups {
            let tag: NodeId = self.add(Node::Tag { slot: 2 * (group - 1), next });
            next = if required || !self.is_repeated {
                tag
            } else {
                let number: AroundId = self.around(Around::Probe { test, group });
                let probe: NodeId = self.add(Node::Around { number, next: tag });
                self.add(Node::Split(vec![probe, next]))
            };
        }
        Ok(self.add(Node::Around { number: test, next }))
    }

    fn around(&mut self, around: Around) -> AroundId {
        AroundId(self.arounds.intern(&around))
    }

    /// The look-around that is known by this `address`. The copies of a counted repeat share one.
    fn test(
        &mut self,
        address: usize,
        (direction, negated): (Direction, bool),
        groups: Range<u32>,
        backwards: Option<&Hir>,
        body: Body<'_, 'p>,
    ) -> Result<AroundId> {
        if let Some(&known) = self.tests.get(&address) {
            return Ok(known);
        }
        let end: NodeId = self.add(Node::Match(0));
        let last: NodeId = match direction {
            Direction::Ahead => end,
            Direction::Behind => {
                let number: AroundId = self.around(Around::Goal);
                self.add(Node::Around { number, next: end })
            }
        };
        let was_repeated: bool = std::mem::take(&mut self.is_repeated);
        self.depth += 1;
        self.nfa.depth = self.nfa.depth.max(self.depth);
        let start: NodeId = body(self, last)?;
        (self.is_repeated, self.depth) = (was_repeated, self.depth - 1);
        let back: Option<NodeId> = backwards.map(|body| self.backwards(body, end)).transpose()?;
        let number: AroundId = self.around(Around::Test { direction, negated, start, end, back, groups });
        self.tests.insert(address, number);
        Ok(number)
    }

    /// The node that reads `hir`, which has been built, from its end to its start.
    fn backwards(&mut self, hir: &Hir, next: NodeId) -> Result<NodeId> {
        self.check_size()?;
        match (self.pattern.part(hir), hir.kind()) {
            (Some(Part::Expression(expr)), _) => self.expression(&expr.reversed_reading()?, next),
            (Some(part), _) => {
                Ok(self.add(Node::Around { number: self.tests[&std::ptr::from_ref(part).addr()], next }))
            }
            (_, HirKind::Capture(group)) => self.backwards(&group.sub, next),
            (_, HirKind::Concat(parts)) => parts.iter().try_fold(next, |next, part| self.backwards(part, next)),
            (_, HirKind::Alternation(choices)) => {
                let ways: Vec<NodeId> =
                    choices.iter().map(|choice| self.backwards(choice, next)).gather::<Result<_>>()?;
                Ok(self.add(Node::Split(ways)))
            }
            (_, HirKind::Repetition(Repetition { min, max, greedy, sub })) => {
                self.repeat((*min, *max), *greedy, false, next, &|own, next| own.backwards(sub, next))
            }
            (_, HirKind::Empty | HirKind::Look(_)) => self.part(hir, next),
            _ => self.expression(&Pattern::from(hir.clone()).language(self.nfa.alphabet)?.reversed_reading()?, next),
        }
    }

    fn read(&mut self, set: &SymbolSet, next: NodeId) -> NodeId {
        let set: SetId = SetId(self.sets.intern(set));
        self.add(Node::Read { set, next })
    }

    /// The node that goes on at each of `ways`, of which there may be any number.
    fn choice(&mut self, mut ways: Vec<NodeId>) -> Node {
        if let [only] = ways[..]
            && let read @ Node::Read { .. } = &self.nfa.nodes[only.index()]
        {
            return read.clone();
        }
        while ways.len() < 2 {
            ways.push(self.read(&SymbolSet::empty(), NodeId::new(0)));
        }
        Node::Split(ways)
    }

    fn expression(&mut self, expr: &Expr, next: NodeId) -> Result<NodeId> {
        self.check_size()?;
        Ok(match expr.kind() {
            Kind::Nothing => self.read(&SymbolSet::empty(), next),
            Kind::Empty(Guard::ALWAYS) => next,
            Kind::Empty(guard) => self.assert(Assertion { guard: *guard, look: None }, next),
            Kind::Symbols(set) => self.read(set, next),
            Kind::Word(word) => word.iter().rfold(next, |next, &symbol| self.read(&SymbolSet::single(symbol), next)),
            Kind::Concat(parts) => parts.iter().try_rfold(next, |next, part| self.expression(part, next))?,
            Kind::Union(parts) => {
                let ways: Vec<NodeId> = parts.iter().map(|part| self.expression(part, next)).gather::<Result<_>>()?;
                self.add(Node::Split(ways))
            }
            Kind::Repeat { body, min, max } => {
                let greedy: bool = expr.preference() != Preference::Lazy;
                self.repeat((*min, *max), greedy, false, next, &|own, next| own.expression(body, next))?
            }
            Kind::Graph(graph) => self.graph(graph, next)?,
            Kind::Automaton(dfa) => self.graph(&Graph::of_dfa(dfa), next)?,
            Kind::Around(context) => {
                self.held.push(expr.clone());
                let body = |own: &mut Builder<'p>, end: NodeId| own.expression(&context.language, end);
                let number: AroundId =
                    self.test(expr.address(), (context.direction, context.negated), 0..0, None, &body)?;
                self.add(Node::Around { number, next })
            }
            _ => return Err(Error::invalid("Thompson's construction has no rule for an operator in this expression")),
        })
    }

    fn graph(&mut self, graph: &Graph, next: NodeId) -> Result<NodeId> {
        let states: Vec<NodeId> = (0..graph.state_count).gather_map(|_| self.add(Node::Split(Vec::new())));
        let mut ways: Vec<Vec<NodeId>> = vec![Vec::new(); states.len()];
        for edge in &graph.edges {
            ways[edge.from].push(self.expression(&edge.label, states[edge.to])?);
        }
        for &state in &graph.accepting {
            ways[state].push(next);
        }
        for (state, ways) in states.iter().zip(ways) {
            self.nfa.nodes[state.index()] = self.choice(ways);
        }
        let start: Node = self.choice(graph.starts.iter().gather_map(|&start| states[start]));
        Ok(self.add(start))
    }
}
