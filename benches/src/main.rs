//! Runs regauto beside its peers and prints the ratios.

#[macro_use]
mod standalone;

mod beside;
mod chart;
mod corpus;
mod generated;
mod headlines;
#[cfg(feature = "hunt")]
mod hunt;
#[cfg(feature = "hyperscan")]
mod hyperscan;
mod measure;
mod ratios;
mod report;
#[cfg(any(feature = "search", feature = "look-around"))]
mod resharp;
mod rows;
#[cfg(any(feature = "programs", feature = "syntax", feature = "hunt"))]
mod sweep;

use std::ops::Range;

use regauto::__private::{Level, limit_level};

use crate::beside::Beside;
use crate::corpus::Corpus;
use crate::measure::Bench;

const USAGE: &str = "\
usage: regauto-benches [OPTION]... [FILTER]...
Runs the rows whose `family/name` holds a FILTER, or all of them.
  --check          only check that every contender gives the same result
  --beside PROGRAM also run each row with another build of this command
  --chart FILE     also draw the ratios as SVG
  --hunt FROM..TO  in place of the rows, hunt for cliffs among the random patterns of these numbers
  --worst N        list so many of the worst cases of a hunt or a rule file, not ten
  --quick          take fewer samples
  --tenfold        repeat each data file ten times
  --level LEVEL    keep regauto at or below scalar, simd128 (SSSE3), avx2 or avx512";

fn main() {
    let mut bench: Bench = Bench::default();
    let mut corpus: Corpus = Corpus::from_environment();
    let (mut chart, mut other): (Option<String>, Option<String>) = (None, None);
    let mut hunted: Option<Range<u64>> = None;
    let mut options: Vec<String> = Vec::new();
    let mut arguments = std::env::args().skip(1);
    while let Some(argument) = arguments.next() {
        options.extend(["--tenfold", "--quick", "--level"].contains(&&*argument).then(|| argument.clone()));
        match argument.as_str() {
            "--beside" => other = Some(arguments.next().unwrap_or_else(|| refuse())),
            "--check" => bench.samples = 0,
            "--chart" => chart = Some(arguments.next().unwrap_or_else(|| refuse())),
            "--hunt" => {
                let range = |text: String| {
                    text.split_once("..").and_then(|(from, to)| Some(from.parse().ok()?..to.parse().ok()?))
                };
                hunted = Some(arguments.next().and_then(range).unwrap_or_else(|| refuse()));
            }
            "--worst" => {
                bench.worst = arguments.next().and_then(|count| count.parse().ok()).unwrap_or_else(|| refuse())
            }
            "--tenfold" => corpus.copies = 10,
            "--quick" => bench.samples = 5,
            "--level" => {
                options.extend(arguments.next());
                limit_level(match options.last().map(String::as_str) {
                    Some("scalar") => Level::Scalar,
                    Some("simd128" | "ssse3") => Level::Simd128,
                    Some("avx2") => Level::Avx2,
                    Some("avx512") => Level::Avx512,
                    _ => refuse(),
                });
            }
            option if option.starts_with('-') => refuse(),
            _ => bench.filters.push(argument),
        }
    }
    bench.beside = other.map(|program| Beside { program, options });
    bench.counts_known = corpus.is_real() && corpus.copies == 1;
    if !corpus.is_real() {
        println!("REGAUTO_DATA is not set, so the rows run on generated text.\n");
    }
    match hunted {
        #[cfg(feature = "hunt")]
        Some(range) => bench.appendix = hunt::run(&bench, &corpus, range),
        #[cfg(not(feature = "hunt"))]
        Some(_) => bench.appendix = "This build lacks the feature `hunt`.\n".to_owned(),
        None => rows::run(&mut bench, &corpus),
    }
    print!("{}{}", report::tables(&bench.results), bench.appendix);
    if let Some(path) = chart {
        std::fs::write(&path, chart::svg(&bench.results))
            .unwrap_or_else(|error| panic!("cannot write {path}: {error}"));
    }
}

fn refuse() -> ! {
    eprintln!("{USAGE}");
    std::process::exit(2)
}
