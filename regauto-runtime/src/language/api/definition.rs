//! What the macro says about one `language` item, and what is left of that behind a `&Language`.

use regauto_tables::Image;
use regauto_tables::language::{Diagnosis, Recognizer};

use super::state::{StateTables, States, Tables};
use crate::base::haystack::Haystack;
use crate::base::item::{Item, Plain};
use crate::language::prefixes::Prefixes;
use crate::language::recognizer;
use crate::regex::memory::{Memo, Remembers};
use crate::regex::meta::SearchDefinition;
use crate::regex::meta::Searcher;

/// The tables of one `language` item. Only the macro implements this.
#[doc(hidden)]
pub trait LanguageDefinition: SearchDefinition {
    type Haystack: Haystack + ?Sized;

    const NAME: &'static str;
    const RECOGNIZER_IMAGE: Image;
    const DIAGNOSIS_IMAGE: Image;

    const RECOGNIZER: &'static Recognizer = &Recognizer::read(Self::RECOGNIZER_IMAGE);
    const DIAGNOSIS: &'static Diagnosis = &Diagnosis::read(Self::DIAGNOSIS_IMAGE);
    const PREFIXES: &'static Prefixes = &Prefixes::new(Self::SEARCHER);
}

/// Any `language` item. Only this crate implements this.
pub trait AnyLanguage: Plain {
    type Haystack: Haystack + ?Sized;

    fn name(&self) -> &'static str;
    /// `valid` says that `input` is known to be UTF-8.
    fn accepts(&self, input: &[u8], valid: bool) -> bool;
    fn states(&self) -> &'static States;
    fn diagnosis(&self) -> &'static Diagnosis;
    fn searcher(&self) -> &'static Searcher;
    fn prefixes(&self) -> &'static Prefixes;
}

impl<D: LanguageDefinition, M: 'static> AnyLanguage for Item<D, M> {
    type Haystack = D::Haystack;

    fn name(&self) -> &'static str {
        D::NAME
    }

    #[inline]
    fn accepts(&self, input: &[u8], valid: bool) -> bool {
        recognizer::accepts(D::RECOGNIZER, input, valid)
    }

    #[inline]
    fn states(&self) -> &'static States {
        &const { States((D::RECOGNIZER, D::DIAGNOSIS)) }
    }

    #[inline]
    fn diagnosis(&self) -> &'static Diagnosis {
        D::DIAGNOSIS
    }

    #[inline]
    fn searcher(&self) -> &'static Searcher {
        D::SEARCHER
    }

    #[inline]
    fn prefixes(&self) -> &'static Prefixes {
        D::PREFIXES
    }
}

impl<H: Haystack + ?Sized> Remembers for dyn AnyLanguage<Haystack = H> {
    type Memory = Memo;
}

impl<D: LanguageDefinition, M> StateTables for Item<D, M> {
    #[inline(always)]
    fn tables(self) -> Tables {
        (D::RECOGNIZER, D::DIAGNOSIS)
    }
}
