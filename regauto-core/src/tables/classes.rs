//! The map from input to classes: a table for bytes, and a trie if characters outside ASCII differ.
//!
//! A trie is a base, whose leaves hold atoms, with leaves of its own for the blocks in which the
//! atoms do not give the right class. The base is a shared one if that leaves few such blocks.

use regauto_tables::classes::owned::{Classes, Trie};

use super::trie::{Base, Fit, Runs, runs_of};
use super::unicode;
use crate::alphabet::{Alphabet, Partition, Symbol};

/// The most ranges of exceptions for which a base is still worth linking.
const FEW_EXCEPTIONS: usize = 48;

/// The class of every symbol of `partition`.
pub fn classes(partition: &Partition) -> Classes {
    let text: bool = partition.alphabet() == Alphabet::Unicode;
    let mut bytes: Vec<u8> = Vec::with_capacity(0x100);
    let last_single: Symbol = if text { 0x80 } else { 0xFF };
    // Classes are numbered by their smallest symbol, so these fit in a byte.
    for (_, last, class) in partition.runs().take_while(|&(first, ..)| first <= last_single) {
        bytes.resize(if last >= last_single { 0x100 } else { last as usize + 1 }, class.0 as u8);
    }
    let runs: Runs = if text { runs_of(partition) } else { Runs::new() };
    Classes { text, count: partition.class_count(), bytes, trie: (runs.len() > 1).then(|| trie(&runs)) }
}

fn trie(runs: &Runs) -> Trie {
    let blank: Base = Base::blank();
    let own: Fit = blank.fit(runs);
    for base in unicode::bases() {
        let fit: Fit = base.fit(runs);
        if fit.exceptions.len() <= FEW_EXCEPTIONS.min(own.exceptions.len() - 1) {
            return base.overlaid(runs, &fit).0;
        }
        if own.exceptions.len() <= FEW_EXCEPTIONS {
            break;
        }
    }
    blank.overlaid(runs, &own).0
}
