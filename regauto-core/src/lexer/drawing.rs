//! The automaton of a lexer, with names for people.

use super::plan::LexerPlan;
use crate::automaton::StateId;
use crate::longest_match::Candidate;
use crate::look_around::ALWAYS;
use crate::model::form::{Automaton, Letter};
use crate::util::FastMap;

impl LexerPlan {
    /// The minimal automaton of the tokens, with a start for each of `modes`. A state in which a token can end is
    /// named after its rule among `rules`, with a `?` if that depends on what follows.
    pub fn drawing(&self, modes: &[&str], rules: &[&str]) -> Automaton {
        let (tokens, mut drawing) = (&self.scanner.tokens, Automaton::new());
        let entries: Vec<Vec<StateId>> = (0..modes.len()).map(|mode| self.scanner.entries(mode)).collect();
        let name =
            |own: &Candidate| format!("{}{}", rules[own.rule.index()], if own.condition == ALWAYS { "" } else { "?" });
        let mut uses: FastMap<String, usize> = FastMap::default();
        for state in tokens.transitions.states().skip(1) {
            let begun = modes.iter().zip(&entries).filter(|(_, entries)| entries.contains(&state));
            let mut names: Vec<String> = begun.map(|(mode, _)| (*mode).to_owned()).collect();
            let (is_start, candidates): (bool, &[Candidate]) = (!names.is_empty(), &tokens.verdicts[state.index()]);
            names.extend(candidates.iter().map(name));
            let own: String = if names.is_empty() { format!("q{}", state.index() - 1) } else { names.join("/") };
            let count: &mut usize = uses.get_or_default(own.clone());
            *count += 1;
            let number: usize = drawing.add_state(&if *count == 1 { own } else { format!("{own}.{count}") });
            (drawing.starting[number], drawing.accepting[number]) = (is_start, !candidates.is_empty());
        }
        for (from, symbols, to) in tokens.symbol_edges() {
            drawing.add_transition(from.index() - 1, Letter::new(symbols), to.index() - 1);
        }
        drawing
    }
}
