//! The methods of a regex behind one interface: ours through the macro, and ours built in-process.

use regauto::__private::captures::{CapturesDefinition, Grouper};
use regauto::__private::search::Searcher;
use regauto::Regex;
use regauto_core::Alphabet;
use regauto_core::unstable::compile::regex::RegexItem;
use regauto_core::unstable::model::{Effort, Options};
use regauto_tests::load;

pub type Span = (usize, usize);
/// Every group of one match.
pub type Groups = Vec<Option<Span>>;

/// A regex over haystacks that are valid UTF-8 if it needs that.
pub trait Engine {
    fn is_match_at(&self, input: &[u8], start: usize) -> bool;
    fn find_at(&self, input: &[u8], start: usize) -> Option<Span>;
    fn find_iter(&self, input: &[u8]) -> Vec<Span>;
    fn captures_at(&self, input: &[u8], start: usize) -> Option<Groups>;
    fn captures_iter(&self, input: &[u8]) -> Vec<Groups>;
}

/// A haystack of either kind.
pub trait FromBytes: regauto::Haystack {
    fn from_bytes(input: &[u8]) -> &Self;
}

impl FromBytes for str {
    fn from_bytes(input: &[u8]) -> &str {
        str::from_utf8(input).expect("the haystack is text")
    }
}

impl FromBytes for [u8] {
    fn from_bytes(input: &[u8]) -> &[u8] {
        input
    }
}

fn span<H: ?Sized>(found: regauto::Match<'_, H>) -> Span {
    (found.start(), found.end())
}

fn groups<H: FromBytes + ?Sized>(captures: regauto::Captures<'_, H>) -> Groups {
    captures.iter().map(|group| group.map(span)).collect()
}

impl<D: CapturesDefinition<Haystack: FromBytes>> Engine for Regex<D> {
    fn is_match_at(&self, input: &[u8], start: usize) -> bool {
        Regex::is_match_at(self, FromBytes::from_bytes(input), start)
    }

    fn find_at(&self, input: &[u8], start: usize) -> Option<Span> {
        Regex::find_at(self, FromBytes::from_bytes(input), start).map(span)
    }

    fn find_iter(&self, input: &[u8]) -> Vec<Span> {
        let mut all: Vec<Span> = Vec::new();
        // Plain loops keep hundreds of items quick to compile.
        for found in Regex::find_iter(self, FromBytes::from_bytes(input)) {
            all.push(span(found));
        }
        all
    }

    fn captures_at(&self, input: &[u8], start: usize) -> Option<Groups> {
        Regex::captures_at(self, FromBytes::from_bytes(input), start).map(groups)
    }

    fn captures_iter(&self, input: &[u8]) -> Vec<Groups> {
        let mut all: Vec<Groups> = Vec::new();
        for captures in Regex::captures_iter(self, FromBytes::from_bytes(input)) {
            all.push(groups(captures));
        }
        all
    }
}

/// Tables built in-process.
#[derive(Clone)]
pub struct InProcess {
    searcher: &'static Searcher,
    grouper: &'static Grouper,
    registers: usize,
    /// Whether states run as code, as they do in a release build.
    coded: bool,
    /// What the plans chose.
    pub kernel: String,
}

impl InProcess {
    pub fn new(pattern: &str, options: &Options) -> InProcess {
        let item: RegexItem = RegexItem::new(pattern, options).unwrap_or_else(|error| panic!("{pattern}\n{error}"));
        InProcess {
            searcher: load(&item.search, Searcher::read),
            grouper: load(&item.captures.image, Grouper::read),
            registers: item.captures.registers,
            coded: item.captures.coded_states > 0,
            kernel: item.summary.kernel,
        }
    }

    /// What the compiler chooses, the same by table alone, the fallback, and each half of one with
    /// the other half of the other.
    pub fn strategies(pattern: &str, alphabet: Alphabet, compact: bool) -> Vec<InProcess> {
        let options: Options =
            Options { alphabet, effort: if compact { Effort::Compact } else { Effort::Usual }, ..Options::default() };
        let chosen: InProcess = InProcess::new(pattern, &options);
        let fallback: InProcess = InProcess::new(pattern, &Options { max_states: Some(0), ..options });
        let mixed = |spans: &InProcess, groups: &InProcess| InProcess {
            searcher: spans.searcher,
            kernel: format!("spans of <{}>, groups of <{}>", spans.kernel, groups.kernel),
            ..groups.clone()
        };
        let by_table: InProcess =
            InProcess { coded: false, kernel: format!("{}; by table", chosen.kernel), ..chosen.clone() };
        let (simulated_spans, simulated_groups) = (mixed(&fallback, &chosen), mixed(&chosen, &fallback));
        vec![chosen, by_table, fallback, simulated_spans, simulated_groups]
    }

    fn captures_from(&self, input: &[u8], start: usize) -> impl Iterator<Item = Groups> {
        let spans_from = |start: usize| self.searcher.spans_from(input, start);
        self.grouper.captures_from(input, start, (self.coded, self.registers), spans_from)
    }
}

impl Engine for InProcess {
    fn is_match_at(&self, input: &[u8], start: usize) -> bool {
        self.searcher.is_match_at(input, start)
    }

    fn find_at(&self, input: &[u8], start: usize) -> Option<Span> {
        self.searcher.find_at(input, start)
    }

    fn find_iter(&self, input: &[u8]) -> Vec<Span> {
        self.searcher.spans(input).collect()
    }

    fn captures_at(&self, input: &[u8], start: usize) -> Option<Groups> {
        self.captures_from(input, start).next()
    }

    fn captures_iter(&self, input: &[u8]) -> Vec<Groups> {
        self.captures_from(input, 0).collect()
    }
}
