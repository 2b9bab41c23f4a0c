//! The form in which tables travel, and how each plain type is read from it.

use core::marker::PhantomData;

use crate::link::Link;

/// Small values packed in order, and the large arrays that go with them.
#[derive(Clone, Copy, Debug)]
pub struct Image {
    /// Numbers, flags and short arrays, little-endian.
    pub header: &'static [u8],
    /// The large arrays, which items may share.
    pub blobs: &'static [&'static [u8]],
    /// The tables that are held by reference, which items may share too.
    pub links: &'static [Link],
}

/// A blob that starts on a cache line, so that no entry straddles two.
#[derive(Debug)]
#[repr(align(64))]
pub struct Aligned<const N: usize>(pub [u8; N]);

impl Image {
    pub(crate) const fn array<const N: usize>(&mut self) -> &'static [u8; N] {
        let (array, rest) = self.header.split_first_chunk().expect("an image holds less than its table");
        self.header = rest;
        array
    }

    pub(crate) const fn blob(&mut self) -> &'static [u8] {
        let (blob, rest) = self.blobs.split_first().expect("an image holds less than its table");
        self.blobs = rest;
        blob
    }

    pub(crate) const fn link(&mut self) -> Link {
        let (link, rest) = self.links.split_first().expect("an image holds less than its table");
        self.links = rest;
        *link
    }

    pub(crate) const fn records<const N: usize>(&mut self) -> &'static [[u8; N]] {
        let (records, []) = self.blob().as_chunks() else { panic!("a blob ends inside a record") };
        records
    }
}

/// Its `take` removes a `T` from the front of an image.
pub(crate) struct Next<T>(PhantomData<T>);

macro_rules! plain {
    ($([$($size:ident)*] $type:ty, |$reader:ident| $value:expr;)*) => {$(
        impl<$(const $size: usize),*> Next<$type> {
            pub(crate) const fn take($reader: &mut Image) -> $type {
                $value
            }
        }
    )*};
}

plain! {
    [] u8, |reader| reader.array::<1>()[0];
    [] bool, |reader| reader.array::<1>()[0] != 0;
    [] usize, |reader| u32::from_le_bytes(*reader.array()) as usize;
    [] u64, |reader| u64::from_le_bytes(*reader.array());
    [] Option<usize>, |reader| if take!(bool, reader) { Some(take!(usize, reader)) } else { None };
    [N] [u8; N], |reader| *reader.array();
    [N] [usize; N], |reader| {
        let (mut numbers, mut at): ([usize; N], usize) = ([0; N], 0);
        while at < N {
            (numbers[at], at) = (take!(usize, reader), at + 1);
        }
        numbers
    };
    [] &'static [u8], |reader| reader.blob();
    [N] &'static [[u8; N]], |reader| reader.records();
    [N] &'static [u8; N], |reader| whole(reader.blob());
    [N M] &'static [[u8; N]; M], |reader| whole(reader.records());
    [N] Option<&'static [u8; N]>, |reader| if take!(bool, reader) { Some(whole(reader.blob())) } else { None };
    [N M] Option<&'static [[u8; N]; M]>, |reader| if take!(bool, reader) { Some(whole(reader.records())) } else { None };
}

const fn whole<T, const N: usize>(entries: &'static [T]) -> &'static [T; N] {
    let Some((array, [])) = entries.split_first_chunk() else { panic!("a blob is not of its declared length") };
    array
}
