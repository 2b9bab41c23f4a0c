//! Whether a whole input is accepted, and if not, where and why.

use core::fmt;

use super::table::{Cells, DEAD, Table};
use super::utf8;

/// A minimal automaton. Every state but the dead one can still accept.
pub struct Acceptor {
    pub table: Table,
    pub start: usize,
    pub accepting: Cells,
}

impl Acceptor {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn accepts(&self, input: &[u8]) -> bool {
        let (state, end): (usize, usize) = self.table.walk(self.start, input);
        end == input.len() && self.accepting.get(state) != 0
    }
}

/// An automaton with the symbols of its classes, which only messages need.
pub struct Diagnosis {
    pub acceptor: &'static Acceptor,
    /// The length of each run of symbols of one class, from the first symbol on.
    pub runs: Cells,
}

impl Diagnosis {
    /// Walks to the first symbol that nothing can save, in an `input` that is not accepted.
    #[cold]
    pub fn rejection(&'static self, input: &[u8]) -> Rejected {
        let (state, offset): (usize, usize) = self.acceptor.table.walk(self.acceptor.start, input);
        self.rejection_before(&input[offset..], state, offset)
    }

    /// The same where that walk has ended in `state` at `offset`, before the `rest` of the input.
    pub fn rejection_before(&'static self, rest: &[u8], state: usize, offset: usize) -> Rejected {
        let found: Found = match rest.first() {
            None => Found::End,
            Some(&byte) if byte < 0x80 || !self.acceptor.table.classes.text => Found::Symbol(byte.into()),
            Some(_) => utf8::decode(rest, 0).map_or(Found::InvalidUtf8, |(symbol, _)| Found::Symbol(symbol)),
        };
        Rejected { offset, found, state, diagnosis: self }
    }

    /// The inclusive ranges of the symbols that keep `state` alive, ascending.
    pub fn expected(&self, state: usize) -> impl Iterator<Item = (u32, u32)> + '_ {
        let table: &Table = &self.acceptor.table;
        let (mut run, mut next): (usize, usize) = (0, 0);
        core::iter::from_fn(move || {
            let mut range: Option<(u32, u32)> = None;
            while run < self.runs.count() {
                let first: usize = next;
                next += self.runs.get(run);
                run += 1;
                let single: Option<&u8> = table.classes.bytes.get(first);
                let class: usize = single.map_or_else(|| table.classes.of_wide(first), |&class| class.into());
                if table.step(state, class) != DEAD {
                    range = Some((range.map_or(first as u32, |range| range.0), next as u32 - 1));
                } else if range.is_some() {
                    break;
                }
            }
            range
        })
    }
}

/// An input that is not in a language, or that a translator does not read. The message says what was expected.
#[derive(Clone, Copy)]
pub struct Rejected {
    offset: usize,
    found: Found,
    state: usize,
    diagnosis: &'static Diagnosis,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Found {
    Symbol(u32),
    InvalidUtf8,
    End,
}

impl Rejected {
    /// Where the first symbol that no continuation can save begins, in bytes, or the length of an input that ends too early.
    pub fn offset(&self) -> usize {
        self.offset
    }

    fn may_end(&self) -> bool {
        self.diagnosis.acceptor.accepting.get(self.state) != 0
    }

    fn write_symbol(&self, f: &mut fmt::Formatter<'_>, before: &str, symbol: u32) -> fmt::Result {
        match self.diagnosis.acceptor.table.classes.text {
            // A run that ends among the surrogates really ends before them.
            true => write!(f, "{}{:?}", before, char::from_u32(symbol).unwrap_or('\u{D7FF}')),
            false => write!(f, "{}b'{}'", before, (symbol as u8).escape_ascii()),
        }
    }
}

impl fmt::Display for Rejected {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const MOST_LISTED: usize = 12;
        match self.found {
            Found::Symbol(symbol) => self.write_symbol(f, "unexpected ", symbol)?,
            Found::InvalidUtf8 => f.write_str("invalid UTF-8")?,
            Found::End => f.write_str("unexpected end of the input")?,
        }
        write!(f, " at byte {}: expected ", self.offset)?;
        let ranges: usize = self.diagnosis.expected(self.state).count();
        let items: usize = ranges.min(MOST_LISTED + 1) + usize::from(self.may_end());
        let separator = |item: usize| ["", ", ", " or "][usize::from(item > 0) << usize::from(item + 1 == items)];
        for (item, (first, last)) in self.diagnosis.expected(self.state).take(MOST_LISTED).enumerate() {
            self.write_symbol(f, separator(item), first)?;
            if first != last {
                self.write_symbol(f, "..=", last)?;
            }
        }
        if ranges > MOST_LISTED {
            write!(f, "{}others from {} more ranges", separator(MOST_LISTED), ranges - MOST_LISTED)?;
        }
        match items {
            0 => f.write_str("nothing, as no input is accepted"),
            _ if self.may_end() => write!(f, "{}the end of the input", separator(items - 1)),
            _ => Ok(()),
        }
    }
}

impl fmt::Debug for Rejected {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Rejected({})", self)
    }
}

/// Rejections are equal when their messages say the same.
impl PartialEq for Rejected {
    fn eq(&self, other: &Rejected) -> bool {
        (self.offset, self.found, self.may_end()) == (other.offset, other.found, other.may_end())
            && self.diagnosis.expected(self.state).eq(other.diagnosis.expected(other.state))
    }
}

impl Eq for Rejected {}
