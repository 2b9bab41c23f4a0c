//! Hyperscan as a contender. It reports every end of a match, so its outcome is not compared.

use ::hyperscan::Patterns;
use ::hyperscan::prelude::*;

use crate::measure::{Contender, Outcome};

/// `None` if it refuses the `patterns`.
pub fn contender(patterns: Vec<Pattern>, text: &str) -> Option<Contender<'_>> {
    let patterns: Patterns =
        patterns.into_iter().enumerate().map(|(id, pattern)| Pattern { id: Some(id), ..pattern }).collect();
    let database: BlockDatabase = patterns.build().ok()?;
    let scratch: Scratch = database.alloc_scratch().ok()?;
    let pass = move || {
        let mut outcome: Outcome = Outcome::default();
        let report = |_, start: u64, end: u64, _| {
            outcome.add(start as usize, end as usize);
            Matching::Continue
        };
        database.scan(std::hint::black_box(text), &scratch, report).expect("the scratch space is the database's");
        outcome
    };
    Some(Contender::new("hyperscan", pass).with_other_semantics())
}
