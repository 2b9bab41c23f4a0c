//! Picks the few bytes, one of which every match holds, that a search looks for when candidates are rare.

use regauto_tables::prefilter::owned::Required;

use super::frequency::Frequencies;
use super::prefixes::Prefixes;
use super::shape::{Form, Shape};
use crate::tables::ByteSet;
use crate::util::{Gather, PushAll};

/// The rarest such bytes in the parts `ahead`, which begin with `prefixes`.
pub(super) fn best(prefixes: &Prefixes, ahead: &[Shape], frequencies: &Frequencies) -> Option<Required> {
    let mut all: Vec<(ByteSet, usize, usize)> =
        prefixes.columns.iter().zip(0..).gather_map(|(&set, offset)| (set, offset, offset));
    let (mut nearest, mut farthest): (usize, usize) = (0, 0);
    for part in ahead {
        match &part.form {
            Form::Literal(bytes) => all.push_all(
                bytes.iter().zip(0..).map(|(&byte, place)| (ByteSet::single(byte), nearest + place, farthest + place)),
            ),
            _ if part.least > 0 => all.push((part.bytes, nearest, farthest)),
            _ => {}
        }
        let Some(most) = part.most.filter(|&most| most < usize::from(u8::MAX) - farthest) else { break };
        (nearest, farthest) = (nearest + part.least, farthest + most);
    }
    all.retain(|(set, _, farthest)| *farthest <= u8::MAX.into() && fits(set));
    let shares = all.iter().map(|choice| (frequencies.of(&choice.0), choice));
    let (_, (set, nearest, farthest)) = shares.min_by(|one, other| one.0.total_cmp(&other.0))?;
    Some(Required { nearest: *nearest as u8, farthest: *farthest as u8, ..of(set)? })
}

/// The table for a first byte in `set`, if those are few enough.
pub(crate) fn of(set: &ByteSet) -> Option<Required> {
    let mut bytes: [u8; 16] = std::array::from_fn(|nibble| nibble as u8 + 1);
    let members: Vec<u8> = fits(set).then(|| set.members())?;
    match members[..] {
        [only] => bytes.fill(only),
        _ => members.iter().for_each(|&byte| bytes[usize::from(byte & 15)] = byte),
    }
    Some(Required { nearest: 0, farthest: 0, bytes, is_single: members.len() == 1 })
}

fn fits(set: &ByteSet) -> bool {
    set.is_ascii() && set.0[..16].iter().all(|row| row & row.wrapping_sub(1) == 0)
}
