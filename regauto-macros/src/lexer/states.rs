//! Prints states as code.
//!
//! Each unit is a labelled loop, after a labelled block that holds everything which jumps to it.
//! The code is written as text, which the compiler reads far faster than an unoptimised macro can
//! build tokens. It holds nothing of the user's and no path, only numbers and methods of `scan`.

use proc_macro2::{Literal, TokenStream};
use regauto_core::unstable::lexer::code::{Action, Arm, Code, Exit, Jump, Node, Unit};

/// The body of a function of `scan` and `mode` that returns a rule.
pub fn body(code: &Code) -> TokenStream {
    let mut printer: Printer<'_> = Printer { code, text: String::new() };
    let mut first: String = String::from("match mode {");
    for (mode, label) in code.entries.iter().enumerate() {
        let pattern: String = if mode + 1 == code.entries.len() { "_".to_owned() } else { mode.to_string() };
        first += &format!("{pattern} => break 'to{label},");
    }
    // The idle jump keeps the code after the block reachable in a lexer that never backs up.
    printer.text += "'back: { if false { break 'back } 'token: loop {";
    printer.sequence(&(first + "}"), &code.units);
    printer.text += "} } match scan.back_up() {";
    for (host, mode) in &code.hosts {
        printer.text += &format!("{0} => scan.keyword({0}, {mode}),", host.index());
    }
    printer.text += "rule => rule }";
    printer.text.parse().expect("the printer writes whole blocks")
}

struct Printer<'c> {
    code: &'c Code,
    text: String,
}

impl Printer<'_> {
    /// Writes `first`, which never ends but by a jump, and then `units`.
    fn sequence(&mut self, first: &str, units: &[Unit]) {
        units.iter().rev().for_each(|unit| self.text += &format!("'to{}: {{", unit.label));
        self.text += first;
        for unit in units {
            self.text += &format!("}} 'in{}: loop {{", unit.label);
            let node: &Node = &self.code.nodes[unit.node];
            let mut own: String = self.choice("scan.byte()", &node.bytes, unit);
            if !node.classes.is_empty() {
                own = format!("'next: loop {{ {own} }}");
            }
            if let Some(run) = node.run.as_ref().filter(|run| run.eager) {
                own = format!("scan.run({}); {own}", Literal::byte_string(&run.table));
            }
            self.sequence(&own, &unit.inner);
            self.text += "}";
        }
    }

    fn choice(&self, value: &str, arms: &[Arm], unit: &Unit) -> String {
        let (rest, arms): (&Arm, &[Arm]) = arms.split_last().expect("a choice has an arm");
        if arms.is_empty() {
            return self.action(rest.action, "scan.width()", unit);
        }
        let length: &str = if value == "class" { "length" } else { "scan.width()" };
        let mut text: String = format!("match {value} {{");
        for arm in arms {
            for &(first, last) in &arm.ranges {
                text += &if first == last { format!("|{first}") } else { format!("|{first}..={last}") };
            }
            text += &format!(" => {{ {} }}", self.action(arm.action, length, unit));
        }
        text + &format!("_ => {{ {} }} }}", self.action(rest.action, length, unit))
    }

    /// The statements for `action`, where `length` is that of a character outside ASCII.
    fn action(&self, action: Action, length: &str, unit: &Unit) -> String {
        let node: &Node = &self.code.nodes[unit.node];
        let go = |to: usize, length: &str| {
            let lazy_run = node.run.as_ref().filter(|run| !run.eager && to == unit.node);
            let run: String =
                lazy_run.map(|run| format!("scan.run({});", Literal::byte_string(&run.table))).unwrap_or_default();
            match unit.jumps.iter().find(|(target, _)| *target == to) {
                // A script that had to be decoded goes on being decoded.
                Some(_) if to == unit.node && length == "length" => "scan.step(length); continue 'next".to_owned(),
                Some((_, Jump::Forward(label))) => format!("scan.step({length}); break 'to{label}"),
                Some((_, Jump::Back(label))) => format!("scan.step({length}); {run} continue 'in{label}"),
                None => "return scan.defer()".to_owned(),
            }
        };
        let exit: String = match action.exit {
            Exit::Byte(to) => go(to, "1"),
            Exit::Character(to) => go(to, length),
            Exit::Decode => format!(
                "let (class, length) = scan.class(); let _ = length; {}",
                self.choice("class", &node.classes, unit)
            ),
            Exit::Accept(rule) => format!("return {}", rule.index()),
            Exit::Keyword(rule, mode) => format!("return scan.keyword({}, {mode})", rule.index()),
            Exit::Skip => "scan.skip(); continue 'token".to_owned(),
            Exit::BackUp => "break 'back".to_owned(),
            Exit::Defer => "return scan.defer()".to_owned(),
            Exit::End => "return scan.end()".to_owned(),
        };
        action.mark.map(|rule| format!("scan.mark({});", rule.index())).unwrap_or_default() + &exit
    }
}
