//! `T >> U`: the product in which each formula that `T` writes is read by `U` without being expanded.

use std::sync::Arc;

use super::formula::{self, Digit, Formula};
use super::graph::{Transducer, Transition, Trigger};
use super::marks::RAW;
use crate::alphabet::{Symbol, SymbolSet};
use crate::error::Result;
use crate::limits::Budget;
use crate::util::{FastMap, Gather, Interner, PushAll};

/// The transducer that feeds the output of `first` to `second`, whose assertions see only that.
pub(super) fn compose(first: &Transducer, second: &Transducer, budget: &mut Budget) -> Result<Transducer> {
    let first: Transducer = with_short_outputs(first, budget)?;
    let second: Transducer = without_detours(&*second.whole_input(budget)?, budget)?;
    let mut stage: SecondStage<'_> = SecondStage { second: &second, budget, cuts: FastMap::default() };
    let mut pairs: Interner<(usize, usize)> = Interner::default();
    let mut product: Transducer = Transducer::empty(first.alphabet);
    for &one in &first.starts {
        stage.budget.spend(20 * second.starts.len())?;
        product.starts.push_all(second.starts.iter().map(|&two| pairs.intern(&(one, two)) as usize));
    }
    let reads: Vec<bool> =
        second.edges.iter().gather_map(|row| row.iter().any(|edge| matches!(edge.trigger, Trigger::Reads(_))));
    while let Some((one, two)) = pairs.take_next() {
        let from: usize = product.add_state();
        product.accepting[from] = first.accepting[one] && second.accepting[two];
        stage.budget.spend(40 + 2 * second.edges[two].len())?;
        for edge in second.edges[two].iter().filter(|edge| !matches!(edge.trigger, Trigger::Reads(_))) {
            let to: usize = pairs.intern(&(one, edge.to)) as usize;
            product.add_edge(from, edge.trigger.clone(), edge.output.clone(), to, stage.budget)?;
        }
        // The first waits while the second only passes through, which saves needless interleavings.
        if !reads[two] && !second.accepting[two] {
            continue;
        }
        for edge in &first.edges[one] {
            for fed in stage.feed(edge, two)? {
                let to: usize = pairs.intern(&(edge.to, fed.to)) as usize;
                product.add_edge(from, fed.trigger, fed.output, to, stage.budget)?;
            }
        }
    }
    Ok(product)
}

/// Leads each edge past the states that can only go on by one ε-edge, so that edges which end alike
/// have the same target. The transducer is trimmed, so such states form no cycle.
fn without_detours(transducer: &Transducer, budget: &mut Budget) -> Result<Transducer> {
    let mut direct: Transducer = transducer.clone();
    for edge in direct.edges.iter_mut().flatten() {
        while let ([only], false) = (&transducer.edges[edge.to][..], transducer.accepting[edge.to])
            && only.trigger == Trigger::EPSILON
        {
            budget.spend(10 + 4 * only.output.len())?;
            edge.output.extend_from_slice(&only.output);
            edge.to = only.to;
        }
    }
    Ok(direct)
}

/// Gives each fixed formula outside an edge's symbolic ones an edge of its own, so that whatever the
/// second transducer does between them without reading needs no special care.
fn with_short_outputs(transducer: &Transducer, budget: &mut Budget) -> Result<Transducer> {
    let mut short: Transducer = transducer.without_edges();
    for (from, row) in transducer.edges.iter().enumerate() {
        for Transition { trigger, output, to } in row {
            let start: usize = output.iter().position(|formula| !formula.is_fixed()).unwrap_or(0);
            let end: usize =
                output.iter().rposition(|formula| !formula.is_fixed()).map_or(output.len().min(1), |last| last + 1);
            let alone = |formula: &Formula| (Trigger::EPSILON, vec![formula.clone()]);
            let core = [(trigger.clone(), output[start..end].to_vec())];
            let steps = output[..start].iter().map(alone).chain(core).chain(output[end..].iter().map(alone));
            short.add_path(from, steps.gather(), *to, budget)?;
        }
    }
    Ok(short)
}

struct SecondStage<'a> {
    second: &'a Transducer,
    budget: &'a mut Budget,
    /// The members of a set that a distance moves into another set.
    cuts: FastMap<(SymbolSet, i32, SymbolSet), SymbolSet>,
}

impl SecondStage<'_> {
    /// Every way for the second transducer to read the output of `edge` from `state`.
    fn feed(&mut self, edge: &Transition, state: usize) -> Result<Vec<Transition>> {
        let mut ways: Vec<Transition> =
            vec![Transition { trigger: edge.trigger.clone(), output: Vec::new(), to: state }];
        for (number, formula) in edge.output.iter().enumerate() {
            if number > 0 {
                self.close(&mut ways)?;
            }
            let mut longer: Vec<Transition> = Vec::new();
            for way in &ways {
                self.budget.spend(20 + 6 * self.second.edges[way.to].len())?;
                self.read(way, formula, &mut longer)?;
            }
            ways = longer;
        }
        Ok(ways)
    }

    /// Adds what `ways` lead to without reading.
    fn close(&mut self, ways: &mut Vec<Transition>) -> Result<()> {
        let mut reached: Interner<Transition> = Interner::default();
        for way in ways.iter() {
            reached.intern(way);
        }
        let known: usize = reached.values().len();
        while let Some(way) = reached.take_next() {
            for edge in &self.second.edges[way.to] {
                let picks: SymbolSet = match &edge.trigger {
                    Trigger::Reads(_) => continue,
                    Trigger::Empty(_) => SymbolSet::single(0),
                    Trigger::Picks(set) => set.clone(),
                };
                for pick in picks.symbols() {
                    self.budget.spend(200 + 20 * way.output.len())?;
                    let output: Vec<Formula> =
                        [way.output.clone(), Formula::word(&formula::written(&edge.output, pick))].concat();
                    reached.intern(&Transition { trigger: way.trigger.clone(), output, to: edge.to });
                }
            }
        }
        ways.extend_from_slice(&reached.values()[known..]);
        Ok(())
    }

    /// Adds to `longer` each way to go on from `way` by reading what `formula` writes.
    fn read(&mut self, way: &Transition, formula: &Formula, longer: &mut Vec<Transition>) -> Result<()> {
        let formula: Formula = way.trigger.symbols().map_or_else(|| formula.clone(), |set| formula.on(set));
        if let (Formula::Digit(digit), Some(set)) = (&formula, way.trigger.symbols()) {
            return self.read_digit(way, digit, set, longer);
        }
        for edge in &self.second.edges[way.to] {
            let Trigger::Reads(wanted) = &edge.trigger else { continue };
            let trigger: Trigger = match (&formula, way.trigger.symbols()) {
                (Formula::Fixed(symbol), _) if wanted.contains(*symbol) => way.trigger.clone(),
                (&Formula::Moved(distance), Some(set)) => {
                    self.budget.spend(20)?;
                    let cut = |_: &_| formula::moved(&formula::moved(set, distance).intersection(wanted), -distance);
                    match self.cuts.get_or_insert_with((set.clone(), distance, wanted.clone()), cut) {
                        cut if cut.is_empty() => continue,
                        cut => way.trigger.over(cut.clone()),
                    }
                }
                _ => continue,
            };
            let output = way.output.iter().cloned().chain(edge.output.iter().map(|next| next.after(&formula)));
            longer.push(Transition { trigger, output: output.gather(), to: edge.to });
        }
        Ok(())
    }

    /// Edges that differ only in the digits they read and the symbols they write are joined into
    /// one, since cutting a large set by its low bits would leave a range for every few symbols.
    fn read_digit(
        &mut self,
        way: &Transition,
        digit: &Digit,
        set: &SymbolSet,
        longer: &mut Vec<Transition>,
    ) -> Result<()> {
        let possible: u16 = digit.values(set.ranges());
        let mut joined: Vec<(u16, Vec<Digit>, usize)> = Vec::new();
        for edge in &self.second.edges[way.to] {
            let Trigger::Reads(wanted) = &edge.trigger else { continue };
            for value in (0..16).filter(|&value| possible >> value & 1 != 0 && wanted.contains(digit.symbols[value])) {
                let symbols: Vec<Symbol> = formula::written(&edge.output, digit.symbols[value]);
                let fits = |(values, digits, to): &(u16, Vec<Digit>, usize)| {
                    // What lies above the alphabet has to stay fixed.
                    let agree = |(digit, &new): (&Digit, &Symbol)| {
                        digit.written(*values).all(|old| old == new || old.max(new) < RAW)
                    };
                    values >> value & 1 == 0
                        && digits.len() == symbols.len()
                        && *to == edge.to
                        && digits.iter().zip(&symbols).all(agree)
                };
                let place: usize = joined.iter().position(fits).unwrap_or_else(|| {
                    joined.push((0, vec![digit.clone(); edge.output.len()], edge.to));
                    joined.len() - 1
                });
                joined[place].0 |= 1 << value;
                for (digit, symbol) in joined[place].1.iter_mut().zip(symbols) {
                    digit.symbols[value] = symbol;
                }
            }
        }
        for (values, digits, to) in joined {
            self.budget.spend(200 + 10 * set.ranges().len())?;
            let members: SymbolSet = if values == possible {
                set.clone()
            } else {
                self.budget.spend(40 * (set.len() >> digit.shift))?;
                digit.having(set, values)
            };
            let formulas = digits.into_iter().map(|digit| Formula::Digit(Arc::new(digit)).on(&members));
            let output: Vec<Formula> = way.output.iter().cloned().chain(formulas).gather();
            longer.push(Transition { trigger: way.trigger.over(members), output, to });
        }
        Ok(())
    }
}
