//! Which symbols can stand beside a position of a pattern. Every answer may be too large, and none is too small.

use regex_syntax::hir::{HirKind, Look};

use super::super::tree::{Kind, Tree};
use crate::alphabet::{Alphabet, Symbol, SymbolSet};
use crate::model::expr::Direction;
use crate::model::pattern::members;
use crate::util::PushAll;

/// How many operands beside a position are looked at.
const HORIZON: usize = 32;

/// Some characters, and maybe the edge of the input. A byte outside ASCII counts as every character outside ASCII.
#[derive(Clone)]
pub(super) struct Beside {
    symbols: SymbolSet,
    has_edge: bool,
}

impl Beside {
    fn none() -> Beside {
        Beside { symbols: SymbolSet::empty(), has_edge: false }
    }

    fn any() -> Beside {
        Beside { symbols: Alphabet::Unicode.all(), has_edge: true }
    }

    fn is_empty(&self) -> bool {
        self.symbols.is_empty() && !self.has_edge
    }

    fn or(&self, other: &Beside) -> Beside {
        let symbols: SymbolSet = match (self.symbols.is_empty(), other.symbols.is_empty()) {
            (false, false) if self.symbols != other.symbols => self.symbols.union(&other.symbols),
            (true, _) => other.symbols.clone(),
            _ => self.symbols.clone(),
        };
        Beside { symbols, has_edge: self.has_edge || other.has_edge }
    }

    fn and(&self, other: &Beside) -> Beside {
        let is_all =
            |own: &Beside| matches!(own.symbols.ranges(), [(0, 0xD7FF), (0xE000, 0x10_FFFF)] | [(0, 0x10_FFFF)]);
        let symbols: SymbolSet = match (is_all(self), is_all(other)) {
            (true, _) => other.symbols.clone(),
            (_, true) => self.symbols.clone(),
            _ => self.symbols.intersection(&other.symbols),
        };
        Beside { symbols, has_edge: self.has_edge && other.has_edge }
    }
}

/// How a tree begins, or seen from behind how it ends.
#[derive(Clone)]
pub struct Opening {
    /// What it can read first.
    reads: Beside,
    /// What can come next where it reads nothing.
    passes: Beside,
}

impl Opening {
    fn passing(passes: Beside) -> Opening {
        Opening { reads: Beside::none(), passes }
    }

    fn reading(set: SymbolSet, alphabet: Alphabet) -> Opening {
        let is_wide: bool = alphabet == Alphabet::Bytes && set.ranges().last().is_some_and(|last| last.1 > 0x7F);
        let symbols: SymbolSet = if is_wide { set.union(&SymbolSet::range(0x80, char::MAX.into())) } else { set };
        Opening { reads: Beside { symbols, has_edge: false }, passes: Beside::none() }
    }

    /// That of `parts` in a row, the nearest first.
    fn of_row(parts: &mut dyn Iterator<Item = &Tree>, direction: Direction) -> Opening {
        let mut row: Opening = Opening::passing(Beside::any());
        for part in parts {
            let Opening { reads, passes } = part.opening(direction);
            row = Opening { reads: row.reads.or(&row.passes.and(reads)), passes: row.passes.and(passes) };
            if row.passes.is_empty() {
                break;
            }
        }
        row
    }

    fn next(&self) -> Beside {
        self.reads.or(&self.passes)
    }
}

impl Tree {
    fn opening(&self, direction: Direction) -> &Opening {
        self.openings[usize::from(direction == Direction::Behind)].get_or_init(|| Box::new(opening_of(self, direction)))
    }
}

fn opening_of(tree: &Tree, direction: Direction) -> Opening {
    let is_ahead: bool = direction == Direction::Ahead;
    let at_edge = |symbols: SymbolSet| Opening::passing(Beside { symbols, has_edge: true });
    match &tree.kind {
        Kind::Leaf(hir) => match (hir.kind(), is_ahead) {
            (HirKind::Class(class), _) => {
                let (set, alphabet): (SymbolSet, Alphabet) = members(class);
                Opening::reading(set, alphabet)
            }
            (HirKind::Literal(word), _) => {
                let (symbols, alphabet): (Vec<Symbol>, Alphabet) = match str::from_utf8(&word.0) {
                    Ok(text) => (Alphabet::Unicode.symbols(text), Alphabet::Unicode),
                    Err(_) => (Vec::from_iter(word.0.iter().map(|&byte| byte.into())), Alphabet::Bytes),
                };
                Opening::reading(SymbolSet::single(symbols[if is_ahead { 0 } else { symbols.len() - 1 }]), alphabet)
            }
            (HirKind::Look(Look::End), true) | (HirKind::Look(Look::Start), false) => at_edge(SymbolSet::empty()),
            (HirKind::Look(Look::EndLF), true) | (HirKind::Look(Look::StartLF), false) => {
                at_edge(SymbolSet::single('\n'.into()))
            }
            _ => Opening::passing(Beside::any()),
        },
        Kind::Concat(parts) if is_ahead => Opening::of_row(&mut parts.iter(), direction),
        Kind::Concat(parts) => Opening::of_row(&mut parts.iter().rev(), direction),
        Kind::Choice(choices) => {
            // One union for each of thousands of choices would take quadratic time.
            let (mut ranges, mut passes): (Vec<(Symbol, Symbol)>, Beside) = (Vec::new(), Beside::none());
            for own in choices.iter().map(|choice| choice.opening(direction)) {
                ranges.extend_from_slice(own.reads.symbols.ranges());
                passes = passes.or(&own.passes);
            }
            Opening { reads: Beside { symbols: SymbolSet::from_ranges(ranges), has_edge: false }, passes }
        }
        Kind::Repeat(counts, body) if counts.min == 0 => {
            Opening { reads: body.opening(direction).reads.clone(), passes: Beside::any() }
        }
        Kind::Around(own, false, body) if *own == direction => Opening::passing(body.opening(direction).next()),
        Kind::Around(..) => Opening::passing(Beside::any()),
        Kind::Language(..) | Kind::Reference(..) => Opening { reads: Beside::any(), passes: Beside::any() },
        kind => kind.children()[0].opening(direction).clone(),
    }
}

/// What stands on one side of a position: some operands, and what is past those.
#[derive(Clone, Copy, Default)]
pub(super) struct Row<'r> {
    /// In the order of the pattern.
    pub parts: &'r [Tree],
    /// `None` where nothing more is known.
    pub further: Option<&'r Row<'r>>,
}

impl<'r> Row<'r> {
    /// The nearest operands of this row, which lies in `direction`.
    pub fn nearest(&self, direction: Direction) -> Vec<&'r Tree> {
        let (mut parts, mut row): (Vec<&Tree>, Option<&Row<'r>>) = (Vec::new(), Some(self));
        while let Some(own) = row.filter(|_| parts.len() < HORIZON) {
            let room: usize = HORIZON - parts.len();
            match direction {
                Direction::Ahead => parts.push_all(own.parts.iter().take(room)),
                Direction::Behind => parts.push_all(own.parts.iter().rev().take(room)),
            }
            row = own.further;
        }
        parts
    }
}

/// Whether it is certain that two rows of operands, the nearest first, never both match from one position in `direction`.
pub(super) fn exclude_each_other(mut rows: [Vec<&Tree>; 2], direction: Direction) -> bool {
    for _ in 0..HORIZON {
        let [one, other]: [Beside; 2] =
            rows.each_ref().map(|row| Opening::of_row(&mut row.iter().copied(), direction).next());
        if one.and(&other).is_empty() {
            return true;
        }
        // Where both begin with one symbol, the next may tell them apart.
        match rows.each_mut().map(|row| take_symbol(row, direction)) {
            [Some(one), Some(other)] if one == other => {}
            _ => break,
        }
    }
    false
}

/// Takes the first operand of `row` if that is one symbol, and returns whether it is a whole character.
fn take_symbol(row: &mut Vec<&Tree>, direction: Direction) -> Option<bool> {
    loop {
        let first: &Tree = (!row.is_empty()).then(|| row.remove(0))?;
        match &first.kind {
            Kind::Leaf(hir) if first.shortest == 1 => return Some(hir.properties().is_utf8()),
            Kind::Concat(_) | Kind::Group(..) | Kind::Atomic(..) | Kind::AsInRegex(_) | Kind::Uncaptured(_) => {
                let parts: &[Tree] = first.kind.children();
                let mut inner: Vec<&Tree> = Row { parts, further: None }.nearest(direction);
                if parts.len() <= HORIZON {
                    inner.append(row);
                }
                *row = inner;
            }
            _ if first.is_empty() => {}
            _ => return None,
        }
    }
}
