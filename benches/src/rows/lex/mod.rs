//! `spanned()` beside `logos` with the same rules.

/// Declares the same rules as `Ours` and, for `logos`, as `Theirs`.
macro_rules! lexers {
    (
        skip [$($skipped:tt),*]
        $(caseless [$($keyword:ident $word:tt),*])?
        tokens [$($token:ident $text:tt),*]
        patterns [$($name:ident $pattern:tt),*]
    ) => {
        regauto::regauto! {
            pub lexer Ours {
                $(skip $skipped;)*
                $($($keyword = ignore_case($word);)*)?
                $($token = $text;)*
                $($name = $pattern;)*
            }
        }

        #[derive(logos::Logos)]
        $(#[logos(skip($skipped, allow_greedy = true))])*
        pub enum Theirs {
            $($(#[token($word, priority = 100, ignore(case))] $keyword,)*)?
            $(#[token($text, priority = 100)] $token,)*
            $(#[regex($pattern, allow_greedy = true)] $name,)*
        }
    };
}

mod fields;
mod json;
mod log;
mod prose;
mod rust;
mod sql;

use std::hint::black_box;
use std::ops::Range;

use crate::corpus::Corpus;
use crate::measure::{Bench, Contender, Outcome, Row};

/// Reads the kind and both ends of every token.
#[inline(always)]
fn digest<T, E>(tokens: impl Iterator<Item = (Result<T, E>, Range<usize>)>, kind: impl Fn(T) -> usize) -> Outcome {
    let mut outcome: Outcome = Outcome::default();
    for (token, span) in tokens {
        outcome.add(span.start << 8 | token.map_or(0xFF, &kind), span.end);
    }
    outcome
}

/// A row for the enums `Ours` and `Theirs` of a module, whose variants stand in the same order.
macro_rules! row {
    ($bench:ident, $family:literal, $name:literal, $count:expr, $text:expr, $module:ident) => {
        if $bench.wants($family, $name) {
            let text: String = $text;
            let ours = || digest($module::Ours::lexer(black_box(&text)).spanned(), |token| token as usize);
            let theirs =
                || digest(logos::Lexer::new(black_box(&text[..])).spanned(), |token: $module::Theirs| token as usize);
            $bench.run(
                Row { family: $family, name: $name, input: text.as_bytes(), count: $count },
                vec![Contender::new("regauto", ours), Contender::new("logos", theirs)],
            );
        }
    };
}

pub fn run(bench: &mut Bench, corpus: &Corpus) {
    row!(bench, "lex", "json-objects", Some(135_990), corpus.text("json/citm_catalog.json"), json);
    row!(bench, "lex", "json-numbers", Some(334_373), corpus.text("json/canada.json"), json);
    row!(bench, "lex", "prose-en", Some(236_363), corpus.text("text/english.txt"), prose);
    row!(bench, "lex", "prose-ru", Some(201_695), corpus.text("text/russian.txt"), prose);
    row!(bench, "lex", "rust", None, crate::corpus::own_source(), rust);
    row!(bench, "lex-untuned", "sql", None, sql::statements(), sql);
    row!(bench, "lex-untuned", "log", None, corpus.text("text/service.log"), log);
    row!(bench, "lex-untuned", "fields", None, corpus.text("text/UnicodeData.txt"), fields);
}
