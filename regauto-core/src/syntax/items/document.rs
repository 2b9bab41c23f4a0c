//! The items of one invocation or file. A faulty item is reported and kept, so that its name
//! still exists and the rest is read.

use std::cell::RefCell;

use super::attributes::Attributes;
use super::cursor::{Cursor, Variables};
use super::lexer::LexerSyntax;
use super::patterns::Patterns;
use super::syntax::{Joined, Name, Syntax, Text};
use super::token::{Delimiter, Token, TokenKind};
use super::types::TypeSyntax;
use crate::error::{Error, Place, Result};
use crate::limits::{MAX_ITEMS, too_many_items};
use crate::syntax::suggest::nearest;

/// The word that opens an item.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Keyword {
    Let,
    Language,
    Regex,
    Translator,
    Lexer,
    Assert,
    Use,
    Set,
    /// A `struct` or an `enum`.
    Type,
}

const KEYWORDS: [(&str, Keyword); 8] = [
    ("let", Keyword::Let),
    ("language", Keyword::Language),
    ("regex", Keyword::Regex),
    ("translator", Keyword::Translator),
    ("lexer", Keyword::Lexer),
    ("assert", Keyword::Assert),
    ("use", Keyword::Use),
    ("set", Keyword::Set),
];

impl Keyword {
    /// The word as it is written.
    pub fn as_str(self) -> &'static str {
        KEYWORDS.get(self as usize).map_or("struct", |(word, _)| word)
    }

    fn takes(self, attribute: &str) -> bool {
        match attribute {
            "bytes" | "syntax" => self != Keyword::Use,
            "max_states" => !matches!(self, Keyword::Use | Keyword::Let),
            "compact" | "fast" => !matches!(self, Keyword::Use | Keyword::Let | Keyword::Assert),
            "construction" => matches!(self, Keyword::Language | Keyword::Assert),
            "dfa" => matches!(self, Keyword::Regex | Keyword::Type),
            _ => self == Keyword::Regex,
        }
    }
}

/// What an `assert` claims.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    /// `==`
    Equal,
    /// `!=`
    Different,
    /// `<=`
    Subset,
}

/// What follows an item's keyword and name.
#[derive(Clone, Debug)]
pub enum ItemKind {
    /// The right side of a `let`, `language` or `translator`.
    Expression(Syntax),
    /// The pattern of a `regex`.
    Pattern(Joined),
    /// The patterns of a `set`.
    Patterns(Vec<Patterns>),
    /// The rest of a `lexer`.
    Lexer(LexerSyntax),
    /// A type, until [`Document::read_rust`] has read it.
    Rust,
    /// A type.
    Type(TypeSyntax),
    /// The claim of an `assert`.
    Claim(Syntax, Relation, Syntax),
    /// The path of a `use`.
    Path(Name),
    /// Something that did not parse, and has been reported.
    Faulty,
}

/// One item.
#[derive(Clone, Debug)]
pub struct Item {
    /// Its keyword.
    pub keyword: Keyword,
    /// Its name; empty, at the keyword, for an item that has none.
    pub name: Name,
    /// Its attributes.
    pub attributes: Attributes,
    /// `pub` and its restriction.
    pub visibility: Option<Place>,
    /// The rest.
    pub kind: ItemKind,
    /// Where it stands, with its attributes.
    pub place: Place,
}

impl Item {
    /// The expressions in the item.
    pub fn expressions(&self) -> Vec<&Syntax> {
        match &self.kind {
            ItemKind::Expression(syntax) => vec![syntax],
            ItemKind::Claim(left, _, right) => vec![left, right],
            ItemKind::Lexer(lexer) => lexer.expressions(),
            ItemKind::Pattern(_) | ItemKind::Patterns(_) | ItemKind::Path(_) | ItemKind::Faulty => Vec::new(),
            ItemKind::Rust | ItemKind::Type(_) => Vec::new(),
        }
    }
}

/// Everything in one invocation or file.
#[derive(Clone, Debug, Default)]
pub struct Document {
    /// The items, in order.
    pub items: Vec<Item>,
    /// Whether this is one nameless item in expression position.
    pub is_expression: bool,
    /// What did not parse.
    pub errors: Vec<Error>,
    /// What its strings were put together from.
    pub variables: Variables,
}

impl Document {
    /// Parses `tokens`.
    pub fn parse(tokens: &[Token]) -> Document {
        let mut document: Document = Document::default();
        let variables: RefCell<Variables> = RefCell::default();
        let mut cursor: Cursor<'_> = Cursor::new(tokens, &variables);
        let mut compiled: usize = 0;
        while !cursor.is_empty() {
            if cursor.eat(";") {
                continue;
            }
            let is_first: bool = cursor.rest().len() == tokens.len();
            let start: Place = cursor.place();
            let attributes: Attributes = cursor.attributes(&mut document.errors);
            if is_first && let Some(keyword) = nameless_keyword(cursor) {
                document.read_nameless(cursor, start, keyword, attributes);
                break;
            }
            let known: usize = document.items.len();
            document.read_item(&mut cursor, start, attributes);
            compiled += document.items[known..].iter().filter(|item| item.keyword != Keyword::Let).count();
            if compiled > MAX_ITEMS.0 || document.items.len() + document.errors.len() > MAX_ITEMS.1 {
                return Document { errors: vec![too_many_items().at(start)], ..Document::default() };
            }
        }
        Document { variables: variables.into_inner(), ..document }
    }

    fn read_nameless(&mut self, mut cursor: Cursor<'_>, start: Place, keyword: Keyword, attributes: Attributes) {
        self.is_expression = true;
        let name: Name = Name { text: String::new(), place: cursor.place() };
        cursor.eat_word(keyword.as_str());
        let kind: Result<ItemKind> = right_side(&mut cursor, keyword).and_then(|kind| {
            let _ = cursor.eat(",") || cursor.eat(";");
            cursor.finish().map(|()| kind)
        });
        self.push(
            Item { keyword, name, attributes, visibility: None, kind: ItemKind::Faulty, place: cursor.since(start) },
            kind,
        );
    }

    fn read_item(&mut self, cursor: &mut Cursor<'_>, start: Place, attributes: Attributes) {
        let head: Place = cursor.place();
        let visibility: Option<Place> = cursor.eat_word("pub").then(|| {
            cursor.eat_group(Delimiter::Parentheses);
            cursor.since(head)
        });
        if let Some(name) = self.rust_constant(cursor) {
            return self.items.push(Item {
                keyword: Keyword::Regex,
                name,
                attributes,
                visibility,
                kind: ItemKind::Faulty,
                place: cursor.since(start),
            });
        }
        if let Some(name) = cursor.rust_item() {
            let (keyword, place): (Keyword, Place) = (Keyword::Type, cursor.since(start));
            return self.push(
                Item { keyword, name, attributes, visibility, kind: ItemKind::Faulty, place },
                Ok(ItemKind::Rust),
            );
        }
        let (keyword, name) = match self.head(cursor) {
            Ok(head) => head,
            Err(error) => {
                self.errors.push(error);
                return recover(cursor);
            }
        };
        if let Some(place) = visibility.filter(|_| matches!(keyword, Keyword::Let | Keyword::Assert | Keyword::Use)) {
            let error: Error =
                Error::syntax(format!("`{}` emits nothing, so it cannot be `pub`", keyword.as_str())).at(place);
            self.errors.push(
                error.help("to share definitions, put them in a file and write `use file(\"…\");` in each invocation"),
            );
        }
        let kind: Result<ItemKind> = match keyword {
            Keyword::Lexer => LexerSyntax::parse(cursor, &mut self.errors).map(ItemKind::Lexer),
            Keyword::Assert | Keyword::Use => statement(cursor, keyword),
            _ => equals_sign(cursor).and_then(|()| statement(cursor, keyword)),
        };
        if kind.is_err() {
            recover(cursor);
        }
        self.push(
            Item { keyword, name, attributes, visibility, kind: ItemKind::Faulty, place: cursor.since(start) },
            kind,
        );
    }

    /// Reports and passes a `static` or `const`, and returns its name for a stand-in.
    fn rust_constant(&mut self, cursor: &mut Cursor<'_>) -> Option<Name> {
        let word: &str = cursor.word(0).filter(|word| matches!(*word, "static" | "const"))?;
        let error: Error =
            Error::syntax(format!("an item of this macro does not start with `{word}`")).at(cursor.place());
        self.errors.push(error.help("write `regex NAME = r\"…\";`, which declares the constant and its type"));
        cursor.advance();
        cursor.eat_word("ref");
        let name: Option<Name> = cursor.name("a name").ok();
        recover(cursor);
        name
    }

    /// The keyword and the name. A misspelt keyword is reported and read as the right one.
    fn head(&mut self, cursor: &mut Cursor<'_>) -> Result<(Keyword, Name)> {
        let expected: Error =
            cursor.expected("`let`, `language`, `regex`, `set`, `translator`, `lexer`, `assert` or `use`");
        let written: &str = cursor.word(0).unwrap_or_default();
        let meant: Option<&str> = match written {
            "enum" => return Err(expected.help("write `lexer Token { Name = r\"[a-z]+\"; }`, which declares the enum")),
            _ => nearest(written, KEYWORDS.map(|(word, _)| word)),
        };
        let Some(&(meant, keyword)) = KEYWORDS.iter().find(|(word, _)| Some(*word) == meant) else {
            return Err(expected);
        };
        if meant != written {
            self.errors.push(expected.help(format!("did you mean `{meant}`?")));
        }
        let nameless: Name = Name { text: String::new(), place: cursor.place() };
        cursor.advance();
        Ok((keyword, if matches!(keyword, Keyword::Assert | Keyword::Use) { nameless } else { cursor.name("a name")? }))
    }

    fn push(&mut self, mut item: Item, kind: Result<ItemKind>) {
        for &(attribute, place) in item.attributes.given.iter().filter(|(attribute, _)| !item.keyword.takes(attribute))
        {
            self.errors.push(
                Error::invalid(format!("`#[{attribute}]` has no meaning on `{}`", item.keyword.as_str())).at(place),
            );
        }
        match kind {
            Ok(kind) => item.kind = kind,
            Err(error) => self.errors.push(error),
        }
        self.items.push(item);
    }
}

/// The kind of the item at `cursor`, if it is one without a name.
fn nameless_keyword(mut cursor: Cursor<'_>) -> Option<Keyword> {
    if matches!(cursor.peek(0), Some(TokenKind::Literal(_) | TokenKind::Punct('&'))) {
        return Some(Keyword::Regex);
    }
    let is_statement: bool = cursor
        .rest()
        .iter()
        .any(|token| matches!(token.kind, TokenKind::Punct('=' | ';') | TokenKind::Group(Delimiter::Braces, _)));
    let keyword: Option<Keyword> = [Keyword::Language, Keyword::Regex, Keyword::Set, Keyword::Translator]
        .into_iter()
        .find(|keyword| cursor.eat_word(keyword.as_str()));
    match keyword {
        Some(keyword) => {
            (!cursor.rest().iter().any(|token| matches!(token.kind, TokenKind::Punct('=')))).then_some(keyword)
        }
        // A lone name or call is a pattern that is not a literal.
        None => (!is_statement
            && !cursor.is_empty()
            && !matches!(cursor.word(0), Some("use" | "assert" | "let" | "pub" | "lexer")))
        .then_some(Keyword::Regex),
    }
}

fn equals_sign(cursor: &mut Cursor<'_>) -> Result<()> {
    let typed: bool = cursor.at(":");
    cursor
        .expect("=")
        .map_err(|error| if typed { error.help("leave the type out: the macro declares it") } else { error })
}

fn statement(cursor: &mut Cursor<'_>, keyword: Keyword) -> Result<ItemKind> {
    let kind: ItemKind = right_side(cursor, keyword)?;
    cursor.end_statement().map(|()| kind)
}

fn right_side(cursor: &mut Cursor<'_>, keyword: Keyword) -> Result<ItemKind> {
    match keyword {
        Keyword::Regex => cursor.pattern().map(ItemKind::Pattern),
        Keyword::Set => cursor.patterns().map(ItemKind::Patterns),
        Keyword::Use if cursor.word(0) != Some("file") => {
            Err(cursor.expected("`file(\"…\")`").help("Rust's own `use` goes outside the macro"))
        }
        Keyword::Use => cursor.text().map(|(Text::File(path) | Text::Inline(path))| ItemKind::Path(path)),
        Keyword::Assert => {
            let left: Syntax = cursor.expression()?;
            let relation = [("==", Relation::Equal), ("!=", Relation::Different), ("<=", Relation::Subset)]
                .into_iter()
                .find(|(marks, _)| cursor.eat(marks));
            let (_, relation) = relation.ok_or_else(|| {
                cursor
                    .expected("`==`, `!=` or `<=`")
                    .help("a claim is written without parentheses or `!`: `assert A <= B;`")
            })?;
            Ok(ItemKind::Claim(left, relation, cursor.expression()?))
        }
        _ => cursor.expression().map(ItemKind::Expression),
    }
}

/// Passes the rest of a faulty item: up to its `;`, or to where another plainly begins.
fn recover(cursor: &mut Cursor<'_>) {
    let at_item = |cursor: &Cursor<'_>| {
        cursor.at("#")
            || cursor.word(0).is_some_and(|word| {
                word == "pub" || KEYWORDS.iter().any(|(keyword, _)| *keyword == word) && cursor.word(1).is_some()
            })
    };
    while !at_item(cursor) && !cursor.eat(";") && cursor.advance().is_some() {}
}
