//! The outline of a grammar: which stretches are rules, and what its tuple and its sets declare.

use super::cursor::Cursor;
use super::statements::tuple;
use crate::error::{Error, Result};
use crate::util::{FastSet, Gather, PushAll};

/// A nonterminal and its alternatives, not yet read.
pub(super) struct Production<'a> {
    pub name: String,
    pub arrow: &'static str,
    pub right: Cursor<'a>,
}

fn production(mut text: Cursor<'_>) -> Option<Production<'_>> {
    text.skip_list_mark();
    let name: String = text.name()?;
    let arrow: &str = text.eat_arrow()?;
    Some(Production { name, arrow, right: text })
}

/// The production that `line` begins with, perhaps after `G:`, `P = {` or the start of a tuple, and all before it.
fn first_production(line: Cursor<'_>) -> Option<(Production<'_>, Cursor<'_>)> {
    production(line).map(|found| (found, line.part(0, 0))).or_else(|| {
        let braces = line.rest().match_indices('{').take(6);
        braces.chain(line.rest().match_indices(": ").take(1)).find_map(|(at, _)| {
            let found: Production<'_> = production(line.from(at + 1))?;
            (!found.name.starts_with(char::is_lowercase)).then(|| (found, line.part(0, at + 1)))
        })
    })
}

pub(super) fn found_in(lines: &[Cursor<'_>]) -> bool {
    // In an expression, `x:=1` and `a=>b` are symbols.
    let is_rule = |found: &Production<'_>| {
        !matches!(found.arrow, ":=" | "=>" | "==>") || !found.name.starts_with(char::is_lowercase) || lines.len() > 1
    };
    lines.iter().filter_map(|&line| first_production(line)).any(|(found, _)| is_rule(&found))
}

/// Every production, and the start symbol if one is named. Declared terminals go to the source.
pub(super) fn read<'a>(
    lines: &[Cursor<'a>],
    alphabet: Option<Cursor<'a>>,
) -> Result<(Vec<Production<'a>>, Option<Cursor<'a>>)> {
    let mut statements: Vec<Production<'a>> = Vec::new();
    let mut start: Option<Cursor<'a>> = None;
    let mut header: Header<'a> =
        Header { parts: Vec::new(), sets: alphabet.map(|list| ("Σ".to_owned(), list)).into_iter().gather() };
    let mut braced: bool = false;
    for line in lines.iter().map(|line| line.trimmed()) {
        if let Some((found, before)) = first_production(line) {
            header.note(before);
            braced |= before.last() == Some('{');
            statements.push(found);
            continue;
        }
        let continues = |above: &&mut Production<'a>| {
            line.peek() == Some('|') || above.right.last() == Some('|') || braced && line.peek() == Some('}')
        };
        if let Some(above) = statements.last_mut().filter(continues) {
            above.right.end = line.end;
            continue;
        }
        let (declares, named): (bool, Option<Cursor<'a>>) = (header.note(line), start_symbol(line));
        start = named.or(start);
        if statements.is_empty() && named.is_none() {
            check_title(line)?;
            braced |= line.last() == Some('{');
        } else if named.is_none() && (!declares || line.rest().contains(['|', '→', '>'])) {
            return Err(not_a_rule(line));
        }
    }
    if let Some(last) = statements.last_mut().filter(|_| braced) {
        let Some(brace) = last.right.rest().rfind('}') else {
            return Err(last.right.error("the `{` before the rules is never closed"));
        };
        // The rules may stand inside the grammar's tuple: `G = (N, T, {…}, S)`.
        let after: Cursor<'a> = last.right.from(brace + 1).trimmed().without_full_stop();
        let closing: Option<Cursor<'a>> = after.inside(',', ')').or_else(|| after.inside(',', '>'));
        header.parts.push_all(closing);
        start = closing.or(start);
        last.right.end = last.right.at + brace;
    }
    let mut all: Vec<Production<'a>> = Vec::new();
    for statement in statements {
        split(statement, &mut all);
    }
    if all.is_empty() {
        return Err(not_a_rule(lines[0]));
    }
    let lefts: FastSet<&str> = all.iter().map(|found| &*found.name).collect();
    header.declare_terminals(&lefts)?;
    let start: Option<Cursor<'a>> = start.or_else(|| header.start(&lefts));
    Ok((all, start))
}

/// What the text around the rules says.
struct Header<'a> {
    /// The parts of the tuple.
    parts: Vec<Cursor<'a>>,
    /// The name and the members of each `T = {…}`.
    sets: Vec<(String, Cursor<'a>)>,
}

impl<'a> Header<'a> {
    /// Keeps each tuple and set of `text`, and says whether there was one.
    fn note(&mut self, mut text: Cursor<'a>) -> bool {
        let mut found: bool = false;
        let mut is_tuple: bool = text.rest().starts_with("({");
        while let Some(at) = if is_tuple { Some(0) } else { text.rest().find('=').map(|at| at + 1) } {
            let before: &str = text.rest()[..at].trim_end_matches(['=', ' ']);
            let name: &str = before.rsplit([' ', ',', ';']).next().unwrap_or_default();
            (text, is_tuple) = (text.from(at), false);
            if text.eat('(') || text.eat('<') {
                let whole: Cursor<'a> = text;
                let inner: Cursor<'a> = text.take_group(')').unwrap_or(whole);
                self.parts = if inner.last() == Some('>') { inner.without_last() } else { inner }.split(&[','], true);
                found = true;
            } else if let Some(members) = text.eat('{').then(|| text.take_group('}')).flatten() {
                self.sets.push((name.replace('_', "").to_uppercase(), members));
                found = true;
            }
        }
        found
    }

    fn declare_terminals(&self, lefts: &FastSet<&str>) -> Result<()> {
        let named = |names: &[&str]| self.sets.iter().find(|(name, _)| names.contains(&&**name)).map(|set| set.1);
        let members = |part: &Cursor<'a>| {
            part.inside('{', '}').or_else(|| named(&[&part.compact().replace('_', "").to_uppercase()]))
        };
        // Books differ on whether the terminals or the nonterminals come first.
        let are_terminals =
            |list: &Cursor<'a>| !list.split(&[','], false).into_iter().any(|member| lefts.contains(&*member.compact()));
        let inputs: Option<Cursor<'a>> = self.parts.iter().take(2).filter_map(members).rfind(are_terminals);
        let inputs: Option<Cursor<'a>> = inputs.or_else(|| named(&["T", "VT", "Σ"]).filter(are_terminals));
        let outputs: Option<Cursor<'a>> = match &self.parts[..] {
            [_, _, third, _, _] => members(third),
            [] => named(&["D", "Δ", "Γ"]),
            _ => None,
        };
        match (inputs, outputs) {
            (Some(inputs), _) => inputs.source.declare(inputs, outputs),
            (None, Some(outputs)) => outputs.source.declare(outputs.part(0, 0), Some(outputs)),
            (None, None) => Ok(()),
        }
    }

    fn start(&self, lefts: &FastSet<&str>) -> Option<Cursor<'a>> {
        let last_two = self.parts.iter().skip(2).rev().take(2).copied();
        last_two.filter(|part| lefts.contains(&*part.compact())).min_by_key(|part| matches!(part.rest(), "P" | "R"))
    }
}

/// Cuts a line at each comma or semicolon that another rule follows.
fn split<'a>(statement: Production<'a>, all: &mut Vec<Production<'a>>) {
    let whole: Cursor<'a> = statement.right.trimmed();
    let whole: Cursor<'a> = if whole.last() == Some(',') { whole.without_last() } else { whole };
    let parts: Vec<Cursor<'a>> =
        if whole.rest().contains([',', ';', '，']) { whole.split(&[',', ';'], false) } else { vec![whole] };
    let mut current: Production<'a> = Production { right: parts[0], ..statement };
    for &part in &parts[1..] {
        match production(part) {
            Some(next) => all.push(std::mem::replace(&mut current, next)),
            None => current.right.end = part.end,
        }
    }
    all.push(current);
}

/// The start symbol of `G = (N, T, P, S)` or `start: S`.
fn start_symbol(line: Cursor<'_>) -> Option<Cursor<'_>> {
    let is_name = |mut part: Cursor<'_>| part.name().is_some() && part.is_empty();
    if let Some([_, _, third, fourth] | [_, _, _, third, fourth]) = tuple(line).as_deref() {
        return [*fourth, *third].into_iter().find(|&part| is_name(part) && !matches!(part.rest(), "P" | "R"));
    }
    let mut rest: Cursor<'_> = line;
    rest.skip_list_mark();
    rest.eat_any(&["start", "Start"])?;
    rest.eat_any(&["symbol", "Symbol", "variable"]);
    rest.eat_any(&[":", "=", "is"]);
    Some(rest.trimmed().without_full_stop())
        .filter(|&named| is_name(named) && named.rest().len() + "start".len() < line.rest().len())
}

/// Refuses a line above the rules that is a mistyped rule and no title.
fn check_title(line: Cursor<'_>) -> Result<()> {
    let mut rest: Cursor<'_> = line;
    let short_name: bool = rest.name().is_some_and(|name| name.chars().count() <= 2 && !name.starts_with(['G', 'L']));
    let broken_arrow: bool = rest.eat_any(&["=", "-", ">", "?", "–", "—"]).is_some();
    let declares: bool = line.rest().contains(['{', '(']);
    if !declares && (short_name && broken_arrow || line.rest().contains(" | ") || line.peek() == Some('|')) {
        return Err(not_a_rule(line));
    }
    if line.rest().contains("->") || line.rest().contains('→') {
        line.warn(
            "this line has an arrow and is read as a title",
            "a rule has one name on its left; begin a title with `//`",
        );
    }
    Ok(())
}

fn not_a_rule(line: Cursor<'_>) -> Error {
    line.error("this line is not a rule")
        .help("write one name, an arrow and the alternatives, as in `S -> aS | b`; begin a comment with `//`")
}
