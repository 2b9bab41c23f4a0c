regauto::regauto! {
    translator ESCAPE = ("<":"&lt;" | any)*;
    translator BITS = ("0":"1" | "1":"0")*;
    translator DECODE = inverse(rewrite { r"[^a-z]" => hex("%"); });
    translator TWICE = rewrite { r"\w" => text text; };
    translator TRIM = rewrite { " "+ before "\n" => ""; };

    assert BITS >> BITS == r"[01]+";
}

fn main() {
    // Faulty items have stand-ins, so these raise nothing more.
    let _ = (ESCAPE.apply("<"), DECODE.translate("%20"), regauto::translate!(TWICE, "a"));

    let _ = BITS.apply("01");
    let _ = BITS.translate_into("01", &mut Vec::<u8>::new());
    let _ = TRIM.feeder::<64>();
}
