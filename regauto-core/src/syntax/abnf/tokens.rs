//! ABNF text cut into rules and tokens.
//!
//! A rule starts at each line that opens with a name and `=`. Indentation is not relied on, since
//! grammars copied out of RFCs rarely keep it.

use std::ops::Range;

use super::layout::{Headings, is_marked_heading, is_page_furniture, leading, name_at};
use crate::error::{Error, Result};
use crate::limits::{MAX_LISTS, MAX_PROSE_LINES};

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
    /// The prose of a rule such as `DIGIT = <DIGIT, see [RFC5234]>`, which is defined in another document.
    pub fn import(&self) -> Option<&'t str> {
        let [(Token::Prose(prose), _)] = self.tokens[..] else { return None };
        let cites: bool = prose.contains("RFC") || prose.contains("core rule");
        (!self.extends && (cited_name(prose).eq_ignore_ascii_case(self.name) || cites)).then_some(prose)
    }
}

/// The rule that `<host>` or `<host, see [URI]>` names. Other prose is returned whole.
pub(super) fn cited_name(prose: &str) -> &str {
    let cites = |rest: &str| ["see", "defined", "as defined"].iter().any(|words| rest.trim_start().starts_with(words));
    prose.split_once(',').filter(|(_, rest)| cites(rest)).map_or(prose, |(name, _)| name).trim()
}

pub(super) fn rules(text: &str) -> Result<Vec<RuleText<'_>>> {
    let mut rules: Vec<RuleText<'_>> = Vec::new();
    let headings: Headings = Headings::new(text);
    let mut end: usize = 0;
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
        if after_equals.is_none()
            && (is_page_furniture(line) || is_marked_heading(line) || headings.holds(&text[..at], line, &text[end..]))
        {
            continue;
        }
        match rules.last_mut() {
            Some(rule) => end = tokenize(text, at..end, &mut rule.tokens)?,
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
fn tokenize<'t>(text: &'t str, mut line: Range<usize>, tokens: &mut Vec<(Token<'t>, Range<usize>)>) -> Result<usize> {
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
            [b'<', ..] => enclosed(1, '>').map(|(inside, length)| (Token::Prose(inside), length))?,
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
