//! The backtracker tries the paths of an NFA one after another, the best first, for as long as that is cheap.
//!
//! It has nothing to set up and passes a *run*, a repeat of one class, by vector. So it is the quickest way through a few
//! candidates. It does not remember enough to be linear. Invariant: an attempt takes no more steps than its budget and
//! what the bytes that it has reached earn it; otherwise it gives up.
//!
//! For `[a-z]+ing` on `singer`, it passes six letters at once, goes back to the last `i` among them, and matches `ing`.

use core::mem::MaybeUninit;
use core::ops::Range;

use regauto_tables::backtracker::{Backtracker, Instruction, UNBOUNDED, op};
use regauto_tables::pikevm::PikeVm;
use regauto_tables::{ByteSet, utf8};

use super::program::{holds, reads, sides};
use crate::base::arch::Skipper;
use crate::base::arch::ring::{Popped, Ring};
use crate::base::{NONE, look, steps};
use crate::regex::query::{LookAround, Subject};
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
    tables: &'a Backtracker,
    subject: &'a Subject<'a>,
    /// Without it, an attempt gives up at look-around.
    pub look_around: Option<LookAround<'a>>,
    /// What may be read, and unless it is [`NONE`], where a match must end.
    reach: Skipper<'a>,
    end: usize,
    failures: [Failures; BACKTRACK_REMEMBERED],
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
            reach: subject.input,
            end: NONE,
            failures: [Failures { run: 0, from: 0, to: 0 }; _],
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
    pub fn first_of(&mut self, entry: usize, starts: Range<usize>) -> (usize, Verdict) {
        let (program, input, mut at): (&PikeVm, &[u8], usize) =
            (&self.tables.program, self.subject.bytes(), starts.start);
        while at < starts.end {
            if let Some(first) = program.first.filter(|first| input.get(at).is_some_and(|&byte| !first.contains(byte)))
            {
                at = self.subject.input.within(first, at, starts.end - at);
                continue;
            }
            if !(program.classes.text && input.get(at).is_some_and(|&byte| utf8::is_continuation(byte))) {
                match if self.is_over_budget(at) { Verdict::GaveUp } else { self.attempt(entry, at, &mut []) } {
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
            let Instruction { op, set, next, operands: [one, other] } = self.instruction(here);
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
                } else if let Some(end) = self.vary(&mut frame, op == op::LAZY, &mut taken) {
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

    /// The frame of a run that may end at `low`, or so many `spare` repeats later.
    #[inline(always)]
    fn run(&self, instruction: u32, low: usize, spare: u32, taken: &mut usize) -> Frame {
        let Instruction { op, set, operands: [test, _], .. } = self.instruction(instruction);
        let repeats: u32 = if op == op::LAZY { spare.min(BACKTRACK_LAZY_SYMBOLS) } else { spare };
        let (high, left): (usize, u32) = self.pass(set, test, low, repeats, taken);
        let spare: u32 = match spare {
            _ if op != op::LAZY || left > 0 => 0,
            UNBOUNDED => UNBOUNDED,
            _ => spare - repeats,
        };
        Frame { instruction, spare, at: if op == op::LAZY { low } else { high + 1 }, low, high }
    }

    /// The next position at which the run of `frame` may end. If there is none, it notes that all failed.
    #[cfg_attr(not(unoptimised), inline(always))]
    fn vary(&mut self, frame: &mut Frame, is_lazy: bool, taken: &mut usize) -> Option<usize> {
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
    BACKTRACK_STEPS_A_BYTE * bytes.min(BACKTRACK_FIRST_BYTES) + bytes / 2
}
