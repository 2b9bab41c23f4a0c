//! Chooses what a search looks for before it walks the automaton.
//!
//! A filter finds a landmark that every match holds: its beginning, some part further in, or the
//! end of the input. The parts before the landmark bound where such a match can start.

pub(crate) mod frequency;
mod prefixes;
mod probes;
pub(crate) mod shape;
mod stretch;

use self::frequency::{CONTINUATIONS, Frequencies, union};
use self::prefixes::{LENGTH, Strands};
use self::probes::Probes;
use self::shape::{Form, Shape};
use self::stretch::Stretch;
use super::anchored::Anchored;
use crate::alphabet::Side;
use crate::automaton::StateId;
use crate::tables::{ByteSet, Image};
use crate::util::Ordered;

/// Cycles for a find at the start of a match, and for one from which the start must be sought.
const FIND_COST: f32 = 70.0;
const INNER_FIND_COST: f32 = 140.0;
/// Cycles a byte below which no other landmark could be noticeably better.
const GOOD_ENOUGH: f32 = 0.05;
/// Cycles a byte from which an unanchored automaton does as well.
const WEAK: f32 = 3.0;
/// The most places inside a definition that are tried as landmarks.
const MOST_LANDMARKS: usize = 10;
/// The most runs that the runtime goes back over.
const MOST_SEGMENTS: usize = 4;
/// Lengths from here on count as unbounded.
const FAR: usize = 1 << 30;

enum Landmark {
    Probes(Probes),
    Stretch(Stretch),
    End,
}

pub(crate) struct Filter {
    landmark: Landmark,
    /// Whether the landmark begins with the byte before the match.
    behind: bool,
    /// What stands between the start of a match and the landmark.
    before: Vec<Shape>,
    /// The expected cycles a byte.
    cost: f32,
}

impl Filter {
    /// The filter that is expected to cost least, for an automaton whose matches are all in `shape`.
    pub fn best(anchored: &Anchored<'_>, shape: Shape, leads: &ByteSet) -> Option<Filter> {
        let mut parts: Vec<Shape> = Vec::new();
        shape.flatten(&mut parts);
        if anchored.ends_at_edge() {
            return Some(Filter { landmark: Landmark::End, behind: false, before: parts, cost: 0.0 });
        }
        let frequencies: Frequencies = Frequencies::new(leads);
        let (best, least): (Option<Filter>, f32) = Filter::best_probes(&parts, previous_byte(anchored), &frequencies);
        if least > GOOD_ENOUGH
            && let Some((stretch, cost)) = Stretch::best(anchored, &frequencies, FIND_COST, least)
            && cost < least
        {
            return Some(Filter { landmark: Landmark::Stretch(stretch), behind: false, before: Vec::new(), cost });
        }
        best
    }

    /// The best filter that needs no automaton.
    pub fn of_shape(shape: Shape, leads: &ByteSet) -> Option<Filter> {
        let mut parts: Vec<Shape> = Vec::new();
        shape.flatten(&mut parts);
        Filter::best_probes(&parts, None, &Frequencies::new(leads)).0
    }

    /// The cheapest probes for `parts`, after `previous` if that is known, and their cycles a byte.
    fn best_probes(parts: &[Shape], previous: Option<Shape>, frequencies: &Frequencies) -> (Option<Filter>, f32) {
        let (mut best, mut least): (Option<Filter>, f32) = (None, f32::INFINITY);
        let mut consider = |ahead: &[Shape], before: &[Shape], behind: bool| {
            if least > GOOD_ENOUGH && ahead.iter().any(|part| part.least > 0) {
                let fixed: bool = before.iter().all(|part| part.most == Some(part.least));
                let find_cost: f32 = if fixed { FIND_COST } else { INNER_FIND_COST };
                let (probes, cost): (Probes, f32) = Probes::best(&Strands::new(ahead), frequencies, find_cost);
                if cost < least {
                    best = Some(Filter { landmark: Landmark::Probes(probes), behind, before: before.to_vec(), cost });
                    least = cost;
                }
            }
        };
        consider(parts, &[], false);
        if let Some(previous) = previous {
            consider(&[&[previous], parts].concat(), &[], true);
        }
        for place in inner_places(parts, frequencies) {
            consider(&parts[place..], &parts[..place], false);
        }
        (best, least)
    }

    pub fn describe(&self) -> String {
        let landmark: String = match &self.landmark {
            Landmark::Probes(probes) => probes.describe(),
            Landmark::Stretch(stretch) => stretch.describe(),
            Landmark::End => return "back from the end".to_owned(),
        };
        landmark + if self.before.is_empty() { "" } else { " inside the match" }
    }

    /// Writes what the runtime's `Filter` reads.
    pub fn write(&self, image: &mut Image) {
        match &self.landmark {
            Landmark::Probes(probes) => {
                image.number(0);
                probes.write(image);
            }
            Landmark::Stretch(stretch) => {
                image.number(1);
                stretch.write(image);
            }
            Landmark::End => image.number(2),
        }
        image.flag(self.behind);
        image.flag(self.cost >= WEAK);
        let all: Shape = Shape::new(Form::Concat(self.before.clone()));
        image.number(all.least.min(FAR));
        // The nearest part comes first, and the last segment stands for all that are left.
        let mut segments: Vec<Shape> = Vec::new();
        if all.most != Some(all.least.min(FAR)) {
            let (far, near): (&[Shape], &[Shape]) =
                self.before.split_at(self.before.len().saturating_sub(MOST_SEGMENTS - 1));
            segments.extend(near.iter().rev().cloned());
            segments.extend((!far.is_empty()).then(|| Shape::new(Form::Concat(far.to_vec()))));
        }
        image.number(segments.len());
        for segment in segments {
            image.array(&segment.bytes.0.map(|row| !row));
            image.number(segment.most.filter(|&most| most < FAR).map_or(0, |most| most + 1));
        }
    }
}

/// What can stand before a match that is not at the very start, if assertions rule something out.
fn previous_byte(anchored: &Anchored<'_>) -> Option<Shape> {
    let allowed: Vec<bool> = anchored.sides.iter().map(|&side| anchored.start(side) != StateId::DEAD).collect();
    if !allowed.contains(&false) {
        return None;
    }
    let mut set: ByteSet = anchored.first_bytes(&allowed).possible;
    if anchored.is_text() && anchored.start(Side::Other) != StateId::DEAD {
        // Invalid UTF-8 is on that side too.
        set.0[16..].fill(0xFF);
    } else if anchored.is_text() && anchored.start(Side::OtherWord) != StateId::DEAD {
        set = union(set, &CONTINUATIONS);
    }
    Some(Shape::new(Form::Class { encodings: vec![vec![set]], few: true }))
}

/// The most promising parts that strands from an earlier one do not reach in one piece.
fn inner_places(parts: &[Shape], frequencies: &Frequencies) -> Vec<usize> {
    let mut places: Vec<(f32, usize)> = Vec::new();
    let mut reach: usize = 0;
    for (place, pair) in (1..).zip(parts.windows(2)) {
        reach = reach.saturating_add(if pair[0].most == Some(pair[0].least) { pair[0].least } else { LENGTH });
        if reach >= LENGTH / 2 && pair[1].least > 0 {
            places.push((frequencies.of(&pair[1].bytes) / (pair[1].least as f32 * pair[1].least as f32), place));
            reach = 0;
        }
    }
    places.order_by(|one, other| one.0.total_cmp(&other.0));
    places.into_iter().take(MOST_LANDMARKS).map(|(_, place)| place).collect()
}
