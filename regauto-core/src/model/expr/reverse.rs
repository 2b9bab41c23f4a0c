//! Reversal on the expression itself, since the automaton of the original may be far larger.

use super::node::{Expr, Graph, GraphEdge, Kind};
use super::output::{Context, Direction};
use crate::alphabet::{Guard, Sides};
use crate::automaton::Dfa;
use crate::error::{Error, Result};
use crate::util::{FastMap, Gather};

impl Expr {
    /// The language whose strings are this one's, read backwards.
    ///
    /// # Errors
    /// If the expression is a translator, or is over a limit.
    pub fn reversed(&self) -> Result<Expr> {
        if self.is_translator() {
            return Err(Error::invalid("`reverse` takes a language, and this has an output")
                .help("to swap input and output, write `inverse(…)`"));
        }
        self.check_limits()?;
        reversed(self, true, &mut FastMap::default())
    }

    /// The same for a walk backwards over input that is not turned round, so assertions stay as they are.
    pub(crate) fn reversed_reading(&self) -> Result<Expr> {
        reversed(self, false, &mut FastMap::default())
    }
}

fn reversed(expr: &Expr, mirrors: bool, done: &mut FastMap<usize, Expr>) -> Result<Expr> {
    if let Some(known) = done.get(&expr.address()) {
        return Ok(known.clone());
    }
    if !mirrors && matches!(expr.kind(), Kind::Empty(_) | Kind::Around(_)) {
        return Ok(expr.clone());
    }
    let inner: Expr = expr.map_children(&mut |child| reversed(child, mirrors, done))?;
    let result: Expr = match inner.kind() {
        Kind::Empty(guard) => Expr::new(Kind::Empty(guard.reversed())),
        Kind::Around(context) => {
            let direction: Direction =
                if context.direction == Direction::Ahead { Direction::Behind } else { Direction::Ahead };
            Expr::new(Kind::Around(Context { direction, ..context.clone() }))
        }
        Kind::Word(word) => Expr::word(word.iter().rev().copied().gather()),
        Kind::Concat(parts) => Expr::concat(parts.iter().rev().cloned()),
        Kind::Graph(graph) => Expr::new(Kind::Graph(graph.clone().turned_round())),
        Kind::Automaton(dfa) => {
            reversed(&Expr::new(Kind::Graph(Graph::of_dfa(dfa))), mirrors, &mut FastMap::default())?
        }
        Kind::Union(_) | Kind::Repeat { .. } => Expr::new(inner.kind().clone()),
        _ => inner,
    };
    done.insert(expr.address(), result.clone());
    Ok(result)
}

impl Graph {
    /// The graph with starts and ends swapped and each edge pointing the other way.
    pub(crate) fn turned_round(mut self) -> Graph {
        std::mem::swap(&mut self.starts, &mut self.accepting);
        for edge in &mut self.edges {
            std::mem::swap(&mut edge.from, &mut edge.to);
        }
        self
    }

    /// The graph of `dfa`. The dead state's number serves as the one start.
    pub(crate) fn of_dfa(dfa: &Dfa) -> Graph {
        let end: usize = dfa.state_count() + 1;
        let guarded =
            |from: usize, guard: Guard, to: usize| GraphEdge { from, label: Expr::new(Kind::Empty(guard)), to };
        let entries = dfa.entries().into_iter().map(|(guard, start)| guarded(0, guard, start.index()));
        let moves = dfa.symbol_edges().into_iter().map(|(from, symbols, to)| GraphEdge {
            from: from.index(),
            label: Expr::symbols(symbols),
            to: to.index(),
        });
        let accepting = dfa.machine().verdicts.iter().enumerate().filter(|(_, sides)| **sides != Sides::NONE);
        let exits = accepting.map(|(state, &sides)| guarded(state, Guard::ahead(sides), end));
        Graph {
            state_count: end + 1,
            starts: vec![0],
            accepting: vec![end],
            edges: entries.chain(moves).chain(exits).gather(),
        }
    }
}
