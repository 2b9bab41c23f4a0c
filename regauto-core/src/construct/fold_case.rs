//! `ignore_case`: the strings that differ from some string of a language only in case.

use super::compiler::Compiler;
use crate::alphabet::{Alphabet, SymbolSet};
use crate::error::{Error, Result};
use crate::model::expr::{Expr, Graph, Kind};
use crate::util::{FastMap, Gather};

impl Compiler {
    /// `expr` reading every case of what it reads. Outputs stay as they are.
    pub fn ignoring_case(&mut self, expr: &Expr) -> Result<Expr> {
        let plain: Expr = self.without_booleans(expr)?;
        Folder { alphabet: self.alphabet, done: FastMap::default() }.fold(&plain)
    }

    /// Folding does not commute with the Boolean operators, so those are compiled first. Preferences stay.
    fn without_booleans(&mut self, expr: &Expr) -> Result<Expr> {
        expr.check_limits()?;
        match expr.keeps_order() || expr.has_lazy() && matches!(expr.kind(), Kind::Union(_)) {
            true => expr.map_children(&mut |part| self.without_booleans(part)),
            false => self.plain(expr),
        }
    }
}

struct Folder {
    alphabet: Alphabet,
    done: FastMap<(Expr, usize), Expr>,
}

impl Folder {
    fn fold(&mut self, expr: &Expr) -> Result<Expr> {
        if let Some(known) = self.done.get(&expr.memo_key()) {
            return Ok(known.clone());
        }
        let folded: Expr = match expr.kind() {
            Kind::Symbols(symbols) => Expr::symbols(symbols.case_folded(self.alphabet)),
            Kind::Word(word) => Expr::concat(
                word.iter()
                    .map(|&symbol| self.fold(&Expr::symbols(SymbolSet::single(symbol))))
                    .gather::<Result<Vec<Expr>>>()?,
            ),
            Kind::Automaton(dfa) => self.fold(&Expr::new(Kind::Graph(Graph::of_dfa(dfa))))?,
            Kind::Compose(first, second) => Expr::new(Kind::Compose(self.fold(first)?, second.clone())),
            Kind::Inverse(_) => {
                return Err(Error::invalid("`ignore_case` cannot reach inside `inverse`")
                    .help("put a translator that maps case in front: `rewrite { any => lower; } >> …`"));
            }
            _ => expr.map_children(&mut |child| self.fold(child))?,
        };
        self.done.insert(expr.memo_key(), folded.clone());
        Ok(folded)
    }
}
