use regauto::regauto;

regauto! {
    language EXPLODES = r"[01]*1[01]{30}";
    #[max_states = 3]
    language CHOSEN = "abcdef";
    language HUGE = r"a{1000}{1000}{1000}";
}

fn main() {}
