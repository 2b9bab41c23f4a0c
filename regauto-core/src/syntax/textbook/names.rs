//! Reads the nonterminals of a grammar or the unknowns of a system, by longest match.

use super::cursor::{Cursor, MAX_NAME};
use super::vocabulary::Names;
use crate::error::{Error, Result};
use crate::limits::MAX_NONTERMINALS;

impl Names {
    /// Checks how many names there are, after one has been defined at `place`.
    pub fn check_count(&self, place: Cursor<'_>) -> Result<()> {
        if self.list.len() <= MAX_NONTERMINALS {
            return Ok(());
        }
        let error: Error =
            Error::limit(format!("the text is over the limit of {MAX_NONTERMINALS} nonterminals or unknowns"));
        Err(place.locate_here(error))
    }

    /// The number of the longest defined name that is next, and what follows it.
    pub fn longest<'a>(&self, mut ahead: Cursor<'a>) -> Option<(usize, Cursor<'a>)> {
        let mut written: String = String::new();
        let mut found: Option<(usize, Cursor<'a>)> = None;
        while let Some(c) = ahead.bump() {
            written.push(c);
            if !self.may_begin(&written) {
                break;
            }
            found = self.get(&written).map(|number| (number, ahead)).or(found);
        }
        found
    }

    /// Takes the name that is next, if one is. One that has no rule gets a number and a warning.
    pub fn take(&mut self, cursor: &mut Cursor<'_>) -> Option<usize> {
        let first: char = cursor.peek()?;
        if !first.is_ascii_uppercase()
            && (self.other_initials.members().is_empty() || !self.other_initials.contains(&first))
        {
            return None;
        }
        let start: Cursor<'_> = *cursor;
        let found: Option<usize> = self.longest(start).map(|(number, after)| {
            *cursor = after;
            number
        });
        let stray_prime = |mut after: Cursor<'_>| after.peek() == Some('\'') && after.quoted().is_none();
        if found.is_some() && !stray_prime(*cursor) {
            return found;
        }
        if found.is_none() && first == '<' {
            cursor.name()?;
        } else if found.is_none() && first.is_ascii_uppercase() {
            cursor.bump();
            // Beside `A1`, a lone `A2` is one name and not `A` and `2`.
            let numbered: bool = self.may_begin(&first.to_string());
            while numbered && cursor.at - start.at < MAX_NAME && cursor.peek().is_some_and(|c| c.is_ascii_digit()) {
                cursor.bump();
            }
        } else if found.is_none() {
            let after: &str = start.rest().get(1..).unwrap_or_default();
            let after: &str = after.strip_prefix('_').unwrap_or(after);
            if first.is_ascii()
                && self.may_begin(&format!("{first}_"))
                && after.starts_with(|c: char| c.is_ascii_digit())
            {
                start.part(0, start.rest().len() - after.len() + 1).hint(
                    "this looks like a name, but has no rule, and is read as symbols",
                    "give it a rule, or put it in quotes",
                );
            }
            return None;
        }
        while stray_prime(*cursor) {
            cursor.bump();
        }
        Some(self.without_rule(start.up_to(cursor)))
    }

    fn without_rule(&mut self, written: Cursor<'_>) -> usize {
        *self.undefined.get_or_insert_with(written.compact(), |name| {
            let union: &str = if name == "U" { "; a union is `+` or `∪`" } else { "" };
            written.warn(
                &format!("`{name}` has no rule, so it derives nothing"),
                &format!("give it a rule, or write `\"{name}\"` if it is a terminal{union}"),
            );
            self.list.push(name.clone());
            self.list.len() - 1
        })
    }
}
