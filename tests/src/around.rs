//! Random patterns with look-around, and a matcher for them that tries every path in turn.

#![allow(missing_docs, reason = "the names say it")]

use crate::Random;

/// What stands for a byte of invalid UTF-8 in the matcher's text. Nothing matches it.
pub const INVALID: char = '\u{FFFD}';

/// Every group of a match, group 0 included, in characters.
pub type Groups = Vec<Option<(usize, usize)>>;

type Class = (&'static str, fn(char) -> bool);
type Assertion = (&'static str, fn(Option<char>, Option<char>) -> bool);

const CLASSES: [Class; 9] = [
    ("a", |letter| letter == 'a'),
    ("a", |letter| letter == 'a'),
    ("b", |letter| letter == 'b'),
    ("b", |letter| letter == 'b'),
    ("é", |letter| letter == 'é'),
    ("[ab]", |letter| matches!(letter, 'a' | 'b')),
    ("[^b]", |letter| letter != 'b'),
    (".", |letter| letter != '\n'),
    ("[ \\n]", |letter| matches!(letter, ' ' | '\n')),
];
const ASSERTIONS: [Assertion; 5] = [
    ("^", |before, _| before.is_none()),
    ("$", |_, after| after.is_none()),
    ("(?m:^)", |before, _| before.is_none_or(|letter| letter == '\n')),
    ("(?m:$)", |_, after| after.is_none_or(|letter| letter == '\n')),
    (r"\b", |before, after| before.is_some_and(char::is_alphabetic) != after.is_some_and(char::is_alphabetic)),
];
const REPEATS: [(&str, usize, usize); 6] =
    [("?", 0, 1), ("*", 0, usize::MAX), ("*", 0, usize::MAX), ("+", 1, usize::MAX), ("{2}", 2, 2), ("{1,3}", 1, 3)];

pub enum Tree {
    Class(Class),
    Assertion(Assertion),
    Row(Vec<Tree>),
    Choice(Vec<Tree>),
    /// With whether it is greedy. The body cannot be empty unless it is only optional.
    Repeat(Box<Tree>, (&'static str, usize, usize), bool),
    Group(usize, Box<Tree>),
    Around {
        behind: bool,
        negated: bool,
        body: Box<Tree>,
    },
}

/// What a random tree may hold.
#[derive(Clone, Copy)]
pub struct Allowed {
    pub groups: bool,
    pub lazy: bool,
    pub words: bool,
}

impl Tree {
    /// A tree with look-around.
    pub fn random(random: &mut Random, depth: usize, allowed: Allowed) -> Tree {
        loop {
            let tree: Tree = Tree::any(random, depth, allowed, &mut 0);
            if tree.has(&|part| matches!(part, Tree::Around { .. })) {
                return tree;
            }
        }
    }

    fn any(random: &mut Random, depth: usize, allowed: Allowed, groups: &mut usize) -> Tree {
        let choice: usize = if depth == 0 { 0 } else { random.below(13) };
        let number: usize = *groups + 1;
        *groups += usize::from(choice >= 11 && allowed.groups);
        let mut part = |random: &mut Random| Tree::any(random, depth - 1, allowed, groups);
        match choice {
            0 if random.one_in(10) => Tree::Assertion(random.pick(&ASSERTIONS[..4 + usize::from(allowed.words)])),
            0 => Tree::Class(random.pick(&CLASSES)),
            1..5 => Tree::Row((0..2 + random.below(2)).map(|_| part(random)).collect()),
            5 => Tree::Choice((0..2 + random.below(2)).map(|_| part(random)).collect()),
            6..8 => {
                let body: Tree = part(random);
                let repeat = if body.may_be_empty() { REPEATS[0] } else { random.pick(&REPEATS) };
                Tree::Repeat(Box::new(body), repeat, !(allowed.lazy && random.one_in(4)))
            }
            11.. if allowed.groups => Tree::Group(number, Box::new(part(random))),
            _ => Tree::Around { behind: random.one_in(2), negated: random.one_in(3), body: Box::new(part(random)) },
        }
    }

    pub fn may_be_empty(&self) -> bool {
        match self {
            Tree::Class(_) => false,
            Tree::Assertion(_) | Tree::Around { .. } => true,
            Tree::Row(parts) => parts.iter().all(Tree::may_be_empty),
            Tree::Choice(parts) => parts.iter().any(Tree::may_be_empty),
            Tree::Repeat(body, (_, least, _), _) => *least == 0 || body.may_be_empty(),
            Tree::Group(_, body) => body.may_be_empty(),
        }
    }

    /// Whether `holds` of this tree or of some part.
    pub fn has(&self, holds: &dyn Fn(&Tree) -> bool) -> bool {
        holds(self)
            || match self {
                Tree::Class(_) | Tree::Assertion(_) => false,
                Tree::Row(parts) | Tree::Choice(parts) => parts.iter().any(|part| part.has(holds)),
                Tree::Repeat(body, ..) | Tree::Group(_, body) | Tree::Around { body, .. } => body.has(holds),
            }
    }

    pub fn text(&self) -> String {
        let each = |parts: &[Tree]| parts.iter().map(Tree::text).collect::<Vec<String>>();
        match self {
            Tree::Class((text, _)) | Tree::Assertion((text, _)) => (*text).to_owned(),
            Tree::Row(parts) => each(parts).concat(),
            Tree::Choice(parts) => format!("(?:{})", each(parts).join("|")),
            Tree::Repeat(body, (repeat, ..), greedy) => {
                format!("(?:{}){repeat}{}", body.text(), if *greedy { "" } else { "?" })
            }
            Tree::Group(_, body) => format!("({})", body.text()),
            Tree::Around { behind, negated, body } => {
                format!("(?{}{}{})", if *behind { "<" } else { "" }, if *negated { '!' } else { '=' }, body.text())
            }
        }
    }

    /// Shows `then` the end and the groups of each path from `at`, the best first, until it says yes.
    fn paths(&self, text: &[char], at: usize, groups: &Groups, then: &mut dyn FnMut(usize, &Groups) -> bool) -> bool {
        match self {
            Tree::Class((_, holds)) => {
                text.get(at).is_some_and(|&letter| letter != INVALID && holds(letter)) && then(at + 1, groups)
            }
            Tree::Assertion((_, holds)) => {
                holds(text.get(at.wrapping_sub(1)).copied(), text.get(at).copied()) && then(at, groups)
            }
            Tree::Row(parts) => row(parts, text, at, groups, then),
            Tree::Choice(parts) => parts.iter().any(|part| part.paths(text, at, groups, then)),
            Tree::Repeat(body, (_, least, most), greedy) => {
                body.turns((*least, *most, *greedy), text, at, groups, then)
            }
            Tree::Group(number, body) => body.paths(text, at, groups, &mut |end, groups| {
                let mut groups: Groups = groups.clone();
                groups.resize(groups.len().max(number + 1), None);
                groups[*number] = Some((at, end));
                then(end, &groups)
            }),
            Tree::Around { behind, negated, body } => {
                let mut first: Option<Groups> = None;
                let mut keep =
                    |end: usize, groups: &Groups| (!behind || end == at) && first.replace(groups.clone()).is_none();
                match behind {
                    true => body.starts(text, at, &mut |start| body.paths(text, start, groups, &mut keep)),
                    false => body.paths(text, at, groups, &mut keep),
                };
                first.is_some() != *negated && then(at, first.as_ref().unwrap_or(groups))
            }
        }
    }

    /// Shows `then` the start of each path that ends at `at`, the best first for a walk backwards, until it says yes.
    fn starts(&self, text: &[char], at: usize, then: &mut dyn FnMut(usize) -> bool) -> bool {
        fn row(parts: &[Tree], text: &[char], at: usize, then: &mut dyn FnMut(usize) -> bool) -> bool {
            let [rest @ .., last] = parts else { return then(at) };
            last.starts(text, at, &mut |start| row(rest, text, start, then))
        }
        fn turns(
            body: &Tree,
            (least, most, greedy): (usize, usize, bool),
            text: &[char],
            at: usize,
            then: &mut dyn FnMut(usize) -> bool,
        ) -> bool {
            let again = |then: &mut dyn FnMut(usize) -> bool| {
                most > 0
                    && body.starts(text, at, &mut |start| {
                        turns(body, (least.saturating_sub(1), most - 1, greedy), text, start, then)
                    })
            };
            least == 0 && !greedy && then(at) || again(then) || least == 0 && greedy && then(at)
        }
        match self {
            Tree::Class(_) => at > 0 && self.spans(text, at - 1, at) && then(at - 1),
            Tree::Assertion(_) | Tree::Around { .. } => self.spans(text, at, at) && then(at),
            Tree::Row(parts) => row(parts, text, at, then),
            Tree::Choice(parts) => parts.iter().any(|part| part.starts(text, at, then)),
            Tree::Repeat(body, (_, least, most), greedy) => turns(body, (*least, *most, *greedy), text, at, then),
            Tree::Group(_, body) => body.starts(text, at, then),
        }
    }

    fn turns(
        &self,
        (least, most, greedy): (usize, usize, bool),
        text: &[char],
        at: usize,
        groups: &Groups,
        then: &mut dyn FnMut(usize, &Groups) -> bool,
    ) -> bool {
        let again = |then: &mut dyn FnMut(usize, &Groups) -> bool| {
            most > 0
                && self.paths(text, at, groups, &mut |end, groups| {
                    self.turns((least.saturating_sub(1), most - 1, greedy), text, end, groups, then)
                })
        };
        least == 0 && !greedy && then(at, groups) || again(then) || least == 0 && greedy && then(at, groups)
    }

    /// The groups of the best match that starts at `start`, without the last ones that took no part.
    pub fn best(&self, text: &[char], start: usize) -> Option<Groups> {
        let mut best: Option<Groups> = None;
        self.paths(text, start, &vec![None], &mut |end, groups| {
            best.replace([&[Some((start, end))], &groups[1..]].concat()).is_none()
        });
        best
    }

    /// Whether the stretch `start..end` of `text` matches where it stands.
    pub fn spans(&self, text: &[char], start: usize, end: usize) -> bool {
        self.paths(text, start, &vec![None], &mut |own, _| own == end)
    }
}

fn row(
    parts: &[Tree],
    text: &[char],
    at: usize,
    groups: &Groups,
    then: &mut dyn FnMut(usize, &Groups) -> bool,
) -> bool {
    let [first, rest @ ..] = parts else { return then(at, groups) };
    first.paths(text, at, groups, &mut |end, groups| row(rest, text, end, groups, then))
}

/// The matches of an iteration over `text`, in bytes, where `best` gives the one at a start.
pub fn iteration(text: &[char], best: &dyn Fn(usize) -> Option<Groups>) -> Vec<Groups> {
    let (mut all, mut start, mut last_end): (Vec<Groups>, usize, Option<usize>) = (Vec::new(), 0, None);
    let offset = |at: usize| encoded(&text[..at]).len();
    while start <= text.len() {
        let found: Option<Groups> = best(start);
        let end: Option<usize> = found.as_ref().and_then(|groups| Some(groups[0]?.1));
        if let Some(groups) = found.filter(|_| end != last_end) {
            all.push(groups.iter().map(|group| group.map(|(start, end)| (offset(start), offset(end)))).collect());
            last_end = end;
        }
        start = end.unwrap_or(0).max(start + 1);
    }
    all
}

pub fn encoded(text: &[char]) -> Vec<u8> {
    text.iter()
        .flat_map(|&symbol| if symbol == INVALID { vec![0xA9] } else { symbol.to_string().into_bytes() })
        .collect()
}

/// Up to so many letters for a tree; with `invalid`, not always UTF-8.
pub fn letters(random: &mut Random, most: usize, invalid: bool) -> Vec<char> {
    let letters: &[char] =
        random.pick(&[&['a', 'b'][..], &['a', 'a', 'a', 'b'], &['a', 'b', 'é', ' ', '\n'], &['a', 'b', 'é', INVALID]]);
    random.text(letters, most).chars().filter(|&letter| invalid || letter != INVALID).collect()
}
