//! Calls of groups, as copies of them.

use std::ops::Range;

use super::super::tree::{Counts, FIRST_HIDDEN, Kind, Reference, Tree, has};
use super::{Lowering, STEPS_A_NODE};
use crate::error::{Error, ErrorKind, Result};
use crate::util::FastMap;

struct Calls<'l, 'a> {
    lowering: &'l mut Lowering<'a>,
    /// Each group by its number, group 0 included.
    groups: Vec<Option<Tree>>,
    /// Whether a call sets the groups in it, as in `fancy-regex`. In PCRE2 they are as before once it returns.
    captures: bool,
    /// The groups that are being copied.
    open: Vec<u32>,
    /// The number for the next group that captures only within its call.
    next_hidden: u32,
}

impl Lowering<'_> {
    /// Also checks that each reference in `tree` is to one of so many `groups`.
    pub(super) fn without_calls(&mut self, tree: &Tree, groups: u32, captures: bool) -> Result<Tree> {
        fn list(tree: &Tree, groups: &mut [Option<Tree>]) {
            if let Kind::Group(number, ..) = tree.kind {
                groups[number as usize].get_or_insert_with(|| tree.clone());
            }
            for part in tree.kind.children() {
                list(part, groups);
            }
        }
        self.check(tree)?;
        let mut groups: Vec<Option<Tree>> = vec![None; groups as usize + 1];
        list(tree, &mut groups);
        groups[0] = Some(tree.clone());
        Calls { lowering: self, groups, captures, open: vec![0], next_hidden: FIRST_HIDDEN }.expanded(tree, false)
    }
}

impl Calls<'_, '_> {
    /// `tree`, which may be in a look-around whose groups count.
    fn expanded(&mut self, tree: &Tree, is_in_around: bool) -> Result<Tree> {
        if tree.has & has::REFERENCE == 0 {
            return Ok(tree.clone());
        }
        self.lowering.enter(tree)?;
        let made: Tree = match &tree.kind {
            Kind::Reference(number, place, reference) => {
                let is_call: bool = matches!(reference, Reference::Call);
                if *number as usize >= self.groups.len() || *number == 0 && !is_call {
                    return Err(self.lowering.located(Error::invalid(format!("there is no group {number}")), place));
                }
                match is_call {
                    true => self.copy(*number, place, is_in_around)?,
                    false => tree.map(&mut |way| self.expanded(way, is_in_around))?,
                }
            }
            Kind::Repeat(Counts { max: Some(0), .. }, _) => Tree::empty(),
            Kind::Around(_, negated, _) => tree.map(&mut |body| self.expanded(body, !negated))?,
            _ => tree.map(&mut |part| self.expanded(part, is_in_around))?,
        };
        self.lowering.leave(made)
    }

    fn copy(&mut self, number: u32, place: &Range<usize>, is_in_around: bool) -> Result<Tree> {
        if self.open.contains(&number) {
            let message: &str = "a pattern cannot have a recursive call: no finite automaton can count how deep it is";
            let advice: &str = "write out a few levels, or lex the brackets and count them in code";
            return Err(self.lowering.located(Error::new(ErrorKind::NotRegular, message).help(advice), place));
        }
        if self.captures && is_in_around {
            let error: Error = Error::invalid("a call inside a look-around cannot set its group");
            return Err(self.lowering.located(error.help("define the part with `let`, and write `(?&NAME)`"), place));
        }
        self.open.push(number);
        let copy: Tree =
            self.expanded(&self.groups[number as usize].clone().unwrap_or_else(Tree::fail), is_in_around)?;
        self.open.pop();
        self.lowering.spend(STEPS_A_NODE * copy.size)?;
        if self.captures {
            return Ok(copy);
        }
        let mut numbers: FastMap<u32, u32> = FastMap::default();
        self.hide(&copy, &mut numbers);
        Ok(renumbered(&copy, &numbers))
    }

    /// Gives each group in `tree` a new number.
    fn hide(&mut self, tree: &Tree, numbers: &mut FastMap<u32, u32>) {
        if let Kind::Group(number, ..) = tree.kind {
            self.next_hidden += 1;
            numbers.insert(number, self.next_hidden);
        }
        for part in tree.kind.children() {
            self.hide(part, numbers);
        }
    }
}

fn renumbered(tree: &Tree, numbers: &FastMap<u32, u32>) -> Tree {
    let tree: Tree = tree.with(Vec::from_iter(tree.kind.children().iter().map(|part| renumbered(part, numbers))));
    let mut kind: Kind = tree.kind.clone();
    let (Kind::Group(number, ..) | Kind::Reference(number, ..)) = &mut kind else { return tree };
    *number = *numbers.get(number).unwrap_or(number);
    Tree::new(kind)
}
