//! Compiles a type with `#[parse]`.

use super::scope::Scope;
use crate::error::{Error, Place, Result};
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
            let all: Vec<(&Name, Vec<Form>)> =
                variants.iter().gather_flat_map(|own| Some((&own.name, forms(scope, item, own, *is_enum)?)));
            (all.len() == variants.len()).then(|| scope.check(item, TypePlan::new(&all, options))).flatten()
        }
        _ => return None,
    };
    compiled.or_else(|| TypePlan::new(&[], &Options { alphabet: options.alphabet, ..Options::default() }).ok())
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
