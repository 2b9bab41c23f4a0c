//! A Rust source file, as the invocations of our macros in it.

use regauto_core::Error;
use regauto_core::unstable::syntax::items::{Invocation, invocations};

use super::definitions::parse;
use super::{Origin, unknown_name};
use crate::report::{self, Outcome, invalid};

/// Each invocation in `origin` with its line, or only those that define the picked name.
pub fn invocations_of(origin: &Origin) -> Outcome<Vec<(usize, Origin)>> {
    let (mut all, mut names): (Vec<(usize, Origin)>, Vec<String>) = Default::default();
    let (mut line, mut counted): (usize, usize) = (1, 0);
    for Invocation { body, is_bytes, is_template } in invocations(&origin.text) {
        line += origin.text[std::mem::replace(&mut counted, body.start)..body.start].matches('\n').count();
        if is_template {
            let warning: Error =
                invalid("this invocation has a `$`, so only the macro around it knows what it defines");
            report::warning(&origin.locate(warning.in_text(&origin.text, body.start - 1..body.start)));
            continue;
        }
        // The text keeps its lines and columns, so that errors point into the file.
        let column: usize = origin.text[..body.start].chars().rev().take_while(|&c| c != '\n').count();
        let padding: String =
            "\n".repeat(line - 1) + &" ".repeat(column.saturating_sub(if is_bytes { BYTES.len() } else { 0 }));
        let text: String = padding + if is_bytes { BYTES } else { "" } + &origin.text[body];
        let own: Origin =
            Origin { path: origin.path.clone(), pick: origin.pick.clone(), text, is_rust: false, ..*origin };
        let defined: Vec<String> = parse(&own)?.0.items.into_iter().map(|item| item.name.text).collect();
        if origin.pick.as_ref().is_none_or(|name| defined.contains(name)) {
            all.push((line, own));
        }
        names.extend(defined.into_iter().filter(|name| !name.is_empty()));
    }
    match &origin.pick {
        _ if !all.is_empty() => Ok(all),
        Some(name) => Err(unknown_name(origin, name, &names.iter().map(String::as_str).collect::<Vec<&str>>()).into()),
        None => Err(invalid(format!("{} has no invocation of `regauto!` or `regex!` that can be read", origin.name()))
            .help("if it is not Rust, name its notation with `--from`")
            .into()),
    }
}

/// What `bytes::regex!` puts before its pattern.
const BYTES: &str = "#[bytes]";

/// The invocation that a command for one definition means.
pub(super) fn only_invocation(origin: &Origin) -> Outcome<Origin> {
    match <[(usize, Origin); 1]>::try_from(invocations_of(origin)?) {
        Ok([(_, only)]) => Ok(only),
        Err(several) => {
            let lines: Vec<String> = several.iter().map(|(line, _)| line.to_string()).collect();
            let lines: String = super::listed(&lines.iter().map(String::as_str).collect::<Vec<&str>>());
            Err(invalid(format!("{} could mean several invocations, in the lines {lines}", origin.name()))
                .help(format!("pick an item that only one of them defines, as in `{}#NAME`", origin.file_name()))
                .into())
        }
    }
}
