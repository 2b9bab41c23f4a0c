//! The plain walk of a translator's tables: what constants run, and what every kernel is tested against.
//!
//! In a constant a call costs as much as dozens of statements, so each walk notes the steps that it has
//! taken, and takes them again without a call.

use crate::dfa::DEAD;
use crate::machine::{AT_END, Codes, Machine, ONE_BACK, START, SYMBOLIC};
use crate::rules::{INSERTIONS, Piece, Rules};
use crate::transducer::Transducer;
use crate::utf8;

/// A position between symbols, and the state there.
pub type Place = (usize, usize);

/// The output, if there is room for all of it, and its length.
pub struct Output<'a> {
    pub room: &'a mut [u8],
    pub length: usize,
}

/// One step of a machine.
#[derive(Clone, Copy)]
struct Step {
    /// The bytes of its symbol, as one number.
    symbol: u32,
    column: usize,
    from: usize,
    to: usize,
    action: usize,
    copies: bool,
    /// Its output and the length of that, which is more than fits if it is long or depends on earlier symbols.
    bytes: [u8; 16],
    length: usize,
}

impl Step {
    const NONE: Step =
        Step { symbol: 0, column: 0, from: DEAD, to: DEAD, action: 0, copies: false, bytes: [0; 16], length: 0 };
}

impl Output<'_> {
    const fn append(&mut self, bytes: &[u8], mut start: usize, end: usize) {
        let mut at: usize = self.length;
        self.length += end - start;
        match &mut *self.room {
            [] => {}
            room if self.length > room.len() => {}
            room if end - start > 16 => room
                .split_at_mut(self.length)
                .0
                .split_at_mut(at)
                .1
                .copy_from_slice(bytes.split_at(end).0.split_at(start).1),
            room => {
                while start < end {
                    room[at] = bytes[start];
                    at += 1;
                    start += 1;
                }
            }
        }
    }

    /// Writes `codes` once `input[..end]` has been read.
    const fn write(&mut self, machine: &Machine, mut codes: Codes, input: &[u8], end: usize) {
        while codes.start < codes.end {
            let (bytes, count): ([u8; 4], usize) = match machine.codes.get(codes.start) {
                ascii @ ..0x80 => ([ascii as u8; 4], 1),
                _ => machine.written(codes.start, input, end),
            };
            self.append(&bytes, 0, count);
            codes.start += 1;
        }
    }
}

impl Machine {
    /// The state of the look-ahead at `start`, given that at a later place. The column of each symbol between
    /// them goes to its distance from `start` in `columns`.
    pub const fn look_ahead(
        &self,
        input: &[u8],
        start: usize,
        (mut at, mut ahead): Place,
        columns: &mut [usize],
    ) -> usize {
        let Some(lookahead) = &self.lookahead else { return ahead };
        // For each symbol of one byte, its latest step: the state after it, the one before, and its column.
        let mut known: [[usize; 3]; 256] = [[usize::MAX; 3]; 256];
        while at > start {
            let [after, before, column] = known[input[at - 1] as usize];
            if after == ahead {
                (at, ahead) = (at - 1, before);
                columns[at - start] = column;
                continue;
            }
            at = self.previous(input, at);
            let (class, width): (usize, usize) = self.classes.at_valid(input, at);
            let (before, column): (usize, usize) = lookahead.step(ahead, class);
            if width == 1 {
                known[input[at] as usize] = [ahead, before, column];
            }
            (ahead, columns[at - start]) = (before, column);
        }
        ahead
    }

    /// The state at `end`, unless the input is rejected. Without look-ahead there are no `columns`.
    const fn follow(
        &self,
        input: &[u8],
        (start, mut state): Place,
        end: usize,
        columns: &[usize],
        output: &mut Output<'_>,
    ) -> Option<usize> {
        let looks_ahead: bool = self.lookahead.is_some();
        // For each symbol of one byte, a state that copies it and stays.
        let mut stays: [usize; 256] = [DEAD; 256];
        let mut known: [Step; 127] = [Step::NONE; 127];
        let (mut at, mut copied): (usize, usize) = (start, start);
        while at < end {
            if stays[input[at] as usize] == state {
                at += 1;
                continue;
            }
            let (mut symbol, mut after): (u32, usize) = (input[at] as u32, at + 1);
            while symbol >= 0x80 && self.classes.text && after < end && input[after] & 0xC0 == 0x80 {
                symbol = symbol << 8 | input[after] as u32;
                after += 1;
            }
            let step: &mut Step = &mut known[(symbol % 127) as usize];
            if step.symbol != symbol || step.from != state || looks_ahead && step.column != columns[at - start] {
                let column: usize = if looks_ahead { columns[at - start] } else { self.classes.at_valid(input, at).0 };
                *step = self.step(input, (after, state), symbol, column);
                if step.to == DEAD {
                    return None;
                }
            }
            if !step.copies {
                if copied < at {
                    output.append(input, copied, at);
                }
                copied = after;
                match step.length {
                    length @ ..=16 => output.append(&step.bytes, 0, length),
                    _ => output.write(self, self.codes_of(step.action), input, after),
                }
            } else if symbol < 0x100 && step.to == state && !looks_ahead {
                stays[symbol as usize] = state;
            }
            (at, state) = (after, step.to);
        }
        output.append(input, copied, end);
        Some(state)
    }

    /// The step `from` a state on `symbol`, which ends at `end`.
    const fn step(&self, input: &[u8], (end, from): Place, symbol: u32, column: usize) -> Step {
        let cell: usize = column * self.states + from;
        let mut step: Step =
            Step { symbol, column, from, to: self.next.get(cell), action: self.actions.get(cell), ..Step::NONE };
        if step.to == DEAD {
            return step;
        }
        let codes: Codes = self.codes_of(step.action);
        step.copies = codes.end - codes.start == 1 && self.codes.get(codes.start) == SYMBOLIC;
        let mut place: usize = codes.start;
        while place < codes.end {
            if self.codes.get(place) >= SYMBOLIC + ONE_BACK {
                return Step { length: usize::MAX, ..step };
            }
            place += 1;
        }
        if !step.copies {
            let mut output: Output<'_> = Output { room: &mut step.bytes, length: 0 };
            output.write(self, codes, input, end);
            step.length = output.length;
        }
        step
    }

    /// Writes the output for an input that ends in `state`, or says that it cannot.
    const fn close(&self, input: &[u8], (end, state): Place, output: &mut Output<'_>) -> bool {
        let Some(action) = self.closing(state) else { return false };
        output.write(self, self.codes_of(action), input, end);
        true
    }
}

impl Rules {
    /// Replaces the matches that start before `end`. A state is [`START`] plus that of the automaton behind.
    const fn follow(
        &self,
        machine: &Machine,
        input: &[u8],
        (mut at, state): Place,
        end: usize,
        output: &mut Output<'_>,
    ) -> Place {
        let (mut behind, mut copied): (Place, usize) = ((at, state - START), at);
        let mut passed: [bool; 256] = [false; 256];
        while at < end {
            if passed[input[at] as usize] {
                at += 1;
                continue;
            }
            if !self.starts.contains(input[at]) {
                passed[input[at] as usize] = true;
                continue;
            }
            behind = (at, self.behind_at(input, behind, at));
            if self.inserts() {
                output.append(input, copied, at);
                self.insert(input, behind, output);
                copied = at;
            }
            let Some((rule, after)) = self.longest(input, at, behind.1) else {
                at += 1;
                continue;
            };
            let (head, piece, tail) = self.output(rule);
            output.append(input, copied, at);
            output.append(head, 0, head.len());
            if let Piece::Machine(state) = piece {
                machine.follow(input, (at, state), after, &[], output);
            }
            output.append(tail, 0, tail.len());
            (at, copied) = (after, after);
        }
        output.append(input, copied, at);
        (at, START + self.behind_at(input, behind, at))
    }

    /// Writes what is inserted at a position, with this state of the automaton behind.
    const fn insert(&self, input: &[u8], (at, behind): Place, output: &mut Output<'_>) {
        if let Some(rule) = self.winner(self.entry(behind, INSERTIONS), input, at) {
            let text: &[u8] = self.output(rule).0;
            output.append(text, 0, text.len());
        }
    }
}

impl Transducer {
    /// The first position from `at` on that is between symbols, and at most the end.
    #[inline(always)]
    pub const fn boundary(&self, input: &[u8], at: usize) -> usize {
        match self.machine.classes.text {
            true => utf8::boundary_from(input, at),
            false if at < input.len() => at,
            false => input.len(),
        }
    }

    /// Translates valid `input` from `place` up to `end`, where the look-ahead is in state `ahead`, and returns
    /// where it stopped, which a match may put after `end`; `None` if it is rejected. `columns` has room for a
    /// number for each byte. Closures are not called.
    pub const fn walk_leg(
        &self,
        input: &[u8],
        place: Place,
        (end, ahead): Place,
        [opens, closes]: [bool; 2],
        columns: &mut [usize],
        output: &mut Output<'_>,
    ) -> Option<Place> {
        let machine: &Machine = &self.machine;
        if let Some(rules) = &self.rules {
            let (at, state): Place = rules.follow(machine, input, place, end, output);
            if closes {
                rules.insert(input, (at, state - START), output);
            }
            return Some((at, state));
        }
        if opens {
            output.write(machine, machine.opening(), input, 0);
        }
        machine.look_ahead(input, place.0, (end, ahead), columns);
        match machine.follow(input, place, end, columns, output) {
            Some(state) if !closes || machine.close(input, (end, state), output) => Some((end, state)),
            _ => None,
        }
    }

    /// Translates all of `input` into `room`, if that is large enough, and returns the length.
    pub const fn walk(&self, input: &[u8], columns: &mut [usize], room: &mut [u8]) -> Option<usize> {
        let mut output: Output<'_> = Output { room, length: 0 };
        match self.walk_leg(input, (0, START), (input.len(), AT_END), [true; 2], columns, &mut output) {
            Some(_) => Some(output.length),
            None => None,
        }
    }
}
