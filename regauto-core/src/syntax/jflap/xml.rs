//! An XML document as a tree. Declared entities are refused, so a text never grows as it is read.

use std::ops::Range;

use xmlparser::{ElementEnd, StrSpan, Token, Tokenizer};

use crate::error::{Error, Result};
use crate::limits::{MAX_NESTING, nested_too_deep};
use crate::util::Gather;

#[derive(Default)]
pub(super) struct Element<'a> {
    pub name: &'a str,
    /// Where its opening tag begins, up to the end of its first text.
    pub range: Range<usize>,
    pub text: String,
    attributes: Vec<(&'a str, String)>,
    children: Vec<Element<'a>>,
}

impl<'a> Element<'a> {
    pub fn attribute(&self, name: &str) -> Option<&str> {
        self.attributes.iter().find(|(own, _)| *own == name).map(|(_, value)| value.as_str())
    }

    pub fn children(&self, name: &str) -> Vec<&Element<'a>> {
        self.children.iter().gather_if(|child| child.name == name)
    }

    pub fn child(&self, name: &str) -> Option<&Element<'a>> {
        self.children.iter().find(|child| child.name == name)
    }

    /// The text of a child, which is empty if there is no such child.
    pub fn text_of(&self, name: &str) -> &str {
        self.child(name).map_or("", |child| &child.text)
    }
}

/// The root element of `text`.
pub(super) fn parse(text: &str) -> Result<Element<'_>> {
    let fault = |message: String, range: Range<usize>| Error::syntax(message).in_text(text, range);
    // The document itself is the outermost open element.
    let mut open: Vec<Element<'_>> = vec![Element::default()];
    for token in Tokenizer::from(text) {
        let token: Token<'_> = token.map_err(|error| {
            let (row, column): (usize, usize) = (error.pos().row as usize, error.pos().col as usize);
            let line_start: usize = text.split_inclusive('\n').take(row - 1).map(str::len).sum();
            let at: usize = line_start + text[line_start..].chars().take(column - 1).map(char::len_utf8).sum::<usize>();
            fault(format!("this is not the XML of a JFLAP file: {error}"), at..at)
        })?;
        let depth: usize = open.len();
        let current: &mut Element<'_> = &mut open[depth - 1];
        match token {
            Token::EntityDeclaration { span, .. } => {
                return Err(fault(
                    "this file declares an XML entity, which could expand without end".into(),
                    span.range(),
                )
                .help("JFLAP writes no entities: remove the `<!DOCTYPE …>` and write their text out"));
            }
            Token::ElementStart { span, .. } if depth > MAX_NESTING => {
                return Err(nested_too_deep().in_text(text, span.range()));
            }
            Token::ElementStart { local, span, .. } => {
                open.push(Element { name: local.as_str(), range: span.range(), ..Element::default() })
            }
            Token::Attribute { local, value, .. } => current.attributes.push((local.as_str(), unescaped(text, value)?)),
            Token::Text { text: span } if current.children.is_empty() => {
                current.text += &unescaped(text, span)?;
                current.range.end = span.end();
            }
            Token::Cdata { text: span, .. } => current.text += span.as_str(),
            Token::ElementEnd { end: ElementEnd::Open, span } => current.range.end = span.end(),
            Token::ElementEnd { end: ElementEnd::Close(_, name), span } if name.as_str() != current.name => {
                return Err(fault(format!("expected `</{}>`", current.name), span.range()));
            }
            Token::ElementEnd { .. } if depth > 1 => {
                let closed: Element<'_> = open.swap_remove(depth - 1);
                open[depth - 2].children.push(closed);
            }
            _ => {}
        }
    }
    match open.pop() {
        Some(unclosed) if !open.is_empty() => {
            Err(fault(format!("the file ends before this `<{}>` is closed", unclosed.name), unclosed.range))
        }
        document => document
            .and_then(|mut document| document.children.pop())
            .ok_or_else(|| Error::syntax("this is not a JFLAP file: it is empty, or has no XML element")),
    }
}

fn unescaped(text: &str, span: StrSpan<'_>) -> Result<String> {
    let mut plain: String = String::new();
    let mut rest: &str = span.as_str();
    while let Some((before, after)) = rest.split_once('&') {
        let (name, tail): (&str, &str) = after.split_once(';').unwrap_or(("", after));
        let c: Option<char> = match name {
            "lt" => Some('<'),
            "gt" => Some('>'),
            "amp" => Some('&'),
            "quot" => Some('"'),
            "apos" => Some('\''),
            _ => match name.strip_prefix("#x") {
                Some(digits) => u32::from_str_radix(digits, 16).ok(),
                None => name.strip_prefix('#').and_then(|digits| digits.parse().ok()),
            }
            .and_then(char::from_u32),
        };
        let at: usize = span.end() - after.len() - 1;
        plain += before;
        plain.push(c.ok_or_else(|| {
            Error::syntax("this `&` begins no character that XML knows")
                .in_text(text, at..at + 1)
                .help("write `&amp;` for the symbol")
        })?);
        rest = tail;
    }
    Ok(plain + rest)
}
