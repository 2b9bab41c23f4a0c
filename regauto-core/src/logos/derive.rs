//! The attributes of the enum. Rust fragments are kept as places.

use std::cell::RefCell;

use crate::error::{Error, Place, Result};
use crate::limits::MAX_SUBPATTERNS;
use crate::syntax::items::Variables;
use crate::syntax::items::{
    Cursor, Declaration, Delimiter, Fields, Generics, Literal, Name, ParameterKind, RustVariant, Token, TokenKind,
};
use crate::syntax::suggest::unknown_setting;
use crate::util::{Gather, PushAll};

const SETTINGS: [&str; 9] =
    ["skip", "extras", "error", "subpattern", "type", "utf8", "crate", "lifetime", "export_dir"];
const OPTIONS: [&str; 4] = ["priority", "callback", "ignore", "allow_greedy"];

/// An enum that derives `Logos`.
#[derive(Clone, Debug, Default)]
pub struct Derive {
    /// What its strings were put together from.
    pub variables: Variables,
    /// What is legal in its patterns, and almost surely a mistake.
    pub warnings: Vec<Error>,
    /// Where its name is.
    pub name: Place,
    /// Its parameters.
    pub generics: Generics,
    /// Each `skip`, `token` and `regex`.
    pub definitions: Vec<Definition>,
    /// Each `subpattern`.
    pub subpatterns: Vec<(Name, Literal)>,
    /// Each `type T = …`.
    pub types: Vec<(Name, Place)>,
    /// How many of those come before `lifetime = …`, if that is given.
    pub early_types: Option<usize>,
    /// `lifetime = …`
    pub lifetime: SourceLifetime,
    /// The type after `extras =`.
    pub extras: Option<Place>,
    /// The type of errors.
    pub error: Option<Place>,
    /// What makes an error where nothing else says which.
    pub error_callback: Option<Callback>,
    /// The path after `crate =`.
    pub package: Option<Place>,
    /// `utf8 = false`
    pub is_bytes: bool,
    /// The path after `export_dir =`.
    pub export: Option<Name>,
}

/// Which lifetime is that of the source.
#[derive(Clone, Debug, Default)]
pub enum SourceLifetime {
    /// The enum's only one, if it has one.
    #[default]
    Implied,
    /// This parameter.
    Named(Name),
    /// None of the parameters.
    Apart,
}

/// One `skip`, `token` or `regex`.
#[derive(Clone, Debug)]
pub struct Definition {
    /// What it makes.
    pub target: Target,
    /// Its string.
    pub literal: Literal,
    /// The place of that.
    pub place: Place,
    /// Whether that is a pattern.
    pub is_pattern: bool,
    /// `ignore(case)`
    pub ignores_case: bool,
    /// `priority = …`
    pub priority: Option<u64>,
    /// Its callback.
    pub callback: Option<Callback>,
}

/// What a definition makes.
#[derive(Clone, Debug)]
pub enum Target {
    /// Nothing.
    Skip,
    /// A variant without a field.
    Unit(Name),
    /// A variant with one.
    Value(Name),
}

/// A callback.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Callback {
    /// Its parameter between bars, and its body, which may be several statements.
    Inline(Place, Place),
    /// A closure with `move` or a type for its result.
    Closure(Place),
    /// A function.
    Function(Place),
    /// `logos::skip`
    Skip(Place),
}

impl Derive {
    /// Reads the attributes in `declaration`. What is faulty goes to `errors`.
    pub fn read(declaration: Declaration, errors: &mut Vec<Error>) -> Result<Derive> {
        let Declaration { attributes, keyword, name, generics, variants, .. } = declaration;
        let (variables, mut given): (RefCell<Variables>, Vec<String>) = Default::default();
        let mut derive: Derive = Derive { name: name.place, generics, ..Derive::default() };
        for attribute in attributes.iter().filter(|attribute| attribute.name.text == "logos") {
            let settings: Result<Cursor<'_>> = list(&mut attribute.cursor(&variables));
            errors.push_all(settings.and_then(|inner| derive.settings(inner, &mut given)).err());
        }
        if keyword.text != "enum" {
            return Err(Error::invalid("only an enum can derive `Logos`").at(keyword.place));
        }
        for variant in &variants {
            derive.variant(variant, &variables, errors);
        }
        derive.check_parameters()?;
        Ok(Derive { variables: variables.into_inner(), ..derive })
    }

    fn settings(&mut self, mut cursor: Cursor<'_>, given: &mut Vec<String>) -> Result<()> {
        while !cursor.is_empty() {
            let has_brackets: bool = has_brackets(&cursor);
            self.setting(&mut cursor, given)?;
            if !cursor.eat(",") && !has_brackets && !cursor.is_empty() {
                cursor.expect(",")?;
            }
        }
        Ok(())
    }

    fn setting(&mut self, cursor: &mut Cursor<'_>, given: &mut Vec<String>) -> Result<()> {
        let name: Name = cursor.name("a setting such as `skip r\"\\s+\"`")?;
        if !matches!(name.text.as_str(), "skip" | "subpattern" | "type") {
            name.once(given)?;
        }
        let rust = |cursor: &mut Cursor<'_>, what: &str| cursor.rust_type(",").ok_or_else(|| cursor.expected(what));
        let assigned = |cursor: &mut Cursor<'_>, what: &str| cursor.expect("=").and_then(|()| rust(cursor, what));
        match name.text.as_str() {
            "skip" => {
                let mut own: Cursor<'_> = list(cursor).unwrap_or_else(|_| {
                    let only: Cursor<'_> = cursor.over(cursor.rest().get(..1).unwrap_or_default(), name.place);
                    cursor.advance();
                    only
                });
                self.definitions.push(Definition::parse(&mut own, Target::Skip, true)?);
            }
            "error" => match list(cursor).ok() {
                Some(mut inner) => {
                    self.error = Some(rust(&mut inner, "a type")?);
                    if inner.eat(",") && !inner.is_empty() {
                        _ = inner.eat_word("callback") && inner.eat("=");
                        self.error_callback = Some(callback(&mut inner)?);
                        inner.eat(",");
                    }
                    inner.finish()?;
                }
                None => self.error = Some(assigned(cursor, "a type")?),
            },
            "extras" => self.extras = Some(assigned(cursor, "a type")?),
            "crate" => self.package = Some(assigned(cursor, "a path")?),
            "type" => self.types.push((cursor.name("a type parameter")?, assigned(cursor, "a type")?)),
            "subpattern" => {
                let name: Name = cursor.name("the name of the subpattern")?;
                if self.subpatterns.len() == MAX_SUBPATTERNS {
                    return Err(Error::limit(format!("this enum is over the limit of {MAX_SUBPATTERNS} subpatterns"))
                        .at(name.place));
                }
                if self.subpatterns.iter().any(|(other, _)| other.text == name.text) {
                    return Err(
                        Error::invalid(format!("the subpattern `{}` is defined twice", name.text)).at(name.place)
                    );
                }
                self.subpatterns.push((name, cursor.expect("=").and_then(|()| string(cursor))?));
            }
            "utf8" => self.is_bytes = !truth(cursor)?,
            "export_dir" => self.export = Some(cursor.expect("=").and_then(|()| cursor.string("a path"))?),
            "lifetime" => {
                cursor.expect("=")?;
                self.early_types = Some(self.types.len());
                self.lifetime = match cursor.eat_word("none") {
                    true => SourceLifetime::Apart,
                    false => SourceLifetime::Named(cursor.expect("'").and_then(|()| cursor.name("a lifetime"))?),
                };
            }
            "source" => {
                let error: Error = Error::invalid("since logos 0.16 the source is `str` or `[u8]`").at(name.place);
                return Err(error.help("for `[u8]`, write `utf8 = false`"));
            }
            _ => return Err(unknown_setting(&name.text, &SETTINGS).at(name.place)),
        }
        Ok(())
    }

    fn variant(&mut self, variant: &RustVariant, variables: &RefCell<Variables>, errors: &mut Vec<Error>) {
        let RustVariant { attributes, name, fields } = variant;
        let target: Option<Target> = match fields {
            None => Some(Target::Unit(name.clone())),
            Some(Fields { are_named, list }) => (!are_named && list.len() == 1).then(|| Target::Value(name.clone())),
        };
        for attribute in attributes {
            let definition: Result<Definition> = match (attribute.name.text.as_str(), &target) {
                (kind @ ("token" | "regex"), Some(target)) => list(&mut attribute.cursor(variables))
                    .and_then(|mut inner| Definition::parse(&mut inner, target.clone(), kind == "regex")),
                ("token" | "regex", None) => Err(Error::invalid("a token carries one unnamed field, or none")
                    .help("to carry several values, make them a tuple or a struct: `Pair((u8, u8))`")
                    .at(name.place)),
                ("error", _) => Err(Error::invalid("since logos 0.13 there is no `#[error]` token")
                    .help("where no rule matches the lexer yields an `Err`")
                    .at(attribute.name.place)),
                _ => continue,
            };
            match definition {
                Ok(definition) => self.definitions.push(definition),
                Err(error) => errors.push(error),
            }
        }
    }

    fn check_parameters(&self) -> Result<()> {
        let is_declared = |kind: ParameterKind, name: &Name| {
            let found: bool = self.generics.parameters.iter().any(|own| own.kind == kind && own.name.text == name.text);
            found
                .then_some(())
                .ok_or_else(|| Error::invalid(format!("the enum has no parameter `{}`", name.text)).at(name.place))
        };
        match (&self.lifetime, &self.generics.lifetimes().gather::<Vec<_>>()[..]) {
            (SourceLifetime::Named(name), _) => is_declared(ParameterKind::Lifetime, name)?,
            (SourceLifetime::Implied, [first, second, ..]) => {
                return Err(Error::invalid("with several lifetimes, the enum must say which is the source's")
                    .help(format!("write `#[logos(lifetime = {})]`, or `lifetime = none`", first.spelling()))
                    .at(second.name.place));
            }
            _ => {}
        }
        let mut given: Vec<String> = Vec::new();
        self.types
            .iter()
            .try_for_each(|(name, _)| is_declared(ParameterKind::Type, name).and_then(|()| name.once(&mut given)))?;
        match self
            .generics
            .parameters
            .iter()
            .find(|own| own.kind == ParameterKind::Type && !given.contains(&own.name.text))
        {
            Some(own) => Err(Error::invalid(format!("the lexer needs a type for the parameter `{}`", own.name.text))
                .help(format!("write `#[logos(type {} = …)]`", own.name.text))
                .at(own.name.place)),
            None => Ok(()),
        }
    }
}

impl Definition {
    fn parse(cursor: &mut Cursor<'_>, target: Target, is_pattern: bool) -> Result<Definition> {
        let (place, literal): (Place, Literal) = (cursor.place(), string(cursor)?);
        let mut own =
            Definition { target, literal, place, is_pattern, ignores_case: false, priority: None, callback: None };
        let mut given: Vec<String> = Vec::new();
        let mut had_brackets: bool = false;
        while (cursor.eat(",") || had_brackets) && !cursor.is_empty() {
            had_brackets = has_brackets(cursor);
            let is_named: bool = matches!(cursor.peek(1), Some(TokenKind::Punct('=')))
                || had_brackets
                    && (cursor.word(0) == Some("ignore")
                        || matches!(cursor.peek(1), Some(TokenKind::Group(Delimiter::Parentheses, _))));
            let name: Name = match cursor.word(0).filter(|_| is_named) {
                Some(_) => cursor.name("an option")?,
                None => Name { text: "callback".to_owned(), place: cursor.place() },
            };
            name.once(&mut given)?;
            match name.text.as_str() {
                "callback" => {
                    cursor.eat("=");
                    own.callback = Some(callback(cursor)?);
                }
                "priority" => {
                    cursor.expect("=")?;
                    own.priority = Some(cursor.eat_integer().ok_or_else(|| cursor.expected("a number"))?);
                }
                // No pattern makes our lexers slow.
                "allow_greedy" => _ = truth(cursor)?,
                "ignore" => list(cursor)?.each(&mut |flags| {
                    own.ignores_case = flags.eat_word("case");
                    own.ignores_case.then_some(()).ok_or_else(|| match flags.word(0) {
                        Some("ascii_case") => (flags.expected("`case`"))
                            .help("since logos 0.16 there is only `ignore(case)`, under which `k` and `s` also match U+212A and U+017F")
                            .help("to fold only ASCII, write a pattern such as `#[regex(\"(?i-u)select\")]`"),
                        _ => flags.expected("`case`"),
                    })
                })?,
                _ => return Err(unknown_setting(&name.text, &OPTIONS).at(name.place)),
            }
        }
        cursor.finish().map(|()| own)
    }
}

/// Whether the next setting is a name and brackets, which need no comma after them.
fn has_brackets(cursor: &Cursor<'_>) -> bool {
    cursor.word(0).is_some() && matches!(cursor.peek(1), Some(TokenKind::Group(..)))
}

fn list<'t>(cursor: &mut Cursor<'t>) -> Result<Cursor<'t>> {
    let any = [Delimiter::Parentheses, Delimiter::Brackets, Delimiter::Braces]
        .into_iter()
        .find_map(|own| cursor.eat_group(own));
    any.ok_or_else(|| cursor.expected("`(`"))
}

fn string(cursor: &mut Cursor<'_>) -> Result<Literal> {
    match cursor.peek(0) {
        Some(TokenKind::Literal(literal)) if literal.bytes().is_some() => {
            Ok(cursor.advance().map_or(Literal::Other, |_| literal.clone()))
        }
        _ => Err(cursor.expected("a string")),
    }
}

fn truth(cursor: &mut Cursor<'_>) -> Result<bool> {
    cursor.expect("=")?;
    [true, false]
        .into_iter()
        .find(|value| cursor.eat_word(&value.to_string()))
        .ok_or_else(|| cursor.expected("`true` or `false`"))
}

/// Takes Rust up to a comma that an option or nothing follows.
fn callback(cursor: &mut Cursor<'_>) -> Result<Callback> {
    let is_over = |mut at: Cursor<'_>| {
        at.is_empty()
            || at.eat(",")
                && (at.is_empty()
                    || at.word(0) == Some("ignore")
                    || at.word(0).is_some() && matches!(at.peek(1), Some(TokenKind::Punct('='))))
    };
    let (start, mut own): (Place, Cursor<'_>) = (cursor.place(), *cursor);
    while !is_over(*cursor) {
        cursor.advance();
    }
    let (whole, length): (Place, usize) = (cursor.since(start), own.rest().len() - cursor.rest().len());
    own = own.over(&own.rest()[..length], start);
    // `macro_rules!` hands on an expression as one operand.
    if let [Token { kind: TokenKind::Group(Delimiter::Parentheses, inner), .. }] = own.rest() {
        own = own.over(inner, start);
    }
    let first: Place = own.place();
    if own.is_empty() {
        return Err(own.expected("a callback"));
    } else if own.word(0) == Some("move") {
        return Ok(Callback::Closure(whole));
    } else if !own.eat("|") {
        own.eat("::");
        let is_skip: bool = own.eat_word("logos") && own.eat("::") && own.eat_word("skip") && own.is_empty();
        return Ok(if is_skip { Callback::Skip(whole) } else { Callback::Function(whole) });
    }
    own.rust_type("|");
    own.expect("|")?;
    match own.rest() {
        [] => Err(own.expected("the body of the callback")),
        _ if own.at("->") => Ok(Callback::Closure(whole)),
        body => Ok(Callback::Inline(own.since(first), body[0].place.to(body[body.len() - 1].place))),
    }
}
