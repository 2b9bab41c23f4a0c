//! The three constructions and minimisation, against each other and against naive methods.

use std::collections::BTreeMap;

use regauto_core::unstable::automaton::{Nfa, NfaStateId, StateId, subsets};
use regauto_core::unstable::limits::Budget;
use regauto_core::{Alphabet, Dfa, SymbolSet};
use regauto_tests::naive::{LETTERS, Operators, Tree};
use regauto_tests::{Random, rounds};

use crate::language;

const EVERYTHING: Operators = Operators { boolean: true, assertions: true };

#[test]
fn constructions_give_one_minimal_automaton_that_agrees_with_the_naive_matcher() {
    let mut random: Random = Random::new(1);
    for _ in 0..rounds(300) {
        let tree: Tree = Tree::random(&mut random, 4, EVERYTHING);
        let chosen: Dfa = language(&format!("language L = {tree};")).whole;
        for construction in ["glushkov", "brzozowski", "thompson"] {
            assert_eq!(
                language(&format!("#[construction = {construction:?}] language L = {tree};")).whole,
                chosen,
                "{construction}: {tree}"
            );
        }
        for _ in 0..20 {
            let text: String = if random.one_in(3) { random.text(&LETTERS, 4) } else { tree.sample(&mut random, 3) };
            assert_eq!(chosen.accepts(&text), tree.accepts(&text), "{tree} on {text:?}");
        }
    }
}

#[test]
fn reversal_accepts_the_same_text_backwards() {
    let mut random: Random = Random::new(2);
    for _ in 0..rounds(100) {
        let tree: Tree = Tree::random(&mut random, 4, Operators { boolean: true, assertions: true });
        let reversed: Dfa = language(&format!("language L = reverse({tree});")).whole;
        for _ in 0..20 {
            let text: String = tree.sample(&mut random, 3);
            assert_eq!(
                reversed.accepts(&text.chars().rev().collect::<String>()),
                tree.accepts(&text),
                "{tree} on {text:?}"
            );
        }
    }
}

#[test]
fn word_lists_minimise_as_unions_do() {
    let mut random: Random = Random::new(3);
    for _ in 0..rounds(30) {
        let words: Vec<String> =
            (0..16 + random.below(60)).map(|_| format!("{:?}", random.text(&LETTERS, 5))).collect();
        let item: String = format!("language L = {};", words.join(" | "));
        assert_eq!(language(&item).whole, language(&format!("#[construction = \"thompson\"] {item}")).whole, "{item}");
    }
}

fn random_dfa(random: &mut Random) -> Dfa {
    let mut nfa: Nfa = Nfa::new(Alphabet::Unicode);
    let states: Vec<NfaStateId> = (0..1 + random.below(9)).map(|_| nfa.add_state()).collect();
    nfa.add_start(states[0]);
    (0..random.below(3)).for_each(|_| nfa.add_accepting(random.pick(&states)));
    for _ in 0..random.below(5 * states.len()) {
        nfa.add_edge(
            random.pick(&states),
            SymbolSet::single(random.pick(&['a', 'b', 'c']).into()),
            random.pick(&states),
        );
    }
    subsets::determinize(&nfa, &mut Budget::new(0, None)).unwrap().dfa
}

/// Moore's refinement: splits by the blocks of the successors until nothing changes.
fn naive_block_count(dfa: &Dfa) -> usize {
    let machine = dfa.machine();
    let mut blocks: Vec<usize> = machine.verdicts.iter().map(|sides| sides.0.into()).collect();
    let mut count: usize = 0;
    loop {
        let mut numbers: BTreeMap<Vec<usize>, usize> = BTreeMap::new();
        let refined = machine.transitions.states().map(|state: StateId| {
            let successors =
                machine.partition.classes().map(|class| blocks[machine.transitions.next(state, class).index()]);
            let fresh: usize = numbers.len();
            *numbers.entry(successors.chain([blocks[state.index()]]).collect()).or_insert(fresh)
        });
        blocks = refined.collect();
        if std::mem::replace(&mut count, numbers.len()) == numbers.len() {
            return count;
        }
    }
}

/// Every string of a, b and c up to length five, shortest first.
fn short_texts() -> Vec<String> {
    let longer = |texts: &Vec<String>| {
        Some(texts.iter().flat_map(|text| ['a', 'b', 'c'].map(|c| format!("{text}{c}"))).collect())
    };
    std::iter::successors(Some(vec![String::new()]), longer).take(6).flatten().collect()
}

#[test]
fn hopcroft_agrees_with_naive_refinement() {
    let (mut random, texts): (Random, Vec<String>) = (Random::new(4), short_texts());
    for _ in 0..rounds(400) {
        let dfa: Dfa = random_dfa(&mut random);
        let minimal: Dfa = dfa.minimized();
        assert_eq!(minimal.state_count() + 1, naive_block_count(&dfa), "{dfa:?}");
        assert!(texts.iter().all(|text| minimal.accepts(text) == dfa.accepts(text)), "{dfa:?}");
        assert_eq!(minimal.minimized(), minimal);
    }
}

#[test]
fn a_distinguishing_word_is_a_shortest_one() {
    let (mut random, texts): (Random, Vec<String>) = (Random::new(5), short_texts());
    for _ in 0..rounds(200) {
        let (one, other): (Dfa, Dfa) = (random_dfa(&mut random), random_dfa(&mut random));
        let word: Option<Vec<u32>> = one.distinguishing_word(&other).unwrap();
        let first: Option<&String> = texts.iter().find(|text| one.accepts(text) != other.accepts(text));
        assert_eq!(word.as_ref().map(Vec::len).filter(|&length| length <= 5), first.map(String::len));
        assert_eq!(word.is_none(), one.minimized() == other.minimized());
        assert!(word.is_none_or(|word| one.accepts_symbols(&word) != other.accepts_symbols(&word)));
    }
}
