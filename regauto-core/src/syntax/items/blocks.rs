//! The statements inside `grammar`, `automaton` and `rewrite`.

use super::cursor::Cursor;
use super::syntax::{AutomatonSyntax, Form, Name, OutputPart, RewriteSyntax, Syntax};
use super::token::{Literal, TokenKind};
use crate::error::{Error, Place, Result};
use crate::limits::check_alternatives;
use crate::model::expr::{Context, Direction};
use crate::util::PushAll;

/// The words that begin a context.
const CONTEXT_WORDS: [&str; 3] = ["after", "before", "not"];

impl Cursor<'_> {
    pub(super) fn grammar(mut self) -> Result<Form> {
        let (mut rules, mut alternatives): (Vec<(Name, Syntax)>, usize) = (Vec::new(), 0);
        while rules.is_empty() || !self.is_empty() {
            let name: Name = self.name("a rule such as `S -> \"a\" S | \"b\";`")?;
            self.expect("->")?;
            let side: Syntax = self.expression()?;
            // Solving counts these too, but only after a huge grammar has filled the memory. A list of literals is one.
            alternatives += match &side.form {
                Form::Union(parts) if parts.iter().any(|part| !matches!(part.form, Form::Literal(_))) => parts.len(),
                _ => 1,
            };
            check_alternatives(alternatives).map_err(|error| error.at(name.place))?;
            rules.push((name, side));
            self.end_statement()?;
        }
        Ok(Form::Grammar(rules))
    }

    pub(super) fn automaton(mut self) -> Result<Form> {
        let whole: Place = self.since(self.place());
        let mut automaton: AutomatonSyntax = AutomatonSyntax::default();
        let mut has_accept: bool = false;
        while !self.is_empty() {
            let from: Name = self.state()?;
            if self.eat("->") {
                let to: Name = self.state()?;
                if !self.eat_word("on") {
                    return Err(self
                        .expected("`on` and a label")
                        .help("an edge that reads nothing is `A -> B on \"\";`"));
                }
                automaton.edges.push((from, to, self.expression()?));
            } else if from.text == "start" {
                automaton.starts.push_all(self.states()?);
            } else if from.text == "accept" {
                has_accept = true;
                automaton.accepting.push_all(self.states()?);
            } else {
                return Err(self
                    .expected("`->`")
                    .help("the statements of an automaton are `start A;`, `accept B, C;` and `A -> B on \"x\";`"));
            }
            self.end_statement()?;
        }
        match (automaton.starts.is_empty(), has_accept) {
            (true, _) => Err(Error::invalid("this automaton has no start state").help("add `start A;`").at(whole)),
            (_, false) => Err(Error::invalid("this automaton does not say which states accept")
                .help("add `accept A, B;`")
                .at(whole)),
            _ => Ok(Form::Automaton(automaton)),
        }
    }

    fn state(&mut self) -> Result<Name> {
        let place: Place = self.place();
        self.eat_integer()
            .map_or_else(|| self.name("the name of a state"), |number| Ok(Name { text: number.to_string(), place }))
    }

    fn states(&mut self) -> Result<Vec<Name>> {
        let mut states: Vec<Name> = Vec::new();
        while !self.is_empty() && !self.at(";") {
            states.push(self.state()?);
            if !self.eat(",") {
                break;
            }
        }
        Ok(states)
    }

    pub(super) fn rewrite(mut self) -> Result<Form> {
        let mut rules: Vec<RewriteSyntax> = Vec::new();
        while !self.is_empty() {
            rules.push(if self.at_insertion() { self.insertion()? } else { self.replacement()? });
            self.end_statement().map_err(|error| error.help("each rule of a `rewrite` ends with `;`"))?;
        }
        Ok(Form::Rewrite(rules))
    }

    fn replacement(&mut self) -> Result<RewriteSyntax> {
        let (target, contexts) = self.expression_in_context(&[])?;
        self.expect("=>")?;
        Ok(RewriteSyntax { target, contexts, output: self.output()?, inserts: false })
    }

    /// Whether an `insert` comes next. With a `=>` in the statement, that word is a name.
    fn at_insertion(&self) -> bool {
        let mut ahead: Cursor<'_> = *self;
        if !ahead.eat_word("insert") {
            return false;
        }
        while !ahead.is_empty() && !ahead.at(";") && !ahead.at("=>") {
            ahead.advance();
        }
        !ahead.at("=>")
    }

    fn insertion(&mut self) -> Result<RewriteSyntax> {
        let target: Syntax = Syntax { form: Form::Literal(Literal::Text(String::new())), place: self.place() };
        self.advance();
        let mut output: Vec<(OutputPart, Place)> = Vec::new();
        while let Some(TokenKind::Literal(literal)) = self.peek(0)
            && let Some(bytes) = literal.bytes()
        {
            output.push((OutputPart::Fixed(bytes.to_vec()), self.place()));
            self.advance();
        }
        let is_context = |word: &str| CONTEXT_WORDS.contains(&word);
        if output.is_empty() || !(self.is_empty() || self.at(";") || self.word(0).is_some_and(is_context)) {
            return Err(self
                .expected(if output.is_empty() { "the string to insert" } else { "`after`, `before`, `not` or `;`" })
                .help("an `insert` reads nothing and writes fixed text: `insert \",\" after E before F;`"));
        }
        Ok(RewriteSyntax { target, contexts: self.contexts(&CONTEXT_WORDS)?, output, inserts: true })
    }

    /// An expression and the contexts after it. Any of the words `stops` ends them.
    pub fn expression_in_context(&mut self, stops: &[&str]) -> Result<(Syntax, Vec<Context<Syntax>>)> {
        let stops: Vec<&str> = [stops, &CONTEXT_WORDS].concat();
        Ok((self.expression_until(&stops)?, self.contexts(&stops)?))
    }

    fn contexts(&mut self, stops: &[&str]) -> Result<Vec<Context<Syntax>>> {
        let mut contexts: Vec<Context<Syntax>> = Vec::new();
        loop {
            let negated: bool = self.eat_word("not");
            let direction: Direction = if self.eat_word("after") {
                Direction::Behind
            } else if self.eat_word("before") {
                Direction::Ahead
            } else if negated {
                return Err(self.expected("`after` or `before`"));
            } else {
                return Ok(contexts);
            };
            contexts.push(Context { direction, negated, language: self.expression_until(stops)? });
        }
    }
}
