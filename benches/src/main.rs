//! Runs regauto beside its peers and prints the ratios.

mod corpus;
mod measure;
mod report;
mod rows;

use regauto::__private::{Level, limit_level};

use crate::corpus::Corpus;
use crate::measure::Bench;

const USAGE: &str = "\
usage: regauto-benches [OPTION]... [FILTER]...
Runs the rows whose `family/name` holds a FILTER, or all of them.
  --check          only check that every contender gives the same result
  --quick          take fewer samples
  --level LEVEL    keep regauto at or below scalar, avx2 or avx512";

fn main() {
    let mut bench: Bench = Bench::default();
    let mut arguments = std::env::args().skip(1);
    while let Some(argument) = arguments.next() {
        match argument.as_str() {
            "--check" => bench.samples = 0,
            "--quick" => bench.samples = 5,
            "--level" => {
                limit_level(match arguments.next().as_deref() {
                    Some("scalar") => Level::Scalar,
                    Some("avx2") => Level::Avx2,
                    Some("avx512") => Level::Avx512,
                    _ => refuse(),
                });
            }
            option if option.starts_with('-') => refuse(),
            _ => bench.filters.push(argument),
        }
    }
    let corpus: Corpus = Corpus::from_environment();
    bench.real_data = corpus.is_real();
    rows::run(&mut bench, &corpus);
    print!("{}", report::tables(&bench.results));
}

fn refuse() -> ! {
    eprintln!("{USAGE}");
    std::process::exit(2)
}
