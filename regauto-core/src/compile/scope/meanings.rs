//! What an expression or a pattern may ask about the names around it.

use std::rc::Rc;

use super::leaves::GroupedOutput;
use crate::alphabet::Alphabet;
use crate::error::{Error, Place, Result};
use crate::limits::{self, MAX_NESTING};
use crate::model::Dialect;
use crate::model::expr::Expr;
use crate::model::pattern::Pattern;
use crate::syntax::pattern::{self, Mode, Reading};

/// The names around an expression.
pub(super) trait Meanings {
    /// `None` if the definition is at fault and has been reported.
    fn meaning(&self, name: &str, alphabet: Alphabet) -> Result<Option<Expr>>;
    /// The known name, or one of `others`, that an unknown `name` is close to.
    fn suggestion<'a>(&'a self, name: &str, others: &[&'a str]) -> Option<&'a str>;
    /// Whether some item has this name.
    fn defines(&self, name: &str) -> bool;
    /// The groups in the definition of `name`.
    fn groups(&self, name: &str) -> &[Option<String>];
    /// The text of `name` and how that is read, if it stands for one pattern.
    fn pattern(&self, name: &str, alphabet: Alphabet) -> Option<&(String, Reading)>;
    /// The output of some definition whose call stands at `place`, if that needs groups.
    fn output(&self, place: Place) -> Option<&GroupedOutput>;

    /// The meaning of `(?&name)`.
    fn in_pattern(&self, name: &str, alphabet: Alphabet) -> Result<Option<Expr>> {
        let with_help = |error: Error| match self.suggestion(name, &[]) {
            Some(near) => error.help(format!("did you mean `{near}`?")),
            None if self.defines(name) => error,
            None => error.help("names come from `let` and the other items of this invocation, not from Rust"),
        };
        match self.meaning(name, alphabet).map_err(with_help)? {
            Some(expr) if expr.is_translator() => Err(not_a_language(name)),
            meaning => Ok(meaning),
        }
    }
}

/// `text` as a pattern of which only the strings count. `None` if it names a definition whose errors have been recorded.
pub(super) fn over_languages(names: &dyn Meanings, text: &str, reading: Reading) -> Result<Option<Pattern>> {
    with_names(names, text, reading, 0)
}

/// The same for a pattern that is so many names away from one whose priorities count.
fn with_names(names: &dyn Meanings, text: &str, reading: Reading, depth: usize) -> Result<Option<Pattern>> {
    if depth > MAX_NESTING {
        return Err(limits::nested_too_deep());
    }
    // The strings of an atomic group depend on the priorities in it.
    let is_ordered: bool = depth > 0 || reading.dialect != Dialect::Regex || text.contains("(?>");
    let (mode, mut failed): (Mode, bool) = (reading.mode, false);
    let pattern: Pattern = pattern::parse(text, reading, &mut |name| {
        let expr: Option<Expr> = names.in_pattern(name, mode.alphabet())?;
        failed |= expr.is_none();
        if let Some((text, own)) = names.pattern(name, mode.alphabet()).filter(|_| is_ordered)
            && let Some(pattern) = with_names(names, text, *own, depth + 1)?
        {
            return Ok(Rc::new(
                Pattern { written_groups: pattern.written_groups, ..pattern.keeping_groups(&[]) }
                    .within(own.mode.alphabet(), mode.alphabet())?,
            ));
        }
        let expr: Expr = expr.unwrap_or_else(Expr::nothing);
        // Nothing searches with this pattern, so the outline of every string will do.
        Ok(Rc::new(Pattern::of_expression(&Expr::nothing().complement(), expr, mode.alphabet())))
    })?;
    Ok((!failed).then_some(pattern))
}

/// The error for a name in a pattern that stands for a translator.
fn not_a_language(name: &str) -> Error {
    Error::invalid(format!("`{name}` has an output, and a pattern can only name a language"))
        .help("`inputs(T)` and `outputs(T)` are the languages that a translator reads and writes")
}
