//! The methods of a regex behind one interface: ours through the macro, and ours built in-process.

use std::cell::Cell;

use regauto::__private::Memo;
use regauto::__private::engine::groups::{Grouper, span_of};
use regauto::__private::engine::search::{Cursor, Goal};
use regauto::__private::{Code, Image, Skipper, Walk};
use regauto_core::Alphabet;
use regauto_core::unstable::code::Exit;
use regauto_core::unstable::compile;
use regauto_core::unstable::model::{Effort, Options};
use regauto_core::unstable::regex::RegexPlan;
use regauto_tests::interpreter::{Interpreter, Mover};
use regauto_tests::{Finder, checked};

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

/// Implements [`Engine`] for pointers to types with the methods of `regex`.
macro_rules! engines {
    ($($regex:ty),*) => {$(
        impl Engine for $regex {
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

thread_local! {
    /// The code that [`interpret`] runs, and its register for the position. An item's code is a plain function.
    static RUNNING: Cell<Option<(&'static Interpreter, usize)>> = const { Cell::new(None) };
}

fn interpret(input: &Skipper<'_>, at: usize, entry: usize, registers: &mut [usize]) -> (usize, usize) {
    let ((interpreter, position), count) = (RUNNING.get().unwrap(), registers.len());
    let mut walk: Walk<'_> = Walk::new(input, at, registers, count, position);
    let Exit::Return(result) = interpreter.run(Mover::Walk(&mut walk), entry) else { panic!("only a lexer ends so") };
    walk.done(result)
}

/// Tables built in-process.
#[derive(Clone)]
pub struct InProcess {
    finder: Finder,
    groups: Image,
    /// The states as code, if they are to run so.
    code: Option<&'static Interpreter>,
    /// What the plans chose.
    pub kernel: String,
}

impl InProcess {
    pub fn new(pattern: &str, options: &Options) -> InProcess {
        let plan: RegexPlan =
            compile::regex::plan(pattern, options).unwrap_or_else(|error| panic!("{pattern}\n{error}"));
        InProcess {
            finder: Finder::new(&plan.search.image),
            groups: checked(&plan.grouper, regauto_tables::groups::Groups::read),
            code: plan.code.map(|code| &*Box::leak(Box::new(Interpreter::new(code)))),
            kernel: plan.summary.kernel,
        }
    }

    /// What the compiler chooses, the same by table alone, the fallback, and each half of one with
    /// the other half of the other.
    pub fn strategies(pattern: &str, alphabet: Alphabet, compact: bool) -> Vec<InProcess> {
        let options: Options =
            Options { alphabet, effort: if compact { Effort::Compact } else { Effort::Fast }, ..Options::default() };
        let chosen: InProcess = InProcess::new(pattern, &options);
        let fallback: InProcess = InProcess::new(pattern, &Options { max_states: Some(0), ..options });
        let mixed = |spans: &InProcess, groups: &InProcess| InProcess {
            finder: spans.finder,
            kernel: format!("spans of <{}>, groups of <{}>", spans.kernel, groups.kernel),
            ..groups.clone()
        };
        let by_table: InProcess =
            InProcess { code: None, kernel: format!("{}; by table", chosen.kernel), ..chosen.clone() };
        let (simulated_spans, simulated_groups) = (mixed(&fallback, &chosen), mixed(&chosen, &fallback));
        vec![chosen, by_table, fallback, simulated_spans, simulated_groups]
    }

    fn captures_of(&self, cursor: Option<Cursor<'_, Memo>>) -> impl Iterator<Item = Groups> {
        let grouper: Grouper = Grouper::new(self.groups, &[], self.finder.0, self.code.map(|_| interpret as Code));
        let (slots, mut cursor) = (grouper.tables.slots, cursor);
        std::iter::from_fn(move || {
            RUNNING.set(self.code.map(|code| (code, slots)));
            grouper.with_registers(|registers| {
                let whole: Span = grouper.next(cursor.as_mut()?, registers)?;
                Some([Some(whole)].into_iter().chain((1..=slots / 2).map(|group| span_of(registers, group))).collect())
            })
        })
    }
}

impl Engine for InProcess {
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
        self.captures_of(Cursor::single(self.finder.0, input, false, start, Goal::First)).next()
    }

    fn captures_iter(&self, input: &[u8]) -> Vec<Groups> {
        self.captures_of(Some(Cursor::new(self.finder.0, input, false, 0, Goal::Each))).collect()
    }
}
