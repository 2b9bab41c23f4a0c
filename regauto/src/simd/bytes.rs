//! Finding one byte, or either of two, at the level that has no vector code of ours.

core::cfg_select! {
    all(target_arch = "x86_64", target_feature = "sse2") => {
        // This level runs only without AVX2, so `memchr`'s own choice of a level would be dead weight.
        use memchr::arch::x86_64::sse2::memchr::{One, Two};

        #[inline]
        pub fn find_one(byte: u8, input: &[u8]) -> Option<usize> {
            One::new(byte).expect("the target has SSE2").find(input)
        }

        #[inline]
        pub fn find_either(one: u8, other: u8, input: &[u8]) -> Option<usize> {
            Two::new(one, other).expect("the target has SSE2").find(input)
        }
    }
    _ => {
        pub use memchr::{memchr as find_one, memchr2 as find_either};
    }
}
