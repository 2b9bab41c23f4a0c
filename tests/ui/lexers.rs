use regauto::regauto;

regauto! {
    #[derive(Logos, Debug)]
    #[logos(skip r"\s+")]
    lexer Habits {
        #[token("if")]
        If,
        #[regex("[a-z]+")]
        Name(&str),
        Plus = "+", priority = 3;
        Minus = "-",
        Int(u8) = r"[0-9]" |lex| lex.slice().parse();
    }

    lexer Rules {
        Word(&'s str) = r"[a-z]+";
        Else = "else";
        Space = r" *";
        Quote = '"' push strnig;
        mode string { Text = r#"[^"]+"# Unquote = '"' pop; }
    }

    lexer Unused<'s> { Dot = "."; }
}

// The stand-ins have every token, so none of this raises an error.
fn main() {
    for token in Habits::lexer("").flatten() {
        match token {
            Habits::Name(name) => println!("{name}"),
            Habits::Int(number) => println!("{number}"),
            Habits::If | Habits::Plus | Habits::Minus => {}
        }
    }
    let _ = Rules::lexer("").spanned().any(|(token, _)| token == Ok(Rules::Word("a")) || token == Ok(Rules::Unquote));
    let _ = Unused::lexer("").flatten().map(|Unused::Dot| ());
}
