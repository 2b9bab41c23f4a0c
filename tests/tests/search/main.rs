//! Search: every strategy against `regex` and the naive matcher, linear time, and the methods.

mod differential;
mod languages;
mod linear;
mod methods;
mod patterns;

use regauto::__private::search::Searcher;
use regauto_core::Alphabet;
use regauto_core::unstable::compile::regex::RegexItem;
use regauto_core::unstable::model::Options;
use regauto_tests::load;

type Span = (usize, usize);

fn over_bytes() -> Options {
    Options { alphabet: Alphabet::Bytes, ..Options::default() }
}

/// The tables of `pattern`, built in-process, and what its plan chose.
fn searcher(pattern: &str, options: &Options) -> (&'static Searcher, String) {
    let item: RegexItem = RegexItem::new(pattern, options).unwrap_or_else(|error| panic!("{pattern}\n{error}"));
    (load(&item.search, Searcher::read), item.summary.kernel)
}
