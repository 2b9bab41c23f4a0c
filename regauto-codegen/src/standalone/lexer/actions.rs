//! Prints the constructors of a lexer, and what each rule does with its match.

use regauto_core::unstable::syntax::items::lexer::{LexerSyntax, ModeChange, RuleSyntax, Variant};

use super::tokens::{Header, angled};
use crate::standalone::module::Printer;

const LINTS: &str = "#[allow(unused, deprecated, clippy::all)]";

pub fn print(printer: &mut Printer<'_>, syntax: &LexerSyntax, header: &Header, changes: &[Option<ModeChange<u8>>]) {
    constructors(printer, header);
    let Header { lifetime, is_own_lifetime, parameters, token, predicates } = header;
    let parameters: Vec<String> =
        (!is_own_lifetime).then(|| lifetime.clone()).into_iter().chain(parameters.clone()).collect();
    let [lex, lexer, step, lex_error] = ["Lex", "Lexer", "Step", "LexError"].map(|name| printer.path("lexer", name));
    let conversion: String = match syntax.error {
        Some(_) => printer.path("callbacks", "OwnError"),
        None if syntax.rules.iter().any(|rule| rule.callback.is_some()) => printer.path("callbacks", "AnyError"),
        None => "()".to_owned(),
    };
    let error: &str = syntax.error.map_or(&lex_error, |place| printer.rust(place));
    let extras: &str = syntax.extras.map_or("()", |place| printer.rust(place));

    printer.top.line("");
    printer.begin_item(LINTS);
    printer.top.open(format!("impl{} {lex}<{lifetime}> for {token}{predicates} {{", angled(&parameters)));
    let (source, rules): (&str, String) = (printer.haystack(), printer.module() + "::Automata");
    for (name, value) in
        [("Source", source), ("Error", error), ("Extras", extras), ("Conversion", &conversion), ("Rules", &rules)]
    {
        printer.top.line(format!("type {name} = {value};"));
    }
    printer.top.line("");
    printer.top.line("#[inline(always)]");
    printer.top.open(format!(
        "fn apply_rule(__lexer: &mut {lexer}<{lifetime}, Self>, __rule: usize) -> {step}<Self, {error}> {{"
    ));
    printer.top.open("match __rule {");
    for (number, (rule, &change)) in syntax.rules.iter().zip(changes).enumerate() {
        let step: String = self::step(printer, syntax, rule, change);
        printer.top.line(format!("{number} => {step},"));
    }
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
    printer.top.close("}");
}

fn constructors(
    printer: &mut Printer<'_>,
    Header { lifetime, is_own_lifetime, parameters, token, predicates }: &Header,
) {
    let fresh: String = if *is_own_lifetime { String::new() } else { format!("<{lifetime}>") };
    let (source, argument): (&str, &str) = match printer.is_text() {
        true => ("str", "__source"),
        false => {
            ("(impl ::core::convert::AsRef<[u8]> + ?::core::marker::Sized)", "::core::convert::AsRef::as_ref(__source)")
        }
    };
    let (lexer, extras): (String, String) =
        (printer.path("lexer", "Lexer"), format!("<Self as {}<{lifetime}>>::Extras", printer.path("lexer", "Lex")));
    printer.top.line("");
    printer.begin_item(LINTS);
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
    printer.top.close("}");
}

/// The expression for what comes of a match of `rule`.
fn step(printer: &mut Printer<'_>, syntax: &LexerSyntax, rule: &RuleSyntax, change: Option<ModeChange<u8>>) -> String {
    let variant: Option<&Variant> = rule.variant.map(|number| &syntax.variants[number]);
    let token: Option<String> = variant.map(|variant| format!("Self::{}", printer.source.at(variant.name.place)));
    let carries: bool = variant.is_some_and(|variant| variant.payload.is_some());
    let step: String = match (token, rule.callback.map(|place| printer.rust(place))) {
        (Some(token), Some(callback)) if carries => {
            format!("{}(__lexer, {token}, {callback})", printer.path("callbacks", "payload"))
        }
        (token, Some(callback)) => {
            let usual: String = token.map_or("None".to_owned(), |token| format!("Some({token})"));
            format!("{}(__lexer, ::core::option::Option::{usual}, {callback})", printer.path("callbacks", "signal"))
        }
        (Some(token), None) if carries => {
            format!("__regauto::lexer::emit({token}(::core::convert::From::from(__lexer.slice())))")
        }
        (Some(token), None) => format!("__regauto::lexer::emit({token})"),
        (None, None) => "::core::option::Option::None".to_owned(),
    };
    let change: String = match change {
        None => return step,
        Some(ModeChange::Push(mode)) => format!("Push({mode})"),
        Some(ModeChange::Switch(mode)) => format!("Switch({mode})"),
        Some(ModeChange::Pop) => "Pop".to_owned(),
    };
    format!("{}({step}, __lexer, __regauto::modes::ModeChange::{change})", printer.path("modes", "change_mode"))
}
