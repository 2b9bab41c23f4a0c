//! Tables that were compiled in this process, read as generated code would read them.

use regauto::__private::Memo;
use regauto::__private::engine::Span;
use regauto::__private::engine::search::{AnyCursor, Cursor, Goal, Searcher};
use regauto::__private::{Grouper, Image, Rule, SetParts};
use regauto::{Haystack, Regex, RegexSet};
use regauto_core::unstable::regex::{RegexPlan, SetPlan};
use regauto_core::unstable::tables;
use regauto_tables::groups::Groups;
use regauto_tables::search::Search;
use regauto_tables::set::Set;
use regauto_tables::validate::Validate;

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

/// Finds spans in any bytes.
#[derive(Clone, Copy)]
pub struct Finder(pub &'static Searcher);

impl Finder {
    /// For the image of a `Search`.
    pub fn new(image: &tables::Image) -> Finder {
        Finder(Box::leak(Box::new(Searcher::new(checked(image, Search::read)))))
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

/// The regex of `plan`, without its states as code.
pub fn regex_of<H: Haystack + ?Sized>(plan: &RegexPlan) -> Regex<Rule<H>> {
    let names: Vec<Option<&'static str>> =
        plan.groups.iter().map(|group| group.name.clone().map(|name| &*name.leak())).collect();
    let searcher: &'static Searcher = Finder::new(&plan.search.image).0;
    let grouper: Grouper = Grouper::new(checked(&plan.grouper, Groups::read), names.leak(), searcher, None);
    Rule::regex(plan.pattern.clone().leak(), searcher, Box::leak(Box::new(grouper)))
}

/// The set of `plan`.
pub fn set_of<H: Haystack + ?Sized>(plan: &SetPlan) -> RegexSet<H> {
    let patterns: Vec<&'static str> = plan.rules.iter().map(|rule| &*rule.pattern.clone().leak()).collect();
    let rules: Vec<Regex<Rule<H>>> = plan.rules.iter().map(regex_of).collect();
    let (union, set): (Image, Image) = (checked(&plan.search.image, Search::read), checked(&plan.image, Set::read));
    RegexSet::from_parts(Box::leak(Box::new(SetParts::new(patterns.leak(), rules.leak(), union, set))))
}
