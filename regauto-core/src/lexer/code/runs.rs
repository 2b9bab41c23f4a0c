//! The bytes that a state can pass without looking at them one by one.
//!
//! In valid text that takes in characters outside ASCII too: a first byte belongs to the run if
//! every character that starts with it does, and then so do the bytes that continue one. All of
//! basic Cyrillic and most of CJK pass through a Unicode name that way.

use super::Run;
use crate::alphabet::{Alphabet, ClassId, Partition, Symbol};
use crate::tables::ByteSet;

/// The run of a state that `stays` on some classes, given the class of each one-byte symbol.
pub(super) fn of(partition: &Partition, bytes: &[ClassId], stays: &dyn Fn(ClassId) -> bool) -> Option<Run> {
    let mut members: Vec<bool> = bytes.iter().map(|&class| stays(class)).collect();
    if partition.alphabet() == Alphabet::Unicode {
        members.resize(0x100, true);
        for (first, last, _) in partition.runs().filter(|&(_, last, class)| last >= 0x80 && !stays(class)) {
            members[lead(first.max(0x80))..=lead(last)].fill(false);
        }
        if !members[0xC2..=0xF4].contains(&true) {
            members[0x80..].fill(false);
        }
    }
    let count: usize = members.iter().filter(|&&member| member).count();
    let mut table: Vec<u8> = members.iter().map(|&member| member.into()).collect();
    table.extend(shuffles(&members));
    // Runs of a few kinds of byte are spaces and rulers, which mostly end after the first.
    (count > 0).then_some(Run { table, eager: count > 8 })
}

/// The first byte of the UTF-8 of `symbol`, which is not ASCII.
fn lead(symbol: Symbol) -> usize {
    (match symbol {
        ..0x800 => 0xC0 | symbol >> 6,
        0x800..0x1_0000 => 0xE0 | symbol >> 12,
        _ => 0xF0 | symbol >> 18,
    }) as usize
}

/// The two tables of the cheapest shape that fits, and the number of that shape.
fn shuffles(members: &[bool]) -> Vec<u8> {
    // With `true`, the tables describe the members; with `false`, the other bytes.
    let is_ascii = |side: bool| !members[0x80..].contains(&side);
    let listed = |side: bool| {
        let mut list: [u8; 32] = [0xFF; 32];
        let mut bytes = (0..0x80).filter(|&byte: &u8| members[usize::from(byte)] == side);
        (is_ascii(side) && bytes.all(|byte| std::mem::replace(&mut list[usize::from(byte & 15)], byte) == 0xFF))
            .then_some(list)
    };
    let bits = |side: bool| ByteSet::from_fn(|byte| members[usize::from(byte)] == side).0;
    let (tables, shape): ([u8; 32], u8) = match (listed(true), listed(false)) {
        (Some(list), _) => (list, 0),
        (_, Some(list)) => (list, 1),
        _ if is_ascii(true) => (bits(true), 2),
        _ if is_ascii(false) => (bits(false), 3),
        _ => (bits(true), 4),
    };
    [&tables[..], &[shape]].concat()
}
