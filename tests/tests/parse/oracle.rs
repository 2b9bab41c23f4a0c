//! Random patterns, and a matcher that tries each way through one and keeps every turn of every group.

use regauto_core::unstable::model::expr::Direction;
use regauto_core::unstable::model::pattern::{Part, Pattern};
use regauto_core::unstable::syntax::pattern::{Mode, parse_alone};
use regauto_tests::Random;
use regex_syntax::hir::{Class, Hir, HirKind, Repetition};

pub type Span = (usize, usize);
/// The number of a variant, and the spans of each of its fields.
pub type Value = (usize, Vec<Vec<Span>>);

pub const LETTERS: [char; 5] = ['a', 'a', 'b', 'é', ' '];
pub const PLAIN: [&str; 8] = ["a", "b", "é", "[ab]", ".", " ", r"a\b", r"\Bb"];
pub const LOOKING_AROUND: [&str; 9] = ["a", "b", "[ab]", ".", ".", r"a\b", "a(?!b)", "(?<=a)[ab]", ".(?=.*b)"];

/// A pattern over these `atoms` that cannot match the empty string, so that no engine's rule for empty turns plays a part.
/// With it comes the same as an expression of the notation.
pub fn pattern(random: &mut Random, depth: usize, atoms: &[&str]) -> (String, String) {
    let mut part = || pattern(random, depth - 1, atoms);
    let ((one, first), (other, second)) = if depth == 0 { Default::default() } else { (part(), part()) };
    let (text, expression) = match if depth == 0 { 0 } else { random.below(8) } {
        0 => (random.pick(atoms).to_owned(), None),
        1 | 2 => (format!("({one})"), None),
        3 => (format!("(?:{one}|{other})"), Some(format!("({first} | {second})"))),
        4 => {
            let repeat = random.pick(&["*", "*?", "?", "??"]);
            (format!("(?:{one}){repeat}{other}"), (repeat.len() == 1).then(|| format!("({first}{repeat} {second})")))
        }
        5 => {
            let repeat = random.pick(&["+", "+?", "{2}", "{1,3}"]);
            (format!("(?:{one}){repeat}"), (repeat != "+?").then(|| format!("({first}{repeat})")))
        }
        _ => (one + &other, Some(format!("({first} {second})"))),
    };
    let expression = expression.unwrap_or_else(|| format!("r\"{text}\""));
    (text, expression)
}

pub fn parsed(text: &str) -> Pattern {
    parse_alone(text, Mode::Text).unwrap()
}

/// The fields of a tuple that takes the groups of `pattern`.
pub fn fields(pattern: &Pattern) -> String {
    let field = |group: &regauto_core::unstable::regex::Group| match (group.repeats, group.required) {
        (true, _) => "Vec<&'h str>,",
        (_, true) => "&'h str,",
        _ => "Option<&'h str>,",
    };
    pattern.groups()[1..].iter().map(field).collect()
}

type Path = Vec<(usize, Span)>;
type Rest<'a> = &'a mut dyn FnMut(usize, &mut Path) -> bool;

/// Tries each way through `hir` from `at` by priority, until the `rest` takes one. `path` then has every turn of every group.
fn walk(hir: &Hir, input @ (pattern, text): (&Pattern, &str), at: usize, path: &mut Path, rest: Rest<'_>) -> bool {
    if let Some(Part::Around { direction, negated, body }) = pattern.part(hir) {
        let from = |start: usize, end: Option<usize>| {
            walk(body, input, start, &mut Vec::new(), &mut |at, _| end.is_none_or(|end| end == at))
        };
        let holds = match direction {
            Direction::Ahead => from(at, None),
            Direction::Behind => (0..=at).any(|start| text.is_char_boundary(start) && from(start, Some(at))),
        };
        return holds != *negated && rest(at, path);
    }
    let is_word = |c: Option<char>| c.is_some_and(char::is_alphanumeric);
    let next = text[at..].chars().next();
    match hir.kind() {
        HirKind::Empty => rest(at, path),
        HirKind::Literal(literal) => text.as_bytes()[at..].starts_with(&literal.0) && rest(at + literal.0.len(), path),
        HirKind::Class(Class::Unicode(class)) => next
            .filter(|c| class.ranges().iter().any(|range| (range.start()..=range.end()).contains(c)))
            .is_some_and(|c| rest(at + c.len_utf8(), path)),
        HirKind::Class(Class::Bytes(_)) => unreachable!(),
        HirKind::Look(look) => {
            (is_word(text[..at].chars().last()) != is_word(next)) == (look.as_char() == '𝛃') && rest(at, path)
        }
        HirKind::Capture(group) => walk(&group.sub, input, at, path, &mut |end, path| {
            path.push((group.index as usize, (at, end)));
            rest(end, path) || path.pop().is_none()
        }),
        HirKind::Alternation(choices) => choices.iter().any(|choice| walk(choice, input, at, path, rest)),
        HirKind::Concat(parts) => walk(&parts[0], input, at, path, &mut |at, path| {
            walk(&Hir::concat(parts[1..].to_vec()), input, at, path, rest)
        }),
        HirKind::Repetition(repeat) => {
            let (min, max) = (repeat.min.saturating_sub(1), repeat.max.map(|max| max - 1));
            let again = Hir::repetition(Repetition { min, max, ..repeat.clone() });
            repeat.min == 0 && !repeat.greedy && rest(at, path)
                || walk(&repeat.sub, input, at, path, &mut |at, path| walk(&again, input, at, path, rest))
                || repeat.min == 0 && repeat.greedy && rest(at, path)
        }
    }
}

/// The first variant that matches from `start`, up to `end` if that is given, and where it ends.
pub fn expected(variants: &[Pattern], text: &str, start: usize, end: Option<usize>) -> Option<(Value, usize)> {
    variants.iter().enumerate().find_map(|(number, pattern)| {
        let (mut path, mut reached) = (Vec::new(), 0);
        let mut accepts = |at: usize, _: &mut Path| (reached = at, end.is_none_or(|end| end == at)).1;
        walk(&pattern.hir, (pattern, text), start, &mut path, &mut accepts).then(|| {
            let turns = |group| Vec::from_iter(path.iter().filter(|turn| turn.0 == group).map(|turn| turn.1));
            ((number, (1..pattern.groups().len()).map(turns).collect()), reached)
        })
    })
}

/// The successive matches in `text`.
pub fn all(variants: &[Pattern], text: &str) -> Vec<Value> {
    let mut from = 0;
    let next = |(start, _)| {
        let (value, end) = (start >= from).then(|| expected(variants, text, start, None))??;
        from = end;
        Some(value)
    };
    text.char_indices().filter_map(next).collect()
}

/// An enum of this `name` whose variants take the groups of these `patterns`.
pub fn declaration(name: &str, patterns: &[String]) -> String {
    let variant = |(number, text): (usize, &String)| {
        format!("#[parse(pattern = r\"{text}\")] V{number}({}),", fields(&parsed(text)))
    };
    format!(
        "#[derive(Debug)] pub enum {name}<'h> {{ {} }}\n",
        String::from_iter(patterns.iter().enumerate().map(variant))
    )
}
