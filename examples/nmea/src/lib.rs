//! Turns the NMEA 0183 stream of a satellite receiver into typed fixes. It is `no_std`, and uses no heap and no floating point.
//!
//! ```
//! let mut receiver = nmea::Receiver::new();
//! let mut latitudes = Vec::new();
//! for byte in b"$GPGGA,101500.5,5130.0000,N,00007.5000,W,1,09,0.8,21.5,M,47.0,M,,*7F\r\n" {
//!     receiver.receive(&[*byte], |fix| latitudes.push(fix.unwrap().latitude));
//! }
//! assert_eq!(latitudes, [nmea::Angle(515_000_000)]);
//! ```

#![no_std]

mod sentence;

use regauto::{Feeder, LexError};

pub use self::sentence::{Angle, Date, Fix, Time};

/// The most bytes in a sentence. The standard allows 82, and precise receivers send more digits than that leaves room for.
const LONGEST: usize = 120;

regauto::regauto! {
    /// A receiver may be switched on in mid-sentence, and some send binary messages between sentences.
    #[bytes]
    lexer Frame<'s> {
        skip r"[^$]+";
        Sentence { body: &'s [u8], #[parse(with = hexadecimal)] checksum: u8 } =
            r"\$(?<body>[ -~&&[^$*]]*)\*(?<checksum>[0-9A-Fa-f]{2})";
        Broken = r"\$[ -~&&[^$*]]*";
    }
}

fn hexadecimal(digits: &[u8]) -> u8 {
    digits.iter().fold(0, |sum: u8, digit: &u8| 16 * sum + (digit & 0xF) + 9 * (digit >> 6))
}

/// Why a sentence was thrown away.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    /// It ends before its checksum.
    Broken,
    /// It does not fit in the buffer.
    TooLong,
    /// Its bytes do not give its checksum.
    Checksum,
    /// It is of a kind that reports a fix, and a field is not as it should be.
    Field,
}

/// The state of one serial line.
#[derive(Debug, Default)]
pub struct Receiver(Feeder<Frame<'static>, LONGEST>);

impl Receiver {
    /// Before any input. It can stand in a `static`.
    pub const fn new() -> Receiver {
        Receiver(Frame::feeder())
    }

    /// Takes `bytes`, and reports each fix or fault as soon as the last byte of its sentence is among them. Sentences of other
    /// kinds than GGA and RMC are passed over, as are those that say that there is no fix.
    pub fn receive(&mut self, mut bytes: &[u8], mut report: impl FnMut(Result<Fix, Fault>)) {
        while !bytes.is_empty() {
            bytes = &bytes[self.0.feed(bytes)..];
            self.drain(&mut report);
        }
    }

    /// Says that the line has closed, and reports a sentence that was cut off. The next byte begins a new stream.
    pub fn finish(&mut self, mut report: impl FnMut(Result<Fix, Fault>)) {
        self.0.finish();
        self.drain(&mut report);
    }

    fn drain(&mut self, report: &mut dyn FnMut(Result<Fix, Fault>)) {
        while let Some(frame) = self.0.next() {
            let fix: Result<Option<Fix>, Fault> = match frame {
                Ok(Frame::Sentence { body, checksum }) if body.iter().fold(checksum, |sum, byte| sum ^ byte) == 0 => {
                    sentence::fix(body)
                }
                Ok(Frame::Sentence { .. }) => Err(Fault::Checksum),
                Err(LexError::TooLong) => Err(Fault::TooLong),
                Ok(Frame::Broken) | Err(_) => Err(Fault::Broken),
            };
            if let Some(fix) = fix.transpose() {
                report(fix);
            }
        }
    }
}
