//! Tables that others hold by reference.
//!
//! An optional table, or one variant of several, would take its full size in every item that lacks it. A `const fn` cannot
//! allocate, so generated code reads such a table into a constant of its own, and the [`Image`] of its holder lists that.

use crate::Image;
use crate::image::Next;
#[cfg(feature = "write")]
use crate::write::{self, Field, Write};

macro_rules! links {
    ($($module:ident::$name:ident)*) => {
        $(pub use crate::$module::$name;)*

        /// A table that has been read.
        #[derive(Clone, Copy)]
        pub enum Link { $($name(&'static $name),)* }

        #[cfg(feature = "write")]
        impl Link {
            /// The table with this `name`, read from `image` and kept for ever.
            pub(crate) fn leaked(name: &str, image: Image) -> Link {
                match name {
                    $(stringify!($name) => Link::$name(alloc::boxed::Box::leak($name::read(image).into())),)*
                    _ => unreachable!("only these tables write a link"),
                }
            }
        }

        $(
            #[allow(dead_code, reason = "some tables are always optional")]
            impl Next<&'static $name> {
                pub(crate) const fn take(reader: &mut Image) -> &'static $name {
                    let Link::$name(table) = reader.link() else { panic!("an image links to another kind of table") };
                    table
                }
            }
            holders! { @optional &'static $name }

            // In the module `owned`, the name of a table is that of its twin.
            #[cfg(feature = "write")]
            impl Field for &'static crate::$module::owned::$name {
                type Owned = crate::$module::owned::$name;

                fn write(table: &Self::Owned, image: &mut write::Image) {
                    <&$name as Field>::write(table, image);
                }
            }

            #[cfg(feature = "write")]
            impl Field for &'static $name {
                type Owned = crate::$module::owned::$name;

                fn write(table: &Self::Owned, image: &mut write::Image) {
                    image.links.push((stringify!($name), table.image()));
                }
            }
        )*
    };
}

links! {
    backtracker::Backtracker classes::Neighbours classes::Trie conditional::Conditional groups::Endings groups::Tdfa literals::Literals
    pikevm::PikeVm prefilter::Prefilter search::Dfa search::Fallback search::Forward search::LazyDfa
}

impl core::fmt::Debug for Link {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_tuple("Link").finish_non_exhaustive()
    }
}
