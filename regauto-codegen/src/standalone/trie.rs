//! The tries that sort the characters outside ASCII. They are made for size, and one serves all automata that tell the same
//! characters apart.

use regauto_core::unstable::alphabet::Partition;
use regauto_core::unstable::util::{Interner, SliceInterner};

use super::tables::{cell_bytes, cells};
use super::text::Lines;

/// The first character that needs a trie.
const FIRST_WIDE: u32 = 0x80;
/// The bits that one level may take.
const LEVEL_BITS: [u32; 3] = [4, 5, 6];

/// The last character and the atom of each run of characters. What comes after them is of atom zero.
type Runs = Vec<(u32, u32)>;

#[derive(Default)]
pub struct Tries(Interner<Runs>);

impl Tries {
    /// The number of the trie for `partition`, and the class of each of its atoms.
    pub fn of(&mut self, partition: &Partition) -> (u32, Vec<u32>) {
        let mut classes: Interner<u32> = Interner::default();
        let mut wide: Runs = partition
            .runs()
            .filter(|&(_, last, _)| last >= FIRST_WIDE)
            .map(|(_, last, class)| (last, class.index() as u32))
            .collect();
        classes.intern(&wide.pop().map_or(0, |(_, class)| class));
        if partition.alphabet() == regauto_core::Alphabet::Bytes {
            wide.clear();
        }
        let runs: Runs = wide.into_iter().map(|(last, class)| (last, classes.intern(&class))).collect();
        (self.0.intern(&runs), classes.values().to_vec())
    }

    /// Prints `atom`, and a function for each trie. The optimiser would copy a constant into each unit of code generation that
    /// names it, and a `static` is of no use to a `const fn` on old compilers.
    pub fn print(&self, out: &mut Lines) {
        let tries = || self.0.values().iter().enumerate().filter(|(_, runs)| !runs.is_empty());
        out.line("#[inline(always)]");
        out.open("pub const fn atom(trie: usize, character: usize) -> usize {");
        out.open("match trie {");
        tries().for_each(|(number, _)| out.line(format!("{number} => atom_{number}(character),")));
        out.line("_ => 0,");
        out.close("}");
        out.close("}");
        for (number, runs) in tries() {
            let Trie { bits, levels } = Trie::smallest(runs);
            out.line("");
            out.open(format!("const fn atom_{number}(character: usize) -> usize {{"));
            out.open("const TRIE: &Trie = &Trie {");
            out.line(format!("bits: {bits:?},"));
            for (name, level) in ["top", "middle", "leaves"].into_iter().zip(&levels) {
                cells(out, name, level);
            }
            out.close("};");
            out.line("TRIE.atom(character)");
            out.close("}");
        }
    }
}

struct Trie {
    bits: [u32; 3],
    levels: [Vec<u32>; 3],
}

impl Trie {
    fn smallest(runs: &Runs) -> Trie {
        let mut all: Vec<Trie> = Vec::new();
        let packed: u32 = (1..=3).rfind(|packed| runs.iter().all(|&(_, atom)| atom >> (8 >> packed) == 0)).unwrap_or(0);
        let cell = |atoms: &[u32]| atoms.iter().rfold(0, |cell: u32, atom| cell << (8 >> packed) | atom);
        for lower in LEVEL_BITS {
            let (numbers, atoms): (Vec<u32>, Vec<u32>) = blocks(runs, lower);
            let leaves: Vec<u32> = atoms.chunks(1 << packed).map(cell).collect();
            let mut leaf_runs: Runs = Vec::new();
            for (place, number) in (0..).zip(numbers) {
                leaf_runs.pop_if(|(_, earlier)| *earlier == number);
                leaf_runs.push((place, number));
            }
            for upper in LEVEL_BITS {
                let (top, middle): (Vec<u32>, Vec<u32>) = blocks(&leaf_runs, upper);
                all.push(Trie { bits: [upper, lower, packed], levels: [top, middle, leaves.clone()] });
            }
        }
        let size = |trie: &Trie| trie.levels.iter().map(|level| cell_bytes(level).1.len()).sum::<usize>();
        all.into_iter().min_by_key(size).expect("some levels were tried")
    }
}

/// Cuts the values of `runs` into blocks of so many `bits`. Returns the number of each block, and the distinct blocks in a
/// row, of which the first is all zeros.
fn blocks(mut runs: &[(u32, u32)], bits: u32) -> (Vec<u32>, Vec<u32>) {
    let (mut numbers, mut distinct): (Vec<u32>, SliceInterner) = Default::default();
    if !runs.is_empty() {
        distinct.intern(&vec![0; 1 << bits]);
    }
    while let [(last, _), ..] = *runs {
        let first: u32 = (numbers.len() as u32) << bits;
        let whole_blocks: usize = ((last + 1 - first) >> bits) as usize;
        let mut rest: &[(u32, u32)] = runs;
        let value = |place: u32| {
            rest = &rest[rest.iter().take_while(|run| run.0 < place).count()..];
            rest.first().map_or(0, |run| run.1)
        };
        let block: Vec<u32> = (first..first + (1 << bits)).map(value).collect();
        numbers.extend(std::iter::repeat_n(distinct.intern(&block).0, whole_blocks.max(1)));
        runs = &runs[runs.iter().take_while(|run| run.0 < (numbers.len() as u32) << bits).count()..];
    }
    (numbers, (0..distinct.count()).flat_map(|number| distinct.get(number)).copied().collect())
}
