//! The deterministic automaton of a language.
//!
//! Assertions make a language depend on its surroundings, so there is an entry for each [`Side`]
//! that may precede a string, and each state accepts before some set of sides. Without assertions
//! all entries are one state, and a state accepts before every side or none.

use std::sync::Arc;

use super::{Edge, Machine, StateId};
use crate::alphabet::{Alphabet, ClassId, Classes, Guard, Partition, Side, SideGroups, Sides, Symbol, SymbolSet};
use crate::util::{FastMap, Gather, Ordered};

/// A deterministic finite automaton. Two minimal ones for the same language compare equal.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Dfa(Arc<Machine<Sides>>);

impl Dfa {
    /// Wraps a machine that has one entry for each side.
    #[doc(hidden)]
    pub fn from_machine(machine: Machine<Sides>) -> Dfa {
        assert_eq!(machine.starts.len(), Side::COUNT, "a language has an entry for each side");
        Dfa(Arc::new(machine))
    }

    #[doc(hidden)]
    pub fn machine(&self) -> &Machine<Sides> {
        &self.0
    }

    /// The entry for strings that come after `before`.
    #[doc(hidden)]
    pub fn start(&self, before: Side) -> StateId {
        self.0.starts[before as usize]
    }

    /// The automaton that accepts every string.
    pub(crate) fn universal(alphabet: Alphabet) -> Dfa {
        let mut machine: Machine<Sides> = Machine::new(Arc::new(Partition::new(alphabet, &[])));
        let only: StateId = machine.push(Sides::ALL, &[Edge { class: ClassId(0), to: StateId(1) }]);
        machine.starts = vec![only; Side::COUNT];
        Dfa::from_machine(machine)
    }

    /// What the symbols are.
    pub fn alphabet(&self) -> Alphabet {
        self.0.partition.alphabet()
    }

    /// How many states there are, the dead state not counted.
    pub fn state_count(&self) -> usize {
        self.0.verdicts.len() - 1
    }

    /// The minimal automaton for the same language, by Hopcroft's algorithm, numbered canonically.
    #[must_use]
    pub fn minimized(&self) -> Dfa {
        Dfa::from_machine(self.0.minimized())
    }

    /// Whether the language holds `text`.
    pub fn accepts(&self, text: &str) -> bool {
        self.accepts_symbols(&self.alphabet().symbols(text))
    }

    /// Whether the language holds `word`.
    pub fn accepts_symbols(&self, word: &[Symbol]) -> bool {
        let step = |state: StateId, &symbol: &Symbol| self.0.transitions.next(state, self.0.partition.class_of(symbol));
        self.accepts_at_end(word.iter().fold(self.start(Side::Edge), step))
    }

    pub(crate) fn accepts_at_end(&self, state: StateId) -> bool {
        self.0.verdicts[state.index()].contains(Side::Edge)
    }

    /// Whether what surrounds a string can change the verdict on it.
    #[doc(hidden)]
    pub fn has_assertions(&self) -> bool {
        self.0.starts.iter().any(|&start| start != self.0.starts[0])
            || self.0.verdicts.iter().any(|&sides| sides != Sides::NONE && sides != Sides::ALL)
    }

    /// Whether every string must start where the input does.
    #[cfg(feature = "regex")]
    pub(crate) fn starts_at_edge(&self) -> bool {
        self.0.starts[1..].iter().all(|&start| start == StateId::DEAD)
    }

    /// Whether every string must end where the input does.
    #[cfg(feature = "regex")]
    pub(crate) fn ends_at_edge(&self) -> bool {
        self.0.verdicts.iter().all(|verdict| verdict.0 & !(1 << Side::Edge as u8) == 0)
    }

    /// The automaton for strings that are the whole input. It is minimal if this one is.
    #[doc(hidden)]
    #[must_use]
    pub fn whole_input(&self) -> Dfa {
        if !self.has_assertions() {
            return self.clone();
        }
        let mut machine: Machine<Sides> =
            self.machine().clone().map(|sides| if sides.contains(Side::Edge) { Sides::ALL } else { Sides::NONE });
        machine.starts = vec![self.start(Side::Edge); Side::COUNT];
        Dfa::from_machine(machine.minimized())
    }

    /// Each distinct live entry, with the guard under which it is taken.
    pub(crate) fn entries(&self) -> Vec<(Guard, StateId)> {
        let mut starts: Vec<StateId> = self.0.starts.iter().copied().gather_if(|&start| start != StateId::DEAD);
        starts.order();
        starts.dedup();
        starts.into_iter().gather_map(|start| (Guard::behind(Sides::from_fn(|side| self.start(side) == start)), start))
    }

    /// Every guard that the entries and verdicts amount to.
    pub(crate) fn guards(&self) -> Vec<Guard> {
        let mut seen: [bool; 1 << Side::COUNT] = [false; 1 << Side::COUNT];
        let verdicts = self.0.verdicts.iter().filter(|sides| !std::mem::replace(&mut seen[usize::from(sides.0)], true));
        verdicts.map(|&sides| Guard::ahead(sides)).chain(self.entries().into_iter().map(|(guard, _)| guard)).gather()
    }

    /// The machine over classes that each lie on one side, and the side of each class.
    #[doc(hidden)]
    pub fn with_sides(&self) -> (Machine<Sides>, Vec<Side>) {
        let Classes { partition, sides, .. } =
            Classes::new(self.alphabet(), &[&self.0.partition], &[], SideGroups::new(&self.guards()));
        (self.machine().clone().refined(partition), sides)
    }

    /// Every edge as `(from, symbols, to)`, with the classes between two states joined.
    #[doc(hidden)]
    pub fn symbol_edges(&self) -> Vec<(StateId, SymbolSet, StateId)> {
        self.machine().symbol_edges()
    }
}

impl<V> Machine<V> {
    /// One edge for each pair of states that has any.
    pub fn symbol_edges(&self) -> Vec<(StateId, SymbolSet, StateId)> {
        let sets: Vec<SymbolSet> = self.partition.sets();
        let mut unions: FastMap<Vec<ClassId>, SymbolSet> = FastMap::default();
        let mut edges: Vec<(StateId, SymbolSet, StateId)> = Vec::new();
        for from in self.transitions.states() {
            let mut row = self.transitions.row(from).to_vec();
            row.order_by_key(|edge| edge.to.0);
            for parallel in row.chunk_by(|one, other| one.to == other.to) {
                let join = |classes: &Vec<ClassId>| {
                    SymbolSet::from_ranges(classes.iter().flat_map(|class| sets[class.index()].ranges()).copied())
                };
                let symbols: &SymbolSet = match parallel {
                    [only] => &sets[only.class.index()],
                    _ => unions.get_or_insert_with(parallel.iter().gather_map(|edge| edge.class), join),
                };
                edges.push((from, symbols.clone(), parallel[0].to));
            }
        }
        edges
    }
}
