//! What transition tables and transition lists share: states by name, labels and sets of targets.

use super::cursor::Cursor;
use super::spelling::{EPSILON_WORDS, has_operator, has_range};
use super::statements::Role;
use super::{doubts, expression};
use crate::alphabet::SymbolSet;
use crate::error::{Error, Result};
use crate::limits::{check_entries, check_letters, check_outputs};
use crate::model::expr::{Expr, Graph, GraphEdge, Output};
use crate::model::form::{Automaton, ExtendedAutomaton, Form, Letter};
use crate::util::{FastMap, Gather, Interner};

/// One way to take an edge.
pub(super) enum Label {
    /// The symbols that it reads in a row, and its output.
    Plain {
        reads: Vec<SymbolSet>,
        writes: Option<Output>,
    },
    Extended(Expr),
}

/// Reads `a`, `ε`, `a/x`, or several of them with commas between.
pub(super) fn labels(text: Cursor<'_>) -> Result<Vec<Label>> {
    if text.source.is_extended && !text.is_empty() {
        doubts::of_other_notations(text, Cursor::hint);
        let label = |one: Cursor<'_>| expression::parse(one, None).map(Label::Extended);
        return text.split(&[','], true).into_iter().gather_map(label);
    }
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
        doubts::of_alternative(reads);
        if has_operator(reads.rest()) && !reads.rest().contains(['\\', '"', '\'', '⟦']) {
            reads.hint(
                "this label looks like an expression, and is read as one string",
                "put the line `extended` above the automaton to read expressions, or the string in quotes",
            );
        }
        let spelt_out: bool = EPSILON_WORDS.contains(&reads.rest()) || reads.rest() == "∈";
        let reads: Vec<SymbolSet> = if spelt_out { Vec::new() } else { reads.symbol_sets()? };
        Ok(Label::Plain { reads, writes: writes.map(Cursor::output).transpose()? })
    };
    listed.iter().gather_map(label)
}

/// The members of `{p, q}`, `p, q`, `p` or `∅`.
pub(super) fn members<'a>(set: Cursor<'a>) -> Vec<Cursor<'a>> {
    members_of_written(set, &set.compact())
}

/// The [`members`] of `set`, whose compact text is `written`.
fn members_of_written<'a>(set: Cursor<'a>, written: &str) -> Vec<Cursor<'a>> {
    if matches!(written, "" | "∅" | "{}" | "{∅}" | "φ" | "ø" | "-" | "--" | "–" | "—" | "−" | "/" | "none")
    {
        return Vec::new();
    }
    let listed: Vec<Cursor<'a>> = set.split(&[',', ' '], true);
    let braced: Option<Cursor<'a>> = set.inside('{', '}').filter(|_| listed.len() == 1);
    let mut members: Vec<Cursor<'a>> = braced.unwrap_or(set).split(&[','], true);
    if !written.contains('/') {
        members = members.iter().gather_flat_map(|member| member.split(&[' '], true));
    }
    let is_link =
        |member: &Cursor<'_>| member.rest() == "and" && Cursor { end: set.end, ..*member }.rest().starts_with("and ");
    members.retain(|member| !member.is_empty() && !is_link(member));
    members
}

/// An automaton whose states are found by name.
#[derive(Default)]
pub(super) struct Builder {
    pub automaton: Automaton,
    numbers: FastMap<String, usize>,
    /// The edges, if they carry expressions.
    extended: Vec<GraphEdge>,
    size: u64,
    letters: Interner<Letter>,
    /// The symbols in the outputs of all edges.
    written: usize,
}

impl Builder {
    pub fn get(&self, name: Cursor<'_>) -> Option<usize> {
        self.named(&name.compact())
    }

    pub fn named(&self, name: &str) -> Option<usize> {
        self.numbers.get(name).copied()
    }

    /// The state called `name`, which is added if it is new.
    pub fn state(&mut self, name: Cursor<'_>) -> Result<usize> {
        let bracketed: bool = matches!(name.peek(), Some('{' | '[' | '('));
        if name.is_empty()
            || !bracketed && name.rest().contains(['=', '(', ')', '{', '}', '|', '*', '→', '>', ':', ' '])
        {
            return Err(name.error("expected the name of a state"));
        }
        check_entries("states", self.numbers.keys().len()).map_err(|error| name.locate(error))?;
        Ok(*self.numbers.get_or_insert_with(name.compact(), |name| self.automaton.add_state(name)))
    }

    /// The [`members`] of `set`, unless it is the name of a state.
    pub fn members<'a>(&self, set: Cursor<'a>) -> Vec<Cursor<'a>> {
        let written: String = set.compact();
        if self.named(&written).is_some() { vec![set] } else { members_of_written(set, &written) }
    }

    /// The state and the output of `q`, `q/x` or `(q, x)`.
    pub fn target<'a>(&self, member: Cursor<'a>) -> Result<(Cursor<'a>, Option<Output>)> {
        let pair: Vec<Cursor<'a>> = match member.inside('(', ')') {
            _ if self.get(member).is_some() => return Ok((member, None)),
            // The states of a product are pairs too.
            Some(_) if self.automaton.names.first().is_some_and(|name| name.starts_with('(')) => {
                return Ok((member, None));
            }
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
            match label {
                Label::Plain { reads, writes: own } => {
                    check_letters(self.automaton.transitions().len() + reads.len())?;
                    // A heading's output, or that of a Moore machine's state, is copied to many edges.
                    let writes: Option<&Output> = writes.or(own.as_ref());
                    self.written += writes.map_or(0, |output| output.before.len() + output.after.len());
                    check_outputs(self.written)?;
                    let shared = |letter: Letter| self.letters.shared(letter);
                    let letters: Vec<Letter> = Letter::sequence(reads.clone(), writes).into_iter().gather_map(shared);
                    self.automaton.add_path(from, letters, to);
                }
                Label::Extended(_) if writes.is_some() => {
                    return Err(Error::syntax(format!(
                        "an edge from `{}` has an output, and an extended automaton has none",
                        self.automaton.names[from]
                    ))
                    .help("leave out the line `extended`, or the outputs"));
                }
                Label::Extended(label) => {
                    self.size += label.size();
                    check_letters(self.size as usize)?;
                    self.extended.push(GraphEdge { from, label: label.clone(), to });
                }
            }
        }
        Ok(())
    }

    pub fn has_edges(&self) -> bool {
        !self.automaton.transitions().is_empty() || !self.extended.is_empty()
    }

    /// Makes `state` start or accept.
    pub fn mark(&mut self, state: usize, role: Role) {
        if role == Role::Start { self.automaton.add_start(state) } else { self.automaton.add_accepting(state) }
    }

    pub fn form(self) -> Form {
        if self.extended.is_empty() {
            return Form::Automaton(self.automaton);
        }
        let graph: Graph = Graph { edges: self.extended, ..self.automaton.graph() };
        Form::ExtendedAutomaton(ExtendedAutomaton { names: self.automaton.names, graph })
    }
}
