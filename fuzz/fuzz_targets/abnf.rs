//! Any ABNF is refused with a message, or means one language whichever construction builds it.

#![no_main]

use regauto_core::unstable::syntax::abnf;
use regauto_core::{Alphabet, Construction};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let alphabet: Alphabet = if text.len().is_multiple_of(4) { Alphabet::Bytes } else { Alphabet::Unicode };
    let first: String = abnf::rule_names(text).ok().and_then(|names| names.into_iter().next()).unwrap_or_default();
    match abnf::expression(text, &first, alphabet) {
        // Large counts would spend the whole run on the same few paths.
        Ok(expr) if expr.size() > 200 => {}
        Ok(expr) => {
            if let (Ok(one), Ok(other)) =
                (expr.minimal_dfa(alphabet, Construction::Thompson), expr.minimal_dfa(alphabet, Construction::Glushkov))
            {
                assert_eq!(one, other);
            }
        }
        Err(error) => assert!(!error.to_string().is_empty()),
    }
});
