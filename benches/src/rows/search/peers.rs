//! The peers beside `regex`. Each is left out of a row whose pattern it refuses.

use crate::measure::Contender;

/// `resharp` and Hyperscan, as far as their features are on.
pub fn built_at_run_time<'a>(pattern: &str, text: &'a str) -> Vec<Contender<'a>> {
    // Neither knows `(?-u:…)`, but each has a mode in which `\b` means that.
    let ascii: bool = pattern.contains("(?-u:");
    let pattern: String = pattern.replace(r"(?-u:\b)", r"\b");
    let peers: [Option<Contender<'a>>; _] = [
        crate::resharp::contender(&pattern, ascii, text),
        #[cfg(feature = "hyperscan")]
        hyperscan(&pattern, ascii, text),
    ];
    peers.into_iter().flatten().collect()
}

/// `regex-lite`, the peer of standalone code. Its classes and its case are ASCII, so on other text it finds other matches.
#[cfg(feature = "standalone")]
pub fn lite<'a>(pattern: &str, text: &'a str) -> Option<Contender<'a>> {
    let peer: regex_lite::Regex = regex_lite::Regex::new(&pattern.replace(r"(?-u:\b)", r"\b")).ok()?;
    let pass =
        move || super::outcome(peer.find_iter(std::hint::black_box(text)).map(|found| (found.start(), found.end())));
    Some(Contender::new(crate::measure::LITE, pass).with_other_semantics())
}

/// Hyperscan reports every end of a match, each with its leftmost start.
#[cfg(feature = "hyperscan")]
fn hyperscan<'a>(pattern: &str, ascii: bool, text: &'a str) -> Option<Contender<'a>> {
    use hyperscan::{Pattern, PatternFlags};

    let needs_unicode: bool =
        !pattern.is_ascii() || [r"\w", r"\p", r"\s", r"\d"].iter().any(|class| pattern.contains(class));
    let unicode: PatternFlags =
        if needs_unicode && !ascii { PatternFlags::UTF8 | PatternFlags::UCP } else { PatternFlags::empty() };
    // It is made for many patterns at once, so a plain list of words goes in as such.
    let parts: Vec<&str> =
        if pattern.contains(['(', '[', '\\']) { vec![pattern] } else { pattern.split('|').collect() };
    let one = |part: &str| Pattern::with_flags(part, PatternFlags::SOM_LEFTMOST | unicode).ok();
    crate::hyperscan::contender(parts.into_iter().map(one).collect::<Option<_>>()?, vec![text], false)
}

/// `ere` has no iterator, and reads all that it is given for each match. So it is given the pieces
/// between line ends and commas, which none of its rows' matches hold.
#[cfg(feature = "more-peers")]
pub fn ere_contender<const GROUPS: usize>(peer: ere::Regex<GROUPS>, text: &str) -> Contender<'_> {
    Contender::new("ere", move || {
        let offset = |part: &str| part.as_ptr().addr() - text.as_ptr().addr();
        let spans_in = |piece: &str| {
            let peer: &ere::Regex<GROUPS> = &peer;
            let (mut start, end): (usize, usize) = (offset(piece), offset(piece) + piece.len());
            std::iter::from_fn(move || {
                let found: &str = peer.exec(&text[start..end])?[0]?;
                start = offset(found) + found.len();
                Some((offset(found), start))
            })
        };
        super::outcome(std::hint::black_box(text).split(['\n', ',']).flat_map(spans_in))
    })
}

/// `ere`, which compiles its pattern with the program.
#[cfg(feature = "more-peers")]
macro_rules! posix {
    ($pattern:literal, $text:expr) => {
        Some(peers::ere_contender(ere::compile_regex!($pattern), $text))
    };
}
#[cfg(not(feature = "more-peers"))]
macro_rules! posix {
    ($pattern:literal, $text:expr) => {
        None
    };
}
pub(super) use posix as ere;
