//! A whole checker for an API that has nothing to do with cryptography.
//!
//! ```sh
//! javac -d target/locks examples/locks/java/*.java
//! cargo run -p check-locks -- check target/locks
//! ```

mod locks {
    crysl_macros::include_crysl!("rules/locks");
}

fn main() -> std::process::ExitCode {
    crysl_runtime::cli::run(&locks::RULES)
}
