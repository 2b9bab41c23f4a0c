//! Tables that were compiled in this process, read as generated code would read them.

use regauto::__private::Memo;
use regauto::__private::engine::Span;
use regauto::__private::engine::recognizer::Validator;
use regauto::__private::engine::search::{AnyCursor, Cursor, Goal, Searcher};
use regauto::__private::{Code, Detector, Engines, Filtered, Image, Rule, SetParts};
use regauto::{Haystack, Regex, RegexSet};
use regauto_core::unstable::recognizer::RecognizerPlan;
use regauto_core::unstable::regex::{Group, RegexPlan, SetPlan, SetRule};
use regauto_core::unstable::tables;
use regauto_tables::groups::Groups;
use regauto_tables::language::Recognizer;
use regauto_tables::search::Search;
use regauto_tables::set::{Set, SharingRule};
use regauto_tables::validate::Validate;

use crate::interpreter::{Interpreter, installed};

/// `image`, kept for ever, once the table that `read` finds in it has been checked.
pub fn checked<T: Validate>(image: &tables::Image, read: fn(Image) -> T) -> Image {
    let image: Image = image.leaked();
    read(image).validate().unwrap_or_else(|condition| panic!("the compiler wrote tables that break `{condition}`"));
    image
}

/// The table that `read` finds in `image`, checked and kept for ever.
pub fn load<T: Validate>(image: &tables::Image, read: fn(Image) -> T) -> &'static T {
    Box::leak(Box::new(read(checked(image, read))))
}

/// The tables of `plan` that decide on a whole input, if it has any.
pub fn validator_of(plan: &RecognizerPlan) -> Option<&'static Validator> {
    Some(Box::leak(Box::new(Validator::new(checked(plan.image.as_ref()?, Recognizer::read)))))
}

/// Finds spans in any bytes.
#[derive(Clone, Copy)]
pub struct Finder(pub &'static Searcher, Shortcuts);

/// What may answer [`Finder::is_match`] in place of a search.
#[derive(Clone, Copy)]
struct Shortcuts {
    code: Option<&'static Interpreter>,
    validator: Option<&'static Validator>,
    filtered: Option<&'static Filtered>,
}

impl Finder {
    /// For the image of a `Search`.
    pub fn new(image: &tables::Image) -> Finder {
        Finder::with_recognizer(image, &RecognizerPlan::default())
    }

    /// The same where a `recognizer` may answer [`Finder::is_match`].
    pub fn with_recognizer(image: &tables::Image, recognizer: &RecognizerPlan) -> Finder {
        let searcher: &'static Searcher = Box::leak(Box::new(Searcher::new(checked(image, Search::read))));
        let filtered: Option<&'static Filtered> = Filtered::new(&searcher.tables).map(|own| &*Box::leak(Box::new(own)));
        let code: Option<&'static Interpreter> =
            recognizer.code.clone().map(|code| &*Box::leak(Box::new(Interpreter::new(code))));
        Finder(searcher, Shortcuts { code, validator: validator_of(recognizer), filtered })
    }

    /// The same without states as code.
    pub fn by_tables(self) -> Finder {
        Finder(self.0, Shortcuts { code: None, ..self.1 })
    }

    /// Whether there is a match.
    pub fn is_match(self, input: &[u8]) -> bool {
        let Shortcuts { code, validator, filtered } = self.1;
        let code: Option<Code> = code.inspect(|code| code.install(0)).map(|_| installed as Code);
        let (detector, valid): (Detector, bool) =
            (Detector::new(self.0, code, validator, filtered), self.0.tables.always_valid);
        detector.verdict(input, valid).unwrap_or_else(|| detector.search::<Memo>(input, valid))
    }

    /// Whether a match starts at `start` or later.
    pub fn is_match_at(self, input: &[u8], start: usize) -> bool {
        self.0.find::<Memo>(input, false, start, Goal::Any).is_some()
    }

    /// Where one of those is first seen to end.
    pub fn shortest_at(self, input: &[u8], start: usize) -> Option<usize> {
        Some(self.0.find::<Memo>(input, false, start, Goal::Shortest)?.1)
    }

    /// The first of them.
    pub fn find_at(self, input: &[u8], start: usize) -> Option<Span> {
        self.0.find::<Memo>(input, false, start, Goal::First)
    }

    /// Every match.
    pub fn spans(self, input: &[u8]) -> impl Iterator<Item = Span> {
        self.spans_after_turn(input, 0).map(|(_, span)| span)
    }

    /// Every match with its rule, where the lazy DFA or the engine in its place has the input up to `until`.
    pub fn spans_after_turn(self, input: &[u8], until: usize) -> impl Iterator<Item = (usize, Span)> {
        let mut cursor: Cursor<'_, Memo> = Cursor::new(self.0, input, false, 0, Goal::Each);
        AnyCursor::give_way_until(&mut cursor, until);
        std::iter::from_fn(move || cursor.advance().map(|span| (cursor.rule as usize, span)))
    }
}

fn kept<T>(value: T) -> &'static T {
    Box::leak(Box::new(value))
}

fn names_of(groups: &[Group]) -> &'static [Option<&'static str>] {
    Vec::from_iter(groups.iter().map(|group| group.name.clone().map(|name| &*name.leak()))).leak()
}

/// The regex of `plan`, without its states as code.
pub fn regex_of<H: Haystack + ?Sized>(plan: &RegexPlan) -> Regex<Rule<H>> {
    let (search, groups): (Image, Image) =
        (checked(&plan.search.image, Search::read), checked(&plan.grouper, Groups::read));
    Rule::regex(
        plan.pattern.clone().leak(),
        kept(Engines::own(Searcher::new(search), groups, names_of(&plan.groups), None)),
    )
}

/// The set of `plan`.
pub fn set_of<H: Haystack + ?Sized>(plan: &SetPlan) -> RegexSet<H> {
    let patterns: Vec<&'static str> = plan.rules.iter().map(|rule| &*rule.pattern.clone().leak()).collect();
    let (union, dfa) = (Finder::new(&plan.search.image).0, plan.dfa.as_ref().map(|dfa| Finder::new(&dfa.image).0));
    let regex = |(rule, &pattern): (&SetRule, &&'static str)| match &rule.own {
        Some(own) => regex_of(own),
        None => Rule::regex(
            pattern,
            kept(Engines::sharing(checked(&rule.sharing, SharingRule::read), names_of(&rule.groups), union)),
        ),
    };
    let rules: Vec<Regex<Rule<H>>> = plan.rules.iter().zip(&patterns).map(regex).collect();
    RegexSet::from_parts(kept(SetParts::new(
        patterns.leak(),
        rules.leak(),
        union,
        dfa,
        checked(&plan.image, Set::read),
    )))
}
