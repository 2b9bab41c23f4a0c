//! Look-around for the engines that run an NFA: an oracle that says whether one holds at a position.
//!
//! It walks the body from there, which is nearly always over within a few symbols. When long walks have come
//! to more than a few passes over the input, one pass marks every position at which that look-around holds, and
//! so a whole iteration stays linear. Only the marks need a heap.

pub mod groups;
mod ledger;
#[cfg(feature = "std")]
mod streams;

use core::cell::{Cell, RefCell};
use core::ops::RangeInclusive;

use regauto_tables::Cells;
use regauto_tables::pikevm::around::Question;
use regauto_tables::pikevm::{PikeVm, Reversal, SCRATCH_WORDS, around, kind};

pub use self::ledger::{Carried, Ledger};
use super::memory::Memory;
use super::pikevm::program::{Place, Watched, follow, place, reads, retreat, sides};
use super::pikevm::threads::{self, Full, Threads};
use super::subject::Subject;
use crate::base::{NONE, look, scratch, steps};

/// Whether the question with this number holds at this position.
pub type Asks<'a> = &'a dyn Fn(usize, usize) -> bool;

/// The steps of threads in which an answer is cheap, and how many more for each byte of input call for marks.
const FREE_STEPS: usize = 48;
const STEPS_A_BYTE: usize = 4;
/// How many steps of cheap answers count for one. A counted repeat can ask many times about each position.
const CHEAP_STEPS: usize = 16;

/// What counts of an answer of so many `steps`.
fn cost(steps: usize) -> usize {
    steps.saturating_sub(FREE_STEPS).max(steps / CHEAP_STEPS)
}

/// How far a walk goes.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Reach {
    /// To the first position at which it is through the body.
    First,
    /// To the last, which the priorities choose.
    Last,
    /// Over all the input, and it sets out again from each position.
    Everywhere,
}

pub struct Oracle<'a> {
    program: &'a PikeVm,
    /// A program without look-around may have none.
    reversal: Option<&'a Reversal>,
    records: Cells,
    subject: Subject<'a>,
    ledger: RefCell<Ledger>,
    carried: Carried,
    /// Whether an answer may have depended on where the input ends.
    met_end: Cell<bool>,
    /// The steps of the answer that is being worked out, with those that it has asked for.
    steps: Cell<usize>,
    /// The words that a walk last needed.
    scratch_words: Cell<usize>,
}

impl<'a> Oracle<'a> {
    /// One that goes on from what an earlier one over the same input has left in `memory`.
    pub fn new(
        program: &'a PikeVm,
        reversal: Option<&'a Reversal>,
        records: Cells,
        subject: Subject<'a>,
        memory: &mut dyn Memory,
    ) -> Oracle<'a> {
        let mut ledger: Ledger = Ledger::take(memory);
        Oracle {
            program,
            reversal,
            records,
            subject,
            carried: core::mem::take(&mut ledger.carried),
            ledger: RefCell::new(ledger),
            met_end: Cell::new(false),
            steps: Cell::new(0),
            scratch_words: Cell::new(SCRATCH_WORDS[0]),
        }
    }

    /// Leaves what has been learnt in `memory`.
    pub fn finish(self, memory: &mut dyn Memory) {
        let mut ledger: Ledger = self.ledger.into_inner();
        ledger.carried = self.carried;
        ledger.put_back(memory);
    }

    /// The answer for a search, to which groups are nothing.
    pub fn holds(&self, number: usize, at: usize) -> bool {
        let holds: bool = self.answer(number, at);
        self.ledger.borrow_mut().spent += cost(self.steps.take());
        holds
    }

    #[inline(always)]
    fn question(&self, number: usize) -> Question {
        around::question(self.records, number)
    }

    fn answer(&self, number: usize, at: usize) -> bool {
        let (question, input): (Question, &[u8]) = (self.question(number), self.subject.bytes());
        if question.kind > around::BEHIND {
            return question.kind == around::GOAL;
        }
        if question.kind == around::AHEAD && self.refuses(question.start, at) {
            return question.negated;
        }
        // The rules of a set share a ledger.
        let key: [usize; 2] = [core::ptr::from_ref(self.program).addr(), number];
        if let Some(marked) = self.ledger.borrow().mark(key, at) {
            // Marks do not tell how far a walk would have read.
            self.met_end.set(true);
            return marked != question.negated;
        }
        let found: bool = self.other_end(number, at, Reach::First) != NONE;
        let spent: usize = self.ledger.borrow().spent + cost(self.steps.get());
        if cfg!(feature = "alloc") && spent > STEPS_A_BYTE * (input.len() + FREE_STEPS) {
            let start_afresh = || {
                self.ledger.borrow_mut().spent = 0;
                self.steps.set(0);
            };
            start_afresh();
            let marks: ledger::Marks = ledger::Marks::new(input.len(), |mark| match question.kind {
                around::AHEAD => self.backwards(number, input.len(), Reach::Everywhere, mark),
                _ => self.follow_all(number, input.len(), mark, &mut |_| {}),
            });
            self.ledger.borrow_mut().add(key, marks);
            start_afresh();
        }
        found != question.negated
    }

    /// Whether `instruction` reads a symbol, and not the one at `at`. Most look-aheads end so, and need no threads.
    #[inline(always)]
    fn refuses(&self, instruction: usize, at: usize) -> bool {
        let (program, input): (&PikeVm, &[u8]) = (self.program, self.subject.bytes());
        let own: u8 = program.kinds[instruction];
        matches!(own, kind::READ_CLASS | kind::READ_SET) && at < input.len() && {
            steps::count(1);
            !reads(program, own, program.details.get(instruction), look::symbol(&program.classes, input, at, false).0)
        }
    }

    /// Where the body of the question with this `number` ends or begins if it begins or ends at `at`, or [`NONE`].
    fn other_end(&self, number: usize, at: usize, reach: Reach) -> usize {
        let (question, length, mut found): (Question, usize, usize) =
            (self.question(number), self.subject.bytes().len(), NONE);
        let visit: &mut dyn FnMut(usize) = &mut |other| found = other;
        match (question.kind, question.back) {
            (around::AHEAD, _) => self.follow::<false>((question.start, &[]), at..=length, reach, visit, &mut |_| {}),
            // What is carried are instructions of the body as it reads forwards.
            (_, Some(back)) if self.carried.floor == 0 => {
                self.follow::<true>((back, &[]), at..=length, reach, visit, &mut |_| {})
            }
            _ => self.backwards(number, at, reach, visit),
        }
        found
    }

    /// Shows `visit` the positions up to `last` at which the look-behind with this `number` matches, and `leave` the
    /// threads that go on from there.
    fn follow_all(&self, number: usize, last: usize, visit: &mut dyn FnMut(usize), leave: &mut dyn FnMut(&[u32])) {
        let threads: (usize, &[u32]) = (self.question(number).start, self.carried.threads_of(number));
        self.follow::<false>(threads, self.carried.floor..=last, Reach::Everywhere, visit, leave);
    }

    /// What a walk backwards sees at `at`. It goes on outside the input from the start of that.
    fn place_before(&self, at: usize) -> Place {
        let (program, input): (&PikeVm, &[u8]) = (self.program, self.subject.bytes());
        let (class, length): (usize, usize) =
            look::symbol_before(&program.classes, input, at, self.subject.valid).unwrap_or((program.classes.count, 1));
        let (before, after): (usize, usize) = sides(program, input, at);
        steps::count(1);
        Place { class, before, after, end: at.wrapping_sub(length) }
    }

    /// Runs `walk` until it has had enough room.
    fn with_threads(&self, marks: usize, walk: &mut dyn FnMut(Threads<'_>) -> Result<(), Full>) {
        let mut words: usize = self.scratch_words.get();
        while let Err(Full) = threads::lend(words, marks, walk) {
            words = scratch::more_than(words);
            self.scratch_words.set(words);
        }
    }

    /// Shows `visit` the positions at which the paths end that set out from `entry`, or are `under_way`, at the start
    /// of `stretch`. They read forwards or `BACK`. `leave` is shown those that go on past it.
    fn follow<const BACK: bool>(
        &self,
        (entry, under_way): (usize, &[u32]),
        stretch: RangeInclusive<usize>,
        reach: Reach,
        visit: &mut dyn FnMut(usize),
        leave: &mut dyn FnMut(&[u32]),
    ) {
        let (program, input, (from, last)): (&PikeVm, &[u8], (usize, usize)) =
            (self.program, self.subject.bytes(), stretch.into_inner());
        self.with_threads(program.joins, &mut |mut threads| {
            let mut at: usize = from;
            under_way.iter().try_for_each(|&thread| threads.enqueue(thread))?;
            while at <= last && (at == from || reach == Reach::Everywhere || !threads.queue().is_empty()) {
                self.met_end.set(self.met_end.get() | (at == input.len()));
                let (place, mut left): (Place, usize) =
                    (if BACK { self.place_before(at) } else { place(program, input, at) }, threads.queue().len());
                if at == from || reach == Reach::Everywhere {
                    threads.enqueue(entry as u32)?;
                    left += 1;
                }
                // A look-behind must not come to its match, which would end the worse threads.
                let has_ended: Cell<bool> = Cell::new(false);
                let asks = |number: usize| match self.question(number).kind {
                    around::GOAL => {
                        has_ended.set(true);
                        false
                    }
                    _ => self.answer(number, at),
                };
                threads.marks.clear();
                self.steps.set(self.steps.get() + left);
                while left > 0 {
                    let thread: u32 = threads.dequeue();
                    left -= 1;
                    if follow(program, &mut threads, &place, thread, Watched::NONE, asks, |threads, next, _| {
                        threads.enqueue(next)
                    })?
                    .is_some()
                    {
                        threads.discard(core::mem::take(&mut left));
                        has_ended.set(true);
                    }
                }
                if has_ended.get() {
                    visit(at);
                    if reach == Reach::First {
                        break;
                    }
                }
                at = place.end;
            }
            leave(threads.queue());
            Ok(())
        });
    }

    /// Shows `visit` the positions at which the body of the question with this `number` begins, if it ends at `from`.
    /// The floor stands for those before it.
    fn backwards(&self, number: usize, from: usize, reach: Reach, visit: &mut dyn FnMut(usize)) {
        let (program, question, floor): (&PikeVm, Question, usize) =
            (self.program, self.question(number), self.carried.floor);
        let reversal: &Reversal = self.reversal.expect("a program with look-around can run backwards");
        self.with_threads(program.kinds.len(), &mut |mut threads| {
            let mut at: usize = from;
            while at == from || reach == Reach::Everywhere || !threads.queue().is_empty() {
                let (place, mut left): (Place, usize) = (self.place_before(at), threads.queue().len());
                if at == from || reach == Reach::Everywhere {
                    threads.enqueue(question.end as u32)?;
                    left += 1;
                }
                threads.marks.clear();
                self.steps.set(self.steps.get() + left);
                let mut has_begun: bool = false;
                for _ in 0..left {
                    let thread: u32 = threads.dequeue();
                    has_begun |= retreat(program, reversal, &mut threads, &place, thread, question.start, |number| {
                        self.answer(number, at)
                    })?;
                }
                let is_met = |&thread: &u32| threads.marks.contains(thread as usize);
                has_begun |= at <= floor && self.carried.threads_of(number).iter().any(is_met);
                if has_begun {
                    visit(at);
                }
                if at <= floor || has_begun && reach == Reach::First {
                    break;
                }
                at = place.end;
            }
            Ok(())
        });
    }
}
