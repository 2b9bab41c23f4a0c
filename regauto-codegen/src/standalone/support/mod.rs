//! The fixed parts of standalone code, which the printer copies into a file that needs them.
//!
//! They are modules here only so that the workspace compiles and lints them. Each must be `no_std`, must mean the same in
//! editions 2018 to 2024, and may name another only as `super::name`. Most of their comments end up in the user's crate.

extern crate alloc;

mod acceptor;
mod bimachine;
mod buffer;
mod callbacks;
mod captures;
mod closures;
mod display;
mod feeder;
mod groups;
mod incremental;
mod input;
mod keywords;
mod language;
mod lexer;
mod longest;
mod machine;
mod marks;
mod matched;
mod memo;
mod message;
mod modes;
mod no_message;
mod no_overflow;
mod overflow;
mod overlong;
mod owned;
mod parse;
mod pattern;
mod regex;
mod replace;
mod rewrite;
mod scan;
mod search;
mod sink;
mod skip;
mod state;
mod table;
mod tagged;
mod translate;
mod translator;
mod translator_feeder;
mod turns;
mod utf8;
mod window;
mod with;

/// In place of what the printer works out for each file.
mod shared {
    pub const MEMO_WORDS: usize = 1;
    pub const MOST_GROUPS: usize = 2;

    pub const fn atom(_trie: usize, _character: usize) -> usize {
        0
    }
}
