crysl_macros::include_crysl!(rules);

fn main() {}
