//! Types that are parsed from text. The variants of a type become one alternation, whose groups are the fields.

mod fields;
mod format;
mod shadows;

use std::rc::Rc;

pub use self::fields::{Form, Source};
pub use self::format::Placeholders;
use crate::automaton::Dfa;
use crate::construct::Compiler;
use crate::error::Result;
use crate::model::Options;
use crate::model::expr::Expr;
use crate::model::pattern::Pattern;
use crate::regex::{RegexPlan, program_of};
use crate::syntax::items::Name;
use crate::syntax::pattern::{self, Mode};
use crate::tables::{self, Image};
use crate::util::Gather;

/// The tables of a type.
#[derive(Debug)]
pub struct TypePlan {
    /// For the whole input.
    pub whole: RegexPlan,
    /// For a search. It has the same groups.
    pub anywhere: RegexPlan,
    /// For saying where and why an input is rejected, unless that automaton is over the budget.
    pub diagnosis: Option<Image>,
    /// Where each variant finds its fields. A faulty type has none.
    pub variants: Vec<VariantPlan>,
}

/// Where a variant finds its fields.
#[derive(Debug)]
pub struct VariantPlan {
    /// A group that takes part if this variant has matched, and no other. The last variant needs none.
    pub marker: Option<usize>,
    /// If it has `Vec` fields, the NFA that finds their turns in the marker's span: for the whole input, and for a search.
    pub turns: Option<[Image; 2]>,
    /// The source of each field.
    pub fields: Vec<Source>,
}

impl TypePlan {
    /// The plan for `variants`, each with its name and its form for the whole input and for a search.
    pub fn new(variants: &[(&Name, [Form; 2])], options: &Options) -> Result<TypePlan> {
        let (mut plans, mut groups): (Vec<VariantPlan>, usize) = Default::default();
        let (mut choices, mut parts): (Vec<String>, Vec<[Rc<Pattern>; 2]>) = Default::default();
        for (number, (_, forms)) in variants.iter().enumerate() {
            let (single, repeated): (Vec<u32>, Vec<u32>) = (forms[0].groups(false), forms[0].groups(true));
            let required: Option<usize> = forms[0].fields.iter().find_map(Source::required);
            let is_last: bool = number + 1 == variants.len();
            // Were there no group round the first variant, `regex-syntax` could pull a common start out of all of them, and
            // so change which is preferred.
            let is_wrapped: bool = !repeated.is_empty() || !is_last && (number == 0 || required.is_none());
            groups += usize::from(is_wrapped);
            let rank = |among: &[u32], group: usize| among.partition_point(|&other| other as usize <= group);
            let renumbered = |source: &Source| match *source {
                Source::Required(group) => Source::Required(groups + rank(&single, group)),
                Source::Optional(group) => Source::Optional(groups + rank(&single, group)),
                Source::Turns(group) => Source::Turns(rank(&repeated, group)),
            };
            let program = |form: &Form| program_of(&form.pattern.keeping_groups(&repeated), options);
            plans.push(VariantPlan {
                marker: if is_wrapped { Some(groups) } else { required.map(|group| groups + rank(&single, group)) },
                turns: if repeated.is_empty() { None } else { Some([program(&forms[0])?, program(&forms[1])?]) },
                fields: forms[0].fields.iter().gather_map(renumbered),
            });
            groups += single.len();
            choices.push(if is_wrapped { format!("((?&v{number}))") } else { format!("(?&v{number})") });
            parts.push(forms.each_ref().map(|form| Rc::new(form.pattern.keeping_groups(&single))));
        }
        let choice: String = if variants.is_empty() { "[a&&b]".to_owned() } else { choices.join("|") };
        let regex = |text: &str, form: usize| {
            let mut named = |name: &str| Ok(parts[name[1..].parse::<usize>().unwrap_or(0)][form].clone());
            RegexPlan::new("", &pattern::parse(text, Mode::of_regex(options.alphabet), &mut named)?, options)
        };
        let (whole, anywhere): (RegexPlan, RegexPlan) = (regex(&format!(r"\A(?:{choice})\z"), 0)?, regex(&choice, 1)?);

        let languages: Option<Vec<Expr>> =
            parts.iter().map(|[part, _]| part.language(options.alphabet)).gather::<Result<Vec<Expr>>>().ok();
        if let Some(languages @ [_, _, ..]) = languages.as_deref() {
            let names: Vec<&Name> = variants.iter().gather_map(|variant| variant.0);
            shadows::check(&names, languages, options)?;
        }
        let all: Option<Dfa> = languages.and_then(|languages| automaton(&Expr::union(languages), options));
        let diagnosis: Option<Image> = all.and_then(|all| Some(tables::diagnosis(tables::acceptor(&all).ok()?, &all)));
        Ok(TypePlan { whole, anywhere, diagnosis, variants: plans })
    }
}

/// The automaton for `language` as the whole input, unless it is over the budget. A type works without it.
fn automaton(language: &Expr, options: &Options) -> Option<Dfa> {
    Compiler::with_options(options, language.size()).whole_input(language).ok()
}
