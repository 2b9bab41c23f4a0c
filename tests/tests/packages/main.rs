//! What the packages rely on between them: generated data, printed code, and the values of literals.

mod expansions;
mod literals;
mod tries;
