//! Whole rule files: a regex for each rule, all in one alternation, and as a set.

mod cliffs;
mod peers;

use std::hint::black_box;

use regauto::RegexSet;
use regex::Regex;

use self::peers::Wanted;
use self::rules::*;
use crate::corpus::{Corpus, own_source};
use crate::measure::{Bench, Contender, Outcome, Row, groups, spans};
use crate::sweep::Sweep;

mod rules {
    #![allow(missing_docs, clippy::all, reason = "the build script writes this")]
    include!(concat!(env!("OUT_DIR"), "/programs.rs"));
}

const FAMILY: &str = "programs";

/// Counts pairs of numbers.
fn pairs(all: impl Iterator<Item = (usize, usize)>) -> Outcome {
    let mut outcome: Outcome = Outcome::default();
    all.for_each(|(one, other)| outcome.add(one, other));
    outcome
}

fn row<'a>(name: &'static str, text: &'a str) -> Row<'a> {
    Row { family: FAMILY, name, input: text.as_bytes(), count: None }
}

pub fn run(bench: &mut Bench, corpus: &Corpus) {
    cliffs::run(bench, corpus);
    endings(bench, &corpus.text("urls/urls.txt"));
    if !corpus.is_real() || BROWSERS.is_empty() {
        return println!("The rule files are skipped: REGAUTO_DATA must be set to build and to run them.\n");
    }
    let [agents, english]: [String; 2] = ["text/user-agents.txt", "text/english.txt"].map(|path| corpus.text(path));
    browsers(bench, &agents);
    set_on_lines(bench, ["browsers-is-match", "browsers-matches"], BROWSERS, &agents);
    set_on_lines(bench, ["crawlers-is-match", "crawlers-matches"], CRAWLERS, &agents);
    let mentioned: String = corpus.text("rules/secrets.txt") + &english;
    let source: String = own_source();
    secrets(
        bench,
        &corpus.text("json/citm_catalog.json"),
        ["secrets-each-json", "secrets-one-json", "secrets-matches-json", "secrets-set-json"],
    );
    secrets(
        bench,
        &mentioned,
        ["secrets-each-mentioned", "secrets-one-mentioned", "secrets-matches-mentioned", "secrets-set-mentioned"],
    );
    alternation(bench, "secrets-one-source", &ANY_OF_SECRETS, &source.replace(|c: char| !c.is_ascii(), "?"));
    if bench.wants(FAMILY, "secrets-one-ascii") {
        let peer: regex::bytes::Regex = regex::bytes::RegexBuilder::new(ANY_OF_ASCII_SECRETS.as_str())
            .dfa_size_limit(peers::ROOM)
            .build()
            .expect("the pattern is valid");
        let ours = Contender::new("regauto", || spans!(ANY_OF_ASCII_SECRETS.find_iter(black_box(english.as_bytes()))));
        let peer = Contender::new("regex", || spans!(peer.find_iter(black_box(english.as_bytes()))));
        bench.run(row("secrets-one-ascii", &english), [ours, peer]);
    }
    if bench.wants(FAMILY, "tokens-one") {
        let peer: Regex = peers::regex(ANY_OF_TOKENS.as_str());
        let ours = Contender::new("regauto", || groups!(ANY_OF_TOKENS.captures_iter(black_box(&source))));
        bench.run(
            row("tokens-one", &source),
            vec![ours, Contender::new("regex", || groups!(peer.captures_iter(black_box(&source))))],
        );
    }
    set_iteration(bench, "tokens-set", TOKENS, &source);
}

/// A set whose rules all end in `$`, on short inputs.
fn endings(bench: &mut Bench, urls: &str) {
    regauto::regauto! {
        set KINDS = [
            r"\.html?$", r"\.php[0-9]?$", r"\.aspx?$", r"\.jpe?g$", r"\.png$", r"\.gif$", r"\.svgz?$", r"\.css$", r"\.m?js$",
            r"\.json$", r"\.xml$", r"\.pdf$", r"\.docx?$", r"\.xlsx?$", r"\.txt$", r"\.zip$", r"\.t(?:ar\.)?gz$", r"\.mp[34]$",
            r"/[0-9]+$", r"/$",
        ];
    }
    set_on_lines(bench, ["endings-is-match", "endings-matches"], KINDS, urls);
}

/// `is_match` and `matches` of `set` on each line of `text`.
fn set_on_lines(bench: &mut Bench, [is_match, matches]: [&'static str; 2], set: RegexSet, text: &str) {
    if !bench.wants(FAMILY, is_match) && !bench.wants(FAMILY, matches) {
        return;
    }
    let (lines, peer): (Vec<&str>, regex::RegexSet) = (text.lines().collect(), peers::regex_set(set.patterns()));
    let numbered = || lines.iter().map(|&line| black_box(line)).enumerate();
    macro_rules! any {
        ($set:expr) => {
            || pairs(numbered().filter(|(_, line)| $set.is_match(line)).map(|(at, _)| (at, 0)))
        };
    }
    macro_rules! each {
        ($set:expr) => {
            || {
                let mut outcome: Outcome = Outcome::default();
                numbered().for_each(|(at, line)| $set.matches(line).iter().for_each(|rule| outcome.add(at, rule)));
                outcome
            }
        };
    }
    let contenders: [Contender<'_>; 2] = [Contender::new("regauto", any!(set)), Contender::new("RegexSet", any!(peer))];
    bench.run(row(is_match, text), contenders.into_iter().chain(peers::hyperscan(set.patterns(), &lines, Wanted::Any)));
    let contenders: [Contender<'_>; 2] =
        [Contender::new("regauto", each!(set)), Contender::new("RegexSet", each!(peer))];
    bench
        .run(row(matches, text), contenders.into_iter().chain(peers::hyperscan(set.patterns(), &lines, Wanted::Rules)));
}

fn browsers(bench: &mut Bench, agents: &str) {
    let lines: Vec<&str> = agents.lines().collect();
    let lines = || lines.iter().map(|&line| black_box(line));
    let each = || BROWSERS.patterns().iter().map(|pattern| peers::regex(pattern)).collect::<Vec<Regex>>();
    macro_rules! sweep {
        ($name:literal, |$regex:ident| $pass:expr) => {
            if bench.wants(FAMILY, $name) {
                let mut sweep: Sweep = Sweep::default();
                for (line, (ours, peer)) in (1..).zip(EACH_OF_BROWSERS.iter().zip(&each())) {
                    let $regex: &regauto::Regex = ours;
                    let ours = Contender::new("regauto", || $pass);
                    let $regex: &Regex = peer;
                    sweep.add(format!("line {line}"), bench.samples, [ours, Contender::new("regex", || $pass)]);
                }
                bench.appendix += &sweep.report($name, bench.worst);
            }
        };
    }
    sweep!("browsers-each-is-match", |regex| pairs(
        (0..).zip(lines()).filter(|(_, line)| regex.is_match(line)).map(|(at, _)| (at, 0))
    ));
    sweep!("browsers-each-find", |regex| spans!(lines().filter_map(|line| regex.find(line))));
    sweep!("browsers-each-captures", |regex| groups!(lines().filter_map(|line| regex.captures(line))));
    if bench.wants(FAMILY, "browsers-set") {
        let (each, set): (Vec<Regex>, regex::RegexSet) = (each(), peers::regex_set(BROWSERS.patterns()));
        let contenders: Vec<Contender<'_>> = vec![
            Contender::new("regauto", || groups!(lines().filter_map(|line| Some(BROWSERS.first_match(line)?.1)))),
            Contender::new("loop over regex", || {
                groups!(lines().filter_map(|line| each.iter().find_map(|rule| rule.captures(line))))
            }),
            Contender::new("RegexSet", || {
                groups!(lines().filter_map(|line| each[set.matches(line).iter().next()?].captures(line)))
            }),
        ];
        bench.run(row("browsers-set", agents), contenders);
    }
}

fn secrets(bench: &mut Bench, text: &str, [each, one, matches, set]: [&'static str; 4]) {
    if bench.wants(FAMILY, each) {
        let mut sweep: Sweep = Sweep::default();
        for (line, ours) in (1..).zip(EACH_OF_SECRETS) {
            let peer: Regex = peers::regex(ours.as_str());
            let ours = Contender::new("regauto", || groups!(ours.captures_iter(black_box(text))));
            sweep.add(
                format!("line {line}"),
                bench.samples,
                [ours, Contender::new("regex", || groups!(peer.captures_iter(black_box(text))))],
            );
        }
        bench.appendix += &sweep.report(each, bench.worst);
    }
    alternation(bench, one, &ANY_OF_SECRETS, text);
    if bench.wants(FAMILY, matches) {
        let rules: Vec<Regex> = SECRETS.patterns().iter().map(|pattern| peers::regex(pattern)).collect();
        let mut contenders: Vec<Contender<'_>> = vec![
            Contender::new("regauto", || pairs(SECRETS.matches(black_box(text)).iter().map(|rule| (rule, 0)))),
            Contender::new("loop over regex", || {
                pairs((0..rules.len()).filter(|&rule| rules[rule].is_match(black_box(text))).map(|rule| (rule, 0)))
            }),
        ];
        contenders.extend(peers::which_match(SECRETS.patterns(), text));
        bench.run(row(matches, text), contenders);
    }
    set_iteration(bench, set, SECRETS, text);
}

fn alternation(bench: &mut Bench, name: &'static str, ours: &regauto::Regex, text: &str) {
    beside_regex(bench, row(name, text), ours, peers::regex, &[text]);
}

/// `find_iter` in each of `texts`.
fn beside_regex(bench: &mut Bench, row: Row<'_>, ours: &regauto::Regex, theirs: fn(&str) -> Regex, texts: &[&str]) {
    if bench.wants(row.family, row.name) {
        let peer: Regex = theirs(ours.as_str());
        macro_rules! pass {
            ($regex:expr) => {
                || {
                    texts
                        .iter()
                        .map(|text| spans!($regex.find_iter(black_box(text))))
                        .fold(Outcome::default(), Outcome::then)
                }
            };
        }
        bench.run(row, vec![Contender::new("regauto", pass!(ours)), Contender::new("regex", pass!(peer))]);
    }
}

fn set_iteration(bench: &mut Bench, name: &'static str, set: RegexSet, text: &str) {
    if bench.wants(FAMILY, name) {
        let ours = Contender::new("regauto", || {
            pairs(set.find_iter(black_box(text)).map(|(rule, found)| (found.start() ^ rule << 40, found.end())))
        });
        bench.run(row(name, text), [ours].into_iter().chain(peers::iterations(set.patterns(), text)));
    }
}
