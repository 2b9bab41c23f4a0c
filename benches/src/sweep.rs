//! Many small comparisons with one peer, reported by their median, their mean, their sum and their worst.

use std::time::Duration;

use crate::measure::{Contender, agreed, medians};
use crate::ratios::Ratios;

/// The least time that one sample takes.
const SAMPLE: Duration = Duration::from_micros(300);
/// The ratio under which a case is measured again, at length, so that no hiccup passes for a cliff.
const SUSPECT: f64 = 0.8;

#[derive(Default)]
pub struct Sweep {
    /// The seconds that regauto and the peer take on each case.
    cases: Vec<(String, [f64; 2])>,
    peer: &'static str,
}

impl Sweep {
    /// Checks one case, and unless there are to be no `samples`, measures it.
    pub fn add(&mut self, case: String, samples: usize, mut contenders: [Contender<'_>; 2]) {
        self.peer = contenders[1].name;
        agreed(&case, &mut contenders);
        let mut seconds = |samples: usize| {
            let times: Vec<Duration> = medians(&mut contenders, samples, SAMPLE);
            [times[0].as_secs_f64(), times[1].as_secs_f64()]
        };
        if samples > 0 {
            let quick: [f64; 2] = seconds(3);
            self.cases.push((case, if quick[1] < SUSPECT * quick[0] { seconds(samples) } else { quick }));
        }
    }

    /// A section in Markdown with so many of the `worst` cases.
    pub fn report(mut self, title: &str, worst: usize) -> String {
        if self.cases.is_empty() {
            return format!("{title}: the answers agree\n");
        }
        let ratio = |&(_, [ours, theirs]): &(String, [f64; 2])| theirs / ours;
        self.cases.sort_by(|one, other| ratio(one).total_cmp(&ratio(other)));
        let [ours, theirs]: [f64; 2] = [0, 1].map(|side| self.cases.iter().map(|case| case.1[side]).sum());
        let ratios: Ratios = Ratios::of(self.cases.iter().map(ratio).collect());
        let under = |bound: f64| self.cases.iter().filter(|case| ratio(case) < bound).count();
        let peer: &str = self.peer;
        let mut text: String = format!(
            "### {title}\n\n{} cases: {ratios}. Together {:.1} ms, `{peer}` {:.1} ms: {:.2}×. {} under 1×, {} under 0.5×.\n\n",
            self.cases.len(),
            ours * 1e3,
            theirs * 1e3,
            theirs / ours,
            under(1.0),
            under(0.5)
        );
        text += &format!("| Worst | regauto, µs | `{peer}`, µs | Case |\n|--:|--:|--:|---|\n");
        for case @ (name, [ours, theirs]) in self.cases.iter().take(worst) {
            text += &format!(
                "| {:.2}× | {:.1} | {:.1} | {} |\n",
                ratio(case),
                ours * 1e6,
                theirs * 1e6,
                name.replace('|', "\\|")
            );
        }
        text + "\n"
    }
}
