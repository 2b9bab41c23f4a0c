//! Compiles a `lexer` item.

use super::tokens;
use crate::alphabet::Alphabet;
use crate::compile::scope::Scope;
use crate::construct::Compiler;
use crate::contexts::lost_laziness;
use crate::error::{Error, Result};
use crate::lexer::{LexerPlan, Rule, RuleNumber, Ties};
use crate::model::expr::{Context, Expr};
use crate::syntax::items::lexer::{LexerSyntax, MAX_MODES, ModeChange, RuleSyntax, foreign_attribute, mode_changes};
use crate::syntax::items::{Form, Item, ItemKind, Literal, Syntax};
use crate::syntax::pattern::{is_operator, literal_advice, raw_string};
use crate::typed::RulePlan;
use crate::util::Gather;

/// The tables and the code of a `lexer`.
#[derive(Debug)]
pub struct LexerItem {
    /// How it finds tokens. Rules are numbered as in its syntax.
    pub plan: LexerPlan,
    /// What each rule does to the stack of modes.
    pub changes: Vec<Option<ModeChange<u8>>>,
    /// How each finds its groups, if its callback or its token's fields take them and it has no fault.
    pub groups: Vec<Option<RulePlan>>,
}

/// Compiles `item`, and records what is wrong with it in `scope`.
pub fn compile(scope: &mut Scope, item: &Item) -> Option<LexerItem> {
    let nothing: LexerSyntax = LexerSyntax { incomplete: true, ..LexerSyntax::default() };
    let syntax: &LexerSyntax = if let ItemKind::Lexer(syntax) = &item.kind { syntax } else { &nothing };
    let attributes = item.attributes.passed_on.iter();
    let mut errors: Vec<Error> = attributes.gather_flat_map(|(name, place)| foreign_attribute(name, *place));
    let changes: Vec<Option<ModeChange<u8>>> = mode_changes(syntax, &mut errors);
    let rules: Vec<Rule> =
        syntax.rules.iter().enumerate().gather_flat_map(|(number, written)| rule(scope, item, number, written));

    let mut groups: Vec<Option<RulePlan>> = syntax.rules.iter().gather_map(|_| None);
    for Rule { number, .. } in &rules {
        groups[number.index()] = tokens::groups(scope, item, syntax, &syntax.rules[number.index()]);
    }

    let is_dropped = |rule: &RuleSyntax| rule.variant.is_none() && rule.change.is_none() && rule.callback.is_none();
    let dropped: Vec<bool> = syntax.rules.iter().gather_map(is_dropped);
    let size =
        |rule: &Rule| rule.contexts.iter().fold(rule.target.size(), |size, context| size + context.language.size());
    let mut compiler: Compiler = Compiler::with_options(&item.attributes.options, rules.iter().map(size).sum());
    let plan: Result<LexerPlan> = if syntax.modes.len() > MAX_MODES {
        Err(Error::limit(format!("this lexer has more than the limit of {MAX_MODES} modes"))
            .help("keep the rest of the state in `extras`, or split the lexer in two"))
    } else {
        let (modes, compact): (usize, bool) = (syntax.modes.len().max(1), item.attributes.options.is_compact());
        LexerPlan::new(&rules, modes, Ties::GoToTheEarlier, &dropped, compact, &mut compiler, &mut errors)
    };
    for error in errors {
        scope.report(item, error);
    }
    Some(LexerItem {
        plan: scope.check(item, plan).or_else(|| LexerPlan::stand_in(item.attributes.options.alphabet))?,
        changes,
        groups,
    })
}

/// The rule with its names looked up; `None` if errors have been recorded.
fn rule(scope: &mut Scope, item: &Item, number: usize, written: &RuleSyntax) -> Option<Rule> {
    let alphabet: Alphabet = item.attributes.options.alphabet;
    let mut language = |syntax: &Syntax| {
        let expr: Expr = scope.expression(item, syntax, alphabet)?;
        let error = || {
            Error::invalid("a lexer's rule must be a language, and this has an output")
                .help("to give a token a value, use a callback: `=> |lex| …`")
                .at(syntax.place)
        };
        scope.check(item, if expr.is_translator() { Err(error()) } else { Ok(expr) })
    };
    let target: Option<Expr> = language(&written.target);
    let context = |context: &Context<Syntax>| {
        Some(Context { direction: context.direction, negated: context.negated, language: language(&context.language)? })
    };
    let contexts: Vec<Option<Context<Expr>>> = written.contexts.iter().gather_map(context);
    let (target, contexts): (Expr, Vec<Context<Expr>>) = (target?, contexts.into_iter().gather::<Option<_>>()?);

    let as_literal: Option<String> = match &written.target.form {
        Form::Literal(Literal::Raw(text)) if is_operator(text) => Some(text.clone()),
        _ => None,
    };
    let dollar = as_literal.iter().filter(|text| *text == "$").map(|text| {
        Error::invalid("this rule matches the end of the input")
            .help(literal_advice(text))
            .help("for the end, write `r\"\\z\"`")
    });
    for warning in lost_laziness(&target).into_iter().chain(dollar) {
        scope.warn(item, warning.at(written.target.place));
    }
    let title: String = match (written.variant, &written.target.form) {
        (Some(_), _) => format!("`{}`", written.name.text),
        (None, Form::Literal(Literal::Raw(text))) => format!("`skip {}`", raw_string(text)),
        (None, Form::Literal(Literal::Text(text))) => format!("`skip {text:?}`"),
        (None, Form::Name(name)) => format!("`skip {name}`"),
        (None, _) => "`skip …`".to_owned(),
    };
    let (number, place) = (RuleNumber::new(number), written.name.place.to(written.target.place));
    Some(Rule {
        number,
        title,
        place,
        mode: written.mode,
        target,
        contexts,
        is_conditional: written.is_conditional,
        as_literal,
    })
}
