//! What the test suites share: seeded randomness, a naive matcher, and tables built in-process.

pub mod around;
pub mod derives;
pub mod far;
pub mod interpreter;
mod loaded;
pub mod naive;
pub mod patterns;
mod random;
pub mod unsteady;

#[cfg(doctest)]
mod docs {
    include!(concat!(env!("OUT_DIR"), "/docs.rs"));
}

use std::io::Write;
use std::path::{Path, PathBuf};

pub use loaded::{Finder, checked, load, regex_of, set_of, validator_of};
pub use random::Random;
pub use regauto::__private::engine::steps::steps_of;
use regauto::__private::{Level, limit_level};
use regauto_core::unstable::compile::{Plan, Program};

/// The folder of outside data, or `None` after saying that `suite` is skipped.
pub fn data(suite: &str) -> Option<PathBuf> {
    let folder: Option<PathBuf> = std::env::var_os("REGAUTO_DATA").filter(|path| !path.is_empty()).map(PathBuf::from);
    if folder.is_none() {
        say(&format!("skipped {suite}: REGAUTO_DATA is not set"));
    }
    folder
}

/// Prints a line that the test harness does not hide.
pub fn say(line: &str) {
    writeln!(std::io::stderr(), "{line}").expect("standard error is open");
}

/// `usual` rounds of a property test, times `REGAUTO_ROUNDS` if that is set.
pub fn rounds(usual: usize) -> usize {
    usual * std::env::var("REGAUTO_ROUNDS").map_or(1, |factor| factor.parse().expect("REGAUTO_ROUNDS is a number"))
}

/// Runs `test` once at each instruction-set level that this machine has, without vectors first.
pub fn at_each_level(mut test: impl FnMut(Level)) {
    for level in Level::ALL {
        if limit_level(level) == level {
            test(level);
        }
    }
}

/// Compiles `source`, in the macro's notation, in-process.
pub fn program(source: &str) -> Program {
    Program::compile_text(source, "test", Path::new(env!("CARGO_MANIFEST_DIR")))
}

/// The plan of the last item of `source`, which must have no errors.
pub fn plan_of(source: &str) -> Plan {
    let items = program(source).into_items().unwrap_or_else(|error| panic!("{source}\n{error}"));
    items.into_iter().next_back().expect("the source has an item").plan
}

/// The full text of every warning in `source`, which must have no errors.
pub fn warnings_of(source: &str) -> Vec<String> {
    let Program { reports, warnings, .. } = program(source);
    assert!(reports.is_empty(), "{source}\n{}", reports[0].error);
    warnings.iter().map(|warning| warning.error.to_string()).collect()
}

/// The full text of every error in `source`.
pub fn errors_of(source: &str) -> Vec<String> {
    program(source).reports.iter().map(|report| report.error.to_string()).collect()
}
