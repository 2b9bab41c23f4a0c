//! What the macro says about one `language` item, and what is left of that behind a `&Language`.

use regauto_tables::Image;
use regauto_tables::language::{Diagnosis, Recognizer};

use super::state::States;
use crate::api::haystack::Haystack;
use crate::api::item::{Item, Plain, Remembers};
use crate::engine::memo::Memo;
use crate::engine::recognizer;
use crate::engine::search::Searcher;
use crate::engine::search::dfa::Prefixes;
use crate::engine::search::own::SearchDefinition;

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

/// How a [`State`](crate::State) finds its tables: by the type of its item, or by these references.
pub trait StateTables: Copy {
    fn tables(self) -> (&'static Recognizer, &'static Diagnosis);
}

pub type Tables = (&'static Recognizer, &'static Diagnosis);

impl StateTables for Tables {
    #[inline]
    fn tables(self) -> Tables {
        self
    }
}

impl<D: LanguageDefinition, M> StateTables for Item<D, M> {
    #[inline(always)]
    fn tables(self) -> Tables {
        (D::RECOGNIZER, D::DIAGNOSIS)
    }
}
