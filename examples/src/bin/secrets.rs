//! Looks for keys, tokens and passwords, and prints where each is without giving it away.
//!
//! It reads the files and folders that are named, standard input for `-`, or a built-in sample. The exit
//! status is 1 if it finds a secret and 2 if it cannot read something. The rules are in `secrets.txt`,
//! and each has one group, whose name says what it finds.

use std::fs;
use std::io::{self, BufWriter, Read, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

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

/// Writes a line for each secret in `text`, and says whether there was one.
fn report(name: &str, text: &[u8], out: &mut impl Write) -> io::Result<bool> {
    let (mut line, mut line_start, mut counted, mut found): (usize, usize, usize, bool) = (1, 0, 0, false);
    for (rule, groups) in RULES.captures_iter(text) {
        let secret: regauto::bytes::Match<'_> = groups.get(1).unwrap_or(groups.get_match());
        for at in (counted..secret.start()).filter(|&at| text[at] == b'\n') {
            (line, line_start) = (line + 1, at + 1);
        }
        (counted, found) = (secret.start(), true);
        let kind: &str = RULES.get(rule).and_then(|rule| rule.capture_names().nth(1)?).unwrap_or("secret");
        let shown: &[u8] = &secret.as_bytes()[..(secret.len() / 4).min(6)];
        writeln!(out, "{name}:{line}:{}: {kind}: {}…", counted - line_start + 1, shown.escape_ascii())?;
    }
    Ok(found)
}

/// The bytes at `path`, or none if it is a folder, whose entries join `paths`.
fn read(path: &Path, paths: &mut Vec<PathBuf>) -> io::Result<Vec<u8>> {
    let mut text: Vec<u8> = Vec::new();
    if path == Path::new("-") {
        io::stdin().read_to_end(&mut text)?;
    } else if path.is_dir() {
        let first: usize = paths.len();
        for entry in fs::read_dir(path)? {
            let entry: fs::DirEntry = entry?;
            // A link could lead in a circle, and a pipe need never end.
            if entry.file_name() != ".git" && entry.file_type().is_ok_and(|kind| kind.is_file() || kind.is_dir()) {
                paths.push(entry.path());
            }
        }
        paths[first..].sort_by(|one, other| other.cmp(one));
    } else {
        text = fs::read(path)?;
    }
    Ok(text)
}

/// Scans `paths` from the last to the first, and returns the exit status.
fn scan(mut paths: Vec<PathBuf>) -> io::Result<u8> {
    let (mut out, mut status): (BufWriter<io::Stdout>, u8) = (BufWriter::new(io::stdout()), 0);
    if paths.is_empty() {
        report("sample", SAMPLE.as_bytes(), &mut out)?;
    }
    while let Some(path) = paths.pop() {
        match read(&path, &mut paths) {
            Ok(text) => status = status.max(report(&path.to_string_lossy(), &text, &mut out)?.into()),
            Err(error) => {
                eprintln!("error: {}: {error}", path.display());
                status = 2;
            }
        }
    }
    out.flush().map(|()| status)
}

fn main() -> ExitCode {
    ExitCode::from(match scan(std::env::args_os().skip(1).rev().map(PathBuf::from).collect()) {
        Ok(status) => status,
        // Nothing but a secret is ever written.
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => 1,
        Err(error) => {
            eprintln!("error: {error}");
            2
        }
    })
}

#[cfg(test)]
fn reported(text: &[u8]) -> String {
    let mut out = Vec::new();
    let found = report("in", text, &mut out).unwrap();
    assert_eq!(found, !out.is_empty());
    String::from_utf8(out).unwrap()
}

#[test]
fn secrets_are_placed_and_masked() {
    assert_eq!(reported(SAMPLE.as_bytes()), "in:1:28: password_in_url: tr…\nin:3:13: assigned_secret: corre…\n");
    assert_eq!(reported(&[b"\xFF\r\n\0glpat-", &[b'x'; 20][..]].concat()), "in:2:2: gitlab_token: glpat-…\n");
    assert_eq!(reported(include_bytes!("secrets.rs")), "");
}

#[test]
fn every_rule_has_one_named_group() {
    assert!(
        (0..RULES.len()).all(|rule| RULES
            .get(rule)
            .unwrap()
            .capture_names()
            .map(|name| name.is_some())
            .eq([false, true]))
    );
}
