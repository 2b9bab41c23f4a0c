use regauto::regauto;

regauto! {
    let NAME = r"[a-z]+";
    assert NAME & ("if" | "else") == nothing;
    assert r"\s" <= " " | "\t";
    assert r"a*" != r"(aa?)*";
    #[bytes]
    assert any == r"[\x00-\xFE]";
}

fn main() {}
