crysl_macros::include_crysl!("tests/errors/base");

fn main() {}
