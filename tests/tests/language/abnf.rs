//! ABNF: its syntax on small grammars, and the grammars of RFCs on outside test cases.

use regauto_tests::{data, errors_of};

fn assert_means(grammar: &str, pattern: &str) {
    assert_eq!(errors_of(&format!("assert abnf({grammar:?}, \"top\") == r#\"{pattern}\"#;")), [""; 0], "{grammar}");
}

#[test]
fn every_element_has_its_meaning() {
    assert_means("top = \"aB\" %s\"aB\" %i\"k\"", "[aA][bB]aB[kK]");
    assert_means("top = %x41-43 %d49.50 %b1100001 %X2f", "[A-C]12a/");
    assert_means("top = 2\"1\" *2\"2\" 1*\"3\" *\"4\" 2*3\"5\" [\"6\"]", "112{0,2}3+4*5{2,3}6?");
    assert_means("TOP = \"1\" / Other\nother = (\"2\" / \"3\") \";\" ; a comment\ntop =/ \"4\"", "1|[23];|4");
    assert_means("top = 0<not read> 0missing <digit>", "[0-9]");
    assert_means(
        "top = ALPHA HEXDIG DQUOTE CRLF WSP VCHAR LWSP",
        "[A-Za-z][0-9A-Fa-f]\"\\r\\n[ \\t][!-~]((\\r\\n)?[ \\t])*",
    );
    assert_means("top = DIGIT\nDIGIT = \"7\"", "7");
    assert_means("top = \"1\" top / \"2\"\nunused = \"(\" unused \")\" <prose> undefined", "1*2");
}

#[test]
fn the_layout_of_a_printed_rfc_is_read() {
    let printed: &str = "Appendix A.  Collected ABNF\r\n\r\n   top   = first\r\n\r\n\
        Someone, et al.    Standards Track    [Page 49]\r\n\u{C}\r\nRFC 9999    Some Syntax    January 2005\r\n\r\n\
        \x20        / \"2\"\r\n  first\r\n\t= \"1\"\r\n";
    assert_means(printed, "1|2");
    assert_means("Title\n=====\ntop = \"1\"\ntop\n\n\n=/ b\nb\n\n= \"2\"", "1|2");
}

#[test]
fn lists_imports_and_headings_are_read() {
    assert_means("top = 1#DIGIT", "[0-9]([ \\t]*,[ \\t]*[0-9])*");
    assert_means("top = #\"1\" 2#3(\"2\")", "(1([ \\t]*,[ \\t]*1)*)?2([ \\t]*,[ \\t]*2){1,2}");
    assert_means("top = \"1\"\nunused = 1#missing", "1");
    for import in ["<DIGIT>", "<DIGIT, see [RFC5234],\n   Appendix B.1>", "<Defined in RFC 5234>"] {
        assert_means(&format!("top = DIGIT\nDIGIT = {import}"), "[0-9]");
    }
    assert_means("top = <port, see [URI]>\nport = <port>\nport = \"8\"", "8");
    assert_means("top = \"1\"\nunused = <any text\n  over; two lines> \"2\"\ntop =/ \"3\"", "1|3");
    for heading in
        ["3.1.  More Rules", "Appendix B.  Rules (Old)", "B.1 Rules", "## Rules", "More rules", "Rules\n-----"]
    {
        assert_means(&format!("top = \"1\" next\n\n{heading}\n\n   next = \"2\""), "12");
    }
    assert_means("top = \"1\"\n\nNext\nNext = \"2\"", "12");
}

#[test]
fn a_line_that_is_valid_where_it_stands_is_no_heading() {
    for gap in ["\n \n  ", "\n\t\n\t", "\n\n  ", "\n\n", "\r\n \r\n  "] {
        assert_means(&format!("top = \"x\"{gap}Digit"), "[xX][0-9]");
        assert_means(&format!("top = \"x\"{gap}Digit (2Bit) ; two bits"), "[xX][0-9][01]{2}");
    }
    assert_means("top = \"1\"\n  RFC 2DIGIT  b1\nRFC = \"-\"\nb1 = \"+\"", r"1-[0-9]{2}\+");
    for heading in ["Digit rules", "Next\n----", "        Collected Rules", "    The next rule, in full:"] {
        assert_means(&format!("top = \"1\" next\n\n{heading}\n\nnext = \"2\""), "12");
    }
}

#[test]
fn a_list_may_recurse_under_its_repeat() {
    assert_means("top = DIGIT *(\",\" top)", "[0-9](,[0-9])*");
    assert_means("top = (\"1\" / range) *(\",\" top)\nrange = \"1:2\"", "1(:2)?(,1(:2)?)*");
}

#[test]
fn plain_prose_is_read() {
    for (prose, class) in [
        ("<any VCHAR except \":\">", "[!-9;-~]"),
        ("<any VCHAR except \">\">", "[!-=?-~]"),
        ("<any VCHAR except <\">>", "[!#-~]"),
        ("<any CHAR except CR and LF>", r"[\x01-\x7F&&[^\r\n]]"),
        ("<any CHAR except CTLs or SP>", "[!-~]"),
        ("<any ALPHA excluding \"a\", 'b', and %x43-45>", "[F-Zc-z]"),
        ("<any DIGIT\n    but not odd>\nodd = <any BIT except \"0\"> / \"3\"", "[024-9]"),
        ("<any DIGIT>", "[0-9]"),
    ] {
        assert_means(&format!("top = 1*{prose}"), &format!("{class}+"));
    }
    assert_means("top = CHAR\nCHAR = <defined in [ABNF]>", r"[\x01-\x7F]");
    assert_means("top = <port from RFC 3986> <port as defined in [URI]>\nport = \"8\"", "88");
    for prose in ["<Defined in Section 4 of RFC 3629>", "<some words>", "<any DIGIT>", "<other>"] {
        assert_means(&format!("top = two\ntwo = {prose}\nTWO = \"2\""), "2");
        assert_means(&format!("top = two\ntwo = \"2\"\ntwo = {prose}"), "2");
    }
}

#[test]
fn faults_name_their_cause_and_line() {
    for (grammar, expected) in [
        ("top = a\na = digt", "no rule `digt`\n --> line 2, column 5"),
        ("top = port\nport = <port>", "this is prose"),
        ("top = <some\nnext = \">\"", "no closing `>`"),
        (&format!("top = {}DIGIT{}", "1#(".repeat(100), ")".repeat(100)), "over the limit"),
        (&format!("top = {}", "1#DIGIT ".repeat(10_001)), "limit of 10000 lists"),
        ("top = <some words>", "this is prose"),
        ("top = \"x\"\n \n  Digt", "no rule `Digt`"),
        ("top = <any CHAR except CRLF>", "single characters"),
        ("top = <any word except \"a\">\nword = 1*ALPHA", "single characters"),
        ("top = <any top except \"a\">", "single characters"),
        ("top = <any CHARs except \"a\">", "this is prose"),
        ("top = <any OCTET except CTLs, but including LWSP>", "this is prose"),
        ("top = CHAR\nCHAR = <any US-ASCII character (octets 0 - 127)>", "this is prose"),
        ("top = CHAR\nCHAR = <as in [ABNF], but not NUL>", "this is prose"),
        ("top = <port, see [URI], except 0>\nport = DIGIT", "this is prose"),
        ("top = \"a\" | \"b\"", "alternatives are separated by `/`"),
        ("top = (\"a\"", "this `(` is not closed"),
        ("top = \"a\"\nTOP = \"b\"", "defined twice"),
        ("top =/ \"a\"", "has no definition"),
        ("top = %x39-30", "ends before it starts"),
        ("top = %xD800", "no Unicode character"),
        ("top = 3*2\"a\"", "at least 3 and at most 2"),
        ("top = \"a\" /", "after this"),
        ("top = \"(\" inner \")\"\ninner = top / \"\"", "top -> inner -> top"),
    ] {
        let errors: Vec<String> = errors_of(&format!("language L = abnf({grammar:?}, \"top\");"));
        assert!(errors.len() == 1 && errors[0].contains(expected), "{grammar}: {errors:?}");
    }
}

#[test]
fn json_text_is_refused_with_its_cycle() {
    let Some(data) = data("the RFC grammars") else { return };
    let errors: Vec<String> =
        errors_of(&format!("language L = abnf(file({:?}), \"JSON-text\");", data.join("data/abnf/json.abnf")));
    assert!(errors.len() == 1 && errors[0].contains("cycle object -> member -> value -> object"), "{errors:?}");
}

#[cfg(has_data)]
mod rfcs {
    use regauto_tests::{Random, data};
    use serde_json::Value;

    include!(concat!(env!("OUT_DIR"), "/abnf.rs"));

    fn agrees_with_suite(format: &str, accepts: impl Fn(&str) -> bool) {
        let Some(data) = data("the format cases") else { return };
        let groups: Vec<Value> =
            serde_json::from_slice(&std::fs::read(data.join(format!("data/formats/{format}.json"))).unwrap()).unwrap();
        let cases = groups.iter().flat_map(|group| group["tests"].as_array().unwrap());
        let cases: Vec<(&str, bool)> =
            cases.filter_map(|case| Some((case["data"].as_str()?, case["valid"] == true))).collect();
        assert!(cases.len() > 20);
        cases.into_iter().for_each(|(text, valid)| assert_eq!(accepts(text), valid, "{format}: {text:?}"));
    }

    #[test]
    fn uris_and_addresses_agree_with_the_json_schema_suite() {
        agrees_with_suite("uri", |text| URI.accepts(text));
        agrees_with_suite("uri", |text| URI_BY_POSITIONS.check(text).is_ok());
        agrees_with_suite("ipv4", |text| IPV4.accepts(text));
        agrees_with_suite("ipv6", |text| IPV6.accepts(text));
        assert_eq!(URI.state_count(), URI_BY_POSITIONS.state_count());
    }

    #[test]
    fn the_utf8_grammar_agrees_with_the_standard_library() {
        const EDGES: [u8; 22] = [
            0, 0x7F, 0x80, 0x8F, 0x90, 0x9F, 0xA0, 0xBF, 0xC0, 0xC1, 0xC2, 0xDF, 0xE0, 0xE1, 0xEC, 0xED, 0xEE, 0xF0,
            0xF1, 0xF3, 0xF4, 0xF5,
        ];
        let check = |bytes: &[u8]| assert_eq!(UTF8.accepts(bytes), core::str::from_utf8(bytes).is_ok(), "{bytes:x?}");
        (0..=u16::MAX).for_each(|pair| check(&pair.to_le_bytes()));
        (0..22usize.pow(4)).for_each(|n| check(&[1, 22, 22 * 22, 22 * 22 * 22].map(|place| EDGES[n / place % 22])));
        let mut random: Random = Random::new(20);
        for _ in 0..300 {
            let mut bytes: Vec<u8> = (random.text(&regauto_tests::naive::LETTERS, 900) + "a").into_bytes();
            let at: usize = random.below(bytes.len());
            bytes[at] = random.pick(&EDGES);
            check(&bytes);
        }
    }

    #[test]
    fn regular_rules_of_other_grammars_compile() {
        assert!(DATE_TIME.accepts("1985-04-12t23:20:50.52Z") && !DATE_TIME.accepts("1985-04-12 23:20:50Z"));
        assert!(JSON_NUMBER.accepts("-1.5E+3") && !JSON_NUMBER.accepts("01"));
        assert!(JSON_STRING.accepts(r#""é\u00e9\n""#) && !JSON_STRING.accepts(r#""\x""#));
        assert!(DOT_ATOM_TEXT.accepts("first.last+tag") && !DOT_ATOM_TEXT.accepts("a..b"));
    }
}
