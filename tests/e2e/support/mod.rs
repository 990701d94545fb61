//! What the end-to-end tests share. A typical test:
//!
//! ```text
//! let fixture = Fixture::folder("tests/cases");
//! fixture.markers().assert_by_line(&check(&[fixture.compile()], &[]));
//! ```

mod android;
mod archive;
mod binary;
mod fixture;
mod markers;
mod method_lines;
mod tools;

pub use android::{DEX_RELEASE, aapt, d8, r8};
pub use archive::{record, set_field, write_files, zip, zip_onto};
pub use binary::{Report, Run, check, crysl, crysl_under_caps, run};
pub use fixture::{Compiler, Fixture, cached, files_under};
pub use markers::Markers;
pub use tools::{class_path, java, newest_jdk, repo, shared, skip, succeed, tool};
