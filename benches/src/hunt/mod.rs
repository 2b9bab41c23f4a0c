//! The hunt for cliffs: random patterns beside `regex` on prose, on near-misses and on long runs.
//!
//! The patterns are compiled here and not by the macro. They get the same tables and the same engines.

mod inputs;
mod patterns;

use std::hint::black_box;
use std::time::{Duration, Instant};

use regauto::__private::{Engines, Rule, Searcher};
use regauto_core::unstable::compile::regex::plan;
use regauto_core::unstable::model::Options;
use regauto_core::unstable::regex::RegexPlan;

use crate::corpus::Corpus;
use crate::generated::Dice;
use crate::measure::{Bench, Contender, Outcome, spans};
use crate::sweep::Sweep;

/// The bytes of each input, and the time of a pass from which a shorter one must do.
const SIZE: usize = 256 << 10;
const SLOW: Duration = Duration::from_millis(4);

/// All of `text`, or as much of its end as `search` passes in good time. `regex` can take minutes.
fn bearable(text: &str, search: impl Fn(&str) -> usize) -> &str {
    let is_slow = |end: &&str| {
        search(end);
        let start: Instant = Instant::now();
        black_box(search(end));
        start.elapsed() > SLOW
    };
    [64, 16, 4]
        .into_iter()
        .map(|share| &text[regauto_tables::utf8::boundary_until(text, text.len() - text.len() / share)..])
        .find(is_slow)
        .unwrap_or(text)
}

/// The regex, and its strategy in words.
fn compiled(pattern: &str) -> (&'static regauto::Regex, String) {
    let plan: RegexPlan = plan(pattern, &Options::default()).unwrap_or_else(|error| panic!("{pattern}: {error}"));
    let engines: Engines = Engines::own(Searcher::new(plan.search.image.leaked()), plan.grouper.leaked(), &[], None);
    (Box::leak(Box::new(Rule::<str>::regex(plan.pattern.leak(), Box::leak(Box::new(engines))))), plan.search.kernel)
}

/// The report on the patterns with the numbers in `range`, each of which is its own seed.
pub fn run(bench: &Bench, corpus: &Corpus, range: std::ops::Range<u64>) -> String {
    let english: String = corpus.text("text/english.txt");
    let mut sweep: Sweep = Sweep::default();
    for number in range {
        let dice: &mut Dice = &mut Dice(number.wrapping_mul(0x9E37_79B9_7F4A_7C15));
        let pattern: String = patterns::pattern(dice);
        // Some are too large for `regex`.
        let (Ok(peer), Ok(hir)) = (regex::Regex::new(&pattern), regex_syntax::parse(&pattern)) else { continue };
        let (ours, kernel): (&regauto::Regex, String) = compiled(&pattern);
        let mut texts: Vec<(String, String)> = vec![
            ("prose".to_owned(), english[..regauto_tables::utf8::boundary_until(&english, SIZE)].to_owned()),
            ("near-misses".to_owned(), inputs::near_misses(&hir, dice, SIZE)),
        ];
        texts.extend(
            [(); 2]
                .map(|()| inputs::long_run(&hir, dice, SIZE))
                .map(|(character, text)| (format!("a run of {character:?}"), text)),
        );
        for (kind, text) in texts.iter().filter(|(kind, _)| bench.wants("hunt", kind)) {
            let text: &str = bearable(text, |text| ours.find_iter(text).count() + peer.find_iter(text).count());
            let ours = Contender::new("regauto", || spans!(ours.find_iter(black_box(text))));
            let peer = Contender::new("regex", || spans!(peer.find_iter(black_box(text))));
            sweep.add(format!("{number}: `{pattern}` on {kind}, by {kernel}"), bench.samples, [ours, peer]);
        }
    }
    sweep.report("hunt", bench.worst)
}
