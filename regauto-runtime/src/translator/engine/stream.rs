//! Translating input that comes in chunks, with a heap for as much of it as has to be held.

use alloc::boxed::Box;
use alloc::vec::Vec;

use regauto_tables::language::Diagnosis;

use super::progress::Progress;
use super::{Engine, Leg, Marks, rules};
use crate::base::longest_match::watch::Watch;
use crate::base::rejected::Rejected;

/// A translation under way.
#[derive(Clone)]
pub struct Stream {
    held: Vec<u8>,
    diagnosis: &'static Diagnosis,
    progress: Progress,
    marks: Option<Box<Marks>>,
    /// For rules that run as a lexer: follows the undecided match, so that it is not read again for each chunk.
    watch: Option<Watch>,
}

impl Stream {
    /// Before any input, for the translator whose domain is that of `diagnosis`.
    pub fn new(diagnosis: &'static Diagnosis) -> Stream {
        Stream { held: Vec::new(), diagnosis, progress: Progress::new(diagnosis), marks: None, watch: None }
    }

    /// How many bytes of input are held.
    #[cfg(feature = "__testing")]
    pub fn held(&self) -> usize {
        self.held.len()
    }

    /// Appends to `output` what `chunk` settles, or everything left if it is the `last`.
    pub fn feed(&mut self, engine: &Engine, chunk: &[u8], last: bool, output: &mut Vec<u8>) -> Result<(), Rejected> {
        self.held.extend_from_slice(chunk);
        self.progress.check(self.diagnosis, &self.held, last)?;
        if let (false, Some(rules), Some(watch)) = (last, &engine.tables.rules, &mut self.watch)
            && watch.follow(&rules.lexer, &self.held[..self.progress.checked])
        {
            return Ok(());
        }
        let mut sink = |bytes: &[u8]| {
            output.extend_from_slice(bytes);
            Some(bytes.len())
        };
        let run = |input: &[u8], leg: &Leg| match engine.tables.marked {
            true => self.marks.get_or_insert_with(|| Box::new(Marks::NEW)).run(engine, input, leg, &mut sink),
            false => engine.run(input, leg, &mut sink),
        };
        let done: usize =
            self.progress.advance(engine, &self.held, last, run).expect("the machine accepts what its domain does");
        self.held.drain(..done);
        if engine.tables.rules.is_some() && !last {
            self.watch =
                rules::watch(engine, &self.held[..self.progress.checked], &Leg { closes: false, ..self.progress.leg });
        }
        Ok(())
    }
}
