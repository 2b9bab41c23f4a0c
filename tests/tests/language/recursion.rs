//! Grammars that recurse under a repeat, beside the least solution of their rules over short strings.

use std::collections::BTreeSet;

use regauto_core::unstable::compile::Plan;
use regauto_tests::{Random, errors_of, plan_of, rounds};

const LONGEST: usize = 5;
const RULES: usize = 3;

type Strings = BTreeSet<String>;

#[derive(Clone)]
enum Side {
    Letter(char),
    Rule(usize),
    Both(Box<Side>, Box<Side>),
    Either(Box<Side>, Box<Side>),
    Repeat(Box<Side>, char),
}

impl Side {
    /// A side with its rules at the right end, or at the left. `shared` may stand there too.
    fn random(random: &mut Random, depth: usize, is_left: bool, shared: Option<&Side>) -> Side {
        let letter = Side::Letter(random.pick(&['a', 'b', 'c']));
        let choice = if depth == 0 { random.below(3) } else { 1 + random.below(7) };
        let sign = random.pick(&['*', '+']);
        let mut inner = || Box::new(Side::random(random, depth - 1, is_left, shared));
        match (choice, shared) {
            (0, _) => letter,
            (1, Some(body)) => Side::Repeat(Box::new(body.clone()), sign),
            (1 | 2, _) => Side::Rule(random.below(RULES)),
            (3 | 4, _) if is_left => Side::Both(inner(), Box::new(letter)),
            (3 | 4, _) => Side::Both(Box::new(letter), inner()),
            (5 | 6, _) => Side::Either(inner(), Box::new(letter)),
            _ => Side::Repeat(inner(), if shared.is_some() && sign == '*' { '*' } else { '?' }),
        }
    }

    fn written(&self) -> String {
        match self {
            Side::Letter(letter) => format!("\"{letter}\""),
            Side::Rule(number) => format!("R{number}"),
            Side::Both(first, second) => format!("({} {})", first.written(), second.written()),
            Side::Either(first, second) => format!("({} | {})", first.written(), second.written()),
            Side::Repeat(body, sign) => format!("({}){sign}", body.written()),
        }
    }

    fn strings(&self, rules: &[Strings]) -> Strings {
        match self {
            Side::Letter(letter) => [letter.to_string()].into(),
            Side::Rule(number) => rules[*number].clone(),
            Side::Both(first, second) => product(&first.strings(rules), &second.strings(rules)),
            Side::Either(first, second) => &first.strings(rules) | &second.strings(rules),
            Side::Repeat(body, sign) => {
                let once = body.strings(rules);
                let turns = if *sign == '?' { 0 } else { LONGEST };
                let mut all = (0..turns).fold(once.clone(), |all, _| &all | &product(&all, &once));
                all.extend((*sign != '+').then(String::new));
                all
            }
        }
    }
}

fn product(first: &Strings, second: &Strings) -> Strings {
    let after = |one: &String| -> Vec<String> {
        second.iter().filter(|other| one.len() + other.len() <= LONGEST).map(|other| format!("{one}{other}")).collect()
    };
    first.iter().flat_map(after).collect()
}

#[test]
fn a_grammar_that_compiles_means_its_least_solution() {
    let letters: Strings = ["", "a", "b", "c"].map(str::to_owned).into();
    let words = (1..LONGEST).fold(letters.clone(), |all, _| product(&all, &letters));
    let (mut random, mut repeating) = (Random::new(31), 0);
    for round in 0..rounds(200) {
        let is_left = round % 2 == 0;
        let shared = Side::random(&mut random, 2, is_left, None);
        let sides: Vec<Side> = (0..RULES).map(|_| Side::random(&mut random, 3, is_left, Some(&shared))).collect();
        let rules: String = (0..RULES).map(|at| format!("R{at} -> {} | \"c\";", sides[at].written())).collect();
        let item = format!("language L = grammar {{ {rules} }};");
        if let [error] = &errors_of(&item)[..] {
            assert!(error.contains("not regular"), "{error}");
            continue;
        }
        let mut solution = vec![Strings::new(); RULES];
        loop {
            let next: Vec<Strings> = sides.iter().map(|side| &side.strings(&solution) | &["c".into()].into()).collect();
            if std::mem::replace(&mut solution, next) == solution {
                break;
            }
        }
        let Plan::Language(plan) = plan_of(&item) else { panic!("a language") };
        words.iter().for_each(|word| assert_eq!(plan.whole.accepts(word), solution[0].contains(word), "{item} {word}"));
        let body = shared.written();
        repeating += usize::from(body.contains("R0") && sides[0].written().contains(&body));
    }
    assert!(repeating >= 10, "{repeating}");
}

#[test]
fn one_repeat_is_regular_and_a_second_or_a_count_is_refused() {
    let path = r#"assert grammar { PATH -> NAME ("/" PATH)*; NAME -> r"[a-z]+"; } == r"[a-z]+(/[a-z]+)*";
        assert grammar { PATH -> (PATH "/")* "a"; } == r"(a/)*a";
        assert textbook("extended: S -> a(bS)* + c") == r"c|a(b[ac])*";"#;
    assert_eq!(errors_of(path), [""; 0]);
    for (rules, cause) in [
        (r#"S -> "a" ("b" S)* | "c" ("d" S)*;"#, "under a second repeat"),
        (r#"S -> "a" ("b" S){2,} | "c";"#, "in the middle"),
        (r#"S -> "a" ("b" S)* "c";"#, "in the middle"),
        (r#"S -> "a" ("b" S "c")*;"#, "in the middle"),
    ] {
        let errors = errors_of(&format!("language L = grammar {{ {rules} }};"));
        assert!(errors.len() == 1 && errors[0].contains(cause), "{rules}: {errors:?}");
    }
}
