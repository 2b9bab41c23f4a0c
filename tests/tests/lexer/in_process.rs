//! Runs a plan without the macro: the runtime's kernels on its tables, and its code by an interpreter.

use std::collections::BTreeMap;

use regauto::__private::lexer::{DEFER, END, Memory, NO_MATCH, Recall, Scan, Tables};
use regauto_core::unstable::compile::Plan;
use regauto_core::unstable::lexer::code::{Action, Arm, Code, Exit, Jump, Node, Run, Unit};
use regauto_tests::load;

/// A rule's number, or `None` for an error, with the token's start and end.
pub type Token = (Option<usize>, usize, usize);

/// What has the first try at each token.
#[derive(Clone, Copy, Debug)]
pub enum Form {
    Code,
    Table,
    Careful,
}

pub const FORMS: [Form; 3] = [Form::Code, Form::Table, Form::Careful];

const WORDS: usize = 4;

pub struct Loaded {
    tables: &'static Tables,
    code: Code,
    units: BTreeMap<usize, Unit>,
    pub kernel: String,
}

impl Loaded {
    /// `None` if the lexer has too many states for this test's memory, or for code.
    pub fn new(plan: Plan) -> Option<Loaded> {
        let Plan::Lexer(item) = plan else { panic!("the item is a lexer") };
        let code: Code = item.plan.code.filter(|_| item.plan.memory_words <= WORDS)?;
        let mut units: BTreeMap<usize, Unit> = BTreeMap::new();
        check_scopes(&code.units, &[], &mut units);
        Some(Loaded { tables: load(&item.plan.image, Tables::read), code, units, kernel: item.plan.summary.kernel })
    }

    pub fn tokens(&self, form: Form, input: &[u8]) -> Vec<Token> {
        let mut memory: Memory<WORDS> = Memory::BLANK;
        let mut tokens: Vec<Token> = Vec::new();
        loop {
            let start: usize = tokens.last().map_or(0, |token| token.2);
            let mut scan: Scan<'_> = Scan::of(self.tables, input, start);
            let rule: usize = match form {
                _ if memory.is_wary() => DEFER,
                Form::Code => self.interpret(&mut scan),
                Form::Table => scan.walk(0),
                Form::Careful => DEFER,
            };
            match if rule == DEFER { memory.longest(self.tables, input, start, 0) } else { (rule, scan.span().end) } {
                (END, _) => return tokens,
                (rule, end) => tokens.push(((rule != NO_MATCH).then_some(rule), start, end)),
            }
        }
    }

    fn interpret(&self, scan: &mut Scan<'_>) -> usize {
        let choose = |arms: &[Arm], value: usize| {
            let takes = |arm: &&Arm| arm.ranges.iter().any(|&(first, last)| (first..=last).contains(&value));
            arms.iter().find(takes).or(arms.last()).unwrap().action
        };
        let mut unit: &Unit = &self.units[&self.code.entries[0]];
        loop {
            let node: &Node = &self.code.nodes[unit.node];
            let pass = |scan: &mut Scan<'_>, wanted: fn(&&Run) -> bool| {
                node.run.iter().filter(wanted).for_each(|run| scan.run(run.table[..].try_into().unwrap()));
            };
            pass(scan, |run| run.eager);
            let mut action: Action = choose(&node.bytes, scan.byte() as usize);
            if action.exit == Exit::Decode {
                action = choose(&node.classes, scan.class().0);
            }
            action.mark.iter().for_each(|rule| scan.mark(rule.index()));
            let (to, length): (usize, usize) = match action.exit {
                Exit::Byte(to) => (to, 1),
                Exit::Character(to) => (to, scan.width()),
                Exit::Accept(rule) => return rule.index(),
                Exit::Keyword(rule, mode) => return scan.keyword(rule.index(), mode),
                Exit::BackUp => {
                    let rule: usize = scan.back_up();
                    let is_host: bool = self.code.hosts.iter().any(|(host, _)| host.index() == rule);
                    return if is_host { scan.keyword(rule, 0) } else { rule };
                }
                Exit::Defer => return DEFER,
                Exit::End => return END,
                Exit::Skip | Exit::Decode => panic!("these lexers skip nothing, and a class is not decoded"),
            };
            let Some((_, Jump::Forward(label) | Jump::Back(label))) = unit.jumps.iter().find(|jump| jump.0 == to)
            else {
                return DEFER;
            };
            scan.step(length);
            if to == unit.node {
                pass(scan, |run| !run.eager);
            }
            unit = &self.units[label];
            assert_eq!(unit.node, to);
        }
    }
}

/// Checks that each jump names a label that Rust would have in scope, and lists the units.
fn check_scopes(units: &[Unit], outer: &[Jump], all: &mut BTreeMap<usize, Unit>) {
    let forward = |units: &[Unit]| units.iter().map(|unit| Jump::Forward(unit.label)).collect::<Vec<Jump>>();
    for (number, unit) in units.iter().enumerate() {
        let around: Vec<Jump> = [outer, &forward(&units[number + 1..]), &[Jump::Back(unit.label)]].concat();
        assert!(unit.jumps.iter().all(|(_, jump)| around.contains(jump) || forward(&unit.inner).contains(jump)));
        assert!(all.insert(unit.label, unit.clone()).is_none());
        check_scopes(&unit.inner, &around, all);
    }
}
