//! The classes of an automaton with assertions: each lies on one side, so the class that is read
//! decides every guard before it.

use std::sync::Arc;

use super::{Alphabet, Partition, Side, SideGroups, SymbolSet};

/// A partition that respects some guards, and what they see of each class.
#[derive(Clone, Debug)]
pub struct Classes {
    /// The classes.
    pub partition: Arc<Partition>,
    /// The sides that the guards tell apart.
    pub groups: SideGroups,
    /// The leader of the side of each class.
    pub sides: Vec<Side>,
}

impl Classes {
    /// The coarsest classes that refine `parts`, and respect `sets` and `groups`.
    pub fn new(alphabet: Alphabet, parts: &[&Partition], sets: &[SymbolSet], groups: SideGroups) -> Classes {
        let partition: Partition = Partition::refining(alphabet, parts, &[sets, &groups.sets(alphabet)].concat());
        let sides: Vec<Side> = groups.sides_of(&partition.representatives(), alphabet);
        Classes { partition: Arc::new(partition), groups, sides }
    }
}
