//! Transition tables: a header of symbols, then a row for each state.
//!
//! Cells are set apart by spaces, or, so that one can be empty, by bars, tabs, semicolons or commas.
//! A cell `q/x` makes a Mealy machine, and a column headed `output` a Moore machine.

use super::automaton::{Builder, Label, labels};
use super::cursor::Cursor;
use crate::error::Result;
use crate::model::expr::Output;
use crate::model::form::{Automaton, Letter};

struct Row<'a> {
    line: Cursor<'a>,
    starts: bool,
    accepts: bool,
    /// Whether an empty cell stood before the first of `cells`.
    indented: bool,
    /// The name of the state, then its targets.
    cells: Vec<Cursor<'a>>,
}

/// Takes the marks before the name of a state, and says whether it starts and whether it accepts.
fn eat_marks(line: &mut Cursor<'_>) -> (bool, bool) {
    let (mut starts, mut accepts): (bool, bool) = (false, false);
    loop {
        if line.eat_any(&["<->", "↔", "⇄"]).is_some() {
            (starts, accepts) = (true, true);
        } else if line.eat_arrow().is_some() {
            starts = true;
        } else if line.eat('*') || line.eat_any(&["\\*", "<-", "←"]).is_some() {
            accepts = true;
        } else if !['|', ';', ',', '"'].into_iter().any(|sign| line.eat(sign)) {
            return (starts, accepts);
        }
    }
}

/// The row that starts is never the first line, since the header is above it.
fn start_row(lines: &[Cursor<'_>]) -> Option<usize> {
    let is_start = |mut line: Cursor<'_>| {
        eat_marks(&mut line).0 && line.trimmed().rest().contains([' ', '\t', '|', '│', ',', ';'])
    };
    (1..lines.len()).find(|&at| is_start(lines[at]))
}

pub(super) fn found_in(lines: &[Cursor<'_>]) -> bool {
    // A grammar, too, may put an arrow first, for another alternative of the rule above.
    let is_rule = |mut line: Cursor<'_>| line.name().is_some() && line.eat_arrow().is_some();
    start_row(lines).is_some_and(|start| !is_rule(lines[start - 1]))
}

fn row(line: Cursor<'_>, separator: char, is_header: bool) -> Row<'_> {
    let mut rest: Cursor<'_> = line;
    let (starts, mut accepts) = if is_header { (false, false) } else { eat_marks(&mut rest) };
    let mut cells: Vec<Cursor<'_>> = Vec::new();
    for cell in rest.split(&[separator], !is_header) {
        match cells.last_mut() {
            _ if separator == ' ' && (cell.is_empty() || !is_header && cell.compact() == "|") => {}
            Some(open) if separator == ' ' && !is_header && open.last() == Some(',') => open.end = cell.end,
            _ => cells.push(cell),
        }
    }
    if separator == ' ' && is_header {
        cells.retain(|cell| cell.compact() != "|");
    }
    let outer_bar: usize = usize::from(separator == '|' && line.trimmed().peek() == Some('|'));
    let empty: usize = cells.iter().take_while(|cell| cell.is_empty()).count();
    cells.drain(..empty);
    while cells.pop_if(|cell| cell.is_empty()).is_some() {}
    if let Some(name) = cells.first_mut().filter(|name| !is_header && name.last() == Some('*')) {
        (*name, accepts) = (name.without_last(), true);
    }
    Row { line, starts, accepts, indented: empty > outer_bar, cells }
}

/// What sets the cells apart, judged by the rows from the one that starts.
fn separator(rows: &[Cursor<'_>], above: Cursor<'_>) -> char {
    let count = |line: Cursor<'_>, separator: char| row(line, separator, false).cells.len();
    let spaced: usize = count(rows[0], ' ');
    let is_even: bool = spaced > 1 && rows.iter().all(|&line| count(line, ' ') == spaced);
    let has = |line: Cursor<'_>, separator: char| line.split(&[separator], false).len() > 1;
    // One bar after the names, with spaces between the other cells, is only a ruling.
    let only_ruled: bool = is_even
        && spaced > 2
        && above.split(&['|'], false).len() == 2
        && row(above, ' ', true).cells.len() + 1 >= spaced;
    let delimits = |&separator: &char| match separator {
        '|' => has(rows[0], '|') && !only_ruled,
        '\t' => has(rows[0], '\t') && !(is_even && row(above, ' ', true).cells.len() <= spaced),
        // These also stand between the targets of a cell, but then not directly after the state.
        _ => rows.iter().all(|&line| {
            let cells: Vec<Cursor<'_>> = row(line, separator, false).cells;
            line.split(&[separator], true).len() > 1
                && cells.first().is_some_and(|name| name.split(&[' '], true).len() == 1)
        }),
    };
    ['|', '\t', ';', ','].into_iter().find(delimits).unwrap_or(' ')
}

fn is_output_column(cell: &Cursor<'_>) -> bool {
    matches!(&*cell.rest().to_lowercase(), "out" | "output")
}

/// The cells of `header` that head columns, for rows of `width` cells.
fn columns<'a>(header: &Row<'a>, width: usize) -> Vec<Cursor<'a>> {
    let corner: String = header.cells.first().map(|cell| cell.compact().to_lowercase()).unwrap_or_default();
    let is_symbol: bool =
        matches!(header.cells.first().map(|cell| cell.rest().as_bytes()), Some([b'a'..=b'c' | b'x' | b'0'..=b'9']));
    let named: bool = matches!(&*corner, "δ" | "delta") || corner.starts_with("state");
    let has_corner: bool = named || !header.indented && !is_symbol && header.cells.len() >= width;
    header.cells[usize::from(has_corner).min(header.cells.len())..].to_vec()
}

pub(super) fn read(lines: &[Cursor<'_>]) -> Result<Automaton> {
    let is_ruling = |line: &Cursor<'_>| {
        let signs: String = line.compact();
        signs.chars().all(|c| "-=+|:_;,".contains(c) || ('─'..='╿').contains(&c))
            && (line.rest().contains("--") || line.rest().contains("==") || !signs.contains(['-', '+', '=', ':', '_']))
    };
    let first: Cursor<'_> = lines[start_row(lines).unwrap_or(0)];
    let lines: Vec<Cursor<'_>> = lines.iter().copied().filter(|line| !is_ruling(line)).collect();
    let no_header =
        || first.error("this table has no header above its rows").help("list the symbols in a line of their own");
    let start: usize = start_row(&lines).ok_or_else(no_header)?;
    // Tabs may only line the cells up, or may also leave some empty.
    let by_tabs = |error| {
        if lines[start].rest().contains('\t') { read_by('\t', &lines, start).or(Err(error)) } else { Err(error) }
    };
    read_by(separator(&lines[start..], lines[start - 1]), &lines, start).or_else(by_tabs)
}

fn read_by(separator: char, lines: &[Cursor<'_>], start: usize) -> Result<Automaton> {
    let width: usize = lines[start..].iter().map(|&line| row(line, separator, false).cells.len()).max().unwrap_or(1);

    // Lines above the header are titles. The header is the first with a short label for each column.
    let heads = |at: usize| columns(&row(lines[at], separator, true), width);
    let fits = |at: &usize| heads(*at).len() + 1 == width || separator != ' ' && heads(*at).len() >= width;
    let is_short = |cell: &Cursor<'_>| {
        cell.rest().chars().count() == 1 || cell.rest().contains(['⟦', '\\']) || is_output_column(cell)
    };
    let header: Option<usize> =
        (0..start).filter(fits).find(|&at| heads(at).iter().all(is_short)).or_else(|| (0..start).find(fits));
    let header: usize = header.unwrap_or(start - 1);
    let rows: Vec<Row<'_>> = lines[header + 1..].iter().map(|&line| row(line, separator, false)).collect();
    let columns: Vec<Cursor<'_>> = heads(header);
    for row in &rows {
        let targets: usize = row.cells.len().saturating_sub(1);
        if row.cells.is_empty() || targets > columns.len() || separator == ' ' && targets < columns.len() {
            return Err(row
                .line
                .trimmed()
                .error(format!(
                    "this row has {targets} cells after its state, and the header has {} symbols",
                    columns.len()
                ))
                .help("write `-` or `∅` where there is no transition, and several targets as `{q1, q2}`"));
        }
    }
    build(&columns, &rows)
}

fn build(columns: &[Cursor<'_>], rows: &[Row<'_>]) -> Result<Automaton> {
    let mut builder: Builder = Builder::default();
    for (number, row) in rows.iter().enumerate() {
        if builder.state(row.cells[0])? < number {
            return Err(row.cells[0].error("this state already has a row"));
        }
        builder.automaton.starting[number] = row.starts;
        builder.automaton.accepting[number] = row.accepts;
    }
    let moore: Option<usize> = columns.iter().position(is_output_column);
    let output_of = |row: &Row<'_>| Some(row.cells.get(moore? + 1).map_or(Ok(Output::default()), |cell| cell.output()));
    let outputs: Vec<Output> = rows.iter().filter_map(output_of).collect::<Result<_>>()?;
    let labels: Vec<Vec<Label>> = columns.iter().map(|&cell| labels(cell)).collect::<Result<_>>()?;
    for (from, row) in rows.iter().enumerate() {
        for (column, &cell) in row.cells[1..].iter().enumerate().filter(|&(column, _)| Some(column) != moore) {
            if columns[column].is_empty() && !cell.is_empty() {
                return Err(cell.error("the column of this cell has no symbol above it"));
            }
            for member in builder.members(cell) {
                let (name, writes) = builder.target(member)?;
                if builder.get(name).is_none() {
                    let message: String = format!("the state `{}` has no row, so it accepts nothing", name.rest());
                    name.warn(&message, "check its spelling, or give it a row");
                }
                let to: usize = builder.state(name)?;
                builder.connect(from, &labels[column], writes.as_ref().or(outputs.get(to)), to)?;
            }
        }
    }
    let mut automaton: Automaton = builder.automaton;
    // Mealy and Moore machines have no accepting states: they answer wherever the input ends.
    if (moore.is_some() || automaton.is_transducer()) && automaton.accepting().is_empty() {
        automaton.accepting[..rows.len()].fill(true);
    }
    for start in automaton.starts().into_iter().filter(|_| moore.is_some()) {
        automaton.write_before(start, Letter { reads: None, writes: Some(outputs[start].clone()) });
    }
    Ok(automaton)
}
