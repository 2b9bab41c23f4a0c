//! The tables of a `language` item.

mod byte_level;
mod recognizer;

use regauto_tables::language::owned::Acceptor;

use crate::automaton::Dfa;
use crate::error::Result;
use crate::look_around::Conditional;
use crate::model::Options;
use crate::model::expr::Expr;
use crate::search::{self, SearchPlan};
use crate::tables::{self, Image, Summary, Write};

/// One image for each group of methods, so that a program carries only what it calls.
#[derive(Clone, Debug)]
pub struct LanguagePlan {
    /// The minimal automaton for strings that are the whole input.
    pub whole: Dfa,
    /// For `accepts` and streams.
    pub recognizer: Image,
    /// For saying where and why an input is rejected.
    pub diagnosis: Image,
    /// For `find`, `find_iter` and `longest_prefix`.
    pub search: SearchPlan,
    /// What was chosen.
    pub summary: Summary,
}

impl LanguagePlan {
    /// The plan for `dfa`, the minimal automaton of `expr`.
    pub fn new(dfa: &Dfa, expr: &Expr, options: &Options) -> Result<LanguagePlan> {
        LanguagePlan::with_search(dfa.whole_input(), options, &|acceptor| {
            let table = (!dfa.has_assertions()).then(|| acceptor.table.clone());
            search::plan_language(dfa, expr, table, &|| crate::regex::lazy_dfa_of(dfa), options)
        })
    }

    /// The plan for `automaton`, which is that of an `expr` with look-around.
    pub(crate) fn of_conditional(automaton: &Conditional, expr: &Expr, options: &Options) -> Result<LanguagePlan> {
        LanguagePlan::with_search(automaton.whole_input(), options, &|_| {
            search::plan_conditional(automaton, expr, options)
        })
    }

    fn with_search(
        whole: Dfa,
        options: &Options,
        search: &dyn Fn(&Acceptor) -> Result<SearchPlan>,
    ) -> Result<LanguagePlan> {
        let acceptor: Acceptor = tables::acceptor(&whole)?;
        let (recognizer, kernel) = recognizer::recognizer(acceptor.clone(), &whole, options.is_compact());
        let (recognizer, search): (Image, SearchPlan) = (recognizer.image(), search(&acceptor)?);
        let diagnosis: Image = tables::diagnosis(acceptor, &whole);
        let classes: usize = whole.machine().partition.class_count();
        let summary: Summary = Summary::new(whole.state_count(), classes, kernel, &[&recognizer, &diagnosis])?;
        Ok(LanguagePlan { whole, recognizer, diagnosis, search, summary })
    }
}
