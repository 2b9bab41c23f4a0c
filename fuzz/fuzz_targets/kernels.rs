//! The kernels of any item agree with its plain table walk, and a regex or a set with the `regex` crate.
//!
//! The first line is the item. The rest is its input, which is also tried repeated, to reach the
//! code for long input.

#![no_main]

use regauto::__private::engine::transducer::{Engine, Leg};
use regauto::__private::engine::{check, lexer};
use regauto_core::Alphabet;
use regauto_core::unstable::compile::translator::TranslatorItem;
use regauto_core::unstable::compile::{Compiled, Plan};
use regauto_tables::language::Diagnosis;
use regauto_tables::lexer::Lexer;
use regauto_tables::transducer::Transducer;
use regauto_tests::{Finder, at_each_level, checked, load, program, set_of, validator_of};

/// Panics if the kernels disagree on an input.
type Check = Box<dyn Fn(&[u8])>;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some(line_end) = bytes.iter().position(|&byte| byte == b'\n') else { return };
    let Ok(source) = std::str::from_utf8(&bytes[..line_end]) else { return };
    // The fuzzer must not choose files to read, and large counts only make it slow.
    if source.contains("file") || source.as_bytes().windows(3).any(|run| run.iter().all(u8::is_ascii_digit)) {
        return;
    }
    let Some(item) = program(source).into_items().ok().and_then(|mut items| items.pop()) else { return };
    let input: &[u8] = &bytes[line_end + 1..];
    let check: Check = checker(&item);
    if matches!(item.plan, Plan::Language(_))
        || item.item.attributes.options.alphabet == Alphabet::Bytes
        || std::str::from_utf8(input).is_ok()
    {
        at_each_level(|_| {
            [input.to_vec(), input.repeat(300 / (input.len() + 1) + 1)].iter().for_each(|input| check(input))
        });
    }
});

fn checker(compiled: &Compiled) -> Check {
    match &compiled.plan {
        Plan::Language(plan) => {
            let (kernels, plain) = (validator_of(&plan.recognizer).unwrap(), load(&plan.diagnosis, Diagnosis::read));
            Box::new(move |input| assert_eq!(kernels.accepts(input, false), check(plain, input).is_ok()))
        }
        Plan::Regex(item) => {
            let searcher: Finder = Finder::with_recognizer(&item.search.image, &item.recognizer);
            let (Ok(over_bytes), over_text) =
                (regex::bytes::Regex::new(&item.pattern), regex::Regex::new(&item.pattern).ok())
            else {
                return Box::new(|_| {});
            };
            let over_text: Option<regex::Regex> =
                over_text.filter(|_| compiled.item.attributes.options.alphabet != Alphabet::Bytes);
            Box::new(move |input| {
                let expected: Vec<(usize, usize)> = match &over_text {
                    Some(regex) => regex
                        .find_iter(std::str::from_utf8(input).unwrap())
                        .map(|found| (found.start(), found.end()))
                        .collect(),
                    None => over_bytes.find_iter(input).map(|found| (found.start(), found.end())).collect(),
                };
                assert_eq!(searcher.is_match(input), !expected.is_empty());
                assert_eq!(searcher.spans(input).collect::<Vec<(usize, usize)>>(), expected);
            })
        }
        Plan::Set(plan) if compiled.item.attributes.options.alphabet != Alphabet::Bytes => {
            let ours: regauto::RegexSet = set_of(plan);
            let alternation: Vec<String> = ours.patterns().iter().map(|rule| format!("(?:{rule})")).collect();
            let (Ok(set), joined) =
                (regex::RegexSet::new(ours.patterns()), regex::Regex::new(&alternation.join("|")).ok())
            else {
                return Box::new(|_| {});
            };
            Box::new(move |input| {
                let text: &str = std::str::from_utf8(input).unwrap();
                assert!(ours.matches(text).iter().eq(set.matches(text)));
                // Rules that share a group's name have no alternation.
                if let Some(joined) = joined.as_ref().filter(|_| !ours.is_empty()) {
                    let expected = joined.find_iter(text).map(|found| found.range());
                    assert!(ours.find_iter(text).map(|(_, found)| found.range()).eq(expected));
                }
            })
        }
        Plan::Translator(TranslatorItem { plan: item, calls }) if calls.is_empty() => {
            let engine: Engine = Engine::new(checked(&item.tables, Transducer::read), None);
            Box::new(move |input| {
                let mut columns: Vec<usize> = vec![0; input.len()];
                let mut plain: Option<Vec<u8>> =
                    engine.tables.walk(input, &mut columns, &mut []).map(|length| vec![0; length]);
                plain.iter_mut().for_each(|output| _ = engine.tables.walk(input, &mut columns, output));
                let mut output: Vec<u8> = Vec::new();
                let mut sink = |piece: &[u8]| {
                    output.extend_from_slice(piece);
                    Some(piece.len())
                };
                let accepted: bool = engine.run(input, &Leg::WHOLE, &mut sink).is_ok();
                assert_eq!(accepted.then_some(output), plain);
            })
        }
        Plan::Lexer(item) if item.plan.memo_states <= 128 => {
            let tables = load(&item.plan.image, Lexer::read);
            Box::new(move |input| {
                let (mut memory, mut start): (lexer::Memory<4>, usize) =
                    (<lexer::Memory<4> as lexer::Recall>::BLANK, 0);
                while start < input.len() {
                    let slow: (usize, usize) = lexer::Recall::longest(&mut memory, tables, input, start, 0, false);
                    let mut scan: lexer::Scan<'_> = lexer::Scan::of(tables, input, start);
                    let rule: usize = scan.walk(0);
                    assert!(slow.1 > start && (rule == lexer::DEFER || (rule, scan.span().end) == slow));
                    start = slow.1;
                }
            })
        }
        _ => Box::new(|_| {}),
    }
}
