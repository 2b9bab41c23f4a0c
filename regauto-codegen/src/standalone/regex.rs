//! Prints a `regex` item.

use regauto_core::Result;
use regauto_core::unstable::regex::RegexPlan;
use regauto_core::unstable::search::Haystacks;
use regauto_core::unstable::standalone::{RegexTables, Tagged};
use regauto_core::unstable::typed::RulePlan;

use super::code::Purpose;
use super::module::Printer;
use super::text::string;
use crate::notation::groups::{field_names, namesakes};

/// The words that some edition keeps for itself, and that a raw identifier can spell.
const KEYWORDS: &str = "abstract as async await become box break const continue do dyn else enum extern false final fn for gen \
    if impl in let loop macro match mod move mut override priv pub ref return static struct trait true try type typeof unsafe \
    unsized use virtual where while yield";

pub fn print(mut printer: Printer<'_>, plan: &RegexPlan) -> Result<()> {
    printer.constant("regex", "Regex");
    printer.shared.parts.need_with_heap("replace");
    module(printer, plan)
}

/// Prints the further module for this `purpose` of an item, whose groups the regex of `plan` finds.
pub fn for_groups(printer: &mut Printer<'_>, purpose: &str, plan: &RegexPlan) -> Result<()> {
    module(printer.printer_for(purpose), plan)
}

/// The same for each rule of an item that has a regex among its `plans`.
pub fn for_rules<'p>(printer: &mut Printer<'_>, plans: impl Iterator<Item = Option<&'p RulePlan>>) -> Result<()> {
    let mut regexes = plans.enumerate().filter_map(|(number, plan)| Some((number, plan?.regex.as_ref()?)));
    regexes.try_for_each(|(number, regex)| for_groups(printer, &format!("rule_{number}"), regex))
}

/// The value of that regex, for the rule with this `number`.
pub fn of_rule(printer: &Printer<'_>, number: usize) -> String {
    printer.module_for(&format!("rule_{number}")) + "::Automata"
}

fn module(mut printer: Printer<'_>, plan: &RegexPlan) -> Result<()> {
    let RegexTables { search, tagged } =
        RegexTables::new(plan, printer.item.keyword, &printer.item.attributes.options)?;
    let past_strays: bool = plan.search.haystacks == Haystacks::BytesWithWords;
    printer.import(&["captures", "pattern"]);
    printer.shared.most_groups = printer.shared.most_groups.max(plan.groups.len());
    named_groups(&mut printer, plan);

    printer.body.line("");
    printer.body.open("impl RegexDefinition for Automata {");
    printer.body.line(format!("type Haystack = {};", printer.haystack()));
    description(&mut printer, plan);
    printer.flags(&[("IS_WHOLE", plan.recognizer.image.is_some())]);
    if let Some(code) = &plan.recognizer.code {
        printer.verdict("is_match_by_code", code);
    }
    let (slots, registers): (usize, usize) = (2 * (plan.groups.len() - 1), plan.registers);
    if let Some(code) = &plan.code {
        let signature: &str = "groups_by_code(input: &[u8], start: usize, slots: &mut Slots) -> Attempt";
        printer.code(
            signature,
            "let entry: usize = TAGGED.entry(input, start);",
            code,
            Purpose::Groups { slots, registers },
        );
    }
    if tagged.is_some() {
        printer.body.line("");
        printer.body.open("fn groups_by_table(input: &[u8], bounds: (usize, usize), slots: &mut Slots) -> Attempt {");
        printer.body.line(format!("TAGGED.attempt::<{registers}>(input, bounds, slots)"));
        printer.body.close("}");
    }
    printer.body.close("}");
    if let Some(tagged) = &tagged {
        tagged_dfa(&mut printer, tagged, slots, past_strays);
    }
    printer.search(&search, past_strays);
    printer.finish();
    Ok(())
}

fn description(printer: &mut Printer<'_>, plan: &RegexPlan) {
    let name = |name: Option<&str>| name.map_or("None, ".to_owned(), |name| format!("Some({}), ", string(name)));
    printer.body.open("const DESCRIPTION: &'static Description = &Description {");
    printer.body.line(format!("pattern: {},", string(&plan.pattern)));
    printer.body.list("names: &[", plan.groups.iter().map(|group| name(group.name.as_deref())), "", "],");
    printer.body.line(format!("taking_part: {:?},", plan.taking_part));
    printer.body.close("};");
}

fn tagged_dfa(printer: &mut Printer<'_>, tagged: &Tagged, slots: usize, past_strays: bool) {
    printer.import(&["tagged"]);
    printer.body.line("");
    printer.body.open("const TAGGED: &Tagged = &Tagged {");
    printer.table(&tagged.table, &tagged.partition, past_strays);
    printer.fields(&[
        ("moves", &tagged.moves),
        ("endings", &tagged.endings),
        ("endings_by_side", &tagged.endings_by_side),
        ("effects", &tagged.effects),
        ("assignments", &tagged.assignments),
        ("sides", &tagged.sides),
        ("starts", &tagged.starts),
    ]);
    printer.body.line(format!("slots: {slots},"));
    printer.body.close("};");
}

/// Prints the struct of the named groups, and the `impl` that makes one.
fn named_groups(printer: &mut Printer<'_>, plan: &RegexPlan) {
    let spelt = |raw: String| if KEYWORDS.split(' ').any(|word| word == &raw[2..]) { raw } else { raw[2..].to_owned() };
    let fields: Vec<(usize, String)> =
        field_names(&plan.groups).into_iter().map(|(number, field)| (number, spelt(field.to_string()))).collect();
    let haystack: &str = printer.haystack();
    if let Some(chosen) = &printer.item.attributes.groups {
        let (name, module): (&str, String) = (printer.source.at(chosen.place), printer.module.clone());
        printer.begin_item("#[allow(unused, unreachable_pub)]");
        printer.top.line(format!("{}use self::{module}::Groups as {name};", printer.visibility()));
    }
    printer.body.line("");
    if !fields.is_empty() {
        let shown: &str = printer.item.attributes.groups.as_ref().map_or("Groups", |name| &name.text);
        printer.body.line(format!("/// The named groups of a match of `{}`.", printer.item.name.text));
        printer.body.line("#[derive(Clone, Copy, PartialEq, Eq, Hash)]");
        printer.body.open("pub struct Groups<'h> {");
        for (number, field) in &fields {
            let own: String = format!("&'h {haystack}");
            printer.body.line(format!("/// Group {number} of the match."));
            printer.body.line(format!(
                "pub {field}: {},",
                if plan.groups[*number].required { own } else { format!("Option<{own}>") }
            ));
        }
        printer.body.close("}");
        printer.body.line("");
        // The struct has the user's name only outside this module, where it cannot hide a name that the code needs.
        printer.body.open("impl core::fmt::Debug for Groups<'_> {");
        printer.body.open("fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {");
        let entry =
            |(_, field): &(usize, String)| format!(".field({}, &self.{field})", string(field.trim_start_matches("r#")));
        printer.body.list(&format!("f.debug_struct({})", string(shown)), fields.iter().map(entry), "", ".finish()");
        printer.body.close("}");
        printer.body.close("}");
        printer.body.line("");
    }
    let value = |(number, field): &(usize, String)| {
        let [own, or_else]: [&str; 2] =
            if plan.groups[*number].required { ["required", "unwrap_or_else"] } else { ["text", "or_else"] };
        let or_earlier = |earlier: String, later: usize| format!("captures.text({later}).{or_else}(|| {earlier})");
        format!("{field}: {}, ", namesakes(&plan.groups, *number).fold(format!("captures.{own}({number})"), or_earlier))
    };
    printer.body.open("impl<'h> Named<'h> for Automata {");
    printer.body.line(if fields.is_empty() { "type Groups = ();" } else { "type Groups = Groups<'h>;" });
    printer.body.line("#[inline(always)]");
    printer.body.open(format!("fn groups(captures: &Captures<'h, {haystack}>) -> Self::Groups {{"));
    if !fields.is_empty() {
        printer.body.list("Groups { ", fields.iter().map(value), "", " }");
    }
    printer.body.close("}");
    printer.body.close("}");
}
