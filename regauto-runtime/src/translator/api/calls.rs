//! What generated code needs to call a closure and write what it returns.
//!
//! A `char` or a `u8` has a method of its own, which is chosen before that of a trait. It returns the output
//! as an entry, and so takes none of the time that formatting does.

use core::fmt;

use super::run::whole_symbols;
use super::text::Text;
use crate::base::arch::staging::Refused;
use crate::translator::engine::Put;

const ALWAYS_FOUND: &str = "what a rule has read matches its pattern";

/// What a closure of a translator of `T` has returned.
pub struct Returned<'a, T: ?Sized, R>(R, core::marker::PhantomData<&'a T>);

/// Calls `closure` on what was `read`.
#[inline(always)]
pub fn call<'a, T: Text + ?Sized, R>(read: &'a [u8], closure: impl FnOnce(&'a T) -> R) -> Returned<'a, T, R> {
    Returned(closure(whole_symbols(read)), core::marker::PhantomData)
}

/// The text that was `read`.
#[inline(always)]
#[must_use]
pub fn read_as<T: Text + ?Sized>(read: &[u8]) -> &T {
    whole_symbols(read)
}

/// Calls `closure` on what was `read`, and on the groups that were `found` in that.
#[inline(always)]
pub fn with_groups<'a, T: ?Sized, G, R>(read: &'a T, found: Option<G>, closure: impl FnOnce(&'a T, G) -> R) -> R {
    closure(read, found.expect(ALWAYS_FOUND))
}

/// Passes the strings and groups that were `found` for an output to `put`, and returns an empty entry.
#[inline(always)]
pub fn put_parts<const N: usize>(found: Option<[&[u8]; N]>, put: Put<'_>) -> Result<u64, Refused> {
    found.expect(ALWAYS_FOUND).into_iter().try_for_each(put).map(|()| 0)
}

impl Returned<'_, str, char> {
    /// The output as an entry.
    #[inline(always)]
    pub fn __regauto_write(self, _put: Put<'_>) -> Result<u64, Refused> {
        let mut bytes: [u8; 4] = [0; 4];
        let length: usize = self.0.encode_utf8(&mut bytes).len();
        Ok(u64::from(u32::from_le_bytes(bytes)) | (length as u64) << 61)
    }
}

impl Returned<'_, [u8], u8> {
    /// The output as an entry.
    #[inline(always)]
    pub fn __regauto_write(self, _put: Put<'_>) -> Result<u64, Refused> {
        Ok(u64::from(self.0) | 1 << 61)
    }
}

/// Any other result of a closure on text.
pub trait ReturnedText<R> {
    /// Passes the output to `put`, and returns an empty entry.
    fn __regauto_write(self, put: Put<'_>) -> Result<u64, Refused>
    where
        R: fmt::Display;
}

impl<R> ReturnedText<R> for Returned<'_, str, R> {
    #[inline]
    fn __regauto_write(self, put: Put<'_>) -> Result<u64, Refused>
    where
        R: fmt::Display,
    {
        format(&self.0, put).map(|()| 0)
    }
}

/// Any other result of a closure on bytes.
pub trait ReturnedBytes<R> {
    /// Passes the output to `put`, and returns an empty entry.
    fn __regauto_write(self, put: Put<'_>) -> Result<u64, Refused>
    where
        R: AsRef<[u8]>;
}

impl<R> ReturnedBytes<R> for Returned<'_, [u8], R> {
    #[inline]
    fn __regauto_write(self, put: Put<'_>) -> Result<u64, Refused>
    where
        R: AsRef<[u8]>,
    {
        put(self.0.as_ref()).map(|()| 0)
    }
}

fn format(value: &dyn fmt::Display, put: Put<'_>) -> Result<(), Refused> {
    struct Adapter<'a>(Put<'a>, Result<(), Refused>);
    impl fmt::Write for Adapter<'_> {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            self.1 = self.1.and_then(|()| self.0(text.as_bytes()));
            self.1.map_err(|Refused| fmt::Error)
        }
    }
    let mut adapter: Adapter<'_> = Adapter(put, Ok(()));
    let formatted: fmt::Result = fmt::write(&mut adapter, format_args!("{value}"));
    // As `to_string` has it: only the destination may make formatting fail.
    assert!(
        formatted.is_ok() || adapter.1.is_err(),
        "the `Display` of what a translator's closure returned has failed"
    );
    adapter.1
}
