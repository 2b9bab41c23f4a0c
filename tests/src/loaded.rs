//! Tables that were compiled in this process, read as generated code would read them.

use regauto::__private::Image;
use regauto::__private::engine::Span;
use regauto::__private::engine::memo::Memo;
use regauto::__private::engine::search::{Cursor, Goal, Searcher};
use regauto_core::unstable::tables;
use regauto_tables::search::Search;
use regauto_tables::validate::Validate;

/// `image`, kept for ever, once the table that `read` finds in it has been checked.
pub fn checked<T: Validate>(image: &tables::Image, read: fn(Image) -> T) -> Image {
    let image: Image = image.leaked();
    read(image).validate().unwrap_or_else(|condition| panic!("the compiler wrote tables that break `{condition}`"));
    image
}

/// The table that `read` finds in `image`, checked and kept for ever.
pub fn load<T: Validate>(image: &tables::Image, read: fn(Image) -> T) -> &'static T {
    Box::leak(Box::new(read(checked(image, read))))
}

/// Finds spans in any bytes.
#[derive(Clone, Copy)]
pub struct Finder(pub &'static Searcher);

impl Finder {
    /// For the image of a `Search`.
    pub fn new(image: &tables::Image) -> Finder {
        Finder(Box::leak(Box::new(Searcher::new(checked(image, Search::read)))))
    }

    /// Whether a match starts at `start` or later.
    pub fn is_match_at(self, input: &[u8], start: usize) -> bool {
        self.0.find::<Memo>(input, false, start, Goal::Any).is_some()
    }

    /// Where one of those is first seen to end.
    pub fn shortest_at(self, input: &[u8], start: usize) -> Option<usize> {
        Some(self.0.find::<Memo>(input, false, start, Goal::Shortest)?.1)
    }

    /// The first of them.
    pub fn find_at(self, input: &[u8], start: usize) -> Option<Span> {
        self.0.find::<Memo>(input, false, start, Goal::First)
    }

    /// Every match.
    pub fn spans(self, input: &[u8]) -> impl Iterator<Item = Span> {
        let mut cursor: Cursor<'_, Memo> = Cursor::new(self.0, input, false, 0, Goal::Each);
        std::iter::from_fn(move || cursor.advance())
    }
}
