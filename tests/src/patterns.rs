//! Random patterns that come with text which nearly matches them.

#![allow(missing_docs, reason = "the names say it")]

use crate::Random;

/// Text from which haystacks are made up.
const FILLERS: [&str; 22] = [
    "a", "b", "e", "k", "S", "x", "Z", "0", "7", " ", " ", "\n", "\r\n", "-", "@", "\0", "é", "Ш", "×", "中", "—", "😀",
];
const INVALID: [&[u8]; 6] = [b"\x80", b"\xFF", b"\xC3", b"\xE4\xB8", b"\xA9\xA9\xA9\xA9", b"\xED\xA0\x80"];

/// Patterns for one symbol or a few, each with strings that it matches.
const ATOMS: [(&str, &[&str]); 28] = [
    ("a", &["a"]),
    ("b", &["b"]),
    ("x", &["x"]),
    ("@", &["@"]),
    ("é", &["é"]),
    ("\\x00", &["\0"]),
    ("ab", &["ab"]),
    ("Zeta-7", &["Zeta-7"]),
    ("a long literal of many bytes", &["a long literal of many bytes"]),
    ("Шар中", &["Шар中"]),
    ("(?i:ask)", &["ask", "ASK", "aſ\u{212A}"]),
    ("(?i:шос)", &["ШОС", "шос", "Шᲂс"]),
    ("[ab]", &["a", "b"]),
    ("[a-z]", &["a", "e", "x"]),
    ("[0-9]", &["0", "7"]),
    ("[^a]", &["b", "\n", "中"]),
    ("[^ \\n]", &["a", "é", "😀"]),
    (".", &["a", " ", "é", "—"]),
    ("(?s:.)", &["\n", "x"]),
    ("\\s", &[" ", "\n", "\u{2003}"]),
    ("[é中😀]", &["é", "中", "😀"]),
    ("[а-яА-Я]", &["Ш", "а"]),
    ("[a-zà-öШ一-鿿]", &["a", "é", "Ш", "中"]),
    ("(?-u:\\w)", &["a", "Z", "0"]),
    ("(?:cat|car|Zoo|ab|éa|7-7|kS|x0|e@e)", &["cat", "car", "Zoo", "éa", "7-7", "kS", "x0", "e@e"]),
    ("(?:a|ab|abb)", &["a", "abb"]),
    ("(?:abb|ab|a)", &["ab", "abb"]),
    ("", &[""]),
];
/// These take longer to compile, so they come up less often.
const UNICODE_ATOMS: [(&str, &[&str]); 3] = [("\\w", &["a", "Ш", "中"]), ("\\d", &["7", "٣"]), ("\\p{L}", &["é", "S"])];
const BYTE_ATOMS: [(&str, &[&str]); 3] = [("(?-u:.)", &["a"]), ("(?-u:[\\x80-\\xFF])", &["é"]), ("(?-u:[^a])", &["b"])];
const ASSERTIONS: [&str; 10] = [
    "^",
    "$",
    "(?m:^)",
    "(?m:$)",
    "(?Rm:^)",
    "(?Rm:$)",
    "(?-u:\\b)",
    "(?-u:\\b)",
    "(?-u:\\b{start})",
    "(?-u:\\b{end-half})",
];
const UNICODE_ASSERTIONS: [&str; 5] = ["\\b", "\\b", "\\B", "\\b{end}", "\\b{start-half}"];
const REPEATS: [(&str, usize, usize); 12] = [
    ("+", 1, 5),
    ("+", 1, 90),
    ("*", 0, 4),
    ("?", 0, 1),
    ("+?", 1, 3),
    ("*?", 0, 3),
    ("??", 0, 1),
    ("{2}", 2, 2),
    ("{1,3}", 1, 3),
    ("{4,7}", 4, 7),
    ("{5,}", 5, 9),
    ("{18}", 18, 18),
];

pub enum Pattern {
    Atom(&'static str, &'static [&'static str]),
    Row(Vec<Pattern>),
    Choice(Vec<Pattern>),
    Repeat(Box<Pattern>, (&'static str, usize, usize)),
}

impl Pattern {
    pub fn random(random: &mut Random, depth: usize, bytes: bool) -> Pattern {
        let parts =
            |random: &mut Random| (0..2 + random.below(3)).map(|_| Pattern::random(random, depth - 1, bytes)).collect();
        match if depth == 0 { 0 } else { random.below(10) } {
            0..2 => Pattern::leaf(random, bytes),
            2..4 => Pattern::Repeat(Box::new(Pattern::leaf(random, bytes)), random.pick(&REPEATS)),
            4..8 => Pattern::Row(parts(random)),
            8 => Pattern::Choice(parts(random)),
            _ => Pattern::Repeat(Box::new(Pattern::random(random, depth - 1, bytes)), random.pick(&REPEATS[2..9])),
        }
    }

    /// A pattern as rule files have them: a word, with other parts around it.
    pub fn rule(random: &mut Random, bytes: bool) -> Pattern {
        const WORDS: [(&str, &[&str]); 10] = [
            ("token", &["token"]),
            ("tok", &["tok"]),
            ("(?i:secret_key)", &["secret_key", "SECRET_KEY", "ſecret_\u{212A}ey"]),
            ("Zeta-7", &["Zeta-7"]),
            ("eta", &["eta"]),
            ("(?:Firefox|Chrome)/", &["Firefox/", "Chrome/"]),
            ("[QX][0-9]{3}", &["Q007", "X777"]),
            ("Шар", &["Шар"]),
            ("q\\x00", &["q\0"]),
            ("a long literal of many bytes", &["a long literal of many bytes"]),
        ];
        let (word, samples): (&str, &[&str]) = random.pick(&WORDS);
        let mut parts: Vec<Pattern> = (0..random.below(4)).map(|_| Pattern::random(random, 1, bytes)).collect();
        parts.insert(random.below(parts.len() + 1), Pattern::Atom(word, samples));
        parts.splice(..0, random.one_in(10).then_some(Pattern::Atom("^", &[""])));
        Pattern::Row(parts)
    }

    /// A pattern as those who check or take apart a short string write them: fields in a row, often of one kind.
    pub fn fields(random: &mut Random, bytes: bool) -> Pattern {
        const CLASSES: [(&str, &[&str]); 10] = [
            ("[0-9]", &["0", "7", "9"]),
            ("[0-9a-fA-F]", &["0", "f", "A"]),
            ("[A-Za-z0-9._%+-]", &["z", "Z", "%", "-"]),
            ("[^;]", &["a", " ", "é", "\0"]),
            ("\\S", &["x", ";", "中"]),
            ("\\d", &["1", "8", "٣"]),
            (".", &["a", ";", "—"]),
            ("s", &["s"]),
            ("(?i:k)", &["k", "K", "\u{212A}"]),
            ("[\\x00-9]", &["\0", "9"]),
        ];
        const COUNTS: [(&str, usize, usize); 16] = [
            ("{1}", 1, 1),
            ("{2}", 2, 2),
            ("{3}", 3, 3),
            ("{5}", 5, 5),
            ("{12}", 12, 12),
            ("{17}", 17, 17),
            ("{70}", 70, 70),
            ("?", 0, 1),
            ("{1,3}", 1, 3),
            ("{0,4}", 0, 4),
            ("{3,20}", 3, 20),
            ("+", 1, 4),
            ("+", 1, 40),
            ("*", 0, 2),
            ("*", 0, 20),
            ("+?", 1, 3),
        ];
        const SEPARATORS: [(&str, &[&str]); 7] =
            [(";", &[";"]), (";", &[";"]), ("-", &["-"]), (" ", &[" "]), ("://", &["://"]), ("é", &["é"]), ("", &[""])];
        let field = |random: &mut Random| (random.pick(&CLASSES), random.pick(&COUNTS), random.pick(&SEPARATORS));
        let (usual, odds) = (field(random), random.pick(&[1, 4]));
        let mut parts: Vec<Pattern> = Vec::new();
        for _ in 0..1 + random.below(6) {
            let ((class, members), count, (separator, texts)) = if random.one_in(odds) { field(random) } else { usual };
            let own: Pattern = Pattern::Repeat(Box::new(Pattern::Atom(class, members)), count);
            parts.extend([
                if random.one_in(8) { Pattern::random(random, 1, bytes) } else { own },
                Pattern::Atom(separator, texts),
            ]);
        }
        parts.truncate(parts.len() - random.below(2));
        Pattern::Row(parts)
    }

    fn leaf(random: &mut Random, bytes: bool) -> Pattern {
        let (pattern, samples): (&str, &[&str]) = match random.below(64) {
            0 => (random.pick(&UNICODE_ASSERTIONS), &[""]),
            1 => random.pick(&UNICODE_ATOMS),
            2..7 => (random.pick(&ASSERTIONS), &[""]),
            7..12 if bytes => random.pick(&BYTE_ATOMS),
            _ => random.pick(&ATOMS),
        };
        Pattern::Atom(pattern, samples)
    }

    pub fn text(&self) -> String {
        let each = |parts: &[Pattern]| parts.iter().map(Pattern::text).collect::<Vec<String>>();
        match self {
            Pattern::Atom(pattern, _) => (*pattern).to_owned(),
            Pattern::Row(parts) => each(parts).concat(),
            Pattern::Choice(parts) => format!("(?:{})", each(parts).join("|")),
            Pattern::Repeat(body, (repeat, ..)) => format!("(?:{}){repeat}", body.text()),
        }
    }

    /// A string that matches, but for assertions.
    pub fn sample(&self, random: &mut Random) -> String {
        match self {
            Pattern::Atom(_, samples) => random.pick(samples).to_owned(),
            Pattern::Row(parts) => parts.iter().map(|part| part.sample(random)).collect(),
            Pattern::Choice(parts) => parts[random.below(parts.len())].sample(random),
            Pattern::Repeat(body, (_, least, most)) => {
                (0..least + random.below(most - least + 1)).map(|_| body.sample(random)).collect()
            }
        }
    }
}

/// About `length` bytes of samples, broken samples and filler; with `invalid`, not all UTF-8.
pub fn haystack(random: &mut Random, length: usize, invalid: bool, sample: &dyn Fn(&mut Random) -> String) -> Vec<u8> {
    let (filler_odds, whole_odds): (usize, usize) = (random.pick(&[2, 4, 40]), random.pick(&[2, 2, 50]));
    let mut bytes: Vec<u8> = Vec::new();
    while bytes.len() < length {
        if invalid && random.one_in(12) {
            bytes.extend(random.pick(&INVALID));
        } else if !random.one_in(filler_odds) {
            bytes.extend(random.pick(&FILLERS).bytes());
        } else {
            let whole: String = sample(random);
            let end: usize = if random.one_in(whole_odds) { whole.len() } else { random.below(whole.len() + 1) };
            bytes.extend(whole[..(0..=end).rfind(|&at| whole.is_char_boundary(at)).unwrap_or(0)].bytes());
        }
    }
    bytes
}

/// A sample of `pattern`, mostly with one symbol dropped, changed or added, or cut short; with `invalid`, not always UTF-8.
pub fn near_miss(pattern: &Pattern, random: &mut Random, invalid: bool) -> Vec<u8> {
    let sample: String = pattern.sample(random);
    let mut symbols: Vec<&[u8]> = sample.split_inclusive(|_| true).map(str::as_bytes).collect();
    let other: &[u8] =
        if invalid && random.one_in(3) { random.pick(&INVALID) } else { random.pick(&FILLERS).as_bytes() };
    let at: usize = random.below(symbols.len() + 1);
    let one: std::ops::Range<usize> = at..symbols.len().min(at + 1);
    match random.below(6) {
        0 => symbols.truncate(at),
        1 => symbols.insert(at, other),
        2 => _ = symbols.drain(one),
        3 => _ = symbols.splice(one, [other]),
        _ => {}
    }
    symbols.concat()
}

/// The text of such [fields](Pattern::fields) with groups, anchored at the start and mostly at the end.
pub fn anchored(pattern: &Pattern, random: &mut Random) -> String {
    format!("^{}{}", with_groups(pattern, random), random.pick(&["$", "$", "$", "", "", r"\b", "(?m:$)"]))
}

/// Lengths on both sides of one, two and more vectors, and one on which a prefilter can tire.
pub fn length(random: &mut Random) -> usize {
    match random.below(24) {
        0 => 1500,
        1..8 => random.below(16),
        8..16 => random.pick(&[64, 80, 128, 144]) - 4 + random.below(8),
        _ => random.below(400),
    }
}

/// The text of `pattern`, with half of its parts captured.
pub fn with_groups(pattern: &Pattern, random: &mut Random) -> String {
    let mut each = |parts: &[Pattern]| parts.iter().map(|part| with_groups(part, random)).collect::<Vec<String>>();
    let inside: String = match pattern {
        Pattern::Atom(text, _) => (*text).to_owned(),
        Pattern::Row(parts) => each(parts).concat(),
        Pattern::Choice(parts) => each(parts).join("|"),
        Pattern::Repeat(body, (repeat, ..)) => with_groups(body, random) + repeat,
    };
    format!("{}{inside})", if random.one_in(2) { "(" } else { "(?:" })
}

/// A pattern over very few letters, so that many paths match the same text and only priority decides.
pub fn ambiguous(random: &mut Random, depth: usize) -> String {
    const ATOMS: [&str; 12] = ["a", "a", "a", "b", "b", "é", "[ab]", "[^b]", ".", "ab", "", " "];
    const ASSERTIONS: [&str; 7] = ["^", "$", "(?m:^)", "(?m:$)", r"(?-u:\b)", r"(?-u:\B)", r"(?-u:\b{end})"];
    const UNICODE_ASSERTIONS: [&str; 4] = [r"\b", r"\B", r"\b{start-half}", r"\b{end-half}"];
    const REPEATS: [&str; 13] =
        ["*", "*", "+", "?", "*?", "+?", "??", "{2}", "{0,2}", "{1,3}?", "{2,}", "{2,}?", "{0}"];
    let parts =
        |random: &mut Random| (0..2 + random.below(2)).map(|_| ambiguous(random, depth - 1)).collect::<Vec<String>>();
    let open: &str = random.pick(&["(", "(", "(?:"]);
    match if depth == 0 { 0 } else { random.below(9) } {
        0 if random.one_in(150) => random.pick(&UNICODE_ASSERTIONS).to_owned(),
        0 if random.one_in(12) => random.pick(&ASSERTIONS).to_owned(),
        0 => random.pick(&ATOMS).to_owned(),
        1..4 => parts(random).concat(),
        4..6 => format!("{open}{})", parts(random).join("|")),
        _ => format!("{open}{}){}", ambiguous(random, depth - 1), random.pick(&REPEATS)),
    }
}

/// Text for such a pattern; with `bytes`, not always UTF-8.
pub fn ambiguous_haystack(random: &mut Random, bytes: bool) -> Vec<u8> {
    let letters: &[char] = random.pick(&[&['a', 'b'][..], &['a', 'a', 'a', 'b'], &['a', 'b', 'é', ' ', '\n']]);
    let most: usize = random.pick(&[4, 8, 8, 16, 16, 16, 80]);
    let mut input: Vec<u8> = random.text(letters, most).into_bytes();
    if bytes && random.one_in(2) {
        input.insert(random.below(input.len() + 1), random.pick(&[0x80, 0xC3, 0xFF]));
    }
    input
}
