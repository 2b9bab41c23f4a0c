//! Runs a plan without the macro: the runtime's kernels on its tables, and its code by an interpreter.

use regauto::__private::engine::lexer::{DEFER, END, Memory, NO_MATCH, Recall, Scan};
use regauto_core::unstable::code::{Code, Exit};
use regauto_core::unstable::compile::Plan;
use regauto_tables::lexer::Lexer as Tables;
use regauto_tests::interpreter::{Interpreter, Mover};
use regauto_tests::load;

/// A rule's number, or `None` for an error, with the token's start and end.
pub type Token = (Option<usize>, usize, usize);

/// What has the first try at each token.
#[derive(Clone, Copy, Debug)]
pub enum Form {
    Code,
    Table,
    SlowPath,
}

pub const FORMS: [Form; 3] = [Form::Code, Form::Table, Form::SlowPath];

const WORDS: usize = 8;

pub struct Loaded {
    tables: &'static Tables,
    code: Interpreter,
    pub kernel: String,
}

impl Loaded {
    /// `None` if the lexer has too many states for this test's memory, or for code.
    pub fn new(plan: Plan) -> Option<Loaded> {
        let Plan::Lexer(item) = plan else { panic!("the item is a lexer") };
        let code: Code = item.plan.code.filter(|_| item.plan.memo_states <= 32 * WORDS)?;
        Some(Loaded {
            tables: load(&item.plan.image, Tables::read),
            code: Interpreter::new(code),
            kernel: item.plan.summary.kernel,
        })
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
                Form::SlowPath => DEFER,
            };
            match if rule == DEFER {
                memory.longest(self.tables, input, start, 0, false)
            } else {
                (rule, scan.span().end)
            } {
                (END, _) => return tokens,
                (rule, end) => tokens.push(((rule != NO_MATCH).then_some(rule), start, end)),
            }
        }
    }

    fn interpret(&self, scan: &mut Scan<'_>) -> usize {
        match self.code.run(Mover::Scan(scan), 0) {
            Exit::Return(rule) => rule,
            Exit::Keyword(rule, mode) => scan.keyword(rule, mode),
            Exit::BackUp => {
                let rule: usize = scan.back_up();
                let is_host: bool = self.code.code.hosts.iter().flatten().any(|&(host, _)| host == rule);
                if is_host { scan.keyword(rule, 0) } else { rule }
            }
            Exit::Defer => DEFER,
            Exit::End => END,
            exit => panic!("these lexers never end with {exit:?}"),
        }
    }
}
