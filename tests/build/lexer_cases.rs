//! Macro invocations for stored cases.

use std::path::Path;

pub fn invocations(_folder: &Path) -> String {
    String::new()
}
