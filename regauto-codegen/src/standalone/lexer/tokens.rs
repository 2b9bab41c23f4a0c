//! Prints the enum of a lexer's tokens.

use regauto_core::Result;
use regauto_core::unstable::syntax::items::lexer::LexerSyntax;
use regauto_core::unstable::syntax::items::{Parameter, ParameterKind};

use crate::notation::attributes::{Attribute, last_word};
use crate::notation::lexer::tokens::{DERIVED, needless_logos};
use crate::standalone::generics::{Header, angled, argument};
use crate::standalone::module::Printer;

/// Declares the enum.
pub fn declare(printer: &mut Printer<'_>, syntax: &LexerSyntax) -> Result<Header> {
    let header: Header = Header::new(printer, &syntax.generics, Vec::new());
    printer.begin_declaration();
    derives(printer)?;
    let name: &str = printer.source.at(printer.item.name.place);
    printer.top.open(format!(
        "{}enum {name}{}{} {{",
        printer.visibility(),
        angled(&header.with_defaults),
        header.predicates
    ));
    variants(printer, syntax);
    printer.top.close("}");
    Ok(header)
}

/// Derives the traits that every enum of tokens has, in the builds in which the user's own attributes do not.
fn derives(printer: &mut Printer<'_>) -> Result<()> {
    let mut written: Vec<Attribute> = printer.source.attributes(&printer.item.attributes.passed_on);
    written.retain(|attribute| attribute.name() == "derive");
    let deriving = |name: &'static str| {
        written.iter().filter(move |derive| derive.arguments().iter().any(|path| last_word(path) == name))
    };
    if let Some(derive) = deriving("Logos").next() {
        return Err(needless_logos().at(derive.place));
    }
    let mut always: Vec<String> = Vec::new();
    for (module, name) in DERIVED.into_iter().filter(|(_, name)| !deriving(name).any(Attribute::is_certain)) {
        let condition = |derive: &Attribute| {
            format!("all({})", derive.conditions.iter().map(ToString::to_string).collect::<Vec<String>>().join(", "))
        };
        match &deriving(name).map(condition).collect::<Vec<String>>()[..] {
            [] => always.push(format!("::core::{module}::{name}")),
            builds => printer
                .top
                .line(format!("#[cfg_attr(not(any({})), derive(::core::{module}::{name}))]", builds.join(", "))),
        }
    }
    if !always.is_empty() {
        printer.top.line(format!("#[derive({})]", always.join(", ")));
    }
    Ok(())
}

fn variants(printer: &mut Printer<'_>, syntax: &LexerSyntax) {
    for variant in &syntax.variants {
        printer.attributes(&variant.attributes, &format!("The token `{}`.", variant.name.text));
        let payload: String =
            variant.payload.as_ref().map_or(String::new(), |payload| printer.rust_without_ours(payload.place));
        let payload: String = if payload.starts_with('{') { format!(" {payload}") } else { payload };
        let value: String = variant.discriminant.map_or(String::new(), |place| format!(" = {}", printer.rust(place)));
        printer.top.line(format!("{}{payload}{value},", printer.source.at(variant.name.place)));
    }
    let used = |parameter: &Parameter| match (parameter.kind, argument(printer, parameter)) {
        (ParameterKind::Lifetime, name) => format!("&{name} (),"),
        (_, name) => format!("::core::marker::PhantomData<{name}>,"),
    };
    let unheld: String = syntax.unheld().map(used).collect();
    if !unheld.is_empty() {
        printer.top.line("#[doc(hidden)]");
        printer
            .top
            .line(format!("__Source(::core::convert::Infallible, ::core::marker::PhantomData<fn() -> ({unheld})>),"));
    }
}
