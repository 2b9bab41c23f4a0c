//! A small language whose tokens come from regular grammars, with nested comments, strings that
//! hold expressions, and errors shown at their line and column. Runs a file, or a sample.
//!
//! `cargo run --bin script -- FILE`

use std::collections::HashMap;
use std::process::ExitCode;

use regauto::{Lexer, regauto};

regauto! {
    let NAME = grammar {
        Name -> r"[\p{XID_Start}_]" Rest;
        Rest -> r"\p{XID_Continue}" Rest | "";
    };
    // An underscore may only stand between two digits.
    let NUMBER = grammar {
        Whole -> r"[0-9]" (Whole | "_" Whole | "." Fraction | "");
        Fraction -> r"[0-9]" (Fraction | "_" Fraction | "");
    };

    lexer Token<'s> {
        skip r"\s+";
        skip "/*" push comment;
        Let = "let";
        Print = "print";
        Name(&'s str) = NAME;
        Number(f64) = NUMBER => |lex| lex.slice().replace('_', "").parse();
        Mark(&'s str) = r"[-+*/=;()]";
        Quote = '"' push string;
        Mark(&'s str) = "}" pop;

        mode comment {
            skip "/*" push comment;
            skip "*/" pop;
            skip r"[^*/]+" | any;
        }
        mode string {
            Text(&'s str) = r#"[^"\\{]+"#;
            Text(&'s str) = r#"\\["\\{n]"# => |lex| if lex.slice() == r"\n" { "\n" } else { &lex.slice()[1..] };
            Hole = "{" push main;
            Quote = '"' pop;
        }
    }
}

/// How deep expressions may nest, since the interpreter recurses.
const MOST_DEPTH: usize = 200;

#[derive(Clone)]
enum Value {
    Number(f64),
    Text(String),
}

impl Value {
    fn into_text(self) -> String {
        match self {
            Value::Number(number) => number.to_string(),
            Value::Text(text) => text,
        }
    }
}

/// `message` with the line of the lexer's current token, and carets under that.
fn shown<'s>(lexer: &Lexer<'s, Token<'s>>, message: &str) -> String {
    let (line, column): (usize, usize) = lexer.line_column();
    let text: &str = lexer.source().lines().nth(line - 1).unwrap_or_default();
    let carets: String = "^".repeat(lexer.slice().lines().next().map_or(1, |first| first.chars().count().max(1)));
    format!("{line}:{column}: {message}\n  {text}\n  {}{carets}", " ".repeat(column - 1))
}

/// Runs statements as it parses them.
struct Interpreter<'s> {
    lexer: Lexer<'s, Token<'s>>,
    /// The lexer's current token, which has not been used yet.
    token: Option<Token<'s>>,
    variables: HashMap<&'s str, Value>,
}

impl<'s> Interpreter<'s> {
    /// What `source` prints.
    fn run(source: &'s str) -> Result<String, String> {
        let mut state = Interpreter { lexer: Token::lexer(source), token: None, variables: HashMap::new() };
        let mut output: String = String::new();
        state.advance()?;
        while state.token.is_some() {
            if state.eat(Token::Print)? {
                output += &(state.expression(0, 0)?.into_text() + "\n");
            } else {
                state.expect(Token::Let, "`let` or `print`")?;
                let Some(Token::Name(name)) = state.token else { return Err(shown(&state.lexer, "expected a name")) };
                state.advance()?;
                state.expect(Token::Mark("="), "`=`")?;
                let value: Value = state.expression(0, 0)?;
                state.variables.insert(name, value);
            }
            state.expect(Token::Mark(";"), "`;`")?;
        }
        Ok(output)
    }

    fn advance(&mut self) -> Result<(), String> {
        self.token = self.lexer.next().transpose().map_err(|error| shown(&self.lexer, &error.to_string()))?;
        match self.lexer.mode() {
            open if self.token.is_none() && open != "main" => {
                Err(shown(&self.lexer, &format!("a {open} is not closed")))
            }
            _ => Ok(()),
        }
    }

    fn eat(&mut self, wanted: Token<'s>) -> Result<bool, String> {
        if self.token == Some(wanted) { self.advance().map(|()| true) } else { Ok(false) }
    }

    fn expect(&mut self, wanted: Token<'s>, what: &str) -> Result<(), String> {
        if self.eat(wanted)? { Ok(()) } else { Err(shown(&self.lexer, &format!("expected {what}"))) }
    }

    /// Operands joined by the operators of this `level` or a tighter one.
    fn expression(&mut self, level: usize, depth: usize) -> Result<Value, String> {
        let Some(operators) = [["+", "-"], ["*", "/"]].get(level) else { return self.operand(depth) };
        let mut value: Value = self.expression(level + 1, depth)?;
        while let Some(Token::Mark(operator)) = self.token
            && operators.contains(&operator)
        {
            let at_operator: Lexer<'s, Token<'s>> = self.lexer.clone();
            self.advance()?;
            let (Value::Number(left), Value::Number(right)) = (value, self.expression(level + 1, depth)?) else {
                return Err(shown(&at_operator, "this takes two numbers"));
            };
            value = Value::Number(match operator {
                "+" => left + right,
                "-" => left - right,
                "*" => left * right,
                _ => left / right,
            });
        }
        Ok(value)
    }

    /// Each arm stops at the operand's last token.
    fn operand(&mut self, depth: usize) -> Result<Value, String> {
        let value: Value = match self.token {
            _ if depth > MOST_DEPTH => return Err(shown(&self.lexer, "this nests too deeply")),
            Some(Token::Number(number)) => Value::Number(number),
            Some(Token::Name(name)) => {
                self.variables.get(name).ok_or_else(|| shown(&self.lexer, "this has no value"))?.clone()
            }
            Some(Token::Mark("(")) => self.enclosed(")", depth)?,
            Some(Token::Quote) => {
                let mut text: String = String::new();
                loop {
                    self.advance()?;
                    match self.token {
                        Some(Token::Text(part)) => text += part,
                        Some(Token::Hole) => text += &self.enclosed("}", depth)?.into_text(),
                        _ => break Value::Text(text),
                    }
                }
            }
            _ => return Err(shown(&self.lexer, "expected a value")),
        };
        self.advance().map(|()| value)
    }

    fn enclosed(&mut self, close: &'s str, depth: usize) -> Result<Value, String> {
        self.advance()?;
        let value: Value = self.expression(0, depth + 1)?;
        if self.token == Some(Token::Mark(close)) {
            Ok(value)
        } else {
            Err(shown(&self.lexer, &format!("expected `{close}`")))
        }
    }
}

const SAMPLE: &str = r#"
/* Comments /* nest */ here. */
let größe = 1_000.5 * 2;
let letter = "\{x}";
print "twice {größe} is {größe * (1 + 1)}, {"and {letter} is text"}";
"#;

fn main() -> ExitCode {
    let read = |path: String| std::fs::read_to_string(&path).map_err(|error| format!("cannot read {path}: {error}"));
    let source: Result<String, String> = std::env::args().nth(1).map_or(Ok(SAMPLE.to_owned()), read);
    match source.and_then(|source| Interpreter::run(&source)) {
        Ok(output) => {
            print!("{output}");
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("{error}");
            ExitCode::FAILURE
        }
    }
}

#[test]
fn the_sample_runs() {
    assert_eq!(Interpreter::run(SAMPLE).unwrap(), "twice 2001 is 4002, and {x} is text\n");
}

#[test]
fn errors_show_their_place() {
    let error = |source: &str| Interpreter::run(source).unwrap_err();
    assert_eq!(error("\nprint \"é{oops}\";"), "2:10: this has no value\n  print \"é{oops}\";\n           ^^^^");
    assert!(error("print 1 ? 2;").starts_with("1:9: no token starts here"));
    assert!(error("print \"a\" * 2;").starts_with("1:11: this takes two numbers"));
    assert!(error("/* /* */").starts_with("1:9: a comment is not closed"));
    assert!(error("print 1};").starts_with("1:8: this token closes something that is not open"));
}
