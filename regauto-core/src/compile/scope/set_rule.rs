//! One rule of a set.

use std::rc::Rc;

use crate::error::{Error, Place};

/// One pattern of a set, and where it was written.
#[derive(Clone, Debug)]
pub struct Rule {
    /// As it was written.
    pub pattern: String,
    /// The pattern of the regex that it names, if it is such a name.
    pub shown: Option<String>,
    pub(super) place: Place,
    /// The name of its file if it has one, and its line from one, if it is one line among several.
    pub(super) line: Option<(Option<Rc<str>>, usize)>,
}

impl Rule {
    /// `error`, pointing at this rule.
    pub fn blame(&self, error: Error) -> Error {
        match &self.line {
            Some((file, line)) => error.on_line(&self.pattern, *line, file.as_deref()),
            None => error,
        }
        .at(self.place)
    }
}
