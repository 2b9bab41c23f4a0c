//! Any enum that derives `Logos` gets a plan, or errors that have a place.

#![no_main]

use regauto_core::Error;
use regauto_core::unstable::error::Place;
use regauto_core::unstable::logos::{Derive, compile};
use regauto_core::unstable::syntax::items::{RustReader, tokenize};

libfuzzer_sys::fuzz_target!(|source: &str| {
    let (Ok(tokens), mut errors): (Result<Vec<_>, Error>, Vec<Error>) = (tokenize(source, 0), Vec::new()) else {
        return;
    };
    let Some(place) = tokens.iter().map(|token| token.place).reduce(Place::to) else { return };
    match regauto_codegen::rust_in_text(source).declaration(place).and_then(|own| Derive::read(own, &mut errors)) {
        Ok(mut derive) => assert!(compile(&mut derive, &mut errors).is_some()),
        Err(error) => errors.push(error),
    }
    assert!(errors.iter().all(|error| error.place().is_some() && !error.to_string().is_empty()));
});
