//! Times the contenders of a row in turns, after checking that they agree.

use std::hint::black_box;
use std::time::{Duration, Instant};

use crate::beside::Beside;

/// The least time that one sample takes.
const SAMPLE: Duration = Duration::from_millis(4);
/// The time of a pass that is not repeated.
const SECONDS: Duration = Duration::from_secs(2);

/// The names of a contender that is plain code, and of the one that is there for its size.
pub const BY_HAND: &str = "by hand";
pub const LITE: &str = "regex-lite";
/// The name of regauto as standalone code.
pub const STANDALONE: &str = "standalone";

/// What one pass over a row's input found: how many things, and a digest of what they were.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Outcome {
    pub count: usize,
    pub digest: u64,
}

impl Outcome {
    /// Counts one thing, and folds two numbers that describe it into the digest.
    #[inline(always)]
    pub fn add(&mut self, first: usize, second: usize) {
        self.count += 1;
        self.digest = self.digest.rotate_left(5) ^ (first as u64 ^ (second as u64) << 24);
    }

    /// This and then `later`.
    #[allow(dead_code, reason = "only some families need it")]
    pub fn then(self, later: Outcome) -> Outcome {
        Outcome { count: self.count + later.count, digest: self.digest.rotate_left(1) ^ later.digest }
    }
}

/// The outcome of an iterator of matches from any of the crates.
#[allow(unused_macros, reason = "only some families need it")]
macro_rules! spans {
    ($matches:expr) => {{
        let mut outcome: Outcome = Outcome::default();
        for found in $matches {
            outcome.add(found.start(), found.end());
        }
        outcome
    }};
}
#[allow(unused_imports, reason = "only some families need it")]
pub(crate) use spans;

/// The same for the groups that took part: in an iterator of captures, or in all matches of a regex in each of some inputs.
#[allow(unused_macros, reason = "only some families need it")]
macro_rules! groups {
    (@add $outcome:ident, $all:expr) => {
        for captures in $all {
            for group in captures.iter().flatten() {
                $outcome.add(group.start(), group.end());
            }
        }
    };
    ($all:expr) => {{
        let mut outcome = $crate::measure::Outcome::default();
        $crate::measure::groups!(@add outcome, $all);
        outcome
    }};
    ($regex:expr, $inputs:expr) => {{
        let mut outcome = $crate::measure::Outcome::default();
        for input in $inputs {
            $crate::measure::groups!(@add outcome, $regex.captures_iter(std::hint::black_box(input)));
        }
        outcome
    }};
}
#[allow(unused_imports, reason = "only some families need it")]
pub(crate) use groups;

/// One way to do a row's work.
pub struct Contender<'a> {
    pub name: &'static str,
    pass: Box<dyn FnMut() -> Outcome + 'a>,
    /// Whether it means the same as regauto, and so must give the same outcome.
    comparable: bool,
}

impl<'a> Contender<'a> {
    pub fn new(name: &'static str, pass: impl FnMut() -> Outcome + 'a) -> Contender<'a> {
        Contender { name, pass: Box::new(pass), comparable: true }
    }

    /// A contender whose matches are defined differently, so that its outcome is not compared.
    #[allow(dead_code, reason = "only optional peers need it")]
    pub fn with_other_semantics(self) -> Contender<'a> {
        Contender { comparable: false, ..self }
    }

    fn time(&mut self, passes: u32) -> Duration {
        let start: Instant = Instant::now();
        (0..passes).for_each(|_| _ = black_box((self.pass)()));
        start.elapsed() / passes
    }
}

/// The median time of a pass for each contender, over `samples` turns that take at least `least`.
pub fn medians(contenders: &mut [Contender<'_>], samples: usize, least: Duration) -> Vec<Duration> {
    let first: Vec<Duration> = contenders.iter_mut().map(|contender| contender.time(1)).collect();
    let mut times: Vec<Vec<Duration>> = vec![Vec::new(); contenders.len()];
    for _ in 0..samples {
        for ((contender, &first), times) in contenders.iter_mut().zip(&first).zip(&mut times) {
            // A slow peer is far enough behind after three samples, and one that takes seconds after one.
            match times.len() {
                0 if first > SECONDS => times.push(first),
                _ if first > SECONDS => {}
                3.. if times[0] >= 50 * least => {}
                _ => times.push(contender.time((least.as_nanos() / first.as_nanos().max(1)) as u32 + 1)),
            }
        }
    }
    times.iter_mut().for_each(|times| times.sort());
    times.iter().map(|times| times[times.len() / 2]).collect()
}

/// Panics unless each comparable contender has the outcome of the first, and returns that.
pub fn agreed(what: &str, contenders: &mut [Contender<'_>]) -> Outcome {
    let ours: Outcome = (contenders[0].pass)();
    for peer in contenders[1..].iter_mut().filter(|peer| peer.comparable) {
        assert_eq!(ours, (peer.pass)(), "{what}: regauto and {} disagree", peer.name);
    }
    ours
}

/// What a row runs on.
pub struct Row<'a> {
    pub family: &'static str,
    pub name: &'static str,
    /// All the bytes of one pass.
    pub input: &'a [u8],
    /// The count on the real data, where it is known.
    pub count: Option<usize>,
}

/// The speeds of a row's contenders in MB/s: regauto, its main peer, any others, then `memchr`.
pub struct Measured {
    pub family: &'static str,
    pub name: &'static str,
    pub speeds: Vec<(&'static str, f64)>,
    /// That of standalone code, which is no peer.
    pub standalone: Option<f64>,
    /// The ratio to the peer of another build.
    pub beside: Option<f64>,
}

pub struct Bench {
    pub filters: Vec<String>,
    pub samples: usize,
    /// How many of the worst cases a sweep lists.
    pub worst: usize,
    pub counts_known: bool,
    pub beside: Option<Beside>,
    pub results: Vec<Measured>,
    /// What is printed after the rows.
    pub appendix: String,
}

impl Default for Bench {
    fn default() -> Bench {
        Bench {
            filters: Vec::new(),
            samples: 21,
            worst: 10,
            counts_known: false,
            beside: None,
            results: Vec::new(),
            appendix: String::new(),
        }
    }
}

impl Bench {
    /// Whether the row is asked for.
    pub fn wants(&self, family: &str, name: &str) -> bool {
        self.filters.is_empty() || self.filters.iter().any(|filter| format!("{family}/{name}").contains(filter))
    }

    /// Checks and measures a row. The first contender is regauto and the second its main peer.
    pub fn run<'a>(&mut self, row: Row<'a>, contenders: impl IntoIterator<Item = Contender<'a>>) {
        let mut contenders: Vec<Contender<'a>> = contenders.into_iter().collect();
        let Row { family, name, input, count } = row;
        if !self.wants(family, name) {
            return;
        }
        let ours: Outcome = agreed(&format!("{family}/{name}"), &mut contenders);
        if let Some(count) = count.filter(|_| self.counts_known) {
            assert_eq!(ours.count, count, "{family}/{name}: the count is not the known one");
        }
        if self.samples == 0 {
            return println!("{family}/{name}: {} agree on a count of {}", contenders.len(), ours.count);
        }

        // No text holds 0xFF, so this reads every byte: the physical limit.
        contenders.push(Contender::new("memchr", move || Outcome {
            count: memchr::memchr(0xFF, black_box(input)).unwrap_or(0),
            digest: 0,
        }));
        let times: Vec<Duration> = medians(&mut contenders, self.samples, SAMPLE);
        let speed = |(contender, time): (&Contender<'_>, Duration)| {
            (contender.name, input.len() as f64 / 1e6 / time.as_secs_f64())
        };
        let mut speeds: Vec<(&'static str, f64)> = contenders.iter().zip(times).map(speed).collect();
        let standalone: Option<f64> = speeds.extract_if(.., |(name, _)| *name == STANDALONE).next().map(|own| own.1);
        let beside: Option<f64> = self.beside.as_ref().and_then(|other| other.ratio(family, name));
        self.results.push(Measured { family, name, speeds, standalone, beside });
    }
}
