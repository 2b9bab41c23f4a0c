//! Expressions as shared, immutable trees.
//!
//! Constructors keep the shape they are given, since Glushkov's positions and the textbook's
//! notion of identity depend on it. A node knows its size and depth, so a definition that doubles
//! at each level costs nothing until [`Expr::check_limits`] refuses it, and code that has called
//! that may recurse.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use super::output::{Context, Output, RewriteRule};
use crate::alphabet::{Guard, Symbol, SymbolSet};
use crate::automaton::Dfa;
use crate::error::Result;
use crate::limits::{self, MAX_DEPTH};
use crate::util::{Gather, PushAll, hash_of, typed_id};

typed_id! {
    /// A nonterminal of the grammar being read.
    RuleId
}

/// A regular expression, with Boolean operators and outputs. Cloning shares it.
///
/// `==` asks whether two expressions are identical, not whether they mean the same.
#[derive(Clone)]
pub struct Expr(Arc<Node>);

struct Node {
    kind: Kind,
    hash: u64,
    size: u64,
    depth: usize,
    writes: bool,
    has_rules: bool,
    looks_around: bool,
    preference: Preference,
    has_lazy: bool,
}

/// Which of its strings a union or a repeat takes where it is matched as a regex. It is no part of the language,
/// so `==` ignores it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Preference {
    /// The longest, as in all that was not written in a pattern.
    Longest,
    /// The earlier alternative, or one more turn.
    InOrder,
    /// One turn less.
    Lazy,
}

/// The top operator of an [`Expr`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    /// No string.
    Nothing,
    /// The empty string, where the guard holds.
    Empty(Guard),
    /// The empty string, where the text around it is as the context says.
    Around(Context<Expr>),
    /// Any one of these symbols.
    Symbols(SymbolSet),
    /// Two or more symbols in a row.
    Word(Vec<Symbol>),
    /// Two or more parts in a row.
    Concat(Vec<Expr>),
    /// Any of two or more parts.
    Union(Vec<Expr>),
    /// The body from `min` to `max` times, or without bound.
    #[allow(missing_docs)]
    Repeat { body: Expr, min: u32, max: Option<u32> },
    /// Strings in all of two or more parts.
    Intersection(Vec<Expr>),
    /// Strings in the first part and not the second.
    Difference(Expr, Expr),
    /// Strings not in the part.
    Complement(Expr),
    /// States joined by expressions.
    Graph(Graph),
    /// A part that is already compiled to its minimal automaton.
    Automaton(Dfa),
    /// A nonterminal. None is left once its grammar is solved.
    Rule(RuleId),
    /// Reads the language and writes the output.
    Emit(Expr, Output),
    /// Rules applied from left to right, longest match first.
    Rewrite(Vec<RewriteRule<Expr>>),
    /// The first translator's output fed to the second.
    Compose(Expr, Expr),
    /// A translator turned round.
    Inverse(Expr),
}

/// An automaton whose edges carry expressions. States count from zero.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Graph {
    /// How many states there are.
    pub state_count: usize,
    /// Where a path may start.
    pub starts: Vec<usize>,
    /// Where a path may end.
    pub accepting: Vec<usize>,
    /// The edges.
    pub edges: Vec<GraphEdge>,
}

/// An edge of a [`Graph`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct GraphEdge {
    /// Where it starts.
    pub from: usize,
    /// What it reads, and maybe writes.
    pub label: Expr,
    /// Where it leads.
    pub to: usize,
}

impl Kind {
    /// The direct parts, from left to right.
    pub fn children(&self) -> Vec<&Expr> {
        match self {
            Kind::Nothing | Kind::Empty(_) | Kind::Symbols(_) | Kind::Word(_) | Kind::Automaton(_) | Kind::Rule(_) => {
                Vec::new()
            }
            Kind::Concat(parts) | Kind::Union(parts) | Kind::Intersection(parts) => parts.iter().gather(),
            Kind::Repeat { body: part, .. } | Kind::Complement(part) | Kind::Emit(part, _) | Kind::Inverse(part) => {
                vec![part]
            }
            Kind::Difference(left, right) | Kind::Compose(left, right) => vec![left, right],
            Kind::Around(context) => vec![&context.language],
            Kind::Graph(graph) => graph.edges.iter().gather_map(|edge| &edge.label),
            Kind::Rewrite(rules) => rules.iter().gather_flat_map(|rule| {
                [&rule.target].into_iter().chain(rule.contexts.iter().map(|context| &context.language))
            }),
        }
    }

    fn children_mut(&mut self) -> Vec<&mut Expr> {
        match self {
            Kind::Nothing | Kind::Empty(_) | Kind::Symbols(_) | Kind::Word(_) | Kind::Automaton(_) | Kind::Rule(_) => {
                Vec::new()
            }
            Kind::Concat(parts) | Kind::Union(parts) | Kind::Intersection(parts) => parts.iter_mut().gather(),
            Kind::Repeat { body: part, .. } | Kind::Complement(part) | Kind::Emit(part, _) | Kind::Inverse(part) => {
                vec![part]
            }
            Kind::Difference(left, right) | Kind::Compose(left, right) => vec![left, right],
            Kind::Around(context) => vec![&mut context.language],
            Kind::Graph(graph) => graph.edges.iter_mut().gather_map(|edge| &mut edge.label),
            Kind::Rewrite(rules) => rules.iter_mut().gather_flat_map(|rule| {
                [&mut rule.target].into_iter().chain(rule.contexts.iter_mut().map(|context| &mut context.language))
            }),
        }
    }
}

impl Expr {
    #[doc(hidden)]
    pub fn new(kind: Kind) -> Expr {
        Expr::preferring(kind, Preference::Longest)
    }

    pub(crate) fn preferring(kind: Kind, preference: Preference) -> Expr {
        let mut has_lazy: bool = preference == Preference::Lazy;
        let (mut size, mut depth): (u64, usize) = (0, 0);
        let mut writes: bool = matches!(kind, Kind::Emit(..) | Kind::Rewrite(_) | Kind::Compose(..) | Kind::Inverse(_));
        let mut has_rules: bool = matches!(kind, Kind::Rule(_));
        let mut looks_around: bool = matches!(kind, Kind::Around(_));
        for child in kind.children() {
            looks_around |= child.0.looks_around;
            has_lazy |= child.0.has_lazy && !matches!(kind, Kind::Around(_));
            size = size.saturating_add(child.0.size);
            depth = depth.max(child.0.depth);
            writes |= child.0.writes;
            has_rules |= child.0.has_rules;
        }
        size = match &kind {
            Kind::Word(word) => word.len() as u64,
            Kind::Automaton(dfa) => dfa.state_count() as u64,
            Kind::Repeat { min, max, .. } => size.saturating_mul(max.unwrap_or(*min).max(1).into()),
            _ => size,
        };
        let hash: u64 = match &kind {
            Kind::Automaton(dfa) => hash_of(&(dfa.state_count(), dfa.machine().transitions.edge_count())),
            _ => hash_of(&kind),
        };
        (size, depth) = (size.max(1), depth + 1);
        Expr(Arc::new(Node { kind, hash, size, depth, writes, has_rules, looks_around, preference, has_lazy }))
    }

    /// ∅, the language with no string.
    pub fn nothing() -> Expr {
        Expr::new(Kind::Nothing)
    }

    /// ε, the language of the empty string.
    pub fn epsilon() -> Expr {
        Expr::new(Kind::Empty(Guard::ALWAYS))
    }

    /// Any one of `symbols`.
    pub fn symbols(symbols: SymbolSet) -> Expr {
        Expr::new(if symbols.is_empty() { Kind::Nothing } else { Kind::Symbols(symbols) })
    }

    /// Exactly this string of symbols.
    pub fn word(word: Vec<Symbol>) -> Expr {
        match word[..] {
            [] => Expr::epsilon(),
            [symbol] => Expr::symbols(SymbolSet::single(symbol)),
            _ => Expr::new(Kind::Word(word)),
        }
    }

    /// The parts in a row.
    pub fn concat(parts: impl IntoIterator<Item = Expr>) -> Expr {
        Expr::joined(parts.into_iter().gather(), Kind::Concat, Expr::epsilon)
    }

    /// Any of the parts.
    pub fn union(parts: impl IntoIterator<Item = Expr>) -> Expr {
        Expr::joined(parts.into_iter().gather(), Kind::Union, Expr::nothing)
    }

    /// The strings that are in all of the parts.
    pub fn intersection(parts: impl IntoIterator<Item = Expr>) -> Expr {
        Expr::joined(parts.into_iter().gather(), Kind::Intersection, || Expr::nothing().complement())
    }

    fn joined(mut parts: Vec<Expr>, join: fn(Vec<Expr>) -> Kind, neutral: fn() -> Expr) -> Expr {
        if parts.len() > 1 { Expr::new(join(parts)) } else { parts.pop().unwrap_or_else(neutral) }
    }

    /// This expression any number of times.
    #[must_use]
    pub fn star(self) -> Expr {
        self.repeat(0, None)
    }

    /// This expression from `min` to `max` times, or without bound.
    #[must_use]
    pub fn repeat(self, min: u32, max: Option<u32>) -> Expr {
        Expr::new(if max.is_some_and(|max| max < min) { Kind::Nothing } else { Kind::Repeat { body: self, min, max } })
    }

    /// The strings of this expression that are not in `other`.
    #[must_use]
    pub fn difference(self, other: Expr) -> Expr {
        Expr::new(Kind::Difference(self, other))
    }

    /// The strings over the whole alphabet that are not in this expression.
    #[must_use]
    pub fn complement(self) -> Expr {
        Expr::new(Kind::Complement(self))
    }

    #[doc(hidden)]
    pub fn kind(&self) -> &Kind {
        &self.0.kind
    }

    /// How many symbols there are once counted repeats and shared parts are written out.
    #[doc(hidden)]
    pub fn size(&self) -> u64 {
        self.0.size
    }

    /// Whether the expression has an output, and so is a translator and not a language.
    pub fn is_translator(&self) -> bool {
        self.0.writes
    }

    #[doc(hidden)]
    pub fn looks_around(&self) -> bool {
        self.0.looks_around
    }

    pub(crate) fn preference(&self) -> Preference {
        self.0.preference
    }

    /// Whether it holds a lazy repeat, outside look-around.
    pub(crate) fn has_lazy(&self) -> bool {
        self.0.has_lazy
    }

    /// Whether a match of it is its parts' matches, in their order of preference.
    pub(crate) fn keeps_order(&self) -> bool {
        self.0.preference != Preference::Longest || matches!(self.0.kind, Kind::Concat(_))
    }

    /// The key of a memo table whose values keep preferences. Equal leaves share one.
    pub(crate) fn memo_key(&self) -> (Expr, usize) {
        (self.clone(), if self.0.depth == 1 { 0 } else { self.address() })
    }

    pub(crate) fn has_rules(&self) -> bool {
        self.0.has_rules
    }

    /// Tells shared nodes apart, for memo tables that keep the expression alive.
    pub(crate) fn address(&self) -> usize {
        Arc::as_ptr(&self.0) as usize
    }

    /// The same operator over `map` of each direct part.
    pub(crate) fn map_children(&self, map: &mut dyn FnMut(&Expr) -> Result<Expr>) -> Result<Expr> {
        let mapped: Vec<Expr> = self.kind().children().into_iter().map(map).gather::<Result<_>>()?;
        if mapped.iter().zip(self.kind().children()).all(|(new, old)| Arc::ptr_eq(&new.0, &old.0)) {
            return Ok(self.clone());
        }
        let mut kind: Kind = self.kind().clone();
        for (child, new) in kind.children_mut().into_iter().zip(mapped) {
            *child = new;
        }
        Ok(Expr::preferring(kind, self.0.preference))
    }

    /// Refuses an expression that is too deep to recurse over or too large to write out.
    #[doc(hidden)]
    pub fn check_limits(&self) -> Result<()> {
        limits::check_depth(self.0.depth)?;
        limits::check_size(self.0.size)
    }
}

impl Drop for Node {
    /// Takes an expression past the depth limit apart on the heap, where the stack could overflow.
    fn drop(&mut self) {
        if self.depth <= MAX_DEPTH {
            return;
        }
        let mut pending: Vec<Kind> = vec![std::mem::replace(&mut self.kind, Kind::Nothing)];
        while let Some(kind) = pending.pop() {
            let children: Vec<Expr> = kind.children().into_iter().cloned().gather();
            drop(kind);
            let unshared = children.into_iter().filter_map(|child| Arc::into_inner(child.0));
            pending.push_all(unshared.map(|mut node| std::mem::replace(&mut node.kind, Kind::Nothing)));
        }
    }
}

impl PartialEq for Expr {
    fn eq(&self, other: &Expr) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.0.hash == other.0.hash && self.0.kind == other.0.kind
    }
}

impl Eq for Expr {}

impl Hash for Expr {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.0.hash);
    }
}

impl fmt::Debug for Expr {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.kind.fmt(f)
    }
}
