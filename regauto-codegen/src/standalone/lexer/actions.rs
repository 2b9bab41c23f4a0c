//! Prints the constructors of a lexer, and what each rule does with its match.

use regauto_core::Result;
use regauto_core::unstable::compile::lexer::LexerItem;
use regauto_core::unstable::syntax::items::lexer::{LexerSyntax, ModeChange, Payload, RuleSyntax, Variant};
use regauto_core::unstable::typed::RulePlan;

use super::family::{self, Opening};
use crate::standalone::generics::{Header, angled};
use crate::standalone::module::{IMPL_LINTS, Printer};
use crate::standalone::regex;

/// The lifetime of the source, if the enum has none.
const SOURCE: &str = "'source";

pub fn print(printer: &mut Printer<'_>, syntax: &LexerSyntax, header: &Header, compiled: &LexerItem) -> Result<()> {
    constructors(printer, header, syntax.extras.is_some());
    let Header { lifetimes, parameters, own: token, predicates, .. } = header;
    let lifetime: &str = lifetimes.first().map_or(SOURCE, String::as_str);
    let parameters: Vec<String> =
        lifetimes.is_empty().then(|| SOURCE.to_owned()).into_iter().chain(parameters.clone()).collect();
    let [lex, lexer, step, lex_error] = ["Lex", "Lexer", "Step", "LexError"].map(|name| printer.path("lexer", name));
    let conversion: String = match syntax.error {
        Some(_) => printer.path("callbacks", "OwnError"),
        None if syntax.rules.iter().any(|rule| rule.callback.is_some()) => printer.path("callbacks", "AnyError"),
        None => "()".to_owned(),
    };
    let error: &str = syntax.error.map_or(&lex_error, |place| printer.rust(place));
    let extras: &str = syntax.extras.map_or("()", |place| printer.rust(place));

    let opening: Opening<'_> = Opening { header, lifetime, parameters: &parameters };
    let (family, may_borrow): (String, Option<String>) = family::print(printer, syntax, &opening);

    printer.top.line("");
    printer.begin_item(IMPL_LINTS);
    printer.top.open(format!("impl{} {lex}<{lifetime}> for {token}{predicates} {{", angled(&parameters)));
    let (source, rules): (&str, String) = (printer.haystack(), format!("{}::Automata", printer.module));
    for (name, value) in [
        ("Source", source),
        ("Error", error),
        ("Extras", extras),
        ("Conversion", &conversion),
        ("Rules", &rules),
        ("Family", &family),
    ] {
        printer.top.line(format!("type {name} = {value};"));
    }
    printer.top.line("");
    printer.top.line("#[inline(always)]");
    printer.top.open(format!(
        "fn apply_rule(__lexer: &mut {lexer}<{lifetime}, Self>, __rule: usize) -> {step}<Self, {error}> {{"
    ));
    printer.top.open("match __rule {");
    (0..syntax.rules.len()).try_for_each(|number| arm(printer, syntax, compiled, number))?;
    printer.top.line("_ => ::core::option::Option::None,");
    printer.top.close("}");
    printer.top.close("}");
    printer.top.line("");
    printer.top.line("#[inline]");
    printer.top.open(format!("fn make_error(__error: {lex_error}) -> {error} {{"));
    if syntax.error.is_some() {
        printer.top.line("use __regauto::callbacks::ByDefault as _;");
        printer.top.line(format!(
            "__regauto::callbacks::MakeError::<{error}>(::core::marker::PhantomData).__regauto_make(__error)"
        ));
    } else {
        printer.top.line("__error");
    }
    printer.top.close("}");
    if syntax.extras.is_some() && syntax.rules.iter().any(|rule| rule.callback.is_some()) {
        printer.top.line("");
        printer.top.line("#[inline(always)]");
        printer.top.open(format!("fn copy_extras(__extras: &{extras}) -> ::core::option::Option<{extras}> {{"));
        printer.top.line("use __regauto::callbacks::Uncopied as _;");
        printer.top.line(format!(
            "__regauto::callbacks::CopyExtras::<{extras}>(::core::marker::PhantomData).__regauto_copy(__extras)"
        ));
        printer.top.close("}");
    }
    if let Some(body) = may_borrow {
        printer.top.line("");
        printer.top.line("#[inline]");
        printer.top.open(format!("fn may_borrow(__item: &__regauto::feeder::ItemOf<{lifetime}, Self>) -> bool {{"));
        printer.top.line(body);
        printer.top.close("}");
    }
    printer.top.close("}");
    Ok(())
}

fn constructors(printer: &mut Printer<'_>, header: &Header, has_extras: bool) {
    let Header { lifetimes, parameters, own: token, predicates, .. } = header;
    let lifetime: &str = lifetimes.first().map_or(SOURCE, String::as_str);
    let fresh: String = if lifetimes.is_empty() { format!("<{SOURCE}>") } else { String::new() };
    let (source, argument): (&str, &str) = match printer.is_text() {
        true => ("str", "__source"),
        false => {
            ("(impl ::core::convert::AsRef<[u8]> + ?::core::marker::Sized)", "::core::convert::AsRef::as_ref(__source)")
        }
    };
    let (lexer, extras): (String, String) =
        (printer.path("lexer", "Lexer"), format!("<Self as {}<{lifetime}>>::Extras", printer.path("lexer", "Lex")));
    printer.top.line("");
    printer.begin_item(IMPL_LINTS);
    printer.top.open(format!("impl{} {token}{predicates} {{", angled(parameters)));
    for (about, name, more, bound, call) in [
        ("", "lexer", String::new(), format!(" where {extras}: ::core::default::Default"), format!("new({argument})")),
        (
            ", which starts with these extras",
            "lexer_with_extras",
            format!(", __extras: {extras}"),
            String::new(),
            format!("with_extras({argument}, __extras)"),
        ),
    ] {
        printer.top.line(format!("/// An iterator over the tokens of a source{about}."));
        printer.top.line("#[inline]");
        printer.top.line("#[must_use]");
        printer.top.line(format!("pub fn {name}{fresh}(__source: &{lifetime} {source}{more})"));
        printer.top.open(format!("-> {lexer}<{lifetime}, Self>{bound} {{"));
        printer.top.line(format!("{lexer}::{call}"));
        printer.top.close("}");
    }
    let (feeder, lasting): (String, &str) = (printer.path("feeder", "Feeder"), "__regauto::lexer::Lex<'static>");
    let extras: String = format!("<Self as {lasting}>::Extras");
    // No `const fn` can call `default`. The binder keeps a bound that does not hold from being an error here.
    let (keyword, bounds, first): (&str, String, &str) = match has_extras {
        true => (
            "fn",
            format!("{lasting}, for<'__any> {extras}: ::core::default::Default"),
            "::core::default::Default::default()",
        ),
        false => ("const fn", "__regauto::lexer::Lex<'static, Extras = ()>".to_owned(), "()"),
    };
    for (about, head, parameter, bounds, first) in [
        ("", format!("{keyword} feeder"), String::new(), &*bounds, first),
        (
            ", which start with these extras",
            "const fn feeder_with_extras".to_owned(),
            format!("__extras: {extras}"),
            lasting,
            "__extras",
        ),
    ] {
        printer
            .top
            .line(format!("/// The tokens of input that arrives in pieces, through a buffer of so many bytes{about}."));
        printer.top.line("#[must_use]");
        printer.top.line(format!("pub {head}<const __ROOM: usize>({parameter})"));
        printer.top.open(format!("-> {feeder}<Self, __ROOM> where Self: {bounds} {{"));
        printer.top.line(format!("{feeder}::new({first})"));
        printer.top.close("}");
    }
    printer.top.close("}");
}

/// Prints what comes of a match of the rule with this `number`.
fn arm(printer: &mut Printer<'_>, syntax: &LexerSyntax, compiled: &LexerItem, number: usize) -> Result<()> {
    let (rule, plan): (&RuleSyntax, Option<&RulePlan>) = (&syntax.rules[number], compiled.groups[number].as_ref());
    let variant: Option<&Variant> = rule.variant.map(|number| &syntax.variants[number]);
    let token: Option<String> = variant.map(|variant| format!("Self::{}", printer.source.at(variant.name.place)));
    let payload: Option<&Payload> = variant.and_then(|variant| variant.payload.as_ref());
    let change: Option<String> = compiled.changes[number].map(|change| match change {
        ModeChange::Push(mode) => format!("Push({mode})"),
        ModeChange::Switch(mode) => format!("Switch({mode})"),
        ModeChange::Pop => "Pop".to_owned(),
    });
    let (before, after): (String, String) = change.map_or_else(Default::default, |change| {
        (printer.path("modes", "change_mode") + "(", format!(", __lexer, __regauto::modes::ModeChange::{change})"))
    });
    let regex: String = regex::of_rule(printer, number);
    let callback: Option<String> = rule.callback.map(|place| match plan {
        Some(_) => format!(
            "|__lexer| {}({regex}, __lexer.slice(), __lexer, {})",
            printer.path("groups", "call"),
            printer.rust(place)
        ),
        None => printer.rust(place).to_owned(),
    });
    if let (Some(token), Some(Payload { fields: Some(fields), .. }), None, Some(plan)) =
        (&token, payload, &callback, plan)
    {
        printer.top.open(format!("{number} => {before}__regauto::lexer::converted::<Self>(|| {{"));
        let found: String = match plan.regex {
            Some(_) => format!("let __groups = &{}({regex}, __lexer.slice());", printer.path("groups", "find")),
            None => "let __text = __lexer.slice();".to_owned(),
        };
        printer.top.line(found);
        printer.variant(token, fields, (number, &plan.variant), plan.regex.is_some())?;
        printer.top.close(format!("}}){after},"));
        return Ok(());
    }
    let step: String = match (token, payload, callback) {
        (Some(token), Some(payload), Some(callback)) => {
            let maker: &str = if payload.is_single { &token } else { "::core::convert::identity::<Self>" };
            format!("{}(__lexer, {maker}, {callback})", printer.path("callbacks", "payload"))
        }
        (token, _, Some(callback)) => {
            let usual: String = token.map_or("None".to_owned(), |token| format!("Some({token})"));
            format!("{}(__lexer, ::core::option::Option::{usual}, {callback})", printer.path("callbacks", "signal"))
        }
        (Some(token), Some(_), None) => {
            format!("__regauto::lexer::emit({token}(::core::convert::From::from(__lexer.slice())))")
        }
        (Some(token), None, None) => format!("__regauto::lexer::emit({token})"),
        (None, _, None) => "::core::option::Option::None".to_owned(),
    };
    printer.top.line(format!("{number} => {before}{step}{after},"));
    Ok(())
}
