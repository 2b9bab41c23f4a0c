//! The worked examples of the course, one for each conversion.

use regauto_core::course::{self, Method, Side, Target, Worksheet, classify, convert};
use regauto_core::{Alphabet, Automaton, Form, Grammar};

use crate::{assert_means, automaton, converted, expr, grammar, read, sheet, symbols, text};

const EVEN_BS: &str = "   a  b\n->*E  E  O\n   O  O  E";

fn working(source: &str, target: Target, method: Method) -> String {
    let mut sheet: Worksheet = sheet().with_steps();
    convert(&read(source), target, Some(method), &mut sheet).unwrap();
    sheet.steps().to_owned()
}

fn expression_by(source: &str, method: Method) -> String {
    text(&converted(&read(source), Target::Expression, Some(method)))
}

fn assert_regular(form: &Form, side: Side) {
    let Form::Grammar(grammar) = form else { panic!("no grammar") };
    let kind = classify(grammar, Alphabet::Unicode);
    assert!(kind.is_regular() && kind.side() == Some(side), "{kind}");
}

#[test]
fn glushkov_has_a_state_for_each_position() {
    let nfa: Automaton = course::glushkov(&expr("ab*a+ac+b*ab*"), &mut sheet()).unwrap();
    assert_eq!(nfa.names(), ["q0", "a1", "b2", "a3", "a4", "c5", "b6", "a7", "b8"]);
    let steps: String = working("ab*a+ac+b*ab*", Target::Nfa, Method::Glushkov);
    for line in [
        "first: {a1, a4, b6, a7}",
        "last: {a3, c5, a7, b8}",
        "neighbours: a1b2 a1a3 b2b2 b2a3 a4c5 b6b6 b6a7 a7b8 b8b8\n",
    ] {
        assert!(steps.contains(line), "{steps}");
    }
}

#[test]
fn thompson_has_one_start_one_end_and_epsilon_edges() {
    let nfa: Automaton = course::thompson(&expr("ab*a+ab"), &mut sheet()).unwrap();
    assert_eq!((nfa.starts().len(), nfa.accepting().len()), (1, 1));
    assert!(nfa.transitions().iter().any(|edge| edge.letter.is_silent()));
    let without: Automaton = course::remove_epsilon(&nfa, &mut sheet()).unwrap();
    assert!(without.transitions().iter().all(|edge| !edge.letter.is_silent()));
    assert_means(&Form::Automaton(without), "ab*a+ab");
}

#[test]
fn brzozowski_finds_two_derivatives() {
    assert_eq!(automaton(converted(&read("(0+1)*1"), Target::Dfa, Some(Method::Brzozowski))).state_count(), 2);
    assert!(working("(0+1)*1", Target::Dfa, Method::Brzozowski).contains("d(q0)/d1 = (0+1)*1+ε = q1"));
}

#[test]
fn the_working_shows_closures_subsets_and_partitions() {
    let steps: String = working(
        "δ(p, ε) = q, δ(p, a) = {p, r}, δ(q, a) = q, δ(r, a) = r\nstart: p\naccept: q",
        Target::MinimalDfa,
        Method::Subsets,
    );
    for line in ["ε-closure(p) = {p, q}", "d1 = {p, q, r}", "partition 0, by acceptance: {d0, d1}", "q0 = {d0, d1}"] {
        assert!(steps.contains(line), "{steps}");
    }
}

#[test]
fn an_even_number_of_bs_by_each_method() {
    let methods: [Method; 3] = [Method::Elimination, Method::Incoming, Method::Outgoing];
    methods.into_iter().for_each(|method| assert_eq!(expression_by(EVEN_BS, method), "(a+ba*b)*"));
    let [removed, incoming, outgoing] = methods.map(|method| working(EVEN_BS, Target::Expression, method));
    assert!(removed.contains("remove O\n  E -> E: a+ba*b"), "{removed}");
    assert!(incoming.contains("O = Eba*") && outgoing.contains("O = a*bE"), "{incoming}{outgoing}");
}

#[test]
fn arden_solves_right_and_left_systems() {
    assert_eq!(expression_by("X = 11X + 010", Method::Arden), "(11)*010");
    assert_eq!(expression_by("X = X11 + 010", Method::Arden), "010(11)*");
    assert_eq!(expression_by("X = (a+ε)X + b", Method::Arden), "a*b");
    assert_eq!(expression_by("X = X", Method::Arden), "∅");
    let Form::Equations(system) = read("A = 1A + 1B, B = 0A + 0B + 0") else { panic!("no equations") };
    let solved: Vec<String> =
        course::arden(&system, &mut sheet()).unwrap().into_iter().map(|one| text(&Form::Expression(one))).collect();
    assert_eq!(solved, ["1*1(01*)*0", "(01*)*0"]);
    assert_means(&Form::Equations(system.starting_at("B").unwrap()), "(01*)*0");
    let error = convert(&read("X = aXb + c"), Target::Expression, Some(Method::Arden), &mut sheet()).unwrap_err();
    assert!(error.message().contains("right side of `X`"), "{error}");
}

#[test]
fn grammars_become_expressions() {
    assert_eq!(
        expression_by("S -> bA | aS | a, A -> bB, B -> aA | aS | b", Method::Elimination),
        "(a+bb(ab)*a)*(a+bb(ab)*b)"
    );
    assert_eq!(expression_by("S -> 0S | 1A | 1, A -> 1S | 0A | 0", Method::Equations), "0*1(0+10*1)*");
}

#[test]
fn expressions_become_grammars() {
    let derived: Form = converted(&read("(ab+ε)*"), Target::RightGrammar, Some(Method::Derivatives));
    assert_eq!(text(&derived), "Q0' -> aQ1 | ε\nQ0 -> aQ1\nQ1 -> bQ0 | b");
    for (target, side) in [(Target::RightGrammar, Side::Right), (Target::LeftGrammar, Side::Left)] {
        let built: Form = converted(&read("(ab+ε)*c"), target, Some(Method::Incremental));
        assert_regular(&built, side);
        assert_means(&built, "(ab)*c");
    }
}

#[test]
fn grammars_become_automata_and_back() {
    for (source, expected) in [
        ("S -> I# | N#, I -> p | Ip | Ic, N -> c | Nc", "(p(p+c)*+cc*)#"),
        ("S -> list L, L -> id R | c R, R -> ; L | #", "list(id+c)(;(id+c))*#"),
    ] {
        let nfa: Automaton = course::grammar_to_automaton(&grammar(source), &mut sheet()).unwrap();
        for side in [Side::Right, Side::Left] {
            let back: Form = Form::Grammar(course::automaton_to_grammar(&nfa, side, &mut sheet()).unwrap());
            assert_regular(&back, side);
            assert_means(&back, expected);
        }
        assert_means(&Form::Automaton(nfa), expected);
    }
}

#[test]
fn linear_grammars_become_regular() {
    for (source, side, expected) in
        [("S -> abS | a", Side::Right, "(ab)*a"), ("S -> Aab, A -> Aab | B, B -> a", Side::Left, "aab(ab)*")]
    {
        let regular: Form = Form::Grammar(course::regular_grammar(&grammar(source), &mut sheet()).unwrap());
        assert_regular(&regular, side);
        assert_means(&regular, expected);
    }
}

#[test]
fn classification_names_the_rule_at_fault() {
    for (source, fault, sentence) in [
        ("S -> aA | ε, A -> b", None, "right-linear and regular"),
        ("S -> Sa | b", None, "left-linear and regular"),
        ("S -> a | abS", Some(1), "right-linear, but not regular: `S -> abS` has more than one terminal"),
        (
            "S -> aS | ε",
            Some(1),
            "right-linear, but not regular: `S -> ε` derives ε, though the start is on a right side",
        ),
        ("S -> aA, A -> ε", Some(1), "right-linear, but not regular: `A -> ε` derives ε, which only the start may"),
        ("S -> Ab, A -> S | a", Some(1), "left-linear, but not regular: `A -> S` has no terminal"),
        (
            "S -> c | aSb",
            Some(1),
            "neither right- nor left-linear: `S -> aSb` has a nonterminal in its middle, or more than one",
        ),
        (
            "S -> aA, A -> Sb",
            Some(1),
            "neither right- nor left-linear: `S -> aA` is right-linear, and `A -> Sb` is left-linear",
        ),
    ] {
        let kind = classify(&grammar(source), Alphabet::Unicode);
        assert_eq!((kind.rule_at_fault(), &*kind.to_string()), (fault, sentence));
    }
}

#[test]
fn grammar_operations_keep_epsilon_straight() {
    let (one, other): (Grammar, Grammar) = (grammar("S -> aS | ε"), grammar("S -> Sb | ε"));
    assert_means(&Form::Grammar(course::grammar_product(&one, &other, &mut sheet()).unwrap()), "a*b*");
    assert_means(&Form::Grammar(course::grammar_product(&other, &one, &mut sheet()).unwrap()), "b*a*");
    assert_means(&Form::Grammar(course::grammar_union(&one, &other, &mut sheet()).unwrap()), "a*+b*");
    assert_means(&Form::Grammar(course::grammar_star(&grammar("S -> aS | b"), &mut sheet()).unwrap()), "(a*b)*");
}

#[test]
fn derivative_and_integral() {
    let shown = |result| text(&Form::Expression(result));
    assert_eq!(shown(course::derive(&expr("(0+1)*1"), &symbols("1"), &mut sheet()).unwrap()), "(0+1)*1+ε");
    let integral = |constant: &str| course::integrate(&expr("a*"), &symbols("b"), Some(&expr(constant)), &mut sheet());
    assert_eq!(shown(integral("c").unwrap()), "c+ba*");
    assert!(integral("c+bb").unwrap_err().message().contains("holds \"bb\""));
}

#[test]
fn the_identities_of_the_course() {
    assert_eq!(text(&converted(&read("ε+1*(011)*(1*(011)*)*"), Target::Expression, None)), "(1+011)*");
    assert_eq!(text(&converted(&read("(1+00*1)+(1+00*1)(0+10*1)*(0+10*1)"), Target::Expression, None)), "0*1(0+10*1)*");
    let not_01 = sheet().minimal_dfa(&expr("(0+1)*").difference(expr("(0+1)*01"))).unwrap();
    assert_eq!(crate::dfa(&read("(0+1)*(00+11+10)")).distinguishing_word(&not_01).unwrap(), Some(Vec::new()));
}
