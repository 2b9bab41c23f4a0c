//! The parts that the tables of every kind of item are made of. `regauto-tables` declares them.

mod classes;
pub mod skips;
mod summary;
mod table;
mod trie;
pub mod unicode;

pub use classes::classes;
pub use regauto_tables::write::{ByteSet, Image, Write};
pub use summary::Summary;
pub(crate) use summary::check_table_bytes;
pub use table::{acceptor, diagnosis, table};
