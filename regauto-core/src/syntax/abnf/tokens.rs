//! ABNF text cut into rules and tokens.
//!
//! A rule starts at each line that opens with a name and `=`. Indentation only helps to tell headings, since
//! grammars copied out of RFCs rarely keep it.

use std::ops::Range;

use super::layout::{Layout, indentation, leading, name_at};
use super::prose::class_length;
use crate::error::{Error, Result};
use crate::limits::{MAX_LISTS, MAX_PROSE_LINES, check_entries};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Token<'t> {
    Name(&'t str),
    /// A repeat as written: `2`, `*`, `1*4`, or the list `1#`.
    Repeat(&'t str),
    /// The text between quotes, and whether case matters.
    Quoted(&'t str, bool),
    /// What follows `%`.
    Numeric(&'t str),
    Prose(&'t str),
    Mark(char),
}

/// One `name = …` or `name =/ …`, with byte ranges into the text.
#[derive(Debug)]
pub(super) struct RuleText<'t> {
    pub name: &'t str,
    pub range: Range<usize>,
    pub extends: bool,
    pub tokens: Vec<(Token<'t>, Range<usize>)>,
}

impl<'t> RuleText<'t> {
    /// The prose of a rule that is nothing else, such as `DIGIT = <DIGIT, see [RFC5234]>`.
    pub fn prose(&self) -> Option<&'t str> {
        if let (false, [(Token::Prose(prose), _)]) = (self.extends, &self.tokens[..]) { Some(prose) } else { None }
    }
}

/// A rule's own name counts with its `=`.
const RULE_WEIGHT: usize = 2;

pub(super) fn rules(text: &str) -> Result<Vec<RuleText<'_>>> {
    let mut rules: Vec<RuleText<'_>> = Vec::new();
    let layout: Layout<'_> = Layout::new(text);
    let (mut end, mut margin, mut elements): (usize, usize, usize) = (0, 0, 0);
    while end < text.len() {
        let mut at: usize = text.len() - text[end..].trim_start().len();
        let name: &str = name_at(&text[at..]);
        // The `=` of a long name may stand on a later line.
        let after_equals: Option<&str> = text[at + name.len()..]
            .trim_start()
            .strip_prefix('=')
            .filter(|after| !name.is_empty() && !after.starts_with('='));
        if let Some(after) = after_equals {
            let body: &str = after.strip_prefix('/').unwrap_or(after);
            if let Some(above) = rules.last_mut() {
                above.tokens.shrink_to_fit();
            }
            margin = indentation(text, at);
            count(&mut elements, RULE_WEIGHT).map_err(|error| error.in_text(text, at..at))?;
            rules.push(RuleText {
                name,
                range: at..at + name.len(),
                extends: body.len() < after.len(),
                tokens: Vec::new(),
            });
            at = text.len() - body.len();
        }
        end = text[at..].find('\n').map_or(text.len(), |length| at + length);
        let line: &str = text[at..end].trim_end();
        if after_equals.is_none() && layout.is_outside_rules(at..at + line.len(), margin) {
            continue;
        }
        match rules.last_mut() {
            Some(rule) => end = tokenize(text, at..end, &mut rule.tokens, &mut elements)?,
            // Lines above the first rule are a title, unless they try to be a rule.
            None if text[at..end]
                .split(';')
                .next()
                .is_some_and(|code| code.contains('=') && !code.trim_start().starts_with('=')) =>
            {
                return Err(Error::syntax("expected an ABNF rule: a name of letters, digits and hyphens, then `=`")
                    .in_text(text, at..end));
            }
            None => {}
        }
    }
    let mut lists = rules
        .iter()
        .flat_map(|rule| &rule.tokens)
        .filter(|(token, _)| matches!(token, Token::Repeat(written) if written.contains('#')));
    if let Some((_, range)) = lists.nth(MAX_LISTS) {
        return Err(Error::limit(format!("the grammar has more than the limit of {MAX_LISTS} lists"))
            .in_text(text, range.clone()));
    }
    Ok(rules)
}

/// Counts `more` towards the limit on the `elements` of a grammar.
fn count(elements: &mut usize, more: usize) -> Result<()> {
    *elements += more;
    check_entries("names, strings, values and signs", *elements)
}

/// The end of the line on which the prose at `at` closes, unless a blank line or a rule comes first.
fn end_of_prose(text: &str, at: usize) -> Option<usize> {
    let mut end: usize = at;
    for (number, line) in text[at..].split('\n').enumerate().take(MAX_PROSE_LINES) {
        let start: &str = line.trim_start();
        if number > 0 && (start.is_empty() || start[name_at(start).len()..].trim_start().starts_with('=')) {
            return None;
        }
        end += line.len() + 1;
        if line.contains('>') {
            return Some(end - 1);
        }
    }
    None
}

/// Adds the tokens of `line` and returns its end, which prose may have moved to a later line.
fn tokenize<'t>(
    text: &'t str,
    mut line: Range<usize>,
    tokens: &mut Vec<(Token<'t>, Range<usize>)>,
    elements: &mut usize,
) -> Result<usize> {
    let mut rest: &str = text[line.clone()].trim_start();
    while let Some(first) = rest.chars().next().filter(|&first| first != ';') {
        let at: usize = line.end - rest.len();
        if first == '<' && !rest.contains('>') {
            line.end = end_of_prose(text, at).ok_or_else(|| {
                Error::syntax(format!(
                    "this has no closing `>` in its rule, or within the limit of {MAX_PROSE_LINES} lines"
                ))
                .in_text(text, at..at + 1)
            })?;
            rest = &text[at..line.end];
        }
        let fault = |error: Error| error.in_text(text, at..at + first.len_utf8());
        let enclosed = |opening: usize, close: char| {
            let inside: &str = rest[opening..]
                .split_once(close)
                .ok_or_else(|| fault(Error::syntax(format!("this has no closing `{close}` on its line"))))?
                .0;
            Ok((inside, opening + inside.len() + 1))
        };
        let (token, length): (Token<'t>, usize) = match rest.as_bytes() {
            [b'"', ..] => enclosed(1, '"').map(|(inside, length)| (Token::Quoted(inside, false), length))?,
            [b'%', case @ (b's' | b'S' | b'i' | b'I'), b'"', ..] => enclosed(3, '"')
                .map(|(inside, length)| (Token::Quoted(inside, case.eq_ignore_ascii_case(&b's')), length))?,
            [b'<', ..] => match class_length(rest) {
                Some(length) => (Token::Prose(&rest[1..length - 1]), length),
                None => enclosed(1, '>').map(|(inside, length)| (Token::Prose(inside), length))?,
            },
            [b'%', ..] => {
                let value: &str = leading(&rest[1..], |c| c.is_ascii_alphanumeric() || c == '.' || c == '-');
                (Token::Numeric(value), value.len() + 1)
            }
            [b'0'..=b'9' | b'*' | b'#', ..] if !rest.starts_with("# ") => {
                let repeat: &str = leading(rest, |c| c.is_ascii_digit() || c == '*' || c == '#');
                (Token::Repeat(repeat), repeat.len())
            }
            [b'/' | b'(' | b')' | b'[' | b']', ..] => (Token::Mark(first), 1),
            _ if first.is_ascii_alphabetic() => (Token::Name(name_at(rest)), name_at(rest).len()),
            _ => return Err(fault(unexpected(first))),
        };
        let words: usize = if let Token::Prose(_) = token { rest[..length].split([' ', ',', '"']).count() } else { 1 };
        count(elements, words).map_err(fault)?;
        tokens.push((token, at..at + length));
        rest = rest[length..].trim_start();
    }
    Ok(line.end)
}

fn unexpected(character: char) -> Error {
    let error: Error = Error::syntax(format!("{character:?} has no meaning in ABNF"));
    match character {
        '|' => error.help("alternatives are separated by `/`"),
        '#' => error.help("a comment begins with `;`, and a list is written `1#element`"),
        '\'' | '“' | '”' | '‘' | '’' => error.help("strings stand between straight double quotes"),
        '=' => error.help("each rule starts on a line of its own"),
        _ => error,
    }
}
