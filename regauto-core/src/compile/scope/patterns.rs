//! Patterns that name definitions with `(?&NAME)`.

use std::rc::Rc;

use regex_syntax::hir::Hir;

use super::Scope;
use super::meanings::Meanings;
use crate::alphabet::Alphabet;
use crate::construct::Compiler;
use crate::error::Result;
use crate::limits::{self, MAX_NESTING};
use crate::model::Options;
use crate::model::expr::Expr;
use crate::model::pattern::Pattern;
use crate::syntax::items::{Form, Item, ItemKind, Joined, Keyword, Literal, Syntax};
use crate::syntax::pattern::{self, Mode};
use crate::util::{Gather, PushAll};

impl Scope {
    /// `text` as a pattern of `item`. `None` if it names a definition whose errors have been recorded.
    pub fn pattern(&mut self, item: &Item, text: &str, mode: Mode) -> Result<Option<Pattern>> {
        self.pattern_within(&item.attributes.options, text, mode, 0)
    }

    /// The text and the pattern that are `written` in `item`, read as a regex; `None` if errors have been recorded.
    pub fn regex_pattern(&mut self, item: &Item, written: &Joined) -> Option<(String, Pattern)> {
        let mode: Mode = Mode::of_regex(item.attributes.options.alphabet);
        let read: Result<(Option<Pattern>, String)> =
            self.sources.joined(written).and_then(|text| Ok((self.pattern(item, &text, mode)?, text)));
        let (pattern, text): (Option<Pattern>, String) =
            self.check(item, read.map_err(|error| written.blame(error)))?;
        let pattern: Pattern = pattern?;
        for doubt in &pattern.doubts {
            self.warn(item, written.blame(doubt.clone()));
        }
        Some((text, pattern))
    }

    fn pattern_within(&mut self, options: &Options, text: &str, mode: Mode, depth: usize) -> Result<Option<Pattern>> {
        if depth > MAX_NESTING {
            return Err(limits::nested_too_deep());
        }
        let mut failed: bool = false;
        let pattern: Pattern = pattern::parse(text, mode, &mut |name| {
            let named: Option<Rc<Pattern>> = self.named(options, name, mode, depth)?;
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
        let pattern: Option<Pattern> = match self.written(&Form::Name(name.to_owned()), mode) {
            Some((text, own)) => {
                let pattern: Option<Pattern> = self.pattern_within(options, &text, own, depth + 1)?;
                pattern.map(|pattern| pattern.within(own.alphabet(), mode.alphabet())).transpose()?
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

    /// The one pattern that `form` is or names, and how it is read. It must have a meaning, so that its names
    /// are known and form no cycle.
    fn written(&mut self, form: &Form, mut mode: Mode) -> Option<(String, Mode)> {
        let items: Rc<[Item]> = self.items();
        let mut form: &Form = form;
        loop {
            let named: &Item = match self.names.reading(form).map_or(form, |read| &read.form) {
                Form::Literal(Literal::Raw(text) | Literal::RawBytes(text)) => return Some((text.clone(), mode)),
                Form::Pattern(text) => return Some((self.sources.joined(text).ok()?, mode)),
                Form::Name(name) => &items[*self.names.items_of(vec![name]).first()?],
                _ => return None,
            };
            mode = mode_of(named, mode);
            match &named.kind {
                ItemKind::Expression(next) => form = &next.form,
                ItemKind::Pattern(text) => {
                    return Some((self.sources.joined(text).ok()?, Mode::of_regex(mode.alphabet())));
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
        let in_patterns: Vec<usize> = self.names.items_of(texts.iter().gather_flat_map(|text| pattern::names(text)));
        item.expressions().into_iter().flat_map(|syntax| self.mentioned_in(syntax)).chain(in_patterns).gather()
    }

    /// The items that `syntax` names.
    pub(super) fn mentioned_in(&mut self, syntax: &Syntax) -> Vec<usize> {
        let (mut names, mut pending, mut texts): (Vec<&str>, Vec<&Syntax>, Vec<String>) =
            (Vec::new(), vec![syntax], Vec::new());
        syntax.free_names(&mut names);
        while let Some(syntax) = pending.pop() {
            match &syntax.form {
                Form::Literal(Literal::Raw(text) | Literal::RawBytes(text)) => names.push_all(pattern::names(text)),
                Form::Pattern(text) => texts.push_all(self.sources.joined(text)),
                form => pending.push_all(self.names.reading(form).map_or_else(|| syntax.children(), |read| vec![read])),
            }
        }
        names.push_all(texts.iter().flat_map(|text| pattern::names(text)));
        self.names.items_of(names)
    }
}

/// How the patterns in the expression of the item that is `named` are read, where its user's are read in `mode`.
pub(super) fn mode_of(named: &Item, mode: Mode) -> Mode {
    let own: Alphabet = named.attributes.options.alphabet;
    if named.keyword != Keyword::Let || own == Alphabet::Bytes { Mode::within(own) } else { mode }
}
