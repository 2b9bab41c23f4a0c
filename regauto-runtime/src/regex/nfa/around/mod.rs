//! Look-around for the engines that run an NFA: a [`Checker`] says whether one holds at a position.
//!
//! A check walks the body from that position, which is nearly always over within a few symbols. Invariant: when long checks
//! have come to a few passes over the input, one more pass makes a bitmap of every position at which that look-around
//! holds. So a whole iteration stays linear. Only the bitmaps need a heap.
//!
//! For `a(?=.*!)` on a line of `a`s, each of the first few checks reads to the end. The later ones read one bit.

mod cache;
mod groups;
#[cfg(feature = "std")]
mod streams;

use core::cell::{Cell, RefCell};
use core::ops::RangeInclusive;

use regauto_tables::Cells;
use regauto_tables::pikevm::around::Record;
use regauto_tables::pikevm::{PikeVm, Reversal, SCRATCH_WORDS, around, kind};

use self::cache::Bitmap;
pub use self::cache::{Cache, History, Store};
use super::program::{Place, Watched, follow, place, reads, retreat, sides};
use super::threads::{self, Full, Threads};
use crate::base::{NONE, look, scratch, steps};
use crate::regex::query::Subject;
use crate::regex::tuning::{CHEAP_CHECK_STEPS, CHEAP_STEPS_FOR_ONE, CHECK_STEPS_A_BYTE};

/// What a check of so many `steps` counts for towards a bitmap.
fn cost(steps: usize) -> usize {
    steps.saturating_sub(CHEAP_CHECK_STEPS).max(steps / CHEAP_STEPS_FOR_ONE)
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

pub struct Checker<'a> {
    program: &'a PikeVm,
    /// A program without look-around may have none.
    reversal: Option<&'a Reversal>,
    records: Cells,
    subject: Subject<'a>,
    cache: RefCell<Cache>,
    history: History,
    /// Whether an answer may have depended on where the input ends.
    met_end: Cell<bool>,
    /// The steps of the current check, with those of the look-around inside it.
    steps: Cell<usize>,
    /// The words that a walk last needed.
    scratch_words: Cell<usize>,
}

impl<'a> Checker<'a> {
    /// One that goes on from what an earlier one over the same input has left in `store`.
    pub fn new(
        program: &'a PikeVm,
        reversal: Option<&'a Reversal>,
        records: Cells,
        subject: Subject<'a>,
        store: &mut dyn Store,
    ) -> Checker<'a> {
        let mut cache: Cache = Cache::take(store);
        Checker {
            program,
            reversal,
            records,
            subject,
            history: core::mem::take(&mut cache.history),
            cache: RefCell::new(cache),
            met_end: Cell::new(false),
            steps: Cell::new(0),
            scratch_words: Cell::new(SCRATCH_WORDS[0]),
        }
    }

    /// Leaves what has been learnt in `store`.
    pub fn finish(self, store: &mut dyn Store) {
        let mut cache: Cache = self.cache.into_inner();
        cache.history = self.history;
        cache.put_back(store);
    }

    /// Whether the look-around with this `number` holds at `at`. Its groups are ignored.
    pub fn holds(&self, number: usize, at: usize) -> bool {
        let holds: bool = self.answer(number, at);
        self.cache.borrow_mut().spent += cost(self.steps.take());
        holds
    }

    #[inline(always)]
    fn record(&self, number: usize) -> Record {
        around::record(self.records, number)
    }

    fn answer(&self, number: usize, at: usize) -> bool {
        let (record, input): (Record, &[u8]) = (self.record(number), self.subject.bytes());
        if record.kind > around::BEHIND {
            return record.kind == around::GOAL;
        }
        if record.kind == around::AHEAD && self.refuses(record.start, at) {
            return record.negated;
        }
        // The rules of a set share a cache.
        let key: [usize; 2] = [core::ptr::from_ref(self.program).addr(), number];
        if let Some(bit) = self.cache.borrow().bit(key, at) {
            // A bitmap does not tell how far a walk would have read.
            self.met_end.set(true);
            return bit != record.negated;
        }
        let found: bool = self.other_end(number, at, Reach::First) != NONE;
        let spent: usize = self.cache.borrow().spent + cost(self.steps.get());
        if cfg!(feature = "alloc") && spent > CHECK_STEPS_A_BYTE * (input.len() + CHEAP_CHECK_STEPS) {
            let start_afresh = || {
                self.cache.borrow_mut().spent = 0;
                self.steps.set(0);
            };
            start_afresh();
            let bitmap: Bitmap = Bitmap::new(input.len(), |set| match record.kind {
                around::AHEAD => self.backwards(number, input.len(), Reach::Everywhere, set),
                _ => self.follow_all(number, input.len(), set, &mut |_| {}),
            });
            self.cache.borrow_mut().add(key, bitmap);
            start_afresh();
        }
        found != record.negated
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

    /// Where the body of the look-around with this `number` ends or begins if it begins or ends at `at`, or [`NONE`].
    fn other_end(&self, number: usize, at: usize, reach: Reach) -> usize {
        let (record, length, mut found): (Record, usize, usize) =
            (self.record(number), self.subject.bytes().len(), NONE);
        let visit: &mut dyn FnMut(usize) = &mut |other| found = other;
        match (record.kind, record.back) {
            (around::AHEAD, _) => self.follow::<false>((record.start, &[]), at..=length, reach, visit, &mut |_| {}),
            // The history has instructions of the body as it reads forwards.
            (_, Some(back)) if self.history.floor == 0 => {
                self.follow::<true>((back, &[]), at..=length, reach, visit, &mut |_| {})
            }
            _ => self.backwards(number, at, reach, visit),
        }
        found
    }

    /// Shows `visit` the positions up to `last` at which the look-behind with this `number` matches, and `leave` the
    /// threads that go on from there.
    fn follow_all(&self, number: usize, last: usize, visit: &mut dyn FnMut(usize), leave: &mut dyn FnMut(&[u32])) {
        let threads: (usize, &[u32]) = (self.record(number).start, self.history.threads_of(number));
        self.follow::<false>(threads, self.history.floor..=last, Reach::Everywhere, visit, leave);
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
    fn with_threads(&self, joins: usize, walk: &mut dyn FnMut(Threads<'_>) -> Result<(), Full>) {
        let mut words: usize = self.scratch_words.get();
        while let Err(Full) = threads::lend(words, joins, walk) {
            words = scratch::more_than(words);
            self.scratch_words.set(words);
        }
    }

    /// Shows `visit` the positions at which the paths end that set out from `entry`, or are `alive`, at the start
    /// of `range`. They read forwards or `BACK`. `leave` is shown those that go on past it.
    fn follow<const BACK: bool>(
        &self,
        (entry, alive): (usize, &[u32]),
        range: RangeInclusive<usize>,
        reach: Reach,
        visit: &mut dyn FnMut(usize),
        leave: &mut dyn FnMut(&[u32]),
    ) {
        let (program, input, (from, last)): (&PikeVm, &[u8], (usize, usize)) =
            (self.program, self.subject.bytes(), range.into_inner());
        self.with_threads(program.joins, &mut |mut threads| {
            let mut at: usize = from;
            alive.iter().try_for_each(|&thread| threads.enqueue(thread))?;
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
                let look_around = |number: usize| match self.record(number).kind {
                    around::GOAL => {
                        has_ended.set(true);
                        false
                    }
                    _ => self.answer(number, at),
                };
                threads.visited.clear();
                self.steps.set(self.steps.get() + left);
                while left > 0 {
                    let thread: u32 = threads.dequeue();
                    left -= 1;
                    if follow(program, &mut threads, &place, thread, Watched::NONE, look_around, |threads, next, _| {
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

    /// Shows `visit` the positions at which the body of the look-around with this `number` begins, if it ends at `from`.
    /// The floor stands for those before it.
    fn backwards(&self, number: usize, from: usize, reach: Reach, visit: &mut dyn FnMut(usize)) {
        let (program, record, floor): (&PikeVm, Record, usize) =
            (self.program, self.record(number), self.history.floor);
        let reversal: &Reversal = self.reversal.expect("a program with look-around can run backwards");
        self.with_threads(program.kinds.len(), &mut |mut threads| {
            let mut at: usize = from;
            while at == from || reach == Reach::Everywhere || !threads.queue().is_empty() {
                let (place, mut left): (Place, usize) = (self.place_before(at), threads.queue().len());
                if at == from || reach == Reach::Everywhere {
                    threads.enqueue(record.end as u32)?;
                    left += 1;
                }
                threads.visited.clear();
                self.steps.set(self.steps.get() + left);
                let mut has_begun: bool = false;
                for _ in 0..left {
                    let thread: u32 = threads.dequeue();
                    has_begun |= retreat(program, reversal, &mut threads, &place, thread, record.start, |number| {
                        self.answer(number, at)
                    })?;
                }
                let is_met = |&thread: &u32| threads.visited.contains(thread as usize);
                has_begun |= at <= floor && self.history.threads_of(number).iter().any(is_met);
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
