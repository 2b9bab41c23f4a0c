//! Plain symbols that were probably meant as signs.
//!
//! Stored results hold these as symbols, so they stay symbols. Each gets a hint with both spellings,
//! and the printer escapes it wherever it would get one.

use std::ops::Range;

use super::cursor::Cursor;
use super::source::Source;
use super::spelling::{EPSILON_WORDS, has_bare, has_range, looks_like_formula, spares_e};
use crate::model::expr::{Expr, Kind};
use crate::model::form::Form;
use crate::util::{FastSet, Gather, PushAll};

/// An exercise is short. In a long list, anything may turn up by chance.
pub(super) const LONGEST_EXERCISE: usize = 1_000;

/// Looks at the sign that `at` stands before, in an expression.
pub(super) fn of_sign(at: Cursor<'_>, after_operand: bool) {
    let Some(c @ ('?' | ',' | 'U' | 'u' | 'φ' | 'ø' | 'є' | 'Є' | 'Σ')) = at.peek() else {
        return;
    };
    let mut after: Cursor<'_> = at;
    after.bump();
    let (sign, next): (Cursor<'_>, Option<char>) = (at.up_to(&after), after.peek());
    let previous: Option<char> = at.source.text[..at.at].chars().next_back();
    after.skip_spaces();
    let is_last: bool = matches!(after.peek(), None | Some('+' | '|' | '∪' | ')' | '}' | ',' | '*' | '^'));
    let in_foreign_word: bool = [previous, next].into_iter().flatten().any(|c| c.is_alphabetic() && !c.is_ascii());
    // A pattern's count has a warning of its own.
    let in_count = || {
        let before: &str = at.source.text[..at.at].trim_end_matches(|c: char| c.is_ascii_digit());
        before.ends_with('{') && !before.ends_with("\\{")
    };
    let is_doubtful: bool = match c {
        '?' => after_operand,
        ',' => after_operand && !is_last && !in_count(),
        'U' => after_operand && !is_last && !previous.is_some_and(char::is_uppercase),
        'u' => after_operand && !is_last && previous == Some(' ') && next == Some(' '),
        'ø' => !after_operand && is_last,
        'Σ' => !in_foreign_word && at.source.terminals().is_none(),
        _ => !in_foreign_word,
    };
    if is_doubtful {
        plain_symbol(at.source, c, sign.range());
    }
}

/// Looks at a whole alternative or label.
pub(super) fn of_alternative(text: Cursor<'_>) {
    let text: Cursor<'_> = text.trimmed();
    if let [lone @ (b'e' | b'^')] = text.rest().as_bytes() {
        text.source.note_doubtful(char::from(*lone), text.range());
    }
}

/// Warns that `c` at `range` is a plain symbol, and says what it is usually meant as.
pub(super) fn plain_symbol(source: &Source, c: char, range: Range<usize>) {
    let meant: &str = match c {
        '?' => "`(a+ε)` for an optional `a`",
        ',' => "`a+b` or `{a, b}` for a union",
        'U' | 'u' => "`+` or `∪` for a union",
        '∨' | '⋁' | '⋃' | '∪' | '⊔' | '⨆' => "`|` for a union",
        '•' | '◦' | '⦁' | '●' | '○' | '·' | '×' | '⊙' => "the parts side by side for a concatenation",
        'e' | '^' | '€' | '∈' | '∊' | '϶' | 'є' | 'Є' => "`ε` for the empty string",
        '∧' | '⋀' => "`ε` for the empty string, or each side as an input of `regauto combine intersection`",
        '∩' | '⋂' => "each side as an input of `regauto combine intersection`",
        'Σ' | '∑' => "a line such as `Σ = {a, b}` for the alphabet",
        'φ' | 'ø' | '⊘' | '⦰' => "`∅` for the empty language",
        _ => &format!("a line such as `Σ = {{a, {c}}}` to declare it"),
    };
    let escaped: String = if c == 'u' { "\"u\"".to_owned() } else { format!("\\{c}") };
    let help: String = format!("write {meant}, or `{escaped}` for the symbol");
    source.warn(range, &format!("this `{c}` is read as a plain symbol"), &help, false);
}

/// Whether `form` has so few letters that an `e` among them is rather ε.
pub(super) fn e_stands_out(form: &Form) -> bool {
    let mut pending: Vec<Expr> = match form {
        Form::Grammar(grammar) => grammar.equations().sides,
        Form::Equations(system) | Form::ExtendedGrammar(system) => system.sides.clone(),
        _ => form.meaning().into_iter().gather(),
    };
    let mut seen: FastSet<Expr> = FastSet::default();
    while let Some(part) = pending.pop() {
        match part.kind() {
            Kind::Symbols(set) if spares_e(&|symbol| set.contains(symbol)) => return false,
            Kind::Word(word) if spares_e(&|symbol| word.contains(&symbol)) => return false,
            other if seen.insert(part.clone()) => pending.push_all(other.children().into_iter().cloned()),
            _ => {}
        }
    }
    true
}

/// Looks at a text that is one expression for what stands around it.
pub(super) fn of_statement(text: Cursor<'_>) {
    let rest: &str = text.rest();
    if looks_like_formula(rest) {
        let (sign, escaped): (&str, &str) = if rest.starts_with('$') { ("$", "\\$") } else { ("\\(", "\"(\"") };
        text.part(0, sign.len()).hint(
            &format!("this `{sign}` is read as a plain symbol, and so is the one at the end"),
            &format!("leave both out if they are LaTeX's, or write `{escaped}` for the symbol"),
        );
    }
    if rest.len() > LONGEST_EXERCISE || rest.contains('"') {
        return;
    }
    let words: Vec<&str> = rest.split_whitespace().gather();
    let is_english = |word: &&str| {
        word.len() > 1
            && word.bytes().all(|byte| byte.is_ascii_alphabetic())
            && word.contains(['e', 'i', 'o', 'u', 'n'])
    };
    let is_mark: bool = matches!(words[0].as_bytes(), [b'(', b'a'..=b'z' | b'1'..=b'9', b')'] | [b'1'..=b'9', b'.']);
    let mut named: Cursor<'_> = text;
    if words.windows(2).any(|two| two.iter().all(is_english)) {
        text.hint("these words are read as letters", "put the expression on a line of its own, or the words in quotes");
    } else if is_mark && words.get(1).is_some_and(|next| !next.starts_with(['+', '|', '*', '∪'])) {
        text.part(0, words[0].len()).hint(
            "this is read as a part of the expression",
            "leave it out if it numbers the exercise, or else the space",
        );
    } else if named.name().is_some_and(|name| name.len() <= 2)
        && named.eat('=')
        && named.rest().contains(['+', '*', '|'])
    {
        text.up_to(&named).hint(
            "this is read as symbols, not as a name",
            "put spaces around `=` to name an expression, or write `\\=` for the symbol",
        );
    }
}

/// Tells `report` of what a pattern would mean by signs that are plain symbols here.
pub(super) fn of_other_notations<'a>(text: Cursor<'a>, report: fn(&Cursor<'a>, &str, &str)) {
    let rest: &str = if text.rest().len() <= LONGEST_EXERCISE { text.rest() } else { "" };
    let is_bare = |at: usize| !rest[..at].ends_with(['\\', '"', '\'']) && !rest[..at].ends_with("\\u");
    for (at, open) in rest.match_indices(['[', '{']) {
        let Some((inner, _)) = rest[at + 1..].split_once(if open == "[" { ']' } else { '}' }) else { continue };
        let is_pattern: bool = if open == "[" { has_range(inner) } else { is_count(text.part(at, rest.len() - at)) };
        if is_bare(at) && is_pattern {
            report(
                &text.part(at, inner.len() + 2),
                "these brackets are read as symbols: textbook notation has no such operator",
                "write a union as `(a+b)`, a class as `⟦a-z⟧` and a power as `a^3`; or put `\\` before the bracket",
            );
        }
    }
    for word in EPSILON_WORDS {
        let alone = |at: usize| {
            !rest[..at].ends_with(char::is_alphabetic) && !rest[at + word.len()..].starts_with(char::is_alphabetic)
        };
        for (at, _) in rest.match_indices(word).filter(|&(at, _)| is_bare(at) && alone(at)) {
            let help: String =
                format!("write `ε` or `\\epsilon` for the empty string, or `\"{word}\"` for the letters");
            report(&text.part(at, word.len()), &format!("`{word}` is read as {} letters", word.len()), &help);
        }
    }
}

/// Whether the brace at `open` begins a pattern's count, as in `a{2,3}`, and no set, as in `1{0,1}`.
pub(super) fn is_count(open: Cursor<'_>) -> bool {
    let rest: &str = &open.rest()[1..];
    let length: usize = rest.bytes().take(16).take_while(|byte| byte.is_ascii_digit() || *byte == b',').count();
    let (inner, after): (&str, &str) = rest.split_at(length);
    let before: Option<char> = open.source.text[..open.at].chars().next_back();
    let is_binary: bool = inner.bytes().all(|byte| matches!(byte, b'0' | b'1' | b','));
    !inner.is_empty()
        && inner.matches(',').count() < 2
        && after.strip_prefix('}').is_some_and(|after| !after.starts_with(['*', '^', '⁺']))
        && before.is_some_and(|c| c.is_alphabetic() || !is_binary && (c.is_ascii_digit() || ")]⟧".contains(c)))
}

/// Looks at the right sides of a rule. `shape` has `t` for a terminal, `N` for a nonterminal, and each bare sign.
pub(super) fn of_rule(right: Cursor<'_>, shape: &str) {
    let right: Cursor<'_> = right.trimmed();
    if right.last() == Some('.') && shape.ends_with('.') && !shape.ends_with("|.") && shape.len() > 1 {
        right.part(right.rest().len() - 1, 1).hint(
            "this full stop is read as a terminal",
            "leave it out if it ends the sentence, or write `\\.` for the terminal",
        );
    }
    if right.rest().len() <= LONGEST_EXERCISE
        && has_bare(right.rest(), "[")
        && has_range(right.rest())
        && !right.rest().contains(['"', '⟦'])
    {
        right.hint(
            "the brackets in this rule are read as terminals",
            "write a class as `⟦a-z⟧`, or `\\[` for the terminal",
        );
    }
    if !shape.contains(['*', '+', '?', '(', '/']) {
        return;
    }
    let ended: String = format!("{shape}|");
    let has_choice: bool = shape.split('(').skip(1).filter_map(|group| Some(group.split_once(')')?.0)).any(|inner| {
        inner.contains(['+', '|'])
            && inner.split(['+', '|']).all(|one| !one.is_empty() && one.trim_matches('t').is_empty())
    });
    if has_choice
        || [")*|", ")*t", "t*", "N*|", "t?", ")?", ")+|", "tN+t", "t+t"].iter().any(|part| ended.contains(part))
    {
        right.hint(
            "this looks like an expression, and its operators are read as terminals",
            "put the line `extended` above the rules to read expressions, or write `\\+`, `\\*` and `\\)` for terminals",
        );
    } else if shape.contains("tN/t") || shape.contains("t/tN") {
        right.hint(
            "the `/` in this rule is read as a terminal",
            "write `|` between alternatives, or `\\/` for the terminal",
        );
    }
}
