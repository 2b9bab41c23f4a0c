use regauto::regauto;

const OUTSIDE: &str = "a";

regauto! {
    let DIGIT = r"[0-9]";
    language MISSPELT = DIGT+ ignorecase("x");
    language FROM_RUST = OUTSIDE;
    let DIGIT = "0";

    let SUM = TERM "+" TERM;
    let TERM = DIGIT | "(" SUM ")";
    language USES_THE_CYCLE = SUM;
}

fn main() {
    MISSPELT.accepts(OUTSIDE);
}
