//! Invocations, among things that only look like one: regauto! { language NO = "no"; }

const TEXT: &str = r#"regauto! { regex NO = "("; }"#;

regauto::regauto! {
    /* } */ language BIT = '0' | '1';
    pub lexer Token<'s> { skip " "; Bits(&'s str) = BIT+ => |lex| { lex.slice() }; }
}

regauto::regauto! { #[parse(format = "{}")] struct Count(u8); }

macro_rules! word {
    ($text:literal) => { regauto::regauto!(language $text) };
}

fn main() {
    assert!(regauto::regex!(r"a+}").is_match("a}") && regauto::bytes::regex!(r"(?-u)\xFF").is_match(b"\xFF"));
}
