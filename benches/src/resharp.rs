//! RE# as a peer.

use crate::measure::Contender;

#[cfg(not(feature = "more-peers"))]
pub fn contender<'a>(_: &str, _: bool, _: &'a str) -> Option<Contender<'a>> {
    None
}

/// `None` if it refuses the pattern.
#[cfg(feature = "more-peers")]
pub fn contender<'a>(pattern: &str, ascii: bool, text: &'a str) -> Option<Contender<'a>> {
    use resharp::{Regex, RegexOptions, UnicodeMode};

    let mode: UnicodeMode = if ascii { UnicodeMode::Ascii } else { UnicodeMode::Full };
    let options: RegexOptions = RegexOptions::default().unicode(mode).multiline(false).unbounded_size(true);
    let peer: Regex = Regex::with_options(pattern, options).ok()?;
    peer.find_all(text.as_bytes()).ok()?;
    let contender: Contender<'a> = Contender::new("resharp", move || {
        let all = peer.find_all(std::hint::black_box(text.as_bytes())).expect("it has searched this text before");
        let mut outcome: crate::measure::Outcome = Default::default();
        all.iter().for_each(|found| outcome.add(found.start, found.end));
        outcome
    });
    // It takes the longest alternative, and not the first.
    Some(if pattern.contains('|') { contender.with_other_semantics() } else { contender })
}
