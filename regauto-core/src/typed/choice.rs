//! The variants of a type as one alternation, whose groups are their fields.

use std::rc::Rc;

use super::fields::{Form, Source};
use crate::error::Result;
use crate::model::Options;
use crate::model::pattern::Pattern;
use crate::regex::{RegexPlan, TurnsPlan};
use crate::syntax::pattern::{self, Mode};
use crate::util::Gather;

/// Where a variant finds its fields.
#[derive(Debug)]
pub struct VariantPlan {
    /// A group that takes part if this variant has matched, and no other. The last variant needs none.
    pub marker: Option<usize>,
    /// If it has `Vec` fields, the NFA that finds their turns in the marker's span, for each of its forms.
    pub turns: Vec<TurnsPlan>,
    /// The source of each field.
    pub fields: Vec<Source>,
}

pub(super) struct Choice {
    /// The alternation, in which `(?&vN)` stands for each variant.
    text: String,
    /// The patterns of each variant: that for the whole input, and then that for a search if it differs.
    pub patterns: Vec<Vec<Rc<Pattern>>>,
    pub variants: Vec<VariantPlan>,
}

impl Choice {
    /// The choice among variants that have these forms, in the order of [`Choice::patterns`].
    pub fn new(all: &[&[Form]], options: &Options) -> Result<Choice> {
        let (mut variants, mut groups): (Vec<VariantPlan>, usize) = Default::default();
        let (mut choices, mut patterns): (Vec<String>, Vec<Vec<Rc<Pattern>>>) = Default::default();
        for (number, forms) in all.iter().enumerate() {
            let (single, repeated): (Vec<u32>, Vec<u32>) = (forms[0].groups(false), forms[0].groups(true));
            let required: Option<usize> = forms[0].fields.iter().find_map(Source::required);
            let is_last: bool = number + 1 == all.len();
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
            let turns = |form: &Form| TurnsPlan::new(&form.pattern.keeping_groups(&repeated), options);
            variants.push(VariantPlan {
                marker: if is_wrapped { Some(groups) } else { required.map(|group| groups + rank(&single, group)) },
                turns: forms.iter().filter(|_| !repeated.is_empty()).map(turns).gather::<Result<_>>()?,
                fields: forms[0].fields.iter().gather_map(renumbered),
            });
            groups += single.len();
            choices.push(if is_wrapped { format!("((?&v{number}))") } else { format!("(?&v{number})") });
            patterns.push(forms.iter().gather_map(|form| Rc::new(form.pattern.keeping_groups(&single))));
        }
        Ok(Choice { text: if all.is_empty() { "[a&&b]".to_owned() } else { choices.join("|") }, patterns, variants })
    }

    /// The regex for the whole input.
    pub fn whole(&self, options: &Options) -> Result<RegexPlan> {
        self.regex(&format!(r"\A(?:{})\z", self.text), 0, options)
    }

    /// The regex for a search, which has the same groups.
    pub fn anywhere(&self, options: &Options) -> Result<RegexPlan> {
        self.regex(&self.text, 1, options)
    }

    fn regex(&self, text: &str, form: usize, options: &Options) -> Result<RegexPlan> {
        let mut named = |name: &str| {
            let own: &[Rc<Pattern>] = &self.patterns[name[1..].parse::<usize>().unwrap_or(0)];
            Ok(own.get(form).unwrap_or(&own[0]).clone())
        };
        RegexPlan::for_groups(&pattern::parse(text, Mode::of_regex(options.alphabet).into(), &mut named)?, options)
    }
}
