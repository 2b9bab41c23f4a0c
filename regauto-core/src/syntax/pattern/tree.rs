//! A pattern as our own parser reads it. The passes of `lower` take out what an automaton has no node for.

use std::cell::OnceCell;
use std::ops::{Deref, Range};
use std::rc::Rc;

use regex_syntax::hir::{Hir, HirKind, Look};

use super::lower::neighbours::Opening;
use crate::alphabet::{Alphabet, Symbol, SymbolSet};
use crate::model::expr::{Direction, Expr};
use crate::model::pattern::{FIRST_PART, Part, Pattern, class_of, size_of_tree};
use crate::util::{Gather, PushAll};

/// The groups from this number on capture only within a call, for the references in it.
pub(super) const FIRST_HIDDEN: u32 = 1 << 24;

/// A node and all below it. Copies share their nodes.
#[derive(Clone)]
pub(super) struct Tree(Rc<Node>);

pub(super) struct Node {
    pub kind: Kind,
    /// Its memory in nodes, were nothing shared.
    pub size: usize,
    pub depth: usize,
    /// The fewest symbols that it reads, and the most if there is a bound.
    pub shortest: usize,
    pub longest: Option<usize>,
    /// Whether it matches at every position of every input.
    pub is_sure: bool,
    /// Whether it has at most one way to match at a position.
    pub is_rigid: bool,
    /// Which of [`has`] are in it.
    pub has: u8,
    /// How it begins and how it ends, once that has been asked.
    pub openings: [OnceCell<Box<Opening>>; 2],
}

/// What the passes look for, so that they can leave the rest of a tree alone.
pub(super) mod has {
    pub const GROUP: u8 = 1;
    pub const AROUND: u8 = 2;
    pub const ATOMIC: u8 = 4;
    /// A call, a back-reference or a conditional.
    pub const REFERENCE: u8 = 8;
    /// A repeat without a bound whose turn may read nothing.
    pub const EMPTY_LOOP: u8 = 16;
}

/// How often a repeat goes round.
#[derive(Clone, Copy)]
pub(super) struct Counts {
    pub min: u32,
    pub max: Option<u32>,
    pub greedy: bool,
}

impl Counts {
    pub const ANY: Counts = Counts { min: 0, max: None, greedy: true };

    pub fn exactly(count: u32) -> Counts {
        Counts { min: count, max: Some(count), greedy: true }
    }

    /// What is left after so many `turns`.
    pub fn after(self, turns: u32) -> Counts {
        Counts { min: self.min.saturating_sub(turns), max: self.max.map(|max| max - turns), ..self }
    }
}

#[derive(Clone)]
#[cfg_attr(not(feature = "notation"), allow(dead_code, reason = "only the other syntaxes have references"))]
pub(super) enum Kind {
    /// A literal, a class, an assertion or the empty string.
    Leaf(Hir),
    /// A named language that is no pattern, and its outline.
    Language(Expr, Hir),
    Concat(Vec<Tree>),
    Choice(Vec<Tree>),
    Repeat(Counts, Tree),
    /// Its number and its name.
    Group(u32, Option<Rc<str>>, Tree),
    /// Its direction, and whether it is negated.
    Around(Direction, bool, Tree),
    /// With the place where it is written.
    Atomic(Range<usize>, Tree),
    /// A part whose repeats and choices mean what they do in `regex`, as in every pattern that a definition brings.
    AsInRegex(Tree),
    /// A copy whose groups capture nothing.
    Uncaptured(Tree),
    /// What depends on the group with this number, and the place where that is written.
    Reference(u32, Range<usize>, Reference),
}

#[derive(Clone)]
#[cfg_attr(not(feature = "notation"), allow(dead_code, reason = "only the other syntaxes have references"))]
pub(super) enum Reference {
    Call,
    /// A back-reference, with the alphabet whose cases it ignores, if any.
    Text(Option<Alphabet>),
    /// What must match if the group has taken part, and what otherwise.
    Condition([Tree; 2]),
}

impl Deref for Tree {
    type Target = Node;

    fn deref(&self) -> &Node {
        &self.0
    }
}

impl Kind {
    pub fn children(&self) -> &[Tree] {
        match self {
            Kind::Concat(parts) | Kind::Choice(parts) => parts,
            Kind::Repeat(_, body)
            | Kind::Group(_, _, body)
            | Kind::Around(_, _, body)
            | Kind::Atomic(_, body)
            | Kind::AsInRegex(body)
            | Kind::Uncaptured(body) => std::slice::from_ref(body),
            Kind::Reference(_, _, Reference::Condition(ways)) => ways,
            Kind::Leaf(_) | Kind::Language(..) | Kind::Reference(..) => &[],
        }
    }
}

impl Tree {
    pub fn new(kind: Kind) -> Tree {
        let (mut size, mut depth, mut has): (usize, usize, u8) = (1, 0, 0);
        let (mut shortest, mut longest, mut is_sure, mut is_rigid): (usize, Option<usize>, bool, bool) =
            (0, Some(0), true, true);
        for part in kind.children() {
            (size, depth, has) = (size.saturating_add(part.size), depth.max(part.depth), has | part.has);
            shortest = shortest.saturating_add(part.shortest);
            longest = longest.zip(part.longest).and_then(|(some, more)| some.checked_add(more));
            (is_sure, is_rigid) = (is_sure && part.is_sure, is_rigid && part.is_rigid);
        }
        match &kind {
            Kind::Leaf(hir) => {
                shortest = match hir.kind() {
                    HirKind::Literal(word) => str::from_utf8(&word.0).map_or(word.0.len(), |text| text.chars().count()),
                    kind => matches!(kind, HirKind::Class(_)).into(),
                };
                (size, longest, is_sure) = (size_of_tree(hir), Some(shortest), *hir.kind() == HirKind::Empty);
            }
            Kind::Language(_, outline) => {
                shortest = outline.properties().minimum_len().unwrap_or(0).min(1);
                (size, longest, is_sure, is_rigid) = (size_of_tree(outline), None, false, false);
            }
            Kind::Choice(choices) => {
                (shortest, longest, is_sure, is_rigid) = (usize::MAX, Some(0), false, false);
                for choice in choices {
                    (shortest, is_sure) = (shortest.min(choice.shortest), is_sure || choice.is_sure);
                    longest = longest.zip(choice.longest).map(|(one, other)| one.max(other));
                }
            }
            &Kind::Repeat(Counts { min, max, .. }, _) => {
                has |= if max.is_none() && shortest == 0 { has::EMPTY_LOOP } else { 0 };
                shortest = shortest.saturating_mul(min as usize);
                longest = match (longest, max) {
                    (Some(0), _) | (_, Some(0)) => Some(0),
                    _ => longest.zip(max).and_then(|(each, turns)| each.checked_mul(turns as usize)),
                };
                (is_sure, is_rigid) = (is_sure || min == 0, is_rigid && max == Some(min));
            }
            Kind::Group(..) => has |= has::GROUP,
            Kind::Around(..) => {
                (shortest, longest, is_sure, is_rigid, has) = (0, Some(0), false, true, has | has::AROUND)
            }
            Kind::Atomic(..) => (is_rigid, has) = (true, has | has::ATOMIC),
            Kind::Uncaptured(_) => has &= !has::GROUP,
            Kind::Reference(..) => {
                (shortest, longest, is_sure, is_rigid, has) = (0, None, false, false, has | has::REFERENCE)
            }
            Kind::Concat(_) | Kind::AsInRegex(_) => {}
        }
        Tree(Rc::new(Node {
            kind,
            size,
            depth: depth + 1,
            shortest,
            longest,
            is_sure,
            is_rigid,
            has,
            openings: Default::default(),
        }))
    }

    pub fn leaf(hir: Hir) -> Tree {
        Tree::new(Kind::Leaf(hir))
    }

    pub fn empty() -> Tree {
        Tree::leaf(Hir::empty())
    }

    pub fn fail() -> Tree {
        Tree::leaf(Hir::fail())
    }

    pub fn look(look: Look) -> Tree {
        Tree::leaf(Hir::look(look))
    }

    pub fn class(set: &SymbolSet, alphabet: Alphabet) -> Tree {
        Tree::leaf(class_of(set, alphabet))
    }

    /// `symbol` of `alphabet`, in every case if it `is_caseless`.
    pub fn symbol(symbol: Symbol, alphabet: Alphabet, is_caseless: bool) -> Tree {
        match is_caseless && !matches!(symbol, ..0x41) {
            true => Tree::class(&SymbolSet::single(symbol).case_folded(alphabet), alphabet),
            false => Tree::leaf(Hir::literal(alphabet.encode(&[symbol]))),
        }
    }

    pub fn concat(parts: Vec<Tree>) -> Tree {
        let mut kept: Vec<Tree> = parts.into_iter().gather_if(|part| !part.is_empty());
        match kept.len() {
            0 => Tree::empty(),
            1 => kept.remove(0),
            _ => Tree::new(Kind::Concat(kept)),
        }
    }

    pub fn choice(mut choices: Vec<Tree>) -> Tree {
        match choices.len() {
            0 => Tree::fail(),
            1 => choices.remove(0),
            _ => Tree::new(Kind::Choice(choices)),
        }
    }

    pub fn around(direction: Direction, negated: bool, body: Tree) -> Tree {
        Tree::new(Kind::Around(direction, negated, body))
    }

    /// A negative look-ahead for a copy of `body`.
    pub fn not_before(body: Tree) -> Tree {
        Tree::around(Direction::Ahead, true, Tree::new(Kind::Uncaptured(body)))
    }

    pub fn repeated(&self, counts: Counts) -> Tree {
        match (counts.min, counts.max) {
            (1, Some(1)) => self.clone(),
            _ => Tree::new(Kind::Repeat(counts, self.clone())),
        }
    }

    pub fn then(&self, next: &Tree) -> Tree {
        Tree::concat(vec![self.clone(), next.clone()])
    }

    /// A repeat of this that may have no turn, as the choice between `counts` from one on and none.
    pub fn first_turn_or_none(&self, counts: Counts) -> Tree {
        let some: Tree = self.repeated(Counts { min: 1, ..counts });
        Tree::choice(if counts.greedy { vec![some, Tree::empty()] } else { vec![Tree::empty(), some] })
    }

    pub fn is_empty(&self) -> bool {
        matches!(&self.kind, Kind::Leaf(hir) if *hir.kind() == HirKind::Empty)
    }

    /// What tells this node from an equal one.
    pub fn address(&self) -> usize {
        Rc::as_ptr(&self.0).addr()
    }

    /// The same node over other `children`.
    pub fn with(&self, mut children: Vec<Tree>) -> Tree {
        if children.iter().zip(self.kind.children()).all(|(new, old)| new.address() == old.address()) {
            return self.clone();
        }
        let mut next = || children.remove(0);
        Tree::new(match &self.kind {
            Kind::Concat(_) => return Tree::concat(children),
            Kind::Choice(_) => return Tree::choice(children),
            Kind::Repeat(counts, _) => Kind::Repeat(*counts, next()),
            Kind::Group(number, name, _) => Kind::Group(*number, name.clone(), next()),
            Kind::Around(direction, negated, _) => Kind::Around(*direction, *negated, next()),
            Kind::Atomic(place, _) => Kind::Atomic(place.clone(), next()),
            Kind::AsInRegex(_) => Kind::AsInRegex(next()),
            Kind::Uncaptured(_) => Kind::Uncaptured(next()),
            Kind::Reference(number, place, _) => {
                Kind::Reference(*number, place.clone(), Reference::Condition([next(), next()]))
            }
            Kind::Leaf(_) | Kind::Language(..) => unreachable!("these have no children"),
        })
    }

    /// The same node over what `change` makes of each child.
    pub fn map<E>(&self, change: &mut dyn FnMut(&Tree) -> Result<Tree, E>) -> Result<Tree, E> {
        let mut children: Vec<Tree> = Vec::new();
        for child in self.kind.children() {
            children.push(change(child)?);
        }
        Ok(self.with(children))
    }

    /// The tree of `pattern`, whose groups come after so many `earlier` ones.
    pub fn of_pattern(pattern: &Pattern, earlier: u32) -> Tree {
        /// The copies of a look-around stay one node, as they are one part.
        fn of(hir: &Hir, pattern: &Pattern, earlier: u32, parts: &mut [Option<Tree>]) -> Tree {
            let mut children: Vec<Tree> = Vec::new();
            if pattern.part(hir).is_none() {
                children.push_all(hir.kind().subs().iter().map(|sub| of(sub, pattern, earlier, parts)));
            }
            match (pattern.part(hir), hir.kind()) {
                (Some(part), HirKind::Capture(group)) => {
                    let number: usize = (group.index - FIRST_PART) as usize;
                    let tree: Tree = parts[number].clone().unwrap_or_else(|| match part {
                        Part::Expression(expr) => Tree::new(Kind::Language(expr.clone(), (*group.sub).clone())),
                        Part::Around { direction, negated, body } => {
                            Tree::around(*direction, *negated, of(body, pattern, earlier, parts))
                        }
                    });
                    parts[number].insert(tree).clone()
                }
                (_, HirKind::Capture(group)) => Tree::new(Kind::Group(
                    earlier + group.index,
                    group.name.as_deref().map(Rc::from),
                    children.remove(0),
                )),
                (_, HirKind::Repetition(own)) => {
                    children[0].repeated(Counts { min: own.min, max: own.max, greedy: own.greedy })
                }
                (_, HirKind::Concat(_)) => Tree::concat(children),
                (_, HirKind::Alternation(_)) => Tree::choice(children),
                _ => Tree::leaf(hir.clone()),
            }
        }
        Tree::new(Kind::AsInRegex(of(&pattern.hir, pattern, earlier, &mut vec![None; pattern.parts.len()])))
    }
}
