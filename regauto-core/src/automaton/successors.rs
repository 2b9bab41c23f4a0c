//! One step of a subset construction: what the members of a state lead to on each class.
//!
//! Most classes lead to the same few lists, so the lists are a tree in which each is a link to the
//! one without its last item. Filing an item then copies nothing, and a list is turned into a state
//! once however many classes have it.

use super::{StateId, Transitions};
use crate::alphabet::{ClassId, Side};
use crate::error::Result;
use crate::util::{Gather, sort_numbers};

/// Where an edge leads, and its action in a machine that has them.
pub type Target = (StateId, Option<u32>);

/// Gives the target of a list of items that is read on one side.
pub type Resolver<'a> = &'a mut dyn FnMut(Side, &[u32]) -> Result<Target>;

#[derive(Clone, Copy, Debug, Default)]
struct List {
    shorter: usize,
    last: u32,
    length: usize,
    /// The list that was last made from this one.
    longer: usize,
    target: Option<Target>,
}

/// A list of items for each class. Classes on different sides never share one.
#[derive(Debug)]
pub struct Successors {
    sides: Box<[Side]>,
    list_of: Box<[usize]>,
    /// The first are the empty list of each side. Those from `used` on are spare.
    lists: Vec<List>,
    used: usize,
    /// The classes that have an item, and how many of them have their target.
    classes: Vec<u32>,
    resolved: usize,
    items: Vec<u32>,
}

impl Successors {
    /// Empty lists for classes that lie on these sides.
    pub fn new(sides: &[Side]) -> Successors {
        let (list_of, lists) =
            (sides.iter().map(|&side| side as usize).gather::<Vec<_>>().into(), vec![List::default(); Side::COUNT]);
        let (classes, items): (Vec<u32>, Vec<u32>) = Default::default();
        Successors { sides: sides.into(), list_of, lists, used: Side::COUNT, classes, resolved: 0, items }
    }

    /// Appends `item` to the list of each of `classes`, or `only` of those on one side, and returns
    /// how many they are.
    pub fn add(&mut self, mut classes: &[ClassId], only: Option<Side>, item: u32) -> usize {
        if self.lists.len() < self.used + classes.len() {
            self.lists.resize(self.used + classes.len(), List::default());
        }
        let (lists, first_fresh, mut count): (&mut [List], usize, usize) = (&mut self.lists, self.used, 0);
        while let [ClassId(class), rest @ ..] = classes {
            classes = rest;
            if matches!(only, Some(side) if side as u8 != self.sides[*class as usize] as u8) {
                continue;
            }
            let shorter: usize = self.list_of[*class as usize];
            if shorter < Side::COUNT {
                self.classes.push(*class);
            }
            if lists[shorter].longer < first_fresh {
                let length: usize = lists[shorter].length + 1;
                lists[self.used] = List { shorter, last: item, length, longer: 0, target: None };
                lists[shorter].longer = self.used;
                self.used += 1;
            }
            self.list_of[*class as usize] = lists[shorter].longer;
            count += 1;
        }
        count
    }

    /// Makes [`Successors::resolve`] go by class, and not by which class got an item first.
    pub fn sort(&mut self) {
        sort_numbers(&mut self.classes[self.resolved..]);
    }

    /// Finds the target of each class that has got its items since the last call.
    pub fn resolve(&mut self, resolver: Resolver<'_>) -> Result<()> {
        let (lists, mut classes): (&mut [List], &[u32]) = (&mut self.lists, &self.classes[self.resolved..]);
        while let [class, rest @ ..] = classes {
            classes = rest;
            let whole: usize = self.list_of[*class as usize];
            let List { length, target: None, .. } = lists[whole] else { continue };
            if self.items.len() < length {
                self.items.resize(length, 0);
            }
            let (items, mut list): (&mut [u32], &List) = (&mut self.items[..length], &lists[whole]);
            while list.length > 0 {
                (items[list.length - 1], list) = (list.last, &lists[list.shorter]);
            }
            lists[whole].target = Some(resolver(self.sides[*class as usize], items)?);
        }
        self.resolved = self.classes.len();
        Ok(())
    }

    /// Adds the edges to the open row of `transitions`, empties every list, and returns how many
    /// edges there are.
    pub fn write(&mut self, transitions: &mut Transitions) -> usize {
        let before: usize = transitions.edge_count();
        sort_numbers(&mut self.classes);
        let (lists, mut classes): (&mut [List], &[u32]) = (&mut self.lists, &self.classes);
        while let [class, rest @ ..] = classes {
            let (list, empty): (&mut usize, usize) =
                (&mut self.list_of[*class as usize], self.sides[*class as usize] as usize);
            let Some((to, action)) = lists[*list].target else { unreachable!("every list has been resolved") };
            transitions.add_edge(ClassId(*class), to, action);
            (*list, lists[empty].longer, classes) = (empty, 0, rest);
        }
        self.classes.clear();
        (self.used, self.resolved) = (Side::COUNT, 0);
        transitions.edge_count() - before
    }
}
