//! Search: every strategy against `regex` and the naive matcher, linear time, the switches, and the methods.

mod differential;
mod languages;
mod linear;
mod methods;
mod switches;

use regauto_core::Alphabet;
use regauto_core::unstable::compile;
use regauto_core::unstable::model::Options;
use regauto_core::unstable::regex::RegexPlan;
use regauto_tests::Finder;

type Span = (usize, usize);

fn over_bytes() -> Options {
    Options { alphabet: Alphabet::Bytes, ..Options::default() }
}

/// The tables of `pattern`, built in-process, and what its plan chose.
fn searcher(pattern: &str, options: &Options) -> (Finder, String) {
    let item: RegexPlan = compile::regex::plan(pattern, options).unwrap_or_else(|error| panic!("{pattern}\n{error}"));
    (Finder::with_recognizer(&item.search.image, &item.recognizer), item.summary.kernel)
}
