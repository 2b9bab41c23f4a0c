//! Back-references and conditionals, by cases. What lies between a group and the last reference to it is copied for each
//! text that the group can have: `(["'])\w\1` is `(")\w"|(')\w'`.

use std::convert::Infallible;
use std::ops::Range;
use std::rc::Rc;

use regex_syntax::hir::{Hir, HirKind};

use super::super::tree::{Counts, Kind, Reference, Tree, has};
use super::{Lowering, STEPS_A_NODE};
use crate::alphabet::{Alphabet, Symbol};
use crate::error::{Error, ErrorKind, Result};
use crate::limits::MAX_GROUP_TEXTS;
use crate::model::pattern::members;
use crate::util::{FastMap, FastSet, Gather, PushAll};

/// What is known of the group at some position.
#[derive(Clone)]
enum Case {
    Unset,
    /// With its text, if some reference needs that.
    Set(Rc<[u8]>),
    /// An earlier turn of a loop may have set it.
    Unknown,
}

/// The references to one group.
#[derive(Clone)]
struct Uses {
    /// Where one is written: a back-reference, if there is any.
    place: Range<usize>,
    needs_text: bool,
}

struct Cases<'l, 'a> {
    lowering: &'l mut Lowering<'a>,
    group: u32,
    uses: Uses,
}

impl Lowering<'_> {
    /// `tree` must have no calls.
    pub(super) fn by_cases(&mut self, tree: &Tree) -> Result<Tree> {
        fn list(tree: &Tree, closed: &mut FastSet<u32>, uses: &mut FastMap<u32, Uses>) {
            for part in tree.kind.children() {
                list(part, closed, uses);
            }
            match &tree.kind {
                Kind::Group(number, ..) => drop(closed.insert(*number)),
                Kind::Reference(number, place, own) if uses.get(number).is_none_or(|known| !known.needs_text) => {
                    uses.insert(*number, Uses { place: place.clone(), needs_text: matches!(own, Reference::Text(_)) });
                }
                _ => {}
            }
        }
        let (mut closed, mut uses): (FastSet<u32>, FastMap<u32, Uses>) = Default::default();
        if tree.has & has::REFERENCE != 0 {
            list(tree, &mut closed, &mut uses);
        }
        // The texts of a group are known once the references inside it are gone, and those are to groups that close earlier.
        let (absent, mut tree) = (uses.keys().filter(|group| !closed.contains(*group)), tree.clone());
        for &group in absent.chain(closed.members()) {
            if let Some(uses) = uses.get(&group).cloned() {
                tree = Cases { lowering: self, group, uses }.resolved(&tree, &Case::Unset)?;
            }
        }
        Ok(tree)
    }
}

impl Cases<'_, '_> {
    fn refusal(&self, kind: ErrorKind, reason: &str) -> Error {
        let what: &str = if self.uses.needs_text { "back-reference" } else { "conditional" };
        let error: Error = Error::new(kind, format!("this {what} cannot be written out by cases: {reason}"));
        self.lowering.located(error.help("capture both parts, and compare them in code"), &self.uses.place)
    }

    /// Whether `tree` refers to the group.
    fn mentions(&mut self, tree: &Tree) -> bool {
        self.lowering.steps += 1;
        tree.has & has::REFERENCE != 0
            && (matches!(tree.kind, Kind::Reference(number, ..) if number == self.group)
                || tree.kind.children().iter().any(|part| self.mentions(part)))
    }

    /// Whether the group may have been set anew after `tree`.
    fn sets(&mut self, tree: &Tree) -> bool {
        self.lowering.steps += 1;
        match &tree.kind {
            Kind::Group(number, ..) if *number == self.group => true,
            Kind::Around(_, true, _) | Kind::Repeat(Counts { max: Some(0), .. }, _) => false,
            kind => tree.has & has::GROUP != 0 && kind.children().iter().any(|part| self.sets(part)),
        }
    }

    /// `tree` without its references, where it is met in this `case` and nothing after it refers to the group.
    fn resolved(&mut self, tree: &Tree, case: &Case) -> Result<Tree> {
        if !self.mentions(tree) {
            return Ok(tree.clone());
        }
        self.lowering.enter(tree)?;
        let made: Tree = match (&tree.kind, case) {
            (Kind::Reference(number, _, reference), _) if *number == self.group => match (reference, case) {
                (_, Case::Unknown) => {
                    return Err(self.refusal(ErrorKind::Invalid, "its group may be from an earlier turn of a repeat"));
                }
                (Reference::Condition(ways), _) => {
                    self.resolved(&ways[usize::from(matches!(case, Case::Unset))], case)?
                }
                (Reference::Text(folding), Case::Set(text)) => spelt(text, *folding),
                _ => Tree::fail(),
            },
            (Kind::Concat(parts), _) => self.row(parts, case)?,
            (Kind::Repeat(counts, body), _) if counts.max != Some(1) && self.sets(body) => {
                tree.map(&mut |body| self.resolved(body, &Case::Unknown))?
            }
            _ => tree.map(&mut |part| self.resolved(part, case))?,
        };
        self.lowering.leave(made)
    }

    /// The same for a row of `parts`.
    fn row(&mut self, parts: &[Tree], case: &Case) -> Result<Tree> {
        let last: usize = parts.iter().rposition(|part| self.mentions(part)).unwrap_or(0);
        let mut made: Vec<Tree> = Vec::new();
        for (number, part) in parts.iter().enumerate() {
            if number < last && self.sets(part) {
                made.push(self.branches(part, case, &parts[number + 1..=last])?);
                made.extend_from_slice(&parts[last + 1..]);
                break;
            }
            made.push(self.resolved(part, case)?);
        }
        Ok(Tree::concat(made))
    }

    /// `tree`, which may set the group, and after each outcome a copy of `rest`.
    fn branches(&mut self, tree: &Tree, case: &Case, rest: &[Tree]) -> Result<Tree> {
        self.lowering.enter(tree)?;
        let tree: Tree = self.unfolded(tree, case)?;
        let made: Tree = match &tree.kind {
            _ if !self.sets(&tree) => self.row(&[std::slice::from_ref(&tree), rest].concat(), case)?,
            Kind::Concat(parts) => self.row(&[parts, rest].concat(), case)?,
            Kind::Choice(_) | Kind::Reference(..) => {
                tree.map(&mut |way| self.row(&[std::slice::from_ref(way), rest].concat(), case))?
            }
            _ => {
                let mut ways: Vec<Tree> = Vec::new();
                for (way, case) in self.outcomes(&tree, case)? {
                    let way: Tree = way.then(&self.row(rest, &case)?);
                    self.lowering.spend(STEPS_A_NODE * way.size)?;
                    ways.push(way);
                }
                Tree::choice(ways)
            }
        };
        self.lowering.leave(made)
    }

    /// `tree`, which may set the group, as a row, a choice or a group where that can be done.
    fn unfolded(&mut self, tree: &Tree, case: &Case) -> Result<Tree> {
        let inner: Tree = match (&tree.kind, case) {
            (Kind::AsInRegex(body), _) => body.clone(),
            (Kind::Reference(number, _, Reference::Condition(ways)), Case::Unset | Case::Set(_))
                if *number == self.group =>
            {
                ways[usize::from(matches!(case, Case::Unset))].clone()
            }
            (Kind::Atomic(..), _) => self.plain(tree)?,
            (Kind::Repeat(counts, body), _) if counts.min == 0 => body.first_turn_or_none(*counts),
            // The last turn decides. It can be set apart if the order in which turns are tried makes no difference.
            (Kind::Repeat(counts, body), _)
                if (is_steady(body) || counts.max == Some(counts.min)) && self.is_always_set(body) =>
            {
                let earlier: Tree = self.resolved(body, &Case::Unknown)?;
                self.without_group(&earlier).repeated(counts.after(1)).then(body)
            }
            (Kind::Repeat(..), _) => {
                return Err(self.refusal(ErrorKind::Invalid, "its group is in a repeat whose turns vary"));
            }
            (Kind::Around(..), _) => return Err(self.refusal(ErrorKind::Invalid, "its group is in a look-around")),
            (Kind::Reference(number, ..), _) if *number == self.group => return self.resolved(tree, case),
            _ => return Ok(tree.clone()),
        };
        if self.sets(&inner) { self.unfolded(&inner, case) } else { Ok(inner) }
    }

    /// The atomic group `tree` as a plain one.
    fn plain(&mut self, tree: &Tree) -> Result<Tree> {
        if tree.has & has::REFERENCE != 0 {
            return Err(self.refusal(ErrorKind::Invalid, "its group shares an atomic group with a reference"));
        }
        let tree: Tree = self.lowering.without_empty_turns(tree, true, true)?;
        self.lowering.without_atomic_groups(&tree, false)
    }

    fn is_always_set(&self, tree: &Tree) -> bool {
        match &tree.kind {
            Kind::Group(number, ..) if *number == self.group => true,
            Kind::Around(..) | Kind::Uncaptured(_) | Kind::Repeat(Counts { min: 0, .. }, _) | Kind::Reference(..) => {
                false
            }
            Kind::Choice(choices) => choices.iter().all(|choice| self.is_always_set(choice)),
            kind => kind.children().iter().any(|part| self.is_always_set(part)),
        }
    }

    fn without_group(&self, tree: &Tree) -> Tree {
        match &tree.kind {
            Kind::Group(number, _, body) if *number == self.group => body.clone(),
            _ => tree
                .map(&mut |part| Ok::<Tree, Infallible>(self.without_group(part)))
                .unwrap_or_else(|never| match never {}),
        }
    }

    /// `tree` as ways in their order, after each of which the case is known.
    fn outcomes(&mut self, tree: &Tree, case: &Case) -> Result<Vec<(Tree, Case)>> {
        if !self.sets(tree) {
            return Ok(vec![(self.resolved(tree, case)?, case.clone())]);
        }
        self.lowering.enter(tree)?;
        let (tree, mut all): (Tree, Vec<(Tree, Case)>) = (self.unfolded(tree, case)?, Vec::new());
        match &tree.kind {
            _ if !self.sets(&tree) => all = self.outcomes(&tree, case)?,
            Kind::Group(number, _, body) if *number == self.group => {
                let body: Tree = self.resolved(body, case)?;
                let texts: Vec<(Tree, Vec<u8>)> =
                    if self.uses.needs_text { self.texts(&body)? } else { vec![(body, Vec::new())] };
                all = texts.into_iter().gather_map(|(way, text)| (tree.with(vec![way]), Case::Set(text.into())));
            }
            Kind::Group(_, _, body) => {
                all = self.outcomes(body, case)?.into_iter().gather_map(|(way, case)| (tree.with(vec![way]), case));
            }
            Kind::Choice(choices) => {
                for choice in choices {
                    all.push_all(self.outcomes(choice, case)?);
                }
            }
            Kind::Concat(parts) => {
                all.push((Tree::empty(), case.clone()));
                for part in parts {
                    for (start, case) in std::mem::take(&mut all) {
                        let ends: Vec<(Tree, Case)> = self.outcomes(part, &case)?;
                        if ends.len() > 1 && !is_steady(&start) {
                            let reason: &str = "its group comes after a part of varying length inside another group";
                            return Err(self.refusal(ErrorKind::Invalid, reason));
                        }
                        self.lowering.spend(ends.len() * start.kind.children().len())?;
                        all.push_all(ends.into_iter().map(|(end, case)| (joined(&start, &end), case)));
                    }
                }
            }
            _ => return Err(self.refusal(ErrorKind::Invalid, "its group is in a conditional inside another group")),
        }
        self.lowering.depth -= 1;
        Ok(all)
    }

    /// `tree` as ways in their order, each with the one text that it reads.
    fn texts(&mut self, tree: &Tree) -> Result<Vec<(Tree, Vec<u8>)>> {
        self.lowering.enter(tree)?;
        let mut all: Vec<(Tree, Vec<u8>)> = Vec::new();
        match &tree.kind {
            _ if tree.longest == Some(0) => all.push((tree.clone(), Vec::new())),
            _ if tree.longest.is_none() => {
                let reason: &str = "no finite automaton can remember a group whose text may be of any length";
                return Err(self.refusal(ErrorKind::NotRegular, reason));
            }
            Kind::Leaf(hir) => match hir.kind() {
                HirKind::Literal(word) => all.push((tree.clone(), word.0.to_vec())),
                HirKind::Class(class) => {
                    let (set, alphabet) = members(class);
                    let way = |symbol: Symbol| (Tree::symbol(symbol, alphabet, false), alphabet.encode(&[symbol]));
                    all = set.symbols().take(MAX_GROUP_TEXTS + 1).gather_map(way);
                }
                _ => {}
            },
            Kind::Choice(choices) => {
                for choice in choices {
                    all.push_all(self.texts(choice)?);
                    self.check_texts(all.len())?;
                }
            }
            Kind::Concat(parts) => {
                all.push((Tree::empty(), Vec::new()));
                for part in parts {
                    let ends: Vec<(Tree, Vec<u8>)> = self.texts(part)?;
                    self.check_texts(all.len() * ends.len())?;
                    for (start, text) in std::mem::take(&mut all) {
                        self.lowering.spend(ends.len() * start.kind.children().len())?;
                        all.push_all(ends.iter().map(|(end, more)| (joined(&start, end), [&text[..], more].concat())));
                    }
                }
            }
            Kind::Repeat(counts, body) if counts.min == 0 => all = self.texts(&body.first_turn_or_none(*counts))?,
            Kind::Repeat(counts, body) => all = self.texts(&body.then(&body.repeated(counts.after(1))))?,
            Kind::Atomic(..) => all = self.plain(tree).and_then(|plain| self.texts(&plain))?,
            kind => {
                all =
                    self.texts(&kind.children()[0])?.into_iter().gather_map(|(way, text)| (tree.with(vec![way]), text))
            }
        }
        self.lowering.depth -= 1;
        self.check_texts(all.len()).map(|()| all)
    }

    fn check_texts(&self, count: usize) -> Result<()> {
        let reason = || format!("its group can have more texts than the limit of {MAX_GROUP_TEXTS}");
        if count <= MAX_GROUP_TEXTS { Ok(()) } else { Err(self.refusal(ErrorKind::Limit, &reason())) }
    }
}

/// Whether all ways of `tree` from one position end at the same.
fn is_steady(tree: &Tree) -> bool {
    tree.is_rigid || tree.longest == Some(tree.shortest)
}

/// `start` and then `end`, as one row.
fn joined(start: &Tree, end: &Tree) -> Tree {
    match &start.kind {
        Kind::Concat(parts) => Tree::concat([parts, std::slice::from_ref(end)].concat()),
        _ => start.then(end),
    }
}

/// What matches `text`, in any case of an alphabet if there is a `folding`.
fn spelt(text: &[u8], folding: Option<Alphabet>) -> Tree {
    let each = |symbols: Vec<Symbol>, alphabet: Alphabet| {
        symbols.into_iter().gather_map(|own| Tree::symbol(own, alphabet, true))
    };
    Tree::concat(match (folding, str::from_utf8(text)) {
        (None, _) => vec![Tree::leaf(Hir::literal(text))],
        (Some(Alphabet::Unicode), Ok(text)) => each(Alphabet::Unicode.symbols(text), Alphabet::Unicode),
        _ => each(text.iter().gather_map(|&byte| byte.into()), Alphabet::Bytes),
    })
}
