//! What the macro says about one `regex` item.

use crate::search::{Haystack, Memory, Searcher};
use crate::tables::{Image, Reader};

/// The tables of one `regex` item. Only the macro implements this.
#[doc(hidden)]
pub trait RegexDefinition: 'static {
    type Haystack: Haystack + ?Sized;
    type Memory: Memory + Clone + Default + Send + Sync;

    const PATTERN: &'static str;
    const SEARCH_IMAGE: Image;

    const SEARCHER: &'static Searcher = &Searcher::read(&mut Reader::new(Self::SEARCH_IMAGE));
}
