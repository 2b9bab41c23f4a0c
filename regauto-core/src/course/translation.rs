//! From any translator to a transducer that can be listed and drawn.
//!
//! The compiler's transducers work each symbol of output out from the symbol read. A listed edge has
//! an [`Output`] instead, so one is guessed for each edge and then proved; failing that, the edge is
//! listed symbol by symbol.

use super::automaton::remove_epsilon;
use super::print::written_for;
use super::worksheet::Worksheet;
use crate::alphabet::{Alphabet, Symbol, SymbolSet};
use crate::construct::Compiler;
use crate::error::{Error, Result};
use crate::limits::MAX_LISTED_SYMBOLS;
use crate::model::Construction;
use crate::model::expr::{Expr, Output, Piece};
use crate::model::form::{Automaton, Letter};
use crate::transducer::{Deterministic, Formula, Transducer, Transition, Translation, Trigger};

impl Automaton {
    /// The transducer in which each edge that reads and has no output copies what it reads.
    pub(super) fn translating(mut self) -> Automaton {
        for Letter { reads, writes } in self.transitions.iter_mut().map(|edge| &mut edge.letter) {
            if reads.is_some() {
                writes.get_or_insert_with(|| Output { piece: Some(Piece::Text), ..Output::default() }.into());
            }
        }
        self
    }
}

/// A transducer for `translator`: the minimal deterministic one, if there is one and it is no larger
/// than the plain construction.
///
/// # Errors
/// If the translator or its transducer is over a limit.
pub fn transducer(translator: &Expr, sheet: &mut Worksheet) -> Result<Automaton> {
    let mut compiler: Compiler = sheet.compiler(translator, Construction::Automatic);
    let built: Transducer = Transducer::new(translator, &mut compiler)?;
    let plain: Transducer = built.whole_input(&mut compiler.budget)?.into_owned();
    let translation: Result<Translation> =
        Translation::new(translator, &mut sheet.compiler(translator, Construction::Automatic));
    let minimal: Option<Transducer> = translation.ok().and_then(|translation| sequential(&translation.machine));
    let chosen: Transducer =
        minimal.filter(|minimal| minimal.state_count() <= plain.state_count() + 2).unwrap_or(plain);

    let mut automaton: Automaton = Automaton::new();
    for (state, &accepts) in chosen.accepting.iter().enumerate() {
        automaton.add_state(&format!("q{state}"));
        automaton.accepting[state] = accepts;
    }
    chosen.starts.iter().for_each(|&start| automaton.add_start(start));
    let mut lister: Lister = Lister { compiler, listed: 0 };
    for (from, mut edges) in chosen.edges.into_iter().enumerate() {
        // Large sets go first, so that single symbols can join the outputs that were found for them.
        edges.sort_by_cached_key(|edge| (edge.to, std::cmp::Reverse(edge.trigger.symbols().map_or(0, SymbolSet::len))));
        for parallel in edges.chunk_by(|one, other| one.to == other.to) {
            lister
                .letters(parallel)?
                .into_iter()
                .for_each(|letter| automaton.add_transition(from, letter, parallel[0].to));
        }
    }
    let mut result: Automaton = remove_epsilon(&automaton, &mut sheet.scrap())?;
    result.names = (0..result.state_count()).map(|state| format!("q{state}")).collect();
    Ok(result)
}

/// The machine as a graph, unless it looks ahead or writes a symbol later than it reads it.
fn sequential(machine: &Deterministic) -> Option<Transducer> {
    if machine.lookahead.is_some() {
        return None;
    }
    let formulas = |action: u32, reads: bool| {
        let terms = machine.terms(action).into_iter();
        terms
            .map(|term| (term.formula.is_fixed() || reads && term.back == 0).then_some(term.formula))
            .collect::<Option<Vec<Formula>>>()
    };
    let (sets, end): (Vec<SymbolSet>, usize) = (machine.partition.sets(), machine.rows.len());
    let alphabet: Alphabet = machine.partition.alphabet();
    let mut graph: Transducer =
        Transducer { alphabet, starts: vec![end + 1], accepting: Vec::new(), edges: Vec::new() };
    for (row, closing) in machine.rows.iter().zip(&machine.closings) {
        let mut edges: Vec<Transition> = Vec::new();
        for step in row {
            let trigger: Trigger = Trigger::Reads(sets[step.column as usize].clone());
            edges.push(Transition { trigger, output: formulas(step.action, true)?, to: step.to as usize });
        }
        if let Some(action) = *closing {
            edges.push(Transition { trigger: Trigger::EPSILON, output: formulas(action, false)?, to: end });
        }
        graph.edges.push(edges);
    }
    graph.edges.extend([
        Vec::new(),
        vec![Transition { trigger: Trigger::EPSILON, output: Formula::word(&machine.opening), to: 0 }],
    ]);
    graph.starts = vec![if machine.opening.is_empty() { 0 } else { end + 1 }];
    graph.accepting = (0..end + 2).map(|state| state == end).collect();
    Some(graph)
}

struct Lister {
    compiler: Compiler,
    /// How many symbols have had to be listed one by one.
    listed: usize,
}

impl Lister {
    /// The letters for edges that all join the same two states.
    fn letters(&mut self, edges: &[Transition]) -> Result<Vec<Letter>> {
        let mut reading: Vec<(Output, Vec<(Symbol, Symbol)>)> = Vec::new();
        let mut letters: Vec<Letter> = Vec::new();
        for Transition { trigger, output: formulas, .. } in edges {
            let word = |symbol: Symbol| formulas.iter().map(|formula| formula.at(symbol)).collect::<Vec<Symbol>>();
            let Some(set) = trigger.symbols() else {
                letters.push(Letter::EPSILON.writing(&word(0)));
                continue;
            };
            let reads: bool = matches!(trigger, Trigger::Reads(_));
            let known = reading.iter().map(|(output, _)| output.clone());
            let mut guesses = known
                .chain(guesses(formulas, set, self.compiler.alphabet))
                .filter(|_| reads)
                .collect::<Vec<Output>>()
                .into_iter();
            if let Some(output) = guesses.find(|guess| self.writes_alike(guess, formulas, set)) {
                match reading.iter_mut().find(|(known, _)| *known == output) {
                    Some((_, ranges)) => ranges.extend(set.ranges()),
                    None => reading.push((output, set.ranges().to_vec())),
                }
                continue;
            }
            self.listed += set.len();
            if self.listed > MAX_LISTED_SYMBOLS {
                return Err(Error::limit(format!(
                    "this transducer can only be written symbol by symbol, and that is over the limit of {MAX_LISTED_SYMBOLS}"
                ))
                .help("convert the stages of a `>>` one by one, or use narrower classes"));
            }
            let read = |symbol: Symbol| if reads { Letter::new(SymbolSet::single(symbol)) } else { Letter::EPSILON };
            letters.extend(set.symbols().map(|symbol| read(symbol).writing(&word(symbol))));
        }
        let joined = reading.into_iter().map(|(output, ranges)| Letter {
            reads: Some(SymbolSet::from_ranges(ranges)),
            writes: Some(output.into()),
        });
        Ok(joined.chain(letters).collect())
    }

    /// Whether `output` and `formulas` write the same for every symbol of `set`.
    fn writes_alike(&mut self, output: &Output, formulas: &[Formula], set: &SymbolSet) -> bool {
        let alphabet: Alphabet = self.compiler.alphabet;
        let agrees = |symbol: Symbol| {
            written_for(output, Some(symbol), alphabet)
                .into_iter()
                .eq(formulas.iter().map(|formula| formula.at(symbol)))
        };
        // A few symbols refute most guesses, and settle it for a small set.
        let plausible: bool = set.symbols().take(128).all(agrees);
        if !plausible || set.len() <= 128 {
            return plausible;
        }
        let letter: Letter = Letter { reads: Some(set.clone()), writes: Some(output.clone().into()) };
        let Ok(guessed) = Transducer::new(&letter.meaning(), &mut self.compiler) else { return false };
        guessed.edges.iter().flatten().all(|edge| match edge.trigger.symbols() {
            Some(part) => edge.output == formulas || part.symbols().all(agrees),
            None => edge.output.is_empty(),
        })
    }
}

/// The outputs that write what `formulas` do for the first symbol of `set`, the plainest first.
fn guesses(formulas: &[Formula], set: &SymbolSet, alphabet: Alphabet) -> Vec<Output> {
    /// The longest prefix of `hex` that is looked for.
    const PREFIX: usize = 6;
    let first: Symbol = set.ranges()[0].0;
    let word: Vec<Symbol> = formulas.iter().map(|formula| formula.at(first)).collect();
    let Some(varies) = formulas.iter().position(|formula| !formula.is_fixed()).filter(|_| set.len() > 1) else {
        return vec![Output { before: word, ..Output::default() }];
    };
    let mut found: Vec<Output> = Vec::new();
    for start in varies.saturating_sub(4 * (PREFIX + 2))..=varies {
        let prefixes =
            (0..=PREFIX).filter_map(|length| word.get(start..start + length)).map(|prefix| Piece::Hex(prefix.to_vec()));
        for piece in [Piece::Text, Piece::Upper, Piece::Lower].into_iter().chain(prefixes) {
            let mut guess: Output = Output { before: word[..start].to_vec(), piece: Some(piece), after: Vec::new() };
            if let Some(after) = word.strip_prefix(&written_for(&guess, Some(first), alphabet)[..]) {
                guess.after = after.to_vec();
                found.push(guess);
            }
        }
    }
    found
}
