//! The ratios as a bar chart in SVG, on a logarithmic scale around 1×.

use crate::measure::Measured;

const ROW_HEIGHT: usize = 15;
const WIDTH: f64 = 760.0;
/// Where a ratio of one lies, and how far each doubling moves.
const ORIGIN: f64 = 290.0;
const PER_DOUBLING: f64 = 58.0;

fn x_of(ratio: f64) -> f64 {
    ORIGIN + PER_DOUBLING * ratio.clamp(0.25, 128.0).log2()
}

pub fn svg(results: &[Measured]) -> String {
    let mut body: String = String::new();
    let mut y: usize = 3 * ROW_HEIGHT;
    for family in results.chunk_by(|one, other| one.family == other.family) {
        y += ROW_HEIGHT / 2;
        body += &format!("<text x='8' y='{y}' font-weight='bold'>{}</text>\n", family[0].family);
        for row in family {
            y += ROW_HEIGHT;
            let (ratio, end): (f64, f64) = (row.ratio(), x_of(row.ratio()));
            let colour: &str = if ratio < 1.0 { "#c8452c" } else { "#2f6fb3" };
            body += &format!("<text x='20' y='{y}'>{}</text>", row.name);
            body += &format!(
                "<rect x='{:.1}' y='{}' width='{:.1}' height='10' fill='{colour}'/>",
                end.min(ORIGIN),
                y - 9,
                (end - ORIGIN).abs()
            );
            body += &format!("<text x='{:.1}' y='{y}'>{ratio:.1}×</text>\n", end.max(ORIGIN) + 4.0);
        }
        y += ROW_HEIGHT;
    }
    let grid_line = |ratio: f64| {
        let (x, shade): (f64, &str) = (x_of(ratio), if ratio == 1.0 { "#333" } else { "#ddd" });
        format!("<path d='M{x} 40V{y}' stroke='{shade}'/><text x='{x}' y='36' text-anchor='middle'>{ratio}×</text>\n")
    };
    let grid: String = (-1..=7).map(|doublings| grid_line(2f64.powi(doublings))).collect();
    format!(
        "<svg xmlns='http://www.w3.org/2000/svg' width='{WIDTH}' height='{y}' font-family='sans-serif' font-size='11'>\n\
         <rect width='100%' height='100%' fill='white'/>\n\
         <text x='8' y='16' font-size='13'>Speed of regauto over each row's main peer</text>\n{grid}{body}</svg>\n"
    )
}
