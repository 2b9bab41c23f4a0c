//! The message of an error that cannot be kept itself.

use super::alloc;
use alloc::string::{String, ToString};

#[derive(Clone, PartialEq, Eq)]
pub struct Message(String);

impl Message {
    pub fn of(error: &dyn core::fmt::Display) -> Option<Message> {
        Some(Message(error.to_string()))
    }

    pub fn as_str(&self) -> &str {
        &self.0
    }
}
