//! The attributes of an item: ours are read, and Rust's are passed on.

use super::cursor::Cursor;
use super::syntax::Name;
use super::token::{Delimiter, TokenKind};
use crate::alphabet::Alphabet;
use crate::error::{Error, Place, Result};
use crate::limits::MAX_STATES;
use crate::model::{Construction, Dialect, Effort, Options};
use crate::syntax::suggest::nearest;
use crate::util::PushAll;

const OURS: [&str; 8] = ["bytes", "construction", "max_states", "compact", "dfa", "fast", "groups", "syntax"];
const CONSTRUCTIONS: [(&str, Construction); 3] = [
    ("glushkov", Construction::Glushkov),
    ("brzozowski", Construction::Brzozowski),
    ("thompson", Construction::Thompson),
];

/// What the attributes of an item ask for.
#[derive(Clone, Debug, Default)]
pub struct Attributes {
    /// What ours ask for.
    pub options: Options,
    /// `#[groups(Name)]`
    pub groups: Option<Name>,
    /// Each `#[cfg(…)]`, which everything emitted for the item must repeat.
    pub conditions: Vec<Place>,
    /// Every other attribute of Rust, doc comments included, with its name.
    pub passed_on: Vec<(String, Place)>,
    /// Each of ours that was given.
    pub given: Vec<(&'static str, Place)>,
    /// Those that the Rust which the item declares must leave out, at any depth.
    pub omitted: Vec<Place>,
}

impl Attributes {
    /// Reads one attribute, whose name is next in `inner`.
    fn read(&mut self, mut inner: Cursor<'_>, place: Place) -> Result<()> {
        let name: &str = inner.word(0).ok_or_else(|| inner.expected("the name of an attribute"))?;
        let ours: Option<&'static str> = one_of_ours(&inner);
        inner.advance();
        let Some(name) = ours else { return self.pass_on(name, inner, place) };
        if self.given.iter().any(|&(given, _)| given == name) {
            return Err(Error::syntax(format!("`#[{name}]` is given twice")).at(place));
        }
        self.given.push((name, place));
        match name {
            "bytes" => self.options.alphabet = Alphabet::Bytes,
            "compact" | "fast" if self.options.effort != Effort::Usual => {
                return Err(Error::invalid("`#[compact]` and `#[fast]` ask for opposite things")
                    .help("keep one")
                    .at(place));
            }
            "compact" => self.options.effort = Effort::Compact,
            "fast" => self.options.effort = Effort::Fast,
            "groups" => {
                let expected = |cursor: &Cursor<'_>| cursor.expected("the name of a struct in parentheses");
                let mut list: Cursor<'_> = inner.eat_group(Delimiter::Parentheses).ok_or_else(|| expected(&inner))?;
                self.groups = Some(list.name("the name of a struct")?);
                list.finish()?;
            }
            "dfa" => self.options.dfa = true,
            "syntax" => {
                inner.expect("=")?;
                self.options.dialect = inner.dialect()?;
            }
            "max_states" => {
                inner.expect("=")?;
                self.options.max_states = Some(inner.budget(place)?);
            }
            _ => {
                inner.expect("=")?;
                let given = inner.string("the name of a construction as a string")?;
                let unknown = || {
                    Error::invalid(format!("there is no construction {:?}", given.text))
                        .help("choose \"glushkov\", \"brzozowski\" or \"thompson\"")
                        .at(given.place)
                };
                self.options.construction =
                    CONSTRUCTIONS.iter().find(|(name, _)| *name == given.text).ok_or_else(unknown)?.1;
            }
        }
        inner.finish()
    }

    fn pass_on(&mut self, name: &str, mut inner: Cursor<'_>, place: Place) -> Result<()> {
        if name == "cfg" {
            self.conditions.push(place);
            return Ok(());
        }
        if name == "cfg_attr"
            && let Some(ours) = inner.eat_group(Delimiter::Parentheses).and_then(conditional)
        {
            return Err(Error::invalid(format!(
                "`#[{ours}]` cannot be conditional: a macro cannot tell which `cfg` holds"
            ))
            .help("write the item twice, under `#[cfg(…)]` and `#[cfg(not(…))]`")
            .at(place));
        }
        // The last three are too near to other people's attributes, such as `test`.
        if let Some(near) = nearest(name, OURS[..5].iter().copied()).filter(|_| !inner.at("::")) {
            return Err(Error::invalid(format!("there is no attribute `{name}`"))
                .help(format!("did you mean `{near}`?"))
                .at(place));
        }
        self.passed_on.push((name.to_owned(), place));
        Ok(())
    }
}

/// The attribute that comes next, if it is ours. A `syntax` with no value may be for a derive of someone else's.
fn one_of_ours(cursor: &Cursor<'_>) -> Option<&'static str> {
    let has_value: bool = matches!(cursor.peek(1), Some(TokenKind::Punct('=')));
    OURS.into_iter().find(|&ours| cursor.word(0) == Some(ours) && (has_value || ours != "syntax"))
}

/// One of our attributes among the arguments of a `cfg_attr`.
fn conditional(mut arguments: Cursor<'_>) -> Option<&'static str> {
    while !arguments.is_empty() {
        if !arguments.eat(",") {
            arguments.advance();
        } else if let Some(ours) = one_of_ours(&arguments) {
            return Some(ours);
        }
    }
    None
}

impl Cursor<'_> {
    /// Takes the number of `max_states`, which stands at `place`.
    pub(super) fn budget(&mut self, place: Place) -> Result<usize> {
        let states: u64 = self.eat_integer().ok_or_else(|| self.expected("a number of states"))?;
        if states > MAX_STATES as u64 {
            return Err(
                Error::limit(format!("the budget cannot be raised over the limit of {MAX_STATES} states")).at(place)
            );
        }
        Ok(states as usize)
    }

    /// Takes the name of a syntax.
    pub(super) fn dialect(&mut self) -> Result<Dialect> {
        let given: Name = self.string("the name of a syntax as a string")?;
        Dialect::named(&given.text).ok_or_else(|| {
            let error: Error = Error::invalid(format!("there is no syntax {:?}", given.text)).at(given.place);
            error.help(
                "choose \"regex\", \"fancy\" or \"pcre\"; the last also reads most patterns for Perl, Python and Java",
            )
        })
    }

    /// The attributes that come next. A faulty one is reported and left out.
    pub fn attributes(&mut self, errors: &mut Vec<Error>) -> Attributes {
        let mut attributes: Attributes = Attributes::default();
        while self.at("#") {
            let start: Place = self.place();
            self.advance();
            let outcome: Result<()> = match self.eat_group(Delimiter::Brackets) {
                Some(inner) => attributes.read(inner, self.since(start)),
                None => {
                    let error: Error = self
                        .expected("an attribute in `[…]`")
                        .help("comments start with `//`, and attributes go on single items");
                    self.eat("!");
                    self.eat_group(Delimiter::Brackets);
                    Err(error)
                }
            };
            errors.push_all(outcome.err());
        }
        attributes
    }
}
