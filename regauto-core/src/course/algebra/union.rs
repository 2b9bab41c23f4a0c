//! The laws of union: those of ε and ∅, `x+x = x`, `ε+xx* = x*`, absorption and distribution.

use std::rc::Rc;

use super::{Algebra, Node, Term};
use crate::util::FastMap;

/// The most alternatives that are compared each with each.
pub(super) const FEW: usize = 12;
/// The most alternatives that are searched for common factors, and how many levels deep.
const MANY: usize = 1_000;
const FACTORING_DEPTH: usize = 12;

impl Algebra {
    /// Any of the parts.
    pub fn union(&mut self, parts: &[Term]) -> Term {
        if let [only] = *parts {
            return only;
        }
        let mut alternatives: Vec<Term> = self.flattened(parts);
        if alternatives.contains(&Term::EPSILON) {
            let mut law: &str = "ε+x = x if x holds ε";
            for alternative in &mut alternatives {
                if let Some(once) = self.once_or_more(*alternative) {
                    law = "ε+xx* = x*";
                    *alternative = self.star(once);
                }
            }
            if alternatives.iter().any(|&other| other != Term::EPSILON && self.is_nullable(other)) {
                self.by_law(law);
                alternatives.retain(|&other| other != Term::EPSILON);
            }
        }
        for at in (0..alternatives.len()).rev() {
            let is_other = |other: &usize| *other != at;
            if alternatives.len() <= FEW
                && (0..alternatives.len())
                    .filter(is_other)
                    .any(|other| self.covers(alternatives[other], alternatives[at]))
            {
                self.by_law("x+y = x if x holds y");
                alternatives.remove(at);
            }
        }
        let mut best: Term = self.set_of(alternatives.clone());
        if (2..=MANY).contains(&alternatives.len()) && self.factoring < FACTORING_DEPTH {
            let unfactored: Term = best;
            self.factoring += 1;
            for from_the_left in [true, false] {
                if let Some(factored) = self.factored(&alternatives, from_the_left) {
                    let candidate: Term = self.union(&factored);
                    best = if self.size(candidate) < self.size(best) { candidate } else { best };
                }
            }
            self.factoring -= 1;
            if best != unfactored {
                self.by_law("distribution");
            }
        }
        best
    }

    /// The alternatives of all `parts`, each once, symbols first and ε last.
    fn flattened(&mut self, parts: &[Term]) -> Vec<Term> {
        let mut alternatives: Vec<Term> = Vec::new();
        for &part in parts {
            match self.node(part) {
                Node::Nothing => self.by_law("∅+x = x"),
                Node::Union(inner) => alternatives.extend(inner.iter()),
                _ => alternatives.push(part),
            }
        }
        self.steps += 20 * alternatives.len();
        alternatives.sort_by_cached_key(|&term| {
            let first_symbol: u32 = self.symbols_of(term).map_or(u32::MAX, |symbols| symbols.ranges()[0].0);
            u64::from(first_symbol) << 32 | u64::from(if term == Term::EPSILON { u32::MAX } else { term.0 })
        });
        if alternatives.windows(2).any(|two| two[0] == two[1]) {
            self.by_law("x+x = x");
        }
        alternatives.dedup();
        alternatives
    }

    /// The term of alternatives to which no law is to be applied.
    pub(super) fn set_of(&mut self, alternatives: Vec<Term>) -> Term {
        let alternatives: Vec<Term> = self.flattened(&alternatives);
        match alternatives[..] {
            [] => Term::NOTHING,
            [only] => only,
            _ => self.intern(Node::Union(alternatives.into())),
        }
    }

    /// The alternatives with `xy+xz` made `x(y+z)`, or `yx+zx` made `(y+z)x`, if that shortens any.
    fn factored(&mut self, alternatives: &[Term], from_the_left: bool) -> Option<Vec<Term>> {
        if !self.has_effort() {
            return None;
        }
        self.steps += 30 * alternatives.len();
        let outer = |row: &[Term], depth: usize| match from_the_left {
            true => row.get(depth).copied(),
            false => row.len().checked_sub(depth + 1).map(|at| row[at]),
        };
        let mut groups: Vec<Vec<Term>> = Vec::new();
        let mut group_of: FastMap<Option<Term>, usize> = FastMap::default();
        for &alternative in alternatives {
            let group: usize = *group_of.get_or_insert_with(outer(&self.factors(alternative), 0), |_| groups.len());
            groups.resize(groups.len().max(group + 1), Vec::new());
            groups[group].push(alternative);
        }
        let mut shortened: bool = false;
        for group in groups.iter_mut().filter(|group| group.len() > 1) {
            let rows: Vec<Rc<[Term]>> = group.iter().map(|&member| self.factors(member)).collect();
            let agree = |depth: &usize| rows.iter().all(|row| outer(row, *depth) == outer(&rows[0], *depth));
            let shared: usize = (0..rows[0].len()).take_while(agree).count();
            let cut = |row: &[Term]| if from_the_left { shared } else { row.len() - shared };
            let mut halves: [Vec<Term>; 2] = [Vec::new(), Vec::new()];
            for row in &rows {
                halves[0].push(self.row(&row[..cut(row)]));
                halves[1].push(self.row(&row[cut(row)..]));
            }
            halves[usize::from(!from_the_left)].truncate(1);
            let halves: [Term; 2] = halves.map(|half| self.union(&half));
            let joined: Term = self.concat(&halves);
            if self.size(joined) < group.iter().fold(0, |sum: u64, &member| sum.saturating_add(self.size(member))) {
                (*group, shortened) = (vec![joined], true);
            }
        }
        shortened.then(|| groups.concat())
    }
}
