//! The model that every notation is read into.

mod node;
mod output;
mod reverse;
mod sharing;
pub mod utf8;

pub(crate) use node::Preference;
pub use node::{Expr, Graph, GraphEdge, Kind, RuleId};
pub use output::{Context, Direction, Output, Piece, RewriteRule};
pub(crate) use sharing::Sharing;
