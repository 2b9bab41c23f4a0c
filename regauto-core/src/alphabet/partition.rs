//! The alphabet cut into classes of symbols that a definition never tells apart.
//!
//! Classes are numbered by their smallest symbol, so equal partitions are equal values and the
//! classes that hold ASCII come first.

use super::set::{AFTER_SURROGATES, FIRST_SURROGATE};
use super::{Alphabet, Symbol, SymbolSet};
use crate::util::{Ordered, SliceInterner, typed_id};

typed_id! {
    /// One class of a [`Partition`].
    ClassId
}

/// A class for every symbol, stored as runs of consecutive symbols.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Partition {
    alphabet: Alphabet,
    /// The first symbol of each run. Surrogates belong to the run before them.
    starts: Vec<Symbol>,
    classes: Vec<ClassId>,
    class_count: usize,
}

impl Partition {
    /// The coarsest partition in which each of `sets` is a union of classes.
    pub fn new(alphabet: Alphabet, sets: &[SymbolSet]) -> Partition {
        let mut starts: Vec<Symbol> = vec![0];
        for &(first, last) in sets.iter().flat_map(SymbolSet::ranges) {
            starts.push(first);
            starts.push(if last + 1 == FIRST_SURROGATE { AFTER_SURROGATES } else { last + 1 });
        }
        let starts: Vec<Symbol> = ascending(starts, alphabet);

        // Each set moves the runs that it covers from their label to a fresh one.
        let mut labels: Vec<u32> = vec![0; starts.len()];
        let mut moved_to: Vec<u32> = vec![0];
        for set in sets {
            let first_fresh: u32 = moved_to.len() as u32;
            for_each_run(&starts, set, &mut |run| {
                let old: usize = labels[run] as usize;
                if moved_to[old] < first_fresh {
                    moved_to[old] = moved_to.len() as u32;
                    moved_to.push(0);
                }
                labels[run] = moved_to[old];
            });
        }
        Partition::from_labels(alphabet, &starts, &labels)
    }

    /// The coarsest partition that refines all of `parts`.
    pub fn common(alphabet: Alphabet, parts: &[&Partition]) -> Partition {
        let starts: Vec<Symbol> =
            ascending(parts.iter().flat_map(|part| &part.starts).copied().chain([0]).collect(), alphabet);
        let mut signatures: SliceInterner = SliceInterner::default();
        let mut signature: Vec<u32> = vec![0; parts.len()];
        let label = |&start: &Symbol| {
            parts.iter().zip(&mut signature).for_each(|(part, class)| *class = part.class_of(start).0);
            signatures.intern(&signature).0
        };
        let labels: Vec<u32> = starts.iter().map(label).collect();
        Partition::from_labels(alphabet, &starts, &labels)
    }

    /// The partition in which classes with the same entry in `labels` are one.
    #[must_use]
    pub fn merged(&self, labels: &[u32]) -> Partition {
        let run_labels: Vec<u32> = self.classes.iter().map(|class| labels[class.index()]).collect();
        Partition::from_labels(self.alphabet, &self.starts, &run_labels)
    }

    fn from_labels(alphabet: Alphabet, starts: &[Symbol], labels: &[u32]) -> Partition {
        let mut partition = Partition { alphabet, starts: Vec::new(), classes: Vec::new(), class_count: 0 };
        let mut class_of_label: Vec<Option<ClassId>> =
            vec![None; labels.iter().max().map_or(0, |&max| max as usize + 1)];
        for run in (0..starts.len()).filter(|&run| run == 0 || labels[run] != labels[run - 1]) {
            let class: ClassId = *class_of_label[labels[run] as usize].get_or_insert_with(|| {
                partition.class_count += 1;
                ClassId::new(partition.class_count - 1)
            });
            partition.starts.push(starts[run]);
            partition.classes.push(class);
        }
        partition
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
        let mut found: Vec<ClassId> = Vec::new();
        let mut seen: Vec<bool> = vec![false; self.class_count];
        for_each_run(&self.starts, set, &mut |run| {
            let class: ClassId = self.classes[run];
            if !std::mem::replace(&mut seen[class.index()], true) {
                found.push(class);
            }
        });
        found.order();
        found
    }

    /// The first symbol, last symbol and class of each run, ascending and without gaps.
    pub fn runs(&self) -> impl Iterator<Item = (Symbol, Symbol, ClassId)> + '_ {
        (0..self.starts.len()).map(|run| {
            let last: Symbol = self.starts.get(run + 1).map_or(self.alphabet.last(), |next| next - 1);
            (self.starts[run], last, self.classes[run])
        })
    }

    /// The symbols of each class.
    pub fn sets(&self) -> Vec<SymbolSet> {
        let mut ranges: Vec<Vec<(Symbol, Symbol)>> = vec![Vec::new(); self.class_count];
        self.runs().for_each(|(first, last, class)| ranges[class.index()].push((first, last)));
        ranges.into_iter().map(SymbolSet::from_ranges).collect()
    }

    /// The smallest symbol of each class.
    pub fn representatives(&self) -> Vec<Symbol> {
        let mut firsts: Vec<Symbol> = Vec::with_capacity(self.class_count);
        for (&start, class) in self.starts.iter().zip(&self.classes) {
            if class.index() == firsts.len() {
                firsts.push(start);
            }
        }
        firsts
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

fn ascending(mut starts: Vec<Symbol>, alphabet: Alphabet) -> Vec<Symbol> {
    // The stable sort merges the ascending stretches that each set contributes.
    starts.order();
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

fn for_each_run(starts: &[Symbol], set: &SymbolSet, visit: &mut dyn FnMut(usize)) {
    for &(first, last) in set.ranges() {
        let mut run: usize = run_of(starts, first);
        while run < starts.len() && starts[run] <= last {
            visit(run);
            run += 1;
        }
    }
}
