crysl_macros::include_crysl!("tests/errors/annotation");

fn main() {}
