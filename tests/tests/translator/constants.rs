//! `translate!` on input of several legs.

use regauto::{regauto, translate};

use crate::methods::{ESCAPE, THOUSANDS};

regauto! {
    translator QUOTE = "":"«" any* "":"»";
    /// The first output depends on the last symbol.
    translator PARITY = (any:upper any)* | any (any:upper any)*;
    translator WORDS = rewrite { r"\b%C3%A9" => unhex; r"\b[a-z]+" before r"[ ,]" => "<" upper ">"; };
    translator DECODE = ("%C3%A9":unhex | r"[^%]")*;
    #[bytes]
    translator STUFF = rewrite { b"\xFF" => b"\xFF\x00"; };
}

/// `unit` over and over.
const fn repeated<const LENGTH: usize>(unit: &[u8]) -> [u8; LENGTH] {
    let mut bytes = [0; LENGTH];
    let mut filled = unit.len();
    bytes.split_at_mut(filled).0.copy_from_slice(unit);
    while filled < LENGTH {
        let (done, rest) = bytes.split_at_mut(filled);
        let count = if rest.len() < filled { rest.len() } else { filled };
        rest.split_at_mut(count).0.copy_from_slice(done.split_at(count).0);
        filled += count;
    }
    bytes
}

#[test]
fn legs_may_end_inside_a_match_a_context_or_a_character() {
    const UNIT: &str = "a<😀 1234567 words, x%C3%A9é";
    const BYTES: &[u8] = &repeated::<{ UNIT.len() * 850 }>(UNIT.as_bytes());
    let text = UNIT.repeat(850);
    assert_eq!(translate!(QUOTE, BYTES), format!("«{text}»"));
    assert_eq!(translate!(THOUSANDS, BYTES), text.replace("1234567", "1,234,567"));
    assert_eq!(translate!(PARITY, BYTES), PARITY.translate(&text).unwrap());
    assert_eq!(translate!(WORDS, BYTES), text.replace("words", "<WORDS>").replace("%C3%A9", "é"));
    assert_eq!(translate!(DECODE, BYTES), text.replace("%C3%A9", "é"));
}

#[test]
fn a_megabyte_is_translated() {
    const UNIT: &[u8; 128] = &repeated(b"\xFFsome text that needs no change, and more of it, and still more of it, until there is enough to fill a line of it");
    // Clippy would spend as long on these constants as the compiler does.
    const SHARE: usize = if cfg!(clippy) { 8 } else { 1 };
    assert!(
        translate!(STUFF, &repeated::<{ (1 << 20) / SHARE }>(UNIT)) == &*STUFF.apply(&UNIT.repeat((1 << 13) / SHARE))
    );
    assert!(translate!(ESCAPE, &repeated::<{ 105_000 / SHARE }>(b"a < b, ")) == "a &lt; b, ".repeat(15_000 / SHARE));
}
