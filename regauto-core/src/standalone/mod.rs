//! The plans for code that needs no runtime: the automata of the usual plans, in the few forms that such code walks.
//!
//! Every search and every lexer gets the tables of [`longest_match`](crate::longest_match), so that one walk and one failure
//! memo serve them all. Tables keep their partition in place of a trie, since the runtime's shared tries are not at hand.

mod lexer;
mod needle;
mod regex;
mod search;
mod translator;

use std::sync::Arc;

use regauto_tables::lexer::owned::Lexer;

pub use self::needle::Needle;
pub use self::regex::{RegexTables, Tagged};
pub use self::search::Search;
pub use self::translator::{Actions, TranslatorTables};
use crate::alphabet::Partition;

/// The tables that find a longest match, and the classes that they read.
pub struct Longest {
    /// The tables.
    pub tables: Lexer,
    /// The classes.
    pub partition: Arc<Partition>,
}
