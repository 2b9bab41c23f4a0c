//! The compiler's side: the owned form of each type of field, and how it is written.

use alloc::vec::Vec;

pub use crate::byte_set::OwnedByteSet as ByteSet;
pub use crate::cells::cell_width;

/// What becomes an [`Image`](crate::Image) in generated code.
///
/// The optimiser sees the header as constants. Each blob becomes a static, shared with every equal
/// blob of the invocation, and dropped by the linker if nothing in use refers to it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Image {
    pub header: Vec<u8>,
    pub blobs: Vec<Vec<u8>>,
}

impl Image {
    /// The image as generated code would have it, kept for ever: for tests and benchmarks that compile patterns themselves.
    pub fn leaked(&self) -> crate::Image {
        let blobs: Vec<&'static [u8]> = self.blobs.iter().map(|blob| &*blob.clone().leak()).collect();
        crate::Image { header: self.header.clone().leak(), blobs: blobs.leak() }
    }
}

/// A type that a table may hold.
pub trait Field {
    type Owned: Write;
}

/// The owned form of a [`Field`].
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
        }
    )*};
}

fields! {
    [] u8 => u8;
    [] bool => bool;
    [] usize => usize;
    [] u64 => u64;
    [] crate::Cells => Vec<u32>;
    [] crate::ByteSet => ByteSet;
    [T: ?Sized] &'static T => Vec<u8>;
    [T: Field] Option<T> => Option<T::Owned>;
    [T: Field, const N: usize] [T; N] => [T::Owned; N];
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
    [T: Write] Option<T>, |option, image| {
        option.is_some().write(image);
        option.iter().for_each(|value| value.write(image))
    };
    [T: Write, const N: usize] [T; N], |values, image| values.iter().for_each(|value| value.write(image));
}
