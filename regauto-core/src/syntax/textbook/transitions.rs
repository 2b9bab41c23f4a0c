//! Automata as lists of `δ(q0, a) = {q1, q2}`, with lines that name the start and accepting states.

use super::automaton::{Builder, Label, labels, members};
use super::cursor::Cursor;
use super::lines::is_prose;
use super::spelling::has_delta;
use super::statements::{
    Head, Role, Statement, declare_alphabet, eat_delta, eat_role, eat_transition, of_line, of_tuple,
};
use crate::error::{Error, Result};
use crate::model::form::Form;
use crate::util::{FastSet, PushAll};

pub(super) fn found_in(lines: &[Cursor<'_>]) -> bool {
    let declares =
        |role: Role| lines.iter().any(|&line| line.rest().contains(':') && eat_role(&mut { line }) == Some(role));
    let has_head = |line: &Cursor<'_>| {
        eat_transition(&mut { *line }).is_some()
            || (has_delta(line.rest()) || line.rest().contains("-->"))
                && line.split(&[',', ';'], true).into_iter().any(|mut part| eat_transition(&mut part).is_some())
    };
    lines.iter().any(has_head) || declares(Role::States) && declares(Role::Accepting) && lines.len() <= 3
}

pub(super) fn read(lines: &[Cursor<'_>]) -> Result<Form> {
    let mut statements: Vec<Statement<'_>> = Vec::new();
    let mut from_tuple: Vec<Statement<'_>> = Vec::new();
    for line in lines.iter().map(|line| line.trimmed()) {
        if let Some(found) = of_line(line) {
            statements.push_all(found);
        } else if let Some(found) = of_tuple(line) {
            from_tuple.push_all(found);
        } else if eat_delta(&mut { line })
            || !(statements.is_empty() || line.last() == Some(':') && is_prose(line.rest()))
        {
            return Err(line
                .error("this line is neither a transition nor a list of states")
                .help("write `δ(q0, a) = {q1, q2}`, `start: q0` or `accept: q1, q2`; begin a comment with `//`"));
        }
    }
    let declares = |all: &[Statement<'_>], role: Option<Role>| all.iter().any(|one| one.role() == role);
    from_tuple.retain(|one| !declares(&statements, one.role()));
    statements.push_all(from_tuple);
    declare_alphabet(&statements)?;
    for (role, which, example) in
        [(Role::Start, "start state", "start: q0"), (Role::Accepting, "accepting states", "accept: q1, q2")]
    {
        if !declares(&statements, Some(role)) {
            return Err(Error::syntax(format!("these transitions do not name the {which}"))
                .help(format!("add a line such as `{example}`")));
        }
    }
    if lines[0].source.is_extended {
        turn_pairs_round(&mut statements);
    }
    build(&statements)
}

/// Makes `δ(p, q) = a*b`, as books give the edges of a generalised automaton, `δ(p, a*b) = q`.
fn turn_pairs_round(statements: &mut [Statement<'_>]) {
    let mut states: FastSet<String> = FastSet::default();
    for Statement { head, list } in statements.iter() {
        match head {
            Head::Transition { from, .. } => _ = states.insert(from.compact()),
            Head::Declaration(Role::Alphabet | Role::Outputs) => {}
            Head::Declaration(_) => states.extend(members(*list).into_iter().map(Cursor::compact)),
        }
    }
    let is_state = |text: &Cursor<'_>| states.contains(&text.compact());
    let mut edges: Vec<(&mut Cursor<'_>, &mut Cursor<'_>)> = Vec::new();
    for Statement { head, list } in statements {
        if let Head::Transition { label, .. } = head {
            edges.push((label, list));
        }
    }
    let are_targets = |list: &Cursor<'_>| members(*list).iter().all(is_state);
    if edges.iter().all(|(label, _)| is_state(label)) && !edges.iter().all(|(_, list)| are_targets(list)) {
        for (label, list) in edges {
            std::mem::swap(label, list);
        }
    }
}

fn build(statements: &[Statement<'_>]) -> Result<Form> {
    let mut builder: Builder = Builder::default();
    // States come first, since a set of them may be the name of another.
    for statement in statements {
        match statement.head {
            Head::Transition { from, .. } => _ = builder.state(from)?,
            Head::Declaration(Role::States) => {
                builder.members(statement.list).into_iter().try_for_each(|name| builder.state(name).map(drop))?
            }
            Head::Declaration(_) => {}
        }
    }
    let subscripted = builder.automaton.names.iter().filter(|name| name.contains('_'));
    let spellings: FastSet<String> = subscripted.map(|name| name.replace('_', "")).collect();
    let declared: usize = builder.automaton.state_count();
    for Statement { head, list } in statements {
        if let Head::Transition { from, label } = *head {
            let (from, labels): (usize, Vec<Label>) = (builder.state(from)?, labels(label)?);
            for member in builder.members(*list) {
                let (to, writes) = builder.target(member)?;
                let name: String = to.compact();
                let is_known = |bare: String| {
                    spellings.contains(&bare) || builder.named(&bare).is_some_and(|state| state < declared)
                };
                if builder.named(&name).is_none() && is_known(name.replace('_', "")) {
                    let message: String =
                        format!("`{name}` is a new state, though another differs from it only by `_`");
                    to.hint(&message, "spell each state in one way");
                }
                let to: usize = builder.state(to)?;
                builder.connect(from, &labels, writes.as_ref(), to)?;
            }
        }
    }
    for Statement { head, list } in statements {
        let Head::Declaration(role @ (Role::Start | Role::Accepting)) = *head else { continue };
        for name in builder.members(*list) {
            if builder.get(name).is_none() && builder.has_edges() {
                name.warn(
                    &format!("the state `{}` is in no transition", name.rest()),
                    "check its spelling, or list every state in a line `states: …`",
                );
            }
            let state: usize = builder.state(name)?;
            builder.mark(state, role);
        }
    }
    Ok(builder.form())
}
