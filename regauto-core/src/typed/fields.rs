//! Pairs the fields of a variant with the groups of its pattern, and proves that their types fit.

use regex_syntax::hir::{Capture, Hir};

use crate::error::{Error, Place};
use crate::model::pattern::{Group, Pattern};
use crate::syntax::items::{Arity, FieldSyntax, VariantSyntax};
use crate::syntax::nearest;
use crate::util::{Gather, Ordered, PushAll};

/// The group that a field takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Source {
    /// One that takes part whenever the variant matches.
    Required(usize),
    /// One that may not.
    Optional(usize),
    /// Every turn of one.
    Turns(usize),
}

impl Source {
    /// The last turn of the `group` with this `number`.
    pub(super) fn of(number: usize, group: &Group) -> Source {
        if group.required { Source::Required(number) } else { Source::Optional(number) }
    }

    /// The number of the group.
    pub fn group(self) -> usize {
        let (Source::Required(group) | Source::Optional(group) | Source::Turns(group)) = self;
        group
    }

    /// The type that one text from here is converted to, in `field`.
    pub fn made(self, field: &FieldSyntax) -> Place {
        // The function of `with` makes the whole `Vec` if the group does not repeat.
        if let (Arity::Many, Source::Required(_)) = (field.arity, self) { field.written } else { field.element }
    }

    pub(super) fn required(&self) -> Option<usize> {
        if let Source::Required(group) = *self { Some(group) } else { None }
    }
}

/// The pattern of a variant, and the source of each field in it.
#[derive(Clone, Debug)]
pub struct Form {
    pub(super) pattern: Pattern,
    pub(super) fields: Vec<Source>,
}

impl Form {
    /// How many nodes its pattern holds.
    pub fn size(&self) -> usize {
        self.pattern.size()
    }

    /// The groups of the `Vec` fields if `repeated`, and else those of the others, in order.
    pub(super) fn groups(&self, repeated: bool) -> Vec<u32> {
        let mut groups: Vec<u32> = self.fields.iter().gather_flat_map(|source| {
            (matches!(source, Source::Turns(_)) == repeated).then_some(source.group() as u32)
        });
        groups.order();
        groups.dedup();
        groups
    }

    /// The form of `variant` with this `pattern`, which is written at `place`; or every error.
    pub fn of_pattern(variant: &VariantSyntax, mut pattern: Pattern, place: Place) -> Result<Form, Vec<Error>> {
        if variant.is_named {
            pattern = pattern.with_one_group_a_name();
        }
        let is_whole: bool = variant.fields.len() == 1 && pattern.written_groups == 0;
        if is_whole {
            let whole: Hir = Hir::capture(Capture { index: 1, name: None, sub: Box::new(pattern.hir) });
            pattern = Pattern { hir: whole, written_groups: 1, ..pattern };
        }
        let groups: Vec<Group> = pattern.groups();
        let mut errors: Vec<Error> = Vec::new();
        for field in &variant.fields {
            errors.push_all(field.settings.pattern.as_ref().map(|own| {
                let error: Error =
                    Error::invalid("a field has a `pattern` of its own only in a `format`").at(own.place);
                error.help("write it in the field's group")
            }));
        }
        let numbers: Vec<usize> = match variant.is_named || variant.fields.is_empty() {
            _ if is_whole => vec![1],
            true => by_name(variant, &groups, place, &mut errors),
            false => in_order(variant, groups.len() - 1, place, &mut errors),
        };
        if errors.is_empty() { Form::new(variant, pattern, &numbers) } else { Err(errors) }
    }

    /// The form in which the fields of `variant` take the groups with these `numbers`.
    pub(super) fn new(variant: &VariantSyntax, pattern: Pattern, numbers: &[usize]) -> Result<Form, Vec<Error>> {
        let (groups, mut errors): (Vec<Group>, Vec<Error>) = (pattern.groups(), Vec::new());
        let mut in_look_around: Vec<usize> = Vec::new();
        for body in pattern.trees().skip(1) {
            in_look_around.push_all(pattern.groups_in(body).into_iter().map(|(number, _)| number as usize));
        }
        let source = |(field, &number): (&FieldSyntax, &usize)| {
            let group: Group = groups.get(number).cloned().unwrap_or_default();
            let source: Result<Source, Error> = source(field, number, &group, in_look_around.contains(&number));
            source.map_err(|error| errors.push(error.at(field.name.place))).ok()
        };
        let fields: Vec<Source> = variant.fields.iter().zip(numbers).gather_flat_map(source);
        if errors.is_empty() { Ok(Form { pattern, fields }) } else { Err(errors) }
    }
}

/// The field as a message names it.
pub(super) fn described(field: &FieldSyntax) -> String {
    let is_numbered: bool = field.name.text.starts_with(|c: char| c.is_ascii_digit());
    if is_numbered { format!("field {}", field.name.text) } else { format!("`{}`", field.name.text) }
}

fn source(field: &FieldSyntax, number: usize, group: &Group, is_in_look_around: bool) -> Result<Source, Error> {
    let fault = |what: &str| Error::invalid(format!("the group of {} {what}", described(field)));
    match (field.arity, group.repeats, group.required) {
        (Arity::Many, true, _) if is_in_look_around => Err(fault("repeats inside a look-around")
            .help("a `Vec` field cannot stand there: match that text too, or make the list a type of its own")),
        (Arity::Many, true, _) => Ok(Source::Turns(number)),
        (_, true, _) => Err(fault("repeats, and the field is no `Vec`")
            .help("make it a `Vec` to get every turn; to get them as one text, put the repeat inside the group")),
        (Arity::Many, ..) if field.settings.with.is_none() => Err(fault("does not repeat, and the field is a `Vec`")
            .help(r"repeat it, as in `(?:(\d+),?)*`, or name a function that makes the `Vec` with `#[parse(with = path)]`")),
        (_, _, true) => Ok(Source::Required(number)),
        (Arity::Optional, ..) => Ok(Source::Optional(number)),
        _ => Err(fault("can be absent, and the field is no `Option`")
            .help("make it an `Option`; to get an empty text instead, put the `?` or the choice inside the group")),
    }
}

fn by_name(variant: &VariantSyntax, groups: &[Group], place: Place, errors: &mut Vec<Error>) -> Vec<usize> {
    let is_field = |name: &str| variant.fields.iter().any(|field| field.name.text == name);
    let mut spare: Vec<&str> =
        groups.iter().filter_map(|group| group.name.as_deref()).gather_if(|name| !is_field(name));
    let mut numbers: Vec<usize> = Vec::new();
    for FieldSyntax { name, .. } in &variant.fields {
        let number: Option<usize> = groups.iter().position(|group| group.name.as_ref() == Some(&name.text));
        numbers.push_all(number);
        if number.is_none() {
            let near: Option<&str> = nearest(&name.text, spare.iter().copied());
            spare.retain(|&other| Some(other) != near);
            let advice: String = match near {
                Some(near) => format!("the pattern has a group `{near}`: spell the two alike"),
                None => format!("put `(?<{}>…)` round its part of the pattern", name.text),
            };
            errors.push(Error::invalid(format!("the field `{}` has no group", name.text)).help(advice).at(name.place));
        }
    }
    for name in spare {
        let error: Error = Error::invalid(format!("the group `{name}` has no field in `{}`", variant.name.text));
        errors.push(error.help("add the field, or write the group as `(?:…)`").at(place));
    }
    numbers
}

fn in_order(variant: &VariantSyntax, groups: usize, place: Place, errors: &mut Vec<Error>) -> Vec<usize> {
    let (count, advice): (usize, &str) = (variant.fields.len(), "the fields of a tuple take the groups in order");
    if let Some(field) = variant.fields.get(groups) {
        let error: Error = Error::invalid(format!("{} has no group", described(field))).at(field.name.place);
        errors.push(error.help(format!("{advice}: put `(…)` round its part of the pattern")));
    } else if groups > count {
        let error: Error = Error::invalid(format!("group {} has no field in `{}`", count + 1, variant.name.text));
        errors.push(error.help(format!("{advice}: write the others as `(?:…)`")).at(place));
    }
    (1..=count).gather()
}
