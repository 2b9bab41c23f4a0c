//! The methods of a translator that return their output.

use super::acceptor::Rejected;
use super::alloc::borrow::Cow;
use super::owned::Growing;
use super::sink::{Each, Stop};
use super::translator::{AcceptsEveryInput, Translation, Translator};

impl<D: Translation<Text = T> + ?Sized, T: Growing + ?Sized> Translator<D> {
    /// The output for `input`. It is borrowed, and nothing is allocated, if it equals the input.
    pub fn translate<'t>(&self, input: &'t (impl AsRef<T> + ?Sized)) -> Result<Cow<'t, T>, Rejected> {
        let input: &T = input.as_ref();
        self.changed(input).map_err(|_| self.0.diagnosis().rejection(input.as_ref()))
    }

    /// The same for a translator that accepts every input, as any `rewrite` does. For any other this does not compile.
    #[must_use]
    pub fn apply<'t>(&self, input: &'t (impl AsRef<T> + ?Sized)) -> Cow<'t, T>
    where
        D: AcceptsEveryInput,
    {
        self.changed(input.as_ref()).expect("the translator accepts every input")
    }

    /// Compares the output with the input as it comes, and starts to keep it where they part.
    fn changed<'t>(&self, input: &'t T) -> Result<Cow<'t, T>, Stop> {
        let (bytes, mut same, mut owned): (&[u8], usize, Option<T::Owned>) = (input.as_ref(), 0, None);
        let write = |text: &T| {
            let (piece, rest): (&[u8], &[u8]) = (text.as_ref(), &bytes[same..]);
            if owned.is_none()
                && (piece.as_ptr() == rest.as_ptr() && piece.len() <= rest.len() || rest.starts_with(piece))
            {
                same += piece.len();
                return Ok(());
            }
            text.append_to(owned.get_or_insert_with(|| {
                let mut owned: T::Owned = T::with_capacity(bytes.len() + bytes.len() / 8 + 8);
                input[0..same].append_to(&mut owned);
                owned
            }));
            Ok(())
        };
        self.0.run(input, &mut Each(write))?;
        Ok(match owned {
            Some(owned) => Cow::Owned(owned),
            None if same == bytes.len() => Cow::Borrowed(input),
            None => Cow::Owned(input[0..same].to_owned()),
        })
    }
}
