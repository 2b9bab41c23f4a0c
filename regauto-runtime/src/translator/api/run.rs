//! Runs a translator into a destination or a `Cow`, once for each kind of text and not for each item.

#[cfg(feature = "alloc")]
use alloc::borrow::{Cow, ToOwned};

use super::definition::Parts;
use super::error::TranslateError;
use super::text::{Destination, Text};
use crate::base::rejected::{self, Rejected};
use crate::translator::engine::{Leg, Stop};

impl Parts {
    #[inline]
    pub(super) fn append<T: Text + ?Sized>(
        self,
        input: &[u8],
        leg: &Leg,
        destination: &mut (impl Destination<T> + ?Sized),
    ) -> Result<(), Stop> {
        let mut sink = |bytes: &[u8]| {
            let piece: &T = whole_symbols(bytes);
            destination.append(piece).ok().map(|()| piece.raw().len())
        };
        self.engine.run(input, leg, &mut sink).map(drop)
    }

    // Compiled into its caller, most of this folds away.
    #[cfg_attr(not(for_size), cold)]
    #[cfg_attr(for_size, inline(always))]
    pub(super) fn error(self, stop: Stop, input: &[u8]) -> TranslateError {
        match stop {
            Stop::Rejected => self.rejection(input).into(),
            Stop::Refused => TranslateError::Write,
            Stop::TooLong => TranslateError::MatchTooLong,
        }
    }

    #[cfg_attr(not(for_size), cold)]
    #[cfg_attr(for_size, inline(always))]
    pub(super) fn rejection(self, input: &[u8]) -> Rejected {
        match self.for_errors.map(
            #[inline(always)]
            |diagnosis| rejected::check(diagnosis, input),
        ) {
            Some(Err(rejected)) => rejected,
            _ => unreachable!("the machine and its domain reject the same inputs"),
        }
    }

    /// Compares the output with the input as it comes, and starts to keep it where they part.
    #[cfg(feature = "alloc")]
    pub(super) fn changed<T: Text + ?Sized>(self, input: &T) -> Result<Cow<'_, T>, Stop> {
        let raw: &[u8] = input.raw();
        let mut same: usize = match self.engine.unchanged(raw) {
            Some(length) if length == raw.len() => return Ok(Cow::Borrowed(input)),
            length => input.start(length.unwrap_or(0)).raw().len(),
        };
        let leg: Leg = Leg { from: same, ..Leg::WHOLE };
        let mut owned: Option<<T as ToOwned>::Owned> = None;
        let mut sink = |bytes: &[u8]| {
            let piece: &T = whole_symbols(bytes);
            if owned.is_none() && raw[same..].starts_with(piece.raw()) {
                same += piece.raw().len();
            } else {
                piece.append(owned.get_or_insert_with(|| {
                    let mut owned = T::with_capacity((same + bytes.len()).max(raw.len() + raw.len() / 8));
                    input.start(same).append(&mut owned);
                    owned
                }));
            }
            Some(piece.raw().len())
        };
        self.engine.run(raw, &leg, &mut sink)?;
        Ok(match owned {
            Some(owned) => Cow::Owned(owned),
            None if same == raw.len() => Cow::Borrowed(input),
            None => Cow::Owned(input.start(same).to_owned()),
        })
    }
}

#[inline(always)]
pub(super) fn whole_symbols<T: Text + ?Sized>(bytes: &[u8]) -> &T {
    T::whole_symbols(bytes).expect("a translator of text writes text")
}
