//! How often each byte is expected in a haystack, which decides what a prefilter looks for.
//!
//! A wrong guess costs time and never a match, and a prefilter that fires too often is replaced.

use crate::tables::ByteSet;

/// Occurrences in 10,000 bytes of a mix of prose, code and logs, for `a` to `z`.
const LETTERS: [u16; 26] = [
    560, 100, 190, 270, 850, 140, 150, 380, 480, 12, 70, 300, 180, 480, 580, 130, 8, 420, 440, 620, 230, 70, 150, 15,
    160, 8,
];

/// The share of a haystack that each set of bytes is expected to take.
pub(crate) struct Frequencies {
    /// For each half of each row of a set, the share of each of its sixteen values.
    shares: Vec<[f32; 16]>,
}

impl Frequencies {
    /// `leads` are the first bytes of the characters outside ASCII that a pattern asks for. The haystack
    /// is taken to be full of those, and of the `common_bytes`.
    pub fn new(leads: &ByteSet, common_bytes: &ByteSet) -> Frequencies {
        let (lead_count, crowded): (usize, u16) = (leads.count(), 10_000 / common_bytes.count().max(2) as u16);
        let per_myriad = |byte: u8| match byte {
            b' ' => 1500,
            b'a'..=b'z' => LETTERS[usize::from(byte - b'a')],
            b'I' => 80,
            b'A'..=b'Z' => LETTERS[usize::from(byte - b'A')] / 14 + 10,
            b'\n' | b'.' => 220,
            b',' | b'0' | b'1' => 130,
            b'2'..=b'9' | b'"' | b'\'' | b'-' => 70,
            b':' | b'/' | b'_' | b'?' | b'\t' => 40,
            b'(' | b')' | b'=' | b';' | b'!' | b'\r' | 0 => 22,
            b'<' | b'>' | b'[' | b']' | b'{' | b'}' => 12,
            b'#'..=b'~' => 6,
            0x80..0xC0 if lead_count > 0 => 150,
            0xC0.. if leads.contains(byte) => (4000 / lead_count) as u16,
            _ => 1,
        };
        let mut shares: Vec<[f32; 16]> = vec![[0.0; 16]; 64];
        for (half, sums) in shares.iter_mut().enumerate() {
            let first: usize = (half >> 1 & 15) | (half >> 5 << 7) | (half & 1) << 6;
            let mut bits: usize = 1;
            while bits < 16 {
                let byte: u8 = (first + 16 * bits.trailing_zeros() as usize) as u8;
                sums[bits] = match bits & (bits - 1) {
                    0 => {
                        f32::from(per_myriad(byte).max(if common_bytes.contains(byte) { crowded } else { 0 }))
                            / 10_000.0
                    }
                    others => sums[others] + sums[bits - others],
                };
                bits += 1;
            }
        }
        Frequencies { shares }
    }

    pub fn of(&self, set: &ByteSet) -> f32 {
        let (shares, mut sum, mut row): (&[[f32; 16]], f32, usize) = (&self.shares, 0.0, 0);
        while row < 32 {
            sum += shares[2 * row][(set.0[row] & 15) as usize] + shares[2 * row + 1][(set.0[row] >> 4) as usize];
            row += 1;
        }
        if sum < 1.0 { sum } else { 1.0 }
    }
}

/// The chance of a byte with this `share`, given that other bytes of the same word were found.
///
/// Letters go together, so it is more than the share: its power of ¾, by roots, which every
/// machine rounds alike.
pub(crate) fn given_others(share: f32) -> f32 {
    let root: f32 = share.sqrt();
    root * root.sqrt()
}
