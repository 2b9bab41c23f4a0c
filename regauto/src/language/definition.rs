//! What the macro says about one `language` item.

use super::prefix::Prefixes;
use super::recognizer::Recognizer;
use crate::rejected::Diagnosis;
use crate::search::{Haystack, Memory, Searcher};
use crate::tables::{Image, Reader};

/// The tables of one `language` item. Only the macro implements this.
#[doc(hidden)]
pub trait LanguageDefinition: 'static {
    type Haystack: Haystack + ?Sized;
    type Memory: Memory + Clone + Default + Send + Sync;

    const NAME: &'static str;
    const RECOGNIZER_IMAGE: Image;
    const DIAGNOSIS_IMAGE: Image;
    const PREFIXES_IMAGE: Image;
    const SEARCH_IMAGE: Image;

    const RECOGNIZER: &'static Recognizer = &Recognizer::read(&mut Reader::new(Self::RECOGNIZER_IMAGE));
    const DIAGNOSIS: &'static Diagnosis = &Diagnosis::read(&mut Reader::new(Self::DIAGNOSIS_IMAGE));
    const PREFIXES: &'static Prefixes = &Prefixes::read(&mut Reader::new(Self::PREFIXES_IMAGE));
    const SEARCHER: &'static Searcher = &Searcher::read(&mut Reader::new(Self::SEARCH_IMAGE));
}
