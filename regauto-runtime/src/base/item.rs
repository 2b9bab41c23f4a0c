//! What makes an item a constant of no size and still lets a reference to it forget which it is.
//!
//! `Regex<D>`, `Language<D>` and `Translator<D>` end in a `D`. For a declared item that is an [`Item`],
//! whose type names its tables, so that a program links only those of the methods that it calls. The
//! default is a trait object, to which a reference to any item coerces, also in a `static`.

use core::marker::PhantomData;
use core::panic::{RefUnwindSafe, UnwindSafe};

/// The item whose definition is `D`, and whose searches, if it has any, keep their failure memo in an `M`.
pub struct Item<D, M = ()>(PhantomData<fn() -> (D, M)>);

impl<D, M> Item<D, M> {
    pub(crate) const NEW: Item<D, M> = Item(PhantomData);
}

impl<D, M> Clone for Item<D, M> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<D, M> Copy for Item<D, M> {}

/// What users may expect of a reference to any item.
pub trait Plain: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static {}

impl<D: 'static, M: 'static> Plain for Item<D, M> {}
