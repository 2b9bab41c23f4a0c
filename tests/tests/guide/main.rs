//! The program of the guide, with its own tests. `.ci/downstream` runs it.

include!(concat!(env!("OUT_DIR"), "/guide.rs"));
