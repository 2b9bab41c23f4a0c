//! Comments. `#` and `/` are also terminals, so they begin one only where they could hardly mean anything else.

use super::spelling::ARROWS;

/// `text` with spaces for its comments, which keeps every byte at its place for errors, and the place of each `#` that
/// may be meant as one.
pub(super) fn without_comments(text: &str) -> (String, Vec<usize>) {
    let mut blanked: String = String::new();
    let mut doubtful: Vec<usize> = Vec::new();
    // An expression may begin with `#`, so such a line is a comment only beside one that is not.
    let has_plain_line: bool = text.lines().any(|line| !line.trim().is_empty() && !is_comment(line, true));
    for line in text.split('\n') {
        let kept: usize = match trailing_comment(line) {
            _ if is_comment(line, has_plain_line) => 0,
            Some((at, true)) => at,
            Some((at, false)) => {
                doubtful.push(blanked.len() + at);
                line.len()
            }
            None => line.len(),
        };
        blanked.push_str(&line[..kept]);
        blanked.push_str(&" ".repeat(line.len() - kept));
        blanked.push('\n');
    }
    (blanked, doubtful)
}

fn is_comment(line: &str, hash_too: bool) -> bool {
    let line: &str = line.trim();
    let block: bool = line.starts_with("/*") && line.ends_with("*/");
    let bold: bool = line.len() > 4
        && line.starts_with("**")
        && line.trim_end_matches(':').ends_with("**")
        && line.matches('*').count() == 4;
    line.starts_with("//") || line.starts_with("```") || bold || hash_too && (line.starts_with(['#', '%']) || block)
}

/// Where a comment may begin after other text, and whether it surely does.
fn trailing_comment(line: &str) -> Option<(usize, bool)> {
    if !line.contains('#') && !line.contains("//") {
        return None;
    }
    let last_bar: Option<usize> = line.rfind('|');
    let mut quoted: bool = false;
    let mut hash: Option<(usize, bool)> = None;
    for (at, byte) in line.bytes().enumerate() {
        quoted ^= byte == b'"';
        if !matches!(byte, b'#' | b'/') || quoted || !line[..at].ends_with(char::is_whitespace) {
            continue;
        }
        let (before, rest): (&str, &str) = (line[..at].trim_end(), &line[at..]);
        if before.ends_with(['|', '+', '=', '(', ',']) || ARROWS.iter().any(|arrow| before.ends_with(arrow)) {
            continue;
        }
        if rest.starts_with("//") {
            return hash.filter(|&(_, sure)| sure).or(Some((at, true)));
        }
        if hash.is_none() && byte == b'#' && last_bar < Some(at) {
            let words = rest.split_whitespace().take(12);
            let prose: usize = words.filter(|word| word.chars().filter(|c| c.is_lowercase()).count() >= 3).count();
            let set_off: bool = at - before.len() > 1 || line[..at].ends_with('\t');
            let sentence: bool = rest.split_whitespace().take(3).count() == 3;
            hash = (prose > 0).then_some((at, rest[1..].starts_with(char::is_whitespace) && (set_off || sentence)));
        }
    }
    hash
}
