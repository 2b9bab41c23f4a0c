//! Systems of equations such as `A = 1A + 1B, B = 0`.

use super::automaton::members;
use super::cursor::Cursor;
use super::expression;
use super::lines::{is_prose, joined};
use super::statements::{Role, declarations};
use super::vocabulary::Names;
use crate::error::Result;
use crate::limits::check_alternatives;
use crate::model::expr::{Expr, Kind, RuleId};
use crate::model::form::Equations;
use crate::util::{Gather, PushAll};

/// The unknown and the right side, if `text` is an equation or a named expression such as `L(M) = a*b`.
fn equation(mut text: Cursor<'_>) -> Option<(String, Cursor<'_>)> {
    text.skip_list_mark();
    text.eat_any(&["Let "]);
    let name: String = text.name()?;
    if name.starts_with('L') && text.rest().starts_with('(') {
        (text.eat('(') && text.name().is_some() && text.eat(')')).then_some(())?;
    }
    text.eat('=').then_some((name, text))
}

/// Whether the lines are equations, and not an expression in which `=` is a symbol.
pub(super) fn found_in(lines: &[Cursor<'_>]) -> bool {
    let found: Vec<(String, Cursor<'_>)> = lines.iter().filter_map(|&line| equation(line)).take(100).gather();
    found.len() > 1
        || found.iter().any(|(name, side)| {
            !name.starts_with(char::is_lowercase)
                || side.peek() == Some(' ')
                || name.ends_with(|c: char| c.is_ascii_digit()) && side.compact().contains(name)
        })
}

/// The side without a number such as `…(1)` after it.
fn without_number(side: Cursor<'_>) -> Cursor<'_> {
    let side: Cursor<'_> = side.trimmed();
    let Some((before, number)) = side.rest().strip_suffix(')').and_then(|rest| rest.rsplit_once('(')) else {
        return side;
    };
    let kept: &str = before.trim_end_matches([' ', '\t', '.', '…', '-', '–', '—']);
    if !(1..=3).contains(&number.len()) || !number.bytes().all(|byte| byte.is_ascii_digit() || b"iv".contains(&byte)) {
        return side;
    }
    if before[kept.len()..].trim().len() > 1 {
        return side.part(0, kept.len());
    }
    if before.ends_with("  ") || before.ends_with('\t') {
        side.from(before.len())
            .hint("this is read as a part of the right side", "leave it out if it numbers the equation");
    }
    side
}

/// The numbers of the unknowns that `list` names, if it names only unknowns.
fn unknowns(list: Cursor<'_>, names: &Names) -> Option<Vec<usize>> {
    members(list.trimmed().without_full_stop()).into_iter().gather_map(|name| names.get(&name.compact()))
}

pub(super) fn read(lines: &[Cursor<'_>]) -> Result<Equations> {
    let mut names: Names = Names::default();
    let mut sides: Vec<Cursor<'_>> = Vec::new();
    let mut declared: Vec<(Role, Cursor<'_>)> = Vec::new();
    for statement in joined(lines) {
        let statement: Cursor<'_> = if statement.last() == Some(',') { statement.without_last() } else { statement };
        if equation(statement).is_none() {
            if let Some(found) = declarations(statement) {
                declared.push_all(found.into_iter().filter_map(|one| Some((one.role()?, one.list))));
                continue;
            }
            if sides.is_empty() && (is_prose(statement.rest()) || !statement.rest().contains(['+', '*', '='])) {
                continue;
            }
            return Err(statement
                .error("this line is not an equation")
                .help("write `X = aX + b`, or begin a comment with `//`"));
        }
        for part in statement.split(&[',', ';'], false) {
            let Some((name, side)) = equation(part) else {
                // The comma or semicolon before this part was a symbol, or stands in a set.
                if let Some(side) = sides.last_mut() {
                    side.end = part.end;
                }
                continue;
            };
            if names.define(&name) < sides.len() {
                return Err(part
                    .error(format!("`{name}` already has an equation"))
                    .help("join the two right sides with `+`"));
            }
            names.check_count(part)?;
            sides.push(side);
        }
    }
    if sides.is_empty() {
        return Err(lines[0]
            .error("this line runs on into the equations")
            .help("begin a title or a comment with `//`"));
    }
    names.allow_subscripts();
    let lists_unknowns = |name: &str| {
        let side: Cursor<'_> = sides[names.get(name)?].trimmed();
        (side.peek() == Some('{') && !unknowns(side, &names)?.is_empty()).then(|| name.to_owned())
    };
    // `F = {B, C}` is an equation like any other, but the one that is asked for. `Q = {A, B, C}` is not.
    let first: Option<String> = lists_unknowns("F")
        .or_else(|| lists_unknowns("Q").and_then(|_| names.list.iter().find(|name| *name != "Q").cloned()));
    let asked = |role: Role| declared.iter().find(|(own, _)| *own == role).map(|&(_, list)| list);
    let asked: Option<Cursor<'_>> =
        asked(Role::Accepting).or(asked(Role::Start)).filter(|_| first.as_deref() != Some("F"));
    let asked: Option<Vec<usize>> = asked.and_then(|list| {
        unknowns(list, &names).or_else(|| {
            list.trimmed()
                .hint("this line is passed over, since not all of these have an equation", "check their spelling");
            None
        })
    });

    let last: (usize, Cursor<'_>) = (sides.len() - 1, sides[sides.len() - 1].trimmed());
    let mut summands: usize = 0;
    let meaning = |side: Cursor<'_>| {
        let expr: Expr = expression::side(without_number(side), &mut names)?;
        summands += if let (Kind::Union(parts), true) = (expr.kind(), expr.has_rules()) { parts.len() } else { 1 };
        check_alternatives(summands).map(|()| expr).map_err(|error| side.locate_here(error))
    };
    let mut sides: Vec<Expr> = sides.into_iter().map(meaning).gather::<Result<_>>()?;
    sides.resize(names.list.len(), Expr::nothing());
    let mut system: Equations = Equations { names: names.list, sides };
    let first: Option<String> = match asked.as_deref() {
        None if first.is_none() && system.is_result(last.0) => {
            let (first, name): (&str, &str) = (&system.names[0], &system.names[last.0]);
            last.1.hint(
                &format!("the system stands for its first unknown, `{first}`, and nothing uses `{name}`"),
                &format!(
                    "put the equation of `{name}` first if it is the one that is meant, or add a line `start: {first}`"
                ),
            );
            None
        }
        None => first,
        Some(&[only]) => Some(system.names[only].clone()),
        Some(several) => {
            let mut name: String = "F".to_owned();
            while system.names.contains(&name) {
                name.push('\'');
            }
            system.sides.push(Expr::union(several.iter().map(|&one| Expr::new(Kind::Rule(RuleId::new(one))))));
            system.names.push(name.clone());
            Some(name)
        }
    };
    Ok(first.and_then(|name| system.starting_at(&name)).unwrap_or(system))
}
