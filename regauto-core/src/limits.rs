//! Every limit on input and work, and the budget that enforces them while automata grow.
//!
//! Work is counted in steps, never in time, so a definition compiles on every machine or on none.

use regauto_tables::set::MOST_RULES;

use crate::error::{Error, Result};

/// Room for the deepest expression that the limits allow, in an unoptimised build on any system.
pub const STACK_BYTES: usize = 64 << 20;
/// How deep brackets may nest in any notation.
pub const MAX_NESTING: usize = 250;
/// How deep an expression may be once the names in it are replaced by their definitions.
pub const MAX_DEPTH: usize = 1_000;
/// How deep look-around may nest in a pattern. Without an automaton, each level is a call at run time.
pub const MAX_LOOK_AROUND_DEPTH: usize = 32;
/// The most alternatives with a lazy repeat that one rule may come to.
pub const MAX_LAZY_ALTERNATIVES: usize = 1_000;
/// The most closures in one translator: what one byte of a mark can tell apart.
pub const MAX_CLOSURES: usize = 250;
/// The operands in a rule whose groups are read, with its names written out.
pub const MAX_PARTS_WITH_GROUPS: usize = 20_000;
/// The most bytes in a pattern of `Logos` with its subpatterns written out.
pub const MAX_SUBPATTERN_BYTES: usize = 100_000;
/// The most different `#[cfg]`s inside the lexers of one invocation.
pub const MAX_CONDITIONS: usize = 256;
/// How many nodes of the patterns that it names a pattern may hold.
pub const MAX_NAMED_SIZE: usize = 250_000;
/// The most steps that writing out the atomic groups, references and empty turns of one pattern may take.
pub const MAX_REWRITING_STEPS: usize = 10_000_000;
/// The most texts that a group may have if a back-reference refers to it.
pub const MAX_GROUP_TEXTS: usize = 256;
/// How many nodes the patterns of a set or a derive may hold together, and so those that one invocation names.
pub const MAX_HELD_SIZE: usize = 1_500_000;
/// How many ranges of a class take the memory of one node.
pub const RANGES_A_NODE: usize = 16;
/// The most Unicode classes in one pattern. A smaller class than `\w` counts for less.
pub const MAX_UNICODE_CLASSES: usize = 30_000;
/// How many symbols the rules of a set may hold once counted repeats are written out.
pub const MAX_SET_SIZE: u64 = 2_000_000;
/// The most subpatterns of one `Logos`.
pub const MAX_SUBPATTERNS: usize = 1_000;
/// The largest number in a counted repeat.
pub const MAX_REPEAT: u32 = 100_000;
/// How many symbols an expression may hold once names and counted repeats are written out.
pub const MAX_SIZE: u64 = 4_000_000;
/// How many alternatives a grammar may have once its rules are written out.
pub const MAX_ALTERNATIVES: usize = 500_000;
/// The states that any definition may use, before the share that grows with its size.
pub const BASE_STATES: usize = 20_000;
/// The largest budget for states, chosen or not.
pub const MAX_STATES: usize = 2_000_000;
/// The most bytes of tables that one item may emit.
pub const MAX_TABLE_BYTES: usize = 32 << 20;
/// The largest file that is read, in bytes.
pub const MAX_FILE_BYTES: u64 = 16 << 20;
/// The most symbols on the rules of a grammar or the edges of an automaton from a textbook, JFLAP or JSON.
pub const MAX_LETTERS: usize = 1_200_000;
/// The most lines, alternatives, states or items of one list in a textbook input, and the most elements of ABNF.
/// It is above [`MAX_LETTERS`], so that whatever is printed with so many symbols is read back.
pub const MAX_ENTRIES: usize = 1_250_000;
/// The most nonterminals or unknowns in a textbook input. Each that is used takes two of [`MAX_LETTERS`].
pub const MAX_NONTERMINALS: usize = 625_000;
/// The most tokens in a file in the macro's notation.
pub const MAX_TOKENS: usize = 4_000_000;
/// So many tokens of `->` and `;` do not count towards that, so that the longest printed automaton is read back.
pub const MAX_SPARE_TOKENS: usize = 2_400_000;
/// The most items in one invocation or file that are no `let`, and the most in all.
pub const MAX_ITEMS: (usize, usize) = (10_000, 100_000);
/// The most variants and fields of a type with `#[parse]`, taken together.
pub const MAX_MEMBERS: usize = 10_000;
/// The most bytes of tables that all the items of a file of standalone code may have.
pub const MAX_STANDALONE_BYTES: usize = 16 << 20;
/// The most errors that are reported, and the most warnings. Finding the line of each takes a pass over its file.
pub const MAX_REPORTS: usize = 100;
/// The most ranges in a class that ABNF's prose describes or refers to.
pub const MAX_PROSE_RANGES: usize = 100;
/// The most lines that one prose value of ABNF may be wrapped over.
pub const MAX_PROSE_LINES: usize = 50;
/// The most characters in a language with counts.
pub const MAX_COUNTED_TEXT: usize = 400;
/// The most symbols in a word whose splits are listed.
pub const MAX_PUMPED_WORD: usize = 1_000;
/// The largest pumping length for which splits are listed, and the largest power that is tried.
pub const MAX_PUMPING: (usize, usize) = (100, 1_000);
/// The most steps that pumping all splits of a word may take, and as many for testing the results.
pub const MAX_PUMPING_STEPS: usize = 50_000_000;
/// The most lists, such as `1#element`, in an ABNF grammar.
pub const MAX_LISTS: usize = 10_000;
/// The most bytes of a text that is slow to read: LaTeX, quoted cells, an extended grammar or automaton,
/// a pattern that our own parser reads, and all the patterns and formats of a set, a derive or a type.
pub const MAX_SLOW_BYTES: usize = 1 << 20;
/// The most members of all the sets in a textbook input.
pub const MAX_SET_MEMBERS: usize = 500_000;
/// The most members of an alphabet that a textbook input declares.
pub const MAX_TERMINALS: usize = 10_000;
/// The most symbols in an expression that a conversion works out.
pub const MAX_RESULT_SIZE: u64 = 1_000_000;
/// The most bytes of working that are kept; the conversion itself goes on.
pub const MAX_WORKING_BYTES: usize = 1 << 20;
/// The most symbols that are written one by one where no class can stand for them, as in a JFLAP file.
pub const MAX_LISTED_SYMBOLS: usize = 50_000;
/// The most columns in the table of a Moore machine.
pub const MAX_MOORE_COLUMNS: usize = 256;
/// The most states, and the most labelled arrows, in a picture that the command lays out.
pub const MAX_PICTURE: (usize, usize) = (100, 300);

/// Steps that any definition may take: a few seconds of an unoptimised build.
const BASE_STEPS: u64 = 150_000_000;
/// Steps granted for each state of a budget that the user chose.
const STEPS_PER_CHOSEN_STATE: u64 = 4_000;

/// Steps granted for each rule with a context, and the most rules that they are granted for.
const STEPS_PER_CONTEXT: (u64, usize) = (60_000, 30_000);

/// The error for brackets nested past [`MAX_NESTING`].
pub fn nested_too_deep() -> Error {
    Error::limit(format!("brackets nest deeper than the limit of {MAX_NESTING}"))
        .help("remove the brackets that change nothing, or give the inner parts names")
}

/// The error for items past [`MAX_ITEMS`].
pub fn too_many_items() -> Error {
    Error::limit(format!(
        "one invocation or file is over the limit of {} items, or {} with each `let`",
        MAX_ITEMS.0, MAX_ITEMS.1
    ))
    .help("split it into several, or make many regexes a `set`")
}

/// Checks how many rules of a set have been read.
pub fn check_rules(count: usize) -> Result<()> {
    if count <= MOST_RULES {
        return Ok(());
    }
    Err(Error::limit(format!("this set is over the limit of {MOST_RULES} rules")).help("split it into several sets"))
}

/// Checks the depth of an expression.
pub fn check_depth(depth: usize) -> Result<()> {
    if depth <= MAX_DEPTH {
        return Ok(());
    }
    Err(Error::limit(format!("with its names replaced, this expression is deeper than the limit of {MAX_DEPTH}"))
        .help("write a long chain as one sequence, one union or a `grammar`"))
}

/// Checks the length of `what`, a text that is slow to read.
pub fn check_slow_text(what: &str, bytes: usize) -> Result<()> {
    if bytes <= MAX_SLOW_BYTES {
        return Ok(());
    }
    Err(Error::limit(format!("{what} is over the limit of {} MB", MAX_SLOW_BYTES >> 20)))
}

/// Checks how many nodes some parsed `patterns` hold together.
pub fn check_held(patterns: &str, size: usize) -> Result<()> {
    if size <= MAX_HELD_SIZE {
        return Ok(());
    }
    Err(Error::limit(format!("written out, {patterns} are over the limit of {MAX_HELD_SIZE} parts"))
        .help("a Unicode class such as `\\w` has up to 50 parts, and `[a-z]` has one"))
}

/// Checks how many symbols an expression holds.
pub fn check_size(size: u64) -> Result<()> {
    if size <= MAX_SIZE {
        return Ok(());
    }
    Err(Error::limit(format!(
        "with its names and counted repeats written out, this expression is over the limit of {MAX_SIZE} symbols"
    ))
    .help("lower the counts, or repeat without a bound and check the length in code"))
}

/// Checks how many symbols the rules or edges that have been read hold.
pub fn check_letters(count: usize) -> Result<()> {
    if count <= MAX_LETTERS {
        return Ok(());
    }
    Err(Error::limit(format!("the rules or edges hold more than the limit of {MAX_LETTERS} symbols"))
        .help("give a long list of strings as a word list, one a line"))
}

/// Checks how many alternatives a grammar has.
pub fn check_alternatives(count: usize) -> Result<()> {
    if count <= MAX_ALTERNATIVES {
        return Ok(());
    }
    Err(Error::limit(format!(
        "with its rules written out, this grammar is over the limit of {MAX_ALTERNATIVES} alternatives"
    )))
}

/// Checks how many symbols the outputs of edges hold, where one output is copied to many. No file spells out more.
pub fn check_outputs(count: usize) -> Result<()> {
    if count as u64 <= MAX_FILE_BYTES {
        return Ok(());
    }
    Err(Error::limit(format!("the outputs hold more than the limit of {MAX_FILE_BYTES} symbols")))
}

/// Checks how many `entries` of a text have been read.
pub fn check_entries(entries: &str, count: usize) -> Result<()> {
    if count <= MAX_ENTRIES {
        return Ok(());
    }
    Err(Error::limit(format!("the text is over the limit of {MAX_ENTRIES} {entries}"))
        .help("split it into several definitions, or give a long list of strings as a word list, one a line"))
}

/// Checks the numbers of a counted repeat.
pub fn check_repeat(min: u32, max: Option<u32>) -> Result<()> {
    let largest: u32 = max.unwrap_or(min);
    if largest < min {
        return Err(Error::syntax(format!("this repeat asks for at least {min} and at most {largest}"))
            .help("put the smaller number first"));
    }
    if largest > MAX_REPEAT {
        return Err(Error::limit(format!("a count of {largest} is over the limit of {MAX_REPEAT} for a repeat"))
            .help("repeat without a bound, and check the length in code"));
    }
    Ok(())
}

/// How many states and steps the automata of one definition may take.
#[derive(Clone, Debug)]
pub struct Budget {
    states: usize,
    chosen: Option<usize>,
    steps: u64,
    steps_taken: u64,
}

impl Budget {
    /// The budget for a definition of `size` symbols, where `chosen` is the user's `max_states`.
    ///
    /// A chosen number bounds the minimal automaton. Automata on the way there get more room,
    /// since the user cannot know their size.
    pub fn new(size: u64, chosen: Option<usize>) -> Budget {
        let grown: usize = BASE_STATES + 2 * size.min(MAX_SIZE) as usize;
        let asked: usize = chosen.unwrap_or(0).min(MAX_STATES);
        let steps: u64 = BASE_STEPS.max(asked as u64 * STEPS_PER_CHOSEN_STATE);
        Budget { states: grown.max(2 * asked).min(MAX_STATES), chosen, steps, steps_taken: 0 }
    }

    /// A budget of exactly so many states and steps, for an attempt that has a fallback.
    pub fn exactly(states: usize, steps: u64) -> Budget {
        Budget { states, chosen: None, steps, steps_taken: 0 }
    }

    /// The same with no more than so many `states`.
    #[must_use]
    pub fn at_most(&self, states: usize) -> Budget {
        Budget { states: self.states.min(states), ..*self }
    }

    /// Allows for so many `rules` with a context, each of which adds rows to the machines around the matches.
    pub fn allow_for_contexts(&mut self, rules: usize) {
        self.steps += STEPS_PER_CONTEXT.0 * rules.min(STEPS_PER_CONTEXT.1) as u64;
    }

    /// The steps spent so far.
    pub fn steps_taken(&self) -> u64 {
        self.steps_taken
    }

    /// The steps that may be spent in all.
    pub fn step_limit(&self) -> u64 {
        self.steps
    }

    /// Counts `steps` of work, where a step is about one visit to an array element.
    pub fn spend(&mut self, steps: usize) -> Result<()> {
        self.steps_taken += steps as u64;
        if self.steps_taken <= self.steps {
            return Ok(());
        }
        Err(Error::limit(format!("building the automaton takes more than the limit of {} steps", self.steps))
            .help("lower the counted repeats, or split the definition into several")
            .help("or raise the budget: `#[max_states = N]` also allows more steps"))
    }

    /// Checks an automaton under construction.
    pub fn check_states(&self, states: usize) -> Result<()> {
        if states <= self.states {
            return Ok(());
        }
        Err(over_budget(self.chosen.map_or(self.states, |chosen| chosen.min(self.states))))
    }

    /// Checks the finished, minimal automaton against the number that the user chose.
    pub fn check_minimal(&self, states: usize) -> Result<()> {
        match self.chosen {
            Some(chosen) if states > chosen => Err(Error::limit(format!(
                "the minimal automaton has {states} states, more than its budget of {chosen} states"
            ))
            .help("simplify the definition, or raise `#[max_states = N]`")),
            _ => Ok(()),
        }
    }
}

fn over_budget(states: usize) -> Error {
    Error::limit(format!("the automaton needs more than its budget of {states} states"))
        .help("a counted repeat after a loop that overlaps it, as in `[01]*1[01]{30}`, doubles the states with each count")
        .help("simplify the definition, raise the budget with `#[max_states = N]`, or use a `regex` item, which falls back to a slower method")
}
