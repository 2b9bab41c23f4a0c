//! Random rows of the pieces that patterns are spelt with, most of them ill formed. What an engine reads, we read alike.

use regauto_core::Alphabet;
use regauto_core::unstable::model::Dialect;
use regauto_tests::{Random, rounds, say};

use crate::oracle::{Oracle, compare, ours};

/// Pieces that tabs separate.
const COMMON: &str = "a\tb\tA\tk\té\t1\t2\t-\t \t#\t\n\t,\t.\t^\t$\t|\t(\t(\t)\t)\t)\t[\t[\t[^\t]\t]\t]\t{\t}\t*\t+\t?\t{2}\t{1,}\t{,2}\t\
    { 1, 2 }\t(?:\t(?i)\t(?x)\t(?x)\t(?s)\t(?m)\t(?U)\t(?-i:\t(?i-x:\t(?<n>\t(?P<m>\t\\d\t\\W\t\\s\t\\b\t\\B\t\\A\t\\z\t\\n\t\\v\t\\x41\t\\x{e9}\t\
    \\pL\t\\p{Lu}\t\\P{Greek}\t\\ \t\\#\t\\-\t\\]\t\\\\\t\\<\t\\>\t[:alpha:]\t[:^lower:]\t[a-k]\t&&\t--";
const OF_REGEX: &str = "(?R)\t(?-u)\t(?u:\t\\b{start}\t\\b{ end-half }\t\\u00e9\t\\xFF\t\\x 4 1\t~~\t\\p{ sc = Greek }";
const OF_BOTH: &str = "\\h\t\\H\t\\R\t\\N\t\\e\t\\Z\t(?#a)\t(?#\t(?'n'\t(?>\t(?=\t(?!\t(a|b)\t\\1\t\\k<n>\t(?P=m)\t(?P>m)\t\\g<1>\t\\g<-1>\t\
    (?(1)\t(?(<n>)\t(?(DEFINE)\t(*F)\t\\p{^L}\t{,}";
const OF_FANCY: &str =
    "(?R)\t\\O\t\\b{start}\t\\u00e9\t\\p{Alnum}\t\\P{print}\t\\p{graph}\t\\p{Blank}\t\\p{word}\t(?~\t~~\t\\g1\t(?(a)";
const OF_PCRE: &str = "\\Q\t\\Q\t\\E\t\\E\t\\0\t\\12\t\\101\t\\8\t\\o{141}\t\\cA\t\\xe9\t\\x9\t\\N{U+61}\t\\V\t\\g1\t\\g{-1}\t\\k{n}\t(?1)\t(?&n)\t(?|\t\
    (?n)\t(?xx)\t(?J)\t(?^)\t(?^i:\t(*atomic:\t(*nla:\t(?(n)\t(?(?=a)\t[[:<:]]\t[[:>:]]\t[:punct:]\t[:upper:]\t\\p{Xan}\t\\p{L&}\t\\p{Xwd}\t\
    \\p{Xsp}\t\\p{ Latin }\t[.a.]";

const LETTERS: [char; 22] = [
    'a', 'a', 'b', 'A', 'k', '\u{212A}', 'é', 'É', 'α', '1', '2', '-', ' ', '#', '\n', '\r', ',', ']', '{', '<',
    '\u{A0}', '\u{1B}',
];

fn beside(dialect: Dialect, alphabet: Alphabet, seed: u64, own: &[&str]) {
    let (mut random, mut read, mut liberal) = (Random::new(seed), 0, 0);
    let [common, own] = [&[COMMON], own].map(|lists| Vec::from_iter(lists.iter().flat_map(|list| list.split('\t'))));
    for _ in 0..rounds(3_000) {
        let pieces =
            (0..1 + random.below(7)).map(|_| if random.one_in(3) { random.pick(&own) } else { random.pick(&common) });
        let pieces: Vec<&str> = pieces.collect();
        let open = pieces.concat().matches('(').count().saturating_sub(pieces.concat().matches(')').count());
        let pattern = pieces.concat() + &")".repeat(open);
        // Only our own parser reads an atomic group.
        let spelt = if dialect == Dialect::Regex { format!("(?>){pattern}") } else { pattern.clone() };
        let is_repeat = pattern.starts_with(['*', '+', '?', '{']);
        match (Oracle::new(&pattern, dialect, alphabet), ours(&spelt, dialect, alphabet, Some(0))) {
            (Ok(oracle), Ok(plan)) => {
                let mut inputs: Vec<String> = (0..10).map(|_| random.text(&LETTERS, 6)).collect();
                inputs.push(pieces.iter().filter(|piece| piece.len() < 3).copied().collect());
                compare(&plan, alphabet, &oracle, &Vec::from_iter(inputs.into_iter().map(String::into_bytes)));
                read += 1;
            }
            (Ok(_), Err(error)) => {
                let stated = [
                    "by cases",
                    "recursive call",
                    "look-around",
                    "absent expression",
                    "names no group",
                    "does not have a possessive repeat",
                ];
                assert!(stated.iter().any(|words| error.message().contains(words)), "{pattern:?}: {error}");
            }
            (Err(why), Ok(_)) => {
                assert!(dialect != Dialect::Regex || is_repeat, "{pattern:?} is read, though {why}");
                liberal += 1;
            }
            (Err(_), Err(_)) => {}
        }
    }
    say(&format!("{dialect:?} over {alphabet:?}: {read} spellings agree, and {liberal} more are read only here"));
    assert!(read > rounds(900) && liberal < read / 6);
}

#[test]
fn of_regex() {
    beside(Dialect::Regex, Alphabet::Unicode, 311, &[OF_REGEX, COMMON]);
}

#[test]
fn of_regex_over_bytes() {
    beside(Dialect::Regex, Alphabet::Bytes, 312, &[OF_REGEX, COMMON]);
}

#[test]
fn of_fancy_regex() {
    beside(Dialect::Fancy, Alphabet::Unicode, 313, &[OF_BOTH, OF_FANCY]);
}

#[test]
fn of_pcre2() {
    beside(Dialect::Pcre, Alphabet::Unicode, 314, &[OF_BOTH, OF_PCRE]);
}

#[test]
fn of_pcre2_over_bytes() {
    beside(Dialect::Pcre, Alphabet::Bytes, 315, &[OF_BOTH, OF_PCRE]);
}
