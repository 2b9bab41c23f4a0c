//! Patterns as they are published for `fancy-regex` and PCRE2, beside those engines.

use std::hint::black_box;

use regauto::{Regex, regex};

use crate::corpus::Corpus;
use crate::generated::Dice;
use crate::measure::{Bench, Contender, Outcome, Row, spans};
use crate::sweep::Sweep;

const FAMILY: &str = "syntax";
/// How many lines of each kind are generated.
const LINES: usize = 100;

static GROK: &[(usize, &Regex)] = include!(concat!(env!("OUT_DIR"), "/grok.rs"));

pub fn run(bench: &mut Bench, corpus: &Corpus) {
    let ours: &Regex = regex!(
        #[syntax = "fancy"]
        r"'(?i:[sdmt]|ll|ve|re)|[^\r\n\p{L}\p{N}]?+\p{L}++|\p{N}{1,3}+| ?[^\s\p{L}\p{N}]++[\r\n]*+|\s++$|\s*[\r\n]|\s+(?!\S)|\s"
    );
    for (name, path) in [("tokenizer-en", "text/english.txt"), ("tokenizer-ru", "text/russian.txt")] {
        if bench.wants(FAMILY, name) {
            let (text, peer) =
                (corpus.text(path), fancy_regex::Regex::new(ours.as_str()).expect("the pattern is valid"));
            let theirs =
                || spans!(peer.find_iter(black_box(&text)).map(|found| found.expect("it is within its limit")));
            let ours = Contender::new("regauto", || spans!(ours.find_iter(black_box(&text))));
            let row: Row<'_> = Row { family: FAMILY, name, input: text.as_bytes(), count: None };
            bench.run(row, [ours, Contender::new("fancy-regex", theirs)]);
        }
    }
    if corpus.is_real() && !GROK.is_empty() {
        grok(bench, "grok-service", &corpus.text("text/service.log"));
        grok(bench, "grok-apache", &generated(apache_line));
        grok(bench, "grok-syslog", &generated(syslog_line));
    }
}

/// `captures` of each rule on each line, with every group read. PCRE2 has its JIT, reuses its room for the groups, and
/// is spared its check of UTF-8.
fn grok(bench: &mut Bench, name: &'static str, text: &str) {
    if !bench.wants(FAMILY, name) {
        return;
    }
    let (lines, mut sweep): (Vec<&str>, Sweep) = (text.lines().collect(), Sweep::default());
    for (number, ours) in GROK {
        let Ok(peer) = pcre2::bytes::RegexBuilder::new().jit(true).build(ours.as_str()) else { continue };
        let (mut places, lines) = (peer.capture_locations(), || lines.iter().map(|&line| black_box(line)));
        if lines().any(|line| peer.is_match(line.as_bytes()).is_err()) {
            bench.appendix +=
                &format!("{name}: PCRE2 passes its limit on the rule in line {number}, which is left out.\n\n");
            continue;
        }
        let ours = Contender::new("regauto", || {
            let mut outcome: Outcome = Outcome::default();
            for line in lines() {
                if let Some(found) = ours.captures(line) {
                    found.iter().flatten().for_each(|group| outcome.add(group.start(), group.end()));
                }
            }
            outcome
        });
        let theirs = Contender::new("pcre2", || {
            let mut outcome: Outcome = Outcome::default();
            for line in lines() {
                if peer.captures_read(&mut places, line.as_bytes()).expect("it is within its limits").is_some() {
                    (0..places.len())
                        .filter_map(|group| places.get(group))
                        .for_each(|(start, end)| outcome.add(start, end));
                }
            }
            outcome
        });
        sweep.add(format!("line {number}"), bench.samples, [ours, theirs]);
    }
    bench.appendix += &sweep.report(name, bench.worst);
}

fn generated(line: fn(&mut Dice) -> String) -> String {
    let mut dice: Dice = Dice(5);
    (0..LINES).map(|_| line(&mut dice) + "\n").collect()
}

fn address(dice: &mut Dice) -> String {
    format!("{}.{}.{}.{}", 1 + dice.below(223), dice.below(256), dice.below(256), 1 + dice.below(254))
}

fn time(dice: &mut Dice) -> String {
    format!("{:02}:{:02}:{:02}", dice.below(24), dice.below(60), dice.below(60))
}

/// In Apache's combined format.
fn apache_line(dice: &mut Dice) -> String {
    const AGENTS: &str = "Mozilla/5.0 (X11; Linux x86_64; rv:128.0) Gecko/20100101 Firefox/128.0|curl/8.5.0|\
        Mozilla/5.0 (compatible; Googlebot/2.1; +http://www.google.com/bot.html)";
    let (client, user): (String, &str) = (address(dice), dice.pick("- - - admin", ' '));
    let date: String = format!("{:02}/{}/2024:{}", 1 + dice.below(28), dice.pick("Jan Mar Jul Oct", ' '), time(dice));
    let path: &str = dice.pick("/ /index.html /static/app.js /api/v2/items?page=3&sort=name /images/logo.png", ' ');
    let request: String = format!("{} {path} HTTP/1.1", dice.pick("GET GET GET POST", ' '));
    let answer: String = format!("{} {}", dice.pick("200 200 200 304 404 500", ' '), dice.below(90_000));
    let referrer: &str = dice.pick("- https://www.example.com/ https://example.org/search?q=logs", ' ');
    format!("{client} - {user} [{date} +0000] \"{request}\" {answer} \"{referrer}\" \"{}\"", dice.pick(AGENTS, '|'))
}

/// In the format of RFC 3164.
fn syslog_line(dice: &mut Dice) -> String {
    let (program, message): (&str, String) = match dice.below(4) {
        0 => {
            ("sshd", format!("Failed password for root from {} port {} ssh2", address(dice), 1024 + dice.below(60_000)))
        }
        1 => ("CRON", "(root) CMD (run-parts /etc/cron.hourly)".to_owned()),
        2 => ("sudo", format!("pam_unix(sudo:session): session opened for user root by (uid={})", dice.below(2_000))),
        _ => ("postfix/smtpd", format!("connect from mail.example.com[{}]", address(dice))),
    };
    let date: String = format!("{} {:2} {}", dice.pick("Jan Mar Jul Oct", ' '), 1 + dice.below(28), time(dice));
    format!("{date} {} {program}[{}]: {message}", dice.pick("web-1 db.example.com gateway", ' '), dice.below(32_768))
}
