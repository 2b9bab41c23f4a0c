//! Runs states as code without compiling them, so that tests can try thousands of random automata.

use std::collections::BTreeMap;

use regauto::__private::{Scan, Walk};
use regauto_core::Alphabet;
use regauto_core::unstable::code::{Action, Arm, Code, Exit, Jump, Node, Skip, Unit};

/// What the code of a lexer or a tagged DFA is run on.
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

impl Interpreter {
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
        loop {
            let node: &'static Node = &self.code.nodes[unit.node];
            node.skip.iter().filter(|skip| skip.eager).for_each(|skip| pass(&mut mover, skip));
            let next: u32 = match &mover {
                Mover::Walk(walk) if !node.word.is_empty() => walk.word(&node.word),
                _ => either!(mover.byte()),
            };
            let mut action: Action = choose(&node.bytes, next as usize);
            if let (Exit::Decode, Mover::Scan(scan)) = (action.exit, &mover) {
                action = choose(&node.classes, scan.class().0);
            }
            action.mark.iter().for_each(|&rule| either!(mover.mark(rule)));
            if let Mover::Walk(walk) = &mut mover {
                self.code.effects[action.effect].iter().for_each(|&(to, from)| walk.assign(to as usize, from as usize));
            }
            let (to, length): (usize, usize) = match (action.exit, &mover) {
                (Exit::Byte(to), _) => (to, node.word.len().max(1)),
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

fn pass(mut mover: &mut Mover<'_, '_>, skip: &'static Skip) {
    let table = skip.table[..].try_into().expect("a skip has its size");
    match (&mut mover, skip.stops_short) {
        (Mover::Walk(walk), Some(alphabet)) => walk.skip_short(table, alphabet == Alphabet::Unicode),
        _ => either!(mover.skip(table)),
    }
}
