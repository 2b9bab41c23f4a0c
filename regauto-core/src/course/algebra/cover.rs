//! A quick test of whether one term holds all strings of another. A no may be wrong; a yes never is.

use super::{Algebra, Node, Term};

/// The pairs of terms that one test may look at.
const FUEL: usize = 200;

impl Algebra {
    pub(super) fn covers(&mut self, big: Term, small: Term) -> bool {
        let mut fuel: usize = if self.has_effort() { FUEL } else { 1 };
        let before: usize = fuel;
        let covered: bool = self.holds(big, small, &mut fuel);
        self.steps += 10 * (before - fuel);
        covered
    }

    fn holds(&self, big: Term, small: Term, fuel: &mut usize) -> bool {
        if big == small {
            return true;
        }
        if *fuel == 0 || self.is_nullable(small) && !self.is_nullable(big) {
            return false;
        }
        *fuel -= 1;
        match (self.node(big), self.node(small)) {
            (_, Node::Epsilon) => true,
            (_, Node::Union(parts)) => parts.iter().all(|&part| self.holds(big, part, fuel)),
            (Node::Union(parts), _) => parts.iter().take(FUEL).any(|&part| self.holds(part, small, fuel)),
            (Node::Star(_), Node::Star(body)) => self.holds(big, *body, fuel),
            (Node::Star(body), Node::Concat(parts)) => {
                self.holds(*body, small, fuel) || self.longest_run(big, parts, fuel) == parts.len()
            }
            (Node::Star(body), _) => self.holds(*body, small, fuel),
            (Node::Concat(parts), _) => self.holds_row(parts, &self.factors(small), fuel),
            _ => match (self.symbols_of(big), self.symbols_of(small)) {
                (Some(big), Some(small)) => big.len() > small.len() && small.difference(big).is_empty(),
                _ => false,
            },
        }
    }

    /// How many of the first `factors` the star holds, taking one at a time or a whole alternative of its body.
    fn longest_run(&self, star: Term, factors: &[Term], fuel: &mut usize) -> usize {
        let Some(body) = self.star_body(star) else { return 0 };
        let alternatives: &[Term] = if let Node::Union(parts) = self.node(body) { parts } else { &[body] };
        let mut taken: usize = 0;
        while taken < factors.len() && *fuel > 0 {
            *fuel -= 1;
            let whole = alternatives.iter().take(FUEL).find_map(|&one| match self.node(one) {
                Node::Concat(row) if factors[taken..].starts_with(row) => Some(row.len()),
                _ => None,
            });
            match whole {
                Some(length) => taken += length,
                None if self.holds(star, factors[taken], fuel) => taken += 1,
                None => break,
            }
        }
        taken
    }

    /// Lines `small` up with `big`, whose nullable factors may be skipped and whose stars may take several.
    fn holds_row(&self, big: &[Term], small: &[Term], fuel: &mut usize) -> bool {
        let Some((&head, tail)) = big.split_first() else { return small.is_empty() };
        if *fuel == 0 {
            return false;
        }
        *fuel -= 1;
        let run: usize = self.longest_run(head, small, fuel);
        run > 1 && self.holds_row(tail, &small[run..], fuel)
            || !small.is_empty() && self.holds(head, small[0], fuel) && self.holds_row(tail, &small[1..], fuel)
            || self.is_nullable(head) && self.holds_row(tail, small, fuel)
    }
}
