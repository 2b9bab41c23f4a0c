//! A text with its comments blanked out and its LaTeX respelt, and what is found out about it.

use std::cell::{Cell, OnceCell, RefCell};
use std::ops::Range;

use super::comments::without_comments;
use super::doubts;
use super::latex::{Respelt, respell};
use super::spelling::is_combining;
use super::vocabulary::Terminals;
use crate::alphabet::Alphabet;
use crate::error::{Error, Result};
use crate::limits::{MAX_SET_MEMBERS, check_entries, check_letters, check_slow_text};
use crate::model::expr::{Expr, Sharing};
use crate::model::form::{Form, Reading, Warnings};
use crate::syntax::text::with_line_feeds;
use crate::util::{FastMap, FastSet, Gather};

#[derive(Default)]
pub(super) struct Source {
    pub text: String,
    pub alphabet: Alphabet,
    /// Whether a header says that rules and edges carry expressions.
    pub is_extended: bool,
    /// The text with its LaTeX, if it had any, and the way back to it.
    written: Option<Respelt>,
    pub terminals: OnceCell<Terminals>,
    /// The first place of each plain symbol that may be meant as a sign, or `None` if it is declared as an output.
    doubtful: RefCell<FastMap<char, Option<Range<usize>>>>,
    warnings: RefCell<Warnings>,
    sharing: RefCell<Sharing>,
    letters: Cell<usize>,
    members: Cell<usize>,
    /// The first list that had too many items to be split whole. It spoils the reading.
    overlong: OnceCell<Range<usize>>,
}

impl Source {
    /// A text in which nothing is a comment.
    pub fn verbatim(text: &str, alphabet: Alphabet) -> Source {
        Source { text: text.to_owned(), alphabet, ..Source::default() }
    }

    pub fn new(text: &str, alphabet: Alphabet) -> Result<Source> {
        let text: String = with_line_feeds(text.trim_start_matches('\u{FEFF}'));
        let text: String = match text.is_ascii() {
            true => text,
            false => text.replace(['\u{85}', '\u{2028}', '\u{2029}'], "\n").replace(is_wide_space, " "),
        };
        check_entries("lines", text.lines().filter(|line| !line.trim().is_empty()).count())?;
        let (uncommented, doubtful): (String, Vec<usize>) = without_comments(&text);
        let sharing: RefCell<Sharing> = Sharing::new(text.len()).into();
        let mut source: Source = Source { text: uncommented, alphabet, sharing, ..Source::default() };
        for at in doubtful {
            source.warn(
                at..at + 1,
                "this `#` is read as a symbol, not as the start of a comment",
                "write `//` for a comment, or `\\#` for the symbol",
                true,
            );
        }
        source.check_characters()?;
        if let Some(header) = extended_header(&source.text) {
            check_slow_text("this extended grammar or automaton", text.len())
                .map_err(|error| error.in_text(&source.text, header.clone()))?;
            source.text.replace_range(header.clone(), &" ".repeat(header.len()));
            source.is_extended = true;
        }
        if let Some(Respelt { text, shifts }) = respell(&source.text)? {
            source.written = Some(Respelt { text: std::mem::replace(&mut source.text, text), shifts });
        }
        Ok(source)
    }

    fn check_characters(&self) -> Result<()> {
        for (at, c) in self.text.char_indices() {
            match c {
                ' '..='~' | '\n' | '\t' | '\u{C}' => {}
                _ if c.is_control() || c == char::REPLACEMENT_CHARACTER => {
                    return Err(Error::syntax(format!("the text holds the stray character U+{:04X}", c as u32))
                        .in_text(&self.text, at..at + 1)
                        .help(format!("delete it, or write `\\u{{{:X}}}` if it is a symbol", c as u32)));
                }
                _ if is_combining(c) => self.warn(
                    at..at + c.len_utf8(),
                    "this accent is stored apart from its letter, so it is read as a symbol of its own",
                    "save the text in composed form (NFC), or write the accent as `\\u{…}`",
                    true,
                ),
                _ => {}
            }
        }
        Ok(())
    }

    /// `expr`, or in a long text an earlier one that is identical.
    pub fn shared(&self, expr: Expr) -> Expr {
        self.sharing.borrow_mut().shared(expr)
    }

    /// Counts symbols towards the limit for rules and edges.
    pub fn count_letters(&self, more: usize) -> Result<()> {
        self.letters.set(self.letters.get() + more);
        check_letters(self.letters.get())
    }

    /// Notes that the list at `range` is over the limit for its items.
    pub fn note_overlong(&self, range: Range<usize>) {
        _ = self.overlong.set(range);
    }

    /// Fails if a list was over that limit.
    pub fn check_lists(&self) -> Result<()> {
        let Some(range) = self.overlong.get() else { return Ok(()) };
        check_entries("items in one list or row", usize::MAX).map_err(|error| self.locate(error, range.clone()))
    }

    /// Counts one more member of a set towards their limit.
    pub fn count_member(&self) -> Result<()> {
        if self.members.replace(self.members.get() + 1) < MAX_SET_MEMBERS {
            return Ok(());
        }
        Err(Error::limit(format!("the sets hold more than the limit of {MAX_SET_MEMBERS} members"))
            .help("give a long list of strings as a word list, one a line"))
    }

    pub fn terminals(&self) -> Option<&Terminals> {
        self.terminals.get()
    }

    /// Keeps the place of the plain symbol `c`, to be judged once all symbols and declarations are known.
    pub fn note_doubtful(&self, c: char, range: Range<usize>) {
        self.doubtful.borrow_mut().get_or_insert_with(c, |_| Some(range));
    }

    /// Notes that the signs in `list` are an automaton's outputs, and so not in doubt.
    pub fn declare_outputs(&self, list: &str) {
        list.chars().for_each(|c| _ = self.doubtful.borrow_mut().insert(c, None));
    }

    /// `error` with the stretch at `range` as it was written.
    pub fn locate(&self, error: Error, range: Range<usize>) -> Error {
        let Some(Respelt { text, shifts }) = &self.written else { return error.in_text(&self.text, range) };
        let back = |at: usize| match shifts[..shifts.partition_point(|&(new, _)| new as usize <= at)].last() {
            Some(&(new, old)) => at - new as usize + old as usize,
            None => at,
        };
        error.in_text(text, back(range.start)..back(range.end))
    }

    pub fn warn(&self, range: Range<usize>, message: &str, help: &str, is_grave: bool) {
        self.warnings.borrow_mut().add(is_grave, || self.locate(Error::invalid(message), range).help(help));
    }

    /// Warns of each doubtful symbol that the text does not declare.
    fn warn_of_doubtful(&self, form: &Form) {
        let doubtful: FastMap<char, Option<Range<usize>>> = self.doubtful.take();
        if doubtful.keys().len() == 0 {
            return;
        }
        let words = self.terminals().into_iter().flat_map(|terminals| &terminals.all);
        let declared: Vec<u8> = words.gather_flat_map(|terminal| self.alphabet.encode(&terminal.word));
        let declared: FastSet<char> = String::from_utf8_lossy(&declared).chars().collect();
        for &c in doubtful.keys().filter(|&&c| !declared.contains(&c) && (c != 'e' || doubts::e_stands_out(form))) {
            let Some(range) = doubtful[&c].clone() else { continue };
            doubts::plain_symbol(self, c, range);
        }
    }

    pub fn into_reading(self, form: Form) -> Reading {
        self.warn_of_doubtful(&form);
        let symbols = self.terminals().map(Terminals::symbols).filter(|symbols| !symbols.is_empty());
        Reading { symbols, ..self.warnings.into_inner().about(form) }
    }
}

/// Where one of the first lines is or begins with `extended`, `Extended grammar:` or the like.
fn extended_header(text: &str) -> Option<Range<usize>> {
    let mut end: usize = 0;
    let lines = text.split_inclusive('\n').map(|line| {
        end += line.len();
        (end - line.len(), line)
    });
    lines.filter(|(_, line)| !line.trim().is_empty()).take(3).find_map(|(start, line)| {
        let header: &str = line.split_once(": ").map_or(line.trim_end(), |(header, _)| &line[..=header.len()]);
        let words: String =
            Some(header).filter(|header| header.len() < 80)?.trim().trim_end_matches(':').to_lowercase();
        let is_header: bool = matches!(&*words, "extended" | "extended grammar" | "extended automaton");
        (is_header && !text[start + header.len()..].trim().is_empty()).then_some(start..start + header.len())
    })
}

/// A no-break space or one of its kin, as text from a web page or a word processor has them.
fn is_wide_space(c: char) -> bool {
    !c.is_ascii() && c.is_whitespace()
}
