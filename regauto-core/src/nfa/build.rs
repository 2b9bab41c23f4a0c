//! From a parsed pattern to its nodes. Each part is built after what follows it, so it knows where
//! to go on and needs no empty nodes.

use regex_syntax::hir::{Class, Hir, HirKind, Literal, Repetition};

use super::prefixes::{Branch, Prefixes};
use super::{Around, AroundId, Assertion, Blame, Node, NodeId, PriorityNfa, Run, SetId, is_anchored};
use crate::alphabet::{Alphabet, Guard, Symbol, SymbolSet};
use crate::error::{Error, Result};
use crate::limits::{MAX_SET_SIZE, MAX_SIZE};
use crate::model::expr::{Expr, Kind, utf8};
use crate::model::pattern::{FIRST_PART, Pattern, members};
use crate::util::{FastMap, Gather, Interner, Ordered, PushAll};

impl PriorityNfa {
    /// The automaton of `pattern`. Over bytes, a class of characters is spelt out in UTF-8.
    pub fn new(pattern: &Pattern, alphabet: Alphabet) -> Result<PriorityNfa> {
        let mut builder: Builder<'_> = Builder::new(std::slice::from_ref(pattern), alphabet);
        builder.opening = Some(parts_of(&pattern.hir)[0]);
        let start: NodeId = builder.part(&pattern.hir, PriorityNfa::MATCH)?;
        Ok(builder.finish(start))
    }

    /// The automaton of a choice among `rules`, of which there is at least one. Only those that are `tagged` have groups.
    pub fn of_set(
        rules: &[Pattern],
        alphabet: Alphabet,
        tagged: &dyn Fn(&Pattern) -> bool,
        blame: Blame<'_>,
    ) -> Result<PriorityNfa> {
        let (mut builder, mut entries): (Builder<'_>, Vec<NodeId>) = (Builder::new(rules, alphabet), Vec::new());
        for (rule, pattern) in rules.iter().enumerate() {
            (builder.pattern, builder.has_groups) = (pattern, tagged(pattern));
            entries.push(builder.part(&pattern.hir, NodeId::new(rule)).map_err(|error| blame(rule, error))?);
        }
        builder.nfa.branches = entries.iter().gather_map(|&entry| (Vec::new(), entry));
        builder.nfa.rules.clone_from(&entries);
        let start: NodeId = if let [only] = entries[..] { only } else { builder.add(Node::Split(entries)) };
        Ok(builder.finish(start))
    }
}

/// The parts that follow each other in `hir`, seen through its groups.
pub fn parts_of(hir: &Hir) -> Vec<&Hir> {
    match hir.kind() {
        HirKind::Capture(group) if group.index < FIRST_PART => parts_of(&group.sub),
        HirKind::Concat(parts) => parts.iter().gather_flat_map(parts_of),
        _ => vec![hir],
    }
}

/// The UTF-8 of a class as rows of edges. Edges lead to earlier rows; the first row is the end and
/// the last one the start.
type Encoding = Vec<Vec<(SetId, usize)>>;

pub(super) struct Builder<'p> {
    pub nfa: PriorityNfa,
    /// The one that is being built.
    pub pattern: &'p Pattern,
    pub arounds: Interner<Around>,
    /// The look-arounds that have been built, by address.
    pub tests: FastMap<usize, AroundId>,
    /// The expressions among those, so that each address stays their own.
    pub held: Vec<Expr>,
    /// Whether a path can come here twice, and how many look-arounds this is in.
    pub is_repeated: bool,
    pub depth: usize,
    /// Whether groups get tags.
    pub has_groups: bool,
    /// The first part of a single pattern. A set has none.
    opening: Option<*const Hir>,
    pub sets: Interner<SymbolSet>,
    small_singles: [Option<SetId>; 256],
    /// By address, so that the copies of a counted repeat convert their class once.
    classes: FastMap<*const Class, SetId>,
    encodings: FastMap<*const Class, Encoding>,
}

impl<'p> Builder<'p> {
    fn new(rules: &'p [Pattern], alphabet: Alphabet) -> Builder<'p> {
        let (sets, looks, runs, empty_loops, branches) = Default::default();
        let nfa: PriorityNfa = PriorityNfa {
            alphabet,
            nodes: (0..rules.len() as u32).gather_map(Node::Match),
            start: PriorityNfa::MATCH,
            sets,
            looks,
            arounds: Vec::new(),
            depth: 0,
            anchored: rules.iter().all(|rule| is_anchored(&rule.hir)),
            slots: rules.iter().map(|rule| 2 * rule.listed.len()).max().unwrap_or(0),
            runs,
            empty_loops,
            branches,
            rules: Vec::new(),
        };
        let (arounds, tests, sets, classes, encodings) = Default::default();
        Builder {
            nfa,
            pattern: &rules[0],
            arounds,
            tests,
            held: Vec::new(),
            is_repeated: false,
            depth: 0,
            has_groups: true,
            opening: None,
            sets,
            small_singles: [None; 256],
            classes,
            encodings,
        }
    }

    fn finish(mut self, start: NodeId) -> PriorityNfa {
        self.nfa.empty_loops.order();
        PriorityNfa { start, sets: self.sets.values().to_vec(), arounds: self.arounds.values().to_vec(), ..self.nfa }
    }

    pub fn add(&mut self, node: Node) -> NodeId {
        self.nfa.nodes.push(node);
        NodeId::new(self.nfa.nodes.len() - 1)
    }

    pub fn check_size(&self) -> Result<()> {
        let (what, most): (&str, u64) = if self.opening.is_some() {
            ("this pattern is", MAX_SIZE)
        } else {
            ("the rules up to this one are", MAX_SET_SIZE)
        };
        if self.nfa.nodes.len() as u64 <= most {
            return Ok(());
        }
        Err(Error::limit(format!("written out, {what} over the limit of {most} symbols"))
            .help("lower the counted repeats, or repeat without a bound and check the length in code"))
    }

    pub fn assert(&mut self, assertion: Assertion, next: NodeId) -> NodeId {
        if !self.nfa.looks.contains(&assertion) {
            self.nfa.looks.push(assertion);
        }
        self.add(Node::Assert { assertion, next })
    }

    /// The node that matches `hir` and goes on at `next`. The parser bounds the depth.
    pub fn part(&mut self, hir: &Hir, next: NodeId) -> Result<NodeId> {
        self.check_size()?;
        if let Some(part) = self.pattern.part(hir) {
            return self.extension(part, next);
        }
        Ok(match hir.kind() {
            HirKind::Empty => next,
            HirKind::Class(class) if self.is_encoded(class) => self.encoded(class, next),
            HirKind::Literal(_) | HirKind::Class(_) => {
                let mut word: Vec<SetId> = Vec::new();
                self.spell(hir, &mut word);
                word.iter().rfold(next, |next, &set| self.add(Node::Read { set, next }))
            }
            HirKind::Look(look) => self.assert(Assertion { guard: Guard::of_look(*look), look: Some(*look) }, next),
            HirKind::Repetition(repeat) => self.repetition(repeat, next)?,
            HirKind::Capture(group) if !self.has_groups => self.part(&group.sub, next)?,
            HirKind::Capture(group) => {
                let slot: u32 = 2 * (group.index - 1);
                self.nfa.slots = self.nfa.slots.max(slot as usize + 2);
                let close: NodeId = self.add(Node::Tag { slot: slot + 1, next });
                let inside: NodeId = self.part(&group.sub, close)?;
                self.add(Node::Tag { slot, next: inside })
            }
            HirKind::Concat(parts) => self.sequence(parts, next)?,
            HirKind::Alternation(choices) => self.alternation(choices, next, self.opening == Some(hir))?,
        })
    }

    fn sequence(&mut self, parts: &[Hir], next: NodeId) -> Result<NodeId> {
        parts.iter().try_rfold(next, |next, part| self.part(part, next))
    }

    /// The node that repeats what `body` builds so many `times`, which always `reads` something or may not.
    pub fn repeat(
        &mut self,
        (min, max): (u32, Option<u32>),
        greedy: bool,
        reads: bool,
        next: NodeId,
        body: &dyn Fn(&mut Self, NodeId) -> Result<NodeId>,
    ) -> Result<NodeId> {
        let choice = |again: NodeId| Node::Split(if greedy { vec![again, next] } else { vec![next, again] });
        let (mut start, mut copies, was_repeated): (NodeId, u32, bool) = (next, min, self.is_repeated);
        self.is_repeated |= max != Some(1);
        if let Some(max) = max {
            for _ in min..max {
                let turn: NodeId = body(self, start)?;
                start = self.add(choice(turn));
            }
        } else {
            let fork: NodeId = self.add(Node::Split(Vec::new()));
            let turn: NodeId = body(self, fork)?;
            self.nfa.nodes[fork.index()] = choice(turn);
            self.nfa.empty_loops.push_all((!reads).then_some(fork));
            start = match min {
                0 if reads => fork,
                // As `(x+)?`, so that a first turn that reads nothing can still leave the loop.
                0 => self.add(choice(turn)),
                _ => turn,
            };
            copies = copies.saturating_sub(1);
        }
        let entry: NodeId = (0..copies).try_fold(start, |next, _| body(self, next))?;
        self.is_repeated = was_repeated;
        Ok(entry)
    }

    fn repetition(&mut self, repeat: &Repetition, next: NodeId) -> Result<NodeId> {
        let reads: bool = repeat.sub.properties().minimum_len().is_some_and(|length| length > 0);
        let entry: NodeId = self
            .repeat((repeat.min, repeat.max), repeat.greedy, reads, next, &|own, next| own.part(&repeat.sub, next))?;
        let (Repetition { min, max, greedy, .. }, mut word): (&Repetition, Vec<SetId>) = (repeat, Vec::new());
        if max.is_none_or(|max| max > 1) && self.spell(&repeat.sub, &mut word) && word.len() == 1 {
            self.nfa.runs.push(Run { entry, set: word[0], min: *min, max: *max, greedy: *greedy, exit: next });
        }
        Ok(entry)
    }

    fn alternation(&mut self, choices: &[Hir], next: NodeId, opens: bool) -> Result<NodeId> {
        let mut prefixes: Prefixes = Prefixes::new();
        let mut word: Vec<SetId> = Vec::new();
        for choice in choices {
            let mut parts: &[Hir] =
                if let HirKind::Concat(parts) = choice.kind() { parts } else { std::slice::from_ref(choice) };
            word.clear();
            while let [first, rest @ ..] = parts
                && self.spell(first, &mut word)
            {
                parts = rest;
            }
            let exit: NodeId = self.sequence(parts, next)?;
            self.nfa.branches.push_all(opens.then(|| (word.clone(), exit)));
            prefixes.add(&word, exit, self.sets.values());
        }
        let mut nodes: Vec<NodeId> = vec![next; prefixes.0.len()];
        for (fork, branches) in prefixes.0.iter().enumerate().rev() {
            let mut node_of = |branch: &Branch| match *branch {
                Branch::Read(set, to) => self.add(Node::Read { set, next: nodes[to] }),
                Branch::Exit(exit) => exit,
            };
            nodes[fork] = if let [only] = &branches[..] {
                node_of(only)
            } else {
                let choices: Vec<NodeId> = branches.iter().gather_map(node_of);
                self.add(Node::Split(choices))
            };
        }
        Ok(nodes[0])
    }

    /// Appends the sets that `hir` reads, if it is a plain row of them.
    fn spell(&mut self, hir: &Hir, word: &mut Vec<SetId>) -> bool {
        match hir.kind() {
            HirKind::Literal(Literal(bytes)) if self.nfa.alphabet == Alphabet::Bytes || bytes.is_ascii() => {
                for &byte in bytes {
                    word.push(self.single(byte.into()));
                }
            }
            HirKind::Literal(Literal(bytes)) => {
                for symbol in String::from_utf8_lossy(bytes).chars() {
                    word.push(self.single(symbol.into()));
                }
            }
            HirKind::Class(class) if !self.is_encoded(class) => word.push(self.class(class)),
            _ => return false,
        }
        true
    }

    fn single(&mut self, symbol: Symbol) -> SetId {
        if let Some(&Some(known)) = self.small_singles.get(symbol as usize) {
            return known;
        }
        let set: SetId = SetId(self.sets.intern(&SymbolSet::single(symbol)));
        if let Some(known) = self.small_singles.get_mut(symbol as usize) {
            *known = Some(set);
        }
        set
    }

    fn class(&mut self, class: &Class) -> SetId {
        *self.classes.get_or_insert_with(class, |_| SetId(self.sets.intern(&members(class).0)))
    }

    fn is_encoded(&self, class: &Class) -> bool {
        self.nfa.alphabet == Alphabet::Bytes && matches!(class, Class::Unicode(class) if !class.is_ascii())
    }

    fn encoded(&mut self, class: &Class, next: NodeId) -> NodeId {
        let rows: Encoding = self.encodings.insert(class, Vec::new()).unwrap_or_else(|| self.encoding(class));
        let mut nodes: Vec<NodeId> = vec![next];
        for row in &rows[1..] {
            let reads: Vec<NodeId> = row.iter().gather_map(|&(set, to)| self.add(Node::Read { set, next: nodes[to] }));
            nodes.push(if let [only] = reads[..] { only } else { self.add(Node::Split(reads)) });
        }
        self.encodings.insert(class, rows);
        nodes[nodes.len() - 1]
    }

    fn encoding(&mut self, class: &Class) -> Encoding {
        let bytes = utf8::encoded_set(&members(class).0);
        let Kind::Graph(graph) = bytes.kind() else { unreachable!("a class outside ASCII is encoded as a graph") };
        let mut rows: Encoding = vec![Vec::new(); graph.state_count];
        for edge in &graph.edges {
            let Kind::Symbols(set) = edge.label.kind() else { unreachable!("each edge reads one byte") };
            rows[edge.from].push((SetId(self.sets.intern(set)), edge.to));
        }
        rows
    }
}
