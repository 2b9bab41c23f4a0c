use regauto::regauto;

regauto! {
    language PLAIN_STRING = "[a-z]+";
    langauge MISSPELT = "b";
    language NO_SEMICOLON = "a"
    language BARE_CLASS = [a-z];
    language EMPTY_CHOICE = "a" | ;
    #[compcat]
    #[construction = "hopcroft"]
    #[dfa]
    language ATTRIBUTES = "a";
    language NOT_TEXT = b"\xFF";
    language WRITES = "a":"b";
    language SLIP = automaton { start A; accept Dnoe; A -> Done on "x"; };
    language MISSING = words(file("no/such/file.txt"));
    language INCLUDED = words(include_str!("words.txt"));
    language WRONG_RULE = abnf("number = 1*DIGIT", "numbr");
}

fn main() {}
