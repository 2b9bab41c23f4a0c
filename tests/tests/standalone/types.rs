//! Random enums as standalone code, beside a matcher that keeps every turn.

use regauto_codegen::Generator;
use regauto_tests::{Random, rounds};

use crate::oracle::{LETTERS, PLAIN, Value, all, declaration, expected, parsed, pattern};
use crate::{folder, generate, run};

#[test]
fn random_enums() {
    let (mut random, mut definitions, mut calls, mut lines) =
        (Random::new(273), String::new(), String::new(), String::new());
    let texts = Vec::from_iter((0..60).map(|_| random.text(&LETTERS, 7)));
    for number in 0..rounds(30) {
        let patterns =
            Vec::from_iter((0..=random.below(2)).map(|_| format!("({})", pattern(&mut random, 3, &PLAIN).0)));
        let own = declaration(&format!("T{number}"), &patterns);
        if let Err(error) = Generator::new().generate(&own, "items.regauto") {
            assert!(error.to_string().contains("can never be chosen"), "{error}");
            continue;
        }
        definitions += &own;
        calls += &format!("show::<items::T{number}>();");
        let trees = Vec::from_iter(patterns.iter().map(|text| parsed(text)));
        for text in &texts {
            let shown = |(variant, fields): Value| {
                let field = |(turns, group): (&Vec<(usize, usize)>, &regauto_core::unstable::regex::Group)| {
                    let turns = Vec::from_iter(turns.iter().map(|&(start, end)| &text[start..end]));
                    match (group.repeats, group.required) {
                        (true, _) => format!("{turns:?}"),
                        (_, true) => format!("{:?}", turns[0]),
                        _ => format!("{:?}", turns.first()),
                    }
                };
                format!(
                    "V{variant}({}) ",
                    Vec::from_iter(fields.iter().zip(&trees[variant].groups()[1..]).map(field)).join(", ")
                )
            };
            let whole = expected(&trees, text, 0, Some(text.len())).map(|found| shown(found.0)).unwrap_or_default();
            lines += &format!("{whole}/ {}\n", String::from_iter(all(&trees, text).into_iter().map(shown)));
        }
    }
    let main = format!(
        "mod items; fn main() {{ {calls} }}
        fn show<T: items::Parse<'static, Haystack = str> + std::fmt::Debug>() {{
            let shown = |value: T| format!(\"{{value:?}} \");
            for text in {texts:?} {{
                let all = String::from_iter(T::find_iter(text).map(|value| shown(value.unwrap())));
                println!(\"{{}}/ {{all}}\", T::parse(text).map(shown).unwrap_or_default());
            }}
        }}"
    );
    let folder = folder("types", &[("items.rs", &generate(&definitions)), ("main.rs", &main)]);
    run(&folder, "rustc", "--edition 2021 main.rs", "");
    assert_eq!(run(&folder, folder.join("main"), "", ""), lines);
    assert!(lines.matches("\", \"").count() > 50 && definitions.contains("Vec"));
    let without_heap = Generator::new().alloc(false).generate(&definitions, "items.regauto").unwrap_err();
    assert!(without_heap.to_string().contains("a `Vec` field needs a heap"));
}
