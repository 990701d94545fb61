//! Writes `$OUT_DIR/policy.rs`, again whenever a rule is changed, added or removed.

fn main() -> Result<(), crysl_codegen::Error> {
    crysl_codegen::build("rules/policy")
}
