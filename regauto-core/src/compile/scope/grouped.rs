//! What a rule matches, as one pattern that has its groups.

use std::borrow::Cow;
use std::rc::Rc;

use regex_syntax::hir::Hir;

use super::Scope;
use super::elaborate::Elaborator;
use super::leaves::GroupedOutput;
use super::meanings::Meanings;
use super::patterns::reading_of;
use crate::alphabet::Alphabet;
use crate::construct::Compiler;
use crate::error::{Error, Place, Result};
use crate::limits::MAX_PARTS_WITH_GROUPS;
use crate::model::Options;
use crate::model::expr::Expr;
use crate::model::pattern::Pattern;
use crate::syntax::items::{Form, Function, Item, ItemKind, Literal, Syntax};
use crate::syntax::pattern::{self, Mode, Reading};
use crate::typed::Target;
use crate::util::{FastSet, Gather};

impl Scope {
    /// The groups in `syntax`, which is a part of `item` and has a meaning.
    pub(crate) fn groups_in(&mut self, item: &Item, syntax: &Syntax) -> Vec<Option<String>> {
        Elaborator::run(&self.names, &mut self.sources, item.attributes.options, syntax).groups
    }

    /// The pattern of `syntax`, which is what a rule of `item` matches and has a meaning.
    pub(crate) fn target(&mut self, item: &Item, syntax: &Syntax) -> Result<Target> {
        let mut builder: Builder<'_> = Builder { scope: self, item, is_widened: false, count: 0 };
        let pattern: Pattern = builder.pattern(syntax, own_reading(item), true)?;
        Ok(Target { pattern, is_widened: builder.is_widened })
    }

    /// The output whose call stands at `place`, if that needs groups.
    pub(crate) fn grouped_output(&self, place: Place) -> Option<GroupedOutput> {
        self.names.output(place).cloned()
    }

    /// The named groups that are written in `syntax` itself, each with its pattern.
    pub(crate) fn named_groups<'s>(&mut self, item: &Item, syntax: &'s Syntax) -> Vec<(String, &'s Syntax)> {
        let syntax: &Syntax = self.names.reading(&syntax.form).unwrap_or(syntax);
        match &syntax.form {
            Form::Literal(Literal::Raw(text) | Literal::RawBytes(text)) if !text.contains(['<', '\'']) => Vec::new(),
            Form::Literal(Literal::Raw(text) | Literal::RawBytes(text)) => own_names(text, item, syntax),
            Form::Pattern(text) => own_names(&self.sources.joined(text).unwrap_or_default(), item, syntax),
            _ => syntax.children().into_iter().gather_flat_map(|part| self.named_groups(item, part)),
        }
    }
}

/// How the patterns in the rules of `item` are read.
fn own_reading(item: &Item) -> Reading {
    Reading::new(Mode::within(item.attributes.options.alphabet), item.attributes.options.dialect)
}

/// The names of the groups in the pattern `text` at `syntax`, without those of the definitions that it names.
fn own_names<'s>(text: &str, item: &Item, syntax: &'s Syntax) -> Vec<(String, &'s Syntax)> {
    let mut nothing = |_: &str| Ok(Rc::new(Pattern::from(Hir::fail())));
    let groups = pattern::parse(text, own_reading(item), &mut nothing).map(|own| own.with_one_group_a_name().groups());
    groups.into_iter().flatten().gather_flat_map(|group| Some((group.name?, syntax)))
}

struct Builder<'a> {
    scope: &'a mut Scope,
    item: &'a Item,
    is_widened: bool,
    /// The parts so far. Names can double them at each level.
    count: usize,
}

/// A pattern that is being put together: its text, in which `(?&pN)` stands for each of the parts.
#[derive(Default)]
struct Draft {
    text: String,
    parts: Vec<Rc<Pattern>>,
}

impl<'a> Builder<'a> {
    /// `is_whole` says that `syntax` matches all that the rule does.
    fn pattern(&mut self, syntax: &Syntax, reading: Reading, is_whole: bool) -> Result<Pattern> {
        let mut draft: Draft = Draft::default();
        self.add(&mut draft, syntax, reading, is_whole)?;
        let mut names: FastSet<String> = FastSet::default();
        for name in draft.parts.iter().flat_map(|part| part.groups()).filter_map(|group| group.name) {
            if !names.insert(name.clone()) {
                return Err(Error::invalid(format!("this rule has two groups named `{name}`"))
                    .help("rename one, or give each alternative a rule of its own"));
            }
        }
        let mut part = |name: &str| Ok(draft.parts[name[1..].parse::<usize>().unwrap_or(0)].clone());
        // The user has not written this text, so an error does not show it.
        pattern::parse(&draft.text, reading.mode.into(), &mut part)
            .map_err(|error| Error::new(error.kind(), error.message()))
    }

    fn add(&mut self, draft: &mut Draft, syntax: &Syntax, reading: Reading, is_whole: bool) -> Result<()> {
        self.count += 1;
        if self.count > MAX_PARTS_WITH_GROUPS {
            let message: String = format!(
                "with its names written out, a rule with groups is over the limit of {MAX_PARTS_WITH_GROUPS} parts"
            );
            return Err(Error::limit(message).help("write a long list as `words(…)` or as one pattern"));
        }
        let (syntax, items): (&Syntax, Rc<[Item]>) =
            (self.scope.names.reading(&syntax.form).unwrap_or(syntax), self.scope.items());
        let part: Pattern = match &syntax.form {
            Form::Concat(parts) => return parts.iter().try_for_each(|part| self.add(draft, part, reading, false)),
            Form::Union(choices) => {
                for (number, choice) in choices.iter().enumerate() {
                    draft.text += if number == 0 { "(?:" } else { "|" };
                    self.add(draft, choice, reading, false)?;
                }
                draft.text += ")";
                return Ok(());
            }
            Form::Repeat(body, min, max) => {
                draft.text += "(?:";
                self.add(draft, body, reading, false)?;
                draft.text += &format!("){{{min},{}}}", max.map_or(String::new(), |max| max.to_string()));
                return Ok(());
            }
            Form::Literal(Literal::Raw(text) | Literal::RawBytes(text)) => self.written(text, reading)?,
            Form::Literal(literal) => Hir::literal(literal.bytes().unwrap_or_default()).into(),
            Form::Pattern(text) => self.scope.sources.joined(text).and_then(|text| self.written(&text, reading))?,
            Form::Name(name) => match self.scope.names.items_of(vec![name]).first().map(|&number| &items[number]) {
                Some(named @ Item { kind: ItemKind::Expression(own), .. }) => {
                    let inner: Reading = reading_of(named, reading.mode);
                    if inner == reading {
                        return self.add(draft, own, reading, is_whole);
                    }
                    self.pattern(own, inner, is_whole)?.within(inner.mode.alphabet(), reading.mode.alphabet())?
                }
                Some(Item { kind: ItemKind::Pattern(_), .. }) => {
                    self.written(&format!("(?&{name})"), reading.mode.into())?
                }
                _ => self.language(syntax, reading)?,
            },
            Form::Call(Function::IgnoreCase, part) => {
                let pattern: Pattern = self.pattern(part, reading, is_whole)?;
                pattern.ignoring_case(&mut self.compiler(reading.mode.alphabet(), pattern.size() as u64))?
            }
            Form::Filter(kept, _) => {
                match kept.iter().find(|part| !self.scope.groups_in(&self.item_for(reading), part).is_empty()) {
                    Some(part) => {
                        self.is_widened |= !is_whole;
                        return self.add(draft, part, reading, is_whole);
                    }
                    None => self.language(syntax, reading)?,
                }
            }
            _ => self.language(syntax, reading)?,
        };
        draft.text += &format!("(?&p{})", draft.parts.len());
        draft.parts.push(Rc::new(part));
        Ok(())
    }

    fn written(&mut self, text: &str, reading: Reading) -> Result<Pattern> {
        Ok(self
            .scope
            .pattern(self.item, text, reading)?
            .map_or_else(|| Hir::fail().into(), |own| own.with_one_group_a_name()))
    }

    /// `syntax` as a part without groups, which prefers its longest string.
    fn language(&mut self, syntax: &Syntax, reading: Reading) -> Result<Pattern> {
        let alphabet: Alphabet = reading.mode.alphabet();
        let expr: Expr = self.scope.expression(&self.item_for(reading), syntax, alphabet).unwrap_or_else(Expr::nothing);
        Ok(Pattern::of_expression(&expr, self.compiler(alphabet, expr.size()).longest_first(&expr)?, alphabet))
    }

    /// The item, as if it had the syntax of the definition that is being read.
    fn item_for(&self, reading: Reading) -> Cow<'a, Item> {
        let mut item: Cow<'_, Item> = Cow::Borrowed(self.item);
        if item.attributes.options.dialect != reading.dialect {
            item.to_mut().attributes.options.dialect = reading.dialect;
        }
        item
    }

    fn compiler(&self, alphabet: Alphabet, size: u64) -> Compiler {
        Compiler::with_options(&Options { alphabet, ..self.item.attributes.options }, size)
    }
}
