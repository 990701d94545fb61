crysl_macros::include_crysl!("tests/errors/names");

fn main() {}
