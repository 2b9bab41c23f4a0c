//! What every conversion is given besides its operand.

use crate::alphabet::Alphabet;
use crate::automaton::Dfa;
use crate::construct::Compiler;
use crate::error::Result;
use crate::limits::{Budget, MAX_WORKING_BYTES};
use crate::model::Construction;
use crate::model::expr::Expr;

/// The alphabet and the budget that conversions work under, and the working that they write down.
///
/// ```
/// use regauto_core::course::{Worksheet, glushkov};
/// use regauto_core::{Alphabet, read_textbook};
///
/// let expr = read_textbook("ab*", Alphabet::Unicode)?.form.meaning()?;
/// let mut sheet = Worksheet::new(Alphabet::Unicode).with_steps();
/// glushkov(&expr, &mut sheet)?;
/// assert!(sheet.steps().contains("neighbours: a1b2 b2b2"));
/// # Ok::<(), regauto_core::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Worksheet {
    pub(super) alphabet: Alphabet,
    max_states: Option<usize>,
    recording: bool,
    steps: String,
}

impl Worksheet {
    /// A sheet that keeps no steps and has the default budget.
    pub fn new(alphabet: Alphabet) -> Worksheet {
        Worksheet { alphabet, ..Worksheet::default() }
    }

    /// The same sheet, on which conversions write their working as a textbook would.
    #[must_use]
    pub fn with_steps(self) -> Worksheet {
        Worksheet { recording: true, ..self }
    }

    /// The same sheet with room for automata of `max_states` states.
    #[must_use]
    pub fn with_max_states(self, max_states: usize) -> Worksheet {
        Worksheet { max_states: Some(max_states), ..self }
    }

    /// What the symbols are.
    pub fn alphabet(&self) -> Alphabet {
        self.alphabet
    }

    /// The working so far, for people to read. Its wording may change between releases.
    pub fn steps(&self) -> &str {
        &self.steps
    }

    /// The canonical minimal automaton of a language, by the quickest way and without any working.
    ///
    /// # Errors
    /// If the expression is a translator, or it or its automaton is over a limit.
    pub fn minimal_dfa(&self, expr: &Expr) -> Result<Dfa> {
        let mut compiler: Compiler = self.compiler(expr, Construction::Automatic);
        let dfa: Dfa = compiler.minimal_dfa(expr)?.whole_input();
        compiler.budget.check_minimal(dfa.state_count())?;
        Ok(dfa)
    }

    pub(super) fn compiler(&self, expr: &Expr, construction: Construction) -> Compiler {
        Compiler::new(self.alphabet, construction, self.budget(expr.size() as usize))
    }

    /// The budget for one conversion of an operand with `size` symbols, edges or rules.
    pub(super) fn budget(&self, size: usize) -> Budget {
        Budget::new(size as u64, self.max_states)
    }

    /// The same sheet, for work on the side that is not to be shown.
    pub(super) fn scrap(&self) -> Worksheet {
        Worksheet { alphabet: self.alphabet, max_states: self.max_states, ..Worksheet::default() }
    }

    pub(super) fn is_recording(&self) -> bool {
        self.recording
    }

    pub(super) fn heading(&mut self, title: &str) {
        let gap: &str = if self.steps.is_empty() { "" } else { "\n" };
        self.note(|| format!("{gap}{title}"));
    }

    /// Writes down one or more lines, which are only made if steps are kept.
    pub(super) fn note(&mut self, lines: impl FnOnce() -> String) {
        if self.recording {
            self.write(lines().trim_end());
        }
    }

    fn write(&mut self, lines: &str) {
        self.recording = self.steps.len() + lines.len() <= MAX_WORKING_BYTES;
        if self.recording {
            self.steps += lines;
        } else {
            self.steps += &format!("… the working stops here, at its limit of {MAX_WORKING_BYTES} bytes");
        }
        self.steps.push('\n');
    }
}
