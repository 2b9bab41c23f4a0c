//! The tables of a `language` item.

mod byte_level;
mod recognizer;

use self::recognizer::write_recognizer;
use crate::alphabet::Side;
use crate::automaton::Dfa;
use crate::error::Result;
use crate::tables::{Image, Summary, write_acceptor, write_diagnosis, write_table};

/// One image for each group of methods, so that a program carries only what it calls.
#[derive(Clone, Debug)]
pub struct LanguagePlan {
    /// The minimal automaton for strings that are the whole input.
    pub whole: Dfa,
    /// For `accepts` and streams.
    pub recognizer: Image,
    /// For saying where and why an input is rejected.
    pub diagnosis: Image,
    /// For `longest_prefix`.
    pub prefixes: Image,
    /// What was chosen.
    pub summary: Summary,
}

impl LanguagePlan {
    /// The plan for a minimal automaton. `compact` keeps to the plain table.
    pub fn new(dfa: &Dfa, compact: bool) -> Result<LanguagePlan> {
        let whole: Dfa = dfa.whole_input();
        let mut acceptor: Image = Image::default();
        write_acceptor(&mut acceptor, &whole)?;

        let (mut recognizer, mut diagnosis): (Image, Image) = (acceptor.clone(), acceptor.clone());
        let kernel: String = write_recognizer(&mut recognizer, &whole, compact);
        write_diagnosis(&mut diagnosis, &whole);
        let prefixes: Image = if dfa.has_assertions() {
            prefixes_with_assertions(dfa)?
        } else {
            acceptor.blob(Vec::new());
            acceptor
        };
        let classes: usize = whole.machine().partition.class_count();
        let summary: Summary =
            Summary::new(whole.state_count(), classes, kernel, &[&recognizer, &diagnosis, &prefixes])?;
        Ok(LanguagePlan { whole, recognizer, diagnosis, prefixes, summary })
    }
}

fn prefixes_with_assertions(dfa: &Dfa) -> Result<Image> {
    let (machine, sides) = dfa.with_sides();
    let mut image: Image = Image::default();
    write_table(&mut image, &machine.partition, &machine.transitions)?;
    image.number(dfa.start(Side::Edge).index());
    image.blob(machine.verdicts.iter().map(|sides| sides.0).collect());
    image.blob(sides.into_iter().chain([Side::Other]).map(|side| 1 << side as u8).collect());
    Ok(image)
}
