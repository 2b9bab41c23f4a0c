//! Tells which rules of a set may match, in one pass of the filter that they share.
//!
//! In a short input, each rule whose factor occurs is left to its own search. In a long one that would be
//! a pass for each, so the backtracker tries the rule around its factor instead.

use core::ops::Range;

use regauto_tables::search::{Automaton, Fallback};
use regauto_tables::set::{ENDING, ENDING_ROWS, Set};

use super::by_nfa::try_branch;
use super::cursor::Searcher;
use crate::base::memo::States;
use crate::base::{NONE, scratch};
use crate::regex::nfa::backtracker::{Backtracking, Verdict};
use crate::regex::prefilter::literals;
use crate::regex::query::Subject;
use crate::regex::tuning::{FALSE_CANDIDATE_COST, FEW_RULES, PREFILTER_BYTES_A_COST, SHORT_SET_INPUT};

/// Some rules of a set, by number.
pub type Rules<'a> = States<&'a mut [u32]>;

/// Runs `work` with the rules that may match from `start` on, and those among them that are known to.
/// If only the `lowest` is wanted, rules after one that matches may be left out.
#[inline(never)]
pub fn sift(
    (set, union): (&Set, &Searcher),
    rules: usize,
    subject: &Subject<'_>,
    start: usize,
    lowest: bool,
    work: &mut dyn FnMut(Rules<'_>, Rules<'_>),
) {
    let words: usize = rules.div_ceil(32);
    scratch::lend::<u32>(2 * words, &mut |bits| {
        let (possible, sure) = bits[..2 * words].split_at_mut(words);
        let (mut possible, mut sure): (Rules<'_>, Rules<'_>) = (States(possible), States(sure));
        let (input, length): (&[u8], usize) = (subject.bytes(), subject.bytes().len() - start);
        if !set.endings.is_empty() && !input.is_empty() {
            possible.0.fill(u32::MAX);
            keep_by_ending(set, input, &mut possible);
            if possible.0.iter().map(|word| word.count_ones()).sum::<u32>() <= FEW_RULES {
                return work(possible, sure);
            }
            possible.0.fill(0);
        }
        (0..set.unfiltered.count()).for_each(|place| possible.insert(set.unfiltered.get(place)));
        match (&set.literals, &union.tables.automaton) {
            (Some(literals), Automaton::Fallback(Fallback { backtracker, .. })) if length > SHORT_SET_INPUT => {
                // Steps may run ahead by what the search of one rule would cost.
                let own_search: usize = length / PREFILTER_BYTES_A_COST;
                let backtracking: &mut Backtracking<'_> =
                    &mut Backtracking::new(backtracker, subject, 0, SHORT_SET_INPUT + own_search);
                let (mut open, mut needless, mut bound): (usize, usize, usize) =
                    (rules - set.unfiltered.count(), 0, rules);
                literals::scan(literals, input, start, literals.common, NONE, &mut |rule, candidate| {
                    if rule >= bound || possible.contains(rule) {
                        needless += 1;
                    } else {
                        let (entry, starts): (usize, Range<usize>) =
                            literals::starts(literals, rule, subject.input, start, candidate);
                        match try_branch(backtracking, entry, starts, candidate).1 {
                            Verdict::Fail => return NONE,
                            Verdict::Match(..) => {
                                sure.insert(rule);
                                bound = if lowest { rule } else { rules };
                            }
                            Verdict::GaveUp => backtracking.cost = 0,
                        }
                        possible.insert(rule);
                        open -= 1;
                    }
                    // The rules that are left may be quicker each by itself.
                    if open.min(bound) * own_search > needless * FALSE_CANDIDATE_COST + (input.len() - candidate) / 4 {
                        return NONE;
                    }
                    (0..bound).for_each(|rule| possible.insert(rule));
                    0
                });
            }
            (Some(literals), _) => {
                _ = literals::scan(literals, input, start, literals.common, NONE, &mut |rule, _| {
                    possible.insert(rule);
                    NONE
                })
            }
            (None, _) => {}
        }
        keep_by_ending(set, input, &mut possible);
        work(possible, sure);
    });
}

/// Drops the rules that end in `$`, and cannot with the last bytes of `input`.
#[inline]
fn keep_by_ending(set: &Set, input: &[u8], rules: &mut Rules<'_>) {
    let places: usize = if set.endings.is_empty() { 0 } else { ENDING };
    for (place, &byte) in input.iter().rev().take(places).enumerate() {
        let row: &[[u8; 4]] = &set.endings[(place * ENDING_ROWS + usize::from(byte) % ENDING_ROWS) * rules.0.len()..];
        rules.0.iter_mut().zip(row).for_each(|(word, allowed)| *word &= u32::from_le_bytes(*allowed));
    }
}
