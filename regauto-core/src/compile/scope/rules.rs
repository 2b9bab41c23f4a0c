//! The rules of a set, from its strings and files.

use std::rc::Rc;

use regauto_tables::set::MOST_RULES;

use super::Scope;
use crate::error::{Error, Place, Result};
use crate::model::pattern::Pattern;
use crate::syntax::items::{Item, Patterns, Text};
use crate::syntax::pattern::Mode;
use crate::syntax::text::with_line_feeds;

/// The most faulty rules of one set that are reported.
const MOST_ERRORS: usize = 20;

/// One pattern of a set, and where it was written.
#[derive(Clone, Debug)]
pub struct Rule {
    /// As it was written.
    pub pattern: String,
    place: Place,
    /// The name of its file if it has one, and its line from one, if it is one line among several.
    line: Option<(Option<Rc<str>>, usize)>,
}

impl Rule {
    /// `error`, pointing at this rule.
    pub fn blame(&self, error: Error) -> Error {
        match &self.line {
            Some((file, line)) => error.on_line(&self.pattern, *line, file.as_deref()),
            None => error,
        }
        .at(self.place)
    }
}

impl Scope {
    /// The rules of a set, parsed; `None` if errors have been recorded.
    pub fn rules(&mut self, item: &Item, patterns: &[Patterns]) -> Option<(Vec<Rule>, Vec<Pattern>)> {
        let listed: Result<Vec<Rule>> = self.all_listed(patterns);
        let rules: Vec<Rule> = self.check(item, listed)?;
        if let Some(excess) = rules.get(MOST_RULES) {
            let error: Error =
                Error::limit(format!("this set has {} rules, over the limit of {MOST_RULES}", rules.len()));
            self.report(item, excess.blame(error.help("split it into several sets")));
            return None;
        }
        let (mode, mut parsed, mut errors): (Mode, Vec<Pattern>, usize) =
            (Mode::of_regex(item.attributes.options.alphabet), Vec::new(), 0);
        for rule in &rules {
            let pattern: Result<Option<Pattern>> = self.pattern(item, &rule.pattern, mode);
            match self.check(item, pattern.map_err(|error| rule.blame(error))).flatten() {
                Some(pattern) => parsed.push(pattern),
                None if errors + 1 == MOST_ERRORS => break,
                None => errors += 1,
            }
        }
        (parsed.len() == rules.len()).then_some((rules, parsed))
    }

    pub(super) fn all_listed(&mut self, patterns: &[Patterns]) -> Result<Vec<Rule>> {
        Ok(patterns.iter().map(|some| self.listed(some)).collect::<Result<Vec<Vec<Rule>>>>()?.concat())
    }

    /// A line is taken as it stands, since a space at either end of a pattern counts. Blank ones are left out.
    fn listed(&mut self, patterns: &Patterns) -> Result<Vec<Rule>> {
        let (text, file, place): (String, Option<Rc<str>>, Place) = match patterns {
            Patterns::One(text) => {
                return Ok(vec![Rule { pattern: self.sources.joined(text)?, place: text.place, line: None }]);
            }
            Patterns::Lines(Text::Inline(inline)) => (with_line_feeds(&inline.text), None, inline.place),
            Patterns::Lines(Text::File(path)) => {
                (self.sources.read(path)?, Some(path.text.as_str().into()), path.place)
            }
        };
        // Files that were joined have a byte-order mark at the start of each.
        let lines = (1..)
            .zip(text.lines().map(|line| line.trim_start_matches('\u{FEFF}')))
            .filter(|(_, line)| !line.trim().is_empty());
        Ok(lines
            .map(|(number, line)| Rule { pattern: line.to_owned(), place, line: Some((file.clone(), number)) })
            .collect())
    }
}
