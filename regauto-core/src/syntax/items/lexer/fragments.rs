//! Finding where pieces of Rust end without parsing them, and where the next rule plainly begins.

use std::cell::RefCell;

use super::Payload;
use crate::error::{Error, Place, Result};
use crate::syntax::items::Variables;
use crate::syntax::items::types::primitive_pattern;
use crate::syntax::items::{Cursor, Delimiter, Generics, Literal, Name, Parameter, Token, TokenKind};
use crate::util::PushAll;

/// Whether a statement of a lexer plainly starts here.
pub(super) fn at_rule(mut cursor: Cursor<'_>) -> bool {
    match (cursor.word(0), cursor.peek(1), cursor.peek(2)) {
        (None, Some(TokenKind::Group(Delimiter::Brackets, _)), _) => cursor.at("#"),
        (None, ..) => false,
        (Some("skip"), Some(TokenKind::Literal(_)), _) | (Some("type"), Some(TokenKind::Word(_)), _) => true,
        (Some("mode"), Some(TokenKind::Word(_)), Some(TokenKind::Group(Delimiter::Braces, _))) => true,
        (Some(word), ..) => {
            cursor.advance();
            cursor.eat_group(Delimiter::Parentheses).or_else(|| cursor.eat_group(Delimiter::Braces));
            word.starts_with(char::is_uppercase) && cursor.at("=") && !cursor.at("==") && !cursor.at("=>")
        }
    }
}

/// How many tokens are left in this statement, even if its `;` is missing or a comma.
pub(super) fn rule_length(mut cursor: Cursor<'_>) -> usize {
    let mut length: usize = 0;
    // After punctuation or `let`, a name and `=` are Rust, as in `dyn Iterator<Item = u8>` and `if let Some(x) = y`.
    let mut after_operand: bool = false;
    loop {
        let mut next: Cursor<'_> = cursor;
        let ends_at_comma: bool = next.eat(",") && (next.is_empty() || at_rule(next));
        if cursor.at(";") || ends_at_comma || after_operand && at_rule(cursor) {
            return length;
        }
        let Some(token) = cursor.advance() else { return length };
        after_operand = match &token.kind {
            TokenKind::Punct(mark) => matches!(mark, '*' | '+' | '?'),
            kind => !matches!(kind, TokenKind::Word(word) if word == "let"),
        };
        length += 1;
    }
}

/// Passes the rest of a faulty statement.
pub(super) fn pass_statement(cursor: &mut Cursor<'_>) {
    if !at_rule(*cursor) {
        for _ in 0..rule_length(*cursor) {
            cursor.advance();
        }
        cursor.eat(",");
    }
}

/// Takes Rust up to the end of the statement or a change of mode. `what` names it in the error.
pub(super) fn rust(cursor: &mut Cursor<'_>, what: &str) -> Result<Place> {
    let tokens: &[Token] = &cursor.rest()[..rule_length(*cursor)];
    let is =
        |token: &Token, words: &[&str]| matches!(&token.kind, TokenKind::Word(word) if words.contains(&word.as_str()));
    let ends_operand = |token: &Token| !matches!(token.kind, TokenKind::Punct(mark) if mark != '?');
    let length: usize = match tokens {
        [.., last, pop] if ends_operand(last) && is(pop, &["pop"]) => tokens.len() - 1,
        [.., last, verb, Token { kind: TokenKind::Word(_), .. }]
            if ends_operand(last) && is(verb, &["push", "switch"]) =>
        {
            tokens.len() - 2
        }
        _ => tokens.len(),
    };
    let changes_mode: bool = matches!(tokens, [verb, Token { kind: TokenKind::Word(_), .. }] if is(verb, &["push", "switch"]))
        || matches!(tokens, [pop] if is(pop, &["pop"]));
    if changes_mode {
        return Err(cursor.expected(what).help("a change of mode needs no `=>`: `Quote = '\"' push string;`"));
    }
    if length == 0 {
        return Err(cursor.expected(what));
    }
    let start: Place = cursor.place();
    for _ in 0..length {
        cursor.advance();
    }
    Ok(cursor.since(start))
}

/// Takes the fields of a variant, if they come next. A lifetime that they use and the lexer lacks is
/// reported, and becomes the lexer's.
pub(super) fn payload(cursor: &mut Cursor<'_>, generics: &mut Generics, errors: &mut Vec<Error>) -> Option<Payload> {
    let Some(Token { kind: TokenKind::Group(delimiter @ (Delimiter::Parentheses | Delimiter::Braces), field), place }) =
        cursor.rest().first()
    else {
        return None;
    };
    cursor.advance();
    let mut after_first: Cursor<'_> = cursor.over(field, *place);
    after_first.rust_type(",");
    after_first.eat(",");
    let fault: Option<Error> = if field.is_empty() {
        Some(Error::syntax("a token with brackets needs a field in them").help("leave them out").at(*place))
    } else {
        check_lifetimes(field, generics).err()
    };
    let faulty: bool = fault.is_some();
    errors.push_all(fault);
    let (spelling, is_single): (String, bool) =
        (spelling(field).replace("#[doc=…]", ""), *delimiter == Delimiter::Parentheses && after_first.is_empty());
    let takes_groups: bool = !is_single || spelling.contains("#[parse") || is_never_from_text(&spelling);
    Some(Payload { place: *place, is_single, takes_groups, fields: None, spelling, faulty })
}

/// Whether the type with this `spelling` is a primitive one, or an `Option` or a `Vec` of that, which no crate can make `From`
/// a token's text.
fn is_never_from_text(spelling: &str) -> bool {
    let own: &str = spelling.trim_end_matches(',');
    let inside = |wrapper: &str| own.strip_prefix(wrapper)?.strip_suffix('>');
    primitive_pattern(inside("Option<").or(inside("Vec<").filter(|&element| element != "u8")).unwrap_or(own)).is_some()
}

fn check_lifetimes(field: &[Token], declared: &mut Generics) -> Result<()> {
    let none_read: RefCell<Variables> = RefCell::default();
    let mut cursor: Cursor<'_> = Cursor::new(field, &none_read);
    while let Some(token) = cursor.advance() {
        match &token.kind {
            // Function types have lifetimes of their own.
            TokenKind::Word(word) if matches!(word.as_str(), "fn" | "for" | "Fn" | "FnMut" | "FnOnce") => break,
            TokenKind::Group(_, inner) => check_lifetimes(inner, declared)?,
            TokenKind::Punct('&') if !cursor.at("'") => {
                let name: &str = declared.lifetimes().next().map_or("s", |own| &own.name.text);
                return Err(Error::invalid("a reference in a token needs the lifetime of the source")
                    .help(format!("write `lexer Token<'{name}> {{ Name(&'{name} str) = …; }}`"))
                    .at(token.place));
            }
            TokenKind::Punct('\'') if cursor.word(0) != Some("static") => {
                let used: Name = cursor.name("a lifetime")?;
                let error: Error = Error::invalid(format!("the lexer has no lifetime `'{}`", used.text))
                    .at(token.place.to(used.place));
                if declared.lifetimes().any(|own| own.name.text == used.text) {
                    continue;
                }
                if let Some(source) = declared.lifetimes().next() {
                    return Err(error.help(format!("its source lives for `{}`", source.spelling())));
                }
                let advice: String = format!("declare it after the name: `lexer Token<'{}> {{ … }}`", used.text);
                declared.parameters.insert(0, Parameter::lifetime(used));
                return Err(error.help(advice));
            }
            _ => {}
        }
    }
    Ok(())
}

/// How often `name`, a word or a lifetime, stands in a [`spelling`].
pub(super) fn mentions(spelling: &str, name: &str) -> usize {
    let spaced: String = spelling.replace('\'', " '");
    spaced.split(|c: char| !c.is_alphanumeric() && !matches!(c, '_' | '\'')).filter(|word| *word == name).count()
}

/// Whether the type with this [`spelling`] may have the lifetime of the source, also by way of `Self` or a macro.
pub(super) fn may_borrow(spelling: &str) -> bool {
    spelling.replace("'static", "").contains(['\'', '!']) || mentions(spelling, "Self") > 0
}

/// Takes the value of `Name = 3;`, if a number comes next that is no expression to match.
pub(super) fn discriminant(cursor: &mut Cursor<'_>) -> Option<Place> {
    let tokens: &[Token] = &cursor.rest()[..rule_length(*cursor)];
    let is_text = |token: &Token| matches!(&token.kind, TokenKind::Literal(literal) if literal.bytes().is_some());
    let is_number: bool =
        cursor.at("-") || matches!(cursor.peek(0), Some(TokenKind::Literal(Literal::Integer(_) | Literal::Other)));
    let has_arrow: bool = tokens.windows(2).any(|two| cursor.over(two, two[0].place).at("=>"));
    (is_number && !has_arrow && !tokens.iter().any(is_text)).then(|| rust(cursor, "a number").ok()).flatten()
}

pub(super) fn spelling(tokens: &[Token]) -> String {
    let mut text: String = String::new();
    for token in tokens {
        match &token.kind {
            TokenKind::Word(word) if text.ends_with(|c: char| c.is_alphanumeric() || c == '_') => {
                text += &format!(" {word}")
            }
            TokenKind::Word(word) => text += word,
            TokenKind::Punct(mark) => text.push(*mark),
            TokenKind::Literal(Literal::Integer(number)) => text += &number.to_string(),
            TokenKind::Literal(_) => text.push('…'),
            TokenKind::Group(Delimiter::Brackets, inner) => text += &format!("[{}]", spelling(inner)),
            TokenKind::Group(_, inner) => text += &format!("({})", spelling(inner)),
        }
    }
    text
}
