//! States as code, as plain data for the macro to print: the scalar control of a lexer, a tagged DFA or a recognizer.
//!
//! The next state is then predicted like any branch, and no longer waits for a load.

mod layout;
mod piece;

use regauto_tables::{SkipShape, WordTest};

pub use self::piece::{Piece, ranges_of};
use crate::alphabet::Alphabet;
use crate::tables::ByteSet;
use crate::util::{Gather, Ordered, PushAll};

/// In place of a byte.
pub const END_OF_INPUT: usize = 256;
/// The same in a lexer whose input is not all that there is.
pub const END_OF_CHUNK: usize = 257;

/// The code of one automaton.
#[derive(Clone, Debug)]
pub struct Code {
    /// What each state does. The first ones are the entries.
    pub nodes: Vec<Node>,
    /// The value that chooses each entry. The label of an entry's unit is its place here.
    pub entries: Vec<usize>,
    /// The units, each before all that it can jump forward to.
    pub units: Vec<Unit>,
    /// The target and source registers of the assignments of each effect. The first effect has none.
    pub effects: Vec<Vec<(u32, u32)>>,
    /// In a lexer, the rules whose tokens may be keywords, with their modes.
    pub hosts: Option<Vec<(usize, usize)>>,
}

/// What one state does.
#[derive(Clone, Debug)]
pub struct Node {
    /// How it passes the bytes on which it loops.
    pub skip: Option<Skip>,
    /// If there is one, the choice is on what its test finds, and [`Exit::Byte`] passes all of it.
    pub piece: Option<Piece>,
    /// The choice on the next byte. The last arm takes the rest.
    pub bytes: Vec<Arm>,
    /// The choice on the class of the next character, after [`Exit::Decode`].
    pub classes: Vec<Arm>,
}

/// Bytes that are passed many at a time.
#[derive(Clone, Debug)]
pub struct Skip {
    /// The exits as a set, the row that `shape` reads, `shape`, and a [`WordTest`] with its bytes.
    pub table: Vec<u8>,
    /// Whether to pass them on entering the state, and not only once one has been seen.
    pub eager: bool,
    /// What the symbols are, if the last is to be left to the choice.
    pub stops_short: Option<Alphabet>,
    /// The most that are passed, in a counted repeat.
    pub most: Option<usize>,
    /// The first and the last of the bytes, if they are a range, and so few are passed that each takes a step of its own.
    pub stepped: Option<(u8, u8)>,
    /// Whether it is read off a mask of its exits, which is made once for all nodes that have this skip.
    pub masked: bool,
}

/// One arm of a choice.
#[derive(Clone, Debug)]
pub struct Arm {
    /// The values that it takes, as inclusive ranges.
    pub ranges: Vec<(usize, usize)>,
    /// The same values, if they are to be looked up and not compared.
    pub set: Option<ByteSet>,
    /// What it does.
    pub action: Action,
}

/// What a state does on one symbol.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Action {
    /// The rule to note as matching here before going on.
    pub mark: Option<usize>,
    /// The number of what to do to the registers.
    pub effect: usize,
    /// Where to go.
    pub exit: Exit,
}

/// The ways out of a state.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exit {
    /// Pass one byte, or the piece, and go to this node.
    Byte(usize),
    /// Pass a character outside ASCII and go to this node.
    Character(usize),
    /// Choose again, on the character's class.
    Decode,
    /// Stop here with this result.
    Return(usize),
    /// The token ends here, and is of this rule and mode unless it is a keyword.
    Keyword(usize, usize),
    /// Drop what was read and start again.
    Restart,
    /// The token ends at the latest mark.
    BackUp,
    /// Leave this token to the tables.
    Defer,
    /// There are no more tokens.
    End,
}

/// A loop that starts with a node, followed by the units from which that node can be reached again.
#[derive(Clone, Debug)]
pub struct Unit {
    /// Unique among units. A node may stand in several.
    pub label: usize,
    /// The node.
    pub node: usize,
    /// How to get from here to each node that follows. One that is missing defers.
    pub jumps: Vec<(usize, Jump)>,
    /// The rest of the loop, each unit before all that it can jump forward to.
    pub inner: Vec<Unit>,
}

/// A jump to the unit with a label.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Jump {
    /// To a later unit, at this level or an outer one.
    Forward(usize),
    /// To the start of this unit or one around it.
    Back(usize),
}

impl Code {
    /// The code for `nodes`, of which one of the first is entered for each of `entries`.
    pub(crate) fn new(nodes: Vec<Node>, entries: Vec<usize>) -> Code {
        let units: Vec<Unit> = layout::arrange(&nodes, entries.len());
        Code { nodes, entries, units, effects: vec![Vec::new()], hosts: None }
    }

    /// Whether it comes to about two kilobytes of machine code or less.
    pub fn is_small(&self) -> bool {
        self.nodes.len() <= 48
    }

    /// Whether it comes to a few hundred bytes.
    pub fn is_tiny(&self) -> bool {
        self.weight() <= 48
    }

    /// How many of the outermost units, one after the other, are passed before any skip by vector can come; `None` if none
    /// can. What those reject costs no set-up.
    pub fn units_before_skips(&self) -> Option<usize> {
        let is_plain = |unit: &&Unit| {
            !self.nodes[unit.node].skips_by_vector()
                && unit.inner.is_empty()
                && matches!(unit.jumps[..], [(_, Jump::Forward(_))])
        };
        let count: usize = self.units.iter().take_while(is_plain).count();
        self.nodes.iter().any(Node::skips_by_vector).then_some(if self.entries.len() == 1 { count } else { 0 })
    }

    /// The skip that is [masked](Skip::masked), if any.
    pub fn masked_skip(&self) -> Option<&Skip> {
        self.nodes.iter().filter_map(|node| node.skip.as_ref()).find(|skip| skip.masked)
    }

    /// Masks the skip that the most nodes have, if they are several, as the fields of a line are.
    #[cfg(feature = "regex")]
    pub(crate) fn mask_commonest_skip(&mut self) {
        const SEVERAL: usize = 3;
        let is_plain = |skip: &&mut Skip| skip.most.is_none() && skip.stops_short.is_none();
        let mut skips: Vec<&mut Skip> = self.nodes.iter_mut().filter_map(|node| node.skip.as_mut()).gather_if(is_plain);
        skips.order_by(|one, other| one.table.cmp(&other.table));
        let commonest = skips.chunk_by_mut(|one, other| one.table == other.table).max_by_key(|same| same.len());
        for skip in commonest.filter(|same| same.len() >= SEVERAL).unwrap_or_default() {
            skip.masked = true;
        }
    }

    /// Roughly the milliseconds that it takes the optimiser, times two.
    pub(crate) fn weight(&self) -> usize {
        self.all_units().iter().map(|unit| self.nodes[unit.node].weight()).sum()
    }

    /// Whether no edge was left out for lack of room.
    pub(crate) fn is_whole(&self) -> bool {
        self.all_units().iter().all(|unit| unit.jumps.len() == self.nodes[unit.node].successors().len())
    }

    fn all_units(&self) -> Vec<&Unit> {
        let (mut all, mut done): (Vec<&Unit>, usize) = (self.units.iter().gather(), 0);
        while let Some(&unit) = all.get(done) {
            all.push_all(&unit.inner);
            done += 1;
        }
        all
    }
}

impl Node {
    pub(crate) fn weight(&self) -> usize {
        let skip: usize = if self.skips_by_vector() { 6 } else { self.skip.iter().count() };
        self.bytes.len() + self.classes.len() + skip + self.piece.as_ref().map_or(0, Piece::weight)
    }

    fn skips_by_vector(&self) -> bool {
        self.skip.as_ref().is_some_and(|skip| skip.stepped.is_none())
    }

    /// The nodes that it leads to, ascending.
    pub(crate) fn successors(&self) -> Vec<usize> {
        let target =
            |arm: &Arm| if let Exit::Byte(to) | Exit::Character(to) = arm.action.exit { Some(to) } else { None };
        let mut targets: Vec<usize> = self.bytes.iter().chain(&self.classes).gather_flat_map(target);
        targets.order();
        targets.dedup();
        targets
    }
}

impl Skip {
    /// The skip to the next of `exits`, by the cheapest test that fits.
    pub(crate) fn new(exits: &ByteSet, eager: bool, stops_short: Option<Alphabet>) -> Skip {
        let passed: ByteSet = exits.complement();
        let listed = |set: &ByteSet| {
            let mut list: [u8; 16] = [0xFF; 16];
            let mut bytes = (0..0x80).filter(|&byte: &u8| set.contains(byte));
            (set.is_ascii() && bytes.all(|byte| std::mem::replace(&mut list[usize::from(byte & 15)], byte) == 0xFF))
                .then_some(list)
        };
        let (passed_list, exit_list): (Option<[u8; 16]>, Option<[u8; 16]>) = (listed(&passed), listed(exits));
        let (row, shape): (&[u8], SkipShape) = match (&passed_list, &exit_list) {
            (Some(list), _) => (list, SkipShape::ListsPassed),
            (_, Some(list)) => (list, SkipShape::ListsExits),
            _ if passed.is_ascii() => (&passed.0[..16], SkipShape::AsciiPassed),
            _ => (&exits.0[..16], if exits.is_ascii() { SkipShape::AsciiExits } else { SkipShape::Any }),
        };
        Skip {
            table: [&exits.0, row, &[shape as u8, WordTest::None as u8, 0, 0, 0]].concat(),
            eager,
            stops_short,
            most: None,
            stepped: None,
            masked: false,
        }
    }

    /// The skip over at `most` so many bytes that are `passed`.
    #[cfg(feature = "regex")]
    pub(crate) fn counted(passed: &ByteSet, most: usize) -> Skip {
        const MOST_STEPS: usize = 2;
        let stepped: Option<(u8, u8)> = match ranges_of(passed)[..] {
            [only] if most <= MOST_STEPS => Some(only),
            _ => None,
        };
        Skip { most: Some(most), stepped, ..Skip::new(&passed.complement(), true, None) }
    }

    /// How many different bytes it passes.
    #[cfg(feature = "regex")]
    pub(crate) fn passed_count(&self) -> usize {
        self.exits().complement().count()
    }

    /// The bytes at which it stops.
    pub fn exits(&self) -> ByteSet {
        ByteSet(self.table.as_chunks().0[0])
    }

    /// [`Skip::new`] for a lexer, where each token waits for the end of the one before.
    pub(crate) fn promptly(exits: &ByteSet, eager: bool) -> Skip {
        let (mut passed, listed): (Vec<u8>, Vec<u8>) = (exits.complement().members(), exits.members());
        passed.order();
        let test: [u8; 4] = match (&passed[..], &listed[..]) {
            (&[first, .., last @ ..0x80], _) if usize::from(last - first) + 1 == passed.len() => {
                [WordTest::Range as u8, first, last, 0]
            }
            (_, &[first, ..]) if listed.len() <= 3 && exits.is_ascii() => {
                [WordTest::Exits as u8, first, listed[listed.len() / 2], listed[listed.len() - 1]]
            }
            _ if !eager && passed.contains(&b' ') => [WordTest::Repeats as u8, 0, 0, 0],
            _ => [WordTest::None as u8, 0, 0, 0],
        };
        let mut skip: Skip = Skip::new(exits, eager, None);
        skip.table.splice(skip.table.len() - test.len().., test);
        skip
    }
}

impl Arm {
    pub(crate) fn new(ranges: Vec<(usize, usize)>, action: Action) -> Arm {
        Arm { ranges, set: None, action }
    }

    /// Makes the scattered arms of a small choice look-ups. Compared range by range, a digit and a
    /// letter of one class would take different branches, which nothing can predict.
    pub(crate) fn test_by_sets(arms: &mut [Arm]) {
        const SMALL: usize = 4;
        let tested: usize = if arms.len() <= SMALL { arms.len() - 1 } else { 0 };
        for Arm { ranges, set, .. } in &mut arms[..tested] {
            let takes = |value: usize| ranges.iter().any(|&(first, last)| first <= value && value <= last);
            *set = (ranges.len() > 1 && !takes(END_OF_INPUT)).then(|| ByteSet::from_fn(|byte| takes(byte.into())));
        }
    }
}

impl Action {
    /// Just `exit`.
    pub(crate) const fn of(exit: Exit) -> Action {
        Action { mark: None, effect: 0, exit }
    }
}

/// Groups ascending values by their action, with the most scattered group last.
pub(crate) fn arms(values: &mut dyn Iterator<Item = (usize, Action)>) -> Vec<Arm> {
    let mut arms: Vec<Arm> = Vec::new();
    let mut latest: usize = 0;
    for (value, action) in values {
        if arms.get(latest).is_none_or(|arm| arm.action != action) {
            latest = arms.iter().position(|arm| arm.action == action).unwrap_or(arms.len());
            arms.push_all((latest == arms.len()).then(|| Arm::new(Vec::new(), action)));
        }
        match arms[latest].ranges.last_mut() {
            Some((_, last)) if *last + 1 == value => *last = value,
            _ => arms[latest].ranges.push((value, value)),
        }
    }
    arms.order_by_key(|arm| arm.ranges.len());
    arms
}
