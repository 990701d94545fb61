//! Android's containers. aapt and bundletool make them; an AAR and an XAPK are put together with `zip`.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::{Value, json};

use super::{Desk, app, app_dex, check_file, places, skipped};
use crate::support::{
    Fixture, Report, aapt, cached, d8, java, record, repo, set_field, succeed, tool, write_files, zip, zip_onto,
};

const MANIFEST: &str = "tests/android/packaging/AndroidManifest.xml";

/// An archive with the compiled manifest and no code.
fn linked(flags: &[&str]) -> Option<Desk> {
    let desk = Desk::with(&[]);
    let mut link = aapt("aapt2", "link")?;
    succeed(link.current_dir(desk.path("")).arg("--manifest").arg(repo(MANIFEST)).args(["-o", "base.apk"]).args(flags));
    Some(desk)
}

fn apk() -> Option<Vec<u8>> {
    Some(zip_onto(&fs::read(linked(&[])?.path("base.apk")).unwrap(), &[], &[("classes.dex", &app_dex()?)]))
}

fn bundletool(jars: &[PathBuf], job: &str, folder: &Path) -> Command {
    let mut command = java(jars);
    command.current_dir(folder).args(["com.android.tools.build.bundletool.BundleToolMain", job]);
    command
}

/// The app bundle that bundletool makes of this code.
pub fn bundle(dex: &[u8], mapping: Option<&[u8]>) -> Option<PathBuf> {
    let (jars, desk) = (tool("bundletool")?, linked(&["--proto-format"])?);
    succeed(Command::new("unzip").current_dir(desk.path("")).args(["-q", "base.apk"]));
    let manifest = fs::read(desk.path("AndroidManifest.xml")).unwrap();
    let built = cached("bundle", &(&jars, &manifest, dex, mapping), |folder| {
        let module = zip(&[], &[("manifest/AndroidManifest.xml", &manifest), ("dex/classes.dex", dex)]);
        write_files(folder, &[("base.zip", &module), ("mapping.txt", mapping.unwrap_or_default())]);
        let metadata = mapping.map(|_| "--metadata-file=com.android.tools.build.obfuscation/proguard.map:mapping.txt");
        succeed(
            bundletool(&jars, "build-bundle", folder).args(["--modules=base.zip", "--output=app.aab"]).args(metadata),
        );
    });
    Some(built.join("app.aab"))
}

fn described(input: &str) -> Value {
    json!([{"input": input, "package": "net.brand.safe", "version_name": "1.4 β", "version_code": 42, "min_sdk": 23, "target_sdk": 29}])
}

#[track_caller]
fn assert_is_the_app(report: &Report, manifest_in: &str, dex: &str) {
    assert_eq!(report.json["apps"], described(manifest_in));
    assert_eq!(places(report), [format!("{dex} Ciphers"), format!("{dex} Hashes of okbox")]);
}

#[test]
fn an_apk_tells_its_app_and_whose_code_it_holds() {
    let Some(apk) = apk() else { return };
    assert_is_the_app(&check_file("app.apk", &apk, &[]), "app.apk", "app.apk!/classes.dex");
    assert_eq!(places(&check_file("app.apk", &apk, &["--own-code"])), ["app.apk!/classes.dex Ciphers"]);
    let text = Desk::with(&[("app.apk", &apk)]).run(&["app.apk"]).stdout;
    assert!(text.contains("app.apk is net.brand.safe 1.4 β (42), for API level 23 and later"), "{text}");
    assert!(text.find("RC4") < text.find("== library okbox ==") && text.find("okbox ==") < text.find("MD5"), "{text}");
}

#[test]
fn an_apk_from_the_first_aapt() {
    let Some((mut package, dex)) = aapt("aapt", "package").zip(app_dex()) else { return };
    let desk = Desk::with(&[("files/classes.dex", &dex)]);
    succeed(package.current_dir(desk.path("")).arg("-M").arg(repo(MANIFEST)).args(["-F", "old.apk", "files"]));
    assert_is_the_app(&desk.check(&["old.apk"]), "old.apk", "old.apk!/classes.dex");
}

#[test]
fn split_apks_are_one_app() {
    let Some((desk, base)) = linked(&["--split", "de.apk:de"]).zip(apk()) else { return };
    let split = fs::read(desk.path("de.apk")).unwrap();
    let set = zip(&[], &[("config.de.apk", &split), ("safe.apk", &base)]);
    assert_is_the_app(&check_file("a.xapk", &set, &[]), "a.xapk!/safe.apk", "a.xapk!/safe.apk!/classes.dex");
    super::assert_refused(&desk.run(&["de.apk"]), &["de.apk: no bytecode", "give the base APK"]);
}

#[test]
fn an_app_bundle_and_the_apks_made_of_it() {
    let Some((bundle, jars)) = app_dex().and_then(|dex| bundle(&dex, None)).zip(tool("bundletool")) else { return };
    let report = check_file("app.aab", &fs::read(&bundle).unwrap(), &[]);
    assert_is_the_app(&report, "app.aab", "app.aab!/base/dex/classes.dex");

    let built = cached("apks", &bundle, |folder| {
        let mut build = bundletool(&jars, "build-apks", folder);
        succeed(build.args(["--aapt2=/usr/bin/aapt2", "--output=app.apks", "--bundle"]).arg(&bundle));
    });
    let report = check_file("app.apks", &fs::read(built.join("app.apks")).unwrap(), &[]);
    let base = report.json["apps"][0]["input"].as_str().unwrap();
    assert!(base.starts_with("app.apks!/splits/base-master"), "{base}");
    assert_is_the_app(&report, base, &format!("{base}!/classes.dex"));
}

#[test]
fn an_aar() {
    let jar = |name| zip(&[], &[(name, &super::class(name))]);
    let manifest = fs::read(repo(MANIFEST)).unwrap();
    let files = [
        ("AndroidManifest.xml", &manifest[..]),
        ("libs/okbox.jar", &jar(super::HASHES)),
        ("classes.jar", &jar(super::CIPHERS)),
    ];
    let report = check_file("vault.aar", &zip(&[], &files), &[]);
    assert_eq!(report.json["apps"], described("vault.aar"));
    assert_eq!(places(&report), ["vault.aar!/classes.jar Ciphers", "vault.aar!/libs/okbox.jar Hashes of okbox.jar"]);
}

#[test]
fn dex_alone_in_a_jar_and_among_the_assets() {
    let Some(dex) = app_dex() else { return };
    assert_eq!(places(&check_file("x", &dex, &["--own-code"])), ["x Ciphers", "x Hashes"]);
    let jar = zip(&[], &[("classes.dex", &dex)]);
    assert_eq!(places(&check_file("x.jar", &jar, &[]))[0], "x.jar!/classes.dex Ciphers");
    let hidden = zip(&[], &[("assets/font.ttf", &dex)]);
    assert_eq!(places(&check_file("x.apk", &hidden, &[]))[0], "x.apk!/assets/font.ttf Ciphers");
}

#[test]
fn values_cross_dex_files_and_the_first_that_android_loads_is_meant() {
    let dex = |algorithm: &str, others: &str| {
        let source = format!(
            "package p; public class Names {{ static String digest() {{ return \"{algorithm}\"; }} }} {others}"
        );
        Some(
            fs::read(d8(&Fixture::inline("p/Names.java", source).release(8).compile(), &[])?.join("classes.dex"))
                .unwrap(),
        )
    };
    let user = "class User { Object use() throws Exception { return java.security.MessageDigest.getInstance(Names.digest()); } }";
    let Some(((weak, sound), copy)) = dex("MD5", "").zip(dex("SHA-256", user)).zip(dex("MD5", "class Other {}")) else {
        return;
    };
    let report = check_file(
        "a.apk",
        &zip(&[], &[("classes10.dex", &sound), ("classes2.dex", &weak), ("classes3.dex", &copy)]),
        &[],
    );
    assert_eq!(places(&report), ["a.apk!/classes10.dex User"]);
    // Two that differ, User and Other: the copy is known for one although its indices differ.
    assert_eq!(report.json["summary"]["classes"], 4);
    assert_eq!(check_file("a.apk", &zip(&[], &[("classes2.dex", &weak), ("classes.dex", &sound)]), &[]).code, 0);
}

#[test]
fn odd_zip_flags_that_android_ignores() {
    let Some((deflated, dex)) = apk().zip(app_dex()) else { return };
    let stored = zip_onto(&deflated, &["-0"], &[("classes.dex", &dex)]);
    let oddities: [(&[u8], usize, &[u8]); 5] = [
        (&deflated, record::FLAGS, &[0x09, 0x08]),
        (&stored, record::FLAGS, &[0x01, 0x00]),
        (&deflated, record::METHOD, &[0x34, 0x12]),
        (&stored, record::METHOD, &[0x34, 0x12]),
        (&stored, record::PACKED_SIZE, &[1, 0, 0, 0]),
    ];
    for (apk, field, value) in oddities {
        let mut apk = apk.to_vec();
        set_field(&mut apk, if field == record::PACKED_SIZE { ".dex" } else { "" }, field, value);
        assert_is_the_app(&check_file("odd.apk", &apk, &[]), "odd.apk", "odd.apk!/classes.dex");
    }
}

#[test]
fn a_damaged_manifest_or_dex_file_costs_only_itself() {
    let Some(dex) = app_dex() else { return };
    let files = [
        ("AndroidManifest.xml", &b"\x03\x00\x08\x00\xff\xff\x00\x00"[..]),
        ("classes.dex", &dex),
        ("classes2.dex", &dex[..200]),
    ];
    let report = Desk::with(&[("a.apk", &zip(&[], &files))]).check(&["a.apk", "--fail-on", "never"]);
    let truncated = format!("a.apk: classes2.dex: truncated DEX file: it has 200 of its {} bytes", dex.len());
    assert_eq!(skipped(&report), ["a.apk: AndroidManifest.xml: damaged binary XML", &truncated]);
    assert_eq!(report.code, 3);
    assert_eq!(places(&report).len(), places(&check_file("a.jar", &fs::read(app().jar()).unwrap(), &[])).len());
}
