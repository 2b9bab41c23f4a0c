use regauto::regauto;

regauto! {
    regex UNCLOSED = r"(\d+";
    regex BACKWARDS = r"[z-a]";
    regex PROPERTY = r"\p{Leter}";
    regex GLOB = "*.txt";
    language TWO_IN_ONE = r"a{2,1}" r"\y";
    regex LINES = r"(?x)
        \d+
        [a-z
    ";
}

fn main() {
    // The stand-ins raise no further errors.
    UNCLOSED.is_match("1");
    TWO_IN_ONE.accepts("a");
}
