//! Expressions as patterns in the syntax of the `regex` crate.

use super::expression::{Level, too_deep_to_print};
use super::symbols::{is_visible, shorter_ranges};
use crate::alphabet::{Alphabet, Symbol, SymbolSet};
use crate::error::Result;
use crate::limits::{MAX_NESTING, MAX_REPEAT};
use crate::model::expr::{Expr, Kind};
use crate::util::FastMap;

/// A pattern that matches the strings of `expr`, which has only symbols, union, concatenation and repeats.
pub(in crate::course) fn pattern(expr: &Expr, alphabet: Alphabet) -> Result<String> {
    let mut out: String = String::from(if alphabet == Alphabet::Bytes { "(?-u)" } else { "" });
    push(&mut out, &compacted(expr, &mut FastMap::default())?, Level::Union, 2, alphabet)?;
    Ok(out)
}

/// `expr` with what programmers' notations have and textbooks lack: classes, `x?`, `x+` and `x{n}`.
pub(super) fn compacted(expr: &Expr, done: &mut FastMap<usize, Expr>) -> Result<Expr> {
    if matches!(expr.kind(), Kind::Symbols(_) | Kind::Word(_)) {
        return Ok(expr.clone());
    }
    if let Some(known) = done.get(&expr.address()) {
        return Ok(known.clone());
    }
    let inner: Expr = expr.map_children(&mut |part| compacted(part, done))?;
    let result: Expr = match inner.kind() {
        Kind::Union(parts) => {
            let (mut ranges, mut others): (Vec<(Symbol, Symbol)>, Vec<Expr>) = (Vec::new(), Vec::new());
            for part in parts {
                match part.kind() {
                    Kind::Symbols(set) => ranges.extend(set.ranges()),
                    Kind::Empty(_) => {}
                    _ => others.push(part.clone()),
                }
            }
            let class: Option<Expr> = (!ranges.is_empty()).then(|| Expr::symbols(SymbolSet::from_ranges(ranges)));
            let either: Expr = Expr::union(class.into_iter().chain(others));
            if parts.contains(&Expr::epsilon()) && !expr.has_rules() {
                either.repeat(0, Some(1))
            } else if expr.has_rules() {
                inner
            } else {
                either
            }
        }
        Kind::Concat(parts) if !expr.has_rules() => Expr::concat(counted(parts)),
        _ => inner,
    };
    done.insert(expr.address(), result.clone());
    Ok(result)
}

/// The factors with `xx*` and `x*x` as `x+`, and a long run of one factor as a count.
fn counted(parts: &[Expr]) -> Vec<Expr> {
    let mut row: Vec<Expr> = Vec::new();
    let mut rest: &[Expr] = parts;
    while let [part, tail @ ..] = rest {
        let run: usize = rest.iter().take(MAX_REPEAT as usize).take_while(|other| *other == part).count();
        let is_letter: bool = matches!(part.kind(), Kind::Symbols(set) if set.as_single().is_some());
        rest = tail;
        match part.kind() {
            Kind::Repeat { body, min: 0, max: None } => {
                let once: &[Expr] =
                    if let Kind::Concat(factors) = body.kind() { factors } else { std::slice::from_ref(body) };
                let min: bool = row.ends_with(once) || rest.starts_with(once);
                if row.ends_with(once) {
                    row.truncate(row.len() - once.len())
                } else {
                    rest = rest.strip_prefix(once).unwrap_or(rest)
                }
                row.push(body.clone().repeat(min.into(), None));
            }
            _ if run >= if is_letter { 5 } else { 2 } => {
                rest = &rest[run - 1..];
                row.push(match part.kind() {
                    Kind::Repeat { body, min: 0, max: Some(1) } => body.clone().repeat(0, Some(run as u32)),
                    _ => part.clone().repeat(run as u32, Some(run as u32)),
                });
            }
            _ => row.push(part.clone()),
        }
    }
    row
}

pub(super) fn quantifier(min: u32, max: Option<u32>) -> String {
    match (min, max) {
        (0, None) => "*".to_owned(),
        (1, None) => "+".to_owned(),
        (0, Some(1)) => "?".to_owned(),
        (_, None) => format!("{{{min},}}"),
        (_, Some(max)) if max == min => format!("{{{min}}}"),
        (_, Some(max)) => format!("{{{min},{max}}}"),
    }
}

/// The parser of patterns counts each operator and each group towards its limit on nesting.
fn push(out: &mut String, expr: &Expr, least: Level, depth: usize, alphabet: Alphabet) -> Result<()> {
    let level: Level = match expr.kind() {
        Kind::Union(_) => Level::Union,
        Kind::Concat(_) | Kind::Word(_) => Level::Concat,
        Kind::Repeat { .. } => Level::Power,
        _ => Level::Atom,
    };
    let depth: usize = depth + 1 + usize::from(level < least);
    if depth > MAX_NESTING {
        return Err(too_deep_to_print());
    }
    *out += if level < least { "(?:" } else { "" };
    match expr.kind() {
        Kind::Symbols(set) => push_class(out, set, alphabet),
        Kind::Word(word) => word.iter().for_each(|&symbol| push_literal(out, symbol, false, alphabet)),
        Kind::Concat(parts) | Kind::Union(parts) => {
            for (number, part) in parts.iter().enumerate() {
                *out += if level == Level::Union && number > 0 { "|" } else { "" };
                push(out, part, level, depth, alphabet)?;
            }
        }
        Kind::Repeat { body, min, max } => {
            push(out, body, Level::Atom, depth, alphabet)?;
            *out += &quantifier(*min, *max);
        }
        Kind::Empty(_) => *out += "(?:)",
        _ => *out += "[^\\s\\S]",
    }
    *out += if level < least { ")" } else { "" };
    Ok(())
}

pub(super) fn push_class(out: &mut String, symbols: &SymbolSet, alphabet: Alphabet) {
    if let Some(symbol) = symbols.as_single() {
        return push_literal(out, symbol, false, alphabet);
    }
    let (listed, negated): (SymbolSet, bool) = shorter_ranges(symbols, alphabet);
    if listed.is_empty() {
        return *out += "(?s:.)";
    }
    *out += if negated { "[^" } else { "[" };
    for &(first, last) in listed.ranges() {
        push_literal(out, first, true, alphabet);
        out.extend((last > first + 1).then_some('-'));
        if last > first {
            push_literal(out, last, true, alphabet);
        }
    }
    out.push(']');
}

fn push_literal(out: &mut String, symbol: Symbol, in_class: bool, alphabet: Alphabet) {
    let c: char = char::from_u32(symbol).unwrap_or(char::REPLACEMENT_CHARACTER);
    match c {
        '\n' | '\r' | '\t' => out.extend(c.escape_default()),
        // A quote would end the raw string around the pattern, and a space could be lost at its end.
        '\0'..=' ' | '"' | '\u{7F}' => *out += &format!("\\x{symbol:02X}"),
        '\u{80}'.. if alphabet == Alphabet::Bytes => *out += &format!("\\x{symbol:02X}"),
        _ if !is_visible(c) => *out += &format!("\\x{{{symbol:X}}}"),
        _ if if in_class { "\\[]^-&~" } else { "\\.+*?()|[]{}^$" }.contains(c) => out.extend(['\\', c]),
        _ => out.push(c),
    }
}
