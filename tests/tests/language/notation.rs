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

#[test]
fn operators_bind_as_documented() {
    regauto! {
        assert "a" "b"* == r"ab*";
        assert !"a"* == !("a"*);
        assert !"a" "b" == (!"a") "b";
        assert "a" | "b" & "c" == "a";
        assert "a" any & any "b" == "ab";
        assert r"[a-c]" - "a" & r"[ab]" == "b";
        assert r"[a-c]" - "a" - "b" == "c";
        assert !!"a" == "a";
        assert 'a'{2,} == "aa" "a"*;
        assert "a"{1,2}? == "" | "a" | "aa";
        assert "a+b" == r"a\+b";
        assert literal("\\d") "[" == r"\\d\[";
        assert r"a+?|ab" == r"a+|ab";
        assert r"^a\b" == "a";
        assert r"a\b" "b" == nothing;
        assert reverse("ab" "c"+) == r"c+ba";
        assert ignore_case("ask") == r"(?i)ask";
        assert ignore_case(r"[a-z]+" - "if") == r"(?i)[a-z]+" - r"(?i)if";
        assert words("  one\n\ntwo words \r\n") == "one" | "two words";
    }
    assert!(!regauto_tests::errors_of(r#"assert !"a" "b" == !("a" "b");"#).is_empty());
}

#[test]
fn grammars_recurse_on_either_side() {
    regauto! {
        language RIGHT = grammar { S -> "a" S | B; B -> "b"+; };
        assert RIGHT == r"a*b+";
        assert grammar { S -> S "a" | T "c"; T -> T "b" | ""; } == r"b*ca*";
        assert grammar { S -> L ":" R; L -> L "l" | "x"; R -> "r" R | "y"; } == r"xl*:r*y";
        assert grammar { S -> "a" ("b" S | "c" T)?; T -> S; T -> "d"; } == r"a([bc]a)*(cd)?";
        assert grammar { S -> ("," ITEM)* | ignore_case(ITEM) S; ITEM -> "i" | ITEM "j"; } == r"(?i:ij*)*(,ij*)*";
        assert grammar { S -> "a" S; } == nothing;
        assert grammar { S -> RIGHT; RIGHT -> "shadows"; } == "shadows";
    }
    assert!(RIGHT.accepts("aabb") && !RIGHT.accepts("aa"));
}

#[test]
fn a_long_chain_of_rules_needs_no_stack_and_does_not_double() {
    let rules: String = (0..3000).map(|n| format!("S{n} -> \"a\" S{0} | \"b\" S{0};", n + 1)).collect();
    assert_eq!(crate::language(&format!("language L = grammar {{ {rules} S3000 -> \"\"; }};")).summary.states, 3001);
}

#[test]
fn a_textbook_arrow_with_nothing_after_it_is_no_rule() {
    let errors: Vec<String> = regauto_tests::errors_of(r#"language L = textbook(r"st\to ");"#);
    assert!(errors.len() == 1 && errors[0].contains("rule"), "{errors:?}");
}

#[test]
fn automata_may_be_nondeterministic() {
    regauto! {
        language ENDS = automaton { start A, C; accept B, C; A -> A on any; A -> B on "0" "1"+; C -> A on ""; };
        assert ENDS == "" | any* r"01+";
    }
    assert!(ENDS.accepts("") && ENDS.accepts("x011") && !ENDS.accepts("10"));
}

#[test]
fn a_file_brings_in_its_lets() {
    regauto! {
        use file("cases/numbers.regauto");
        language PAIR = NUMBER "," NUMBER;
    }
    assert!(PAIR.accepts("1.5,-2") && !PAIR.accepts("1.,2"));
}

#[test]
fn bytes_are_an_alphabet_of_their_own() {
    regauto! {
        let ONE = any;
        language LETTER = r"\w" - "_";
        #[bytes] language HEADER = b"\x89PNG" ONE r"[\x80-\xFF]." ;
        #[bytes] language CYRILLIC = r"[а-я]+" b'\xFF' r"\p{Greek}";
        #[bytes] language ENCODED = LETTER;
        assert HEADER <= any{7};
    }
    assert!(HEADER.accepts(b"\x89PNG\xFF\x80\xFE") && !HEADER.accepts(b"\x89PNG\xC3\xA9\x80\xFE"));
    assert!(CYRILLIC.accepts(["да".as_bytes(), b"\xFF", "λ".as_bytes()].concat()));
    assert!(ENCODED.accepts("é") && !ENCODED.accepts(b"\xE9") && LETTER.accepts("é"));
}

#[test]
fn conditions_pick_among_definitions() {
    regauto! {
        #[cfg(test)] language PICKED = "yes";
        #[cfg(not(test))] language PICKED = words(file("no such file"));
    }
    assert!(PICKED.accepts("yes"));
}

#[test]
fn fragments_of_other_macros_keep_their_grouping() {
    macro_rules! twice {
        ($(#[$attribute:meta])* $visibility:vis $name:ident, $part:expr, $count:literal) => {
            regauto! { $(#[$attribute])* $visibility language $name = $part{$count}; }
        };
    }
    twice!(#[compact] #[doc = "Two."] pub(crate) TWO, "a" | "b", 2);
    assert!(TWO.accepts("ab") && !TWO.accepts("a"));
}

#[test]
fn the_variables_that_were_read_are_known_however_they_are_named() {
    let source = r#"set S = [env!(r"CARGO_PKG_NAME"), concat!("x", env!(concat!("CARGO_PKG_", "VERSION")))];"#;
    assert_eq!(Vec::from_iter(regauto_tests::program(source).variables), ["CARGO_PKG_NAME", "CARGO_PKG_VERSION"]);
}
