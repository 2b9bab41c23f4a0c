//! Errors for what a user of `logos` would write, each saying what to write here.

use crate::error::{Error, Place};
use crate::syntax::items::{Attributes, Cursor, Delimiter, Literal, Name, TokenKind};
use crate::syntax::pattern::raw_string;
use crate::util::PushAll;

/// The error for an attribute of `logos` on the lexer itself, if `name` is one.
pub fn foreign_attribute(name: &str, place: Place) -> Option<Error> {
    matches!(name, "logos" | "skip" | "extras" | "error").then(|| {
        Error::invalid(format!("a lexer takes no `#[{name}]`: its settings are statements inside the braces"))
            .help("write `skip r\"\\s+\";`, `type Extras = State;` or `type Error = MyError;`")
            .help("a subpattern is a `let` beside the lexer, and `#[bytes]` lexes `[u8]`")
            .at(place)
    })
}

/// Takes the attributes of `logos` out of `attributes`, which start at `cursor` and stand on the
/// variant `name`, and returns an error for each.
pub(super) fn rule_attributes(mut cursor: Cursor<'_>, name: Option<&str>, attributes: &mut Attributes) -> Vec<Error> {
    let mut errors: Vec<Error> = Vec::new();
    loop {
        let start: Place = cursor.place();
        let Some(mut inner) = cursor.eat("#").then(|| cursor.eat_group(Delimiter::Brackets)).flatten() else { break };
        let (word, place): (&str, Place) = (inner.word(0).unwrap_or_default(), cursor.since(start));
        inner.advance();
        let error: Option<Error> = match word {
            "token" | "regex" => {
                let rule: String = as_rule(name.unwrap_or("Name"), word, inner.eat_group(Delimiter::Parentheses));
                Some(
                    Error::invalid(format!("a rule is written after its token, not in `#[{word}]`"))
                        .help(rule)
                        .at(place),
                )
            }
            "error" | "end" => Some(
                Error::invalid(format!("there is no `#[{word}]` token"))
                    .help("where no rule matches the lexer yields an `Err`, and at the end `None`")
                    .at(place),
            ),
            _ => foreign_attribute(word, place),
        };
        attributes.passed_on.retain(|&(_, other)| error.is_none() || other != place);
        errors.push_all(error);
    }
    errors
}

/// The advice for `#[token(arguments)]` or `#[regex(arguments)]`.
fn as_rule(name: &str, attribute: &str, arguments: Option<Cursor<'_>>) -> String {
    let expression: String = match arguments.and_then(|arguments| arguments.peek(0)) {
        Some(TokenKind::Literal(Literal::Text(text) | Literal::Raw(text))) if attribute == "token" => {
            format!("{text:?}")
        }
        Some(TokenKind::Literal(Literal::Text(text) | Literal::Raw(text))) => raw_string(text),
        _ => (if attribute == "token" { "\"…\"" } else { "r\"…\"" }).to_owned(),
    };
    let has = |wanted: fn(&TokenKind) -> bool| {
        arguments.is_some_and(|all| all.rest().iter().any(|token| wanted(&token.kind)))
    };
    if has(|kind| matches!(kind, TokenKind::Word(word) if word == "skip")) {
        format!("write `skip {expression};`")
    } else if has(|kind| matches!(kind, TokenKind::Punct('|'))) {
        format!("write `{name}(…) = {expression} => |lex| …;`")
    } else {
        format!("write `{name} = {expression};`")
    }
}

/// The error for `extras = …` and `error = …`, where `name` has been read.
pub(super) fn setting(name: &Name, cursor: Cursor<'_>) -> Option<Error> {
    let meant: &str = [("extras", "Extras"), ("error", "Error")].iter().find(|(word, _)| *word == name.text)?.1;
    cursor.at("=").then(|| {
        Error::syntax(format!("`{}` is set as a type", name.text))
            .help(format!("write `type {meant} = …;`"))
            .at(name.place)
    })
}

/// The error for an argument of `#[regex]` that follows a rule's expression.
pub(super) fn option(mut cursor: Cursor<'_>) -> Option<Error> {
    let after_comma: bool = cursor.eat(",");
    let (message, advice): (&str, &str) = match cursor.word(0) {
        Some("priority") => (
            "rules have no priorities: the longest match wins, and a tie goes to the earlier rule",
            "remove this, and put the rule that should win a tie first",
        ),
        Some("ignore") => ("a rule takes no options", "write `ignore_case(\"text\")`, or `(?i)` in a pattern"),
        Some("allow_greedy") => ("a rule takes no options", "remove this: lexing takes linear time with any pattern"),
        Some("callback") => ("a callback follows `=>`", "write `=> |lex| …`"),
        None if after_comma && cursor.at("|") => ("a callback follows `=>`", "write `=> |lex| …`"),
        _ => return None,
    };
    Some(Error::syntax(message).help(advice).at(cursor.place()))
}

/// The error for a closure right after the expression of `rule`, where it would read as a union.
pub(super) fn closure_without_arrow(mut rule: Cursor<'_>) -> Option<Error> {
    while !rule.is_empty() && !rule.at("=>") && !rule.at(",") {
        let (start, mut ahead): (Place, Cursor<'_>) = (rule.place(), rule);
        if ahead.eat("|") && ["lex", "lexer", "_"].iter().any(|name| ahead.eat_word(name)) && ahead.eat("|") {
            return Some(Error::syntax("a callback follows `=>`").help("write `=> |lex| …`").at(ahead.since(start)));
        }
        rule.advance();
    }
    None
}
