//! What engines assume of tables, as checks for tests to run on everything that the compiler writes.
//!
//! A test's input reaches few of a table's cells. These look at all of them.

use crate::Cells;
use crate::backtracker::{Backtracker, Instruction, START, op};
use crate::classes::{Classes, Look, Neighbours, side};
use crate::conditional::{self, Conditional};
use crate::dfa::{DEAD, Layout, Skips, Table};
use crate::groups::{self, Groups, Tdfa};
use crate::language::{Acceptor, Diagnosis, Recognizer, STATE_BITS, Short};
use crate::lexer::Lexer;
use crate::literals::{Branch, Literals, WHOLE};
use crate::machine::{Machine, ONE_BACK, SYMBOLIC};
use crate::pikevm::{PikeVm, Reversal, around, kind};
use crate::prefilter::{MOST_PROBES, Needle, Prefilter, REACH};
use crate::rules::{MOST_TRACKED, Rules};
use crate::search::{self, Dfa, Fallback, Forward, LazyDfa, Search};
use crate::set::{ENDING, ENDING_ROWS, Set, SharingRule};
use crate::transducer::{CHANGES, Direct, Transducer};

/// Nothing, or the first condition that does not hold.
pub type Verdict = Result<(), &'static str>;

/// A table that can be checked by itself.
pub trait Validate {
    fn validate(&self) -> Verdict;
}

impl<T: Validate> Validate for Option<T> {
    fn validate(&self) -> Verdict {
        self.as_ref().map_or(Ok(()), T::validate)
    }
}

impl<T: Validate> Validate for &T {
    fn validate(&self) -> Verdict {
        T::validate(self)
    }
}

macro_rules! require {
    ($($condition:expr),+ $(,)?) => {{$(
        let holds: bool = $condition;
        holds.then_some(()).ok_or(stringify!($condition))?;
    )+}};
}

/// Implements [`Validate`] for each table by the statements that follow it.
macro_rules! checks {
    ($($type:ident { $($field:ident),* } => $body:block)*) => {$(
        impl Validate for $type {
            fn validate(&self) -> Verdict {
                let $type { $($field,)* .. } = *self;
                $body
                Ok(())
            }
        }
    )*};
}

/// Checks the endings of so many `states`, of which none is over the `last`.
fn endings_of(endings: &groups::Endings, states: usize, last: usize) -> Verdict {
    let groups::Endings { of_state, by_side, neighbours } = *endings;
    neighbours.validate()?;
    let is_ending = |entry: usize| match entry % 2 {
        0 => entry / 2 <= last,
        _ => neighbours.is_some() && entry / 2 < by_side.count() / 8,
    };
    require!(of_state.count() == states, each(of_state).all(is_ending), each(by_side).all(|ending| ending <= last));
    Ok(())
}

fn each(cells: Cells) -> impl Iterator<Item = usize> + Clone {
    (0..cells.count()).map(move |index| cells.get(index))
}

/// Whether there are `count` cells, all below `bound`.
fn holds(cells: Cells, count: usize, bound: usize) -> bool {
    cells.count() == count && each(cells).all(|cell| cell < bound)
}

fn below(bytes: &[u8], bound: usize) -> bool {
    bytes.iter().all(|&byte| usize::from(byte) < bound)
}

/// Checks `table`, whose cells are below `bound`.
fn cells_of(table: &Table, bound: usize) -> Verdict {
    any_cells_of(table, bound)?;
    require!((0..table.states).all(|state| table.step(state, table.classes.count) == DEAD));
    Ok(())
}

/// The same where invalid UTF-8 may lead somewhere.
fn any_cells_of(table: &Table, bound: usize) -> Verdict {
    let Table { classes, states, layout } = *table;
    classes.validate()?;
    match layout {
        Layout::Dense(next) => require!(holds(next, (classes.count + 1) * states, bound)),
        Layout::Sparse { offsets, owners, next } => {
            require!(
                holds(next, owners.count(), bound),
                holds(offsets, states, owners.count().saturating_sub(classes.count))
            );
        }
    }
    require!((0..classes.count).all(|class| table.step(DEAD, class) == DEAD),);
    Ok(())
}

fn skips_of(skips: &Skips, states: usize) -> Verdict {
    require!(skips.numbers.is_empty() || skips.numbers.len() == states, below(skips.numbers, skips.exits.len() + 1));
    Ok(())
}

fn look_of(look: &Look, classes: &Classes) -> Verdict {
    require!(look.side_of_class.len() == classes.count + 1, below(look.side_of_class, side::COUNT));
    Ok(())
}

fn reversal_of(reversal: &Reversal, program: &PikeVm) -> Verdict {
    let (Reversal { ends, bounds, predecessors }, count): (Reversal, usize) = (*reversal, program.kinds.len());
    require!(
        each(ends).enumerate().all(|(rule, end)| program.kinds[end] == kind::MATCH && program.details.get(end) == rule),
        holds(bounds, count + 1, predecessors.count() + 1) && each(bounds).is_sorted(),
        each(predecessors).all(|instruction| instruction < count),
    );
    Ok(())
}

fn arounds_of(arounds: Cells, program: &PikeVm) -> Verdict {
    let count: usize = around::count(arounds);
    let is_sound = |number: usize| {
        let around::Record { kind, start, end, groups: (first, last), back, .. } = around::record(arounds, number);
        let is_test: bool = kind <= around::BEHIND && start < program.kinds.len() && program.kinds[end] == kind::MATCH;
        first <= last
            && back.is_none_or(|back| back < program.kinds.len())
            && (is_test || kind == around::PROBE && start < number || kind == around::GOAL)
    };
    require!(
        (0..count).all(is_sound),
        program.kinds.iter().zip(each(program.details)).all(|(&own, number)| own != kind::AROUND || number < count),
    );
    Ok(())
}

checks! {
    Conditional { lexer, steps, exits, dense } => {
        require!(dense.is_empty() || dense.len() == lexer.table.classes.count + 1 && lexer.behind.is_none());
        lexer.validate()?;
        let (classes, columns): (usize, usize) = (lexer.table.classes.count, conditional::columns(lexer.table.classes.count));
        let word = |at: usize| u32::from_le_bytes(steps[at]) as usize;
        let is_row = |at: usize| at < steps.len() && at.is_multiple_of(columns);
        let is_step = |at: usize| {
            let next: usize = word(at) >> conditional::FLAG_BITS;
            is_row(next) && (word(at) as u32 & conditional::SKIPS == 0 || word(next + classes + conditional::EXITS) < exits.len())
        };
        let is_sound = |row: usize| (row..=row + classes + conditional::AT_END).all(is_step) && is_row(word(row + classes + conditional::CONDITION));
        require!((0..steps.len()).step_by(columns).all(is_sound), each(lexer.entries).all(|entry| is_row(entry * columns)));
    }

    Classes { text, count, bytes, trie } => {
        require!(below(&bytes[..if trie.is_some() { 0x80 } else { 0x100 }], count), text || trie.is_none());
        if let Some(trie) = trie {
            let leaves: usize = trie.shared_leaves.len() + trie.own_leaves.count() / 64;
            require!(
                below(&trie.class_of_atom, count),
                holds(trie.top, 0x110, trie.middle.len() / 64),
                trie.middle.iter().all(|&leaf| usize::from(u16::from_le_bytes(leaf)) < leaves),
                each(trie.own_leaves).all(|class| class < count),
            );
        }
    }

    Neighbours { classes, look } => {
        classes.validate()?;
        look_of(&look, &classes)?;
    }

    Acceptor { table, start, accepting } => {
        cells_of(&table, table.states)?;
        require!(start < table.states, accepting.len() == table.states, accepting[DEAD] == 0);
    }

    Diagnosis { acceptor, run_ends, run_classes } => {
        acceptor.validate()?;
        require!(each(run_ends).is_sorted(), holds(run_classes, run_ends.count(), acceptor.table.classes.count + 1));
    }

    Recognizer { acceptor, shortest, longest, short, long, skips } => {
        acceptor.validate()?;
        let states: usize = acceptor.table.states;
        skips_of(&skips, states)?;
        require!(acceptor.start == DEAD || longest.is_none_or(|longest| shortest <= longest));
        let last = |offsets: &[[u8; 2]; 256]| offsets.iter().map(|&offset| usize::from(u16::from_le_bytes(offset))).max().unwrap_or(0);
        match short {
            Short::Walk | Short::Ascii => {}
            Short::Shift { .. } => require!(states * STATE_BITS <= 64),
            Short::Pairs(pairs) => require!(
                last(pairs.first) + last(pairs.second).max(pairs.padding) + states <= pairs.next.len(),
                below(pairs.next, states + usize::from(pairs.escape.is_some())),
            ),
        }
        if let Some(long) = long {
            let columns: usize = long.class_count.pow(if long.quads { 4 } else { 2 });
            require!(
                below(long.classes, long.class_count),
                long.next.len() == columns * if long.column_bytes == 0 { 8 } else { long.column_bytes },
            );
        }
    }

    Prefilter { needle, segments, required } => {
        require!(segments.is_sorted_by_key(Option::is_none), required.is_none_or(|required| required.nearest <= required.farthest));
        match needle {
            Needle::RareBytes(probes) | Needle::Teddy(probes) => {
                require!(matches!(probes.count, 1..=4 | MOST_PROBES), below(&probes.offsets, probes.farthest + 1));
                require!(probes.farthest < REACH, (1..=probes.farthest + 1).contains(&probes.fewest_left));
            }
            Needle::ClassRun(run) => require!(
                (1..=REACH).contains(&run.length),
                run.hashes.is_none_or(|hashes| hashes.bits.len().is_power_of_two() && (1..=8).contains(&hashes.length)),
            ),
        }
    }

    Dfa { table, flags, look, starts, skips } => {
        let (states, classes): (usize, Classes) = (table.states, table.classes);
        cells_of(&table, states)?;
        skips_of(&skips, states)?;
        look.iter().try_for_each(|look| look_of(look, &classes))?;
        let is_last = |state: usize| (0..classes.count).all(|class| table.step(state, class) == DEAD);
        require!(
            flags.len() == states,
            flags[DEAD] == search::FINAL,
            starts.iter().all(|&start| start < states),
            (0..states).all(|state| (flags[state] & search::SKIPS != 0) == skips.number(state).is_some()),
            (0..states).all(|state| flags[state] & search::FINAL == 0 || is_last(state)),
        );
    }

    Forward { dfa, runs, unanchored, rules } => {
        dfa.validate()?;
        rules.map_or(Ok(()), |rules| endings_of(rules, dfa.table.states, crate::set::MOST_RULES))?;
        let classes: usize = dfa.table.classes.count;
        require!(runs.is_none_or(|runs| runs.members.unbounded_shr(classes as u32) == 0 && classes < 64));
        if let Some(unanchored) = unanchored {
            require!(
                holds(unanchored.next, (classes + 2) * unanchored.states, unanchored.states),
                below(&unanchored.starts, unanchored.last_idle + 1) && unanchored.last_idle < unanchored.states,
                unanchored.alone || unanchored.longest.is_some(),
            );
        }
    }

    LazyDfa { program, reversal } => {
        program.validate()?;
        reversal_of(&reversal, &program)?;
    }

    Fallback { backtracker, reversal, literals, arounds } => {
        arounds_of(arounds, &backtracker.program)?;
        backtracker.validate()?;
        literals.validate()?;
        reversal_of(&reversal, &backtracker.program)?;
        let mut branches = literals.iter().flat_map(|literals| literals.branches).map(Branch::unpack);
        require!(branches.all(|branch| branch.entry == WHOLE || 2 * (branch.entry as usize) < backtracker.entries.count()));
    }

    Search { memo_states, shortest, longest, prefilters, automaton, lazy } => {
        lazy.validate()?;
        prefilters.iter().try_for_each(Option::validate)?;
        let states: usize = match &automaton {
            search::Automaton::Dfa(forward) => forward.validate().map(|()| forward.dfa.table.states)?,
            search::Automaton::Reverse(dfa) => dfa.validate().map(|()| 0)?,
            search::Automaton::Conditional(own) => own.validate().map(|()| memo_states)?,
            search::Automaton::Fallback(own) => own.validate().map(|()| own.backtracker.program.kinds.len())?,
            search::Automaton::PikeVm(program) => program.validate().map(|()| program.kinds.len())?,
        };
        require!(
            memo_states == 0 || memo_states == states,
            longest.is_none_or(|longest| shortest <= longest),
            prefilters.is_sorted_by_key(Option::is_none),
        );
    }

    Backtracker { program, instructions, sets, switches, entries } => {
        program.validate()?;
        let (count, mut number): (usize, usize) = (instructions.len(), 0);
        require!(START < count, each(switches).all(|next| next < count));
        require!(each(entries).zip([count, sets.len()].into_iter().cycle()).all(|(cell, bound)| cell < bound));
        while number < count {
            let Instruction { op, set, next, operands: [one, other], .. } = Instruction::unpack(&instructions[number]);
            let is_run: bool = (op::GREEDY..=op::POSSESSIVE).contains(&op);
            require!(
                op <= op::WORD && (next as usize) < count,
                if op == op::WORD { (1..=8).contains(&set) } else { (set as usize) < sets.len() },
                op != op::FORK || (one as usize) < count && (other as usize) < sets.len(),
                op != op::SWITCH || program.classes.bytes[..0x80].iter().all(|&class| one as usize + usize::from(class) < switches.count()),
                op != op::ASSERT || (one as usize) < program.truth_tables.len(),
                !is_run || (Instruction::unpack(&instructions[number + 1]).set as usize) < sets.len(),
            );
            number += 1 + usize::from(is_run);
        }
    }

    Literals { hashes, slots, factors, branches, segments, sets } => {
        let is_sound = |Branch { segments: (first, count), .. }| first as usize + usize::from(count) <= segments.len();
        require!(
            slots.count() == hashes.len() + 1 && !hashes.is_empty() && each(slots).is_sorted() && each(slots).last() == Some(factors.len()),
            factors.iter().all(|factor| (crate::cells::words::<5>(factor)[4] as usize) < branches.len()),
            branches.iter().map(Branch::unpack).all(is_sound),
            segments.iter().all(|segment| (crate::cells::words::<1>(segment)[0] as usize) < sets.len()),
        );
    }

    Set { rules, literals, unfiltered, endings } => {
        literals.validate()?;
        let words: usize = rules.div_ceil(64);
        require!([0, words].contains(&unfiltered.len()), [0, ENDING * ENDING_ROWS * words].contains(&endings.len()));
    }

    SharingRule { prefilter, shortest, longest, slots } => {
        prefilter.validate()?;
        require!(slots % 2 == 0, longest.is_none_or(|longest| shortest <= longest));
    }

    PikeVm { classes, neighbours, start, rules, joins, kinds, next, details, set_rows, truth_tables } => {
        classes.validate()?;
        neighbours.validate()?;
        let count: usize = kinds.len();
        let is_sound = |(&kind, detail): (&u8, usize)| match kind {
            kind::MATCH | kind::TAG | kind::AROUND => true,
            kind::READ_CLASS => detail < classes.count,
            kind::READ_SET => detail + classes.count / 8 < set_rows.len(),
            kind::SPLIT => detail < count,
            kind::ASSERT => detail < truth_tables.len() && neighbours.is_some(),
            _ => false,
        };
        require!(start < count, each(rules).all(|start| start < count), joins <= count, holds(next, count, count), details.count() == count);
        require!(kinds.iter().zip(each(details)).all(is_sound));
    }

    Tdfa { table, moves, flags, endings, effects, assignments, starts, skips } => {
        let (states, effect_count): (usize, usize) = (table.states, effects.count().saturating_sub(1));
        cells_of(&table, states + moves.count() / 2)?;
        skips_of(&skips, states)?;
        endings_of(&endings, states, effect_count)?;
        require!(
            flags.len() == states,
            starts.iter().all(|&start| start < states),
            each(moves).enumerate().all(|(at, cell)| cell < if at % 2 == 0 { states } else { effect_count }),
            each(endings.of_state).zip(flags).all(|(entry, flags)| (entry != 0) == (flags & groups::ENDS != 0)),
            each(effects).is_sorted() && each(effects).last() == Some(assignments.count()),
        );
    }

    Groups { slots, registers, automaton } => {
        require!(slots % 2 == 0, slots < registers);
        match automaton {
            groups::Automaton::NoGroups => require!(slots == 0),
            groups::Automaton::Tdfa(tdfa) => {
                tdfa.validate()?;
                require!(each(tdfa.assignments).all(|register| register < registers));
            }
            groups::Automaton::Backtracker(backtracker) => backtracker.validate()?,
            groups::Automaton::LookAround(fallback) => fallback.validate()?,
            groups::Automaton::PikeVm(program) => {
                program.validate()?;
                require!(program.kinds.iter().zip(each(program.details)).all(|(&own, slot)| own != kind::TAG || slot < slots));
            }
        }
    }

    Lexer { table, last_rule, verdicts, choices, last_tracked, necessary, mode_count, entries, behind, keywords, leads, dropping } => {
        any_cells_of(&table, table.states)?;
        require!(
            holds(verdicts, table.states, last_rule + 1 + choices.count()),
            each(choices).last().is_none_or(|last| last == 0),
            last_tracked < table.states,
            each(necessary).all(|condition| condition <= last_tracked),
            dropping.len() <= table.states.div_ceil(8),
            leads.is_empty() || leads.len() == table.classes.count,
            entries.count().is_multiple_of(mode_count) && each(entries).all(|entry| entry < table.states),
            behind.is_none_or(|behind| holds(behind.resets, table.classes.count + 1, table.states)),
            each(keywords.slots).all(|slot| slot < keywords.records.len()),
        );
    }

    Machine { classes, states, next, actions, closings, reach, bounds, codes, formulas, lookahead } => {
        classes.validate()?;
        let (columns, action_count): (usize, usize) = (next.count() / states, bounds.count().saturating_sub(2));
        let is_code = |code: usize| code < SYMBOLIC || (code - SYMBOLIC) / ONE_BACK < reach && code % ONE_BACK * 19 < formulas.len();
        require!(
            holds(next, columns * states, states) && holds(actions, columns * states, action_count.max(1)),
            holds(closings, states, action_count + 1),
            each(bounds).is_sorted() && each(bounds).last() == Some(codes.count()),
            each(codes).all(is_code),
        );
        match lookahead {
            None => require!(columns >= classes.count),
            Some(ahead) => require!(
                holds(ahead.before, classes.count * ahead.states, ahead.states),
                holds(ahead.columns, classes.count * ahead.states, columns),
                holds(ahead.settled, classes.count, ahead.states),
            ),
        }
    }

    Rules { lexer, leaves, records, bounds, texts, pieces } => {
        lexer.validate()?;
        require!(
            lexer.mode_count <= crate::rules::INSERTIONS + 1 && lexer.last_tracked < MOST_TRACKED && records.len() <= lexer.last_rule,
            leaves.len() == lexer.table.states.div_ceil(8),
            pieces.count() == records.len() && bounds.count() == 2 * records.len() + 1,
            each(bounds).is_sorted() && each(bounds).last() == Some(texts.len()),
        );
    }

    Transducer { machine, direct, copies, prefilters, marked, rules } => {
        machine.validate()?;
        rules.validate()?;
        if let Some(rules) = rules {
            require!(
                !marked && machine.bare && machine.lookahead.is_none(),
                each(rules.pieces).all(|piece| piece % 2 == 1 || piece / 2 < machine.states),
            );
        }
        require!(
            copies.is_empty() || copies.len() == 256 && matches!(direct, Direct::Rows(_)) && machine.bare && !marked,
            copies.as_flattened().iter().all(|&next| usize::from(next & !CHANGES) < machine.states),
            prefilters.is_sorted_by_key(Option::is_none),
            prefilters.iter().flatten().all(|events| events.state < machine.states && events.depth <= 3),
        );
        match direct {
            Direct::Rows(entries) => require!(entries.len() == machine.states * if machine.classes.text { 0x80 } else { 0x100 }),
            Direct::Short { .. } | Direct::Long(_) => require!(prefilters[0].is_some()),
            Direct::None | Direct::Map(_) | Direct::Characters(_) => {}
        }
    }
}
