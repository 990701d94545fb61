//! Android's tools: D8, R8 and aapt.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use super::tools::default_jdk;
use super::{cached, files_under, java, skip, succeed, tool};

/// The newest Java that the pinned D8 reads in full.
pub const DEX_RELEASE: u32 = 16;

/// A folder with the `classes.dex` that D8 makes of a folder of classes, and with its other files.
pub fn d8(classes: &Path, flags: &[&str]) -> Option<PathBuf> {
    let jars = tool("r8")?;
    Some(cached("d8", &(classes, flags, &jars), |folder| {
        succeed(dex_compiler(&jars, "D8", classes, folder).args(flags));
    }))
}

/// Like [`d8`], but shrunk, optimised and renamed by R8 under these rules, and with its `mapping.txt`.
pub fn r8(classes: &Path, rules: &str) -> Option<PathBuf> {
    let jars = tool("r8")?;
    Some(cached("r8", &(classes, rules, &jars), |folder| {
        let file = folder.join("rules.pro");
        fs::write(&file, format!("-dontwarn\n{rules}")).unwrap();
        let mut r8 = dex_compiler(&jars, "R8", classes, folder);
        r8.args(["--release", "--min-api", "26", "--pg-conf"]).arg(file);
        succeed(r8.arg("--pg-map-output").arg(folder.join("mapping.txt")));
    }))
}

/// The public part of the JDK's base module. R8 refuses the whole JDK for the records inside it.
fn platform() -> PathBuf {
    let jdk = default_jdk();
    let extract = |folder: &Path| {
        let mut jimage = Command::new(jdk.join("bin/jimage"));
        jimage.args(["extract", "--include", "regex:/java.base/javax?/.*", "--dir"]).arg(folder);
        succeed(jimage.arg(jdk.join("lib/modules")));
        succeed(Command::new("zip").current_dir(folder.join("java.base")).args(["-qr0", "../platform.jar", "."]));
    };
    cached("platform", &jdk, extract).join("platform.jar")
}

fn dex_compiler(jars: &[PathBuf], name: &str, classes: &Path, output: &Path) -> Command {
    let mut command = java(jars);
    command.arg(format!("com.android.tools.r8.{name}")).arg("--lib").arg(platform()).arg("--output").arg(output);
    for file in files_under(classes) {
        if file.extension().is_some_and(|extension| extension == "class") {
            command.arg(file);
        } else {
            let copy = output.join(file.strip_prefix(classes).unwrap());
            fs::create_dir_all(copy.parent().unwrap()).unwrap();
            fs::copy(file, copy).unwrap();
        }
    }
    command
}

/// `aapt package` or `aapt2 link`, told where Android's own resources are.
pub fn aapt(program: &str, job: &str) -> Option<Command> {
    let framework = Path::new("/usr/share/android-framework-res/framework-res.apk");
    if !framework.exists() || Command::new(program).arg("version").output().is_err() {
        return skip("the Debian packages aapt and android-framework-res are absent");
    }
    let mut command = Command::new(program);
    command.arg(job).arg("-I").arg(framework);
    Some(command)
}
