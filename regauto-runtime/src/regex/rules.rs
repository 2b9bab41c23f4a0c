//! Some of the rules of a set, as the engines see them.

use regauto_tables::pikevm::PikeVm;
use regauto_tables::set::MOST_RULES;

/// A bit for each rule that a set can have.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct RuleBits {
    words: [u64; MOST_RULES / 64],
    count: usize,
}

impl RuleBits {
    pub const NONE: RuleBits = RuleBits { words: [0; _], count: 0 };

    /// The first so many `rules`.
    pub const fn first(rules: usize) -> RuleBits {
        let (mut bits, mut word): (RuleBits, usize) = (RuleBits { count: rules, ..RuleBits::NONE }, 0);
        while 64 * word < rules {
            (bits.words[word], word) = (!u64::MAX.unbounded_shl((rules - 64 * word) as u32), word + 1);
        }
        bits
    }

    /// How many there are.
    #[inline(always)]
    pub const fn count(&self) -> usize {
        self.count
    }

    /// The bits of the 64 rules from `64 * word` on.
    #[inline(always)]
    pub const fn word(&self, word: usize) -> u64 {
        self.words[word]
    }

    #[inline(always)]
    pub const fn contains(&self, rule: usize) -> bool {
        self.words[rule / 64] >> (rule % 64) & 1 != 0
    }

    #[inline(always)]
    pub const fn insert(&mut self, rule: usize) {
        self.count += !self.contains(rule) as usize;
        self.words[rule / 64] |= 1 << (rule % 64);
    }

    #[inline(always)]
    pub const fn remove(&mut self, rule: usize) {
        self.count -= self.contains(rule) as usize;
        self.words[rule / 64] &= !(1 << (rule % 64));
    }
}

impl Default for RuleBits {
    fn default() -> RuleBits {
        RuleBits::NONE
    }
}

/// The rules whose `bits` in this `word` are set, in order.
#[inline(always)]
pub fn members(word: usize, mut bits: u64) -> impl Iterator<Item = usize> {
    core::iter::from_fn(move || {
        let rule: Option<usize> = (bits != 0).then(|| 64 * word + bits.trailing_zeros() as usize);
        bits &= bits.wrapping_sub(1);
        rule
    })
}

/// The rules that a search runs.
#[derive(Clone, Copy)]
pub enum Enabled<'a> {
    /// All of a set, or a pattern that is no set.
    All,
    /// One that has no tables of its own.
    One(usize),
    Masked(&'a RuleBits),
}

impl<'a> Enabled<'a> {
    /// Those of a search that may be for one `rule`, or have a `mask`.
    #[inline(always)]
    pub fn new(rule: Option<usize>, mask: Option<&'a RuleBits>) -> Enabled<'a> {
        mask.map_or(rule.map_or(Enabled::All, Enabled::One), Enabled::Masked)
    }

    /// As [`RuleBits::word`], where the bits past the last rule may be set.
    #[inline(always)]
    pub fn word(self, word: usize) -> u64 {
        match self {
            Enabled::All => u64::MAX,
            Enabled::One(rule) => u64::from(rule / 64 == word) << (rule % 64),
            Enabled::Masked(mask) => mask.word(word),
        }
    }

    #[inline(always)]
    pub fn contains(self, rule: usize) -> bool {
        self.word(rule / 64) >> (rule % 64) & 1 != 0
    }

    /// How many of so many `rules` they are.
    #[inline(always)]
    pub fn count(self, rules: usize) -> usize {
        match self {
            Enabled::All => rules,
            Enabled::One(_) => 1,
            Enabled::Masked(mask) => mask.count(),
        }
    }

    /// The first of them from `rule` on, among so many `rules`.
    #[inline]
    pub fn first_from(self, rule: usize, rules: usize) -> Option<usize> {
        let in_word = |word: usize| members(word, self.word(word) & u64::MAX << rule.saturating_sub(64 * word)).next();
        (rule / 64..rules.div_ceil(64)).find_map(in_word).filter(|&first| first < rules)
    }

    /// The instructions of `program` at which a match begins, the best first.
    #[inline(always)]
    pub fn starts(self, program: &PikeVm) -> impl Iterator<Item = u32> {
        let mut next: Option<usize> = Some(0);
        core::iter::from_fn(move || {
            let rule: usize = match (self, next.take()?) {
                (Enabled::All, _) => return Some(program.start as u32),
                (Enabled::One(rule), _) => rule,
                (_, from) => self.first_from(from, program.rules.count()).inspect(|rule| next = Some(rule + 1))?,
            };
            Some(program.rules.get(rule) as u32)
        })
    }
}
