//! A `rewrite` of thousands of rules.

use std::collections::BTreeMap;

use regauto_core::unstable::compile::Plan;
use regauto_core::unstable::compile::translator::TranslatorItem;
use regauto_tests::{Random, data, plan_of, rounds, steps_of};

use crate::Built;

type Table = BTreeMap<String, String>;

fn rules_of(table: &Table) -> String {
    table.iter().map(|(name, value)| format!("literal({name:?}) => {value:?};\n")).collect()
}

/// Replaces the longest name at each place.
fn naive(table: &Table, mut rest: &str) -> String {
    let mut output = String::new();
    while let Some(first) = rest.chars().next() {
        let named = |length: usize| Some((length, table.get(rest.get(..length)?)?.clone()));
        let (length, value) = (1..40).rev().find_map(named).unwrap_or((first.len_utf8(), first.into()));
        (output, rest) = (output + &value, &rest[length..]);
    }
    output
}

/// Checks `built` on names that are whole, cut short and run together.
fn check(built: &Built, table: &Table, random: &mut Random) {
    let names: Vec<&String> = table.keys().collect();
    for _ in 0..rounds(40) {
        let mut input = String::new();
        for _ in 0..random.below(30) {
            let name = names[random.below(names.len())];
            input.extend(name.chars().take(if random.one_in(3) { random.below(6) } else { usize::MAX }));
            input += random.pick(&["", "", ";", "in", " é"]);
        }
        built.check_text(&input, Some(&naive(table, &input)), random);
    }
}

/// Names of which many start with others, or if they are `wide` single characters.
fn made_up(count: usize, wide: bool, random: &mut Random) -> Table {
    let (mut table, letters) = (Table::new(), Vec::from_iter(('a'..='z').chain(['é'])));
    while table.len() < count {
        let name = match wide {
            true => char::from_u32(0x4E00 + table.len() as u32).unwrap().into(),
            false => format!("&{}{}", random.text(&letters, 9), random.pick(&["", ";"])),
        };
        table.insert(name, random.text(&['x', '中'], 9));
    }
    table
}

#[test]
fn the_names_of_html_compile_and_the_longest_wins() {
    let Some(folder) = data("the entities of HTML") else { return };
    let json = std::fs::read_to_string(folder.join("data/rules/html-entities.json")).unwrap();
    let table: Table = serde_json::from_str(&json).unwrap();
    let built = Built::new(&format!("rewrite {{ {} }}", rules_of(&table)));
    assert!(table.len() == 2_231 && built.summary.table_bytes < 250_000, "{}", built.summary.table_bytes);
    let mut random = Random::new(67);
    built.check_text("&notin; &notit; &not &no &amp;lt;", Some("∉ ¬it; ¬ &no &lt;"), &mut random);
    let all: String = table.keys().flat_map(|name| [name, " "]).collect();
    built.check_text(&all, Some(&naive(&table, &all)), &mut random);
    check(&built, &table, &mut random);
}

#[test]
fn ten_times_the_rules_take_at_most_fifteen_times_the_steps() {
    let mut random = Random::new(68);
    for wide in [false, true] {
        let [few, many] = [1_100, 11_000].map(|count| {
            let table = made_up(count, wide, &mut random);
            let built = Built::new(&format!("rewrite {{ {} }}", rules_of(&table)));
            check(&built, &table, &mut random);
            built.steps
        });
        assert!(few > 1_100 && many <= 15 * few, "{few} and {many}");
    }
}

#[test]
fn a_table_may_have_contexts_and_rules_without_a_bound() {
    let mut random = Random::new(69);
    let table = made_up(1_200, false, &mut random);
    let others = r#"r"&[a-z&]+!" => "?"; r"\bx" before r"y*z" => upper; r"<.*?>" => "";"#;
    let built = Built::new(&format!("rewrite {{ {} {others} }}", rules_of(&table)));
    built.check_text("&abc! xyz axz xy<a>b<c>", Some("? Xyz axz xyb"), &mut random);
    for unit in ["&ab", "<", "y x"] {
        let [short, long] = [2_000, 20_000].map(|count| {
            let (input, mut output) = (unit.repeat(count), None);
            let steps = steps_of(|| output = built.run(input.as_bytes()));
            assert_eq!(output, Some(naive(&table, &input).into_bytes()));
            steps
        });
        assert!(long <= 11 * short, "{unit}: {short} and {long}");
    }
}

#[test]
fn a_table_that_is_too_large_to_combine_says_so() {
    let rules = rules_of(&made_up(1_200, false, &mut Random::new(70)));
    let source = format!("let T = rewrite {{ {rules} }}; #[max_states = 50] translator U = T >> T;");
    let error = Built::try_item(&source).err().unwrap_or_default();
    assert!(
        error.contains("a `rewrite` of 1200 rules is too large") && error.contains("an item of its own"),
        "{error}"
    );
    let Plan::Translator(TranslatorItem { plan, .. }) =
        plan_of(&format!("let T = rewrite {{ {rules} }}; translator U = T;"))
    else {
        panic!()
    };
    assert!(plan.summary.kernel.contains("as in a lexer"));
}
