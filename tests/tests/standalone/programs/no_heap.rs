// What differs under `--no-alloc`.

mod items {
    include!("items.rs");
}

#[derive(Debug, PartialEq, Eq)]
pub enum Fault {
    Lexer(items::LexError),
    TooLarge,
}

impl From<items::LexError> for Fault {
    fn from(error: items::LexError) -> Fault {
        Fault::Lexer(error)
    }
}

#[derive(Default)]
pub struct Unit;

fn main() {
    let deep = "\"{".repeat(40);
    let mut lexer = items::Token::lexer(&deep);
    assert_eq!(lexer.by_ref().position(|token| token == Err(Fault::Lexer(items::LexError::ModesTooDeep))), Some(64));
    assert_eq!(lexer.mode_depth(), items::MODE_DEPTH_WITHOUT_ALLOC);

    let mut buffer = [0; 8];
    assert_eq!(items::SIZES.translate_to_slice("é".repeat(256).as_str(), &mut buffer), Ok(3));
    assert_eq!(items::SIZES.translate_to_slice("é".repeat(257).as_str(), &mut buffer), Err(items::TranslateError::MatchTooLong));
}
