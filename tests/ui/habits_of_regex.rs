use regauto::regauto;

regauto! {
    static GLOBAL: Regex = r"\d+";
    regex TYPED: Regex = r"\d+";
    regex BUILT = Regex::new(r"\d+").unwrap();
    regex SIDE_BY_SIDE = r"a" r"b";
    regex SLASHES = /a+/i;
    regex BYTE_STRING = b"\xFF+";
    regex REPEATED = r"(\w+) \1";
    regex ATOMIC = r"(?>a+)b";
    regex NOT_TEXT = r"(?-u)\xFF";
    regex SAME_NAME = r"(?<n>a)(?<n>b)";
}

fn main() {
    GLOBAL.is_match("1");
    let pattern = "a+";
    regauto!(pattern).is_match("a");
    regauto!(&format!("{pattern}")).is_match("a");
    regauto!(set [PATTERN, "b"]).is_match("a");
}
