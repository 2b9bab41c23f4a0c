//! `ignore_case`: the strings that differ from some string of a language only in case.

use regex_syntax::hir::{Capture, Class, Hir, HirKind, Repetition};

use super::compiler::Compiler;
use crate::alphabet::{Alphabet, Symbol, SymbolSet};
use crate::error::{Error, Result};
use crate::model::expr::{Expr, Graph, Kind};
use crate::model::pattern::{Part, Pattern, class_of, symbols_of};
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

impl Pattern {
    /// This pattern reading every case of what it reads, with its groups and preferences.
    pub(crate) fn ignoring_case(&self, compiler: &mut Compiler) -> Result<Pattern> {
        let alphabet: Alphabet = compiler.alphabet;
        let mut part = |part: &Part| match *part {
            Part::Around { direction, negated, ref body } => {
                Ok(Part::Around { direction, negated, body: folded(body, alphabet) })
            }
            Part::Expression(ref expr) => {
                compiler.ignoring_case(expr).and_then(|own| compiler.longest_first(&own)).map(Part::Expression)
            }
        };
        let parts: Vec<Part> = self.parts.iter().map(&mut part).gather::<Result<_>>()?;
        Ok(Pattern { hir: folded(&self.hir, alphabet), parts, ..self.clone() })
    }
}

fn folded(hir: &Hir, alphabet: Alphabet) -> Hir {
    let each = |parts: &[Hir]| parts.iter().gather_map(|part| folded(part, alphabet));
    let class = |symbols: SymbolSet, own: Alphabet| class_of(&symbols.case_folded(alphabet), own);
    match hir.kind() {
        HirKind::Literal(word) => {
            let symbols: Vec<Symbol> = symbols_of(&word.0, alphabet).unwrap_or_default();
            Hir::concat(symbols.into_iter().gather_map(|symbol| class(SymbolSet::single(symbol), alphabet)))
        }
        HirKind::Class(Class::Unicode(own)) => class(SymbolSet::from_unicode_class(own), Alphabet::Unicode),
        HirKind::Class(Class::Bytes(own)) => class(SymbolSet::from_byte_class(own), alphabet),
        HirKind::Repetition(repeat) => {
            Hir::repetition(Repetition { sub: Box::new(folded(&repeat.sub, alphabet)), ..*repeat })
        }
        HirKind::Capture(group) => Hir::capture(Capture {
            index: group.index,
            name: group.name.clone(),
            sub: Box::new(folded(&group.sub, alphabet)),
        }),
        HirKind::Concat(parts) => Hir::concat(each(parts)),
        HirKind::Alternation(choices) => Pattern::alternation(each(choices)),
        HirKind::Empty | HirKind::Look(_) => hir.clone(),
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
