//! The lines of a transition table cut into cells, and the symbols that its header names.
//!
//! Cells are set apart by spaces, or, so that one can be empty, by bars, tabs, semicolons or commas.

use super::cursor::Cursor;
use super::spelling::{DELTAS, has_delta, usual};
use super::statements::eat_delta;
use crate::util::Gather;

pub(super) struct Row<'a> {
    pub line: Cursor<'a>,
    pub starts: bool,
    pub accepts: bool,
    /// Whether an empty cell stood before the first of `cells`.
    indented: bool,
    /// The name of the state, then its targets.
    pub cells: Vec<Cursor<'a>>,
}

/// Takes the marks before the name of a state, and says whether it starts and whether it accepts.
pub(super) fn eat_marks(line: &mut Cursor<'_>) -> (bool, bool) {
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

pub(super) fn row(line: Cursor<'_>, separator: char, is_header: bool) -> Row<'_> {
    let mut rest: Cursor<'_> = line;
    // A spreadsheet puts quotes around cells, and so around the marks too.
    let is_csv: bool = matches!(separator, ',' | ';' | '\t') && line.rest().contains('"');
    let (mut starts, mut accepts) = if is_header || is_csv { (false, false) } else { eat_marks(&mut rest) };
    let mut cells: Vec<Cursor<'_>> = Vec::new();
    for mut cell in rest.split(&[separator], !is_header || has_delta(line.rest())) {
        if is_csv {
            cell = cell.inside('"', '"').filter(|inner| !inner.is_empty() || cell.rest().len() == 2).unwrap_or(cell);
        }
        if is_csv && !is_header && cells.iter().all(Cursor::is_empty) {
            let marks: (bool, bool) = eat_marks(&mut cell);
            (starts, accepts) = (starts || marks.0, accepts || marks.1);
        }
        match cells.last_mut() {
            _ if separator == ' ' && (cell.is_empty() || !is_header && cell.compact() == "|") => {}
            Some(open) if separator == ' ' && !is_header && open.last() == Some(',') => open.end = cell.end,
            _ => cells.push(cell),
        }
    }
    if separator == ' ' && is_header {
        cells.retain(|cell| cell.compact() != "|");
        cells = joined_headings(cells);
    }
    let outer_bar: usize = usize::from(separator == '|' && line.trimmed().peek() == Some('|'));
    let empty: usize = cells.iter().take_while(|cell| cell.is_empty()).count();
    cells.drain(..empty);
    while cells.pop_if(|cell| cell.is_empty()).is_some() {}
    if let Some(name) = cells.first_mut().filter(|name| !is_header && name.last() == Some('*')) {
        (*name, accepts) = (name.without_last(), true);
    }
    cells.shrink_to_fit();
    Row { line, starts, accepts, indented: empty > outer_bar, cells }
}

/// Whether `word` only says what a column is, as in `Next state for input 0`.
fn is_caption(word: &str) -> bool {
    let captions: &str = "input inputs symbol next present current state states for on with read";
    word.len() > 1 && captions.split(' ').any(|caption| word.trim_end_matches(':').eq_ignore_ascii_case(caption))
}

/// The words of a header, with those of `Present state`, `Input 0` and `x = 0` made one.
fn joined_headings(words: Vec<Cursor<'_>>) -> Vec<Cursor<'_>> {
    // The printer's header begins with `δ`, and may have a column for `=`.
    let has_equations: bool = words.iter().filter(|word| word.rest() == "=").count() > 1;
    let mut cells: Vec<Cursor<'_>> = Vec::new();
    let mut goes_on: bool = false;
    for word in words {
        let is_sign: bool = has_equations && word.rest() == "=";
        match cells.last_mut() {
            Some(open) if goes_on || is_sign => open.end = word.end,
            _ => cells.push(word),
        }
        let ends_corner: bool = cells.len() == 1 && word.rest().to_lowercase().starts_with("state");
        goes_on = is_sign || is_caption(word.rest()) && !ends_corner;
    }
    cells
}

/// The label in a heading such as `δ(q, 0)`, `Input 0` or `x = 0`.
fn label_of(heading: Cursor<'_>) -> Cursor<'_> {
    let mut rest: Cursor<'_> = heading;
    if eat_delta(&mut rest) && rest.last() == Some(')') {
        rest.skip_item();
        return if rest.eat(',') && rest.rest().len() > 1 { rest.without_last().trimmed() } else { heading };
    }
    while let Some((word, _)) = rest.rest().split_once(' ').filter(|(word, _)| is_caption(word)) {
        rest = rest.from(word.len()).trimmed();
    }
    if let Some(inner) = rest.inside('(', ')').filter(|inner| rest.at > heading.at && !inner.is_empty()) {
        return inner;
    }
    let mut value: Cursor<'_> = rest;
    let is_named: bool = value.name().is_some_and(|name| name.chars().count() == 1 || is_caption(&name));
    if (is_named || rest.at > heading.at) && value.eat('=') && !value.trimmed().is_empty() {
        value.trimmed()
    } else {
        rest
    }
}

impl Row<'_> {
    /// How many cells stand before the first of `cells`, empty or with marks.
    pub fn offset(&self, separator: char) -> usize {
        let before: Option<Cursor<'_>> =
            self.cells.first().filter(|_| separator != ' ').map(|first| self.line.up_to(first));
        before.map_or(0, |before| before.rest().chars().filter(|&c| c == separator || usual(c) == separator).count())
    }
}

/// What sets the cells apart, judged by the rows from the one that starts.
pub(super) fn separator(rows: &[Cursor<'_>], above: Cursor<'_>) -> char {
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

pub(super) fn is_output_column(cell: &Cursor<'_>) -> bool {
    matches!(&*cell.rest().to_lowercase(), "out" | "output")
}

/// Whether `line`, with no row below it, is a header and no expression. `is_ruled` if a ruling stands beside it.
pub(super) fn is_lone_header(line: Cursor<'_>, is_ruled: bool) -> bool {
    let separator: char = ['|', ';', ','].into_iter().find(|&sign| line.split(&[sign], true).len() > 1).unwrap_or(' ');
    let header: Row<'_> = row(line, separator, true);
    let [corner, others @ ..] = &header.cells[..] else { return false };
    let is_label = |&heading: &Cursor<'_>| {
        let label: String = label_of(heading).compact();
        matches!(label.as_bytes(), [one] if one.is_ascii_alphanumeric()) || label == "ε" || is_output_column(&heading)
    };
    let name: String = corner.compact();
    let is_named: bool =
        matches!(&*name.to_lowercase(), "delta" | "state" | "states" | "presentstate" | "currentstate")
            || name.contains(['\\', '/']) && (name.starts_with('Q') || name.starts_with("State"))
            || matches!(name.chars().gather::<Vec<char>>()[..], [sign] if DELTAS.contains(sign) && sign != 'σ');
    let is_spread: bool = separator == ' '
        && header
            .cells
            .windows(2)
            .all(|two| two[1].at - two[0].end > 1 || two[0].up_to(&two[1]).rest().ends_with('\t'));
    let is_set_out: bool = is_ruled
        || has_delta(line.rest())
        || separator != ' ' && line.trimmed().peek() == Some(separator)
        || !others.is_empty() && line.peek() == Some(' ') && (is_spread || name == "Q");
    others.iter().all(is_label) && (is_named && !others.is_empty() || is_set_out && is_label(corner))
}

/// The cells of `header` that head columns, for rows of `width` cells. Its first may be a corner above their names.
pub(super) fn columns<'a>(header: &Row<'a>, width: usize, is_above_names: bool) -> Vec<Cursor<'a>> {
    let corner: String = header.cells.first().map(|cell| cell.compact().to_lowercase()).unwrap_or_default();
    let is_symbol: bool =
        matches!(header.cells.first().map(|cell| cell.rest().as_bytes()), Some([b'a'..=b'c' | b'x' | b'0'..=b'9']));
    let named: bool = matches!(&*corner, "δ" | "delta")
        || ["state", "present", "current"].iter().any(|word| corner.starts_with(word));
    let has_corner: bool = named || (!header.indented || is_above_names) && !is_symbol && header.cells.len() >= width;
    header.cells[usize::from(has_corner).min(header.cells.len())..].iter().copied().gather_map(label_of)
}
