//! A lexer that highlights a service's log. Its rules share long prefixes, so it often backs up.

lexers! {
    skip [r"[ \t]+"]
    tokens [Line "\n", OpenBracket "[", CloseBracket "]", OpenBrace "{", CloseBrace "}", Colon ":", Equal "="]
    patterns [
        Date r"[0-9]{4}[-/][0-9]{2}[-/][0-9]{2}",
        Time r"[0-9]{2}:[0-9]{2}:[0-9]{2}(\.[0-9]+)?",
        Address r"[0-9]{1,3}(\.[0-9]{1,3}){3}(:[0-9]+)?",
        Uuid r"[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}",
        Number r"[0-9]+(\.[0-9]+)?",
        Path r"(/[A-Za-z_.][A-Za-z0-9_.-]*)+",
        Word r"[A-Za-z_][A-Za-z0-9_]*",
        Text r#""[^"\n]*""#,
        Other r"[^ \t\n\[\]{}:=A-Za-z0-9_]"
    ]
}
