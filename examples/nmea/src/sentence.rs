//! The fields of the sentences that report a fix.

use regauto::Parse;

use crate::Fault;

/// Where the receiver was, and when. A GGA sentence and an RMC sentence each know some of the rest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fix {
    /// The time in UTC.
    pub time: Time,
    /// From RMC.
    pub date: Option<Date>,
    /// North is positive.
    pub latitude: Angle,
    /// East is positive.
    pub longitude: Angle,
    /// How many satellites were used, from GGA.
    pub satellites: Option<u8>,
    /// Millimetres above sea level, from GGA.
    pub altitude: Option<i32>,
    /// Thousandths of a knot over the ground, from RMC.
    pub speed: Option<i32>,
}

/// A time of day, to the second.
#[derive(Parse, Clone, Copy, Debug, PartialEq, Eq)]
#[parse(bytes, pattern = r"(?<hour>[01][0-9]|2[0-3])(?<minute>[0-5][0-9])(?<second>[0-5][0-9]|60)(?:\.[0-9]+)?")]
#[allow(missing_docs, reason = "the names say all")]
pub struct Time {
    pub hour: u8,
    pub minute: u8,
    pub second: u8,
}

/// A day, with the last two digits of its year.
#[derive(Parse, Clone, Copy, Debug, PartialEq, Eq)]
#[parse(bytes, pattern = r"(?<day>0[1-9]|[12][0-9]|3[01])(?<month>0[1-9]|1[0-2])(?<year>[0-9]{2})")]
#[allow(missing_docs, reason = "the names say all")]
pub struct Date {
    pub year: u8,
    pub month: u8,
    pub day: u8,
}

/// Ten-millionths of a degree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Angle(pub i32);

/// A latitude or a longitude as it is sent.
#[derive(Parse)]
#[parse(bytes, pattern = r"(?<degrees>[0-9]{2,3})(?<minutes>[0-5][0-9](?:\.[0-9]+)?),(?<side>[NSEW])")]
struct Coordinate<'h> {
    degrees: u8,
    #[parse(with = fixed_point::<7>)]
    minutes: i32,
    side: &'h [u8],
}

impl Coordinate<'_> {
    /// Its angle, if that is at most so many `degrees` to the `positive` or the `negative` side.
    fn angle(&self, degrees: i32, [positive, negative]: [u8; 2]) -> Result<Angle, Fault> {
        const DEGREE: i32 = 10_000_000;
        match (i32::from(self.degrees).saturating_mul(DEGREE).saturating_add((self.minutes + 30) / 60), self.side) {
            (size, [side]) if size <= degrees * DEGREE && *side == positive => Ok(Angle(size)),
            (size, [side]) if size <= degrees * DEGREE && *side == negative => Ok(Angle(-size)),
            _ => Err(Fault::Field),
        }
    }
}

/// What stands between `$` and `*`. The first two letters name the system of satellites.
#[derive(Parse)]
#[parse(bytes)]
enum Sentence<'h> {
    #[parse(
        pattern = r"(?x) G[A-Z]GGA , (?<time>[0-9.]+) , (?<latitude>[0-9.]+,[A-Z]) , (?<longitude>[0-9.]+,[A-Z]) , [1-9]
        , (?<satellites>[0-9]+)? , [0-9.]* , (?<altitude>-?[0-9]+(?:\.[0-9]+)?)? , .*"
    )]
    Gga {
        time: Time,
        latitude: Coordinate<'h>,
        longitude: Coordinate<'h>,
        satellites: Option<u8>,
        #[parse(with = fixed_point::<3>)]
        altitude: Option<i32>,
    },
    #[parse(
        pattern = r"(?x) G[A-Z]RMC , (?<time>[0-9.]+) , A , (?<latitude>[0-9.]+,[A-Z]) , (?<longitude>[0-9.]+,[A-Z])
        , (?<speed>[0-9]+(?:\.[0-9]+)?)? , [0-9.]* , (?<date>[0-9]+)? , .*"
    )]
    Rmc {
        time: Time,
        latitude: Coordinate<'h>,
        longitude: Coordinate<'h>,
        #[parse(with = fixed_point::<3>)]
        speed: Option<i32>,
        date: Option<Date>,
    },
}

regauto::regauto! {
    /// The sentences that claim to have a fix.
    #[bytes]
    language CLAIMS_FIX = r"G[A-Z](GGA(,[^,]*){5},[1-9]|RMC,[^,]*,A)(,.*)?";
}

/// A decimal number in units of so many `PLACES`. Further digits are dropped.
fn fixed_point<const PLACES: usize>(text: &[u8]) -> Option<i32> {
    let digits: &[u8] = text.strip_prefix(b"-").unwrap_or(text);
    let mut parts = digits.split(|&byte| byte == b'.');
    let (whole, fraction): (&[u8], &[u8]) = (parts.next()?, parts.next().unwrap_or_default());
    let mut all = whole.iter().chain(fraction.iter().chain(&[b'0'; PLACES]).take(PLACES));
    let size: i32 = all.try_fold(0, |sum: i32, digit: &u8| sum.checked_mul(10)?.checked_add((digit - b'0').into()))?;
    Some(if digits.len() < text.len() { -size } else { size })
}

/// The fix that the `body` of a sentence reports, if any.
pub(crate) fn fix(body: &[u8]) -> Result<Option<Fix>, Fault> {
    if !CLAIMS_FIX.accepts(body) {
        return Ok(None);
    }
    let at = |time: Time, latitude: Coordinate<'_>, longitude: Coordinate<'_>| {
        let (latitude, longitude): (Angle, Angle) = (latitude.angle(90, *b"NS")?, longitude.angle(180, *b"EW")?);
        Ok(Fix { time, latitude, longitude, date: None, satellites: None, altitude: None, speed: None })
    };
    Ok(Some(match Sentence::parse(body).map_err(|_| Fault::Field)? {
        Sentence::Gga { time, latitude, longitude, satellites, altitude } => {
            Fix { satellites, altitude, ..at(time, latitude, longitude)? }
        }
        Sentence::Rmc { time, latitude, longitude, speed, date } => {
            Fix { speed, date, ..at(time, latitude, longitude)? }
        }
    }))
}
