//! Words, numbers and marks in any script.

lexers! {
    skip [r"\s+"]
    tokens []
    patterns [Word r"\p{XID_Start}\p{XID_Continue}*", Number r"[0-9]+", Mark r"[^\s\p{XID_Start}0-9]"]
}
