//! The states of a tagged DFA as code.
//!
//! The code knows all about symbols of one byte. It returns `MATCHED`, or else the state in which it
//! stopped: for good, unless a longer character is next, which the table then reads.

use regauto_tables::groups::owned::Tdfa;
use regauto_tables::groups::{MATCHED, STOPS_SHORT};

use super::{EffectId, Endings, Move, TaggedDfa};
use crate::alphabet::{Alphabet, ClassId, Side, Symbol};
use crate::automaton::StateId;
use crate::code::{Action, Arm, Code, END_OF_INPUT, Exit, Node, Skip, arms};
use crate::model::{Effort, Options, Share};
use crate::tables::ByteSet;
use crate::tables::skips::exits_of;
use crate::util::{Gather, Interner};

/// The most that the code of one item may weigh, and the most under `#[fast]`.
const USUAL_WEIGHT: usize = 150;
const FAST_WEIGHT: usize = 4_000;

impl TaggedDfa {
    /// The code that goes with `tables`, unless it is over the budget.
    pub fn code(&self, tables: &Tdfa, options: &Options) -> Option<Code> {
        let most: usize = match options.effort {
            Effort::Compact => return None,
            Effort::Usual if options.share != Share::Whole => return None,
            Effort::Usual => USUAL_WEIGHT,
            Effort::Fast => FAST_WEIGHT,
        };
        let partition = &self.machine.partition;
        let singles: Symbol = if partition.alphabet() == Alphabet::Bytes { 0x100 } else { 0x80 };
        let mut coder: Coder<'_> = Coder {
            dfa: self,
            tables,
            valid: options.alphabet == Alphabet::Unicode,
            singles: (0..singles).gather_map(|byte| partition.class_of(byte)),
            ways_in: vec![0; self.state_count()],
            states: Interner::default(),
        };
        for state in self.machine.transitions.states() {
            for step in self.moves(state) {
                coder.ways_in[step.to.index()] += 1;
            }
        }
        let starts: &[StateId] = &self.machine.starts[..if tables.one_start { 1 } else { self.machine.starts.len() }];
        for &start in starts.iter().filter(|&&start| start != StateId::DEAD) {
            coder.ways_in[start.index()] += 2;
            coder.states.intern(&start);
        }
        let entries: Vec<usize> = coder.states.values().iter().gather_map(|start| start.index());
        let (mut nodes, mut weight): (Vec<Node>, usize) = (Vec::new(), 0);
        while let Some(state) = coder.states.take_next() {
            nodes.push(coder.node(state));
            weight += nodes[nodes.len() - 1].weight();
            if weight > most {
                return None;
            }
        }
        let mut code: Code = Code::new(nodes, entries);
        let pairs = |effect: &Vec<super::Assignment>| effect.iter().gather_map(|step| (step.target, step.source));
        code.effects = self.effects.iter().gather_map(pairs);
        (!code.entries.is_empty() && code.is_whole() && code.weight() <= most).then_some(code)
    }
}

struct Coder<'a> {
    dfa: &'a TaggedDfa,
    tables: &'a Tdfa,
    /// Whether haystacks are known to be UTF-8.
    valid: bool,
    /// The class of each byte that is a whole symbol.
    singles: Vec<ClassId>,
    ways_in: Vec<usize>,
    /// The states that have a node, in the order of their nodes.
    states: Interner<StateId>,
}

impl Coder<'_> {
    fn node(&mut self, state: StateId) -> Node {
        let stop: Action = Action::of(Exit::Return(state.index()));
        let (word, end): (Vec<u8>, StateId) = self.word(state);
        if word.len() > 1 {
            let taken: Arm = Arm::new(vec![(1, 1)], Action::of(Exit::Byte(self.states.intern(&end) as usize)));
            return Node { skip: None, word, bytes: vec![taken, Arm::new(vec![(0, 0)], stop)], classes: Vec::new() };
        }
        let mut move_of: Vec<Option<Move>> = vec![None; self.dfa.machine.partition.class_count()];
        for step in self.dfa.moves(state) {
            move_of[step.class.index()] = Some(step);
        }
        let endings: &Endings = &self.dfa.machine.verdicts[state.index()];
        let exits: Option<ByteSet> = exits_of(&self.tables.skips, state, self.valid);
        let stops_short: bool = self.tables.flags[state.index()] & STOPS_SHORT != 0;
        let ending = |side: Side| match endings[side as usize] {
            Some(effect) => Action { mark: None, effect: effect.index(), exit: Exit::Return(MATCHED) },
            None => stop,
        };
        let mut action = |byte: usize| {
            let side: Side = if byte == END_OF_INPUT { Side::Edge } else { Side::of(byte as Symbol, Alphabet::Bytes) };
            match self.singles.get(byte).map(|class| move_of[class.index()]) {
                None if byte < END_OF_INPUT => stop,
                None | Some(None) => ending(side),
                Some(Some(Move { to, effect, .. })) => {
                    let ends_there: bool = self.dfa.machine.verdicts[to.index()].iter().all(Option::is_some);
                    let mark: Option<usize> = (endings[side as usize].is_some() && !ends_there).then_some(0);
                    Action { mark, effect: effect.index(), exit: Exit::Byte(self.states.intern(&to) as usize) }
                }
            }
        };
        // Right after a skip, none of the bytes that it passes can come.
        let can_come =
            |&byte: &usize| byte == END_OF_INPUT || stops_short || exits.is_none_or(|set| set.contains(byte as u8));
        let mut bytes: Vec<Arm> = arms(&mut (0..=END_OF_INPUT).filter(can_come).map(|byte| (byte, action(byte))));
        Arm::test_by_sets(&mut bytes);
        let skip: Option<Skip> =
            exits.map(|exits| Skip::new(&exits, true, stops_short.then_some(self.dfa.machine.partition.alphabet())));
        Node { skip, word: Vec::new(), bytes, classes: Vec::new() }
    }

    /// The bytes that must come from `state` on with nothing else happening, and the state after them.
    fn word(&self, mut state: StateId) -> (Vec<u8>, StateId) {
        let mut word: Vec<u8> = Vec::new();
        while word.is_empty() || self.ways_in[state.index()] == 1 {
            let mut moves = self.dfa.moves(state);
            let (Some(Move { class, to, effect: EffectId::NONE }), None) = (moves.next(), moves.next()) else { break };
            let mut bytes = (0..=u8::MAX).zip(&self.singles).filter(|&(_, &own)| own == class);
            let (Some((byte, _)), None) = (bytes.next(), bytes.next()) else { break };
            let is_alone: bool =
                self.dfa.machine.partition.runs().filter(|run| run.2 == class).eq([(byte.into(), byte.into(), class)]);
            if !is_alone || self.dfa.machine.verdicts[state.index()].iter().any(Option::is_some) {
                break;
            }
            word.push(byte);
            state = to;
        }
        (word, state)
    }
}
