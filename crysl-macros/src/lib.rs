//! The `include_crysl!` macro.
