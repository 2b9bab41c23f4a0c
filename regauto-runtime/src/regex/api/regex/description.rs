//! What a regex says of itself.

use core::iter::{Copied, FusedIterator};
use core::slice;

use crate::regex::meta::groups::Grouper;

/// The pattern and the groups of a regex. A `&Regex` dereferences to this.
#[derive(Debug)]
pub struct Description {
    pub(super) pattern: &'static str,
    pub(super) names: &'static [Option<&'static str>],
    pub(super) taking_part: Option<usize>,
}

/// The methods that read a [`Description`].
macro_rules! descriptions {
    (|$regex:ident| $description:expr) => {
        /// The pattern as it was written.
        #[inline]
        pub const fn as_str(&$regex) -> &'static str {
            $description.pattern
        }

        /// How many groups there are, group 0 included.
        #[inline]
        #[must_use]
        pub const fn captures_len(&$regex) -> usize {
            $description.names.len()
        }

        /// How many groups take part in a match, group 0 included, if that is the same for all matches.
        #[inline]
        #[must_use]
        pub const fn static_captures_len(&$regex) -> Option<usize> {
            $description.taking_part
        }

        /// The name of each group, or `None` for one that has none, as group 0 never does.
        #[inline]
        pub fn capture_names(&$regex) -> CaptureNames<'static> {
            CaptureNames($description.names.iter().copied())
        }
    };
}
pub(super) use descriptions;

impl Description {
    pub(crate) const fn new(pattern: &'static str, grouper: &Grouper) -> Description {
        Description { pattern, names: grouper.names, taking_part: grouper.tables.taking_part }
    }

    descriptions!(|self| self);
}

/// The iterator of [`Regex::capture_names`](crate::Regex::capture_names).
#[derive(Clone, Debug)]
pub struct CaptureNames<'r>(pub(super) Copied<slice::Iter<'r, Option<&'r str>>>);

impl<'r> Iterator for CaptureNames<'r> {
    type Item = Option<&'r str>;

    #[inline]
    fn next(&mut self) -> Option<Option<&'r str>> {
        self.0.next()
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }
}

impl ExactSizeIterator for CaptureNames<'_> {}
impl FusedIterator for CaptureNames<'_> {}
