//! The backtracker tries the paths of an NFA one after another, the best first, for as long as that is cheap.
//!
//! It has nothing to set up and passes a *run*, a repeat of one class, by vector. So it is the quickest way through a few
//! candidates. It does not remember enough to be linear. Invariant: an attempt takes no more steps than its budget and
//! what the bytes that it has reached earn it; otherwise it gives up.
//!
//! For `[a-z]+ing` on `singer`, it passes six letters at once, goes back to the last `i` among them, and matches `ing`.

use core::mem::MaybeUninit;
use core::ops::Range;

use regauto_tables::backtracker::{Backtracker, Entry, Instruction, UNBOUNDED, op};
use regauto_tables::{ByteSet, utf8};

use super::program::{holds, reads, sides};
use crate::base::arch::Skipper;
use crate::base::arch::uncleared::{Popped, Ring};
use crate::base::{NONE, look, steps, word_at};
use crate::regex::query::{LookAround, Subject};
use crate::regex::rules::Enabled;
use crate::regex::tuning::{
    BACKTRACK_FIRST_BYTES, BACKTRACK_FRAMES, BACKTRACK_LAZY_SYMBOLS, BACKTRACK_REMEMBERED, BACKTRACK_STEP_COST,
    BACKTRACK_STEPS_A_BYTE,
};

/// What came of one start.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Verdict {
    /// The end and the rule.
    Match(usize, u32),
    Fail,
    GaveUp,
}

/// Something to come back to.
#[derive(Clone, Copy)]
struct Frame {
    /// Where to go on; or the tag to undo, or the run to vary, if `low` is not [`NONE`].
    instruction: u32,
    /// The repeats that a lazy run has left after `high`.
    spare: u32,
    /// The position; or the old value of a slot, or the bound of what a run has tried.
    at: usize,
    /// The first and the last position at which a run may end.
    low: usize,
    high: usize,
}

/// The positions `from..to`, at which all that follows some run has failed.
#[derive(Clone, Copy)]
struct Failures {
    run: u32,
    from: usize,
    to: usize,
}

/// Attempts on one input.
pub struct Backtracking<'a> {
    pub tables: &'a Backtracker,
    subject: &'a Subject<'a>,
    /// Without it, an attempt gives up at look-around.
    pub look_around: Option<LookAround<'a>>,
    /// Whether only the fact of a match is wanted, and neither its end nor its rule.
    pub any_will_do: bool,
    /// What may be read, and unless it is [`NONE`], where a match must end.
    reach: Skipper<'a>,
    end: usize,
    failures: [Failures; BACKTRACK_REMEMBERED],
    /// A position at which no run that is under way may go on. Zero, unless any match with a factor there will do.
    pivot: usize,
    /// The position that a DFA would have reached in the time of the steps so far, had it never waited for them.
    pub cost: usize,
    /// How far the cost may run ahead of the position.
    pub budget: usize,
    /// The furthest position that the last attempt has come to.
    pub reached: usize,
}

impl<'a> Backtracking<'a> {
    #[inline(always)]
    pub fn new(tables: &'a Backtracker, subject: &'a Subject<'a>, cost: usize, budget: usize) -> Backtracking<'a> {
        Backtracking {
            tables,
            subject,
            look_around: None,
            any_will_do: false,
            reach: subject.input,
            end: NONE,
            failures: [Failures { run: 0, from: 0, to: 0 }; _],
            pivot: 0,
            cost,
            budget,
            reached: 0,
        }
    }

    /// Has it take only the paths that end exactly at `end`.
    #[inline(always)]
    pub fn end_at(&mut self, end: usize) {
        (self.reach, self.end) = (self.subject.input.up_to(end), end);
    }

    /// Whether the cost is too far ahead of the position `at`.
    #[inline(always)]
    pub fn is_over_budget(&self, at: usize) -> bool {
        self.cost > at + self.budget
    }

    /// The first of `starts` at which the paths from `entry` do not fail, and what came of it.
    #[cfg_attr(not(unoptimised), inline(always))]
    pub fn first_of(&mut self, entry: Entry, starts: Range<usize>) -> (usize, Verdict) {
        self.first_by(entry.first, starts, |own, at| own.attempt(entry.instruction, at, &mut []))
    }

    /// The same for the paths of the `enabled` rules.
    #[inline(never)]
    pub fn first_of_rules(&mut self, enabled: Enabled<'_>, starts: Range<usize>) -> (usize, Verdict) {
        let (tables, input): (&Backtracker, &[u8]) = (self.tables, self.subject.bytes());
        self.first_by(tables.program.first, starts, |own, at| {
            let (mut next, mut reached): (usize, usize) = (0, at);
            while let Some(rule) = enabled.first_from(next, tables.program.rules.count()) {
                let Entry { instruction, first } = tables.entry(Some(rule));
                (next, own.cost) = (rule + 1, own.cost.max(at) + 1);
                steps::count(1);
                if input.get(at).zip(first).is_none_or(|(&byte, first)| first.contains(byte)) {
                    let verdict: Verdict = own.attempt(instruction, at, &mut []);
                    reached = reached.max(own.reached);
                    own.reached = reached;
                    if verdict != Verdict::Fail {
                        return verdict;
                    }
                }
            }
            Verdict::Fail
        })
    }

    /// As [`Backtracking::first_of`], for the paths that have a factor at `candidate`. If any will do, priorities play no part.
    /// What stands before the factor is then tried from there backwards, which seldom takes more than one try.
    #[cfg_attr(not(unoptimised), inline(always))]
    pub fn with_factor(&mut self, entry: Entry, starts: Range<usize>, candidate: usize) -> (usize, Verdict) {
        if !self.any_will_do || starts.start >= candidate || starts.is_empty() {
            return self.first_of(entry, starts);
        }
        self.pivot = candidate;
        let mut found: (usize, Verdict) = (starts.end, Verdict::Fail);
        for part in [starts.end - 1..starts.end, starts.start..starts.end - 1] {
            if found.1 == Verdict::Fail {
                found = self.first_of(entry, part);
            }
        }
        // Before the pivot, only the paths through it have failed.
        self.failures.iter_mut().for_each(|failed| failed.from = failed.from.max(candidate));
        self.pivot = 0;
        found
    }

    /// The first of `starts` at which an `attempt` does not fail, among those before one of the `first` bytes.
    #[cfg_attr(not(unoptimised), inline(always))]
    fn first_by(
        &mut self,
        first: Option<ByteSet>,
        starts: Range<usize>,
        attempt: impl Fn(&mut Self, usize) -> Verdict,
    ) -> (usize, Verdict) {
        let (is_text, input, mut at): (bool, &[u8], usize) =
            (self.tables.program.classes.text, self.subject.bytes(), starts.start);
        while at < starts.end {
            if let Some(first) = first.filter(|first| input.get(at).is_some_and(|&byte| !first.contains(byte))) {
                at = if at + 1 == starts.end {
                    starts.end
                } else {
                    self.subject.input.within(first, at, starts.end - at)
                };
                continue;
            }
            if !(is_text && input.get(at).is_some_and(|&byte| utf8::is_continuation(byte))) {
                match if self.is_over_budget(at) { Verdict::GaveUp } else { attempt(self, at) } {
                    Verdict::Fail => {}
                    verdict => return (at, verdict),
                }
            }
            at += 1;
        }
        (starts.end, Verdict::Fail)
    }

    /// Tries the paths from `entry` at `start`, which is not inside a character. Tags go into `slots`, if any.
    #[inline(never)]
    pub fn attempt(&mut self, entry: usize, start: usize, slots: &mut [usize]) -> Verdict {
        let mut space: [MaybeUninit<Frame>; BACKTRACK_FRAMES] = [const { MaybeUninit::uninit() }; BACKTRACK_FRAMES];
        let mut frames: Ring<'_, Frame, BACKTRACK_FRAMES> = Ring::new(&mut space);
        let (tables, input): (&Backtracker, &[u8]) = (self.tables, self.reach.bytes());
        let fuel: usize = (start + self.budget).saturating_sub(self.cost.max(start));
        let (mut here, mut at, mut taken): (u32, usize, usize) = (entry as u32, start, 2);
        self.reached = start;
        let verdict: Verdict = 'paths: loop {
            let Instruction { op, is_sure, set, next, operands: [one, other] } = self.instruction(here);
            if is_sure & self.any_will_do {
                break Verdict::Match(at, 0);
            }
            let allows =
                |set: u32| input.get(at).is_none_or(|&byte| ByteSet(&tables.sets[set as usize]).contains(byte));
            let choice = |instruction: u32, at: usize, low: usize| Frame { instruction, spare: 0, at, low, high: 0 };
            taken += 1;
            match op {
                op::READ if at < input.len() => {
                    let length: usize = if allows(set) { 1 } else { self.wide(one, at) };
                    if length > 0 {
                        (here, at) = (next, at + length);
                        continue;
                    }
                }
                op::WORD => {
                    let (word, length): (u64, usize) = (u64::from(one) | u64::from(other) << 32, set as usize);
                    let caseless: u64 = word & u64::from_le_bytes([0x80; 8]);
                    let differences: u64 = (word_at(input, at) | caseless >> 2) ^ word ^ caseless;
                    if differences.wrapping_shl(64 - 8 * set) == 0 && at + length <= input.len() {
                        (here, at) = (next, at + length);
                        continue;
                    }
                }
                op::FORK => {
                    here = if allows(set) { next } else { one };
                    if here != one && allows(other) {
                        frames.push(choice(one, at, NONE));
                    }
                    continue;
                }
                op::SWITCH => {
                    here = match input.get(at) {
                        Some(&byte @ ..0x80) => tables
                            .switches
                            .get(one as usize + usize::from(tables.program.classes.bytes[usize::from(byte)]))
                            as u32,
                        _ => next,
                    };
                    continue;
                }
                op::ASSERT
                    if holds(&tables.program, one as usize, sides(&tables.program, self.subject.bytes(), at)) =>
                {
                    here = next;
                    continue;
                }
                op::AROUND => {
                    let Some(look_around) = self.look_around else { break Verdict::GaveUp };
                    if look_around(one as usize, at) {
                        here = next;
                        continue;
                    }
                }
                op::TAG => {
                    if let Some(slot) = slots.get_mut(one as usize) {
                        frames.push(choice(here, core::mem::replace(slot, at), 0));
                    }
                    here = next;
                    continue;
                }
                op::GREEDY | op::LAZY | op::POSSESSIVE => {
                    let [fewest, spare]: [u32; 2] = self.instruction(here + 1).operands;
                    let (low, missing): (usize, u32) = self.pass(set, one, at, fewest, &mut taken);
                    at = low;
                    if missing == 0 && op == op::POSSESSIVE {
                        (here, at) = (next, self.pass(set, one, low, spare, &mut taken).0);
                        continue;
                    }
                    if missing == 0 {
                        let frame: Frame = self.run(here, low, spare, &mut taken);
                        at = frame.high;
                        frames.push(frame);
                    }
                }
                op::MATCH if self.end == NONE || self.end == at => break Verdict::Match(at, one),
                op::GIVE_UP => break Verdict::GaveUp,
                _ => {}
            }
            (here, at) = loop {
                self.reached = self.reached.max(at);
                let mut frame: Frame = match frames.pop() {
                    Popped::Empty => break 'paths Verdict::Fail,
                    Popped::Entry(frame) if taken <= fuel + allowance(self.reached - start) => frame,
                    _ => break 'paths Verdict::GaveUp,
                };
                if frame.low == NONE {
                    break (frame.instruction, frame.at);
                }
                let Instruction { op, next, operands: [slot, _], .. } = self.instruction(frame.instruction);
                if op == op::TAG {
                    slots[slot as usize] = frame.at;
                } else if let Some(end) = self.vary(&mut frame, op, &mut taken) {
                    frames.push(frame);
                    break (next, end);
                } else if frame.spare > 0 {
                    let further: Frame = self.run(frame.instruction, frame.high, frame.spare, &mut taken);
                    at = further.high;
                    frames.push(further);
                }
            };
        };
        steps::count(taken);
        self.cost = self.cost.max(start) + BACKTRACK_STEP_COST * taken;
        verdict
    }

    #[inline(always)]
    fn instruction(&self, number: u32) -> Instruction {
        Instruction::unpack(&self.tables.instructions[number as usize])
    }

    /// The length of the character outside ASCII at `at` if it passes `test`, and else zero.
    #[inline(always)]
    fn wide(&self, test: u32, at: usize) -> usize {
        if test == 0 || self.subject.bytes()[at] < 0x80 {
            return 0;
        }
        let (class, length): (usize, usize) =
            look::symbol(&self.tables.program.classes, self.subject.bytes(), at, self.subject.valid);
        if reads(&self.tables.program, test as u8 & 3, test as usize >> 2, class) { length } else { 0 }
    }

    /// Passes up to so many `repeats` of a run. Returns where it stopped, and the repeats that are left.
    #[cfg_attr(not(unoptimised), inline(always))]
    fn pass(&self, exits: u32, test: u32, from: usize, repeats: u32, taken: &mut usize) -> (usize, u32) {
        let (exits, input): (ByteSet, &[u8]) = (ByteSet(&self.tables.sets[exits as usize]), self.reach.bytes());
        let (mut at, mut left): (usize, usize) =
            (from, if repeats == UNBOUNDED { input.len() } else { repeats as usize });
        while left > 0 && at < input.len() {
            *taken += 1;
            if !exits.contains(input[at]) {
                let length: usize = self.reach.within(exits, at, left) - at;
                (at, left, *taken) = (at + length, left - length, *taken + length / 16);
                if input.get(at).is_none_or(u8::is_ascii) {
                    break;
                }
            } else if let length @ 1.. = self.wide(test, at) {
                (at, left) = (at + length, left - 1);
            } else {
                break;
            }
        }
        (at, left as u32)
    }

    /// Whether a run that may end at `low` is tried from there on, and not from its far end.
    #[inline(always)]
    fn is_lazy(&self, op: u32, low: usize) -> bool {
        op == op::LAZY && low >= self.pivot
    }

    /// The frame of a run that may end at `low`, or so many `spare` repeats later.
    #[inline(always)]
    fn run(&self, instruction: u32, low: usize, spare: u32, taken: &mut usize) -> Frame {
        let Instruction { op, set, operands: [test, _], .. } = self.instruction(instruction);
        let is_lazy: bool = self.is_lazy(op, low);
        let repeats: u32 = match self.pivot.checked_sub(low) {
            Some(before @ 1..) => spare.min(u32::try_from(before).unwrap_or(UNBOUNDED)),
            _ if is_lazy => spare.min(BACKTRACK_LAZY_SYMBOLS),
            _ => spare,
        };
        let (high, left): (usize, u32) = self.pass(set, test, low, repeats, taken);
        let spare: u32 = match spare {
            _ if !is_lazy || left > 0 => 0,
            UNBOUNDED => UNBOUNDED,
            _ => spare - repeats,
        };
        Frame { instruction, spare, at: if is_lazy { low } else { high + 1 }, low, high }
    }

    /// The next position at which the run of `frame` may end. If there is none, it notes that all failed.
    #[cfg_attr(not(unoptimised), inline(always))]
    fn vary(&mut self, frame: &mut Frame, op: u32, taken: &mut usize) -> Option<usize> {
        let is_lazy: bool = self.is_lazy(op, frame.low);
        let follow: ByteSet = ByteSet(&self.tables.sets[self.instruction(frame.instruction + 1).set as usize]);
        let (Frame { instruction: run, low, high, .. }, reach): (Frame, Skipper<'_>) = (*frame, self.reach);
        let kept: &mut Failures = &mut self.failures[run as usize / 2 % BACKTRACK_REMEMBERED];
        let failed = if kept.run == run { kept.from..kept.to } else { 0..0 };
        // The set has no byte that continues a character, but at the end of a run such a byte is a stray.
        let last_fits: bool = reach.bytes().get(high).is_none_or(|&byte| byte >= 0x80 || follow.contains(byte));
        loop {
            let end: usize = match frame.at {
                at if is_lazy && at > high || !is_lazy && at <= low => break,
                at if is_lazy && failed.contains(&at) => at,
                at if is_lazy => reach.within(follow, at, high - at),
                at if at > high && last_fits || failed.contains(&(at - 1)) => at - 1,
                at => match reach.back_until(follow, low, at.min(high)) {
                    after if after > low => after - 1,
                    _ => break,
                },
            };
            *taken += 1 + end.abs_diff(frame.at) / 16;
            if failed.contains(&end) {
                frame.at = if is_lazy { failed.end } else { failed.start };
                continue;
            }
            frame.at = end + usize::from(is_lazy);
            if end < high || last_fits {
                return Some(end);
            }
        }
        *taken += 1 + (high - low) / 16;
        let touches: bool = failed.start <= high + 1 && low <= failed.end && !failed.is_empty();
        *kept = if touches {
            Failures { run, from: low.min(failed.start), to: failed.end.max(high + 1) }
        } else {
            Failures { run, from: low, to: high + 1 }
        };
        None
    }
}

/// The steps that an attempt has earned by coming so many `bytes` far.
#[inline(always)]
fn allowance(bytes: usize) -> usize {
    BACKTRACK_STEPS_A_BYTE * bytes.min(BACKTRACK_FIRST_BYTES) + bytes / 4
}
