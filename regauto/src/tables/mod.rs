//! The static tables that every kind of item is made of, and how kernels reach them.
//!
//! The compiler writes each part of an item as an [`Image`]. A `const fn` reads it into a plain
//! struct while the user's crate is compiled, so the optimiser sees every size and flag as a
//! constant and keeps only the chosen kernel. Tests read the same images at run time. Every
//! look-up is bounds-checked, so a wrong image can cause a panic and nothing worse.

mod acceptor;
mod byte_set;
mod cells;
mod classes;
mod reader;
mod source;
mod table;

pub use acceptor::Acceptor;
pub use byte_set::ByteSet;
pub use cells::Cells;
pub use classes::Classes;
pub use reader::{Aligned, Image, Reader};
#[cfg(not(debug_assertions))]
pub use source::Fixed;
pub use source::Source;
pub(crate) use source::source;
pub use table::{DEAD, Table};
