//! Looks up the modes that rules name.

use super::{LexerSyntax, ModeChange, RuleSyntax};
use crate::error::Error;
use crate::syntax::items::Name;
use crate::syntax::suggest::nearest;
use crate::util::{Gather, PushAll, strong_components};

/// The most modes that one lexer may have: the runtime keeps each in a byte.
pub const MAX_MODES: usize = 256;

/// The change of each rule, with errors for modes that are unknown, empty or never entered.
pub fn mode_changes(syntax: &LexerSyntax, errors: &mut Vec<Error>) -> Vec<Option<ModeChange<u8>>> {
    let mut entered_from: Vec<Vec<usize>> = vec![Vec::new(); syntax.modes.len()];
    let mut complete: bool = !syntax.incomplete && !syntax.is_reduced && syntax.modes.len() <= MAX_MODES;
    let mut number = |name: &Name, from: usize| {
        let found: Option<usize> = syntax.modes.iter().take(MAX_MODES).position(|mode| mode.text == name.text);
        if found.is_none() && syntax.modes.len() <= MAX_MODES {
            let advice: String = match nearest(&name.text, syntax.modes.iter().map(|mode| mode.text.as_str())) {
                Some(near) => format!("did you mean `{near}`?"),
                None => format!("declare it with `mode {} {{ … }}`; the outermost mode is `main`", name.text),
            };
            errors.push(Error::invalid(format!("there is no mode `{}`", name.text)).help(advice).at(name.place));
            complete = false;
        }
        entered_from[from].push_all(found);
        found.unwrap_or(0) as u8
    };
    let change = |rule: &RuleSyntax| {
        rule.change.as_ref().map(|change| match change {
            ModeChange::Push(name) => ModeChange::Push(number(name, rule.mode)),
            ModeChange::Switch(name) => ModeChange::Switch(number(name, rule.mode)),
            ModeChange::Pop => ModeChange::Pop,
        })
    };
    let changes: Vec<Option<ModeChange<u8>>> = syntax.rules.iter().gather_map(change);
    if !complete {
        return changes;
    }
    let reached: Vec<usize> = strong_components(&entered_from, [0]).concat();
    for (number, Name { text, place }) in syntax.modes.iter().enumerate() {
        if !syntax.rules.iter().any(|rule| rule.mode == number) {
            let error: Error =
                Error::invalid(format!("the mode `{text}` has no rules, so all its input would be errors"));
            errors.push(
                error.help("a rule is `Name = r\"[a-z]+\";`; those outside any `mode` belong to `main`").at(*place),
            );
        } else if !reached.contains(&number) {
            let error: Error =
                Error::invalid(format!("the rules of mode `{text}` can never win: nothing leads there from `main`"));
            errors.push(error.help(format!("end a rule with `push {text}` or `switch {text}`")).at(*place));
        }
    }
    changes
}
