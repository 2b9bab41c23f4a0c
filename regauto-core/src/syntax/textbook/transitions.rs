//! Automata as lists of `δ(q0, a) = {q1, q2}`, with lines that name the start and accepting states.

use super::automaton::{Builder, Label, labels, tuple};
use super::cursor::Cursor;
use super::expression::is_prose;
use crate::error::{Error, Result};
use crate::model::form::Automaton;

/// What a line that is no transition declares.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Start,
    Accepting,
    States,
    Alphabet,
}

/// Takes `δ(` in any spelling.
fn eat_delta(text: &mut Cursor<'_>) -> bool {
    let mut ahead: Cursor<'_> = *text;
    ahead.skip_list_mark();
    let named: bool = ahead.name().is_some_and(|name| matches!(&*name, "δ" | "δ'" | "Δ" | "d" | "delta" | "Delta"));
    let found: bool = named && ahead.eat('(');
    *text = if found { ahead } else { *text };
    found
}

/// Takes `δ(q, a) =` and returns the state and the label, which may itself be `)` or `,`.
fn eat_head<'a>(text: &mut Cursor<'a>) -> Option<(Cursor<'a>, Cursor<'a>)> {
    let mut ahead: Cursor<'a> = *text;
    if !eat_delta(&mut ahead) {
        return None;
    }
    let start: Cursor<'a> = ahead;
    ahead.skip_item();
    let state: Cursor<'a> = start.up_to(&ahead).trimmed();
    ahead.eat(',').then_some(())?;
    ahead.skip_spaces();
    let label: Cursor<'a> = ahead;
    loop {
        let before: Cursor<'a> = ahead;
        match ahead.bump()? {
            '\\' => drop(ahead.bump_raw()),
            ')' if before.at > label.at && (ahead.eat_arrow().is_some() || ahead.eat('=')) => {
                *text = ahead;
                return Some((state, label.up_to(&before).trimmed()));
            }
            _ => {}
        }
    }
}

/// Takes the words that begin a declaration, such as `start:`, `Final states` or `F =`.
fn eat_role(text: &mut Cursor<'_>) -> Option<Role> {
    let mut ahead: Cursor<'_> = *text;
    let (role, needs_sign): (Role, bool) = if ahead.eat_arrow().is_some() {
        (Role::Start, false)
    } else if ahead.eat('*') {
        (Role::Accepting, false)
    } else {
        match &*ahead.name()?.to_lowercase() {
            "start" | "starts" | "starting" | "initial" => (Role::Start, false),
            "accept" | "accepts" | "accepting" | "final" | "finals" => (Role::Accepting, false),
            "states" => (Role::States, false),
            "alphabet" => (Role::Alphabet, false),
            "s" | "i" | "q0" | "s0" => (Role::Start, true),
            "f" => (Role::Accepting, true),
            "q" => (Role::States, true),
            "σ" | "sigma" => (Role::Alphabet, true),
            _ => return None,
        }
    };
    ahead.eat_any(&["state(s)", "states", "state", "States", "State"]);
    if ahead.eat_any(&[":", "=", "is ", "are "]).is_none() && (needs_sign || ahead.is_empty()) {
        return None;
    }
    *text = ahead;
    Some(role)
}

pub(super) fn found_in(lines: &[Cursor<'_>]) -> bool {
    let declares =
        |role: Role| lines.iter().any(|&line| line.rest().contains(':') && eat_role(&mut { line }) == Some(role));
    let has_head = |line: &Cursor<'_>| {
        eat_head(&mut { *line }).is_some()
            || line.rest().contains("δ(")
                && line.split(&[',', ';'], true).into_iter().any(|mut part| eat_head(&mut part).is_some())
    };
    lines.iter().any(has_head) || declares(Role::States) && declares(Role::Accepting) && lines.len() <= 3
}

/// A statement, and the list of states that ends it.
struct Statement<'a> {
    head: Head<'a>,
    list: Cursor<'a>,
}

enum Head<'a> {
    Transition { from: Cursor<'a>, label: Cursor<'a> },
    Declaration(Role),
}

fn eat_any_head<'a>(text: &mut Cursor<'a>) -> Option<Head<'a>> {
    let transition: Option<Head<'a>> = eat_head(text).map(|(from, label)| Head::Transition { from, label });
    transition.or_else(|| eat_role(text).map(Head::Declaration))
}

/// Adds the statements of `line`, unless it begins with none.
fn add_statements<'a>(mut line: Cursor<'a>, all: &mut Vec<Statement<'a>>) -> Option<()> {
    let mut next: Option<Head<'a>> = Some(eat_any_head(&mut line)?);
    while let Some(head) = next.take() {
        let mut list: Cursor<'a> = line;
        while next.is_none() && !line.is_empty() {
            line.skip_item();
            list.end = line.at;
            line.bump();
            line.skip_spaces();
            // A state may be called `final`, but then nothing follows its name.
            let mut item: Cursor<'a> = line;
            item.skip_item();
            if line.up_to(&item).rest().contains([' ', ':', '=', '(']) {
                next = eat_any_head(&mut line);
            }
        }
        let list: Cursor<'a> = list.trimmed();
        all.push(Statement { head, list: if list.last() == Some('.') { list.without_last() } else { list } });
    }
    Some(())
}

pub(super) fn read(lines: &[Cursor<'_>]) -> Result<Automaton> {
    let mut statements: Vec<Statement<'_>> = Vec::new();
    let mut from_tuple: Vec<Statement<'_>> = Vec::new();
    for line in lines.iter().map(|line| line.trimmed()) {
        if add_statements(line, &mut statements).is_some() {
            continue;
        }
        if let Some([_, _, _, start, accepting]) = tuple(line).as_deref() {
            from_tuple.push(Statement { head: Head::Declaration(Role::Start), list: *start });
            let listed: Option<&Cursor<'_>> = Some(accepting).filter(|set| set.rest() != "F");
            from_tuple.extend(listed.map(|&list| Statement { head: Head::Declaration(Role::Accepting), list }));
        } else if eat_delta(&mut { line })
            || !(statements.is_empty() || line.last() == Some(':') && is_prose(line.rest()))
        {
            return Err(line
                .error("this line is neither a transition nor a list of states")
                .help("write `δ(q0, a) = {q1, q2}`, `start: q0` or `accept: q1, q2`; begin a comment with `//`"));
        }
    }
    let declares = |all: &[Statement<'_>], role: Role| {
        all.iter().any(|one| matches!(one.head, Head::Declaration(own) if own == role))
    };
    from_tuple.retain(|one| matches!(one.head, Head::Declaration(role) if !declares(&statements, role)));
    statements.extend(from_tuple);
    for (role, which, example) in
        [(Role::Start, "start state", "start: q0"), (Role::Accepting, "accepting states", "accept: q1, q2")]
    {
        if !declares(&statements, role) {
            return Err(Error::syntax(format!("these transitions do not name the {which}"))
                .help(format!("add a line such as `{example}`")));
        }
    }
    build(&statements)
}

fn build(statements: &[Statement<'_>]) -> Result<Automaton> {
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
    for Statement { head, list } in statements {
        if let Head::Transition { from, label } = *head {
            let (from, labels): (usize, Vec<Label>) = (builder.state(from)?, labels(label)?);
            for member in builder.members(*list) {
                let (to, writes) = builder.target(member)?;
                let to: usize = builder.state(to)?;
                builder.connect(from, &labels, writes.as_ref(), to)?;
            }
        }
    }
    for Statement { head, list } in statements {
        let Head::Declaration(role @ (Role::Start | Role::Accepting)) = *head else { continue };
        for name in builder.members(*list) {
            if builder.get(name).is_none() && !builder.automaton.transitions().is_empty() {
                name.warn(
                    &format!("the state `{}` is in no transition", name.rest()),
                    "check its spelling, or list every state in a line `states: …`",
                );
            }
            let state: usize = builder.state(name)?;
            if role == Role::Start {
                builder.automaton.add_start(state)
            } else {
                builder.automaton.add_accepting(state)
            }
        }
    }
    Ok(builder.automaton)
}
