//! Text into typed values, with every field converted: beside `regex` and `parse()` on each group, `parse-display`, `sscanf`
//! and code written by hand. `parse-display` cannot borrow, so its texts are `String`s. Neither it nor `sscanf` can search, so
//! they get the points already cut out.

use std::hint::black_box;
use std::num::ParseIntError;

use regauto::Parse;
use regex::{Captures, Regex};

use crate::corpus::Corpus;
use crate::generated::Dice;
use crate::measure::{BY_HAND, Bench, Contender, Outcome, Row};

const FAMILY: &str = "parse";

/// Two numbers that depend on every field of a value.
type Digest = (usize, usize);

/// A contender that reads each of the `lines`.
fn each<'a>(
    name: &'static str,
    lines: &'a [&'a str],
    mut read: impl FnMut(&'a str) -> Option<Digest> + 'a,
) -> Contender<'a> {
    Contender::new(name, move || total(lines.iter().filter_map(|&line| read(black_box(line)))))
}

#[inline(always)]
fn total(digests: impl Iterator<Item = Digest>) -> Outcome {
    let mut outcome: Outcome = Outcome::default();
    digests.for_each(|(first, second)| outcome.add(first, second));
    outcome
}

fn regex(pattern: &str) -> Regex {
    Regex::new(pattern).expect("the pattern is valid")
}

/// An enum whose variants are their names, for each of the derives. By hand it is a `match`.
macro_rules! names {
    ($name:ident: $($variant:ident)*) => {
        #[derive(Clone, Copy, Parse)]
        enum $name { $($variant),* }

        impl $name {
            fn by_hand(text: &str) -> Option<$name> {
                match text { $(stringify!($variant) => Some($name::$variant),)* _ => None }
            }
        }

        #[derive(Clone, Copy, parse_display::FromStr, sscanf::FromScanf)]
        #[sscanf(autogen)]
        enum Theirs { $($variant),* }
    };
}

mod characters {
    use super::*;

    names!(Category: Lu Ll Lt Lm Lo Mn Mc Me Nd Nl No Pc Pd Ps Pe Pi Pf Po Sm Sc Sk So Zs Zl Zp Cc Cf Cs Co Cn);

    fn hex(text: &str) -> Result<u32, ParseIntError> {
        u32::from_str_radix(text, 16)
    }

    #[derive(Parse)]
    #[parse(pattern = r"([0-9A-F]+);([^;]*);([A-Za-z]+);([0-9]+);(.*)")]
    struct Ours<'h>(#[parse(with = hex)] u32, &'h str, Category, u8, &'h str);

    struct Hex(u32);

    impl std::str::FromStr for Hex {
        type Err = ParseIntError;

        fn from_str(text: &str) -> Result<Hex, ParseIntError> {
            hex(text).map(Hex)
        }
    }

    #[derive(parse_display::FromStr)]
    #[from_str(regex = r"(?<0>[0-9A-F]+);(?<1>[^;]*);(?<2>[A-Za-z]+);(?<3>[0-9]+);(?<4>.*)")]
    struct Displayed(Hex, String, Theirs, u8, String);

    #[derive(sscanf::FromScanf)]
    #[sscanf(format = "{0:x};{1:/[^;]*/};{2};{3};{4:/.*/}")]
    struct Scanned<'h>(u32, &'h str, Theirs, u8, &'h str);

    fn digest(code: u32, name: &str, category: usize, class: u8, rest: &str) -> Digest {
        (code as usize + name.len(), category + usize::from(class) + rest.len())
    }

    fn of_texts([code, name, category, class, rest]: [&str; 5]) -> Option<Digest> {
        Some(digest(hex(code).ok()?, name, Category::by_hand(category)? as usize, class.parse().ok()?, rest))
    }

    pub fn contenders<'a>(lines: &'a [&'a str]) -> [Contender<'a>; 5] {
        let (peer, mut scanner) = (regex(r"^([0-9A-F]+);([^;]*);([A-Za-z]+);([0-9]+);(.*)$"), sscanf::Parser::new());
        [
            each("regauto", lines, |line| {
                Ours::parse(line).ok().map(|Ours(a, b, c, d, e)| digest(a, b, c as usize, d, e))
            }),
            each("regex", lines, move |line| of_texts(peer.captures(line)?.extract().1)),
            each("parse-display", lines, |line| {
                line.parse().ok().map(|Displayed(a, b, c, d, e)| digest(a.0, &b, c as usize, d, &e))
            }),
            each("sscanf", lines, move |line| {
                scanner.parse(line).map(|Scanned(a, b, c, d, e)| digest(a, b, c as usize, d, e))
            }),
            each(BY_HAND, lines, |line| {
                let mut fields = line.splitn(5, ';');
                of_texts([fields.next()?, fields.next()?, fields.next()?, fields.next()?, fields.next()?])
            }),
        ]
    }
}

mod log {
    use super::*;

    names!(Level: D I W E F);

    #[derive(Parse)]
    #[parse(pattern = r"([0-9]+)/([0-9]+)/([0-9]+) ([0-9]+):([0-9]+):([0-9]+) ([A-Z])[1-4]: (.*)")]
    struct Ours<'h>(u16, u8, u8, u8, u8, u8, Level, &'h str);

    #[derive(parse_display::FromStr)]
    #[from_str(
        regex = r"(?<0>[0-9]+)/(?<1>[0-9]+)/(?<2>[0-9]+) (?<3>[0-9]+):(?<4>[0-9]+):(?<5>[0-9]+) (?<6>[A-Z])[1-4]: (?<7>.*)"
    )]
    struct Displayed(u16, u8, u8, u8, u8, u8, Theirs, String);

    #[derive(sscanf::FromScanf)]
    #[sscanf(format = "{0}/{1}/{2} {3}:{4}:{5} {6}{7:/[1-4]/}: {8:/.*/}")]
    struct Scanned<'h>(u16, u8, u8, u8, u8, u8, Theirs, #[expect(dead_code)] &'h str, &'h str);

    fn digest(year: u16, others: [u8; 5], level: usize, message: &str) -> Digest {
        (others.iter().fold(year.into(), |sum: usize, &part| sum * 61 + usize::from(part)), level + message.len())
    }

    fn of_texts([year, month, day, hour, minute, second, level, message]: [&str; 8]) -> Option<Digest> {
        let small = |text: &str| text.parse::<u8>().ok();
        let others: [u8; 5] = [small(month)?, small(day)?, small(hour)?, small(minute)?, small(second)?];
        Some(digest(year.parse().ok()?, others, Level::by_hand(level)? as usize, message))
    }

    fn by_hand(line: &str) -> Option<Digest> {
        let mut words = line.splitn(4, ' ');
        let (mut date, mut time) = (words.next()?.splitn(3, '/'), words.next()?.splitn(3, ':'));
        let level: &str = words.next()?.strip_suffix(':')?.strip_suffix(['1', '2', '3', '4'])?;
        of_texts([
            date.next()?,
            date.next()?,
            date.next()?,
            time.next()?,
            time.next()?,
            time.next()?,
            level,
            words.next()?,
        ])
    }

    pub fn contenders<'a>(lines: &'a [&'a str]) -> [Contender<'a>; 5] {
        let peer: Regex = regex(r"^([0-9]+)/([0-9]+)/([0-9]+) ([0-9]+):([0-9]+):([0-9]+) ([A-Z])[1-4]: (.*)$");
        let mut scanner = sscanf::Parser::new();
        [
            each("regauto", lines, |line| {
                Ours::parse(line).ok().map(|Ours(a, b, c, d, e, f, g, h)| digest(a, [b, c, d, e, f], g as usize, h))
            }),
            each("regex", lines, move |line| of_texts(peer.captures(line)?.extract().1)),
            each("parse-display", lines, |line| {
                line.parse().ok().map(|Displayed(a, b, c, d, e, f, g, h)| digest(a, [b, c, d, e, f], g as usize, &h))
            }),
            each("sscanf", lines, move |line| {
                scanner.parse(line).map(|Scanned(a, b, c, d, e, f, g, _, h)| digest(a, [b, c, d, e, f], g as usize, h))
            }),
            each(BY_HAND, lines, by_hand),
        ]
    }
}

mod points {
    use super::*;

    #[derive(Parse)]
    #[parse(format = "[{},{}]")]
    struct Ours(f64, f64);

    #[derive(parse_display::FromStr, sscanf::FromScanf)]
    #[display("[{0},{1}]")]
    #[sscanf(format = "[{0},{1}]")]
    struct Theirs(f64, f64);

    fn digest(x: f64, y: f64) -> Digest {
        (x.to_bits() as usize, y.to_bits() as usize)
    }

    fn of_texts([x, y]: [&str; 2]) -> Option<Digest> {
        Some(digest(x.parse().ok()?, y.parse().ok()?))
    }

    pub fn cut_out(text: &str) -> Vec<&str> {
        regex(r"\[[0-9.-]+,[0-9.-]+\]").find_iter(text).map(|found| found.as_str()).collect()
    }

    pub fn contenders<'a>(text: &'a str, points: &'a [&'a str]) -> [Contender<'a>; 5] {
        let (peer, mut scanner) = (regex(r"\[([0-9.eE+-]+),([0-9.eE+-]+)\]"), sscanf::Parser::new());
        let by_hand = |rest: &str| rest.split_once(']')?.0.split_once(',').and_then(|pair| of_texts(pair.into()));
        [
            Contender::new("regauto", move || {
                total(Ours::find_iter(black_box(text)).flatten().map(|Ours(x, y)| digest(x, y)))
            }),
            Contender::new("regex", move || {
                total(peer.captures_iter(black_box(text)).filter_map(|groups| of_texts(groups.extract().1)))
            }),
            each("parse-display", points, |point| point.parse().ok().map(|Theirs(x, y)| digest(x, y))),
            each("sscanf", points, move |point| scanner.parse(point).map(|Theirs(x, y)| digest(x, y))),
            Contender::new(BY_HAND, move || total(black_box(text).split('[').filter_map(by_hand))),
        ]
    }
}

mod commands {
    use super::*;

    #[derive(Parse)]
    enum Command<'h> {
        #[parse(format = "move {} {}")]
        Move(i32, i32),
        #[parse(format = "turn {}")]
        Turn(i16),
        #[parse(format = "set {}={}")]
        Set(&'h str, u32),
        #[parse(format = "say {}")]
        Say(&'h str),
        #[parse(format = "wait {}s")]
        Wait(f32),
        #[parse(format = "light {}")]
        Light(bool),
        #[parse(pattern = r"sum(?: ([0-9]+))*")]
        Sum(Vec<u32>),
        #[parse(format = "stop")]
        Stop,
    }

    /// The peers keep only the last turn of a group, so they split the list themselves.
    struct List(Vec<u32>);

    impl std::str::FromStr for List {
        type Err = ParseIntError;

        fn from_str(text: &str) -> Result<List, ParseIntError> {
            text.split(' ').map(str::parse).collect::<Result<Vec<u32>, ParseIntError>>().map(List)
        }
    }

    #[derive(parse_display::FromStr)]
    enum Displayed {
        #[display("move {0} {1}")]
        Move(i32, i32),
        #[display("turn {0}")]
        Turn(i16),
        #[display("set {0}={1}")]
        Set(String, u32),
        #[display("say {0}")]
        Say(String),
        #[display("wait {0}s")]
        Wait(f32),
        #[display("light {0}")]
        Light(bool),
        #[display("sum {0}")]
        Sum(List),
        #[display("stop")]
        Stop,
    }

    #[derive(sscanf::FromScanf)]
    enum Scanned<'h> {
        #[sscanf("move {} {}")]
        Move(i32, i32),
        #[sscanf("turn {}")]
        Turn(i16),
        #[sscanf("set {}={}")]
        Set(&'h str, u32),
        #[sscanf("say {}")]
        Say(&'h str),
        #[sscanf("wait {}s")]
        Wait(f32),
        #[sscanf("light {}")]
        Light(bool),
        #[sscanf("sum {}")]
        Sum(#[sscanf(filter_map = |text: &str| text.parse().ok())] List),
        #[sscanf("stop")]
        Stop,
    }

    macro_rules! digest {
        ($kind:ident, $value:expr $(, $inside:tt)?) => {
            match $value {
                $kind::Move(x, y) => (x as usize, y as usize),
                $kind::Turn(angle) => (1, angle as usize),
                $kind::Set(name, value) => (name.len(), value as usize),
                $kind::Say(text) => (3, text.len()),
                $kind::Wait(seconds) => (4, seconds.to_bits() as usize),
                $kind::Light(is_on) => (5, usize::from(is_on)),
                $kind::Sum(list) => (6, black_box(list$(.$inside)?).iter().sum::<u32>() as usize),
                $kind::Stop => (7, 0),
            }
        };
    }

    pub fn lines() -> String {
        let mut dice: Dice = Dice(27);
        let line = |_| match dice.below(8) {
            0 => format!("move {} -{}\n", dice.below(2_000), dice.below(300)),
            1 => format!("turn {}\n", dice.below(360)),
            2 => format!("set {}={}\n", dice.pick("speed width retry_limit x", ' '), dice.below(100_000)),
            3 => format!("say {}\n", dice.pick("hello|all is well|mind the gap, please", '|')),
            4 => format!("wait {}.{}s\n", dice.below(60), dice.below(10)),
            5 => format!("light {}\n", dice.below(2) == 0),
            6 => format!("sum{}\n", (0..=dice.below(8)).map(|_| format!(" {}", dice.below(5_000))).collect::<String>()),
            _ => "stop\n".to_owned(),
        };
        (0..20_000).map(line).collect()
    }

    fn by_hand(line: &str) -> Option<Command<'_>> {
        let Some((word, rest)) = line.split_once(' ') else { return (line == "stop").then_some(Command::Stop) };
        Some(match word {
            "move" => rest.split_once(' ').and_then(|(x, y)| Some(Command::Move(x.parse().ok()?, y.parse().ok()?)))?,
            "turn" => Command::Turn(rest.parse().ok()?),
            "set" => rest.split_once('=').and_then(|(name, value)| Some(Command::Set(name, value.parse().ok()?)))?,
            "say" => Command::Say(rest),
            "wait" => Command::Wait(rest.strip_suffix('s')?.parse().ok()?),
            "light" => Command::Light(rest.parse().ok()?),
            "sum" => Command::Sum(rest.parse::<List>().ok()?.0),
            _ => return None,
        })
    }

    /// A regex for each variant, tried in turn.
    fn by_regex<'h>(peers: &[Regex; 8], line: &'h str) -> Option<Command<'h>> {
        let (number, groups): (usize, Captures<'h>) = peers
            .iter()
            .enumerate()
            .find(|(_, peer)| peer.is_match(line))
            .and_then(|(number, peer)| Some((number, peer.captures(line)?)))?;
        let text = |group: usize| groups.get(group).map_or("", |found| found.as_str());
        Some(match number {
            0 => Command::Move(text(1).parse().ok()?, text(2).parse().ok()?),
            1 => Command::Turn(text(1).parse().ok()?),
            2 => Command::Set(text(1), text(2).parse().ok()?),
            3 => Command::Say(text(1)),
            4 => Command::Wait(text(1).parse().ok()?),
            5 => Command::Light(text(1).parse().ok()?),
            6 => Command::Sum(text(1).parse::<List>().ok()?.0),
            _ => Command::Stop,
        })
    }

    pub fn contenders<'a>(lines: &'a [&'a str]) -> [Contender<'a>; 5] {
        let patterns: [&str; 8] = [
            "move (-?[0-9]+) (-?[0-9]+)",
            "turn (-?[0-9]+)",
            "set ([^=]*)=([0-9]+)",
            "say (.*)",
            "wait ([0-9.]+)s",
            "light (true|false)",
            "sum ([0-9 ]+)",
            "stop",
        ];
        let (peers, mut scanner) = (patterns.map(|pattern| regex(&format!("^{pattern}$"))), sscanf::Parser::new());
        [
            each("regauto", lines, |line| Some(digest!(Command, Command::parse(line).ok()?))),
            each("regex", lines, move |line| Some(digest!(Command, by_regex(&peers, line)?))),
            each("parse-display", lines, |line| Some(digest!(Displayed, line.parse().ok()?, 0))),
            each("sscanf", lines, move |line| Some(digest!(Scanned, scanner.parse(line)?, 0))),
            each(BY_HAND, lines, |line| Some(digest!(Command, by_hand(line)?))),
        ]
    }
}

pub fn run(bench: &mut Bench, corpus: &Corpus) {
    fn row<'a>(name: &'static str, text: &'a str, count: usize) -> Row<'a> {
        Row { family: FAMILY, name, input: text.as_bytes(), count: Some(count) }
    }
    let [table, log, canada] =
        ["text/UnicodeData.txt", "text/service.log", "json/canada.json"].map(|path| corpus.text(path));
    let commands: String = commands::lines().repeat(corpus.copies);
    let [characters, records, lines] = [&table, &log, &commands].map(|text| text.lines().collect::<Vec<&str>>());
    let points: Vec<&str> = points::cut_out(&canada);
    bench.run(row("characters", &table, characters.len()), characters::contenders(&characters));
    bench.run(row("log", &log, records.len()), log::contenders(&records));
    bench.run(row("points", &canada, points.len()), points::contenders(&canada, &points));
    bench.run(row("commands", &commands, lines.len()), commands::contenders(&lines));
}
