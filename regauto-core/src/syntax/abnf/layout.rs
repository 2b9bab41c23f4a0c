//! What an RFC prints between its rules: page breaks and the headings of sections.

use crate::util::FastSet;

/// The footer or header that an RFC prints at a page break.
pub(super) fn is_page_furniture(line: &str) -> bool {
    let footer: bool = line
        .rsplit_once("[Page ")
        .is_some_and(|(_, page)| page.strip_suffix(']').is_some_and(|number| number.parse::<u32>().is_ok()));
    let header: bool = line.strip_prefix("RFC ").is_some_and(|rest| {
        rest.starts_with(|c: char| c.is_ascii_digit())
            && rest.contains("  ")
            && rest.ends_with(|c: char| c.is_ascii_digit())
    });
    footer && !line.contains(';') || header
}

/// Whether `line` cannot be ABNF and is a heading: `3.1.  Syntax`, `Appendix B. Rules`, `## Rules` or an underline.
pub(super) fn is_marked_heading(line: &str) -> bool {
    let mut words = line.split_whitespace().skip_while(|word| matches!(*word, "Appendix" | "Section"));
    let first: &str = words.next().unwrap_or_default();
    let is_label =
        |part: &str| part.bytes().all(|byte| byte.is_ascii_digit()) || matches!(part.as_bytes(), [b'A'..=b'Z']);
    let is_number: bool =
        first.contains('.') && !first.starts_with('.') && first.trim_end_matches(':').split('.').all(is_label);
    let is_markdown: bool = !first.is_empty() && first.bytes().all(|byte| byte == b'#');
    (is_number || is_markdown) && words.next().is_some_and(|word| word.starts_with(char::is_uppercase))
        || is_underline(line)
        || line.starts_with("```")
}

fn is_underline(line: &str) -> bool {
    line.len() > 2 && ['-', '='].into_iter().any(|sign| line.trim_matches(sign).is_empty())
}

/// Tells headings without a number from the lines that go on with a rule.
pub(super) struct Headings {
    /// In lower case, each name that a line of the text begins with before `=`.
    defined: FastSet<String>,
}

impl Headings {
    pub fn new(text: &str) -> Headings {
        let defining =
            text.lines().map(str::trim_start).filter(|line| line[name_at(line).len()..].trim_start().starts_with('='));
        Headings { defined: defining.map(|line| name_at(line).to_ascii_lowercase()).collect() }
    }

    /// Whether `line`, between the texts `before` and `after`, is set off, all words, and begins with no rule's name.
    pub fn holds(&self, before: &str, line: &str, after: &str) -> bool {
        let first: &str = name_at(line);
        let is_title: bool = matches!(first.as_bytes(), [b'A'..=b'Z', b'a'..=b'z', ..])
            && !line.contains(['"', '%', '/', '*', '<', '[', '#', '='])
            && !self.defined.contains(&first.to_ascii_lowercase());
        let above: &str = before.trim_end();
        is_title
            && !above.ends_with(['/', '=', '(', '['])
            && (before[above.len()..].matches('\n').count() > 1
                || after.lines().nth(1).is_some_and(|next| is_underline(next.trim())))
    }
}

/// The rule name that `text` starts with, which may be empty.
pub(super) fn name_at(text: &str) -> &str {
    if text.starts_with(|c: char| c.is_ascii_alphabetic()) {
        leading(text, |c| c.is_ascii_alphanumeric() || c == '-' || c == '_')
    } else {
        ""
    }
}

pub(super) fn leading(text: &str, belongs: impl Fn(char) -> bool) -> &str {
    &text[..text.find(|c: char| !belongs(c)).unwrap_or(text.len())]
}
