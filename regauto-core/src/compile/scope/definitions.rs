//! The names of one invocation and their meanings.
//!
//! A `let` has no alphabet of its own, so it is worked out once for each alphabet that uses it.
//! Names are worked out in the order of their dependencies, never by recursion.

use std::cell::Cell;
use std::rc::Rc;

use super::doubts::{Groups, MOST_GROUPS, groups_of};
use super::elaborate::{Elaborated, Elaborator};
use super::leaves::GroupedOutput;
use super::meanings::{Meanings, over_languages};
use super::set_rule::Rule;
use super::sources::Sources;
use super::uses::include_files;
use crate::alphabet::Alphabet;
use crate::error::{Error, Place, Result};
use crate::limits::MAX_REPORTS;
use crate::model::Options;
use crate::model::expr::{Expr, utf8};
use crate::model::pattern::Pattern;
use crate::syntax::items::{Document, Form, Item, ItemKind, Keyword, Syntax};
use crate::syntax::nearest;
use crate::syntax::pattern::{Mode, Reading};
use crate::util::{FastMap, Gather, Ordered, PushAll, path_text, shortest_path, strong_components};

/// An error or a warning, and the `#[cfg]` attributes under which it counts.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Report {
    /// The error.
    pub error: Error,
    /// The places of the attributes.
    pub conditions: Vec<Place>,
}

impl Report {
    fn new(item: &Item, error: Error) -> Report {
        let conditions = item.attributes.conditions.iter().copied().filter(|place| place.source == 0);
        Report { error: error.at(item.name.place), conditions: conditions.gather() }
    }
}

/// The items of a document and the `let`s of the files that it uses.
#[derive(Debug)]
pub struct Scope {
    /// The files read so far.
    pub sources: Sources,
    items: Rc<[Item]>,
    /// How many of the items are the document's own. They come first.
    own: usize,
    pub(super) names: Names,
    /// What each `(?&NAME)` has come to.
    pub(super) patterns: FastMap<(String, Mode), Rc<Pattern>>,
    /// The size of those together.
    pub(super) held: usize,
    mentions: Vec<Vec<usize>>,
    reports: Vec<Report>,
    warnings: Vec<Report>,
}

#[derive(Debug, Default)]
pub(super) struct Names {
    /// More than one item only where each has a `#[cfg]`.
    items_named: FastMap<String, Vec<usize>>,
    /// `Ok(None)` where the definition is at fault and has been reported; an error where its use is.
    meanings: FastMap<(usize, Alphabet), Result<Option<Expr>>>,
    /// The text of each definition that is one pattern, and how it is read.
    patterns: FastMap<(usize, Alphabet), (String, Reading)>,
    /// Those of each definition that has any, by its name.
    groups: FastMap<String, Groups>,
    /// The outputs that need groups, by the places of their calls.
    outputs: FastMap<Place, GroupedOutput>,
    /// Whether a file could not be used, so that unknown names prove nothing.
    incomplete: bool,
    /// How many suggestions have been asked for, each of which is a search through all names.
    suggestions: Cell<usize>,
}

impl Meanings for Names {
    fn meaning(&self, name: &str, alphabet: Alphabet) -> Result<Option<Expr>> {
        match self.items_named.get(name).map(Vec::as_slice) {
            Some(&[item]) => self.meanings.get(&(item, alphabet)).cloned().unwrap_or(Ok(None)),
            Some(_) => Err(Error::invalid(format!(
                "`{name}` has several definitions, and a macro cannot tell which `#[cfg]` holds"
            ))
            .help("put the `#[cfg]` on whole invocations, or give the definitions different names")),
            None if self.incomplete => Ok(None),
            None => Err(Error::invalid(format!("there is no definition of `{name}`"))),
        }
    }

    fn defines(&self, name: &str) -> bool {
        self.items_named.contains_key(name)
    }

    fn groups(&self, name: &str) -> &[Option<String>] {
        self.groups.get(name).map_or(&[], Vec::as_slice)
    }

    fn pattern(&self, name: &str, alphabet: Alphabet) -> Option<&(String, Reading)> {
        self.patterns.get(&(*self.items_of(vec![name]).first()?, alphabet))
    }

    fn output(&self, place: Place) -> Option<&GroupedOutput> {
        self.outputs.get(&place)
    }

    fn suggestion<'a>(&'a self, name: &str, others: &[&'a str]) -> Option<&'a str> {
        if self.suggestions.replace(self.suggestions.get() + 1) >= MAX_REPORTS {
            return None;
        }
        let known = self.items_named.keys().map(String::as_str).chain(others.iter().copied());
        nearest(name, known).filter(|_| !self.items_named.contains_key(name))
    }
}

impl Scope {
    /// Reads the files that `document` uses, and checks its names for repeats and cycles.
    pub fn new(document: Document, mut sources: Sources) -> Scope {
        let Document { mut items, mut errors, variables, .. } = document;
        sources.variables.extend(variables);
        let own: usize = items.len();
        let mut names: Names =
            Names { incomplete: !include_files(&mut items, &mut sources, &mut errors), ..Names::default() };
        for (number, item) in items.iter().enumerate().filter(|(_, item)| !item.name.text.is_empty()) {
            let earlier: &mut Vec<usize> = names.items_named.get_or_default(item.name.text.clone());
            if matches!(item.name.text.as_str(), "any" | "nothing") {
                errors.push(
                    Error::invalid(format!("`{}` already has a meaning in expressions", item.name.text))
                        .help("choose another name")
                        .at(item.name.place),
                );
            } else if earlier
                .iter()
                .any(|&other| items[other].attributes.conditions.is_empty() || item.attributes.conditions.is_empty())
            {
                errors.push(Error::invalid(format!("`{}` is defined twice", item.name.text)).at(item.name.place));
            } else {
                earlier.push(number);
            }
        }
        let reports: Vec<Report> = errors.into_iter().gather_map(|error| Report { error, conditions: Vec::new() });
        let mut scope: Scope = Scope {
            sources,
            items: items.into(),
            own,
            names,
            patterns: FastMap::default(),
            held: 0,
            mentions: Vec::new(),
            reports,
            warnings: Vec::new(),
        };
        scope.mentions = scope.items().iter().gather_map(|item| scope.mentioned_by(item));
        scope.check_cycles();
        scope
    }

    /// Every item. The first [`Scope::own_count`] are the document's own, in order.
    pub fn items(&self) -> Rc<[Item]> {
        self.items.clone()
    }

    /// How many items the document itself has.
    pub fn own_count(&self) -> usize {
        self.own
    }

    /// Whether an earlier item has taken the name of the item with this number.
    pub fn is_repeat(&self, number: usize) -> bool {
        self.names.items_named.get(&self.items[number].name.text).is_some_and(|items| !items.contains(&number))
    }

    /// Records an error in `item`, at its name unless the error has a place.
    pub fn report(&mut self, item: &Item, error: Error) {
        self.reports.push(Report::new(item, error));
    }

    /// Records a warning in the same way.
    pub fn warn(&mut self, item: &Item, warning: Error) {
        self.warnings.push(Report::new(item, warning));
    }

    /// The value of `result`, or `None` with its error recorded.
    pub fn check<T>(&mut self, item: &Item, result: Result<T>) -> Option<T> {
        result.map_err(|error| self.report(item, error)).ok()
    }

    /// The errors so far, in the order of the source, each with its excerpt.
    pub fn take_reports(&mut self) -> Vec<Report> {
        let reports: Vec<Report> = std::mem::take(&mut self.reports);
        self.located(reports)
    }

    /// The same for the warnings.
    pub fn take_warnings(&mut self) -> Vec<Report> {
        let warnings: Vec<Report> = std::mem::take(&mut self.warnings);
        self.located(warnings)
    }

    fn located(&self, mut reports: Vec<Report>) -> Vec<Report> {
        reports.order_by_key(|report| report.error.place());
        reports.dedup();
        // A report under a `#[cfg]` may not count, so none is dropped before one that surely does.
        let sure: usize = reports.iter().position(|report| report.conditions.is_empty()).unwrap_or(reports.len());
        reports.truncate(MAX_REPORTS.max(sure + 1));
        reports.into_iter().gather_map(|report| Report { error: self.sources.locate(report.error), ..report })
    }

    /// The meaning of `syntax`, a part of `item`; `None` if errors have been recorded.
    pub fn expression(&mut self, item: &Item, syntax: &Syntax, alphabet: Alphabet) -> Option<Expr> {
        let mentioned: Vec<usize> = self.mentioned_in(syntax, item.attributes.options.dialect);
        self.work_out(mentioned, alphabet);
        self.elaborate(item, syntax, alphabet)
    }

    /// The meaning of the item with this number as an expression; `None` if errors have been recorded.
    pub fn definition(&mut self, number: usize, alphabet: Alphabet) -> Option<Expr> {
        self.work_out(vec![number], alphabet);
        let meaning: Result<Option<Expr>> = self.names.meanings[&(number, alphabet)].clone();
        self.check(&self.items()[number], meaning).flatten()
    }

    /// Bytes if the item with this number, or any that it reaches, is under `#[bytes]`.
    pub fn inferred_alphabet(&self, number: usize) -> Alphabet {
        let reached: Vec<usize> = strong_components(&self.mentions, [number]).concat();
        reached.into_iter().map(|item| self.items[item].attributes.options.alphabet).max().unwrap_or_default()
    }

    /// Reports the `let`s that nothing has used and that mean nothing in either alphabet.
    pub fn check_unused(&mut self) {
        let used = |names: &Names, number: usize| {
            [Alphabet::Unicode, Alphabet::Bytes]
                .iter()
                .any(|&alphabet| names.meanings.contains_key(&(number, alphabet)))
        };
        let unused: Vec<usize> = (0..self.items.len())
            .gather_if(|&number| self.items[number].keyword == Keyword::Let && !used(&self.names, number));
        let reported: usize = self.reports.len();
        self.work_out(unused.clone(), Alphabet::Unicode);
        if self.reports.len() > reported {
            let as_text: Vec<Report> = self.reports.split_off(reported);
            let failed = unused
                .into_iter()
                .filter(|&number| !matches!(self.names.meanings[&(number, Alphabet::Unicode)], Ok(Some(_))));
            self.work_out(failed.gather(), Alphabet::Bytes);
            let as_bytes: Vec<Report> = self.reports.split_off(reported);
            self.reports.push_all(
                as_text
                    .into_iter()
                    .filter(|report| as_bytes.iter().any(|other| other.error.place() == report.error.place())),
            );
        }
    }

    fn check_cycles(&mut self) {
        let items: Rc<[Item]> = self.items();
        for mut members in strong_components(&self.mentions, 0..items.len()) {
            members.order();
            let Some(&next) = self.mentions[members[0]].iter().find(|other| members.binary_search(other).is_ok())
            else {
                continue;
            };
            let cycle = [members[0]].into_iter().chain(shortest_path(&self.mentions, next, members[0]));
            let cycle: Vec<&str> = cycle.gather_map(|member| items[member].name.text.as_str());
            let error: Error =
                Error::invalid(format!("`{}` is defined in terms of itself: {}", cycle[0], path_text(&cycle)));
            self.report(
                &items[members[0]],
                error.help("use a repeat such as `E*`, or write the recursion as a `grammar { … }`"),
            );
        }
    }

    /// Gives a meaning in `alphabet` to `roots` and to everything that they need.
    pub(super) fn work_out(&mut self, mut roots: Vec<usize>, alphabet: Alphabet) {
        roots.retain(|&root| !self.names.meanings.contains_key(&(root, alphabet)));
        if roots.is_empty() {
            return;
        }
        let items: Rc<[Item]> = self.items();
        // A node is an item and an alphabet. An item with an alphabet of its own needs only that.
        let node = |item: usize, alphabet: Alphabet| 2 * item + usize::from(alphabet == Alphabet::Bytes);
        let parts = |node: usize| (node / 2, if node % 2 == 1 { Alphabet::Bytes } else { Alphabet::Unicode });
        let needs = |(item, wanted): (usize, Alphabet)| match own_alphabet(&items[item]) {
            Some(own) if own != wanted => vec![node(item, own)],
            _ => self.mentions[item].iter().gather_map(|&other| node(other, wanted)),
        };
        let successors: Vec<Vec<usize>> = (0..2 * items.len()).map(parts).gather_map(needs);
        for key in strong_components(&successors, roots.into_iter().map(|root| node(root, alphabet)))
            .concat()
            .into_iter()
            .map(parts)
        {
            if !self.names.meanings.contains_key(&key) {
                let meaning: Result<Option<Expr>> = self.meaning_of(key.0, &items[key.0], key.1);
                if let (Ok(Some(_)), Some(written)) = (&meaning, self.one_pattern(&items[key.0], key.1)) {
                    self.names.patterns.insert(key, written);
                }
                self.names.meanings.insert(key, meaning);
            }
        }
    }

    /// The text of `item` and how that is read over `alphabet`, if it is one pattern. What it names has been worked out.
    fn one_pattern(&mut self, item: &Item, alphabet: Alphabet) -> Option<(String, Reading)> {
        match &item.kind {
            ItemKind::Expression(Syntax { form: Form::Name(name), .. }) => self.names.pattern(name, alphabet).cloned(),
            ItemKind::Expression(Syntax { form: Form::Literal(_) | Form::Pattern(_), .. }) | ItemKind::Pattern(_) => {
                self.written(&item.name.text, Mode::within(alphabet))
            }
            _ => None,
        }
    }

    fn meaning_of(&mut self, number: usize, item: &Item, alphabet: Alphabet) -> Result<Option<Expr>> {
        match (&item.kind, own_alphabet(item)) {
            (ItemKind::Lexer(_), _) => {
                Err(Error::invalid(format!("`{}` is a lexer, which is not an expression", item.name.text))
                    .help("name the rule's expression with `let`, and use that in both places"))
            }
            _ if item.keyword == Keyword::Type => {
                Err(Error::invalid(format!("`{}` is a type, which is not an expression", item.name.text))
                    .help("name its pattern with `let`, and use that in both places"))
            }
            (_, Some(Alphabet::Bytes)) if alphabet != Alphabet::Bytes => {
                Err(Error::invalid(format!("`{}` is over bytes, and this item is over characters", item.name.text))
                    .help("put `#[bytes]` on this item too"))
            }
            (_, Some(own)) if own != alphabet => self
                .names
                .meanings
                .get(&(number, own))
                .cloned()
                .unwrap_or(Ok(None))?
                .as_ref()
                .map(utf8::encoded)
                .transpose(),
            (ItemKind::Expression(syntax), _) => Ok(self.elaborate(item, syntax, alphabet)),
            (ItemKind::Pattern(text), _) => {
                let read: Result<String> = self.sources.joined(text);
                self.languages(item, read.map(|read| vec![read]), alphabet, &|_, error| text.blame(error))
            }
            (ItemKind::Patterns(patterns), _) => {
                let rules: Result<Vec<Rule>> = self.all_listed(patterns);
                let texts = rules.clone().map(|rules| rules.into_iter().gather_map(|rule| rule.pattern));
                self.languages(item, texts, alphabet, &|number, error| {
                    rules.iter().fold(error, |error, rules| rules[number].blame(error))
                })
            }
            _ => Ok(None),
        }
    }

    /// The union of the patterns of `item`. A fault in one is the item's, while a limit concerns only its user.
    fn languages(
        &mut self,
        item: &Item,
        texts: Result<Vec<String>>,
        alphabet: Alphabet,
        blame: &dyn Fn(usize, Error) -> Error,
    ) -> Result<Option<Expr>> {
        let Some(texts) = self.check(item, texts) else { return Ok(None) };
        let mut union: Vec<Expr> = Vec::new();
        for (number, text) in texts.iter().enumerate() {
            let parsed = over_languages(
                &self.names,
                text,
                Reading::new(Mode::of_regex(alphabet), item.attributes.options.dialect),
            );
            let Some(Some(pattern)) = self.check(item, parsed.map_err(|error| blame(number, error))) else {
                return Ok(None);
            };
            self.names.note_groups(item, groups_of(&pattern).take(MOST_GROUPS).gather());
            union.push(pattern.language(alphabet)?);
        }
        Ok(Some(Expr::union(union)))
    }

    fn elaborate(&mut self, item: &Item, syntax: &Syntax, alphabet: Alphabet) -> Option<Expr> {
        let Elaborated { expr, groups, outputs, errors, warnings } =
            Elaborator::run(&self.names, &mut self.sources, Options { alphabet, ..item.attributes.options }, syntax);
        self.names.note_groups(item, groups);
        for output in outputs {
            self.names.outputs.insert(output.parts[0].1, output);
        }
        for error in errors {
            self.report(item, error);
        }
        for warning in warnings {
            self.warn(item, warning);
        }
        expr
    }
}

impl Names {
    fn note_groups(&mut self, item: &Item, groups: Groups) {
        if !groups.is_empty() {
            self.groups.insert(item.name.text.clone(), groups);
        }
    }

    /// How `form` is read if it can be in two ways, by whether the word in it has been defined.
    pub(super) fn reading<'f>(&self, form: &'f Form) -> Option<&'f Syntax> {
        let Form::Either { word, call, sequence } = form else { return None };
        Some(if self.defines(word) { sequence } else { call })
    }

    /// The items of those `names` that have just one.
    pub(super) fn items_of(&self, names: Vec<&str>) -> Vec<usize> {
        names
            .into_iter()
            .filter_map(|name| self.items_named.get(name))
            .filter(|items| items.len() == 1)
            .gather_map(|items| items[0])
    }
}

/// The alphabet of an item that does not take it from its user.
fn own_alphabet(item: &Item) -> Option<Alphabet> {
    (item.keyword != Keyword::Let || item.attributes.options.alphabet == Alphabet::Bytes)
        .then_some(item.attributes.options.alphabet)
}
