//! The tables of a `translator` item, and the choice of its kernels.
//!
//! Each `write` here mirrors a `read` in the runtime's `translator` module, value for value.

mod direct;
mod filter;
mod tables;

use self::direct::Direct;
use self::filter::Filter;
use super::deterministic::Deterministic;
use super::translation::{Translation, for_translators};
use crate::error::Result;
use crate::limits::Budget;
use crate::tables::{Image, Summary, write_acceptor, write_diagnosis};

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
    pub fn of(translation: &Translation, compact: bool, budget: &mut Budget) -> Result<TranslatorPlan> {
        let machine: &Deterministic = &translation.machine;
        let mut tables: Image = Image::default();
        let actions: Vec<u32> = tables::write_machine(&mut tables, machine, budget).map_err(for_translators)?;
        let direct: Direct = if compact { Direct::None } else { Direct::new(machine) };
        let needs_records: bool = !compact && direct.filter().is_none();
        tables::write_records(&mut tables, machine, if needs_records { &actions } else { &[] });
        direct.write(&mut tables);
        let filters: Vec<Filter> =
            if needs_records { filter::filters(machine) } else { Vec::from_iter(direct.filter()) };
        tables.number(filters.len());
        filters.iter().for_each(|filter| filter.write(&mut tables));

        let mut diagnosis: Image = Image::default();
        write_acceptor(&mut diagnosis, &translation.domain)?;
        write_diagnosis(&mut diagnosis, &translation.domain);

        let mut kernels: Vec<String> = vec![match &machine.lookahead {
            Some(lookahead) => format!("bimachine with {} states of look-ahead", lookahead.state_count() - 1),
            None => "subsequential".to_owned(),
        }];
        kernels.push(if compact { "plain table walk" } else { direct.name() }.to_owned());
        if !filters.is_empty() && !matches!(direct, Direct::Map(_)) {
            kernels.push("vector skips over copied bytes".to_owned());
        }
        let classes: usize = machine.partition.class_count();
        let summary: Summary = Summary::new(machine.rows.len(), classes, kernels.join("; "), &[&tables, &diagnosis])?;
        Ok(TranslatorPlan { tables, diagnosis, total: translation.is_total(), summary })
    }
}
