//! The work of `translate!`, shared out among many constants.
//!
//! The compiler gives one constant two million calls and rounds of loops, and warns of a long one even
//! where that limit is lifted. So each leg of the input has constants of its own: the look-ahead at its
//! start, where it ends and how much it writes, what it writes, and that as text. They are listed in an
//! order in which none waits for another, since the compiler also limits how deep they nest.

use core::marker::PhantomData;

use regauto_tables::machine::{AT_END, START};
use regauto_tables::transducer::Transducer;
use regauto_tables::utf8;
use regauto_tables::walk::{Output, Place};

/// The bytes of input in a leg, apart from the rest of its last character.
const STRIDE: usize = 8 << 10;
const LEGS: usize = 128;
/// The longest input.
pub(super) const MOST_INPUT: usize = LEGS.saturating_mul(STRIDE);

/// A translator and its input.
#[derive(Clone, Copy)]
pub struct Task {
    pub(super) tables: &'static Transducer,
    pub(super) input: &'static [u8],
}

/// One use of `translate!`.
pub trait Job {
    /// What it is to do.
    const TASK: Task;
}

/// The end of a leg.
#[derive(Clone, Copy)]
pub struct Progress {
    place: Place,
    /// The length of the leg's output.
    length: usize,
}

impl Progress {
    const OUTSET: Progress = Progress { place: (0, START), length: 0 };

    /// The longest output of the legs that have these `ends`, and the sum of all.
    pub const fn lengths(mut ends: &[Progress]) -> (usize, usize) {
        let (mut longest, mut sum): (usize, usize) = (0, 0);
        while let [Progress { length, .. }, later @ ..] = ends {
            (longest, sum, ends) = (if *length > longest { *length } else { longest }, sum + *length, later);
        }
        (longest, sum)
    }
}

impl Task {
    /// Whether it has more than one leg.
    pub const fn is_long(self) -> bool {
        self.input.len() > STRIDE
    }

    const fn start(self, leg: usize) -> usize {
        self.tables.boundary(self.input, leg * STRIDE)
    }

    /// The state of the look-ahead at the start of `leg`, given that at its end.
    const fn ahead(self, leg: usize, ahead: usize) -> usize {
        self.tables.machine.look_ahead(self.input, self.start(leg), (self.start(leg + 1), ahead), &mut [0; STRIDE + 3])
    }

    /// The end and the output of `leg`, which follows `before`. `aheads` are at the ends of all legs, last first.
    const fn run<const ROOM: usize>(self, leg: usize, before: Progress, aheads: &[usize]) -> (Progress, [u8; ROOM]) {
        let mut room: [u8; ROOM] = [0; ROOM];
        let mut output: Output<'_> = Output { room: &mut room, length: 0 };
        let later: usize = aheads.len() - 1 - leg;
        let (end, edges): (Place, [bool; 2]) = ((self.start(leg + 1), aheads[later]), [leg == 0, later == 0]);
        match self.tables.walk_leg(self.input, before.place, end, edges, &mut [0; STRIDE + 3], &mut output) {
            Some(place) => (Progress { place, length: output.length }, room),
            None => {
                panic!("the translator rejects the input of `translate!`; at run time `translate` says where and why")
            }
        }
    }

    /// Part `number` of `count` of `output`, if that is text.
    const fn text(self, output: &'static [u8], number: usize, count: usize) -> &'static str {
        if !self.tables.machine.classes.text {
            return "";
        }
        let length: usize = output.len().div_ceil(count);
        let up_to_end: &[u8] = output.split_at(utf8::boundary_from(output, (number + 1) * length)).0;
        match str::from_utf8(up_to_end.split_at(utf8::boundary_from(output, number * length)).1) {
            Ok(text) => text,
            Err(_) => panic!("a translator of text writes text"),
        }
    }
}

/// The legs of the job `J`: all if it is `LONG`, and else one.
pub struct Legs<J, const LONG: bool>(PhantomData<J>);

/// Legs of which none writes more than `ROOM` bytes, and all write `LENGTH`.
pub struct Rooms<L, const ROOM: usize, const LENGTH: usize>(PhantomData<L>);

/// Legs that have been run once, to see how much they write.
pub trait Measured {
    /// The end of each.
    const ENDS: &'static [Progress];
}

/// Legs that have been run again, with room for their output.
pub trait Written {
    /// All of the output.
    const BYTES: &'static [u8];
    /// The same in parts, if it is text.
    const TEXTS: &'static [&'static str];
}

impl<J: Job> Measured for Legs<J, false> {
    const ENDS: &'static [Progress] = &[J::TASK.run::<0>(0, Progress::OUTSET, &[AT_END]).0];
}

impl<J: Job, const ROOM: usize, const LENGTH: usize> Written for Rooms<Legs<J, false>, ROOM, LENGTH> {
    const BYTES: &'static [u8] = &J::TASK.run::<LENGTH>(0, Progress::OUTSET, &[AT_END]).1;
    const TEXTS: &'static [&'static str] = &[J::TASK.text(Self::BYTES, 0, 1)];
}

/// Leg `NUMBER` of a job, or of its `Rooms`.
struct Leg<J, const NUMBER: usize>(PhantomData<J>);

/// What each leg takes from its neighbour.
trait Chained {
    /// The state of the look-ahead so many legs before the end.
    const AHEAD: usize;
    /// The end of the leg before this one.
    const BEFORE: Progress;
}

impl<J: Job> Chained for Leg<J, 0> {
    const AHEAD: usize = AT_END;
    const BEFORE: Progress = Progress::OUTSET;
}

impl<J: Job, const ROOM: usize, const LENGTH: usize, const NUMBER: usize>
    Leg<Rooms<Legs<J, true>, ROOM, LENGTH>, NUMBER>
where
    Leg<J, NUMBER>: Chained,
{
    const BYTES: &'static [u8] = &J::TASK.run::<ROOM>(NUMBER, <Leg<J, NUMBER>>::BEFORE, <Legs<J, true>>::AHEADS).1;
    const TEXT: &'static str = J::TASK.text(<Rooms<Legs<J, true>, ROOM, LENGTH>>::BYTES, NUMBER, LEGS);
}

/// The outputs of the legs that have these `ends`, in a row.
const fn joined<const LENGTH: usize>(outputs: [&[u8]; LEGS], ends: &[Progress]) -> [u8; LENGTH] {
    let mut bytes: [u8; LENGTH] = [0; LENGTH];
    let (mut room, mut leg): (&mut [u8], usize) = (&mut bytes, 0);
    while leg < LEGS {
        let (own, rest) = room.split_at_mut(ends[leg].length);
        own.copy_from_slice(outputs[leg].split_at(own.len()).0);
        (room, leg) = (rest, leg + 1);
    }
    bytes
}

macro_rules! legs {
    ($($number:literal)*) => {
        $(impl<J: Job> Chained for Leg<J, { $number + 1 }> {
            const AHEAD: usize = J::TASK.ahead(LEGS - ($number + 1), <Leg<J, $number>>::AHEAD);
            const BEFORE: Progress = J::TASK.run::<0>($number, <Leg<J, $number>>::BEFORE, <Legs<J, true>>::AHEADS).0;
        })*

        impl<J: Job> Legs<J, true> {
            const AHEADS: &'static [usize; LEGS] = &[$(<Leg<J, $number>>::AHEAD),*];
        }

        impl<J: Job> Measured for Legs<J, true> {
            const ENDS: &'static [Progress] = &[$(<Leg<J, { $number + 1 }>>::BEFORE),*];
        }

        impl<J: Job, const ROOM: usize, const LENGTH: usize> Written for Rooms<Legs<J, true>, ROOM, LENGTH> {
            const BYTES: &'static [u8] = &joined::<LENGTH>([$(<Leg<Self, $number>>::BYTES),*], <Legs<J, true>>::ENDS);
            const TEXTS: &'static [&'static str] = &[$(<Leg<Self, $number>>::TEXT),*];
        }
    };
}

legs! {
    0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 30 31 32 33 34 35 36 37 38 39 40
    41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64 65 66 67 68 69 70 71 72 73 74 75 76 77
    78 79 80 81 82 83 84 85 86 87 88 89 90 91 92 93 94 95 96 97 98 99 100 101 102 103 104 105 106 107 108 109 110
    111 112 113 114 115 116 117 118 119 120 121 122 123 124 125 126 127
}
