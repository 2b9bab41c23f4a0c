//! Random translators against naive ones.

use std::collections::BTreeSet;

use regauto_tests::naive::LETTERS;
use regauto_tests::{Random, errors_of, rounds};

use crate::Built;
use crate::naive::{Relation, Rewrite};

/// The string literals in the first line of a message.
fn quoted(message: &str) -> Vec<String> {
    let mut literals: Vec<String> = Vec::new();
    let mut rest = message.lines().next().unwrap_or_default().chars();
    while rest.any(|c| c == '"') {
        let next = || match rest.next()? {
            '"' => None,
            '\\' => match rest.next()? {
                'u' => {
                    let digits: String = rest.by_ref().skip(1).take_while(|&c| c != '}').collect();
                    char::from_u32(u32::from_str_radix(&digits, 16).ok()?)
                }
                c => Some("n\nr\rt\t0\0".split_once(c).and_then(|(_, meant)| meant.chars().next()).unwrap_or(c)),
            },
            c => Some(c),
        };
        literals.push(std::iter::from_fn(next).collect());
    }
    literals
}

/// Every string of up to two letters, and samples.
fn inputs(relation: &Relation, random: &mut Random) -> BTreeSet<String> {
    let pairs = LETTERS.iter().flat_map(|&first| LETTERS.iter().map(move |&second| String::from_iter([first, second])));
    let mut inputs: BTreeSet<String> = pairs.chain(LETTERS.map(String::from)).chain([String::new()]).collect();
    inputs.extend((0..25).map(|_| relation.sample(random).chars().take(14).collect()));
    inputs
}

/// Whether `error` is a limit that a random definition may really pass.
pub fn is_limit(error: &str) -> bool {
    error.contains("limit of") || error.contains("budget of")
}

#[test]
fn transducers_agree_with_a_search_of_all_paths() {
    let mut random: Random = Random::new(51);
    let (mut functions, mut others): (usize, usize) = (0, 0);
    for _ in 0..rounds(400) {
        let relation: Relation = Relation::random(&mut random, 3);
        match Built::try_new(&relation.to_string()) {
            Ok(built) => {
                functions += 1;
                for input in inputs(&relation, &mut random) {
                    let outputs: BTreeSet<String> = relation.outputs(&input);
                    assert!(outputs.len() < 2, "{relation} compiles, yet {input:?} has the outputs {outputs:?}");
                    match outputs.first() {
                        None if input.chars().count() == 2 => {
                            assert_eq!(built.translate(&input), None, "{relation} on {input:?}")
                        }
                        expected => built.check_text(&input, expected.map(String::as_str), &mut random),
                    }
                }
            }
            Err(error) if is_limit(&error) => {}
            Err(error) => {
                others += 1;
                let [witness, one, other] = &quoted(&error)[..] else { panic!("{relation}\n{error}") };
                let outputs: BTreeSet<String> = relation.outputs(witness);
                // Where there are many outputs, the search lists only some.
                let listed: bool = outputs.len() > 5 || outputs.contains(one) && outputs.contains(other);
                assert!(
                    one != other && listed || relation.to_string().contains(">>") && outputs.len() > 1,
                    "{relation}\n{error}\n{outputs:?}"
                );
                for shorter in inputs(&relation, &mut random)
                    .iter()
                    .filter(|input| input.chars().count() < witness.chars().count())
                {
                    assert!(relation.outputs(shorter).len() < 2, "{relation}\n{error}\n{shorter:?} is shorter");
                }
            }
        }
    }
    assert!(functions > rounds(200) && others > rounds(50), "{functions} functions and {others} others");
}

/// Text long enough for every kernel, with stretches that no rule is likely to touch.
fn long_sample(rules: &Rewrite, random: &mut Random) -> String {
    let plain = |random: &mut Random| random.pick(&["x", "-", "yz ", "ж", "語"]).repeat(random.below(60));
    (0..8)
        .map(|_| random.below(12))
        .collect::<Vec<usize>>()
        .into_iter()
        .map(|parts| rules.sample(random, parts) + &plain(random))
        .collect()
}

#[test]
fn rules_agree_with_a_naive_rewriter() {
    let mut random: Random = Random::new(52);
    let mut kernels: BTreeSet<String> = BTreeSet::new();
    for _ in 0..rounds(300) {
        let rules: Rewrite = Rewrite::random(&mut random, 3);
        let built: Built = Built::new(&rules.to_string());
        assert!(built.total);
        kernels.extend(built.summary.kernel.split("; ").map(|kernel| kernel.replace(char::is_numeric, "")));
        for parts in 0..12 {
            let input: String = rules.sample(&mut random, parts);
            built.check_text(&input, Some(&rules.apply(&input)), &mut random);
        }
        let long: String = long_sample(&rules, &mut random);
        built.check_text(&long, built.translate(&long).as_deref(), &mut random);
    }
    assert_eq!(kernels.len(), 8, "{kernels:?}");
}

#[test]
fn composition_is_one_after_the_other() {
    let mut random: Random = Random::new(53);
    let mut refused: usize = 0;
    for _ in 0..rounds(120) {
        let [first, second]: [Rewrite; 2] = [(); 2].map(|()| Rewrite::random(&mut random, 2));
        match Built::try_new(&format!("{first} >> {second}")) {
            Ok(built) => {
                for parts in 0..10 {
                    let input: String = first.sample(&mut random, parts) + &second.sample(&mut random, parts % 3);
                    built.check_text(&input, Some(&second.apply(&first.apply(&input))), &mut random);
                }
            }
            Err(error) if is_limit(&error) => refused += 1,
            Err(error) => panic!("{first} >> {second}\n{error}"),
        }
    }
    assert!(refused <= rounds(120) / 20, "{refused} compositions are over a limit");
}

#[test]
fn the_inverse_of_a_one_to_one_translator_undoes_it() {
    let mut random: Random = Random::new(54);
    let mut one_to_one: usize = 0;
    for _ in 0..rounds(200) {
        let relation: Relation = Relation::random(&mut random, 2);
        let Ok(forward) = Built::try_new(&relation.to_string()) else { continue };
        let inverse: Built = match Built::try_new(&format!("inverse({relation})")) {
            Ok(inverse) => inverse,
            Err(error) if is_limit(&error) => continue,
            Err(error) => {
                let [output, one, other] = &quoted(&error)[..] else { panic!("{relation}\n{error}") };
                let both_give_it: bool =
                    [one, other].iter().all(|input| forward.translate(input).as_ref() == Some(output));
                assert!(one != other && both_give_it, "{relation}\n{error}");
                continue;
            }
        };
        one_to_one += 1;
        let claims: String = format!(
            "let T = {relation}; assert T >> inverse(T) == inputs(T); assert outputs(T) == inputs(inverse(T));"
        );
        assert_eq!(errors_of(&claims), [""; 0], "{relation}");
        let round_trip: Built = Built::new(&format!("{relation} >> inverse({relation})"));
        for input in (0..12).map(|_| relation.sample(&mut random)).collect::<Vec<String>>() {
            let output: Option<String> = forward.translate(&input);
            round_trip.check_text(&input, output.as_ref().map(|_| &*input), &mut random);
            output.inspect(|output| inverse.check_text(output, Some(&input), &mut random));
        }
    }
    assert!(one_to_one > rounds(40), "{one_to_one}");
}

/// Checks `built` against naive output, which names each closure by its source and not by its number.
pub fn check_with_closures(built: &Built, input: &str, expected: Option<&String>, random: &mut Random) {
    let numbered = |text: String, (number, closure): (usize, &String)| text.replace(closure, &number.to_string());
    let expected = expected.map(|text| built.closures.iter().enumerate().fold(text.clone(), numbered));
    built.check_text(input, expected.as_deref(), random);
}

#[test]
fn rules_that_run_as_a_lexer_agree_with_a_naive_rewriter() {
    let mut random: Random = Random::new(62);
    for round in 0..rounds(300) {
        let rules: Rewrite = Rewrite::random(&mut random, 4);
        let rules: Rewrite = if round % 2 == 0 { rules.with_closures(&mut random) } else { rules };
        let built: Built = Built::new(&rules.to_string().replacen('{', "{ '~' => |_| Z;", 1));
        assert!(built.total && built.summary.kernel.contains("as in a lexer"));
        for parts in (0..12).chain([70]) {
            let input: String = rules.sample(&mut random, parts);
            check_with_closures(&built, &input, Some(&rules.apply(&input)), &mut random);
        }
    }
}

#[test]
fn closures_take_the_same_text_in_any_construction() {
    let (mut random, mut compared): (Random, usize) = (Random::new(63), 0);
    for round in 0..rounds(400) {
        let relation: Relation = match round % 4 {
            0 => Relation::Compose(Box::new(Relation::random(&mut random, 1)), Rewrite::random(&mut random, 2)),
            _ => Relation::random(&mut random, 2),
        };
        let relation: Relation = relation.with_closures(&mut random);
        match Built::try_new(&relation.to_string()) {
            Ok(built) if built.closures.is_empty() => {}
            Ok(built) => {
                compared += 1;
                for input in
                    (0..20).map(|_| relation.sample(&mut random).chars().take(14).collect()).collect::<Vec<String>>()
                {
                    let outputs: BTreeSet<String> = relation.outputs(&input);
                    assert!(outputs.len() < 2, "{relation} compiles, yet {input:?} has the outputs {outputs:?}");
                    check_with_closures(&built, &input, outputs.first(), &mut random);
                }
            }
            Err(error) => assert!(is_limit(&error) || error.contains("two outputs"), "{relation}\n{error}"),
        }
    }
    assert!(compared > rounds(100), "{compared}");
}
