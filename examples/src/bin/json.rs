//! A JSON parser on top of a lexer. Prints a file, or a sample, in compact form.
//!
//! `cargo run --bin json -- FILE`

use std::borrow::Cow;
use std::fmt;
use std::process::ExitCode;

use regauto::{Lexer, regauto};

regauto! {
    let ESCAPE = r#"\\["\\/bfnrt]"# | r"\\u[0-9a-fA-F]{4}";

    lexer Token<'s> {
        skip r"[ \t\r\n]+";
        OpenObject = "{";
        CloseObject = "}";
        OpenArray = "[";
        CloseArray = "]";
        Colon = ":";
        Comma = ",";
        Null = "null";
        Bool(bool) = "true" | "false" => |lex| lex.slice() == "true";
        Number(f64) = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?" not before r"[0-9]"
            => |lex| lex.slice().parse().ok().filter(|number: &f64| number.is_finite());
        Text(Cow<'s, str>) = '"' (r#"[^"\\\x00-\x1F]"# | ESCAPE)* '"' => |lex| unescaped(lex.slice());
    }
}

/// The text between the quotes, unless it has half a surrogate pair. The lexer has checked each escape.
fn unescaped(quoted: &str) -> Option<Cow<'_, str>> {
    let mut rest: &str = &quoted[1..quoted.len() - 1];
    if !rest.contains('\\') {
        return Some(Cow::Borrowed(rest));
    }
    let mut units: Vec<u16> = Vec::new();
    while let Some((plain, escape)) = rest.split_once('\\') {
        units.extend(plain.encode_utf16());
        let (unit, length): (u16, usize) = match escape.as_bytes()[0] {
            b'u' => (u16::from_str_radix(&escape[1..5], 16).ok()?, 5),
            b'b' => (8, 1),
            b't' => (9, 1),
            b'n' => (10, 1),
            b'f' => (12, 1),
            b'r' => (13, 1),
            itself => (itself.into(), 1),
        };
        units.push(unit);
        rest = &escape[length..];
    }
    units.extend(rest.encode_utf16());
    String::from_utf16(&units).ok().map(Cow::Owned)
}

#[derive(Debug, PartialEq)]
enum Value<'s> {
    Null,
    Bool(bool),
    Number(f64),
    Text(Cow<'s, str>),
    Array(Vec<Value<'s>>),
    Object(Vec<(Cow<'s, str>, Value<'s>)>),
}

/// How deep arrays and objects may nest, since the parser recurses.
const MOST_DEPTH: usize = 200;

struct Parser<'s>(Lexer<'s, Token<'s>>);

impl<'s> Parser<'s> {
    fn document(text: &'s str) -> Result<Value<'s>, String> {
        let mut parser: Parser<'s> = Parser(Token::lexer(text));
        let first: Token<'s> = parser.next()?;
        let value: Value<'s> = parser.value(first, 0)?;
        if parser.0.next().is_none() { Ok(value) } else { Err(parser.error("expected the end")) }
    }

    fn error(&self, message: impl fmt::Display) -> String {
        let (line, column): (usize, usize) = self.0.line_column();
        format!("{line}:{column}: {message}")
    }

    fn next(&mut self) -> Result<Token<'s>, String> {
        self.0.next().ok_or_else(|| self.error("the text ends too early"))?.map_err(|error| self.error(error))
    }

    fn value(&mut self, first: Token<'s>, depth: usize) -> Result<Value<'s>, String> {
        match first {
            _ if depth > MOST_DEPTH => Err(self.error("this nests too deeply")),
            Token::Null => Ok(Value::Null),
            Token::Bool(truth) => Ok(Value::Bool(truth)),
            Token::Number(number) => Ok(Value::Number(number)),
            Token::Text(text) => Ok(Value::Text(text)),
            Token::OpenArray => self.list(&Token::CloseArray, depth + 1, Parser::value).map(Value::Array),
            Token::OpenObject => self.list(&Token::CloseObject, depth + 1, Parser::member).map(Value::Object),
            _ => Err(self.error("expected a value")),
        }
    }

    fn member(&mut self, first: Token<'s>, depth: usize) -> Result<(Cow<'s, str>, Value<'s>), String> {
        let Token::Text(key) = first else { return Err(self.error("expected a key in quotes")) };
        if self.next()? != Token::Colon {
            return Err(self.error("expected `:`"));
        }
        let first: Token<'s> = self.next()?;
        Ok((key, self.value(first, depth)?))
    }

    /// Items with commas between them, up to `close`.
    fn list<T>(
        &mut self,
        close: &Token<'s>,
        depth: usize,
        item: fn(&mut Self, Token<'s>, usize) -> Result<T, String>,
    ) -> Result<Vec<T>, String> {
        let mut items: Vec<T> = Vec::new();
        loop {
            let first: Token<'s> = match self.next()? {
                token if token == *close => return Ok(items),
                token if items.is_empty() => token,
                Token::Comma => self.next()?,
                _ => return Err(self.error("expected `,` or a closing bracket")),
            };
            items.push(item(self, first, depth)?);
        }
    }
}

fn quoted(text: &str) -> String {
    let escaped = |c: char| match c {
        '"' | '\\' => format!("\\{c}"),
        ..' ' => format!("\\u{:04x}", c as u32),
        _ => c.to_string(),
    };
    format!("\"{}\"", text.chars().map(escaped).collect::<String>())
}

impl fmt::Display for Value<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Value::Null => f.write_str("null"),
            Value::Bool(truth) => write!(f, "{truth}"),
            Value::Number(number) => write!(f, "{number}"),
            Value::Text(text) => f.write_str(&quoted(text)),
            Value::Array(items) => {
                write!(f, "[{}]", items.iter().map(Value::to_string).collect::<Vec<String>>().join(","))
            }
            Value::Object(members) => {
                let members: Vec<String> =
                    members.iter().map(|(key, value)| format!("{}:{value}", quoted(key))).collect();
                write!(f, "{{{}}}", members.join(","))
            }
        }
    }
}

const SAMPLE: &str = r#"{ "name": "caf\u00e9 \ud83d\ude00", "sizes": [1, 2.5e1, -0.5], "open": true, "owner": null }"#;

fn main() -> ExitCode {
    let read = |path: String| std::fs::read_to_string(&path).map_err(|error| format!("cannot read {path}: {error}"));
    let text: Result<String, String> = std::env::args().nth(1).map_or(Ok(SAMPLE.to_owned()), read);
    match text.and_then(|text| Parser::document(&text).map(|value| println!("{value}"))) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("{error}");
            ExitCode::FAILURE
        }
    }
}

#[test]
fn the_sample_is_printed_compactly() {
    let compact: &str = r#"{"name":"café 😀","sizes":[1,25,-0.5],"open":true,"owner":null}"#;
    assert_eq!(Parser::document(SAMPLE).unwrap().to_string(), compact);
}

#[test]
fn errors_give_the_line_and_column() {
    assert_eq!(Parser::document("[1,\n  ]"), Err("2:3: expected a value".to_owned()));
    assert_eq!(Parser::document("{\"é\": 01}"), Err("1:7: no token starts here".to_owned()));
    assert_eq!(Parser::document(r#"["\ud800"]"#), Err("1:2: this token is not valid".to_owned()));
    assert_eq!(Parser::document("[1"), Err("1:3: the text ends too early".to_owned()));
}
