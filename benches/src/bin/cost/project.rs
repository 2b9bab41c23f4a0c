//! A user's crate outside the workspace, with Cargo's default profiles.

use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use std::time::Instant;

/// How often a build is repeated. The fastest counts, since noise only adds time.
const REPEATS: usize = 7;
/// The seconds from which twice is enough.
const LONG: f64 = 2.0;

pub struct Project {
    folder: PathBuf,
    checkout: PathBuf,
}

impl Project {
    /// A crate with this one dependency, fetched but not built.
    pub fn new(name: &str, dependency: &str) -> Project {
        let folder: PathBuf = std::env::temp_dir().join(format!("regauto-cost-{}-{name}", std::process::id()));
        let project: Project = Project { folder, checkout: PathBuf::new() };
        std::fs::create_dir_all(project.folder.join("src")).expect("the temporary folder is writable");
        project.write(
            "Cargo.toml",
            &format!("[package]\nname = \"user\"\nedition = \"2024\"\n[dependencies]\n{dependency}\n"),
        );
        project.write("src/main.rs", "fn main() {}");
        project.cargo(&["fetch"]);
        project
    }

    /// A crate that depends on the regauto in `checkout`.
    pub fn using(checkout: &Path) -> Project {
        let mut project: Project =
            Project::new("regauto", &format!("regauto = {{ path = {:?} }}", checkout.join("regauto")));
        project.checkout = checkout.to_owned();
        project
    }

    pub fn checkout(&self) -> &Path {
        &self.checkout
    }

    pub fn write(&self, path: &str, text: &str) {
        std::fs::write(self.folder.join(path), text).expect("the temporary folder is writable");
    }

    fn cargo(&self, arguments: &[&str]) -> Vec<u8> {
        self.run("cargo", arguments)
    }

    fn run(&self, program: &str, arguments: &[&str]) -> Vec<u8> {
        let mut command: Command = Command::new(program);
        command
            .args(arguments)
            .current_dir(&self.folder)
            .env_remove("CARGO_TARGET_DIR")
            .env_remove("CARGO_INCREMENTAL");
        // Cargo's own unstable flags need it for every crate.
        if let Some(flag) = arguments.iter().find(|argument| argument.starts_with("-Z")) {
            command.env("RUSTC_BOOTSTRAP", if flag.starts_with("-Zbuild-std") { "1" } else { "user" });
        }
        let Output { status, stdout, stderr } = command.output().expect("the program is on the path");
        assert!(status.success(), "{program} {arguments:?} failed:\n{}", String::from_utf8_lossy(&stderr));
        stdout
    }

    /// The seconds of one debug build of `source`, after `discard` has been removed.
    fn one_build(&self, source: &str, discard: Option<&str>, round: usize) -> f64 {
        self.write("src/main.rs", &format!("{source}\n#[used]\nstatic EDIT: usize = {round};\n"));
        if let Some(stale) = discard.map(|path| self.folder.join(path)).filter(|stale| stale.exists()) {
            std::fs::remove_dir_all(stale).expect("build output can be removed");
        }
        let start: Instant = Instant::now();
        self.cargo(&["build", "--offline"]);
        start.elapsed().as_secs_f64()
    }

    /// The seconds that `source` adds to building the crate itself from nothing, beside `empty`. The two take
    /// turns, so that both see the same moods of the machine.
    pub fn added_build_time(&self, empty: &str, source: &str) -> f64 {
        let mut best: [f64; 2] = [f64::INFINITY; 2];
        for round in 0..REPEATS {
            for (best, source) in best.iter_mut().zip([empty, source]) {
                *best = best.min(self.one_build(source, Some("target/debug/incremental"), round));
            }
            if round > 0 && best[1] > LONG {
                break;
            }
        }
        best[1] - best[0]
    }

    /// Seconds to build the crate itself from nothing, with fewer repeats, for one of many.
    #[cfg(feature = "standalone")]
    pub fn own_build_time(&self, source: &str) -> f64 {
        (0..3)
            .map(|round| self.one_build(source, Some("target/debug/incremental"), round))
            .fold(f64::INFINITY, f64::min)
    }

    /// Seconds to build the crate again after an edit elsewhere in its file.
    pub fn rebuild_time(&self, source: &str) -> f64 {
        (0..REPEATS).map(|round| self.one_build(source, None, round)).fold(f64::INFINITY, f64::min)
    }

    /// Seconds on the clock, and of processor time, to build the crate and all its dependencies once.
    pub fn clean_build_time(&self, source: &str) -> (f64, f64) {
        self.write("src/main.rs", source);
        self.cargo(&["clean"]);
        let start: Instant = Instant::now();
        let processor: f64 = self.processor_time("cargo build --offline");
        (start.elapsed().as_secs_f64(), processor)
    }

    /// Seconds of processor time to build the crate itself for release.
    pub fn release_time(&self, source: &str) -> f64 {
        self.program_size("fn main() {}");
        self.write("src/main.rs", source);
        self.processor_time("cargo build --offline --release")
    }

    /// Those that `command` takes, as a POSIX shell counts them.
    fn processor_time(&self, command: &str) -> f64 {
        let times: Vec<u8> = self.run("sh", &["-c", &format!("{command} && times")]);
        let seconds = |time: &str| {
            time.trim_end_matches('s')
                .split('m')
                .fold(0.0, |sum, part| 60.0 * sum + part.parse::<f64>().expect("a time"))
        };
        String::from_utf8_lossy(&times).split_whitespace().map(seconds).sum()
    }

    /// The bytes of the stripped release program.
    pub fn program_size(&self, source: &str) -> u64 {
        self.write("src/main.rs", source);
        self.cargo(&["rustc", "--offline", "--release", "--", "-Cstrip=symbols"]);
        let program: PathBuf = self.folder.join("target/release/user").with_extension(std::env::consts::EXE_EXTENSION);
        program.metadata().expect("the program was built").len()
    }

    /// The release program for another `target`. Where its standard library is not installed, these `crates` of it are built
    /// from source; `None` if that is missing too.
    pub fn cross_build(&self, target: &str, crates: &str, source: &str) -> Option<Vec<u8>> {
        let root: Vec<u8> = self.run("rustc", &["--print", "sysroot"]);
        let libraries: PathBuf = Path::new(String::from_utf8_lossy(&root).trim()).join("lib/rustlib");
        let from_source: String = format!("-Zbuild-std={crates}");
        let mut arguments: Vec<&str> = vec!["rustc", "--release", "--target", target];
        if !libraries.join(target).is_dir() {
            arguments.push(libraries.join("src").is_dir().then_some(&from_source)?);
        }
        arguments.extend(["--", "--emit=asm"]);
        self.write("src/main.rs", source);
        self.cargo(&arguments);
        let program: PathBuf = self.folder.join(format!("target/{target}/release/user"));
        Some(
            std::fs::read(&program)
                .or_else(|_| std::fs::read(program.with_extension("wasm")))
                .expect("the program was built"),
        )
    }

    /// The assembly of the latest such program.
    pub fn assembly(&self, target: &str) -> String {
        let files =
            self.folder.join(format!("target/{target}/release/deps")).read_dir().expect("the program was built");
        let paths =
            files.flatten().map(|file| file.path()).filter(|path| path.extension().is_some_and(|own| own == "s"));
        paths.map(|path| std::fs::read_to_string(path).expect("assembly is text")).collect()
    }

    /// `source` with its macros expanded.
    pub fn expansion(&self, source: &str) -> Vec<u8> {
        self.write("src/main.rs", source);
        self.cargo(&["rustc", "--offline", "--", "-Zunpretty=expanded"])
    }
}

impl Drop for Project {
    fn drop(&mut self) {
        // A leftover temporary folder is no reason to hide the results.
        let _ = std::fs::remove_dir_all(&self.folder);
    }
}
