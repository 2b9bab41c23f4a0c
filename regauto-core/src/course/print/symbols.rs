//! Symbols, sets and outputs in textbook notation, escaped just as far as their place needs.

use crate::alphabet::{Alphabet, Symbol, SymbolSet};
use crate::model::expr::{Output, Piece};
use crate::syntax::textbook::spelling::{EPSILON_WORDS, is_combining, is_doubtful, is_sign};

/// Where a symbol stands, which decides what it could be mistaken for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Spot {
    Expression,
    Equation,
    Rule,
    /// Alone, on an edge.
    Label,
    Output,
    Class,
}

impl Spot {
    fn is_special(self, c: char) -> bool {
        match self {
            Spot::Expression => "+|.*^()\\\"'=>[{`?,$φøєЄ∩∑".contains(c),
            Spot::Equation => Spot::Expression.is_special(c) || "<;".contains(c) || c.is_ascii_uppercase(),
            Spot::Rule => "|,{}\\\"'<>=[$φøєЄ∑".contains(c) || c.is_ascii_uppercase(),
            Spot::Label => c == '\\',
            Spot::Output => "{}()[],;/|\\\"'.".contains(c),
            Spot::Class => c.is_ascii_punctuation() && c != '_',
        }
    }
}

pub(super) fn is_visible(c: char) -> bool {
    c.is_ascii_graphic() || !c.is_whitespace() && !is_combining(c) && c != '\u{FFFD}' && c.escape_debug().len() == 1
}

pub(super) fn push_symbol(out: &mut String, symbol: Symbol, spot: Spot, alphabet: Alphabet) {
    let c: char = char::from_u32(symbol).unwrap_or(char::REPLACEMENT_CHARACTER);
    match c {
        'a' | 'n' | 's' if spot != Spot::Class && completes_epsilon_word(out, c) => out.extend(['"', c, '"']),
        'a'..='z' | '0'..='9' => out.push(c),
        ' ' => out.push('␣'),
        '\n' | '\r' | '\t' => out.extend(c.escape_default()),
        '\u{80}'.. if alphabet == Alphabet::Bytes => *out += &format!("\\x{symbol:02X}"),
        _ if !is_visible(c) => *out += &format!("\\u{{{symbol:X}}}"),
        // `\L` could begin `\Lambda`, and `\\(` would look like an escaped parenthesis.
        'L' if spot.is_special(c) => *out += "\"L\"",
        '\\' if spot == Spot::Equation => *out += "\\x5C",
        // These would be doubted as operators, but only after an operand.
        'U' if spot == Spot::Expression && !out.is_empty() && !out.ends_with(char::is_uppercase) => *out += "\\U",
        '*' | '+' | '?' | '/' if spot == Spot::Rule && !out.is_empty() && !ends_in_output(out) => out.extend(['\\', c]),
        ')' if spot == Spot::Rule && !out.is_empty() && !out.contains('(') => *out += "\\)",
        // These could begin a comment.
        '/' if out.ends_with('/') => *out += "\\/",
        '#' if out.ends_with(' ') && !out.ends_with("+ ") => *out += "\\#",
        _ if is_doubtful(c) && !matches!(spot, Spot::Label | Spot::Class) => out.extend(['\\', c]),
        _ if spot.is_special(c) || !c.is_ascii() && is_sign(c) => out.extend(['\\', c]),
        _ => out.push(c),
    }
}

fn ends_in_output(out: &str) -> bool {
    out.ends_with('}') && !out.ends_with("\\}") && !out.rsplit('{').nth(1).is_some_and(|before| before.ends_with("\\u"))
}

fn completes_epsilon_word(out: &str, last: char) -> bool {
    let before = |word: &str| out.strip_suffix(word.strip_suffix(last)?);
    out.ends_with(['p', 'o', 'd'])
        && EPSILON_WORDS.into_iter().filter_map(before).any(|rest| !rest.ends_with(|c: char| c.is_ascii_lowercase()))
}

/// The ranges of `symbols` or of its complement, whichever are fewer to write, and whether it is the complement.
pub(super) fn shorter_ranges(symbols: &SymbolSet, alphabet: Alphabet) -> (SymbolSet, bool) {
    let negated: bool = symbols.contains(alphabet.last()) && symbols.contains(0);
    (if negated { alphabet.all().difference(symbols) } else { symbols.clone() }, negated)
}

/// One symbol, or a class such as `⟦a-z⟧`.
pub(super) fn push_set(out: &mut String, symbols: &SymbolSet, spot: Spot, alphabet: Alphabet) {
    if let Some(symbol) = symbols.as_single() {
        return push_symbol(out, symbol, spot, alphabet);
    }
    let (listed, negated): (SymbolSet, bool) = shorter_ranges(symbols, alphabet);
    *out += if negated { "⟦^" } else { "⟦" };
    for &(first, last) in listed.ranges() {
        push_symbol(out, first, Spot::Class, alphabet);
        out.extend((last > first + 1).then_some('-'));
        if last > first {
            push_symbol(out, last, Spot::Class, alphabet);
        }
    }
    out.push('⟧');
}

/// What an edge reads: `ε`, a symbol or a class.
pub(super) fn label(reads: Option<&SymbolSet>, alphabet: Alphabet) -> String {
    let mut out: String = String::new();
    match reads {
        Some(symbols) => push_set(&mut out, symbols, Spot::Label, alphabet),
        None => out.push('ε'),
    }
    out
}

/// An output, which is `ε` if it is empty.
pub(super) fn output(writes: &Output, alphabet: Alphabet) -> String {
    let mut out: String = String::new();
    let push_word = |out: &mut String, word: &[Symbol]| {
        word.iter().for_each(|&symbol| push_symbol(out, symbol, Spot::Output, alphabet))
    };
    push_word(&mut out, &writes.before);
    match &writes.piece {
        None => {}
        Some(Piece::Text) => out += "⟦text⟧",
        Some(Piece::Upper) => out += "⟦upper⟧",
        Some(Piece::Lower) => out += "⟦lower⟧",
        Some(Piece::Unhex) => out += "⟦unhex⟧",
        Some(Piece::Call(_)) => out += "⟦closure⟧",
        Some(Piece::Hex(prefix)) => {
            out += "⟦hex ";
            push_word(&mut out, prefix);
            out.push('⟧');
        }
    }
    push_word(&mut out, &writes.after);
    if out.is_empty() { "ε".to_owned() } else { out }
}

/// `text` without the escapes that only a reader of the notation needs.
pub(super) fn for_people(text: &str) -> String {
    let (mut out, mut rest) = (String::new(), text.chars());
    while let Some(c) = rest.next() {
        match (c == '\\').then(|| rest.next()).flatten() {
            Some(escaped) if escaped.is_ascii_punctuation() && !"\\^-".contains(escaped) => out.push(escaped),
            Some(escaped) if is_doubtful(escaped) && !is_sign(escaped) => out.push(escaped),
            escaped => out.extend([c].into_iter().chain(escaped)),
        }
    }
    out
}

/// A set for people to read: a few symbols with commas between, or a class that is cut short if it is long.
pub fn described_symbols(symbols: &SymbolSet, alphabet: Alphabet) -> String {
    const LONGEST: usize = 32;
    if symbols.len() <= 4 {
        let each = symbols.symbols().map(|symbol| label(Some(&SymbolSet::single(symbol)), alphabet));
        return each.collect::<Vec<String>>().join(", ");
    }
    let class: String = for_people(&label(Some(symbols), alphabet));
    if class.chars().count() <= LONGEST {
        class
    } else {
        class.chars().take(LONGEST - 2).chain("…⟧".chars()).collect()
    }
}

/// `text` as the content of an XML element or attribute. What XML cannot hold becomes U+FFFD.
pub fn xml_escaped(text: &str) -> String {
    let mut out: String = String::new();
    for c in text.chars() {
        match c {
            '<' => out += "&lt;",
            '>' => out += "&gt;",
            '&' => out += "&amp;",
            '"' => out += "&quot;",
            '\t' | '\n' | '\r' => out += &format!("&#{};", c as u32),
            '\0'..='\u{1F}' | '\u{FFFE}' | '\u{FFFF}' => out.push(char::REPLACEMENT_CHARACTER),
            _ => out.push(c),
        }
    }
    out
}

pub(in crate::course) fn shown_word(word: &[Symbol], alphabet: Alphabet) -> String {
    for_people(&output(&Output { before: word.to_vec(), ..Output::default() }, alphabet))
}
