//! Sums up a web server's access log: its requests by status, its busiest clients and paths, and the paths that fail.
//!
//! Run it with the path of a log in the common or the combined format of Apache and nginx, or with `-` for standard input:
//!
//! ```text
//! 203.0.113.9 - ann [01/Mar/2026:09:15:02 +0000] "GET /a?b=1 HTTP/1.1" 200 512 "-" "curl/8.5"
//! ```

use std::collections::{BTreeMap, HashMap};
use std::fmt::Display;
use std::fs::File;
use std::io::{self, BufRead, BufReader, Write};
use std::net::IpAddr;
use std::process::ExitCode;

use regauto::{Parse, ParseError};

/// How many clients, paths and faulty lines are listed.
const LISTED: usize = 5;

/// One line of the log. Its text is borrowed, so reading a record allocates nothing.
#[derive(Parse, Debug, PartialEq)]
#[parse(pattern = r#"(?x)
    (?<client>\S+) \x20 \S+ \x20 \S+ \x20 \[ (?<day>[^:\]]+) : [^\]]+ \] \x20
    " (?: [A-Z]+ \x20 (?<path>[^\s"?]+) )? (?:[^"\\]|\\.)* " \x20
    (?<status>[0-9]{3}) \x20 (?: (?<bytes>[0-9]+) | - ) (?:\x20.*)?"#)]
struct Record<'h> {
    client: IpAddr,
    day: Day,
    /// Absent if the request was no HTTP.
    path: Option<&'h str>,
    status: u16,
    bytes: Option<u64>,
}

#[derive(Parse, Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[parse(format = "{day}/{month}/{year}")]
struct Day {
    year: u16,
    month: Month,
    day: u8,
}

#[derive(Parse, Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[rustfmt::skip]
enum Month { Jan, Feb, Mar, Apr, May, Jun, Jul, Aug, Sep, Oct, Nov, Dec }

#[derive(Default)]
struct Summary {
    days: BTreeMap<Day, u64>,
    statuses: BTreeMap<u16, u64>,
    clients: HashMap<IpAddr, u64>,
    paths: HashMap<String, u64>,
    failures: HashMap<String, u64>,
    bytes: u128,
    /// How many lines were no records, and the first of them with their numbers.
    faulty: (u64, Vec<(u64, ParseError)>),
}

impl Summary {
    fn of(log: impl BufRead) -> io::Result<Summary> {
        let mut summary: Summary = Summary::default();
        for (number, line) in (1..).zip(log.split(b'\n')) {
            match Record::parse(String::from_utf8_lossy(&line?).trim_end()) {
                Ok(record) => summary.add(&record),
                Err(error) => {
                    summary.faulty.0 += 1;
                    summary.faulty.1.push((number, error));
                    summary.faulty.1.truncate(LISTED);
                }
            }
        }
        Ok(summary)
    }

    fn add(&mut self, record: &Record<'_>) {
        *self.days.entry(record.day).or_default() += 1;
        *self.statuses.entry(record.status).or_default() += 1;
        *self.clients.entry(record.client).or_default() += 1;
        let paths: &mut HashMap<String, u64> = if record.status < 400 { &mut self.paths } else { &mut self.failures };
        *paths.entry(record.path.unwrap_or("(no path)").to_owned()).or_default() += 1;
        self.bytes += u128::from(record.bytes.unwrap_or(0));
    }

    fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "{} requests, {} bytes sent", self.days.values().sum::<u64>(), self.bytes)?;
        let date = |(day, count): (&Day, _)| (format!("{}-{:02}-{:02}", day.year, day.month as u8 + 1, day.day), count);
        most(out, "Busiest days", self.days.iter().map(date))?;
        most(out, "Statuses", &self.statuses)?;
        most(out, "Clients", &self.clients)?;
        most(out, "Paths", &self.paths)?;
        most(out, "Paths that fail", &self.failures)?;
        if self.faulty.0 > 0 {
            writeln!(out, "\nLines that are no records: {}", self.faulty.0)?;
        }
        self.faulty.1.iter().try_for_each(|(number, error)| writeln!(out, "  line {number}: {error}"))
    }
}

fn most<'a, K: Ord + Display>(
    out: &mut dyn Write,
    title: &str,
    counts: impl IntoIterator<Item = (K, &'a u64)>,
) -> io::Result<()> {
    let mut counts: Vec<(K, &u64)> = counts.into_iter().collect();
    counts.sort_by(|one, other| other.1.cmp(one.1).then_with(|| one.0.cmp(&other.0)));
    writeln!(out, "\n{title}")?;
    counts.iter().take(LISTED).try_for_each(|(key, count)| writeln!(out, "{count:>9}  {key}"))
}

fn main() -> ExitCode {
    let Some(path) = std::env::args().nth(1) else {
        eprintln!("usage: log_records ACCESS_LOG");
        return ExitCode::from(2);
    };
    let summary: io::Result<Summary> = match path.as_str() {
        "-" => Summary::of(io::stdin().lock()),
        _ => File::open(&path).and_then(|file| Summary::of(BufReader::new(file))),
    };
    match summary.and_then(|summary| summary.write(&mut io::stdout().lock())) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            eprintln!("{path}: {error}");
            ExitCode::from(2)
        }
        _ => ExitCode::SUCCESS,
    }
}

#[test]
fn records_are_counted_and_other_lines_explained() {
    let log = br#"203.0.113.9 - ann [01/Mar/2026:09:15:02 +0000] "GET /a?b=\"1\" HTTP/1.1" 200 512 "-" "curl/8.5"
::1 - - [28/Feb/2026:23:59:59 +0000] "\x16\x03" 400 -
203.0.113.9 - - [01/Mar/2026:09:15:03 +0000] "POST /a HTTP/2.0" 200 8
203.0.113.9 - - [01/Mai/2026:09:15:03 +0000] "GET / HTTP/2.0" 200 8"#;
    let mut out = Vec::new();
    Summary::of(&log[..]).unwrap().write(&mut out).unwrap();
    let expected = "3 requests, 520 bytes sent Busiest days 2 2026-03-01 1 2026-02-28 Statuses 2 200 1 400 \
        Clients 2 203.0.113.9 1 ::1 Paths 2 /a Paths that fail 1 (no path) Lines that are no records: 1 \
        line 4: invalid `day` at byte 17: invalid `month` at byte 3: unexpected 'i' at byte 2: expected 'r' or 'y'";
    assert_eq!(Vec::from_iter(String::from_utf8(out).unwrap().split_whitespace()).join(" "), expected);
}
