crysl_macros::include_crysl!("tests/errors/limit");

fn main() {}
