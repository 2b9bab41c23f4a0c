//! The macro that declares tables.
//!
//! Fields travel in the order in which they are declared. Numbers, flags, arrays held by value and
//! [`ByteSet`](crate::ByteSet)s go in an image's header. A reference to a table is a [link](crate::link), and every
//! other one a blob.

/// Declares structs and enums, with their readers and their owned twins. A variant that holds one
/// value names it, as in `Dense(table: Table)`.
macro_rules! tables {
    ($($(#[$doc:meta])* pub $kind:ident $name:ident { $($body:tt)* })*) => {
        $(
            view! { $(#[$doc])* $kind $name { $($body)* } }
            holders! { $name }
        )*

        /// The same tables as the compiler builds them.
        #[cfg(feature = "write")]
        pub mod owned {
            #[allow(unused_imports, reason = "plain fields need nothing of the parent")]
            use super::*;
            use $crate::write::{Field, Image, Write, fields};
            $(
                twin! { $kind $name { $($body)* } }
                fields! { [] $name => $name; [] super::$name => $name; }
            )*
        }
    };
}

/// The next value of a type. A constant cannot call a trait's method, so each type has an `impl`.
macro_rules! take {
    ($type:ty, $reader:ident) => {
        <$crate::image::Next<$type>>::take($reader)
    };
}

macro_rules! view {
    ($(#[$doc:meta])* struct $name:ident { $($(#[$about:meta])* $field:ident: $type:ty,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy)]
        pub struct $name { $($(#[$about])* pub $field: $type,)* }

        impl $crate::image::Next<$name> {
            pub(crate) const fn take(reader: &mut $crate::Image) -> $name {
                $name { $($field: take!($type, reader),)* }
            }
        }
    };
    ($(#[$doc:meta])* enum $name:ident { $(
        $(#[$about:meta])* $variant:ident $(($only:ident: $held:ty))? $({ $($field:ident: $type:ty),* })?,
    )* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy)]
        pub enum $name { $($(#[$about])* $variant $(($held))? $({ $($field: $type),* })?,)* }

        impl $crate::image::Next<$name> {
            pub(crate) const fn take(reader: &mut $crate::Image) -> $name {
                enum Tag { $($variant),* }
                match take!(u8, reader) {
                    $(tag if tag == Tag::$variant as u8 => {
                        $name::$variant $((take!($held, reader)))? $({ $($field: take!($type, reader)),* })?
                    })*
                    _ => panic!("an image names a variant that does not exist"),
                }
            }
        }
    };
}

/// Reads a table by itself, where it is optional, and where there may be a few.
macro_rules! holders {
    ($name:ident) => {
        impl $name {
            /// The table that is all of `image`.
            ///
            /// # Panics
            /// If the image holds less or more.
            #[must_use]
            pub const fn read(mut image: $crate::Image) -> $name {
                let reader: &mut $crate::Image = &mut image;
                let table: $name = take!($name, reader);
                let is_read: bool = image.header.is_empty() && image.blobs.is_empty() && image.links.is_empty();
                assert!(is_read, "an image holds more than its table");
                table
            }
        }

        holders! { @optional $name }
    };
    (@optional $type:ty) => {
        #[allow(dead_code, reason = "not every table is optional somewhere")]
        impl $crate::image::Next<Option<$type>> {
            pub(crate) const fn take(reader: &mut $crate::Image) -> Option<$type> {
                if take!(bool, reader) { Some(take!($type, reader)) } else { None }
            }
        }

        #[allow(dead_code, reason = "few tables come in lists")]
        impl<const N: usize> $crate::image::Next<[Option<$type>; N]> {
            pub(crate) const fn take(reader: &mut $crate::Image) -> [Option<$type>; N] {
                let (mut list, mut at): ([Option<$type>; N], usize) = ([None; N], 0);
                while at < N {
                    (list[at], at) = (take!(Option<$type>, reader), at + 1);
                }
                list
            }
        }
    };
}

#[cfg(feature = "write")]
macro_rules! twin {
    (struct $name:ident { $($(#[$about:meta])* $field:ident: $type:ty,)* }) => {
        #[derive(Clone)]
        pub struct $name { $(pub $field: <$type as Field>::Owned,)* }

        impl Write for $name {
            fn write(&self, image: &mut Image) {
                $(<$type as Field>::write(&self.$field, image);)*
            }
        }
    };
    (enum $name:ident { $(
        $(#[$about:meta])* $variant:ident $(($only:ident: $held:ty))? $({ $($field:ident: $type:ty),* })?,
    )* }) => {
        #[derive(Clone)]
        pub enum $name { $($variant $((<$held as Field>::Owned))? $({ $($field: <$type as Field>::Owned),* })?,)* }

        impl Write for $name {
            fn write(&self, image: &mut Image) {
                enum Tag { $($variant),* }
                match self {$(
                    $name::$variant $(($only))? $({ $($field),* })? => {
                        image.header.push(Tag::$variant as u8);
                        $(<$held as Field>::write($only, image);)?
                        $($(<$type as Field>::write($field, image);)*)?
                    }
                )*}
            }
        }
    };
}
