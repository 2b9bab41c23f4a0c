//! From a regular grammar to an expression without nonterminals.
//!
//! A nonterminal at the recursing end of a right side becomes a state of a graph, as in the
//! textbook's construction. Anywhere else it is on no cycle with the rule, and is replaced by its
//! own solution. Left recursion builds the same graph and turns it round.

use super::recursion::{End, ExtendedGrammar, NotRegular, Recursion, solid};
use crate::error::{Error, Result};
use crate::limits::MAX_SIZE;
use crate::model::expr::{Expr, Graph, GraphEdge, Kind, RuleId};
use crate::util::{FastMap, Gather};

impl ExtendedGrammar {
    /// The language or translation of the rule `start`. Rules that it does not reach are ignored.
    pub fn solve(&self, start: RuleId) -> Result<Expr, NotRegular> {
        if self.bodies.is_empty() {
            return Ok(Expr::nothing());
        }
        let recursion: Recursion = self.recursion(start)?;
        self.solve_regular(start.index(), &recursion).map_err(|error| NotRegular { rule: start, error })
    }

    fn solve_regular(&self, start: usize, recursion: &Recursion) -> Result<Expr> {
        // Only the start, and the rules that some graph's labels mention, need a graph of their own.
        let mut graphs: Vec<Option<Expr>> = vec![None; self.bodies.len()];
        let mut pending: Vec<usize> = vec![start];
        let mut edges: u64 = 0;
        while let Some(rule) = pending.pop() {
            if graphs[rule].is_none() {
                let graph: Graph = Builder::graph(self, recursion, rule);
                edges += graph.edges.len() as u64;
                if edges > MAX_SIZE / 8 {
                    return Err(Error::limit(format!(
                        "with its rules written out, this grammar is over the limit of {} alternatives",
                        MAX_SIZE / 8
                    )));
                }
                let open: Expr = expression_of(graph);
                mentioned(&open, &mut pending);
                graphs[rule] = Some(open);
            }
        }
        let mut solved: Vec<Option<Expr>> = vec![None; self.bodies.len()];
        for &rule in &recursion.order {
            if let Some(open) = &graphs[rule] {
                let closed: Expr = substitute(open, &solved)?;
                closed.check_limits()?;
                solved[rule] = Some(closed);
            }
        }
        substitute(&Expr::new(Kind::Rule(RuleId::new(start))), &solved)
    }
}

fn expression_of(graph: Graph) -> Expr {
    // With only its two ends and no cycle, the graph is a plain union.
    if graph.state_count == 2 && graph.edges.iter().all(|edge| edge.from != edge.to) {
        return Expr::union(graph.edges.into_iter().map(|edge| edge.label));
    }
    Expr::new(Kind::Graph(graph))
}

fn mentioned(expr: &Expr, rules: &mut Vec<usize>) {
    match expr.kind() {
        Kind::Rule(rule) => rules.push(rule.index()),
        other if expr.has_rules() => other.children().into_iter().for_each(|part| mentioned(part, rules)),
        _ => {}
    }
}

fn substitute(expr: &Expr, solved: &[Option<Expr>]) -> Result<Expr> {
    match expr.kind() {
        Kind::Rule(rule) => Ok(solved[rule.index()].clone().expect("a rule is solved before those that mention it")),
        _ if expr.has_rules() => expr.map_children(&mut |part| substitute(part, solved)),
        _ => Ok(expr.clone()),
    }
}

/// The state where every derivation ends.
const DONE: usize = 0;

struct Builder<'a> {
    recursion: &'a Recursion,
    end: End,
    graph: Graph,
    state_of_rule: FastMap<usize, usize>,
    pending: Vec<(usize, usize)>,
}

impl Builder<'_> {
    fn graph(grammar: &ExtendedGrammar, recursion: &Recursion, start: usize) -> Graph {
        let end: End = recursion.ends[start].unwrap_or(recursion.usual_end);
        let graph: Graph = Graph { state_count: 1, accepting: vec![DONE], ..Graph::default() };
        let mut builder: Builder<'_> =
            Builder { recursion, end, graph, state_of_rule: FastMap::default(), pending: Vec::new() };
        builder.graph.starts = vec![builder.state_of(start)];
        while let Some((rule, state)) = builder.pending.pop() {
            builder.derive(state, Expr::epsilon(), &grammar.bodies[rule]);
        }
        if end == End::Left { builder.graph.turned_round() } else { builder.graph }
    }

    fn add_state(&mut self) -> usize {
        self.graph.state_count += 1;
        self.graph.state_count - 1
    }

    fn state_of(&mut self, rule: usize) -> usize {
        if let Some(&state) = self.state_of_rule.get(&rule) {
            return state;
        }
        let state: usize = self.add_state();
        self.state_of_rule.insert(rule, state);
        self.pending.push((rule, state));
        state
    }

    /// Adds the ways from `from` to the end of the derivation: `read`, and then `rest`.
    fn derive(&mut self, from: usize, read: Expr, rest: &Expr) {
        match rest.kind() {
            _ if !rest.has_rules() => self.finish(from, read, rest),
            Kind::Rule(rule) if self.recursion.ends[rule.index()].is_none_or(|end| end == self.end) => {
                let to: usize = self.state_of(rule.index());
                self.graph.edges.push(GraphEdge { from, label: read, to });
            }
            Kind::Union(parts) => {
                let fork: usize = self.after(from, read);
                for part in parts {
                    self.derive(fork, Expr::epsilon(), part);
                }
            }
            Kind::Repeat { body, min, max: Some(1) } => {
                let skip: Option<Expr> = (*min == 0).then(Expr::epsilon);
                self.derive(from, read, &Expr::union([body.clone()].into_iter().chain(skip)));
            }
            Kind::Concat(parts) => {
                let mut others: Vec<Expr> = solid(parts).into_iter().cloned().gather();
                let outer: Expr = others.remove(if self.end == End::Left { 0 } else { others.len() - 1 });
                self.derive(from, self.sequence(read, Expr::concat(others)), &outer);
            }
            _ => self.finish(from, read, rest),
        }
    }

    fn finish(&mut self, from: usize, read: Expr, rest: &Expr) {
        let label: Expr = self.sequence(read, rest.clone());
        self.graph.edges.push(GraphEdge { from, label, to: DONE });
    }

    /// A state that `read` leads to from `from`.
    fn after(&mut self, from: usize, read: Expr) -> usize {
        if read == Expr::epsilon() {
            return from;
        }
        let to: usize = self.add_state();
        self.graph.edges.push(GraphEdge { from, label: read, to });
        to
    }

    /// Two parts in the order of the text, given in the order of the derivation.
    fn sequence(&self, earlier: Expr, later: Expr) -> Expr {
        let parts: [Expr; 2] = if self.end == End::Left { [later, earlier] } else { [earlier, later] };
        Expr::concat(solid(&parts).into_iter().cloned())
    }
}
