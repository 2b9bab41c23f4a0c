//! The results as Markdown tables.

use crate::headlines;
use crate::measure::{BY_HAND, LITE, Measured};
use crate::ratios::Ratios;

impl Measured {
    /// Our speed over the main peer's.
    pub fn ratio(&self) -> f64 {
        self.speeds[0].1 / self.speeds[1].1
    }

    /// Our speed over the fastest peer's, if there are others than the main one that are there for their speed.
    pub fn ratio_to_fastest(&self) -> Option<f64> {
        let peers = || self.speeds[1..self.speeds.len() - 1].iter().filter(|(name, _)| ![LITE, BY_HAND].contains(name));
        (peers().count() > 1).then(|| self.speeds[0].1 / peers().map(|&(_, speed)| speed).fold(0.0, f64::max))
    }

    /// Our speed over that of code by hand, if that is a further peer.
    pub fn ratio_to_hand(&self) -> Option<f64> {
        self.speeds[2..].iter().find(|&&(name, _)| name == BY_HAND).map(|(_, speed)| self.speeds[0].1 / speed)
    }
}

pub fn tables(results: &[Measured]) -> String {
    results
        .chunk_by(|one, other| one.family == other.family)
        .map(table)
        .chain(standalone(results))
        .chain(headlines::table(results))
        .collect()
}

/// Standalone code beside the macro, and beside the peer that someone who wants no large dependency would take: code by hand,
/// for a search `regex-lite`, and else the main one.
fn standalone(results: &[Measured]) -> Option<String> {
    let rows: Vec<(&Measured, f64)> = results.iter().filter_map(|row| Some((row, row.standalone?))).collect();
    let mut text: String =
        "### standalone\n\n| Row | Standalone | Peer | Ratio | Ratio to the macro |\n|---|--:|---|--:|--:|\n"
            .to_owned();
    let mut groups: Vec<(String, Vec<f64>, Vec<f64>)> = Vec::new();
    for &(row, speed) in &rows {
        let wanted: &str = if row.family.starts_with("search") { LITE } else { BY_HAND };
        let (peer, theirs): (&str, f64) =
            *row.speeds.iter().find(|(name, _)| *name == wanted).unwrap_or(&row.speeds[1]);
        let (to_peer, to_macro): (f64, f64) = (speed / theirs, speed / row.speeds[0].1);
        text += &format!(
            "| {}/{} | {speed:.0} | {peer} {theirs:.0} | {to_peer:.2}× | {to_macro:.2}× |\n",
            row.family, row.name
        );
        let title: String = format!("{} beside {}", row.family, if peer == wanted { peer } else { "the main peer" });
        let place: usize = groups.iter().position(|group| group.0 == title).unwrap_or(groups.len());
        groups.extend((place == groups.len()).then(|| (title, Vec::new(), Vec::new())));
        groups[place].1.push(to_peer);
        groups[place].2.push(to_macro);
    }
    for (title, to_peer, to_macro) in groups {
        text += &format!(
            "\n{title}, {} rows: {}. To the macro: {}.",
            to_peer.len(),
            Ratios::of(to_peer),
            Ratios::of(to_macro)
        );
    }
    (!rows.is_empty()).then(|| text + "\n\n")
}

/// A column: its title, its cell in a row that has one, and for a ratio how its summary begins.
type Column = (&'static str, fn(&Measured) -> Option<Cell>, &'static str);

enum Cell {
    Speed(f64),
    Named(String),
    Ratio(f64),
}

fn named(speeds: &[(&str, f64)]) -> Option<Cell> {
    let each: Vec<String> =
        speeds.iter().map(|(name, speed)| format!("{name} {speed:.*}", usize::from(*speed < 10.0))).collect();
    (!each.is_empty()).then(|| Cell::Named(each.join(", ")))
}

const COLUMNS: [Column; 9] = [
    ("regauto", |row| Some(Cell::Speed(row.speeds[0].1)), ""),
    ("Peer", |row| named(&row.speeds[1..2]), ""),
    ("Ratio", |row| Some(Cell::Ratio(row.ratio())), "To the peer"),
    ("Other peers", |row| named(&row.speeds[2..row.speeds.len() - 1]), ""),
    ("Ratio to fastest", |row| row.ratio_to_fastest().map(Cell::Ratio), "To the fastest"),
    ("Ratio to hand", |row| row.ratio_to_hand().map(Cell::Ratio), "To the code by hand"),
    ("Other build", |row| Some(Cell::Ratio(row.beside?)), "The other build"),
    ("Ratio to that", |row| Some(Cell::Ratio(row.ratio() / row.beside?)), "To the other build"),
    ("memchr", |row| Some(Cell::Speed(row.speeds.last()?.1)), ""),
];

fn table(rows: &[Measured]) -> String {
    let mut lines: Vec<String> = vec!["| Row |".to_owned(), "|---|".to_owned()];
    lines.extend(rows.iter().map(|row| format!("| {} |", row.name)));
    let mut summaries: Vec<String> = Vec::new();
    for (title, cell, lead) in COLUMNS {
        let Some(first) = rows.iter().find_map(cell) else { continue };
        lines[0] += &format!(" {title} |");
        lines[1] += if matches!(first, Cell::Named(_)) { "---|" } else { "--:|" };
        let mut ratios: Vec<f64> = Vec::new();
        for (line, row) in lines[2..].iter_mut().zip(rows) {
            *line += &match cell(row) {
                None => " |".to_owned(),
                Some(Cell::Speed(speed)) => format!(" {speed:.0} |"),
                Some(Cell::Named(text)) => format!(" {text} |"),
                Some(Cell::Ratio(ratio)) => {
                    ratios.push(ratio);
                    format!(" {ratio:.2}× |")
                }
            };
        }
        summaries.extend((!ratios.is_empty()).then(|| format!("{lead}: {}.", Ratios::of(ratios))));
    }
    format!("### {}\n\n{}\n\n{}\n\n", rows[0].family, lines.join("\n"), summaries.join(" "))
}
