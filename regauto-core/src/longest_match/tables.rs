//! The tables of a lexer.

use super::necessary::necessary_conditions;
use super::{Candidate, Scanner, is_sure};
use crate::alphabet::ClassId;
use crate::automaton::{Edge, Machine, StateId, Transitions};
use crate::error::Result;
use crate::look_around::{ALWAYS, Conditional};
use crate::tables;
use crate::util::{Gather, Interner, Ordered, PushAll};
use regauto_tables::lexer::owned::{Behind, Keywords, Lexer};

/// The depth from which a walk in vain is worth cutting short by a necessary condition.
const LONG_WALK: usize = 32;

/// The tables of a lexer, with the states as they are numbered there.
pub(crate) struct Tables {
    pub lexer: Lexer,
    pub transitions: Transitions,
    /// For each state before those behind, its first condition if it is a state of tokens.
    pub conditions: Vec<Option<StateId>>,
    /// The number there of each state of tokens, and of further states after those.
    pub numbers: Vec<u32>,
}

/// The tables of a lexer whose one rule is `automaton`.
pub(crate) fn tables_of(automaton: &Conditional) -> Result<Tables> {
    tables(&Scanner::of(automaton.clone()), 1, no_keywords())
}

/// The tables of a minimal `scanner` with so many rules, of which some may be `keywords`.
pub(crate) fn tables(scanner: &Scanner, rule_count: usize, keywords: Keywords) -> Result<Tables> {
    let mut whole: Machine<Vec<Candidate>> = scanner.tokens.clone();
    let appended: Vec<StateId> = whole.append(scanner.ahead.clone().map(|_| Vec::new()));
    let in_whole = |state: StateId| appended[state.index()];
    let first_behind: usize = whole.verdicts.len();
    let tracked: Vec<bool> = tracked(&whole, &in_whole);
    let has_behind: bool = scanner.behind.verdicts.len() > 2;
    if has_behind {
        whole.append(scanner.behind.clone().map(|_| Vec::new()));
    }

    let mut order: Vec<StateId> = whole.transitions.states().gather();
    order[1..first_behind].order_by_key(|state| !tracked[state.index()]);
    let (Machine { transitions, .. }, numbers): (Machine<Vec<Candidate>>, Vec<StateId>) = whole.permuted(&order);
    let numbers: Vec<u32> = numbers.into_iter().gather_map(|number| number.0);

    let last_rule: u32 = rule_count.max(1) as u32;
    let (mut verdicts, mut choices): (Vec<u32>, Vec<u32>) = (vec![0; order.len()], Vec::new());
    let (mut lists, mut offsets): (Interner<&[Candidate]>, Vec<u32>) = (Interner::default(), Vec::new());
    let mut conditions: Vec<Option<StateId>> = vec![None; first_behind];
    for (state, candidates) in scanner.tokens.verdicts.iter().enumerate() {
        let first = candidates.first().map(|first| StateId(numbers[in_whole(first.condition).index()]));
        conditions[numbers[state] as usize] = Some(first.unwrap_or(StateId::DEAD));
        verdicts[numbers[state] as usize] = match &candidates[..] {
            [] => 0,
            [Candidate { rule, condition: ALWAYS }] => rule.0 + 1,
            list => {
                let number: usize = lists.intern(&list) as usize;
                if number == offsets.len() {
                    offsets.push(choices.len() as u32);
                    choices.push_all(
                        list.iter().flat_map(|each| [each.rule.0 + 1, numbers[in_whole(each.condition).index()]]),
                    );
                    choices.push(0);
                }
                last_rule + 1 + offsets[number]
            }
        };
    }
    for (state, &may_end) in scanner.ahead.transitions.states().zip(&scanner.ahead.verdicts) {
        verdicts[numbers[in_whole(state).index()] as usize] = may_end.into();
    }

    let last_tracked: usize = tracked.iter().filter(|&&tracked| tracked).count();
    let depth: usize = scanner.tokens.transitions.depth(scanner.tokens.starts.clone());
    let asked: Vec<StateId> = scanner.tokens.verdicts.iter().flatten().gather_map(|candidate| candidate.condition);
    let is_tracked = |condition: StateId| tracked[in_whole(condition).index()];
    let mut necessary: Vec<u32> = Vec::new();
    if depth >= LONG_WALK && asked.iter().any(|&condition| is_tracked(condition)) {
        for (state, condition) in necessary_conditions(scanner, &is_tracked).into_iter().enumerate().skip(1) {
            if condition != StateId::DEAD {
                necessary.resize(necessary.len().max(numbers[state] as usize + 1), 0);
                necessary[numbers[state] as usize] = numbers[in_whole(condition).index()];
            }
        }
    }
    let entries = scanner.behind.verdicts.iter().flatten().map(|&entry| numbers[scanner.tokens.starts[entry].index()]);
    let reset = |class: ClassId| {
        let next = |state: usize| transitions.next(StateId::new(state), class).0;
        if (first_behind..order.len()).all(|state| next(state) == next(first_behind)) { next(first_behind) } else { 0 }
    };
    let lexer: Lexer = Lexer {
        table: tables::table(&whole.partition, &transitions)?,
        last_rule: last_rule as usize,
        verdicts,
        choices,
        last_tracked,
        depth,
        condition_depth: scanner.ahead.transitions.depth(asked),
        necessary,
        always: numbers[in_whole(ALWAYS).index()] as usize,
        mode_count: scanner.behind.verdicts[1].len(),
        entries: entries.gather(),
        behind: has_behind.then(|| Behind {
            first: first_behind,
            resets: (0..=whole.partition.class_count()).map(ClassId::new).gather_map(reset),
        }),
        keywords,
        has_end_rules: scanner.tokens.starts.iter().any(|entry| !scanner.tokens.verdicts[entry.index()].is_empty()),
        leads: Vec::new(),
        dropped: Vec::new(),
        dropping: Vec::new(),
    };
    Ok(Tables { lexer, transitions, conditions, numbers })
}

/// The perfect hash of no keyword.
pub(crate) fn no_keywords() -> Keywords {
    Keywords { long: false, caseless: false, multiplier: 0, shift: 63, slots: Vec::new(), records: Vec::new() }
}

/// The states from which a scan, or a condition that it meets, can go on for ever undecided.
fn tracked(whole: &Machine<Vec<Candidate>>, in_whole: &dyn Fn(StateId) -> StateId) -> Vec<bool> {
    let mut undecided: Vec<bool> = whole.verdicts.iter().gather_map(|candidates| !is_sure(candidates));
    undecided[in_whole(ALWAYS).index()] = false;
    steps(whole, in_whole).endless(&undecided)
}

/// The most symbols that `scanner` reads before a match is decided, if that has a bound.
#[cfg(feature = "translator")]
pub(crate) fn longest_walk(scanner: &Scanner) -> Option<usize> {
    let mut whole: Machine<Vec<Candidate>> = scanner.tokens.clone();
    let appended: Vec<StateId> = whole.append(scanner.ahead.clone().map(|_| Vec::new()));
    let open: Vec<bool> = whole.transitions.states().gather_map(|state| state != appended[ALWAYS.index()]);
    let heights: Vec<Option<usize>> = steps(&whole, &|state| appended[state.index()]).heights(&open);
    scanner.tokens.starts.iter().try_fold(0, |most: usize, entry| Some(most.max(heights[entry.index()]?)))
}

/// The edges of `whole`, and one from each state to each of its conditions.
fn steps(whole: &Machine<Vec<Candidate>>, in_whole: &dyn Fn(StateId) -> StateId) -> Transitions {
    let mut steps: Transitions = Transitions::default();
    for state in whole.transitions.states().skip(1) {
        let asks = |candidate: &Candidate| Edge { class: ClassId(0), to: in_whole(candidate.condition) };
        steps.push(
            &[whole.transitions.row(state), &Vec::from_iter(whole.verdicts[state.index()].iter().map(asks))].concat(),
        );
    }
    steps
}
