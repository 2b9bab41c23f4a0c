//! JFLAP's `.jff` files: finite automata, Mealy and Moore machines, grammars and expressions.

mod machine;
mod xml;

use xml::Element;

use super::textbook;
use crate::alphabet::{Alphabet, SymbolSet};
use crate::error::{Error, ErrorKind, Result};
use crate::limits::check_letters;
use crate::model::expr::Expr;
use crate::model::form::{Form, Grammar, Item, Letter, Reading, Rule};
use crate::util::Interner;

/// Reads the text of a JFLAP file.
///
/// A label of several symbols is a string, as in JFLAP. One that looks like a list or an expression
/// gets a warning. Every state of a Mealy or Moore machine accepts, unless some are marked final.
///
/// # Errors
/// If the text is not a JFLAP file, or holds a machine that is not finite.
pub fn read(text: &str, alphabet: Alphabet) -> Result<Reading> {
    let text: &str = text.trim_start_matches('\u{FEFF}').trim_start();
    let root: Element<'_> = xml::parse(text)?;
    let Some(kind) = root.child("type") else {
        return Err(Error::syntax("this is not a JFLAP file: it has no `<type>`").in_text(text, root.range));
    };
    let refused = |what: &str| {
        Error::new(ErrorKind::NotRegular, format!("this JFLAP file holds {what}"))
            .in_text(text, kind.range.clone())
            .help("only finite automata, Mealy and Moore machines, grammars and regular expressions can be read")
    };
    let mut warnings: Vec<Error> = Vec::new();
    let form: Form = match kind.text.trim() {
        kind @ ("fa" | "mealy" | "moore") => {
            Form::Automaton(machine::read(text, &root, kind, alphabet, &mut warnings)?)
        }
        "grammar" => Form::Grammar(grammar(text, &root, alphabet, &mut warnings)?),
        "re" => Form::Expression(regular_expression(root.text_of("expression"), alphabet)?),
        "pda" => return Err(refused("a pushdown automaton")),
        "turing" | "turingbb" => return Err(refused("a Turing machine")),
        "lsystem" => return Err(refused("an L-system")),
        other => return Err(refused(&format!("a `{other}`"))),
    };
    Ok(Reading { form, warnings })
}

/// The meaning of a JFLAP file, where a warning is an error.
pub fn expression(text: &str, alphabet: Alphabet) -> Result<Expr> {
    read(text, alphabet)?.strict_meaning()
}

/// In JFLAP each capital letter is a nonterminal, and the first rule starts.
fn grammar(text: &str, root: &Element<'_>, alphabet: Alphabet, warnings: &mut Vec<Error>) -> Result<Grammar> {
    let mut names: Interner<String> = Interner::default();
    let mut productions: Vec<(usize, &Element<'_>)> = Vec::new();
    for production in root.children("production") {
        let left: &str = production.text_of("left").trim();
        if left.chars().count() != 1 || !left.starts_with(char::is_uppercase) {
            return Err(Error::new(
                ErrorKind::NotRegular,
                format!("the left side `{left}` is not one nonterminal, so the grammar is not regular"),
            )
            .in_text(text, production.child("left").unwrap_or(production).range.clone()));
        }
        productions.push((names.intern(&left.to_owned()) as usize, production));
    }
    check_letters(productions.iter().map(|(_, production)| production.text_of("right").len()).sum())?;
    let mut rules: Vec<Rule> = Vec::new();
    for (left, production) in productions {
        let written: &str = machine::without_lambda(production.text_of("right"));
        let mut warn = |warning: Error| {
            if warnings.len() < Reading::MAX_WARNINGS {
                warnings.push(warning.in_text(text, production.child("right").unwrap_or(production).range.clone()));
            }
        };
        if written.trim_matches('|').contains('|') {
            warn(
                Error::invalid(format!("the `|` in `{written}` is read as a terminal, as in JFLAP"))
                    .help("give each alternative a rule of its own"),
            );
        }
        let mut right: Vec<Item> = Vec::new();
        for c in written.chars() {
            if !c.is_uppercase() {
                let symbols = alphabet.symbols(&c.to_string()).into_iter();
                right.extend(symbols.map(|symbol| Item::Terminal(Letter::new(SymbolSet::single(symbol)))));
                continue;
            }
            let known: usize = names.values().len();
            let number: usize = names.intern(&c.to_string()) as usize;
            if number == known {
                warn(Error::invalid(format!("`{c}` has no rule, so it derives nothing")));
            }
            right.push(Item::Nonterminal(number));
        }
        rules.push(Rule { left, right });
    }
    if names.values().is_empty() {
        names.intern(&"S".to_owned());
    }
    Ok(Grammar { names: names.values().to_vec(), rules })
}

/// JFLAP's expressions have `+`, `*`, parentheses and `!` for ε. Every other character is a symbol.
fn regular_expression(written: &str, alphabet: Alphabet) -> Result<Expr> {
    let mut respelt: String = String::new();
    for c in written.trim().chars() {
        match c {
            '!' | 'λ' | 'ε' => respelt.push('ε'),
            '+' | '*' | '(' | ')' | '∅' => respelt.push(c),
            _ if c.is_ascii_alphanumeric() => respelt.push(c),
            _ if c.is_ascii_punctuation() => respelt.extend(['\\', c]),
            _ if c.is_whitespace() => {}
            _ => respelt.extend(c.escape_unicode()),
        }
    }
    textbook::read(if respelt.is_empty() { "ε" } else { &respelt }, alphabet)?.form.meaning()
}
