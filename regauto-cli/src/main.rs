//! The `regauto` command: converts, compares, runs and draws expressions, grammars and automata.
//!
//! It exits with 0 for success or yes, 1 for no, and 2 for bad input or usage.

#![forbid(unsafe_code)]

mod args;
mod commands;
mod input;
mod output;
mod report;

use std::process::ExitCode;

use clap::{ArgMatches, CommandFactory, FromArgMatches};
use regauto_core::unstable::limits::STACK_BYTES;

use crate::args::Cli;
use crate::report::Failure;

fn main() -> ExitCode {
    let matches: ArgMatches = Cli::command().get_matches();
    let cli: Cli = Cli::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    let work = move || match commands::execute(cli, &matches) {
        Ok(true) | Err(Failure::ClosedPipe) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::FAILURE,
        Err(Failure::Errors(errors)) => {
            errors.iter().for_each(report::error);
            ExitCode::from(2)
        }
    };
    let worker = std::thread::Builder::new().stack_size(STACK_BYTES).spawn(work);
    worker.ok().and_then(|worker| worker.join().ok()).unwrap_or(ExitCode::from(101))
}
