//! `collect` and `extend` as plain loops.
//!
//! For each iterator, the standard methods instantiate `size_hint`, `fold` and several specialisations, all of which
//! every user of the macro waits for. These need only `next`.

/// [`Iterator::collect`], for the collections that the compiler builds.
pub trait Gather: Iterator + Sized {
    /// The collection of all items, or the first failure among them.
    fn gather<C: Collection<Self::Item>>(self) -> C {
        let mut partial: C::Partial = C::Partial::default();
        for item in self {
            if let Some(failure) = C::add(&mut partial, item) {
                return failure;
            }
        }
        C::finish(partial)
    }
}

impl<I: Iterator> Gather for I {}

/// What items of type `T` can be gathered into.
pub trait Collection<T>: Sized {
    /// The items so far.
    type Partial: Default;

    /// Adds `item`, or returns the result if `item` ends the gathering.
    fn add(partial: &mut Self::Partial, item: T) -> Option<Self>;

    /// The result once all items have been added.
    fn finish(partial: Self::Partial) -> Self;
}

impl<T> Collection<T> for Vec<T> {
    type Partial = Vec<T>;

    #[inline(always)]
    fn add(partial: &mut Vec<T>, item: T) -> Option<Vec<T>> {
        partial.push(item);
        None
    }

    #[inline(always)]
    fn finish(partial: Vec<T>) -> Vec<T> {
        partial
    }
}

impl<T> Collection<T> for Box<[T]> {
    type Partial = Vec<T>;

    fn add(partial: &mut Vec<T>, item: T) -> Option<Box<[T]>> {
        partial.push(item);
        None
    }

    fn finish(partial: Vec<T>) -> Box<[T]> {
        partial.into_boxed_slice()
    }
}

impl<T, E, C: Collection<T>> Collection<Result<T, E>> for Result<C, E> {
    type Partial = C::Partial;

    fn add(partial: &mut C::Partial, item: Result<T, E>) -> Option<Result<C, E>> {
        match item {
            Ok(item) => C::add(partial, item).map(Ok),
            Err(error) => Some(Err(error)),
        }
    }

    fn finish(partial: C::Partial) -> Result<C, E> {
        Ok(C::finish(partial))
    }
}

impl<T, C: Collection<T>> Collection<Option<T>> for Option<C> {
    type Partial = C::Partial;

    fn add(partial: &mut C::Partial, item: Option<T>) -> Option<Option<C>> {
        match item {
            Some(item) => C::add(partial, item).map(Some),
            None => Some(None),
        }
    }

    fn finish(partial: C::Partial) -> Option<C> {
        Some(C::finish(partial))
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
