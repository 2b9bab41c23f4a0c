//! `regex` items beside the `regex` crate: groups, replacement and the fallback.

mod differential;
mod engines;
mod groups;
mod limits;
mod methods;
mod oracle;
