//! How far a translation of input that comes in chunks has got. Its user holds the input that is still needed: the few symbols
//! that actions look back at, the text whose look-ahead or match is not settled yet, and the start of a character.

use regauto_tables::language::Diagnosis;
use regauto_tables::machine::{Machine, START};
use regauto_tables::utf8;

use super::{Engine, Leg, Stop, accepts_everything, lookahead};
use crate::base::arch::staging::as_text;
use crate::base::rejected::{Rejected, follow};

/// That progress, without the input.
#[derive(Clone, Copy)]
pub struct Progress {
    /// Where in the held input the machine stands, and in which state.
    pub(super) leg: Leg,
    /// How much of that the domain's automaton has passed, and its state there.
    pub checked: usize,
    domain_state: usize,
    /// Where that stood at the last run.
    fresh: usize,
    /// The bytes of input before what is held.
    dropped: usize,
}

impl Progress {
    /// Before any input, for the translator whose domain is that of `diagnosis`.
    #[inline(always)]
    pub const fn new(diagnosis: &'static Diagnosis) -> Progress {
        Progress { leg: Leg::WHOLE, checked: 0, domain_state: diagnosis.acceptor.start, fresh: 0, dropped: 0 }
    }

    /// Moves `checked` past every whole symbol that is `held`, or else to the one that is rejected. That may be the `last` input.
    #[inline]
    pub fn check(&mut self, diagnosis: &'static Diagnosis, held: &[u8], last: bool) -> Result<(), Rejected> {
        let (text, fresh): (bool, &[u8]) = (diagnosis.acceptor.table.classes.text, &held[self.checked..]);
        let fresh: &[u8] = if text && !last { &fresh[..utf8::decidable(fresh)] } else { fresh };
        // If the domain is every string, only the encoding needs checking.
        if !accepts_everything(diagnosis) || text && as_text(fresh).is_none() {
            self.domain_state = follow(diagnosis, self.domain_state, fresh, last).map_err(|rejected| {
                let before: usize = self.dropped.saturating_add(self.checked);
                self.checked += rejected.offset();
                rejected.after(before)
            })?;
        }
        self.checked += fresh.len();
        Ok(())
    }

    /// Has `run` translate what is settled of the input that has been checked, or all of it if that is the `last`. Returns how
    /// many of the bytes that are `held` must now be dropped.
    #[inline]
    pub fn advance(
        &mut self,
        engine: &Engine,
        held: &[u8],
        last: bool,
        run: impl FnOnce(&[u8], &Leg) -> Result<usize, Stop>,
    ) -> Result<usize, Stop> {
        let (machine, fresh): (&Machine, usize) =
            (&engine.tables.machine, core::mem::replace(&mut self.fresh, self.checked));
        let (mut end, ahead): (usize, usize) = match &machine.lookahead {
            Some(_) if !last => match lookahead::last_settled(machine, &held[..self.checked], fresh) {
                Some(settled) => settled,
                None => return Ok(0),
            },
            _ => (self.checked, Leg::WHOLE.ahead),
        };
        let (input, leg): (&[u8], Leg) = (&held[..end], Leg { ahead, closes: last, ..self.leg });
        let mut state: usize = run(input, &leg)?;
        // A symbol has at most four bytes. Rules look back only within a match.
        let mut reach: usize = machine.reach * if machine.classes.text { 4 } else { 1 };
        if let Some(rules) = &engine.tables.rules {
            (end, state, reach) = (state, START + rules.behind_at(input, (leg.from, leg.state - START), state), 0);
        }
        let done: usize = end.saturating_sub(reach);
        (self.checked, self.fresh, self.dropped) =
            (self.checked - done, self.checked - done, self.dropped.saturating_add(done));
        self.leg = Leg { from: end - done, state, opens: false, ..self.leg };
        Ok(done)
    }
}
