//! Translators: the types that users name, and the kernels that run a transducer.

pub mod api;
pub mod engine;
