//! The built-in rule sets and the quantum policy: their checks, their names and their signatures.

mod checks;
mod names;
mod scorer;
mod signatures;
mod tutorial;

use std::path::PathBuf;

use crate::support::{newest_jdk, skip};

/// The rules speak of KEM, KDF and ML-DSA, which older JDKs lack.
fn jdk_25() -> Option<PathBuf> {
    let home = newest_jdk();
    let release = std::fs::read_to_string(home.join("release")).unwrap_or_default();
    let version = release.lines().find_map(|line| line.strip_prefix("JAVA_VERSION=\""));
    match version.and_then(|version| version.split(['.', '"', '-']).next()?.parse::<u32>().ok()) {
        Some(25..) => Some(home),
        _ => skip("JDK 25 or later is absent; set CRYSL_NEWEST_JDK"),
    }
}
