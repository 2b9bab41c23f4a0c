//! Random patterns that can read far before they fail, and inputs on which they do.

use crate::Random;
use crate::patterns::Pattern;

type Atom = (&'static str, &'static [&'static str]);

/// Most of these overlap, so that one text keeps many walks alive.
const SYMBOLS: [Atom; 12] = [
    ("a", &["a"]),
    ("a", &["a"]),
    ("[ab]", &["a", "b"]),
    ("[a-z]", &["a", "b"]),
    ("[aé]", &["a", "é"]),
    ("[^!]", &["a", " ", "\n"]),
    ("[^>]", &["a", "<", "é"]),
    (".", &["a", " ", "é"]),
    ("(?:ab)", &["ab"]),
    ("(?:aaa)", &["aaa"]),
    ("(?:a|ab)", &["a", "ab"]),
    ("(?:a )", &["a "]),
];
const MARKS: [Atom; 6] =
    [("!", &["!"]), ("<", &["<"]), (">", &[">"]), ("b", &["b"]), ("[0-9]", &["7"]), ("foo", &["foo"])];
const ASSERTIONS: [&str; 5] = ["^", "$", "(?m:^)", "(?m:$)", r"(?-u:\b)"];
const LOOK_AROUND: [&str; 6] = ["(?=", "(?=", "(?!", "(?!", "(?<=", "(?<!"];
const REPEATS: [(&str, usize, usize); 9] = [
    ("*", 0, 6),
    ("*", 0, 6),
    ("+", 1, 6),
    ("+", 1, 6),
    ("*?", 0, 6),
    ("{3,}", 3, 8),
    ("{2,9}", 2, 9),
    ("{8,40}", 8, 12),
    ("?", 0, 1),
];

/// What a pattern may have beside symbols, repeats and assertions.
#[derive(Clone, Copy)]
pub struct Allowed {
    /// How deep look-around may nest.
    pub look_around: usize,
    /// Capture groups. None is inside look-around, where all that they capture can itself be quadratic.
    pub groups: bool,
}

fn atom((text, samples): Atom) -> Pattern {
    Pattern::Atom(text, samples)
}

fn enclosed(opening: &'static str, body: Pattern) -> Pattern {
    Pattern::Row(vec![atom((opening, &[""])), body, atom((")", &[""]))])
}

/// A row of a few parts. Its samples include the text that its look-around reads.
pub fn row(random: &mut Random, allowed: Allowed) -> Pattern {
    let part = |_| {
        let part: Pattern = match random.below(12) {
            0..5 => Pattern::Repeat(Box::new(atom(random.pick(&SYMBOLS))), random.pick(&REPEATS)),
            5 => atom((random.pick(&ASSERTIONS), &[""])),
            6..9 if allowed.look_around > 0 => {
                let inner: Allowed = Allowed { look_around: allowed.look_around - 1, groups: false };
                enclosed(random.pick(&LOOK_AROUND), row(random, inner))
            }
            9 => atom(random.pick(&SYMBOLS)),
            _ => atom(random.pick(&MARKS)),
        };
        if allowed.groups && random.one_in(3) { enclosed("(", part) } else { part }
    };
    let mut parts: Vec<Pattern> = (0..2).map(part).collect();
    parts.extend(random.one_in(2).then(|| atom(random.pick(&MARKS))));
    Pattern::Row(parts)
}

/// Some rows, and often a last one of a single symbol, which matches all that the others read in vain.
pub fn alternatives(random: &mut Random, allowed: Allowed) -> Vec<Pattern> {
    let mut rows: Vec<Pattern> = (0..1 + random.below(2)).map(|_| row(random, allowed)).collect();
    rows.extend((!random.one_in(3)).then(|| atom(random.pick(&SYMBOLS))));
    rows
}

/// The text of some rules up to their outputs, each with its contexts alone, and all the patterns in them.
pub fn rules(random: &mut Random) -> (Vec<[String; 2]>, Vec<Pattern>) {
    let allowed: Allowed = Allowed { look_around: random.pick(&[0, 0, 1]), groups: false };
    let (mut rules, mut patterns): (Vec<[String; 2]>, Vec<Pattern>) = Default::default();
    for target in alternatives(random, allowed) {
        let mut contexts = String::new();
        for _ in 0..random.below(3) {
            let context: Pattern = row(random, Allowed { look_around: 0, ..allowed });
            let words: &str = random.pick(&["before", "before", "not before", "after", "not after"]);
            contexts += &format!(" {words} pattern({:?})", context.text());
            patterns.push(context);
        }
        rules.push([format!("pattern({:?}) - \"\"{contexts}", target.text()), contexts]);
        patterns.push(target);
    }
    (rules, patterns)
}

/// A text that starts like a match, and then repeats a piece of one instead of finishing it.
#[derive(Debug)]
pub struct NearMiss {
    head: String,
    unit: String,
    tail: String,
}

impl NearMiss {
    /// One that is cut from a `sample`.
    pub fn new(random: &mut Random, sample: &dyn Fn(&mut Random) -> String) -> NearMiss {
        let symbols: Vec<char> = sample(random).chars().chain(['a']).collect();
        let start: usize = if random.one_in(3) { 0 } else { random.below(symbols.len()) };
        let length: usize = random.pick(&[1, 1, 2, 3, symbols.len().saturating_sub(2).max(1)]);
        let (head, rest): (&[char], &[char]) = symbols.split_at(start);
        let (unit, tail): (&[char], &[char]) = rest.split_at(length.min(rest.len()));
        NearMiss {
            head: head.iter().collect(),
            unit: unit.iter().collect(),
            tail: if random.one_in(3) { tail.iter().collect() } else { String::new() },
        }
    }

    /// One that is cut from a sample of one of `patterns`.
    pub fn of(random: &mut Random, patterns: &[Pattern]) -> NearMiss {
        NearMiss::new(random, &|random| patterns[random.below(patterns.len())].sample(random))
    }

    /// The text with about `length` bytes.
    pub fn text(&self, length: usize) -> String {
        [&self.head, &self.unit.repeat(length / self.unit.len()), &self.tail].map(String::as_str).concat()
    }
}
