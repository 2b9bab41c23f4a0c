regauto::regauto! {
    set A = "a";
    set B = ["a" "b"];
    set C = ["a", "(b", NAME];
    set D = ["a", "(b"];
    set E = lines(file("missing.txt"));
    set F = file("rules.txt");
    #[dfa] set G = ["a"];
}

fn main() {
    let _ = (A.is_match(""), D.matches(""));
}
