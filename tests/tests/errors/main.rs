//! Mistakes, beside the exact messages that the compiler prints for them.

#[test]
fn mistakes_get_their_messages() {
    trybuild::TestCases::new().compile_fail("ui/*.rs");
}
