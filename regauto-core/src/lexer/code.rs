//! The states of a lexer as code.
//!
//! The code finds the tokens that need no memory: it sees one symbol ahead and nothing behind.
//! Wherever that is not enough, and in states for which there is no room, it defers to the tables.

use super::keywords::ODD_CASE_RULE;
use crate::alphabet::{Alphabet, ClassId, Partition, Symbol, SymbolSet};
use crate::automaton::StateId;
use crate::code::{Action, Arm, Code, END_OF_CHUNK, END_OF_INPUT, Exit, Node, Skip, arms};
use crate::longest_match::{RuleNumber, Scanner, is_sure};
use crate::look_around::ALWAYS;
use crate::tables::ByteSet;
use crate::tables::skips::Leads;
use crate::util::{Gather, Interner};

/// The most states of an automaton for which code is worth it. Past this most tokens would defer.
const MOST_STATES: usize = 4_000;
/// Runs of so few kinds of byte are spaces and rulers, which mostly end after the first.
const FEW_BYTES: usize = 8;
/// The most states that become code, beside the entries. They are the nearest to the entries.
const MOST_NODES: usize = 256;

const DEFER: Action = Action::of(Exit::Defer);

/// The code for a minimal `scanner`, with an entry for each mode, unless it is too large.
pub(super) fn code(scanner: &Scanner, dropped: &[bool], hosts: &[(RuleNumber, usize)]) -> Option<Code> {
    if scanner.tokens.verdicts.len() > MOST_STATES {
        return None;
    }
    let partition: &Partition = &scanner.tokens.partition;
    let is_text: bool = partition.alphabet() == Alphabet::Unicode;
    let symbols: Symbols = Symbols {
        bytes: (0..if is_text { 0x80 } else { 0x100 }).gather_map(|byte| partition.class_of(byte)),
        characters: if is_text { partition.classes_of(&SymbolSet::range(0x80, Symbol::MAX)) } else { Vec::new() },
        leads: Leads::new(partition),
    };
    let mode_count: usize = scanner.behind.verdicts[1].len();
    let mut builder: Builder<'_> = Builder { scanner, dropped, hosts, mode_count, states: Interner::default() };
    let mut nodes: Vec<Node> = Vec::new();
    for mode in 0..mode_count {
        let entries: Vec<StateId> = scanner.entries(mode);
        let first_step = |class: ClassId| {
            let next = |&entry: &StateId| scanner.tokens.transitions.next(entry, class);
            let to: StateId = next(&entries[0]);
            let agreed: bool = to != StateId::DEAD && entries.iter().all(|entry| next(entry) == to);
            if agreed { builder.go(to, None) } else { DEFER }
        };
        let actions: Vec<Action> = partition.classes().gather_map(first_step);
        nodes.push(symbols.node(mode, &actions, Action::of(Exit::End)));
    }
    while let Some(state) = builder.states.take_next() {
        let actions: Vec<Action> = partition.classes().gather_map(|class| builder.action(state, Some(class)));
        nodes.push(symbols.node(nodes.len(), &actions, builder.action(state, None)));
    }
    let hosts: Vec<(usize, usize)> = hosts.iter().gather_map(|&(rule, mode)| (rule.index(), mode));
    Some(Code { hosts: Some(hosts), ..Code::new(nodes, (0..mode_count).gather()) })
}

struct Builder<'b> {
    scanner: &'b Scanner,
    dropped: &'b [bool],
    hosts: &'b [(RuleNumber, usize)],
    mode_count: usize,
    /// The states that have a node, in the order of their nodes.
    states: Interner<StateId>,
}

impl Builder<'_> {
    /// What `state` does before a symbol of `class`, or before the end of the input.
    fn action(&mut self, state: StateId, class: Option<ClassId>) -> Action {
        let (tokens, ahead) = (&self.scanner.tokens, &self.scanner.ahead);
        let to: StateId = class.map_or(StateId::DEAD, |class| tokens.transitions.next(state, class));
        if is_sure(&tokens.verdicts[to.index()]) {
            return self.go(to, None);
        }
        let mut winner: Option<RuleNumber> = None;
        for candidate in &tokens.verdicts[state.index()] {
            let at_end = || if ahead.verdicts[candidate.condition.index()] { ALWAYS } else { StateId::DEAD };
            match class.map_or_else(at_end, |class| ahead.transitions.next(candidate.condition, class)) {
                StateId::DEAD => {}
                ALWAYS => {
                    winner = Some(candidate.rule);
                    break;
                }
                _ => return DEFER,
            }
        }
        if to != StateId::DEAD {
            return self.go(to, winner);
        }
        let ending = |rule: RuleNumber| match self.hosts.iter().find(|&&(host, _)| host == rule) {
            Some(&(_, mode)) => Exit::Keyword(rule.index(), mode),
            None if self.dropped[rule.index()] => Exit::Restart,
            None => Exit::Return(rule.index()),
        };
        Action::of(winner.map_or(Exit::BackUp, ending))
    }

    fn go(&mut self, to: StateId, mark: Option<RuleNumber>) -> Action {
        let is_odd: bool =
            self.scanner.tokens.verdicts[to.index()].first().is_some_and(|first| first.rule == ODD_CASE_RULE);
        if is_odd || self.states.values().len() == MOST_NODES && !self.states.values().contains(&to) {
            return DEFER;
        }
        Action {
            mark: mark.map(RuleNumber::index),
            effect: 0,
            exit: Exit::Byte(self.mode_count + self.states.intern(&to) as usize),
        }
    }
}

/// The classes of the symbols that are one byte long, by byte, and those of the longer ones.
struct Symbols {
    bytes: Vec<ClassId>,
    characters: Vec<ClassId>,
    leads: Leads,
}

impl Symbols {
    fn node(&self, number: usize, actions: &[Action], at_end: Action) -> Node {
        let stay: Action = Action::of(Exit::Byte(number));
        let passed: Vec<ClassId> = (0..actions.len()).filter(|&class| actions[class] == stay).gather_map(ClassId::new);
        let exits: Option<ByteSet> = (!passed.is_empty()).then(|| self.leads.exits(&passed)[0]);
        let skip: Option<Skip> = exits
            .filter(|&exits| exits != ByteSet::ALL)
            .map(|exits| Skip::promptly(&exits, 256 - exits.count() > FEW_BYTES));
        let is_eager: bool = skip.as_ref().is_some_and(|skip| skip.eager);
        let of_character = |class: &ClassId| match actions[class.index()] {
            action @ Action { exit: Exit::Byte(node), .. } => {
                (class.index(), Action { exit: Exit::Character(node), ..action })
            }
            action => (class.index(), action),
        };
        let mut classes: Vec<Arm> = arms(&mut self.characters.iter().map(of_character));
        let lead: Option<Action> = match &classes[..] {
            [] => None,
            [_] => classes.pop().map(|only| only.action),
            _ => Some(Action::of(Exit::Decode)),
        };
        let leads = lead.into_iter().flat_map(|action| (0x80..0x100).map(move |byte| (byte, action)));
        let bytes = self.bytes.iter().map(|class| actions[class.index()]).enumerate().chain(leads).chain([
            (END_OF_INPUT, at_end),
            (END_OF_CHUNK, if actions.iter().all(|&own| own == at_end) { at_end } else { DEFER }),
        ]);
        // Right after an eager skip none of its bytes can come, and only decoding leads back without one.
        let can_come = |&(_, action): &(usize, Action)| {
            !(is_eager
                && classes.is_empty()
                && (action == stay || action == Action { exit: Exit::Character(number), ..stay }))
        };
        Node { skip, piece: None, bytes: arms(&mut bytes.filter(can_come)), classes }
    }
}
