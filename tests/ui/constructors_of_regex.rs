use regauto::{Regex, RegexSet, bytes};

fn main() {
    Regex::new("a+").unwrap().is_match("a");
    bytes::Regex::new("a+").unwrap().is_match(b"a");
    RegexSet::new(["a", "b"]).unwrap().is_match("a");
}
