//! Chooses what a search looks for before it walks the automaton.
//!
//! A prefilter finds something that every match holds: a prefix, an inner literal, or the end of the
//! input. The parts before that bound where such a match can start.

pub(crate) mod frequency;
mod prefixes;
mod probes;
pub(crate) mod shape;
mod stretch;

use regauto_tables::prefilter::MOST_SEGMENTS;
use regauto_tables::prefilter::owned::{self, Segment, Sought};

use self::frequency::Frequencies;
use self::prefixes::{LENGTH, Prefixes};
use self::shape::{Form, Reader, Shape};
use super::anchored::Anchored;
use crate::alphabet::{ClassId, Side};
use crate::automaton::StateId;
use crate::tables::ByteSet;
use crate::util::Ordered;

/// Cycles for a find at the start of a match, and for one from which the start must be sought.
const FIND_COST: f32 = 70.0;
const INNER_FIND_COST: f32 = 140.0;
/// Cycles a byte below which no other choice could be noticeably better.
const GOOD_ENOUGH: f32 = 0.05;
/// Cycles a byte from which an unanchored automaton does as well.
const WEAK: f32 = 3.0;
/// The most places inside a definition that are tried as inner literals.
const MOST_INNER_PLACES: usize = 10;
/// Lengths from here on count as unbounded.
const FAR: usize = 1 << 30;

pub(crate) struct Prefilter {
    sought: Sought,
    /// Whether what is sought begins with the byte before the match.
    behind: bool,
    /// What stands between the start of a match and what is sought.
    before: Vec<Shape>,
    /// The expected cycles a byte.
    cost: f32,
}

impl Prefilter {
    /// The prefilter that is expected to cost least, for the definition that `read` gives. Its
    /// automaton, if it has one, allows more kinds.
    pub fn best(read: &dyn Fn(&mut Reader) -> Shape, anchored: Option<&Anchored<'_>>) -> Option<Prefilter> {
        let (mut reader, mut parts): (Reader, Vec<Shape>) = (Reader::new(), Vec::new());
        read(&mut reader).flatten(&mut parts);
        if anchored.is_some_and(Anchored::ends_at_edge) {
            return Some(Prefilter { sought: Sought::End, behind: false, before: parts, cost: 0.0 });
        }
        let frequencies: Frequencies = Frequencies::new(&reader.leads);
        let (best, least) = Prefilter::best_probes(&parts, anchored.and_then(previous_byte), &frequencies);
        if least > GOOD_ENOUGH
            && let Some((stretch, cost)) = anchored.and_then(|dfa| stretch::best(dfa, &frequencies, FIND_COST, least))
            && cost < least
        {
            return Some(Prefilter { sought: Sought::Stretch(stretch), behind: false, before: Vec::new(), cost });
        }
        best
    }

    /// The cheapest probes for `parts`, after `previous` if that is known, and their cycles a byte.
    fn best_probes(parts: &[Shape], previous: Option<Shape>, frequencies: &Frequencies) -> (Option<Prefilter>, f32) {
        let (mut best, mut least): (Option<Prefilter>, f32) = (None, f32::INFINITY);
        let mut consider = |ahead: &[Shape], before: &[Shape], behind: bool| {
            if least > GOOD_ENOUGH && ahead.iter().any(|part| part.least > 0) {
                let fixed: bool = before.iter().all(|part| part.most == Some(part.least));
                let find_cost: f32 = if fixed { FIND_COST } else { INNER_FIND_COST };
                let (sought, cost): (Sought, f32) = probes::best(&Prefixes::new(ahead), frequencies, find_cost);
                if cost < least {
                    best = Some(Prefilter { sought, behind, before: before.to_vec(), cost });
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
        let sought: String = match &self.sought {
            Sought::RareBytes(probes) => format!("a prefilter on rare bytes at {:?}", &probes.offsets[..probes.count]),
            Sought::Teddy(probes) => format!("a Teddy prefilter on the bytes at {:?}", &probes.offsets[..probes.count]),
            Sought::Stretch(stretch) => {
                let hashes: &str = if stretch.hashes.is_some() { " and their hashes" } else { "" };
                format!("a prefilter on runs of {} symbols{hashes}", stretch.length)
            }
            Sought::End => return "back from the end".to_owned(),
        };
        sought + if self.before.is_empty() { "" } else { " of an inner literal" }
    }

    pub fn into_table(self) -> owned::Prefilter {
        let all: Shape = Shape::new(Form::Concat(self.before.clone()));
        // The nearest part comes first, and the last segment stands for all that are left.
        let mut segments: Vec<Shape> = Vec::new();
        if all.most != Some(all.least.min(FAR)) {
            let (far, near): (&[Shape], &[Shape]) =
                self.before.split_at(self.before.len().saturating_sub(MOST_SEGMENTS - 1));
            segments.extend(near.iter().rev().cloned());
            segments.extend((!far.is_empty()).then(|| Shape::new(Form::Concat(far.to_vec()))));
        }
        let segment = |shape: &Shape| Segment {
            foreign: shape.bytes.complement(),
            longest: shape.most.filter(|&most| most < FAR),
        };
        owned::Prefilter {
            sought: self.sought,
            behind: self.behind,
            weak: self.cost >= WEAK,
            distance: all.least.min(FAR),
            segments: std::array::from_fn(|number| segments.get(number).map(segment)),
        }
    }
}

/// What can stand before a match that is not at the very start, if assertions rule something out.
fn previous_byte(anchored: &Anchored<'_>) -> Option<Shape> {
    let is_allowed = |class: &ClassId| anchored.start(anchored.side(*class)) != StateId::DEAD;
    let allowed: Vec<ClassId> = anchored.machine.partition.classes().filter(is_allowed).collect();
    if anchored.sides.is_empty() || allowed.len() == anchored.class_count() {
        return None;
    }
    let mut set: ByteSet = anchored.leads.first_bytes(&allowed).possible;
    if anchored.is_text() && anchored.start(Side::Other) != StateId::DEAD {
        // Invalid UTF-8 is on that side too.
        set.0[16..].fill(0xFF);
    } else if anchored.is_text() && anchored.start(Side::OtherWord) != StateId::DEAD {
        set = set.union(&ByteSet::CONTINUATIONS);
    }
    Some(Shape::new(Form::Class { encodings: vec![vec![set]], few: true }))
}

/// The most promising parts that prefixes from an earlier one do not reach in one piece.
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
    places.into_iter().take(MOST_INNER_PLACES).map(|(_, place)| place).collect()
}
