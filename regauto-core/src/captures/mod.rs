//! The groups of a regex match.
