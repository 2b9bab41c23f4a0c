#![deny(deprecated)]

regauto::regauto! {
    lexer Token {
        Hex = "0[xX]";
        Increment = "++";
        Tags = r"<.*?>"+;
        Open = r#"/*"#;
        skip "#[^\n]*";
    }
    translator RULES = rewrite {
        "" after "k" before "t" => "i";
        r"[a-z]" => upper;
        "q" => "kw";
        r"(\w+)=(\w+)" => "$2=$1";
    };
    regex NESTED = r"\d{1,3}+";
}

#[derive(regauto_logos::Logos)]
#[logos(crate = regauto_logos)]
enum Spaced {
    #[regex(r"(?x)[ \t]+")]
    Blank,
}

fn main() {}
