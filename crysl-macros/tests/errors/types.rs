crysl_macros::include_crysl!("tests/errors/types");

fn main() {}
