//! Bytes as text, where less than the full check of UTF-8 shows that they are.

/// `bytes` as text, if they are ASCII. For a few whose number is a constant, this is one or two tests.
#[inline(always)]
pub fn as_ascii(bytes: &[u8]) -> Option<&str> {
    let is_ascii: bool = match (bytes.first_chunk(), bytes.last_chunk()) {
        (Some(&first), Some(&last)) if bytes.len() <= 8 => {
            (u32::from_ne_bytes(first) | u32::from_ne_bytes(last)) & 0x8080_8080 == 0
        }
        (None, _) => bytes.iter().fold(0, |any, byte| any | byte) < 0x80,
        _ => bytes.is_ascii(),
    };
    // SAFETY: ASCII is UTF-8.
    is_ascii.then(|| unsafe { core::str::from_utf8_unchecked(bytes) })
}

/// Text joined from parts in a constant, where checking all of it at once would be too many steps. The
/// invariant: the `N` bytes are UTF-8.
#[derive(Debug)]
pub struct Joined<const N: usize>([u8; N]);

impl<const N: usize> Joined<N> {
    /// `parts` in a row, and zeros if they are fewer than `N` bytes.
    pub const fn new(mut parts: &[&str]) -> Joined<N> {
        let mut bytes: [u8; N] = [0; N];
        let mut room: &mut [u8] = &mut bytes;
        while let [part, later @ ..] = parts {
            let (own, rest) = room.split_at_mut(part.len());
            own.copy_from_slice(part.as_bytes());
            (parts, room) = (later, rest);
        }
        Joined(bytes)
    }

    /// The text.
    pub const fn as_str(&self) -> &str {
        // SAFETY: this is the invariant.
        unsafe { core::str::from_utf8_unchecked(&self.0) }
    }
}
