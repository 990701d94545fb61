//! Compiles CrySL rules to Rust.
