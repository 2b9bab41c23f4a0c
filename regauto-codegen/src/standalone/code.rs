//! Prints states as code, in plain Rust over the locals `input`, `start` and `at`.
//!
//! The layout is that of [`crate::code`]. Rust 1.63 has no labelled blocks, so those are loops that never come round.

use regauto_core::Alphabet;
use regauto_core::unstable::code::{Action, Arm, Code, END_OF_INPUT, Exit, Jump, Node, Piece, Skip, Unit};
use regauto_core::unstable::tables::ByteSet;
use regauto_tables::groups::{DEFERRED, FITS, MATCHED, OUTSIDE_ASCII};

use super::module::Printer;
use super::sets::Sets;
use super::text::{Lines, byte, escaped_byte, pattern};

/// What the code is for.
#[derive(Clone, Copy, PartialEq)]
pub enum Purpose {
    /// It returns a `Token`, and is entered by a `mode`.
    Token,
    /// It returns an `Attempt` at a whole input or its start.
    Verdict,
    /// It returns an `Attempt`, and is entered at an `entry` that is not dead.
    Span,
    /// The same from any `entry`. It has so many registers, of which the first go to `slots` and the next is the position.
    Groups { slots: usize, registers: usize },
}

impl Printer<'_> {
    /// Prints a function with this `signature`, whose body is any `preamble` and then `code`.
    pub fn code(&mut self, signature: &str, preamble: &str, code: &Code, purpose: Purpose) {
        // Inlined, code shows that it never defers, so that the linker can drop the tables.
        let always: bool = code.is_tiny() || purpose == Purpose::Token;
        self.body.line("");
        self.body.line(if always { "#[cfg_attr(not(debug_assertions), inline(always))]" } else { "#[inline]" });
        self.body.open(format!("fn {signature} {{"));
        if !preamble.is_empty() {
            self.body.line(preamble);
        }
        Coder { code, purpose, out: &mut self.body, sets: &mut self.sets }.function();
        self.body.close("}");
        self.import(&["utf8"]);
    }
}

struct Coder<'c> {
    code: &'c Code,
    purpose: Purpose,
    out: &'c mut Lines,
    sets: &'c mut Sets,
}

impl Coder<'_> {
    fn function(&mut self) {
        let unmarked: &str = if self.purpose == Purpose::Token { "DEFER" } else { "NO_MATCH" };
        self.out.line(format!("let (mut at, mut rule, mut end): (usize, usize, usize) = (start, {unmarked}, start);"));
        match self.purpose {
            Purpose::Token => self.out.open("'token: loop {"),
            Purpose::Groups { registers, .. } => {
                self.out.line(format!("let mut r: [usize; {registers}] = [ABSENT; {registers}];"));
                self.out.open("'matched: loop {");
            }
            Purpose::Verdict | Purpose::Span => {}
        }
        self.sequence(&self.code.units, &mut Coder::enter);
        match self.purpose {
            Purpose::Token => {
                self.out.close("}");
                self.out.line("let token: Token = Token { rule: if at - end > MOST_OVERSHOOT { DEFER } else { rule }, start, end };");
                self.out.line("Token { rule: Self::with_keywords(input, token), ..token }");
            }
            Purpose::Groups { slots, .. } => {
                self.out.close("}");
                self.out.line(format!("slots[2..{}].copy_from_slice(&r[..{slots}]);", 2 + slots));
                self.out.line("Attempt { rule: 0, end: at, reached: at }");
            }
            Purpose::Verdict | Purpose::Span => {}
        }
    }

    /// Jumps to the unit of the entry.
    fn enter(&mut self) {
        let (entries, any): (&[usize], bool) = (&self.code.entries, matches!(self.purpose, Purpose::Groups { .. }));
        if entries.len() == 1 && !any {
            return self.out.line("break 'to0;");
        }
        self.out.open(if self.purpose == Purpose::Token { "match mode {" } else { "match entry {" });
        for (label, entry) in entries.iter().enumerate() {
            let pattern: String = if label + 1 == entries.len() && !any { "_".to_owned() } else { entry.to_string() };
            self.out.line(format!("{pattern} => break 'to{label},"));
        }
        if any {
            self.out.line("_ => return DEFERRED,");
        }
        self.out.close("}");
    }

    /// Writes `first`, which never ends but by a jump, and then `units`. `break 'toN` so goes on at the unit `N`.
    fn sequence(&mut self, units: &[Unit], first: &mut dyn FnMut(&mut Self)) {
        let openings: Vec<String> = units.iter().rev().map(|unit| format!("'to{}: loop {{", unit.label)).collect();
        openings.chunks(6).for_each(|row| self.out.line(row.join(" ")));
        first(self);
        for unit in units {
            let is_loop: bool = !unit.inner.is_empty() || unit.jumps.iter().any(|&(to, _)| to == unit.node);
            self.out.line(format!("}} // 'to{}", unit.label));
            if is_loop {
                self.out.open(format!("'in{}: loop {{", unit.label));
            }
            self.sequence(&unit.inner, &mut |coder| coder.node(unit));
            if is_loop {
                self.out.close("}");
            }
        }
    }

    fn node(&mut self, unit: &Unit) {
        let node: &Node = &self.code.nodes[unit.node];
        if let Some(skip) = node.skip.as_ref().filter(|skip| skip.eager) {
            let skipping: String = self.skipping(skip);
            self.out.line(skipping);
        }
        match &node.piece {
            Some(piece) => self.piece(piece, &node.bytes, unit),
            None if node.classes.is_empty() => self.choice(&node.bytes, unit),
            None => {
                self.out.open("'next: loop {");
                self.choice(&node.bytes, unit);
                self.out.close("}");
            }
        }
    }

    fn skipping(&mut self, skip: &Skip) -> String {
        if let (Some(most), Some(range)) = (skip.most, skip.stepped) {
            let step: String = format!("at += matches!(input.get(at), Some({})) as usize;", pattern(&[range], byte));
            return vec![step; most].join(" ");
        }
        let exits: String = self.sets.in_word(&skip.exits());
        let last: &str =
            if skip.stops_short == Some(Alphabet::Unicode) { "lead_before(input, stop)" } else { "stop - 1" };
        match (skip.stops_short, skip.most) {
            (Some(_), _) => {
                format!("match until(input, at, {exits}) {{ stop if stop > at => at = {last}, _ => {{}} }}")
            }
            (_, Some(most)) => {
                format!("at = until_position(input.len().min(at + {most}), at, |at| {exits}(word_at(input, at)));")
            }
            _ => format!("at = until(input, at, {exits});"),
        }
    }

    fn piece(&mut self, piece: &Piece, arms: &[Arm], unit: &Unit) {
        self.out.open(format!("match input.get(at..at + {}) {{", piece.ranges.len()));
        for Arm { ranges, action, .. } in arms {
            let action: String = self.action(*action, "", unit);
            match (ranges[0].0 as u32, piece.word()) {
                (FITS, Some(word)) => {
                    let word: String = word.into_iter().map(escaped_byte).collect();
                    self.out.line(format!("Some(piece) if piece == b\"{word}\" => {action}"));
                }
                (FITS, None) => {
                    let test = |(place, ranges): (usize, &Vec<(u8, u8)>)| {
                        let set: ByteSet =
                            ByteSet::from_fn(|byte| ranges.iter().any(|own| (own.0..=own.1).contains(&byte)));
                        format!(
                            "{}{} ",
                            if place == 0 { "" } else { "& " },
                            self.sets.holds(&set, &format!("piece[{place}]"))
                        )
                    };
                    self.out.list(
                        "Some(piece) if ",
                        piece.ranges.iter().enumerate().map(test),
                        "",
                        &format!(" => {action}"),
                    );
                }
                (OUTSIDE_ASCII, _) => self.out.line(format!("Some(piece) if !piece.is_ascii() => {action}")),
                _ => self.out.line(format!("_ => {action}")),
            }
        }
        self.out.close("}");
    }

    /// Prints the choice on the next byte.
    fn choice(&mut self, arms: &[Arm], unit: &Unit) {
        // The input is never a chunk, so nothing above its end can come.
        let arms: Vec<&Arm> = arms.iter().filter(|arm| arm.ranges[0].0 <= END_OF_INPUT).collect();
        if let [only] = arms[..]
            && only.action.exit != Exit::Decode
        {
            let statements: String = self.statements(only.action, "width(input[at])", unit).join("; ");
            return self.out.line(statements + ";");
        }
        self.out.open("match input.get(at) {");
        for (number, arm) in arms.iter().enumerate() {
            let takes = |value: usize| arm.ranges.iter().any(|&(first, last)| (first..=last).contains(&value));
            let bytes = arm.ranges.iter().filter(|range| range.0 < END_OF_INPUT);
            let bytes: Vec<(u8, u8)> = bytes.map(|&(first, last)| (first as u8, last.min(0xFF) as u8)).collect();
            let pattern: String = match (&arm.set, takes(END_OF_INPUT)) {
                _ if number + 1 == arms.len() => "_".to_owned(),
                (Some(set), _) => format!("Some(&byte) if {}", self.sets.holds(set, "byte")),
                (None, true) if bytes.is_empty() => "None".to_owned(),
                (None, at_end) => format!("Some({}){}", pattern(&bytes, byte), if at_end { " | None" } else { "" }),
            };
            if arm.action.exit == Exit::Decode {
                self.decoding(&pattern, unit);
            } else {
                let action: String = self.action(arm.action, "width(input[at])", unit);
                self.out.line(format!("{pattern} => {action}"));
            }
        }
        self.out.close("}");
    }

    /// Prints the arm for the first bytes in `leads`, which chooses again on the class of the character.
    fn decoding(&mut self, leads: &str, unit: &Unit) {
        let arms: &[Arm] = &self.code.nodes[unit.node].classes;
        self.out.open(format!("{leads} => match TABLES.table.classes.at(input, at) {{"));
        for (number, arm) in arms.iter().enumerate() {
            let classes: String =
                if number + 1 == arms.len() { "_".to_owned() } else { pattern(&arm.ranges, |class| class.to_string()) };
            let action: String = self.action(arm.action, "length", unit);
            self.out.line(format!("({classes}, length) => {action}"));
        }
        self.out.close("},");
    }

    /// The body of an arm for `action`.
    fn action(&mut self, action: Action, length: &str, unit: &Unit) -> String {
        match &self.statements(action, length, unit)[..] {
            [only] => format!("{only},"),
            several => format!("{{ {} }}", several.join("; ")),
        }
    }

    /// The statements for `action`, where `length` is that of a character outside ASCII.
    fn statements(&mut self, action: Action, length: &str, unit: &Unit) -> Vec<String> {
        let (node, mut all): (&Node, Vec<String>) = (&self.code.nodes[unit.node], Vec::new());
        all.extend(action.mark.map(|rule| format!("rule = {rule}; end = at")));
        all.extend(self.assignments(action.effect, 0));
        let token = |rule: &str| format!("Token {{ rule: {rule}, start, end: at }}");
        match (action.exit, &node.piece) {
            (Exit::Byte(to), Some(piece)) => {
                all.extend(
                    piece.effects.iter().enumerate().flat_map(|(place, &effect)| self.assignments(effect, place)),
                );
                all.extend(self.going(to, &piece.ranges.len().to_string(), unit));
            }
            (Exit::Byte(to), None) => all.extend(self.going(to, "1", unit)),
            (Exit::Character(to), _) => all.extend(self.going(to, length, unit)),
            (Exit::Return(rule), _) if self.purpose == Purpose::Token => {
                all.push(format!("return {}", token(&rule.to_string())))
            }
            (Exit::Return(MATCHED), _) if matches!(self.purpose, Purpose::Groups { .. }) => {
                all.push("break 'matched".to_owned())
            }
            (Exit::Return(MATCHED), _) => all.push("return Attempt { rule: 0, end: at, reached: at }".to_owned()),
            (Exit::Return(DEFERRED), _) => all.push("return DEFERRED".to_owned()),
            (Exit::Return(_), _) => all.push("return Attempt { rule, end, reached: at }".to_owned()),
            (Exit::Keyword(rule, mode), _) => {
                all.push(format!(
                    "return {}",
                    token(&format!("KEYWORDS.rule(input, {}, {mode})", token(&rule.to_string())))
                ));
            }
            (Exit::Restart, _) => all.push("start = at; rule = DEFER; end = at; continue 'token".to_owned()),
            (Exit::BackUp, _) => all.push("break 'token".to_owned()),
            (Exit::End, _) => all.push(format!("return {}", token("END"))),
            (Exit::Defer | Exit::Decode, _) => all.push(format!("return {}", token("DEFER"))),
        }
        all.iter().flat_map(|own| own.split("; ")).map(str::to_owned).collect()
    }

    /// The statements that pass `length` bytes and go to the node `to`.
    fn going(&mut self, to: usize, length: &str, unit: &Unit) -> Vec<String> {
        let step: String = format!("at += {length}");
        let lazy: Option<&Skip> = self.code.nodes[to].skip.as_ref().filter(|skip| !skip.eager && to == unit.node);
        match unit.jumps.iter().find(|(target, _)| *target == to) {
            // A script that had to be decoded goes on being decoded.
            Some(_) if to == unit.node && length == "length" => vec![step, "continue 'next".to_owned()],
            Some((_, Jump::Forward(label))) => vec![step, format!("break 'to{label}")],
            Some((_, Jump::Back(label))) => {
                let skip: Option<String> = lazy.map(|skip| self.skipping(skip).trim_end_matches(';').to_owned());
                [step].into_iter().chain(skip).chain([format!("continue 'in{label}")]).collect()
            }
            None => vec!["return Token { rule: DEFER, start, end: at }".to_owned()],
        }
    }

    /// The statements of `effect`, so many bytes `ahead` of `at`.
    fn assignments(&self, effect: usize, ahead: usize) -> Vec<String> {
        let Purpose::Groups { slots, .. } = self.purpose else { return Vec::new() };
        let assignment = |&(target, source): &(u32, u32)| match (source as usize == slots, ahead) {
            (true, 0) => format!("r[{target}] = at"),
            (true, _) => format!("r[{target}] = at + {ahead}"),
            (false, _) => format!("r[{target}] = r[{source}]"),
        };
        self.code.effects[effect].iter().map(assignment).collect()
    }
}
