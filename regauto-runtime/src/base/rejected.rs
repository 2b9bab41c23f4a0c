//! Where and why an input was rejected.

use core::fmt;

use regauto_tables::dfa::DEAD;
use regauto_tables::language::Diagnosis;
use regauto_tables::utf8;

/// An input that is not in a language, or that a translator does not read.
///
/// The message says what was found and what was expected there:
///
/// ```
/// let time = regauto::regauto!(language r"[0-2][0-9]:[0-5][0-9]");
/// let rejected = time.check("12:7").unwrap_err();
/// assert_eq!(rejected.offset(), 3);
/// assert_eq!(rejected.to_string(), "unexpected '7' at byte 3: expected '0'..='5'");
/// ```
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct Rejected {
    offset: usize,
    found: Found,
    state: u32,
    diagnosis: &'static Diagnosis,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Found {
    Symbol(u32),
    InvalidUtf8,
    End,
}

/// Walks the plain table to the first symbol that nothing can save.
#[cfg_attr(for_size, inline(always))]
pub fn check(diagnosis: &'static Diagnosis, input: &[u8]) -> Result<(), Rejected> {
    follow(diagnosis, diagnosis.acceptor.start, input, true).map(drop)
}

/// The state after `input` as well, which may be the `last`.
#[cfg_attr(for_size, inline(always))]
pub fn follow(diagnosis: &'static Diagnosis, mut state: usize, input: &[u8], last: bool) -> Result<usize, Rejected> {
    let table = &diagnosis.acceptor.table;
    let mut offset: usize = 0;
    while offset < input.len() {
        let (class, length) = table.classes.at(input, offset);
        match table.step(state, class) {
            DEAD => break,
            next => (state, offset) = (next, offset + length),
        }
    }
    let found: Found = match input.get(offset) {
        None if !last || diagnosis.acceptor.is_accepting(state) => return Ok(state),
        None => Found::End,
        Some(&byte) if !table.classes.text => Found::Symbol(byte.into()),
        Some(_) => utf8::decode(input, offset).map_or(Found::InvalidUtf8, |(symbol, _)| Found::Symbol(symbol)),
    };
    Err(Rejected { offset, found, state: state as u32, diagnosis })
}

impl Rejected {
    /// The most ranges that a message lists.
    const LISTED: usize = 12;

    /// Where the first symbol that no continuation can save begins, in bytes, or the length of the
    /// input if it ends too early.
    pub fn offset(&self) -> usize {
        self.offset
    }

    /// The same in an input that has so many bytes `before` the one that was checked.
    pub(crate) fn after(self, before: usize) -> Rejected {
        Rejected { offset: self.offset.saturating_add(before), ..self }
    }

    fn write_symbol(&self, f: &mut fmt::Formatter<'_>, symbol: u32) -> fmt::Result {
        if self.diagnosis.acceptor.table.classes.text {
            // A run that ends among the surrogates really ends before them.
            write!(f, "{:?}", char::from_u32(symbol).unwrap_or('\u{D7FF}'))
        } else {
            write!(f, "b'{}'", (symbol as u8).escape_ascii())
        }
    }

    fn write_expected(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let state: usize = self.state as usize;
        let ranges: usize = self.diagnosis.expected(state).count();
        let more: usize = ranges.saturating_sub(Self::LISTED);
        let may_end: bool = self.diagnosis.acceptor.is_accepting(state);
        let items: usize = ranges - more + usize::from(more > 0) + usize::from(may_end);
        let separator = |item: usize| match item {
            0 => "",
            _ if item + 1 == items => " or ",
            _ => ", ",
        };
        for (item, (first, last)) in self.diagnosis.expected(state).take(Self::LISTED).enumerate() {
            f.write_str(separator(item))?;
            self.write_symbol(f, first)?;
            if first != last {
                f.write_str("..=")?;
                self.write_symbol(f, last)?;
            }
        }
        if more > 0 {
            write!(f, "{}others from {more} more ranges", separator(Self::LISTED))?;
        }
        match items {
            0 => f.write_str("nothing, as no input is accepted"),
            _ if may_end => write!(f, "{}the end of the input", separator(items - 1)),
            _ => Ok(()),
        }
    }
}

impl fmt::Display for Rejected {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.found {
            Found::Symbol(symbol) => f.write_str("unexpected ").and_then(|()| self.write_symbol(f, symbol))?,
            Found::InvalidUtf8 => f.write_str("invalid UTF-8")?,
            Found::End => f.write_str("unexpected end of the input")?,
        }
        write!(f, " at byte {}: expected ", self.offset)?;
        self.write_expected(f)
    }
}

impl fmt::Debug for Rejected {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Rejected({self})")
    }
}

/// Rejections are equal when their messages say the same.
impl PartialEq for Rejected {
    fn eq(&self, other: &Rejected) -> bool {
        let summary = |it: &Rejected| (it.offset, it.found, it.diagnosis.acceptor.is_accepting(it.state as usize));
        summary(self) == summary(other)
            && self.diagnosis.expected(self.state as usize).eq(other.diagnosis.expected(other.state as usize))
    }
}

impl Eq for Rejected {}

impl core::error::Error for Rejected {}
