//! Which lines belong together, and which are titles.

use super::cursor::Cursor;
use crate::util::Gather;

/// The lines, with those that an operator or an open parenthesis ties together made one.
pub(super) fn joined<'a>(lines: &[Cursor<'a>]) -> Vec<Cursor<'a>> {
    let mut statements: Vec<Cursor<'a>> = Vec::new();
    let mut depth: usize = 0;
    for line in lines.iter().map(|line| line.trimmed()) {
        let continues = |above: &Cursor<'_>| {
            let operator = |c: Option<char>| matches!(c, Some('+' | '|' | '∪' | '·'));
            depth > 0 || operator(above.last()) && !above.rest().ends_with("^+") || operator(line.peek())
        };
        match statements.last_mut() {
            Some(above) if continues(above) => above.end = line.end,
            _ => statements.push(line),
        }
        let count = |sign: &str| line.rest().matches(sign).count();
        let quoted =
            |sign: char| count(&format!("\\{sign}")) + count(&format!("'{sign}'")) + count(&format!("\"{sign}\""));
        if line.rest().contains(['(', ')']) {
            depth = (depth + count("(") + quoted(')')).saturating_sub(count(")") + quoted('('));
        }
    }
    statements
}

/// Whether a line reads as a title and not as an expression.
pub(super) fn is_prose(line: &str) -> bool {
    let words: Vec<&str> = line.split_whitespace().take(20).gather();
    let is_word =
        |word: &&str| word.chars().filter(|c| c.is_alphabetic()).count() >= 3 && !word.contains(['*', '+', '|']);
    let capital: bool = line.starts_with(char::is_uppercase);
    line.ends_with(':') || words.iter().any(is_word) && words.len() >= if capital { 2 } else { 3 }
}
