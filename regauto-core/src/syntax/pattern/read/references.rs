//! What the other syntaxes share: possessive repeats, and all that refers to a group.

use regex_syntax::hir::Look;

use super::super::errors::unsupported;
use super::super::tree::{Counts, Kind, Reference, Tree};
use super::Parser;
use crate::alphabet::{Symbol, SymbolSet};
use crate::error::{Error, Result};
use crate::model::Dialect;
use crate::model::expr::Direction;

/// The symbols that end a line to `\R`.
pub(super) const VERTICAL_SPACE: [(Symbol, Symbol); 3] = [(0x0A, 0x0D), (0x85, 0x85), (0x2028, 0x2029)];

/// A group as a reference names it.
pub(super) enum Target<'a> {
    Number(u32),
    Name(&'a str),
}

impl<'a> Parser<'a> {
    /// An error at what has been read from `start` on.
    pub(super) fn refusal(&self, start: usize, message: impl Into<String>) -> Error {
        self.located(Error::syntax(message), start..self.at)
    }

    /// The same for what no pattern of ours can have.
    pub(super) fn unsupported(&self, start: usize) -> Error {
        let written: String = String::from_utf8_lossy(&self.text.as_bytes()[start..self.at]).into_owned();
        let unknown = || Error::syntax(format!("`{written}` has no meaning in this syntax"));
        self.located(unsupported(&written).unwrap_or_else(unknown), start..self.at)
    }

    /// Passes a `(?#…)` if one comes next, and returns whether one did.
    pub(super) fn skip_comment(&mut self) -> Result<bool> {
        let start: usize = self.at;
        if !self.eat("(?#") {
            return Ok(false);
        }
        loop {
            match self.next_char() {
                Some(')') => return Ok(true),
                Some('\\') if self.dialect == Dialect::Fancy => drop(self.next_char()),
                Some(_) => {}
                None => return Err(self.located(Error::syntax("this comment has no `)`"), start..start + 3)),
            }
        }
    }

    /// As [`Parser::group`], with names in quotes and Python's references by name.
    pub(super) fn group_or_reference(&mut self, open: usize) -> Result<Option<Tree>> {
        Ok(Some(if self.eat("?'") {
            self.named_group(open, "'")?
        } else if self.eat("?P=") {
            self.target(open, ")").and_then(|target| self.back_reference(open, &target))?
        } else if self.eat("?P>") {
            self.target(open, ")").and_then(|target| self.call(open, &target))?
        } else {
            return self.group(open);
        }))
    }

    /// `tree`, which is written from `start` on, with the repeat of these `counts` and the `?` or `+` that follows them.
    pub(super) fn repeat(&mut self, start: usize, tree: &Tree, counts: Counts) -> Result<Tree> {
        self.skip()?;
        let is_lazy: bool = self.eat("?");
        let is_possessive: bool = (!is_lazy || self.dialect == Dialect::Fancy) && self.eat("+");
        let is_swapped: bool = self.flags.has(b'U') && !(is_possessive && self.dialect == Dialect::Pcre);
        let repeat: Tree = tree.repeated(Counts { greedy: is_lazy == is_swapped, ..counts });
        Ok(if is_possessive { self.atomic(start, repeat) } else { repeat })
    }

    /// The counts after a `{`, unless that is a literal. `skip` passes what may stand between them.
    pub(super) fn loose_counts(&mut self, skip: fn(&mut Parser<'_>) -> Result<()>) -> Result<Option<Counts>> {
        let bound = |own: &mut Parser<'_>| {
            skip(own)?;
            let number: Result<Option<u32>> = own.number();
            skip(own).map(|()| number)
        };
        let min: Result<Option<u32>> = bound(self)?;
        let has_comma: bool = self.eat(",");
        let max: Result<Option<u32>> = if has_comma { bound(self)? } else { min.clone() };
        let is_blank: bool = matches!((&min, &max), (Ok(None), Ok(None)));
        if is_blank && !(has_comma && self.dialect == Dialect::Fancy) || !self.eat("}") {
            return Ok(None);
        }
        Ok(Some(Counts { min: min?.unwrap_or(0), max: max?, greedy: true }))
    }

    /// Takes a number, a signed distance from the latest group, or a name, and then `close`.
    pub(super) fn target(&mut self, start: usize, close: &str) -> Result<Target<'a>> {
        let (is_back, is_on): (bool, bool) = (self.eat("-"), self.eat("+"));
        let target: Option<Target<'a>> = match self.number()? {
            Some(0) if is_back || is_on => None,
            Some(distance) if is_back => self.last_group.checked_sub(distance).map(|own| Target::Number(own + 1)),
            Some(distance) if is_on => Some(Target::Number(self.last_group.saturating_add(distance))),
            Some(number) => Some(Target::Number(number)),
            None if is_back || is_on || close.is_empty() => None,
            None => Some(self.take_while(&|own| !close.contains(own))).filter(|own| !own.is_empty()).map(Target::Name),
        };
        target.filter(|_| self.eat(close)).ok_or_else(|| self.refusal(start, "this names no group"))
    }

    /// Whether the text has a group with this `name`, as far as is known.
    pub(super) fn is_own_name(&mut self, name: &str) -> bool {
        self.read.has_asked = true;
        self.known.as_ref().is_some_and(|(numbers, _)| numbers.contains_key(name))
    }

    /// The groups that `target` stands for, of which there is at least one.
    fn numbers(&mut self, start: usize, target: &Target<'_>) -> Result<Vec<u32>> {
        self.read.has_asked |= matches!(target, Target::Name(_));
        let mut numbers: Vec<u32> = match (target, &self.known) {
            (Target::Number(number), _) => vec![*number],
            (Target::Name(_), None) => vec![0],
            (Target::Name(name), Some((numbers, _))) => {
                numbers.get(*name).cloned().ok_or_else(|| self.refusal(start, format!("no group is named `{name}`")))?
            }
        };
        if self.dialect == Dialect::Fancy {
            numbers.drain(..numbers.len() - 1);
        }
        Ok(numbers)
    }

    fn reference(&self, start: usize, number: u32, reference: Reference) -> Tree {
        Tree::new(Kind::Reference(number, start..self.at, reference))
    }

    pub(super) fn call(&mut self, start: usize, target: &Target<'_>) -> Result<Tree> {
        self.numbers(start, target).map(|numbers| self.reference(start, numbers[0], Reference::Call))
    }

    /// Of several groups with one name, it means the first that has taken part.
    pub(super) fn back_reference(&mut self, start: usize, target: &Target<'_>) -> Result<Tree> {
        let text: Reference = Reference::Text(self.flags.has(b'i').then(|| self.alphabet()));
        let mut later: Option<Tree> = None;
        for number in self.numbers(start, target)?.into_iter().rev() {
            let own: Tree = self.reference(start, number, text.clone());
            later = Some(match later {
                Some(later) => self.checked(self.reference(start, number, Reference::Condition([own, later])))?,
                None => own,
            });
        }
        Ok(later.unwrap_or_else(Tree::fail))
    }

    fn checked(&self, tree: Tree) -> Result<Tree> {
        crate::limits::check_depth(tree.depth).map(|()| tree)
    }

    /// The two ways of the conditional at `open`, whose condition has been read.
    pub(super) fn ways(&mut self, open: usize) -> Result<[Tree; 2]> {
        let mut choices: Vec<Tree> = self.choices_in(open, false)?;
        if choices.len() > 2 && self.dialect == Dialect::Pcre {
            return Err(self.refusal(open, "a conditional has at most two alternatives"));
        }
        let first: Tree = choices.remove(0);
        Ok([first, if choices.is_empty() { Tree::empty() } else { Tree::choice(choices) }])
    }

    /// The conditional at `open` that asks whether `target` has taken part.
    pub(super) fn on_group(&mut self, open: usize, target: &Target<'_>, [yes, no]: [Tree; 2]) -> Result<Tree> {
        let numbers: Vec<u32> = self.numbers(open, target)?;
        let add =
            |no: Tree, number: u32| self.checked(self.reference(open, number, Reference::Condition([yes.clone(), no])));
        numbers.into_iter().try_fold(no, add)
    }

    /// The rest of a `(?(DEFINE)…)`, whose groups are only there to be called.
    pub(super) fn definitions(&mut self, open: usize) -> Result<Tree> {
        Ok(self.body(open)?.repeated(Counts::exactly(0)))
    }

    pub(super) fn any_symbol(&self) -> Tree {
        self.class(&self.alphabet().all())
    }

    /// `\N`, any symbol but a line feed.
    pub(super) fn within_line(&self) -> Tree {
        self.class(&self.alphabet().all().difference(&SymbolSet::single('\n'.into())))
    }

    /// `\R`, which has been read from `start` on.
    pub(super) fn line_break(&self, start: usize) -> Tree {
        let pair: Tree = self.literal('\r'.into()).then(&self.literal('\n'.into()));
        let body: Tree = Tree::choice(vec![pair, self.class(&SymbolSet::from_ranges(VERTICAL_SPACE))]);
        self.atomic(start, body)
    }
}

/// Holds where only `rest` is left of the input.
pub(super) fn before_end(rest: &Tree) -> Tree {
    Tree::around(Direction::Ahead, false, rest.then(&Tree::look(Look::End)))
}
