//! What an item's tables come to, and the limit on that.

use super::Image;
use crate::error::{Error, Result};
use crate::limits::MAX_TABLE_BYTES;
use crate::util::Ordered;

/// Refuses tables over the limit, before or after they are built.
pub(crate) fn check_table_bytes(bytes: usize) -> Result<()> {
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
    /// Why a regex has not the kernels that are tried first.
    pub reasons: Vec<String>,
    /// The most bytes of stack that a search takes without a heap, where the pattern decides that.
    pub stack: Option<usize>,
}

impl Summary {
    /// The summary of an item made of `images`, unless they are over the limit.
    pub fn new(states: usize, classes: usize, kernel: String, images: &[&Image]) -> Result<Summary> {
        let summary: Summary = Summary::of_any_size(states, classes, kernel, images);
        check_table_bytes(summary.table_bytes).map(|()| summary)
    }

    /// The same where other limits bound the size.
    pub(crate) fn of_any_size(states: usize, classes: usize, kernel: String, images: &[&Image]) -> Summary {
        let mut blobs: Vec<&[u8]> = Vec::new();
        for image in images {
            image.list_blobs(&mut blobs);
        }
        blobs.order();
        blobs.dedup();
        let table_bytes: usize = blobs.iter().map(|blob| blob.len()).sum();
        Summary { states, classes, table_bytes, kernel, reasons: Vec::new(), stack: None }
    }
}
