//! Names as each format can hold them. A name that a format cannot take, or that is taken, gives way to a number.

use crate::syntax::textbook::spelling::is_sign;
use crate::util::FastSet;

/// `respelt` of each name where that is given and new, and `stem` with a free number elsewhere.
fn usable(names: &[String], stem: &str, respelt: &dyn Fn(&str) -> Option<String>) -> Vec<String> {
    let mut taken: FastSet<String> = FastSet::default();
    let kept: Vec<Option<String>> =
        names.iter().map(|name| respelt(name).filter(|name| taken.insert(name.clone()))).collect();
    let mut next: usize = 0;
    let mut free = |number: usize| loop {
        next = next.max(number) + 1;
        let name: String = format!("{stem}{}", next - 1);
        if !taken.contains(&name) {
            return name;
        }
    };
    kept.into_iter().enumerate().map(|(number, name)| name.unwrap_or_else(|| free(number))).collect()
}

fn is_word(name: &str) -> bool {
    let is_letter = |c: char| c.is_ascii_alphanumeric() || matches!(c, '_' | '\'') || c.is_alphabetic() && !is_sign(c);
    name.len() <= 60 && name.starts_with(char::is_alphanumeric) && name.chars().all(is_letter)
}

/// The names, with each that is empty or repeated replaced.
pub fn distinct_names(names: &[String]) -> Vec<String> {
    usable(names, "q", &|name| (!name.is_empty()).then(|| name.to_owned()))
}

/// Names for the states of a transition table or list.
pub(super) fn state_names(names: &[String]) -> Vec<String> {
    // Two primes with one character between them would read as a quotation.
    let is_plain = |name: &str| {
        is_word(name) && !name.trim_end_matches('\'').contains('\'') && !matches!(name, "none" | "φ" | "ø")
    };
    usable(names, "q", &|name| is_plain(name).then(|| name.to_owned()))
}

/// Names that no terminal can be mistaken for: each begins with a capital or stands in angle brackets.
pub(in crate::course) fn nonterminal_names(names: &[String]) -> Vec<String> {
    usable(names, "Q", &|name| match name.strip_prefix('<').and_then(|rest| rest.strip_suffix('>')) {
        Some(inner) => inner.split([' ', '-']).all(is_word).then(|| name.to_owned()).filter(|_| name.len() <= 60),
        None if !is_word(name) => None,
        None if name.starts_with(|c: char| c.is_ascii_alphabetic()) => {
            Some(name[..1].to_ascii_uppercase() + &name[1..])
        }
        None => Some(format!("Q{name}")),
    })
}

/// Rust identifiers that are no keywords of the macro.
pub(super) fn identifiers(names: &[String], stem: &str) -> Vec<String> {
    usable(names, stem, &|name| {
        let name: String = name.trim_matches(['<', '>']).replace(['\'', ' ', '-'], "_");
        let is_ascii: bool = name.starts_with(|c: char| c.is_ascii_alphabetic())
            && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
        let is_no_keyword: bool = name.contains(|c: char| !c.is_ascii_lowercase() && c != '_') && name != "Self";
        (is_ascii && (is_no_keyword || name.len() == 1)).then_some(name)
    })
}
