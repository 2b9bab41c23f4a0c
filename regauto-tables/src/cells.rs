//! Arrays of numbers stored in as few bytes each as the largest needs.

use crate::image::{Image, Next};

/// In place of a width: whichever the cells have, looked at on each access.
pub const ANY_WIDTH: usize = 0;

/// An array of little-endian numbers.
#[derive(Clone, Copy)]
pub enum Cells {
    One(&'static [u8]),
    Two(&'static [[u8; 2]]),
    Four(&'static [[u8; 4]]),
}

impl Next<Cells> {
    pub(crate) const fn take(reader: &mut Image) -> Cells {
        match take!(u8, reader) {
            1 => Cells::One(reader.blob()),
            2 => Cells::Two(reader.records()),
            _ => Cells::Four(reader.records()),
        }
    }
}

impl Cells {
    #[inline(always)]
    pub const fn get(&self, index: usize) -> usize {
        match *self {
            Cells::One(cells) => cells[index] as usize,
            Cells::Two(cells) => u16::from_le_bytes(cells[index]) as usize,
            Cells::Four(cells) => u32::from_le_bytes(cells[index]) as usize,
        }
    }

    #[inline(always)]
    pub const fn count(&self) -> usize {
        match *self {
            Cells::One(cells) => cells.len(),
            Cells::Two(cells) => cells.len(),
            Cells::Four(cells) => cells.len(),
        }
    }

    /// The bytes of one cell.
    pub const fn width(&self) -> usize {
        match self {
            Cells::One(_) => 1,
            Cells::Two(_) => 2,
            Cells::Four(_) => 4,
        }
    }

    /// The same cells, which are `WIDTH` bytes wide, in a form that tells the optimiser so. This is
    /// how a loop that is compiled once for each width stays free of a test of it.
    #[inline(always)]
    pub const fn known<const WIDTH: usize>(self) -> Cells {
        match (WIDTH, self) {
            (1, Cells::One(cells)) => Cells::One(cells),
            (2, Cells::Two(cells)) => Cells::Two(cells),
            (ANY_WIDTH, cells) => cells,
            _ => panic!("a kernel was chosen for cells of another width"),
        }
    }
}

/// The bytes that a cell takes in an array whose largest value is `largest`.
#[cfg(feature = "write")]
pub fn cell_width(largest: usize) -> usize {
    match largest {
        ..0x100 => 1,
        0x100..0x1_0000 => 2,
        _ => 4,
    }
}

#[cfg(feature = "write")]
pub(crate) fn write(cells: &[u32], image: &mut crate::write::Image) {
    let (mut bits, mut rest): (u32, &[u32]) = (0, cells);
    while let [cell, tail @ ..] = rest {
        (bits, rest) = (bits | *cell, tail);
    }
    let width: usize = cell_width(bits as usize);
    let mut blob: alloc::vec::Vec<u8> = alloc::vec![0; cells.len() * width];
    let (bytes, mut at): (&mut [u8], usize) = (&mut blob, 0);
    while at < bytes.len() {
        bytes[at] = (cells[at / width] >> (at % width * 8)) as u8;
        at += 1;
    }
    image.header.push(width as u8);
    image.blobs.push(blob);
}

/// The little-endian numbers that `record` begins with.
#[inline(always)]
pub(crate) fn words<const N: usize>(record: &[u8]) -> [u32; N] {
    core::array::from_fn(|number| u32::from_le_bytes(record.as_chunks().0[number]))
}
