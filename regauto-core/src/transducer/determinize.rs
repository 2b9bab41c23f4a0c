//! The subset construction with outputs (Choffrut; Mohri).
//!
//! A state is a set of states, each with its residual: the output that it has not written yet. The common prefix
//! of the residuals is written. This ends exactly when the transducer has the twins property, so whenever a set
//! recurs with longer residuals, the loop that led there is pumped to see whether they grow for ever.

use super::deterministic::{Deterministic, Step};
use super::real_time::{Move, RealTime};
use super::words::{self, MOST_BACK, Words};
use crate::error::Result;
use crate::limits::Budget;
use crate::util::{Gather, Ordered, SliceInterner, shared_prefix};

/// How the construction ended.
pub(super) enum Outcome {
    /// The machine, and whether two paths ever seemed to disagree. If none did, it is a function.
    Done(Box<Deterministic>, bool),
    /// Output would have to be held back without bound.
    Unbounded,
    /// It passed the number of states that it was given.
    TooLarge,
}

/// A member of a set, with its residual, as of the next symbol.
type Member = (u32, Vec<u32>);

/// How a state was first reached.
#[derive(Clone, Copy)]
struct Origin {
    from: usize,
    class: u32,
    /// The number of its set, residuals apart.
    set: u32,
    residual: usize,
}

struct Builder<'a> {
    machine: &'a RealTime,
    budget: &'a mut Budget,
    /// For each member of each state: the member, the length of its residual, and the residual.
    keys: SliceInterner,
    sets: SliceInterner,
    origins: Vec<Origin>,
    disagreed: bool,
    /// What the last call of `advance` wrote, and the key that it reached.
    written: Vec<u32>,
    key: Vec<u32>,
}

/// The subsequential form of `machine`, not yet minimal, in at most `most_states` states.
pub(super) fn determinize(machine: &RealTime, most_states: usize, budget: &mut Budget) -> Result<Outcome> {
    let (keys, sets): (SliceInterner, SliceInterner) = Default::default();
    let mut builder = Builder {
        machine,
        budget,
        keys,
        sets,
        origins: Vec::new(),
        disagreed: false,
        written: Vec::new(),
        key: Vec::new(),
    };
    builder.keys.intern(&[0, 0]);
    builder.origins.push(Origin { from: 0, class: 0, set: builder.sets.intern(&[0]).0, residual: 0 });
    let mut actions: Words = machine.words.with_same_codes();
    let (mut rows, mut closings): (Vec<Vec<Step>>, Vec<Option<u32>>) = Default::default();
    let mut choices: Vec<Vec<(usize, Move)>> = vec![Vec::new(); machine.sets.len()];
    while let Some(members) = builder.keys.take_next().map(|key| members_of(key, words::aged)) {
        let from: usize = rows.len();
        closings.push(builder.closing(from).map(|word| actions.intern(&word)));
        for (number, (state, _)) in members.iter().enumerate() {
            for step in &machine.rows[*state as usize] {
                choices[step.class as usize].push((number, *step));
            }
        }
        builder.budget.spend(60 + 2 * choices.len())?;
        let mut row: Vec<Step> = Vec::new();
        for (class, choices) in (0..).zip(&mut choices).filter(|(_, choices)| !choices.is_empty()) {
            builder.advance(&members, choices)?;
            choices.clear();
            let (to, new) = builder.keys.intern(&builder.key);
            row.push(Step { column: class, action: actions.intern(&builder.written), to });
            if new && builder.diverges(from, class)? {
                return Ok(Outcome::Unbounded);
            }
        }
        rows.push(row);
        if builder.keys.count() > most_states {
            return Ok(Outcome::TooLarge);
        }
        builder.budget.check_states(builder.keys.count())?;
    }
    let (partition, opening) = (machine.partition.clone(), machine.opening.clone());
    let built =
        Deterministic { partition, lookahead: None, column_count: choices.len(), opening, rows, closings, actions };
    Ok(Outcome::Done(Box::new(built), builder.disagreed))
}

fn members_of(mut key: &[u32], map: fn(u32) -> u32) -> Vec<Member> {
    let mut members: Vec<Member> = Vec::new();
    while let [state, length, rest @ ..] = key {
        let (residual, rest) = rest.split_at(*length as usize);
        members.push((*state, residual.iter().gather_map(|&code| map(code))));
        key = rest;
    }
    members
}

/// How far back the members refer, and a measure that grows with that and with the length of their residuals.
fn residual_of(members: &[Member]) -> (usize, usize) {
    let back: usize =
        members.iter().flat_map(|(_, residual)| residual).map(|&code| words::back(code)).max().unwrap_or(0);
    (back, back + members.iter().map(|(_, residual)| residual.len()).max().unwrap_or(0))
}

impl Builder<'_> {
    /// What is written if the input ends in `state`.
    fn closing(&mut self, state: usize) -> Option<Vec<u32>> {
        let mut first: Option<Vec<u32>> = None;
        for (member, residual) in members_of(self.keys.get(state), |code| code) {
            for &word in &self.machine.closings[member as usize] {
                let whole: Vec<u32> = [&residual, self.machine.words.get(word)].concat();
                self.disagreed |= *first.get_or_insert_with(|| whole.clone()) != whole;
            }
        }
        first
    }

    /// Takes `choices`, the moves of `members` on one class, and sets `written` and `key`.
    fn advance(&mut self, members: &[Member], choices: &mut [(usize, Move)]) -> Result<()> {
        let table: &Words = &self.machine.words;
        self.written.clear();
        self.written.extend_from_slice(&members[choices[0].0].1);
        self.written.extend_from_slice(table.get(choices[0].1.word));
        self.key.clear();
        self.budget.spend(choices.len() * (30 + self.written.len()))?;
        if let [(_, only)] = choices {
            self.key.extend_from_slice(&[only.to, 0]);
            return Ok(());
        }
        choices.order_by_key(|(_, step)| step.to);
        let outputs = |(member, step): &(usize, Move)| [&members[*member].1, table.get(step.word)].concat();
        let outputs: Vec<Vec<u32>> = choices.iter().gather_map(outputs);
        for word in &outputs {
            self.written.truncate(shared_prefix(&self.written, word));
        }
        for (at, (_, step)) in choices.iter().enumerate() {
            if at > 0 && choices[at - 1].1.to == step.to {
                self.disagreed |= outputs[at - 1] != outputs[at];
                continue;
            }
            let residual: &[u32] = &outputs[at][self.written.len()..];
            self.key.extend_from_slice(&[step.to, residual.len() as u32]);
            self.key.extend_from_slice(residual);
        }
        self.budget.spend(2 * self.key.len())
    }

    /// Records the new state in `key`, and tests whether its residual grows without bound.
    fn diverges(&mut self, from: usize, class: u32) -> Result<bool> {
        let members: Vec<Member> = members_of(&self.key, |code| code);
        let (back, residual) = residual_of(&members);
        let set: u32 = self.sets.intern(&members.iter().map(|member| member.0).gather::<Vec<u32>>()).0;
        self.origins.push(Origin { from, class, set, residual });
        if back >= MOST_BACK || residual == 0 {
            return Ok(back >= MOST_BACK);
        }
        let (mut cycle, mut ancestor): (Vec<u32>, usize) = (vec![class], from);
        while self.origins[ancestor].set != set || self.origins[ancestor].residual >= residual {
            if ancestor == 0 {
                return self.budget.spend(4 * cycle.len()).map(|()| false);
            }
            cycle.push(self.origins[ancestor].class);
            ancestor = self.origins[ancestor].from;
        }
        cycle.reverse();
        self.pump(&cycle, members.len().min(32) + 2)
    }

    /// Whether going round `cycle` from `key` a second `rounds` times leaves longer residuals than the first did.
    fn pump(&mut self, cycle: &[u32], rounds: usize) -> Result<bool> {
        let mut most: [usize; 2] = [0; 2];
        for round in 0..2 * rounds {
            for &class in cycle {
                let members: Vec<Member> = members_of(&self.key, words::aged);
                let (back, residual) = residual_of(&members);
                if back >= MOST_BACK {
                    return Ok(true);
                }
                most[round / rounds] = most[round / rounds].max(residual);
                let moves = |(number, member): (usize, &Member)| {
                    self.machine.moves(member.0, class).iter().map(move |step| (number, *step))
                };
                let mut choices: Vec<(usize, Move)> = members.iter().enumerate().gather_flat_map(moves);
                self.budget.spend(4 * self.key.len())?;
                self.advance(&members, &mut choices)?;
            }
        }
        Ok(most[1] > most[0])
    }
}
