//! Search: every strategy against `regex` and the naive matcher, linear time, and the methods.

mod differential;
mod languages;
mod linear;
mod methods;
mod patterns;

use regauto::__private::search::Searcher;
use regauto_core::Alphabet;
use regauto_core::unstable::compile::regex::RegexItem;
use regauto_core::unstable::notation::items::Attributes;
use regauto_tests::load;

type Span = (usize, usize);

fn over_bytes() -> Attributes {
    Attributes { alphabet: Alphabet::Bytes, ..Attributes::default() }
}

/// The tables of `pattern`, built in-process, and what its plan chose.
fn searcher(pattern: &str, attributes: &Attributes) -> (&'static Searcher, String) {
    let item: RegexItem = RegexItem::new(pattern, attributes).unwrap_or_else(|error| panic!("{pattern}\n{error}"));
    (load(&item.search, Searcher::read), item.summary.kernel)
}
