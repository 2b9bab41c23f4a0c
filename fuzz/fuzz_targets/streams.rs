//! A regex or a set finds the same with and without a DFA, and in a stream. So do look-around and named parts,
//! for which the `regex` crate is no oracle. A lexer's tokens in a chunk are those of the whole input.
//!
//! The first line holds the items, and the rest is their input.

#![no_main]

use std::io::ErrorKind;
use std::ops::Range;

use regauto::__private::engine::lexer::{Memory, Recall};
use regauto_core::Alphabet;
use regauto_core::unstable::compile::{Compiled, Plan};
use regauto_tables::lexer::Lexer;
use regauto_tests::unsteady::{is_passing, unsteady};
use regauto_tests::{Random, load, program, regex_of, set_of};

libfuzzer_sys::fuzz_target!(|all: &str| {
    let Some((source, text)) = all.split_once('\n') else { return };
    // The fuzzer must not choose files to read, and large counts only make it slow.
    if source.contains("file") || source.as_bytes().windows(3).any(|run| run.iter().all(u8::is_ascii_digit)) {
        return;
    }
    let last = |source: &str| program(source).into_items().ok()?.pop();
    let Some(Compiled { plan, .. }) =
        last(source).filter(|own| own.item.attributes.options.alphabet == Alphabet::Unicode)
    else {
        return;
    };
    let source_of_text = || unsteady(text.as_bytes(), &mut Random::new(text.len() as u64));
    let wide = |span: Range<usize>| span.start as u64..span.end as u64;
    match &plan {
        Plan::Regex(plan) => {
            let regex = regex_of::<str>(plan);
            let whole: Vec<Range<u64>> = regex.find_iter(text).map(|found| wide(found.range())).collect();
            // Nothing is lost at a limit that is raised each time it is reached.
            let (mut stream, mut limit, mut streamed) = (regex.find_in(source_of_text()), 0, Vec::new());
            stream.set_limit(limit);
            while let Some(found) = stream.next() {
                match found {
                    Ok((span, _)) => streamed.push(span),
                    Err(error) if error.kind() == ErrorKind::QuotaExceeded => {
                        assert!(limit < text.len());
                        limit = 2 * limit + 1;
                        stream.set_limit(limit);
                    }
                    Err(error) => assert!(is_passing(&error)),
                }
            }
            assert_eq!(streamed, whole);
            if let Some(Plan::Regex(other)) =
                last(&source.replace("regex ", "#[max_states = 0] regex ")).map(|own| own.plan)
            {
                let groups = |found: regauto::Captures<'_>| {
                    Vec::from_iter(found.iter().map(|group| group.map(|group| group.range())))
                };
                assert!(
                    regex_of::<str>(&other).captures_iter(text).map(groups).eq(regex.captures_iter(text).map(groups))
                );
            }
        }
        Plan::Set(plan) => {
            let set: regauto::RegexSet = set_of(plan);
            let streamed = set.find_in(source_of_text()).filter(|found| !found.as_ref().is_err_and(is_passing));
            let whole = set.find_iter(text).map(|(rule, found)| (rule, wide(found.range())));
            assert!(streamed.map(|found| found.map(|(rule, span, _)| (rule, span)).unwrap()).eq(whole));
        }
        Plan::Lexer(item) if item.plan.memo_states <= 128 => {
            let tables: &Lexer = load(&item.plan.image, Lexer::read);
            let whole: Vec<(usize, usize)> = tokens(tables, text, false);
            for (cut, _) in text.char_indices().take(64) {
                assert!(whole.starts_with(&tokens(tables, &text[..cut], true)));
            }
        }
        _ => {}
    }
});

/// The rule and the end of each token that is decided.
fn tokens(tables: &Lexer, text: &str, is_partial: bool) -> Vec<(usize, usize)> {
    let (mut memory, mut all, mut at): (Memory<4>, Vec<(usize, usize)>, usize) = (Recall::BLANK, Vec::new(), 0);
    while at < text.len() {
        let token: (usize, usize) = memory.longest(tables, text.as_bytes(), at, 0, is_partial);
        if token.0 == regauto::__private::UNDECIDED {
            break;
        }
        all.push(token);
        at = token.1;
    }
    all
}
