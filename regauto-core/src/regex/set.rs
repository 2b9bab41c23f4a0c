//! A set of regexes: the union of its rules, the filter that they share, and each rule as a regex of its own.
//!
//! In a large set, a rule that the filter serves is seldom run and then only briefly. It gets no automata, and runs on the
//! union's NFA.

use regauto_tables::search::owned::Fallback;
use regauto_tables::set::owned::{Set, SharingRule};
use regex_syntax::hir::Hir;

use super::endings;
use super::fallback::Forms;
use super::strategy::{RegexPlan, extent_of, haystacks_of};
use crate::alphabet::Alphabet;
use crate::error::Result;
use crate::limits::{Budget, MAX_TABLE_BYTES};
use crate::model::pattern::{Group, Pattern};
use crate::model::{Effort, Options, Share};
use crate::nfa::{Blame, PriorityNfa, dfa, reading_alphabet};
use crate::search::{Definition, Extent, Filter, Form, Haystacks, Prefilter, Reader, SearchPlan, Shape};
use crate::tables::{Image, Summary, Write, check_table_bytes};
use crate::util::{FastSet, Gather, PushAll, hash_of};

/// The most rules for which a prefilter each is quicker than one pass of the shared filter.
const FEW_RULES: usize = 6;
/// The most rules for which the tables of each are small beside the code that runs them.
const SMALL_SET: usize = 16;
/// The most nodes in the NFA of a set for which a DFA is tried, and the states and the steps that this may take.
const MOST_NODES_FOR_DFA: usize = 4_000;
const MOST_DFA_STATES: usize = 2_000;
const MOST_DFA_STEPS: u64 = 1_000_000;

/// The tables of a `set`.
#[derive(Debug)]
pub struct SetPlan {
    /// Each pattern by itself.
    pub rules: Vec<SetRule>,
    /// For finding the matches of their alternation, and the rule of each.
    pub search: SearchPlan,
    /// The same by a DFA, where no filter would pass much of the input.
    pub dfa: Option<SearchPlan>,
    /// For telling which rules match.
    pub image: Image,
    /// The rules that the shared filter does not serve, in order.
    pub unfiltered: Vec<u32>,
    /// What was chosen.
    pub summary: Summary,
}

/// One rule of a set.
#[derive(Debug)]
pub struct SetRule {
    /// As it was written.
    pub pattern: String,
    /// Every group, group 0 included.
    pub groups: Vec<Group>,
    /// Its tables, unless it runs on the NFA of the set.
    pub own: Option<Box<RegexPlan>>,
    /// In that case, its [`SharingRule`].
    pub sharing: Image,
}

impl SetPlan {
    /// The plan for the rules `written`, which were written as `texts`.
    pub fn new(texts: &[&str], written: &[Pattern], options: &Options, blame: Blame<'_>) -> Result<SetPlan> {
        let nothing: [Pattern; 1] = [Hir::fail().into()];
        let patterns: &[Pattern] = if written.is_empty() { &nothing } else { written };
        let alphabet: Alphabet =
            patterns.iter().map(|rule| reading_alphabet(rule, options.alphabet)).max().unwrap_or_default();
        let is_large: bool = written.len() > SMALL_SET && options.effort == Effort::Usual && !options.has_own_budget();
        // A walk back from the end of the input needs a DFA, and look-around finds its groups in a way of its own.
        let may_share =
            |rule: &Pattern| is_large && !rule.looks_around() && !extent_of(std::slice::from_ref(rule)).to_edge;
        // The union comes first, so that a set that is too large is refused before the long work on its rules.
        let forms: Forms = Forms::new(PriorityNfa::of_set(patterns, alphabet, &may_share, blame)?);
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
            let (fallback, filter): (Fallback, Filter) = (forms.fallback()?, forms.filter_of_set(patterns));
            let search: SearchPlan =
                definition.with_fallback(fallback, forms.nfa.has_loops(), &|| Some(filter.clone()));
            (search, Some(filter).filter(|_| written.len() > FEW_RULES))
        };
        let is_served = |rule: usize| filter.as_ref().is_some_and(|filter| filter.serves(rule));
        let sharing = |number: usize| {
            let rule: &Pattern = &written[number];
            (may_share(rule) && is_served(number)).then(|| sharing_rule(number, rule, search.has_literals))?
        };
        let rules: Vec<SetRule> = each_rule(texts, written, &sharing, options, MAX_TABLE_BYTES, blame)?;
        let unfiltered: Vec<u32> = (0..rules.len() as u32).gather_if(|&rule| !is_served(rule as usize));
        let literals = filter.filter(|_| unfiltered.len() < rules.len()).map(|filter| filter.table);
        let image: Image = Set {
            rules: rules.len(),
            literals,
            unfiltered: bits(&unfiltered, rules.len()),
            endings: endings::table(written),
        }
        .image();
        let dfa: Option<SearchPlan> = if search.is_selective { None } else { by_dfa(&forms, &definition, options) };

        let (main, mut images): (&SearchPlan, Vec<&Image>) =
            (dfa.as_ref().unwrap_or(&search), vec![&search.image, &image]);
        images.push_all(dfa.iter().map(|dfa| &dfa.image));
        images.push_all(rules.iter().flat_map(SetRule::images));
        let mut summary: Summary = Summary::of_any_size(main.states, main.classes, main.kernel.clone(), &images);
        summary.stack = rules.iter().map(|rule| rule.own.as_ref()?.summary.stack).fold(forms.stack(), Option::max);
        Ok(SetPlan { rules, search, dfa, image, unfiltered, summary })
    }
}

impl SetRule {
    fn images(&self) -> Vec<&Image> {
        self.own.as_ref().map_or(vec![&self.sharing], |own| vec![&own.search.image, &own.grouper])
    }
}

/// A bit for each of the `members` among so many `rules`, in whole words, unless there are none.
fn bits(members: &[u32], rules: usize) -> Vec<u8> {
    let mut bits: Vec<u8> = vec![0; if members.is_empty() { 0 } else { 8 * rules.div_ceil(64) }];
    for &rule in members {
        bits[rule as usize / 8] |= 1 << (rule % 8);
    }
    bits
}

/// The search by a DFA whose states tell the rule, if that is small.
fn by_dfa(forms: &Forms, definition: &Definition<'_>, options: &Options) -> Option<SearchPlan> {
    let nfa: &PriorityNfa = &forms.nfa;
    let is_plain: bool = nfa.arounds.is_empty() && definition.haystacks != Haystacks::BytesWithWords;
    if !is_plain || definition.compact || definition.extent.to_edge || nfa.nodes.len() > MOST_NODES_FOR_DFA {
        return None;
    }
    let states: usize = options.max_states.unwrap_or(MOST_DFA_STATES).min(MOST_DFA_STATES);
    let (automaton, rules) = dfa::with_rules(nfa, &mut Budget::exactly(states, MOST_DFA_STEPS)).ok()?;
    definition.with_dfa(&automaton, None, Some(rules), &|| forms.lazy_dfa().ok()).ok()
}

/// The table of `rule`, which has this `number`, unless it would have no filter: none of its own, nor the `literals` of its set.
fn sharing_rule(number: usize, rule: &Pattern, has_literals: bool) -> Option<SharingRule> {
    let Extent { shortest, longest, from_edge, .. } = extent_of(std::slice::from_ref(rule)).within_limits();
    let best: Option<Prefilter> = Prefilter::best(&|reader| reader.with_sequel(rule)).filter(Prefilter::is_selective);
    (best.is_some() || has_literals || from_edge).then(|| SharingRule {
        number,
        anchored: from_edge,
        shortest,
        longest,
        required_first: best.as_ref().and_then(|best| best.required_first.clone()),
        prefilter: best.map(Prefilter::into_table),
        slots: 2 * (rule.groups().len() - 1),
        taking_part: rule.taking_part(),
    })
}

/// Each rule, as a regex of its own unless it is `sharing`. Once their tables have filled the `room`, the rest get the
/// fallback, whose size the limits on a set's text bound. So a long build does not end in a refusal.
fn each_rule(
    texts: &[&str],
    patterns: &[Pattern],
    sharing: &dyn Fn(usize) -> Option<SharingRule>,
    options: &Options,
    room: usize,
    blame: Blame<'_>,
) -> Result<Vec<SetRule>> {
    let mut options: Options = Options { share: Share::Rule, ..*options };
    let (mut rules, mut blobs, mut bytes): (Vec<SetRule>, FastSet<u64>, usize) = Default::default();
    for (number, (&text, pattern)) in texts.iter().zip(patterns).enumerate() {
        let mut rule: SetRule =
            SetRule { pattern: text.to_owned(), groups: pattern.groups(), own: None, sharing: Image::default() };
        match sharing(number) {
            Some(table) => rule.sharing = table.image(),
            None => {
                rule.own = Some(RegexPlan::new(text, pattern, &options).map_err(|error| blame(number, error))?.into())
            }
        }
        let mut own: Vec<&[u8]> = Vec::new();
        for image in rule.images() {
            image.list_blobs(&mut own);
        }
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
        let fall_back =
            |options: Options, room| {
                let rules = each_rule(&texts, &patterns, &|_| None, &options, room, &|_, error| error).unwrap();
                Vec::from_iter(rules.iter().map(|rule| {
                    rule.own.as_ref().unwrap().summary.reasons.concat().contains("filled the set's tables")
                }))
            };
        assert_eq!(fall_back(Options::default(), 1), [false, true, true, true]);
        assert_eq!(fall_back(Options::default(), MAX_TABLE_BYTES), [false; 4]);
        assert_eq!(fall_back(Options { max_states: Some(100), ..Options::default() }, 1), [false; 4]);
    }
}
