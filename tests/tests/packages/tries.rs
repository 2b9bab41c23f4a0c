//! The tries that are checked in are those that the compiler builds.

use std::path::Path;

use regauto_core::unstable::tables::unicode::arrays;
use regauto_tables::unicode::ALL;

#[test]
fn the_files_are_fresh() {
    let fresh = arrays();
    if std::env::var_os("REGAUTO_REGENERATE").is_some() {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../regauto-tables/src/unicode");
        return fresh
            .iter()
            .for_each(|(name, bytes)| std::fs::write(folder.join(format!("{name}.bin")), bytes).unwrap());
    }
    let names = Vec::from_iter(fresh.iter().map(|(name, _)| name.as_str()));
    assert_eq!(
        Vec::from_iter(ALL.iter().map(|(name, _)| *name)),
        names,
        "list these in regauto-tables/src/unicode/mod.rs"
    );
    for ((name, bytes), (_, stored)) in fresh.iter().zip(ALL) {
        assert!(bytes == stored, "{name}.bin is stale: run this test with REGAUTO_REGENERATE=1");
    }
}
