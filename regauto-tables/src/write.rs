//! The compiler's side: the owned form of each type of field, and how it is written.

use alloc::vec::Vec;

pub use crate::byte_set::OwnedByteSet as ByteSet;
pub use crate::cells::cell_width;
use crate::link::Link;

/// What becomes an [`Image`](crate::Image) in generated code.
///
/// The optimiser sees the header as constants. Each blob becomes a static, shared with every equal
/// blob of the invocation, and dropped by the linker if nothing in use refers to it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Image {
    pub header: Vec<u8>,
    pub blobs: Vec<Vec<u8>>,
    /// The name and the image of each table that is held by reference.
    pub links: Vec<(&'static str, Image)>,
}

impl Image {
    /// The image as generated code would have it, kept for ever: for tests and benchmarks that compile patterns themselves.
    pub fn leaked(&self) -> crate::Image {
        let blobs: Vec<&'static [u8]> = self.blobs.iter().map(|blob| &*blob.clone().leak()).collect();
        let links: Vec<Link> = self.links.iter().map(|(name, image)| Link::leaked(name, image.leaked())).collect();
        crate::Image { header: self.header.clone().leak(), blobs: blobs.leak(), links: links.leak() }
    }

    /// Appends its blobs, and those of the tables that it links to.
    pub fn list_blobs<'a>(&'a self, list: &mut Vec<&'a [u8]>) {
        for blob in &self.blobs {
            list.push(blob);
        }
        for (_, image) in &self.links {
            image.list_blobs(list);
        }
    }
}

/// A type that a table may hold.
pub trait Field {
    type Owned: Clone;

    fn write(value: &Self::Owned, image: &mut Image);
}

/// The owned form of a [`Field`] that is held by value.
pub trait Write: Clone {
    fn write(&self, image: &mut Image);

    /// The image of this table alone.
    fn image(&self) -> Image {
        let mut image: Image = Image::default();
        self.write(&mut image);
        image
    }
}

macro_rules! fields {
    ($([$($generics:tt)*] $type:ty => $owned:ty;)*) => {$(
        impl<$($generics)*> Field for $type {
            type Owned = $owned;

            fn write(value: &$owned, image: &mut Image) {
                Write::write(value, image);
            }
        }
    )*};
}
pub(crate) use fields;

fields! {
    [] u8 => u8;
    [] bool => bool;
    [] usize => usize;
    [] u64 => u64;
    [] crate::Cells => Vec<u32>;
    [] crate::ByteSet => ByteSet;
    [T] &'static [T] => Vec<u8>;
    [T, const N: usize] &'static [T; N] => Vec<u8>;
}

impl<T: Field> Field for Option<T> {
    type Owned = Option<T::Owned>;

    fn write(option: &Self::Owned, image: &mut Image) {
        image.header.push(option.is_some() as u8);
        if let Some(value) = option {
            T::write(value, image);
        }
    }
}

impl<T: Field, const N: usize> Field for [T; N] {
    type Owned = [T::Owned; N];

    fn write(values: &Self::Owned, image: &mut Image) {
        for value in values {
            T::write(value, image);
        }
    }
}

macro_rules! writers {
    ($([$($generics:tt)*] $type:ty, |$value:ident, $image:ident| $write:expr;)*) => {$(
        impl<$($generics)*> Write for $type {
            fn write(&self, $image: &mut Image) {
                let $value: &$type = self;
                $write
            }
        }
    )*};
}

writers! {
    [] u8, |byte, image| image.header.push(*byte);
    [] bool, |flag, image| image.header.push(*flag as u8);
    [] usize, |number, image| {
        image.header.extend_from_slice(&u32::try_from(*number).expect("the limits keep sizes small").to_le_bytes())
    };
    [] u64, |number, image| image.header.extend_from_slice(&number.to_le_bytes());
    [] ByteSet, |set, image| image.header.extend_from_slice(&set.0);
    [] Vec<u8>, |blob, image| image.blobs.push(blob.clone());
    [] Vec<u32>, |cells, image| crate::cells::write(cells, image);
}
