//! An automaton as an SVG picture.
//!
//! The layout sees each state as a box that also holds its loop, and each label as a box twice its
//! height, so that the text can stand above the arrow that runs through the middle.

use regauto_core::unstable::limits::MAX_PICTURE;
use regauto_core::unstable::print::{distinct_names, merged_edges, xml_escaped};
use regauto_core::{Alphabet, Automaton, Error, ErrorKind, Result};

use super::layout::{Arrow, Point, Route, lay_out};

const LINE_HEIGHT: f64 = 17.0;
/// How far a loop rises above its state.
const LOOP_HEIGHT: f64 = 30.0;
const ARROWHEAD: f64 = 9.0;
const MARGIN: f64 = 12.0;

/// The room for lines of text. No font is known here, so this errs on the wide side.
fn text_size(lines: &[String]) -> Point {
    let advance = |c: char| match c {
        ' ' | ',' | '.' | '\'' | 'i' | 'l' | '/' => 5.0,
        'A'..='Z' | 'm' | 'w' => 11.0,
        '\u{2E80}'.. => 15.0,
        _ => 9.0,
    };
    (lines.iter().map(|line| line.chars().map(advance).sum()).fold(0.0, f64::max), LINE_HEIGHT * lines.len() as f64)
}

pub(super) fn picture(automaton: &Automaton, alphabet: Alphabet) -> Result<String> {
    let too_large = |count: usize, limit: usize, what: &str| {
        Error::new(ErrorKind::Limit, format!("a picture of {count} {what} is over the limit of {limit}"))
            .help("convert to `min-dfa` first, or use `--format dot` and let Graphviz lay it out")
    };
    if automaton.state_count() > MAX_PICTURE.0 {
        return Err(too_large(automaton.state_count(), MAX_PICTURE.0, "states"));
    }
    let (loops, edges): (Vec<_>, Vec<_>) =
        merged_edges(automaton, alphabet).into_iter().partition(|(from, to, _)| from == to);
    if edges.len() > MAX_PICTURE.1 {
        return Err(too_large(edges.len(), MAX_PICTURE.1, "arrows"));
    }
    let names: Vec<String> = distinct_names(automaton.names());
    let radii: Vec<f64> = names.chunks(1).map(|name| (text_size(name).0 / 2.0 + 10.0).max(21.0)).collect();

    // Each start has an unseen box before it. Those come first, so that the picture runs away from them.
    let starts: Vec<usize> = automaton.starts();
    let first: usize = starts.len();
    let mut boxes: Vec<Point> =
        starts.iter().map(|_| (1.0, 1.0)).chain(radii.iter().map(|radius| (2.0 * radius, 2.0 * radius))).collect();
    for (state, _, lines) in &loops {
        let ((width, height), own): (Point, &mut Point) = (text_size(lines), &mut boxes[first + state]);
        *own = (own.0.max(width), own.1 + 2.0 * (LOOP_HEIGHT + height));
    }
    let labelled = edges.iter().map(|(from, to, lines)| {
        let (width, height): Point = text_size(lines);
        Arrow { from: first + from, to: first + to, label: (width, 2.0 * height) }
    });
    let entries = starts.iter().enumerate().map(|(from, state)| Arrow { from, to: first + state, label: (0.0, 0.0) });
    let (middles, routes) = lay_out(&boxes, &labelled.chain(entries).collect::<Vec<Arrow>>());
    let middles: &[Point] = &middles[first..];

    let circle = |state: usize| Circle {
        middle: middles[state],
        radius: radii[state],
        has_loop: loops.iter().any(|(own, ..)| *own == state),
    };
    let mut canvas: Canvas = Canvas::default();
    for ((from, to, lines), route) in edges.iter().zip(&routes) {
        canvas.arrow(&circle(*from), route, &circle(*to), lines);
    }
    loops.iter().for_each(|(state, _, lines)| canvas.self_loop(middles[*state], radii[*state], lines));
    for &state in &starts {
        let (x, y): Point = (middles[state].0 - radii[state], middles[state].1);
        canvas.path(&[(x - 34.0, y), (x - 20.0, y), (x - 15.0, y), (x - ARROWHEAD, y)], (x, y));
    }
    let accepting: Vec<usize> = automaton.accepting();
    for (state, name) in names.chunks(1).enumerate() {
        canvas.circle(middles[state], radii[state]);
        accepting.contains(&state).then(|| canvas.circle(middles[state], radii[state] - 4.0));
        canvas.text((middles[state].0, middles[state].1 + LINE_HEIGHT / 2.0), name);
    }
    Ok(canvas.finish())
}

/// The point at `distance` from `from` on the way to `to`.
fn towards(from: Point, to: Point, distance: f64) -> Point {
    let length: f64 = (to.0 - from.0).hypot(to.1 - from.1).max(0.001);
    (from.0 + (to.0 - from.0) * distance / length, from.1 + (to.1 - from.1) * distance / length)
}

struct Circle {
    middle: Point,
    radius: f64,
    has_loop: bool,
}

impl Circle {
    /// The control points of a curve from `bend` to the circle: one level with the bend, one on a radius.
    fn approach(&self, (x, y): Point) -> [Point; 2] {
        let corner: Point = (x + (self.middle.0 - x) * 0.3, y);
        let (across, up): (f64, f64) = (corner.0 - self.middle.0, self.middle.1 - y);
        // The top of the circle belongs to its loop, so arrows from above come in at flatter angles.
        let lowered: f64 = across.abs() * (0.62 * up.atan2(across.abs())).tan();
        let aim: Point = if self.has_loop && up > 0.0 { (corner.0, self.middle.1 - lowered) } else { corner };
        let reach: f64 =
            self.radius + ARROWHEAD + (0.5 * (across.hypot(up) - self.radius - ARROWHEAD)).clamp(2.0, 25.0);
        [corner, towards(self.middle, aim, reach)]
    }
}

/// Shapes and text in separate layers, so that no line runs over a label, and the box around them all.
#[derive(Default)]
struct Canvas {
    shapes: String,
    texts: String,
    bounds: Option<(Point, Point)>,
}

impl Canvas {
    fn include(&mut self, (x, y): Point) {
        let (low, high): (Point, Point) = self.bounds.unwrap_or(((x, y), (x, y)));
        self.bounds = Some(((low.0.min(x), low.1.min(y)), (high.0.max(x), high.1.max(y))));
    }

    fn circle(&mut self, (x, y): Point, radius: f64) {
        self.include((x - radius, y - radius));
        self.include((x + radius, y + radius));
        self.shapes += &format!("<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"{radius:.1}\" fill=\"#eef4fb\"/>\n");
    }

    /// Writes `lines` with the middle of their lower edge at the point.
    fn text(&mut self, (x, bottom): Point, lines: &[String]) {
        let (width, height): Point = text_size(lines);
        self.include((x - width / 2.0, bottom - height));
        self.include((x + width / 2.0, bottom));
        for (number, line) in lines.iter().enumerate() {
            let baseline: f64 = bottom - height + LINE_HEIGHT * (number + 1) as f64 - 4.0;
            self.texts += &format!("<text x=\"{x:.1}\" y=\"{baseline:.1}\">{}</text>\n", xml_escaped(line));
        }
    }

    /// Cubic curves through a start and three `points` for each, with an arrowhead from their end to `tip`.
    fn path(&mut self, points: &[Point], tip: Point) {
        let mut commands: String = String::new();
        for (number, &(x, y)) in points.iter().enumerate() {
            self.include((x, y));
            commands += &format!("{}{x:.1} {y:.1}", ["M", " C", " "][number.min(2)]);
        }
        let (x, y): Point = points[points.len() - 1];
        let (dx, dy): Point = ((tip.1 - y) * 0.4, (x - tip.0) * 0.4);
        let corners: String =
            [tip, (x + dx, y + dy), (x - dx, y - dy)].map(|(x, y)| format!("{x:.1},{y:.1}")).join(" ");
        self.shapes +=
            &format!("<path d=\"{commands}\"/>\n<polygon points=\"{corners}\" fill=\"#222\" stroke=\"none\"/>\n");
    }

    /// A smooth arrow between two circles that runs level under its label.
    fn arrow(&mut self, from: &Circle, route: &Route, to: &Circle, lines: &[String]) {
        let forwards: f64 = if to.middle.0 < from.middle.0 { -1.0 } else { 1.0 };
        let half: f64 = forwards * text_size(lines).0 / 2.0;
        let mut through: Vec<Point> = Vec::new();
        for &(x, y) in &route.bends {
            if (x - route.label.0).abs() < 0.5 {
                through.extend([(x - half, y), (x + half, y)])
            } else {
                through.push((x, y))
            }
        }
        // An arrow passes each bend level, and leaves and enters a circle along its radius.
        let (first, last): (Point, Point) =
            (*through.first().unwrap_or(&to.middle), *through.last().unwrap_or(&from.middle));
        let ([level_out, radial_out], [level_in, radial_in]) = (from.approach(first), to.approach(last));
        let mut points: Vec<Point> = vec![towards(from.middle, radial_out, from.radius)];
        points.extend(through.first().into_iter().flat_map(|&bend| [radial_out, level_out, bend]));
        for pair in through.windows(2) {
            let middle: f64 = (pair[0].0 + pair[1].0) / 2.0;
            points.extend([(middle, pair[0].1), (middle, pair[1].1), pair[1]]);
        }
        points.extend([level_in, radial_in, towards(to.middle, radial_in, to.radius + ARROWHEAD)]);
        self.path(&points, towards(to.middle, radial_in, to.radius));
        self.text((route.label.0, route.label.1 - 1.0), lines);
    }

    fn self_loop(&mut self, (x, y): Point, radius: f64, lines: &[String]) {
        let top: f64 = y - radius - LOOP_HEIGHT;
        let (left, right): (Point, Point) = ((x - 24.0, top - 8.0), (x + 24.0, top - 8.0));
        let on_circle = |control: Point, gap: f64| towards((x, y), control, radius + gap);
        self.path(&[on_circle(left, 0.0), left, right, on_circle(right, ARROWHEAD)], on_circle(right, 0.0));
        self.text((x, top), lines);
    }

    fn finish(self) -> String {
        let (low, high): (Point, Point) = self.bounds.unwrap_or_default();
        let (x, y): Point = ((low.0 - MARGIN).floor(), (low.1 - MARGIN).floor());
        let (width, height): Point = ((high.0 + MARGIN - x).ceil(), (high.1 + MARGIN - y).ceil());
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"{x} {y} {width} {height}\">\n\
             <rect x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{height}\" fill=\"#fff\"/>\n\
             <g fill=\"none\" stroke=\"#222\" stroke-width=\"1.3\">\n{}</g>\n\
             <g font-family=\"sans-serif\" font-size=\"14\" text-anchor=\"middle\" fill=\"#111\">\n{}</g>\n</svg>\n",
            self.shapes, self.texts
        )
    }
}
