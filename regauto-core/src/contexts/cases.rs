//! Turns the rules of lexers and of `rewrite` into cases. One with look-around comes to several.

use super::behind::{Behind, Past};
use super::case::{Case, ending_with, starting_with};
use super::lazy;
use crate::alphabet::{Alphabet, Classes, Guard, Partition, Side, SideGroups, Sides};
use crate::automaton::{Dfa, Machine};
use crate::construct::Compiler;
use crate::error::{Error, Result};
use crate::limits::Budget;
use crate::look_around::{ALWAYS, Conditional};
use crate::model::expr::{Context, Direction, Expr, Kind};
use crate::util::{Gather, PushAll};

/// The cases of a rule, of which the longest match at a place is the rule's.
pub fn cases(target: &Expr, contexts: &[Context<Expr>], compiler: &mut Compiler) -> Result<Vec<Case>> {
    target.check_limits()?;
    let (lazy, mut others): (Vec<Expr>, Vec<Expr>) = lazy::alternatives(target)?.into_iter().partition(lazy::is_lazy);
    let mut cases: Vec<Case> = Vec::new();
    for alternative in &lazy {
        let strings: Expr = lazy::preferred(alternative, compiler)?;
        if contexts.iter().all(|context| context.direction == Direction::Behind) {
            others.push(strings);
        } else if strings.looks_around() || contexts.iter().any(|context| context.language.looks_around()) {
            return Err(Error::invalid("this rule has a lazy repeat, look-around and a `before` context")
                .help("write the context as look-ahead at the end of the pattern"));
        } else {
            cases.push_all(lazy::longest_only(&by_length(&strings, contexts, compiler)?[0], compiler)?);
        }
    }
    if cases.is_empty() || !others.is_empty() {
        cases.push_all(by_length(&Expr::union(others), contexts, compiler)?);
    }
    Ok(cases)
}

/// The same rule with the look-around at the ends of its `target` among its `contexts`, if that leaves it none. It
/// must see the whole input. Thousands of contexts cost little, while each look-around has machines of its own.
pub fn lifted(target: &Expr, contexts: &[Context<Expr>]) -> (Expr, Vec<Context<Expr>>) {
    let parts: &[Expr] = if let Kind::Concat(parts) = target.kind() { parts } else { &[] };
    let context = |part: &Expr, direction: Direction| match part.kind() {
        Kind::Around(own) if own.direction == direction && !own.language.looks_around() => Some(own.clone()),
        _ => None,
    };
    let leading: Vec<Context<Expr>> = parts.iter().map_while(|part| context(part, Direction::Behind)).gather();
    let trailing: Vec<Context<Expr>> = parts.iter().rev().map_while(|part| context(part, Direction::Ahead)).gather();
    let middle: &[Expr] = &parts[leading.len()..parts.len() - trailing.len()];
    if middle.len() == parts.len() || target.has_lazy() || middle.iter().any(Expr::looks_around) {
        return (target.clone(), contexts.to_vec());
    }
    (Expr::concat(middle.iter().cloned()), [&leading[..], contexts, &trailing].concat())
}

/// The cases of a rule in which every string of `target` counts.
fn by_length(target: &Expr, contexts: &[Context<Expr>], compiler: &mut Compiler) -> Result<Vec<Case>> {
    let alphabet: Alphabet = compiler.alphabet;
    let facing = |direction: Direction| contexts.iter().filter(move |context| context.direction == direction);
    if target.looks_around() || contexts.iter().any(|context| context.language.looks_around()) {
        let around = |direction: Direction| {
            Expr::concat(facing(direction).map(|context| Expr::new(Kind::Around(context.clone()))))
        };
        let whole: Expr = Expr::concat([around(Direction::Behind), target.clone(), around(Direction::Ahead)]);
        return split(&compiler.conditional(&whole)?, &mut compiler.budget);
    }
    let ending = |context: &Context<Expr>| ending_with(context.language.clone(), alphabet);
    let rests: Vec<Expr> = facing(Direction::Ahead)
        .gather_map(|context| starting_with(context.language.clone(), context.negated, alphabet));
    Ok(vec![Case {
        target: target.clone(),
        behind: facing(Direction::Behind).gather_map(|context| (ending(context), context.negated)),
        ahead: (!rests.is_empty()).then(|| Expr::intersection(rests)),
    }])
}

/// A case for each entry of `automaton` and each condition that it leads to.
fn split(automaton: &Conditional, budget: &mut Budget) -> Result<Vec<Case>> {
    let Conditional { behind, strings, ahead } = automaton;
    let (language, mut cases) = (|dfa: Dfa| Expr::new(Kind::Automaton(dfa)), Vec::new());
    for &entry in &strings.starts {
        budget.spend(40 * behind.transitions.edge_count())?;
        let pasts: Option<Expr> =
            (strings.starts.len() > 1).then(|| language(automaton.inputs_before(behind.starts[0], entry)));
        for condition in automaton.conditions_from(entry) {
            budget.spend(40 * (strings.transitions.edge_count() + ahead.transitions.edge_count()))?;
            cases.push(Case {
                target: language(automaton.strings_from(entry, &|own| own == condition)),
                behind: pasts.iter().gather_map(|pasts| (pasts.clone(), false)),
                ahead: (condition != ALWAYS)
                    .then(|| language(automaton.inputs_after(condition, &|state| ahead.verdicts[state.index()]))),
            });
        }
    }
    if cases.is_empty() {
        cases.push(Case { target: Expr::nothing(), behind: Vec::new(), ahead: None });
    }
    Ok(cases)
}

/// The contexts of several rules.
#[derive(Clone, Debug)]
pub struct LookAround {
    /// What no target, context or assertion tells apart. Both machines read these.
    pub classes: Classes,
    /// It has no edge to the dead state.
    pub behind: Machine<Past>,
    /// The automata end to end, so the entry of number `n` is `n * Side::COUNT + side`.
    pub ahead: Machine<Sides>,
}

impl LookAround {
    /// The machines for the languages of [`Case::behind`] and the automata of [`Case::ahead`], around matches of
    /// `targets`. The machine behind gets an entry for each of `outsets`, the sides that may precede the input.
    pub fn new(
        behind: &[Expr],
        [targets, ahead]: [&[&Dfa]; 2],
        outsets: &[Side],
        compiler: &mut Compiler,
    ) -> Result<LookAround> {
        let behind: Behind = Behind::new(behind, compiler)?;
        let all: Vec<&Dfa> = targets.iter().copied().chain(behind.automata()).chain(ahead.iter().copied()).gather();
        let guards: Vec<Guard> = all.iter().filter(|dfa| dfa.has_assertions()).gather_flat_map(|dfa| dfa.guards());
        let parts: Vec<&Partition> = all.iter().gather_map(|dfa| &*dfa.machine().partition);
        let classes: Classes = Classes::new(compiler.alphabet, &parts, &[], SideGroups::new(&guards));

        let mut rests: Machine<Sides> = Machine::new(classes.partition.clone());
        for dfa in ahead {
            compiler.budget.spend(20 * dfa.state_count() * classes.sides.len())?;
            rests.append(dfa.machine().clone());
        }
        Ok(LookAround { behind: behind.machine(&classes, outsets, &mut compiler.budget)?, classes, ahead: rests })
    }
}
