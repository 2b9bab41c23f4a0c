//! The hash table behind every interner, map and set. It holds only the numbers of values, so it is compiled once.

/// Open addressing. A slot has the hash in its high half, and the number plus one in its low half.
#[derive(Clone, Debug, Default)]
pub(super) struct Numbers {
    slots: Box<[u64]>,
    pub count: usize,
    /// How many have been handed back as work.
    taken: usize,
}

impl Numbers {
    /// The number with this hash that `is_wanted`, or else the free slot at which it would be.
    pub fn find(&self, hash: u64, is_wanted: &dyn Fn(usize) -> bool) -> Result<usize, usize> {
        let (slots, hash): (&[u64], u64) = (&self.slots, hash >> 32);
        let Some(mask) = slots.len().checked_sub(1) else { return Err(0) };
        let mut at: usize = hash as usize & mask;
        while slots[at] != 0 {
            let number: usize = slots[at] as u32 as usize - 1;
            if slots[at] >> 32 == hash && is_wanted(number) {
                return Ok(number);
            }
            at = (at + 1) & mask;
        }
        Err(at)
    }

    /// The number with this hash that `is_wanted`, or else a new one, and whether it is new.
    pub fn find_or_add(&mut self, hash: u64, is_wanted: &dyn Fn(usize) -> bool) -> (usize, bool) {
        if 2 * self.count >= self.slots.len() {
            self.grow();
        }
        match self.find(hash, is_wanted) {
            Ok(number) => (number, false),
            Err(free) => {
                self.count += 1;
                self.slots[free] = hash >> 32 << 32 | self.count as u64;
                (self.count - 1, true)
            }
        }
    }

    fn grow(&mut self) {
        let mut grown: Box<[u64]> = vec![0; self.slots.len().max(16) * 4].into();
        let mask: usize = grown.len() - 1;
        for &slot in &self.slots {
            let mut at: usize = (slot >> 32) as usize & mask;
            while slot != 0 && grown[at] != 0 {
                at = (at + 1) & mask;
            }
            grown[at] |= slot;
        }
        self.slots = grown;
    }

    pub fn take_next(&mut self) -> Option<usize> {
        (self.taken < self.count).then(|| {
            self.taken += 1;
            self.taken - 1
        })
    }
}
