//! The states of a DFA as code, with or without tags.
//!
//! The code knows all about symbols of one byte, and defers to the table where a longer one could matter. States in a row
//! become one node where they can: a piece of fixed length is one test, and a counted repeat one skip.

use regauto_tables::groups::{DEFERRED, FAILED, FITS, MATCHED, MISFIT, OUTSIDE_ASCII};

use super::loops::LOOPING_BYTES;
use super::{EffectId, Endings, Move, TaggedDfa};
use crate::alphabet::{Alphabet, ClassId, Side, Symbol};
use crate::automaton::StateId;
use crate::code::{Action, Arm, Code, END_OF_INPUT, Exit, Node, Piece, Skip, arms};
use crate::model::{Effort, Options, Share};
use crate::tables::ByteSet;
use crate::tables::skips::Leads;
use crate::util::{Gather, Interner, PushAll};

/// The most that the code of one item may weigh; the same if it is anchored, where short inputs gain the most; and the most
/// under `#[fast]`.
const USUAL_WEIGHT: usize = 150;
const ANCHORED_WEIGHT: usize = 250;
const FAST_WEIGHT: usize = 4_000;

const FAIL: Action = Action::of(Exit::Return(FAILED));
const DEFER: Action = Action::of(Exit::Return(DEFERRED));

/// What the code of a DFA is to serve.
pub struct Purpose<'a> {
    /// The states at which it can be entered.
    pub starts: &'a [StateId],
    /// The side of each class.
    pub sides: &'a [Side],
    /// Whether the input is known to be UTF-8.
    pub valid: bool,
    /// Whether every walk starts where the input does.
    pub anchored: bool,
}

impl TaggedDfa {
    /// The code for `purpose`, unless it is over the budget.
    pub fn code(&self, purpose: &Purpose<'_>, options: &Options) -> Option<Code> {
        let most: usize = match options.effort {
            Effort::Compact => return None,
            Effort::Usual if options.share != Share::Whole => return None,
            Effort::Usual if purpose.anchored => ANCHORED_WEIGHT,
            Effort::Usual => USUAL_WEIGHT,
            Effort::Fast => FAST_WEIGHT,
        };
        // Hardly any node stands for so many states.
        if self.state_count() > 8 * most {
            return None;
        }
        let mut coder: Coder<'_> = Coder::new(self, purpose);
        let entries: Vec<usize> = coder.states.values().iter().gather_map(|start| start.index());
        let (mut nodes, mut weight): (Vec<Node>, usize) = (Vec::new(), 0);
        while let Some(state) = coder.states.take_next() {
            nodes.push(coder.piece(state).unwrap_or_else(|| coder.choice(state)));
            weight += nodes[nodes.len() - 1].weight();
            if weight > most {
                return None;
            }
        }
        let mut code: Code = Code::new(nodes, entries);
        if purpose.anchored {
            code.mask_commonest_skip();
        }
        let pairs = |effect: &Vec<super::Assignment>| effect.iter().gather_map(|step| (step.target, step.source));
        code.effects = self.effects.iter().gather_map(pairs);
        (!code.entries.is_empty() && code.is_whole() && code.weight() <= most).then_some(code)
    }
}

struct Coder<'a> {
    dfa: &'a TaggedDfa,
    purpose: &'a Purpose<'a>,
    leads: Leads,
    /// The class of each byte that is a whole symbol, and those bytes of each class.
    singles: Vec<ClassId>,
    singles_of: Vec<ByteSet>,
    /// Whether each state is an entry, or follows several others.
    is_join: Vec<bool>,
    /// The states that have a node, in the order of their nodes.
    states: Interner<StateId>,
}

impl<'a> Coder<'a> {
    fn new(dfa: &'a TaggedDfa, purpose: &'a Purpose<'a>) -> Coder<'a> {
        let partition = &dfa.machine.partition;
        let leads: Leads = Leads::new(partition);
        let (count, whole): (Symbol, ByteSet) =
            if partition.alphabet() == Alphabet::Bytes { (0x100, ByteSet::ALL) } else { (0x80, ByteSet::ASCII) };
        let mut coder: Coder<'_> = Coder {
            dfa,
            purpose,
            singles: (0..count).gather_map(|byte| partition.class_of(byte)),
            singles_of: leads.of_class.iter().gather_map(|set| set.intersection(&whole)),
            leads,
            is_join: vec![false; dfa.state_count()],
            states: Interner::default(),
        };
        let mut before: Vec<StateId> = vec![StateId::DEAD; dfa.state_count()];
        for state in dfa.machine.transitions.states() {
            for edge in dfa.machine.transitions.row(state) {
                let other: StateId = std::mem::replace(&mut before[edge.to.index()], state);
                coder.is_join[edge.to.index()] |= other != StateId::DEAD && other != state;
            }
        }
        for &start in purpose.starts.iter().filter(|&&start| start != StateId::DEAD) {
            coder.is_join[start.index()] = true;
            coder.states.intern(&start);
        }
        coder
    }

    fn endings(&self, state: StateId) -> &'a Endings {
        &self.dfa.machine.verdicts[state.index()]
    }

    /// Whether a symbol of several bytes can do anything but end the walk from `state`, as any other would.
    fn decodes(&self, state: StateId) -> bool {
        let endings: &[Option<EffectId>] = &self.endings(state)[Side::OtherWord as usize..];
        let is_wide = |step: Move| self.leads.of_class[step.class.index()] != self.singles_of[step.class.index()];
        endings.iter().any(|&ending| ending != endings[0]) || self.dfa.moves(state).any(is_wide)
    }

    /// The node for the bytes that must come from `state` on with no choice among them, if there are several.
    fn piece(&mut self, mut state: StateId) -> Option<Node> {
        let (mut piece, mut decodes): (Piece, bool) = (Piece::default(), false);
        while (piece.ranges.is_empty() || !self.is_join[state.index()])
            && self.endings(state).iter().all(Option::is_none)
        {
            let steps: Vec<Move> = self.dfa.moves(state).gather();
            let Some(&Move { to, effect, .. }) = steps.first() else { break };
            let set: ByteSet = self.bytes_of(&steps);
            let is_only_way: bool = steps.iter().all(|step| (step.to, step.effect) == (to, effect)) && set.count() > 0;
            if !is_only_way || !piece.push(&set, effect.index()) {
                break;
            }
            (decodes, state) = (decodes || self.decodes(state), to);
        }
        (piece.ranges.len() > 1).then(|| {
            let arm = |found: u32, action: Action| Arm::new(vec![(found as usize, found as usize)], action);
            let mut bytes: Vec<Arm> = vec![arm(FITS, Action::of(Exit::Byte(self.states.intern(&state) as usize)))];
            bytes.push_all(decodes.then(|| arm(OUTSIDE_ASCII, DEFER)));
            bytes.push(arm(MISFIT, FAIL));
            Node { skip: None, piece: Some(piece), bytes, classes: Vec::new() }
        })
    }

    /// The single bytes on which one of `steps` is taken.
    fn bytes_of(&self, steps: &[Move]) -> ByteSet {
        steps.iter().fold(ByteSet::default(), |set, step| set.union(&self.singles_of[step.class.index()]))
    }

    /// The skip over the loop of `state`, and its exits.
    fn skip(&self, state: StateId) -> Option<(Skip, ByteSet)> {
        let (classes, effect): (Vec<ClassId>, EffectId) = self.dfa.passed(state, self.purpose.sides, &self.leads)?;
        let exits: ByteSet = self.leads.exits(&classes)[usize::from(!self.purpose.valid)];
        let stops_short: Option<Alphabet> = (effect != EffectId::NONE).then(|| self.dfa.machine.partition.alphabet());
        (exits.complement().count() >= LOOPING_BYTES).then(|| (Skip::new(&exits, true, stops_short), exits))
    }

    /// The skip over the optional turns of a counted repeat that begin at `state`, and the state after all of them.
    fn counted(&self, state: StateId) -> Option<(Skip, StateId)> {
        let (steps, most, last): (Vec<Move>, usize, StateId) = self.dfa.counted(state, self.purpose.sides)?;
        let passed: ByteSet = self.bytes_of(&steps);
        (passed.count() > 0).then(|| (Skip::counted(&passed, most), last))
    }

    /// The node that passes what `first` repeats, and then tests a piece or chooses on a byte.
    fn choice(&mut self, first: StateId) -> Node {
        let (skip, can_come, state): (Option<Skip>, ByteSet, StateId) = match self.skip(first) {
            // Right after a whole skip, none of the bytes that it passes can come.
            Some((skip, exits)) if skip.stops_short.is_none() => (Some(skip), exits, first),
            Some((skip, _)) => (Some(skip), ByteSet::ALL, first),
            None => {
                self.counted(first).map_or((None, ByteSet::ALL, first), |(skip, last)| (Some(skip), ByteSet::ALL, last))
            }
        };
        if state != first
            && !self.decodes(first)
            && let Some(node) = self.piece(state)
        {
            return Node { skip, ..node };
        }
        let mut move_of: Vec<Option<Move>> = vec![None; self.singles_of.len()];
        for step in self.dfa.moves(state) {
            move_of[step.class.index()] = Some(step);
        }
        let (endings, decodes): (&Endings, bool) = (self.endings(state), self.decodes(first) || self.decodes(state));
        let ending = |side: Side| match endings[side as usize] {
            Some(effect) => Action { mark: None, effect: effect.index(), exit: Exit::Return(MATCHED) },
            None => FAIL,
        };
        let mut action = |byte: usize| {
            let side: Side = if byte == END_OF_INPUT { Side::Edge } else { Side::of(byte as Symbol, Alphabet::Bytes) };
            match self.singles.get(byte).map(|class| move_of[class.index()]) {
                None if byte < END_OF_INPUT && decodes => DEFER,
                None | Some(None) => ending(side),
                Some(Some(Move { to, effect, .. })) => {
                    let ends_there: bool = self.endings(to).iter().all(Option::is_some);
                    let mark: Option<usize> = (endings[side as usize].is_some() && !ends_there).then_some(0);
                    Action { mark, effect: effect.index(), exit: Exit::Byte(self.states.intern(&to) as usize) }
                }
            }
        };
        let values = (0..=END_OF_INPUT).filter(|&byte| byte == END_OF_INPUT || can_come.contains(byte as u8));
        let mut bytes: Vec<Arm> = arms(&mut values.map(|byte| (byte, action(byte))));
        Arm::test_by_sets(&mut bytes);
        Node { skip, piece: None, bytes, classes: Vec::new() }
    }
}
