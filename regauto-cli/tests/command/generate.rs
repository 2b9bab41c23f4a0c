//! `generate`. The suite `standalone` tests the code itself.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use crate::{Run, run_in, scratch, split};

const DEFINITIONS: &str = "pub language DIGITS = r\"[0-9]+\";\npub translator UP = rewrite { any => upper; };\n";

fn with_definitions(name: &str) -> PathBuf {
    let folder = scratch(name);
    fs::write(folder.join("s.regauto"), DEFINITIONS).unwrap();
    folder
}

fn run(folder: &Path, line: &str) -> Run {
    run_in(folder, &split(line), b"")
}

fn quiet() -> Run {
    Run { out: String::new(), err: String::new(), status: 0 }
}

fn names_in(folder: &Path) -> Vec<String> {
    let names = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().file_name().into_string().unwrap());
    let mut names = Vec::from_iter(names);
    names.sort();
    names
}

#[test]
fn the_command_and_the_function_give_the_same_text() {
    let folder = with_definitions("generate-same");
    let code = regauto_codegen::generate_file(folder.join("s.regauto")).unwrap();
    for line in ["generate s.regauto", "generate ./s.regauto -o -"] {
        assert_eq!(run(&folder, line), Run { out: code.clone(), ..quiet() });
    }
    assert_eq!(run(&folder, "generate s.regauto -o s.rs"), quiet());
    assert_eq!(fs::read_to_string(folder.join("s.rs")).unwrap(), code);
    assert_eq!(names_in(&folder), ["s.regauto", "s.rs"]);

    let piped = run_in(&folder, &["generate", "-"], DEFINITIONS.as_bytes()).out;
    assert_eq!(piped.split_once("\n\n").unwrap().1, code.split_once("\n\n").unwrap().1);
    let bare = run(&folder, "generate s.regauto --no-alloc").out;
    assert!(code.contains("extern crate alloc") && !bare.contains("alloc::") && bare.contains("--no-alloc"));
}

#[test]
fn a_current_file_is_not_touched() {
    let folder = with_definitions("generate-current");
    let (code, output) = (run(&folder, "generate s.regauto").out, folder.join("s.rs"));
    for (stored, is_current) in [(code.clone(), true), (code.replace('\n', "\r\n"), true), (code + " ", false)] {
        fs::write(&output, stored).unwrap();
        File::options().write(true).open(&output).unwrap().set_modified(SystemTime::UNIX_EPOCH).unwrap();
        assert_eq!(run(&folder, "generate s.regauto -o s.rs --check").status, i32::from(!is_current));
        assert_eq!(run(&folder, "generate s.regauto -o s.rs"), quiet());
        assert_eq!(output.metadata().unwrap().modified().unwrap() == SystemTime::UNIX_EPOCH, is_current);
    }
}

#[test]
fn a_check_shows_the_first_difference_and_writes_nothing() {
    let folder = with_definitions("generate-check");
    let advice = "to bring it up to date: regauto generate s.regauto -o s.rs\n";
    let check = || run(&folder, "generate s.regauto -o s.rs --check");
    assert_eq!(check(), Run { out: format!("`s.rs` does not exist\n{advice}"), status: 1, ..quiet() });
    assert_eq!(names_in(&folder), ["s.regauto"]);

    assert_eq!(run(&folder, "generate s.regauto -o s.rs"), quiet());
    let old = fs::read(folder.join("s.rs")).unwrap();
    fs::write(folder.join("s.regauto"), DEFINITIONS.replace('9', "7")).unwrap();
    let difference = "`s.rs` is stale. The first difference is in line 8:\n\
                      - // pub language DIGITS = r\"[0-9]+\";\n\
                      + // pub language DIGITS = r\"[0-7]+\";\n";
    assert_eq!(check(), Run { out: format!("{difference}{advice}"), status: 1, ..quiet() });
    assert_eq!(fs::read(folder.join("s.rs")).unwrap(), old);
}

#[test]
fn a_failure_loses_nothing() {
    let folder = with_definitions("generate-failure");
    fs::create_dir(folder.join("folder")).unwrap();
    let files = [
        ("bad.regauto", "language A = \"a\";\nregex B = \"(b\";"),
        ("old.rs", "old"),
        ("user.regauto", "pub language W = words(file(\"w.txt\"));"),
        ("w.txt", "one\n"),
    ];
    files.iter().for_each(|(name, text)| fs::write(folder.join(name), text).unwrap());
    let before = names_in(&folder);
    for (line, cause) in [
        ("bad.regauto -o old.rs", "bad.regauto:2:11"),
        ("bad.regauto -o old.rs --check", "unclosed group"),
        ("absent.regauto -o old.rs", "absent.regauto"),
        ("old.rs", "is Rust"),
        ("user.regauto -o ./user.regauto", "is an input"),
        ("user.regauto -o w.txt", "is an input"),
        ("s.regauto -o folder", "cannot write `folder`"),
        ("s.regauto -o absent/s.rs", "cannot write `absent/s.rs`"),
        ("s.regauto --check", "--output"),
    ] {
        let Run { out, err, status } = run(&folder, &format!("generate {line}"));
        assert!(status == 2 && out.is_empty() && err.contains(cause), "{line}: {err}");
    }
    assert_eq!(names_in(&folder), before);
    files.iter().for_each(|(name, text)| assert_eq!(fs::read_to_string(folder.join(name)).unwrap(), *text));
}

#[cfg(unix)]
#[test]
fn a_link_and_permissions_stay() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let folder = with_definitions("generate-link");
    let target = folder.join("target.rs");
    fs::write(&target, "old").unwrap();
    fs::set_permissions(&target, fs::Permissions::from_mode(0o640)).unwrap();
    symlink("target.rs", folder.join("link.rs")).unwrap();
    assert_eq!(run(&folder, "generate s.regauto -o link.rs"), quiet());
    assert!(folder.join("link.rs").is_symlink() && fs::read_to_string(&target).unwrap().contains("DIGITS"));
    assert_eq!(target.metadata().unwrap().permissions().mode() & 0o777, 0o640);
}
