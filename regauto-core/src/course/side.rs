//! Right and left, for the algorithms that are each other's mirror image.

/// The end of a right side at which its nonterminal or unknown stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Side {
    /// As in `S -> aS`.
    Right,
    /// As in `S -> Sa`.
    Left,
}

impl Side {
    /// The two in the order of the text, where `outer` is the one on this side.
    pub(super) fn ordered<T>(self, inner: T, outer: T) -> [T; 2] {
        if self == Side::Right { [inner, outer] } else { [outer, inner] }
    }

    /// The part on this side and the others, of one or more `parts`.
    pub(super) fn split<T>(self, parts: &[T]) -> (&T, &[T]) {
        let last: usize = parts.len() - 1;
        if self == Side::Right { (&parts[last], &parts[..last]) } else { (&parts[0], &parts[1..]) }
    }
}
