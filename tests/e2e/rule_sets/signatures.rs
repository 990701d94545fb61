//! Every type and method that a built-in rule names exists in the real API.

use std::path::PathBuf;
use std::process::Command;

use super::jdk_25;
use crate::support::*;

#[test]
fn jca_and_cryptolint_fit_the_jdk() {
    let (Some(jdk), Some(servlet)) = (jdk_classes(), tool("servlet")) else { return };
    assert_fits("cryptolint", std::slice::from_ref(&jdk));
    assert_fits("jca", &[vec![jdk], servlet].concat());
}

#[test]
fn bouncycastle_fits_bcprov() {
    let (Some(jdk), Some(bcprov)) = (jdk_classes(), tool("bcprov")) else { return };
    assert_fits("bouncycastle", &[vec![jdk], bcprov].concat());
}

#[test]
fn android_fits_the_platform() {
    let (Some(jdk), Some(servlet), Some(android)) = (jdk_classes(), tool("servlet"), tool("android")) else { return };
    // The whole platform takes long to read, and these are the packages that the rules speak of.
    let platform = cached("android-api", &android, |folder| {
        let mut jar = Command::new(newest_jdk().join("bin/jar"));
        succeed(
            jar.arg("xf")
                .arg(&android[0])
                .args(["android/net", "android/security", "android/webkit"])
                .current_dir(folder),
        );
    });
    assert_fits("android", &[vec![jdk, platform], servlet].concat());
}

fn assert_fits(set: &str, class_path: &[PathBuf]) {
    let mut command = crysl();
    command.args(["rules", "check"]).arg(repo("rules").join(set));
    for entry in class_path {
        command.arg("--classpath").arg(entry);
    }
    let Run { code, stdout, stderr } = Run::of(&mut command);
    assert!(code == 0 && stdout.contains(" 0 warnings") && stderr.is_empty(), "{stdout}{stderr}");
}

/// The public packages of the JDK's base and XML signature modules.
fn jdk_classes() -> Option<PathBuf> {
    let home = jdk_25()?;
    Some(cached("jdk-api", &home, |folder| {
        let mut jimage = Command::new(home.join("bin/jimage"));
        jimage.args(["extract", "--include", "regex:/java[.](base|xml[.]crypto)/javax?/.*", "--dir"]).arg(folder);
        succeed(jimage.arg(home.join("lib/modules")));
    }))
}
