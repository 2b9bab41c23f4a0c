//! A lexer for a language like Rust.

lexers! {
    skip [r"\s+", r"//[^\n]*", r"/\*([^*]|\*+[^*/])*\*+/"]
    tokens [
        As "as", Break "break", Const "const", Continue "continue", Crate "crate", Dyn "dyn", Else "else", Enum "enum",
        False "false", Fn "fn", For "for", If "if", Impl "impl", In "in", Let "let", Loop "loop", Match "match",
        Mod "mod", Move "move", Mut "mut", Pub "pub", Ref "ref", Return "return", SelfValue "self", SelfType "Self",
        Static "static", Struct "struct", Super "super", Trait "trait", True "true", Type "type", Unsafe "unsafe",
        Use "use", Where "where", While "while",
        OpenParen "(", CloseParen ")", OpenBrace "{", CloseBrace "}", OpenBracket "[", CloseBracket "]", Comma ",",
        Semicolon ";", Colon ":", Path "::", Dot ".", Range "..", RangeInclusive "..=", Arrow "->", FatArrow "=>",
        Assign "=", Equal "==", NotEqual "!=", Less "<", LessEqual "<=", Greater ">", GreaterEqual ">=", Plus "+",
        Minus "-", Star "*", Slash "/", Percent "%", Caret "^", Not "!", And "&", Or "|", AndAnd "&&", OrOr "||",
        ShiftLeft "<<", ShiftRight ">>", PlusAssign "+=", MinusAssign "-=", StarAssign "*=", AndAssign "&=",
        OrAssign "|=", At "@", Pound "#", Dollar "$", Question "?"
    ]
    patterns [
        Name r"[\p{XID_Start}_]\p{XID_Continue}*",
        Lifetime r"'[a-zA-Z_][a-zA-Z0-9_]*",
        Integer r"[0-9][0-9a-zA-Z_]*",
        Float r"[0-9][0-9_]*\.[0-9][0-9a-zA-Z_]*",
        Character r"b?'([^'\\\n]|\\[^\n][^'\n]*)'",
        Text r#"b?"([^"\\]|\\(?s:.))*""#,
        RawText r##"b?r("[^"]*"|#"([^"]|"+[^"#])*"+#)"##,
        // Whatever the source comes to hold, there is no error token, whose span `logos` defines differently.
        Stray r"[^\s\p{XID_Start}!#-&(-\[\]-_a-}]"
    ]
}
