//! The engines that run an NFA. They share its instructions (`program`) and the memory for its threads (`threads`).

pub mod around;
pub mod backtracker;
pub mod lazy;
pub mod pikevm;
pub mod program;
pub mod threads;
