//! End-to-end tests: real compilers, the real binary. They share one test binary, because linking is slow.

mod support;

mod analysis;
mod bytecode;
mod cases;
mod chains;
mod editor;
mod exact;
mod follows;
mod harness;
mod inputs;
mod language;
mod own_rules;
mod readme;
mod reports;
mod rule_sets;
