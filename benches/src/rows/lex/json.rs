//! The tokens of JSON.

lexers! {
    skip [r"[ \t\r\n]+"]
    tokens [Open "{", Close "}", Left "[", Right "]", Colon ":", Comma ",", True "true", False "false", Null "null"]
    patterns [Number r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?", Text r#""([^"\\]|\\.)*""#]
}
