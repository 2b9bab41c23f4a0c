//! Prints the enum of a lexer's tokens.

use regauto_core::Result;
use regauto_core::unstable::syntax::items::lexer::LexerSyntax;
use regauto_core::unstable::syntax::items::{Parameter, ParameterKind};

use crate::notation::attributes::{Attribute, last_word};
use crate::notation::lexer::tokens::{DERIVED, needless_logos};
use crate::standalone::module::Printer;

/// The parts that open each `impl` for the enum.
pub struct Header {
    /// The lifetime of the source, and whether it is among the parameters.
    pub lifetime: String,
    pub is_own_lifetime: bool,
    pub parameters: Vec<String>,
    pub token: String,
    /// With its `where`, or empty.
    pub predicates: String,
}

/// `list` in angle brackets, unless it is empty.
pub fn angled(list: &[String]) -> String {
    if list.is_empty() { String::new() } else { format!("<{}>", list.join(", ")) }
}

/// Declares the enum.
pub fn declare(printer: &mut Printer<'_>, syntax: &LexerSyntax) -> Result<Header> {
    let (mut arguments, mut parameters, mut with_defaults, mut predicates): (
        Vec<String>,
        Vec<String>,
        Vec<String>,
        Vec<String>,
    ) = Default::default();
    for parameter in &syntax.generics.parameters {
        let (name, bounds): (String, Option<&str>) =
            (argument(printer, parameter), parameter.bounds.map(|place| printer.rust(place)));
        let declared: String = match (parameter.kind, bounds) {
            (ParameterKind::Constant, Some(own_type)) => format!("const {name}: {own_type}"),
            _ => {
                predicates.extend(bounds.map(|bounds| format!("{name}: {bounds}")));
                name.clone()
            }
        };
        with_defaults
            .push(parameter.default.map_or(declared.clone(), |place| format!("{declared} = {}", printer.rust(place))));
        parameters.push(declared);
        arguments.push(name);
    }
    predicates.extend(syntax.generics.predicates.iter().map(|&place| printer.rust(place).to_owned()));
    let predicates: String =
        if predicates.is_empty() { String::new() } else { format!(" where {}", predicates.join(", ")) };

    printer.begin_declaration();
    derives(printer)?;
    let name: &str = printer.source.at(printer.item.name.place);
    printer.top.open(format!("{}enum {name}{}{predicates} {{", printer.visibility(), angled(&with_defaults)));
    variants(printer, syntax);
    printer.top.close("}");
    let own: Option<String> = syntax.generics.lifetimes().next().map(|lifetime| argument(printer, lifetime));
    Ok(Header {
        is_own_lifetime: own.is_some(),
        lifetime: own.unwrap_or_else(|| "'source".to_owned()),
        parameters,
        token: format!("{name}{}", angled(&arguments)),
        predicates,
    })
}

fn argument(printer: &Printer<'_>, parameter: &Parameter) -> String {
    let mark: &str = if parameter.kind == ParameterKind::Lifetime { "'" } else { "" };
    format!("{mark}{}", printer.source.at(parameter.name.place))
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
        let payload: &str = variant.payload.as_ref().map_or("", |payload| printer.rust(payload.place));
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
