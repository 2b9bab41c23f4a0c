//! An NFA thread together with the look-around that it has assumed to hold, and how a list of them is stored as a key.

use crate::nfa::NodeId;
use crate::util::{Ordered, typed_id};

typed_id! {
    /// A state of the look-behind DFA.
    BehindId
}

typed_id! {
    /// A state of the look-ahead DFA. It holds at a position if that DFA accepts the rest of the input from there.
    ConditionId
}

typed_id! {
    /// A set of conditions that must all hold.
    PendingId
}

impl BehindId {
    /// The state at the start of the input, which also stands for any state that makes no difference.
    pub const START: BehindId = BehindId(0);
}

impl ConditionId {
    pub const FALSE: ConditionId = ConditionId(0);
    pub const TRUE: ConditionId = ConditionId(1);

    pub fn constant(holds: bool) -> ConditionId {
        ConditionId(holds.into())
    }
}

impl PendingId {
    pub const EMPTY: PendingId = PendingId(0);
}

/// Where a thread is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum At {
    Node(NodeId),
    /// It has finished, and gives this verdict if its pending conditions hold.
    Rejects,
    Accepts,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Thread {
    pub at: At,
    pub pending: PendingId,
}

const REJECTS: u32 = u32::MAX - 1;
const ACCEPTS: u32 = u32::MAX;

impl Thread {
    /// A thread that has assumed nothing.
    pub fn new(at: At) -> Thread {
        Thread { at, pending: PendingId::EMPTY }
    }

    fn words(self) -> [u32; 2] {
        match self.at {
            At::Node(node) => [node.0, self.pending.0],
            At::Rejects => [REJECTS, self.pending.0],
            At::Accepts => [ACCEPTS, self.pending.0],
        }
    }
}

/// The key of a DFA state that is made of `behind` and `threads`.
pub(super) fn encode(behind: BehindId, mut threads: &[Thread]) -> Vec<u32> {
    let mut key: Vec<u32> = Vec::with_capacity(1 + 2 * threads.len());
    key.push(behind.0);
    while let [thread, rest @ ..] = threads {
        key.extend_from_slice(&thread.words());
        threads = rest;
    }
    key
}

/// The inverse of [`encode`].
pub(super) fn decode(key: &[u32]) -> (BehindId, Vec<Thread>) {
    let (mut threads, mut words): (Vec<Thread>, &[u32]) = (Vec::with_capacity(key.len() / 2), &key[1..]);
    while let [at, pending, rest @ ..] = words {
        let at: At = match *at {
            REJECTS => At::Rejects,
            ACCEPTS => At::Accepts,
            node => At::Node(NodeId(node)),
        };
        threads.push(Thread { at, pending: PendingId(*pending) });
        words = rest;
    }
    (BehindId(key[0]), threads)
}

/// Sorts threads whose priorities play no part, so that equal sets are equal lists. Those that reject come before
/// those that accept.
pub(super) fn normalize(threads: &mut Vec<Thread>) {
    threads.order_by(|one, other| one.words().cmp(&other.words()));
    threads.dedup();
}

/// Drops the last threads if they reject, as running out of threads means the same.
pub(super) fn trim(threads: &mut Vec<Thread>) {
    while let Some(Thread { at: At::Rejects, .. }) = threads.last() {
        threads.pop();
    }
}
