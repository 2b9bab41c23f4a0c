//! Prints the family of a lexer: the type that stands for its enum with a source of any lifetime, as a feeder needs it.

use regauto_core::unstable::syntax::items::lexer::LexerSyntax;
use regauto_core::unstable::syntax::items::{Parameter, ParameterKind};

use crate::standalone::generics::{Header, angled, argument};
use crate::standalone::module::{IMPL_LINTS, MODULE_LINTS, Printer};

/// The parts that open an `impl` for the enum with a source of this `lifetime`.
pub struct Opening<'a> {
    pub header: &'a Header,
    pub lifetime: &'a str,
    /// Those of the enum, among which that lifetime is the first.
    pub parameters: &'a [String],
}

/// Declares it. Returns its type, and the body of any function `may_borrow` for the `impl` of `Lex`.
pub fn print(printer: &mut Printer<'_>, syntax: &LexerSyntax, opening: &Opening<'_>) -> (String, Option<String>) {
    let Opening { header: Header { own: token, predicates, .. }, lifetime, parameters } = opening;
    let [mut declared, mut arguments, mut held]: [Vec<String>; 3] = Default::default();
    for (own, parameter) in syntax.parameters_but_source().iter().zip(&parameters[1..]) {
        let name: String = argument(printer, own);
        declared.push(if own.kind == ParameterKind::Type {
            format!("{name}: ?::core::marker::Sized")
        } else {
            parameter.clone()
        });
        held.extend(match own.kind {
            ParameterKind::Lifetime => Some(format!("&{name} (),")),
            ParameterKind::Type => Some(format!("*const {name},")),
            ParameterKind::Constant => None,
        });
        arguments.push(name);
    }
    let (name, visibility): (String, String) = (printer.module_for("family"), printer.visibility());
    printer.top.line("");
    printer.begin_item(MODULE_LINTS);
    printer.top.line("#[doc(hidden)]");
    printer.top.line(format!(
        "{visibility}struct {name}{}(::core::marker::PhantomData<({})>);",
        angled(&declared),
        held.concat()
    ));
    let family: String = name + &angled(&arguments);

    printer.top.line("");
    printer.begin_item(IMPL_LINTS);
    printer.top.open(format!(
        "impl{} __regauto::feeder::Borrowing<{lifetime}> for {family}{predicates} {{",
        angled(parameters)
    ));
    printer.top.line(format!("type Token = {token};"));
    printer.top.close("}");
    printer.top.line("");
    printer.begin_item(IMPL_LINTS);
    let may_borrow: Option<String> = rebinding(printer, syntax, opening, (&declared, &family));
    (family, may_borrow)
}

/// Prints the `impl` of `Rebind`, by which a feeder keeps a token while its `bump` waits. Returns the body of any `may_borrow`.
fn rebinding(
    printer: &mut Printer<'_>,
    syntax: &LexerSyntax,
    Opening { header: Header { own: token, predicates, .. }, lifetime, parameters }: &Opening<'_>,
    (declared, family): (&[String], &str),
) -> Option<String> {
    const OTHER: &str = "'__other";
    let (option, result): (&str, &str) = ("::core::option::Option", "::core::result::Result");
    let declared: String = declared.iter().map(|own| format!("{own}, ")).collect();
    let (has_callbacks, source): (bool, Option<&Parameter>) =
        (syntax.rules.iter().any(|rule| rule.callback.is_some()), syntax.generics.lifetimes().next());
    // One bound for two lifetimes would be ambiguous, so such a lexer runs its callback again.
    let is_bound: bool = source.is_some()
        && predicates
            .match_indices(lifetime)
            .any(|(at, _)| !predicates[at + lifetime.len()..].starts_with(unicode_ident::is_xid_continue));
    if !has_callbacks || is_bound {
        printer
            .top
            .line(format!("impl<{declared}__From, __To> __regauto::feeder::Rebind<__From, __To> for {family} {{}}"));
        return has_callbacks.then(|| "true".to_owned());
    } else if source.is_none() {
        printer.top.open(format!("impl<{declared}__Item> __regauto::feeder::Rebind<__Item, __Item> for {family} {{"));
        printer.top.line(format!("fn rebind(__item: __Item) -> {option}<__Item> {{ {option}::Some(__item) }}"));
        printer.top.close("}");
        return None;
    }

    let from: String = format!("__regauto::feeder::ItemOf<{lifetime}, {token}>");
    let to: String = format!("__regauto::feeder::ItemOf<{OTHER}, {}>", token.replacen(lifetime, OTHER, 1));
    printer.top.line(format!("impl<{OTHER}, {}> __regauto::feeder::Rebind<{from}, {to}>", parameters.join(", ")));
    printer.top.open(format!("for {family}{predicates} {{"));
    printer.top.open(format!("fn rebind(__item: {from}) -> {option}<{to}> {{"));
    printer.top.open("match __item {");
    let mut lasting: String = String::new();
    for variant in syntax.lasting_variants() {
        let own: String = format!(
            "{result}::Ok({}::{}",
            printer.source.at(printer.item.name.place),
            printer.source.at(variant.name.place)
        );
        let (field, copy): (&str, &str) =
            if variant.payload.is_some() { ("(ref __own)", "(::core::clone::Clone::clone(__own))") } else { ("", "") };
        printer.top.line(format!("{own}{field}) => {option}::Some({own}{copy})),"));
        lasting += &format!("{own}{field}) => false, ");
    }
    if !syntax.error_borrows {
        printer.top.line(format!("{result}::Err(__error) => {option}::Some({result}::Err(__error)),"));
        lasting += &format!("{result}::Err(_) => false, ");
    }
    printer.top.line(format!("_ => {option}::None,"));
    (0..3).for_each(|_| printer.top.close("}"));
    Some(format!("match *__item {{ {lasting}_ => true }}"))
}
