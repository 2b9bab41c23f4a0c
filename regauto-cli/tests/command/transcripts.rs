//! Snapshots of what the command prints and how it exits.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Output};

use crate::{Run, run, samples, split, start};

/// As `insta`'s, without a copy of the commands in the snapshot's header.
macro_rules! assert_snapshot {
    ($text:expr) => {
        let text: String = $text;
        insta::assert_snapshot!(text)
    };
}

/// Runs each line and writes down all that a user would see. `<` gives standard input, with `/` for a line end.
fn transcript(lines: &[&str]) -> String {
    let session = lines.iter().map(|line| {
        let (command, input): (&str, &str) = line.split_once(" < ").unwrap_or((line, ""));
        let Run { out, err, status } = run(command, &input.replace('/', "\n"));
        format!("$ regauto {line}\n{out}{err}[exit {status}]\n")
    });
    session.collect::<Vec<String>>().join("\n")
}

#[test]
fn conversions_with_their_working() {
    assert_snapshot!(transcript(&[
        "convert -e ab*a+ac+b*ab* --to nfa --via glushkov --steps",
        "convert -e ab*a+ab --to min-dfa --via thompson --steps",
        "convert -e (0+1)*1 --to dfa --via brzozowski --steps",
        "convert table.txt --to expression --via elimination --steps",
        "convert even.jff --to expression --via incoming --steps",
        "convert even.json --to expression --via outgoing --steps",
        "convert equations.txt --to expression --via arden --steps",
        "convert equations.txt#B --to expression",
        "convert -e 'S -> bA | aS | a, A -> bB, B -> aA | aS | b' --to expression --via elimination --steps",
        "convert -e 'S -> 0S | 1A | 1, A -> 1S | 0A | 0' --to expression --via equations --steps",
        "convert -e (ab+ε)* --to right-grammar --via derivatives --steps",
        "convert -e (ab+ε)* --to left-grammar --via incremental --steps",
        "convert -e 'S -> Aab, A -> Aab | B, B -> a' --to left-grammar --steps",
        "convert grammar.txt --to equations --via incoming",
        "convert -e 'S -> a{a}A, A -> +{}a{a+}A | *{}a{a*}A | ε' --to transducer",
        "convert escape.regauto --to translation-grammar",
        "convert items.regauto#MARKED --to min-dfa",
    ]));
}

#[test]
fn formats() {
    let lines = ["text", "regauto", "regex", "dot", "jflap", "json"]
        .map(|format| format!("convert -r a[<\"]* --to min-dfa --format {format}"));
    assert_snapshot!(transcript(&lines.each_ref().map(String::as_str)));
}

#[test]
fn verdicts() {
    assert_snapshot!(transcript(&[
        "equal even.jff -r (a|ba*b)*",
        "equal -e (0+1)*(00+11+10) -r |0|1|[01]*(00|11|10)",
        "equal -r |0|1|[01]*(00|11|10) grammar.txt",
        "equal items.regauto#MARKED -e \\xFFa*",
        "equal -e 'S -> a{x}S | ε' -e 'S -> a{x}A | ε, A -> a{y}S | ε'",
        "run -e (ab)* abab aba '' x",
        "run date.abnf#date < 2026-12/2026-1/",
        "run items.regauto#DRINK café cafe",
        "run --from words words.txt tea",
        "run escape.regauto 'a<b&c' plain",
        "run -e 'S -> a{a}A, A -> +{}a{a+}A | *{}a{a*}A | ε' a+a*a a+",
        "run -r -?[0-9]+ -12",
        "run - ab < S -> aS | b",
        "derive -e (0+1)*1 1",
        "integrate -e (0+1)* --by 1 --constant 0",
        "simplify -e ε+1*(011)*(1*(011)*)* --steps",
        "pump -e a(bc)*d abcbcd",
        "pump -e a(bc)*d ad b",
        "classify grammar.txt",
        "classify -e 'S -> aSb | ε'",
        "combine concatenation -e 'S -> aS | ε' -e 'S -> b'",
        "combine complement -e (0+1)*01 --to expression",
        "combine complement -e a* --alphabet ab --to expression",
        "combine difference -e (a+b)* table.txt --to expression",
        "decide empty -e 'S -> aS'",
        "decide finite items.regauto#COLOUR",
        "decide finite grammar.txt",
        "decide subset -e a* -e (aa)*",
        "decide similar -e a+b+a -e b+a",
        "decide identical -e a+b -e b+a",
    ]));
}

#[test]
fn the_working_of_operations_and_proofs() {
    assert_snapshot!(transcript(&[
        "combine union -e a -e b* --steps",
        "combine star -e 'S -> aS | b' --steps",
        "combine difference table.txt even.jff --steps",
        "combine complement -e 'Σ = {a, b, c}, L = a*' --steps",
        "integrate -e 0* 1 --constant 0 --steps",
        "simplify -e (ε+a)*a*+∅b --steps",
        "run --steps -e 'S -> aS | aA, A -> b' aab ba",
        "run --steps table.txt a",
        "convert -e ab --to min-dfa --complete --alphabet abc --steps",
        "convert -e ab --to expression --complete",
        "convert -e 'S -> a{x}S | b{y}S | ε' --to moore --steps",
        "convert -e 'S -> a{x}S | ε' --to moore --format dot",
        "convert -e 'extended: S -> (a+b)S | cA, A -> d*' --to expression --steps",
        "pump -e 'a^n b^n' aabb --length 2",
        "pump -e '{a^n b^m | n != m}' 'a^p b^{p+3}' --length 2",
        "pump -e (aa)* aaaa --length 2 --max-power 5",
        "pump ab --length 1",
        "pump -e 'a^n b^n' aab --length 2",
        "pump -e 'a^n b^n' ab",
    ]));
}

#[test]
fn explanations() {
    let full: String = transcript(&[
        "explain grammar.txt",
        "explain items.regauto",
        "explain escape.regauto#ESCAPE",
        "explain -e 'S -> a{x}S | b{}'",
        "explain rules.regauto",
        r"explain -r (?=.*1)[01]{2}(?<!00|11)",
        "explain rules.regauto#SMALL --max-states 20",
    ]);
    // Tables and kernels change with every gain in speed.
    let steady = full.lines().map(|line| match line.split_once(": ") {
        Some((key, value)) if ["table size", "kernel"].contains(&key.trim()) && !value.is_empty() => {
            format!("{key}: …\n")
        }
        _ => format!("{line}\n"),
    });
    assert_snapshot!(steady.collect::<String>());
}

#[test]
fn errors_and_warnings() {
    assert_snapshot!(transcript(&[
        "convert -e (a+b --to nfa",
        "convert -r a{2,1} --to nfa",
        "convert -e 'S -> aB | b' --to expression",
        "convert -e 'S -> aSb | ε' --to dfa",
        "convert -e a --to nfa --via arden",
        "convert -e a --to graph",
        "convert - --to nfa < S -> aA/A - b",
        "convert - --to nfa --from json < {\"states\": [\"p\"],}",
        "convert - --to nfa < {\"states\": [\"p\"], \"start\": [\"q\"], \"accept\": [], \"edges\": []}",
        "convert items.regauto --to nfa",
        "convert items.regauto#COLOR --to nfa",
        "convert grammar.txt#X --to nfa",
        "convert escape.regauto --to dfa",
        "convert -r \\w --to nfa --format jflap",
        "convert -e a^{200} --to nfa --format svg",
        "convert -e (a+b)*a(a+b)^3 --to min-dfa --max-states 10",
        "equal -e a",
        "equal - -",
        "simplify -e a b",
        "derive -e a",
        "integrate -e a b --constant ba",
        "run - < a",
        "run -e 'S -> a{x} | a{y}' a",
    ]));
}

#[test]
fn a_missing_file_is_named() {
    let Run { err, status, .. } = run("explain (a+b)", "");
    assert!(
        status == 2 && err.starts_with("error: cannot read `(a+b)`") && err.contains("put `-e` before it"),
        "{err}"
    );
}

#[test]
fn the_invocations_in_a_rust_file() {
    assert_snapshot!(transcript(&[
        "explain program.rs",
        "explain program.rs#BIT",
        "explain program.rs#NO",
        "run program.rs#BIT 1 2",
        "run program.rs 1",
        "explain ../main.rs",
    ]));
}

#[test]
fn every_help_has_an_example_and_completions_know_the_options() {
    let top: String = run("--help", "").out;
    let listed = top.lines().skip_while(|line| *line != "Commands:").skip(1).take_while(|line| !line.is_empty());
    let commands: Vec<&str> =
        listed.filter_map(|line| line.split_whitespace().next()).filter(|name| *name != "help").collect();
    assert_eq!(commands.len(), 13);
    for command in commands {
        assert!(run(&format!("{command} --help"), "").out.contains(&format!("\n  regauto {command} ")), "{command}");
    }
    ["bash", "zsh", "fish"]
        .into_iter()
        .for_each(|shell| assert!(run(&format!("completions {shell}"), "").out.contains("min-dfa"), "{shell}"));
}

#[test]
fn run_answers_each_line_at_once_and_ends_quietly_on_a_closed_pipe() {
    let mut child: Child = start(&samples(), &split("run -e a*"));
    let (mut input, mut output) = (child.stdin.take().unwrap(), BufReader::new(child.stdout.take().unwrap()));
    let mut answer: String = String::new();
    input.write_all(b"aa\n").unwrap();
    output.read_line(&mut answer).unwrap();
    assert_eq!(answer, "accept\n");
    drop(output);
    // A process that another test is starting may hold the pipe open for a moment.
    while input.write_all(b"a\n").is_ok() {}
    let Output { status, stderr, .. } = child.wait_with_output().unwrap();
    assert!(status.success() && stderr.is_empty());
}

#[test]
fn a_pattern_in_another_syntax() {
    assert_eq!(run(r"run --syntax pcre -r (a|b)\1++ aaa", "").out, "accept\n");
    assert!(run(r"run -r (a|b)\1 aa", "").err.contains("choose the syntax with `--syntax`"));
}
