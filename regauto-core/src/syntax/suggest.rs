//! Suggestions for misspelt names.

use crate::error::Error;
use crate::util::Gather;

/// The error for a setting with this `name`, which is none of those that are `known`.
pub fn unknown_setting(name: &str, known: &[&str]) -> Error {
    Error::syntax(format!("`{name}` has no meaning here")).help(match nearest(name, known.iter().copied()) {
        Some(near) => format!("did you mean `{near}`?"),
        None if known.len() == 1 => format!("there is only `{}`", known[0]),
        None => format!("there are `{}`", known.join("`, `")),
    })
}

/// The candidate that `name` is most likely a slip for, if any is close.
pub fn nearest<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let letters = |text: &str| text.to_lowercase().chars().take(64).gather::<Vec<char>>();
    let typed: Vec<char> = letters(name);
    let allowed: usize = (typed.len() + 1) / 3;
    let similar = candidates.into_iter().filter(|candidate| candidate.len().abs_diff(name.len()) <= 2 * allowed);
    let scored = similar.map(|candidate| (distance(&typed, &letters(candidate)), candidate));
    scored.filter(|&(edits, _)| edits <= allowed).min().map(|(_, candidate)| candidate)
}

/// The fewest insertions, deletions, replacements and swaps of neighbours between two words.
fn distance(one: &[char], other: &[char]) -> usize {
    let mut rows: Vec<Vec<usize>> = vec![(0..=other.len()).gather()];
    for i in 1..=one.len() {
        let mut row: Vec<usize> = vec![i];
        for j in 1..=other.len() {
            let replaced: usize = rows[i - 1][j - 1] + usize::from(one[i - 1] != other[j - 1]);
            let swappable: bool = i > 1 && j > 1 && one[i - 1] == other[j - 2] && one[i - 2] == other[j - 1];
            let swapped: usize = if swappable { rows[i - 2][j - 2] + 1 } else { usize::MAX };
            row.push(replaced.min(swapped).min(rows[i - 1][j] + 1).min(row[j - 1] + 1));
        }
        rows.push(row);
    }
    rows[one.len()][other.len()]
}
