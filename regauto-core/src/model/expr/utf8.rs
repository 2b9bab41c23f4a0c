//! Languages of characters restated over the bytes of their UTF-8.

use regex_syntax::utf8::Utf8Sequences;

use super::node::{Expr, Graph, GraphEdge, Kind};
use crate::alphabet::{Alphabet, Guard, Side, SideGroups, Symbol, SymbolSet};
use crate::error::{Error, Result};
use crate::util::{FastMap, Gather, Interner, Ordered};

/// The byte strings that encode the strings of `expr`, a language of characters.
pub fn encoded(expr: &Expr) -> Result<Expr> {
    if expr.is_translator() {
        return Err(Error::invalid("a translator of text cannot be part of an item over bytes")
            .help("define it with `let`, which takes the alphabet of each item that uses it"));
    }
    expr.check_limits()?;
    encode(expr, &mut FastMap::default())
}

fn encode(expr: &Expr, done: &mut FastMap<(Expr, usize), Expr>) -> Result<Expr> {
    if let Some(known) = done.get(&expr.memo_key()) {
        return Ok(known.clone());
    }
    let bytes: Expr = match expr.kind() {
        Kind::Empty(guard) => encoded_guard(*guard)?,
        Kind::Symbols(set) => encoded_set(set),
        Kind::Word(word) => Expr::word(Alphabet::Unicode.encode(word).into_iter().gather_map(Symbol::from)),
        Kind::Complement(part) => encoded_set(&Alphabet::Unicode.all()).star().difference(encode(part, done)?),
        Kind::Automaton(dfa) => encode(&Expr::new(Kind::Graph(Graph::of_dfa(dfa))), done)?,
        _ => expr.map_children(&mut |part| encode(part, done))?,
    };
    done.insert(expr.memo_key(), bytes.clone());
    Ok(bytes)
}

/// The assertion over bytes, unless it needs to know whole characters.
pub fn encoded_guard(guard: Guard) -> Result<Expr> {
    if SideGroups::new(&[guard]).leader(Side::OtherWord) != Side::Other {
        return Err(Error::invalid("a Unicode word boundary cannot be seen a byte at a time")
            .help("write `(?-u:\\b)` for the ASCII boundary, or drop `#[bytes]`"));
    }
    Ok(Expr::new(Kind::Empty(guard)))
}

/// The byte strings that encode one character of `set`.
pub fn encoded_set(set: &SymbolSet) -> Expr {
    if set.ranges().last().is_none_or(|range| range.1 < 0x80) {
        return Expr::symbols(set.clone());
    }
    let as_chars =
        |&(first, last): &(Symbol, Symbol)| Some(Utf8Sequences::new(char::from_u32(first)?, char::from_u32(last)?));
    let as_ranges = |sequence: regex_syntax::utf8::Utf8Sequence| {
        sequence.as_slice().iter().gather_map(|range| (range.start.into(), range.end.into()))
    };
    let sequences: Vec<Vec<(Symbol, Symbol)>> =
        set.ranges().iter().filter_map(as_chars).flatten().gather_map(as_ranges);

    let mut rows: Interner<Row> = Interner::default();
    let end: u32 = rows.intern(&Row::new());
    let start: u32 = state_for(&sequences, 0, &mut rows);
    let edges_of = |(from, row): (usize, &Row)| {
        row.clone().into_iter().map(move |(to, bytes)| GraphEdge { from, label: Expr::symbols(bytes), to: to as usize })
    };
    let edges: Vec<GraphEdge> = rows.values().iter().enumerate().gather_flat_map(edges_of);
    Expr::new(Kind::Graph(Graph {
        state_count: rows.values().len(),
        starts: vec![start as usize],
        accepting: vec![end as usize],
        edges,
    }))
}

/// The bytes that lead to each other state.
type Row = Vec<(u32, SymbolSet)>;

/// The state that reads `sequences` from their byte `depth` on. Equal states are made once.
fn state_for(sequences: &[Vec<(Symbol, Symbol)>], depth: usize, rows: &mut Interner<Row>) -> u32 {
    if sequences[0].len() == depth {
        return rows.intern(&Row::new());
    }
    let branches = sequences.chunk_by(|one, other| one[depth] == other[depth]);
    let mut moves: Vec<(u32, (Symbol, Symbol))> =
        branches.gather_map(|branch| (state_for(branch, depth + 1, rows), branch[0][depth]));
    moves.order_by_key(|&(to, _)| to);
    let joined =
        |same: &[(u32, (Symbol, Symbol))]| (same[0].0, SymbolSet::from_ranges(same.iter().map(|&(_, range)| range)));
    rows.intern(&moves.chunk_by(|one, other| one.0 == other.0).gather_map(joined))
}
