use regauto::regauto;

regauto! {
    language BRACKETS = grammar { S -> "(" T ")" | ""; T -> S; };
    language BOTH_SIDES = grammar { S -> "a" S | S "b" | ""; };
    language THROUGH_A_CALL = grammar { S -> "a" reverse(S) | ""; };
    language LIST = abnf("list = \"[\" *item \"]\"\nitem = DIGIT / list", "list");
}

fn main() {}
