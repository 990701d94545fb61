//! The program that `crysl build` compiles.

mod rules;

fn main() -> std::process::ExitCode {
    crysl_runtime::cli::run(&rules::RULES)
}
