//! A lexer with `#[cfg]`s inside, which is another lexer for each way that they can turn out.

use proc_macro2::TokenStream;
use regauto_core::unstable::compile::lexer::{self, LexerItem};
use regauto_core::unstable::compile::scope::{Scope, Sources};
use regauto_core::unstable::error::Place;
use regauto_core::unstable::syntax::items::{Document, Item, ItemKind};
use regauto_core::unstable::util::Interner;
use regauto_core::{Error, ErrorKind, Result};

use super::Generated;
use super::module::{Printer, Shared};
use super::source::Source;
use super::text::{Lines, string};
use crate::notation::attributes::Attribute;

/// Each doubles the code of the lexer.
const MOST_CONDITIONS: usize = 4;

/// The `#[cfg]` that picks some builds, and whether each attribute of the lexer holds in those.
type Outcome = (String, Vec<(Place, bool)>);

/// The `#[cfg]`s inside `item`.
pub fn open_conditions(item: &Item) -> &[Place] {
    if let ItemKind::Lexer(syntax) = &item.kind { &syntax.open_conditions } else { &[] }
}

/// Prints the lexer `item` for each outcome. One with an error may be for a build that cannot exist, so only that build fails.
pub fn print(
    source: &Source,
    item: &Item,
    shared: &mut Shared,
    out: &mut Lines,
    generated: &mut Generated,
) -> Result<()> {
    let (all, mut errors): (Vec<Outcome>, Vec<Error>) = (outcomes(source, open_conditions(item))?, Vec::new());
    for (condition, settled) in &all {
        match compile(source, item, settled, generated) {
            Ok((own, plan)) => super::lexer::print(Printer::new(source, &own, Some(condition), shared, out), &plan)?,
            Err(error) => {
                Printer::new(source, item, Some(condition), shared, out).begin_item("");
                let message: String = string(&format!("the lexer `{}`: {}", item.name.text, error.message()));
                out.line(format!("::core::compile_error!({message});"));
                errors.push(error);
            }
        }
    }
    (errors.len() == all.len()).then(|| errors.pop()).flatten().map_or(Ok(()), Err)
}

fn outcomes(source: &Source, places: &[Place]) -> Result<Vec<Outcome>> {
    // With each place go the number of its predicate, and whether that is negated.
    let (mut predicates, mut uses): (Interner<String>, Vec<(Place, u32, bool)>) = Default::default();
    for &place in places {
        let attributes: Vec<Attribute> = source.attributes(&[(String::new(), place)]);
        let predicate: String =
            attributes.iter().flat_map(Attribute::arguments).flatten().collect::<TokenStream>().to_string();
        let negated: Option<&str> = predicate.strip_prefix("not (").and_then(|rest| rest.strip_suffix(')'));
        let number: u32 = predicates.intern(&negated.unwrap_or(&predicate).to_owned());
        if number as usize == MOST_CONDITIONS {
            let message: String =
                format!("in standalone code, a lexer is over the limit of {MOST_CONDITIONS} different `#[cfg]`s");
            let advice: &str = "each doubles its code: write the whole lexer once for each build that there is";
            return Err(Error::new(ErrorKind::Limit, message).help(advice).at(place));
        }
        uses.push((place, number, negated.is_some()));
    }
    let outcome = |bits: u32| {
        let holds = |number: u32| bits >> number & 1 != 0;
        let test = |(number, own): (u32, &String)| if holds(number) { own.clone() } else { format!("not({own})") };
        let tests: Vec<String> = (0..).zip(predicates.values()).map(test).collect();
        let settled = uses.iter().map(|&(place, number, negated)| (place, holds(number) != negated));
        (format!("#[cfg(all({}))]", tests.join(", ")), settled.collect())
    };
    Ok((0..1 << predicates.values().len()).map(outcome).collect())
}

fn compile(
    source: &Source,
    item: &Item,
    settled: &[(Place, bool)],
    generated: &mut Generated,
) -> Result<(Item, LexerItem)> {
    let (document, sources): (Document, Sources) = source.parse(settled);
    let mut scope: Scope = Scope::new(document, sources);
    let own: Item = scope.items().iter().find(|own| own.place == item.place).unwrap_or(item).clone();
    let compiled: Option<LexerItem> = lexer::compile(&mut scope, &own);
    generated.note(&scope.take_warnings(), scope.sources.paths_read());
    match scope.take_reports().into_iter().next() {
        Some(report) => Err(report.error),
        None => Ok((own, compiled.expect("a lexer without errors has a plan"))),
    }
}
