//! Prints the way from the groups of a match, which are in `__groups`, to a value or a token.

use regauto_core::unstable::alphabet::Side;
use regauto_core::unstable::error::Place;
use regauto_core::unstable::regex::TurnsPlan;
use regauto_core::unstable::syntax::items::{Arity, Conversion, FieldSyntax, Keyword, VariantSyntax};
use regauto_core::unstable::typed::{Source, VariantPlan};
use regauto_core::{Error, ErrorKind, Result};

use super::module::Printer;
use super::text::string;

const OPTION: &str = "::core::option::Option";

impl Printer<'_> {
    /// Prints the statements that give `Ok` of the variant at `path`, which has this `number` in its item. If a conversion
    /// fails they return an error, which for a token is `()`. Without a regex, the one field takes `__text`.
    pub fn variant(
        &mut self,
        path: &str,
        syntax: &VariantSyntax,
        (number, plan): (usize, &VariantPlan),
        has_regex: bool,
    ) -> Result<()> {
        if !plan.turns.is_empty() && !self.shared.parts.alloc {
            let error: Error =
                Error::new(ErrorKind::Invalid, "a `Vec` field needs a heap, which `--no-alloc` leaves out");
            return Err(error.help("take the whole list as one `&str`, and split that").at(syntax.name.place));
        }
        let programs: Vec<String> =
            plan.turns.iter().enumerate().map(|(form, own)| self.program(number, form, own)).collect();
        let program: Option<String> = match &programs[..] {
            [whole, anywhere] => Some(format!("if __is_whole {{ {whole} }} else {{ {anywhere} }}")),
            _ => programs.first().cloned(),
        };
        if let Some(program) = program {
            self.top.line(format!("let __turns = {program}.turns(__groups, {});", plan.marker.unwrap_or(0)));
        }
        if syntax.fields.is_empty() {
            self.top.line(format!("::core::result::Result::Ok({path} {{}})"));
            return Ok(());
        }
        self.top.open(format!("::core::result::Result::Ok({path} {{"));
        for (field, &source) in syntax.fields.iter().zip(&plan.fields) {
            let member: &str = if syntax.is_named { self.source.at(field.name.place) } else { &field.name.text };
            let one: String = self.element(field, source.made(field));
            let present: String =
                if field.arity == Arity::Optional { format!("{OPTION}::Some({one})") } else { one.clone() };
            self.top.line(match source {
                _ if !has_regex => format!("{member}: {present},"),
                Source::Required(group) => format!("{member}: {{ let (__at, __text) = __groups.located({group}); {present} }},"),
                Source::Optional(group) => format!(
                    "{member}: if __groups.get({group}).is_none() {{ {OPTION}::None }} else {{ let (__at, __text) = __groups.located({group}); {present} }},"
                ),
                Source::Turns(group) => format!("{member}: __turns.collect({group}, |(__at, __text)| ::core::result::Result::Ok({one}))?,"),
            });
        }
        self.top.close("})");
        Ok(())
    }

    /// The expression for one value of the type at `place`, from `__text`, which begins at `__at`.
    fn element(&mut self, field: &FieldSyntax, place: Place) -> String {
        let checked = |printer: &mut Printer<'_>, result: String| match printer.item.keyword {
            Keyword::Lexer => format!("{result}.map_err(::core::mem::drop)?"),
            _ => format!(
                "{result}.map_err(|__error| (&&&__Failure(&__error)).__regauto_in({}, __at))?",
                string(&field.name.text)
            ),
        };
        let element: &str = self.rust(place);
        let ends_in_str: bool =
            element.trim_end_matches(['>', ')', ',', ' ']).rsplit([' ', ',', ':']).next() == Some("str");
        let text: String = match field.conversion {
            Conversion::Owned | Conversion::Generic if !self.is_text() => {
                checked(self, "::core::str::from_utf8(__text)".to_owned())
            }
            Conversion::Borrowed if !self.is_text() && ends_in_str => {
                checked(self, "::core::str::from_utf8(__text)".to_owned())
            }
            _ => "__text".to_owned(),
        };
        let result: String = match field.conversion {
            Conversion::With(function) => {
                format!("{}::<{element}, _, _>({text}, {})", self.path("with", "convert"), self.rust(function))
            }
            Conversion::Borrowed => format!("<{element} as ::core::convert::TryFrom<_>>::try_from({text})"),
            Conversion::Owned | Conversion::Generic => format!("<{element} as ::core::str::FromStr>::from_str({text})"),
        };
        checked(self, result)
    }

    /// Prints the NFA for one `form` of the variant with this `number`, and returns its path.
    fn program(
        &mut self,
        number: usize,
        form: usize,
        TurnsPlan { program, partition, sides, .. }: &TurnsPlan,
    ) -> String {
        let (name, widened) =
            (format!("TURNS_{number}_{form}"), |bytes: &[u8]| Vec::from_iter(bytes.iter().copied().map(u32::from)));
        self.import(&["turns"]);
        self.body.line("");
        self.body.open(format!("pub const {name}: &Program = &Program {{"));
        self.classes(partition, !self.is_text());
        self.body.line(format!("start: {}, joins: {},", program.start, program.joins));
        self.fields(&[
            ("kinds", &widened(&program.kinds)),
            ("next", &program.next),
            ("details", &program.details),
            ("set_rows", &widened(&program.set_rows)),
            ("sides", &Vec::from_iter(sides.iter().chain([&Side::Other]).map(|&side| side as u32))),
            ("truth_tables", &widened(&program.truth_tables)),
        ]);
        self.body.close("};");
        format!("{}::{name}", self.module)
    }
}
