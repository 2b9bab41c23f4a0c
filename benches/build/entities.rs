//! A decoder of HTML with a rule for every name. Without the data it has those that the encoding rows write.

use std::collections::BTreeMap;
use std::path::Path;

pub fn definition(data: Option<&Path>) -> String {
    let read = |data: &Path| {
        std::fs::read_to_string(data.join("data/rules/html-entities.json")).expect("REGAUTO_DATA holds the names")
    };
    let json: String = data.map_or(r#"{"&amp;": "&", "&gt;": ">", "&lt;": "<", "&quot;": "\""}"#.to_owned(), read);
    let names: BTreeMap<String, String> = serde_json::from_str(&json).expect("the names are an object of strings");
    let rules: String = names.iter().map(|(name, value)| format!("{name:?} => {value:?};\n")).collect();
    let numbers: &str = r#"
        r"&#[0-9]+;?" => |read| numbered(&read[2..], 10);
        r"&#[xX][0-9A-Fa-f]+;?" => |read| numbered(&read[3..], 16);
    "#;
    format!("translator ENTITIES = rewrite {{ {rules} {numbers} }};")
}
