//! What generated code and this project's tests need. It may change in any release.

pub use core;

#[cfg(not(for_size))]
pub use regauto_tables::Aligned;
pub use regauto_tables::{Image, link, unicode};

/// A table that wastes no room on starting at a cache line.
#[cfg(for_size)]
pub struct Aligned<const N: usize>(pub [u8; N]);

pub use crate::__regauto_states_as_code as states_as_code;
pub use crate::__regauto_with_alloc as with_alloc;
pub use crate::__regauto_with_std as with_std;
pub use crate::base::arch::{Level, Padding, limit_level};
pub use crate::base::item::Item;
pub use crate::base::longest_match::{END, Memory, NO_MATCH, UNDECIDED};
#[cfg(feature = "language")]
pub use crate::language::api::definition::LanguageDefinition;
#[cfg(feature = "lexer")]
pub use crate::lexer::{
    api::Step,
    api::callbacks::{AnyError, OwnError, emitted, skipped},
    api::error::MakeError,
    api::incremental::{Borrowing, ItemOf, Rebind},
    api::modes::{Deferred, ModalRules, ModeChange, ModeStack, OneMode},
    api::partial::CopyExtras,
    position::{Keeps, Packed, Position, Rules},
    scan::Scan,
};
#[cfg(feature = "regex")]
pub use crate::regex::{
    api::regex::definition::{Grouping, RegexDefinition, Slots},
    api::set::definition::{Engines, Rule, SetDefinition, SetParts},
    dfa::code::{Code, Walk},
    memory::{LargeMemo, Memo},
    meta::groups::{Grouper, GroupsDefinition},
    meta::{Detector, Filtered, SearchDefinition, Searcher},
};
#[cfg(feature = "translator")]
pub use crate::{
    base::arch::known_text::Joined,
    translator::api::calls::{Returned, ReturnedBytes, ReturnedText, call, put_parts, read_as, with_groups},
    translator::api::constant::{Constant, Literal},
    translator::api::definition::{AcceptsEveryInput, HoldsBackLittle, TranslatorDefinition},
    translator::api::legs::{Job, Legs, Measured, Progress, Rooms, Task, Written},
    translator::engine::{Calls, EngineDefinition},
};

#[cfg(feature = "language")]
pub use {
    crate::parse::convert::{Borrowed, Converted, Owned, call_with},
    crate::regex::nfa::around::Cache,
    crate::{__regauto_converted as converted, __regauto_turns as turns},
    regauto_tables::{language::Diagnosis, pikevm::PikeVm as Program, search::Fallback},
};
#[cfg(all(feature = "language", feature = "alloc"))]
pub use {crate::parse::turns::Turns, alloc::string::String};

/// What turns the error of a conversion into its cause.
#[cfg(feature = "language")]
pub mod causes {
    pub use crate::parse::convert::{AsError, AsMessage, AsNothing, Failure};
}

/// The engines, for tests that run tables built in their own process.
#[cfg(feature = "__testing")]
pub mod engine {
    pub use crate::base::arch::staging::as_text;
    pub use crate::base::rejected::check;
    pub use crate::base::{Span, steps};
    pub use crate::regex::meta::groups;
    pub use crate::regex::recognizer;
    pub use crate::translator::engine as transducer;

    pub mod lexer {
        pub use crate::base::longest_match::{END, Memory, NO_MATCH, Recall, UNDECIDED};
        pub use crate::lexer::scan::{DEFER, Scan};
    }

    pub mod search {
        pub use crate::language::prefixes::Prefixes;
        pub use crate::regex::meta::counters::{Switch, switches_of};
        pub use crate::regex::meta::{AnyCursor, Cursor, Engine, Searcher};
        pub use crate::regex::query::Goal;
    }

    /// What this build has: vector code where the processor allows, and states as code.
    pub const HAS: [bool; 2] = [!cfg!(unoptimised), !cfg!(no_states_as_code)];
    /// Whether it may use the heap.
    pub const HAS_HEAP: bool = cfg!(feature = "alloc");
}
