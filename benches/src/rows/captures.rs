//! `captures_iter`, reading every group, beside `regex`.

use regex::Regex;

use crate::corpus::Corpus;
use crate::measure::{Bench, Contender, Row, groups};

const TUNED: &str = "captures";
/// Patterns that were chosen only after the kernels were written.
const UNTUNED: &str = "captures-untuned";

macro_rules! row {
    ($bench:ident, $family:expr, $name:tt, $count:expr, $inputs:expr, $pattern:literal) => {
        if $bench.wants($family, $name) {
            let inputs: Vec<&str> = $inputs.into_iter().collect();
            let peer: Regex = Regex::new($pattern).expect("the pattern is valid");
            let ours = regauto::regauto!($pattern);
            $bench.run(
                Row { family: $family, name: $name, input: inputs.concat().as_bytes(), count: $count },
                [
                    Contender::new("regauto", || groups!(ours, &inputs)),
                    Contender::new("regex", || groups!(peer, &inputs)),
                ]
                .into_iter()
                .chain(standalone!(Contender::new(crate::measure::STANDALONE, || groups!(item!(captures $name), &inputs)))),
            );
        }
    };
}

pub fn run(bench: &mut Bench, corpus: &Corpus) {
    let [table, log, urls, catalog] =
        ["text/UnicodeData.txt", "text/service.log", "urls/urls.txt", "json/citm_catalog.json"]
            .map(|path| corpus.text(path));

    row!(
        bench,
        TUNED,
        "records",
        Some(244468),
        table.lines(),
        r"^([0-9A-F]+);([^;]+);([A-Z][a-z]);([0-9]+);([A-Z]+);([^;]*);"
    );
    row!(bench, TUNED, "log", Some(500), log.lines(), r"^(\S+ \S+) ([DIWEF])[1-4]: (.*?) \{([^}]*)\}$");
    row!(
        bench,
        TUNED,
        "url",
        Some(194395),
        urls.lines(),
        r"^(https?)://([^/:?#]+)(?::([0-9]+))?([^?#]*)(?:\?([^#]*))?"
    );
    row!(bench, TUNED, "pairs", Some(39678), [&*catalog], r#""(\w+)": ([0-9]+)"#);

    let [english, russian, canada] =
        ["text/english.txt", "text/russian.txt", "json/canada.json"].map(|path| corpus.text(path));
    row!(bench, UNTUNED, "timestamps", None, [&*log], r"(\d{4})/(\d\d)/(\d\d) (\d\d):(\d\d):(\d\d)");
    row!(bench, UNTUNED, "file-names", None, urls.lines(), r"^(.*)/([^/]+)\.(html?|php|pdf)$");
    row!(bench, UNTUNED, "parameters", None, urls.lines(), r"[?&]([^=&#]+)=([^&#]*)");
    row!(bench, UNTUNED, "points", None, [&*canada], r"\[(-?\d+)(?:\.(\d+))?,\s*(-?\d+)(?:\.(\d+))?\]");
    row!(bench, UNTUNED, "tokens", None, [&*english], r"([A-Za-z]+)|([0-9]+)|([^\sA-Za-z0-9])");
    row!(bench, UNTUNED, "contractions", None, english.lines(), r"\b(\w+)'(s|t|re|ll)\b");
    row!(bench, UNTUNED, "full-names", None, [&*russian], r"(\p{Lu}\p{Ll}+) (\p{Lu}\p{Ll}+)");
}
