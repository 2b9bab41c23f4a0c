//! Exercises in the spellings that courses print, and the symbols that only look like signs.

use regauto_core::course::{Format, Target, classify, print};
use regauto_core::{Alphabet, Error, Form, Reading, read_textbook};
use regauto_tests::{Random, rounds};

use crate::oracle::{accepts, exercise, words};
use crate::reading::all_mean;
use crate::translations::translator;
use crate::{assert_means, converted, dfa, grammar, read, sheet, text};

#[test]
fn declarations_beside_a_table() {
    all_mean(
        "(a+b)*a",
        &[
            "F = {q}\n a b\n->p q p\nq q p",
            "accept: q\n a b\n->p q p\nq q p",
            " a b\n->p q p\nq q p\nFinal states: {q}.",
            "start: p\naccept: q\n a b\nq q p\np q p",
            "Q = {p, q}, Σ = {a, b}, q0 = p, F = {q}\nδ | a | b\np | q | p\nq | q | p",
            "M = ({p, q}, {a, b}, δ, p, {q}), where δ is\n a b\np q p\nq q p",
            " a b\np q p\nq q p\np is the start state.\nq is the only final state.",
            " a b\np q r\nq q r\nr s r\ns s r\nThe start state is p and the final states are q and s.",
            " a b\n->p *q p\n*q *q p",
            " a b\n->start accept start\n*accept accept start",
        ],
    );
}

#[test]
fn headings_and_spreadsheets() {
    let rows: &str = "\n->p q p\n*q q p";
    let headers = [
        "δ(q,0) δ(q,1)",
        "q δ(q, 0) δ(q, 1)",
        "State Input 0 Input 1",
        "Present State x = 0 x = 1",
        "Q a=0 a=1",
        "Q Input (0) Input (1)",
    ];
    headers.into_iter().for_each(|header| all_mean("(0+1)*0", &[&format!("{header}{rows}")]));
    all_mean(
        "(0+1)*0",
        &[
            "Present State | Next State for Input 0 | Next State for Input 1\n→p | q | p\n*q | q | p",
            "\"\",\"0\",\"1\"\n\"->p\",\"p,q\",\"p\"\n\"*q\",\"\",\"\"",
            "state,\"δ(q,0)\",\"δ(q,1)\"\n->p,\"p, q\",p\n*q,,",
            "\"\";\"Q\";\"0\";\"1\"\n\"->\";\"p\";\"q\";\"p\"\n\"*\";\"q\";\"q\";\"p\"",
            "\"Q\"\t\"0\"\t\"1\"\n\"->p\"\t\"q\"\t\"p\"\n\"*q\"\t\"q\"\t\"p\"",
        ],
    );
    for table in [
        "Present state | Next state | | Output\n | a = 0 | a = 1 |\n->p | q | p | x\nq | q | p | y",
        "Present Next state Output\nstate w = 0 w = 1 z\n->p q p x\nq q p y",
    ] {
        assert_eq!(translator(&read(table))("001").unwrap(), "xyyx", "{table}");
    }
}

#[test]
fn named_expressions_and_equations() {
    all_mean("a*b", &["y = a*b", "L = a*b.", "L(M) = a*b", "Let r = a*b", "q₁ = aq₁ + b", "q1=aq1+b", "x=ax+y\ny=b"]);
    all_mean(
        "a*b",
        &[
            "X_{q_0} = aX_{q_0} + X_{q_{1}}\nX_{q_1} = b",
            "X = aX + Y ...(1)\nY = b --- (2)",
            "Y = b, X = aX + Y\nstart: X",
        ],
    );
    all_mean("a*b", &["$1: q0 = a q_0 + q_1$\n$2: q1 = b + \\phi$", "**Given:**\nX_0 = aX0 + b"]);
    let system: &str = "A = ε\nB = Aa + Ba\nC = Bb";
    for last in ["F = {B, C}", "accept: B, C", "Final states: {B, C}", "Q = {A, B, C}, F = {B, C}"] {
        all_mean("aa*(ε+b)", &[&format!("{system}\n{last}"), &format!("{last}\n{system}")]);
    }
    assert_eq!(read("y = a*b").as_expression(), read("a*b").as_expression());
}

#[test]
fn sets_and_alphabets() {
    all_mean("01+10", &["{01, 10}", "L = {01, 10}", "{0}{1} ∪ {10}", "{{01}, {10}, {}}", "{01,10}·{λ}"]);
    all_mean(
        "(a+b)*a",
        &["{a,b}*a", "{a+b}*{a}", "{a|b}^*a", "Σ = {a, b}\nΣ*a", "Σ={a,b}, L = Σ*a", "Σ*a over Σ = {a, b}"],
    );
    all_mean(
        "(a+b)*a",
        &[
            "Let Σ = {a, b}.\nS -> ΣS | a",
            "p --a--> p, p --b--> p, p --a--> q\nAnd start state  p  with accept state  q.",
            "Σ = {a, b}\nstart: p\naccept: q\nδ(p, Σ) = p\nδ(p, a) = q",
        ],
    );
    all_mean("1(0+1)", &["1{0,1}"]);
    all_mean("⟦0-9⟧", &["{0, 1, ..., 9}", "Σ = {0, …, 9}\nΣ"]);
    all_mean("(id)*\"A\"", &["Σ = {id, A}\nL = id*A"]);
    all_mean("(a+b)\\}", &["{a; b}}", "Σ = {a; b}\nΣ}"]);
    assert_eq!(read_textbook("Σ = {a, c}\na*", Alphabet::Unicode).unwrap().symbols.unwrap().len(), 2);
}

#[test]
fn sets_mean_what_unions_do() {
    let mut random: Random = Random::new(21);
    for _ in 0..rounds(60) {
        let (tree, source) = exercise(&mut random, &['a', 'b'], 3);
        let sets: String = source.replace('(', " {").replace(')', "}").replace('+', ", ");
        let signs = [("ε", "\\varepsilon "), ("∅", "\\phi "), ("*", "^{*}"), ("⁺", "^+"), ("{a", "{\\mathtt{a}")];
        let latex: String = sets.replace('{', "\\{").replace('}', "\\}");
        let latex: String = signs.into_iter().fold(latex, |text, (sign, command)| text.replace(sign, command));
        for form in [read(&sets), read(&format!("\\[ {latex} \\]"))] {
            words(&['a', 'b'], 4)
                .iter()
                .for_each(|word| assert_eq!(accepts(&form, word), tree.accepts(word), "{latex}"));
        }
    }
}

#[test]
fn latex() {
    all_mean(
        "(a+b)*a",
        &[
            r"\((a+b)^*a\)",
            r"\( (a+b)*a \)",
            r"$$(a \mid b)^{*} \cdot a + \phi$$",
            r"$\left(\mathtt{a} \cup \text{b}\right)^\ast\,a \cup \varnothing$",
            "\\[\n\\{a,b\\}^* a\n\\]",
            r"L = $(a+b)^*a$",
            r"$\{a,b\}*a$",
            "\\Sigma = \\{a, b\\}\n\\Sigma^* a",
            r"$S \rightarrow aS \mid bS \mid a$",
            r"$G = (\{S\}, \{a, b\}, \{S \to aS \mid bS \mid a\}, S)$",
            "\\begin{align*}\nX_0 &= aX_{1} + bX_0 \\tag{1} \\\\\nX_1 &= X_0 + \\{\\lambda\\} \\quad \\text{accepts}\n\\end{align*}",
            "\\begin{array}{rcl} S &\\to& aS \\mid bS \\\\ S &\\to& {a} \\end{array}",
            "$$q_1$$ = $$q_2$$a\n$$q_2$$ = $$q_2$$a + $$q_2$$b + $$\\epsilon$$",
            "\\[\n\\begin{array}{c|cc}\n\\text{State} & a & b \\\\\n\\hline\n\\to q_0 & \\{q_0, q_1\\} & q_0 \\\\\n*q_1 & - & \\phi\n\\end{array}\n\\]",
            "- Start State: \\( q_0 \\)\n- Accept State: \\( q_1 \\)\n- Transitions:\n  - \\( q_0 \\xrightarrow{a} \\{q_0, q_1\\} \\)\n  - \\( q_0 \\xrightarrow{b} q_0 \\)",
        ],
    );
    all_mean("\\{a\\}", &[r"$S \to \{ a \}$", r"S -> \{ a \} | \emptyset"]);
    let error: Error = read_textbook(r"$\varepsilon \cup (a \cdot b$", Alphabet::Unicode).unwrap_err();
    assert_eq!(error.line_column(), Some((1, 19)), "{error}");
}

#[test]
fn tuples_and_declared_terminals() {
    all_mean(
        "a*a",
        &[
            "G = ({S}, {a}, {S → aS | a}, S)",
            "G = ({A, S}, {a}, S, {A → a, S → aS | A}).",
            "G = ({A, S}, {a}, {\n A → a,\n S → aS | A\n}, S)",
            "Let G = (V, T, P, S), where V = {A, S}, T = {a} and P is\nA → a\nS → aS | A",
            "S → aS | a\nN = {S}, T = {a}",
        ],
    );
    let list: &str = "G = ({S, I}, {ID, num, +}, P, S)\nS → ID I | num I\nI → + S | num";
    assert_means(&read(list), "((ID+num)\\+)*(ID+num)num");
    assert!(classify(&grammar(list), Alphabet::Unicode).is_regular());
    assert!(!classify(&grammar("T = {id}\nS → id id"), Alphabet::Unicode).is_regular());
}

#[test]
fn declared_outputs() {
    for source in [
        "RTG = ({S,A}, {a,+}, {@,⊕}, R, S)\nS → a @ A\nA → + a @ ⊕ A | ε",
        "RTG = ({S,A}, {a,+}, {@,⊕}, {S → a@A, A → +a@⊕A | ε}, S)",
        "T = {a, +}, D = {@, ⊕}\nS → @ a A\nA → + @ a ⊕ A | ε",
        "M = ({S,A,B,C}, {a,+}, {@,⊕}, δ, S, {A})\nδ(S,a) = {(A,@)}\nδ(A,+) = {(B,ε)}\nδ(B,a) = {(C,@)}\nδ(C,ε) = {(A,⊕)}",
        "D = {@, ⊕}\nstart: S\naccept: A\nδ(S,a) = {(A,@)}\nδ(A,+) = {(B,ε)}\nδ(B,a) = {(A,@⊕)}",
    ] {
        assert_eq!(translator(&read(source))("a+a+a").unwrap(), "@@⊕@⊕", "{source}");
    }
    assert_means(&read("δ((p,q), a) = (p,r)\nstart: (p,q)\naccept: (p,r)"), "a");
}

#[test]
fn a_doubtful_symbol_keeps_its_meaning_and_gets_both_spellings() {
    for (source, meaning, message, help, column) in [
        ("ab?", "\"ab?\"", "`?` is read as a plain symbol", "`\\?`", 3),
        ("$a+b$", "\"$a\"+\"b$\"", "`$` is read as a plain symbol", "`\\$`", 1),
        ("$$a+b$$", "\"$$a\"+\"b$$\"", "`$` is read as a plain symbol", "LaTeX", 1),
        ("\\(a+b\\)", "\"(a\"+\"b)\"", "`\\(` is read as a plain symbol", "LaTeX", 1),
        ("S -> aS | e", "a*\\e", "`e` is read as a plain symbol", "`ε`", 11),
        ("(0+e)1", "01+\"e1\"", "`e` is read as a plain symbol", "`\\e`", 4),
        ("δ(p, e) = q, start: p, accept: q", "\\e", "`e` is read as a plain symbol", "`ε`", 6),
        ("(a,b)*", "\"a,b\"*", "`,` is read as a plain symbol", "`{a, b}`", 3),
        ("L1 = a, L = L1*", "a", "nothing uses `L`", "first", 13),
        ("S -> a+b", "\"a+b\"", "looks like an expression", "`extended`", 6),
        ("S -> [a-z]", "\\[a-z]", "brackets in this rule", "`⟦a-z⟧`", 6),
        ("δ(q_0, a) = q0, start: q_0, accept: q_0", "ε", "differs from it only by `_`", "one way", 13),
        ("X = a\naccept: Y", "a", "passed over", "spelling", 9),
        ("a U b", "\"aUb\"", "`U` is read as a plain symbol", "`∪`", 3),
        ("φ + a", "\\φ+a", "`φ` is read as a plain symbol", "`∅`", 1),
        ("S -> a | φ", "\\φ+a", "`φ` is read as a plain symbol", "`∅`", 10),
        ("∈ + a", "\\∈+a", "`∈` is read as a plain symbol", "`ε`", 1),
        ("(a+b)•c", "(a+b)\\•c", "`•` is read as a plain symbol", "concatenation", 6),
        ("0 ◦ 1", "0\\◦1", "`◦` is read as a plain symbol", "concatenation", 3),
        ("a ∨ b ∨ c", "a\\∨b\\∨c", "`∨` is read as a plain symbol", "union", 3),
        ("a ⋃ b", "a\\⋃b", "`⋃` is read as a plain symbol", "union", 3),
        ("S -> a ∪ b", "a\\∪b", "`∪` is read as a plain symbol", "union", 8),
        ("A -> aA | €", "a*\\€", "`€` is read as a plain symbol", "`ε`", 11),
        ("S -> 1S | ^", "1*\\^", "`^` is read as a plain symbol", "`ε`", 11),
        ("δ(p, ^) = q, start: p, accept: q", "\\^", "`^` is read as a plain symbol", "`ε`", 6),
        ("δ €\n->p q\n*q -", "\\€", "`€` is read as a plain symbol", "`ε`", 3),
        ("X = ☃X + a", "\\☃*a", "`☃` is read as a plain symbol", "`Σ = {a, ☃}`", 5),
        ("Σ*a", "\\Σ*a", "`Σ` is read as a plain symbol", "`Σ = {a, b}`", 1),
        ("S -> aS | b.", "a*b\\.", "full stop", "`\\.`", 12),
        ("S -> (a+b)S | c", "\"(a+b)\"*c", "looks like an expression", "`extended`", 6),
        ("S -> (a|b)S", "\"b)\"*\"(a\"", "looks like an expression", "`extended`", 6),
        ("S -> a*b", "\"a*b\"", "looks like an expression", "`extended`", 6),
        ("S -> 0A/1, A -> b", "0b/1", "`/` in this rule", "`|`", 6),
        ("δ(p, a+bb*) = p, start: p, accept: p", "\"a+bb*\"*", "looks like an expression", "`extended`", 6),
        ("q1 = aq2 + b", "aq2+b", "looks like a name", "a rule", 7),
        ("y=a*b", "y\\=a*b", "not as a name", "spaces", 1),
        ("(a) b*", "ab*", "part of the expression", "numbers the exercise", 1),
        ("convert into a*", "convertintoa*", "read as letters", "line of its own", 1),
        ("X = aX + b   (1)", "a*b1", "part of the right side", "numbers the equation", 14),
        ("a\\oslash", "aoslash", "no LaTeX command", "backslash", 2),
        ("  a\n->p p", "∅", "no state of this table accepts", "`*`", 3),
    ] {
        let Reading { form, warnings, .. } = read_textbook(source, Alphabet::Unicode).unwrap();
        assert_means(&form, meaning);
        assert!(warnings.len() == 1 && warnings[0].message().contains(message), "{source}: {warnings:?}");
        assert!(warnings[0].to_string().contains(help), "{}", warnings[0]);
        assert_eq!(warnings[0].line_column().unwrap().1, column, "{source}");
        assert!(dfa(&read(&text(&form))) == dfa(&form), "{source} is printed as {}", text(&form));
    }
    [
        "E -> E+T | T, T -> T*F | F, F -> (E) | a",
        "a+b+c+d+e",
        "T = {a, e}\nS -> aS | e",
        "USA+EU",
        "Σ = {€, ^}\nS -> €S | ^",
        "é中٣*",
        "\"•\"⟦€-₿⟧",
    ]
    .into_iter()
    .for_each(|text| _ = read(text));
}

#[test]
fn look_alikes_of_delta() {
    for delta in ["∂", "∆", "𝜕", "𝛅", "ẟ", "ð", "б", "∂'"] {
        all_mean("ab*", &[&format!("start: p\naccept: q\n{delta}(p, a) = q, {delta}(q, b) = q")]);
    }
    all_mean("(0+1)*0", &["∂ 0 1\n->p q p\n*q q p", "q ∂(q, 0) ∂(q, 1)\n->p q p\n*q q p"]);
}

#[test]
fn a_header_with_no_rows_is_refused() {
    for header in [
        "   δ   a   b",
        "δ 0 1 ε",
        "∂ | 0 | 1",
        "      a         b",
        "\ta\tb",
        "State 0 1 Output",
        "state, a, b",
        "Q\\Σ a b",
        "| a | b |",
        "| Q | 0 | 1 |\n|---|---|---|",
        "δ(q, 0)  δ(q, 1)",
        "Exercise 2: a table\nstart: p\nPresent state | Input 0 | Input 1",
    ] {
        let error: Error = read_textbook(header, Alphabet::Unicode).expect_err(header);
        assert!(error.message().contains("header of a transition table"), "{header}: {error}");
    }
    for stored in ["state,a,b", ",a,b", "state;a"] {
        let Reading { form, warnings, .. } = read_textbook(stored, Alphabet::Unicode).unwrap();
        assert_means(&form, &format!("{stored:?}"));
        assert!(warnings[0].message().contains("header of a transition table"), "{stored}");
    }
    all_mean("\";a\"", &[";a"]);
    all_mean("statement+a", &["statement | a", "State = statement | a"]);
    all_mean("ab", &["a b", "  a b", "  ab", "\n  a  ·  b"]);
    all_mean("a+b", &["  a  |  b", "  a  +  b"]);
    all_mean("state+city", &["state | city"]);
}

#[test]
fn what_cannot_be_read_is_refused_at_its_place() {
    for (source, message, column) in [
        ("{w | w ends in 01}", "given by a condition", 1),
        ("L = {a^n b^n | n ≥ 0}", "given by a condition", 5),
        ("{a, aa, ...}", "dots stand only", 9),
        ("{a, (b}", "never closed", 5),
        ("{a,}", "an expression is missing", 4),
        ("$a \\cup \\frac{a}{b}$", "`\\frac` has no meaning", 9),
        ("Σ = {a, b}", "no language follows", 1),
        ("G = ({S}, {a}, {a}, {S -> a}, S)", "both as an input and as an output", 17),
    ] {
        let error: Error = read_textbook(source, Alphabet::Unicode).expect_err(source);
        assert!(error.message().contains(message) && error.line_column() == Some((1, column)), "{source}: {error}");
    }
}

/// Lines as the first release printed them, each beside its language.
#[test]
fn stored_results_are_no_latex_and_no_sets() {
    for (stored, meaning) in [
        ("S -> \\Sigma | \\Phi", "\"Sigma\"+\"Phi\""),
        ("a\\to+\\right+\\ne", "\"a\\x09o\"+\"\\x0Dight\"+\"\\x0Ae\""),
        ("X = \\(X + \\)$", "\"(\"*\")$\""),
        ("\\{a,b}\\^*_\\{", "\"{a,b}\"\"^\"*\"_{\""),
        ("S -> $A | $\nA -> ^B\nB -> *C\nC -> $", "\"$\"+\"$^*$\""),
        ("extended:a", "\"extended:a\""),
        ("F = aF + b", "a*b"),
    ] {
        assert_means(&read_textbook(stored, Alphabet::Unicode).unwrap().form, meaning);
    }
    assert_eq!(translator(&read("S -> ${$}A\nA -> _{x}B\nB -> ${y}"))("$_$").unwrap(), "$xy");
}

#[test]
fn whatever_is_printed_reads_back_without_a_warning() {
    let signs: Vec<char> = "ab;б?$eUuφøє∈∩•∨€∂☃Σ∑.*+/()[]{}_^,\\\t&-:=".chars().collect();
    let mut random: Random = Random::new(22);
    for _ in 0..rounds(250) {
        let letters: Vec<char> = (0..3).map(|_| random.pick(&signs)).collect();
        let (_, source) = exercise(&mut random, &letters, 3);
        let given: Form = read_textbook(&source, Alphabet::Unicode).unwrap().form;
        let targets = [Target::Expression, Target::RightGrammar, Target::LeftGrammar, Target::Equations, Target::Nfa];
        for target in targets {
            let printed: String = print(&converted(&given, target, None), Format::Text, &mut sheet()).unwrap();
            assert!(dfa(&read(&printed)) == dfa(&given), "{source} is printed as\n{printed}");
        }
    }
}
