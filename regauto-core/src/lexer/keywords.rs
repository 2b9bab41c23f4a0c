//! Taking keywords out of the automaton that becomes code.
//!
//! A trie of keywords costs a state and an unpredictable branch for each letter. Where another rule
//! matches every word of a rule, leaving the rule out changes no token's length. So the code reads a
//! name, and a perfect hash of it gives the keyword's rule, which wins if it is the earlier one.

use regauto_tables::lexer::{LONGEST_KEYWORD as LONGEST, keyword_key, owned};
use regauto_tables::prefilter::CASE;

use super::rule::Part;
use crate::alphabet::{Alphabet, ClassId, Side, Sides, Symbol, SymbolSet};
use crate::automaton::{Dfa, Machine, StateId, product};
use crate::construct::Compiler;
use crate::error::Result;
use crate::longest_match::RuleNumber;
use crate::model::expr::Expr;
use crate::util::{FastSet, Gather, Ordered, PushAll, hash_of};

/// Fewer keywords than this are quicker as states.
const FEWEST: usize = 4;
/// More keywords than this would need too sparse a table.
const MOST: usize = 800;
/// The letters outside ASCII that are another case of one inside: the long s and the Kelvin sign.
const ODD_CASES: [Symbol; 2] = [0x17F, 0x212A];

/// The rule of the part that stands for words with one of [`ODD_CASES`], which are left to the table.
pub(crate) const ODD_CASE_RULE: RuleNumber = RuleNumber(u32::MAX);

/// Symbols, each in lower case if it may be in either.
type Word = Vec<(Symbol, bool)>;

#[derive(Clone, Debug)]
struct Keyword {
    rule: RuleNumber,
    mode: usize,
    length: usize,
    bytes: u128,
    /// [`CASE`] in each byte that may be in either case.
    caseless: u128,
}

impl Keyword {
    fn new(part: &Part, word: &Word) -> Option<Keyword> {
        let (mut bytes, mut caseless): (Vec<u8>, Vec<u8>) = (Vec::new(), Vec::new());
        for &(symbol, either) in word {
            bytes.push_all(part.strings.alphabet().encode(&[symbol]));
            caseless.resize(bytes.len(), if either { CASE } else { 0 });
        }
        let number = |bytes: &[u8]| bytes.iter().rev().fold(0, |number: u128, &byte| number << 8 | u128::from(byte));
        let keyword = Keyword {
            rule: part.rule,
            mode: part.mode,
            length: bytes.len(),
            bytes: number(&bytes),
            caseless: number(&caseless),
        };
        (bytes.len() <= LONGEST).then_some(keyword)
    }

    /// What the runtime hashes, where `folded` holds the bits that it sets first.
    fn key(&self, folded: u128) -> u64 {
        keyword_key(self.bytes | folded, self.mode)
    }
}

/// The keywords of a lexer, and a hash that tells them apart.
#[derive(Clone, Debug, Default)]
pub(crate) struct Keywords {
    list: Vec<Keyword>,
    multiplier: u64,
    /// The number of the keyword for each hash.
    slots: Vec<u32>,
    /// The rules that may match a keyword too, with their modes.
    pub hosts: Vec<(RuleNumber, usize)>,
}

impl Keywords {
    /// The keywords among `parts` and the parts that remain, if taking them out is worth it.
    pub(super) fn extract(parts: &[Part], compiler: &mut Compiler) -> Result<Option<(Keywords, Vec<Part>)>> {
        let listed: Vec<Option<(Vec<Word>, bool)>> = parts.iter().gather_map(words_of);
        let covers: Vec<&Part> =
            (0..parts.len()).filter(|&number| listed[number].is_none()).gather_map(|number| &parts[number]);
        let any_caseless: bool =
            listed.iter().flatten().flat_map(|(words, _)| words).flatten().any(|&(_, either)| either);
        let folded: u128 = if any_caseless { u128::from_le_bytes([CASE; LONGEST]) } else { 0 };

        let (mut keywords, mut remaining): (Keywords, Vec<Part>) = (Keywords::default(), Vec::new());
        let mut taken: Vec<(&Part, &Word, bool)> = Vec::new();
        let mut keys: FastSet<u64> = FastSet::default();
        for (part, words) in parts.iter().zip(&listed) {
            let (words, odd): (&[Word], bool) = words.as_ref().map_or((&[], false), |(words, odd)| (words, *odd));
            let keyword = |word: &Word| {
                let mut covering = covers.iter().filter(|cover| cover.mode == part.mode && cover.is_plain());
                covering.any(|cover| verdicts(cover, word).iter().all(|&sides| sides == Sides::ALL)).then_some(())?;
                Keyword::new(part, word).filter(|keyword| keys.insert(keyword.key(folded)))
            };
            let fits: bool = !words.is_empty() && keywords.list.len() + words.len() <= MOST;
            match fits.then(|| words.iter().map(keyword).gather::<Option<Vec<Keyword>>>()).flatten() {
                Some(own) => {
                    keywords.list.push_all(own);
                    taken.push_all(words.iter().map(|word| (part, word, odd)));
                }
                None => remaining.push(part.clone()),
            }
        }
        if keywords.list.len() < FEWEST || !keywords.find_hash() {
            return Ok(None);
        }
        compiler.budget.spend(taken.len() * remaining.len())?;
        for host in &remaining {
            let matches = |&(part, word, _): &(&Part, &Word, bool)| {
                part.mode == host.mode && verdicts(host, word).iter().any(|&sides| sides != Sides::NONE)
            };
            keywords.hosts.push_all(taken.iter().any(matches).then_some((host.rule, host.mode)));
        }
        keywords.hosts.dedup();
        taken.retain(|&(_, _, odd)| odd);
        taken.order_by_key(|(part, ..)| part.mode);
        for same_mode in taken.chunk_by(|one, other| one.0.mode == other.0.mode) {
            let words: Vec<&Word> = same_mode.iter().gather_map(|&(_, word, _)| word);
            let Some(odd) = odd_cases(&words, same_mode[0].0, &covers, compiler)? else { return Ok(None) };
            remaining.insert(0, odd);
        }
        Ok(Some((keywords, remaining)))
    }

    /// How many there are.
    pub fn count(&self) -> usize {
        self.list.len()
    }

    /// Whether any is longer than eight bytes, and whether any ignores case.
    fn shape(&self) -> (bool, bool) {
        (self.list.iter().any(|keyword| keyword.length > 8), self.list.iter().any(|keyword| keyword.caseless != 0))
    }

    /// Tries multipliers on ever larger tables until no two keywords share a slot.
    fn find_hash(&mut self) -> bool {
        const TRIES: u64 = 400;
        let (long, caseless): (bool, bool) = self.shape();
        let folded: u128 = if caseless { u128::from_le_bytes([CASE; LONGEST]) >> if long { 0 } else { 64 } } else { 0 };
        let keys: Vec<u64> = self.list.iter().gather_map(|keyword| keyword.key(folded));
        // With a tenth as many slots as pairs, one try in 150 works.
        for bits in (keys.len() * keys.len() / 10).max(keys.len()).ilog2() + 1..=17 {
            let mut tried_at: Vec<u64> = vec![0; 1 << bits];
            for attempt in 1..=TRIES {
                self.multiplier = hash_of(&(attempt, bits)).wrapping_mul(0x9E37_79B9_7F4A_7C15).rotate_left(23) | 1;
                let slot = |key: u64| (key.wrapping_mul(self.multiplier) >> (64 - bits)) as usize;
                if keys.iter().all(|&key| std::mem::replace(&mut tried_at[slot(key)], attempt) != attempt) {
                    self.slots = vec![0; 1 << bits];
                    for (number, &key) in (0..).zip(&keys) {
                        self.slots[slot(key)] = number;
                    }
                    return true;
                }
            }
        }
        false
    }

    pub fn table(&self) -> owned::Keywords {
        let (long, caseless): (bool, bool) = self.shape();
        let mut records: Vec<u8> = Vec::new();
        for keyword in &self.list {
            records.push_all([keyword.bytes, keyword.caseless].iter().flat_map(|number| number.to_le_bytes()));
            records.push_all(
                [(keyword.length << 8 | keyword.mode) as u32, keyword.rule.0]
                    .iter()
                    .flat_map(|number| number.to_le_bytes()),
            );
        }
        let shift: usize = 64 - self.slots.len().max(2).ilog2() as usize;
        owned::Keywords { long, caseless, multiplier: self.multiplier, shift, slots: self.slots.clone(), records }
    }
}

/// The part for the letters of `words` up to one of [`ODD_CASES`], in the mode of `like`.
///
/// A rule of `covers` must match those letters, or the part would keep scans alive in vain.
fn odd_cases(words: &[&Word], like: &Part, covers: &[&Part], compiler: &mut Compiler) -> Result<Option<Part>> {
    let any_of = |symbols: Vec<Symbol>| {
        Expr::symbols(SymbolSet::from_ranges(symbols.into_iter().map(|symbol| (symbol, symbol))))
    };
    let first: Expr = any_of(words.iter().gather_flat_map(|word| cases(word[0])));
    let later: Expr = any_of(words.iter().flat_map(|word| *word).gather_flat_map(|&letter| cases(letter)));
    let letters: Expr = Expr::concat([first, later.star()]);
    let names: Dfa = compiler.minimal_dfa(&letters)?;
    for cover in covers.iter().filter(|cover| cover.mode == like.mode && cover.is_plain()) {
        if product::difference(&names, &cover.strings, &mut compiler.budget)?.state_count() == 0 {
            let strings: Dfa =
                compiler.minimal_dfa(&Expr::concat([letters.repeat(0, Some(1)), any_of(ODD_CASES.to_vec())]))?;
            return Ok(Some(Part { rule: ODD_CASE_RULE, strings, ..like.clone() }));
        }
    }
    Ok(None)
}

fn cases((symbol, either): (Symbol, bool)) -> impl Iterator<Item = Symbol> {
    [symbol, symbol ^ Symbol::from(CASE)].into_iter().take(1 + usize::from(either))
}

/// The verdicts of `part` on every spelling of `word`, from every entry.
fn verdicts(part: &Part, word: &Word) -> Vec<Sides> {
    let machine: &Machine<Sides> = part.strings.machine();
    let mut states: Vec<StateId> = machine.starts.clone();
    for &letter in word {
        states.order();
        states.dedup();
        if states == [StateId::DEAD] {
            break;
        }
        let classes: Vec<ClassId> = cases(letter).gather_map(|symbol| machine.partition.class_of(symbol));
        states = states
            .iter()
            .gather_flat_map(|&state| classes.iter().map(move |&class| machine.transitions.next(state, class)));
    }
    states.iter().gather_map(|state| machine.verdicts[state.index()])
}

/// The words of `part` if it is a short list of short ones, and whether some with [`ODD_CASES`]
/// were left out.
fn words_of(part: &Part) -> Option<(Vec<Word>, bool)> {
    /// More symbols than this in one class are a pattern, not a list.
    const WIDEST: usize = 8;
    let machine: &Machine<Sides> = part.strings.machine();
    let loops = |state: StateId| machine.transitions.row(state).iter().any(|edge| edge.to == state);
    if !part.is_plain() || machine.verdicts.len() > MOST * LONGEST || machine.transitions.states().any(loops) {
        return None;
    }
    let sets: Vec<SymbolSet> = machine.partition.sets();
    let is_text: bool = part.strings.alphabet() == Alphabet::Unicode;
    let (mut words, mut odd, mut steps): (Vec<Word>, bool, usize) = (Vec::new(), false, 0);
    let mut open: Vec<(StateId, Word)> = vec![(part.strings.start(Side::Edge), Word::new())];
    while let Some((state, word)) = open.pop() {
        steps += 1;
        if word.len() > LONGEST || words.len() > MOST || steps > MOST * LONGEST {
            return None;
        }
        for edge in machine.transitions.row(state) {
            let set: &SymbolSet = Some(&sets[edge.class.index()]).filter(|set| set.len() <= WIDEST)?;
            for symbol in set.symbols() {
                let is_letter: bool = u8::try_from(symbol).is_ok_and(|byte| byte.is_ascii_alphabetic());
                let either: bool = is_letter && set.contains(symbol ^ Symbol::from(CASE));
                let plain_twin: Symbol = Symbol::from(if symbol == ODD_CASES[0] { 's' } else { 'k' });
                if is_text && ODD_CASES.contains(&symbol) && set.contains(plain_twin) {
                    odd = true;
                } else if !either || symbol & Symbol::from(CASE) != 0 {
                    open.push((edge.to, [&word[..], &[(symbol, either)]].concat()));
                }
            }
        }
        if machine.verdicts[state.index()] != Sides::NONE {
            words.push(word);
        }
    }
    Some((words, odd))
}
