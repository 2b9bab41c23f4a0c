//! Standalone code for the rows, a file for each family. The definitions are read off the rows' own source, so that both
//! forms run the same ones.

use std::path::Path;

use proc_macro2::{TokenStream, TokenTree};

/// The name of a row or of its item, and the definition of an item `NAME`.
type Definition = (String, String);

/// The trees of each call of the macro `name` in `stream`.
fn calls(stream: TokenStream, name: &str) -> Vec<Vec<TokenTree>> {
    let trees: Vec<TokenTree> = stream.into_iter().collect();
    let mut all: Vec<Vec<TokenTree>> = Vec::new();
    for (place, tree) in trees.iter().enumerate() {
        let TokenTree::Group(group) = tree else { continue };
        let called: String = match &trees[..place] {
            [.., TokenTree::Punct(sign), TokenTree::Ident(word), TokenTree::Punct(_)] if sign.as_char() == '$' => {
                format!("${word}")
            }
            [.., TokenTree::Ident(word), TokenTree::Punct(_)] => word.to_string(),
            _ => String::new(),
        };
        all.extend(if called == name {
            vec![group.stream().into_iter().collect()]
        } else {
            calls(group.stream(), name)
        });
    }
    all
}

fn calls_in(file: &str, name: &str) -> Vec<Vec<TokenTree>> {
    println!("cargo::rerun-if-changed=src/rows/{file}.rs");
    let source: String = std::fs::read_to_string(format!("src/rows/{file}.rs")).expect("the rows are readable");
    calls(source.parse().expect("the rows are Rust"), name)
}

/// For each call that has a plain string for a name and a raw one for a pattern, what `define` makes of the pattern.
fn rows(file: &str, name: &str, define: fn(&str) -> String) -> Vec<Definition> {
    let row = |trees: Vec<TokenTree>| {
        let literals = || trees.iter().filter(|tree| matches!(tree, TokenTree::Literal(_))).map(ToString::to_string);
        Some((literals().find(|text| text.starts_with('"'))?, define(&literals().find(|text| text.starts_with('r'))?)))
    };
    calls_in(file, name).into_iter().filter_map(row).collect()
}

fn inside(tree: &TokenTree) -> Vec<String> {
    let TokenTree::Group(group) = tree else { return Vec::new() };
    group.stream().into_iter().map(|tree| tree.to_string()).filter(|text| text != ",").collect()
}

fn lexer(name: &str) -> Definition {
    let mut rules: String = String::new();
    for [kind, list] in calls_in(&format!("lex/{name}"), "lexers")[0].as_chunks().0 {
        let (kind, list): (String, Vec<String>) = (kind.to_string(), inside(list));
        rules.extend(list.chunks(if kind == "skip" { 1 } else { 2 }).map(|rule| match &*kind {
            "skip" => format!("    skip {};\n", rule[0]),
            "caseless" => format!("    {} = ignore_case({});\n", rule[0], rule[1]),
            _ => format!("    {} = {};\n", rule[0], rule[1]),
        }));
    }
    (name.to_owned(), format!("pub lexer NAME {{\n{rules}}}"))
}

fn translators(entities: &str) -> Vec<Definition> {
    let letters: Vec<String> = calls_in("translate", "cyrillic")[0].iter().map(ToString::to_string).collect();
    let rules: String = letters.chunks(2).map(|pair| format!("{} => {}; ", pair[0], pair[1])).collect();
    let mut trees: Vec<TokenTree> = calls_in("translate", "regauto").pop().expect("the rows have translators");
    let more: String = format!(
        "translator TRANSLITERATE = rewrite {{ {rules} }}; {}",
        entities.replace("numbered", "regauto_examples::html::numbered")
    );
    trees.extend(more.parse::<TokenStream>().expect("the definitions are tokens"));
    let item = |trees: &[TokenTree]| {
        let keyword: usize = trees.iter().position(|tree| tree.to_string() == "translator")?;
        let [before, after] =
            [&trees[..keyword], &trees[keyword + 2..]].map(|own| own.iter().cloned().collect::<TokenStream>());
        Some((trees[keyword + 1].to_string(), format!("{before} pub translator NAME {after};")))
    };
    trees.split(|tree| tree.to_string() == ";").filter_map(item).collect()
}

/// Writes each family's file, `standalone.rs` with their modules and the macro `item!`, and each definition by itself.
pub fn write(out: &Path, word_list: &str, entities: &str) {
    let regex: fn(&str) -> String = |pattern| format!("pub regex NAME = {pattern};");
    let language: fn(&str) -> String = |pattern| format!("pub language NAME = {pattern};");
    let whole: Vec<Definition> =
        rows("validate/mod", "$row", |pattern| format!("pub regex NAME = concat!(\"^(?:\", {pattern}, \")$\");"));
    let families: [(&str, &str, Vec<Definition>); 7] = [
        ("VALIDATE", "validate", ["$row", "row"].map(|name| rows("validate/mod", name, language)).concat()),
        ("VALIDATE", "newcomer", [whole, rows("validate/newcomer", "is_match", regex)].concat()),
        ("VALIDATE", "groups", rows("validate/newcomer", "groups", regex)),
        (
            "SEARCH",
            "search",
            [rows("search/mod", "row", regex), vec![("\"word-list\"".to_owned(), regex(&format!("{word_list:?}")))]]
                .concat(),
        ),
        ("CAPTURES", "captures", rows("captures", "row", regex)),
        ("LEX", "lex", ["json", "prose", "rust", "sql", "log", "fields"].map(lexer).into()),
        ("TRANSLATE", "translate", translators(entities)),
    ];
    let (mut modules, mut arms, mut each): (String, String, String) = Default::default();
    for (feature, family, definitions) in families {
        let mut source: String = String::new();
        for (row, definition) in definitions {
            let name: String = row.trim_matches('"').replace('-', "_").to_uppercase();
            let definition: String = definition.replacen("NAME", &name, 1) + "\n";
            arms += &format!("({family} {row}) => {{ $crate::standalone::{family}::{name} }};\n");
            each += &format!("{family} {name}\0{definition}\0");
            source += &definition;
        }
        if std::env::var_os(format!("CARGO_FEATURE_{feature}")).is_some() {
            let generated = regauto_codegen::Generator::new().generate(&source, family).expect("the rows have DFAs");
            std::fs::write(out.join(format!("standalone_{family}.rs")), generated.code).expect("OUT_DIR is writable");
            modules += &format!("pub mod {family} {{ include!(\"standalone_{family}.rs\"); }}\n");
        }
    }
    let items: String = format!("{modules}#[allow(unused_macros)]\nmacro_rules! item {{\n{arms}}}\n");
    std::fs::write(out.join("standalone.rs"), items).expect("OUT_DIR is writable");
    std::fs::write(out.join("standalone_items.txt"), each).expect("OUT_DIR is writable");
}
