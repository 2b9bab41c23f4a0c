//! The command as its users run it. `INSTA_UPDATE=always cargo test -p regauto-cli` renews the snapshots.

mod files;
mod formats;
mod generate;
mod lexers;
mod manual;
mod transcripts;

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Output, Stdio};

/// What one run printed, and how it ended.
#[derive(Debug, PartialEq, Eq)]
struct Run {
    out: String,
    err: String,
    status: i32,
}

fn samples() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/command/samples")
}

/// An empty folder for one test.
fn scratch(name: &str) -> PathBuf {
    let folder: PathBuf = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    if folder.exists() {
        std::fs::remove_dir_all(&folder).unwrap();
    }
    std::fs::create_dir_all(&folder).unwrap();
    folder
}

/// The words of a command line, in which single quotes hold one together.
fn split(line: &str) -> Vec<&str> {
    let words = line
        .split('\'')
        .enumerate()
        .map(|(number, part)| if number % 2 == 1 { vec![part] } else { part.split_whitespace().collect() });
    words.flatten().collect()
}

fn start(folder: &Path, arguments: &[&str]) -> Child {
    let mut command: Command = Command::new(env!("CARGO_BIN_EXE_regauto"));
    command.args(arguments).current_dir(folder).env_remove("CLICOLOR_FORCE");
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
}

fn run_in(folder: &Path, arguments: &[&str], input: &[u8]) -> Run {
    let mut child: Child = start(folder, arguments);
    // A command that refuses its arguments never reads its input.
    let _ = child.stdin.take().unwrap().write_all(input);
    let Output { stdout, stderr, status } = child.wait_with_output().unwrap();
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    Run { out: text(&stdout), err: text(&stderr), status: status.code().unwrap() }
}

fn run(line: &str, input: &str) -> Run {
    run_in(&samples(), &split(line), input.as_bytes())
}
