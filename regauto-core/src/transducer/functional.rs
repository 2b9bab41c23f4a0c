//! Decides whether a transducer is a function, by squaring (Béal, Carton, Prieur and Sakarovitch).
//!
//! Two paths on one input are a path through pairs of states. In a function, what one path has
//! written ahead of the other is the same on every way to a pair that can still accept. That lead
//! is always fixed text: a symbolic formula left over would change with a symbol that the other path
//! has already passed.

use std::collections::VecDeque;

use super::marks;
use super::real_time::{Move, RealTime, another};
use super::words::{self, Words};
use crate::alphabet::{Alphabet, Symbol, SymbolSet};
use crate::error::{Error, Result};
use crate::limits::Budget;
use crate::util::{Gather, Ordered, PushAll, SliceInterner};

/// An input with two outputs.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ambiguity {
    /// A shortest such input.
    pub input: Vec<Symbol>,
    /// Two of its outputs, the lesser first.
    pub outputs: [Vec<Symbol>; 2],
}

impl Ambiguity {
    /// The error that shows it.
    pub fn error(&self, alphabet: Alphabet) -> Error {
        let [input, one, other] = [&self.input, &self.outputs[0], &self.outputs[1]]
            .map(|word| alphabet.quote(&marks::readable(alphabet, word)));
        Error::invalid(format!("the input {input} has two outputs: {one} and {other}"))
            .help("a translator must give each input one output: make the alternatives read different text, as in `\"a\":\"b\" | (any - \"a\")`")
            .help("or use `rewrite { … }`, where the longest match wins and other text is copied")
    }
}

/// A move of both paths.
#[derive(Clone, Copy)]
struct Link {
    from: usize,
    class: u32,
    words: [u32; 2],
    to: usize,
}

/// What each path has written beyond the other. One of the two is empty.
type Lead = [Vec<u32>; 2];

struct Square<'a> {
    machine: &'a RealTime,
    pairs: SliceInterner,
    /// The links that leave each pair.
    links: Vec<Vec<Link>>,
    /// For each pair that can accept: the length of a shortest way there, and its first link.
    onward: Vec<Option<(usize, Option<Link>)>>,
    /// For each pair reached: the length of a shortest way from the start, and its last link.
    backward: Vec<Option<(usize, Option<Link>)>>,
    shortest: Option<Ambiguity>,
}

/// A shortest input with two outputs, if there is one.
pub(super) fn ambiguity(machine: &RealTime, budget: &mut Budget) -> Result<Option<Ambiguity>> {
    let mut square: Square<'_> = Square::new(machine, budget)?;
    let mut leads: Vec<Option<Lead>> = vec![None; square.links.len()];
    (leads[0], square.backward[0]) = (Some(Lead::default()), Some((0, None)));
    let mut pending: VecDeque<(usize, usize)> = [(0, 0)].into();
    while let Some((pair, depth)) = pending.pop_front() {
        let lead: Lead = leads[pair].clone().unwrap_or_default();
        let closes_apart = |ends: &[u32; 2]| square.followed(&lead, *ends, None) != Some(Lead::default());
        if square.closings(pair).iter().any(closes_apart) {
            square.try_input(pair, None, false, budget)?;
        }
        for link in std::mem::take(&mut square.links[pair]) {
            if square.onward[link.to].is_none() {
                continue;
            }
            budget.spend(60 + lead[0].len() + lead[1].len())?;
            match square.followed(&lead, link.words, Some(link.class)) {
                Some(next) if leads[link.to].is_none() => {
                    (leads[link.to], square.backward[link.to]) = (Some(next), Some((depth + 1, Some(link))));
                    pending.push_back((link.to, depth + 1));
                }
                Some(next) if Some(&next) == leads[link.to].as_ref() => {}
                // Of two ways to a pair with different leads, at most one comes out even.
                _ => {
                    square.try_input(pair, Some(link), true, budget)?;
                    square.try_input(link.to, None, true, budget)?;
                }
            }
        }
    }
    Ok(square.shortest)
}

impl<'a> Square<'a> {
    fn new(machine: &'a RealTime, budget: &mut Budget) -> Result<Square<'a>> {
        let mut pairs: SliceInterner = SliceInterner::default();
        pairs.intern(&[0, 0]);
        let mut links: Vec<Vec<Link>> = Vec::new();
        while let Some(&[one, two]) = pairs.take_next() {
            let from: usize = links.len();
            let mut row: Vec<Link> = Vec::new();
            for first in &machine.rows[one as usize] {
                let seconds: &[Move] = machine.moves(two, first.class);
                budget.spend(20 + 30 * seconds.len())?;
                for second in seconds {
                    let to: usize = pairs.intern(&[first.to, second.to]).0 as usize;
                    row.push(Link { from, class: first.class, words: [first.word, second.word], to });
                }
            }
            links.push(row);
        }
        let unknown = vec![None; links.len()];
        let mut square = Square { machine, pairs, links, onward: unknown.clone(), backward: unknown, shortest: None };
        let mut incoming: Vec<Vec<Link>> = vec![Vec::new(); square.links.len()];
        for link in square.links.iter().flatten() {
            incoming[link.to].push(*link);
        }
        let ends = (0..incoming.len()).filter(|&pair| !square.closings(pair).is_empty());
        let mut pending: VecDeque<(usize, usize)> = ends.map(|pair| (pair, 0)).collect();
        for &(pair, _) in &pending {
            square.onward[pair] = Some((0, None));
        }
        while let Some((pair, distance)) = pending.pop_front() {
            for link in &incoming[pair] {
                if square.onward[link.from].is_none() {
                    square.onward[link.from] = Some((distance + 1, Some(*link)));
                    pending.push_back((link.from, distance + 1));
                }
            }
        }
        Ok(square)
    }

    /// Each way for both paths to end at `pair`.
    fn closings(&self, pair: usize) -> Vec<[u32; 2]> {
        let [one, two] = [0, 1].map(|path| &self.machine.closings[self.pairs.get(pair)[path] as usize]);
        // If there are several, each is compared with a first.
        one.iter().take(2).gather_flat_map(|&first| two.iter().map(move |&second| [first, second]))
    }

    /// `lead` once the paths have written `words` for a symbol of `class`; `None` if they differ
    /// for some such symbol, or are bound to.
    fn followed(&self, lead: &Lead, words: [u32; 2], class: Option<u32>) -> Option<Lead> {
        let table: &Words = &self.machine.words;
        let [mut one, mut two] = [0, 1].map(|path| [&lead[path][..], table.get(words[path])].concat());
        let differ = |first: u32, second: u32| {
            let on_class = |class: u32| {
                table.formula(first).differing(&table.formula(second), &self.machine.sets[class as usize]).is_some()
            };
            first != second && class.is_none_or(on_class)
        };
        let shared: usize = one.len().min(two.len());
        if one.drain(..shared).zip(two.drain(..shared)).any(|(first, second)| differ(first, second)) {
            return None;
        }
        one.iter().chain(&two).all(|&code| words::is_fixed(code)).then_some([one, two])
    }

    /// Tries the way from the start to `pair`, over `link`, and if `onward` on to an end.
    fn try_input(&mut self, pair: usize, link: Option<Link>, onward: bool, budget: &mut Budget) -> Result<()> {
        let middle: usize = link.map_or(pair, |link| link.to);
        let (Some((depth, last)), Some((distance, first))) = (self.backward[pair], self.onward[middle]) else {
            return Ok(());
        };
        let length: usize = depth + usize::from(link.is_some()) + distance;
        if self.shortest.as_ref().is_some_and(|known| known.input.len() <= length) {
            return Ok(());
        }
        let mut path: Vec<Link> = std::iter::successors(last, |link| self.backward[link.from]?.1).gather();
        path.reverse();
        path.push_all(link);
        path.push_all(std::iter::successors(first.filter(|_| onward), |link| self.onward[link.to]?.1));
        let set_of = |link: &Link| &self.machine.sets[link.class as usize];
        let mut input: Vec<Symbol> = path.iter().gather_map(|link| set_of(link).example().unwrap_or_default());
        let varied: Vec<Symbol> =
            link.map_or(Vec::new(), |link| self.telling_symbols(link, input[depth], set_of(&link)));
        for symbol in [None].into_iter().chain(varied.into_iter().map(Some)) {
            budget.spend(200 * (path.len() + 1))?;
            if let Some(symbol) = symbol {
                input[depth] = symbol;
            }
            for ends in self.closings(path.last().map_or(0, |link| link.to)) {
                let mut outputs: [Vec<Symbol>; 2] = [0, 1].map(|side| {
                    let mut output: Vec<Symbol> = self.machine.opening.clone();
                    for (at, link) in path.iter().enumerate() {
                        self.machine.words.write(link.words[side], &input[..=at], &mut output);
                    }
                    self.machine.words.write(ends[side], &input, &mut output);
                    output
                });
                if outputs[0] != outputs[1] {
                    outputs.order();
                    self.shortest = Some(Ambiguity { input, outputs });
                    return Ok(());
                }
            }
        }
        Ok(())
    }

    /// Symbols of `set` that change a formula of `link` from what it is for `usual`, or part two formulas.
    fn telling_symbols(&self, link: Link, usual: Symbol, set: &SymbolSet) -> Vec<Symbol> {
        let table: &Words = &self.machine.words;
        let [one, two] = link.words.map(|word| {
            table
                .get(word)
                .iter()
                .filter(|&&code| !words::is_fixed(code))
                .map(|&code| table.formula(code))
                .gather::<Vec<_>>()
        });
        let changing = one.iter().chain(&two).filter_map(|formula| another(formula, usual, set));
        changing
            .chain(one.iter().flat_map(|first| two.iter().filter_map(|second| first.differing(second, set))))
            .gather()
    }
}
