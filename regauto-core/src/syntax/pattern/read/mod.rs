//! The parser of every pattern that `regex-syntax` cannot read whole.
//!
//! Choices, sequences and groups are alike in all syntaxes. What is not comes from a [`Grammar`].

mod default;
#[cfg(feature = "notation")]
mod fancy;
#[cfg(feature = "notation")]
mod pcre;
#[cfg(feature = "notation")]
mod pcre_classes;
#[cfg(feature = "notation")]
mod references;

use std::ops::Range;
use std::rc::Rc;

use regex_syntax::ast::{self, ErrorKind};
use regex_syntax::hir::Look;
use regex_syntax::hir::translate::TranslatorBuilder;

use super::errors::{located, meaning_error, range, syntax_error};
use super::size::Classes;
use super::tree::{Counts, Kind, Tree};
use super::{Mode, Names, doubts, mark_unicode_classes};
use crate::alphabet::{Alphabet, Symbol, SymbolSet};
use crate::error::{Error, Result};
use crate::limits::{self, MAX_NAMED_SIZE, MAX_NESTING};
use crate::model::Dialect;
use crate::model::expr::Direction;
use crate::model::pattern::Pattern;
use crate::util::{FastMap, Gather, PushAll};

/// What one syntax reads in its own way.
struct Grammar {
    /// Passes what means nothing: comments, and under `(?x)` space.
    skip: fn(&mut Parser<'_>) -> Result<()>,
    /// Reads one operand and its repeats. `None` for what only sets flags.
    piece: fn(&mut Parser<'_>) -> Result<Option<Tree>>,
    /// The letters of its flags.
    flags: &'static str,
}

/// The flags in force: a bit for each letter.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Flags(u64);

impl Flags {
    fn has(self, letter: u8) -> bool {
        self.0 >> (letter % 64) & 1 != 0
    }

    fn set(&mut self, letter: u8, is_on: bool) {
        self.0 = self.0 & !(1 << (letter % 64)) | u64::from(is_on) << (letter % 64);
    }
}

/// The numbers of the groups with each name.
type Numbers = FastMap<Rc<str>, Vec<u32>>;

/// A pattern that has been read.
pub(super) struct Read {
    pub tree: Tree,
    /// The name of each group, from group 1 on.
    pub groups: Vec<Option<Rc<str>>>,
    /// The names of definitions in it.
    uses: Vec<Range<usize>>,
    pub doubts: Vec<Error>,
    numbers: Numbers,
    /// Whether it has asked for the number of a name.
    has_asked: bool,
}

impl Read {
    /// The names in `text`, which has only been surveyed, that are those of definitions.
    pub fn definitions<'t>(&self, text: &'t str, dialect: Dialect) -> Vec<&'t str> {
        let names = self.uses.iter().map(|place| &text[place.clone()]);
        names.gather_if(|name| dialect == Dialect::Regex || !self.numbers.contains_key(*name))
    }
}

/// `text` without the definitions that it names.
pub(super) fn survey(text: &str, mode: Mode, dialect: Dialect) -> Result<Read> {
    limits::check_slow_text("this pattern with look-around, names or another syntax", text.len())?;
    Parser::run(text, mode, dialect, None)
}

/// Reads `text`. A name can stand before its group, so that may take several rounds.
pub(super) fn read(text: &str, mode: Mode, dialect: Dialect, names: Names<'_>) -> Result<Read> {
    let mut read: Read = survey(text, mode, dialect)?;
    let mut is_settled: bool = !read.has_asked && read.uses.is_empty();
    while !is_settled {
        let next: Read = Parser::run(text, mode, dialect, Some((&read.numbers, names)))?;
        is_settled = !next.has_asked || next.groups == read.groups;
        read = next;
    }
    Ok(read)
}

struct Parser<'a> {
    text: &'a str,
    /// Inside a character, if those are read as their bytes.
    at: usize,
    flags: Flags,
    mode: Mode,
    dialect: Dialect,
    grammar: &'static Grammar,
    /// How many groups are open.
    depth: usize,
    /// The number of the latest group.
    last_group: u32,
    /// The groups of the whole text and the definitions around it, once it has been surveyed.
    known: Option<(&'a Numbers, Names<'a>)>,
    /// What is to be copied of named patterns.
    named_size: usize,
    classes: Classes,
    /// What each escape and class has come to, and its share of `classes`.
    translated: FastMap<(String, Flags), (Tree, usize)>,
    /// The characters with each property of PCRE2's.
    #[cfg_attr(not(feature = "notation"), allow(dead_code, reason = "only the notation has that syntax"))]
    properties: FastMap<String, Option<SymbolSet>>,
    read: Read,
}

impl<'a> Parser<'a> {
    fn run(text: &'a str, mode: Mode, dialect: Dialect, known: Option<(&'a Numbers, Names<'a>)>) -> Result<Read> {
        let grammar: &Grammar = match dialect {
            #[cfg(feature = "notation")]
            Dialect::Fancy => &fancy::GRAMMAR,
            #[cfg(feature = "notation")]
            Dialect::Pcre => &pcre::GRAMMAR,
            _ => &default::GRAMMAR,
        };
        let mut flags: Flags = Flags(0);
        flags.set(b'u', mode == Mode::Text || mode == Mode::BytesRegex && dialect != Dialect::Pcre);
        let (groups, uses, doubts, numbers, classes, translated, properties) = Default::default();
        let mut parser: Parser<'_> = Parser {
            text,
            at: 0,
            flags,
            mode,
            dialect,
            grammar,
            depth: 0,
            last_group: 0,
            known,
            named_size: 0,
            classes,
            translated,
            properties,
            read: Read { tree: Tree::empty(), groups, uses, doubts, numbers, has_asked: false },
        };
        parser.read.tree = Tree::choice(parser.choices(false)?);
        limits::check_depth(parser.read.tree.depth)?;
        #[cfg(feature = "notation")]
        if dialect == Dialect::Fancy {
            parser.read.tree = fancy::with_delegated_parts(&parser.read.tree, true);
        }
        match parser.peek() {
            Some(_) => Err(parser.fault(ErrorKind::GroupUnopened, parser.at..parser.at + 1)),
            None => Ok(parser.read),
        }
    }

    fn rest(&self) -> &'a [u8] {
        &self.text.as_bytes()[self.at..]
    }

    fn peek(&self) -> Option<u8> {
        self.rest().first().copied()
    }

    fn eat(&mut self, word: &str) -> bool {
        let is_next: bool = self.rest().starts_with(word.as_bytes());
        self.at += if is_next { word.len() } else { 0 };
        is_next
    }

    fn next_char(&mut self) -> Option<char> {
        self.text.get(self.at..)?.chars().next().inspect(|own| self.at += own.len_utf8())
    }

    /// Takes characters for as long as they `fit`.
    fn take_while(&mut self, fit: &dyn Fn(char) -> bool) -> &'a str {
        let rest: &str = self.text.get(self.at..).unwrap_or_default();
        let taken: &str = &rest[..rest.find(|own: char| !fit(own)).unwrap_or(rest.len())];
        self.at += taken.len();
        taken
    }

    fn skip(&mut self) -> Result<()> {
        (self.grammar.skip)(self)
    }

    /// Under `(?x)`, passes one comment or some characters that are `space`. Returns whether it has moved.
    fn skip_layout(&mut self, space: &dyn Fn(char) -> bool) -> bool {
        let start: usize = self.at;
        if self.flags.has(b'x') && self.take_while(space).is_empty() && self.eat("#") {
            self.take_while(&|own| own != '\n');
        }
        self.at > start
    }

    fn alphabet(&self) -> Alphabet {
        if self.flags.has(b'u') { Alphabet::Unicode } else { Alphabet::Bytes }
    }

    fn located(&self, error: Error, place: Range<usize>) -> Error {
        located(error, self.text, place)
    }

    fn fault(&self, kind: ErrorKind, place: Range<usize>) -> Error {
        syntax_error(&kind, self.text, place)
    }

    /// The alternatives up to the end of the group. In each the groups are numbered anew if it `resets` them.
    fn choices(&mut self, resets: bool) -> Result<Vec<Tree>> {
        let (mut choices, mut parts): (Vec<Tree>, Vec<Tree>) = Default::default();
        let (first, mut last): (u32, u32) = (self.last_group, self.last_group);
        loop {
            self.skip()?;
            if !matches!(self.peek(), None | Some(b'|' | b')')) {
                parts.push_all((self.grammar.piece)(self)?);
                continue;
            }
            choices.push(Tree::concat(std::mem::take(&mut parts)));
            last = last.max(self.last_group);
            let has_more: bool = self.eat("|");
            self.last_group = if has_more && resets { first } else { last };
            if !has_more {
                return Ok(choices);
            }
        }
    }

    /// The alternatives of the group that was opened at `open`, and its `)`.
    fn choices_in(&mut self, open: usize, resets: bool) -> Result<Vec<Tree>> {
        if self.depth == MAX_NESTING {
            return Err(self.located(limits::nested_too_deep(), open..open + 1));
        }
        let outer: Flags = self.flags;
        self.depth += 1;
        let choices: Vec<Tree> = self.choices(resets)?;
        (self.flags, self.depth) = (outer, self.depth - 1);
        if self.eat(")") { Ok(choices) } else { Err(self.fault(ErrorKind::GroupUnclosed, open..open + 1)) }
    }

    fn body(&mut self, open: usize) -> Result<Tree> {
        self.choices_in(open, false).map(Tree::choice)
    }

    /// The rest of the group at `open`, if it is of a kind that all syntaxes have. `None` if it only sets flags.
    fn group(&mut self, open: usize) -> Result<Option<Tree>> {
        for (sign, direction, negated) in [
            ("?=", Direction::Ahead, false),
            ("?!", Direction::Ahead, true),
            ("?<=", Direction::Behind, false),
            ("?<!", Direction::Behind, true),
        ] {
            if self.eat(sign) {
                return self.around(open, direction, negated).map(Some);
            }
        }
        Ok(Some(if self.eat("?>") {
            let body: Tree = self.body(open)?;
            self.atomic(open, body)
        } else if self.eat("?<") || self.eat("?P<") {
            self.named_group(open, ">")?
        } else if self.eat("?&") {
            let name: Range<usize> = self.at..self.at + self.take_while(&regex_syntax::is_word_character).len();
            if name.is_empty() || !self.eat(")") {
                return Err(
                    self.located(Error::syntax("expected a name and `)` after `(?&`"), name.start - 1..name.start)
                );
            }
            self.named(open, name)?
        } else if self.eat("?") {
            return self.flag_group(open, b"");
        } else if self.flags.has(b'n') {
            self.body(open)?
        } else {
            self.capture(open, None)?
        }))
    }

    fn around(&mut self, open: usize, direction: Direction, negated: bool) -> Result<Tree> {
        Ok(Tree::around(direction, negated, self.body(open)?))
    }

    /// `body`, which is written from `start` on, as an atomic group.
    fn atomic(&self, start: usize, body: Tree) -> Tree {
        Tree::new(Kind::Atomic(start..self.at, body))
    }

    /// The rest of the group at `open`, whose flags come next and go on top of those that are left once some are `cleared`.
    /// `None` if it has no body, so that they hold from here on.
    fn flag_group(&mut self, open: usize, cleared: &[u8]) -> Result<Option<Tree>> {
        let outer: Flags = self.flags;
        for &letter in cleared {
            self.flags.set(letter, false);
        }
        if !self.set_flags(open)? {
            return Ok(None);
        }
        let body: Tree = self.body(open)?;
        self.flags = outer;
        Ok(Some(body))
    }

    /// Reads the flags after a `(?`, and returns whether a `:` ends them.
    fn set_flags(&mut self, open: usize) -> Result<bool> {
        let (start, mut is_on): (usize, bool) = (self.at, true);
        loop {
            if self.dialect == Dialect::Fancy {
                self.skip()?;
            }
            let (at, earlier): (usize, &[u8]) = (self.at, &self.text.as_bytes()[start..self.at]);
            let is_strict: bool = self.dialect != Dialect::Pcre;
            let kind: ErrorKind = match self.next_char() {
                Some(':' | ')') if is_strict && earlier.ends_with(b"-") => ErrorKind::FlagDanglingNegation,
                Some(')') if is_strict && earlier.is_empty() => ErrorKind::RepetitionMissing,
                Some(end @ (':' | ')')) => return Ok(end == ':'),
                Some('-') if is_on => {
                    is_on = false;
                    continue;
                }
                Some(letter) if self.dialect == Dialect::Regex && earlier.contains(&(letter as u8)) => {
                    return Err(self.located(Error::syntax("in this pattern: duplicate flag"), at..self.at));
                }
                Some(letter) if self.grammar.flags.contains(letter) => {
                    self.flags.set(letter as u8, is_on);
                    if letter == 'x' {
                        // `xx`, with which PCRE2 also drops spaces in a class, has the bit of `X`.
                        self.flags.set(b'X', is_on && earlier.ends_with(b"x"));
                    }
                    continue;
                }
                Some(_) => ErrorKind::FlagUnrecognized,
                None => return Err(self.fault(ErrorKind::GroupUnclosed, open..open + 1)),
            };
            return Err(self.fault(kind, at..self.at));
        }
    }

    /// The rest of a group whose name comes next and ends with `close`.
    fn named_group(&mut self, open: usize, close: &str) -> Result<Tree> {
        let (start, name): (usize, &str) = (self.at, self.take_while(&|own| !close.contains(own)));
        let fits = |&(at, own): &(usize, char)| match self.dialect {
            Dialect::Fancy => true,
            _ if at == 0 => own == '_' || own.is_alphabetic(),
            dialect => own == '_' || own.is_alphanumeric() || dialect == Dialect::Regex && ".[]".contains(own),
        };
        match name.char_indices().find(|own| !fits(own)) {
            Some((at, _)) => Err(self.fault(ErrorKind::GroupNameInvalid, start + at..start + at + 1)),
            None if !self.eat(close) => Err(self.fault(ErrorKind::GroupNameUnexpectedEof, self.at..self.at)),
            None if name.is_empty() => Err(self.fault(ErrorKind::GroupNameEmpty, start..start)),
            None => self.capture(open, Some(name.into())),
        }
    }

    fn capture(&mut self, open: usize, name: Option<Rc<str>>) -> Result<Tree> {
        let number: u32 = self.add_group(name.clone()).map_err(|error| self.located(error, open..self.at))?;
        Ok(Tree::new(Kind::Group(number, name, self.body(open)?)))
    }

    fn add_group(&mut self, name: Option<Rc<str>>) -> Result<u32> {
        self.last_group += 1;
        let (number, groups): (u32, &mut Vec<Option<Rc<str>>>) = (self.last_group, &mut self.read.groups);
        groups.resize(groups.len().max(number as usize), None);
        let Some(name) = name else { return Ok(number) };
        let numbers: &mut Vec<u32> = self.read.numbers.get_or_default(name.clone());
        if self.dialect == Dialect::Regex && !numbers.is_empty() {
            return Err(Error::invalid(format!("this pattern would have two groups named `{name}`")));
        }
        match groups[number as usize - 1].replace(name.clone()) {
            Some(other) if other != name => {
                return Err(Error::invalid(format!("group {number} would be named both `{other}` and `{name}`")));
            }
            Some(_) => {}
            None => numbers.push(number),
        }
        Ok(number)
    }

    /// What the `(?&NAME)` at `open` stands for: in another syntax a group with that name, and else a definition.
    fn named(&mut self, open: usize, name: Range<usize>) -> Result<Tree> {
        let word: &str = &self.text[name.clone()];
        #[cfg(feature = "notation")]
        if self.dialect != Dialect::Regex && self.is_own_name(word) {
            return self.call(open, &references::Target::Name(word));
        }
        self.read.uses.push(name);
        let Some((_, definitions)) = &mut self.known else { return Ok(Tree::fail()) };
        let named: Result<Tree> = definitions(word).and_then(|named| self.splice(&named));
        named.map_err(|error| self.located(error, open..self.at))
    }

    fn splice(&mut self, named: &Pattern) -> Result<Tree> {
        self.named_size += named.size() + named.written_groups as usize;
        if self.named_size > MAX_NAMED_SIZE {
            return Err(Error::limit(format!(
                "with its names written out, this pattern is over the limit of {MAX_NAMED_SIZE} parts"
            )));
        }
        let (earlier, dialect): (u32, Dialect) = (self.last_group, self.dialect);
        let mut groups: Vec<Option<Rc<str>>> = named.groups().into_iter().gather_map(|own| own.name.map(Rc::from));
        groups.resize(named.written_groups as usize + 1, None);
        let is_taken = |name: &&Rc<str>| dialect == Dialect::Regex && self.read.numbers.contains_key(*name);
        if let Some(name) = groups.iter().flatten().find(is_taken) {
            return Err(Error::invalid(format!("this pattern would have two groups named `{name}`"))
                .help("leave the name out of the definition, and put it round each use: `(?<name>(?&NAME))`"));
        }
        // The definition may have several groups of one name by its own syntax.
        self.dialect = Dialect::Pcre;
        let added: Result<()> = groups.into_iter().skip(1).try_for_each(|name| self.add_group(name).map(drop));
        self.dialect = dialect;
        added.map(|()| Tree::of_pattern(named, earlier))
    }

    /// Takes `*`, `+` or `?`, or the counts that `in_braces` reads after a `{`.
    fn counts(&mut self, in_braces: fn(&mut Parser<'_>) -> Result<Option<Counts>>) -> Result<Option<Counts>> {
        let (start, sign): (usize, Option<u8>) = (self.at, self.peek());
        self.at += usize::from(sign.is_some());
        let counts: Option<Counts> = match sign {
            Some(b'*') => Some(Counts::ANY),
            Some(b'+') => Some(Counts { min: 1, ..Counts::ANY }),
            Some(b'?') => Some(Counts { max: Some(1), ..Counts::ANY }),
            Some(b'{') => in_braces(self)?,
            _ => None,
        };
        match counts {
            Some(Counts { min, max: Some(max), .. }) if max < min => {
                return Err(self.fault(ErrorKind::RepetitionCountInvalid, start..self.at));
            }
            Some(_) => {}
            None => self.at = start,
        }
        Ok(counts)
    }

    /// Takes a decimal number, if one comes next.
    fn number(&mut self) -> Result<Option<u32>> {
        let (start, digits): (usize, &str) = (self.at, self.take_while(&|own| own.is_ascii_digit()));
        let number = || digits.parse().map_err(|_| self.fault(ErrorKind::DecimalInvalid, start..self.at));
        (!digits.is_empty()).then(number).transpose()
    }

    /// What `.`, `^`, `$` or a literal `symbol` means to `regex` and to `fancy-regex`.
    fn plain(&mut self, symbol: char) -> Result<Tree> {
        let (is_multi_line, is_crlf): (bool, bool) = (self.flags.has(b'm'), self.flags.has(b'R'));
        let anchor = |looks: [Look; 3]| Tree::look(looks[usize::from(is_multi_line) << u8::from(is_crlf)]);
        Ok(match symbol {
            '.' => self.translate(".", self.at - 1..self.at)?,
            '^' => anchor([Look::Start, Look::StartLF, Look::StartCRLF]),
            '$' => anchor([Look::End, Look::EndLF, Look::EndCRLF]),
            _ if symbol.is_ascii() => self.literal(symbol.into()),
            _ => Tree::symbol(symbol.into(), Alphabet::Unicode, self.flags.has(b'i') && self.flags.has(b'u')),
        })
    }

    fn literal(&self, symbol: Symbol) -> Tree {
        Tree::symbol(symbol, self.alphabet(), self.flags.has(b'i'))
    }

    #[cfg_attr(not(feature = "notation"), allow(dead_code, reason = "only the other syntaxes list symbols"))]
    fn class(&self, set: &SymbolSet) -> Tree {
        Tree::class(&set.intersection(&self.alphabet().all()), self.alphabet())
    }

    /// The tree that `regex-syntax` parses of `atom`.
    fn parsed(&self, atom: &str) -> Result<ast::Ast, Box<ast::Error>> {
        let is_spaced: bool = self.flags.has(b'x') && self.dialect == Dialect::Regex;
        let mut parser =
            ast::parse::ParserBuilder::new().nest_limit(MAX_NESTING as u32).ignore_whitespace(is_spaced).build();
        parser.parse(atom).map_err(Box::new)
    }

    /// What `regex-syntax` makes of `atom`, an escape or a class that stands for the text at `place`.
    fn translate(&mut self, atom: &str, place: Range<usize>) -> Result<Tree> {
        let key: (String, Flags) = (atom.to_owned(), self.flags);
        if let Some((tree, share)) = self.translated.get(&key).cloned() {
            return self.classes.add(share).map(|()| tree).map_err(|error| self.located(error, place));
        }
        let is_as_written: bool = self.text.get(place.clone()) == Some(atom);
        let within = |span: &ast::Span| match range(span) {
            own if is_as_written => place.start + own.start..place.start + own.end,
            _ => place.clone(),
        };
        let mut tree: ast::Ast =
            self.parsed(atom).map_err(|error| self.fault(error.kind().clone(), within(error.span())))?;
        if let (ast::Ast::ClassBracketed(class), Dialect::Regex, []) = (&tree, self.dialect, &self.read.doubts[..]) {
            self.read.doubts.push_all(doubts::lost_member(self.text, place.start, class));
        }
        let share: usize = if self.mode == Mode::Bytes { 0 } else { Classes::share_of(&tree) };
        self.classes.add(share).map_err(|error| self.located(error, place.clone()))?;
        if self.mode == Mode::Bytes {
            mark_unicode_classes(&mut tree);
        }
        let has = |letter: u8| self.flags.has(letter);
        let mut builder: TranslatorBuilder = TranslatorBuilder::new();
        builder.utf8(self.mode == Mode::Text).unicode(has(b'u')).case_insensitive(has(b'i'));
        let translated = builder.dot_matches_new_line(has(b's')).crlf(has(b'R')).build().translate(atom, &tree);
        let tree: Tree =
            Tree::leaf(translated.map_err(|error| self.located(meaning_error(&error), within(error.span())))?);
        self.translated.insert(key, (tree.clone(), share));
        Ok(tree)
    }
}
