use std::borrow::Cow;
use std::io::Write;

use regauto::{TranslateError, Translated, Translator, Writer, regauto, translate};

regauto! {
    translator ESCAPE = rewrite { "<" => "&lt;"; };
    translator BITS = ("0":"1" | "1":"0")*;
    #[bytes]
    translator HEX = rewrite { any => hex(""); };
}

const ESCAPED: &str = translate!(ESCAPE, "a<b");
const SPELT: &[u8] = translate!(HEX, b"\xFF");

#[test]
fn a_translator_is_a_constant_of_no_size() {
    let escape: Translator<_> = ESCAPE;
    let escaped: Cow<'_, str> = escape.apply("a<b");
    assert_eq!((&*escaped, size_of_val(&escape), SPELT), (ESCAPED, 0, &b"FF"[..]));
    assert_eq!(BITS.translate(&String::from("012")).unwrap_err().offset(), 2);
    assert_eq!(format!("{escape:?}"), "Translator(\"ESCAPE\")");
}

#[test]
fn output_goes_to_any_destination() {
    let shown: Translated<'_, _> = ESCAPE.display("<");
    assert_eq!(format!("{shown:>5}{shown}"), " &lt;&lt;");
    let mut writer: Writer<_, Vec<u8>> = BITS.writer(Vec::new());
    writer.write_all(b"01").unwrap();
    assert_eq!(writer.finish().unwrap(), b"10");
    let mut bytes: Vec<u8> = Vec::new();
    HEX.translate_into(b"\n", &mut bytes).unwrap();
    assert_eq!(bytes, b"0A");
    let too_small = ESCAPE.translate_to_slice::<&str>("<", &mut [0; 2]);
    assert!(matches!(too_small, Err(TranslateError::BufferTooSmall { needed: 4, .. })));
}
