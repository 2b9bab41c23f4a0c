//! `spanned()` beside `logos` with the same rules, and a feeder beside `spanned()`.

/// Declares the same rules as `Ours`, as `Theirs` for `logos`, and as `Derived` for its stand-in.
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

        pub fn by_logos(text: &str) -> crate::measure::Outcome {
            super::digest(logos::Lexer::new(text).spanned(), |token: Theirs| token as usize)
        }

        lexers!(@derive logos Theirs [$($skipped)*] [$($($keyword $word)*)?] [$($token $text)*] [$($name $pattern)*]);
        lexers!(@derive regauto_logos Derived [$($skipped)*] [$($($keyword $word)*)?] [$($token $text)*] [$($name $pattern)*]);
    };
    (@derive $package:ident $enum:ident [$($skipped:tt)*] [$($keyword:ident $word:tt)*] [$($token:ident $text:tt)*] [$($name:ident $pattern:tt)*]) => {
        #[derive($package::Logos)]
        #[logos(crate = $package)]
        $(#[logos(skip($skipped, allow_greedy = true))])*
        pub enum $enum {
            $(#[token($word, priority = 100, ignore(case))] $keyword,)*
            $(#[token($text, priority = 100)] $token,)*
            $(#[regex($pattern, allow_greedy = true)] $name,)*
        }
    };
}

#[cfg(feature = "stream")]
mod actions;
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

/// A row for `logos` and the enum `Ours` or `Derived` of a module, whose variants stand in the same order.
macro_rules! row {
    ($bench:ident, $family:expr, $name:literal, $count:expr, $text:expr, $module:ident, $lexer:ident::$ours:ident) => {
        if $bench.wants($family, $name) {
            let text: String = $text;
            let ours =
                || digest($lexer::Lexer::new(black_box(&text[..])).spanned(), |token: $module::$ours| token as usize);
            let theirs = || $module::by_logos(black_box(&text));
            $bench.run(
                Row { family: $family, name: $name, input: text.as_bytes(), count: $count },
                [Contender::new("regauto", ours), Contender::new("logos", theirs)].into_iter().chain(
                    standalone!(Contender::new(crate::measure::STANDALONE, || {
                        digest(<item!(lex $module)>::lexer(black_box(&text)).spanned(), |token| token as usize)
                    }))
                    .filter(|_| stringify!($lexer) == "regauto"),
                ),
            );
        }
    };
}

/// A row for a feeder that takes so many bytes at a time, beside the same lexer on the whole text.
#[cfg(feature = "stream")]
macro_rules! fed_row {
    ($bench:ident, $family:expr, $name:literal, $count:expr, $text:expr, $module:ident, $chunk:literal) => {
        if $bench.wants($family, $name) {
            let text: String = $text;
            let fed = || {
                let (mut tokens, mut outcome) = ($module::Ours::feeder::<4096>(), Outcome::default());
                let mut rest: &[u8] = black_box(text.as_bytes());
                loop {
                    let taken: usize = tokens.feed(&rest[..rest.len().min($chunk)]);
                    if taken == 0 {
                        tokens.finish();
                    }
                    while let Some(token) = tokens.next() {
                        outcome
                            .add(tokens.span().start << 8 | token.map_or(0xFF, |own| own as usize), tokens.span().end);
                    }
                    if taken == 0 {
                        return outcome;
                    }
                    rest = &rest[taken..];
                }
            };
            let whole = || digest($module::Ours::lexer(black_box(&text)).spanned(), |token| token as usize);
            let contenders = [Contender::new("regauto", fed), Contender::new("in memory", whole)];
            $bench.run(Row { family: $family, name: $name, input: text.as_bytes(), count: $count }, contenders);
        }
    };
}

macro_rules! rows {
    ($row:ident, $bench:ident, $corpus:ident, $family:literal, $untuned:literal, $($how:tt)*) => {
        $row!(
            $bench,
            $family,
            "json-objects",
            Some(135_990),
            $corpus.text("json/citm_catalog.json"),
            json,
            $($how)*
        );
        $row!($bench, $family, "json-numbers", Some(334_373), $corpus.text("json/canada.json"), json, $($how)*);
        $row!($bench, $family, "prose-en", Some(236_363), $corpus.text("text/english.txt"), prose, $($how)*);
        $row!($bench, $family, "prose-ru", Some(201_695), $corpus.text("text/russian.txt"), prose, $($how)*);
        $row!($bench, $family, "rust", None, crate::corpus::own_source(), rust, $($how)*);
        $row!($bench, $untuned, "sql", None, sql::statements(), sql, $($how)*);
        $row!($bench, $untuned, "log", None, $corpus.text("text/service.log"), log, $($how)*);
        $row!($bench, $untuned, "fields", None, $corpus.text("text/UnicodeData.txt"), fields, $($how)*);
    };
}

#[cfg(feature = "stream")]
macro_rules! fed_rows {
    ($bench:ident, $corpus:ident, $family:literal, $chunk:literal) => {{
        use actions::{lines, numbers, strings};
        rows!(fed_row, $bench, $corpus, $family, $family, $chunk);
        fed_row!($bench, $family, "callback-lines", None, $corpus.text("text/UnicodeData.txt"), lines, $chunk);
        fed_row!($bench, $family, "callback-numbers", None, $corpus.text("json/canada.json"), numbers, $chunk);
        fed_row!($bench, $family, "modes", None, $corpus.text("json/citm_catalog.json"), strings, $chunk);
    }};
}

pub fn run(bench: &mut Bench, corpus: &Corpus) {
    rows!(row, bench, corpus, "lex", "lex-untuned", regauto::Ours);
    rows!(row, bench, corpus, "derive", "derive-untuned", regauto_logos::Derived);
    #[cfg(feature = "stream")]
    fed_rows!(bench, corpus, "feed", 4096);
    #[cfg(feature = "stream")]
    fed_rows!(bench, corpus, "feed-byte", 1);
}
