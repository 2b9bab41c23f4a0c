//! The methods of a regex behind one interface: ours through the macro, and ours built in-process.

use regauto::__private::{Code, Engines, Image, Rule};
use regauto_core::Alphabet;
use regauto_core::unstable::compile;
use regauto_core::unstable::model::{Effort, Options};
use regauto_core::unstable::regex::RegexPlan;
use regauto_tests::interpreter::{Interpreter, installed};
use regauto_tests::{Finder, checked};

pub type Span = (usize, usize);
/// Every group of one match.
pub type Groups = Vec<Option<Span>>;

/// A regex over haystacks that are valid UTF-8 if it needs that.
pub trait Engine {
    fn is_match(&self, input: &[u8]) -> bool;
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

/// Implements [`Engine`] for pointers to types with the methods of `regex`.
macro_rules! engines {
    ($($regex:ty),*) => {$(
        impl Engine for $regex {
            fn is_match(&self, input: &[u8]) -> bool {
                (**self).is_match(FromBytes::from_bytes(input))
            }

            fn is_match_at(&self, input: &[u8], start: usize) -> bool {
                (**self).is_match_at(FromBytes::from_bytes(input), start)
            }

            fn find_at(&self, input: &[u8], start: usize) -> Option<Span> {
                (**self).find_at(FromBytes::from_bytes(input), start).map(|found| (found.start(), found.end()))
            }

            fn find_iter(&self, input: &[u8]) -> Vec<Span> {
                (**self).find_iter(FromBytes::from_bytes(input)).map(|found| (found.start(), found.end())).collect()
            }

            fn captures_at(&self, input: &[u8], start: usize) -> Option<Groups> {
                let captures = (**self).captures_at(FromBytes::from_bytes(input), start)?;
                Some(captures.iter().map(|group| group.map(|found| (found.start(), found.end()))).collect())
            }

            fn captures_iter(&self, input: &[u8]) -> Vec<Groups> {
                (**self).captures_iter(FromBytes::from_bytes(input))
                    .map(|captures| captures.iter().map(|group| group.map(|found| (found.start(), found.end()))).collect())
                    .collect()
            }
        }
    )*};
}

engines!(Box<regex::Regex>, Box<regex::bytes::Regex>, &regauto::Regex, &regauto::bytes::Regex);

/// An item of either kind, through the macro.
#[derive(Clone, Copy)]
pub enum Item {
    Text(&'static regauto::Regex),
    Bytes(&'static regauto::bytes::Regex),
}

impl Item {
    pub fn source(self) -> (&'static str, Alphabet) {
        match self {
            Item::Text(regex) => (regex.as_str(), Alphabet::Unicode),
            Item::Bytes(regex) => (regex.as_str(), Alphabet::Bytes),
        }
    }

    pub fn with<R>(self, work: impl FnOnce(&dyn Engine) -> R) -> R {
        match self {
            Item::Text(regex) => work(&regex),
            Item::Bytes(regex) => work(&regex),
        }
    }
}

/// Tables built in-process.
pub struct InProcess {
    finder: Finder,
    groups: (Image, usize),
    /// The states of the tagged DFA as code, if they are to run so.
    code: Option<&'static Interpreter>,
    regex: &'static regauto::bytes::Regex,
    /// What the plans chose.
    pub kernel: String,
}

impl InProcess {
    pub fn new(pattern: &str, options: &Options) -> InProcess {
        let plan: RegexPlan =
            compile::regex::plan(pattern, options).unwrap_or_else(|error| panic!("{pattern}\n{error}"));
        let groups = (checked(&plan.grouper, regauto_tables::groups::Groups::read), plan.groups.len());
        let code = plan.code.map(|code| &*Box::leak(Box::new(Interpreter::new(code))));
        InProcess::of(Finder::with_recognizer(&plan.search.image, &plan.recognizer), groups, code, plan.summary.kernel)
    }

    fn of(finder: Finder, groups: (Image, usize), code: Option<&'static Interpreter>, kernel: String) -> InProcess {
        let engines =
            Engines::own(finder.0.clone(), groups.0, vec![None; groups.1].leak(), code.map(|_| installed as Code));
        let regex = Box::leak(Box::new(Rule::<[u8]>::regex("", Box::leak(Box::new(engines)))));
        InProcess { finder, groups, code, regex, kernel }
    }

    /// What the compiler chooses, the same by table alone, the fallback, and each half of one with
    /// the other half of the other.
    pub fn strategies(pattern: &str, alphabet: Alphabet, compact: bool) -> Vec<InProcess> {
        let options: Options =
            Options { alphabet, effort: if compact { Effort::Compact } else { Effort::Fast }, ..Options::default() };
        let chosen: InProcess = InProcess::new(pattern, &options);
        let fallback: InProcess = InProcess::new(pattern, &Options { max_states: Some(0), ..options });
        let mixed = |spans: &InProcess, groups: &InProcess| {
            let kernel = format!("spans of <{}>, groups of <{}>", spans.kernel, groups.kernel);
            InProcess::of(spans.finder, groups.groups, groups.code, kernel)
        };
        let by_table =
            InProcess::of(chosen.finder.by_tables(), chosen.groups, None, format!("{}; by table", chosen.kernel));
        let (simulated_spans, simulated_groups) = (mixed(&fallback, &chosen), mixed(&chosen, &fallback));
        vec![chosen, by_table, fallback, simulated_spans, simulated_groups]
    }

    fn with_code(&self) -> &dyn Engine {
        self.code.inspect(|code| code.install(2 * (self.groups.1 - 1)));
        &self.regex
    }
}

impl Engine for InProcess {
    fn is_match(&self, input: &[u8]) -> bool {
        self.finder.is_match(input)
    }

    fn is_match_at(&self, input: &[u8], start: usize) -> bool {
        self.finder.is_match_at(input, start)
    }

    fn find_at(&self, input: &[u8], start: usize) -> Option<Span> {
        self.finder.find_at(input, start)
    }

    fn find_iter(&self, input: &[u8]) -> Vec<Span> {
        self.finder.spans(input).collect()
    }

    fn captures_at(&self, input: &[u8], start: usize) -> Option<Groups> {
        self.with_code().captures_at(input, start)
    }

    fn captures_iter(&self, input: &[u8]) -> Vec<Groups> {
        self.with_code().captures_iter(input)
    }
}
