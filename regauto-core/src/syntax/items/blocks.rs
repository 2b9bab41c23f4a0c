//! The statements inside `grammar`, `automaton` and `rewrite`.

use super::cursor::Cursor;
use super::syntax::{AutomatonSyntax, Form, Name, RewriteSyntax, Syntax};
use crate::error::{Error, Place, Result};
use crate::model::expr::{Context, Direction};

impl Cursor<'_> {
    pub(super) fn grammar(mut self) -> Result<Form> {
        let mut rules: Vec<(Name, Syntax)> = Vec::new();
        while rules.is_empty() || !self.is_empty() {
            let name: Name = self.name("a rule such as `S -> \"a\" S | \"b\";`")?;
            self.expect("->")?;
            rules.push((name, self.expression()?));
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
                automaton.starts.extend(self.states()?);
            } else if from.text == "accept" {
                has_accept = true;
                automaton.accepting.extend(self.states()?);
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
            let (target, contexts) = self.expression_in_context(&[])?;
            self.expect("=>")?;
            rules.push(RewriteSyntax { target, contexts, output: self.output()? });
            self.end_statement().map_err(|error| error.help("each rule of a `rewrite` ends with `;`"))?;
        }
        Ok(Form::Rewrite(rules))
    }

    /// An expression and the contexts after it. Any of the words `stops` ends them.
    pub fn expression_in_context(&mut self, stops: &[&str]) -> Result<(Syntax, Vec<Context<Syntax>>)> {
        let stops: Vec<&str> = [stops, &["after", "before", "not"]].concat();
        let target: Syntax = self.expression_until(&stops)?;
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
                return Ok((target, contexts));
            };
            contexts.push(Context { direction, negated, language: self.expression_until(&stops)? });
        }
    }
}
