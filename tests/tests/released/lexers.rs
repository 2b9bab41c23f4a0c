use regauto::{Filter, Lex, LexError, Lexer, Span, SpannedIter, regauto};

regauto! {
    #[derive(Copy, Eq)]
    pub lexer Token<'s> {
        type Extras = usize;
        skip r"\s+";
        Let = "let";
        Name(&'s str) = r"[a-z]+" not before "(";
        Int(u8) = r"[0-9]+" => |lex| lex.slice().parse();
        Hash = "#" => count;
        Quote = '"' push string;
        mode string { Text = r#"[^"]+"#; Unquote = '"' pop; }
    }
}

fn count<'s>(lexer: &mut Lexer<'s, Token<'s>>) -> Filter<()> {
    lexer.extras += 1;
    Filter::Skip
}

fn spans<'s, T: Lex<'s, Source = str, Extras: Default>>(source: &'s str) -> Vec<Span> {
    let tokens: SpannedIter<'s, T> = Lexer::new(source).spanned();
    tokens.map(|(_, span)| span).collect()
}

#[test]
fn tokens_callbacks_and_modes() {
    let mut lexer = Token::lexer_with_extras(source_text(), 1);
    let tokens: Vec<Result<Token<'_>, LexError>> = lexer.by_ref().collect();
    let expected = [Ok(Token::Let), Ok(Token::Name("x")), Err(LexError::Refused), Ok(Token::Quote), Ok(Token::Text)];
    assert_eq!((&tokens[..], lexer.extras, lexer.mode()), (&expected[..], 2, "string"));
    assert_eq!(spans::<Token<'_>>("let 7"), [0..3, 4..5]);
}

fn source_text() -> &'static str {
    "let x # 300 \"open"
}
