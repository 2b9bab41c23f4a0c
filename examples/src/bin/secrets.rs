//! Looks for keys, tokens and passwords, and prints where each is without giving it away.
//!
//! It reads the files and folders that are named, standard input for `-`, or a built-in sample, as streams of
//! any length. The exit status is 1 if it finds a secret and 2 if it cannot read something. The rules are in `secrets.txt`,
//! and each has one group, whose name is the kind of secret that it finds. `--allow=KIND` switches that rule off.

use std::collections::VecDeque;
use std::ffi::OsString;
use std::fs;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use regauto::RuleMask;
use regauto::bytes::RegexSubset;

regauto::regauto! {
    #[bytes]
    set RULES = lines(file("secrets.txt"));
}

/// In pieces, so that this file is clean itself.
const SAMPLE: &str = concat!(
    "database = postgres://shop:",
    "tr0ub4dor@db.example.com/orders\n",
    "password = \"${FROM_ENVIRONMENT}\"\n",
    "  api_key: '",
    "correct-horse-battery'\n",
);

/// How far back line ends are remembered. A match is reported long before so much more has been read.
const REMEMBERED: u64 = 16 << 20;

/// A reader that notes where lines end.
struct Lines<R> {
    reader: R,
    read: u64,
    /// The starts of the lines that have been read since the one numbered `number`, which is at `start`.
    later: VecDeque<u64>,
    number: u64,
    start: u64,
}

impl<R> Lines<R> {
    /// The line and the column of `offset`, which is no earlier than any before.
    fn place(&mut self, offset: u64) -> (u64, u64) {
        while let Some(start) = self.later.pop_front_if(|start| *start <= offset) {
            (self.number, self.start) = (self.number + 1, start);
        }
        (self.number, offset.saturating_sub(self.start) + 1)
    }
}

impl<R: Read> Read for Lines<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.place(self.read.saturating_sub(REMEMBERED));
        let length: usize = self.reader.read(buffer)?;
        let ends = regauto::bytes::regex!(r"\n").find_iter(&buffer[..length]);
        self.later.extend(ends.map(|found| self.read + found.end() as u64));
        self.read += length as u64;
        Ok(length)
    }
}

/// The kind of secret that the rule with this number finds.
fn kind_of(rule: usize) -> &'static str {
    RULES.get(rule).and_then(|rule| rule.capture_names().nth(1)?).unwrap_or("secret")
}

/// The rules but those for the `allowed` kinds, or else a kind that no rule has.
fn rules_without<'a>(allowed: &[&'a str]) -> Result<RegexSubset, &'a str> {
    let mut enabled: RuleMask = RULES.all();
    for &kind in allowed {
        enabled = enabled.without((0..RULES.len()).find(|&rule| kind_of(rule) == kind).ok_or(kind)?);
    }
    Ok(RULES.only(enabled))
}

/// Gives `found` a line for each secret that the `rules` find in what `reader` gives.
fn report(rules: &RegexSubset, name: &str, reader: impl Read, found: &mut impl FnMut(String)) -> io::Result<()> {
    let mut matches = rules.find_in(Lines { reader, read: 0, later: VecDeque::new(), number: 1, start: 0 });
    while let Some((number, span, text)) = matches.next().transpose()? {
        let rule: &regauto::bytes::Regex = RULES.get(number).expect("the set has the rule that matched");
        let secret = rule.captures(&text).and_then(|groups| groups.get(1)).map_or(0..text.len(), |group| group.range());
        let (line, column): (u64, u64) = matches.get_mut().place(span.start + secret.start as u64);
        let (kind, shown): (&str, &[u8]) = (kind_of(number), &text[secret.start..][..(secret.len() / 4).min(6)]);
        found(format!("{name}:{line}:{column}: {kind}: {}…", shown.escape_ascii()));
    }
    Ok(())
}

/// Scans what is at `path`, unless that is a folder, whose entries join `paths`.
fn scan(rules: &RegexSubset, path: &Path, paths: &mut Vec<PathBuf>, found: &mut impl FnMut(String)) -> io::Result<()> {
    if path == Path::new("-") {
        return report(rules, "-", io::stdin(), found);
    }
    if !path.is_dir() {
        return report(rules, &path.to_string_lossy(), fs::File::open(path)?, found);
    }
    let first: usize = paths.len();
    for entry in fs::read_dir(path)? {
        let entry: fs::DirEntry = entry?;
        // A link could lead in a circle, and a pipe need never end.
        if entry.file_name() != ".git" && entry.file_type().is_ok_and(|kind| kind.is_file() || kind.is_dir()) {
            paths.push(entry.path());
        }
    }
    paths[first..].sort_by(|one, other| other.cmp(one));
    Ok(())
}

fn allowed_kind(argument: &OsString) -> Option<&str> {
    argument.to_str()?.strip_prefix("--allow=")
}

fn main() -> ExitCode {
    let arguments: Vec<OsString> = std::env::args_os().skip(1).collect();
    let allowed: Vec<&str> = arguments.iter().filter_map(allowed_kind).collect();
    let rules: RegexSubset = match rules_without(&allowed) {
        Ok(rules) => rules,
        Err(kind) => {
            let kinds: Vec<&str> = (0..RULES.len()).map(kind_of).collect();
            eprintln!("error: no rule finds `{kind}`. The kinds are {}", kinds.join(", "));
            return ExitCode::from(2);
        }
    };
    let mut paths: Vec<PathBuf> =
        arguments.iter().rev().filter(|argument| allowed_kind(argument).is_none()).map(PathBuf::from).collect();
    let (mut any_found, mut any_unread): (bool, bool) = (false, false);
    if paths.is_empty() {
        print!("{}", reported(&rules, SAMPLE.as_bytes()));
    }
    let mut found = |line: String| {
        any_found = true;
        if writeln!(io::stdout(), "{line}").is_err() {
            // Nobody is listening, and the answer is known.
            std::process::exit(1);
        }
    };
    while let Some(path) = paths.pop() {
        if let Err(error) = scan(&rules, &path, &mut paths, &mut found) {
            eprintln!("error: {}: {error}", path.display());
            any_unread = true;
        }
    }
    ExitCode::from(if any_unread { 2 } else { any_found.into() })
}

fn reported(rules: &RegexSubset, sample: &[u8]) -> String {
    let mut lines: String = String::new();
    report(rules, "sample", sample, &mut |line| lines += &(line + "\n")).expect("a slice can be read");
    lines
}

#[test]
fn an_allowed_kind_is_not_reported() {
    let rules: RegexSubset = rules_without(&["password_in_url"]).unwrap();
    assert_eq!(reported(&rules, SAMPLE.as_bytes()), "sample:3:13: assigned_secret: corre…\n");
    assert_eq!(rules_without(&["gitlab_token", "typo"]).unwrap_err(), "typo");
}

#[test]
fn secrets_are_placed_and_masked() {
    let reported = |sample: &[u8]| reported(&RULES.only(RULES.all()), sample);
    assert_eq!(
        reported(SAMPLE.as_bytes()),
        "sample:1:28: password_in_url: tr…\nsample:3:13: assigned_secret: corre…\n"
    );
    assert_eq!(reported(&[b"\xFF\r\n\0glpat-", &[b'x'; 20][..]].concat()), "sample:2:2: gitlab_token: glpat-…\n");
    assert_eq!(reported(include_bytes!("secrets.rs")), "");
}

#[test]
fn every_rule_has_one_group_with_a_name_of_its_own() {
    assert_eq!(std::collections::BTreeSet::from_iter((0..RULES.len()).map(kind_of)).len(), RULES.len());
    assert!(
        (0..RULES.len()).all(|rule| RULES
            .get(rule)
            .unwrap()
            .capture_names()
            .map(|name| name.is_some())
            .eq([false, true]))
    );
}
