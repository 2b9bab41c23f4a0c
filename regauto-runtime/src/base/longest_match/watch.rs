//! Follows an undecided token while its input arrives, so that it is not read again for each chunk.

use regauto_tables::dfa::DEAD;
use regauto_tables::lexer::Lexer as Tables;

use super::{reads_on, step};

/// The one walk that keeps a token undecided: that of the token itself, or else that of its best open condition.
///
/// Once the token's walk has ended, no more conditions are open than they have states, and each further try is rid of one. So a
/// token is tried a bounded number of times.
#[derive(Clone, Copy, Debug)]
pub struct Watch {
    pub(super) state: usize,
    /// How far it has come.
    pub at: usize,
}

impl Watch {
    /// Goes on as far as it must, and says whether the token is still undecided at the end of `input`, which need not be valid.
    #[inline]
    pub fn follow(&mut self, tables: &Tables, input: &[u8]) -> bool {
        if self.at >= input.len() {
            return true;
        }
        while self.at < input.len() {
            (self.state, self.at) = step(tables, input, false, self.state, self.at);
            if self.state == DEAD || self.state == tables.always {
                return false;
            }
        }
        reads_on(tables, self.state)
    }
}
