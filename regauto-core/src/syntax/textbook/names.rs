//! The nonterminals of a grammar or the unknowns of a system, found by longest match.

use super::cursor::{Cursor, MAX_NAME};
use crate::util::{FastMap, FastSet};

#[derive(Default)]
pub(super) struct Names {
    pub list: Vec<String>,
    /// Each beginning of a defined name, with the name's number if it is a whole one.
    prefixes: FastMap<String, Option<usize>>,
    /// The first characters of the names that begin with no capital.
    other_initials: FastSet<char>,
    undefined: FastMap<String, usize>,
}

impl Names {
    /// The number of `name`, which has a rule.
    pub fn define(&mut self, name: &str) -> usize {
        if let Some(number) = self.get(name) {
            return number;
        }
        for (at, _) in name.char_indices().skip(1) {
            self.prefixes.entry(name[..at].to_owned()).or_default();
        }
        self.other_initials.extend(name.chars().next().filter(|c| !c.is_ascii_uppercase()));
        self.prefixes.insert(name.to_owned(), Some(self.list.len()));
        self.list.push(name.to_owned());
        self.list.len() - 1
    }

    pub fn get(&self, name: &str) -> Option<usize> {
        *self.prefixes.get(name)?
    }

    /// Takes the name that is next, if one is. One that has no rule gets a number and a warning.
    pub fn take(&mut self, cursor: &mut Cursor<'_>) -> Option<usize> {
        let first: char = cursor.peek()?;
        if !first.is_ascii_uppercase() && (self.other_initials.is_empty() || !self.other_initials.contains(&first)) {
            return None;
        }
        let start: Cursor<'_> = *cursor;
        let (mut ahead, mut written): (Cursor<'_>, String) = (start, String::new());
        let mut found: Option<usize> = None;
        while let Some(c) = ahead.bump() {
            written.push(c);
            match self.prefixes.get(&written) {
                Some(&Some(number)) => (found, *cursor) = (Some(number), ahead),
                Some(None) => {}
                None => break,
            }
        }
        let stray_prime = |mut after: Cursor<'_>| after.peek() == Some('\'') && after.quoted().is_none();
        if found.is_some() && !stray_prime(*cursor) {
            return found;
        }
        if found.is_none() && first == '<' {
            cursor.name()?;
        } else if found.is_none() && first.is_ascii_uppercase() {
            cursor.bump();
            // Beside `A1`, a lone `A2` is one name and not `A` and `2`.
            let numbered: bool = self.prefixes.contains_key(&first.to_string());
            while numbered && cursor.at - start.at < MAX_NAME && cursor.peek().is_some_and(|c| c.is_ascii_digit()) {
                cursor.bump();
            }
        } else if found.is_none() {
            return None;
        }
        while stray_prime(*cursor) {
            cursor.bump();
        }
        Some(self.without_rule(start.up_to(cursor)))
    }

    fn without_rule(&mut self, written: Cursor<'_>) -> usize {
        *self.undefined.entry(written.compact()).or_insert_with_key(|name| {
            written.warn(
                &format!("`{name}` has no rule, so it derives nothing"),
                &format!("give it a rule, or write `\"{name}\"` if it is a terminal"),
            );
            self.list.push(name.clone());
            self.list.len() - 1
        })
    }
}
