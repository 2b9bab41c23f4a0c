//! What the cycles of an automaton say about its language: the pumping lemma, and finiteness.

use crate::alphabet::{Side, Symbol, SymbolSet};
use crate::automaton::{Dfa, Edge, Machine, StateId};
use crate::error::{Error, Result};
use crate::limits::{MAX_PUMPED_WORD, MAX_PUMPING, MAX_PUMPING_STEPS};
use crate::util::strong_components;

/// A word `xyz` with `y` not empty, such that `x`, any number of `y` and `z` is in the language.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Pumping {
    /// What leads to the cycle.
    pub x: Vec<Symbol>,
    /// Once round the cycle.
    pub y: Vec<Symbol>,
    /// The rest.
    pub z: Vec<Symbol>,
}

impl Pumping {
    /// The word with `y` this many times.
    pub fn pumped(&self, power: usize) -> Vec<Symbol> {
        [&self.x[..], &self.y.repeat(power), &self.z].concat()
    }
}

/// Every split of `word` that the lemma allows for a pumping length: `y` is not empty, and `xy` at most so long.
///
/// # Errors
/// If the word is shorter than that length, or either is over its limit.
pub fn splits(word: &[Symbol], length: usize) -> Result<Vec<Pumping>> {
    if length > MAX_PUMPING.0 {
        return Err(Error::limit(format!("a pumping length of {length} is over the limit of {}", MAX_PUMPING.0)));
    }
    if word.len() > MAX_PUMPED_WORD {
        return Err(word_too_long());
    }
    if word.len() < length || length == 0 {
        return Err(Error::invalid(format!(
            "the lemma says nothing of a word of {} symbols and a pumping length of {length}",
            word.len()
        ))
        .help("the length is at least 1, and the word at least that long"));
    }
    let split = |start: usize, end: usize| Pumping {
        x: word[..start].to_vec(),
        y: word[start..end].to_vec(),
        z: word[end..].to_vec(),
    };
    Ok((0..length).flat_map(|start| (start + 1..=length).map(move |end| split(start, end))).collect())
}

/// For each split, the least power up to `max_power` that gives a word which the language does not `contain`.
///
/// # Errors
/// If `contains` fails, or the power or the work is over its limit.
pub fn breaking_powers(
    splits: &[Pumping],
    max_power: usize,
    contains: &mut dyn FnMut(&[Symbol]) -> Result<bool>,
) -> Result<Vec<Option<usize>>> {
    if max_power > MAX_PUMPING.1 {
        return Err(Error::limit(format!("a power of {max_power} is over the limit of {}", MAX_PUMPING.1)));
    }
    let mut steps: usize = 0;
    let mut breaking = |split: &Pumping| {
        for power in 0..=max_power {
            let word: Vec<Symbol> = split.pumped(power);
            steps += 4 * (10 + word.len());
            if steps > MAX_PUMPING_STEPS {
                return Err(too_many_steps());
            }
            if !contains(&word)? {
                return Ok(Some(power));
            }
        }
        Ok(None)
    };
    splits.iter().map(&mut breaking).collect()
}

pub(super) fn word_too_long() -> Error {
    Error::limit(format!("the word to pump is over the limit of {MAX_PUMPED_WORD} symbols"))
}

pub(super) fn too_many_steps() -> Error {
    Error::limit(format!("testing the pumped words takes more than the limit of {MAX_PUMPING_STEPS} steps"))
        .help("take a smaller pumping length, a shorter word, fewer powers or fewer variables")
}

/// A pumping length of the language: the states of its automaton, the dead one not counted, and at least one.
pub fn pumping_length(dfa: &Dfa) -> usize {
    dfa.state_count().max(1)
}

/// Splits an accepted word at the first state that it visits twice, so `xy` is no longer than the pumping length.
///
/// ```
/// use regauto_core::{Alphabet, Construction, Expr, course::pump};
///
/// let text = Alphabet::Unicode;
/// let dfa = Expr::from_pattern("a(bc)*d", text)?.minimal_dfa(text, Construction::Automatic)?;
/// assert_eq!(pump(&dfa, &text.symbols("abcbcd"))?.y, text.symbols("bc"));
/// # Ok::<(), regauto_core::Error>(())
/// ```
///
/// # Errors
/// If the word is rejected, or visits no state twice, which only one shorter than the pumping length can do.
pub fn pump(dfa: &Dfa, word: &[Symbol]) -> Result<Pumping> {
    let quoted: String = dfa.alphabet().quote(word);
    if !dfa.accepts_symbols(word) {
        return Err(Error::invalid(format!("{quoted} is not in the language, so it cannot be pumped")));
    }
    let machine: &Machine<_> = dfa.machine();
    let mut visited_at: Vec<Option<usize>> = vec![None; machine.verdicts.len()];
    let mut state: StateId = dfa.start(Side::Edge);
    for (at, &symbol) in word.iter().enumerate() {
        visited_at[state.index()] = Some(at);
        state = machine.transitions.next(state, machine.partition.class_of(symbol));
        if let Some(first) = visited_at[state.index()] {
            return Ok(Pumping { x: word[..first].to_vec(), y: word[first..=at].to_vec(), z: word[at + 1..].to_vec() });
        }
    }
    Err(Error::invalid(format!(
        "{quoted} is shorter than the pumping length, {}, and visits no state twice",
        pumping_length(dfa)
    )))
}

/// How many strings a language has, with the evidence.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Finiteness {
    /// Finitely many.
    #[non_exhaustive]
    Finite {
        /// How many, or `None` if that does not fit.
        count: Option<u128>,
        /// A longest string, unless there is none.
        longest: Option<Vec<Symbol>>,
    },
    /// Infinitely many, among them every pumping of this word.
    Infinite(Pumping),
}

/// Decides whether the language is finite.
pub fn finiteness(dfa: &Dfa) -> Finiteness {
    let dfa: Dfa = dfa.whole_input();
    let (machine, start): (&Machine<_>, StateId) = (dfa.machine(), dfa.start(Side::Edge));
    let sets: Vec<SymbolSet> = machine.partition.sets();
    let sizes: Vec<u128> = sets.iter().map(|set| set.len() as u128).collect();
    let rows = machine.transitions.states().map(|state| machine.transitions.row(state));
    let successors: Vec<Vec<usize>> = rows.map(|row| row.iter().map(|edge| edge.to.index()).collect()).collect();
    let path = |from: StateId, to: &dyn Fn(StateId) -> bool| machine.shortest_path(from, to).unwrap_or_default().0;

    // For each state: how many strings it accepts, and the length and first edge of a longest.
    let mut counts: Vec<Option<u128>> = vec![Some(0); successors.len()];
    let mut longest: Vec<(usize, Option<Edge>)> = vec![(0, None); successors.len()];
    for component in strong_components(&successors, [start.index()]) {
        let state: StateId = StateId::new(component.iter().copied().min().unwrap_or(0));
        counts[state.index()] = Some(dfa.accepts_at_end(state).into());
        for &edge in machine.transitions.row(state) {
            if component.contains(&edge.to.index()) {
                let y: Vec<Symbol> =
                    sets[edge.class.index()].example().into_iter().chain(path(edge.to, &|at| at == state)).collect();
                return Finiteness::Infinite(Pumping {
                    x: path(start, &|at| at == state),
                    y,
                    z: path(state, &|at| dfa.accepts_at_end(at)),
                });
            }
            let through: Option<u128> =
                counts[edge.to.index()].and_then(|count| count.checked_mul(sizes[edge.class.index()]));
            counts[state.index()] = counts[state.index()].zip(through).and_then(|(own, more)| own.checked_add(more));
            if longest[edge.to.index()].0 >= longest[state.index()].0 {
                longest[state.index()] = (longest[edge.to.index()].0 + 1, Some(edge));
            }
        }
    }
    let edges = std::iter::successors(longest[start.index()].1, |edge| longest[edge.to.index()].1);
    let word: Vec<Symbol> = edges.filter_map(|edge| sets[edge.class.index()].example()).collect();
    Finiteness::Finite { count: counts[start.index()], longest: (start != StateId::DEAD).then_some(word) }
}

/// Up to `count` strings of the language, shortest first. Of symbols that it never tells apart, a few stand for all.
pub fn shortest_words(dfa: &Dfa, count: usize) -> Vec<Vec<Symbol>> {
    let machine: &Machine<_> = dfa.machine();
    let examples = |set: SymbolSet| {
        let others =
            std::iter::successors(set.example(), |&symbol| Some(symbol + 1).filter(|&next| set.contains(next)));
        if set.len() <= 2 { set.symbols().collect() } else { others.take(2).collect() }
    };
    let symbols: Vec<Vec<Symbol>> = machine.partition.sets().into_iter().map(examples).collect();
    // The first `count` ways into each state are all that the first `count` words can need.
    let mut visits: Vec<usize> = vec![0; machine.verdicts.len()];
    let mut paths: Vec<(StateId, usize, Symbol)> = vec![(dfa.start(Side::Edge), 0, 0)];
    let (mut words, mut at): (Vec<Vec<Symbol>>, usize) = (Vec::new(), 0);
    while at < paths.len() && words.len() < count {
        if dfa.accepts_at_end(paths[at].0) {
            let backwards = std::iter::successors(Some(at), |&path| Some(paths[path].1)).take_while(|&path| path != 0);
            let mut word: Vec<Symbol> = backwards.map(|path| paths[path].2).collect();
            word.reverse();
            words.push(word);
        }
        for edge in machine.transitions.row(paths[at].0) {
            for &symbol in symbols[edge.class.index()].iter().take(count - visits[edge.to.index()]) {
                visits[edge.to.index()] += 1;
                paths.push((edge.to, at, symbol));
            }
        }
        at += 1;
    }
    words
}
