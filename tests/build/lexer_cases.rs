//! A lexer for each stored case, once as code and once as tables.

use std::path::Path;

use serde_json::Value;

/// The lexers, and `CASES`: for each case, in order, the functions that run its two forms.
pub fn invocations(folder: &Path) -> String {
    let text: String = std::fs::read_to_string(folder.join("lexers.json")).expect("the cases are readable");
    let cases: Vec<Value> = serde_json::from_str(&text).expect("the cases are a list");
    let (mut items, mut list): (String, String) = (String::new(), String::new());
    for (number, case) in cases.iter().enumerate() {
        let rules: &str = case["rules"].as_str().expect("a case has rules");
        items += &format!(
            "regauto::regauto! {{ lexer Code{number} {{ {rules} }} #[compact] lexer Table{number} {{ {rules} }} }}\n"
        );
        list += &format!("[|text| named(Code{number}::lexer(text)), |text| named(Table{number}::lexer(text))],\n");
    }
    format!("{items}const CASES: &[[Run; 2]] = &[\n{list}];\n")
}
