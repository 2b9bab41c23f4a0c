//! The generated file as text, and the errors in place of it.

use regauto_codegen::{Generator, generate_file};

use crate::{folder, generate, run};

fn error_of(definitions: &str) -> String {
    Generator::new().generate(definitions, "items.regauto").map(|_| ()).unwrap_err().to_string()
}

#[test]
fn the_items_as_a_reviewer_reads_them() {
    let code = generate(
        r#"let DIGIT = r"[0-9]";

/// A key and a number.
pub regex PAIR = r"^(?<key>[a-z]+)=((?&DIGIT){2})$";

#[bytes]
pub lexer Token {
    skip " "+;
    /// A number.
    Number(usize) = DIGIT+ => |lex| lex.slice().len();
}
"#,
    );
    let items = code.split_once("\n// The types that").unwrap().0.replace(env!("CARGO_PKG_VERSION"), "VERSION");
    insta::assert_snapshot!(items);
}

#[test]
fn what_is_refused_says_where_and_why() {
    let cases = [
        "pub regex A = \"a\";\npub set RULES = [\"a\", \"b\"];",
        r#"#[parse(pattern = r"(?<=a)(\d+)")] pub struct Count(u8);"#,
        r#"#[parse(format = "{}")] pub struct Count(u8 u8);"#,
        r#"pub regex FAR = r"[01]*1[01]{30}";"#,
        r#"#[max_states = 50] pub regex FAR = r"[01]*1[01]{9}";"#,
        r#"pub regex GROUPS = r"^(?:([ab]*)a([ab]{11})|[ab]*)$";"#,
        r#"pub regex AROUND = r"(?<=\$)(\d+)";"#,
        r#"#[bytes] pub regex WORDS = r"\B\w";"#,
        r#"r"a+""#,
        r#"let A = "a";"#,
        "pub regex A = \"(a\";\npub language B = C;",
        r#"#[derive(Logos)] pub lexer Token { A = "a"; }"#,
        r#"pub lexer Token { #[cfg(a)] A = "a"; #[cfg(b)] B = "b"; #[cfg(c)] C = "c"; #[cfg(d)] D = "d"; #[cfg(e)] E = "e"; }"#,
        r#"pub lexer Token { A = "a"; B = "a"; #[cfg(c)] C = "c"; }"#,
    ];
    insta::assert_snapshot!(
        cases.map(|definitions| format!("{definitions}\n---\n{}\n", error_of(definitions))).join("\n")
    );
}

#[test]
fn text_from_the_definitions_stays_text() {
    const TRICKY: &str =
        "\"#*/ /* \\ {0} \n} compile_error!(\"escaped\"); //\r\u{0}\u{85}\u{2028}\u{202E}\u{2066}\u{FEFF}\t é ";
    let raw = "*/ \"#\u{202E}\u{2028}\u{C} ";
    let definitions = format!(
        "/// Docs {raw}\n/** More \u{2066} */\npub regex PATTERN = {:?};\n\
         pub translator WRITTEN = rewrite {{\n//{raw}\n/*\n/ doc?\n! doc?\n*/ \"a\" => {TRICKY:?}; \"b\" => {:?}; }};\n\
         #[bytes] pub translator BYTES = \"a\":{TRICKY:?};\n\
         pub language RAW = literal(r##\"{raw}\n}} x\"##);",
        regex::escape(TRICKY),
        " ".repeat(300) + &TRICKY.repeat(9),
    );
    let code = Generator::new().generate(&definitions, "a\nfn b() {}\u{202E}'.regauto").unwrap().code;
    let main = format!(
        "mod items; const TRICKY: &str = {TRICKY:?}; fn main() {{
            assert_eq!((items::PATTERN.as_str(), items::PATTERN.find(TRICKY).unwrap().len()), ({:?}, TRICKY.len()));
            assert_eq!(items::WRITTEN.apply(\"ab\"), TRICKY.to_owned() + &\" \".repeat(300) + &TRICKY.repeat(9));
            assert_eq!(items::BYTES.translate(\"a\").unwrap(), TRICKY.as_bytes());
            assert!(items::RAW.accepts({:?}));
        }}",
        regex::escape(TRICKY),
        format!("{raw}\n}} x"),
    );
    let folder = folder("text", &[("items.rs", &code), ("main.rs", &main)]);
    run(&folder, "rustc", "--edition 2021 main.rs", "");
    run(&folder, folder.join("main"), "", "");
    run(&folder, "rustfmt", "--check items.rs", "");
    assert!(!code.contains(['\r', '\0', '\u{C}', '\u{85}', '\u{2028}', '\u{202E}', '\u{2066}', '\u{FEFF}']));
}

#[test]
fn the_same_input_gives_the_same_bytes_wherever_it_lies() {
    let definitions = "use file(\"lets.regauto\");\n/// Docs.\npub language A = words(file(\"words.txt\")) | B;\n";
    let files =
        |definitions| [("a.regauto", definitions), ("lets.regauto", "let B = \"b\";"), ("words.txt", "one\ntwo\n")];
    let from_windows = format!("\u{FEFF}{}", definitions.replace('\n', "\r\n"));
    let (here, there) = (folder("here", &files(definitions)), folder("there/deeper", &files(&from_windows)));
    let generated = Generator::new().generate_file(here.join("a.regauto")).unwrap();
    assert_eq!(generated.files, ["a.regauto", "lets.regauto", "words.txt"].map(|name| here.join(name)));
    assert_eq!(generate_file(there.join("a.regauto")).unwrap(), generated.code);
    assert!(
        !generated.code.contains("here/")
            && generate_file(here.join("none")).unwrap_err().to_string().starts_with("cannot read")
    );
}

/// Tables too large for the dense layout, for cells of one byte, and for numbers in the source.
#[test]
fn large_tables() {
    let word = |number: u64| {
        (0..9).map(move |place| {
            char::from(b'a' + (number.wrapping_mul(0x9E37_79B9_7F4A_7C15) / 26_u64.pow(place) % 26) as u8)
        })
    };
    let words: Vec<String> = (1..900).map(|number| word(number).collect()).collect();
    let rules: String = words.iter().map(|word| format!("{word:?} => {:?}; ", word.to_uppercase())).collect();
    let text = words[..40].join(" ") + &words[41][..8];
    let mut batch = crate::driver::Batch::default();
    assert!(batch.add(
        &format!("pub language NAME = {};", Vec::from_iter(words.iter().map(|word| format!("{word:?}"))).join(" | ")),
        [&*text, &words[7]]
    ));
    assert!(batch.add(&format!("pub translator NAME = rewrite {{ {rules} }};"), [&*text]));
    assert!(batch.code().contains("Layout::Sparse {\n") && batch.code().contains("Cells(2, b\""));
    batch.check("large");
}

#[test]
fn tries_with_atoms_of_each_width() {
    let characters = || (0x70..0x900).chain(0xFFF0..0x1_0010).chain([0x10_FFFF]).filter_map(char::from_u32);
    let mut batch = crate::driver::Batch::default();
    for rules in [1, 3, 15, 16, 300] {
        let class = |rule: usize| String::from_iter(characters().skip(16 + rule).step_by(rules + 2));
        let rules = String::from_iter((0..rules).map(|rule| format!("T{rule} = r\"[{}]\"; ", class(rule))));
        assert!(batch.add(&format!("pub lexer NAME {{ {rules} }}"), [String::from_iter(characters())]));
    }
    let code = batch.code();
    assert!(
        (0..4)
            .all(|packed| code.lines().any(|line| line.contains("bits: [") && line.ends_with(&format!("{packed}],"))))
    );
    batch.check("tries");
}

#[test]
fn a_lexer_with_unicode_names_has_one_small_trie() {
    let lexer = r#"pub lexer Token { skip r"\s+"; If = "if"; Name = r"[\p{XID_Start}_]\p{XID_Continue}*"; }"#;
    let code = regauto_codegen::Generator::new().generate(lexer, "items.regauto").unwrap().code;
    assert!(code.len() < 100_000 && code.matches("const TRIE").count() == 1, "{}", code.len());
}
