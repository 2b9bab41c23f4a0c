//! `ignore_case`: the strings that differ from some string of a language only in case.

use super::compiler::Compiler;
use crate::alphabet::{Alphabet, SymbolSet};
use crate::error::{Error, Result};
use crate::model::expr::{Expr, Graph, Kind};
use crate::util::FastMap;

impl Compiler {
    /// `expr` reading every case of what it reads. Outputs stay as they are.
    pub fn ignoring_case(&mut self, expr: &Expr) -> Result<Expr> {
        // Folding does not commute with the Boolean operators, so those are compiled first.
        let plain: Expr = self.plain(expr)?;
        Folder { alphabet: self.alphabet, done: FastMap::default() }.fold(&plain)
    }
}

struct Folder {
    alphabet: Alphabet,
    done: FastMap<Expr, Expr>,
}

impl Folder {
    fn fold(&mut self, expr: &Expr) -> Result<Expr> {
        if let Some(known) = self.done.get(expr) {
            return Ok(known.clone());
        }
        let folded: Expr = match expr.kind() {
            Kind::Symbols(symbols) => Expr::symbols(symbols.case_folded(self.alphabet)),
            Kind::Word(word) => Expr::concat(
                word.iter()
                    .map(|&symbol| self.fold(&Expr::symbols(SymbolSet::single(symbol))))
                    .collect::<Result<Vec<Expr>>>()?,
            ),
            Kind::Automaton(dfa) => self.fold(&Expr::new(Kind::Graph(Graph::of_dfa(dfa))))?,
            Kind::Compose(first, second) => Expr::new(Kind::Compose(self.fold(first)?, second.clone())),
            Kind::Inverse(_) => {
                return Err(Error::invalid("`ignore_case` cannot reach inside `inverse`")
                    .help("put a translator that maps case in front: `rewrite { any => lower; } >> …`"));
            }
            _ => expr.map_children(&mut |child| self.fold(child))?,
        };
        self.done.insert(expr.clone(), folded.clone());
        Ok(folded)
    }
}
