//! The alphabet cut into classes of symbols that a definition never tells apart.
//!
//! Classes are numbered by their smallest symbol, so equal partitions are equal values and the
//! classes that hold ASCII come first.

use super::set::{AFTER_SURROGATES, FIRST_SURROGATE};
use super::{Alphabet, Symbol, SymbolSet};
use crate::util::{Gather, sort_numbers, typed_id};

typed_id! {
    /// One class of a [`Partition`].
    ClassId
}

/// A class for every symbol, stored as runs of consecutive symbols.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Partition {
    alphabet: Alphabet,
    /// The first symbol of each run. Surrogates belong to the run before them.
    starts: Box<[Symbol]>,
    classes: Box<[ClassId]>,
    class_count: usize,
}

impl Partition {
    /// The coarsest partition in which each of `sets` is a union of classes.
    pub fn new(alphabet: Alphabet, sets: &[SymbolSet]) -> Partition {
        Partition::refining(alphabet, &[], sets)
    }

    /// The coarsest partition that refines all of `parts`.
    pub fn common(alphabet: Alphabet, parts: &[&Partition]) -> Partition {
        Partition::refining(alphabet, parts, &[])
    }

    pub(super) fn refining(alphabet: Alphabet, parts: &[&Partition], sets: &[SymbolSet]) -> Partition {
        // The first class of a part is what its others leave.
        let classes: Vec<Vec<(Symbol, Symbol)>> = parts.iter().gather_flat_map(|part| part.ranges().split_off(1));
        let sets: Vec<&[(Symbol, Symbol)]> =
            sets.iter().map(SymbolSet::ranges).chain(classes.iter().map(Vec::as_slice)).gather();
        let starts: &[Symbol] = &run_starts(alphabet, &sets);

        // Each set moves the runs that it covers from their label to a fresh one.
        let labels: &mut [u32] = &mut vec![0; starts.len()];
        let mut moved_to: Vec<u32> = vec![0];
        for set in sets {
            let first_fresh: u32 = moved_to.len() as u32;
            for_each_run(starts, set, &mut |run| {
                let old: usize = labels[run] as usize;
                labels[run] = moved_to[old];
                if labels[run] < first_fresh {
                    labels[run] = moved_to.len() as u32;
                    moved_to[old] = labels[run];
                    moved_to.push(0);
                }
            });
        }
        Partition::from_labels(alphabet, starts, moved_to.len(), &|run| labels[run])
    }

    /// The partition in which classes with the same entry in `labels` are one. No label is as high
    /// as the number of classes.
    #[must_use]
    pub fn merged(&self, labels: &[u32]) -> Partition {
        Partition::from_labels(self.alphabet, &self.starts, labels.len(), &|run| labels[self.classes[run].index()])
    }

    fn from_labels(alphabet: Alphabet, runs: &[Symbol], labels: usize, label_of: &dyn Fn(usize) -> u32) -> Partition {
        let (mut starts, mut classes): (Vec<Symbol>, Vec<ClassId>) = Default::default();
        // One more than the class of each label that has been met.
        let numbers: &mut [usize] = &mut vec![0; labels];
        let (mut run, mut latest, mut class_count): (usize, usize, usize) = (0, usize::MAX, 0);
        while run < runs.len() {
            let label: usize = label_of(run) as usize;
            if numbers[label] == 0 {
                class_count += 1;
                numbers[label] = class_count;
            }
            if label != latest {
                starts.push(runs[run]);
                classes.push(ClassId::new(numbers[label] - 1));
            }
            (run, latest) = (run + 1, label);
        }
        Partition { alphabet, starts: starts.into(), classes: classes.into(), class_count }
    }

    /// What the symbols are.
    pub fn alphabet(&self) -> Alphabet {
        self.alphabet
    }

    /// How many classes there are.
    pub fn class_count(&self) -> usize {
        self.class_count
    }

    /// Every class, in order.
    pub fn classes(&self) -> impl Iterator<Item = ClassId> + use<> {
        (0..self.class_count).map(ClassId::new)
    }

    /// The class of `symbol`.
    pub fn class_of(&self, symbol: Symbol) -> ClassId {
        self.classes[run_of(&self.starts, symbol)]
    }

    /// The classes that share a symbol with `set`, ascending.
    pub fn classes_of(&self, set: &SymbolSet) -> Vec<ClassId> {
        let mut found: Vec<u32> = Vec::new();
        let seen: &mut [bool] = &mut vec![false; self.class_count];
        for_each_run(&self.starts, set.ranges(), &mut |run| {
            if !seen[self.classes[run].index()] {
                seen[self.classes[run].index()] = true;
                found.push(self.classes[run].0);
            }
        });
        sort_numbers(&mut found);
        found.into_iter().gather_map(ClassId)
    }

    /// The first symbol, last symbol and class of each run, ascending and without gaps.
    pub fn runs(&self) -> impl Iterator<Item = (Symbol, Symbol, ClassId)> + '_ {
        (0..self.starts.len()).map(|run| {
            let last: Symbol =
                if run + 1 < self.starts.len() { self.starts[run + 1] - 1 } else { self.alphabet.last() };
            (self.starts[run], last, self.classes[run])
        })
    }

    /// The symbols of each class.
    pub fn sets(&self) -> Vec<SymbolSet> {
        self.ranges().into_iter().gather_map(SymbolSet::from_ranges)
    }

    fn ranges(&self) -> Vec<Vec<(Symbol, Symbol)>> {
        let mut ranges: Vec<Vec<(Symbol, Symbol)>> = vec![Vec::new(); self.class_count];
        for (first, last, class) in self.runs() {
            ranges[class.index()].push((first, last));
        }
        ranges
    }

    /// The smallest symbol of each class.
    pub fn representatives(&self) -> Vec<Symbol> {
        let mut run: usize = 0;
        let first = |class: ClassId| {
            while self.classes[run].0 != class.0 {
                run += 1;
            }
            self.starts[run]
        };
        self.classes().gather_map(first)
    }

    /// For each class of this partition, the classes of `finer` that it is made of.
    pub fn split_by(&self, finer: &Partition) -> Vec<Vec<ClassId>> {
        let mut parts: Vec<Vec<ClassId>> = vec![Vec::new(); self.class_count];
        for (class, symbol) in finer.classes().zip(finer.representatives()) {
            parts[self.class_of(symbol).index()].push(class);
        }
        parts
    }
}

/// The first symbol of each stretch that no range of `sets` begins or ends within.
fn run_starts(alphabet: Alphabet, sets: &[&[(Symbol, Symbol)]]) -> Vec<Symbol> {
    let mut starts: Vec<Symbol> = vec![0];
    for &(mut ranges) in sets {
        while let [(first, last), rest @ ..] = ranges {
            starts.push(*first);
            starts.push(if *last + 1 == FIRST_SURROGATE { AFTER_SURROGATES } else { *last + 1 });
            ranges = rest;
        }
    }
    sort_numbers(&mut starts);
    starts.dedup();
    starts.truncate(run_of(&starts, alphabet.last()) + 1);
    starts
}

fn run_of(starts: &[Symbol], symbol: Symbol) -> usize {
    let (mut low, mut high): (usize, usize) = (0, starts.len());
    while high - low > 1 {
        let middle: usize = (low + high) / 2;
        if starts[middle] <= symbol { low = middle } else { high = middle }
    }
    low
}

fn for_each_run(starts: &[Symbol], mut ranges: &[(Symbol, Symbol)], visit: &mut dyn FnMut(usize)) {
    let mut run: usize = 0;
    while let [(first, last), rest @ ..] = ranges {
        // The ranges of a large set mostly lie one run apart, which saves the search.
        run = if run + 1 < starts.len() && starts[run + 1] == *first { run + 1 } else { run_of(starts, *first) };
        while run < starts.len() && starts[run] <= *last {
            visit(run);
            run += 1;
        }
        ranges = rest;
    }
}
