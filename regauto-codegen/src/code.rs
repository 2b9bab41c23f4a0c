//! Prints states as code.
//!
//! Each unit is a labelled loop, after a labelled block that holds everything which jumps to it.
//! The code is written as text, which the compiler reads far faster than an unoptimised macro can
//! build tokens. It holds nothing of the user's and no path, only numbers and methods of `__regauto`.

use proc_macro2::{Literal, TokenStream};
use regauto_core::Alphabet;
use regauto_core::unstable::code::{Action, Arm, Code, Exit, Jump, Node, Piece, Skip, Unit};
use regauto_tables::groups::DEFERRED;

/// The parts of a character that has been decoded.
const CLASS: &str = "__regauto_symbol.0";
const DECODED_LENGTH: &str = "__regauto_symbol.1";

/// The body of a function of `__regauto`, which makes the moves, and `__regauto_entry`.
pub fn body(code: &Code) -> TokenStream {
    let pads: Option<usize> = code.units_before_skips().filter(|_| code.hosts.is_none());
    let mut printer: Printer<'_> = Printer { code, text: String::new(), pads_at: None };
    match pads {
        Some(0) => printer.text += &padding(code),
        _ => printer.pads_at = pads.map(|count| code.units[count].label),
    }
    let mut first: String = String::from("match __regauto_entry {");
    for (label, entry) in code.entries.iter().enumerate() {
        let pattern: String = if label + 1 == code.entries.len() { "_".to_owned() } else { entry.to_string() };
        first += &format!("{pattern} => break 'to{label},");
    }
    // The idle jump keeps the code after the block reachable in a lexer that never backs up.
    printer.text += if code.hosts.is_some() { "'back: { if false { break 'back } 'token: loop {" } else { "" };
    printer.sequence(&(first + "}"), &code.units);
    if let Some(hosts) = &code.hosts {
        printer.text += "} } match __regauto.back_up() {";
        for (host, mode) in hosts {
            printer.text += &format!("{host} => __regauto.keyword({host}, {mode}),");
        }
        printer.text += "__regauto_rule => __regauto_rule }";
    }
    printer.text.parse().expect("the printer writes whole blocks")
}

struct Printer<'c> {
    code: &'c Code,
    text: String,
    /// The label of the unit before which a DFA prepares for its skips.
    pads_at: Option<usize>,
}

impl Printer<'_> {
    /// Writes `first`, which never ends but by a jump, and then `units`.
    fn sequence(&mut self, first: &str, units: &[Unit]) {
        units.iter().rev().for_each(|unit| self.text += &format!("'to{}: {{", unit.label));
        self.text += first;
        for unit in units {
            let before: String = if self.pads_at == Some(unit.label) { padding(self.code) } else { String::new() };
            self.text += &format!("}} {before} 'in{}: loop {{", unit.label);
            let node: &Node = &self.code.nodes[unit.node];
            let next: String = node.piece.as_ref().map_or("__regauto.byte()".to_owned(), testing);
            let mut own: String = self.choice(&next, &node.bytes, unit);
            if !node.classes.is_empty() {
                own = format!("'next: loop {{ {own} }}");
            }
            if let Some(skip) = node.skip.as_ref().filter(|skip| skip.eager) {
                own = skipping(skip) + &own;
            }
            self.sequence(&own, &unit.inner);
            self.text += "}";
        }
    }

    fn choice(&self, value: &str, arms: &[Arm], unit: &Unit) -> String {
        let (rest, arms): (&Arm, &[Arm]) = arms.split_last().expect("a choice has an arm");
        let length: &str = if value == CLASS && !arms.is_empty() { DECODED_LENGTH } else { "__regauto.width()" };
        if arms.is_empty() {
            return self.action(rest.action, length, unit);
        }
        let mut text: String = format!("match {value} {{");
        for arm in arms {
            let range = |&(first, last): &(usize, usize)| {
                if first == last { format!("|{first}") } else { format!("|{first}..={last}") }
            };
            text += &match &arm.set {
                Some(set) => {
                    format!("__regauto_byte if __regauto.is_in(__regauto_byte, {})", Literal::byte_string(&set.0))
                }
                None => arm.ranges.iter().map(range).collect(),
            };
            text += &format!(" => {{ {} }}", self.action(arm.action, length, unit));
        }
        text + &format!("_ => {{ {} }} }}", self.action(rest.action, length, unit))
    }

    /// The statements for `action`, where `length` is that of a character outside ASCII.
    fn action(&self, action: Action, length: &str, unit: &Unit) -> String {
        let node: &Node = &self.code.nodes[unit.node];
        let go = |to: usize, length: &str| {
            let lazy: String = node.skip.iter().filter(|skip| !skip.eager && to == unit.node).map(skipping).collect();
            match unit.jumps.iter().find(|(target, _)| *target == to) {
                // A script that had to be decoded goes on being decoded.
                Some(_) if to == unit.node && length == DECODED_LENGTH => {
                    format!("__regauto.step({length}); continue 'next")
                }
                Some((_, Jump::Forward(label))) => format!("__regauto.step({length}); break 'to{label}"),
                Some((_, Jump::Back(label))) => format!("__regauto.step({length}); {lazy} continue 'in{label}"),
                None => "return __regauto.defer()".to_owned(),
            }
        };
        let exit: String = match action.exit {
            Exit::Byte(to) => match &node.piece {
                Some(piece) => {
                    let stretches = piece.effects.chunk_by(|_, &next| next == 0);
                    let own = |effects: &[usize]| {
                        format!("{} __regauto.step({});", self.assigning(effects[0]), effects.len())
                    };
                    stretches.map(own).collect::<String>() + &go(to, "0")
                }
                None => go(to, "1"),
            },
            Exit::Character(to) => go(to, length),
            Exit::Decode => {
                format!("let __regauto_symbol = __regauto.class(); {}", self.choice(CLASS, &node.classes, unit))
            }
            Exit::Return(result) => format!("return __regauto.done({result})"),
            Exit::Keyword(rule, mode) => format!("return __regauto.keyword({rule}, {mode})"),
            Exit::Restart => "__regauto.restart(); continue 'token".to_owned(),
            Exit::BackUp => "break 'back".to_owned(),
            Exit::Defer => "return __regauto.defer()".to_owned(),
            Exit::End => "return __regauto.end()".to_owned(),
        };
        let mark = action.mark.map(|rule| format!("__regauto.mark({rule});"));
        mark.unwrap_or_default() + &self.assigning(action.effect) + &exit
    }

    fn assigning(&self, effect: usize) -> String {
        self.code.effects[effect]
            .iter()
            .map(|(target, source)| format!("__regauto.assign({target}, {source});"))
            .collect()
    }
}

fn padding(code: &Code) -> String {
    let mask = |skip: &Skip| format!("__regauto.mask({});", Literal::byte_string(&skip.table));
    format!(
        "if !__regauto.pad() {{ return __regauto.done({DEFERRED}) }} {}",
        code.masked_skip().map(mask).unwrap_or_default()
    )
}

fn testing(piece: &Piece) -> String {
    match piece.word() {
        Some(word) => format!("__regauto.word({})", Literal::byte_string(&word)),
        None => format!("__regauto.piece({}, {})", piece.ranges.len(), Literal::byte_string(&piece.table())),
    }
}

fn skipping(skip: &Skip) -> String {
    let table: Literal = Literal::byte_string(&skip.table);
    match (skip.stops_short, skip.most, skip.stepped) {
        (Some(alphabet), ..) => format!("__regauto.skip_short({table}, {});", alphabet == Alphabet::Unicode),
        (_, Some(most), Some((first, last))) => format!("__regauto.step_within({first}, {last});").repeat(most),
        (_, Some(most), None) => format!("__regauto.skip_counted({table}, {most});"),
        (_, None, _) if skip.masked => format!("__regauto.skip_masked({table});"),
        (_, None, _) => format!("__regauto.skip({table});"),
    }
}
