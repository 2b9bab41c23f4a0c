//! The rules of lexers and of `rewrite` as cases without look-around, and the machines for all their contexts at once.

mod behind;
mod case;
mod cases;
mod lazy;

pub use behind::Past;
pub use case::{Case, starting_with};
pub use cases::{LookAround, cases, lifted};
pub use lazy::lost_laziness;
