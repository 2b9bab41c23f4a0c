//! What the macro says about one `language` item, and what is left of that behind a `&Language`.

use regauto_tables::Image;
use regauto_tables::language::Diagnosis;

use super::state::{StateTables, States, Tables};
use crate::base::haystack::Haystack;
use crate::base::item::{Item, Plain};
use crate::language::prefixes::Prefixes;
use crate::regex::dfa::code;
use crate::regex::memory::{Memo, Remembers};
use crate::regex::meta::SearchDefinition;
use crate::regex::meta::Searcher;
use crate::regex::recognizer::Validator;

/// The tables of one `language` item. Only the macro implements this.
#[doc(hidden)]
pub trait LanguageDefinition: SearchDefinition {
    type Haystack: Haystack + ?Sized;

    const NAME: &'static str;
    const DIAGNOSIS_IMAGE: Image;

    const RECOGNIZER: &'static Validator = Self::VALIDATOR.as_ref().expect("every language has a recognizer");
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
        let may_use_code: bool = valid || !D::RECOGNIZER.needs_valid_text();
        D::RECOGNIZER.accepts_with(
            if may_use_code { const { code::unless_for_size(D::RECOGNIZER_CODE) } } else { None },
            input,
            valid,
        )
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
