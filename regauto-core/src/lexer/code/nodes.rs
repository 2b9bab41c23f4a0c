//! What each state does on each symbol, given that it can see only that symbol.

use super::{Action, Arm, Exit, Node, runs};
use crate::alphabet::{Alphabet, ClassId, Partition, Symbol, SymbolSet};
use crate::automaton::StateId;
use crate::lexer::keywords::ODD_CASE_RULE;
use crate::lexer::rule::RuleNumber;
use crate::lexer::scanner::{ALWAYS, Scanner, is_sure};
use crate::util::{Interner, Ordered};

/// The most states that become code, beside the entries. They are the nearest to the entries.
const MOST_NODES: usize = 256;

const DEFER: Action = Action { mark: None, exit: Exit::Defer };

/// The nodes for the entry of each mode, and then for the states that those lead to.
pub(super) fn build(scanner: &Scanner, dropped: &[bool], hosts: &[(RuleNumber, usize)]) -> Vec<Node> {
    let partition: &Partition = &scanner.tokens.partition;
    let is_text: bool = partition.alphabet() == Alphabet::Unicode;
    let symbols: Symbols = Symbols {
        bytes: (0..if is_text { 0x80 } else { 0x100 }).map(|byte| partition.class_of(byte)).collect(),
        characters: if is_text { partition.classes_of(&SymbolSet::range(0x80, Symbol::MAX)) } else { Vec::new() },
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
        let actions: Vec<Action> = partition.classes().map(first_step).collect();
        nodes.push(symbols.node(mode, &actions, Action { mark: None, exit: Exit::End }, partition));
    }
    while let Some(&state) = builder.states.values().get(nodes.len() - mode_count) {
        let actions: Vec<Action> = partition.classes().map(|class| builder.action(state, Some(class))).collect();
        nodes.push(symbols.node(nodes.len(), &actions, builder.action(state, None), partition));
    }
    nodes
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
            Some(&(_, mode)) => Exit::Keyword(rule, mode),
            None if self.dropped[rule.index()] => Exit::Skip,
            None => Exit::Accept(rule),
        };
        Action { mark: None, exit: winner.map_or(Exit::BackUp, ending) }
    }

    fn go(&mut self, to: StateId, mark: Option<RuleNumber>) -> Action {
        let is_odd: bool =
            self.scanner.tokens.verdicts[to.index()].first().is_some_and(|first| first.rule == ODD_CASE_RULE);
        if is_odd || self.states.values().len() == MOST_NODES && !self.states.values().contains(&to) {
            return DEFER;
        }
        Action { mark, exit: Exit::Byte(self.mode_count + self.states.intern(&to) as usize) }
    }
}

/// The classes of the symbols that are one byte long, by byte, and those of the longer ones.
struct Symbols {
    bytes: Vec<ClassId>,
    characters: Vec<ClassId>,
}

impl Symbols {
    fn node(&self, number: usize, actions: &[Action], at_end: Action, partition: &Partition) -> Node {
        let stay: Action = Action { mark: None, exit: Exit::Byte(number) };
        let run = actions
            .contains(&stay)
            .then(|| runs::of(partition, &self.bytes, &|class| actions[class.index()] == stay))
            .flatten();
        let is_eager: bool = run.as_ref().is_some_and(|run| run.eager);
        let of_character = |class: &ClassId| match actions[class.index()] {
            Action { mark, exit: Exit::Byte(node) } => (class.index(), Action { mark, exit: Exit::Character(node) }),
            action => (class.index(), action),
        };
        let mut classes: Vec<Arm> = arms(self.characters.iter().map(of_character));
        let lead: Option<Action> = match &classes[..] {
            [] => None,
            [_] => classes.pop().map(|only| only.action),
            _ => Some(Action { mark: None, exit: Exit::Decode }),
        };
        let leads = lead.into_iter().flat_map(|action| (0x80..0x100).map(move |byte| (byte, action)));
        let bytes =
            self.bytes.iter().map(|class| actions[class.index()]).enumerate().chain(leads).chain([(256, at_end)]);
        // Right after an eager run none of its bytes can come, and only decoding leads back without one.
        let can_come = |&(_, action): &(usize, Action)| {
            !(is_eager
                && classes.is_empty()
                && (action == stay || action == Action { exit: Exit::Character(number), ..stay }))
        };
        Node { run, bytes: arms(bytes.filter(can_come)), classes }
    }
}

/// Groups ascending values by their action, with the most scattered group last.
fn arms(values: impl Iterator<Item = (usize, Action)>) -> Vec<Arm> {
    let mut arms: Vec<Arm> = Vec::new();
    let mut latest: usize = 0;
    for (value, action) in values {
        if arms.get(latest).is_none_or(|arm| arm.action != action) {
            latest = arms.iter().position(|arm| arm.action == action).unwrap_or(arms.len());
            arms.extend((latest == arms.len()).then(|| Arm { ranges: Vec::new(), action }));
        }
        match arms[latest].ranges.last_mut() {
            Some((_, last)) if *last + 1 == value => *last = value,
            _ => arms[latest].ranges.push((value, value)),
        }
    }
    arms.order_by_key(|arm| arm.ranges.len());
    arms
}
