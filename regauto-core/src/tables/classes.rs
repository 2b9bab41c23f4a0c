//! The map from input to classes: a table for bytes, and a trie if characters outside ASCII differ.

use super::image::Image;
use crate::alphabet::{Alphabet, ClassId, Partition, Symbol};
use crate::util::SliceInterner;

/// The entries in a block of the trie: the six bits of one continuation byte.
const BLOCK: usize = 64;

/// Writes what the runtime's `Classes` reads.
pub fn write_classes(image: &mut Image, partition: &Partition) {
    let text: bool = image.flag(partition.alphabet() == Alphabet::Unicode);
    image.number(partition.class_count());
    // Classes are numbered by their smallest symbol, so these fit in a byte.
    image.blob(
        (0..=0xFF).map(|byte: Symbol| partition.class_of(if text { byte.min(0x80) } else { byte }).0 as u8).collect(),
    );
    if image.flag(text && partition.runs().any(|(first, _, _)| first > 0x80)) {
        write_trie(image, partition);
    }
}

fn write_trie(image: &mut Image, partition: &Partition) {
    // ASCII is never looked up here. Numbering no class for it lets more items share their leaves.
    let runs: Vec<(Symbol, ClassId)> =
        partition.runs().filter(|&(_, last, _)| last >= 0x80).map(|(_, last, class)| (last, class)).collect();
    let mut runs: &[(Symbol, ClassId)] = &runs;
    // Two-byte characters index the leaves directly, and three-byte ones the middle level.
    let mut leaves: Level = Level::new(0x800 / BLOCK);
    let mut middle: Level = Level::new(0x1_0000 / BLOCK / BLOCK);
    let mut top: Vec<u32> = Vec::new();
    let mut uniform_leaf: Vec<Option<u32>> = vec![None; partition.class_count()];
    let mut uniform_middle: Vec<Option<u32>> = vec![None; partition.class_count()];
    for plane_part in (0..=char::MAX as Symbol).step_by(BLOCK * BLOCK) {
        let whole: Option<ClassId> = uniform(&mut runs, plane_part, BLOCK * BLOCK).filter(|_| middle.shares());
        if let Some(known) = whole.and_then(|class| uniform_middle[class.index()]) {
            top.push(known);
            continue;
        }
        let mut block: [u32; BLOCK] = [0; BLOCK];
        for (slot, first) in block.iter_mut().zip((plane_part..).step_by(BLOCK)) {
            *slot = match uniform(&mut runs, first, BLOCK).filter(|_| leaves.shares()) {
                Some(class) => *uniform_leaf[class.index()].get_or_insert_with(|| leaves.add(&[class.0; BLOCK])),
                None => leaves.add(&leaf(runs, first)),
            };
        }
        top.push(middle.add(&block));
        if let Some(class) = whole {
            uniform_middle[class.index()] = top.last().copied();
        }
    }
    image.cells(&top);
    image.cells(&middle.cells);
    image.cells(&leaves.cells);
}

/// Moves `runs` on to `first`, and returns the class of the `length` symbols from there if they have one.
fn uniform(runs: &mut &[(Symbol, ClassId)], first: Symbol, length: usize) -> Option<ClassId> {
    while runs[0].0 < first {
        *runs = &runs[1..];
    }
    (runs[0].0 >= first + length as Symbol - 1).then_some(runs[0].1)
}

fn leaf(runs: &[(Symbol, ClassId)], first: Symbol) -> [u32; BLOCK] {
    let (mut block, mut at, mut run): ([u32; BLOCK], usize, usize) = ([0; BLOCK], 0, 0);
    while at < BLOCK {
        run += (runs[run].0 < first + at as Symbol) as usize;
        block[at] = runs[run].1.0;
        at += 1;
    }
    block
}

/// Blocks end to end. The first `fixed` keep their places, and later ones are stored once.
struct Level {
    fixed: usize,
    cells: Vec<u32>,
    distinct: SliceInterner,
    places: Vec<u32>,
}

impl Level {
    fn new(fixed: usize) -> Level {
        Level { fixed, cells: Vec::new(), distinct: SliceInterner::default(), places: Vec::new() }
    }

    fn shares(&self) -> bool {
        self.cells.len() >= self.fixed * BLOCK
    }

    fn add(&mut self, block: &[u32; BLOCK]) -> u32 {
        let (number, new) = self.distinct.intern(block);
        if new {
            self.places.push((self.cells.len() / BLOCK) as u32);
        }
        if new || !self.shares() {
            self.cells.extend_from_slice(block);
        }
        self.places[number as usize]
    }
}
