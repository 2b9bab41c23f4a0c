//! The groups of a rule of a lexer or a translator. The rule finds its match first, and a regex then reads that text alone.

use super::alone::alone;
use super::choice::{Choice, VariantPlan};
use super::fields::{Form, Source};
use crate::error::{Error, Place, Result};
use crate::model::Options;
use crate::model::pattern::{Group, Pattern};
use crate::regex::RegexPlan;
use crate::syntax::items::VariantSyntax;
use crate::syntax::nearest;
use crate::util::Gather;

/// What a rule matches, as a pattern.
pub struct Target {
    /// The pattern.
    pub pattern: Pattern,
    /// Whether a part of it stands for an operand of `&` or `-`, and so matches more than it does in the rule.
    pub is_widened: bool,
}

/// How a rule finds its groups.
#[derive(Debug)]
pub struct RulePlan {
    /// The regex for the text of a match, unless the only group is all of that.
    pub regex: Option<RegexPlan>,
    /// The source of each field, or of each group that a closure or an output takes.
    pub variant: VariantPlan,
}

impl RulePlan {
    /// The plan for one field that takes all the text.
    pub fn whole() -> RulePlan {
        RulePlan {
            regex: None,
            variant: VariantPlan { marker: None, turns: Vec::new(), fields: vec![Source::Required(1)] },
        }
    }

    /// The plan for the fields of `variant`, whose `target` is written at `place`; or every error.
    pub fn of_fields(
        variant: &VariantSyntax,
        target: Target,
        place: Place,
        options: &Options,
    ) -> Result<RulePlan, Vec<Error>> {
        let form: Form = Form::of_pattern(variant, target.pattern, place)?;
        RulePlan::new(form, target.is_widened, options).map_err(|error| vec![error.at(place)])
    }

    /// The plan for a closure, which takes the named groups.
    pub fn of_closure(target: Target, options: &Options) -> Result<RulePlan> {
        let named: Vec<(usize, Group)> =
            target.pattern.groups().into_iter().enumerate().gather_if(|(_, group)| group.name.is_some());
        if named.is_empty() {
            return Err(Error::invalid("this closure takes groups, and its rule names none")
                .help("name one with `(?<name>…)`, or drop the second parameter"));
        }
        let fields: Vec<Source> = named.iter().gather_map(|(number, group)| Source::of(*number, group));
        let mut plan: RulePlan = RulePlan::new(Form { pattern: target.pattern, fields }, target.is_widened, options)?;
        for (own, (_, written)) in plan.regex.iter_mut().flat_map(|regex| &mut regex.groups[1..]).zip(named) {
            *own = written;
        }
        Ok(plan)
    }

    /// The plan for an output, whose `wanted` groups are each a name or a number other than zero.
    pub fn of_output(target: Target, wanted: &[(&str, Place)], options: &Options) -> Result<RulePlan> {
        let groups: Vec<Group> = target.pattern.groups();
        let source = |&(word, place): &(&str, Place)| {
            let by_name = || groups.iter().position(|group| group.name.as_deref() == Some(word));
            match word.parse::<usize>().ok().or_else(by_name).filter(|&number| number < groups.len()) {
                Some(number) => Ok(Source::of(number, &groups[number])),
                None => Err(no_such_group(word, &groups).at(place)),
            }
        };
        let fields: Vec<Source> = wanted.iter().map(source).gather::<Result<_>>()?;
        RulePlan::new(Form { pattern: target.pattern, fields }, target.is_widened, options)
    }

    fn new(mut form: Form, is_widened: bool, options: &Options) -> Result<RulePlan> {
        form.pattern = alone(&form.pattern, &[form.groups(false), form.groups(true)].concat(), is_widened, options)?;
        let mut choice: Choice = Choice::new(&[std::slice::from_ref(&form)], options)?;
        Ok(RulePlan { regex: Some(choice.whole(options)?), variant: choice.variants.remove(0) })
    }
}

fn no_such_group(word: &str, groups: &[Group]) -> Error {
    let advice: String = match nearest(word, groups.iter().filter_map(|group| group.name.as_deref())) {
        _ if word.starts_with(|c: char| c.is_ascii_digit()) => format!("its last is `group({})`", groups.len() - 1),
        Some(near) => format!("did you mean `{near}`?"),
        None => format!("put `(?<{word}>…)` round its part of the pattern"),
    };
    Error::invalid(format!("this rule has no group `{word}`")).help(advice)
}
