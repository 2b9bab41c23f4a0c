//! The stored cases, through the macro.

use serde_json::Value;

use crate::{Named, named};

type Run = fn(&str) -> Vec<Named>;

include!(concat!(env!("OUT_DIR"), "/lexer_cases.rs"));

#[test]
fn every_stored_case_gives_its_tokens_in_both_forms() {
    let cases: Vec<Value> = serde_json::from_str(include_str!("../../cases/lexers.json")).unwrap();
    assert_eq!(cases.len(), CASES.len());
    for (case, forms) in cases.iter().zip(CASES) {
        for input in case["inputs"].as_array().unwrap() {
            let expected: Vec<Named> = serde_json::from_value(input["tokens"].clone()).unwrap();
            for run in forms {
                assert_eq!(run(input["text"].as_str().unwrap()), expected, "{} on {}", case["name"], input["text"]);
            }
        }
    }
}
