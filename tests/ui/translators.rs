use regauto::regauto;

regauto! {
    translator TWO_OUTPUTS = "a":"x" | r"[ab]":"y";
    translator TWICE = rewrite { "a" => text text; };
    translator COMMAS = rewrite { "a" => "b", "c" => "d" };
    translator TEMPLATE = rewrite { r"(a)" => $1; };
    translator REPEATED = "a":"b"*;
    translator BOOLEAN = "a":"b" & "a";
    translator PARTIAL = "a":"b";
}

fn main() {
    TWO_OUTPUTS.apply("a");
    PARTIAL.apply("a");
}
