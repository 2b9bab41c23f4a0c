//! Finding matches inside a longer input.

use crate::automaton::Dfa;
use crate::error::Result;
use crate::plan::Image;

/// The tables for leftmost-longest search with a language's minimal automaton.
pub fn plan_language(_dfa: &Dfa, _compact: bool) -> Result<Image> {
    Ok(Image::default())
}
