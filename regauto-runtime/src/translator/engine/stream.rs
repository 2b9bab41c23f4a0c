//! Translating input that comes in chunks.
//!
//! What is held is the few symbols that actions look back at, the text whose look-ahead is not
//! settled yet or whose match is not, and the start of a character.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::{Engine, Leg, Marks, accepts_everything, lookahead};
use crate::base::arch::staging::as_text;
use crate::base::longest_match::watch::Watch;
use crate::base::rejected::{Rejected, follow};
use regauto_tables::language::Diagnosis;
use regauto_tables::machine::{Machine, START};
use regauto_tables::rules::{INSERTIONS, REPLACEMENTS};
use regauto_tables::utf8;

/// A translation under way.
#[derive(Clone)]
pub struct Stream {
    held: Vec<u8>,
    /// Where in `held` the machine stands, and in which state.
    leg: Leg,
    /// How much of `held` the domain's automaton has passed, and its state there.
    checked: usize,
    domain_state: usize,
    /// The bytes of input before `held`.
    dropped: usize,
    /// Whether the domain is every string, so that only the encoding needs checking.
    total: bool,
    diagnosis: &'static Diagnosis,
    marks: Option<Box<Marks>>,
    /// For rules that run as a lexer: follows the undecided match, so that it is not read again for each chunk.
    watch: Option<Watch>,
}

impl Stream {
    /// Before any input, for the translator whose domain is that of `diagnosis`.
    pub fn new(diagnosis: &'static Diagnosis) -> Stream {
        Stream {
            held: Vec::new(),
            leg: Leg::WHOLE,
            checked: 0,
            domain_state: diagnosis.acceptor.start,
            dropped: 0,
            total: accepts_everything(diagnosis),
            diagnosis,
            marks: None,
            watch: None,
        }
    }

    /// How many bytes of input are held.
    #[cfg(feature = "__testing")]
    pub fn held(&self) -> usize {
        self.held.len()
    }

    /// Appends to `output` what `chunk` settles, or everything left if it is the `last`.
    pub fn feed(&mut self, engine: &Engine, chunk: &[u8], last: bool, output: &mut Vec<u8>) -> Result<(), Rejected> {
        let machine: &Machine = &engine.tables.machine;
        self.held.extend_from_slice(chunk);
        let fresh: usize = self.checked;
        self.check(machine.classes.text, last)?;
        if let (false, Some(rules), Some(watch)) = (last, &engine.tables.rules, &mut self.watch)
            && watch.follow(&rules.lexer, &self.held[..self.checked])
        {
            return Ok(());
        }
        let (mut end, ahead): (usize, usize) = match &machine.lookahead {
            Some(_) if !last => match lookahead::last_settled(machine, &self.held[..self.checked], fresh) {
                Some(settled) => settled,
                None => return Ok(()),
            },
            _ => (self.checked, Leg::WHOLE.ahead),
        };
        let mut sink = |bytes: &[u8]| {
            output.extend_from_slice(bytes);
            Some(bytes.len())
        };
        let (input, leg): (&[u8], Leg) = (&self.held[..end], Leg { ahead, closes: last, ..self.leg });
        let mut state: usize = match engine.tables.marked {
            true => self.marks.get_or_insert_with(|| Box::new(Marks::NEW)).run(engine, input, &leg, &mut sink),
            false => engine.run(input, &leg, &mut sink),
        }
        .expect("the machine accepts what its domain does");
        if let Some(rules) = &engine.tables.rules {
            (end, state) = (state, START + rules.behind_at(input, (leg.from, leg.state - START), state));
        }
        // A symbol has at most four bytes.
        let done: usize = end.saturating_sub(4 * machine.reach);
        self.held.drain(..done);
        (self.checked, self.dropped) = (self.checked - done, self.dropped.saturating_add(done));
        self.leg = Leg { from: end - done, state, opens: false, ..self.leg };
        if let Some(rules) = &engine.tables.rules {
            let [entry, empty]: [usize; 2] = [REPLACEMENTS, INSERTIONS].map(|mode| rules.entry(state - START, mode));
            self.watch.get_or_insert_default().begin(&rules.lexer, entry, empty, self.leg.from);
        }
        Ok(())
    }

    /// Moves `checked` past every whole symbol that is held.
    fn check(&mut self, text: bool, last: bool) -> Result<(), Rejected> {
        let mut fresh: &[u8] = &self.held[self.checked..];
        if text && !last && utf8::completions(&fresh[utf8::finished(fresh)..]).is_some() {
            fresh = &fresh[..utf8::finished(fresh)];
        }
        if !self.total || text && as_text(fresh).is_none() {
            self.domain_state =
                follow(self.diagnosis, self.domain_state, self.dropped.saturating_add(self.checked), fresh, last)?;
        }
        self.checked += fresh.len();
        Ok(())
    }
}
