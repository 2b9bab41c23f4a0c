//! From groups to values: the types that are parsed from text, and the groups of a lexer's or a translator's rule.

mod alone;
mod choice;
mod fields;
mod format;
mod rule;
mod shadows;

use self::choice::Choice;
pub use self::choice::VariantPlan;
pub use self::fields::{Form, Source};
pub use self::format::Placeholders;
pub use self::rule::{RulePlan, Target};
use crate::automaton::Dfa;
use crate::construct::Compiler;
use crate::error::Result;
use crate::model::Options;
use crate::model::expr::Expr;
use crate::regex::RegexPlan;
use crate::syntax::items::Name;
use crate::tables::{self, Image};
use crate::util::Gather;

/// The tables of a type.
#[derive(Debug)]
pub struct TypePlan {
    /// For the whole input.
    pub whole: RegexPlan,
    /// For a search. It has the same groups.
    pub anywhere: RegexPlan,
    /// For saying where and why an input is rejected: the automaton and its tables, unless that is over the budget.
    pub diagnosis: Option<(Dfa, Image)>,
    /// Where each variant finds its fields. A faulty type has none.
    pub variants: Vec<VariantPlan>,
}

impl TypePlan {
    /// The plan for `variants`, each with its name, its form for the whole input, and that for a search if it differs.
    pub fn new(variants: &[(&Name, Vec<Form>)], options: &Options) -> Result<TypePlan> {
        let forms: Vec<&[Form]> = variants.iter().gather_map(|(_, forms)| &forms[..]);
        let choice: Choice = Choice::new(&forms, options)?;
        let (whole, anywhere): (RegexPlan, RegexPlan) = (choice.whole(options)?, choice.anywhere(options)?);
        let languages: Option<Vec<Expr>> =
            choice.patterns.iter().map(|own| own[0].language(options.alphabet)).gather::<Result<Vec<Expr>>>().ok();
        if let Some(languages @ [_, _, ..]) = languages.as_deref() {
            let names: Vec<&Name> = variants.iter().gather_map(|variant| variant.0);
            shadows::check(&names, languages, options)?;
        }
        let all: Option<Dfa> = languages.and_then(|languages| automaton(&Expr::union(languages), options));
        let image: Option<Image> =
            all.as_ref().and_then(|all| Some(tables::diagnosis(tables::acceptor(all).ok()?, all)));
        Ok(TypePlan { whole, anywhere, diagnosis: all.zip(image), variants: choice.variants })
    }
}

/// The automaton for `language` as the whole input, unless it is over the budget. A type works without it.
fn automaton(language: &Expr, options: &Options) -> Option<Dfa> {
    Compiler::with_options(options, language.size()).whole_input(language).ok()
}
