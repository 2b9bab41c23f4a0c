//! Writes what the runtime's lexer `Tables` reads.

use super::keywords::Keywords;
use super::scanner::{ALWAYS, Candidate, Scanner, is_sure};
use crate::alphabet::ClassId;
use crate::automaton::{Edge, Machine, StateId, Transitions};
use crate::error::Result;
use crate::tables::{Image, write_table};
use crate::util::{Interner, Ordered};

/// The image of a minimal `scanner`, and how many words a set of its tracked states takes.
pub(super) fn write(scanner: &Scanner, rule_count: usize, keywords: &Keywords) -> Result<(Image, usize)> {
    let mut whole: Machine<Vec<Candidate>> = scanner.tokens.clone();
    let appended: Vec<StateId> = whole.append(scanner.ahead.clone().map(|_| Vec::new()));
    let in_whole = |state: StateId| appended[state.index()];
    let first_behind: usize = whole.verdicts.len();
    let tracked: Vec<bool> = tracked(&whole, &in_whole);
    let has_behind: bool = scanner.behind.verdicts.len() > 2;
    if has_behind {
        whole.append(scanner.behind.clone().map(|_| Vec::new()));
    }

    let mut order: Vec<StateId> = whole.transitions.states().collect();
    order[1..first_behind].order_by_key(|state| !tracked[state.index()]);
    let mut numbers: Vec<u32> = vec![0; order.len()];
    (0..).zip(&order).for_each(|(number, state)| numbers[state.index()] = number);
    let mut transitions: Transitions = Transitions::default();
    for &state in &order[1..] {
        let moved = |edge: &Edge| Edge { class: edge.class, to: StateId(numbers[edge.to.index()]) };
        transitions.push(&whole.transitions.row(state).iter().map(moved).collect::<Vec<Edge>>());
    }

    let last_rule: u32 = rule_count.max(1) as u32;
    let (mut verdicts, mut choices): (Vec<u32>, Vec<u32>) = (vec![0; order.len()], Vec::new());
    let (mut lists, mut offsets): (Interner<&[Candidate]>, Vec<u32>) = (Interner::default(), Vec::new());
    for (state, candidates) in scanner.tokens.verdicts.iter().enumerate() {
        verdicts[numbers[state] as usize] = match &candidates[..] {
            [] => 0,
            [Candidate { rule, condition: ALWAYS }] => rule.0 + 1,
            list => {
                let number: usize = lists.intern(&list) as usize;
                if number == offsets.len() {
                    offsets.push(choices.len() as u32);
                    choices.extend(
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
    let entries = scanner.behind.verdicts.iter().flatten().map(|&entry| numbers[scanner.tokens.starts[entry].index()]);
    let mut image: Image = Image::default();
    write_table(&mut image, &whole.partition, &transitions)?;
    image.number(last_rule as usize);
    image.cells(&verdicts);
    image.cells(&choices);
    image.number(last_tracked);
    image.number(numbers[in_whole(ALWAYS).index()] as usize);
    image.number(scanner.behind.verdicts[1].len());
    image.cells(&entries.collect::<Vec<u32>>());
    if image.flag(has_behind) {
        let reset = |class: ClassId| {
            let next = |state: usize| transitions.next(StateId::new(state), class).0;
            if (first_behind..order.len()).all(|state| next(state) == next(first_behind)) {
                next(first_behind)
            } else {
                0
            }
        };
        image.number(first_behind);
        image.cells(&whole.partition.classes().map(reset).collect::<Vec<u32>>());
    }
    keywords.write(&mut image);
    Ok((image, if last_tracked == 0 { 0 } else { last_tracked / 64 + 1 }))
}

/// The states from which a scan, or a condition that it meets, can go on for ever undecided.
fn tracked(whole: &Machine<Vec<Candidate>>, in_whole: &dyn Fn(StateId) -> StateId) -> Vec<bool> {
    let mut undecided: Vec<bool> = whole.verdicts.iter().map(|candidates| !is_sure(candidates)).collect();
    undecided[in_whole(ALWAYS).index()] = false;
    // Peels off the states that have no undecided successor, until only those that reach a cycle are left.
    let mut successors: Vec<usize> = vec![0; undecided.len()];
    let mut predecessors: Vec<Vec<StateId>> = vec![Vec::new(); undecided.len()];
    for state in whole.transitions.states().filter(|state| undecided[state.index()]) {
        let conditions = whole.verdicts[state.index()].iter().map(|candidate| in_whole(candidate.condition));
        for to in whole.transitions.row(state).iter().map(|edge| edge.to).chain(conditions) {
            if undecided[to.index()] {
                successors[state.index()] += 1;
                predecessors[to.index()].push(state);
            }
        }
    }
    let mut bounded: Vec<usize> = (0..undecided.len()).filter(|&state| successors[state] == 0).collect();
    while let Some(state) = bounded.pop() {
        for from in &predecessors[state] {
            successors[from.index()] -= 1;
            bounded.extend((successors[from.index()] == 0).then_some(from.index()));
        }
    }
    successors.into_iter().map(|count| count > 0).collect()
}
