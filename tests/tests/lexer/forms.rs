//! States as code against the tables, through the macro and at each instruction-set level.

use regauto_tests::{Random, at_each_level, rounds};

use crate::named;

/// A test that both forms of a lexer agree on random sequences of `pieces`, some repeated many times.
macro_rules! agree {
    ($test:ident, $pieces:expr, $(#[$attribute:meta])* { $($rules:tt)* }) => {
        #[test]
        fn $test() {
            regauto::regauto! {
                $(#[$attribute])* lexer Code { $($rules)* }
                $(#[$attribute])* #[compact] lexer Table { $($rules)* }
            }
            let pieces: Vec<&str> = $pieces.split('¦').collect();
            at_each_level(|level| {
                let mut random: Random = Random::new(0xF0);
                for _ in 0..rounds(300) {
                    let piece = |random: &mut Random| random.pick(&pieces).repeat(random.pick(&[1, 1, 1, 1, 1, 2, 7, 20]));
                    let text: String = (0..random.below(20)).map(|_| piece(&mut random)).collect();
                    assert_eq!(named(Code::lexer(&text)), named(Table::lexer(&text)), "{text:?} at {level:?}");
                }
            });
        }
    };
}

agree!(a_programming_language, "if¦in¦impl¦self¦Self¦continue_forever¦x¦_¦é¦я¦λ¦中¦😀¦ ¦\n¦\u{2003}¦1¦.¦e¦+¦\"¦\\¦/¦*¦'¦:¦\0", {
    skip r"\s+";
    skip r"//[^\n]*";
    Comment = r"/\*(?s:.)*?\*/";
    If = "if"; In = "in"; Impl = "impl"; Me = "self" | "Self"; Long = "continue_forever"; Longer = "continue_forever_";
    Label = r"[a-z]+" before ":";
    Name = r"[\p{XID_Start}_]\p{XID_Continue}*";
    Path = r"[a-z]+(\.[a-z]+)+";
    Float = r"[0-9]+\.[0-9]*(e[+-]?[0-9]+)?" not before ".";
    Int = r"[0-9]+";
    Text = r#""([^"\\]|\\.)*""#;
    Char = r"'[^']'";
    Dots = "..." | ".";
    Other = r"[+*/:]";
});

agree!(caseless_keywords, "select¦SELECT¦ſelect¦As¦aſ¦key¦\u{212A}ey¦Key¦intersection¦INTERSECTION¦int8¦INT\u{18}¦x¦_¦ ¦@", {
    skip " ";
    Select = ignore_case("select"); As = r"(?i)as"; Key = r"(?i)key"; Both = r"(?i)intersection"; Int8 = r"(?i)int8";
    Exact = "x_";
    Name = r"[a-zA-Z_@][a-zA-Z0-9_@\x18]*";
});

agree!(modes_and_contexts, "a¦if¦do¦to¦of¦ ¦\n¦#¦\"¦${¦}¦$¦(¦-¦1¦/*¦*/", {
    skip r"\s";
    Heading = r"(?m)^#+";
    Call = r"[a-z]+" before r"\s*\(";
    If = "if"; Do = "do"; To = "to";
    Name = r"[a-z]+\b";
    Any = r"[a-z]+";
    Negative = r"-1+" not after r"[a-z1] *";
    Quote = '"' push string;
    Close = '}' pop;
    skip "/*" push comment;
    mode string { Of = "of"; If = "if"; Text = r#"[^"$]+"#; Open = "${" push main; Quote = '"' pop; }
    mode comment { skip "/*" push comment; skip "*/" pop; skip r"[^*/]+|[*/]"; }
});

agree!(loops_with_several_ways_in, "a¦b¦c¦d¦ab¦bc¦ca¦!", {
    Walk = automaton {
        start S; accept E;
        S -> A on "a"; S -> B on "b"; S -> C on "c";
        A -> B on "b"; A -> C on "c"; B -> A on "a"; B -> C on "c"; C -> A on "a"; C -> B on "b"; C -> C on "d";
        A -> E on "!"; B -> E on "d";
    };
    Tail = r"[abd]*a[abd]{7}c";
    One = r"[a-d]";
});

agree!(
    bytes,
    "a¦é¦я¦中¦\u{80}¦\u{FF}¦0¦ ¦\0¦\u{7F}",
    #[bytes]
    {
        High = r"[\x80-\xC3a]+";
        Cyrillic = r"\p{Cyrillic}+";
        Low = r"[\x00\x7F]+";
        Rest = r"0[^ ]*";
    }
);
