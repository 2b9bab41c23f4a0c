//! Programs as they were written against the first release. They must compile and pass unchanged, so
//! a change that needs an edit here breaks a user.

mod languages;
mod lexers;
mod regexes;
mod translators;
