//! Prints a `translator` item.

use regauto_core::Result;
use regauto_core::unstable::compile::translator::{Call, TranslatorItem, Written};
use regauto_core::unstable::standalone::{Actions, Longest, TranslatorTables};
use regauto_core::unstable::tables::ByteSet;
use regauto_core::unstable::transducer::{Origin, TranslatorPlan};
use regauto_tables::machine::RAW;
use regauto_tables::machine::owned::{Lookahead, Machine};
use regauto_tables::rules::owned::Rules;
use regauto_tables::transducer::owned::Events;

use super::module::Printer;
use super::regex;
use super::tables::memo_words;
use super::text::{escaped, escaped_byte, string};
use crate::notation::translator::too_small;

/// Past so many actions, a jump to the code of each is mispredicted more often than a loop over its tables.
const FEW_ACTIONS: usize = 16;

pub fn print(mut printer: Printer<'_>, TranslatorItem { plan, calls }: &TranslatorItem) -> Result<()> {
    let (origin, tables): (&Origin, TranslatorTables) = (&plan.origin, TranslatorTables::new(&plan.origin));
    printer.constant("translator", "Translator");
    printer.import(&["translator", "sink", "machine"]);
    printer.shared.parts.need("display");
    printer.shared.parts.need("translator_feeder");
    printer.shared.parts.need_with_heap("translate");
    if !plan.calls.is_empty() || tables.rules.is_some() {
        closures(&mut printer, calls);
    }
    regex::for_rules(&mut printer, calls.iter().map(Call::groups))?;
    translation(&mut printer, plan);
    transducer(&mut printer, origin, &tables);
    if let Some(lookahead) = &origin.tables.machine.lookahead {
        bimachine(&mut printer, lookahead);
    }
    if let (Some(rules), Some(longest)) = (&origin.tables.rules, &tables.rules) {
        rewrite(&mut printer, rules, longest);
    }
    printer.acceptor(&origin.translation.domain)?;
    printer.finish();
    Ok(())
}

/// Prints the one function that makes each call by its number.
fn closures(printer: &mut Printer<'_>, calls: &[Call]) {
    let (text, closures): (&str, String) = (printer.haystack(), printer.path("closures", "Closures"));
    let heading: String = format!("impl {closures}<{text}> for {}::Automata {{", printer.module);
    printer.top.line("");
    printer.begin_item("#[allow(unused, clippy::all)]");
    if calls.is_empty() {
        return printer.top.line(heading + "}");
    }
    printer.top.open(heading);
    printer.top.line("#[inline]");
    printer.top.line(format!("fn call<__Sink>(__number: usize, __read: &{text}, __sink: &mut __Sink) -> ::core::result::Result<(), __regauto::sink::Stop>"));
    printer.top.open(format!("where __Sink: __regauto::sink::Sink<{text}> + ?::core::marker::Sized {{"));
    printer.top.line("use __regauto::closures::Written as _;");
    printer.top.open("match __number {");
    for (number, call) in calls.iter().enumerate() {
        let pattern: String = if number + 1 == calls.len() { "_".to_owned() } else { number.to_string() };
        let regex: String = regex::of_rule(printer, number);
        let closure: String = match call {
            Call::Closure(place) => printer.rust(*place).to_owned(),
            Call::WithGroups(place, _) => {
                format!(
                    "|__read| {}({regex}, __read, __read, {})",
                    printer.path("groups", "call"),
                    printer.rust(*place)
                )
            }
            Call::Template(parts, plan) => {
                printer.top.open(format!("{pattern} => {{"));
                template(printer, parts, plan.regex.as_ref().map(|_| regex));
                printer.top.close("}");
                continue;
            }
            Call::Faulty => unreachable!("a translator without errors has every call"),
        };
        printer.top.line(format!("{pattern} => __regauto::closures::call(__read, {closure}).__regauto_write(__sink),"));
    }
    printer.top.close("}");
    printer.top.close("}");
    printer.top.close("}");
}

/// Prints the statements that write `parts`, whose groups this `regex` finds.
fn template(printer: &mut Printer<'_>, parts: &[Written], regex: Option<String>) {
    if let Some(regex) = regex {
        let find: String = printer.path("groups", "find");
        printer.top.line(format!("let __groups = {find}({regex}, __read);"));
    }
    for part in parts {
        let text: String = match part {
            Written::Fixed(bytes) if printer.is_text() => string(&String::from_utf8_lossy(bytes)),
            Written::Fixed(bytes) => format!("b\"{}\"", bytes.iter().copied().map(escaped_byte).collect::<String>()),
            Written::Text => "__read".to_owned(),
            Written::Group(group) => format!("__groups.text({group}).unwrap_or_default()"),
        };
        printer.top.line(format!("__sink.text({text})?;"));
    }
    printer.top.line("::core::result::Result::Ok(())");
}

fn translation(printer: &mut Printer<'_>, plan: &TranslatorPlan) {
    let (text, tables) = (printer.haystack(), &plan.origin.tables);
    let walk: &str = if tables.machine.lookahead.is_some() { "<Self as Bimachine>::walk" } else { "Run::walk" };
    printer.body.line("");
    printer.body.open("impl Translation for Automata {");
    printer.body.line(format!("type Text = {text};"));
    printer.body.line(format!("fn name(&self) -> &'static str {{ {} }}", string(&printer.item.name.text)));
    printer.body.line("fn diagnosis(&self) -> &'static Diagnosis { DIAGNOSIS }");
    printer
        .body
        .open(format!("fn run<S: Sink<{text}> + ?Sized>(&self, input: &{text}, sink: &mut S) -> Result<(), Stop> {{"));
    if tables.marked {
        printer.import(&["marks"]);
        printer.body.line("let sink: &mut Marks<'_, Self, S> = &mut Marks::new(sink);");
    }
    printer.body.line(match tables.rules {
        Some(_) => "Self::rewrite(input, sink)".to_owned(),
        None => format!("Run::<Self, _>::new(input, START, sink).whole({walk})"),
    });
    printer.body.close("}");
    printer.body.close("}");
    if plan.total {
        printer.body.line("");
        printer.body.line("impl AcceptsEveryInput for Automata {}");
    }
    let Some(least) = plan.least_room else { return };
    printer.import(&["translator_feeder"]);
    printer.body.line("");
    printer.body.open("impl HoldsBackLittle for Automata {");
    printer.body.line(format!("const LEAST_ROOM: usize = {least};"));
    printer.body.line(format!("const TOO_SMALL: &'static str = {};", string(&too_small(least))));
    printer.body.line("const DOMAIN: &'static Diagnosis = DIAGNOSIS;");
    printer.body.open(format!(
        "fn translate_more(input: &{text}, place: &mut Place, last: bool, sink: &mut dyn Sink<{text}>) -> Result<usize, Stop> {{"
    ));
    printer.body.line(match tables.rules {
        Some(_) => "Self::resume(input, place, last, sink)".to_owned(),
        None => format!("Run::<Self, _>::new(input, place.state, sink).resume(place, last, {})", tables.machine.reach),
    });
    printer.body.close("}");
    printer.body.close("}");
}

/// Prints the field `texts`.
fn texts(printer: &mut Printer<'_>, bytes: &[u8]) {
    if printer.is_text() {
        printer.body.list("texts: \"", String::from_utf8_lossy(bytes).chars().map(escaped), "\\", "\",");
    } else {
        printer.body.list("texts: b\"", bytes.iter().copied().map(escaped_byte), "\\", "\",");
    }
}

fn transducer(printer: &mut Printer<'_>, origin: &Origin, tables: &TranslatorTables) {
    let (machine, text): (&Machine, &str) = (&origin.tables.machine, printer.haystack());
    let Actions { texts, codes, text_bounds, code_bounds, copies } = &tables.actions;
    let formulas: Vec<u32> = machine.formulas.as_chunks().0.iter().copied().map(u32::from_le_bytes).collect();
    let writes_raw: bool = printer.is_text() && codes.iter().any(|&code| (RAW..RAW + 0x100).contains(&(code as usize)));
    printer.body.line("");
    printer.body.open("impl Transducer for Automata {");
    printer.body.line(format!("type Text = {text};"));
    printer.body.open(format!("const MACHINE: &'static Machine<{text}> = &Machine {{"));
    printer.classes(&origin.translation.machine.partition, false);
    printer.body.line(format!("states: {}, opening: {}, writes_raw: {writes_raw},", machine.states, tables.opening));
    printer.fields(&[("next", &machine.next), ("actions", &tables.cells), ("closings", &tables.closings)]);
    self::texts(printer, texts);
    printer.fields(&[("text_bounds", text_bounds), ("codes", codes), ("code_bounds", code_bounds), ("copies", copies)]);
    printer.fields(&[("formulas", &formulas)]);
    printer.body.close("};");

    printer.import(if tables.events.is_empty() { &[] } else { &["skip"] });
    let copying: Vec<(usize, String)> =
        tables.events.iter().map(|own| (own.state, until_event(printer, own))).collect();
    let dropping = |own: &Events| {
        let dropped: &ByteSet = own.dropped.as_ref()?;
        let (begins, exits): (String, String) =
            (printer.sets.holds(dropped, "input[at]"), printer.sets.in_word(&dropped.complement()));
        Some((own.state, format!("if at < input.len() && {begins} {{ until(input, at, {exits}) }} else {{ at }}")))
    };
    let dropping: Vec<(usize, String)> = tables.events.iter().filter_map(dropping).collect();
    for (name, arms) in
        [("copies_until", copying), ("drops_until", dropping)].iter().filter(|(_, arms)| !arms.is_empty())
    {
        printer.body.line("");
        printer.body.line("#[inline(always)]");
        printer.body.open(format!("fn {name}(state: usize, input: &[u8], at: usize) -> usize {{"));
        printer.body.open("match state {");
        arms.iter().for_each(|(state, end)| printer.body.line(format!("{state} => {end},")));
        printer.body.line("_ => at,");
        printer.body.close("}");
        printer.body.close("}");
    }
    if copies.len() <= FEW_ACTIONS {
        printer.body.line("");
        printer.body.line("#[cfg_attr(not(debug_assertions), inline(always))]");
        printer.body.line(format!(
            "fn act<S: Sink<{text}> + ?Sized>(run: &mut Run<'_, Self, S>, action: usize, read: core::ops::Range<usize>)"
        ));
        printer.body.open("-> Result<(), Stop> {");
        printer.body.open("match action {");
        (1..copies.len() - 1).for_each(|action| printer.body.line(format!("{action} => run.act({action}, read),")));
        printer.body.line(format!("_ => run.act({}, read),", copies.len() - 1));
        printer.body.close("}");
        printer.body.close("}");
    }
    printer.body.close("}");
}

/// The expression for the first position from `at` on at which the machine has to run.
fn until_event(printer: &mut Printer<'_>, events: &Events) -> String {
    if !events.rare {
        // Runs are then too short to pay for a word.
        return format!(
            "until_byte(input, at, |byte| {})",
            printer.sets.holds(&events.always.union(&events.first), "byte")
        );
    }
    let mut test = |set: &ByteSet, place: &str| format!("{}(word_at(input, {place}))", printer.sets.in_word(set));
    // The end of the input is in every set of a sequence, and past it a word holds zeros.
    let later = |set: ByteSet| set.union(&ByteSet::single(0));
    let sequence = [(events.first, "at"), (later(events.second), "at + 1"), (later(events.third), "at + 2")];
    let sequence: Vec<String> = sequence[..events.depth].iter().map(|(set, place)| test(set, place)).collect();
    let always: Option<String> = (events.always.count() > 0 || events.depth == 0).then(|| test(&events.always, "at"));
    let tests: Vec<String> = always.into_iter().chain((events.depth > 0).then(|| sequence.join(" & "))).collect();
    let search: String = format!("until_position(input.len(), at, |at| {})", tests.join(" | "));
    if events.always.count() == 0 {
        return search;
    }
    // Where events follow each other, a branch finds the next sooner than a word does.
    format!("if at < input.len() && {} {{ at }} else {{ {search} }}", printer.sets.holds(&events.always, "input[at]"))
}

fn bimachine(printer: &mut Printer<'_>, Lookahead { states, before, columns, settled }: &Lookahead) {
    printer.import(&["bimachine"]);
    printer.body.line("");
    printer.body.open("impl Bimachine for Automata {");
    printer.body.open("const LOOKAHEAD: &'static Lookahead = &Lookahead {");
    printer.body.line(format!("states: {states},"));
    printer.fields(&[("before", before), ("columns", columns), ("settled", settled)]);
    printer.body.close("};");
    printer.body.close("}");
}

fn rewrite(printer: &mut Printer<'_>, rules: &Rules, longest: &Longest) {
    printer.import(&["rewrite"]);
    printer.body.line("");
    printer.body.open("impl Rewrite for Automata {");
    printer.body.line(format!("type States = [u32; {}];", memo_words(longest)));
    printer.body.line("const TABLES: &'static Longest = TABLES;");
    printer.body.open(format!("const OUTPUTS: &'static Outputs<{}> = &Outputs {{", printer.haystack()));
    texts(printer, &rules.texts);
    printer.fields(&[("bounds", &rules.bounds), ("pieces", &rules.pieces)]);
    printer.body.close("};");
    printer.skipping("candidate", &rules.starts);
    printer.body.close("}");
    printer.longest(longest, false);
}
