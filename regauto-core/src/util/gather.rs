//! `collect` and `extend` as plain loops.
//!
//! For each iterator, the standard methods instantiate `size_hint`, `fold` and several specialisations, all of which
//! every user of the macro waits for. These need only `next`.

/// [`Iterator::collect`], for the collections that the compiler builds.
pub trait Gather: Iterator + Sized {
    /// The collection of all items, or the first failure among them.
    fn gather<C: Collection<Self::Item>>(mut self) -> C {
        let mut collection: C = C::empty();
        while let Some(item) = self.next()
            && collection.add(item)
        {}
        collection
    }

    /// `map` and then [`gather`](Gather::gather), without the adaptor.
    fn gather_map<T, C: Collection<T>>(mut self, mut map: impl FnMut(Self::Item) -> T) -> C {
        let mut collection: C = C::empty();
        while let Some(item) = self.next()
            && collection.add(map(item))
        {}
        collection
    }

    /// The same for `flat_map`, and so for `filter_map`.
    fn gather_flat_map<I: IntoIterator>(self, mut map: impl FnMut(Self::Item) -> I) -> Vec<I::Item> {
        let mut all: Vec<I::Item> = Vec::new();
        for item in self {
            all.push_all(map(item));
        }
        all
    }

    /// The same for `filter`.
    fn gather_if(self, mut is_wanted: impl FnMut(&Self::Item) -> bool) -> Vec<Self::Item> {
        let mut all: Vec<Self::Item> = Vec::new();
        for item in self {
            if is_wanted(&item) {
                all.push(item);
            }
        }
        all
    }
}

impl<I: Iterator> Gather for I {}

/// What items of type `T` can be gathered into.
pub trait Collection<T> {
    /// The collection of no items.
    fn empty() -> Self;

    /// Adds `item`, and returns whether to go on.
    fn add(&mut self, item: T) -> bool;
}

impl<T> Collection<T> for Vec<T> {
    #[inline(always)]
    fn empty() -> Vec<T> {
        Vec::new()
    }

    #[inline(always)]
    fn add(&mut self, item: T) -> bool {
        self.push(item);
        true
    }
}

impl<T, E, C: Collection<T>> Collection<Result<T, E>> for Result<C, E> {
    fn empty() -> Result<C, E> {
        Ok(C::empty())
    }

    fn add(&mut self, item: Result<T, E>) -> bool {
        match item {
            Ok(item) => {
                if let Ok(collection) = self {
                    collection.add(item)
                } else {
                    false
                }
            }
            Err(error) => {
                *self = Err(error);
                false
            }
        }
    }
}

impl<T, C: Collection<T>> Collection<Option<T>> for Option<C> {
    fn empty() -> Option<C> {
        Some(C::empty())
    }

    fn add(&mut self, item: Option<T>) -> bool {
        if let (Some(collection), Some(item)) = (&mut *self, item) {
            return collection.add(item);
        }
        *self = None;
        false
    }
}

/// [`Extend::extend`] for a `Vec`.
pub trait PushAll<T> {
    /// Pushes each of `items`.
    fn push_all(&mut self, items: impl IntoIterator<Item = T>);
}

impl<T> PushAll<T> for Vec<T> {
    fn push_all(&mut self, items: impl IntoIterator<Item = T>) {
        for item in items {
            self.push(item);
        }
    }
}
