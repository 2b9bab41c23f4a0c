//! Lets a callback of a reader's lexer get more input while it holds slices of what came before.
//!
//! The buffer that is lent cannot grow, so the input goes on in a copy. The way to the reader is kept by the thread,
//! and not by the lexer, which a callback may send elsewhere or keep.

use core::cell::Cell;
use core::ops::Deref;
use core::ptr::NonNull;
use std::vec::Vec;

use super::staging::checked::{Checked, text_length};

/// Input whose bytes never move or change. The invariant: the first `checked` are UTF-8.
#[derive(Default)]
pub struct Extension {
    bytes: Vec<u8>,
    checked: usize,
    /// What `bytes` was before it needed more room.
    outgrown: Vec<Vec<u8>>,
}

impl Extension {
    #[inline]
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// What has been checked.
    #[inline]
    pub fn text(&self) -> &str {
        // SAFETY: this is the invariant.
        unsafe { core::str::from_utf8_unchecked(&self.bytes[..self.checked]) }
    }
}

/// An extension that may be lent out, and so can only grow.
pub struct Growing<'a>(&'a mut Extension);

impl Growing<'_> {
    pub fn append(&mut self, new: &[u8]) {
        let Extension { bytes, outgrown, .. } = &mut *self.0;
        if bytes.capacity() - bytes.len() < new.len() {
            let mut larger: Vec<u8> = Vec::with_capacity(2 * (bytes.len() + new.len()));
            larger.extend_from_slice(bytes);
            outgrown.push(core::mem::replace(bytes, larger));
        }
        bytes.extend_from_slice(new);
    }

    /// Checks the bytes up to `end`, and returns where the text among them ends.
    pub fn check(&mut self, end: usize) -> usize {
        self.0.checked += text_length(&self.0.bytes[self.0.checked..end]);
        self.0.checked
    }
}

impl Deref for Growing<'_> {
    type Target = Extension;

    fn deref(&self) -> &Extension {
        self.0
    }
}

/// Given the buffer, grows the extension past a position if it can, and says whether it has.
pub type Fetch<'a> = &'a mut dyn FnMut(&Checked, &mut Growing<'_>, usize) -> bool;

struct Supply<'a> {
    buffer: &'a Checked,
    extension: &'a mut Extension,
    fetch: Fetch<'a>,
}

std::thread_local! {
    /// That of the innermost call of [`lend`], unless [`extend`] is using it.
    static SUPPLY: Cell<Option<NonNull<()>>> = const { Cell::new(None) };
}

/// Puts a supply back when a call ends, also by a panic.
struct Restore(Option<NonNull<()>>);

impl Drop for Restore {
    #[inline(always)]
    fn drop(&mut self) {
        SUPPLY.set(self.0);
    }
}

/// Lends `buffer` to `work`, during which [`extend`] gives longer views of it if there is a way to `fetch` more.
#[inline(always)]
pub fn lend<'s, T>(
    buffer: &'s mut Checked,
    extension: &'s mut Extension,
    fetch: Option<Fetch<'_>>,
    work: impl FnOnce(&'s Checked) -> T,
) -> T {
    let buffer: &'s Checked = buffer;
    let mut supply: Option<Supply<'_>> = fetch.map(|fetch| Supply { buffer, extension, fetch });
    let _restore: Option<Restore> =
        supply.as_mut().map(|supply| Restore(SUPPLY.replace(Some(NonNull::from(supply).cast()))));
    work(buffer)
}

/// The text and the bytes of an input that begins as `lent` does and goes on to `end`. `None` if that cannot be had,
/// or `lent` is not the start of what this thread is lending.
#[cold]
pub fn extend(lent: &[u8], end: usize) -> Option<(&str, &[u8])> {
    let restore: Restore = Restore(SUPPLY.take());
    // SAFETY: the call of `lend` that made it has not ended, and nothing else can get at it until it is put back.
    let Supply { buffer, extension, fetch } = unsafe { restore.0?.cast::<Supply<'_>>().as_mut() };
    let is_start_of = |bytes: &[u8]| !lent.is_empty() && !bytes.is_empty() && bytes.as_ptr() == lent.as_ptr();
    let is_ours: bool = is_start_of(buffer.bytes())
        || is_start_of(&extension.bytes)
        || extension.outgrown.iter().any(|bytes| is_start_of(bytes));
    // SAFETY: `lend` borrows the buffer and the extension exclusively and for one lifetime, so a slice of either cannot
    // outlive that. Until it ends the extension only grows, which leaves these bytes as they are and where they are.
    (is_ours && fetch(buffer, &mut Growing(extension), end))
        .then(|| unsafe { (&*core::ptr::from_ref(extension.text()), &*core::ptr::from_ref(extension.bytes())) })
}
