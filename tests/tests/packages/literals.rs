//! The values of Rust's literals, beside `syn`.

use regauto_core::unstable::syntax::items::Literal;
use regauto_tests::{Random, rounds};

fn by_syn(written: &str) -> Option<Literal> {
    Some(match syn::Lit::new(written.parse().ok()?) {
        syn::Lit::Int(number) if !written.starts_with('-') => {
            Literal::Integer(number.base10_parse().unwrap_or(u64::MAX))
        }
        literal if !literal.suffix().is_empty() => Literal::Other,
        syn::Lit::Str(text) if written.starts_with('r') => Literal::Raw(text.value()),
        syn::Lit::Str(text) => Literal::Text(text.value()),
        syn::Lit::Char(character) => Literal::Text(character.value().into()),
        syn::Lit::ByteStr(bytes) if written.starts_with("br") => {
            Literal::RawBytes(String::from_utf8(bytes.value()).unwrap())
        }
        syn::Lit::ByteStr(bytes) => Literal::Bytes(bytes.value()),
        syn::Lit::Byte(byte) => Literal::Bytes(vec![byte.value()]),
        _ => Literal::Other,
    })
}

#[track_caller]
fn compare(written: &str) {
    let value = |literal: Option<Literal>| literal.filter(|own| *own != Literal::Other);
    assert_eq!(value(Literal::new(written)), value(by_syn(written)), "{written:?}");
}

#[test]
fn random_strings_and_characters() {
    const QUOTES: [[&str; 2]; 9] = [
        ["\"", "\""],
        ["\"", "\""],
        ["b\"", "\""],
        ["r\"", "\""],
        ["r#\"", "\"#"],
        ["br##\"", "\"##"],
        ["'", "'"],
        ["b'", "'"],
        ["\"", "\"x"],
    ];
    const PIECES: [&str; 26] = [
        "a",
        "é",
        "😀",
        " ",
        "\n",
        "\t",
        "#",
        "'",
        "\"",
        "\\",
        "\\\\",
        "\\n",
        "\\0",
        "\\'",
        "\\\"",
        "\\x41",
        "\\xFF",
        "\\x4",
        "\\d",
        "\\u{e9}",
        "\\u{1_F600}",
        "\\u{D800}",
        "\\u{110000}",
        "\\u{}",
        "\\\n",
        "\\\n \n\t",
    ];
    let mut random = Random::new(281);
    for _ in 0..rounds(20_000) {
        let [open, close] = random.pick(&QUOTES);
        let inside: String = (0..random.below(4)).map(|_| random.pick(&PIECES)).collect();
        // `syn` takes these characters as they stand, where Rust wants an escape.
        if !(close == "'" && ["'", "\n", "\t"].contains(&inside.as_str())) {
            compare(&format!("{open}{inside}{close}"));
        }
    }
}

#[test]
fn numbers() {
    for digits in [
        "0",
        "7",
        "007",
        "1_000",
        "0x1F",
        "0b101",
        "0o17",
        "18446744073709551615",
        "99999999999999999999999",
        "1.5",
        "1e3",
        "-1",
    ] {
        ["", "u8", "_usize", "_"].iter().for_each(|suffix| compare(&format!("{digits}{suffix}")));
    }
}
