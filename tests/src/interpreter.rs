//! Runs states as code without compiling them, so that tests can try thousands of random automata.

use std::cell::Cell;
use std::collections::BTreeMap;

use regauto::__private::{Padding, Scan, Walk};
use regauto_core::Alphabet;
use regauto_core::unstable::code::{Action, Arm, Code, Exit, Jump, Node, Skip, Unit};
use regauto_tables::groups::DEFERRED;

/// What the code of a lexer or a DFA is run on.
pub enum Mover<'m, 's> {
    /// A token being read.
    Scan(&'m mut Scan<'s>),
    /// A match being walked.
    Walk(&'m mut Walk<'s>),
}

macro_rules! either {
    ($mover:ident.$($call:tt)*) => {
        match &mut $mover {
            Mover::Scan(scan) => scan.$($call)*,
            Mover::Walk(walk) => walk.$($call)*,
        }
    };
}

/// Some code, and its units by label.
pub struct Interpreter {
    /// What is run.
    pub code: &'static Code,
    units: BTreeMap<usize, &'static Unit>,
}

thread_local! {
    /// The code that [`installed`] runs, and its register for the position.
    static INSTALLED: Cell<Option<(&'static Interpreter, usize)>> = const { Cell::new(None) };
}

/// Stands in for the code of a DFA, which is a plain function. It runs what this thread has [installed](Interpreter::install).
pub fn installed(input: &[u8], at: usize, entry: usize, registers: &mut [usize]) -> (usize, usize) {
    let ((interpreter, position), mut padding) = (INSTALLED.get().expect("some code is installed"), Padding::default());
    let mut walk: Walk<'_> = Walk::new(input, at, registers, position, &mut padding);
    // As in printed code, the last entry takes any number.
    let entries: &[usize] = &interpreter.code.entries;
    let entry: usize = if entries.contains(&entry) { entry } else { entries[entries.len() - 1] };
    let Exit::Return(result) = interpreter.run(Mover::Walk(&mut walk), entry) else { panic!("only a lexer ends so") };
    walk.done(result)
}

impl Interpreter {
    /// Makes this the code of [`installed`].
    pub fn install(&'static self, position: usize) {
        INSTALLED.set(Some((self, position)));
    }

    /// Checks that each jump of `code` names a label that Rust would have in scope.
    pub fn new(code: Code) -> Interpreter {
        let mut interpreter: Interpreter = Interpreter { code: Box::leak(Box::new(code)), units: BTreeMap::new() };
        interpreter.add(&interpreter.code.units, &[]);
        interpreter
    }

    fn add(&mut self, units: &'static [Unit], outer: &[Jump]) {
        let forward = |units: &[Unit]| units.iter().map(|unit| Jump::Forward(unit.label)).collect::<Vec<Jump>>();
        for (number, unit) in units.iter().enumerate() {
            let around: Vec<Jump> = [outer, &forward(&units[number + 1..]), &[Jump::Back(unit.label)]].concat();
            assert!(unit.jumps.iter().all(|(_, jump)| around.contains(jump) || forward(&unit.inner).contains(jump)));
            assert!(self.units.insert(unit.label, unit).is_none());
            self.add(&unit.inner, &around);
        }
    }

    /// Makes the moves from `entry` on, and returns the exit that leads to no node.
    pub fn run(&self, mut mover: Mover<'_, '_>, entry: usize) -> Exit {
        let choose = |arms: &[Arm], value: usize| {
            let takes = |arm: &&Arm| match &arm.set {
                Some(set) => u8::try_from(value).is_ok_and(|byte| set.contains(byte)),
                None => arm.ranges.iter().any(|&(first, last)| (first..=last).contains(&value)),
            };
            arms.iter().find(takes).or(arms.last()).expect("a choice has an arm").action
        };
        let mut unit: &Unit = self.units[&self.code.entries.iter().position(|&own| own == entry).expect("an entry")];
        let pads_at: Option<usize> = self
            .code
            .units_before_skips()
            .map(|count| if count == 0 { unit.label } else { self.code.units[count].label });
        loop {
            let node: &'static Node = &self.code.nodes[unit.node];
            if let (Mover::Walk(walk), true) = (&mut mover, pads_at == Some(unit.label)) {
                if !walk.pad() {
                    return Exit::Return(DEFERRED);
                }
                self.code.masked_skip().iter().for_each(|skip| walk.mask(table_of(skip)));
            }
            node.skip.iter().filter(|skip| skip.eager).for_each(|skip| pass(&mut mover, skip));
            let next: u32 = match (&mover, &node.piece) {
                (Mover::Walk(walk), Some(piece)) => match piece.word() {
                    Some(word) => walk.word(&word),
                    None => walk.piece(piece.ranges.len(), &piece.table()),
                },
                _ => either!(mover.byte()),
            };
            let mut action: Action = choose(&node.bytes, next as usize);
            if let (Exit::Decode, Mover::Scan(scan)) = (action.exit, &mover) {
                action = choose(&node.classes, scan.class().0);
            }
            action.mark.iter().for_each(|&rule| either!(mover.mark(rule)));
            let assign = |walk: &mut Walk<'_>, effect: usize| {
                self.code.effects[effect].iter().for_each(|&(to, from)| walk.assign(to as usize, from as usize));
            };
            if let Mover::Walk(walk) = &mut mover {
                assign(walk, action.effect);
                for &effect in
                    node.piece.iter().filter(|_| matches!(action.exit, Exit::Byte(_))).flat_map(|piece| &piece.effects)
                {
                    assign(walk, effect);
                    walk.step(1);
                }
            }
            let (to, length): (usize, usize) = match (action.exit, &mover) {
                (Exit::Byte(to), _) => (to, usize::from(node.piece.is_none())),
                (Exit::Character(to), Mover::Scan(scan)) => (to, scan.width()),
                (exit, _) => return exit,
            };
            let Some((_, Jump::Forward(label) | Jump::Back(label))) = unit.jumps.iter().find(|jump| jump.0 == to)
            else {
                return Exit::Defer;
            };
            either!(mover.step(length));
            node.skip.iter().filter(|skip| !skip.eager && to == unit.node).for_each(|skip| pass(&mut mover, skip));
            unit = self.units[label];
            assert_eq!(unit.node, to);
        }
    }
}

fn table_of<const N: usize>(skip: &'static Skip) -> &'static [u8; N] {
    skip.table[..].try_into().expect("a skip has its size")
}

fn pass(mut mover: &mut Mover<'_, '_>, skip: &'static Skip) {
    let table = table_of(skip);
    match (&mut mover, skip.stops_short, skip.most, skip.stepped) {
        (Mover::Walk(walk), Some(alphabet), ..) => walk.skip_short(table, alphabet == Alphabet::Unicode),
        (Mover::Walk(walk), _, Some(most), Some((first, last))) => {
            (0..most).for_each(|_| walk.step_within(first, last))
        }
        (Mover::Walk(walk), _, Some(most), None) => walk.skip_counted(table, most),
        (Mover::Walk(walk), ..) if skip.masked => walk.skip_masked(table),
        _ => either!(mover.skip(table)),
    }
}
