//! Whether a text is LaTeX, and where its formulas are.

use std::ops::Range;

use super::commands::{command, starts_arrow, step};
use crate::limits::MAX_SLOW_BYTES;
use crate::syntax::textbook::spelling::{ARROWS, COMMANDS, has_bare};

/// What may be a formula, with its delimiters.
pub(super) struct Formula {
    pub whole: Range<usize>,
    pub delimiter: usize,
}

/// What the lines of a text show of LaTeX.
#[derive(Default)]
pub(super) struct Survey {
    pub formulas: Vec<Formula>,
    pub has_commands: bool,
    /// Whether one of them is none of the few that are also read where they stand.
    pub has_rare_command: bool,
    /// Whether a name has a subscript in braces, where that cannot be an output.
    pub has_subscripts: bool,
    pub has_formula: bool,
}

impl Survey {
    /// Whether the text cannot be read without respelling it.
    pub fn needs_respelling(&self) -> bool {
        self.has_rare_command || self.has_subscripts || self.has_formula
    }
}

/// It stops early at a text that will be refused for its length.
pub(super) fn survey(text: &str) -> Survey {
    let mut found: Survey = Survey::default();
    // The start and the closing delimiter of the open formula, whether it opens its line, and whether it is marked.
    let mut open: Option<(usize, &str, bool, bool)> = None;
    let mut start: usize = 0;
    for line in text.split_inclusive('\n') {
        let sign: Option<&str> = line.split_whitespace().nth(1);
        let is_rule: bool = sign == Some("->") || line.trim_start().starts_with('δ') && !line.contains("_{");
        let (may_be_printed, spaced): (bool, bool) = (is_rule || sign == Some("="), sign.is_some());
        let arrow: usize = ARROWS
            .iter()
            .filter_map(|arrow| line.find(arrow))
            .min()
            .filter(|&at| !line[..at].trim().is_empty())
            .unwrap_or(line.len());
        let indent: usize = line.len() - line.trim_start_matches([' ', '\t', '-', '•']).len();
        let indent: usize = if line[..indent].ends_with('-') { 0 } else { indent };
        let has_class: bool = line.contains('⟦');
        let content: usize = line.trim_end().trim_end_matches(['.', ',']).len();
        let mut at: usize = 0;
        while at < line.len() {
            if text.len() > MAX_SLOW_BYTES && found.needs_respelling() {
                return found;
            }
            let rest: &str = &line[at..];
            let mut length: usize = step(rest);
            let mut marked: bool = match rest.as_bytes() {
                [b'^', b'*', ..] | [b'^', b'{', b'*' | b'+', ..] => !is_rule,
                [b'^', b'0'..=b'9', ..] | [b'\\', b'}', ..] => !is_rule && !has_class,
                _ => false,
            };
            if let Some(name) = command(rest) {
                // `\to` is also a tab and an `o`, and in a rule `\Phi` a capital and `hi`.
                marked = match name.as_bytes()[0] {
                    b'n' | b'r' | b't' => !may_be_printed && spaced,
                    first => first.is_ascii_lowercase() || !may_be_printed,
                };
                found.has_commands |= marked;
                found.has_rare_command |=
                    marked && !starts_arrow(rest) && !COMMANDS.iter().any(|(known, _)| known[1..] == *name);
            } else if rest.starts_with("_{") && at < arrow {
                (marked, found.has_subscripts) = (true, true);
            }
            match &mut open {
                Some((from, close, opens_line, is_marked)) if rest.starts_with(*close) => {
                    length = close.len();
                    let inner: &str = &text[*from + length..start + at];
                    let unprinted = || {
                        inner.contains(char::is_whitespace) || ["|", "=", ">"].iter().any(|sign| has_bare(inner, sign))
                    };
                    found.has_formula |= *is_marked || *opens_line && at + length >= content && unprinted();
                    found.formulas.push(Formula { whole: *from..start + at + length, delimiter: length });
                    open = None;
                }
                Some((.., is_marked)) => *is_marked |= marked,
                None => {
                    let pairs: [(&str, &str); 4] = [("$$", "$$"), ("$", "$"), ("\\(", "\\)"), ("\\[", "\\]")];
                    if let Some((_, close)) = pairs.into_iter().find(|(opening, _)| rest.starts_with(opening)) {
                        (open, length) = (Some((start + at, close, at == indent, false)), close.len());
                    }
                }
            }
            at += length;
        }
        open = open.filter(|(_, close, opens_line, _)| *close != "$" && *opens_line);
        start += line.len();
    }
    found
}
