//! Random lexers with contexts, for feeders, each with inputs on which it reads far.

use std::path::Path;

use regauto_core::unstable::compile::Program;

use crate::Random;
use crate::far::{NearMiss, rules};
use crate::patterns::Pattern;

const COUNT: usize = 24;

/// The lexers in the macro's notation, and an expression that checks each.
pub fn definitions_and_checks() -> (String, String) {
    let (mut random, mut lexers, mut checks): (Random, Vec<String>, String) =
        (Random::new(281), Vec::new(), String::new());
    while lexers.len() < COUNT {
        let ((rules, patterns), name): ((Vec<[String; 2]>, Vec<Pattern>), String) =
            (rules(&mut random), format!("Random{}", lexers.len()));
        let (bytes, effort): (bool, &str) = (random.one_in(6), random.pick(&["", "", "#[compact]"]));
        // No token has U+FFFD, so that text with it in place of each invalid byte has the same tokens.
        let rule = |(number, [rule, contexts]): (usize, &[String; 2])| {
            let head: String = if number == 0 && rules.len() > 1 && random.one_in(3) {
                "skip".to_owned()
            } else {
                format!("T{number} =")
            };
            let but: &str = if bytes { "" } else { r#" - (any* "\u{FFFD}" any*)"# };
            format!("{head} {}{but}{contexts}; ", &rule[..rule.len() - contexts.len()])
        };
        let body: String = rules.iter().enumerate().map(rule).collect();
        let lexer: String = format!("{effort} {} pub lexer {name} {{ {body}}}\n", if bytes { "#[bytes]" } else { "" });
        let program: Program = Program::compile_text(&lexer, "test", Path::new("."));
        if !program.reports.is_empty() || !program.warnings.is_empty() {
            continue;
        }
        let mut piece = |_| match random.below(3) {
            0 => NearMiss::of(&mut random, &patterns).text(random.pick(&[4, 12, 70])),
            _ => patterns[random.below(patterns.len())].sample(&mut random),
        };
        let pieces: Vec<String> = (0..12).map(&mut piece).collect();
        checks += &format!("check!({name}, {}, {pieces:?}),\n", if bytes { "as_bytes" } else { "as_text" });
        lexers.push(lexer);
    }
    (lexers.concat(), format!("[\n{checks}]"))
}
