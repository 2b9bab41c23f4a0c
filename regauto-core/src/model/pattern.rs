//! A pattern with its priorities and groups.
//!
//! It is the tree of `regex-syntax`, in which a group with a very high number stands for a [`Part`] that such a
//! tree cannot hold. That group holds an outline: something that matches at least what the part does. So
//! whatever only looks for lengths or literals need not know of parts.

use regex_syntax::hir::{self, Capture, Class, Hir, HirKind, Repetition};

use super::expr::{Context, Direction, Expr, Kind, Preference, utf8};
pub use super::groups::Group;
use crate::alphabet::{Alphabet, Guard, Symbol, SymbolSet};
use crate::error::{Error, Result};
use crate::limits::{self, RANGES_A_NODE};
use crate::util::Gather;

/// The number of the group that stands for the first part.
pub const FIRST_PART: u32 = 1 << 30;
/// How many nodes of an expression are read for its outline.
const OUTLINE_NODES: usize = 2_000;

/// A parsed pattern.
#[derive(Clone, Debug)]
pub struct Pattern {
    /// Its tree.
    pub hir: Hir,
    /// What the groups from [`FIRST_PART`] on stand for, there and in the bodies of these.
    pub parts: Vec<Part>,
    /// How many groups were written after group 0, those that the parser dropped included.
    pub written_groups: u32,
    /// The name of each of those, if even one that can take no part is to count.
    pub listed: Vec<Option<String>>,
    /// Warnings about its own text.
    pub doubts: Vec<Error>,
}

/// What `regex-syntax` has no node for.
#[derive(Clone, Debug)]
pub enum Part {
    /// Look-around.
    #[allow(missing_docs)]
    Around { direction: Direction, negated: bool, body: Hir },
    /// A language, whose edges and alternatives are tried in their order.
    Expression(Expr),
}

impl Part {
    /// Adds this to `parts`, and returns the group that stands for it.
    pub fn add_to(self, parts: &mut Vec<Part>, outline: Hir) -> Hir {
        parts.push(self);
        Hir::capture(Capture { index: FIRST_PART + parts.len() as u32 - 1, name: None, sub: Box::new(outline) })
    }
}

impl From<Hir> for Pattern {
    fn from(hir: Hir) -> Pattern {
        Pattern { hir, parts: Vec::new(), written_groups: 0, listed: Vec::new(), doubts: Vec::new() }
    }
}

impl Pattern {
    /// The pattern for the language `expr`, which is matched as `ordered` has it.
    pub fn of_expression(expr: &Expr, ordered: Expr, alphabet: Alphabet) -> Pattern {
        let mut parts: Vec<Part> = Vec::new();
        let hir: Hir = Part::Expression(ordered).add_to(&mut parts, outline(expr, alphabet, &mut 0));
        Pattern { parts, ..hir.into() }
    }

    /// The part that `hir` stands for, if any.
    pub fn part(&self, hir: &Hir) -> Option<&Part> {
        let HirKind::Capture(group) = hir.kind() else { return None };
        self.parts.get(group.index.checked_sub(FIRST_PART)? as usize)
    }

    /// Its tree, and the body of each look-around.
    pub fn trees(&self) -> impl Iterator<Item = &Hir> {
        let bodies =
            self.parts.iter().filter_map(|part| if let Part::Around { body, .. } = part { Some(body) } else { None });
        [&self.hir].into_iter().chain(bodies)
    }

    /// The memory that its trees take, in nodes.
    pub fn size(&self) -> usize {
        self.trees().map(size_of_tree).sum()
    }

    /// Whether it has look-around.
    pub fn looks_around(&self) -> bool {
        self.parts.iter().any(|part| if let Part::Expression(expr) = part { expr.looks_around() } else { true })
    }

    /// The bodies of the look-aheads that every match begins with.
    pub fn preludes(&self) -> Vec<&Hir> {
        let parts: &[Hir] =
            if let HirKind::Concat(parts) = self.hir.kind() { parts } else { std::slice::from_ref(&self.hir) };
        let opening = parts.iter().take_while(|part| part.properties().maximum_len() == Some(0));
        let body = |part: &Hir| match self.part(part) {
            Some(Part::Around { direction: Direction::Ahead, negated: false, body }) => Some(body),
            _ => None,
        };
        opening.gather_flat_map(body)
    }

    /// The body of a look-ahead that every match ends with.
    pub fn sequel(&self) -> Option<&Hir> {
        let mut hir: &Hir = &self.hir;
        loop {
            hir = match (self.part(hir), hir.kind()) {
                (Some(Part::Around { direction: Direction::Ahead, negated: false, body }), _) => return Some(body),
                (None, HirKind::Capture(group)) => &group.sub,
                (None, HirKind::Concat(parts)) => parts.last()?,
                _ => return None,
            }
        }
    }

    /// The `choices`, preferred in their order. `regex-syntax` would pull a common start out of them, which changes that
    /// if its length varies.
    pub(crate) fn alternation(mut choices: Vec<Hir>) -> Hir {
        let is_steady = |part: &Hir| {
            matches!(part.kind(), HirKind::Class(_))
                || part.properties().minimum_len() == part.properties().maximum_len()
        };
        fn row(choice: &Hir) -> &[Hir] {
            if let HirKind::Concat(parts) = choice.kind() { parts } else { &[] }
        }
        let first: &[Hir] = choices.first().map_or(&[], row);
        let common: &[Hir] = &first[..first.iter().position(|part| !is_steady(part)).map_or(0, |varying| varying + 1)];
        if choices.len() > 1 && !common.is_empty() && choices.iter().all(|choice| row(choice).starts_with(common)) {
            // One more choice that never matches has no such start.
            choices.push(Hir::fail());
        }
        Hir::alternation(choices)
    }

    /// This pattern, which was read over its `own` alphabet, as a part of one over `outer`.
    pub(crate) fn within(mut self, own: Alphabet, outer: Alphabet) -> Result<Pattern> {
        for part in self.parts.iter_mut().filter(|_| own != outer) {
            if let Part::Expression(expr) = part {
                *expr = utf8::encoded(expr)?;
            }
        }
        Ok(self)
    }

    /// The strings that it can match. Groups play no part, and priorities only as preferences.
    pub fn language(&self, alphabet: Alphabet) -> Result<Expr> {
        self.language_with(alphabet, &|_, body| body)
    }

    /// The same with what `grouped` makes of the number and the body of each group.
    pub(crate) fn language_with(&self, alphabet: Alphabet, grouped: &dyn Fn(u32, Expr) -> Expr) -> Result<Expr> {
        self.language_of(&self.hir, alphabet, grouped)
    }

    fn language_of(&self, hir: &Hir, alphabet: Alphabet, grouped: &dyn Fn(u32, Expr) -> Expr) -> Result<Expr> {
        let each = |parts: &[Hir]| {
            parts.iter().map(|part| self.language_of(part, alphabet, grouped)).gather::<Result<Vec<Expr>>>()
        };
        Ok(match hir.kind() {
            HirKind::Empty => Expr::epsilon(),
            HirKind::Literal(hir::Literal(bytes)) => Expr::word(symbols_of(bytes, alphabet)?),
            HirKind::Class(Class::Bytes(class)) => Expr::symbols(SymbolSet::from_byte_class(class)),
            HirKind::Class(Class::Unicode(class)) if alphabet == Alphabet::Bytes => {
                utf8::encoded_set(&SymbolSet::from_unicode_class(class))
            }
            HirKind::Class(Class::Unicode(class)) => Expr::symbols(SymbolSet::from_unicode_class(class)),
            HirKind::Look(look) if alphabet == Alphabet::Bytes => utf8::encoded_guard(Guard::of_look(*look))?,
            HirKind::Look(look) => Expr::new(Kind::Empty(Guard::of_look(*look))),
            HirKind::Repetition(repeat) => {
                limits::check_repeat(repeat.min, repeat.max)?;
                let (min, max, body): (u32, Option<u32>, Expr) =
                    (repeat.min, repeat.max, self.language_of(&repeat.sub, alphabet, grouped)?);
                let is_lazy: bool = !repeat.greedy && max != Some(min);
                Expr::preferring(
                    Kind::Repeat { body, min, max },
                    if is_lazy { Preference::Lazy } else { Preference::InOrder },
                )
            }
            HirKind::Capture(group) => match self.part(hir) {
                Some(&Part::Around { direction, negated, ref body }) => Expr::new(Kind::Around(Context {
                    direction,
                    negated,
                    language: self.language_of(body, alphabet, grouped)?,
                })),
                Some(Part::Expression(expr)) => expr.clone(),
                None => grouped(group.index, self.language_of(&group.sub, alphabet, grouped)?),
            },
            HirKind::Concat(parts) => Expr::concat(each(parts)?),
            HirKind::Alternation(parts) => Expr::preferring(Kind::Union(each(parts)?), Preference::InOrder),
        })
    }
}

/// The memory that `hir` takes, in nodes.
pub(crate) fn size_of_tree(hir: &Hir) -> usize {
    1 + match hir.kind() {
        HirKind::Class(Class::Unicode(class)) => class.ranges().len() / RANGES_A_NODE,
        HirKind::Literal(hir::Literal(bytes)) => bytes.len() / (RANGES_A_NODE * size_of::<hir::ClassUnicodeRange>()),
        kind => kind.subs().iter().map(size_of_tree).sum(),
    }
}

/// The symbols that `bytes` stand for in `alphabet`.
pub fn symbols_of(bytes: &[u8], alphabet: Alphabet) -> Result<Vec<Symbol>> {
    match (alphabet, std::str::from_utf8(bytes)) {
        (Alphabet::Bytes, _) => Ok(bytes.iter().gather_map(|&byte| byte.into())),
        (_, Ok(text)) => Ok(alphabet.symbols(text)),
        (_, Err(_)) => Err(Error::invalid("these bytes are not valid UTF-8, so no text holds them")
            .help("put `#[bytes]` on the item to work on bytes")),
    }
}

/// A tree that matches every string of `expr` and maybe more, after so many `nodes` have been read.
fn outline(expr: &Expr, alphabet: Alphabet, nodes: &mut usize) -> Hir {
    let repeated = |body: Hir, min: u32, max: Option<u32>| {
        Hir::repetition(Repetition { min, max, greedy: true, sub: Box::new(body) })
    };
    let anything = || repeated(class_of(&alphabet.all(), alphabet), 0, None);
    *nodes += expr.kind().children().len();
    if *nodes > OUTLINE_NODES {
        return anything();
    }
    let mut each = |parts: &[Expr]| parts.iter().map(|part| outline(part, alphabet, nodes)).gather::<Vec<Hir>>();
    match expr.kind() {
        Kind::Empty(_) | Kind::Around(_) => Hir::empty(),
        Kind::Symbols(set) => class_of(set, alphabet),
        Kind::Word(word) => Hir::literal(alphabet.encode(word)),
        Kind::Concat(parts) => Hir::concat(each(parts)),
        Kind::Union(parts) => Hir::alternation(each(parts)),
        Kind::Repeat { body, min, max } => repeated(outline(body, alphabet, nodes), *min, *max),
        Kind::Intersection(parts) => outline(&parts[0], alphabet, nodes),
        Kind::Difference(kept, _) => outline(kept, alphabet, nodes),
        _ => anything(),
    }
}

/// The members of `class`, and what they are.
pub(crate) fn members(class: &Class) -> (SymbolSet, Alphabet) {
    match class {
        Class::Unicode(class) => (SymbolSet::from_unicode_class(class), Alphabet::Unicode),
        Class::Bytes(class) => (SymbolSet::from_byte_class(class), Alphabet::Bytes),
    }
}

pub(crate) fn class_of(set: &SymbolSet, alphabet: Alphabet) -> Hir {
    // A range may end among the surrogates, which are no characters.
    let character = |symbol: Symbol, nearest: char| char::from_u32(symbol).unwrap_or(nearest);
    let characters = |&(first, last): &(Symbol, Symbol)| {
        hir::ClassUnicodeRange::new(character(first, '\u{D7FF}'), character(last, '\u{E000}'))
    };
    let bytes = |&(first, last): &(Symbol, Symbol)| hir::ClassBytesRange::new(first as u8, last as u8);
    Hir::class(match alphabet {
        Alphabet::Bytes => Class::Bytes(hir::ClassBytes::new(set.ranges().iter().map(bytes))),
        Alphabet::Unicode => Class::Unicode(hir::ClassUnicode::new(set.ranges().iter().map(characters))),
    })
}
