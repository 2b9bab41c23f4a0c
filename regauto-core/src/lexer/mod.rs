//! The automata of a lexer.
