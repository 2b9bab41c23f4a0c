//! What a list of ratios comes to.

use std::fmt;

/// The typical ratio, the geometric mean, which a few large ones can lift, and the least.
pub struct Ratios {
    pub median: f64,
    pub mean: f64,
    pub lowest: f64,
}

impl Ratios {
    /// Of `all`, which is not empty.
    pub fn of(mut all: Vec<f64>) -> Ratios {
        all.sort_by(f64::total_cmp);
        Ratios {
            median: (all[(all.len() - 1) / 2] * all[all.len() / 2]).sqrt(),
            mean: (all.iter().map(|ratio| ratio.ln()).sum::<f64>() / all.len() as f64).exp(),
            lowest: all[0],
        }
    }
}

impl fmt::Display for Ratios {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "median {:.2}×, mean {:.2}×, lowest {:.2}×", self.median, self.mean, self.lowest)
    }
}
