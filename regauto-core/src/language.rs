//! The tables of a `language` item.

use regauto_tables::language::owned::Acceptor;

use crate::automaton::Dfa;
use crate::error::Result;
use crate::look_around::Conditional;
use crate::model::Options;
use crate::model::expr::Expr;
use crate::recognizer::RecognizerPlan;
use crate::search::{self, SearchPlan};
use crate::tables::{self, Image, Summary};
use crate::util::Gather;

/// One image for each group of methods, so that a program carries only what it calls.
#[derive(Clone, Debug)]
pub struct LanguagePlan {
    /// The minimal automaton for strings that are the whole input.
    pub whole: Dfa,
    /// For `accepts` and streams.
    pub recognizer: RecognizerPlan,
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
        let recognizer: RecognizerPlan = RecognizerPlan::of_whole(&whole, acceptor.clone(), true, options);
        let search: SearchPlan = search(&acceptor)?;
        let diagnosis: Image = tables::diagnosis(acceptor, &whole);
        let classes: usize = whole.machine().partition.class_count();
        let images: Vec<&Image> = recognizer.image.iter().chain([&diagnosis]).gather();
        let summary: Summary = Summary::new(whole.state_count(), classes, recognizer.kernel.clone(), &images)?;
        Ok(LanguagePlan { whole, recognizer, diagnosis, search, summary })
    }
}
