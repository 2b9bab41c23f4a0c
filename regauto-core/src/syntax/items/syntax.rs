//! Expressions as they are written, before names and files are looked up.

use super::token::Literal;
use crate::error::{Error, Place};
use crate::model::expr::Context;
use crate::util::{Gather, PushAll};

/// A word or a string, and where it stands.
#[derive(Clone, Debug)]
pub struct Name {
    /// Its text.
    pub text: String,
    /// Its place.
    pub place: Place,
}

impl Name {
    /// Adds this setting to those that are `given`, unless it is there.
    pub(crate) fn once(&self, given: &mut Vec<String>) -> Result<(), Error> {
        if given.contains(&self.text) {
            return Err(Error::invalid(format!("`{}` is given twice", self.text)).at(self.place));
        }
        given.push(self.text.clone());
        Ok(())
    }
}

/// An expression and where it stands.
#[derive(Clone, Debug)]
pub struct Syntax {
    /// Its top operator.
    pub form: Form,
    /// Its place.
    pub place: Place,
}

/// The forms of an expression.
#[derive(Clone, Debug)]
pub enum Form {
    /// A string: literal text, or a pattern if it is raw.
    Literal(Literal),
    /// `pattern(TEXT)`
    Pattern(Joined),
    /// `literal(TEXT)`
    Verbatim(Joined),
    /// A term with `pattern(…)` or `literal(…)`. If the user has defined that `word`, it is a name and what follows it.
    #[allow(missing_docs)]
    Either { word: String, call: Box<Syntax>, sequence: Box<Syntax> },
    /// A definition, a nonterminal, `any` or `nothing`.
    Name(String),
    /// `E{min,max}` and its short forms.
    Repeat(Box<Syntax>, u32, Option<u32>),
    /// `!E`
    Complement(Box<Syntax>),
    /// `E : OUT`
    Emit(Box<Syntax>, Vec<(OutputPart, Place)>),
    /// `E F`
    Concat(Vec<Syntax>),
    /// A chain of `&` and `-`: the parts that must hold a string, and those that must not.
    Filter(Vec<Syntax>, Vec<Syntax>),
    /// `E | F`
    Union(Vec<Syntax>),
    /// `T >> U`
    Compose(Vec<Syntax>),
    /// `reverse(E)` and its like.
    Call(Function, Box<Syntax>),
    /// `grammar { … }`, whose first rule starts.
    Grammar(Vec<(Name, Syntax)>),
    /// `automaton { … }`
    Automaton(AutomatonSyntax),
    /// `rewrite { … }`
    Rewrite(Vec<RewriteSyntax>),
    /// `abnf(TEXT, "rule")`
    Abnf(Text, Box<Name>),
    /// `words(TEXT)`
    Words(Text),
    /// `textbook(TEXT)`
    Textbook(Text),
    /// `jflap(TEXT)`
    Jflap(Text),
}

/// The functions of one expression.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Function {
    /// `reverse`
    Reverse,
    /// `ignore_case`
    IgnoreCase,
    /// `inverse`
    Inverse,
    /// `inputs`
    Inputs,
    /// `outputs`
    Outputs,
}

/// Text in another notation.
#[derive(Clone, Debug)]
pub enum Text {
    /// Given in place.
    Inline(Name),
    /// `file("path")`
    File(Name),
}

/// Strings and files in a row.
#[derive(Clone, Debug)]
pub struct Joined {
    /// Each of them.
    pub pieces: Vec<Text>,
    /// The place of all.
    pub place: Place,
}

/// One part of an output.
#[derive(Clone, Debug)]
pub enum OutputPart {
    /// A string.
    Fixed(Vec<u8>),
    /// `text`
    Text,
    /// `upper`
    Upper,
    /// `lower`
    Lower,
    /// `hex("prefix")`
    Hex(Vec<u8>),
    /// `unhex`
    Unhex,
    /// A closure, or the path of a function.
    Rust,
    /// A closure that also takes the groups.
    RustWithGroups,
    /// `group(name)` or `group(1)`
    Group(String),
}

/// The statements of an `automaton`.
#[derive(Clone, Debug, Default)]
pub struct AutomatonSyntax {
    /// The states after `start`.
    pub starts: Vec<Name>,
    /// The states after `accept`.
    pub accepting: Vec<Name>,
    /// Each `FROM -> TO on LABEL`, in that order.
    pub edges: Vec<(Name, Name, Syntax)>,
}

/// One rule of a `rewrite`.
#[derive(Clone, Debug)]
pub struct RewriteSyntax {
    /// What it matches.
    pub target: Syntax,
    /// What must stand around that.
    pub contexts: Vec<Context<Syntax>>,
    /// What it writes.
    pub output: Vec<(OutputPart, Place)>,
    /// Whether it is an `insert`. Its target is then the empty string, at that word.
    pub inserts: bool,
}

impl Syntax {
    /// The direct parts.
    pub fn children(&self) -> Vec<&Syntax> {
        match &self.form {
            Form::Literal(_) | Form::Name(_) | Form::Abnf(..) | Form::Words(_) | Form::Textbook(_) | Form::Jflap(_) => {
                Vec::new()
            }
            Form::Pattern(_) | Form::Verbatim(_) => Vec::new(),
            Form::Either { call, sequence, .. } => vec![call, sequence],
            Form::Repeat(part, ..) | Form::Complement(part) | Form::Emit(part, _) | Form::Call(_, part) => vec![part],
            Form::Concat(parts) | Form::Union(parts) | Form::Compose(parts) => parts.iter().gather(),
            Form::Filter(kept, removed) => kept.iter().chain(removed).gather(),
            Form::Grammar(rules) => rules.iter().gather_map(|(_, body)| body),
            Form::Automaton(automaton) => automaton.edges.iter().gather_map(|(_, _, label)| label),
            Form::Rewrite(rules) => rules.iter().gather_flat_map(|rule| {
                [&rule.target].into_iter().chain(rule.contexts.iter().map(|context| &context.language))
            }),
        }
    }

    /// Adds each name in the expression that no grammar inside it defines.
    pub fn free_names<'s>(&'s self, found: &mut Vec<&'s str>) {
        let before: usize = found.len();
        for part in self.children() {
            part.free_names(found);
        }
        match &self.form {
            Form::Name(name) => found.push(name),
            Form::Grammar(rules) => {
                let bound: crate::util::FastSet<&str> = rules.iter().map(|(name, _)| name.text.as_str()).collect();
                let inner: Vec<&str> = found.split_off(before);
                found.push_all(inner.into_iter().filter(|name| !bound.contains(name)));
            }
            _ => {}
        }
    }
}

impl Joined {
    /// `error`, pointing at this text.
    pub fn blame(&self, error: Error) -> Error {
        if let [Text::File(path)] = &self.pieces[..] { error.in_file(&path.text) } else { error }.at(self.place)
    }
}
