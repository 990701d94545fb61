//! The properties of the analysis as a whole.

mod assumptions;
mod limits;
mod stability;
mod structure;
mod why;
