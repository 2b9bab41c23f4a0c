//! Formats: literal text with a placeholder for each field.

use std::ops::Range;
use std::rc::Rc;

use super::fields::{Form, described};
use crate::alphabet::Alphabet;
use crate::error::{Error, Place, Result};
use crate::model::pattern::Pattern;
use crate::syntax::items::{Arity, FieldSyntax, VariantSyntax, primitive_pattern};
use crate::syntax::nearest;
use crate::syntax::pattern::{self, Mode};
use crate::util::Gather;

/// A format that has been read.
pub struct Placeholders {
    /// The number of each placeholder's field, and the text before it.
    fields: Vec<(usize, String)>,
    /// The text after the last.
    end: String,
}

impl Placeholders {
    /// Reads `format`, which is written at `place` and must name each field of `variant` once.
    pub fn read(format: &str, place: Place, variant: &VariantSyntax) -> Result<Placeholders> {
        let (mut read, mut at, mut unnamed): (Placeholders, usize, usize) =
            (Placeholders { fields: Vec::new(), end: String::new() }, 0, 0);
        let located = |error: Error, range: Range<usize>| error.in_text(format, range).at(place);
        while let Some(next) = format[at..].chars().next() {
            let rest: &str = &format[at + next.len_utf8()..];
            let is_doubled: bool = matches!(next, '{' | '}') && rest.starts_with(next);
            if is_doubled || !matches!(next, '{' | '}') {
                read.end.push(next);
                at += next.len_utf8() + usize::from(is_doubled);
                continue;
            }
            let Some(length) = rest.find(['{', '}']).filter(|&length| next == '{' && rest[length..].starts_with('}'))
            else {
                let error: Error = Error::syntax(format!("this `{next}` has no partner"));
                return Err(located(error.help(format!("for the brace itself, write `{next}{next}`")), at..at + 1));
            };
            let name: String = match rest[..length].trim().trim_start_matches("r#") {
                "" => (unnamed.to_string(), unnamed += 1).0,
                name => name.to_owned(),
            };
            let whole: Range<usize> = at..at + length + 2;
            let field: usize = field_named(&name, variant).map_err(|error| located(error, whole.clone()))?;
            if read.fields.iter().any(|(other, _)| *other == field) {
                let error: Error =
                    Error::invalid(format!("{} has two placeholders", described(&variant.fields[field])));
                return Err(located(error.help("give the second a field of its own"), whole));
            }
            read.fields.push((field, std::mem::take(&mut read.end)));
            at = whole.end;
        }
        match (0..variant.fields.len()).find(|field| read.fields.iter().all(|(other, _)| other != field)) {
            None => Ok(read),
            Some(field) => {
                let field: &FieldSyntax = &variant.fields[field];
                let error: Error = Error::invalid(format!("{} has no placeholder", described(field)));
                Err(error.help(format!("write `{{{}}}` in the format", field.name.text)).at(field.name.place))
            }
        }
    }

    /// The form of `variant`, whose fields have these `own` patterns. In a search, a field with none stays within a line.
    pub fn form(
        &self,
        variant: &VariantSyntax,
        own: &[Option<Pattern>],
        alphabet: Alphabet,
        is_search: bool,
    ) -> Result<Form, Vec<Error>> {
        let flags: String =
            ["s", ""][usize::from(is_search)].to_owned() + if alphabet == Alphabet::Bytes { "-u" } else { "" };
        let (mut text, mut numbers): (String, Vec<usize>) = (String::new(), vec![0; variant.fields.len()]);
        for (group, (number, before)) in (1..).zip(&self.fields) {
            let field: &FieldSyntax = &variant.fields[*number];
            let spelt: Option<String> = own[*number]
                .as_ref()
                .map(|_| format!("(?&f{number})"))
                .or_else(|| primitive_pattern(&field.last_word).map(str::to_owned));
            numbers[*number] = group;
            text += &regex_syntax::escape(before);
            text += &match (spelt, field.arity) {
                (Some(spelt), Arity::Optional) => format!("({spelt})?"),
                (None, Arity::Optional) => format!("((?{flags}:.+?))??"),
                (_, Arity::Many) if field.settings.with.is_some() && own[*number].is_none() => {
                    format!("((?{flags}:.*?))")
                }
                (Some(spelt), Arity::Many) if field.settings.with.is_some() => format!("({spelt})"),
                (Some(spelt), Arity::Many) if own[*number].is_some() || field.last_word == "char" => {
                    format!("({spelt})*")
                }
                (_, Arity::Many) => return Err(vec![unseparated(field)]),
                (Some(spelt), Arity::One) => format!("({spelt})"),
                (None, Arity::One) => format!("((?{flags}:.*?))"),
            };
        }
        text += &regex_syntax::escape(&self.end);
        let mut named = |name: &str| {
            let own: Option<&Pattern> = name[1..].parse().ok().and_then(|number: usize| own[number].as_ref());
            Ok(Rc::new(own.expect("only those are named").keeping_groups(&[])))
        };
        let pattern: Pattern =
            pattern::parse(&text, Mode::of_regex(alphabet).into(), &mut named).map_err(|error| vec![error])?;
        Form::new(variant, pattern, &numbers)
    }
}

fn field_named(name: &str, variant: &VariantSyntax) -> Result<usize> {
    let names = || variant.fields.iter().map(|field| field.name.text.as_str());
    names().position(|other| other == name).ok_or_else(|| {
        let advice: String = match nearest(name, names()).filter(|_| variant.is_named) {
            _ if name.contains(':') => {
                "a placeholder is only a name: give the field `#[parse(pattern = r\"…\")]`".to_owned()
            }
            Some(near) => format!("did you mean `{near}`?"),
            None if variant.fields.is_empty() => "for the braces themselves, write `{{` and `}}`".to_owned(),
            None => format!("the placeholders are `{{{}}}`", names().gather::<Vec<&str>>().join("}`, `{")),
        };
        Error::invalid(format!("`{}` has no field `{name}`", variant.name.text)).help(advice)
    })
}

fn unseparated(field: &FieldSyntax) -> Error {
    Error::invalid(format!("a format cannot tell where the elements of {} end", described(field)))
        .help(r#"give the type a pattern in which a group repeats, such as `pattern = r"(?:(\d+),?)*"`"#)
        .at(field.name.place)
}
