//! Chooses how the groups of a regex are found.

use regex_syntax::hir::{Hir, HirKind};

use super::nfa::{PriorityNfa, reading_alphabet};
use super::pikevm::FallbackPlan;
use super::tdfa::{TaggedDfa, write_tagged};
use crate::alphabet::Alphabet;
use crate::error::Result;
use crate::limits::Budget;
use crate::model::Options;
use crate::tables::Image;

/// What a tagged DFA may take unless the user asks for more. Simulation gives the same groups, so
/// this keeps a build short and refuses nothing.
const BASE_STATES: usize = 4_000;
const BASE_STEPS: u64 = 4_000_000;
const STEPS_PER_NODE: u64 = 100;

/// One group of a pattern.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Group {
    /// Its name, if it has one.
    pub name: Option<String>,
    /// Whether it takes part in every match.
    pub required: bool,
}

/// The tables that find the groups of a match.
#[derive(Clone, Debug)]
pub struct CapturesPlan {
    /// What the runtime's `Grouper` reads.
    pub image: Image,
    /// Every group, group 0 included.
    pub groups: Vec<Group>,
    /// How many groups take part in a match, if that is the same for all.
    pub taking_part: Option<usize>,
    /// The offsets that a run must have room for.
    pub registers: usize,
    /// The states that the runtime turns into code.
    pub coded_states: usize,
    /// The chosen method, in words.
    pub kernel: &'static str,
}

impl CapturesPlan {
    /// The plan for `hir`.
    pub fn new(hir: &Hir, options: &Options) -> Result<CapturesPlan> {
        let mut groups: Vec<Group> = vec![Group { name: None, required: true }];
        collect_groups(hir, true, &mut groups);
        let slots: usize = 2 * (groups.len() - 1);
        let mut plan: CapturesPlan = CapturesPlan {
            image: Image::default(),
            groups,
            taking_part: hir.properties().static_explicit_captures_len().map(|explicit| explicit + 1),
            registers: slots,
            coded_states: 0,
            kernel: "no groups",
        };
        plan.image.number(slots);
        if slots == 0 {
            return Ok(plan);
        }

        let nfa: PriorityNfa = PriorityNfa::new(hir, reading_alphabet(hir, options.alphabet))?;
        let mut with_dfa: CapturesPlan = plan.clone();
        match with_dfa.add_tagged(&nfa, options) {
            Ok(true) => return Ok(with_dfa),
            Err(error) if options.dfa => {
                return Err(
                    error.help("it is the automaton that finds the groups: write `(?:…)` for those you do not read")
                );
            }
            Ok(false) | Err(_) => {}
        }
        let simulation: Image = FallbackPlan::of(&nfa)?.image;
        plan.image.flag(false);
        plan.image.array(&simulation.header);
        plan.image.blobs = simulation.blobs;
        plan.kernel = "groups by simulation";
        Ok(plan)
    }

    /// Returns false if no DFA of any size would do.
    fn add_tagged(&mut self, nfa: &PriorityNfa, options: &Options) -> Result<bool> {
        if nfa.needs_decoding() {
            return Ok(false);
        }
        let nodes: usize = nfa.nodes.len();
        let mut budget: Budget = if options.dfa || options.max_states.is_some() {
            Budget::new(nodes as u64, options.max_states)
        } else {
            Budget::exactly(BASE_STATES + 2 * nodes, BASE_STEPS + STEPS_PER_NODE * (nodes as u64).min(200_000))
        };
        let dfa: TaggedDfa = TaggedDfa::new(nfa, options.alphabet, &mut budget)?;
        budget.check_minimal(dfa.state_count() - 1)?;
        let unchecked: bool = options.alphabet == Alphabet::Bytes && nfa.alphabet == Alphabet::Unicode;
        self.image.flag(true);
        self.coded_states = write_tagged(&mut self.image, &dfa, nfa, unchecked, options.is_compact())?;
        self.registers = dfa.registers;
        self.kernel = if dfa.one_pass { "groups in one pass" } else { "groups by tagged DFA" };
        Ok(true)
    }
}

/// The parser bounds the depth. A group that it dropped, as under `{0}`, leaves a nameless gap.
fn collect_groups(hir: &Hir, required: bool, groups: &mut Vec<Group>) {
    match hir.kind() {
        _ if hir.properties().explicit_captures_len() == 0 => {}
        HirKind::Capture(group) => {
            groups.resize(groups.len().max(group.index as usize + 1), Group::default());
            groups[group.index as usize] = Group { name: group.name.as_deref().map(String::from), required };
            collect_groups(&group.sub, required, groups);
        }
        HirKind::Repetition(repeat) => collect_groups(&repeat.sub, required && repeat.min > 0, groups),
        HirKind::Concat(parts) => parts.iter().for_each(|part| collect_groups(part, required, groups)),
        HirKind::Alternation(choices) => choices.iter().for_each(|choice| collect_groups(choice, false, groups)),
        HirKind::Empty | HirKind::Literal(_) | HirKind::Class(_) | HirKind::Look(_) => {}
    }
}
