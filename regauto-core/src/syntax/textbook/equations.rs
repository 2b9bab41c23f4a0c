//! Systems of equations such as `A = 1A + 1B, B = 0`.

use super::cursor::Cursor;
use super::expression::{is_prose, joined, parse};
use super::names::Names;
use crate::error::Result;
use crate::model::expr::Expr;
use crate::model::form::Equations;

/// The unknown and the right side, if `text` is an equation.
fn equation(mut text: Cursor<'_>) -> Option<(String, Cursor<'_>)> {
    text.skip_list_mark();
    let name: String = text.name()?;
    text.eat('=').then_some((name, text))
}

/// Whether the lines are equations, and not an expression in which `=` is a symbol.
pub(super) fn found_in(lines: &[Cursor<'_>]) -> bool {
    lines.iter().filter_map(|&line| equation(line)).any(|(name, side)| {
        let spaced: bool = side.peek() == Some(' ');
        !name.starts_with(char::is_lowercase) || spaced && (lines.len() > 1 || side.rest().contains(&name))
    })
}

pub(super) fn read(lines: &[Cursor<'_>]) -> Result<Equations> {
    let mut names: Names = Names::default();
    let mut sides: Vec<Cursor<'_>> = Vec::new();
    for statement in joined(lines) {
        let statement: Cursor<'_> = if statement.last() == Some(',') { statement.without_last() } else { statement };
        if equation(statement).is_none() {
            if sides.is_empty() && (is_prose(statement.rest()) || !statement.rest().contains(['+', '*', '='])) {
                continue;
            }
            return Err(statement
                .error("this line is not an equation")
                .help("write `X = aX + b`, or begin a comment with `//`"));
        }
        for part in statement.split(&[',', ';'], false) {
            let Some((name, side)) = equation(part) else {
                // The comma or semicolon before this part was a symbol.
                sides.last_mut().into_iter().for_each(|side| side.end = part.end);
                continue;
            };
            if names.define(&name) < sides.len() {
                return Err(part
                    .error(format!("`{name}` already has an equation"))
                    .help("join the two right sides with `+`"));
            }
            sides.push(side);
        }
    }
    if sides.is_empty() {
        return Err(lines[0]
            .error("this line runs on into the equations")
            .help("begin a title or a comment with `//`"));
    }
    let mut sides: Vec<Expr> = sides.into_iter().map(|side| parse(side, Some(&mut names))).collect::<Result<_>>()?;
    sides.resize(names.list.len(), Expr::nothing());
    Ok(Equations { names: names.list, sides })
}
