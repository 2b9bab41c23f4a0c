//! What an RFC prints between its rules: page breaks and the headings of sections.

use std::cell::OnceCell;
use std::ops::Range;

use super::core_rules::CORE_RULES;
use crate::limits::MAX_ENTRIES;
use crate::util::{FastSet, Gather};

fn is_page_footer(line: &str) -> bool {
    let is_number = |page: &str| page.strip_suffix(']').is_some_and(|number| number.parse::<u32>().is_ok());
    line.rsplit_once("[Page ").is_some_and(|(_, page)| is_number(page)) && !line.contains(';')
}

fn is_page_header(line: &str) -> bool {
    let is_digit = |c: char| c.is_ascii_digit();
    line.strip_prefix("RFC ")
        .is_some_and(|rest| rest.starts_with(is_digit) && rest.contains("  ") && rest.ends_with(is_digit))
}

/// Whether `line` cannot be ABNF and is a heading: `3.1.  Syntax`, `Appendix B. Rules`, `## Rules` or an underline.
fn is_marked_heading(line: &str) -> bool {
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

/// Tells headings and page breaks from the lines that go on with a rule.
pub(super) struct Layout<'t> {
    text: &'t str,
    /// In lower case, each name that a line of the text or a core rule defines. Most texts never need them.
    defined: OnceCell<FastSet<String>>,
}

impl<'t> Layout<'t> {
    pub fn new(text: &'t str) -> Layout<'t> {
        Layout { text, defined: OnceCell::new() }
    }

    fn defines(&self, name: &str) -> bool {
        let all = || {
            let lines = self.text.lines().chain(CORE_RULES.lines()).map(str::trim_start);
            let defining = lines.filter(|line| line[name_at(line).len()..].trim_start().starts_with('='));
            defining.take(MAX_ENTRIES).map(|line| name_at(line).to_ascii_lowercase()).collect()
        };
        self.defined.get_or_init(all).contains(&name.to_ascii_lowercase())
    }

    /// Whether the trimmed `line` is no part of the rule above it, whose name has the indentation `margin`.
    pub fn is_outside_rules(&self, line: Range<usize>, margin: usize) -> bool {
        let words: &str = &self.text[line.clone()];
        let header: bool = is_page_header(words) && !self.defines("RFC");
        header || is_page_footer(words) || is_marked_heading(words) || self.is_plain_heading(line, margin)
    }

    /// Whether `line` is a heading without a number: all words, set off, and not valid as a part of the rule.
    fn is_plain_heading(&self, line: Range<usize>, margin: usize) -> bool {
        let (before, after): (&str, &str) = (&self.text[..line.start], &self.text[line.end..]);
        let (words, above): (&str, &str) = (&self.text[line.clone()], before.trim_end());
        let is_title: bool = matches!(name_at(words).as_bytes(), [b'A'..=b'Z', b'a'..=b'z', ..])
            && !words.contains(['"', '%', '/', '*', '<', '[', '#', '='])
            && !above.ends_with(['/', '=', '(', '[']);
        let gap: &str = &before[above.len()..];
        if is_title && after.lines().nth(1).is_some_and(|next| is_underline(next.trim())) {
            return true;
        }
        if !is_title || gap.matches('\n').count() < 2 {
            return false;
        }
        let code: &str = words.split(';').next().unwrap_or_default();
        let names: Vec<&str> = code.split([' ', '\t', '(', ')']).map(without_count).gather_if(|name| !name.is_empty());
        let known: usize = names.iter().filter(|name| self.defines(name)).count();
        let are_names: bool = names.iter().all(|&name| name_at(name) == name);
        if are_names && indentation(self.text, line.start) > margin {
            // In RFC 5234 an indented line goes on with the rule, even after a line of spaces.
            return gap.contains("\n\n") && known == 0 && names.len() > 1;
        }
        let is_core: bool = CORE_RULES.split_whitespace().any(|core| core.eq_ignore_ascii_case(names[0]));
        known < names.len() && (is_core || !self.defines(names[0]))
    }
}

fn without_count(element: &str) -> &str {
    element.trim_start_matches(|c: char| c.is_ascii_digit())
}

/// How many bytes stand before `at` on its line.
pub(super) fn indentation(text: &str, at: usize) -> usize {
    at - text[..at].rfind('\n').map_or(0, |end| end + 1)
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
