//! Rules that can never win, and rules that tie.
//!
//! A rule wins somewhere if some rest of the input meets its condition, fails that of each earlier
//! candidate, and lets no longer match succeed. Without conditions the empty rest decides at once.

use std::cell::LazyCell;

use super::rule::Rule;
use crate::alphabet::{Alphabet, Symbol};
use crate::automaton::{StateId, Transitions};
use crate::error::Error;
use crate::longest_match::{Candidate, RuleNumber, Scanner};
use crate::look_around::ALWAYS;
use crate::util::{FastSet, Gather, Ordered, PushAll, SliceInterner};

/// The steps after which the search gives up, and the remaining rules are taken to win somewhere.
const MOST_STEPS: usize = 200_000;
/// The most rules for which an example is worked out.
pub(super) const MOST_EXAMPLES: usize = 100;

/// What happens where rules match equally much.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ties<'p> {
    /// The earlier rule wins, and one that can then never win is an error.
    GoToTheEarlier,
    /// As in `logos`. The rules have these priorities, which descend, and equal ones are an error.
    GoByPriority(&'p [u64]),
}

impl Ties<'_> {
    /// The errors among `rules`. `scanner` lists every candidate.
    pub(super) fn faults(self, scanner: &Scanner, rules: &[&Rule]) -> Vec<Error> {
        match self {
            Ties::GoToTheEarlier => losers(scanner, rules),
            Ties::GoByPriority(priorities) => draws(scanner, rules, priorities),
        }
    }
}

/// An error for each two of `rules` that have the highest priority on some string. No condition sees further
/// than one symbol.
fn draws(scanner: &Scanner, rules: &[&Rule], priorities: &[u64]) -> Vec<Error> {
    let (tokens, ahead) = (&scanner.tokens, &scanner.ahead);
    let (mut pairs, mut errors): (FastSet<[RuleNumber; 2]>, Vec<Error>) = Default::default();
    for (state, candidates) in tokens.transitions.states().zip(&tokens.verdicts).filter(|(_, all)| all.len() > 1) {
        let is_plain: bool = candidates.iter().all(|candidate| candidate.condition == ALWAYS);
        for next in [None].into_iter().chain(tokens.partition.classes().map(Some).take_while(|_| !is_plain)) {
            let mut holding = candidates.iter().filter(|Candidate { condition, .. }| match next {
                Some(class) => ahead.transitions.next(*condition, class) != StateId::DEAD,
                None => ahead.verdicts[condition.index()],
            });
            let Some(first) = holding.next().map(|first| first.rule) else { continue };
            let priority: u64 = priorities[first.index()];
            for other in holding.map(|other| other.rule).filter(|other| priorities[other.index()] == priority) {
                if errors.len() < MOST_EXAMPLES && pairs.insert([first, other]) {
                    let [first, other] = [first, other].map(|number| rules.iter().find(|rule| rule.number == number));
                    let example =
                        tokens.starts.iter().find_map(|&entry| tokens.shortest_path(entry, |end| end == state));
                    let (Some(first), Some(other), Some((word, _))) = (first, other, example) else { continue };
                    let word: String = tokens.partition.alphabet().quote(&word);
                    errors.push(
                        Error::invalid(format!(
                            "{} and {} both match {word}, and both have the priority {priority}",
                            first.title, other.title
                        ))
                        .help(format!("give the one that should win `priority = {}`", priority.saturating_add(1)))
                        .at(other.place),
                    );
                }
            }
        }
    }
    errors
}

/// An error for each of `rules` that gives no token on any input.
fn losers(scanner: &Scanner, rules: &[&Rule]) -> Vec<Error> {
    let mut steps: usize = 0;
    // Such a rule may win in another build, and so may one that it beats in this.
    let conditional: FastSet<RuleNumber> =
        rules.iter().filter(|rule| rule.is_conditional).map(|rule| rule.number).collect();
    let mut winners: FastSet<RuleNumber> = conditional.clone();
    for (state, candidates) in scanner.tokens.transitions.states().zip(&scanner.tokens.verdicts) {
        for (rank, candidate) in candidates.iter().enumerate() {
            if !winners.contains(&candidate.rule) && can_win(scanner, state, rank, &mut steps) {
                winners.insert(candidate.rule);
            }
            if conditional.contains(&candidate.rule) {
                winners.extend(candidates[rank..].iter().map(|later| later.rule));
            }
            if candidate.condition == ALWAYS {
                break;
            }
        }
    }
    let losers = rules.iter().filter(|rule| !winners.contains(&rule.number)).enumerate();
    let incoming: LazyCell<Transitions, _> = LazyCell::new(|| scanner.tokens.transitions.incoming());
    let error = |(count, rule): (usize, &&Rule)| {
        match count {
            ..MOST_EXAMPLES => explained(scanner, &incoming, rule, rules),
            _ => Error::invalid(format!("{} can never win", rule.title)),
        }
        .at(rule.place)
    };
    losers.gather_map(error)
}

/// Searches the rests of input. A key is the state of the candidate's condition, that of the longer
/// token, and those of the conditions that must fail.
fn can_win(scanner: &Scanner, state: StateId, rank: usize, steps: &mut usize) -> bool {
    let (tokens, ahead) = (&scanner.tokens, &scanner.ahead);
    let candidates: &[Candidate] = &tokens.verdicts[state.index()];
    let mut key: Vec<u32> = vec![candidates[rank].condition.0, state.0];
    key.push_all(candidates[..rank].iter().map(|earlier| earlier.condition.0));
    let may_end =
        |key: &[u32]| ahead.verdicts[key[0] as usize] && !key[2..].iter().any(|&other| ahead.verdicts[other as usize]);
    if may_end(&key) {
        return true;
    }
    let mut keys: SliceInterner = SliceInterner::default();
    keys.intern(&key);
    while let Some(key) = keys.take_next().map(<[u32]>::to_vec) {
        for edge in ahead.transitions.row(StateId(key[0])) {
            *steps += key.len();
            let longer: StateId = tokens.transitions.next(StateId(key[1]), edge.class);
            let mut others: Vec<u32> =
                key[2..].iter().gather_map(|&other| ahead.transitions.next(StateId(other), edge.class).0);
            others.push_all(tokens.verdicts[longer.index()].iter().map(|candidate| candidate.condition.0));
            others.order();
            others.dedup();
            others.retain(|&other| other != StateId::DEAD.0);
            if others.contains(&ALWAYS.0) || others.contains(&edge.to.0) {
                continue;
            }
            let next: Vec<u32> = [&[edge.to.0, longer.0], &others[..]].concat();
            if may_end(&next) || *steps > MOST_STEPS {
                return true;
            }
            keys.intern(&next);
        }
    }
    false
}

fn explained(scanner: &Scanner, incoming: &Transitions, rule: &Rule, rules: &[&Rule]) -> Error {
    let (tokens, ahead) = (&scanner.tokens, &scanner.ahead);
    let alphabet: Alphabet = tokens.partition.alphabet();
    let own = |state: StateId| tokens.verdicts[state.index()].iter().find(|candidate| candidate.rule == rule.number);
    let example = |entry: StateId| {
        let (word, end): (Vec<Symbol>, StateId) = tokens.shortest_path(entry, |state| own(state).is_some())?;
        let (rest, _) = ahead.shortest_path(own(end)?.condition, |state| ahead.verdicts[state.index()])?;
        Some((entry, word, rest))
    };
    // With contexts there can be thousands of entries, of which few lead to this rule.
    let ends: Vec<StateId> = tokens.transitions.states().gather_if(|&state| own(state).is_some());
    let leads_there: Vec<bool> = incoming.reachable(ends);
    let mut entries = scanner.entries(rule.mode).into_iter().filter(|entry| leads_there[entry.index()]);
    let Some((entry, word, rest)) = entries.find_map(example) else {
        let error: Error = Error::invalid(format!("{} can never win: it matches nothing", rule.title));
        return rule
            .with_advice(error)
            .help("its expression holds no string, or its assertions and contexts cannot hold together");
    };
    let input: Vec<Symbol> = [&word[..], &rest[..]].concat();
    let (winner, length): (RuleNumber, usize) =
        first_token(scanner, entry, &input).unwrap_or((rule.number, word.len()));
    let winner: &str = rules.iter().find(|other| other.number == winner).map_or("", |other| &other.title);
    let is_longer: bool = length > word.len();
    let (word, input): (String, String) = (alphabet.quote(&word), alphabet.quote(&input));
    let in_input: String = if rest.is_empty() { String::new() } else { format!(" in {input}") };
    if is_longer {
        return Error::invalid(format!(
            "{} can never win: it matches {word}{in_input}, but {winner} matches more",
            rule.title
        ))
        .help("the longest match wins, and a context does not count towards the length");
    }
    Error::invalid(format!(
        "{} can never win: it matches {word}{in_input}, but so does {winner}, which comes first",
        rule.title
    ))
    .help(format!("a tie goes to the earlier rule: move this one above {winner}, or remove it"))
}

/// The rule and the length of the token at the start of `input`.
fn first_token(scanner: &Scanner, mut state: StateId, input: &[Symbol]) -> Option<(RuleNumber, usize)> {
    let (tokens, ahead) = (&scanner.tokens, &scanner.ahead);
    let mut found: Option<(RuleNumber, usize)> = None;
    for length in 0..=input.len() {
        if let Some(&last) = input[..length].last() {
            state = tokens.transitions.next(state, tokens.partition.class_of(last));
        }
        let step = |state: StateId, &symbol: &Symbol| ahead.transitions.next(state, ahead.partition.class_of(symbol));
        let holds =
            |candidate: &&Candidate| ahead.verdicts[input[length..].iter().fold(candidate.condition, step).index()];
        found = tokens.verdicts[state.index()].iter().find(holds).map(|candidate| (candidate.rule, length)).or(found);
    }
    found
}
