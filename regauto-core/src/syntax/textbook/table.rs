//! Transition tables: a header of symbols, then a row for each state.
//!
//! A cell `q/x` makes a Mealy machine, and a column headed `output` a Moore machine. Lines such as
//! `F = {q}` may stand in for the marks.

use super::automaton::{Builder, Label, labels, members};
use super::cursor::Cursor;
use super::doubts::LONGEST_EXERCISE;
use super::lines::is_prose;
use super::rows::{Row, columns, eat_marks, is_lone_header, is_output_column, row, separator};
use super::statements::{Role, Statement, declarations, declare_alphabet};
use super::{equations, productions};
use crate::error::Result;
use crate::limits::check_slow_text;
use crate::model::expr::Output;
use crate::model::form::{Automaton, Form, Letter};
use crate::util::{Gather, PushAll};

/// The lines of the table, and what the others declare.
fn sorted<'a>(lines: &[Cursor<'a>]) -> (Vec<Cursor<'a>>, Vec<Statement<'a>>) {
    let (mut table, mut declared): (Vec<Cursor<'a>>, Vec<Statement<'a>>) = (Vec::new(), Vec::new());
    for &line in lines {
        match declarations(line) {
            Some(found) => declared.push_all(found),
            None => table.push(line),
        }
    }
    (table, declared)
}

/// The row with an arrow. It is never the first line, since the header is above it.
fn marked_row(lines: &[Cursor<'_>]) -> Option<usize> {
    let is_start = |mut line: Cursor<'_>| {
        eat_marks(&mut line).0 && line.trimmed().rest().contains([' ', '\t', '|', '│', ',', ';'])
    };
    (1..lines.len()).find(|&at| is_start(lines[at]))
}

/// The row of the state that is declared to start.
fn declared_row(lines: &[Cursor<'_>], declared: &[Statement<'_>]) -> Option<usize> {
    let list: Cursor<'_> = declared.iter().rfind(|one| one.role() == Some(Role::Start))?.list;
    let name: String = members(list).first()?.compact();
    let is_start = |mut line: Cursor<'_>| {
        eat_marks(&mut line);
        let cells: Vec<Cursor<'_>> = line.split(&[' ', '|', ',', ';'], true);
        cells.len() > 1 && cells[0].compact().trim_end_matches(['*', '"']) == name
    };
    (1..lines.len()).rfind(|&at| is_start(lines[at]))
}

pub(super) fn found_in(lines: &[Cursor<'_>]) -> bool {
    // A grammar, too, may put an arrow first, for another alternative of the rule above.
    let is_rule = |mut line: Cursor<'_>| line.name().is_some() && line.eat_arrow().is_some();
    if let Some(start) = marked_row(lines) {
        return !is_rule(lines[start - 1]);
    }
    let (table, declared) = sorted(lines);
    declared_row(&table, &declared)
        .is_some_and(|start| !productions::found_in(&table) && !equations::found_in(&table[start..=start]))
}

fn is_ruling(line: &Cursor<'_>) -> bool {
    let signs: String = line.compact();
    signs.chars().all(|c| "-=+|:_;,".contains(c) || ('─'..='╿').contains(&c))
        && (line.rest().contains("--") || line.rest().contains("==") || !signs.contains(['-', '+', '=', ':', '_']))
}

/// Refuses a table that ends after its header, which would else be read as an expression.
pub(super) fn check_not_header_alone(lines: &[Cursor<'_>]) -> Result<()> {
    const MOST_LINES: usize = 10;
    if lines.len() > MOST_LINES || lines.iter().any(|line| line.rest().len() > LONGEST_EXERCISE) {
        return Ok(());
    }
    let (mut table, _) = sorted(lines);
    let is_ruled: bool = table.len() > 1 && table.iter().any(is_ruling);
    table.retain(|line| !is_ruling(line));
    let Some((&header, titles)) = table.split_last() else { return Ok(()) };
    if !is_lone_header(header, is_ruled) || !titles.iter().all(|title| is_prose(title.rest().trim())) {
        return Ok(());
    }
    let help: &str = "add a row for each state, such as `-> q0  q1  q0`; for an expression, put the symbols in quotes";
    if lines.len() > 1 || header.rest().contains([' ', '\t', '|']) {
        return Err(header
            .trimmed()
            .error("this is the header of a transition table, and no row follows it")
            .help(help));
    }
    // Printed expressions have no space or bar, and stored ones may look like this.
    if header.peek() != Some(';') {
        header.hint("this is read as an expression, and may be the header of a transition table with no rows", help);
    }
    Ok(())
}

pub(super) fn read(lines: &[Cursor<'_>]) -> Result<Form> {
    let first: Cursor<'_> = lines[marked_row(lines).unwrap_or(0)];
    // Printed tables have quotes in their outputs, and never at the start of a row.
    let mut quoted: usize = 0;
    for line in lines.iter().filter(|line| line.rest().contains('"')) {
        quoted += if line.peek() == Some('"') { line.rest().len() } else { 0 };
        check_slow_text("the text in quoted cells", quoted.max(line.rest().len()))
            .map_err(|error| line.locate(error))?;
    }
    let (mut lines, mut declared) = sorted(lines);
    lines.retain(|line| !is_ruling(line));
    if marked_row(&lines).is_some() {
        declared.retain(|one| one.role() != Some(Role::Start));
    }
    let no_header =
        || first.error("this table has no header above its rows").help("list the symbols in a line of their own");
    let start: usize = marked_row(&lines).or_else(|| declared_row(&lines, &declared)).ok_or_else(no_header)?;
    // Tabs may only line the cells up, or may also leave some empty.
    let by_tabs = |error| {
        if lines[start].rest().contains('\t') {
            read_by('\t', &lines, start, &declared).or(Err(error))
        } else {
            Err(error)
        }
    };
    read_by(separator(&lines[start..], lines[start - 1]), &lines, start, &declared).or_else(by_tabs)
}

fn read_by(separator: char, lines: &[Cursor<'_>], start: usize, declared: &[Statement<'_>]) -> Result<Form> {
    let width: usize = lines[start..].iter().map(|&line| row(line, separator, false).cells.len()).max().unwrap_or(1);

    let names: usize = row(lines[start], separator, false).offset(separator);

    // Lines above the header are titles. The header is the first with a short label for each column.
    let heads = |at: usize| {
        let header: Row<'_> = row(lines[at], separator, true);
        let mut heads: Vec<Cursor<'_>> = columns(&header, width, names > 0 && header.offset(separator) == names);
        // In a header of two lines, `Next state` and `Output` stand above the symbols.
        let above: Option<Cursor<'_>> = at.checked_sub(1).map(|above| lines[above]);
        let above = above.filter(|line| line.rest().to_lowercase().contains("next") && heads.len() + 2 >= width);
        if let Some(output) = above.and_then(|line| line.split(&[separator], false).into_iter().rfind(is_output_column))
        {
            heads.truncate(width.saturating_sub(2));
            heads.push(output);
        }
        heads
    };
    let fits = |at: &usize| heads(*at).len() + 1 == width || separator != ' ' && heads(*at).len() >= width;
    let is_short = |cell: &Cursor<'_>| {
        cell.rest().chars().count() == 1 || cell.rest().contains(['⟦', '\\']) || is_output_column(cell)
    };
    let header: Option<usize> =
        (0..start).filter(fits).find(|&at| heads(at).iter().all(is_short)).or_else(|| (0..start).find(fits));
    let header: usize = header.unwrap_or(start - 1);
    let rows: Vec<Row<'_>> = lines[header + 1..].iter().gather_map(|&line| row(line, separator, false));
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
    build(&columns, &rows, declared)
}

fn build(columns: &[Cursor<'_>], rows: &[Row<'_>], declared: &[Statement<'_>]) -> Result<Form> {
    declare_alphabet(declared)?;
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
    let outputs: Vec<Output> = rows.iter().filter_map(output_of).gather::<Result<_>>()?;
    // An extended automaton may be a matrix: a column for each state, and an expression in each cell.
    let is_matrix: bool = rows[0].line.source.is_extended
        && columns.iter().all(|&heading| builder.get(heading).is_some())
        && rows
            .iter()
            .flat_map(|row| &row.cells[1..])
            .flat_map(|&cell| builder.members(cell))
            .any(|name| builder.get(name).is_none());
    for heading in columns.iter().filter(|heading| !heading.source.is_extended) {
        if heading.rest().contains(['(', ' '])
            && heading.rest().len() > 2
            && !heading.rest().contains([',', '/', '"', '\'', '⟦', '+', '*'])
        {
            heading
                .hint("this heading is read as a string of symbols", "write only the symbol, or the string in quotes");
        }
    }
    let headings: Vec<Vec<Label>> = columns.iter().map(|&cell| labels(cell)).gather::<Result<_>>()?;
    for (from, row) in rows.iter().enumerate() {
        for (column, &cell) in row.cells[1..].iter().enumerate().filter(|&(column, _)| Some(column) != moore) {
            if columns[column].is_empty() && !cell.is_empty() {
                return Err(cell.error("the column of this cell has no symbol above it"));
            }
            if is_matrix && !builder.members(cell).is_empty() {
                let to: usize = builder.state(columns[column])?;
                builder.connect(from, &labels(cell)?, None, to)?;
                continue;
            }
            for mut member in builder.members(cell) {
                // Some books repeat the star of an accepting state wherever it is named.
                member.eat('*');
                let (name, writes) = builder.target(member.trimmed())?;
                if builder.get(name).is_none() {
                    let message: String = format!("the state `{}` has no row, so it accepts nothing", name.rest());
                    name.warn(&message, "check its spelling, or give it a row");
                }
                let to: usize = builder.state(name)?;
                builder.connect(from, &headings[column], writes.as_ref().or(outputs.get(to)), to)?;
            }
        }
    }
    let mut has_verdicts: bool = rows.iter().any(|row| row.accepts);
    for statement in declared {
        let Some(role @ (Role::Start | Role::Accepting)) = statement.role() else { continue };
        has_verdicts |= role == Role::Accepting;
        for name in builder.members(statement.list) {
            match builder.get(name) {
                Some(state) => builder.mark(state, role),
                None => name.hint(&format!("the state `{}` is not in the table", name.rest()), "check its spelling"),
            }
        }
    }
    let automaton: &mut Automaton = &mut builder.automaton;
    // Mealy and Moore machines have no accepting states: they answer wherever the input ends.
    if !has_verdicts && (moore.is_some() || automaton.is_transducer()) {
        automaton.accepting[..rows.len()].fill(true);
    } else if !has_verdicts {
        rows[0].cells[0].hint(
            "no state of this table accepts, so its language is empty",
            "put `*` before each accepting state, or add the line `accept: ∅`",
        );
    }
    for start in automaton.starts().into_iter().filter(|&start| start < outputs.len()) {
        automaton.write_before(start, Letter { reads: None, writes: Some(outputs[start].clone().into()) });
    }
    Ok(builder.form())
}
