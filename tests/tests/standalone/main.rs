//! Standalone code, compiled by `rustc` while the tests run.
//!
//! `REGAUTO_OLDEST_RUSTC` names the compiler of the oldest Rust that such code is for. Without it that part is skipped.

mod answers;
#[path = "../../build/corpus.rs"]
mod corpus;
mod driver;
mod feeders;
mod file;
mod linear;
#[path = "../translator/naive.rs"]
#[allow(dead_code, reason = "only the random translators are needed")]
mod naive;
#[path = "../parse/oracle.rs"]
#[allow(dead_code, reason = "standalone code has no groups with look-around")]
mod oracle;
mod surface;
mod types;

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use regauto_codegen::Generator;

use self::by_macro::{Fault, Unit};
use self::feeders::by_macro::{Runs, number};

mod by_macro {
    mod items {
        pub use regauto::*;
        include!(concat!(env!("OUT_DIR"), "/surface.rs"));
    }
    include!("programs/surface.rs");

    #[test]
    fn the_surface_program_holds() {
        check_everything();
    }
}

/// The code for `definitions`, which must have no errors.
fn generate(definitions: &str) -> String {
    let generated = Generator::new().generate(definitions, "items.regauto");
    generated.unwrap_or_else(|error| panic!("{error}")).code
}

/// An empty folder with these files.
fn folder(name: &str, files: &[(&str, &str)]) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("standalone").join(name);
    if folder.exists() {
        std::fs::remove_dir_all(&folder).unwrap();
    }
    std::fs::create_dir_all(&folder).unwrap();
    files.iter().for_each(|(name, text)| std::fs::write(folder.join(name), text).unwrap());
    folder
}

/// What `program` prints for `input`, or its errors.
fn try_run(folder: &Path, program: impl AsRef<Path>, arguments: &str, input: &str) -> Result<String, String> {
    let mut command = Command::new(program.as_ref());
    command.args(arguments.split_whitespace()).current_dir(folder);
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let mut pipe = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        // A program that fails stops reading.
        scope.spawn(move || _ = pipe.write_all(input.as_bytes()));
        child.wait_with_output().unwrap()
    });
    let [out, errors] = [output.stdout, output.stderr].map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
    if output.status.success() && errors.is_empty() {
        Ok(out)
    } else {
        Err((errors + &out).chars().take(4000).collect())
    }
}

/// The same where it must succeed without a word on standard error.
#[track_caller]
fn run(folder: &Path, program: impl AsRef<Path>, arguments: &str, input: &str) -> String {
    let name = program.as_ref().display().to_string();
    try_run(folder, program, arguments, input)
        .unwrap_or_else(|errors| panic!("{name} {arguments} in {}\n{errors}", folder.display()))
}
