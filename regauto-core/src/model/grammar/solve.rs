//! From a regular grammar to an expression without nonterminals.
//!
//! A nonterminal at the recursing end of a right side becomes a state of a graph, as in the
//! textbook's construction. Anywhere else it is on no cycle with the rule, and is replaced by its
//! own solution. Left recursion builds the same graph and turns it round.
//!
//! A repeat that a cycle passes through becomes a loop of the graph, with a second copy of the cycle's rules inside.

use super::recursion::{End, ExtendedGrammar, NotRegular, Recursion, solid};
use crate::error::Result;
use crate::limits::{MAX_ALTERNATIVES, check_alternatives};
use crate::model::expr::{Expr, Graph, GraphEdge, Kind, RuleId};
use crate::util::{FastMap, Gather, PushAll};

impl ExtendedGrammar {
    /// The language or translation of the rule `start`. Rules that it does not reach are ignored.
    pub fn solve(&self, start: RuleId) -> Result<Expr, NotRegular> {
        if self.bodies.is_empty() {
            return Ok(Expr::nothing());
        }
        let recursion: Recursion<'_> = self.recursion(start)?;
        self.solve_regular(start.index(), &recursion).map_err(|error| NotRegular { rule: start, error })
    }

    fn solve_regular(&self, start: usize, recursion: &Recursion<'_>) -> Result<Expr> {
        // Only the start, and the rules that some graph's labels mention, need a graph of their own.
        let mut graphs: Vec<Option<Expr>> = vec![None; self.bodies.len()];
        let mut pending: Vec<usize> = vec![start];
        let mut edges: usize = 0;
        while let Some(rule) = pending.pop() {
            if graphs[rule].is_none() {
                let graph: Graph = Builder::graph(self, recursion, rule, MAX_ALTERNATIVES - edges);
                edges += graph.edges.len();
                check_alternatives(edges)?;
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

/// A stretch of a derivation: the rule that is being derived, and the state that it ends in.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Goal {
    rule: usize,
    /// [`DONE`], or the state between two turns of the repeat that the rule's component passes through.
    exit: usize,
}

struct Builder<'a> {
    recursion: &'a Recursion<'a>,
    end: End,
    graph: Graph,
    state_of_goal: FastMap<Goal, usize>,
    /// For a component, the states between two turns of its repeat and at the start of a turn.
    loops: FastMap<usize, (usize, usize)>,
    pending: Vec<(Goal, usize, &'a Expr)>,
    bodies: &'a [Expr],
    most_edges: usize,
    epsilon: Expr,
}

impl<'a> Builder<'a> {
    /// The graph of the rule `start`. It is left unfinished once it has more than `most_edges`.
    fn graph(grammar: &'a ExtendedGrammar, recursion: &'a Recursion<'a>, start: usize, most_edges: usize) -> Graph {
        let end: End = recursion.ends[start].unwrap_or(recursion.usual_end);
        let mut builder: Builder<'a> = Builder {
            recursion,
            end,
            graph: Graph { state_count: 1, accepting: vec![DONE], ..Graph::default() },
            state_of_goal: FastMap::default(),
            loops: FastMap::default(),
            pending: Vec::new(),
            bodies: &grammar.bodies,
            most_edges,
            epsilon: Expr::epsilon(),
        };
        builder.graph.starts = vec![builder.state_of(Goal { rule: start, exit: DONE })];
        while let Some((goal, state, body)) = builder.pending.pop() {
            builder.derive(goal, state, builder.epsilon.clone(), body);
        }
        if end == End::Left { builder.graph.turned_round() } else { builder.graph }
    }

    fn add_state(&mut self) -> usize {
        self.graph.state_count += 1;
        self.graph.state_count - 1
    }

    fn state_of(&mut self, goal: Goal) -> usize {
        if let Some(&state) = self.state_of_goal.get(&goal) {
            return state;
        }
        let state: usize = self.add_state();
        self.state_of_goal.insert(goal, state);
        self.pending.push((goal, state, &self.bodies[goal.rule]));
        state
    }

    /// The states between two turns and at the start of a turn of `body`, which the component of `rule` repeats.
    fn loop_of(&mut self, rule: usize, body: &'a Expr) -> (usize, usize) {
        let component: usize = self.recursion.component_of[rule];
        if let Some(&states) = self.loops.get(&component) {
            return states;
        }
        let (between, turn): (usize, usize) = (self.add_state(), self.add_state());
        self.loops.insert(component, (between, turn));
        self.graph.edges.push_all([turn, DONE].map(|to| GraphEdge { from: between, label: Expr::epsilon(), to }));
        self.pending.push((Goal { rule, exit: between }, turn, body));
        (between, turn)
    }

    /// Whether `rule`, at the recursing end of a right side of `goal`, becomes a state and not a label.
    fn continues(&self, goal: Goal, rule: usize) -> bool {
        match goal.exit {
            DONE => self.recursion.ends[rule].is_none_or(|end| end == self.end),
            _ => self.recursion.component_of[rule] == self.recursion.component_of[goal.rule],
        }
    }

    /// Adds the ways from `from` to the exit of `goal`: `read`, and then `rest`.
    fn derive(&mut self, goal: Goal, from: usize, read: Expr, rest: &Expr) {
        let repeated: Option<&'a Expr> = self.recursion.repeated[self.recursion.component_of[goal.rule]];
        match (rest.kind(), repeated) {
            _ if self.graph.edges.len() > self.most_edges => {}
            _ if !rest.has_rules() => self.finish(goal, from, read, rest),
            (Kind::Rule(rule), _) if self.continues(goal, rule.index()) => {
                let to: usize = self.state_of(Goal { rule: rule.index(), ..goal });
                self.graph.edges.push(GraphEdge { from, label: read, to });
            }
            (Kind::Union(parts), _) => {
                let fork: usize = self.after(from, read);
                for part in parts {
                    self.derive(goal, fork, self.epsilon.clone(), part);
                }
            }
            (Kind::Repeat { body, min, max: Some(1) }, _) => {
                let skip: Option<Expr> = (*min == 0).then(Expr::epsilon);
                self.derive(goal, from, read, &Expr::union([body.clone()].into_iter().chain(skip)));
            }
            (Kind::Repeat { body, min, .. }, Some(repeated)) if body == repeated => {
                let (between, turn): (usize, usize) = self.loop_of(goal.rule, repeated);
                self.graph.edges.push(GraphEdge { from, label: read, to: if *min == 0 { between } else { turn } });
            }
            (Kind::Concat(parts), _) => {
                let mut others: Vec<Expr> = solid(parts).into_iter().cloned().gather();
                let outer: Expr = others.remove(if self.end == End::Left { 0 } else { others.len() - 1 });
                self.derive(goal, from, self.sequence(read, Expr::concat(others)), &outer);
            }
            _ => self.finish(goal, from, read, rest),
        }
    }

    fn finish(&mut self, goal: Goal, from: usize, read: Expr, rest: &Expr) {
        let label: Expr = self.sequence(read, rest.clone());
        self.graph.edges.push(GraphEdge { from, label, to: goal.exit });
    }

    /// A state that `read` leads to from `from`.
    fn after(&mut self, from: usize, read: Expr) -> usize {
        if read == self.epsilon {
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
