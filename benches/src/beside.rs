//! Runs each row on another build of this command as well, such as that of an earlier release.

use std::process::Command;

/// The other build, and the options that it is given.
pub struct Beside {
    pub program: String,
    pub options: Vec<String>,
}

impl Beside {
    /// Its ratio to the peer on a row, if it has that row. Speeds drift between processes, and ratios less.
    pub fn ratio(&self, family: &str, name: &str) -> Option<f64> {
        let output = Command::new(&self.program).args(&self.options).arg(format!("{family}/{name}")).output();
        let output: Vec<u8> = output.unwrap_or_else(|error| panic!("cannot run {}: {error}", self.program)).stdout;
        let tables: &str = str::from_utf8(&output).ok()?.split_once(&format!("### {family}\n"))?.1;
        tables.split_once(&format!("| {name} | "))?.1.split_once('×')?.0.rsplit_once(' ')?.1.parse().ok()
    }
}
