//! The tables of a `translator` item, and the choice of its kernels.

mod direct;
mod prefilter;
mod tables;

use regauto_tables::transducer::owned::{Direct, Events, Transducer};

use super::deterministic::Deterministic;
use super::translation::{Translation, for_translators};
use crate::error::Result;
use crate::limits::Budget;
use crate::tables::{ByteSet, Image, Summary, Write, acceptor, diagnosis};

/// The tables of a `translator`.
#[derive(Clone, Debug)]
pub struct TranslatorPlan {
    /// The machine and its kernels.
    pub tables: Image,
    /// For saying where and why an input is rejected.
    pub diagnosis: Image,
    /// Whether every input is accepted.
    pub total: bool,
    /// What was chosen.
    pub summary: Summary,
}

impl TranslatorPlan {
    /// The plan for `translation`. `compact` keeps to the plain table.
    pub fn new(translation: &Translation, compact: bool, budget: &mut Budget) -> Result<TranslatorPlan> {
        let machine: &Deterministic = &translation.machine;
        let (plain, actions) = tables::machine(machine, budget).map_err(for_translators)?;
        let (direct, changed): (Direct, Option<ByteSet>) =
            if compact { (Direct::None, None) } else { direct::direct(machine) };
        let (records, prefilters): (Vec<u8>, Vec<Events>) = match changed {
            Some(changed) => (Vec::new(), vec![prefilter::events(0, changed, &[])]),
            None if compact => (Vec::new(), Vec::new()),
            None => (tables::records(machine, &actions), prefilter::prefilters(machine)),
        };

        let mut kernels: Vec<String> = vec![match &machine.lookahead {
            Some(lookahead) => format!("bimachine with {} states of look-ahead", lookahead.state_count() - 1),
            None => "subsequential".to_owned(),
        }];
        kernels.push(String::from(match direct {
            _ if compact => "plain table walk",
            Direct::None => "fixed-width stores",
            Direct::Map(_) => "direct map of bytes",
            Direct::Short { .. } | Direct::Long(_) => "fixed-width stores for each byte",
            Direct::Characters(_) => "fixed-width stores for each character",
            Direct::Rows(_) => "fixed-width stores for each state and byte",
        }));
        if !prefilters.is_empty() && !matches!(direct, Direct::Map(_)) {
            kernels.push("vector skips over copied bytes".to_owned());
        }
        let prefilters = std::array::from_fn(|number| prefilters.get(number).cloned());
        let tables: Image = Transducer { machine: plain, records, direct, prefilters }.image();
        let diagnosis: Image = diagnosis(acceptor(&translation.domain)?, &translation.domain);
        let classes: usize = machine.partition.class_count();
        let summary: Summary = Summary::new(machine.rows.len(), classes, kernels.join("; "), &[&tables, &diagnosis])?;
        Ok(TranslatorPlan { tables, diagnosis, total: translation.is_total(), summary })
    }
}
