//! Hopcroft's partition refinement, in O(m log n) for m edges.
//!
//! Missing edges are allowed, which only needs every first block on the work list, not all but one.

use super::{Edge, StateId, Transitions};
use crate::util::Gather;

/// Is shown the block of each state after every splitter that changed something.
pub type Observer<'a> = &'a mut dyn FnMut(&[u32]);

/// The coarsest refinement of `colours` that every edge respects, as a block for each state.
///
/// `incoming` is [`Transitions::incoming`]. States of colour zero count as dead: they stay in block
/// zero, and an edge into one counts as missing. They must have no edge to another colour.
pub fn refine(
    incoming: &Transitions,
    class_count: usize,
    colours: &[u32],
    mut observer: Option<Observer<'_>>,
) -> Vec<u32> {
    let mut blocks: Blocks = Blocks::new(colours);
    let mut waiting: Vec<u32> = (1..blocks.spans.len() as u32).gather();
    // The states that lead into the splitter on a class are `sources[bounds[class]..ends[class]]`.
    let bounds: Box<[usize]> = incoming.buckets(class_count, false);
    let (mut ends, mut sources): (Box<[usize]>, Box<[u32]>) = (bounds.clone(), vec![0; incoming.edge_count()].into());
    let (mut classes, mut class_total): (Box<[usize]>, usize) = (vec![0; class_count].into(), 0);
    while let Some(splitter) = waiting.pop() {
        let Span { start, end, .. } = blocks.spans[splitter as usize];
        for &member in &blocks.members[start..end] {
            let mut row: &[Edge] = incoming.row(StateId(member));
            while let [edge, rest @ ..] = row {
                let class: usize = edge.class.index();
                if ends[class] == bounds[class] {
                    (classes[class_total], class_total) = (class, class_total + 1);
                }
                sources[ends[class]] = edge.to.0;
                ends[class] += 1;
                row = rest;
            }
        }
        let blocks_before: usize = blocks.spans.len();
        while class_total > 0 {
            class_total -= 1;
            let class: usize = classes[class_total];
            blocks.split(&sources, bounds[class], ends[class], &mut waiting);
            ends[class] = bounds[class];
        }
        if let Some(observer) = observer.as_mut().filter(|_| blocks.spans.len() > blocks_before) {
            observer(&blocks.block_of);
        }
    }
    blocks.block_of.into()
}

/// A block's stretch of `members`. Those in `start..marked` lead into the current splitter.
#[derive(Clone, Copy, Default)]
struct Span {
    start: usize,
    marked: usize,
    end: usize,
}

struct Blocks {
    members: Box<[u32]>,
    position: Box<[usize]>,
    block_of: Box<[u32]>,
    spans: Vec<Span>,
    touched: Vec<usize>,
}

impl Blocks {
    fn new(colours: &[u32]) -> Blocks {
        let mut spans: Vec<Span> = vec![Span::default(); colours.iter().max().map_or(0, |&max| max as usize + 1)];
        for &colour in colours {
            spans[colour as usize].end += 1;
        }
        let mut start: usize = 0;
        for span in &mut spans {
            let size: usize = span.end;
            *span = Span { start, marked: start, end: start };
            start += size;
        }
        let mut members: Box<[u32]> = vec![0; colours.len()].into();
        let mut position: Vec<usize> = Vec::with_capacity(colours.len());
        for (state, &colour) in colours.iter().enumerate() {
            let span: &mut Span = &mut spans[colour as usize];
            members[span.end] = state as u32;
            position.push(span.end);
            span.end += 1;
        }
        Blocks { members, position: position.into(), block_of: colours.into(), spans, touched: Vec::new() }
    }

    /// Separates `states[at..end]` from the rest of their blocks. The smaller half becomes the new
    /// block and waits, which is right whether or not the old one is still waiting.
    fn split(&mut self, states: &[u32], mut at: usize, end: usize, waiting: &mut Vec<u32>) {
        let Blocks { members, position, block_of, .. } = self;
        let spans: &mut [Span] = &mut self.spans;
        while at < end {
            let state: u32 = states[at];
            at += 1;
            let block: usize = block_of[state as usize] as usize;
            let span: &mut Span = &mut spans[block];
            if span.end - span.start == 1 {
                continue;
            }
            if span.marked == span.start {
                self.touched.push(block);
            }
            let (from, displaced): (usize, u32) = (position[state as usize], members[span.marked]);
            (members[from], position[displaced as usize]) = (displaced, from);
            (members[span.marked], position[state as usize]) = (state, span.marked);
            span.marked += 1;
        }
        while let Some(block) = self.touched.pop() {
            let fresh: u32 = self.spans.len() as u32;
            let span: &mut Span = &mut self.spans[block];
            let Span { start, marked, end } = *span;
            let front: Span = Span { start, marked: start, end: marked };
            let back: Span = Span { start: marked, marked, end };
            let (smaller, larger) = if marked - start <= end - marked { (front, back) } else { (back, front) };
            *span = larger;
            if smaller.start < smaller.end {
                for &state in &members[smaller.start..smaller.end] {
                    block_of[state as usize] = fresh;
                }
                self.spans.push(smaller);
                waiting.push(fresh);
            }
        }
    }
}
