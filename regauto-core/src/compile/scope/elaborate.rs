//! The meaning of one expression. A faulty part is reported and stands for ∅, so that every
//! error in the expression is found at once.

use super::doubts::{self, Groups, MOST_GROUPS};
use super::leaves::GroupedOutput;
use super::meanings::{Meanings, over_languages};
use super::sources::Sources;
use super::{graphs, leaves};
use crate::alphabet::Alphabet;
use crate::construct::Compiler;
use crate::contexts::lost_laziness;
use crate::error::{Error, ErrorKind, Place, Result};
use crate::limits::{self, Budget, MAX_REPORTS};
use crate::model::expr::{Context, Expr, Kind, Output, RewriteRule, RuleId};
use crate::model::grammar::ExtendedGrammar;
use crate::model::{Construction, Dialect, Options};
use crate::syntax::items::{Form, Function, Literal, Name, OutputPart, RewriteSyntax, Syntax};
use crate::syntax::pattern::{self, Mode, Reading, is_operator, literal_advice};
use crate::syntax::{abnf, jflap, textbook};
use crate::transducer;
use crate::util::{FastMap, Gather, Interner, PushAll};

/// The words that a misspelt name may have been meant as.
const BUILT_IN: [&str; 21] = [
    "literal",
    "pattern",
    "any",
    "nothing",
    "reverse",
    "ignore_case",
    "inverse",
    "inputs",
    "outputs",
    "grammar",
    "automaton",
    "rewrite",
    "textbook",
    "abnf",
    "jflap",
    "words",
    "insert",
    "after",
    "before",
    "push",
    "switch",
];
/// How deep functions of nonterminals may nest, each of which solves a grammar of its own.
const MAX_NESTED_CALLS: usize = 16;

/// The grammar being read: its right sides by name, and the nonterminals numbered so far.
#[derive(Default)]
struct Rules<'s> {
    bodies: std::rc::Rc<FastMap<&'s str, Vec<&'s (Name, Syntax)>>>,
    numbers: Interner<&'s str>,
}

/// What an expression comes to.
pub(super) struct Elaborated {
    /// Its meaning, unless it or a name in it is at fault.
    pub expr: Option<Expr>,
    pub groups: Groups,
    pub outputs: Vec<GroupedOutput>,
    pub errors: Vec<Error>,
    pub warnings: Vec<Error>,
}

pub(super) struct Elaborator<'s> {
    names: &'s dyn Meanings,
    sources: &'s mut Sources,
    alphabet: Alphabet,
    dialect: Dialect,
    max_states: Option<usize>,
    rules: Rules<'s>,
    /// The functions of nonterminals being worked out, and those that have been.
    open_calls: Vec<Place>,
    solved_calls: FastMap<Place, Expr>,
    /// Those of the patterns so far.
    groups: Groups,
    outputs: Vec<GroupedOutput>,
    errors: Vec<Error>,
    warnings: Vec<Error>,
    failed: bool,
    depth: usize,
}

impl<'s> Elaborator<'s> {
    /// What `syntax` comes to.
    pub fn run(
        names: &'s dyn Meanings,
        sources: &'s mut Sources,
        Options { alphabet, dialect, max_states, .. }: Options,
        syntax: &'s Syntax,
    ) -> Elaborated {
        let mut elaborator = Elaborator {
            names,
            sources,
            alphabet,
            dialect,
            max_states,
            rules: Rules::default(),
            open_calls: Vec::new(),
            solved_calls: FastMap::default(),
            groups: Groups::new(),
            outputs: Vec::new(),
            errors: Vec::new(),
            warnings: Vec::new(),
            failed: false,
            depth: 0,
        };
        let expr: Expr = elaborator.expr(syntax);
        let Elaborator { failed, mut groups, outputs, errors, warnings, .. } = elaborator;
        groups.truncate(MOST_GROUPS);
        Elaborated { expr: (!failed).then_some(expr), groups, outputs, errors, warnings }
    }

    fn expr(&mut self, syntax: &'s Syntax) -> Expr {
        let warned: usize = self.warnings.len();
        self.depth += 1;
        let expr: Result<Expr> = limits::check_depth(self.depth).and_then(|()| self.form(syntax));
        self.depth -= 1;
        for warning in &mut self.warnings[warned..] {
            *warning = warning.clone().at(syntax.place);
        }
        let expr: Result<Expr> = expr.and_then(|expr| expr.check_limits().map(|()| expr));
        expr.unwrap_or_else(|error| {
            self.errors.push_all((self.errors.len() < MAX_REPORTS).then(|| error.at(syntax.place)));
            self.failed = true;
            Expr::nothing()
        })
    }

    fn each(&mut self, parts: &'s [Syntax]) -> Vec<Expr> {
        parts.iter().gather_map(|part| self.expr(part))
    }

    /// The meaning of an operand that must not write.
    fn language(&mut self, syntax: &'s Syntax, role: &str) -> Result<Expr> {
        let expr: Expr = self.expr(syntax);
        if expr.is_translator() {
            let error: Error = Error::invalid(format!("{role} must be a language, and this has an output"));
            return Err(error
                .help("`inputs(T)` and `outputs(T)` are the languages that a translator reads and writes")
                .at(syntax.place));
        }
        Ok(expr)
    }

    fn form(&mut self, syntax: &'s Syntax) -> Result<Expr> {
        let alphabet: Alphabet = self.alphabet;
        match &syntax.form {
            Form::Literal(Literal::Raw(text) | Literal::RawBytes(text)) => self
                .pattern(text)
                .map_err(|error| if is_operator(text) { error.help(literal_advice(text)) } else { error }),
            Form::Pattern(text) => {
                self.sources.joined(text).and_then(|read| self.pattern(&read)).map_err(|error| text.blame(error))
            }
            Form::Verbatim(text) => Ok(Expr::word(alphabet.symbols(&self.sources.joined(text)?))),
            Form::Either { word, call, sequence } => {
                Ok(self.expr(if self.names.defines(word) || self.rules.bodies.contains_key(word.as_str()) {
                    sequence
                } else {
                    call
                }))
            }
            Form::Literal(literal) => leaves::literal(literal, alphabet, &mut self.warnings),
            Form::Name(name) => self.name(name),
            Form::Repeat(body, min, max) => Ok(self.expr(body).repeat(*min, *max)),
            Form::Complement(part) => self.language(part, "the operand of `!`").map(Expr::complement),
            Form::Emit(read, output) => self
                .with_output(read, "what stands before `:`", output)
                .map(|(read, output)| Expr::new(Kind::Emit(read, output))),
            Form::Concat(parts) => Ok(Expr::concat(self.each(parts))),
            Form::Union(parts) => Ok(Expr::union(self.each(parts))),
            Form::Filter(kept, removed) => self.filter(kept, removed),
            Form::Compose(stages) => Ok(self
                .each(stages)
                .into_iter()
                .reduce(|first, second| Expr::new(Kind::Compose(first, second)))
                .unwrap_or_else(Expr::epsilon)),
            Form::Call(function, argument) => self.call(*function, argument),
            Form::Grammar(rules) => self.grammar(rules),
            Form::Automaton(automaton) => {
                graphs::automaton(automaton, automaton.edges.iter().gather_map(|(_, _, label)| self.expr(label)))
            }
            Form::Rewrite(rules) => rules
                .iter()
                .map(|rule| self.rewrite_rule(rule))
                .gather::<Result<_>>()
                .map(|rules| Expr::new(Kind::Rewrite(rules))),
            Form::Abnf(text, rule) => leaves::from_text(text, self.sources, &mut |text| {
                abnf::expression(text, &rule.text, alphabet)
                    .map_err(|error| if error.line_column().is_none() { error.at(rule.place) } else { error })
            }),
            Form::Words(text) => leaves::from_text(text, self.sources, &mut |text| Ok(leaves::words(text, alphabet))),
            Form::Textbook(text) => {
                leaves::from_exercise(text, self.sources, alphabet, &mut self.warnings, textbook::expression)
            }
            Form::Jflap(text) => {
                leaves::from_exercise(text, self.sources, alphabet, &mut self.warnings, jflap::expression)
            }
        }
    }

    fn pattern(&mut self, text: &str) -> Result<Expr> {
        let pattern = over_languages(self.names, text, Reading::new(Mode::within(self.alphabet), self.dialect))?;
        self.failed |= pattern.is_none();
        if let Some(pattern) = &pattern {
            self.warnings.push_all(pattern.doubts.iter().cloned());
            self.groups.push_all(doubts::groups_of(pattern));
            self.groups.push_all(
                pattern::names(text, self.dialect).into_iter().flat_map(|name| self.names.groups(name)).cloned(),
            );
        }
        pattern.map_or_else(|| Ok(Expr::nothing()), |pattern| pattern.language(self.alphabet))
    }

    fn name(&mut self, name: &'s str) -> Result<Expr> {
        match name {
            _ if self.rules.bodies.contains_key(name) => {
                return Ok(Expr::new(Kind::Rule(RuleId(self.rules.numbers.intern(&name)))));
            }
            "any" => return Ok(Expr::symbols(self.alphabet.all())),
            "nothing" => return Ok(Expr::nothing()),
            _ => {}
        }
        match self.names.meaning(name, self.alphabet) {
            Ok(meaning) => {
                self.failed |= meaning.is_none();
                self.groups.extend_from_slice(self.names.groups(name));
                Ok(meaning.unwrap_or_else(Expr::nothing))
            }
            Err(_) if matches!(name, "ε" | "ϵ" | "λ" | "Λ") => Ok(Expr::epsilon()),
            Err(error) if self.errors.len() == MAX_REPORTS => Err(error),
            Err(error) => {
                let others: Vec<&str> = self.rules.bodies.keys().copied().chain(BUILT_IN).gather();
                Err(match self.names.suggestion(name, &others) {
                    Some("insert") if name == "insert" => error.help("in a `rewrite`, an insertion has no `=>`: `insert \",\" after E before F;`"),
                    Some(near) if near == name => error.help(format!("`{name}` is a keyword that cannot stand alone here")),
                    Some(near) => error.help(format!("did you mean `{near}`?")),
                    None if error.message().starts_with("there is no") => error.help("names come from `let` and the other items of this invocation, not from Rust; text to match goes in quotes"),
                    None => error,
                })
            }
        }
    }

    fn filter(&mut self, kept: &'s [Syntax], removed: &'s [Syntax]) -> Result<Expr> {
        let mut operands = |parts: &'s [Syntax]| {
            parts.iter().map(|part| self.language(part, "an operand of `&` or `-`")).gather::<Result<Vec<Expr>>>()
        };
        let (common, removed): (Expr, Vec<Expr>) = (Expr::intersection(operands(kept)?), operands(removed)?);
        Ok(if removed.is_empty() { common } else { common.difference(Expr::union(removed)) })
    }

    /// The meanings of what is `read`, which has this `role`, and of the `output` for it.
    fn with_output(&mut self, read: &'s Syntax, role: &str, output: &[(OutputPart, Place)]) -> Result<(Expr, Output)> {
        let earlier: usize = self.groups.len();
        let expr: Expr = self.language(read, role)?;
        self.warnings.push_all(doubts::group_reference(output, &expr, &self.groups[earlier..]));
        self.groups.truncate(earlier);
        if let Some(parts) = leaves::with_groups(output) {
            let mut names: Vec<&str> = Vec::new();
            read.free_names(&mut names);
            if let Some(name) = names.iter().find(|name| self.rules.bodies.contains_key(*name)) {
                let error: Error =
                    Error::invalid(format!("an output cannot take groups from the nonterminal `{name}`"));
                return Err(error.help("define it with `let`, outside the grammar").at(read.place));
            }
            self.outputs.push(GroupedOutput { target: read.clone(), parts: output[parts].to_vec() });
        }
        Ok((expr, leaves::output(output, self.alphabet, self.sources)?))
    }

    fn rewrite_rule(&mut self, rule: &'s RewriteSyntax) -> Result<RewriteRule<Expr>> {
        let (target, output): (Expr, Output) = self.with_output(&rule.target, "what a rule matches", &rule.output)?;
        self.warnings.push_all(lost_laziness(&target).map(|warning| warning.at(rule.target.place)));
        let context = |context: &'s Context<Syntax>| {
            Ok(Context {
                direction: context.direction,
                negated: context.negated,
                language: self.language(&context.language, "a context")?,
            })
        };
        let contexts: Vec<Context<Expr>> = rule.contexts.iter().map(context).gather::<Result<_>>()?;
        let meant: RewriteRule<Expr> =
            RewriteRule { target, contexts, output, inserts: rule.inserts, place: rule.target.place };
        self.warnings.push_all(doubts::empty_match(&meant, rule, self.alphabet));
        Ok(meant)
    }

    fn call(&mut self, function: Function, argument: &'s Syntax) -> Result<Expr> {
        let operand: Expr = self.without_nonterminals(argument)?;
        let mut compiler: Compiler =
            Compiler::new(self.alphabet, Construction::Automatic, Budget::new(operand.size(), self.max_states));
        let has_groups =
            |call: Place| self.outputs.iter().chain(self.names.output(call)).any(|output| output.parts[0].1 == call);
        match function {
            Function::Reverse => operand.reversed(),
            Function::IgnoreCase if transducer::calls(&operand)?.into_iter().any(has_groups) => {
                Err(Error::invalid("`ignore_case` cannot reach inside a translator whose outputs have groups")
                    .help("put it round what each rule matches"))
            }
            Function::IgnoreCase => compiler.ignoring_case(&operand),
            Function::Inverse => Ok(Expr::new(Kind::Inverse(operand))),
            Function::Inputs => transducer::inputs(&operand, &mut compiler),
            Function::Outputs => transducer::outputs(&operand, &mut compiler),
        }
    }

    /// The meaning of a function's argument. Nonterminals in it are solved first, as a grammar of
    /// their own, so none of them may lead back to the call.
    fn without_nonterminals(&mut self, argument: &'s Syntax) -> Result<Expr> {
        let mut names: Vec<&str> = Vec::new();
        argument.free_names(&mut names);
        let Some(nonterminal) = names.into_iter().find(|name| self.rules.bodies.contains_key(name)) else {
            return Ok(self.expr(argument));
        };
        if let Some(known) = self.solved_calls.get(&argument.place) {
            return Ok(known.clone());
        }
        if self.open_calls.contains(&argument.place) {
            return Err(Error::new(
                ErrorKind::NotRegular,
                format!("the grammar is not regular: `{nonterminal}` recurses through this function"),
            ));
        }
        if self.open_calls.len() == MAX_NESTED_CALLS {
            return Err(limits::nested_too_deep());
        }
        self.open_calls.push(argument.place);
        let mut rules: Rules<'s> = Rules { bodies: self.rules.bodies.clone(), numbers: Interner::default() };
        rules.numbers.intern(&"");
        let solved: Result<Expr> = self.solve(rules, Some(argument));
        self.open_calls.pop();
        self.solved_calls.insert(argument.place, solved.clone().unwrap_or_else(|_| Expr::nothing()));
        solved
    }

    fn grammar(&mut self, written: &'s [(Name, Syntax)]) -> Result<Expr> {
        let mut bodies: FastMap<&str, Vec<&(Name, Syntax)>> = FastMap::default();
        let mut numbers: Interner<&str> = Interner::default();
        for rule in written {
            numbers.intern(&rule.0.text.as_str());
            bodies.get_or_default(&rule.0.text).push(rule);
        }
        self.solve(Rules { bodies: bodies.into(), numbers }, None)
    }

    /// Solves for the first numbered rule, whose right side is `start` if that is given.
    fn solve(&mut self, rules: Rules<'s>, start: Option<&'s Syntax>) -> Result<Expr> {
        let outer: Rules<'s> = std::mem::replace(&mut self.rules, rules);
        let written = self.rules.bodies.clone();
        let mut grammar: ExtendedGrammar = ExtendedGrammar::default();
        while let Some(&name) = self.rules.numbers.values().get(grammar.bodies.len()) {
            let sides: Vec<&Syntax> =
                written.get(name).map_or(Vec::from_iter(start), |rules| rules.iter().gather_map(|(_, side)| side));
            grammar.names.push(name.to_owned());
            grammar.bodies.push(Expr::union(sides.into_iter().map(|side| self.expr(side))));
        }
        self.rules = outer;
        grammar.solve(RuleId(0)).map_err(|fault| match written.get(grammar.names[fault.rule.index()].as_str()) {
            Some(rules) => fault.error.at(rules[0].0.place),
            None => fault.error,
        })
    }
}
