//! A trie from characters to classes: a base whose leaves hold atoms, overlaid with leaves of its own.

use regauto_tables::classes::ATOMS;
use regauto_tables::classes::owned::Trie;

use crate::alphabet::{Partition, Symbol};
use crate::util::{Gather, PushAll, SliceInterner};

/// The entries in a block of the trie: the six bits of one continuation byte.
const BLOCK: usize = 64;
const LEAF_COUNT: usize = (char::MAX as usize + 1) / BLOCK;
/// The characters of up to two bytes.
const SHORT: usize = 0x800;
/// The blocks of the middle level that shorter characters index directly, so that they cannot be shared.
const DIRECT_BLOCKS: usize = 0x1_0000 / BLOCK / BLOCK;

/// The last symbol and the class of each run outside ASCII.
pub(super) type Runs = Vec<(Symbol, u32)>;

pub(super) fn runs_of(partition: &Partition) -> Runs {
    partition.runs().filter(|&(_, last, _)| last >= 0x80).gather_map(|(_, last, class)| (last, class.0))
}

/// A trie whose leaves all hold atoms.
pub(super) struct Base {
    pub trie: Trie,
    runs: Runs,
    atom_count: usize,
    /// The leaf for each 64 characters.
    leaves: Vec<u32>,
}

/// How well a base serves a partition.
pub(super) struct Fit {
    class_of_atom: [u8; ATOMS],
    /// The ranges of characters that have another class than their atom's.
    pub exceptions: Vec<(usize, usize)>,
}

impl Base {
    /// The base with one atom.
    pub fn blank() -> Base {
        let (top, middle, own_leaves) = Default::default();
        let (short, shared_leaves) = (Some(vec![0; SHORT]), vec![0; BLOCK]);
        let trie: Trie = Trie { short, class_of_atom: [0; ATOMS], top, middle, shared_leaves, own_leaves };
        Base { trie, runs: vec![(char::MAX as Symbol, 0)], atom_count: 1, leaves: vec![0; LEAF_COUNT] }
    }

    /// The base whose atoms are the classes of `atoms`.
    pub fn new(atoms: &Partition) -> Base {
        let (blank, runs): (Base, Runs) = (Base::blank(), runs_of(atoms));
        let fit: Fit = blank.fit(&runs);
        let (mut trie, leaves): (Trie, Vec<u32>) = blank.overlaid(&runs, &fit);
        trie.shared_leaves.fill(fit.class_of_atom[0]);
        trie.shared_leaves.push_all(trie.own_leaves.drain(..).map(|atom| atom as u8));
        for atom in trie.short.iter_mut().flatten() {
            *atom = trie.class_of_atom[usize::from(*atom)];
        }
        Base { trie, runs, atom_count: atoms.class_count(), leaves }
    }

    /// Gives each atom the class that it has in the most leaves, roughly.
    pub fn fit(&self, runs: &Runs) -> Fit {
        let mut weights: Vec<usize> = vec![0; self.atom_count * 0x100];
        let weights: &mut [usize] = &mut weights;
        let (mut class_of_atom, mut heaviest): ([u8; ATOMS], [usize; ATOMS]) = ([0; ATOMS], [0; ATOMS]);
        self.for_each_piece(runs, &mut |first, last, atom, class| {
            if class < 0x100 {
                weights[atom * 0x100 + class] += 1 + (last - first) / BLOCK;
                if weights[atom * 0x100 + class] > heaviest[atom] {
                    (class_of_atom[atom], heaviest[atom]) = (class as u8, weights[atom * 0x100 + class]);
                }
            }
        });
        let mut exceptions: Vec<(usize, usize)> = Vec::new();
        self.for_each_piece(runs, &mut |first, last, atom, class| {
            if class_of_atom[atom] as usize != class {
                exceptions.push((first, last));
            }
        });
        Fit { class_of_atom, exceptions }
    }

    /// Shows `visit` the first and last symbol, the atom and the class of each range that has one of each.
    fn for_each_piece(&self, mut runs: &[(Symbol, u32)], visit: &mut dyn FnMut(usize, usize, usize, usize)) {
        let (mut atoms, mut first): (&[(Symbol, u32)], usize) = (&self.runs, 0x80);
        while let ([(atom_end, atom), later_atoms @ ..], [(class_end, class), later_runs @ ..]) = (atoms, runs) {
            let last: Symbol = if *atom_end < *class_end { *atom_end } else { *class_end };
            visit(first, last as usize, *atom as usize, *class as usize);
            first = last as usize + 1;
            atoms = if *atom_end == last { later_atoms } else { atoms };
            runs = if *class_end == last { later_runs } else { runs };
        }
    }

    /// The trie for `runs`, and its leaf for each 64 characters.
    pub fn overlaid(&self, runs: &Runs, fit: &Fit) -> (Trie, Vec<u32>) {
        let mut trie: Trie = Trie { class_of_atom: fit.class_of_atom, ..self.trie.clone() };
        if fit.exceptions.is_empty() {
            return (trie, Vec::new());
        }
        let (mut leaves, mut own): (Vec<u32>, SliceInterner) = (self.leaves.clone(), SliceInterner::default());
        let shared: u32 = (trie.shared_leaves.len() / BLOCK) as u32;
        let (mut rest, mut done): (&[(Symbol, u32)], usize) = (runs, 0);
        for &(first, last) in &fit.exceptions {
            for block in done.max(first / BLOCK)..=last / BLOCK {
                let start: usize = block * BLOCK;
                // Deep inside an exception every leaf is the same.
                let repeats: bool = first + BLOCK <= start && start + BLOCK <= last;
                leaves[block] =
                    if repeats { leaves[block - 1] } else { shared + own.intern(&leaf(&mut rest, start)).0 };
            }
            done = last / BLOCK + 1;
        }
        trie.own_leaves = (0..own.count()).map(|number| own.get(number)).gather::<Vec<&[u32]>>().concat();
        (trie.top, trie.middle) = upper_levels(&leaves);
        trie.short = self.short(runs, fit, &mut trie.class_of_atom);
        (trie, leaves)
    }

    /// The atoms of short characters, with a new one for each class among their exceptions, if they fit.
    fn short(&self, runs: &Runs, fit: &Fit, class_of_atom: &mut [u8; ATOMS]) -> Option<Vec<u8>> {
        let (mut short, mut atom_count): (Vec<u8>, usize) = (self.trie.short.clone()?, self.atom_count);
        for &(first, last) in fit.exceptions.iter().take_while(|&&(first, _)| first < SHORT) {
            let class: u8 = runs[runs.partition_point(|run| (run.0 as usize) < first)].1.try_into().ok()?;
            let atom: usize = class_of_atom[..atom_count].iter().position(|&own| own == class).unwrap_or(atom_count);
            *class_of_atom.get_mut(atom)? = class;
            atom_count = atom_count.max(atom + 1);
            short[first..SHORT.min(last + 1)].fill(atom as u8);
        }
        Some(short)
    }
}

/// The classes of the block at `first`. `runs` moves on to it.
fn leaf(runs: &mut &[(Symbol, u32)], first: usize) -> [u32; BLOCK] {
    let (mut block, mut at): ([u32; BLOCK], usize) = ([0; BLOCK], 0);
    while at < BLOCK {
        while (runs[0].0 as usize) < first + at {
            *runs = &runs[1..];
        }
        (block[at], at) = (runs[0].1, at + 1);
    }
    block
}

/// The top and middle levels over `leaves`, with equal blocks stored once.
fn upper_levels(leaves: &[u32]) -> (Vec<u32>, Vec<u8>) {
    let (mut top, mut middle, mut places): (Vec<u32>, Vec<u8>, Vec<u32>) = Default::default();
    let mut distinct: SliceInterner = SliceInterner::default();
    for block in leaves.chunks(BLOCK) {
        let (number, new) = distinct.intern(block);
        if new {
            places.push((middle.len() / 2 / BLOCK) as u32);
        }
        if new || top.len() < DIRECT_BLOCKS {
            for &leaf in block {
                middle.extend_from_slice(&[leaf as u8, (leaf >> 8) as u8]);
            }
        }
        top.push(places[number as usize]);
    }
    (top, middle)
}
