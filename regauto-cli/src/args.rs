//! The arguments, and their help.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueEnum};
use regauto_core::course::{Method, Target};
use regauto_core::unstable::model::Dialect;

/// Convert, compare, run and draw regular expressions, grammars, automata and transducers
#[derive(Parser)]
#[command(
    name = "regauto",
    version,
    after_help = "\
An INPUT is a path, `-` for standard input, `-e TEXT` in textbook notation, or `-r PATTERN`.
Files ending in .regauto, .rs, .abnf, .jff and .json are read as such, and any other as textbook notation.
PATH#NAME picks a definition, an ABNF rule or a nonterminal.

Exit status: 0 for success or yes, 1 for no, 2 for bad input or usage.

Examples:
  regauto convert -e '(a+b)*abb' --to min-dfa --steps
  regauto convert grammar.txt --to nfa --format svg > nfa.svg
  regauto equal answer.jff -e '(a+ba*b)*'
  regauto run uri.abnf#URI https://example.org/
  regauto explain -r '\\d{4}-\\d\\d-\\d\\d'"
)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Convert to another form, by a chosen method, in a chosen format
    #[command(
        override_usage = "regauto convert INPUT --to FORM [OPTIONS]",
        after_help = "\
Examples:
  regauto convert -e 'ab*a+ac+b*ab*' --to nfa --via glushkov --steps
  regauto convert -e 'S -> aS | bA, A -> b' --to expression --via equations
  regauto convert dfa.jff --to right-grammar --format regauto
  regauto convert -r '[0-9]+(\\.[0-9]+)?' --to min-dfa --format svg > number.svg"
    )]
    Convert {
        #[command(flatten)]
        inputs: Inputs,
        /// What to convert to
        #[arg(long, value_name = "FORM")]
        to: To,
        /// The method to go by
        #[arg(long, value_name = "METHOD")]
        via: Option<Via>,
        #[command(flatten)]
        completion: Completion,
        #[command(flatten)]
        printing: Printing,
    },
    /// Decide whether two inputs mean the same, and else show a shortest string that tells them apart
    #[command(
        override_usage = "regauto equal INPUT INPUT [OPTIONS]",
        after_help = "\
Examples:
  regauto equal -e '(ab)*a' -e 'a(ba)*'
  regauto equal answer.jff -r '(a|ba*b)*'"
    )]
    Equal {
        #[command(flatten)]
        inputs: Inputs,
    },
    /// Accept, reject or translate each TEXT, or each line of standard input
    #[command(
        override_usage = "regauto run INPUT [TEXT]... [OPTIONS]",
        after_help = "\
Examples:
  regauto run -e '(ab)*' abab aba ''
  regauto run escape.regauto#ESCAPE < page.txt
  regauto run -r '-?[0-9]+' -- -12"
    )]
    Run {
        #[command(flatten)]
        inputs: Inputs,
        /// Show the states after each symbol and an accepting path, as comments before each answer
        #[arg(long)]
        steps: bool,
    },
    /// Show the kind, states, table size and kernel, whether it is finite, and shortest examples
    #[command(
        override_usage = "regauto explain INPUT [OPTIONS]",
        after_help = "\
Examples:
  regauto explain -r '[a-z]+@[a-z]+'
  regauto explain tokens.regauto
  regauto explain src/lexer.rs"
    )]
    Explain {
        #[command(flatten)]
        inputs: Inputs,
    },
    /// Write the definitions of a file as Rust that depends on nothing
    #[command(after_help = "\
Examples:
  regauto generate scanners.regauto -o src/scanners.rs
  regauto generate scanners.regauto -o src/scanners.rs --check")]
    Generate {
        #[command(flatten)]
        generating: Generating,
    },
    /// Take the derivative by a string
    #[command(
        override_usage = "regauto derive INPUT STRING [OPTIONS]",
        after_help = "\
Example:
  regauto derive -e '(0+1)*1' 1"
    )]
    Derive {
        #[command(flatten)]
        inputs: Inputs,
        /// Another way to give the STRING
        #[arg(long, value_name = "STRING", allow_hyphen_values = true)]
        by: Option<String>,
        #[command(flatten)]
        printing: Printing,
    },
    /// Take the integral by a string
    #[command(
        override_usage = "regauto integrate INPUT STRING [OPTIONS]",
        after_help = "\
Example:
  regauto integrate -e '(0+1)*' 1 --constant '0+ε'"
    )]
    Integrate {
        #[command(flatten)]
        inputs: Inputs,
        /// Another way to give the STRING
        #[arg(long, value_name = "STRING", allow_hyphen_values = true)]
        by: Option<String>,
        /// An expression to add, in textbook notation, whose derivative by the STRING is ∅
        #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
        constant: Option<String>,
        #[command(flatten)]
        printing: Printing,
    },
    /// Shorten an expression by the algebraic laws
    #[command(
        override_usage = "regauto simplify INPUT [OPTIONS]",
        after_help = "\
Example:
  regauto simplify -e 'ε + 1*(011)*(1*(011)*)*' --steps"
    )]
    Simplify {
        #[command(flatten)]
        inputs: Inputs,
        #[command(flatten)]
        printing: Printing,
    },
    /// Show the pumping length, and split each WORD into x, y and z
    #[command(
        override_usage = "regauto pump INPUT [WORD]... [OPTIONS]",
        after_help = "\
With --length, INPUT may be a language with counts, or be left out, and a WORD may hold powers of p.

Examples:
  regauto pump -e 'a(bc)*d' abcbcd
  regauto pump -e 'a^n b^n' aaabbb --length 3
  regauto pump -e '{a^n b^m | n > m}' 'a^{p+1} b^p' --length 4"
    )]
    Pump {
        #[command(flatten)]
        inputs: Inputs,
        /// List every split for this pumping length, and the power that breaks each
        #[arg(long, value_name = "P")]
        length: Option<usize>,
        /// The highest power to try
        #[arg(long, value_name = "I", default_value_t = 30, requires = "length")]
        max_power: usize,
    },
    /// Say whether a grammar is regular, right- or left-linear, or neither, naming the rule at fault
    #[command(
        override_usage = "regauto classify INPUT [OPTIONS]",
        after_help = "\
Exits with 1 unless the grammar is regular.

Example:
  regauto classify -e 'S -> abS | a'"
    )]
    Classify {
        #[command(flatten)]
        inputs: Inputs,
    },
    /// Apply a closure operation: on the rules if all inputs are linear grammars, else on automata
    #[command(
        override_usage = "regauto combine OPERATION INPUT [INPUT] [OPTIONS]",
        after_help = "\
Examples:
  regauto combine concatenation -e 'S -> aS | ε' -e 'S -> b'
  regauto combine complement -e '(0+1)*01' --to expression"
    )]
    Combine {
        /// What to do
        operation: Operation,
        #[command(flatten)]
        inputs: Inputs,
        #[command(flatten)]
        completion: Completion,
        /// What to convert the result to
        #[arg(long, value_name = "FORM")]
        to: Option<To>,
        #[command(flatten)]
        printing: Printing,
    },
    /// Answer a question with yes or no, and a witness
    #[command(
        override_usage = "regauto decide QUESTION INPUT [INPUT] [OPTIONS]",
        after_help = "\
For membership use `run`, and for equivalence `equal`.

Examples:
  regauto decide finite grammar.txt
  regauto decide subset -e '(aa)*' -e 'a*'"
    )]
    Decide {
        /// What to ask
        question: Question,
        #[command(flatten)]
        inputs: Inputs,
    },
    /// Print a completion script for a shell
    #[command(after_help = "\
Example:
  regauto completions bash > ~/.local/share/bash-completion/completions/regauto")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

/// The inputs of a command, and the words after them.
#[derive(Args)]
pub struct Inputs {
    /// A path, PATH#NAME, or `-` for standard input; then any further arguments
    #[arg(value_name = "INPUT", value_hint = clap::ValueHint::FilePath, allow_negative_numbers = true)]
    pub operands: Vec<String>,
    /// An input in textbook notation: an expression, a grammar, equations or an automaton
    #[arg(short = 'e', long, value_name = "TEXT", allow_hyphen_values = true)]
    pub textbook: Vec<String>,
    /// An input as a pattern in the syntax of the regex crate, matched against whole strings
    #[arg(short = 'r', long, value_name = "PATTERN", allow_hyphen_values = true)]
    pub pattern: Vec<String>,
    /// The notation of standard input, and of files whose extension does not tell
    #[arg(long, value_name = "NOTATION")]
    pub from: Option<Notation>,
    /// Take bytes as the symbols, not Unicode characters
    #[arg(long)]
    pub bytes: bool,
    /// Whose syntax a pattern has: the regex crate's, fancy-regex's or PCRE2's
    #[arg(long, value_name = "NAME", value_parser = Dialect::ALL.map(|own| own.0))]
    pub syntax: Option<String>,
    /// The budget for states
    #[arg(long, value_name = "N")]
    pub max_states: Option<usize>,
}

#[derive(Args)]
pub struct Generating {
    /// A file of what `regauto! { … }` takes, or `-` for standard input
    #[arg(value_name = "FILE", value_hint = clap::ValueHint::FilePath)]
    pub input: PathBuf,
    /// Write to this file, unless it is current [default: standard output]
    #[arg(short, long, value_name = "PATH", value_hint = clap::ValueHint::FilePath)]
    pub output: Option<PathBuf>,
    /// Write nothing: if that file is stale, show the first difference and exit with 1
    #[arg(long, requires = "output")]
    pub check: bool,
    /// Leave out the methods that need a heap
    #[arg(long)]
    pub no_alloc: bool,
}

#[derive(Args)]
pub struct Completion {
    /// Make the automaton deterministic and complete: each missing edge leads to a trap state
    #[arg(long)]
    pub complete: bool,
    /// The symbols of a complement or a complete automaton [default: those that the inputs declare or use]
    #[arg(long, value_name = "SYMBOLS", allow_hyphen_values = true)]
    pub alphabet: Option<String>,
}

#[derive(Args)]
pub struct Printing {
    /// How to write the result
    #[arg(long, default_value = "text")]
    pub format: OutputFormat,
    /// Show the working: as comments before the result, or on standard error if the format has none
    #[arg(long)]
    pub steps: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Notation {
    Text,
    Regauto,
    Regex,
    Abnf,
    Jflap,
    Json,
    Words,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum OutputFormat {
    Text,
    Regauto,
    Regex,
    Dot,
    Svg,
    Jflap,
    Json,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Operation {
    Union,
    #[value(alias = "concat", alias = "product")]
    Concatenation,
    Star,
    Complement,
    Intersection,
    Difference,
    #[value(alias = "reverse")]
    Reversal,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Question {
    Empty,
    Finite,
    Subset,
    Identical,
    Similar,
}

/// Declares the command's spelling of a library enum, which does not know clap.
macro_rules! spelling {
    ($name:ident for $library:ident { $($(#[$attribute:meta])* $variant:ident),* $(,)? }) => {
        #[derive(Clone, Copy, ValueEnum)]
        pub enum $name { $($(#[$attribute])* $variant),* }

        impl From<$name> for $library {
            fn from(value: $name) -> $library {
                match value { $($name::$variant => $library::$variant),* }
            }
        }
    };
}

spelling!(To for Target {
    Nfa,
    EpsilonFreeNfa,
    Dfa,
    #[value(name = "min-dfa")]
    MinimalDfa,
    Expression,
    RightGrammar,
    LeftGrammar,
    Equations,
    #[value(alias = "mealy")]
    Transducer,
    TranslationGrammar,
    Moore,
});

spelling!(Via for Method {
    Glushkov, Thompson, Brzozowski, Subsets, Hopcroft, Elimination, Incoming, Outgoing, Arden, Equations, Incremental,
    Derivatives,
});

/// A value as it is typed.
pub fn spelt(value: &impl ValueEnum) -> String {
    value.to_possible_value().map(|value| value.get_name().to_owned()).unwrap_or_default()
}
