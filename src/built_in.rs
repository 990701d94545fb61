//! The rule sets of rules/, as build.rs compiled them.

include!(concat!(env!("OUT_DIR"), "/built_in.rs"));

/// `cryptolint` exists to compare with a published study, and would replace better rules for the same types.
pub fn is_default(name: &str) -> bool {
    name != "cryptolint"
}
