//! Prints a `lexer` item: the enum, what each rule does, and the automata.

mod actions;
mod family;
mod tokens;

use regauto_core::Result;
use regauto_core::unstable::code::Code;
use regauto_core::unstable::compile::lexer::LexerItem;
use regauto_core::unstable::standalone::Longest;
use regauto_core::unstable::syntax::items::ItemKind;
use regauto_tables::lexer::LONGEST_KEYWORD;
use regauto_tables::lexer::owned::Keywords;

use super::code::Purpose;
use super::generics::Header;
use super::module::Printer;
use super::regex;
use super::tables::{memo_words, slice};
use super::text::{escaped_byte, string};

pub fn print(mut printer: Printer<'_>, lexer: &LexerItem) -> Result<()> {
    let ItemKind::Lexer(syntax) = &printer.item.kind else { unreachable!("a lexer without errors has its syntax") };
    let longest: Longest = Longest::of_lexer(&lexer.plan, syntax.rules.len())?;
    let header: Header = tokens::declare(&mut printer, syntax)?;
    actions::print(&mut printer, syntax, &header, lexer)?;
    regex::for_rules(&mut printer, lexer.groups.iter().map(Option::as_ref))?;

    let is_modal: bool = lexer.changes.iter().any(Option::is_some);
    printer.import(if is_modal { &["scan", "modes"] } else { &["scan"] });
    printer.body.line("");
    printer.body.open("impl Rules for Automata {");
    printer.body.line(format!("type States = [u32; {}];", memo_words(&longest)));
    printer.body.line(if is_modal { "type Modes = ModeStack;" } else { "type Modes = OneMode;" });
    printer.body.line("const TABLES: &'static Longest = TABLES;");
    let names = syntax.modes.iter().map(|mode| string(&mode.text) + ", ");
    printer.body.list("const MODE_NAMES: &'static [&'static str] = &[", names, "", "];");
    printer.flags(&[
        ("HAS_END_RULES", longest.tables.has_end_rules),
        ("IS_SMALL", lexer.plan.code.as_ref().is_some_and(Code::is_small)),
    ]);
    for (name, bits) in [("DROPPED", &longest.tables.dropped), ("DROPPING", &longest.tables.dropping)] {
        if !bits.is_empty() {
            slice(&mut printer.body, &format!("const {name}: &'static [u8] = "), bits, ";");
        }
    }
    let hosts: &[(usize, usize)] = lexer.plan.code.iter().find_map(|code| code.hosts.as_deref()).unwrap_or_default();
    if let Some(code) = &lexer.plan.code {
        printer.code("by_code(input: &[u8], mut start: usize, mode: usize) -> Token", "", code, Purpose::Token);
    }
    if !hosts.is_empty() {
        printer.body.line("");
        printer.body.line("#[inline]");
        printer.body.open("fn with_keywords(input: &[u8], token: Token) -> usize {");
        printer.body.open("match token.rule {");
        hosts
            .iter()
            .for_each(|(rule, mode)| printer.body.line(format!("{rule} => KEYWORDS.rule(input, token, {mode}),")));
        printer.body.line("rule => rule,");
        printer.body.close("}");
        printer.body.close("}");
    }
    printer.body.close("}");
    if !hosts.is_empty() {
        keywords(&mut printer, &longest.tables.keywords);
    }
    printer.longest(&longest, false);
    printer.finish();
    Ok(())
}

fn keywords(printer: &mut Printer<'_>, Keywords { long, caseless, multiplier, shift, slots, records }: &Keywords) {
    let keyword = |record: &[u8; 40]| {
        let (word, rest): (&[u8], &[u8]) = record.split_at(LONGEST_KEYWORD);
        let (cases, numbers): (&[u8], &[[u8; 4]]) = (&rest[..LONGEST_KEYWORD], rest[LONGEST_KEYWORD..].as_chunks().0);
        let ([mode, length, ..], rule): ([u8; 4], u32) = (numbers[0], u32::from_le_bytes(numbers[1]));
        let text: String = word[..length.into()].iter().copied().map(escaped_byte).collect();
        let either: u16 = cases.iter().rev().fold(0, |bits, &case| bits << 1 | u16::from(case != 0));
        format!("keyword(b\"{text}\", {either}, {mode}, {rule}), ")
    };
    printer.import(&["keywords"]);
    printer.body.line("");
    printer.body.open("const KEYWORDS: &Keywords = &Keywords {");
    printer.body.line(format!("long: {long}, caseless: {caseless}, multiplier: {multiplier:#X}, shift: {shift},"));
    printer.fields(&[("slots", slots)]);
    printer.body.list("list: &[", records.as_chunks().0.iter().map(keyword), "", "],");
    printer.body.close("};");
}
