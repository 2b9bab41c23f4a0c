//! LaTeX, respelt as what it prints.
//!
//! `\(`, `$`, `\{` and `\t` also spell plain symbols, and printed results are full of them. So nothing
//! is respelt without a mark that the printer never writes, and only inside a formula is all of it LaTeX.

mod commands;
mod survey;

use commands::{FONTS, SIGNS, argument, command, lists_name, starts_arrow, step};
use survey::{Formula, Survey, survey};

use crate::error::{Error, Result};
use crate::limits::check_slow_text;

/// A text without its LaTeX.
pub(super) struct Respelt {
    pub text: String,
    /// Offsets of the new text, each with its offset in the old one. Between two, the texts are the same.
    pub shifts: Vec<(u32, u32)>,
}

/// `text` without its LaTeX, if it has any.
pub(super) fn respell(text: &str) -> Result<Option<Respelt>> {
    if !text.contains(['\\', '$']) && !text.contains("_{") {
        return Ok(None);
    }
    let found: Survey = survey(text);
    let is_needed: bool = found.needs_respelling();
    let Survey { formulas, has_commands, has_subscripts, has_formula, .. } = found;
    if !has_commands && !has_subscripts && !has_formula {
        return Ok(None);
    }
    if let Err(error) = check_slow_text("this text with LaTeX", text.len()) {
        return if is_needed { Err(error.help("write the signs that it prints")) } else { Ok(None) };
    }
    let mut writer: Writer<'_> = Writer { text, has_subscripts, ..Writer::default() };
    for Formula { whole, delimiter } in formulas.into_iter().filter(|_| has_formula) {
        writer.up_to(whole.start, false)?;
        writer.replace(delimiter, "");
        writer.up_to(whole.end - delimiter, true)?;
        writer.replace(delimiter, "");
    }
    writer.up_to(text.len(), false)?;
    Ok(Some(Respelt { text: writer.out, shifts: writer.shifts }))
}

#[derive(Default)]
struct Writer<'t> {
    text: &'t str,
    at: usize,
    out: String,
    shifts: Vec<(u32, u32)>,
    has_subscripts: bool,
    /// For each open environment, whether it is a table.
    environments: Vec<bool>,
    /// What the closing brace of each open group becomes.
    groups: Vec<&'static str>,
    line: Line,
}

/// What holds for the line that is being written.
#[derive(Default)]
struct Line {
    end: usize,
    /// Whether it was cut out of a formula.
    is_formula: bool,
    has_set: bool,
    /// Whether the right side of a rule has begun, where braces are no sets.
    in_rule: bool,
    terminal_braces: usize,
}

impl Writer<'_> {
    fn replace(&mut self, length: usize, with: &str) {
        self.out += with;
        self.at += length;
        if length != with.len() {
            self.shifts.push((self.out.len() as u32, self.at as u32));
        }
    }

    fn up_to(&mut self, end: usize, in_formula: bool) -> Result<()> {
        while self.at < end {
            if self.at >= self.line.end {
                let line: &str = self.text[self.at..].split_inclusive('\n').next().unwrap_or_default();
                self.line = Line {
                    end: self.at + line.len(),
                    is_formula: ["\\to ", "\\rightarrow", "&="].iter().any(|sign| line.contains(sign)),
                    has_set: line.contains("\\{") && line.contains("\\}"),
                    ..Line::default()
                };
            }
            let rest: &str = &self.text[self.at..end];
            let is_table: bool = self.environments.last() == Some(&true);
            let is_enclosed: bool = in_formula || !self.environments.is_empty();
            if !is_table && !self.line.in_rule && starts_arrow(rest) {
                self.line.in_rule =
                    self.out.trim_end_matches(' ').ends_with(|c: char| c.is_alphanumeric() || "'>".contains(c));
            }
            match command(rest) {
                Some(name) => self.command(name, &rest[1 + name.len()..]),
                None if is_enclosed
                    && matches!(rest.as_bytes(), [b'\\', b'a'..=b'z' | b'A'..=b'Z', b'a'..=b'z', ..]) =>
                {
                    let length: usize = 1 + rest[1..].bytes().take(40).take_while(u8::is_ascii_alphabetic).count();
                    return Err(Error::syntax(format!("the LaTeX command `{}` has no meaning here", &rest[..length]))
                        .in_text(self.text, self.at..self.at + length)
                        .help("write the sign that it prints, or leave it out"));
                }
                None => self.sign(rest, is_enclosed || self.line.is_formula, is_table),
            }
        }
        Ok(())
    }

    fn command(&mut self, name: &str, after: &str) {
        let length: usize = 1 + name.len();
        match (name, argument(after)) {
            ("begin", Some(kind)) => {
                let is_table: bool = kind.contains("array}") && !kind.contains("eqn") || kind.contains("tabular");
                let columns: &str = argument(&after[kind.len()..]).filter(|_| is_table).unwrap_or_default();
                // An array with arrows between its columns lines up rules.
                let first_row: &str = &after[..after.char_indices().nth(200).map_or(after.len(), |(at, _)| at)];
                let first_row: &str = first_row.split("\\\\").next().unwrap_or_default();
                let aligns: bool =
                    first_row.split('&').skip(1).any(|cell| starts_arrow(cell.trim()) || cell.trim() == "=");
                self.environments.push(is_table && !aligns);
                self.replace(length + kind.len() + columns.len(), "");
            }
            ("end" | "tag" | "label", Some(inner)) => {
                self.environments.truncate(self.environments.len().saturating_sub(usize::from(name == "end")));
                self.replace(length + inner.len(), "");
            }
            ("xrightarrow", Some(_)) => self.open(length + 1, "--", "-->"),
            // Words that are set off from a formula are a remark on it.
            ("quad" | "qquad", _) if after.trim_start().starts_with("\\text{") => {
                let from: usize = after.len() - after.trim_start().len() + "\\text".len();
                self.replace(length + argument(&after[from..]).map_or(0, |remark| from + remark.len()), " ");
            }
            _ if lists_name(FONTS, name) && after.starts_with('{') => self.open(length + 1, "", ""),
            _ => {
                self.replace(length, SIGNS.iter().find(|(names, _)| lists_name(names, name)).map_or("", |sign| sign.1))
            }
        }
    }

    fn open(&mut self, length: usize, opening: &str, closing: &'static str) {
        self.groups.push(closing);
        self.replace(length, opening);
    }

    fn sign(&mut self, rest: &str, is_formula: bool, is_table: bool) {
        let has_sets: bool = is_formula || self.line.has_set;
        match rest.as_bytes() {
            [b'_', b'{', ..] if is_formula || self.has_subscripts => self.open(2, "_", " "),
            [b'{', ..] if is_formula && self.line.in_rule && !self.out.ends_with('^') => self.open(1, "", ""),
            [b'{', ..] => self.open(1, "{", "}"),
            [b'}', after @ ..] => match self.groups.pop().unwrap_or("}") {
                // Only a symbol has to be kept from joining the subscript.
                " " if !after.first().is_some_and(u8::is_ascii_alphanumeric) => self.replace(1, ""),
                closing => self.replace(1, closing),
            },
            [b'\\', b'{', ..] if self.line.in_rule => {
                self.line.terminal_braces += 1;
                self.replace(2, "\\{");
            }
            [b'\\', b'}', ..] if self.line.terminal_braces > 0 => {
                self.line.terminal_braces -= 1;
                self.replace(2, "\\}");
            }
            [b'\\', b'{' | b'}', ..] if has_sets => self.replace(2, &rest[1..2]),
            _ if !is_formula => self.replace(step(rest), &rest[..step(rest)]),
            [b'\\', b'\\', ..] => {
                self.line.in_rule = false;
                self.replace(2, "\n");
            }
            [b'\\', b',' | b';' | b':' | b'!' | b' ', ..] => self.replace(2, " "),
            [b'\\', b'|', ..] => self.replace(2, "|"),
            [b'&', ..] => self.replace(1, if is_table { "|" } else { " " }),
            [b'~', ..] => self.replace(1, " "),
            _ => match ["^\\prime", "^{\\prime}"].into_iter().find(|prime| rest.starts_with(prime)) {
                Some(prime) => self.replace(prime.len(), "'"),
                None => self.replace(step(rest), &rest[..step(rest)]),
            },
        }
    }
}
