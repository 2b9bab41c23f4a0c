//! What standalone code adds to a program, to its source and to its build.

use regauto_codegen::Generator;

use crate::project::Project;
use crate::{DATE, OUR_LEXER, program, row};

/// The family and name of each item of the benchmarks, and its definition, with a zero after each of the two.
const ITEMS: &str = include_str!(concat!(env!("OUT_DIR"), "/standalone_items.txt"));
/// What the closures of the translators name.
const CALLED: &str = "#[allow(dead_code)] mod regauto_examples { pub mod html {
    pub fn numbered(digits: &str, radix: u32) -> u32 { u32::from_str_radix(digits, radix).unwrap_or(0) }
} }";
/// The seconds that an item should stay under.
const QUICK: f64 = 0.5;

/// Writes the code for `definition` into `project`. Gives its bytes, and a program that prints `value`.
fn generated(project: &Project, definition: &str, value: &str) -> (usize, String) {
    let code: String = Generator::new().generate(definition, "items.regauto").expect("the item has DFAs").code;
    project.write("src/items.rs", &code);
    (code.len(), program(&format!("{CALLED} include!(\"items.rs\");"), &[value.to_owned()]))
}

/// The family, name and definition of each item.
fn items() -> impl Iterator<Item = (&'static str, &'static str, &'static str)> {
    let mut parts = ITEMS.split_terminator('\0');
    std::iter::from_fn(move || {
        let (family, name): (&str, &str) = parts.next()?.split_once(' ')?;
        Some((family, name, parts.next()?))
    })
}

pub fn size(_: &Project) {
    let project: Project = Project::new("standalone", "");
    let empty: u64 = project.program_size(&program("", &[]));
    let small: &str = &OUR_LEXER["regauto::regauto! {".len()..OUR_LEXER.len() - 1];
    let (.., rust) = items().find(|&(family, name, _)| (family, name) == ("lex", "RUST")).expect("that row exists");
    for (what, definition, value) in [
        ("a date `language` in ASCII digits, `accepts`", format!("language A = r\"{DATE}\";"), "A.accepts(&text)"),
        ("the same as a `regex` `^…$`, `is_match`", format!("regex A = \"^{DATE}$\";"), "A.is_match(&text)"),
        ("the same with `\\d`", r#"regex A = r"^\d{4}-\d{2}-\d{2}$";"#.to_owned(), "A.is_match(&text)"),
        ("the date in ASCII digits, `find_iter`", format!("regex A = \"{DATE}\";"), "A.find_iter(&text).count()"),
        ("a lexer with Unicode names", small.to_owned(), "Token::lexer(&text).map(std::hint::black_box).count()"),
        ("the lexer of the row `rust`", rust.to_owned(), "RUST::lexer(&text).map(std::hint::black_box).count()"),
    ] {
        let (bytes, source): (usize, String) = generated(&project, &definition, value);
        let added: u64 = project.program_size(&source) - empty;
        let measured: String = format!("{:.1} KB, from {} KB of source", added as f64 / 1024.0, bytes / 1024);
        row(&format!("Program size, standalone, {what}"), measured);
    }
}

pub fn build(_: &Project) {
    let project: Project = Project::new("standalone", "");
    let empty: f64 = project.own_build_time(&program("", &[]));
    let time = |(family, name, definition): (&str, &str, &str)| {
        let input: &str = if definition.contains("bytes") { "text.as_bytes()" } else { "text.as_str()" };
        let value: String = match family {
            "validate" => format!("{name}.accepts({input})"),
            "newcomer" => format!("{name}.is_match({input})"),
            "groups" => format!("{name}.captures({input}).is_some()"),
            "search" => format!("{name}.find_iter({input}).count()"),
            "captures" => format!("{name}.captures_iter({input}).count()"),
            "lex" => format!("{name}::lexer({input}).count()"),
            _ => format!("{name}.translate({input}).is_ok()"),
        };
        (project.own_build_time(&generated(&project, definition, &value).1) - empty, format!("{family} `{name}`"))
    };
    let mut times: Vec<(f64, String)> = items().map(time).collect();
    times.sort_by(|one, other| other.0.total_cmp(&one.0));
    row(
        &format!("Debug build, standalone, median of the {} items of the benchmarks", times.len()),
        format!("{:.2} s", times[times.len() / 2].0),
    );
    // The slowest that is quick, too.
    for (seconds, what) in times.iter().take(1 + times.partition_point(|&(seconds, _)| seconds >= QUICK)) {
        row(&format!("Debug build, standalone, {what}"), format!("{seconds:.2} s"));
    }
}
