//! A word run step by step: the states after each symbol, an accepting computation and its derivation.

use super::grammar::classify;
use super::print::{set_of_names, shown_table, shown_word, written_for};
use super::route::automaton_of;
use super::{Side, Worksheet};
use crate::alphabet::{Alphabet, Symbol};
use crate::error::Result;
use crate::limits::Budget;
use crate::model::form::{Automaton, Form, Transition};

/// Writes down how the automaton of a form runs on words.
///
/// ```
/// use regauto_core::course::{Tracer, Worksheet};
/// use regauto_core::{Alphabet, read_textbook};
///
/// let mut sheet = Worksheet::new(Alphabet::Unicode).with_steps();
/// let grammar = read_textbook("S -> aS | b", Alphabet::Unicode)?.form;
/// Tracer::new(&grammar, &mut sheet)?.trace(&Alphabet::Unicode.symbols("aab"), &mut sheet)?;
/// assert!(sheet.steps().contains("aaS"));
/// # Ok::<(), regauto_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Tracer {
    automaton: Automaton,
    /// The numbers of the edges that leave each state.
    leaving: Vec<Vec<usize>>,
    /// For a linear grammar: its side, and how many of the first states are its nonterminals.
    grammar: Option<(Side, usize)>,
}

/// A state that some path has reached, after so many symbols.
struct Visit {
    state: usize,
    read: usize,
    /// The visit before it, and the edge from there.
    origin: Option<(usize, usize)>,
}

impl Tracer {
    /// The longest word whose configurations are listed, each of which repeats the rest of it.
    const LONGEST_LISTED: usize = 200;

    /// Builds the automaton of `form`, and writes it down unless `form` is that automaton.
    ///
    /// # Errors
    /// If the form is not regular, or is over a limit.
    pub fn new(form: &Form, sheet: &mut Worksheet) -> Result<Tracer> {
        let (alphabet, automaton): (Alphabet, Automaton) = (sheet.alphabet, automaton_of(form, &mut sheet.scrap())?);
        if !matches!(form, Form::Automaton(_) | Form::Moore(_)) {
            sheet.heading("The automaton that is run");
            sheet.note(|| shown_table(&automaton, automaton.names(), alphabet));
        }
        let mut leaving: Vec<Vec<usize>> = vec![Vec::new(); automaton.state_count()];
        automaton.transitions().iter().enumerate().for_each(|(number, edge)| leaving[edge.from].push(number));
        let grammar: Option<(Side, usize)> = match form {
            Form::Grammar(grammar) => classify(grammar, alphabet).side().map(|side| (side, grammar.names.len())),
            _ => None,
        };
        Ok(Tracer { automaton, leaving, grammar })
    }

    /// Writes down the run on `word`, if `sheet` keeps steps.
    ///
    /// # Errors
    /// If the run takes too many steps.
    pub fn trace(&self, word: &[Symbol], sheet: &mut Worksheet) -> Result<()> {
        let (alphabet, mut budget): (Alphabet, Budget) = (sheet.alphabet, sheet.budget(0));
        let edges: &[Transition] = self.automaton.transitions();
        sheet.heading(&format!("The run on {}", alphabet.quote(word)));
        let starts = self.automaton.starts().into_iter().map(|state| Visit { state, read: 0, origin: None });
        let mut visits: Vec<Visit> = starts.collect();
        let mut reached_after: Vec<Option<usize>> =
            self.automaton.starting.iter().map(|starts| starts.then_some(0)).collect();
        let mut follow = |visits: &mut Vec<Visit>, from: usize, symbol: Option<Symbol>| {
            let read: usize = visits[from].read + usize::from(symbol.is_some());
            let leaving: &[usize] = &self.leaving[visits[from].state];
            for &number in leaving {
                let Transition { letter, to, .. } = &edges[number];
                let fits: bool =
                    letter.reads().map_or(symbol.is_none(), |set| symbol.is_some_and(|symbol| set.contains(symbol)));
                if fits && reached_after[*to].replace(read) != Some(read) {
                    visits.push(Visit { state: *to, read, origin: Some((from, number)) });
                }
            }
            budget.spend(10 * (1 + leaving.len()))
        };
        let mut first: usize = 0;
        for read in 0..=word.len() {
            let mut at: usize = first;
            while at < visits.len() {
                follow(&mut visits, at, None)?;
                at += 1;
            }
            let mut states: Vec<usize> = visits[first..].iter().map(|visit| visit.state).collect();
            states.sort_unstable();
            let step: String = if read == 0 {
                "start".to_owned()
            } else {
                format!("read {}", shown_word(&word[read - 1..read], alphabet))
            };
            sheet.note(|| {
                format!(
                    "  {step}: {}",
                    if states.is_empty() { "∅".to_owned() } else { set_of_names(&self.automaton, &states) }
                )
            });
            if states.is_empty() || !sheet.is_recording() {
                return Ok(());
            }
            if let Some(&symbol) = word.get(read) {
                (std::mem::replace(&mut first, at)..at).try_for_each(|from| follow(&mut visits, from, Some(symbol)))?;
            }
        }
        let Some(last) = (first..visits.len()).find(|&at| self.automaton.accepting[visits[at].state]) else {
            sheet.note(|| "  none of these accepts".to_owned());
            return Ok(());
        };
        sheet.note(|| format!("  {} accepts", self.automaton.names[visits[last].state]));
        if word.len() <= Self::LONGEST_LISTED {
            let backwards = std::iter::successors(Some(&visits[last]), |visit| Some(&visits[visit.origin?.0]));
            let mut path: Vec<&Visit> = backwards.collect();
            path.reverse();
            sheet.note(|| format!("  {}", self.computation(&path, word, alphabet)));
            self.derivation(&path, word, alphabet).into_iter().for_each(|steps| sheet.note(|| format!("  {steps}")));
        }
        Ok(())
    }

    fn computation(&self, path: &[&Visit], word: &[Symbol], alphabet: Alphabet) -> String {
        let (translates, mut written): (bool, Vec<Symbol>) = (self.automaton.is_transducer(), Vec::new());
        let configurations = path.iter().map(|visit| {
            if let Some((_, edge)) = visit.origin {
                let letter = &self.automaton.transitions()[edge].letter;
                let symbol: Option<Symbol> = letter.reads().map(|_| word[visit.read - 1]);
                written.extend(
                    letter
                        .writes
                        .as_ref()
                        .map_or(Vec::from_iter(symbol), |writes| written_for(writes, symbol, alphabet)),
                );
            }
            let output: String =
                if translates { format!(", {}", shown_word(&written, alphabet)) } else { String::new() };
            format!("({}, {}{output})", self.automaton.names[visit.state], shown_word(&word[visit.read..], alphabet))
        });
        configurations.collect::<Vec<String>>().join(" ⊢ ")
    }

    /// The sentential forms of the path. A left-linear grammar derives the word from its end.
    fn derivation(&self, path: &[&Visit], word: &[Symbol], alphabet: Alphabet) -> Option<String> {
        let (side, nonterminals): (Side, usize) = self.grammar?;
        let form = |visit: &&Visit| {
            let terminals: &[Symbol] = if side == Side::Right { &word[..visit.read] } else { &word[visit.read..] };
            let terminals: String = if terminals.is_empty() { String::new() } else { shown_word(terminals, alphabet) };
            side.ordered(&*terminals, &*self.automaton.names[visit.state]).concat()
        };
        let mut forms: Vec<String> = path.iter().filter(|visit| visit.state < nonterminals).map(form).collect();
        if side == Side::Left {
            forms.reverse();
        }
        forms.push(shown_word(word, alphabet));
        Some(forms.join(" ⇒ "))
    }
}
