//! The graph of an `automaton`.

use crate::error::{Error, Result};
use crate::model::expr::{Expr, Graph, GraphEdge, Kind};
use crate::syntax::items::{AutomatonSyntax, Name};
use crate::syntax::nearest;
use crate::util::{Gather, Interner};

/// The automaton whose edges, in order, have the meanings `labels`.
pub(super) fn automaton<'s>(syntax: &'s AutomatonSyntax, labels: Vec<Expr>) -> Result<Expr> {
    let mut states: Interner<&str> = Interner::default();
    let mut number = |name: &'s Name| states.intern(&name.text.as_str()) as usize;
    let edges: Vec<GraphEdge> = syntax.edges.iter().zip(labels).gather_map(|((from, to, _), label)| GraphEdge {
        from: number(from),
        label,
        to: number(to),
    });
    let on_edges: usize = edges.iter().map(|edge| edge.from.max(edge.to) + 1).max().unwrap_or(0);
    let starts: Vec<usize> = syntax.starts.iter().gather_map(&mut number);
    let accepting: Vec<usize> = syntax.accepting.iter().gather_map(&mut number);

    // A state on no edge that only starts or only accepts can change nothing, so it is a slip.
    let lone_start = syntax
        .starts
        .iter()
        .zip(&starts)
        .find(|&(_, state)| *state >= on_edges && on_edges > 0 && !accepting.contains(state));
    let lone_end =
        syntax.accepting.iter().zip(&accepting).find(|&(_, state)| *state >= on_edges && !starts.contains(state));
    if let Some((name, _)) = lone_start.or(lone_end) {
        let error: Error = Error::invalid(format!("the state `{}` is on no edge", name.text)).at(name.place);
        return Err(match nearest(&name.text, states.values()[..on_edges].iter().copied()) {
            Some(near) => error.help(format!("did you mean `{near}`?")),
            None => error,
        });
    }
    Ok(Expr::new(Kind::Graph(Graph { state_count: states.values().len(), starts, accepting, edges })))
}
