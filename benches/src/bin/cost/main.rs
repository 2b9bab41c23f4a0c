//! Measures what regauto costs its users in program size and build time, and prints a table.
//!
//! Arguments pick parts by name: `size`, `microcontroller`, `webassembly`, `everyday`, `user-agents`, `secrets`, `sets`,
//! `patterns`, `types`, `lexer`, `clean`, `scaling`, `expansion`, `standalone-size`, `standalone-build`.
//! `--beside FOLDER` then measures another checkout too.

mod programs;
mod project;
mod small;
#[cfg(feature = "standalone")]
mod standalone;

use std::path::PathBuf;

use project::Project;

const DATE: &str = "[0-9]{4}-[0-9]{2}-[0-9]{2}";
const OUR_LEXER: &str = r##"regauto::regauto! { lexer Token {
    skip r"\s+"; Let = "let"; If = "if"; Name = r"[\p{XID_Start}_]\p{XID_Continue}*";
    Number = r"[0-9]+"; Text = r#""([^"\\]|\\.)*""#; Equals = "="; Semicolon = ";";
} }"##;
const LOGOS_LEXER: &str = r##"use logos::Logos;
#[derive(Logos, Clone, Debug, PartialEq)] #[logos(skip r"\s+")] enum Token {
    #[token("let")] Let, #[token("if")] If, #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")] Name,
    #[regex(r"[0-9]+")] Number, #[regex(r#""([^"\\]|\\.)*""#)] Text, #[token("=")] Equals, #[token(";")] Semicolon,
}"##;

/// A program that reads its input and prints each of `uses`, which may refer to `text`.
fn program(items: &str, uses: &[String]) -> String {
    let prints: String = uses.iter().map(|value| format!("println!(\"{{}}\", {value});\n")).collect();
    format!(
        "{items}\nfn main() {{ let text = std::io::read_to_string(std::io::stdin()).unwrap(); println!(\"{{}}\", text.len());\n{prints} }}"
    )
}

fn searching(pattern: &str) -> String {
    format!("regauto::regauto!({pattern:?}).find_iter(&text).map(|found| found.len()).sum::<usize>()")
}

fn lexing(lexer: &str) -> String {
    program(lexer, &["Token::lexer(&text).count()".to_owned()])
}

/// The patterns of the search rows, the word list apart.
fn search_patterns() -> Vec<&'static str> {
    let rows = include_str!("../../rows/search/mod.rs").split("row!(bench, TUNED,").skip(1);
    rows.filter_map(|row| Some(row.split_once(" r\"")?.1.split_once('"')?.0)).collect()
}

fn row(what: &str, measured: String) {
    println!("| {what} | {measured} |");
}

/// The folder of outside data, or `None` after saying that `what` is skipped.
fn data(what: &str) -> Option<PathBuf> {
    let folder: Option<PathBuf> = std::env::var_os("REGAUTO_DATA").map(|data| PathBuf::from(data).join("data"));
    if folder.is_none() {
        row(what, "skipped: REGAUTO_DATA is not set".to_owned());
    }
    folder
}

fn root() -> PathBuf {
    PathBuf::from(env!("CARGO_MANIFEST_DIR")).parent().expect("the workspace is above").to_owned()
}

fn size(ours: &Project) {
    let peer: Project = Project::new("regex", "regex = \"1\"");
    let empty: u64 = ours.program_size(&program("", &[]));
    let growth = |project: &Project, value: String| {
        format!("{:.1} KB", (project.program_size(&program("", &[value])) - empty) as f64 / 1024.0)
    };
    for (what, pattern) in [("a date in ASCII digits", DATE.to_owned()), ("the same as `^…$`", format!("^{DATE}$"))] {
        row(
            &format!("Program size, {what}, `is_match`"),
            growth(ours, format!("regauto::regex!({pattern:?}).is_match(&text)")),
        );
    }
    let date: &str = r"\d{4}-\d{2}-\d{2}";
    row(
        "Program size, a date `language`, `accepts`",
        growth(ours, format!("regauto::regauto!(language r\"{date}\").accepts(&text)")),
    );
    row("Program size, a date `regex`, `find_iter`", growth(ours, searching(date)));
    row("Program size, Unicode `\\w+`, `find_iter`", growth(ours, searching(r"\w+")));
    row(
        "Program size, the date with the `regex` crate",
        growth(&peer, format!("regex::Regex::new({date:?}).unwrap().find_iter(&text).count()")),
    );
}

fn patterns(ours: &Project) {
    let empty: String = program("", &[]);
    let added = |uses: &[String]| {
        format!("{:.0} ms", ours.added_build_time(&empty, &program("", uses)) * 1e3 / uses.len() as f64)
    };
    let uses: Vec<String> = search_patterns().into_iter().map(searching).collect();
    row(&format!("Debug build, mean of the {} search patterns", uses.len()), added(&uses));
    let Some(data) = data("Debug build, RFC 3986 and the word list") else { return };
    let grammar: PathBuf = data.join("abnf/rfc3986-uri.abnf");
    row(
        "Debug build, the RFC 3986 grammar",
        added(&[format!("regauto::regauto!(language abnf(file({grammar:?}), \"URI\")).accepts(&text)")]),
    );
    let words: String =
        std::fs::read_to_string(data.join("patterns/long-words.txt")).expect("the data holds the word list");
    row(
        "Debug build, the word list as a `regex`",
        added(&[searching(&words.lines().collect::<Vec<&str>>().join("|"))]),
    );
}

/// Types like those of the page on typed parsing, each with a call of `parse`.
fn types(ours: &Project) {
    const TYPES: [(&str, &str); 3] = [
        ("a validated name", r#"#[parse(pattern = r"[a-z_]\w*")] struct T(String);"#),
        (
            "a format of four fields",
            r#"#[parse(format = "{ip} [{level}] {status} {path}")]
            struct T<'h> { ip: std::net::Ipv4Addr, level: &'h str, status: u16, #[parse(pattern = r"/\S*")] path: &'h str }"#,
        ),
        (
            "an enum with an `Option` and a `Vec`",
            r#"enum T<'h> {
                #[parse(pattern = r"(\w+) logged in(?: after (\d+) tries)?")] Login(&'h str, Option<u8>),
                #[parse(pattern = r"sizes:(?: (\d+))*")] Sizes(Vec<u32>),
            }"#,
        ),
    ];
    // With ten copies, what only the first type of a crate pays counts for a tenth.
    const COPIES: usize = 10;
    for (what, written) in TYPES {
        let items: String = (0..COPIES)
            .map(|copy| format!("mod m{copy} {{ #[derive(regauto::Parse)] {written} pub fn f(text: &str) -> bool {{ T::parse(text).is_ok() }} }}"))
            .collect();
        let uses: Vec<String> = (0..COPIES).map(|copy| format!("m{copy}::f(&text)")).collect();
        let added: f64 = ours.added_build_time(&program("", &[]), &program(&items, &uses));
        row(&format!("Debug build, `#[derive(Parse)]`, {what}"), format!("{:.0} ms", added * 1e3 / COPIES as f64));
    }
}

fn logos() -> Project {
    Project::new("logos", "logos = \"0.16\"")
}

fn lexer(ours: &Project) {
    let beside_logos = |what: &str, ours: &Project, lexer: &str| {
        let (ours, theirs): (f64, f64) =
            (ours.rebuild_time(&lexing(lexer)), logos().rebuild_time(&lexing(LOGOS_LEXER)));
        row(what, format!("{ours:.2} s; `logos` {theirs:.2} s; {:.2}×", ours / theirs));
    };
    beside_logos("Debug rebuild, a lexer with Unicode names", ours, OUR_LEXER);
    let path: PathBuf = ours.checkout().join("regauto-logos");
    if path.is_dir() {
        let derived: Project =
            Project::new("derive", &format!("logos = {{ package = \"regauto-logos\", path = {path:?} }}"));
        beside_logos("Debug rebuild, the same through `regauto-logos`", &derived, LOGOS_LEXER);
    }
}

/// Cargo compiles a path dependency incrementally, which makes its first build slower.
fn clean(by_path: &Project) {
    /// The seconds of each build, by the clock and of processor time.
    type Round = [(f64, f64); 4];
    const ROUNDS: usize = 7;
    let git: String = format!("git = \"file://{}\"", by_path.checkout().display());
    let by_git: Project = Project::new("git", &format!("regauto = {{ {git} }}"));
    let derived: Project = Project::new("derive", &format!("logos = {{ package = \"regauto-logos\", {git} }}"));
    let builds: [(&str, &Project, &str); 4] = [
        ("Clean debug build of that program with `logos`", &logos(), LOGOS_LEXER),
        ("Clean debug build, regauto from git", &by_git, OUR_LEXER),
        ("Clean debug build, `regauto-logos` from git", &derived, LOGOS_LEXER),
        ("Clean debug build, regauto by path", by_path, OUR_LEXER),
    ];
    // They take turns, and each is compared with the peer in its own round, since the load on the machine drifts.
    let rounds: Vec<Round> =
        (0..ROUNDS).map(|_| builds.map(|(_, project, lexer)| project.clean_build_time(&lexing(lexer)))).collect();
    for (build, (what, ..)) in builds.into_iter().enumerate() {
        let median = |measure: &dyn Fn(&Round) -> f64| {
            let mut all: Vec<f64> = rounds.iter().map(measure).collect();
            all.sort_by(f64::total_cmp);
            all[ROUNDS / 2]
        };
        let (clock, processor): (f64, f64) = (median(&|round| round[build].0), median(&|round| round[build].1));
        let ratio: f64 = median(&|round| round[build].0 / round[0].0);
        row(what, format!("{clock:.1} s, with {processor:.1} s of processor time; {ratio:.2}×"));
    }
}

fn scaling(ours: &Project) {
    let empty: String = program("", &[]);
    // Scrambled numbers in base 26 share few endings, which is the hard case.
    let word = |number: u64| {
        (0..9).map(move |place| {
            char::from(b'a' + (number.wrapping_mul(0x9E37_79B9_7F4A_7C15) / 26u64.pow(place) % 26) as u8)
        })
    };
    let added = |count: u64| {
        ours.write("words.txt", &(1..=count).flat_map(|number| word(number).chain(['\n'])).collect::<String>());
        ours.added_build_time(
            &empty,
            &program("", &["regauto::regauto!(language words(file(\"words.txt\"))).accepts(&text)".to_owned()]),
        )
    };
    let (few, many): (f64, f64) = (added(5_000), added(50_000));
    row("Debug build, `words` of 5,000 and of 50,000", format!("{few:.2} s and {many:.2} s; {:.1}×", many / few));
}

fn expansion(ours: &Project) {
    let items: String = format!(
        "{OUR_LEXER} regauto::regauto! {{ translator T = rewrite {{ r\"\\w+\" before \"!\" => upper; }}; language L = r\"\\w+\" - \"if\"; }}"
    );
    let source: String = program(&items, &search_patterns().into_iter().map(searching).collect::<Vec<String>>());
    let (first, second): (Vec<u8>, Vec<u8>) = (ours.expansion(&source), ours.expansion(&source));
    assert!(!first.is_empty() && first == second, "two expansions of one source differ");
    row("Two expansions of one source", "identical".to_owned());
}

fn main() {
    type Part = (&'static str, fn(&Project));
    let parts: &[Part] = &[
        ("size", size),
        ("microcontroller", small::microcontroller),
        ("webassembly", small::webassembly),
        ("everyday", programs::everyday),
        ("user-agents", programs::user_agents),
        ("secrets", programs::secrets),
        ("sets", programs::sets),
        ("patterns", patterns),
        ("types", types),
        ("lexer", lexer),
        ("clean", clean),
        ("scaling", scaling),
        ("expansion", expansion),
        #[cfg(feature = "standalone")]
        ("standalone-size", standalone::size),
        #[cfg(feature = "standalone")]
        ("standalone-build", standalone::build),
    ];
    let mut wanted: Vec<String> = std::env::args().skip(1).collect();
    let mut checkouts: Vec<PathBuf> = vec![root()];
    if let Some(place) = wanted.iter().position(|argument| argument == "--beside") {
        let other: Option<PathBuf> =
            wanted.drain(place..wanted.len().min(place + 2)).nth(1).and_then(|path| std::fs::canonicalize(path).ok());
        checkouts.push(other.unwrap_or_else(|| refuse("`--beside` needs the folder of a checkout")));
    }
    if let Some(unknown) = wanted.iter().find(|&part| parts.iter().all(|(name, _)| name != part)) {
        refuse(&format!("`{unknown}` is none of the parts {:?}", Vec::from_iter(parts.iter().map(|part| part.0))));
    }
    for checkout in checkouts {
        let ours: Project = Project::using(&checkout);
        println!("{}\n\n| Cost | Measured |\n|---|---|", checkout.display());
        let is_wanted = |(name, _): &&Part| wanted.is_empty() || wanted.iter().any(|part| part == name);
        parts.iter().filter(is_wanted).for_each(|(_, part)| part(&ours));
        println!();
    }
}

fn refuse(problem: &str) -> ! {
    eprintln!("error: {problem}");
    std::process::exit(2)
}
