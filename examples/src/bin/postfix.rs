//! Turns infix arithmetic into postfix with a translation grammar.
//!
//! ```text
//! cargo run --bin postfix -- '1 + 2*x - 30/y'
//! ```
//!
//! Each argument is a formula, or else each line of standard input. Precedence needs no stack, only
//! a state for the operator that is waiting. Brackets would need one, so they are rejected.

use std::io;
use std::process::ExitCode;

regauto::regauto! {
    let GAP = r" *":"";
    let OPERAND = GAP r"[0-9]+|[a-z]+" GAP;

    translator POSTFIX = grammar {
        Sum -> Product Terms;
        Terms -> "+":" " Product "":" +" Terms | "-":" " Product "":" -" Terms | "";
        Product -> OPERAND Factors;
        Factors -> "*":" " OPERAND "":" *" Factors | "/":" " OPERAND "":" /" Factors | "";
    };
}

/// Prints the postfix form of `formula`, or where it goes wrong.
fn convert(formula: &str) -> bool {
    let postfix = POSTFIX.translate(formula);
    match &postfix {
        Ok(postfix) => println!("{postfix}"),
        Err(rejected) => {
            let column: usize = formula[..rejected.offset()].chars().count();
            eprintln!("{formula}\n{:column$}^ {rejected}", "");
        }
    }
    postfix.is_ok()
}

fn main() -> io::Result<ExitCode> {
    let mut formulas: Vec<String> = std::env::args_os().skip(1).map(|text| text.to_string_lossy().into()).collect();
    if formulas.is_empty() {
        formulas = io::stdin().lines().collect::<io::Result<_>>()?;
    }
    let rejected: usize = formulas.iter().filter(|formula| !convert(formula)).count();
    Ok(if rejected == 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

#[test]
fn products_bind_tighter_than_sums() {
    assert_eq!(POSTFIX.translate("1 + 2*x - 30/y").unwrap(), "1 2 x * + 30 y / -");
    assert_eq!(POSTFIX.translate("1 + (2)").unwrap_err().offset(), 4);
}
