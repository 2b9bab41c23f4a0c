//! The statements about an automaton: `δ(q0, a) = q1`, `q0 --a--> q1`, `start: q0`, `F = {q1}` and its tuple.

use super::cursor::Cursor;
use super::spelling::DELTAS;
use crate::error::Result;
use crate::util::{Gather, PushAll};

/// What a statement that is no transition declares.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Start,
    Accepting,
    States,
    Alphabet,
    Outputs,
}

/// A statement, and the list that ends it.
pub(super) struct Statement<'a> {
    pub head: Head<'a>,
    pub list: Cursor<'a>,
}

pub(super) enum Head<'a> {
    Transition { from: Cursor<'a>, label: Cursor<'a> },
    Declaration(Role),
}

impl<'a> Statement<'a> {
    fn declaring(role: Role, list: Cursor<'a>) -> Statement<'a> {
        Statement { head: Head::Declaration(role), list }
    }

    pub fn role(&self) -> Option<Role> {
        if let Head::Declaration(role) = self.head { Some(role) } else { None }
    }
}

/// Declares the first alphabet among `statements`, and the outputs.
pub(super) fn declare_alphabet(statements: &[Statement<'_>]) -> Result<()> {
    for Statement { list, .. } in statements.iter().filter(|one| one.role() == Some(Role::Outputs)) {
        list.source.declare_outputs(list.rest());
    }
    let Some(Statement { list, .. }) = statements.iter().find(|one| one.role() == Some(Role::Alphabet)) else {
        return Ok(());
    };
    // A bare name, as in `Σ = A`, lists nothing.
    let members: Option<Cursor<'_>> = list.inside('{', '}').or(Some(*list).filter(|list| list.rest().contains(',')));
    members.into_iter().try_for_each(|members| list.source.declare(members, None))
}

/// The parts of a line such as `M = (Q, Σ, δ, q0, F)`.
pub(super) fn tuple(line: Cursor<'_>) -> Option<Vec<Cursor<'_>>> {
    let after: Cursor<'_> = line.from(line.rest().find('=')? + 1).trimmed();
    let after: Cursor<'_> = if matches!(after.last(), Some(',' | '.' | ':')) { after.without_last() } else { after };
    Some(after.inside('(', ')').or_else(|| after.inside('<', '>'))?.split(&[','], true))
}

/// What the tuple of an automaton, or that of a transducer with its outputs, declares. Words may follow it.
pub(super) fn of_tuple(line: Cursor<'_>) -> Option<Vec<Statement<'_>>> {
    let mut after: Cursor<'_> = line.from(line.rest().find('=')? + 1);
    let parts: Vec<Cursor<'_>> =
        tuple(line).or_else(|| Some(after.eat('(').then(|| after.take_group(')'))??.split(&[','], true)))?;
    let ([_, inputs, _, start, accepting] | [_, inputs, _, _, start, accepting]) = parts[..] else { return None };
    // A Mealy machine's tuple ends in its output function and its start.
    if matches!(start.peek(), Some('ε' | 'ω')) {
        return Some(vec![Statement::declaring(Role::Start, accepting)]);
    }
    let mut found: Vec<Statement<'_>> = vec![Statement::declaring(Role::Start, start)];
    found.push_all((accepting.rest() != "F").then(|| Statement::declaring(Role::Accepting, accepting)));
    found.push_all(inputs.inside('{', '}').map(|_| Statement::declaring(Role::Alphabet, inputs)));
    found.push_all((parts.len() == 6).then(|| Statement::declaring(Role::Outputs, parts[2])));
    Some(found)
}

/// Takes `δ(` in any spelling.
pub(super) fn eat_delta(text: &mut Cursor<'_>) -> bool {
    let mut ahead: Cursor<'_> = *text;
    ahead.skip_list_mark();
    ahead.skip_spaces();
    let named: bool = if ahead.peek().is_some_and(|c| !c.is_ascii() && DELTAS.contains(c)) {
        ahead.bump();
        ahead.eat('\'');
        true
    } else {
        ahead.name().is_some_and(|name| matches!(&*name, "d" | "delta" | "Delta"))
    };
    let found: bool = named && ahead.eat('(');
    *text = if found { ahead } else { *text };
    found
}

/// Takes `δ(q, a) =` or `q --a-->`, and returns the state and the label.
pub(super) fn eat_transition<'a>(text: &mut Cursor<'a>) -> Option<(Cursor<'a>, Cursor<'a>)> {
    let mut ahead: Cursor<'a> = *text;
    if !eat_delta(&mut ahead) {
        return eat_edge(text);
    }
    let start: Cursor<'a> = ahead;
    ahead.skip_item();
    let state: Cursor<'a> = start.up_to(&ahead).trimmed();
    ahead.eat(',').then_some(())?;
    ahead.skip_spaces();
    // The label may itself be `)` or `,`.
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

fn eat_edge<'a>(text: &mut Cursor<'a>) -> Option<(Cursor<'a>, Cursor<'a>)> {
    const LONGEST_LABEL: usize = 1_000;
    let mut ahead: Cursor<'a> = *text;
    ahead.skip_list_mark();
    ahead.skip_spaces();
    let start: Cursor<'a> = ahead;
    while ahead.peek().is_some_and(|c| c.is_alphanumeric() || matches!(c, '_' | '\'')) {
        ahead.bump();
    }
    let state: Cursor<'a> = start.up_to(&ahead);
    ahead.eat_any(&["--"]).filter(|_| !state.is_empty() && !ahead.rest().starts_with(['>', '-', ' ']))?;
    let length: usize = ahead.rest().as_bytes().windows(3).take(LONGEST_LABEL).position(|three| three == b"-->")?;
    *text = ahead.from(length + 3);
    Some((state, ahead.part(0, length).trimmed()))
}

fn role_of(word: &str) -> Option<Role> {
    match word {
        "start" | "starts" | "starting" | "initial" => Some(Role::Start),
        "accept" | "accepts" | "accepting" | "final" | "finals" => Some(Role::Accepting),
        "states" => Some(Role::States),
        "alphabet" => Some(Role::Alphabet),
        _ => None,
    }
}

/// Takes the words that begin a declaration, such as `start:`, `Final states` or `F =`.
pub(super) fn eat_role(text: &mut Cursor<'_>) -> Option<Role> {
    let mut ahead: Cursor<'_> = *text;
    ahead.skip_list_mark();
    while ahead.eat_any(&["where ", "with ", "and ", "And ", "Let ", "The ", "the ", "set of "]).is_some() {}
    let (role, needs_sign): (Role, bool) = if ahead.eat_arrow().is_some() {
        (Role::Start, false)
    } else if ahead.eat('*') {
        (Role::Accepting, false)
    } else {
        match &*ahead.name()?.to_lowercase() {
            "s" | "i" | "q0" | "s0" | "q_0" | "s_0" => (Role::Start, true),
            "f" => (Role::Accepting, true),
            "q" => (Role::States, true),
            "σ" | "sigma" => (Role::Alphabet, true),
            "t" if ahead.trimmed().rest().starts_with("= {") => (Role::Alphabet, true),
            "d" | "δ" | "γ" | "o" if ahead.trimmed().rest().starts_with("= {") => (Role::Outputs, true),
            word => (role_of(word)?, false),
        }
    };
    ahead.eat_any(&["state(s)", "State(s)", "states", "state", "States", "State"]);
    if ahead.eat_any(&[":", "=", "is ", "are "]).is_none() && (needs_sign || ahead.is_empty()) {
        return None;
    }
    *text = ahead;
    Some(role)
}

/// The statement of a line such as `q2 is the final state.`
fn of_sentence(mut line: Cursor<'_>) -> Option<Statement<'_>> {
    line.skip_list_mark();
    let (list, said): (&str, &str) = line.rest().split_once(" is ").or_else(|| line.rest().split_once(" are "))?;
    let words: Vec<&str> = said.trim_end_matches('.').split(' ').take(6).gather();
    let [.., word, "state" | "states"] = words[..] else { return None };
    let is_plain: bool = words[..words.len() - 2].iter().all(|word| matches!(*word, "the" | "a" | "an" | "only"));
    role_of(word).filter(|_| is_plain).map(|role| Statement::declaring(role, line.part(0, list.len()).trimmed()))
}

fn eat_head<'a>(text: &mut Cursor<'a>) -> Option<Head<'a>> {
    let transition: Option<Head<'a>> = eat_transition(text).map(|(from, label)| Head::Transition { from, label });
    transition.or_else(|| eat_role(text).map(Head::Declaration))
}

/// The statements of `line`, unless it begins with none.
pub(super) fn of_line(mut line: Cursor<'_>) -> Option<Vec<Statement<'_>>> {
    if let Some(only) = of_sentence(line) {
        return Some(vec![only]);
    }
    let first: Head<'_> = eat_head(&mut line)?;
    let (mut all, mut next): (Vec<Statement<'_>>, Option<Head<'_>>) = (Vec::new(), Some(first));
    while let Some(head) = next.take() {
        let mut list: Cursor<'_> = line;
        while next.is_none() && !line.is_empty() {
            line.skip_item();
            list.end = line.at;
            line.bump();
            line.skip_spaces();
            // A state may be called `final`, but then nothing follows its name.
            let mut item: Cursor<'_> = line;
            item.skip_item();
            if line.up_to(&item).rest().contains([' ', ':', '=', '(', '>']) {
                next = eat_head(&mut line);
            }
        }
        let list: Cursor<'_> = list.trimmed().without_full_stop();
        // As in `start state p and final state q`.
        let second = [" with ", " and "].into_iter().find_map(|link| {
            let mut rest: Cursor<'_> = list.from(list.rest().find(link)?);
            Some((list.up_to(&rest).trimmed(), eat_role(&mut rest)?, rest.trimmed()))
        });
        all.push(Statement { head, list: second.map_or(list, |(first, ..)| first) });
        all.push_all(second.map(|(_, role, rest)| Statement::declaring(role, rest)));
    }
    Some(all)
}

/// The declarations of a line beside a table or equations, which no row or header can be mistaken for.
pub(super) fn declarations(line: Cursor<'_>) -> Option<Vec<Statement<'_>>> {
    let line: Cursor<'_> = line.trimmed();
    let says: bool = line.rest().contains([':', '='])
        || ["state is ", "states are ", " is the ", " are the ", " is a"]
            .iter()
            .any(|words| line.rest().contains(words));
    if !says || { line }.eat_arrow().is_some() || line.peek() == Some('*') {
        return None;
    }
    let is_clear = |one: &Statement<'_>| match one.role() {
        Some(Role::States) => one.list.rest().contains([',', '{']),
        role => role.is_some() && !one.list.rest().contains('='),
    };
    of_line(line).filter(|all| all.iter().all(is_clear)).or_else(|| of_tuple(line))
}
