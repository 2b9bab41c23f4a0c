//! The library and the program on a stream with every kind of fault.

use std::io::Write;
use std::process::{Command, Stdio};

use nmea::{Angle, Date, Fault, Fix, Receiver, Time};

fn sentence(body: &str) -> String {
    format!("${body}*{:02X}\r\n", body.bytes().fold(0, |sum, byte| sum ^ byte))
}

const GGA: &str = "GNGGA,235960.00,3351.5400,S,15112.7500,E,2,12,0.7,-3.25,M,22.1,M,,";
const RMC: &str = "GPRMC,081836,A,5130.000001,N,00007.5,W,12.5,360.0,130926,,,A";

fn stream() -> Vec<u8> {
    let sentences = [
        "7,W*11\r\n".to_owned(),
        sentence(GGA),
        sentence("GPGSV,3,1,11,03,03,111,00"),
        sentence("GPGGA,,,,,,0,00,,,M,,M,,"),
        sentence("GPRMC,081836,V,,,,,,,130926,,,N"),
        sentence(GGA).replace("3351", "3352"),
        "$GPGGA,0818".to_owned(),
        sentence(&GGA.replace("3351", "9351")),
        sentence(&GGA.replace(",S,", ",W,")),
        sentence(&GGA.replace("-3.25", "9999999999")),
        sentence(&"PUBX,".repeat(40)),
        "\u{B5}b\u{1}\u{7}".repeat(100),
        sentence(RMC),
        "$GP".to_owned(),
    ];
    sentences.concat().into_bytes()
}

#[test]
fn the_same_reports_in_chunks_of_any_size() {
    let gga = Fix {
        time: Time { hour: 23, minute: 59, second: 60 },
        date: None,
        latitude: Angle(-338_590_000),
        longitude: Angle(1_512_125_000),
        satellites: Some(12),
        altitude: Some(-3_250),
        speed: None,
    };
    let rmc = Fix {
        time: Time { hour: 8, minute: 18, second: 36 },
        date: Some(Date { year: 26, month: 9, day: 13 }),
        latitude: Angle(515_000_000),
        longitude: Angle(-1_250_000),
        satellites: None,
        altitude: None,
        speed: Some(12_500),
    };
    let faults = [Fault::Checksum, Fault::Broken, Fault::Field, Fault::Field, Fault::Field, Fault::TooLong];
    let expected = [&[Ok(gga)][..], &faults.map(Err), &[Ok(rmc), Err(Fault::Broken)]].concat();
    let mut receiver = Receiver::new();
    for size in 1..300 {
        let mut reports = Vec::new();
        stream().chunks(size).for_each(|chunk| receiver.receive(chunk, |report| reports.push(report)));
        receiver.finish(|report| reports.push(report));
        assert_eq!(reports, expected, "in chunks of {size}");
    }
}

#[test]
fn the_program_prints_fixes_and_names_faults() {
    let mut command = Command::new(env!("CARGO_BIN_EXE_fixes"));
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    child.stdin.take().unwrap().write_all(&stream()).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!(
        String::from_utf8(output.stdout).unwrap(),
        "23:59:60 -33.8590000 151.2125000, -3.25 m, 12 satellites\n08:18:36 51.5000000 -0.1250000, date 26-09-13, 12.5 kn\n"
    );
    assert_eq!(String::from_utf8(output.stderr).unwrap().matches("dropped a sentence").count(), 7);
}
