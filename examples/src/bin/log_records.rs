//! Turns a service's log into typed records, and sums up its errors by where they were raised.
//!
//! Run it with the path of a log, or with `-` for standard input. Each line of the log looks like
//! this, where the request in round brackets may be missing:
//!
//! ```text
//! 2026/03/01 09:15:02 E3: [4711:1402:(4720)]: (5e1f-07): Disk is full {/src/store.cc:flush():88}
//! ```

use std::collections::BTreeMap;
use std::process::ExitCode;

regauto::regauto! {
    regex LINE = r"(?xmR)
        ^ (?<date>[0-9]{4}/[0-9]{2}/[0-9]{2}) \x20 (?<time>[0-9]{2}:[0-9]{2}:[0-9]{2})
        \x20 (?<level>[DIWEF]) [1-4] : \x20 \[ [^\]\n]* \] : \x20
        (?: \( (?<request>[0-9a-f-]+) \) : \x20 )?
        (?<message>.*) \x20
        \{ (?<file>[^:{}\n]+) : (?<function>[^{}\n]+) : (?<line>[0-9]{1,9}) \} $";
}

#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
enum Level {
    Debug,
    Info,
    Warning,
    Error,
    Fatal,
}

/// One line of the log. Its text is borrowed, so reading a record allocates nothing.
#[derive(Debug, PartialEq)]
struct Record<'a> {
    date: &'a str,
    time: &'a str,
    level: Level,
    request: Option<&'a str>,
    message: &'a str,
    origin: Origin<'a>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Origin<'a> {
    file: &'a str,
    line: u32,
    function: &'a str,
}

fn records(log: &str) -> impl Iterator<Item = Record<'_>> {
    // The compiler knows which groups can be absent: `request` is an `Option`, and no other field is.
    LINE.groups_iter(log).map(|found| Record {
        date: found.date,
        time: found.time,
        level: match found.level {
            "D" => Level::Debug,
            "I" => Level::Info,
            "W" => Level::Warning,
            "E" => Level::Error,
            _ => Level::Fatal,
        },
        request: found.request,
        message: found.message,
        origin: Origin {
            file: found.file,
            line: found.line.parse().expect("nine digits fit"),
            function: found.function,
        },
    })
}

fn main() -> ExitCode {
    let Some(path) = std::env::args().nth(1) else {
        eprintln!("usage: log_records LOG");
        return ExitCode::from(2);
    };
    let read = if path == "-" { std::io::read_to_string(std::io::stdin()) } else { std::fs::read_to_string(&path) };
    let log: String = match read {
        Ok(log) => log,
        Err(error) => {
            eprintln!("cannot read {path}: {error}");
            return ExitCode::from(2);
        }
    };

    let mut errors: BTreeMap<Origin<'_>, Vec<Record<'_>>> = BTreeMap::new();
    let mut count: usize = 0;
    for record in records(&log) {
        count += 1;
        if record.level >= Level::Error {
            errors.entry(record.origin).or_default().push(record);
        }
    }
    println!("{count} of {} lines are records", log.lines().count());
    for (Origin { file, line, function }, records) in &errors {
        let Record { date, time, request, message, .. } = records[0];
        println!("{:>5} × {function} at {file}:{line}", records.len());
        println!("        first on {date} at {time}, in request {}: {message}", request.unwrap_or("(none)"));
    }
    ExitCode::SUCCESS
}

#[test]
fn lines_become_records_and_others_are_passed_over() {
    let log: &str = "2026/03/01 09:15:02 E3: [1:2:(3)]: (5e1f-07): Full {disk} {/src/store.cc:Store::flush():88}\r\n\
                     not a record\n\
                     2026/03/01 09:15:03 I1: [1:2:(3)]: Bye {main.cc:main():7}";
    let [first, second] = &records(log).collect::<Vec<Record<'_>>>()[..] else { panic!("two records") };
    assert_eq!((first.level, first.request, first.message), (Level::Error, Some("5e1f-07"), "Full {disk}"));
    assert_eq!(first.origin, Origin { file: "/src/store.cc", line: 88, function: "Store::flush()" });
    assert_eq!((second.time, second.request, second.message), ("09:15:03", None, "Bye"));
}
