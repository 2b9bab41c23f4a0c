//! Tokens that do not depend on the compiler, so that files and the command can have them too.

use crate::error::Place;

/// A token, or a bracketed group of them. Groups nest no deeper than the limit.
#[derive(Clone, Debug)]
pub struct Token {
    /// What it is.
    pub kind: TokenKind,
    /// Where it stands, with the contents of a group.
    pub place: Place,
}

/// The kinds of [`Token`].
#[derive(Clone, Debug)]
pub enum TokenKind {
    /// An identifier or keyword, without `r#`.
    Word(String),
    /// One character of punctuation.
    Punct(char),
    /// A literal.
    Literal(Literal),
    /// Tokens in brackets.
    Group(Delimiter, Vec<Token>),
}

/// The kinds of brackets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Delimiter {
    /// `( )`
    Parentheses,
    /// `{ }`
    Braces,
    /// `[ ]`
    Brackets,
}

/// The value of a literal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Literal {
    /// A string or a character.
    Text(String),
    /// A raw string.
    Raw(String),
    /// A byte string or a byte.
    Bytes(Vec<u8>),
    /// A raw byte string.
    RawBytes(String),
    /// An integer; the largest value if it is larger still.
    Integer(u64),
    /// Anything else, which only Rust code in a callback may hold.
    Other,
}

impl Literal {
    /// The value of a literal of Rust as it is `written`, unless that is malformed.
    pub fn new(written: &str) -> Option<Literal> {
        Some(match litrs::Literal::parse(written).ok()? {
            litrs::Literal::Integer(number) => Literal::Integer(number.value().unwrap_or(u64::MAX)),
            literal if !literal.suffix().is_empty() => Literal::Other,
            litrs::Literal::String(text) if text.is_raw_string() => Literal::Raw(text.value().to_owned()),
            litrs::Literal::String(text) => Literal::Text(text.value().to_owned()),
            litrs::Literal::Char(character) => Literal::Text(character.value().into()),
            litrs::Literal::ByteString(bytes) if bytes.is_raw_byte_string() => {
                Literal::RawBytes(String::from_utf8_lossy(bytes.value()).into_owned())
            }
            litrs::Literal::ByteString(bytes) => Literal::Bytes(bytes.value().to_vec()),
            litrs::Literal::Byte(byte) => Literal::Bytes(vec![byte.value()]),
            _ => Literal::Other,
        })
    }

    /// The bytes of a string, however it is quoted.
    pub fn bytes(&self) -> Option<&[u8]> {
        match self {
            Literal::Text(text) | Literal::Raw(text) | Literal::RawBytes(text) => Some(text.as_bytes()),
            Literal::Bytes(bytes) => Some(bytes),
            Literal::Integer(_) | Literal::Other => None,
        }
    }
}

impl Token {
    /// The token as a message names it.
    pub fn describe(&self) -> String {
        match &self.kind {
            TokenKind::Word(word) => format!("`{word}`"),
            TokenKind::Punct(mark) => format!("`{mark}`"),
            TokenKind::Literal(Literal::Integer(_)) => "a number".to_owned(),
            TokenKind::Literal(Literal::Other) => "a literal of another kind".to_owned(),
            TokenKind::Literal(_) => "a string".to_owned(),
            TokenKind::Group(Delimiter::Parentheses, _) => "`(`".to_owned(),
            TokenKind::Group(Delimiter::Braces, _) => "`{`".to_owned(),
            TokenKind::Group(Delimiter::Brackets, _) => "`[`".to_owned(),
        }
    }
}
