//! The results as Markdown tables.

use crate::measure::Measured;

impl Measured {
    /// Our speed over the main peer's.
    pub fn ratio(&self) -> f64 {
        self.speeds[0].1 / self.speeds[1].1
    }

    /// Our speed over the fastest peer's.
    pub fn ratio_to_fastest(&self) -> f64 {
        self.speeds[0].1 / self.speeds[1..self.speeds.len() - 1].iter().map(|&(_, speed)| speed).fold(0.0, f64::max)
    }
}

/// The geometric mean and the least of `ratios`.
fn summary(ratios: Vec<f64>) -> String {
    let mean: f64 = (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp();
    format!("geometric mean {mean:.2}×, lowest {:.2}×", ratios.into_iter().fold(f64::INFINITY, f64::min))
}

pub fn tables(results: &[Measured]) -> String {
    results.chunk_by(|one, other| one.family == other.family).map(table).collect()
}

fn table(rows: &[Measured]) -> String {
    let has_others: bool = rows.iter().any(|row| row.speeds.len() > 3);
    let (titles, rules): (&str, &str) =
        if has_others { (" Other peers | Ratio to fastest |", "---|--:|") } else { ("", "") };
    let mut text: String = format!(
        "### {}\n\n| Row | regauto | Peer | Ratio |{titles} memchr |\n|---|--:|---|--:|{rules}--:|\n",
        rows[0].family
    );
    for row in rows {
        let named = |&(name, speed): &(&str, f64)| format!("{name} {speed:.0}");
        let [(_, ours), peer, others @ .., (_, limit)] = &row.speeds[..] else { continue };
        text += &format!("| {} | {ours:.0} | {} | {:.2}× |", row.name, named(peer), row.ratio());
        if has_others {
            text += &format!(
                " {} | {:.2}× |",
                others.iter().map(named).collect::<Vec<String>>().join(", "),
                row.ratio_to_fastest()
            );
        }
        text += &format!(" {limit:.0} |\n");
    }
    text += &format!("\nTo the peer: {}.", summary(rows.iter().map(Measured::ratio).collect()));
    if has_others {
        text += &format!(" To the fastest: {}.", summary(rows.iter().map(Measured::ratio_to_fastest).collect()));
    }
    text + "\n\n"
}
