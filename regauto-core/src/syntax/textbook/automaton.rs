//! What transition tables and transition lists share: states by name, labels and sets of targets.

use super::cursor::Cursor;
use super::spelling::{EPSILON_WORDS, has_range};
use crate::alphabet::SymbolSet;
use crate::error::Result;
use crate::limits::check_letters;
use crate::model::expr::Output;
use crate::model::form::{Automaton, Letter};
use crate::util::FastMap;

/// The parts of a line such as `M = (Q, Σ, δ, q0, F)`.
pub(super) fn tuple(line: Cursor<'_>) -> Option<Vec<Cursor<'_>>> {
    let after: Cursor<'_> = Cursor { at: line.at + line.rest().find('=')? + 1, ..line }.trimmed();
    let after: Cursor<'_> = if matches!(after.last(), Some(',' | '.' | ':')) { after.without_last() } else { after };
    Some(after.inside('(', ')').or_else(|| after.inside('<', '>'))?.split(&[','], true))
}

/// One way to take an edge: the symbols that it reads in a row, and its output.
pub(super) struct Label {
    pub reads: Vec<SymbolSet>,
    pub writes: Option<Output>,
}

/// Reads `a`, `ε`, `a/x`, or several of them with commas between.
pub(super) fn labels(text: Cursor<'_>) -> Result<Vec<Label>> {
    if has_range(text.rest()) && !text.rest().contains('⟦') {
        text.warn("this label is read as a string of symbols, not as a range", "write a class as `⟦a-z⟧`");
    }
    // A separator with nothing beside it is the symbol itself.
    let parts = |text: Cursor<'_>, separator: char| text.split(&[separator], false).iter().all(|part| !part.is_empty());
    let listed: Vec<Cursor<'_>> = if parts(text, ',') { text.split(&[','], false) } else { vec![text] };
    let label = |one: &Cursor<'_>| {
        let (reads, writes): (Cursor<'_>, Option<Cursor<'_>>) = match one.split(&['/'], false)[..] {
            [reads, writes] if parts(*one, '/') => (reads, Some(writes)),
            _ => (*one, None),
        };
        let spelt_out: bool = EPSILON_WORDS.contains(&reads.rest()) || reads.rest() == "∈";
        let reads: Vec<SymbolSet> = if spelt_out { Vec::new() } else { reads.symbol_sets()? };
        Ok(Label { reads, writes: writes.map(Cursor::output).transpose()? })
    };
    listed.iter().map(label).collect()
}

/// An automaton whose states are found by name.
#[derive(Default)]
pub(super) struct Builder {
    pub automaton: Automaton,
    numbers: FastMap<String, usize>,
}

impl Builder {
    pub fn get(&self, name: Cursor<'_>) -> Option<usize> {
        self.numbers.get(&name.compact()).copied()
    }

    /// The state called `name`, which is added if it is new.
    pub fn state(&mut self, name: Cursor<'_>) -> Result<usize> {
        let bracketed: bool = matches!(name.peek(), Some('{' | '[' | '('));
        if name.is_empty()
            || !bracketed && name.rest().contains(['=', '(', ')', '{', '}', '|', '*', '→', '>', ':', ' '])
        {
            return Err(name.error("expected the name of a state"));
        }
        Ok(*self.numbers.entry(name.compact()).or_insert_with_key(|name| self.automaton.add_state(name)))
    }

    /// The members of `{p, q}`, `p, q`, `p` or `∅`. A set that is the name of a state is that state.
    pub fn members<'a>(&self, set: Cursor<'a>) -> Vec<Cursor<'a>> {
        let written: String = set.compact();
        if self.numbers.contains_key(&written) {
            return vec![set];
        }
        if matches!(&*written, "" | "∅" | "{}" | "{∅}" | "φ" | "ø" | "-" | "--" | "–" | "—" | "−" | "/" | "none")
        {
            return Vec::new();
        }
        let listed: Vec<Cursor<'a>> = set.split(&[',', ' '], true);
        let braced: Option<Cursor<'a>> = set.inside('{', '}').filter(|_| listed.len() == 1);
        let mut members: Vec<Cursor<'a>> = braced.unwrap_or(set).split(&[','], true);
        if !written.contains('/') {
            members = members.iter().flat_map(|member| member.split(&[' '], true)).collect();
        }
        members.retain(|member| !member.is_empty());
        members
    }

    /// The state and the output of `q`, `q/x` or `(q, x)`.
    pub fn target<'a>(&self, member: Cursor<'a>) -> Result<(Cursor<'a>, Option<Output>)> {
        let pair: Vec<Cursor<'a>> = match member.inside('(', ')') {
            _ if self.get(member).is_some() => return Ok((member, None)),
            Some(inner) => inner.split(&[','], true),
            None => member.split(&['/'], true),
        };
        match pair[..] {
            [state] => Ok((state, None)),
            [state, output] => Ok((state, Some(output.output()?))),
            _ => Err(member.error("expected a state, or a state and its output as in `q1/x`")),
        }
    }

    /// Adds an edge for each label. `writes` is the output that stood with the target.
    pub fn connect(&mut self, from: usize, labels: &[Label], writes: Option<&Output>, to: usize) -> Result<()> {
        for label in labels {
            check_letters(self.automaton.transitions().len() + label.reads.len())?;
            let letters: Vec<Letter> = Letter::sequence(label.reads.clone(), writes.or(label.writes.as_ref()));
            self.automaton.add_path(from, letters, to);
        }
        Ok(())
    }
}
