//! The test data of the `regex` crate, through the macro and with every strategy in-process.
//!
//! It is a target of its own because its hundreds of items take a while to compile.

#[cfg(has_data)]
mod cases;
#[cfg(has_data)]
#[path = "../regex/engines.rs"]
mod engines;

#[cfg(not(has_data))]
#[test]
fn skipped() {
    assert!(regauto_tests::data("the suite of the regex crate").is_none(), "set REGAUTO_DATA for the build too");
}
