//! Prints a type with `#[parse]`: its declaration, the functions that its users call, and its two regexes.

use std::collections::BTreeSet;

use regauto_core::Result;
use regauto_core::unstable::syntax::items::{ItemKind, TypeSyntax};
use regauto_core::unstable::typed::TypePlan;

use super::generics::{Header, angled};
use super::module::{IMPL_LINTS, Printer};
use super::regex;
use super::text::string;

/// The lifetime of the haystack. It outlives all that the type borrows, so it can be longer lived than the value.
const INPUT: &str = "'__input";
const RESULT: &str = "::core::result::Result<Self, __regauto::parse::ParseError>";

pub fn print(mut printer: Printer<'_>, plan: &TypePlan) -> Result<()> {
    let ItemKind::Type(syntax) = &printer.item.kind else { unreachable!("a type without errors has its syntax") };
    printer.begin_item("#[allow(unused, clippy::all)]");
    let declaration: String = printer.rust_without_ours(printer.item.place);
    printer.top.line(declaration);
    let bounds = syntax.generic_elements().map(|place| format!("{}: ::core::str::FromStr", printer.source.at(place)));
    let bounds: Vec<String> = bounds.collect::<BTreeSet<String>>().into_iter().collect();
    let header: Header = Header::new(&mut printer, &syntax.generics, bounds);
    let input: String = format!("{INPUT}: {}", header.lifetimes.join(" + ")).trim_end_matches([':', ' ']).to_owned();
    implementation(&mut printer, syntax, plan, (&header, &input))?;
    functions(&mut printer, &header, &input);
    conversions(&mut printer, &header, &input);

    regex::for_groups(&mut printer, "whole", &plan.whole)?;
    regex::for_groups(&mut printer, "anywhere", &plan.anywhere)?;
    printer.import(&["acceptor"]);
    if let Some((dfa, _)) = &plan.diagnosis {
        printer.acceptor(dfa)?;
    }
    printer.body.line("");
    let diagnosis: &str = if plan.diagnosis.is_some() { "Some(DIAGNOSIS)" } else { "None" };
    printer.body.line(format!("pub const IF_REJECTED: Option<&Diagnosis> = {diagnosis};"));
    printer.finish();
    Ok(())
}

/// Opens an `impl` for the type, which may be of a trait and may have the lifetime `input`.
fn open_impl(printer: &mut Printer<'_>, header: &Header, input: Option<&str>, of: &str) {
    let parameters: Vec<String> = input.map(str::to_owned).into_iter().chain(header.parameters.clone()).collect();
    printer.top.line("");
    printer.begin_item(IMPL_LINTS);
    printer.top.open(format!("impl{} {of}{}{} {{", angled(&parameters), header.own, header.predicates));
}

fn implementation(
    printer: &mut Printer<'_>,
    syntax: &TypeSyntax,
    plan: &TypePlan,
    (header, input): (&Header, &str),
) -> Result<()> {
    let (parse, haystack): (String, &str) = (printer.path("parse", "Parse"), printer.haystack());
    open_impl(printer, header, Some(input), &format!("{parse}<{INPUT}> for "));
    printer.top.line(format!("type Haystack = {haystack};"));
    printer.top.line(format!("type Whole = {}::Automata;", printer.module_for("whole")));
    printer.top.line(format!("type Anywhere = {}::Automata;", printer.module_for("anywhere")));
    printer.top.line(format!("const __NAME: &'static str = {};", string(&printer.item.name.text)));
    printer.top.line(format!(
        "const __DIAGNOSIS: ::core::option::Option<&'static __regauto::acceptor::Diagnosis> = {}::IF_REJECTED;",
        printer.module
    ));
    printer.top.line("");
    printer.top.line("#[inline]");
    printer.top.line(format!(
        "fn __from_groups(__groups: &__regauto::captures::Captures<{INPUT}, {haystack}>, __is_whole: bool)"
    ));
    printer.top.open(format!("-> {RESULT} {{"));
    printer.top.line("use __regauto::parse::{Failure as __Failure, causes::{Dropped as _, Kept as _, Shown as _}};");
    for (number, (variant, own)) in syntax.variants.iter().zip(&plan.variants).enumerate() {
        let path: String =
            if syntax.is_enum { format!("Self::{}", printer.source.at(variant.name.place)) } else { "Self".to_owned() };
        let is_last: bool = number + 1 == plan.variants.len();
        if !is_last {
            printer.top.open(format!("if __groups.get({}).is_some() {{ return {{", own.marker.unwrap_or(0)));
        }
        printer.variant(&path, variant, (number, own), true)?;
        if !is_last {
            printer.top.close("}; }");
        }
    }
    printer.top.close("}");
    printer.top.close("}");
    Ok(())
}

fn functions(printer: &mut Printer<'_>, header: &Header, input: &str) {
    open_impl(printer, header, None, "");
    for (about, name, returned) in [
        (
            "The whole input as this type. It is an error if that does not match, or a field does not convert.",
            "parse",
            RESULT.to_owned(),
        ),
        ("The value of the leftmost match in a longer text.", "find", format!("::core::option::Option<{RESULT}>")),
        (
            "The same for the successive matches that do not overlap.",
            "find_iter",
            format!("__regauto::parse::ParseMatches<{INPUT}, Self>"),
        ),
    ] {
        printer.top.line(format!("/// {about}"));
        printer.top.line("#[inline]");
        printer.top.line(format!(
            "{}fn {name}<{input}>(__text: &{INPUT} {})",
            printer.visibility(),
            printer.haystack()
        ));
        printer.top.open(format!("-> {returned} {{"));
        printer.top.line(format!("__regauto::parse::Parse::{name}(__text)"));
        printer.top.close("}");
    }
    printer.top.close("}");
}

/// Prints `TryFrom` and `FromStr`.
fn conversions(printer: &mut Printer<'_>, header: &Header, input: &str) {
    const STRING: &str = "__regauto::alloc::string::String";
    let borrowed: String = format!("&{INPUT} {}", printer.haystack());
    let [of_str, of_string]: [&str; 2] = if printer.is_text() { ["", ".as_str()"] } else { [".as_bytes()"; 2] };
    let mut all: Vec<(Option<&str>, String, [&str; 3], &str)> = vec![
        (Some(input), format!("convert::TryFrom<{borrowed}>"), ["Error", "try_from", &borrowed], ""),
        (None, "str::FromStr".to_owned(), ["Err", "from_str", "&str"], of_str),
        (None, format!("convert::TryFrom<{STRING}>"), ["Error", "try_from", STRING], of_string),
    ];
    all.truncate(if header.lifetimes.is_empty() { 2 + usize::from(printer.shared.parts.alloc) } else { 1 });
    for (input, name, [error, function, parameter], as_haystack) in all {
        open_impl(printer, header, input, &format!("::core::{name} for "));
        printer.top.line(format!("type {error} = __regauto::parse::ParseError;"));
        printer.top.line("#[inline]");
        printer.top.open(format!("fn {function}(__text: {parameter}) -> {RESULT} {{"));
        printer.top.line(format!("__regauto::parse::Parse::parse(__text{as_haystack})"));
        printer.top.close("}");
        printer.top.close("}");
    }
}
