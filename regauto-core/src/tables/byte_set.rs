//! Sets of bytes in the layout that the runtime's vector code reads.

/// A bit for each byte: row `byte & 15` of the half `byte >> 7`, bit `byte >> 4 & 7`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ByteSet(pub [u8; 32]);

impl ByteSet {
    /// The bytes for which `holds` is true.
    pub fn from_fn(mut holds: impl FnMut(u8) -> bool) -> ByteSet {
        let mut set: ByteSet = ByteSet::default();
        (0..=u8::MAX).filter(|&byte| holds(byte)).for_each(|byte| set.insert(byte));
        set
    }

    /// Adds `byte`.
    pub fn insert(&mut self, byte: u8) {
        self.0[row(byte)] |= 1 << (byte >> 4 & 7);
    }

    /// Whether `byte` is a member.
    pub fn contains(&self, byte: u8) -> bool {
        self.0[row(byte)] >> (byte >> 4 & 7) & 1 != 0
    }

    /// How many members there are.
    pub fn count(&self) -> usize {
        self.0.iter().map(|row| row.count_ones() as usize).sum()
    }
}

fn row(byte: u8) -> usize {
    (byte & 0x0F | byte >> 7 << 4) as usize
}
