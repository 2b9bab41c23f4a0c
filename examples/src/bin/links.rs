//! Checks a list of web addresses, one a line, and writes the valid ones as HTML links.
//!
//! It reads the file that is named, standard input for `-`, or a built-in sample.

use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

regauto::regauto! {
    let LABEL = r"[\p{L}\p{N}-]+" - "-" any* - any* "-";
    let PART = r"[^\s\p{Cc}%?#<>]" | "%" r"[0-9A-Fa-f]"{2};
    language ADDRESS = grammar {
        LINK -> ignore_case("http" "s"?) "://" HOST (":" r"[0-9]{1,5}")? PATH QUERY? FRAGMENT?;
        HOST -> LABEL "."? | LABEL "." HOST;
        PATH -> "" | "/" PART*;
        QUERY -> "?" (PART | "?")*;
        FRAGMENT -> "#" (PART | "?")*;
    };
    assert ADDRESS & any* r"[\s<>]" any* == nothing;

    translator HREF = rewrite { r"[^!-~]" => hex("%"); '"' => "%22"; "&" => "&amp;"; };
    translator TEXT = rewrite { r"^(?i)https?://(www\.)?" => ""; "&" => "&amp;"; };
}

const SAMPLE: &str = "\
https://www.rust-lang.org/learn
https://de.wikipedia.org/wiki/Regulärer_Ausdruck
http://localhost:8080/search?q=finite+automata&page=2
https://example.com:http/
https://example.com/100%
ftp://example.com/file.txt
";

fn read_input() -> io::Result<String> {
    match std::env::args().nth(1).as_deref() {
        None => Ok(SAMPLE.to_owned()),
        Some("-") => io::read_to_string(io::stdin()),
        Some(path) => {
            std::fs::read_to_string(path).map_err(|error| io::Error::new(error.kind(), format!("{path}: {error}")))
        }
    }
}

fn write_links(input: &str) -> io::Result<()> {
    let mut out = BufWriter::new(io::stdout().lock());
    let (mut valid, mut invalid): (usize, usize) = (0, 0);
    for (number, line) in (1..).zip(input.trim_start_matches('\u{FEFF}').lines().map(str::trim)) {
        match ADDRESS.check(line) {
            _ if line.is_empty() => {}
            Ok(()) => {
                valid += 1;
                writeln!(out, "<a href=\"{}\">{}</a>", HREF.display(line), TEXT.display(line))?;
            }
            Err(rejected) => {
                invalid += 1;
                out.flush()?;
                eprintln!("line {number}: {line}: {rejected}");
            }
        }
    }
    out.flush()?;
    eprintln!("{valid} valid, {invalid} invalid");
    Ok(())
}

fn main() -> ExitCode {
    match read_input().and_then(|input| write_links(&input)) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
        _ => ExitCode::SUCCESS,
    }
}
