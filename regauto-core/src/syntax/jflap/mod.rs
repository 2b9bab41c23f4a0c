//! JFLAP's `.jff` files: finite automata, Mealy and Moore machines, grammars and expressions.

mod machine;
mod xml;

use xml::Element;

use super::text::with_line_feeds;
use super::textbook;
use crate::alphabet::{Alphabet, SymbolSet};
use crate::error::{Error, ErrorKind, Result};
use crate::limits::check_letters;
use crate::model::expr::Expr;
use crate::model::form::{Form, Grammar, Item, Letter, Reading, Rule, Warnings};
use crate::util::{Interner, PushAll};

/// Reads the text of a JFLAP file.
///
/// A label of several symbols is a string and `[0-9]` a range, as in JFLAP. One that looks like a list or an expression
/// gets a warning. Every state of a Mealy or Moore machine accepts, unless some are marked final.
///
/// ```
/// use regauto_core::{Alphabet, Form, read_jflap};
///
/// let file = "<structure><type>re</type><expression>(a+b)*</expression></structure>";
/// assert!(matches!(read_jflap(file, Alphabet::Unicode)?.form, Form::Expression(_)));
/// # Ok::<(), regauto_core::Error>(())
/// ```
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
    let mut file: File<'_> = File { text, alphabet, warnings: Warnings::default(), is_ours: is_ours(text) };
    let form: Form = match kind.text.trim() {
        kind @ ("fa" | "mealy" | "moore") => Form::Automaton(machine::read(&root, kind, &mut file)?),
        "grammar" => Form::Grammar(grammar(&root, &mut file)?),
        "re" => Form::Expression(regular_expression(&root, &mut file)?),
        "pda" => return Err(refused("a pushdown automaton")),
        "turing" | "turingbb" => return Err(refused("a Turing machine")),
        "lsystem" => return Err(refused("an L-system")),
        other => return Err(refused(&format!("a `{other}`"))),
    };
    Ok(file.warnings.about(form))
}

/// The meaning of a JFLAP file for the macro, which gets the lesser warnings and takes the others for errors.
pub fn expression(text: &str, alphabet: Alphabet, warnings: &mut Vec<Error>) -> Result<Expr> {
    let reading: Reading = read(text, alphabet)?;
    reading.check(warnings)?;
    reading.form.meaning()
}

/// How each file that this crate writes begins. JFLAP puts a comment after the declaration.
pub(crate) const PROLOGUE: &str = "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n<structure>\n\t<type>";

fn is_ours(text: &str) -> bool {
    with_line_feeds(text.get(..2 * PROLOGUE.len()).unwrap_or(text)).starts_with(PROLOGUE) && !text.contains("<!--")
}

struct File<'t> {
    text: &'t str,
    alphabet: Alphabet,
    warnings: Warnings,
    /// Whether this crate wrote it, so that each symbol in it is meant.
    is_ours: bool,
}

impl File<'_> {
    fn warn(&mut self, place: &Element<'_>, is_grave: bool, message: &str, help: &str) {
        self.warnings.add(is_grave, || Error::invalid(message).in_text(self.text, place.range.clone()).help(help));
    }
}

/// The text of a label or a right side. JFLAP leaves ε empty and shows that as λ. A typed `λ` is a letter to it,
/// but the files of courses have it for ε.
fn without_lambda<'e>(element: Option<&'e Element<'_>>) -> &'e str {
    element
        .map(|element| &*element.text)
        .filter(|text| !matches!(text.trim(), "λ" | "ε" | "ϵ" | "Λ"))
        .unwrap_or_default()
}

/// In JFLAP each capital letter is a nonterminal, and the first rule starts.
fn grammar(root: &Element<'_>, file: &mut File<'_>) -> Result<Grammar> {
    let (text, alphabet): (&str, Alphabet) = (file.text, file.alphabet);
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
        let written: &str = without_lambda(production.child("right"));
        let place: &Element<'_> = production.child("right").unwrap_or(production);
        if written.trim_matches('|').contains('|') {
            let message: String = format!("the `|` in `{written}` is read as a terminal, as in JFLAP");
            file.warn(place, true, &message, "give each alternative a rule of its own");
        } else if written.contains(' ') && !file.is_ours {
            file.warn(place, false, SPACE, "leave it out unless the words hold one");
        }
        let mut right: Vec<Item> = Vec::new();
        for c in written.chars() {
            if !c.is_uppercase() {
                let symbols = alphabet.symbols(&c.to_string()).into_iter();
                right.push_all(symbols.map(|symbol| Item::Terminal(Letter::new(SymbolSet::single(symbol)))));
                continue;
            }
            let known: usize = names.values().len();
            let number: usize = names.intern(&c.to_string()) as usize;
            if number == known {
                file.warn(
                    place,
                    true,
                    &format!("`{c}` has no rule, so it derives nothing"),
                    "in JFLAP each capital is a nonterminal",
                );
            }
            right.push(Item::Nonterminal(number));
        }
        rules.push(Rule { left, right });
    }
    if names.values().is_empty() {
        names.intern(&"S".to_owned());
    }
    Ok(Grammar::new(names.values().to_vec(), rules))
}

const SPACE: &str = "a space here is read as a symbol, as in JFLAP";

/// JFLAP's expressions have `+`, `*`, parentheses, `!` for ε and `ø` for ∅. Every other character is a symbol.
fn regular_expression(root: &Element<'_>, file: &mut File<'_>) -> Result<Expr> {
    let Some(element) = root.child("expression") else { return Ok(Expr::epsilon()) };
    // Space around a line end comes from laying the XML out.
    let is_laid_out: bool = element.text.contains(['\n', '\r']);
    let written: String =
        if is_laid_out { element.text.lines().map(str::trim).collect() } else { element.text.clone() };
    if written.contains(' ') {
        file.warn(element, false, SPACE, "leave it out unless the words hold one");
    }
    // The first release wrote `ø` for the letter. Since then it is written only for ∅, with a comment.
    if file.is_ours && written.contains('ø') {
        let help: &str = "write the file again, which gives an automaton; or write `∅` for the empty language";
        file.warn(element, false, "`ø` is read as the letter that regauto wrote, and is JFLAP's empty set", help);
    }
    let mut respelt: String = String::new();
    for c in written.chars() {
        match c {
            '!' | 'λ' | 'ε' => respelt.push('ε'),
            'ø' if !file.is_ours => respelt.push('∅'),
            '+' | '*' | '(' | ')' | '∅' => respelt.push(c),
            _ if c.is_ascii_alphanumeric() => respelt.push(c),
            // Escaped brackets could be taken for LaTeX.
            _ if c.is_ascii_punctuation() && !"[]{}".contains(c) => respelt.extend(['\\', c]),
            _ => respelt.extend(c.escape_unicode()),
        }
    }
    textbook::read(if respelt.is_empty() { "ε" } else { &respelt }, file.alphabet)?.form.meaning()
}
