crysl_macros::include_crysl!("tests/errors/syntax");

fn main() {}
