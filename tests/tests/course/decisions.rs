//! Closure operations and decisions on random languages, against the naive matcher.

use regauto_core::course::{self, Finiteness, Pumping, Target, classify};
use regauto_core::{Alphabet, Automaton, Dfa, Form, Grammar, SymbolSet};
use regauto_tests::naive::Tree;
use regauto_tests::{Random, rounds};

use crate::oracle::{accepts, exercise, words};
use crate::{automaton, converted, dfa, read, sheet, symbols};

fn string(word: &[u32]) -> String {
    word.iter().map(|&symbol| char::from_u32(symbol).unwrap()).collect()
}

#[test]
fn closure_operations_on_automata_and_on_rules() {
    let (mut random, all): (Random, Vec<String>) = (Random::new(9), words(&['a', 'b'], 4));
    for _ in 0..rounds(50) {
        let [(x, one), (y, other)] = std::array::from_fn(|_| exercise(&mut random, &['a', 'b'], 3));
        let [left, right]: [Automaton; 2] =
            [&one, &other].map(|source| automaton(converted(&read(source), Target::Nfa, None)));
        let [first, second]: [Grammar; 2] = [&one, &other].map(|source| {
            let Form::Grammar(grammar) =
                converted(&read(source), random.pick(&[Target::RightGrammar, Target::LeftGrammar]), None)
            else {
                unreachable!()
            };
            grammar
        });
        let (x, y) = (|| Box::new(x.clone()), || Box::new(y.clone()));
        let regular = |grammar: Grammar| {
            Form::Grammar(Some(grammar).filter(|grammar| classify(grammar, Alphabet::Unicode).is_regular()).unwrap())
        };
        let letters: SymbolSet = SymbolSet::range('a'.into(), 'b'.into());
        for (result, expected) in [
            (Form::Automaton(course::union(&left, &right)), Tree::Union(x(), y())),
            (Form::Automaton(course::concatenation(&left, &right)), Tree::Concat(x(), y())),
            (Form::Automaton(course::star(&left)), Tree::Repeat(x(), 0, None)),
            (Form::Automaton(course::complement(&left, &letters, &mut sheet()).unwrap()), Tree::Not(x())),
            (Form::Automaton(course::intersection(&left, &right, &sheet()).unwrap()), Tree::Both(x(), y())),
            (Form::Automaton(course::difference(&left, &right, &sheet()).unwrap()), Tree::Except(x(), y())),
            (regular(course::grammar_union(&first, &second, &mut sheet()).unwrap()), Tree::Union(x(), y())),
            (regular(course::grammar_product(&first, &second, &mut sheet()).unwrap()), Tree::Concat(x(), y())),
            (regular(course::grammar_star(&first, &mut sheet()).unwrap()), Tree::Repeat(x(), 0, None)),
        ] {
            all.iter().for_each(|word| {
                assert_eq!(accepts(&result, word), expected.accepts(word), "{one} and {other} on {word:?}")
            });
        }
        let reversed: Form = Form::Automaton(left.reversed());
        all.iter().for_each(|word| {
            assert_eq!(accepts(&reversed, word), x().accepts(&word.chars().rev().collect::<String>()))
        });
    }
}

#[test]
fn every_verdict_has_a_true_witness() {
    let (mut random, all): (Random, Vec<String>) = (Random::new(10), words(&['a', 'b'], 8));
    let mut finite: usize = 0;
    for _ in 0..rounds(60) {
        // Three levels hold at most eight symbols, so a finite language is all in `all`.
        let [(tree, source), (other_tree, other)] = std::array::from_fn(|_| exercise(&mut random, &['a', 'b'], 3));
        let (language, members): (Dfa, Vec<&String>) =
            (dfa(&read(&source)), all.iter().filter(|word| tree.accepts(word)).collect());
        let lengths: Vec<usize> = course::shortest_words(&language, 3)
            .iter()
            .map(|word| string(word))
            .filter(|word| tree.accepts(word))
            .map(|word| word.len())
            .filter(|&length| length <= 8)
            .collect();
        assert_eq!(lengths, members.iter().take(3).map(|word| word.len()).collect::<Vec<usize>>(), "{source}");
        assert_eq!(language.shortest_word().map(|word| word.len()), members.first().map(|word| word.len()));
        let outside: Option<usize> = language.word_outside(&dfa(&read(&other))).unwrap().map(|word| word.len());
        assert_eq!(
            outside.filter(|&length| length <= 8),
            members.iter().find(|word| !other_tree.accepts(word)).map(|word| word.len())
        );

        let pumps = |Pumping { x, y, z, .. }: &Pumping| {
            !y.is_empty() && (0..4).all(|times| tree.accepts(&string(&[&x[..], &y.repeat(times), z].concat())))
        };
        match course::finiteness(&language) {
            Finiteness::Finite { count, longest, .. } => {
                finite += 1;
                assert_eq!(
                    (count, longest.map(|word| word.len())),
                    (Some(members.len() as u128), members.last().map(|word| word.len())),
                    "{source}"
                );
            }
            Finiteness::Infinite(witness) => assert!(pumps(&witness), "{source}"),
        }
        let length: usize = course::pumping_length(&language);
        for word in members.iter().filter(|word| word.len() >= length).take(5) {
            let split: Pumping = course::pump(&language, &symbols(word)).unwrap();
            assert!(pumps(&split) && split.x.len() + split.y.len() <= length, "{source} on {word}");
            assert_eq!(string(&[split.x, split.y, split.z].concat()), **word);
        }
    }
    assert!(finite > 5);
    assert!(course::pump(&dfa(&read("a*")), &symbols("b")).unwrap_err().message().contains("not in the language"));
}
