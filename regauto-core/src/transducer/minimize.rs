//! Minimises a deterministic translator: outputs move as early as they can, and then states that
//! write the same are merged like those of any automaton (Mohri).

use std::sync::Arc;

use super::deterministic::{Deterministic, Lookahead, Step};
use super::words::{self, COPY, Words};
use crate::alphabet::{ClassId, Symbol};
use crate::automaton::{Edge, StateId, Transitions, hopcroft};
use crate::error::Result;
use crate::limits::Budget;
use crate::util::{SliceInterner, shared_prefix};

/// The most symbols that move past one state, which keeps a long literal from costing its square.
const MOST_PUSHED: usize = 256;

impl Deterministic {
    /// The minimal form if the machine is subsequential, and else one with equal states merged.
    pub(super) fn minimized(mut self, budget: &mut Budget) -> Result<Deterministic> {
        budget.spend(self.rows.iter().map(|row| 40 + 30 * row.len()).sum())?;
        if self.lookahead.is_none() {
            let certain: Vec<Vec<u32>> = self.certain_outputs(budget)?;
            self.push(&certain);
        }
        self.merge_states();
        self.merge_columns();
        Ok(self)
    }

    /// For each state, what is written first on every way from it to an end.
    fn certain_outputs(&self, budget: &mut Budget) -> Result<Vec<Vec<u32>>> {
        let start = |word: &[u32]| word[..word.len().min(MOST_PUSHED)].to_vec();
        let mut certain: Vec<Option<Vec<u32>>> =
            self.closings.iter().map(|closing| closing.map(|action| start(self.actions.get(action)))).collect();
        let mut incoming: Vec<Vec<(usize, u32)>> = vec![Vec::new(); self.rows.len()];
        for (state, row) in self.rows.iter().enumerate().filter(|(state, _)| certain[*state] != Some(Vec::new())) {
            row.iter().for_each(|step| incoming[step.to as usize].push((state, step.action)));
        }
        let mut pending: Vec<usize> = (0..self.rows.len()).filter(|&state| certain[state].is_some()).collect();
        while let Some(state) = pending.pop() {
            let later: Vec<u32> = certain[state].clone().unwrap_or_default();
            for &(source, action) in &incoming[state] {
                let most: usize = certain[source].as_ref().map_or(MOST_PUSHED, Vec::len);
                if most == 0 {
                    continue;
                }
                let codes = self.actions.get(action).iter().chain(&later);
                let mut word: Vec<u32> = codes.take(most).map_while(|&code| words::earlier(code)).collect();
                budget.spend(20 + 4 * word.len())?;
                if let Some(known) = &certain[source] {
                    word.truncate(shared_prefix(known, &word));
                }
                if certain[source].as_ref() != Some(&word) {
                    certain[source] = Some(word);
                    pending.push(source);
                }
            }
        }
        Ok(certain.into_iter().map(Option::unwrap_or_default).collect())
    }

    /// Writes what is `certain` on entering each state. A last symbol that repeats the one read
    /// becomes a copy, so that classes can merge.
    fn push(&mut self, certain: &[Vec<u32>]) {
        let singles: Vec<Option<Symbol>> = self.partition.sets().iter().map(|set| set.as_single()).collect();
        let mut actions: Words = self.actions.with_same_codes();
        let mut word: Vec<u32> = Vec::new();
        for (state, row) in self.rows.iter_mut().enumerate() {
            let early: usize = certain[state].len();
            for step in row {
                word.clear();
                word.extend_from_slice(self.actions.get(step.action));
                word.extend_from_slice(&certain[step.to as usize]);
                if let Some(last) = word.last_mut()
                    && Some(*last) == singles[step.column as usize]
                {
                    *last = COPY;
                }
                step.action = actions.intern(&word[early..]);
            }
            self.closings[state] =
                self.closings[state].map(|action| actions.intern(&self.actions.get(action)[early..]));
        }
        self.opening.extend(&certain[0]);
        self.actions = actions;
    }

    fn merge_states(&mut self) {
        let mut signatures: SliceInterner = SliceInterner::default();
        let signature = |(row, closing): (&Vec<Step>, &Option<u32>)| {
            let mut list: Vec<u32> = vec![closing.unwrap_or(u32::MAX)];
            row.iter().for_each(|step| list.extend_from_slice(&[step.column, step.action]));
            signatures.intern(&list).0
        };
        let colours: Vec<u32> = self.rows.iter().zip(&self.closings).map(signature).collect();
        let edges = |state: usize| self.rows[state].iter().map(|step| (step.column, step.to)).collect();
        let (numbers, originals) = equivalent_states(&colours, self.column_count, &edges, &[0]);
        self.closings = originals.iter().map(|&state| self.closings[state]).collect();
        self.rows = originals.iter().map(|&state| std::mem::take(&mut self.rows[state])).collect();
        self.rows.iter_mut().flatten().for_each(|step| step.to = numbers[step.to as usize]);
    }

    fn merge_columns(&mut self) {
        let mut columns: Vec<Vec<u32>> = vec![Vec::new(); self.column_count];
        for (state, row) in (0..).zip(&self.rows) {
            row.iter().for_each(|step| columns[step.column as usize].extend_from_slice(&[state, step.action, step.to]));
        }
        let (mut labels, firsts) = distinct(&columns);
        for row in &mut self.rows {
            row.retain(|step| firsts[step.column as usize]);
            row.iter_mut().for_each(|step| step.column = labels[step.column as usize]);
        }
        self.column_count = firsts.iter().filter(|&&first| first).count();
        if let Some(lookahead) = &mut self.lookahead {
            lookahead.rows.iter_mut().flatten().for_each(|(_, column)| *column = labels[*column as usize]);
            lookahead.merge_states();
            labels = lookahead.merge_classes();
        }
        self.partition = Arc::new(self.partition.merged(&labels));
    }
}

impl Lookahead {
    fn merge_states(&mut self) {
        let mut signatures: SliceInterner = SliceInterner::default();
        let signature = |(state, row): (usize, &Vec<(u32, u32)>)| {
            signatures.intern(&row.iter().map(|cell| cell.1).chain([state.min(1) as u32]).collect::<Vec<u32>>()).0
        };
        let colours: Vec<u32> = self.rows.iter().enumerate().map(signature).collect();
        let edges = |state: usize| (0..).zip(&self.rows[state]).map(|(class, cell)| (class, cell.0)).collect();
        let (numbers, originals) = equivalent_states(&colours, self.rows[0].len(), &edges, &[0, 1]);
        self.rows = originals.iter().map(|&state| std::mem::take(&mut self.rows[state])).collect();
        self.rows.iter_mut().flatten().for_each(|(before, _)| *before = numbers[*before as usize]);
    }

    /// Returns the new class of each old one.
    fn merge_classes(&mut self) -> Vec<u32> {
        let column = |class: usize| self.rows.iter().flat_map(|row| [row[class].0, row[class].1]).collect();
        let (labels, firsts) = distinct(&(0..self.rows[0].len()).map(column).collect::<Vec<Vec<u32>>>());
        for row in &mut self.rows {
            *row = row.iter().zip(&firsts).filter(|(_, first)| **first).map(|(cell, _)| *cell).collect();
        }
        labels
    }
}

/// The number of each list by first appearance, and whether it appears first there.
fn distinct(lists: &[Vec<u32>]) -> (Vec<u32>, Vec<bool>) {
    let mut seen: SliceInterner = SliceInterner::default();
    lists.iter().map(|list| seen.intern(list)).unzip()
}

/// The new number of each state, breadth first from `roots`, and an old state for each new one.
fn equivalent_states(
    colours: &[u32],
    labels: usize,
    edges: &dyn Fn(usize) -> Vec<(u32, u32)>,
    roots: &[usize],
) -> (Vec<u32>, Vec<usize>) {
    // Hopcroft's state zero and colour zero are dead, so both count from one there.
    let mut transitions: Transitions = Transitions::default();
    for state in 0..colours.len() {
        let edge = |(label, to): (u32, u32)| Edge { class: ClassId(label), to: StateId(to + 1) };
        transitions.push(&edges(state).into_iter().map(edge).collect::<Vec<Edge>>());
    }
    let colours: Vec<u32> = [0].into_iter().chain(colours.iter().map(|colour| colour + 1)).collect();
    let blocks: Vec<u32> = hopcroft::refine(&transitions.incoming(), labels, &colours, None);
    let mut numbers: Vec<Option<u32>> = vec![None; blocks.len() + 1];
    let mut originals: Vec<usize> = Vec::new();
    let mut visit = |state: usize, originals: &mut Vec<usize>| {
        numbers[blocks[state + 1] as usize].get_or_insert_with(|| {
            originals.push(state);
            originals.len() as u32 - 1
        });
    };
    roots.iter().for_each(|&root| visit(root, &mut originals));
    let mut at: usize = 0;
    while let Some(&state) = originals.get(at) {
        transitions.row(StateId::new(state + 1)).iter().for_each(|edge| visit(edge.to.index() - 1, &mut originals));
        at += 1;
    }
    (blocks[1..].iter().map(|&block| numbers[block as usize].unwrap_or(0)).collect(), originals)
}
