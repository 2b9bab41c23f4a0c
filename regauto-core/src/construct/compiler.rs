//! The driver from an expression to its minimal automaton.

use super::unsupported::unsupported;
use super::{brzozowski, glushkov, thompson};
use crate::alphabet::{Alphabet, Symbol};
use crate::automaton::{Dfa, product, subsets, words};
use crate::error::{Error, Result};
use crate::limits::Budget;
use crate::look_around::Conditional;
use crate::model::expr::{Expr, Kind};
use crate::model::{Construction, Options};
use crate::syntax::pattern::{self, Mode};
use crate::util::FastMap;

/// The fewest words in a union that are worth an automaton of their own.
const WORD_LIST: usize = 16;

/// Compiles the expressions of one definition under one budget, each shared part once.
#[derive(Debug)]
pub struct Compiler {
    /// What the symbols are.
    pub alphabet: Alphabet,
    /// What is left to spend.
    pub budget: Budget,
    construction: Construction,
    /// By address: an expression, held so that the address stays its own, and its plain form.
    plain: FastMap<usize, (Expr, Expr)>,
}

impl Compiler {
    /// A compiler that has built nothing yet.
    pub fn new(alphabet: Alphabet, construction: Construction, budget: Budget) -> Compiler {
        Compiler { alphabet, budget, construction, plain: FastMap::default() }
    }

    /// A compiler with these options, for a definition of `size` symbols.
    pub fn with_options(options: &Options, size: u64) -> Compiler {
        Compiler::new(options.alphabet, options.construction, Budget::new(size, options.max_states))
    }

    /// The canonical minimal automaton of a language, assertions kept.
    pub fn minimal_dfa(&mut self, expr: &Expr) -> Result<Dfa> {
        if expr.is_translator() {
            return Err(unsupported(expr, "this"));
        }
        if expr.looks_around() {
            return Err(Error::invalid("in a translator, only the rules of a `rewrite` can have look-around")
                .help("write this part as a rule: `rewrite { r\"a(?=b)\" => \"x\"; }`"));
        }
        let plain: Expr = self.plain(expr)?;
        self.construct(&plain, self.construction)
    }

    /// The canonical minimal automaton of the strings of a language that are the whole input.
    pub fn whole_input(&mut self, expr: &Expr) -> Result<Dfa> {
        Ok(if expr.looks_around() {
            self.conditional(expr)?.whole_input()
        } else {
            self.minimal_dfa(expr)?.whole_input()
        })
    }

    /// The machines of a language that may have look-around.
    pub(crate) fn conditional(&mut self, expr: &Expr) -> Result<Conditional> {
        if expr.is_translator() {
            return Err(unsupported(expr, "this"));
        }
        // Only these have rules for all that a plain expression may hold.
        let construction: Construction = std::mem::replace(&mut self.construction, Construction::Automatic);
        let operands: Result<[Expr; 2]> = match expr.kind() {
            Kind::Difference(kept, removed) => self.plain(kept).and_then(|kept| Ok([kept, self.plain(removed)?])),
            _ => self.plain(expr).map(|kept| [kept, Expr::nothing()]),
        };
        self.construction = construction;
        let [kept, removed]: [Expr; 2] = operands?;
        Conditional::of_difference(&kept, &removed, self.alphabet, &mut self.budget)
    }

    /// A language as a deterministic graph, which prefers its longest string if its edges are tried in order.
    pub(crate) fn longest_first(&mut self, expr: &Expr) -> Result<Expr> {
        if expr.looks_around() {
            return self.conditional(expr)?.expression(&mut self.budget);
        }
        self.minimal_dfa(expr).map(|dfa| Expr::new(Kind::Automaton(dfa)))
    }

    /// Replaces the top operator of `expr`, whose parts are plain and have look-around, if it is Boolean.
    fn compile_top_around(&mut self, expr: Expr) -> Result<Expr> {
        let (alphabet, budget): (Alphabet, &mut Budget) = (self.alphabet, &mut self.budget);
        let mut less = |kept: &Expr, removed: &Expr| {
            Conditional::of_difference(kept, removed, alphabet, budget)?.expression(budget)
        };
        match expr.kind() {
            Kind::Complement(part) => less(&Expr::symbols(alphabet.all()).star(), part),
            Kind::Difference(kept, removed) => less(kept, removed),
            Kind::Intersection(parts) => parts[1..].iter().try_fold(parts[0].clone(), |common, part| {
                let outside: Expr = less(&common, part)?;
                less(&common, &outside)
            }),
            _ => Ok(expr),
        }
    }

    /// `expr` with each part that the construction has no rule for replaced by its automaton.
    /// For all but Brzozowski's, that leaves no Boolean operator.
    pub fn plain(&mut self, expr: &Expr) -> Result<Expr> {
        expr.check_limits()?;
        if matches!(expr.kind(), Kind::Symbols(_) | Kind::Word(_)) {
            return Ok(expr.clone());
        }
        if let Some((_, known)) = self.plain.get(&expr.address()) {
            return Ok(known.clone());
        }
        let inner: Expr = expr.map_children(&mut |child| self.plain(child))?;
        let plain: Expr = match (inner.is_translator(), inner.looks_around()) {
            (true, _) => self.refuse_boolean(inner)?,
            (_, true) => self.compile_top_around(inner)?,
            _ => self.compile_top(inner)?,
        };
        self.plain.insert(expr.address(), (expr.clone(), plain.clone()));
        Ok(plain)
    }

    fn refuse_boolean(&self, translator: Expr) -> Result<Expr> {
        match translator.kind() {
            Kind::Intersection(_) | Kind::Difference(..) | Kind::Complement(_) => Err(unsupported(&translator, "this")),
            _ => Ok(translator),
        }
    }

    /// Replaces the top operator of `expr`, whose parts are plain, if the construction needs that.
    fn compile_top(&mut self, expr: Expr) -> Result<Expr> {
        let construction: Construction = self.construction;
        let dfa: Dfa = match (expr.kind(), construction) {
            (Kind::Graph(_), Construction::Glushkov | Construction::Brzozowski) => {
                let labels: Expr = expr
                    .map_children(&mut |label| Ok(Expr::new(Kind::Automaton(self.construct(label, construction)?))))?;
                self.construct(&labels, Construction::Thompson)?
            }
            (_, Construction::Brzozowski) => return Ok(expr),
            (Kind::Union(parts), Construction::Automatic) => return self.gather_words(&expr, parts),
            (Kind::Complement(part), _) => product::complement(&self.construct(part, construction)?, &mut self.budget)?,
            (Kind::Difference(left, right), _) => product::difference(
                &self.construct(left, construction)?,
                &self.construct(right, construction)?,
                &mut self.budget,
            )?,
            (Kind::Intersection(parts), _) => {
                let mut common: Dfa = self.construct(&parts[0], construction)?;
                for part in &parts[1..] {
                    common = product::intersection(&common, &self.construct(part, construction)?, &mut self.budget)?;
                }
                common
            }
            _ => return Ok(expr),
        };
        Ok(Expr::new(Kind::Automaton(dfa)))
    }

    fn gather_words(&mut self, union: &Expr, parts: &[Expr]) -> Result<Expr> {
        let mut list: Vec<&[Symbol]> = Vec::new();
        let mut others: Vec<Expr> = Vec::new();
        for part in parts {
            match part.kind() {
                Kind::Word(word) => list.push(word),
                Kind::Symbols(set) if set.as_single().is_some() => list.push(std::slice::from_ref(&set.ranges()[0].0)),
                Kind::Empty(crate::alphabet::Guard::ALWAYS) => list.push(&[]),
                _ => others.push(part.clone()),
            }
        }
        if list.len() < WORD_LIST {
            return Ok(union.clone());
        }
        others.push(Expr::new(Kind::Automaton(words::minimal_dfa(self.alphabet, list, &mut self.budget)?)));
        Ok(Expr::union(others))
    }

    fn construct(&mut self, plain: &Expr, construction: Construction) -> Result<Dfa> {
        if let Kind::Automaton(dfa) = plain.kind() {
            return Ok(dfa.clone());
        }
        let (alphabet, budget): (Alphabet, &mut Budget) = (self.alphabet, &mut self.budget);
        let dfa: Dfa = match construction {
            Construction::Brzozowski => brzozowski::construct(plain, alphabet, budget)?.dfa,
            Construction::Glushkov => {
                subsets::determinize(&glushkov::positions(plain, budget)?.nfa(alphabet), budget)?.dfa
            }
            Construction::Thompson | Construction::Automatic => {
                subsets::determinize(&thompson::construct(plain, alphabet, budget)?, budget)?.dfa
            }
        };
        budget.spend(40 * dfa.state_count() + 20 * dfa.machine().transitions.edge_count())?;
        Ok(dfa.minimized())
    }
}

impl Expr {
    /// The canonical minimal automaton of this language, for strings that are the whole input.
    ///
    /// # Errors
    /// If the expression is a translator, or it or its automaton is over a limit.
    pub fn minimal_dfa(&self, alphabet: Alphabet, construction: Construction) -> Result<Dfa> {
        Compiler::new(alphabet, construction, Budget::new(self.size(), None)).whole_input(self)
    }

    /// The strings that a pattern in the `regex` crate's syntax can match.
    ///
    /// Over bytes, `.`, `\w` and `\xFF` mean bytes unless `(?u)` says otherwise. Look-around sees only the
    /// string itself.
    ///
    /// # Errors
    /// If the pattern is malformed or over a limit.
    pub fn from_pattern(pattern: &str, alphabet: Alphabet) -> Result<Expr> {
        pattern::parse_alone(pattern, Mode::within(alphabet))?.language(alphabet)?.without_look_around(alphabet)
    }

    /// An expression with the same strings as the whole input, in which no language has look-around.
    #[doc(hidden)]
    pub fn without_look_around(self, alphabet: Alphabet) -> Result<Expr> {
        if !self.looks_around() || self.is_translator() {
            return Ok(self);
        }
        self.minimal_dfa(alphabet, Construction::Automatic).map(|dfa| Expr::new(Kind::Automaton(dfa)))
    }
}
