//! Items behind the one type of their kind, and generated code among a user's own names.

mod hygiene;
mod references;
