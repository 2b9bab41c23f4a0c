//! Calling the closures of a translator, and writing what they return.
//!
//! A `char` or a `u8` has a method of its own, which is chosen before that of a trait and needs no formatting.

use core::fmt;
use core::marker::PhantomData;

use super::input::Haystack;
use super::sink::{Sink, Stop};

/// The closures of one translator.
pub trait Closures<T: Haystack + ?Sized> {
    /// Writes what the closure with this `number` returns for `read`.
    fn call<S: Sink<T> + ?Sized>(_number: usize, _read: &T, _sink: &mut S) -> Result<(), Stop> {
        Ok(())
    }
}

/// What a closure of a translator of `T` has returned.
pub struct Returned<T: ?Sized, R>(R, PhantomData<T>);

/// Calls `closure` on what was `read`.
#[inline(always)]
pub fn call<'a, T: ?Sized, R>(read: &'a T, closure: impl FnOnce(&'a T) -> R) -> Returned<T, R> {
    Returned(closure(read), PhantomData)
}

impl Returned<str, char> {
    #[inline(always)]
    pub fn __regauto_write<S: Sink<str> + ?Sized>(self, sink: &mut S) -> Result<(), Stop> {
        sink.symbol(self.0.into())
    }
}

impl Returned<[u8], u8> {
    #[inline(always)]
    pub fn __regauto_write<S: Sink<[u8]> + ?Sized>(self, sink: &mut S) -> Result<(), Stop> {
        sink.symbol(self.0.into())
    }
}

/// Any other result of a closure.
pub trait Written<T: Haystack + ?Sized> {
    fn __regauto_write<S: Sink<T> + ?Sized>(self, sink: &mut S) -> Result<(), Stop>;
}

impl<R: AsRef<[u8]>> Written<[u8]> for Returned<[u8], R> {
    #[inline]
    fn __regauto_write<S: Sink<[u8]> + ?Sized>(self, sink: &mut S) -> Result<(), Stop> {
        sink.text(self.0.as_ref())
    }
}

impl<R: fmt::Display> Written<str> for Returned<str, R> {
    fn __regauto_write<S: Sink<str> + ?Sized>(self, sink: &mut S) -> Result<(), Stop> {
        let mut adapter: Adapter<'_, S> = Adapter(sink, Ok(()));
        let formatted: fmt::Result = fmt::write(&mut adapter, format_args!("{}", self.0));
        // As `to_string` has it: only the destination may make formatting fail.
        assert!(
            formatted.is_ok() || adapter.1.is_err(),
            "the `Display` of what a translator's closure returned has failed"
        );
        adapter.1
    }
}

/// Formats into a sink, and keeps its error.
struct Adapter<'s, S: ?Sized>(&'s mut S, Result<(), Stop>);

impl<S: Sink<str> + ?Sized> fmt::Write for Adapter<'_, S> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.1 = self.1.and_then(|()| self.0.text(text));
        self.1.map_err(|_| fmt::Error)
    }
}
