crysl_macros::include_crysl!("tests/errors/no_rules");

fn main() {}
