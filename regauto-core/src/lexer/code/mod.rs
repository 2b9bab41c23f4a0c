//! States as code, as plain data for the macro to print.
//!
//! The code finds the tokens that need no memory: it sees one symbol ahead and nothing behind.
//! Wherever that is not enough, and in states for which there is no room, it defers to the tables.

mod layout;
mod nodes;
mod runs;

use super::rule::RuleNumber;
use super::scanner::Scanner;

/// The most states of an automaton for which code is worth it. Past this most tokens would defer.
const MOST_STATES: usize = 4_000;

/// The code of one lexer.
#[derive(Clone, Debug)]
pub struct Code {
    /// What each state does. The first ones are where the tokens of each mode start.
    pub nodes: Vec<Node>,
    /// The label of each mode's first unit.
    pub entries: Vec<usize>,
    /// The units, each before all that it can jump forward to.
    pub units: Vec<Unit>,
    /// The rules whose tokens may be keywords, with their modes.
    pub hosts: Vec<(RuleNumber, usize)>,
}

/// What one state does.
#[derive(Clone, Debug)]
pub struct Node {
    /// The bytes on which it loops.
    pub run: Option<Run>,
    /// The choice on the next byte, where 256 is the end of the input. The last arm takes the rest.
    pub bytes: Vec<Arm>,
    /// The choice on the class of the next character, after [`Exit::Decode`].
    pub classes: Vec<Arm>,
}

/// Bytes that are passed many at a time.
#[derive(Clone, Debug)]
pub struct Run {
    /// The runtime's `Run`.
    pub table: Vec<u8>,
    /// Whether to pass them on entering the state, and not only once one has been seen.
    pub eager: bool,
}

/// One arm of a choice.
#[derive(Clone, Debug)]
pub struct Arm {
    /// The values that it takes, as inclusive ranges.
    pub ranges: Vec<(usize, usize)>,
    /// What it does.
    pub action: Action,
}

/// What a state does on one symbol.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Action {
    /// The rule to note as matching here before going on.
    pub mark: Option<RuleNumber>,
    /// Where to go.
    pub exit: Exit,
}

/// The ways out of a state.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exit {
    /// Pass one byte and go to this node.
    Byte(usize),
    /// Pass a character outside ASCII and go to this node.
    Character(usize),
    /// Choose again, on the character's class.
    Decode,
    /// The token ends here.
    Accept(RuleNumber),
    /// The token ends here, and is of this rule and mode unless it is a keyword.
    Keyword(RuleNumber, usize),
    /// Drop what was read and start again.
    Skip,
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
    /// Whether it comes to about two kilobytes of machine code or less.
    pub fn is_small(&self) -> bool {
        self.nodes.len() <= 48
    }

    /// The code for a minimal `scanner`, unless it is too large.
    pub(super) fn new(scanner: &Scanner, dropped: &[bool], hosts: &[(RuleNumber, usize)]) -> Option<Code> {
        if scanner.tokens.verdicts.len() > MOST_STATES {
            return None;
        }
        let nodes: Vec<Node> = nodes::build(scanner, dropped, hosts);
        let (entries, units) = layout::arrange(&nodes, scanner.behind.verdicts[1].len());
        Some(Code { nodes, entries, units, hosts: hosts.to_vec() })
    }
}
