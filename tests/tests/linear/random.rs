//! Random items, on inputs that are made of their own near-misses.

use std::io;

use regauto::__private::engine::lexer::{END, Memory, Recall};
use regauto::__private::engine::transducer::stream::Stream;
use regauto::__private::engine::transducer::{Engine, Leg};
use regauto::{Haystack, regauto};
use regauto_core::unstable::compile::Plan;
use regauto_core::unstable::compile::translator::TranslatorItem;
use regauto_core::unstable::regex::{RegexPlan, SetPlan};
use regauto_tables::language::Diagnosis;
use regauto_tables::lexer::Lexer;
use regauto_tables::transducer::Transducer;
use regauto_tests::far::{Allowed, NearMiss, alternatives, rules};
use regauto_tests::patterns::Pattern;
use regauto_tests::unsteady::{Unsteady, is_passing};
use regauto_tests::{Finder, Random, checked, load, program, regex_of, rounds, set_of};

use crate::assert_linear;

/// A name, and what is done with an input.
type Entry<'a> = (&'a str, &'a dyn Fn(&str));

/// The plan of `source`, unless it is refused, as one with a rule that can never win is.
fn plan(source: &str) -> Option<Plan> {
    Some(program(source).into_items().ok()?.pop()?.plan)
}

fn check(random: &mut Random, source: &str, patterns: &[Pattern], entries: &[Entry<'_>]) {
    for _ in 0..2 {
        let input = NearMiss::of(random, patterns);
        for (name, work) in entries {
            assert_linear(&|| format!("{name} of {source} on {input:?}"), &|length| input.text(length), work);
        }
    }
}

fn in_small_reads(text: &str) -> Unsteady<'_> {
    Unsteady::new(text.as_bytes(), 60)
}

fn drain<T>(all: impl Iterator<Item = io::Result<T>>) {
    all.for_each(|found| assert!(found.err().is_none_or(|error| is_passing(&error))));
}

fn attributes(random: &mut Random) -> &'static str {
    random.pick(&["", "", "", "#[compact]", "#[max_states = 0]", "#[compact] #[max_states = 0]"])
}

fn searching(random: &mut Random) -> Vec<Pattern> {
    let allowed = Allowed { look_around: random.pick(&[0, 1, 1, 2]), groups: true };
    alternatives(random, allowed)
}

#[test]
fn regexes() {
    fn over<H: Haystack + ToOwned + ?Sized>(random: &mut Random, source: &str, rows: &[Pattern], plan: &RegexPlan) {
        let (regex, finder) = (regex_of::<H>(plan), Finder::with_recognizer(&plan.search.image, &plan.recognizer));
        check(
            random,
            source,
            rows,
            &[
                ("is_match", &|text| _ = finder.is_match(text.as_bytes())),
                ("is_match_at", &|text| _ = regex.is_match_at(H::from_text(text), 0)),
                ("find_iter", &|text| _ = regex.find_iter(H::from_text(text)).count()),
                ("captures_iter", &|text| _ = regex.captures_iter(H::from_text(text)).count()),
                ("find_in", &|text| drain(regex.find_in(in_small_reads(text)))),
            ],
        );
    }
    let mut random = Random::new(231);
    for _ in 0..rounds(120) {
        let (rows, bytes) = (searching(&mut random), random.pick(&["", "", "#[bytes]"]));
        let pattern = Vec::from_iter(rows.iter().map(Pattern::text)).join("|");
        let source = format!("{} {bytes} regex R = {pattern:?};", attributes(&mut random));
        let Some(Plan::Regex(plan)) = plan(&source) else { panic!("{source}") };
        (if bytes.is_empty() { over::<str> } else { over::<[u8]> })(&mut random, &source, &rows, &plan);
    }
}

#[test]
fn sets() {
    fn over<H: Haystack + ToOwned + ?Sized>(random: &mut Random, source: &str, rows: &[Pattern], plan: &SetPlan) {
        let set = set_of::<H>(plan);
        let some = set.only(set.all().without(random.below(set.len())));
        check(
            random,
            source,
            rows,
            &[
                ("matches", &|text| _ = set.matches(H::from_text(text))),
                ("first_match", &|text| _ = set.first_match(H::from_text(text))),
                ("find_iter", &|text| _ = set.find_iter(H::from_text(text)).count()),
                ("captures_iter", &|text| _ = set.captures_iter(H::from_text(text)).count()),
                ("find_in", &|text| drain(set.find_in(in_small_reads(text)))),
                ("matches of some", &|text| _ = some.matches(H::from_text(text))),
                ("find_iter of some", &|text| _ = some.find_iter(H::from_text(text)).count()),
                ("captures_iter of one", &|text| _ = set.get(0).unwrap().captures_iter(H::from_text(text)).count()),
            ],
        );
    }
    let mut random = Random::new(232);
    for _ in 0..rounds(60) {
        let (rows, bytes) = (searching(&mut random), random.pick(&["", "", "#[bytes]"]));
        // In a large set, rules run on the NFA of all.
        let others = (0..random.pick(&[0, 0, 20])).map(|number| format!("Zq{number}x"));
        let rules = Vec::from_iter(rows.iter().map(Pattern::text).chain(others));
        let source = format!("{} {bytes} set S = {rules:?};", attributes(&mut random));
        let Some(Plan::Set(plan)) = plan(&source) else { panic!("{source}") };
        (if bytes.is_empty() { over::<str> } else { over::<[u8]> })(&mut random, &source, &rows, &plan);
    }
}

#[test]
fn languages() {
    let (mut random, mut tried) = (Random::new(233), 0);
    for _ in 0..rounds(60) {
        let rows = searching(&mut random);
        let source = format!("language L = pattern({:?});", Vec::from_iter(rows.iter().map(Pattern::text)).join("|"));
        let Some(Plan::Language(plan)) = plan(&source) else { continue };
        let finder = Finder::new(&plan.search.image);
        check(&mut random, &source, &rows, &[("find_iter", &|text| _ = finder.spans(text.as_bytes()).count())]);
        tried += 1;
    }
    assert!(tried > rounds(40), "only {tried} compiled");
}

#[test]
fn lexers() {
    /// Lexes `input` as it grows by a `chunk` at a time.
    fn lex(tables: &Lexer, input: &str, chunk: usize) {
        let (mut memory, mut start, mut end) = (Memory::<32>::BLANK, 0, 0_usize);
        loop {
            let (mut copy, known) = (memory, &input.as_bytes()[..end]);
            match copy.longest_or_watch(tables, known, start, 0, end < input.len()) {
                Ok((END, _)) => return,
                Err(mut watch) => {
                    memory.entry(tables, known, start, 0);
                    while {
                        end = regauto_tables::utf8::boundary_from(input.as_bytes(), end + chunk);
                        end < input.len() && watch.follow(tables, &input.as_bytes()[..end])
                    } {}
                }
                Ok((_, next)) => (memory, start) = (copy, next),
            }
        }
    }
    let (mut random, mut tried) = (Random::new(234), 0);
    for _ in 0..rounds(120) {
        let (rules, patterns) = rules(&mut random);
        let rules: String =
            rules.iter().enumerate().map(|(number, [rule, _])| format!("T{number} = {rule}; ")).collect();
        let source = format!("#[compact] lexer Token {{ {rules}}}");
        let Some(Plan::Lexer(item)) = plan(&source) else { continue };
        if item.plan.memo_states <= 32 * 32 {
            let tables = load(&item.plan.image, Lexer::read);
            let entries: [Entry<'_>; 2] =
                [("lexing", &|text| lex(tables, text, text.len())), ("chunks", &|text| lex(tables, text, 7))];
            check(&mut random, &source, &patterns, &entries);
            tried += 1;
        }
    }
    assert!(tried > rounds(40), "only {tried} compiled");
}

/// Only the macro makes a lexer that has a reader and a feeder, so here it is the inputs that are random.
#[test]
fn readers_and_feeders_of_tokens() {
    macro_rules! each {
        ($($samples:expr => { $($rules:tt)* })*) => {$({
            regauto! { lexer Token { $($rules)* } }
            let (mut random, source) = (Random::new(235), stringify!($($rules)*));
            let read = |text: &str| {
                let mut tokens = Token::reader(in_small_reads(text));
                drain(std::iter::from_fn(|| tokens.next().transpose()));
            };
            macro_rules! fed {
                ($room:literal, $chunk:literal) => {
                    &|text: &str| {
                        let (mut tokens, mut rest) = (Token::feeder::<$room>(), text.as_bytes());
                        while !rest.is_empty() {
                            rest = &rest[tokens.feed(&rest[..rest.len().min($chunk)])..];
                            while tokens.next().is_some() {}
                        }
                        tokens.finish();
                        while tokens.next().is_some() {}
                    }
                };
            }
            for _ in 0..rounds(4) {
                let entries: [Entry<'_>; 5] = [
                    ("lexer", &|text| _ = Token::lexer(text).count()),
                    ("reader", &read),
                    ("a feeder of single bytes", fed!(110_000, 1)),
                    ("a feeder of chunks", fed!(110_000, 50_000)),
                    ("a small feeder", fed!(50, 1)),
                ];
                check(&mut random, source, &[Pattern::Atom("", &$samples)], &entries);
            }
        })*};
    }
    each! {
        ["/* a a */", "\"a /a\""] => { skip r"/\*(?s:.)*?\*/"; Text = r#""[^"]*""#; Other = any; }
        ["aab a!", "abab!"] => { Pair = "ab"; Far = "a" before r"[^!]*!"; Other = any; }
        ["aaaaaab", "<aa>a"] => { Third = r"a+" before r"(aaa)*b"; Inside = "a" after r"<[^>]*"; Other = any; }
        ["1aa1", "aaaaaaaa!"] => { Sized = "1" => |lex| lex.bump(0); Long = r"(?=[^!]*!)[a1]{8,60}"; Letter = "a"; }
    }
}

#[test]
fn translators() {
    let (mut random, mut tried) = (Random::new(236), 0);
    for _ in 0..rounds(80) {
        let (rules, patterns) = rules(&mut random);
        // A closure makes it run as a lexer.
        let output = random.pick(&["upper", "\"x\"", "|_| X", "|_| X"]);
        let written = |[rule, contexts]: &[String; 2]| match random.one_in(5) {
            true => format!("insert \"i\"{contexts}; "),
            false => format!("{rule} => {output}; "),
        };
        let source = format!("translator T = rewrite {{ {} }};", String::from_iter(rules.iter().map(written)));
        let Some(Plan::Translator(TranslatorItem { plan, .. })) = plan(&source) else { continue };
        let engine = Engine::new(checked(&plan.tables, Transducer::read), Some(|_, _, _| Ok(0)));
        let diagnosis = load(&plan.diagnosis, Diagnosis::read);
        let whole = |text: &str| assert!(engine.run(text.as_bytes(), &Leg::WHOLE, &mut |all| Some(all.len())).is_ok());
        let in_chunks = |text: &str| {
            let (mut stream, mut output) = (Stream::new(diagnosis), Vec::new());
            for chunk in text.as_bytes().chunks(7).chain([&[][..]]) {
                stream.feed(&engine, chunk, chunk.is_empty(), &mut output).unwrap();
            }
        };
        check(&mut random, &source, &patterns, &[("apply", &whole), ("writer", &in_chunks)]);
        tried += 1;
    }
    assert!(tried > rounds(60), "only {tried} compiled");
}
