//! The macro notices edited and deleted rules. Only this line makes cargo notice added ones.

fn main() {
    println!("cargo::rerun-if-changed=rules");
}
