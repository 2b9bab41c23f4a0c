//! Look-around in every kind of item, beside `fancy-regex` and a naive matcher, and patterns from parts.

mod items;
mod notation;
mod parts;
mod regexes;
