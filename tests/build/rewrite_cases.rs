//! Macro invocations for the stored rewrite cases.

use std::path::Path;

use serde_json::Value;

/// One `case!(name, translator, [(input, output), …]);` for each case.
pub fn invocations(folder: &Path) -> String {
    let text: String = std::fs::read_to_string(folder.join("rewrites.json")).expect("the cases are readable");
    let cases: Vec<Value> = serde_json::from_str(&text).expect("the cases are JSON");
    let string = |value: &Value| value.as_str().expect("the field is a string").to_owned();
    let invocation = |case: &Value| {
        let name: String = string(&case["name"]).replace(|c: char| !c.is_ascii_alphanumeric(), "_").replace("__", "_");
        let inputs: &[Value] = case["inputs"].as_array().expect("a case has inputs");
        let pairs: Vec<(String, String)> =
            inputs.iter().map(|input| (string(&input["text"]), string(&input["output"]))).collect();
        format!("case!({name}, regauto::regauto!(translator {}), {pairs:?});\n", string(&case["translator"]))
    };
    cases.iter().map(invocation).collect()
}
