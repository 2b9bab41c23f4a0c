//! The entry points for groups. All leave the start and end of each group, from group 1 on, in the
//! first registers.
//!
//! Where it can, the tagged DFA takes the place of the plain one in the search loop, so that a match is
//! walked once.

use regauto_tables::Image;
use regauto_tables::groups::{Automaton, Groups};
use regauto_tables::search::{self, Walks};

use super::search::dfa::Attempt;
use super::search::walks::{self, Walker};
use super::search::{AnyCursor, Searcher, Subject};
use super::{NONE, Span, pikevm, scratch, tdfa};

/// The registers that most regexes make do with.
const FEW_REGISTERS: usize = 24;

/// The tables that find the groups of one item's matches, and the kernels that were chosen for them.
pub struct Grouper {
    /// What the compiler wrote.
    pub tables: Groups,
    /// The name of each group, group 0 included.
    pub names: &'static [Option<&'static str>],
    /// The start of the next match, whose end goes into the cursor.
    next: fn(&Grouper, &mut AnyCursor<'_>, &mut [usize]) -> Option<usize>,
    /// Finds the groups of a match whose span is known.
    resolve: fn(&Grouper, &Subject<'_>, Span, &mut [usize]),
    code: Option<tdfa::Code>,
}

impl Grouper {
    /// Reads `image` and chooses the kernels, for the regex whose spans `searcher` finds.
    #[must_use]
    pub const fn new(
        image: Image,
        names: &'static [Option<&'static str>],
        searcher: &Searcher,
        code: Option<tdfa::Code>,
    ) -> Grouper {
        let tables: Groups = Groups::read(image);
        let next = match (&tables.automaton, &searcher.tables.automaton) {
            (Automaton::Tdfa(_), _) if searcher.tables.anchored => anchored,
            (Automaton::Tdfa(_), search::Automaton::Dfa(Walks { runs: None, .. })) => in_search,
            _ => after_search,
        };
        let resolve = match &tables.automaton {
            Automaton::NoGroups => |_: &Grouper, _: &Subject<'_>, _: Span, _: &mut [usize]| {},
            Automaton::Tdfa(_) => by_tdfa,
            Automaton::PikeVm(_) => by_pikevm,
        };
        Grouper { tables, names, next, resolve, code }
    }

    /// Runs `work` with registers.
    #[inline(always)]
    pub fn with_registers<R>(&self, work: impl FnOnce(&mut [usize]) -> Option<R>) -> Option<R> {
        if self.tables.registers <= FEW_REGISTERS {
            return work(&mut [NONE; FEW_REGISTERS]);
        }
        let (mut work, mut result): (Option<_>, Option<R>) = (Some(work), None);
        lend(self.tables.registers, &mut |registers| result = work.take().and_then(|work| work(registers)));
        result
    }

    /// The span of the next match of `cursor`. The registers must be [`NONE`].
    #[inline(always)]
    pub fn next(&self, cursor: &mut AnyCursor<'_>, registers: &mut [usize]) -> Option<Span> {
        Some(((self.next)(self, cursor, registers)?, cursor.last_end))
    }

    /// Finds one group of the match at `span` again.
    pub fn find_group(&self, bytes: &[u8], valid: bool, span: Span, group: usize) -> Option<Span> {
        self.with_registers(|registers| {
            (self.resolve)(self, &Subject::new(bytes, valid), span, registers);
            span_of(registers, group)
        })
    }
}

#[inline(never)]
fn lend(count: usize, work: &mut dyn FnMut(&mut [usize])) {
    scratch::lend::<usize>(count, &mut |registers| {
        registers[..count].fill(NONE);
        work(registers);
    });
}

/// Where `group`, which is not group 0, lies if it took part.
#[inline(always)]
pub fn span_of(registers: &[usize], group: usize) -> Option<Span> {
    let (start, end): Span = (registers[2 * group - 2], registers[2 * group - 1]);
    (end != NONE).then_some((start, end))
}

struct ByTdfa<'a> {
    grouper: &'a Grouper,
    registers: &'a mut [usize],
    /// Whether an earlier attempt has written to the registers.
    used: bool,
}

impl Walker for ByTdfa<'_> {
    #[inline(always)]
    fn attempt(&mut self, subject: &Subject<'_>, start: usize) -> Attempt {
        let Grouper { tables, code, .. } = self.grouper;
        if core::mem::replace(&mut self.used, true) {
            self.registers[..tables.slots].fill(NONE);
        }
        tdfa::attempt(tables, *code, subject, start, self.registers)
    }

    fn found(&mut self, subject: &Subject<'_>, span: Span) {
        by_tdfa(self.grouper, subject, span, self.registers);
    }
}

fn anchored(grouper: &Grouper, cursor: &mut AnyCursor<'_>, registers: &mut [usize]) -> Option<usize> {
    walks::anchored_with(&mut ByTdfa { grouper, registers, used: false }, cursor)
}

fn in_search(grouper: &Grouper, cursor: &mut AnyCursor<'_>, registers: &mut [usize]) -> Option<usize> {
    walks::next_with(&mut ByTdfa { grouper, registers, used: false }, cursor)
}

fn after_search(grouper: &Grouper, cursor: &mut AnyCursor<'_>, registers: &mut [usize]) -> Option<usize> {
    let span: Span = cursor.next_span()?;
    (grouper.resolve)(grouper, &cursor.subject, span, registers);
    cursor.last_end = span.1;
    Some(span.0)
}

fn by_tdfa(grouper: &Grouper, subject: &Subject<'_>, span: Span, registers: &mut [usize]) {
    tdfa::resolve(&grouper.tables, subject, span, registers);
}

fn by_pikevm(grouper: &Grouper, subject: &Subject<'_>, span: Span, registers: &mut [usize]) {
    if let Automaton::PikeVm(program) = &grouper.tables.automaton {
        pikevm::groups(program, subject.bytes(), span, &mut registers[..grouper.tables.slots]);
    }
}
