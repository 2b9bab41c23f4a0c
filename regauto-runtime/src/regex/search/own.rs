//! The kernels of a `#[fast]` item: the shared ones again, with its tables as constants.

use regauto_tables::prefilter::Sought;
use regauto_tables::search::{Automaton, Walks};
use regauto_tables::{ANY_WIDTH, Image};

use super::dfa::{self, Attempt};
use super::prefilter::Finds;
use super::{AnyCursor, Searcher, probes, runs, stretch, walks};
use crate::regex::subject::Subject;

/// The tables that find the matches of one item. Only the macro implements this.
#[doc(hidden)]
pub trait SearchDefinition: Sized + 'static {
    const SEARCH_IMAGE: Image;
    const FAST: bool;

    const SEARCHER: &'static Searcher = &searcher::<Self>();
}

const fn searcher<D: SearchDefinition>() -> Searcher {
    let shared: Searcher = Searcher::new(D::SEARCH_IMAGE);
    match &shared.tables.automaton {
        Automaton::Dfa(_) if D::FAST && !cfg!(no_states_as_code) => {
            let [_, second, third] = shared.finds;
            Searcher { next: next::<D>, attempt: attempt::<D>, finds: [find::<D>, second, third], ..shared }
        }
        _ => shared,
    }
}

fn next<D: SearchDefinition>(cursor: &mut AnyCursor<'_>) -> Option<usize> {
    if const { D::SEARCHER.tables.walks().runs.is_some() } {
        runs::next_with(
            #[inline(always)]
            || D::SEARCHER.tables.walks(),
            cursor,
        )
    } else if const { D::SEARCHER.tables.anchored } {
        walks::anchored_with(&mut walks::by_dfa(D::SEARCHER, cursor), cursor)
    } else {
        walks::next_with(Some(D::SEARCHER), &mut walks::by_dfa(D::SEARCHER, cursor), cursor)
    }
}

#[inline(always)]
fn attempt<D: SearchDefinition>(_: &Walks, subject: &Subject<'_>, start: usize, earliest: bool) -> Attempt {
    let walks: &Walks = D::SEARCHER.tables.walks();
    let subject: &Subject<'_> = &subject.of(D::SEARCHER);
    if const { !D::SEARCHER.tables.walks().literal.is_empty() } {
        dfa::literal(walks, subject, start, earliest)
    } else if const { D::SEARCHER.tables.walks().dfa.look.is_some() } {
        dfa::attempt::<ANY_WIDTH, true, true>(walks, subject, start, earliest)
    } else {
        dfa::attempt::<ANY_WIDTH, false, true>(walks, subject, start, earliest)
    }
}

#[inline]
fn find<D: SearchDefinition>(given: &Sought, input: &[u8], at: usize) -> Finds {
    const fn sought<D: SearchDefinition>() -> &'static Sought {
        if let Some(prefilter) = &D::SEARCHER.tables.prefilters[0] { &prefilter.sought } else { &Sought::End(None) }
    }
    if const { matches!(sought::<D>(), Sought::RareBytes(_) | Sought::Teddy(_)) } {
        probes::find(
            #[inline(always)]
            || const { (sought::<D>(), probes::shape(sought::<D>())) },
            input,
            at,
        )
    } else if const { matches!(sought::<D>(), Sought::Stretch(_)) } {
        stretch::find(
            #[inline(always)]
            || const { (sought::<D>(), stretch::is_wide(sought::<D>())) },
            input,
            at,
        )
    } else {
        super::prefilter::the_end(given, input, at)
    }
}
