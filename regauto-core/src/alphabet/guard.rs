//! Assertions as sets of neighbours.
//!
//! Every assertion of a pattern looks at one symbol on each side, and only at which of six
//! [`Side`]s it is. So an assertion is a set of 36 pairs, a [`Guard`], and sequences, alternatives
//! and complements of assertions are bit operations.

use std::ops::{BitAnd, BitOr, Not};
use std::sync::OnceLock;

use regex_syntax::hir::{Class, HirKind, Look};

use super::{Alphabet, Symbol, SymbolSet};
use crate::util::{Gather, Ordered, PushAll};

/// What stands on one side of a position, as far as an assertion can tell.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Side {
    /// The start or the end of the input.
    Edge,
    /// `\n`.
    LineFeed,
    /// `\r`.
    CarriageReturn,
    /// An ASCII letter, digit or underscore.
    AsciiWord,
    /// A word character outside ASCII. No byte is one.
    OtherWord,
    /// Anything else, invalid UTF-8 included.
    #[default]
    Other,
}

impl Side {
    /// How many sides there are.
    pub const COUNT: usize = 6;
    /// Every side, in the order of `side as usize`.
    pub const ALL: [Side; Side::COUNT] =
        [Side::Edge, Side::LineFeed, Side::CarriageReturn, Side::AsciiWord, Side::OtherWord, Side::Other];

    /// The side that `symbol` is.
    pub fn of(symbol: Symbol, alphabet: Alphabet) -> Side {
        match char::from_u32(symbol) {
            Some('\n') => Side::LineFeed,
            Some('\r') => Side::CarriageReturn,
            Some('0'..='9' | 'A'..='Z' | '_' | 'a'..='z') => Side::AsciiWord,
            Some(c @ '\u{80}'..) if alphabet == Alphabet::Unicode && regex_syntax::is_word_character(c) => {
                Side::OtherWord
            }
            _ => Side::Other,
        }
    }

    /// The symbols of this side, for every side but `Other`.
    fn symbols(self, alphabet: Alphabet) -> SymbolSet {
        static OTHER_WORD: OnceLock<SymbolSet> = OnceLock::new();
        let other_word = || match regex_syntax::parse(r"\w").map(|hir| hir.into_kind()) {
            Ok(HirKind::Class(Class::Unicode(class))) => {
                SymbolSet::from_unicode_class(&class).difference(&SymbolSet::range(0, 0x7F))
            }
            _ => unreachable!("`\\w` is a Unicode class"),
        };
        match self {
            Side::LineFeed => SymbolSet::single('\n'.into()),
            Side::CarriageReturn => SymbolSet::single('\r'.into()),
            Side::AsciiWord => SymbolSet::from_ranges(
                [('0', '9'), ('A', 'Z'), ('_', '_'), ('a', 'z')].map(|(first, last)| (first.into(), last.into())),
            ),
            Side::OtherWord if alphabet == Alphabet::Unicode => OTHER_WORD.get_or_init(other_word).clone(),
            Side::OtherWord | Side::Edge | Side::Other => SymbolSet::empty(),
        }
    }
}

/// A set of sides: bit `side as usize` for each.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Sides(pub u8);

impl Sides {
    /// No side.
    pub const NONE: Sides = Sides(0);
    /// Every side.
    pub const ALL: Sides = Sides((1 << Side::COUNT) - 1);

    /// The sides for which `holds` is true.
    pub fn from_fn(mut holds: impl FnMut(Side) -> bool) -> Sides {
        let (mut bits, mut rest): (u8, &[Side]) = (0, &Side::ALL);
        while let [side, tail @ ..] = rest {
            (bits, rest) = (bits | (holds(*side) as u8) << *side as u8, tail);
        }
        Sides(bits)
    }

    /// Whether `side` is a member.
    pub fn contains(self, side: Side) -> bool {
        self.0 >> side as usize & 1 != 0
    }
}

/// The pairs of neighbours, before and after, between which an empty string matches.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Guard(u64);

impl Guard {
    /// Holds nowhere.
    pub const NEVER: Guard = Guard(0);
    /// Holds everywhere: plain ε.
    pub const ALWAYS: Guard = Guard((1 << (Side::COUNT * Side::COUNT)) - 1);

    /// The pairs for which `holds(before, after)` is true.
    pub fn from_fn(holds: impl Fn(Side, Side) -> bool) -> Guard {
        let row =
            |before: Side| u64::from(Sides::from_fn(|after| holds(before, after)).0) << (before as usize * Side::COUNT);
        Guard(Side::ALL.into_iter().map(row).sum())
    }

    /// Holds where what comes before is one of `sides`.
    pub fn behind(sides: Sides) -> Guard {
        Guard::ahead(sides).reversed()
    }

    /// Holds where what comes after is one of `sides`.
    pub fn ahead(sides: Sides) -> Guard {
        const EVERY_ROW: u64 = Guard::ALWAYS.0 / Sides::ALL.0 as u64;
        Guard(EVERY_ROW * u64::from(sides.0))
    }

    /// The meaning of a pattern's assertion.
    pub fn of_look(look: Look) -> Guard {
        use Side::{AsciiWord, CarriageReturn, Edge, LineFeed, OtherWord};
        let unicode: bool = regex_syntax::hir::LookSet::singleton(look).contains_word_unicode();
        let word = |side: Side| side == AsciiWord || unicode && side == OtherWord;
        Guard::from_fn(|before, after| match look {
            Look::Start => before == Edge,
            Look::End => after == Edge,
            Look::StartLF => matches!(before, Edge | LineFeed),
            Look::EndLF => matches!(after, Edge | LineFeed),
            Look::StartCRLF => matches!(before, Edge | LineFeed) || before == CarriageReturn && after != LineFeed,
            Look::EndCRLF => matches!(after, Edge | CarriageReturn) || after == LineFeed && before != CarriageReturn,
            Look::WordAscii | Look::WordUnicode => word(before) != word(after),
            Look::WordAsciiNegate | Look::WordUnicodeNegate => word(before) == word(after),
            Look::WordStartAscii | Look::WordStartUnicode => !word(before) && word(after),
            Look::WordEndAscii | Look::WordEndUnicode => word(before) && !word(after),
            Look::WordStartHalfAscii | Look::WordStartHalfUnicode => !word(before),
            Look::WordEndHalfAscii | Look::WordEndHalfUnicode => !word(after),
        })
    }

    /// Whether the guard holds between these neighbours.
    pub fn holds(self, before: Side, after: Side) -> bool {
        self.given(before).contains(after)
    }

    /// What may come after, given what came before.
    pub fn given(self, before: Side) -> Sides {
        Sides((self.0 >> (before as usize * Side::COUNT)) as u8 & Sides::ALL.0)
    }

    /// The same assertion on input that is read backwards.
    #[must_use]
    pub fn reversed(self) -> Guard {
        if self == Guard::ALWAYS { self } else { Guard::from_fn(|before, after| self.holds(after, before)) }
    }

    /// Bit `6 * before + after` for each pair.
    pub fn bits(self) -> u64 {
        self.0
    }
}

impl BitAnd for Guard {
    type Output = Guard;
    fn bitand(self, other: Guard) -> Guard {
        Guard(self.0 & other.0)
    }
}

impl BitOr for Guard {
    type Output = Guard;
    fn bitor(self, other: Guard) -> Guard {
        Guard(self.0 | other.0)
    }
}

impl Not for Guard {
    type Output = Guard;
    fn not(self) -> Guard {
        Guard(!self.0 & Guard::ALWAYS.0)
    }
}

/// The sides grouped by whether some guards tell them apart, so that `^` never pays for `\w`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SideGroups {
    /// The last side of each side's group, which is `Other` wherever possible.
    leaders: [Side; Side::COUNT],
}

impl SideGroups {
    /// The fewest groups that `guards` need.
    pub fn new(guards: &[Guard]) -> SideGroups {
        let mut both_ways: Vec<Guard> = guards.to_vec();
        both_ways.order();
        both_ways.dedup();
        both_ways.push_all(both_ways.clone().into_iter().map(Guard::reversed));
        let alike = |one: Side, other: Side| both_ways.iter().all(|guard| guard.given(one) == guard.given(other));
        SideGroups {
            leaders: Side::ALL.map(|side| Side::ALL.into_iter().rfind(|&other| alike(side, other)).unwrap_or(side)),
        }
    }

    /// The side that stands for the group of `side`.
    pub fn leader(&self, side: Side) -> Side {
        self.leaders[side as usize]
    }

    /// The sides that `leader` stands for.
    pub fn group(&self, leader: Side) -> Sides {
        Sides::from_fn(|side| self.leader(side) == leader)
    }

    /// One side for each group.
    pub fn leaders(&self) -> Vec<Side> {
        Side::ALL.into_iter().gather_if(|&side| self.leader(side) == side)
    }

    /// The sets that a partition must respect for each of its classes to lie in one group.
    pub fn sets(&self, alphabet: Alphabet) -> Vec<SymbolSet> {
        let symbols_of = |leader: Side| {
            let members = Side::ALL.into_iter().filter(|&side| self.leader(side) == leader);
            members.fold(SymbolSet::empty(), |set, side| set.union(&side.symbols(alphabet)))
        };
        self.leaders().into_iter().filter(|&leader| leader != Side::Other).gather_map(symbols_of)
    }

    /// The leader of the side of each of `symbols`.
    pub fn sides_of(&self, symbols: &[Symbol], alphabet: Alphabet) -> Vec<Side> {
        symbols.iter().gather_map(|&symbol| self.leader(Side::of(symbol, alphabet)))
    }
}
