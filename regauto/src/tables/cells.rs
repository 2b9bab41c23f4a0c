//! Arrays of numbers stored in as few bytes each as the largest needs.

use super::reader::Reader;

/// An array of little-endian numbers.
#[derive(Clone, Copy, Debug)]
pub enum Cells {
    One(&'static [u8]),
    Two(&'static [[u8; 2]]),
    Four(&'static [[u8; 4]]),
}

impl Cells {
    pub const fn read(reader: &mut Reader) -> Cells {
        match reader.number() {
            1 => Cells::One(reader.blob()),
            2 => Cells::Two(reader.records()),
            _ => Cells::Four(reader.records()),
        }
    }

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
}
