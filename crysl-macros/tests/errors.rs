//! Pins each kind of compile error. `TRYBUILD=overwrite cargo test -p crysl-macros` refreshes the messages.

#[test]
fn a_bad_rule_is_a_compile_error_with_its_file_line_and_caret() {
    trybuild::TestCases::new().compile_fail("tests/errors/*.rs");
}
