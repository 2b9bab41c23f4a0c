//! The plain forms of prose: `<host, see [URI]>` cites a rule, and `<any VCHAR except ":">` describes a class.

use super::layout::{leading, name_at};

/// The words that begin a list of exceptions, each before any that it begins with.
const EXCEPT: [&str; 7] = ["except for", "excepting", "except", "excluding", "but not", "other than", "without"];

/// The rule that `<host>`, `<host, see [URI]>` or `<host from RFC 3986>` names. Other prose is returned whole.
pub(super) fn cited_name(prose: &str) -> &str {
    let name: &str = name_at(prose.trim_start());
    let after: &str = &prose.trim_start()[name.len()..];
    let (has_comma, rest): (bool, &str) = (after.trim_start().starts_with(','), after.trim_start_matches(is_gap));
    let begins = |words: &[&str]| words.iter().any(|word| rest.starts_with(word));
    let cites: bool = has_comma && begins(&["see", "defined", "as defined"])
        || begins(&["see ", "from ", "defined ", "as defined ", "specified ", "as specified "])
            && (rest.contains("RFC") || rest.contains('['));
    if cites && !name.is_empty() && !narrows(rest) { name } else { prose.trim() }
}

/// Whether `prose` says that the rule `name` is the core rule of that name.
pub(super) fn cites_core(prose: &str, name: &str) -> bool {
    let lower: String = prose.to_ascii_lowercase();
    cited_name(prose).eq_ignore_ascii_case(name)
        || ["5234", "4234", "2234", "core rule", "[abnf]"].iter().any(|source| lower.contains(source))
            && !narrows(prose)
}

/// Whether `prose` takes something away from what it cites.
fn narrows(prose: &str) -> bool {
    EXCEPT.iter().chain(&[" but "]).any(|words| prose.contains(words))
}

fn is_gap(c: char) -> bool {
    c == ',' || c.is_whitespace()
}

/// What `<any X except Y and Z>` lists, as it is written: `X` first, then what is taken from it.
/// Each is a name, a quoted string or a `%` value.
pub(super) fn class_members(prose: &str) -> Option<Vec<&str>> {
    let mut rest: &str = prose.trim();
    eat_word(&mut rest, &["any"]).then_some(())?;
    let mut members: Vec<&str> = vec![member(&mut rest)?];
    if !rest.is_empty() && !eat_word(&mut rest, &EXCEPT) {
        return None;
    }
    while !rest.is_empty() {
        members.push(member(&mut rest)?);
        eat_word(&mut rest, &["and", "or", "/"]);
    }
    Some(members)
}

/// Takes the first of `words` that is next, if more follows it.
fn eat_word(rest: &mut &str, words: &[&str]) -> bool {
    let after = |word: &&str| {
        let (first, after): (&str, &str) = rest.split_at_checked(word.len())?;
        (first.eq_ignore_ascii_case(word) && after.starts_with(char::is_whitespace)).then(|| after.trim_start())
    };
    words.iter().find_map(after).map(|after| *rest = after).is_some()
}

fn member<'t>(rest: &mut &'t str) -> Option<&'t str> {
    let length: usize = match rest.as_bytes() {
        [b'"', ..] => 2 + rest[1..].find('"')?,
        [b'\'', b' '..=b'~', b'\'', ..] | [b'<', b'"', b'>', ..] => 3,
        [b'%', ..] => 1 + leading(&rest[1..], |c| c.is_ascii_alphanumeric() || c == '-').len(),
        _ => name_at(rest).len(),
    };
    let (written, after): (&str, &str) = rest.split_at(length);
    *rest = after.trim_start_matches(is_gap);
    (length > 0).then_some(written)
}

/// The length of the class in prose that `text` begins with. It may quote a `>`, as `<any VCHAR except ">">` does.
pub(super) fn class_length(text: &str) -> Option<usize> {
    const MOST_QUOTED: usize = 4;
    let ends = text.strip_prefix("<any ")?.match_indices('>').take(MOST_QUOTED + 1);
    ends.map(|(at, _)| at + "<any ".len()).find(|&end| class_members(&text[1..end]).is_some()).map(|end| end + 1)
}
