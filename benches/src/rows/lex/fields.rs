//! A lexer for values separated by semicolons, most of which are a byte or two long, or empty.

lexers! {
    skip [r"\r"]
    tokens [Separator ";", Line "\n"]
    patterns [Quoted r#""([^"]|"")*""#, Field r#"[^;"\r\n]+"#]
}
