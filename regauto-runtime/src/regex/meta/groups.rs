//! The entry points for groups. All leave the start and end of each group, from group 1 on, in the
//! first registers.
//!
//! Where it can, the tagged DFA takes the place of the plain one in the search loop, so that a match is
//! walked once.

use core::mem::MaybeUninit;

use regauto_tables::Image;
use regauto_tables::groups::{Automaton, Groups, Tdfa};
use regauto_tables::search::{self, Fallback, Forward};

use super::by_dfa::{self, Verifier};
use super::cursor::{AnyCursor, Cursor, Searcher};
use super::{SearchDefinition, switch};
use crate::base::arch::uncleared::filled;
use crate::base::{NONE, Span, scratch};
use crate::regex::dfa::code::{self, Code};
use crate::regex::dfa::tagged;
use crate::regex::memory::{Memo, Memory};
use crate::regex::nfa::around::Checker;
use crate::regex::nfa::pikevm;
use crate::regex::prefilter::Candidates;
use crate::regex::query::{Attempt, Goal, Subject};
use crate::regex::registers::{FEW, HELD, MANY, MORE, Registers, SEVERAL, VERY_MANY};

/// The start of the next match, whose end goes into the cursor.
type Next = fn(&Grouper, &mut AnyCursor<'_>, &mut [usize]) -> Option<usize>;

/// Finds the groups at a span. Look-around keeps what it learns of the input in the memory.
type Resolve = fn(&Grouper, &Subject<'_>, &mut dyn Memory, Span, &mut [usize]);

/// As [`Grouper::find_group`].
type FindAgain = fn(&Grouper, &[u8], bool, Span, usize) -> Option<Span>;

/// The tables that find the groups of one item's matches, and the kernels that were chosen for them.
pub struct Grouper {
    /// What the compiler wrote.
    pub tables: Groups,
    /// The name of each group, group 0 included.
    pub names: &'static [Option<&'static str>],
    next: Next,
    /// Finds the groups of a match whose span is known.
    resolve: Resolve,
    find_again: FindAgain,
    code: Option<Code>,
    /// The same and its entry, if the regex is anchored and its registers need no lending.
    anchored_code: Option<(Code, usize)>,
}

/// The tables that find the groups of one item. Only the macro implements this.
#[doc(hidden)]
pub trait GroupsDefinition: SearchDefinition {
    const NAMES: &'static [Option<&'static str>];
    const GROUPS_IMAGE: Image;
    const CODE: Option<Code> = None;

    const GROUPER: &'static Grouper = &Grouper::new(Self::GROUPS_IMAGE, Self::NAMES, Self::SEARCHER, Self::CODE);
}

impl Grouper {
    /// Reads `image` and chooses the kernels, for the regex whose spans `searcher` finds.
    #[must_use]
    pub const fn new(
        image: Image,
        names: &'static [Option<&'static str>],
        searcher: &Searcher,
        code: Option<Code>,
    ) -> Grouper {
        Grouper::of(Groups::read(image), names, searcher, code)
    }

    /// The same for `tables` that have been read.
    pub(crate) const fn of(
        tables: Groups,
        names: &'static [Option<&'static str>],
        searcher: &Searcher,
        code: Option<Code>,
    ) -> Grouper {
        let next: Next = match (&tables.automaton, &searcher.tables.automaton) {
            (Automaton::Tdfa(_), _) if searcher.tables.anchored => anchored,
            (Automaton::Tdfa(_), search::Automaton::Dfa(Forward { runs: None, .. }))
                if !searcher.tables.anchored_at_end =>
            {
                in_search
            }
            _ => after_search,
        };
        let resolve: Resolve = match &tables.automaton {
            Automaton::NoGroups => |_, _, _, _, _| {},
            Automaton::Tdfa(_) => {
                |grouper, subject, _, span, registers| tagged::resolve(&grouper.tables, subject, span, registers)
            }
            Automaton::LookAround(_) => with_look_around,
            Automaton::Backtracker(_) => by_backtracker,
            Automaton::PikeVm(_) => by_pikevm,
        };
        let anchored_code: Option<(Code, usize)> = match (code, &tables.automaton) {
            (Some(code), Automaton::Tdfa(Tdfa { starts: [entry @ (1..), ..], .. }))
                if searcher.tables.anchored && tables.registers <= MANY =>
            {
                Some((code, *entry))
            }
            _ => None,
        };
        // A search needs its tables in any case, where anchored code often answers alone.
        let code: Option<Code> = code::unless_for_size(code);
        let holds_all: bool = names.len() <= HELD && usize::BITS <= u32::BITS;
        let find_again: FindAgain = if holds_all { |_, _, _, _, _| None } else { Grouper::find_again };
        Grouper { tables, names, next, resolve, find_again, code, anchored_code }
    }

    /// Runs `work` with registers.
    #[inline(always)]
    pub fn with_registers<R>(&self, work: impl FnOnce(&mut [usize]) -> Option<R>) -> Option<R> {
        if let Some(registers) = self.prepare(&mut Registers::Unused) {
            return work(registers);
        }
        let (mut work, mut result): (Option<_>, Option<R>) = (Some(work), None);
        lend(self.tables.registers, &mut |registers| result = work.take().and_then(|work| work(registers)));
        result
    }

    /// Blank registers in `room`, if they fit.
    #[inline(always)]
    fn prepare<'r>(&self, room: &'r mut Registers) -> Option<&'r mut [usize]> {
        match self.tables.registers {
            ..=FEW => *room = Registers::Few([NONE; _]),
            count if count <= SEVERAL => *room = Registers::Several([NONE; _]),
            count if count <= MORE => *room = Registers::More([NONE; _]),
            count if count <= MANY => *room = Registers::Many([NONE; _]),
            _ => return None,
        }
        match room {
            Registers::Few(registers) => Some(registers),
            Registers::Several(registers) => Some(registers),
            Registers::More(registers) => Some(registers),
            Registers::Many(registers) => Some(registers),
            _ => None,
        }
    }

    /// The span that `find` gives when it has registers. Its first slots go into `room`.
    #[inline(always)]
    pub fn fill(&self, room: &mut Registers, mut find: impl FnMut(&mut [usize]) -> Option<Span>) -> Option<Span> {
        #[inline(never)]
        fn among_many(
            tables: &Groups,
            room: &mut Registers,
            find: &mut dyn FnMut(&mut [usize]) -> Option<Span>,
        ) -> Option<Span> {
            let mut found: Option<Span> = None;
            lend(tables.registers, &mut |registers| {
                found = find(registers).inspect(|&span| room.keep(&registers[..tables.slots], span));
            });
            found
        }
        match self.prepare(room) {
            Some(registers) => find(registers),
            None => among_many(&self.tables, room, &mut find),
        }
    }

    /// The span of the next match of `cursor`, whose first slots go into `room`.
    #[inline(always)]
    pub fn next_into(&self, cursor: &mut AnyCursor<'_>, room: &mut Registers) -> Option<Span> {
        self.fill(room, |registers| self.next(cursor, registers))
    }

    /// The span of the next match of `cursor`. The registers must be [`NONE`].
    #[inline(always)]
    pub fn next(&self, cursor: &mut AnyCursor<'_>, registers: &mut [usize]) -> Option<Span> {
        Some(((self.next)(self, cursor, registers)?, cursor.progress.last_end))
    }

    /// What the code of an anchored regex says of `bytes`, if it has any and that has an answer: where the match ends, and its
    /// registers in `room`. This folds away for other regexes.
    #[inline(always)]
    pub fn by_anchored_code<'r>(&self, bytes: &[u8], room: &'r mut Registers) -> Option<Option<(usize, &'r [usize])>> {
        let ((code, entry), registers): ((Code, usize), &mut [usize]) = (self.anchored_code?, self.prepare(room)?);
        match tagged::by_code(code, bytes, (entry, 0), registers, self.tables.slots)? {
            Attempt { end: NONE, .. } => Some(None),
            Attempt { end, reached } if end == reached => Some(Some((end, registers))),
            _ => None,
        }
    }

    /// As [`Grouper::next`], for the first match from `start` on, where the searcher has given its first `candidates`. It leaves
    /// [`Grouper::by_anchored_code`] to the caller.
    #[inline(always)]
    pub fn first<M: Memory + Default + 'static>(
        &self,
        searcher: &'static Searcher,
        bytes: &[u8],
        valid: bool,
        (start, candidates): (usize, Candidates),
        registers: &mut [usize],
    ) -> Option<Span> {
        if !searcher.tables.anchored || !matches!(self.tables.automaton, Automaton::Tdfa(_)) {
            return self.by_cursor::<M>(searcher, bytes, valid, (start, candidates), registers);
        }
        if start > 0 {
            return None;
        }
        let code: Option<Code> = if self.anchored_code.is_some() { None } else { self.code };
        let end: usize =
            tagged::attempt(&self.tables, code, bytes, valid | searcher.tables.always_valid, 0, registers).end;
        (end != NONE).then_some((0, end))
    }

    #[inline(never)]
    fn by_cursor<M: Memory + Default + 'static>(
        &self,
        searcher: &'static Searcher,
        bytes: &[u8],
        valid: bool,
        (start, candidates): (usize, Candidates),
        registers: &mut [usize],
    ) -> Option<Span> {
        let mut cursor: Cursor<'_, M> = Cursor::new(searcher, bytes, valid, start, Goal::First);
        cursor.candidates = candidates;
        self.next(&mut cursor, registers)
    }

    /// Finds the groups of the match of `cursor` at `span`, whose first slots go into `room`.
    #[inline(never)]
    pub fn resolve_into(&self, cursor: &mut AnyCursor<'_>, span: Span, room: &mut Registers) {
        self.fill(room, |registers| {
            (self.resolve)(self, &cursor.subject, &mut cursor.memory, span, registers);
            Some(span)
        });
    }

    /// Finds one group of the match at `span` again, which its registers did not hand out.
    #[inline(always)]
    pub fn find_group(&self, bytes: &[u8], valid: bool, span: Span, group: usize) -> Option<Span> {
        (self.find_again)(self, bytes, valid, span, group)
    }

    #[cold]
    fn find_again(&self, bytes: &[u8], valid: bool, span: Span, group: usize) -> Option<Span> {
        if group == 0 || group >= self.names.len() {
            return (group == 0).then_some(span);
        }
        self.with_registers(|registers| {
            (self.resolve)(self, &Subject::new(bytes, valid), &mut <Memo>::default(), span, registers);
            span_of(registers, group)
        })
    }
}

#[inline(never)]
fn lend(count: usize, work: &mut dyn FnMut(&mut [usize])) {
    #[inline(never)]
    fn on_the_stack(count: usize, work: &mut dyn FnMut(&mut [usize])) {
        work(filled(&mut [MaybeUninit::uninit(); VERY_MANY][..count], NONE));
    }
    // Scratch memory is cleared before it is filled, which takes longer than a short match. A smaller processor has no
    // stack to spare.
    if count <= VERY_MANY && usize::BITS >= 64 {
        return on_the_stack(count, work);
    }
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

struct ByTagged<'a> {
    grouper: &'a Grouper,
    registers: &'a mut [usize],
    /// Whether an earlier attempt has written to the registers.
    used: bool,
}

impl Verifier for ByTagged<'_> {
    #[inline(always)]
    fn attempt(&mut self, cursor: &mut AnyCursor<'_>, start: usize) -> Attempt {
        // Without `black_box`, each search would begin by copying these fields to the stack.
        let Grouper { tables, code, .. } = core::hint::black_box(self.grouper);
        if core::mem::replace(&mut self.used, true) {
            self.registers[..tables.slots].fill(NONE);
        }
        tagged::attempt(tables, *code, cursor.subject.bytes(), cursor.subject.valid, start, self.registers)
    }

    fn found(&mut self, subject: &Subject<'_>, span: Span) {
        self.used = true;
        tagged::resolve(&self.grouper.tables, subject, span, self.registers);
    }
}

fn anchored(grouper: &Grouper, cursor: &mut AnyCursor<'_>, registers: &mut [usize]) -> Option<usize> {
    by_dfa::anchored_with(&mut ByTagged { grouper, registers, used: false }, cursor)
}

fn in_search(grouper: &Grouper, cursor: &mut AnyCursor<'_>, registers: &mut [usize]) -> Option<usize> {
    by_dfa::next_with(&mut ByTagged { grouper, registers, used: false }, cursor)
}

fn after_search(grouper: &Grouper, cursor: &mut AnyCursor<'_>, registers: &mut [usize]) -> Option<usize> {
    let span: Span = cursor.next_span()?;
    (grouper.resolve)(grouper, &cursor.subject, &mut cursor.memory, span, registers);
    cursor.progress.last_end = span.1;
    Some(span.0)
}

fn by_pikevm(grouper: &Grouper, subject: &Subject<'_>, _: &mut dyn Memory, span: Span, registers: &mut [usize]) {
    if let Automaton::PikeVm(program) = &grouper.tables.automaton {
        pikevm::groups(
            program,
            program.start,
            subject.bytes(),
            span,
            &mut registers[..grouper.tables.slots],
            &|_, _| false,
        );
    }
}

fn by_backtracker(grouper: &Grouper, subject: &Subject<'_>, _: &mut dyn Memory, span: Span, registers: &mut [usize]) {
    if let Automaton::Backtracker(tables) = &grouper.tables.automaton {
        switch::trace_groups(
            (tables, grouper.tables.rule),
            subject,
            span,
            &mut registers[..grouper.tables.slots],
            None,
        );
    }
}

fn with_look_around(
    grouper: &Grouper,
    subject: &Subject<'_>,
    memory: &mut dyn Memory,
    span: Span,
    registers: &mut [usize],
) {
    if let Automaton::LookAround(Fallback { backtracker, reversal, arounds, .. }) = &grouper.tables.automaton {
        let checker: Checker<'_> = Checker::new(&backtracker.program, Some(reversal), *arounds, *subject, memory);
        checker.groups(&mut registers[..grouper.tables.slots], |slots, look_around| {
            switch::trace_groups((backtracker, None), subject, span, slots, Some(look_around))
        });
        checker.finish(memory);
    }
}
