//! Every form of the notation, through the real macro.

use regauto::regauto;

regauto! {
    let HEX = r"[0-9a-f]";
    /// A colour.
    pub language COLOUR = "#" (HEX{3} | HEX{6});
    pub(crate) language NAME = r"[a-z_]\w*" - KEYWORD;
    let KEYWORD = "if" | "else" | "while";
    assert NAME & COLOUR == nothing;
    assert KEYWORD <= r"[a-z]+";
    assert NAME != r"[a-z_]\w*";
}

#[test]
fn names_work_before_and_after_their_definitions() {
    assert!(COLOUR.accepts("#0af") && COLOUR.accepts("#00aaff") && !COLOUR.accepts("#00aa"));
    assert!(NAME.accepts("iffy") && NAME.accepts("größe") && !NAME.accepts("if"));
    assert_eq!(COLOUR.state_count(), 8);
    assert_eq!(size_of_val(&COLOUR), 0);
}
