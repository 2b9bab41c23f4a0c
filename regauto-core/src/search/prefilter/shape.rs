//! A definition seen as bytes, from which prefilters are read off.
//!
//! A shape holds every string of its definition and maybe more: assertions are left out, and what
//! is too large or is no plain expression stands for any bytes. So what every string of the shape
//! has, every match has.

use regex_syntax::hir::{Class, Hir, HirKind, Literal};

use crate::alphabet::{Alphabet, Symbol};
use crate::model::expr::{Expr, Kind};
use crate::model::pattern::Pattern;
use crate::tables::ByteSet;
use crate::util::{Gather, PushAll};

/// How many nodes are read before the rest of a definition counts as unknown.
const MOST_NODES: usize = 4_000;
/// The most alternatives that are worth telling apart.
const MOST_PREFILTERS: usize = 200;
/// The most characters outside ASCII in a class that is a letter in its several cases.
const FEW_CHARACTERS: u32 = 4;

#[derive(Clone, Debug)]
pub(crate) struct Shape {
    pub form: Form,
    /// The least length in bytes.
    pub least: usize,
    /// The greatest length in bytes, if there is one.
    pub most: Option<usize>,
    /// The same if the string is ASCII.
    pub most_in_ascii: Option<usize>,
    /// Every byte that may occur.
    pub bytes: ByteSet,
}

#[derive(Clone, Debug)]
pub(crate) enum Form {
    Literal(Vec<u8>),
    /// One symbol: for each length that it may have, the bytes at each place.
    Class {
        encodings: Vec<Vec<ByteSet>>,
        few: bool,
    },
    Concat(Vec<Shape>),
    Union(Vec<Shape>),
    Repeat(Box<Shape>, u32, Option<u32>),
    Unknown,
}

impl Shape {
    pub fn new(form: Form) -> Shape {
        let all = |parts: &[Shape]| parts.iter().fold(ByteSet::default(), |set, part| set.union(&part.bytes));
        let (least, most, bytes): (usize, Option<usize>, ByteSet) = match &form {
            Form::Literal(bytes) => {
                let mut set: ByteSet = ByteSet::default();
                for &byte in bytes {
                    set.insert(byte);
                }
                (bytes.len(), Some(bytes.len()), set)
            }
            Form::Class { encodings, .. } => (
                encodings.first().map_or(1, Vec::len),
                Some(encodings.last().map_or(1, Vec::len)),
                encodings.iter().flatten().fold(ByteSet::default(), ByteSet::union),
            ),
            Form::Concat(parts) => (
                parts.iter().fold(0, |sum: usize, part| sum.saturating_add(part.least)),
                parts.iter().try_fold(0, |sum: usize, part| sum.checked_add(part.most?)),
                all(parts),
            ),
            Form::Union(parts) => (
                parts.iter().map(|part| part.least).min().unwrap_or(0),
                parts.iter().try_fold(0, |most: usize, part| Some(most.max(part.most?))),
                all(parts),
            ),
            Form::Repeat(body, min, max) => (
                body.least.saturating_mul(*min as usize),
                body.most.zip(*max).and_then(|(most, max)| most.checked_mul(max as usize)),
                body.bytes,
            ),
            Form::Unknown => (0, None, ByteSet::ALL),
        };
        let most_in_ascii: Option<usize> = match &form {
            _ if most == Some(least) => most,
            Form::Class { .. } => Some(1),
            Form::Concat(parts) => parts.iter().try_fold(0, |sum: usize, part| sum.checked_add(part.most_in_ascii?)),
            Form::Union(parts) => parts.iter().try_fold(0, |most: usize, part| Some(most.max(part.most_in_ascii?))),
            Form::Repeat(body, _, max) => {
                body.most_in_ascii.zip(*max).and_then(|(most, max)| most.checked_mul(max as usize))
            }
            Form::Literal(_) | Form::Unknown => most,
        };
        Shape { form, least, most, most_in_ascii, bytes }
    }

    /// The row that [`Shape::flatten`] appends.
    pub fn flattened(self, most: usize) -> Vec<Shape> {
        let mut row: Vec<Shape> = Vec::new();
        self.flatten(most, &mut row);
        row
    }

    /// Appends the parts that follow each other in every string. A literal that is longer than `reach` is
    /// cut into halves of that, so that each of its bytes is in reach of some part's start.
    pub fn flatten(self, reach: usize, parts: &mut Vec<Shape>) {
        match self.form {
            Form::Concat(inner) => inner.into_iter().for_each(|part| part.flatten(reach, parts)),
            Form::Literal(bytes) if bytes.len() > reach => {
                let (near, far): (&[u8], &[u8]) = bytes.split_at(bytes.len().min(MOST_PREFILTERS * reach / 2));
                parts.push_all(
                    near.chunks(reach / 2)
                        .chain(far.chunks(usize::MAX))
                        .map(|piece| Shape::new(Form::Literal(piece.to_vec()))),
                );
            }
            Form::Repeat(body, min @ 1.., max)
                if matches!(body.form, Form::Concat(_)) && parts.len() < MOST_PREFILTERS =>
            {
                body.clone().flatten(reach, parts);
                parts.push(Shape::new(Form::Repeat(body, min - 1, max.map(|max| max - 1))));
            }
            _ if self.most == Some(0) => {}
            _ => parts.push(self),
        }
    }
}

/// The place and the branches of the widest union among `parts` that has one that is no literal and may be longer than `reach`.
pub(super) fn widest_union(parts: &[Shape], reach: usize) -> Option<(usize, &[Shape])> {
    let is_plain =
        |branch: &Shape| matches!(branch.form, Form::Literal(_)) || branch.most.is_some_and(|most| most <= reach);
    let unions = parts.iter().enumerate().filter_map(|(place, part)| match &part.form {
        Form::Union(branches) if !branches.iter().all(is_plain) => Some((place, &branches[..])),
        _ => None,
    });
    unions.max_by_key(|(_, branches)| branches.len())
}

/// Reads definitions into shapes.
pub(crate) struct Reader {
    nodes: usize,
    /// The first bytes of the characters outside ASCII that the definition asks for.
    pub leads: ByteSet,
    /// What look-behind allows before a match that is not at the very start.
    pub previous: Option<ByteSet>,
}

impl Reader {
    pub fn new() -> Reader {
        Reader { nodes: 0, leads: ByteSet::default(), previous: None }
    }

    /// The same with a whole budget.
    pub fn afresh(&mut self) -> &mut Reader {
        self.nodes = 0;
        self
    }

    /// The shape of `pattern`, and then of what a look-ahead at its end asks for.
    pub fn with_sequel(&mut self, pattern: &Pattern) -> Shape {
        let own: Shape = self.pattern(&pattern.hir);
        let Some(sequel) = pattern.sequel() else { return own };
        Shape::new(Form::Concat(vec![own, self.pattern(sequel)]))
    }

    pub fn pattern(&mut self, hir: &Hir) -> Shape {
        self.nodes += 1;
        Shape::new(match hir.kind() {
            _ if self.nodes > MOST_NODES => Form::Unknown,
            HirKind::Empty | HirKind::Look(_) => Form::Literal(Vec::new()),
            HirKind::Literal(Literal(bytes)) => self.literal(bytes.to_vec()),
            HirKind::Class(Class::Unicode(class)) => {
                let ranges = class.ranges().iter().map(|range| (range.start().into(), range.end().into()));
                self.class(&ranges.gather::<Vec<(Symbol, Symbol)>>(), Alphabet::Unicode)
            }
            HirKind::Class(Class::Bytes(class)) => {
                let ranges = class.ranges().iter().map(|range| (range.start().into(), range.end().into()));
                self.class(&ranges.gather::<Vec<(Symbol, Symbol)>>(), Alphabet::Bytes)
            }
            HirKind::Repetition(repeat) => Form::Repeat(Box::new(self.pattern(&repeat.sub)), repeat.min, repeat.max),
            HirKind::Capture(group) => return self.pattern(&group.sub),
            HirKind::Concat(parts) => Form::Concat(parts.iter().gather_map(|part| self.pattern(part))),
            HirKind::Alternation(parts) if parts.len() > MOST_PREFILTERS => return outline(parts),
            HirKind::Alternation(parts) => Form::Union(parts.iter().gather_map(|part| self.pattern(part))),
        })
    }

    pub fn expression(&mut self, expr: &Expr, alphabet: Alphabet) -> Shape {
        self.nodes += 1;
        Shape::new(match expr.kind() {
            _ if self.nodes > MOST_NODES => Form::Unknown,
            Kind::Empty(_) | Kind::Around(_) => Form::Literal(Vec::new()),
            Kind::Word(word) => self.literal(alphabet.encode(word)),
            Kind::Symbols(set) => self.class(set.ranges(), alphabet),
            Kind::Repeat { body, min, max } => Form::Repeat(Box::new(self.expression(body, alphabet)), *min, *max),
            Kind::Concat(parts) => Form::Concat(parts.iter().gather_map(|part| self.expression(part, alphabet))),
            Kind::Union(parts) if parts.len() <= MOST_PREFILTERS => {
                Form::Union(parts.iter().gather_map(|part| self.expression(part, alphabet)))
            }
            Kind::Intersection(parts) => return self.expression(&parts[0], alphabet),
            Kind::Difference(kept, _) => return self.expression(kept, alphabet),
            _ => Form::Unknown,
        })
    }

    fn literal(&mut self, bytes: Vec<u8>) -> Form {
        for &lead in bytes.iter().filter(|&&byte| byte >= 0xC0) {
            self.leads.insert(lead);
        }
        Form::Literal(bytes)
    }

    fn class(&mut self, mut ranges: &[(Symbol, Symbol)], alphabet: Alphabet) -> Form {
        self.nodes += ranges.len() / 32;
        let lasts: &[Symbol] = if alphabet == Alphabet::Bytes { &[0xFF] } else { &[0x7F, 0x7FF, 0xFFFF, 0x10_FFFF] };
        let (mut encodings, mut lowest, mut wide): (Vec<Vec<ByteSet>>, Symbol, u32) = (Vec::new(), 0, 0);
        for (tails, &highest) in lasts.iter().enumerate() {
            let mut sets: Vec<ByteSet> = vec![ByteSet::default(); tails + 1];
            let mut count: u32 = 0;
            while let [(first, last), rest @ ..] = ranges
                && *first <= highest
            {
                let (from, to): (Symbol, Symbol) = (lowest.max(*first), highest.min(*last));
                count += to - from + 1;
                add_range(&mut sets, from, to, count <= 64);
                if *last > highest {
                    break;
                }
                ranges = rest;
            }
            if count > 0 {
                encodings.push(sets);
            }
            wide += if tails > 0 { count } else { 0 };
            lowest = highest + 1;
        }
        if let Some([leads, _, ..]) = encodings.first().map(Vec::as_slice) {
            self.leads = self.leads.union(leads);
        }
        Form::Class { encodings, few: wide <= FEW_CHARACTERS }
    }
}

/// A choice that is too wide to read, by its first byte if that is plain to see.
fn outline(choices: &[Hir]) -> Shape {
    fn add_first(hir: &Hir, first: &mut ByteSet) -> Option<()> {
        match hir.kind() {
            HirKind::Literal(Literal(bytes)) => first.insert(bytes[0]),
            HirKind::Class(Class::Unicode(class)) if class.ranges().len() <= FEW_CHARACTERS as usize => {
                let lead = |character: char| character.encode_utf8(&mut [0; 4]).as_bytes()[0];
                for byte in class.iter().flat_map(|range| lead(range.start())..=lead(range.end())) {
                    first.insert(byte);
                }
            }
            HirKind::Capture(group) => add_first(&group.sub, first)?,
            HirKind::Concat(parts) => add_first(&parts[0], first)?,
            _ => return None,
        }
        Some(())
    }
    let (mut first, rest): (ByteSet, Shape) = (ByteSet::default(), Shape::new(Form::Unknown));
    match choices.iter().try_for_each(|choice| add_first(choice, &mut first)) {
        Some(()) => {
            Shape::new(Form::Concat(vec![Shape::new(Form::Class { encodings: vec![vec![first]], few: true }), rest]))
        }
        None => rest,
    }
}

/// Adds the bytes of symbols that each take one for each of `sets`. Unless `exact`, any byte may
/// continue them.
fn add_range(sets: &mut [ByteSet], first: Symbol, last: Symbol, exact: bool) {
    let tails: usize = sets.len() - 1;
    let mut place: usize = 0;
    while place <= tails {
        let shift: usize = 6 * (tails - place);
        let (marker, bits): (Symbol, Symbol) =
            if place == 0 { ([0, 0xC0, 0xE0, 0xF0][tails], 0xFF) } else { (0x80, 0x3F) };
        if place == 0 || exact {
            let mut value: Symbol = first >> shift;
            while value <= last >> shift {
                sets[place].insert((marker | value & bits) as u8);
                value += 1;
            }
        } else {
            sets[place] = ByteSet::CONTINUATIONS;
        }
        place += 1;
    }
}
