//! Reads on for a callback that bumps its token past what a reader has in its buffer.

use std::io::{self, ErrorKind, Read};

use regauto_tables::utf8;

use crate::base::arch::extension::Growing;
use crate::base::arch::staging::checked::Checked;
use crate::base::window::{End, Window, invalid_at, over_limit};

/// The bytes that one read asks for.
const PIECE: usize = 8 << 10;

/// Why a token could not be extended.
pub(super) enum Shortfall {
    /// The reader failed before the input came to this position. A later try may succeed.
    Unread(io::Error, usize),
    /// So may one with a higher limit.
    OverLimit(io::Error, usize),
    Final(io::Error),
}

/// What it takes to know of a window while its buffer is lent.
#[derive(Clone, Copy)]
pub(super) struct Refill {
    is_text: bool,
    base: u64,
    filled: usize,
    limit: usize,
    has_ended: bool,
    /// Where the token starts, or the skipped text before it.
    start: usize,
}

impl Refill {
    #[inline(always)]
    pub fn new(window: &Window, start: usize) -> Refill {
        let Window { is_text, base, filled, limit, end, .. } = *window;
        Refill { is_text, base, filled, limit, has_ended: end == End::Reached, start }
    }

    /// Grows `input`, which goes on from `buffer`, until a token can `end` in it.
    #[cold]
    pub fn fetch(
        self,
        reader: &mut dyn Read,
        buffer: &Checked,
        input: &mut Growing<'_>,
        end: usize,
    ) -> Result<(), Shortfall> {
        let offset = |position: usize| self.base.saturating_add(position as u64);
        let misfit = |kind: ErrorKind, place: &str| {
            let message = std::format!("a callback bumps its token to byte {}, which is {place}", offset(end));
            Err(Shortfall::Final(io::Error::new(kind, message)))
        };
        if input.bytes().is_empty() {
            input.append(&buffer.bytes()[..self.filled]);
        }
        let (mut piece, mut has_ended): ([u8; PIECE], bool) = ([0; PIECE], self.has_ended);
        loop {
            let length: usize = input.bytes().len();
            let finished: usize = if self.is_text && !has_ended { utf8::finished(input.bytes()) } else { length };
            let whole: usize = if self.is_text { input.check(finished) } else { finished };
            if whole >= end {
                let fits: bool = !self.is_text || input.text().is_char_boundary(end);
                return if fits { Ok(()) } else { misfit(ErrorKind::InvalidData, "inside a character") };
            } else if whole < finished {
                return Err(Shortfall::Final(invalid_at(offset(whole))));
            } else if has_ended {
                return misfit(ErrorKind::UnexpectedEof, "past the end of the input");
            } else if whole - self.start > self.limit {
                return Err(Shortfall::OverLimit(over_limit(offset(self.start), self.limit), end));
            }
            match reader.read(&mut piece) {
                Ok(0) => has_ended = true,
                Ok(count) => input.append(&piece[..count.min(PIECE)]),
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => return Err(Shortfall::Unread(error, end)),
            }
        }
    }
}
