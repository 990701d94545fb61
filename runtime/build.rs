//! Tells the build script of `crysl` where this crate's sources are: `crysl build` carries a copy of them.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::metadata=sources={}", std::env::var("CARGO_MANIFEST_DIR").unwrap_or_default());
}
