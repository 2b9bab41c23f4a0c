//! Lexers with callbacks and modes, whose state a feeder has to keep between tokens.

/// Values separated by semicolons, with a callback that counts the lines.
pub mod lines {
    regauto::regauto! { pub lexer Ours {
        type Extras = usize;
        skip r"\r";
        Separator = ";";
        Line = "\n" => |lex| lex.extras += 1;
        Quoted = r#""([^"]|"")*""#;
        Field = r#"[^;"\r\n]+"#;
    } }
}

/// The tokens of JSON, with a callback that reads each number.
pub mod numbers {
    regauto::regauto! { pub lexer Ours {
        skip r"[ \t\r\n]+";
        Sign = r"[{}\[\]:,]";
        Word = "true" | "false" | "null";
        Number = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?" => |lex| lex.slice().parse().is_ok_and(f64::is_finite);
        Text = r#""([^"\\]|\\.)*""#;
    } }
}

/// The tokens of JSON, with a mode for the inside of a string and a callback for each escape there.
pub mod strings {
    regauto::regauto! { pub lexer Ours {
        skip r"[ \t\r\n]+";
        Sign = r"[{}\[\]:,]";
        Word = "true" | "false" | "null";
        Number = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?";
        Open = '"' push string;
        mode string {
            Text = r#"[^"\\]+"#;
            Escape = r"\\." => |lex| r#""\/bfnrtu"#.contains(&lex.slice()[1..]);
            Close = '"' pop;
        }
    } }
}
