//! Hyperscan as a contender. It reports every end of a match, so its outcome is not compared.

use ::hyperscan::Patterns;
use ::hyperscan::prelude::*;

use crate::measure::{Contender, Outcome};

/// It scans each of the `texts`, and `stops` there at the first match or does not. `None` if it refuses the `patterns`.
pub fn contender(patterns: Vec<Pattern>, texts: Vec<&str>, stops: bool) -> Option<Contender<'_>> {
    let patterns: Patterns =
        patterns.into_iter().enumerate().map(|(id, pattern)| Pattern { id: Some(id), ..pattern }).collect();
    let database: BlockDatabase = patterns.build().ok()?;
    let scratch: Scratch = database.alloc_scratch().ok()?;
    let pass = move || {
        let mut outcome: Outcome = Outcome::default();
        for &text in &texts {
            let report = |_, start: u64, end: u64, _| {
                outcome.add(start as usize, end as usize);
                if stops { Matching::Terminate } else { Matching::Continue }
            };
            // A scan that was told to stop returns an error.
            assert!(database.scan(std::hint::black_box(text), &scratch, report).is_ok() || stops);
        }
        outcome
    };
    Some(Contender::new("hyperscan", pass).with_other_semantics())
}
