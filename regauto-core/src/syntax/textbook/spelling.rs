//! The ways in which books, keyboards and word processors spell the signs of the notation.

use crate::alphabet::Symbol;
use crate::util::Gather;

/// Arrows, each before any that it begins with.
pub(super) const ARROWS: [&str; 22] = [
    "->",
    "→",
    "::=",
    "-->",
    "–>",
    "—>",
    "−>",
    "‑>",
    "==>",
    "=>",
    ":=",
    "⟶",
    "⇒",
    "⟹",
    "➔",
    "➝",
    "➞",
    "⭢",
    "↦",
    "⩴",
    "\\rightarrow",
    "\\to ",
];

/// LaTeX's names for signs.
pub(super) const COMMANDS: [(&str, char); 11] = [
    ("\\varepsilon", 'ε'),
    ("\\epsilon", 'ε'),
    ("\\lambda", 'ε'),
    ("\\Lambda", 'ε'),
    ("\\emptyset", '∅'),
    ("\\varnothing", '∅'),
    ("\\cdot", '·'),
    ("\\cup", '∪'),
    ("\\mid", '|'),
    ("\\ast", '*'),
    ("\\delta", 'δ'),
];

/// What stands for δ before `(state, symbol)`: its capital, and what a keyboard or a scanned page has in its place.
pub(super) const DELTAS: &str = "δΔ∂∆△ẟðбƍσ𝛅𝛿𝜹𝝳𝞭𝛛𝜕𝝏𝞉𝟃𝚫𝛥𝜟";

/// What people type for ε when the keyboard has none.
pub const EPSILON_WORDS: [&str; 3] = ["eps", "epsilon", "lambda"];

/// The usual spelling of `c`. Every kind of blank becomes a space.
pub fn usual(c: char) -> char {
    match c {
        '!'..='~' => c,
        'ε' | 'ϵ' | 'λ' | 'Λ' | 'ɛ' | 'ℇ' | '𝜀' | '𝜖' | '𝛆' | '𝜺' | '𝜆' => 'ε',
        '∅' | 'Φ' | 'ϕ' | 'Ø' | '⌀' => '∅',
        '₀'..='₉' => char::from(b'0' + (c as u32 - '₀' as u32) as u8),
        '∗' | '⋆' | '＊' | '﹡' => '*',
        '·' | '⋅' | '∙' | '∘' => '·',
        '∣' | '│' | '┃' | '║' | '｜' | '¦' => '|',
        '′' | '’' | '‘' => '\'',
        '“' | '”' | '„' => '"',
        '⟨' | '〈' => '<',
        '⟩' | '〉' => '>',
        '（' => '(',
        '）' => ')',
        '，' => ',',
        '＋' => '+',
        '＝' => '=',
        '𝛿' => 'δ',
        '\u{AD}' | '\u{200B}' | '\u{200E}' | '\u{200F}' | '\u{2060}' | '\u{FEFF}' => ' ',
        _ if c.is_whitespace() => ' ',
        _ => c,
    }
}

/// The value of a superscript digit.
pub(super) fn superscript(c: char) -> Option<u32> {
    "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().position(|digit| digit == c).map(|value| value as u32)
}

/// Whether `c` is an accent that is stored apart from its letter.
pub fn is_combining(c: char) -> bool {
    matches!(c, '\u{300}'..='\u{36F}' | '\u{3099}' | '\u{309A}')
}

/// Whether `c`, which is not ASCII, can mean something other than itself.
pub fn is_sign(c: char) -> bool {
    usual(c) != c
        || "ε∅·∪⁺␣⟦⟧δΔΣ∈←↔".contains(c)
        || superscript(c).is_some()
        || ARROWS.iter().any(|arrow| arrow.chars().eq([c]))
}

/// Whether `c` gets a warning as a plain symbol, unless it is declared: any sign outside ASCII may be meant as an operator.
pub fn is_doubtful(c: char) -> bool {
    !c.is_ascii() && !c.is_alphanumeric() && !is_combining(c) && c != '␣'
}

/// Whether `text` holds δ in some spelling, with a parenthesis after it.
pub(super) fn has_delta(text: &str) -> bool {
    text.match_indices('(').any(|(at, _)| text[..at].ends_with(|c| DELTAS.contains(c)) || text[..at].ends_with("delta"))
}

/// Whether `text` holds a range such as `a-z` or `0..9`.
pub(crate) fn has_range(text: &str) -> bool {
    let shortened: String = text.replace("...", "-").replace("..", "-");
    shortened.as_bytes().windows(3).any(|three| matches!(three, b"a-z" | b"A-Z" | b"a-f" | b"A-F" | b"0-9" | b"1-9"))
}

/// Whether `text` holds `sign` with no backslash before it.
pub(super) fn has_bare(text: &str, sign: &str) -> bool {
    text.match_indices(sign).any(|(at, _)| !text[..at].ends_with('\\'))
}

/// Whether an expression stands between what may be LaTeX's delimiters as well as symbols.
pub(crate) fn looks_like_formula(text: &str) -> bool {
    let between = |open: &str, close: &str| text.strip_prefix(open)?.strip_suffix(close);
    between("$", "$").or_else(|| between("\\(", "\\)")).is_some_and(|inner| !inner.is_empty() && !inner.contains('\\'))
}

/// Whether an alphabet that `has` these symbols is one in which `e` is a letter like any other, and hardly ε.
pub(crate) fn spares_e(has: &dyn Fn(Symbol) -> bool) -> bool {
    ('d'..='w').any(|c| c != 'e' && has(c.into()))
}

/// Whether the label of an edge has an operator between two symbols, or a star after one.
pub(crate) fn has_operator(label: &str) -> bool {
    let signs: Vec<char> = label.chars().gather_if(|c| !c.is_whitespace());
    signs.windows(3).any(|three| matches!(three[1], '+' | '|') && three[0] != three[1])
        || signs.windows(2).any(|two| two[1] == '*' && (two[0].is_alphanumeric() || two[0] == ')'))
}
