//! Every console session in the manual is run, and must print what the page shows.

use std::path::{Path, PathBuf};

use crate::{Run, run_in, scratch, split};

#[test]
fn the_manual_shows_what_the_command_prints() {
    let docs: PathBuf = Path::new(env!("CARGO_MANIFEST_DIR")).join("../docs");
    let pages = std::fs::read_dir(&docs).unwrap().map(|entry| entry.unwrap().path());
    let page: String = pages
        .chain([docs.join("../README.md"), docs.join("../regauto-cli/README.md")])
        .filter(|path| path.extension().is_some_and(|kind| kind == "md"))
        .map(|path| std::fs::read_to_string(path).unwrap())
        .collect();
    let folder: PathBuf = scratch("manual");
    let sessions = page.split("```console").skip(1).map(|block| block.split("\n```").next().unwrap());
    let entries: Vec<&str> = sessions.flat_map(|session| session.split("\n$ ").skip(1)).collect();
    assert!(entries.len() > 10);
    for entry in entries {
        let (command, shown): (&str, &str) = entry.split_once('\n').unwrap_or((entry, ""));
        match &split(command)[..] {
            ["cat", name] => std::fs::write(folder.join(name), shown).unwrap(),
            ["regauto", arguments @ .., ">", name] => {
                assert_eq!(
                    run_in(&folder, arguments, b"").out,
                    std::fs::read_to_string(docs.join(name)).unwrap(),
                    "{name} is stale"
                )
            }
            ["regauto", arguments @ ..] => {
                let Run { out, err, .. } = run_in(&folder, arguments, b"");
                assert_eq!((err + &out).trim_end(), shown, "{command}");
            }
            _ => panic!("cannot run `{command}`"),
        }
    }
}
