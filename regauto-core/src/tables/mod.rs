//! From minimal automata to the bytes that the runtime reads: table layouts and choices of kernel.
//!
//! Each `write` here mirrors a `read` in the runtime, value for value.

mod byte_set;
mod classes;
mod image;
mod table;

pub use byte_set::ByteSet;
pub use classes::write_classes;
pub use image::{Image, Summary};
pub use table::{write_acceptor, write_diagnosis, write_table};
