//! A transducer over classes, with one start and a symbol read on every edge.
//!
//! What was written without reading joins the edge before it. Where that could be many words, two
//! are kept: a function never has two, and two are enough to show that it is none.

use std::borrow::Cow;
use std::rc::Rc;
use std::sync::Arc;

use super::formula::{self, Formula};
use super::graph::{Transducer, Trigger};
use super::words::{EMPTY, Words};
use crate::alphabet::{ClassId, Partition, Symbol, SymbolSet};
use crate::error::Result;
use crate::limits::Budget;
use crate::util::{FastMap, Gather, Interner, Ordered, PushAll};

/// Stands for all the starts together.
const OUTSET: usize = usize::MAX;

/// An edge that reads one symbol.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Move {
    pub class: u32,
    pub word: u32,
    pub to: u32,
}

/// Every state lies on an accepted path, unless there is none. A formula that is not fixed writes at
/// least two different symbols for the class of its edge.
pub(super) struct RealTime {
    pub partition: Arc<Partition>,
    pub sets: Vec<SymbolSet>,
    pub words: Words,
    /// Written before anything is read, in state zero.
    pub opening: Vec<Symbol>,
    /// The moves of each state, ascending by class.
    pub rows: Vec<Vec<Move>>,
    /// The words that may be written if the input ends in each state.
    pub closings: Vec<Vec<u32>>,
}

/// States that read or accept, each with a word written on the way there.
type Closure = Vec<(usize, Vec<Symbol>)>;

struct Builder<'a> {
    source: &'a Transducer,
    budget: &'a mut Budget,
    /// For each state: its edges that read nothing, and whether it reads or accepts.
    silent: Vec<Closure>,
    matters: Vec<bool>,
    /// For each state, where its closure leads, as new numbers.
    closures: Vec<Option<Rc<Closure>>>,
    numbers: Interner<usize>,
    sets: Interner<SymbolSet>,
    classes_of_set: Vec<Vec<ClassId>>,
    built: RealTime,
}

impl RealTime {
    /// The form of `transducer`, which is trimmed, for whole inputs.
    pub fn new(transducer: &Transducer, budget: &mut Budget) -> Result<RealTime> {
        let source: Cow<'_, Transducer> = transducer.whole_input(budget)?;
        let mut builder: Builder<'_> = Builder::new(&source, budget)?;
        let outset: Closure = builder.closure(source.starts.iter().gather_map(|&start| (start, Vec::new())))?;
        if let [(start, opening)] = &outset[..] {
            builder.built.opening = opening.clone();
            builder.numbers.intern(start);
        } else {
            builder.numbers.intern(&OUTSET);
        }
        while let Some(state) = builder.numbers.take_next() {
            let alone: [(usize, Vec<Symbol>); 1] = [(state, Vec::new())];
            builder.add_state(if state == OUTSET { &outset } else { &alone })?;
        }
        Ok(builder.built)
    }

    /// The moves of `state` on `class`.
    pub fn moves(&self, state: u32, class: u32) -> &[Move] {
        let row: &[Move] = &self.rows[state as usize];
        let rest: &[Move] = &row[row.partition_point(|step| step.class < class)..];
        &rest[..rest.iter().take_while(|step| step.class == class).count()]
    }
}

impl<'a> Builder<'a> {
    fn new(source: &'a Transducer, budget: &'a mut Budget) -> Result<Builder<'a>> {
        let mut sets: Interner<SymbolSet> = Interner::default();
        let mut silent: Vec<Closure> = vec![Vec::new(); source.state_count()];
        let mut matters: Vec<bool> = source.accepting.clone();
        for (state, row) in source.edges.iter().enumerate() {
            for edge in row {
                match &edge.trigger {
                    Trigger::Reads(set) => (_, matters[state]) = (sets.intern(set), true),
                    Trigger::Empty(_) => silent[state].push((edge.to, formula::written(&edge.output, 0))),
                    Trigger::Picks(set) => {
                        let first: Symbol = set.example().unwrap_or_default();
                        let other = edge.output.iter().find_map(|formula| another(formula, first, set));
                        let picks = [first].into_iter().chain(other);
                        silent[state].push_all(picks.map(|pick| (edge.to, formula::written(&edge.output, pick))));
                    }
                }
            }
        }
        budget.spend(sets.values().iter().map(|set| 60 * set.ranges().len()).sum())?;
        let partition: Partition = Partition::new(source.alphabet, sets.values());
        Ok(Builder {
            source,
            budget,
            silent,
            matters,
            closures: vec![None; source.state_count()],
            numbers: Interner::default(),
            classes_of_set: sets.values().iter().gather_map(|set| partition.classes_of(set)),
            sets,
            built: RealTime {
                sets: partition.sets(),
                partition: Arc::new(partition),
                words: Words::default(),
                opening: Vec::new(),
                rows: Vec::new(),
                closings: Vec::new(),
            },
        })
    }

    fn closure(&mut self, seeds: Closure) -> Result<Closure> {
        let mut seen: FastMap<usize, Vec<Vec<Symbol>>> = FastMap::default();
        let mut pending: std::collections::VecDeque<(usize, Vec<Symbol>)> = seeds.into();
        let mut reached: Closure = Vec::new();
        while let Some((state, word)) = pending.pop_front() {
            self.budget.spend(40 + word.len() / 4)?;
            let known: &mut Vec<Vec<Symbol>> = seen.get_or_default(state);
            if known.len() == 2 || known.contains(&word) {
                continue;
            }
            known.push(word.clone());
            pending.extend(self.silent[state].iter().map(|(to, more)| (*to, [&word[..], more].concat())));
            if self.matters[state] {
                reached.push((state, word));
            }
        }
        Ok(reached)
    }

    fn landings(&mut self, state: usize) -> Result<Rc<Closure>> {
        if let Some(known) = &self.closures[state] {
            return Ok(known.clone());
        }
        let mut closure: Closure = self.closure(vec![(state, Vec::new())])?;
        for (to, _) in &mut closure {
            *to = self.numbers.intern(to) as usize;
        }
        closure.shrink_to_fit();
        Ok(self.closures[state].insert(Rc::new(closure)).clone())
    }

    /// Adds the state that does what each of `members` does, after writing that member's word.
    fn add_state(&mut self, members: &[(usize, Vec<Symbol>)]) -> Result<()> {
        let (mut row, mut closings, mut codes): (Vec<Move>, Vec<u32>, Vec<u32>) = Default::default();
        for (state, residual) in members {
            if self.source.accepting[*state] {
                closings.push(if residual.is_empty() { EMPTY } else { self.built.words.intern(residual) });
            }
            for edge in &self.source.edges[*state] {
                let Trigger::Reads(set) = &edge.trigger else { continue };
                let (landings, set): (Rc<Closure>, u32) = (self.landings(edge.to)?, self.sets.intern(set));
                for class in &self.classes_of_set[set as usize] {
                    codes.clone_from(residual);
                    for formula in &edge.output {
                        codes.push(self.built.words.code(&formula.on(&self.built.sets[class.index()]))?);
                    }
                    let own: usize = codes.len();
                    for (to, more) in landings.iter() {
                        codes.truncate(own);
                        codes.extend_from_slice(more);
                        self.budget.spend(30 + 2 * codes.len())?;
                        row.push(Move { class: class.0, word: self.built.words.intern(&codes), to: *to as u32 });
                    }
                }
            }
        }
        row.order_by_key(|step| (step.class, step.to, step.word));
        row.dedup();
        self.built.rows.push(row);
        self.built.closings.push(closings);
        Ok(())
    }
}

/// A symbol of `set` for which `formula` writes something else than for `symbol`; a readable one if
/// that is easy.
pub(super) fn another(formula: &Formula, symbol: Symbol, set: &SymbolSet) -> Option<Symbol> {
    if formula.on(set).is_fixed() {
        return None;
    }
    let readable: Option<Symbol> = set.difference(&SymbolSet::single(symbol)).example();
    readable
        .filter(|&other| formula.at(other) != formula.at(symbol))
        .or_else(|| formula.differing(&Formula::Fixed(formula.at(symbol)), set))
}
