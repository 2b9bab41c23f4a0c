//! A multiplicative hash with no random seed, so equal input always gives equal output.

use std::hash::{Hash, Hasher};

/// Folds `word` into `hash`.
#[inline(always)]
pub fn mix(hash: u64, word: u64) -> u64 {
    let product: u128 = (hash ^ word ^ 0x2545_F491_4F6C_DD1D) as u128 * 0x9E37_79B9_7F4A_7C15;
    product as u64 ^ (product >> 64) as u64
}

/// The hash of one value.
pub fn hash_of<T: Hash + ?Sized>(value: &T) -> u64 {
    let mut hasher: FastHasher = FastHasher::default();
    value.hash(&mut hasher);
    hasher.0
}

#[derive(Default)]
struct FastHasher(u64);

impl Hasher for FastHasher {
    fn write(&mut self, mut bytes: &[u8]) {
        while let [a, b, c, d, rest @ ..] = bytes {
            self.0 = mix(self.0, *a as u64 | (*b as u64) << 8 | (*c as u64) << 16 | (*d as u64) << 24);
            bytes = rest;
        }
        while let [byte, rest @ ..] = bytes {
            self.0 = mix(self.0, *byte as u64);
            bytes = rest;
        }
    }

    fn write_u32(&mut self, word: u32) {
        self.0 = mix(self.0, word as u64);
    }

    fn write_u64(&mut self, word: u64) {
        self.0 = mix(self.0, word);
    }

    fn write_usize(&mut self, word: usize) {
        self.0 = mix(self.0, word as u64);
    }

    fn finish(&self) -> u64 {
        self.0
    }
}
