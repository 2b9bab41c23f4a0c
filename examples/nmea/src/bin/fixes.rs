//! Prints the fixes in the NMEA stream on standard input as they arrive, as in `fixes < /dev/ttyUSB0`.

use std::io::{self, BufRead, Write};
use std::process::ExitCode;

use nmea::{Date, Fault, Fix, Receiver, Time};

fn line(fix: &Fix) -> String {
    let (Time { hour, minute, second }, [latitude, longitude]) =
        (fix.time, [fix.latitude, fix.longitude].map(|angle| f64::from(angle.0) / 1e7));
    let details: [Option<String>; 4] = [
        fix.date.map(|Date { year, month, day }| format!(", date {year:02}-{month:02}-{day:02}")),
        fix.altitude.map(|altitude| format!(", {} m", f64::from(altitude) / 1e3)),
        fix.speed.map(|speed| format!(", {} kn", f64::from(speed) / 1e3)),
        fix.satellites.map(|count| format!(", {count} satellites")),
    ];
    format!("{hour:02}:{minute:02}:{second:02} {latitude:.7} {longitude:.7}")
        + &String::from_iter(details.into_iter().flatten())
}

fn run() -> io::Result<()> {
    let (mut input, mut receiver, mut reports) =
        (io::stdin().lock(), Receiver::new(), Vec::<Result<Fix, Fault>>::new());
    loop {
        let bytes: &[u8] = input.fill_buf()?;
        let length: usize = bytes.len();
        match length {
            0 => receiver.finish(|report| reports.push(report)),
            _ => receiver.receive(bytes, |report| reports.push(report)),
        }
        for report in reports.drain(..) {
            match report {
                Ok(fix) => writeln!(io::stdout(), "{}", line(&fix))?,
                Err(fault) => eprintln!("dropped a sentence: {fault:?}"),
            }
        }
        if length == 0 {
            return Ok(());
        }
        input.consume(length);
    }
}

fn main() -> ExitCode {
    match run() {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            eprintln!("fixes: {error}");
            ExitCode::FAILURE
        }
        _ => ExitCode::SUCCESS,
    }
}
