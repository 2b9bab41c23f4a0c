//! A set of regexes: each rule as a regex of its own, their union, and the filter that they share.

use regauto_tables::set::owned::Set;
use regex_syntax::hir::Hir;

use super::endings;
use super::fallback::Forms;
use super::strategy::{RegexPlan, extent_of, haystacks_of};
use crate::alphabet::Alphabet;
use crate::error::Result;
use crate::limits::MAX_TABLE_BYTES;
use crate::model::pattern::Pattern;
use crate::model::{Options, Share};
use crate::nfa::{Blame, PriorityNfa, reading_alphabet};
use crate::search::{Definition, Filter, Form, Reader, SearchPlan, Shape};
use crate::tables::{Image, Summary, Write, check_table_bytes};
use crate::util::{FastSet, Gather, hash_of};

/// The most rules for which a prefilter each is quicker than one pass of the shared filter.
const FEW_RULES: usize = 6;

/// The tables of a `set`.
#[derive(Debug)]
pub struct SetPlan {
    /// Each pattern by itself.
    pub rules: Vec<RegexPlan>,
    /// For finding the matches of their alternation, and the rule of each.
    pub search: SearchPlan,
    /// For telling which rules match.
    pub image: Image,
    /// The rules that the shared filter does not serve, in order.
    pub unfiltered: Vec<u32>,
    /// What was chosen.
    pub summary: Summary,
}

impl SetPlan {
    /// The plan for the rules `written`, which were written as `texts`.
    pub fn new(texts: &[&str], written: &[Pattern], options: &Options, blame: Blame<'_>) -> Result<SetPlan> {
        let nothing: [Pattern; 1] = [Hir::fail().into()];
        let patterns: &[Pattern] = if written.is_empty() { &nothing } else { written };
        let alphabet: Alphabet =
            patterns.iter().map(|rule| reading_alphabet(rule, options.alphabet)).max().unwrap_or_default();
        // The union comes first, so that a set that is too large is refused before the long work on its rules.
        let forms: Forms = Forms::new(PriorityNfa::of_set(patterns, alphabet, blame)?);
        let rules: Vec<RegexPlan> = each_rule(texts, written, options, MAX_TABLE_BYTES, blame)?;
        let read =
            |reader: &mut Reader| Shape::new(Form::Union(patterns.iter().gather_map(|rule| reader.with_sequel(rule))));
        let definition: Definition<'_> = Definition {
            read: &read,
            extent: extent_of(patterns),
            haystacks: haystacks_of(patterns, options),
            compact: options.is_compact(),
        };
        let (search, filter): (SearchPlan, Option<Filter>) = if definition.compact && forms.nfa.arounds.is_empty() {
            (definition.with_pikevm(forms.program()?, forms.nfa.has_loops()), None)
        } else {
            let (fallback, filter) = (forms.fallback()?, forms.filter_of_set(patterns));
            let search: SearchPlan =
                definition.with_fallback(fallback, forms.nfa.has_loops(), &|| Some(filter.clone()));
            (search, Some(filter).filter(|_| rules.len() > FEW_RULES))
        };
        let is_served = |rule: u32| filter.as_ref().is_some_and(|filter| filter.serves(rule as usize));
        let unfiltered: Vec<u32> = (0..rules.len() as u32).gather_if(|&rule| !is_served(rule));
        let literals = filter.filter(|_| unfiltered.len() < rules.len()).map(|filter| filter.table);
        let image: Image = Set { literals, unfiltered: unfiltered.clone(), endings: endings::table(patterns) }.image();

        let own = rules.iter().flat_map(|rule| [&rule.search.image, &rule.grouper]);
        let images: Vec<&Image> = own.chain([&search.image, &image]).gather();
        let mut summary: Summary = Summary::of_any_size(search.states, search.classes, search.kernel.clone(), &images);
        summary.stack = rules.iter().map(|rule| rule.summary.stack).fold(forms.stack(), Option::max);
        Ok(SetPlan { rules, search, image, unfiltered, summary })
    }
}

/// Each rule as a regex. Once their tables have filled the `room`, the rest get the fallback, whose
/// size the limits on a set's text bound. So a long build does not end in a refusal.
fn each_rule(
    texts: &[&str],
    patterns: &[Pattern],
    options: &Options,
    room: usize,
    blame: Blame<'_>,
) -> Result<Vec<RegexPlan>> {
    let mut options: Options = Options { share: Share::Rule, ..*options };
    let (mut rules, mut blobs, mut bytes): (Vec<RegexPlan>, FastSet<u64>, usize) = Default::default();
    for (number, (text, pattern)) in texts.iter().zip(patterns).enumerate() {
        let rule: RegexPlan = RegexPlan::new(text, pattern, &options).map_err(|error| blame(number, error))?;
        let mut own: Vec<&[u8]> = Vec::new();
        rule.search.image.list_blobs(&mut own);
        rule.grouper.list_blobs(&mut own);
        bytes += own.iter().filter(|blob| blobs.insert(hash_of(blob))).map(|blob| blob.len()).sum::<usize>();
        if options.has_own_budget() {
            check_table_bytes(bytes).map_err(|error| blame(number, error))?;
        } else if bytes > room {
            options.share = Share::Nothing;
        }
        rules.push(rule);
    }
    Ok(rules)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::syntax::pattern::{Mode, parse_alone};

    #[test]
    fn the_rules_after_the_room_is_full_fall_back() {
        let texts = ["a+b", r"(\w+)#", r"\d+$", "x(?=y)"];
        let patterns = texts.map(|text| parse_alone(text, Mode::Text).unwrap());
        let fall_back = |options: Options, room| {
            let rules = each_rule(&texts, &patterns, &options, room, &|_, error| error).unwrap();
            Vec::from_iter(rules.iter().map(|rule| rule.summary.reasons.concat().contains("filled the set's tables")))
        };
        assert_eq!(fall_back(Options::default(), 1), [false, true, true, true]);
        assert_eq!(fall_back(Options::default(), MAX_TABLE_BYTES), [false; 4]);
        assert_eq!(fall_back(Options { max_states: Some(100), ..Options::default() }, 1), [false; 4]);
    }
}
