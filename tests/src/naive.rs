//! Random expressions, and a matcher for them that is too simple to be wrong.
//!
//! It shares nothing with the product: it works out the set of end positions from each start,
//! straight from the definitions of the operators.

use std::collections::BTreeSet;
use std::fmt;

use crate::Random;

/// The characters of random text: one to four bytes long, words and not, and line ends.
pub const LETTERS: [char; 12] = ['a', 'b', 'a', 'b', 'c', 'A', '0', ' ', '\n', 'é', '中', '😀'];

/// A class as a pattern, and as a test that holds for the same [`LETTERS`].
pub type Class = (&'static str, fn(char) -> bool);
/// An assertion as a pattern, and as a test of the characters before and after.
pub type Assertion = (&'static str, fn(Option<char>, Option<char>) -> bool);

const CLASSES: [Class; 9] = [
    ("[ab]", |c| c == 'a' || c == 'b'),
    ("[^a]", |c| c != 'a'),
    ("[a-c0]", |c| matches!(c, 'a'..='c' | '0')),
    (".", |c| c != '\n'),
    ("(?s:.)", |_| true),
    ("[à-ü]", |c| ('à'..='ü').contains(&c)),
    ("[^\\x00-\\x7F]", |c| !c.is_ascii()),
    ("[b中😀]", |c| matches!(c, 'b' | '中' | '😀')),
    ("\\s", char::is_whitespace),
];

const ASSERTIONS: [Assertion; 7] = [
    ("^", |before, _| before.is_none()),
    ("$", |_, after| after.is_none()),
    ("(?m:^)", |before, _| before.is_none_or(|c| c == '\n')),
    ("(?m:$)", |_, after| after.is_none_or(|c| c == '\n')),
    ("\\b", |before, after| before.is_some_and(char::is_alphanumeric) != after.is_some_and(char::is_alphanumeric)),
    ("\\B", |before, after| before.is_some_and(char::is_alphanumeric) == after.is_some_and(char::is_alphanumeric)),
    ("(?-u:\\b)", |before, after| {
        before.is_some_and(|c| c.is_ascii_alphanumeric()) != after.is_some_and(|c| c.is_ascii_alphanumeric())
    }),
];

/// An expression. `Display` writes it in the macro's notation.
#[derive(Clone, Debug)]
#[allow(missing_docs)]
pub enum Tree {
    Text(String),
    Class(Class),
    Assertion(Assertion),
    Concat(Box<Tree>, Box<Tree>),
    Union(Box<Tree>, Box<Tree>),
    Both(Box<Tree>, Box<Tree>),
    Except(Box<Tree>, Box<Tree>),
    Not(Box<Tree>),
    Repeat(Box<Tree>, usize, Option<usize>),
}

/// Which operators a random expression may have beyond the regular ones.
#[derive(Clone, Copy, Debug)]
pub struct Operators {
    /// `&`, `-` and `!`.
    pub boolean: bool,
    /// Anchors and word boundaries.
    pub assertions: bool,
}

impl Tree {
    /// A random expression of at most this depth.
    pub fn random(random: &mut Random, depth: usize, operators: Operators) -> Tree {
        if depth == 0 || random.one_in(8) {
            return match random.below(8) {
                0 if operators.assertions => Tree::Assertion(random.pick(&ASSERTIONS)),
                0..4 => Tree::Class(random.pick(&CLASSES)),
                4 => Tree::Text(random.text(&LETTERS, 3)),
                _ => Tree::Text(random.pick(&LETTERS).into()),
            };
        }
        let choice: usize = random.below(if operators.boolean { 11 } else { 8 });
        let (min, max): (usize, Option<usize>) = random.pick(&[
            (0, None),
            (0, None),
            (1, None),
            (0, Some(1)),
            (2, Some(2)),
            (1, Some(3)),
            (2, None),
            (0, Some(0)),
        ]);
        let mut part = || Box::new(Tree::random(random, depth - 1, operators));
        match choice {
            0..4 => Tree::Concat(part(), part()),
            4..6 => Tree::Union(part(), part()),
            6..8 => Tree::Repeat(part(), min, max),
            8 => Tree::Both(part(), part()),
            9 => Tree::Except(part(), part()),
            _ => Tree::Not(part()),
        }
    }

    /// Whether all of `text` matches.
    pub fn accepts(&self, text: &str) -> bool {
        let text: Vec<char> = text.chars().collect();
        self.ends(&text, 0).contains(&text.len())
    }

    /// Where a match that starts at `from` can end, in characters.
    pub fn ends(&self, text: &[char], from: usize) -> BTreeSet<usize> {
        let ends_from_any = |tree: &Tree, starts: &BTreeSet<usize>| {
            starts.iter().flat_map(|&start| tree.ends(text, start)).collect::<BTreeSet<usize>>()
        };
        let end_if = |holds: bool, length: usize| holds.then_some(from + length).into_iter().collect();
        match self {
            Tree::Text(word) => {
                end_if(text[from..].starts_with(&word.chars().collect::<Vec<char>>()), word.chars().count())
            }
            Tree::Class((_, holds)) => end_if(text.get(from).is_some_and(|&c| holds(c)), 1),
            Tree::Assertion((_, holds)) => end_if(holds(text[..from].last().copied(), text.get(from).copied()), 0),
            Tree::Concat(first, second) => ends_from_any(second, &first.ends(text, from)),
            Tree::Union(left, right) => &left.ends(text, from) | &right.ends(text, from),
            Tree::Both(left, right) => &left.ends(text, from) & &right.ends(text, from),
            Tree::Except(left, right) => &left.ends(text, from) - &right.ends(text, from),
            Tree::Not(part) => &(from..=text.len()).collect() - &part.ends(text, from),
            Tree::Repeat(body, min, max) => {
                let mut fresh: BTreeSet<usize> =
                    (0..*min).fold([from].into(), |starts, _| ends_from_any(body, &starts));
                let mut all: BTreeSet<usize> = fresh.clone();
                for _ in *min..max.unwrap_or(usize::MAX) {
                    fresh = &ends_from_any(body, &fresh) - &all;
                    if fresh.is_empty() {
                        break;
                    }
                    all.extend(&fresh);
                }
                all
            }
        }
    }

    /// Text that has a fair chance of matching, with up to `stretch` rounds of an open repeat.
    pub fn sample(&self, random: &mut Random, stretch: usize) -> String {
        match self {
            Tree::Text(word) => word.clone(),
            Tree::Class((_, holds)) => {
                random.pick(&LETTERS.into_iter().filter(|&c| holds(c)).collect::<Vec<char>>()).into()
            }
            Tree::Assertion(_) => String::new(),
            Tree::Concat(first, second) => first.sample(random, stretch) + &second.sample(random, stretch),
            Tree::Union(left, right) | Tree::Both(left, right) => {
                if random.one_in(2) { left } else { right }.sample(random, stretch)
            }
            Tree::Except(left, _) => left.sample(random, stretch),
            Tree::Not(_) => random.text(&LETTERS, stretch),
            Tree::Repeat(body, min, max) => {
                let count: usize = min + random.below(max.map_or(stretch, |max| max - min) + 1);
                (0..count).map(|_| body.sample(random, if max.is_some() { stretch } else { 2 })).collect()
            }
        }
    }
}

impl fmt::Display for Tree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Tree::Text(word) => write!(f, "{word:?}"),
            Tree::Class((pattern, _)) | Tree::Assertion((pattern, _)) => write!(f, "r\"{pattern}\""),
            Tree::Concat(first, second) => write!(f, "({first} {second})"),
            Tree::Union(left, right) => write!(f, "({left} | {right})"),
            Tree::Both(left, right) => write!(f, "({left} & {right})"),
            Tree::Except(left, right) => write!(f, "({left} - {right})"),
            Tree::Not(part) => write!(f, "(!{part})"),
            Tree::Repeat(body, min, Some(max)) => write!(f, "({body}{{{min},{max}}})"),
            Tree::Repeat(body, min, None) => write!(f, "({body}{{{min},}})"),
        }
    }
}
