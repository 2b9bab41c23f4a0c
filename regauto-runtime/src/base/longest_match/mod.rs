//! The longest match with every kind of context, in linear time over a whole input and with no heap. It is the slow path
//! of lexers, of a `rewrite` that runs as one, and of a search with look-around.
//!
//! Beside the failure memo it keeps a set of the conditions that are known to hold.
//!
//! Only the sets just past each token are kept. What was learnt of conditions further on is not lost:
//! a state that leads to no match implies that every condition on its way fails.
//!
//! In a partial input, a condition that comes to the end is open. It is then in both sets, until the input grows.

pub mod watch;

use regauto_tables::dfa::DEAD;
use regauto_tables::lexer::{Behind, Lexer as Tables};

use self::watch::Watch;
use super::memo::Frontier;
use super::{NONE, look, steps};

/// In place of a rule: the input has ended.
pub const END: usize = usize::MAX - 1;
/// In place of a rule: none matches here.
pub const NO_MATCH: usize = usize::MAX - 2;
/// In place of a rule: the input that is still to come could change this token.
pub const UNDECIDED: usize = usize::MAX - 3;

/// The most bytes that a quick try may read in vain. A constant keeps the total linear.
pub const MOST_OVERSHOOT: usize = 32;

/// What a lexer remembers between tokens, whatever its size.
pub trait Recall: Copy {
    /// The memory at the start of the input.
    const BLANK: Self;

    /// The same for input that need not be valid.
    type Lenient: Recall;
    /// This memory in that form.
    fn lenient(&self) -> Self::Lenient;
    /// The way back.
    fn from_lenient(memory: Self::Lenient) -> Self;

    /// This memory without what it knows of the input ahead, for reading the latest token again.
    fn rewound(&self) -> Self;

    /// Whether something is known of the input ahead, which a quick try would read again.
    fn is_wary(&self) -> bool;

    /// The rule that wins at `start`, [`NO_MATCH`] or [`END`], and where its token ends. If `input` is `partial` and
    /// more of it could change that, it is [`UNDECIDED`], and this memory must not be used again.
    #[cfg_attr(not(unoptimised), inline(always))]
    fn longest(&mut self, tables: &Tables, input: &[u8], start: usize, mode: usize, partial: bool) -> (usize, usize) {
        self.longest_or_watch(tables, input, start, mode, partial).unwrap_or((UNDECIDED, start))
    }

    /// The same, with what keeps an undecided token so.
    fn longest_or_watch(
        &mut self,
        tables: &Tables,
        input: &[u8],
        start: usize,
        mode: usize,
        partial: bool,
    ) -> Result<(usize, usize), Watch>;

    /// The state in which a token of `mode` begins at `start`.
    fn entry(&mut self, tables: &Tables, input: &[u8], start: usize, mode: usize) -> usize;

    /// The rule of `mode` for the end of `input`.
    fn rule_at_end(&mut self, tables: &Tables, input: &[u8], mode: usize) -> Option<usize>;

    /// Prepares for an input that lacks the first `length` bytes of this one.
    fn forget(&mut self, tables: &Tables, input: &[u8], length: usize);
}

/// The memory of a lexer whose tracked states fit in `WORDS` words. A search with look-around has one too,
/// and its input need not be `VALID`.
#[derive(Clone, Copy, Debug)]
pub struct Memory<const WORDS: usize, const VALID: bool = true> {
    ahead: Outcomes<WORDS, VALID>,
    is_wary: bool,
    /// A position, and the state there of the automaton behind tokens, counted from its first.
    behind: (usize, usize),
    /// The length of the partial input for which conditions in `ahead` may be open, or [`NONE`].
    open_in: usize,
}

impl<const WORDS: usize, const VALID: bool> Recall for Memory<WORDS, VALID> {
    const BLANK: Self = Memory {
        ahead: Outcomes { at: 0, failing: Frontier::EMPTY, holding: Frontier::EMPTY },
        is_wary: false,
        behind: (0, 0),
        open_in: NONE,
    };

    type Lenient = Memory<WORDS, false>;

    #[inline(always)]
    fn lenient(&self) -> Memory<WORDS, false> {
        self.recast()
    }

    #[inline(always)]
    fn from_lenient(memory: Memory<WORDS, false>) -> Self {
        memory.recast()
    }

    #[inline(always)]
    fn rewound(&self) -> Self {
        Memory { behind: self.behind, ..Self::BLANK }
    }

    #[inline(always)]
    fn is_wary(&self) -> bool {
        WORDS > 0 && self.is_wary
    }

    #[cfg_attr(not(unoptimised), inline(always))]
    fn longest_or_watch(
        &mut self,
        tables: &Tables,
        input: &[u8],
        start: usize,
        mode: usize,
        partial: bool,
    ) -> Result<(usize, usize), Watch> {
        if start >= input.len() {
            return if partial {
                Err(Watch { state: self.entry(tables, input, start, mode), at: start })
            } else {
                Ok((END, start))
            };
        }
        self.begin(input, partial);
        let (mut known, mut state): (Outcomes<WORDS, VALID>, usize) =
            (self.ahead, self.entry(tables, input, start, mode));
        let mut found: (usize, usize) = (NO_MATCH, start + look::symbol(&tables.table.classes, input, start, VALID).1);
        // The first state that no match is known to come from, and the symbols that have been read since.
        let (mut doubtful, mut in_vain): (Option<usize>, usize) = (None, 0);
        let (mut at, mut credit, mut since_match): (usize, usize, Asked) =
            (start, input.len() - start, Asked::default());
        while at < input.len() {
            let is_first: bool = at == start;
            (state, at) = step(tables, input, VALID, state, at);
            let taken: usize = known.catch_up(tables, input, at);
            if let Some(condition) = tables.necessary_for(state).filter(|_| is_first) {
                known.settle(tables, input, condition, partial, &mut Asked::default());
            }
            if doubtful.is_none() {
                (self.ahead, doubtful, in_vain) = (known, Some(state), 0);
            } else {
                known.spend(&mut credit, taken);
            }
            if state == DEAD || known.fails(state) || tables.necessary_for(state).is_some_and(|own| known.fails(own)) {
                state = DEAD;
                break;
            }
            let mut here: Asked = Asked::default();
            if let Some(rule) = known.winner(tables, input, state, partial, &mut here) {
                // A longer token makes what was open for shorter ones irrelevant.
                (found, doubtful, since_match) = ((rule, at), None, Asked { went_far: false, ..here });
            } else {
                since_match.open = here.open.or(since_match.open);
                since_match.went_far |= here.went_far;
                in_vain += 1;
            }
        }
        if partial
            && let Some(watch) =
                (state != DEAD && reads_on(tables, state)).then_some(Watch { state, at }).or(since_match.open)
        {
            return Err(watch);
        }
        if let Some(state) = doubtful.filter(|_| since_match.went_far || in_vain > tables.depth) {
            fail(tables, &mut self.ahead.failing, state);
        }
        self.is_wary = !self.ahead.is_empty();
        Ok(found)
    }

    #[inline(always)]
    fn entry(&mut self, tables: &Tables, input: &[u8], start: usize, mode: usize) -> usize {
        if let Some(behind) = &tables.behind {
            self.behind = (start, state_behind(tables, behind, input, VALID, self.behind, start));
        }
        tables.entries.get(self.behind.1 * tables.mode_count + mode)
    }

    fn rule_at_end(&mut self, tables: &Tables, input: &[u8], mode: usize) -> Option<usize> {
        let entry: usize = self.entry(tables, input, input.len(), mode);
        Outcomes { at: input.len(), ..Self::BLANK.ahead }.winner(tables, input, entry, false, &mut Asked::default())
    }

    fn forget(&mut self, tables: &Tables, input: &[u8], length: usize) {
        self.entry(tables, input, length, 0);
        self.begin(input, false);
        if self.ahead.at < length {
            self.ahead.catch_up(tables, input, length);
        }
        (self.behind.0, self.ahead.at) = (0, self.ahead.at - length);
    }
}

impl<const WORDS: usize, const VALID: bool> Memory<WORDS, VALID> {
    #[inline(always)]
    fn recast<const OTHER: bool>(self) -> Memory<WORDS, OTHER> {
        let Memory { ahead: Outcomes { at, failing, holding }, is_wary, behind, open_in } = self;
        Memory { ahead: Outcomes { at, failing, holding }, is_wary, behind, open_in }
    }

    /// The memory that was suspended in `words` at the position `at`, with what lies `behind` a later one.
    pub fn resume(words: &[u32], at: usize, behind: (usize, usize)) -> Self {
        let word = |place: usize| words.get(place).copied().unwrap_or(0);
        let set = |first: usize| Frontier::new(core::array::from_fn(|place| word(first + place)));
        Memory { ahead: Outcomes { at, failing: set(0), holding: set(WORDS) }, is_wary: true, behind, ..Self::BLANK }
    }

    /// Stores what fits in `words`, and returns the position for [`Memory::resume`].
    pub fn suspend(&self, words: &mut [u32]) -> usize {
        let Outcomes { at, failing, holding } = &self.ahead;
        words.iter_mut().zip(failing.words().iter().chain(holding.words())).for_each(|(word, own)| *word = *own);
        *at
    }

    /// Whether `condition` holds at `start`, which is where the next token is to be sought and not the end. `None` if
    /// `input` is `partial` and does not tell.
    pub fn holds(
        &mut self,
        tables: &Tables,
        input: &[u8],
        start: usize,
        condition: usize,
        partial: bool,
    ) -> Option<bool> {
        self.begin(input, partial);
        let (condition, at): (usize, usize) = step(tables, input, VALID, condition, start);
        self.ahead.catch_up(tables, input, at);
        self.ahead.settle(tables, input, condition, partial, &mut Asked::default())
    }

    /// The rule of `mode` that matches the empty string at such a `start`, or [`NO_MATCH`]; or what keeps that undecided.
    pub fn empty_match(
        &mut self,
        tables: &Tables,
        input: &[u8],
        start: usize,
        mode: usize,
        partial: bool,
    ) -> Result<usize, Watch> {
        let verdict: usize = tables.verdicts.get(self.entry(tables, input, start, mode));
        if verdict <= tables.last_rule {
            return Ok(verdict.checked_sub(1).unwrap_or(NO_MATCH));
        }
        for (rule, condition) in (0..).map_while(|number| tables.choice(verdict, number)) {
            match self.holds(tables, input, start, condition, partial) {
                Some(false) => {}
                Some(true) => return Ok(rule),
                None => return Err(Watch { state: condition, at: start }),
            }
        }
        Ok(NO_MATCH)
    }

    /// Drops the conditions that were open, unless `input` is the same partial one.
    #[cfg_attr(not(unoptimised), inline(always))]
    fn begin(&mut self, input: &[u8], partial: bool) {
        let open_in: usize = if partial { input.len() } else { NONE };
        if ![NONE, open_in].contains(&core::mem::replace(&mut self.open_in, open_in)) {
            let Outcomes { failing, holding, .. } = self.ahead;
            let without = |own: &[u32], other: &[u32]| core::array::from_fn(|place| own[place] & !other[place]);
            self.ahead.failing = Frontier::new(without(failing.words(), holding.words()));
            self.ahead.holding = Frontier::new(without(holding.words(), failing.words()));
        }
    }
}

/// Whether some symbol leads on from `state`.
#[inline]
pub fn reads_on(tables: &Tables, state: usize) -> bool {
    // Every live state can come to a verdict.
    tables.verdicts.get(state) == 0
        || (0..tables.table.classes.count).any(|class| tables.table.step(state, class) != DEAD)
}

#[cfg_attr(not(unoptimised), inline(always))]
pub fn step(tables: &Tables, input: &[u8], valid: bool, state: usize, at: usize) -> (usize, usize) {
    let (class, length): (usize, usize) = look::symbol(&tables.table.classes, input, at, valid);
    steps::count(length);
    (tables.table.step(state, class), at + length)
}

/// The state at `goal`, given that at an earlier position. It reads from the last symbol that makes
/// all before it irrelevant, which for anchors and word boundaries is the very last.
#[cfg_attr(not(unoptimised), inline(always))]
pub fn state_behind(
    tables: &Tables,
    behind: &Behind,
    input: &[u8],
    valid: bool,
    known: (usize, usize),
    goal: usize,
) -> usize {
    let (mut at, mut state, mut back): (usize, usize, usize) = (known.0, behind.first + known.1, goal);
    while back > known.0
        && let Some((class, length)) = look::symbol_before(&tables.table.classes, input, back, valid)
    {
        steps::count(length);
        if behind.resets.get(class) != DEAD {
            (at, state) = (back, behind.resets.get(class));
            break;
        }
        back -= length;
    }
    while at < goal {
        (state, at) = step(tables, input, valid, state, at);
    }
    state - behind.first
}

/// The tracked states whose outcome is known at one position.
#[derive(Clone, Copy, Debug)]
struct Outcomes<const WORDS: usize, const VALID: bool> {
    at: usize,
    /// States of tokens with no match here or further on, and states of conditions that fail.
    failing: Frontier<[u32; WORDS]>,
    /// States of conditions that hold.
    holding: Frontier<[u32; WORDS]>,
}

/// What it has taken to decide some conditions.
#[derive(Clone, Copy, Default)]
struct Asked {
    /// The first that is open.
    open: Option<Watch>,
    /// Whether one was walked further than the conditions are deep.
    went_far: bool,
}

/// Adds `state` to `set` if it is tracked.
#[inline(always)]
fn record<const WORDS: usize>(tables: &Tables, set: &mut Frontier<[u32; WORDS]>, state: usize) {
    if state != DEAD && state <= tables.last_tracked {
        set.insert(state);
    }
}

/// Records that `state` fails, and with it the conditions under which it would match.
#[cfg_attr(not(unoptimised), inline(always))]
fn fail<const WORDS: usize>(tables: &Tables, failing: &mut Frontier<[u32; WORDS]>, state: usize) {
    record(tables, failing, state);
    let (verdict, mut number): (usize, usize) = (tables.verdicts.get(state), 0);
    while verdict > tables.last_rule
        && let Some((_, condition)) = tables.choice(verdict, number)
    {
        record(tables, failing, condition);
        number += 1;
    }
}

impl<const WORDS: usize, const VALID: bool> Outcomes<WORDS, VALID> {
    #[inline(always)]
    fn is_empty(&self) -> bool {
        self.failing.is_empty() && self.holding.is_empty()
    }

    #[inline(always)]
    fn fails(&self, state: usize) -> bool {
        self.failing.contains(state) && !self.holding.contains(state)
    }

    /// Carries both sets on to `goal`, and returns the steps that this has taken.
    #[cfg_attr(not(unoptimised), inline(always))]
    fn catch_up(&mut self, tables: &Tables, input: &[u8], goal: usize) -> usize {
        let mut taken: usize = 0;
        while self.at < goal && !self.is_empty() {
            let (class, length): (usize, usize) = look::symbol(&tables.table.classes, input, self.at, VALID);
            let mut spare: Frontier<[u32; WORDS]> = Frontier::EMPTY;
            taken += self.failing.step(&mut spare, |state, next| fail(tables, next, tables.table.step(state, class)));
            taken += self.holding.step(&mut spare, |state, next| record(tables, next, tables.table.step(state, class)));
            self.at += length;
        }
        self.at = goal;
        taken
    }

    /// Pays for steps that were `taken`, and empties both sets when the `credit` runs out. It does so only once.
    #[cfg_attr(not(unoptimised), inline(always))]
    fn spend(&mut self, credit: &mut usize, taken: usize) {
        *credit = credit.checked_sub(taken).unwrap_or_else(|| {
            (self.failing, self.holding) = (Frontier::EMPTY, Frontier::EMPTY);
            usize::MAX
        });
    }

    /// The first rule that is sure to match in `state`, here.
    #[cfg_attr(not(unoptimised), inline(always))]
    fn winner(
        &mut self,
        tables: &Tables,
        input: &[u8],
        state: usize,
        partial: bool,
        asked: &mut Asked,
    ) -> Option<usize> {
        let (verdict, mut number): (usize, usize) = (tables.verdicts.get(state), 0);
        if verdict <= tables.last_rule {
            return verdict.checked_sub(1);
        }
        while let Some((rule, condition)) = tables.choice(verdict, number) {
            if self.settle(tables, input, condition, partial, asked) == Some(true) {
                return Some(rule);
            }
            number += 1;
        }
        None
    }

    /// Whether `condition` holds here, unless it is open. An answer that was long in coming is remembered.
    #[cfg_attr(not(unoptimised), inline(always))]
    fn settle(
        &mut self,
        tables: &Tables,
        input: &[u8],
        condition: usize,
        partial: bool,
        asked: &mut Asked,
    ) -> Option<bool> {
        let (holds, symbols): (Option<bool>, usize) = match self.outcome(tables, condition) {
            Some(holds) => (holds, 0),
            None => self.decide(tables, input, condition, partial),
        };
        if partial && holds.is_none() {
            asked.open.get_or_insert(Watch { state: condition, at: self.at });
        }
        if symbols > tables.condition_depth + 1 {
            asked.went_far = true;
            if holds != Some(true) {
                record(tables, &mut self.failing, condition);
            }
            if holds != Some(false) {
                record(tables, &mut self.holding, condition);
            }
        }
        holds
    }

    /// What is known of `condition`, which may be that it is open.
    #[inline(always)]
    fn outcome(&self, tables: &Tables, condition: usize) -> Option<Option<bool>> {
        let holds: bool = condition == tables.always || self.holding.contains(condition);
        let fails: bool = condition == DEAD || self.failing.contains(condition);
        (holds | fails).then_some((holds != fails).then_some(holds))
    }

    /// Walks the condition that starts in `state`. Returns whether it holds, and the symbols that were read.
    #[cfg_attr(not(unoptimised), inline(always))]
    fn decide(mut self, tables: &Tables, input: &[u8], mut state: usize, partial: bool) -> (Option<bool>, usize) {
        let (mut symbols, mut credit): (usize, usize) = (0, input.len() - self.at);
        while self.at < input.len() {
            let (next, at): (usize, usize) = step(tables, input, VALID, state, self.at);
            let taken: usize = self.catch_up(tables, input, at);
            (state, symbols) = (next, symbols + 1);
            if let Some(holds) = self.outcome(tables, state) {
                return (holds, symbols);
            }
            self.spend(&mut credit, taken);
        }
        ((!partial).then(|| tables.verdicts.get(state) != 0), symbols)
    }
}
