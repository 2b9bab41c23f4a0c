//! Files in the notation of the macro.

use std::path::Path;

use regauto_core::unstable::compile::Program;
use regauto_core::unstable::compile::lexer::{self, LexerItem};
use regauto_core::unstable::compile::scope::{Report, Scope, Sources};
use regauto_core::unstable::model::Options;
use regauto_core::unstable::syntax::items::{Document, Item, ItemKind, Keyword, Token};
use regauto_core::{Alphabet, Error, Expr, Form};

use super::{Input, Origin, listed, rust, unknown_name};
use crate::report::{self, Failure, Outcome, invalid};

/// The items of `origin`, and what reads the files that they name.
pub(super) fn parse(origin: &Origin) -> Outcome<(Document, Sources)> {
    if origin.is_rust {
        return parse(&rust::only_invocation(origin)?);
    }
    let mut sources: Sources = Sources::beside(origin.path.as_deref().unwrap_or(Path::new("-")));
    let read = |tokens: Vec<Token>| {
        let mut document: Document = Document::parse(&tokens);
        document.read_rust(&mut regauto_codegen::rust_in_text(&origin.text), false);
        document
    };
    Ok((sources.parse_with(&origin.file_name(), origin.text.clone(), None, &read), sources))
}

fn check(reports: Vec<Report>) -> Outcome<()> {
    if reports.is_empty() {
        Ok(())
    } else {
        Err(Failure::Errors(reports.into_iter().map(|report| report.error).collect()))
    }
}

/// The whole file, compiled as the macro would, with its assertions checked. A chosen budget holds for every item.
pub fn program(origin: &Origin, max_states: Option<usize>) -> Outcome<Program> {
    let (mut document, sources): (Document, Sources) = parse(origin)?;
    for Options { max_states: own, .. } in document.items.iter_mut().map(|item| &mut item.attributes.options) {
        *own = max_states.or(*own);
    }
    let mut program: Program = Program::compile(document, sources);
    check(std::mem::take(&mut program.reports))?;
    warn(&program.warnings);
    Ok(program)
}

fn warn(warnings: &[Report]) {
    warnings.iter().for_each(|warning| report::warning(&warning.error));
}

/// The automaton of the picked definition or the only one, if that is a lexer.
pub fn lexer(origin: &Origin, max_states: Option<usize>) -> Outcome<Option<Input>> {
    let (document, sources): (Document, Sources) = parse(origin)?;
    let mut scope: Scope = Scope::new(document, sources);
    check(scope.take_reports())?;
    let mut item: Item = scope.items()[picked(origin, &scope)?].clone();
    item.attributes.options.max_states = max_states.or(item.attributes.options.max_states);
    let ItemKind::Lexer(syntax) = &item.kind else { return Ok(None) };
    let compiled: Option<LexerItem> = lexer::compile(&mut scope, &item);
    check(scope.take_reports())?;
    warn(&scope.take_warnings());
    let modes: Vec<&str> = syntax.modes.iter().map(|mode| mode.text.as_str()).collect();
    let rules: Vec<&str> = syntax.rules.iter().map(|rule| rule.name.text.as_str()).collect();
    let form: Option<Form> = compiled.map(|compiled| Form::Automaton(compiled.plan.drawing(&modes, &rules)));
    Ok(form.map(|form| Input { name: origin.name(), form, symbols: None, options: item.attributes.options }))
}

/// The picked definition, or the only one, over its own alphabet or else `alphabet`.
pub(super) fn read(origin: &Origin, alphabet: Alphabet) -> Outcome<Input> {
    let (document, sources): (Document, Sources) = parse(origin)?;
    let mut scope: Scope = Scope::new(document, sources);
    check(scope.take_reports())?;
    let number: usize = picked(origin, &scope)?;
    let item: &Item = &scope.items()[number];
    if item.keyword == Keyword::Lexer {
        return Err(invalid(format!("`{}` is a lexer, not one language or translation", item.name.text))
            .help("`regauto explain` describes a lexer, and `regauto convert --to min-dfa` draws its automaton")
            .into());
    }
    let own: Alphabet =
        if item.keyword == Keyword::Let { scope.inferred_alphabet(number) } else { item.attributes.options.alphabet };
    let options: Options = Options { alphabet: own.max(alphabet), ..item.attributes.options };
    let expr: Option<Expr> = scope.definition(number, options.alphabet);
    check(scope.take_reports())?;
    warn(&scope.take_warnings());
    let expr: Expr = expr.ok_or_else(|| invalid(format!("{} has no meaning", origin.name())))?;
    Ok(Input {
        name: origin.name(),
        form: Form::Expression(expr.without_look_around(options.alphabet)?),
        symbols: None,
        options,
    })
}

fn picked(origin: &Origin, scope: &Scope) -> Result<usize, Error> {
    let items = scope.items();
    let defining = (0..items.len()).filter(|&number| !matches!(items[number].keyword, Keyword::Assert | Keyword::Use));
    let mut candidates: Vec<usize> = defining.collect();
    let names =
        |numbers: &[usize]| numbers.iter().map(|&number| items[number].name.text.as_str()).collect::<Vec<&str>>();
    if let Some(name) = &origin.pick {
        let found: Option<usize> = candidates.iter().copied().find(|&number| items[number].name.text == *name);
        return found.ok_or_else(|| unknown_name(origin, name, &names(&candidates)));
    }
    candidates.retain(|&number| number < scope.own_count());
    if candidates.iter().any(|&number| items[number].keyword != Keyword::Let) {
        candidates.retain(|&number| items[number].keyword != Keyword::Let);
    }
    match candidates[..] {
        [only] => Ok(only),
        [] => Err(invalid(format!("{} defines nothing", origin.name()))),
        [first, ..] => {
            Err(invalid(format!("{} has several definitions: {}", origin.name(), listed(&names(&candidates))))
                .help(format!("pick one, as in `{}#{}`", origin.file_name(), items[first].name.text)))
        }
    }
}
