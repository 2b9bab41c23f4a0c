regauto::regauto! {
    #[groups] regex A = "(?<a>a)";
    #[groups(One, Two)] regex B = "(?<a>a)";
    #[groups(Nothing)] regex C = "(a)";
    #[groups(Name)] language D = "a";
    #[fast] #[compact] regex E = "a";
}

fn named(pattern: &regauto::Regex) {
    pattern.groups("a");
}

fn main() {
    named(regauto::regex!("(a"));
}
