//! Types that are parsed from text.

mod errors;
mod random;
mod values;
