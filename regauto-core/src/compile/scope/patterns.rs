//! Patterns that name definitions with `(?&NAME)`.

use std::rc::Rc;

use regex_syntax::hir::Hir;

use super::Scope;
use super::meanings::Meanings;
use crate::alphabet::Alphabet;
use crate::construct::Compiler;
use crate::error::Result;
use crate::limits::{self, MAX_NESTING};
use crate::model::expr::Expr;
use crate::model::pattern::Pattern;
use crate::model::{Dialect, Options};
use crate::syntax::items::{Form, Item, ItemKind, Joined, Keyword, Literal, Syntax};
use crate::syntax::pattern::{self, Mode, Reading};
use crate::util::{Gather, PushAll};

impl Scope {
    /// `text` as a pattern of `item`. `None` if it names a definition whose errors have been recorded.
    pub fn pattern(&mut self, item: &Item, text: &str, reading: Reading) -> Result<Option<Pattern>> {
        self.pattern_within(&item.attributes.options, text, reading, 0)
    }

    /// The text and the pattern that are `written` in `item`, read as a regex; `None` if errors have been recorded.
    pub fn regex_pattern(&mut self, item: &Item, written: &Joined) -> Option<(String, Pattern)> {
        let read: Result<(Option<Pattern>, String)> =
            self.sources.joined(written).and_then(|text| Ok((self.pattern(item, &text, regex_reading(item))?, text)));
        let (pattern, text): (Option<Pattern>, String) =
            self.check(item, read.map_err(|error| written.blame(error)))?;
        let pattern: Pattern = pattern?;
        for doubt in &pattern.doubts {
            self.warn(item, written.blame(doubt.clone()));
        }
        Some((text, pattern))
    }

    fn pattern_within(
        &mut self,
        options: &Options,
        text: &str,
        reading: Reading,
        depth: usize,
    ) -> Result<Option<Pattern>> {
        if depth > MAX_NESTING {
            return Err(limits::nested_too_deep());
        }
        let mut failed: bool = false;
        let pattern: Pattern = pattern::parse(text, reading, &mut |name| {
            let named: Option<Rc<Pattern>> = self.named(options, name, reading.mode, depth)?;
            failed |= named.is_none();
            Ok(named.unwrap_or_else(|| Rc::new(Hir::fail().into())))
        })?;
        Ok((!failed).then_some(pattern))
    }

    fn named(&mut self, options: &Options, name: &str, mode: Mode, depth: usize) -> Result<Option<Rc<Pattern>>> {
        if let Some(known) = self.patterns.get(&(name.to_owned(), mode)) {
            return Ok(Some(known.clone()));
        }
        self.work_out(self.names.items_of(vec![name]), mode.alphabet());
        let Some(expr) = self.names.in_pattern(name, mode.alphabet())? else { return Ok(None) };
        let pattern: Option<Pattern> = match self.written(name, mode) {
            Some((text, own)) => {
                let pattern: Option<Pattern> = self.pattern_within(options, &text, own, depth + 1)?;
                pattern.map(|pattern| pattern.within(own.mode.alphabet(), mode.alphabet())).transpose()?
            }
            None => {
                let options: Options =
                    Options { alphabet: mode.alphabet(), max_states: options.max_states, ..Options::default() };
                let ordered: Expr = Compiler::with_options(&options, expr.size()).longest_first(&expr)?;
                Some(Pattern::of_expression(&expr, ordered, mode.alphabet()))
            }
        };
        let Some(pattern) = pattern else { return Ok(None) };
        self.held += pattern.size();
        limits::check_held("the patterns that this invocation names", self.held)?;
        Ok(Some(self.patterns.get_or_insert_with((name.to_owned(), mode), |_| Rc::new(pattern)).clone()))
    }

    /// The one pattern that `name` stands for, and how it is read. It must have a meaning, so that its names
    /// are known and form no cycle.
    pub(super) fn written(&mut self, name: &str, mode: Mode) -> Option<(String, Reading)> {
        let items: Rc<[Item]> = self.items();
        let (mut form, mut reading): (&Form, Reading) = (&Form::Name(name.to_owned()), mode.into());
        loop {
            let named: &Item = match self.names.reading(form).map_or(form, |read| &read.form) {
                Form::Literal(Literal::Raw(text) | Literal::RawBytes(text)) => return Some((text.clone(), reading)),
                Form::Pattern(text) => return Some((self.sources.joined(text).ok()?, reading)),
                Form::Name(name) => &items[*self.names.items_of(vec![name]).first()?],
                _ => return None,
            };
            reading = reading_of(named, reading.mode);
            match &named.kind {
                ItemKind::Expression(next) => form = &next.form,
                ItemKind::Pattern(text) => {
                    return Some((
                        self.sources.joined(text).ok()?,
                        Reading { mode: Mode::of_regex(reading.mode.alphabet()), ..reading },
                    ));
                }
                _ => return None,
            }
        }
    }

    /// The items that `item` names.
    pub(super) fn mentioned_by(&mut self, item: &Item) -> Vec<usize> {
        let texts: Vec<String> = match &item.kind {
            ItemKind::Pattern(text) => self.sources.joined(text).into_iter().gather(),
            ItemKind::Patterns(all) => self.all_listed(all).into_iter().flatten().gather_map(|rule| rule.pattern),
            _ => Vec::new(),
        };
        let dialect: Dialect = item.attributes.options.dialect;
        let in_patterns: Vec<usize> =
            self.names.items_of(texts.iter().gather_flat_map(|text| pattern::names(text, dialect)));
        item.expressions().into_iter().flat_map(|syntax| self.mentioned_in(syntax, dialect)).chain(in_patterns).gather()
    }

    /// The items that `syntax` names, whose patterns are in `dialect`.
    pub(super) fn mentioned_in(&mut self, syntax: &Syntax, dialect: Dialect) -> Vec<usize> {
        let (mut names, mut pending, mut texts): (Vec<&str>, Vec<&Syntax>, Vec<String>) =
            (Vec::new(), vec![syntax], Vec::new());
        syntax.free_names(&mut names);
        while let Some(syntax) = pending.pop() {
            match &syntax.form {
                Form::Literal(Literal::Raw(text) | Literal::RawBytes(text)) => {
                    names.push_all(pattern::names(text, dialect))
                }
                Form::Pattern(text) => texts.push_all(self.sources.joined(text)),
                form => pending.push_all(self.names.reading(form).map_or_else(|| syntax.children(), |read| vec![read])),
            }
        }
        names.push_all(texts.iter().flat_map(|text| pattern::names(text, dialect)));
        self.names.items_of(names)
    }
}

/// How the patterns in the expression of the item that is `named` are read, where its user's are read in `mode`.
pub(super) fn reading_of(named: &Item, mode: Mode) -> Reading {
    let own: Alphabet = named.attributes.options.alphabet;
    let mode: Mode = if named.keyword != Keyword::Let || own == Alphabet::Bytes { Mode::within(own) } else { mode };
    Reading::new(mode, named.attributes.options.dialect)
}

/// How the patterns of `item`, a regex, a set or a type, are read.
pub(super) fn regex_reading(item: &Item) -> Reading {
    let Options { alphabet, dialect, .. } = item.attributes.options;
    Reading { mode: Mode::of_regex(alphabet), dialect, is_whole: item.keyword != Keyword::Type }
}
