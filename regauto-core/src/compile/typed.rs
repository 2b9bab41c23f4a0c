//! Compiles a type with `#[parse]`.

use super::scope::Scope;
use crate::error::{Error, Place, Result};
use crate::limits::{MAX_MEMBERS, check_held, check_slow_text};
use crate::model::Options;
use crate::model::pattern::Pattern;
use crate::syntax::items::{Item, ItemKind, Name, Settings, TypeSyntax, VariantSyntax};
use crate::typed::{Form, Placeholders, TypePlan};
use crate::util::Gather;

/// `None` if the Rust of the type has not been read.
pub(super) fn compile(scope: &mut Scope, item: &Item) -> Option<TypePlan> {
    let options: &Options = &item.attributes.options;
    let compiled: Option<TypePlan> = match &item.kind {
        ItemKind::Type(TypeSyntax { is_enum, variants, .. }) => {
            let size: Result<()> = check_size(scope, variants).map_err(|error| error.at(item.name.place));
            scope.check(item, size).and_then(|()| plan(scope, item, variants, *is_enum))
        }
        _ => return None,
    };
    compiled.or_else(|| TypePlan::new(&[], &Options { alphabet: options.alphabet, ..Options::default() }).ok())
}

/// Checks the number of `variants` and fields, and the length of their patterns and formats.
fn check_size(scope: &mut Scope, variants: &[VariantSyntax]) -> Result<()> {
    let fields = variants.iter().flat_map(|variant| &variant.fields).map(|field| &field.settings);
    let members: Vec<&Settings> = variants.iter().map(|variant| &variant.settings).chain(fields).gather();
    if members.len() > MAX_MEMBERS {
        return Err(Error::limit(format!("this type is over the limit of {MAX_MEMBERS} variants and fields")));
    }
    let mut bytes: usize = 0;
    for written in members.into_iter().filter_map(|own| own.pattern.as_ref().or(own.format.as_ref())) {
        // A file that cannot be read is reported where it is needed.
        bytes += scope.sources.joined(written).map_or(0, |text| text.len());
        check_slow_text("the text of this type's patterns and formats", bytes)?;
    }
    Ok(())
}

/// `None` if errors have been recorded.
fn plan(scope: &mut Scope, item: &Item, variants: &[VariantSyntax], is_enum: bool) -> Option<TypePlan> {
    let (mut all, mut held): (Vec<(&Name, Vec<Form>)>, usize) = (Vec::new(), 0);
    for own in variants {
        let Some(forms) = forms(scope, item, own, is_enum) else { continue };
        held += forms[0].size();
        scope.check(item, check_held("the patterns of this type", held).map_err(|error| error.at(own.name.place)))?;
        all.push((&own.name, forms));
    }
    (all.len() == variants.len()).then(|| scope.check(item, TypePlan::new(&all, &item.attributes.options))).flatten()
}

/// The forms of `variant` for the whole input, and for a search if that differs; `None` if errors have been recorded.
fn forms(scope: &mut Scope, item: &Item, variant: &VariantSyntax, is_enum: bool) -> Option<Vec<Form>> {
    let forms: Result<Vec<Form>, Vec<Error>> = match &variant.settings {
        Settings { pattern: Some(written), .. } => {
            Form::of_pattern(variant, scope.regex_pattern(item, written)?.1, written.place).map(|form| vec![form])
        }
        _ => {
            let read: Result<Placeholders> =
                format(scope, variant, is_enum).and_then(|(text, place)| Placeholders::read(&text, place, variant));
            let (read, mut own): (Placeholders, Vec<Option<Pattern>>) = (scope.check(item, read)?, Vec::new());
            for field in &variant.fields {
                own.push(if let Some(written) = &field.settings.pattern {
                    Some(scope.regex_pattern(item, written)?.1)
                } else {
                    None
                });
            }
            let form = |is_search: bool| read.form(variant, &own, item.attributes.options.alphabet, is_search);
            form(false).and_then(|whole| Ok(vec![whole, form(true)?]))
        }
    };
    forms.map_err(|errors| errors.into_iter().for_each(|error| scope.report(item, error))).ok()
}

/// The format of `variant` and its place. A variant that has none is its name, or its only field.
fn format(scope: &mut Scope, variant: &VariantSyntax, is_enum: bool) -> Result<(String, Place)> {
    let Name { text: name, place } = &variant.name;
    match (&variant.settings.format, &variant.fields[..]) {
        (Some(written), _) => Ok((scope.sources.joined(written)?, written.place)),
        (None, []) if is_enum => Ok((name.clone(), *place)),
        (None, [only]) if is_enum => Ok((format!("{{{}}}", only.name.text), *place)),
        _ => Err(Error::invalid(format!("`{name}` does not say what its text looks like"))
            .help("put `#[parse(format = \"…\")]` or `#[parse(pattern = r\"…\")]` on it")
            .at(*place)),
    }
}
