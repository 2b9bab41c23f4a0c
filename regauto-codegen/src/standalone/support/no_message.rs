//! Without a heap, the message of an error cannot be kept.

#[derive(Clone, PartialEq, Eq)]
pub enum Message {}

impl Message {
    pub fn of(_error: &dyn core::fmt::Display) -> Option<Message> {
        None
    }

    pub fn as_str(&self) -> &str {
        match *self {}
    }
}
