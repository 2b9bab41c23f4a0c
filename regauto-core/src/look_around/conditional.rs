//! The automaton of a language or a regex with look-around, and its ways back into expressions.

use std::hash::Hash;

use crate::alphabet::{ClassId, Guard, Side, Sides};
use crate::automaton::{Dfa, Edge, Machine, StateId};
use crate::error::Result;
use crate::limits::Budget;
use crate::model::expr::{Context, Direction, Expr, Graph, GraphEdge, Kind};
use crate::util::{Gather, Interner, Ordered, PushAll};

/// The look-ahead state that accepts everything. It is the first entry, so it comes first.
pub const ALWAYS: StateId = StateId(1);

/// Three minimal machines over one partition. The look-behind and look-ahead DFAs also read invalid UTF-8, as one more class.
#[derive(Clone, Debug)]
pub struct Conditional {
    /// Each verdict is the number of an entry of `strings`, plus one. It has no edge to the dead state.
    pub behind: Machine<usize>,
    /// Each verdict is the condition under which a string ends there, or the dead state.
    pub strings: Machine<StateId>,
    /// Each verdict says whether the input may end there.
    pub ahead: Machine<bool>,
}

impl Conditional {
    /// The minimal form of machines in which each verdict is a state of the next, and the first state is the start.
    pub(super) fn minimal(
        behind: Machine<StateId>,
        strings: Machine<StateId>,
        mut ahead: Machine<bool>,
    ) -> Conditional {
        ahead.starts = [&[ALWAYS], &strings.verdicts[..]].concat();
        let ahead: Machine<bool> = minimized(&ahead);
        let mut strings: Machine<StateId> = minimized(&Machine { verdicts: ahead.starts[1..].to_vec(), ..strings });
        let mut entries: Interner<StateId> = Interner::default();
        let verdicts = strings.starts.iter().map(|start| entries.intern(start) as usize + 1);
        let verdicts: Vec<usize> = [0].into_iter().chain(verdicts).gather();
        strings.starts = entries.values().to_vec();
        let Machine { partition, transitions, .. } = behind;
        Conditional {
            behind: minimized(&Machine { partition, starts: vec![StateId(1)], verdicts, transitions }),
            strings,
            ahead,
        }
    }

    /// The class that stands for invalid UTF-8.
    pub fn invalid(&self) -> ClassId {
        ClassId::new(self.strings.partition.class_count())
    }

    /// Where a string begins after the look-behind state `behind`.
    pub fn entry(&self, behind: StateId) -> StateId {
        self.strings.starts[self.behind.verdicts[behind.index()] - 1]
    }

    /// Whether every string must start where the input does.
    pub(crate) fn starts_at_edge(&self) -> bool {
        let mut later = self.behind.transitions.states().flat_map(|past| self.behind.transitions.row(past));
        later.all(|edge| self.entry(edge.to) == StateId::DEAD)
    }

    /// The automaton of the strings that are the whole input.
    pub fn whole_input(&self) -> Dfa {
        self.strings_from(self.entry(self.behind.starts[0]), &|condition| self.ahead.verdicts[condition.index()])
    }

    /// The strings from `entry` on that end under a condition that is `wanted`.
    pub(crate) fn strings_from(&self, entry: StateId, wanted: &dyn Fn(StateId) -> bool) -> Dfa {
        dfa(&self.strings, entry, &|state| wanted(self.strings.verdicts[state.index()]))
    }

    /// The inputs after which strings begin at `entry`.
    pub(crate) fn inputs_before(&self, start: StateId, entry: StateId) -> Dfa {
        dfa(&self.behind, start, &|state| self.entry(state) == entry)
    }

    /// The inputs that lead from `condition` to a state that is `wanted`.
    pub(crate) fn inputs_after(&self, condition: StateId, wanted: &dyn Fn(StateId) -> bool) -> Dfa {
        dfa(&self.ahead, condition, wanted)
    }

    /// The distinct conditions of the strings from `entry` on.
    pub(crate) fn conditions_from(&self, entry: StateId) -> Vec<StateId> {
        let reached: Vec<bool> = self.strings.transitions.reachable(vec![entry]);
        let verdicts = self.strings.verdicts.iter().zip(reached);
        let mut all: Vec<StateId> =
            verdicts.filter(|&(&own, reached)| reached && own != StateId::DEAD).gather_map(|(&own, _)| own);
        all.order();
        all.dedup();
        all
    }

    /// The same strings as a deterministic graph, in which an edge that ends a string comes after those that read on.
    pub fn expression(&self, budget: &mut Budget) -> Result<Expr> {
        let around = |direction: Direction, negated: bool, language: Expr| {
            Expr::new(Kind::Around(Context { direction, negated, language }))
        };
        let automaton = |dfa: Dfa| Expr::new(Kind::Automaton(dfa));
        let only_edge: Sides = Sides::from_fn(|side| side == Side::Edge);
        let [start, end]: [Expr; 2] =
            [Guard::behind(only_edge), Guard::ahead(only_edge)].map(|guard| Expr::new(Kind::Empty(guard)));
        let any: Expr = Expr::symbols(self.strings.partition.alphabet().all());
        // Invalid UTF-8 is what is neither a symbol nor the edge of the input.
        let invalid =
            |direction: Direction, edge: &Expr| around(direction, true, Expr::union([any.clone(), edge.clone()]));

        let (last, at_start): (usize, StateId) = (self.strings.verdicts.len(), self.behind.starts[0]);
        let mut edges: Vec<GraphEdge> = Vec::new();
        for &entry in self.strings.starts.iter().filter(|&&entry| entry != StateId::DEAD) {
            budget.spend(40 * self.behind.transitions.edge_count())?;
            let since =
                |outset: Expr, state: StateId| Expr::concat([outset, automaton(self.inputs_before(state, entry))]);
            let after_invalid: StateId = self.behind.transitions.next(at_start, self.invalid());
            let before: Expr =
                Expr::union([since(start.clone(), at_start), since(invalid(Direction::Behind, &start), after_invalid)]);
            let label: Expr =
                if self.strings.starts.len() == 1 { Expr::epsilon() } else { around(Direction::Behind, false, before) };
            edges.push(GraphEdge { from: 0, label, to: entry.index() });
        }
        let moves = Dfa::from_machine(Machine {
            starts: vec![StateId::DEAD; Side::COUNT],
            ..self.strings.clone().map(|_| Sides::NONE)
        })
        .symbol_edges();
        edges.push_all(moves.into_iter().map(|(from, set, to)| GraphEdge {
            from: from.index(),
            label: Expr::symbols(set),
            to: to.index(),
        }));

        let (mut conditions, mut labels): (Interner<StateId>, Vec<Expr>) = Default::default();
        for (from, &condition) in self.strings.verdicts.iter().enumerate().filter(|(_, own)| **own != StateId::DEAD) {
            let number: usize = conditions.intern(&condition) as usize;
            if number == labels.len() {
                budget.spend(120 * self.ahead.transitions.edge_count())?;
                let until = |wanted: &dyn Fn(StateId) -> bool| automaton(self.inputs_after(condition, wanted));
                let after: Expr = Expr::union([
                    until(&|state| state == ALWAYS),
                    Expr::concat([until(&|state| self.ahead.verdicts[state.index()]), end.clone()]),
                    Expr::concat([
                        until(&|state| self.ahead.transitions.next(state, self.invalid()) == ALWAYS),
                        invalid(Direction::Ahead, &end),
                    ]),
                ]);
                labels.push(if condition == ALWAYS { Expr::epsilon() } else { around(Direction::Ahead, false, after) });
            }
            edges.push(GraphEdge { from, label: labels[number].clone(), to: last });
        }
        Ok(Expr::new(Kind::Graph(Graph { state_count: last + 1, starts: vec![0], accepting: vec![last], edges })))
    }
}

/// As [`Machine::minimized_states`], with the column of invalid UTF-8.
fn minimized<V: Clone + Default + Eq + Hash>(machine: &Machine<V>) -> Machine<V> {
    machine.minimized_over(machine.partition.class_count() + 1)
}

/// The valid strings that lead `machine` from `start` to a state that `accepts`.
fn dfa<V>(machine: &Machine<V>, start: StateId, accepts: &dyn Fn(StateId) -> bool) -> Dfa {
    let mut own: Machine<Sides> = Machine::new(machine.partition.clone());
    for state in machine.transitions.states().skip(1) {
        let row: &[Edge] = machine.transitions.row(state);
        let valid: usize = row.iter().take_while(|edge| edge.class.index() < machine.partition.class_count()).count();
        own.push(if accepts(state) { Sides::ALL } else { Sides::NONE }, &row[..valid]);
    }
    own.starts = vec![start; Side::COUNT];
    Dfa::from_machine(own.minimized())
}
