//! The form in which tables travel to the runtime.

use crate::error::{Error, Result};
use crate::limits::MAX_TABLE_BYTES;
use crate::util::Ordered;

/// Small values packed in order, and the large tables that go with them.
///
/// The optimiser sees the header as constants. Each blob becomes a static, shared with every equal
/// blob of the invocation and dropped by the linker if no kernel in use reads it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Image {
    /// Numbers, flags and short arrays, little-endian.
    pub header: Vec<u8>,
    /// The large tables.
    pub blobs: Vec<Vec<u8>>,
}

impl Image {
    /// Writes a short array into the header.
    pub fn array(&mut self, bytes: &[u8]) {
        self.header.extend_from_slice(bytes);
    }

    /// Writes a number below 2³².
    pub fn number(&mut self, number: usize) {
        self.array(&u32::try_from(number).expect("the limits keep sizes small").to_le_bytes());
    }

    /// Writes a truth value, and returns it so that an optional part can follow.
    pub fn flag(&mut self, flag: bool) -> bool {
        self.header.push(flag.into());
        flag
    }

    /// Writes a large table.
    pub fn blob(&mut self, bytes: Vec<u8>) {
        self.blobs.push(bytes);
    }

    /// Writes numbers in as few bytes each as the largest needs.
    pub fn cells(&mut self, cells: &[u32]) {
        let (mut bits, mut rest): (u32, &[u32]) = (0, cells);
        while let [cell, tail @ ..] = rest {
            (bits, rest) = (bits | *cell, tail);
        }
        let width: usize = cell_width(bits as usize);
        let mut blob: Vec<u8> = vec![0; cells.len() * width];
        let (bytes, mut at): (&mut [u8], usize) = (&mut blob, 0);
        while at < bytes.len() {
            bytes[at] = (cells[at / width] >> (at % width * 8)) as u8;
            at += 1;
        }
        self.number(width);
        self.blob(blob);
    }
}

/// The bytes that a cell takes in an array whose largest value is `largest`.
pub(super) fn cell_width(largest: usize) -> usize {
    match largest {
        ..0x100 => 1,
        0x100..0x1_0000 => 2,
        _ => 4,
    }
}

/// Refuses tables over the limit, before or after they are built.
pub(super) fn check_table_bytes(bytes: usize) -> Result<()> {
    if bytes <= MAX_TABLE_BYTES {
        return Ok(());
    }
    Err(Error::limit(format!(
        "the tables would take {} MB, over the limit of {} MB",
        bytes.div_ceil(1 << 20),
        MAX_TABLE_BYTES >> 20
    ))
    .help("split the definition into several items"))
}

/// What an item compiled to, for people.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Summary {
    /// The states of the main automaton, the dead one not counted.
    pub states: usize,
    /// The classes of symbols that it tells apart.
    pub classes: usize,
    /// The bytes of all distinct tables. A program keeps only those of the methods it calls.
    pub table_bytes: usize,
    /// The chosen kernels, in words.
    pub kernel: String,
}

impl Summary {
    /// The summary of an item made of `images`, unless they are over the limit.
    pub fn new(states: usize, classes: usize, kernel: String, images: &[&Image]) -> Result<Summary> {
        let mut blobs: Vec<&[u8]> = images.iter().flat_map(|image| &image.blobs).map(Vec::as_slice).collect();
        blobs.order();
        blobs.dedup();
        let table_bytes: usize = blobs.iter().map(|blob| blob.len()).sum();
        check_table_bytes(table_bytes)?;
        Ok(Summary { states, classes, table_bytes, kernel })
    }
}
