//! The macro's notation read from a file.
//!
//! Inside a macro the compiler's own tokenizer gives no places in a string, and reports its errors
//! past us. This one only finds where each token ends; `litrs` decodes the literals.

use super::token::{Delimiter, Literal, Token, TokenKind};
use crate::error::{Error, Place, Result};
use crate::limits::{self, MAX_NESTING, MAX_SPARE_TOKENS, MAX_TOKENS};

/// The tokens of `text`, whose places are byte ranges in the source with this number.
pub fn tokenize(text: &str, source: u32) -> Result<Vec<Token>> {
    let place = |start: usize, end: usize| Place { source, start: start as u32, end: end as u32 };
    let mut open: Vec<(char, usize, Vec<Token>)> = Vec::new();
    let mut tokens: Vec<Token> = Vec::new();
    let (mut at, mut count, mut spare): (usize, usize, usize) = (0, 0, 0);
    while let Some(first) = text[at..].chars().next() {
        let (start, rest): (usize, &str) = (at, &text[at..]);
        at += first.len_utf8();
        let fault = |message: &str| Error::syntax(message).at(place(start, start + first.len_utf8()));
        let kind: TokenKind = match first {
            _ if first.is_whitespace() || matches!(first, '\u{FEFF}' | '\u{200B}') => continue,
            '/' if rest.starts_with("//") || rest.starts_with("/*") => {
                at = start + comment_length(rest).ok_or_else(|| fault("this comment is not closed"))?;
                continue;
            }
            _ if count == MAX_TOKENS => {
                let error: Error = Error::limit(format!("the file is over the limit of {MAX_TOKENS} tokens"));
                return Err(error.help("give a long list of strings as `words(file(…))`").at(place(start, at)));
            }
            '(' | '{' | '[' if open.len() == MAX_NESTING => return Err(limits::nested_too_deep().at(place(start, at))),
            '(' | '{' | '[' => {
                count += 1;
                open.push((first, start, std::mem::take(&mut tokens)));
                continue;
            }
            ')' | '}' | ']' => {
                count += 1;
                let (opening, from, outer) = open.pop().ok_or_else(|| fault("this bracket closes nothing"))?;
                let delimiter: Delimiter = match (opening, first) {
                    ('(', ')') => Delimiter::Parentheses,
                    ('{', '}') => Delimiter::Braces,
                    ('[', ']') => Delimiter::Brackets,
                    _ => return Err(fault(&format!("this bracket does not match the open `{opening}`"))),
                };
                let mut inner: Vec<Token> = std::mem::replace(&mut tokens, outer);
                inner.shrink_to_fit();
                tokens.push(Token { kind: TokenKind::Group(delimiter, inner), place: place(from, at) });
                continue;
            }
            '→' | '⟶' | '⇒' => {
                tokens.push(Token {
                    kind: TokenKind::Punct(if first == '⇒' { '=' } else { '-' }),
                    place: place(start, at),
                });
                TokenKind::Punct('>')
            }
            '“' | '”' | '„' | '‘' | '’' => {
                return Err(fault("this is a typographic quote").help("strings stand between straight quotes: \"…\""));
            }
            _ if starts_literal(rest) => {
                at = start + literal_length(rest).ok_or_else(|| fault("this string is not closed"))?;
                TokenKind::Literal(literal(&text[start..at]).map_err(|error| error.at(place(start, at)))?)
            }
            _ if first.is_alphabetic() || first == '_' => {
                let word: &str = rest.strip_prefix("r#").unwrap_or(rest);
                at = text.len() - word.len() + word_length(word);
                TokenKind::Word(word[..word_length(word)].to_owned())
            }
            _ => TokenKind::Punct(first),
        };
        let is_spare: bool = first == ';' || rest.starts_with("->") || text[..at].ends_with("->");
        *if is_spare && spare < MAX_SPARE_TOKENS { &mut spare } else { &mut count } += 1;
        tokens.push(Token { kind, place: place(start, at) });
    }
    match open.pop() {
        Some((opening, from, _)) => {
            Err(Error::syntax(format!("this `{opening}` is not closed")).at(place(from, from + 1)))
        }
        None => Ok(tokens),
    }
}

pub(super) fn word_length(text: &str) -> usize {
    text.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(text.len())
}

/// The length of the comment that `text` begins with, unless it is not closed.
pub fn comment_length(text: &str) -> Option<usize> {
    if text.starts_with("//") {
        return Some(text.find('\n').unwrap_or(text.len()));
    }
    let (mut depth, mut at): (usize, usize) = (1, 2);
    while depth > 0 {
        match text.as_bytes().get(at..at + 2)? {
            b"/*" => (depth, at) = (depth + 1, at + 2),
            b"*/" => (depth, at) = (depth - 1, at + 2),
            _ => at += 1,
        }
    }
    Some(at)
}

pub(super) fn starts_literal(text: &str) -> bool {
    let unprefixed: &str = text.strip_prefix('b').unwrap_or(text);
    if let Some(quoted) = unprefixed.strip_prefix('\'') {
        // A quote and a word with no closing quote is a lifetime.
        return word_length(quoted) == 0 || quoted[word_length(quoted)..].starts_with('\'');
    }
    text.starts_with(|c: char| c.is_ascii_digit())
        || unprefixed.strip_prefix('r').map_or(unprefixed, |raw| raw.trim_start_matches('#')).starts_with('"')
}

pub(super) fn literal_length(text: &str) -> Option<usize> {
    if text.starts_with(|c: char| c.is_ascii_digit()) {
        return Some(word_length(text));
    }
    let opening: usize = text.find(['"', '\''])?;
    if let Some((_, hashes)) = text[..opening].split_once('r') {
        return Some(opening + 1 + text[opening + 1..].find(&format!("\"{hashes}"))? + 1 + hashes.len());
    }
    let mut at: usize = opening + 1;
    loop {
        match *text.as_bytes().get(at)? {
            b'\\' => at += 2,
            byte if byte == text.as_bytes()[opening] => return Some(at + 1),
            _ => at += 1,
        }
    }
}

fn literal(written: &str) -> Result<Literal> {
    if let Some(plain) = written.strip_prefix('"').filter(|rest| !rest.contains('\\')) {
        return Ok(Literal::Text(plain[..plain.len() - 1].to_owned()));
    }
    let malformed = || {
        let advice: &str = if written.starts_with('\'') {
            "single quotes hold one character; a string has double quotes"
        } else {
            "escapes are those of Rust; a pattern with `\\d` or `\\.` is written `r\"…\"`"
        };
        Error::syntax("this is not a valid literal").help(advice)
    };
    Literal::new(written).ok_or_else(malformed)
}
