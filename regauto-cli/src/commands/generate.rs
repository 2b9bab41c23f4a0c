//! `generate`: standalone code, to standard output, to a file, or compared with one.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use regauto_codegen::{Generated, Generator};
use regauto_core::unstable::syntax::text;
use regauto_core::{Error, ErrorKind};

use crate::args::Generating;
use crate::output::write;
use crate::report::{self, Failure, Outcome, invalid};

/// The most characters of a line that a difference shows.
const SHOWN: usize = 100;

pub fn generate(Generating { input, output, check, no_alloc }: &Generating) -> Outcome<bool> {
    if input.extension().is_some_and(|extension| extension == "rs") {
        let error: Error = invalid(format!("`{}` is Rust, and this takes a file of definitions", input.display()));
        return Err(error.help("put what stands inside `regauto! { … }` in a file such as `scanners.regauto`").into());
    }
    let generator: Generator = Generator::new().alloc(!no_alloc);
    let generated: Result<Generated, regauto_codegen::Error> = match input == Path::new("-") {
        true => generator.generate(&text::read(io::stdin().lock(), "standard input")?, "standard input"),
        false => generator.generate_file(input),
    };
    let Generated { code, warnings, files, .. } =
        generated.map_err(|error| Failure::Errors(error.faults().to_vec()))?;
    warnings.iter().for_each(report::warning);
    let Some(path) = output.as_deref().filter(|&path| *check || path != Path::new("-")) else {
        return write(&code).map(|()| true);
    };

    // A link stays, and its target is replaced.
    let target: PathBuf = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    if files.iter().any(|file| fs::canonicalize(file).is_ok_and(|file| file == target)) {
        return Err(invalid(format!("`{}` is an input, and would be lost", path.display()))
            .help("give `-o` a file of its own")
            .into());
    }
    let failed = |doing: &str, cause: io::Error| {
        Error::new(ErrorKind::File, format!("cannot {doing} `{}`: {cause}", path.display()))
    };
    let old: Option<Vec<u8>> =
        target.is_file().then(|| fs::read(&target)).transpose().map_err(|cause| failed("read", cause))?;
    // A checkout may have turned the line ends into CRLF.
    let old: Option<String> = old.map(|bytes| String::from_utf8_lossy(&bytes).replace("\r\n", "\n"));
    if old.as_ref() == Some(&code) {
        return Ok(true);
    }
    if *check {
        let flag: &str = if *no_alloc { " --no-alloc" } else { "" };
        let state: String = old.map_or("does not exist".to_owned(), |old| first_difference(&old, &code));
        let (input, path) = (input.display(), path.display());
        write(&format!("`{path}` {state}\nto bring it up to date: regauto generate {input}{flag} -o {path}\n"))?;
        return Ok(false);
    }
    replace(&target, &code).map_err(|cause| failed("write", cause))?;
    Ok(true)
}

fn first_difference(old: &str, new: &str) -> String {
    let same: usize = old.split('\n').zip(new.split('\n')).take_while(|(old, new)| old == new).count();
    let [old, new]: [Option<&str>; 2] = [old, new].map(|text| text.split('\n').nth(same));
    let column: usize = old
        .unwrap_or_default()
        .chars()
        .zip(new.unwrap_or_default().chars())
        .take_while(|(old, new)| old == new)
        .count();
    let hidden: usize = if column < SHOWN { 0 } else { column - SHOWN / 2 };
    let shown = |line: Option<&str>| match line {
        None => "(the end of the file)".to_owned(),
        Some(line) => {
            let kept = line.chars().skip(hidden).take(SHOWN).map(|c| if c.is_control() { ' ' } else { c });
            let cut = |is_cut: bool| is_cut.then_some('…').into_iter();
            cut(hidden > 0).chain(kept).chain(cut(line.chars().count() > hidden + SHOWN)).collect()
        }
    };
    format!("is stale. The first difference is in line {}:\n- {}\n+ {}", same + 1, shown(old), shown(new))
}

/// Puts `code` at `path` in one step, by way of a new file beside it.
fn replace(path: &Path, code: &str) -> io::Result<()> {
    let old: Option<fs::Metadata> = fs::metadata(path).ok();
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        // A device or a pipe must not be replaced, and for a folder this gives the error.
        return fs::write(path, code);
    }
    let beside: PathBuf = path.with_file_name(format!(".regauto-{}.tmp", std::process::id()));
    let mut file: File = File::create_new(&beside)?;
    let written: io::Result<()> = file
        .write_all(code.as_bytes())
        .and_then(|()| old.map_or(Ok(()), |old| file.set_permissions(old.permissions())))
        .and_then(|()| file.sync_all());
    drop(file);
    written.and_then(|()| fs::rename(&beside, path)).inspect_err(|_| _ = fs::remove_file(&beside))
}
