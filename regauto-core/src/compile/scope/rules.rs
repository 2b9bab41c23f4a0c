//! The rules of a set, from its strings and files.

use std::rc::Rc;

use super::Scope;
use super::patterns::regex_reading;
use super::set_rule::Rule;
use crate::error::{ErrorKind, Place, Result};
use crate::limits::{check_held, check_rules, check_slow_text};
use crate::model::pattern::Pattern;
use crate::syntax::items::{Item, ItemKind, Patterns, Text};
use crate::syntax::text::with_line_feeds;

/// The most faulty rules of one set that are reported.
const MOST_ERRORS: usize = 20;

impl Scope {
    /// The rules of a set, parsed; `None` if errors have been recorded.
    pub fn rules(&mut self, item: &Item, patterns: &[Patterns]) -> Option<(Vec<Rule>, Vec<Pattern>)> {
        let listed: Result<Vec<Rule>> = self.all_listed(patterns);
        let rules: Vec<Rule> = self.check(item, listed)?;
        let (mut parsed, mut errors, mut held): (Vec<Pattern>, usize, usize) = (Vec::new(), 0, 0);
        for rule in &rules {
            let pattern: Result<Option<Pattern>> =
                self.pattern(item, &rule.pattern, regex_reading(item)).and_then(|pattern| {
                    held += pattern.as_ref().map_or(0, Pattern::size);
                    check_held("the rules of this set", held).map(|()| pattern)
                });
            // Reaching a limit is slow, and the next rule may well reach it again.
            let is_last: bool =
                errors + 1 == MOST_ERRORS || pattern.as_ref().is_err_and(|error| error.kind() == ErrorKind::Limit);
            match self.check(item, pattern.map_err(|error| rule.blame(error))).flatten() {
                Some(pattern) => {
                    for doubt in &pattern.doubts {
                        self.warn(item, rule.blame(doubt.clone()));
                    }
                    parsed.push(pattern);
                }
                None if is_last => break,
                None => errors += 1,
            }
        }
        (parsed.len() == rules.len()).then_some((rules, parsed))
    }

    pub(super) fn all_listed(&mut self, patterns: &[Patterns]) -> Result<Vec<Rule>> {
        let (mut rules, mut bytes): (Vec<Rule>, usize) = (Vec::new(), 0);
        for some in patterns {
            self.list(some, &mut |rule| {
                bytes += rule.pattern.len();
                check_slow_text("the text of this set", bytes)
                    .map_err(|error| error.help("split it into several sets"))
                    .and_then(|()| check_rules(rules.len() + 1))
                    .map_err(|error| rule.blame(error))?;
                rules.push(rule);
                Ok(())
            })?;
        }
        Ok(rules)
    }

    /// A line is taken as it stands, since a space at either end of a pattern counts. Blank ones are left out.
    fn list(&mut self, patterns: &Patterns, add: &mut dyn FnMut(Rule) -> Result<()>) -> Result<()> {
        let items: Rc<[Item]> = self.items();
        let (text, file, place): (String, Option<Rc<str>>, Place) = match patterns {
            Patterns::One(text) => {
                return add(Rule { shown: None, pattern: self.sources.joined(text)?, place: text.place, line: None });
            }
            Patterns::Named(name) => {
                let named: Option<&ItemKind> =
                    self.names.items_of(vec![&name.text]).first().map(|&item| &items[item].kind);
                // A regex gives its own text, for `patterns()` to show.
                let own: Option<String> = match named {
                    Some(ItemKind::Pattern(text)) => self.sources.joined(text).ok(),
                    _ => None,
                };
                let reference: String = format!("(?&{})", name.text);
                return add(Rule { shown: own, pattern: reference, place: name.place, line: None });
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
        lines
            .map(|(number, line)| Rule {
                shown: None,
                pattern: line.to_owned(),
                place,
                line: Some((file.clone(), number)),
            })
            .try_for_each(add)
    }
}
