use regauto::regauto;

regauto! {
    lexer Attributes {
        #[token("if")]
        If,
        #[regex("[a-z]+")]
        Name,
    }
    #[logos(skip r"\s+")]
    lexer Skipping { A = "a"; }
    #[derive(Logos, Debug, Clone)]
    lexer Derived { A = "a"; }
    lexer Commas { A = "a", B = "b" }
    lexer Priority { Name = r"[a-z]+" priority = 2; }
    lexer Shadowed { Name = r"[a-z]+"; If = "if"; }
    lexer Empty { Digits = r"[0-9]*"; }
    lexer PlainString { Name = "[a-z]+"; }
    lexer NoLifetime { Name(&str) = r"[a-z]+"; }
    lexer NoCallback { Address(core::net::IpAddr) = r"[0-9.]+"; }
    lexer Subpattern { Hex = r"0x(?&digit)+"; }
    lexer Modes { Quote = '"' push strnig; mode string { End = '"' pop; } }
    enum Plain { A = "a" }
}

fn main() {
    // The stand-ins raise no further errors.
    Attributes::lexer("if").any(|token| token == Ok(Attributes::If));
    Shadowed::lexer("if").any(|token| token == Ok(Shadowed::If));
}
