//! Compiles each item of a document.

use std::path::{Path, PathBuf};

use super::lexer::{self, LexerItem};
use super::translator::TranslatorItem;
use super::{assert, language, regex, set, translator, typed};
use crate::compile::scope::{Report, Scope, Sources};
use crate::error::{Error, Result};
use crate::language::LanguagePlan;
use crate::limits::MAX_STANDALONE_BYTES;
use crate::regex::{RegexPlan, SetPlan};
use crate::syntax::items::{Document, Item, Keyword, Variables};
use crate::tables::Summary;
use crate::typed::TypePlan;
use crate::util::PushAll;

/// The tables of one item.
#[derive(Debug)]
#[allow(missing_docs, clippy::large_enum_variant)]
pub enum Plan {
    Language(LanguagePlan),
    Regex(RegexPlan),
    Set(SetPlan),
    Translator(TranslatorItem),
    Lexer(LexerItem),
}

impl Plan {
    /// What the item compiled to, for people.
    pub fn summary(&self) -> &Summary {
        match self {
            Plan::Language(item) => &item.summary,
            Plan::Regex(item) => &item.summary,
            Plan::Set(item) => &item.summary,
            Plan::Translator(item) => &item.plan.summary,
            Plan::Lexer(item) => &item.plan.summary,
        }
    }
}

/// An item that emits something.
#[derive(Debug)]
pub struct Compiled {
    /// As it was written.
    pub item: Item,
    /// Its tables. A faulty item has those of a stand-in, so that its users raise no more errors.
    pub plan: Plan,
}

/// Everything that one invocation or file compiles to.
#[derive(Debug)]
pub struct Program {
    /// The items that emit something, in order.
    pub items: Vec<Compiled>,
    /// The types with `#[parse]` whose Rust has been read, each with its tables.
    pub types: Vec<(Item, TypePlan)>,
    /// Whether this is one nameless item in expression position.
    pub is_expression: bool,
    /// Every error.
    pub reports: Vec<Report>,
    /// What is legal, and almost surely a mistake.
    pub warnings: Vec<Report>,
    /// Every file that was read, as its path was written and as it was found.
    pub paths_read: Vec<(String, PathBuf)>,
    /// Every environment variable that was read.
    pub variables: Variables,
}

impl Program {
    /// Compiles `document`.
    pub fn compile(document: Document, sources: Sources) -> Program {
        let is_expression: bool = document.is_expression;
        let mut scope: Scope = Scope::new(document, sources);
        let (mut items, mut types): (Vec<Compiled>, Vec<(Item, TypePlan)>) = Default::default();
        let mut standalone_bytes: usize = 0;
        for (number, item) in scope.items()[..scope.own_count()].iter().enumerate() {
            let plan: Option<Plan> = match item.keyword {
                _ if scope.is_repeat(number) => None,
                Keyword::Let | Keyword::Use => None,
                Keyword::Assert => assert::check(&mut scope, number, item).and(None),
                Keyword::Language => language::compile(&mut scope, number, item).map(Plan::Language),
                Keyword::Regex => regex::compile(&mut scope, item).map(Plan::Regex),
                Keyword::Set => set::compile(&mut scope, item).map(Plan::Set),
                Keyword::Translator => translator::compile(&mut scope, number, item).map(Plan::Translator),
                Keyword::Lexer => lexer::compile(&mut scope, item).map(Plan::Lexer),
                Keyword::Type => {
                    types.push_all(typed::compile(&mut scope, item).map(|plan| (item.clone(), plan)));
                    None
                }
            };
            standalone_bytes += plan
                .as_ref()
                .filter(|_| item.attributes.options.standalone)
                .map_or(0, |plan| plan.summary().table_bytes);
            items.push_all(plan.map(|plan| Compiled { item: item.clone(), plan }));
            if standalone_bytes > MAX_STANDALONE_BYTES {
                let limit: usize = MAX_STANDALONE_BYTES >> 20;
                let error: Error = Error::limit(format!(
                    "with this item, the tables are over the limit of {limit} MB for standalone code"
                ));
                scope.report(item, error.help("lower the counted repeats, or use the macro").at(item.name.place));
                break;
            }
        }
        scope.check_unused();
        Program {
            items,
            types,
            is_expression,
            reports: scope.take_reports(),
            warnings: scope.take_warnings(),
            paths_read: scope.sources.paths_read().to_vec(),
            variables: scope.sources.variables,
        }
    }

    /// Compiles `text` in the macro's notation, with paths relative to `base`.
    pub fn compile_text(text: &str, name: &str, base: &Path) -> Program {
        let mut sources: Sources = Sources::new(base);
        let document: Document = sources.parse(name, text.to_owned(), None);
        Program::compile(document, sources)
    }

    /// The items, or the first error.
    pub fn into_items(self) -> Result<Vec<Compiled>> {
        self.reports.into_iter().next().map_or(Ok(self.items), |report| Err(report.error))
    }
}
