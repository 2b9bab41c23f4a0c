//! Chooses the needles that a search looks for before it walks the automaton.
//!
//! A needle is something that every match holds: a prefix, an inner literal, or a run of one class. The parts of the
//! pattern before it bound where such a match can start.

mod class_run;
pub(crate) mod frequency;
pub(crate) mod literals;
mod neighbours;
mod prefixes;
pub(crate) mod probes;
pub(crate) mod required;
pub(crate) mod shape;

use std::cell::OnceCell;

use regauto_tables::prefilter::owned::{self, Needle, Required, Segment};
use regauto_tables::prefilter::{MOST_PREFILTERS, MOST_SEGMENTS, UNBOUNDED};

use self::frequency::Frequencies;
use self::literals::Row;
use self::prefixes::{LENGTH, Prefixes};
use self::shape::{Form, Reader, Shape};
use super::anchored::Anchored;
use crate::tables::{ByteSet, Write};
use crate::util::{Gather, Ordered, PushAll};

/// Cycles for a candidate at a fixed distance from the start of a match.
const CANDIDATE_COST: f32 = 70.0;
/// Cycles a byte below which no other choice could be noticeably better.
const GOOD_ENOUGH: f32 = 0.05;
/// Cycles a byte below which a prefilter seldom has a candidate in a short input.
const SELECTIVE: f32 = 0.5;
/// Cycles a byte from which a second choice is not worth its tables.
const USELESS: f32 = 12.0;
/// The most places inside a definition that are tried as inner literals.
const MOST_INNER_PLACES: usize = 10;
/// Lengths from here on count as unbounded.
pub(super) const FAR: usize = 1 << 30;

pub(crate) struct Prefilter {
    needle: Needle,
    /// Whether the needle begins with the byte before the match.
    behind: bool,
    /// What stands between the start of a match and the needle.
    before: Vec<Shape>,
    required: Option<Required>,
    /// The bytes of which every match begins with one.
    pub required_first: Option<Required>,
    /// The expected cycles a byte.
    pub cost: f32,
}

/// Where probes may look: at what stands `ahead`, after what stands `before`.
struct Place<'s> {
    before: &'s [Shape],
    ahead: &'s [Shape],
    behind: bool,
    prefixes: OnceCell<Prefixes>,
}

impl Place<'_> {
    fn prefixes(&self) -> &Prefixes {
        self.prefixes.get_or_init(|| Prefixes::new(self.ahead, LENGTH).with_columns())
    }

    fn required(&self, frequencies: &Frequencies) -> Option<Required> {
        required::best(self.prefixes(), self.ahead, frequencies)
    }
}

impl Prefilter {
    /// The prefilter that is expected to cost least for the definition that `read` gives, and then each that
    /// does if the input is full of what those before it look for. An automaton allows more kinds.
    pub fn choices(read: &dyn Fn(&mut Reader) -> Shape, anchored: Option<&Anchored<'_>>) -> Vec<Prefilter> {
        Prefilter::up_to(MOST_PREFILTERS, read, anchored)
    }

    /// The first of those, without an automaton.
    pub fn best(read: &dyn Fn(&mut Reader) -> Shape) -> Option<Prefilter> {
        Prefilter::up_to(1, read, None).pop()
    }

    /// Whether it seldom has a candidate in a short input.
    pub fn is_selective(&self) -> bool {
        self.cost < SELECTIVE
    }

    /// Whether its candidates cost next to nothing beside its scan.
    pub fn is_rare(&self) -> bool {
        self.cost - probes::scan_cost(&self.needle) < GOOD_ENOUGH
    }

    fn up_to(most: usize, read: &dyn Fn(&mut Reader) -> Shape, anchored: Option<&Anchored<'_>>) -> Vec<Prefilter> {
        let (mut reader, mut parts): (Reader, Vec<Shape>) = (Reader::new(), Vec::new());
        read(&mut reader).flatten(LENGTH, &mut parts);
        let mut common_bytes: ByteSet = ByteSet::default();
        let frequencies: Frequencies = Frequencies::new(&reader.leads, &common_bytes);
        let (inner, across): (Vec<usize>, Option<(Vec<Shape>, usize)>) =
            (inner_places(&parts, &frequencies), cut_across(&parts, &frequencies));
        // A candidate is inside the input, which the byte after a match need not be.
        if parts.iter().any(|part| part.least > 0) {
            parts.push_all(anchored.and_then(neighbours::next_byte));
        }
        let with_previous: Vec<Shape> = anchored
            .and_then(neighbours::previous_byte)
            .or(reader.previous.map(neighbours::one_of))
            .map_or(Vec::new(), |previous| [&[previous], &parts[..]].concat());
        let inner = inner.into_iter().map(|place| (&parts[..place], &parts[place..], false));
        let places: Vec<Place<'_>> = [(&[][..], &parts[..], false), (&[], &with_previous, true)]
            .into_iter()
            .chain(inner)
            .chain(across.iter().map(|(parts, cut)| (&parts[..*cut], &parts[*cut..], false)))
            .filter(|(_, ahead, _)| ahead.iter().any(|part| part.least > 0))
            .gather_map(|(before, ahead, behind)| Place { before, ahead, behind, prefixes: OnceCell::new() });

        let at_start: Option<&Place<'_>> = places.first().filter(|place| place.before.is_empty() && !place.behind);
        let mut choices: Vec<Prefilter> = Prefilter::best_probes(places.iter(), &frequencies).into_iter().gather();
        let least: f32 = choices.first().map_or(f32::INFINITY, |best| best.cost);
        if least > GOOD_ENOUGH
            && let Some((class_run, cost)) =
                anchored.and_then(|dfa| class_run::best(dfa, &frequencies, CANDIDATE_COST, least))
            && cost < least
        {
            let required: Option<Required> = at_start.and_then(|place| place.required(&frequencies));
            choices = vec![Prefilter {
                needle: Needle::ClassRun(class_run),
                behind: false,
                before: Vec::new(),
                required,
                required_first: None,
                cost,
            }];
        }
        while let Some(last) = choices.last().filter(|_| choices.len() < most) {
            common_bytes = common_bytes.union(&probes::bytes_of(&last.needle));
            let is_new = |spare: &Prefilter| {
                choices
                    .iter()
                    .all(|old| old.before.len() != spare.before.len() || old.needle.image() != spare.needle.image())
            };
            // A candidate may leave every start before it. Then only a choice nearer the start is of help.
            let is_far = |before: &[Shape]| before.iter().any(|part| part.most.is_none());
            let all_far: bool = choices.iter().all(|old| is_far(&old.before)) && choices.len() + 1 == most;
            let open = places.iter().filter(|place| !all_far || !is_far(place.before));
            match Prefilter::best_probes(open, &Frequencies::new(&reader.leads, &common_bytes)) {
                Some(spare) if spare.cost < USELESS && is_new(&spare) => choices.push(spare),
                _ if choices.iter().all(|old| is_far(&old.before)) => {
                    let near = places.iter().filter(|place| !is_far(place.before));
                    choices.push_all(Prefilter::best_probes(near, &frequencies).filter(|spare| spare.cost < USELESS));
                    break;
                }
                _ => break,
            }
        }
        if let (Some(best), Some(start)) = (choices.first_mut(), at_start) {
            best.required_first = required::of(&start.prefixes().columns[0]);
        }
        choices
    }

    fn best_probes<'p>(places: impl Iterator<Item = &'p Place<'p>>, frequencies: &Frequencies) -> Option<Prefilter> {
        let mut best: Option<Prefilter> = None;
        for place @ Place { before, behind, .. } in places {
            let least: f32 = best.as_ref().map_or(f32::INFINITY, |best| best.cost);
            if least <= GOOD_ENOUGH {
                break;
            }
            let (needle, cost): (Needle, f32) = probes::best(
                place.prefixes(),
                frequencies,
                before.iter().map(candidate_cost).fold(CANDIDATE_COST, f32::max),
            );
            if cost < least {
                let required: Option<Required> = place.required(frequencies);
                best = Some(Prefilter {
                    needle,
                    behind: *behind,
                    before: before.to_vec(),
                    required,
                    required_first: None,
                    cost,
                });
            }
        }
        best
    }

    pub fn describe(&self) -> String {
        let needle: String = match &self.needle {
            Needle::RareBytes(probes) => format!("a prefilter on rare bytes at {:?}", &probes.offsets[..probes.count]),
            Needle::Teddy(probes) => format!("a Teddy prefilter on the bytes at {:?}", &probes.offsets[..probes.count]),
            Needle::ClassRun(class_run) => {
                let hashes: &str = if class_run.hashes.is_some() { " and their hashes" } else { "" };
                format!("a prefilter on runs of {} symbols{hashes}", class_run.length)
            }
        };
        needle + if self.before.is_empty() { "" } else { " of an inner literal" }
    }

    pub fn into_table(self) -> owned::Prefilter {
        let (distance, segments): (usize, Vec<Segment>) = segments(&self.before, MOST_SEGMENTS);
        owned::Prefilter {
            needle: self.needle,
            behind: self.behind,
            distance,
            segments: std::array::from_fn(|number| segments.get(number).cloned()),
            required: self.required,
        }
    }
}

/// Cycles for a candidate from which the start must be sought across `part`. One that passes both letters and
/// spaces leaves every start in a line, or in all the input.
fn candidate_cost(part: &Shape) -> f32 {
    match part.most {
        Some(most) if most == part.least => CANDIDATE_COST,
        _ if !part.bytes.contains(b' ') || !part.bytes.contains(b'e') => 2.0 * CANDIDATE_COST,
        Some(most) => 2.0 * CANDIDATE_COST + (most - part.least).min(400) as f32,
        None => CANDIDATE_COST * if part.bytes.contains(b'\n') { 40.0 } else { 10.0 },
    }
}

/// `parts` with their widest union cut in two at the best place in each of its branches, and the number of
/// parts before the cut.
fn cut_across(parts: &[Shape], frequencies: &Frequencies) -> Option<(Vec<Shape>, usize)> {
    let (place, branches): (usize, &[Shape]) = shape::widest_union(parts, LENGTH)?;
    let rows: Vec<Row> = branches.iter().gather_map(|branch| Row::new(branch.clone().flattened(LENGTH), frequencies));
    let cuts: Vec<usize> = literals::places(&rows).into_iter().gather::<Option<_>>()?;
    let halves = |(Row { parts: mut row, .. }, &cut): (Row, &usize)| {
        let ahead: Shape = Shape::new(Form::Concat(row.split_off(cut)));
        (Shape::new(Form::Concat(row)), ahead)
    };
    let (before, ahead): (Vec<Shape>, Vec<Shape>) = rows.into_iter().zip(&cuts).map(halves).unzip();
    let cut: Vec<Shape> =
        [&parts[..place], &[before, ahead].map(|half| Shape::new(Form::Union(half))), &parts[place + 1..]].concat();
    cuts.iter().any(|&cut| cut > 0).then_some((cut, place + 1))
}

/// The fewest bytes in the parts `before` a candidate, and unless that is also the most, those parts from the
/// nearest on. Plain symbols in a row make one segment, and the last of at `most` so many stands for all that are left.
fn segments(before: &[Shape], most: usize) -> (usize, Vec<Segment>) {
    let whole: Segment = joined(before);
    let distance: usize = before.iter().fold(0, |sum: usize, part| sum.saturating_add(part.least)).min(FAR);
    let (mut rest, mut segments): (&[Shape], Vec<Segment>) = (before, Vec::new());
    while whole.longest != distance && !rest.is_empty() {
        let plain: usize =
            rest.iter().rev().take_while(|part| matches!(part.form, Form::Literal(_) | Form::Class { .. })).count();
        let (far, near) = rest.split_at(if segments.len() + 1 == most { 0 } else { rest.len() - plain.max(1) });
        segments.push(joined(near));
        rest = far;
    }
    (distance, segments)
}

fn joined(parts: &[Shape]) -> Segment {
    let length = |of: fn(&Shape) -> Option<usize>| {
        parts
            .iter()
            .try_fold(0, |sum: usize, part| sum.checked_add(of(part)?))
            .filter(|&most| most < FAR)
            .unwrap_or(UNBOUNDED)
    };
    Segment {
        excluded: parts.iter().fold(ByteSet::default(), |bytes, part| bytes.union(&part.bytes)).complement(),
        longest: length(|part| part.most),
        longest_in_ascii: length(|part| part.most_in_ascii),
    }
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
    places.into_iter().take(MOST_INNER_PLACES).gather_map(|(_, place)| place)
}
