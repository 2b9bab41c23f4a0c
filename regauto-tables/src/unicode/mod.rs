//! The arrays of the tries that items share, so that a program stores Unicode once. The linker keeps those that some
//! item names.
//!
//! The files here are generated, and a test says when they are stale. An item names one only if its own array has the
//! same bytes. So with a later version of Unicode in `regex-syntax`, items have their own copies and stay right.

use crate::Aligned;

macro_rules! arrays {
    ($($name:ident)*) => {
        $(pub static $name: Aligned<{ arrays!(@ $name).len() }> = Aligned(*arrays!(@ $name));)*

        /// The name and the bytes of each.
        pub static ALL: &[(&str, &[u8])] = &[$((stringify!($name), &$name.0)),*];
    };
    (@ $name:ident) => { include_bytes!(concat!(stringify!($name), ".bin")) };
}

arrays! {
    DIGITS_0 DIGITS_1 DIGITS_2 DIGITS_3
    WORDS_0 WORDS_1 WORDS_2 WORDS_3
    CATEGORIES_0 CATEGORIES_1 CATEGORIES_2 CATEGORIES_3
}
