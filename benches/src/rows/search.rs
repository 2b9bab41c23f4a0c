//! The search rows.

use crate::corpus::Corpus;
use crate::measure::Bench;

pub fn run(_bench: &mut Bench, _corpus: &Corpus) {}
