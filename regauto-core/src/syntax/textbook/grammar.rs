//! Grammars such as `S -> aS | b`, and translation grammars such as `S -> a{x}S | ε`.
//!
//! A nonterminal is any name that has a rule, so all left sides are found before a right side is read.

use super::automaton::tuple;
use super::cursor::Cursor;
use super::names::Names;
use super::spelling::EPSILON_WORDS;
use crate::alphabet::SymbolSet;
use crate::error::{Error, Result};
use crate::model::expr::Output;
use crate::model::form::{Grammar, Item, Letter, Rule};

/// A nonterminal and its alternatives, not yet read.
struct Production<'a> {
    name: String,
    arrow: &'static str,
    right: Cursor<'a>,
}

fn production(mut text: Cursor<'_>) -> Option<Production<'_>> {
    text.skip_list_mark();
    let name: String = text.name()?;
    let arrow: &str = text.eat_arrow()?;
    Some(Production { name, arrow, right: text })
}

/// The production that `line` begins with, perhaps after `G:` or `P = {`, and whether that opened a brace.
fn first_production(line: Cursor<'_>) -> Option<(Production<'_>, bool)> {
    production(line).map(|found| (found, false)).or_else(|| {
        let at: usize = line.rest().find('{').or_else(|| line.rest().find(": "))?;
        let found: Production<'_> = production(Cursor { at: line.at + at + 1, ..line })?;
        let braced: bool = line.rest()[at..].starts_with('{');
        (!found.name.starts_with(char::is_lowercase)).then_some((found, braced))
    })
}

pub(super) fn found_in(lines: &[Cursor<'_>]) -> bool {
    // In an expression, `x:=1` and `a=>b` are symbols.
    let is_rule = |found: &Production<'_>| {
        !matches!(found.arrow, ":=" | "=>" | "==>") || !found.name.starts_with(char::is_lowercase) || lines.len() > 1
    };
    lines.iter().filter_map(|&line| first_production(line)).any(|(found, _)| is_rule(&found))
}

pub(super) fn read(lines: &[Cursor<'_>]) -> Result<Grammar> {
    let (productions, start) = productions(lines)?;
    if productions.is_empty() {
        return Err(not_a_rule(lines[0]));
    }
    if productions.len() > 1 && productions.iter().all(|found| found.right.trimmed().last() == Some(';')) {
        let first: Cursor<'_> = productions[0].right.trimmed();
        Cursor { at: first.end - 1, ..first }.warn(
            "every rule ends in `;`, which is read as a terminal",
            "separate rules by line ends or commas, or write `\\;` for the terminal",
        );
    }
    let mut names: Names = Names::default();
    productions.iter().for_each(|found| _ = names.define(&found.name));
    let mut rules: Vec<Rule> = Vec::new();
    for Production { name, arrow, mut right } in productions {
        let left: usize = names.define(&name);
        loop {
            rules.extend(alternative(&mut right, arrow, &mut names)?.map(|right| Rule { left, right }));
            if !right.eat('|') {
                break;
            }
        }
    }
    let grammar: Grammar = Grammar { names: names.list, rules };
    let Some(start) = start else { return Ok(grammar) };
    grammar.starting_at(&start.compact()).ok_or_else(|| start.error("this start symbol has no rule"))
}

/// Every production, and the start symbol if a line names one.
fn productions<'a>(lines: &[Cursor<'a>]) -> Result<(Vec<Production<'a>>, Option<Cursor<'a>>)> {
    let mut statements: Vec<Production<'a>> = Vec::new();
    let mut start: Option<Cursor<'a>> = None;
    let mut braced: bool = false;
    for line in lines.iter().map(|line| line.trimmed()) {
        if let Some((found, opens)) = first_production(line) {
            braced |= opens;
            statements.push(found);
        } else if let Some(named) = start_symbol(line) {
            start = Some(named);
        } else if let Some(above) = statements.last_mut() {
            if line.peek() != Some('|') && above.right.last() != Some('|') && !(braced && line.rest() == "}") {
                return Err(not_a_rule(line));
            }
            above.right.end = line.end;
        } else {
            check_title(line)?;
            braced |= line.last() == Some('{');
        }
    }
    if let Some(last) = statements.last_mut().filter(|_| braced) {
        let Some(brace) = last.right.rest().rfind('}') else {
            return Err(last.right.error("the `{` before the rules is never closed"));
        };
        let after: Cursor<'a> = Cursor { at: last.right.at + brace + 1, ..last.right }.trimmed();
        // The rules may stand inside the grammar's tuple: `G = (N, T, {…}, S)`.
        start = after.inside(',', ')').or(start);
        last.right.end = last.right.at + brace;
    }
    let mut all: Vec<Production<'a>> = Vec::new();
    statements.into_iter().for_each(|statement| split(statement, &mut all));
    Ok((all, start))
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
    if let Some([_, _, third, fourth]) = tuple(line).as_deref() {
        return [*fourth, *third].into_iter().find(|&part| is_name(part) && !matches!(part.rest(), "P" | "R"));
    }
    let mut rest: Cursor<'_> = line;
    rest.eat_any(&["start", "Start"])?;
    rest.eat_any(&["symbol", "variable"]);
    rest.eat_any(&[":", "=", "is"]);
    Some(rest.trimmed()).filter(|&named| is_name(named) && named.rest().len() + "start".len() < line.rest().len())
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

/// Takes one alternative. It is `None` if it holds ∅.
fn alternative(cursor: &mut Cursor<'_>, arrow: &'static str, names: &mut Names) -> Result<Option<Vec<Item>>> {
    cursor.skip_spaces();
    let mut word: Cursor<'_> = *cursor;
    let spelt_out: bool = match word.peek() {
        Some('e' | 'l') => {
            word.name().is_some_and(|name| EPSILON_WORDS.contains(&&*name) && names.get(&name).is_none())
        }
        Some('∈') => word.eat('∈'),
        _ => false,
    };
    word.skip_spaces();
    if matches!(word.peek(), None | Some('|')) && (spelt_out || word.at == cursor.at) {
        if !spelt_out {
            Cursor { end: word.at, ..word }.warn("this empty alternative is read as ε", "write `ε`, or remove it");
        }
        *cursor = word;
        return Ok(Some(Vec::new()));
    }

    let mut items: Vec<Item> = Vec::new();
    let mut derives_nothing: bool = false;
    // Where the latest terminal without an output ended.
    let mut copied_end: Option<usize> = None;
    loop {
        cursor.skip_spaces();
        let start: Cursor<'_> = *cursor;
        let sets: Vec<SymbolSet> = match start.peek() {
            None | Some('|') => return Ok((!derives_nothing).then_some(items)),
            Some(',') => {
                return Err(start
                    .error_here("a comma separates rules, and no rule follows this one")
                    .help("separate alternatives with `|`, or write `\\,` for the terminal"));
            }
            Some('}') => return Err(start.error_here("this `}` closes nothing").help("write `\\}` for the terminal")),
            Some('{') => Vec::new(),
            Some(_) => match names.take(cursor) {
                Some(_) if cursor.eat_any(&[arrow]).is_some() => {
                    return Err(start
                        .up_to(cursor)
                        .error("a second rule begins here")
                        .help("put a comma or a line end before it"));
                }
                Some(number) => {
                    cursor.source.count_letters(1)?;
                    items.push(Item::Nonterminal(number));
                    continue;
                }
                None => cursor.sets()?,
            },
        };
        derives_nothing |= sets.iter().any(SymbolSet::is_empty);
        let end: usize = cursor.at;
        let output: Option<Output> = braced_output(cursor)?;
        if output.is_some() && copied_end == Some(start.at) {
            start.up_to(cursor).warn(
                "this output belongs to one symbol only, and the symbol before it is copied",
                "write `\"ab\"{x}` to replace both, or `a{a}b{x}` to keep the first",
            );
        }
        copied_end = output.is_none().then_some(end);
        if output.is_some() || !sets.is_empty() {
            items.extend(Letter::sequence(sets, output.as_ref()).into_iter().map(Item::Terminal));
        }
    }
}

/// Takes an output in braces, if one is next.
fn braced_output(cursor: &mut Cursor<'_>) -> Result<Option<Output>> {
    cursor.skip_spaces();
    let open: Cursor<'_> = *cursor;
    if !cursor.eat('{') {
        return Ok(None);
    }
    let inner: Cursor<'_> = *cursor;
    while cursor.peek() != Some('}') {
        if cursor.quoted().is_some() {
            continue;
        }
        match cursor.bump() {
            None | Some('{') => {
                return Err(open.error_here("this `{` is never closed").help("write `\\{` for the terminal"));
            }
            Some('\\') if cursor.rest().starts_with("u{") => while !matches!(cursor.bump(), None | Some('}')) {},
            Some('\\') => drop(cursor.bump_raw()),
            Some(_) => {}
        }
    }
    let output: Output = inner.up_to(cursor).output()?;
    cursor.bump();
    Ok(Some(output))
}
