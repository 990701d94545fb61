//! Holds the algorithm names of `jca` to the real providers, in both directions.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;
use std::fs;
use std::process::Command;

use crate::support::*;

/// The services whose names the rules grade, with their packages.
const GRADED: [(&str, &str); 15] = [
    ("CertificateFactory", "java.security.cert"),
    ("Cipher", "javax.crypto"),
    ("KDF", "javax.crypto"),
    ("KEM", "javax.crypto"),
    ("KeyAgreement", "javax.crypto"),
    ("KeyFactory", "java.security"),
    ("KeyGenerator", "javax.crypto"),
    ("KeyPairGenerator", "java.security"),
    ("KeyStore", "java.security"),
    ("Mac", "javax.crypto"),
    ("MessageDigest", "java.security"),
    ("SSLContext", "javax.net.ssl"),
    ("SecretKeyFactory", "javax.crypto"),
    ("SecureRandom", "java.security"),
    ("Signature", "java.security"),
];

/// Each set of accepted names, with its service and the form of the name that the service takes.
const ACCEPTED: [(&str, &str); 20] = [
    ("AuthenticatedModes", "Cipher:AES/{}/NoPadding"),
    ("KeyWrapModes", "Cipher:AES/{}/NoPadding"),
    ("SoundCertificateTypes", "CertificateFactory:{}"),
    ("SoundCiphers", "Cipher:{}"),
    ("SoundContexts", "SSLContext:{}"),
    ("SoundCurves", "Curve:{}"),
    ("SoundDigests", "MessageDigest:{}"),
    ("SoundGenerators", "KeyGenerator:{}"),
    ("SoundKdfs", "KDF:{}"),
    ("SoundKems", "KEM:{}"),
    ("SoundKeyAgreements", "KeyAgreement:{}"),
    ("SoundKeyPairs", "KeyPairGenerator:{}"),
    ("SoundKeyStores", "KeyStore:{}"),
    ("SoundMacs", "Mac:{}"),
    ("SoundPasswordHashes", "SecretKeyFactory:{}"),
    ("SoundPbeSchemes", "Cipher:{}"),
    ("SoundPbeSchemes", "SecretKeyFactory:{}"),
    ("SoundRandomGenerators", "SecureRandom:{}"),
    ("SoundSignatures", "Signature:{}"),
    ("SoundBlockCiphers", "Cipher:{}/GCM/NoPadding"),
];

#[test]
fn every_service_of_the_newest_jdk_is_graded_and_aliases_are_graded_alike() {
    let Some(listing) = services(&[]) else { return };
    let packages = BTreeMap::from(GRADED);
    let rows = listing.lines().map(|line| <[&str; 3]>::try_from(Vec::from_iter(line.split('\t'))).unwrap());
    let rows: Vec<_> = rows.filter(|[service, ..]| packages.contains_key(service)).collect();
    assert!(rows.len() > 500, "only {} names were listed", rows.len());

    // The call for row `i` stands on line `i + 2`.
    let mut source = "public class Names {\n".to_owned();
    for (index, [service, name, _]) in rows.iter().enumerate() {
        let call = format!("{}.{service}.getInstance(\"{name}\")", packages[service]);
        writeln!(source, "public static Object get{index}() throws Exception {{ return {call}; }}").unwrap();
    }
    let fixture = Fixture::inline("Names.java", source + "}").compiler(Compiler::Javac(newest_jdk())).release(None);
    let report = check(&[fixture.compile()], &["--ruleset", "jca"]);

    let mut codes = BTreeMap::from_iter(rows.iter().map(|[service, name, _]| ((*service, *name), BTreeSet::new())));
    for finding in &report.findings {
        let [service, name, _] = rows[finding.location.line.unwrap() as usize - 2];
        codes.get_mut(&(service, name)).unwrap().insert(finding.code.as_str());
    }
    let unknown: Vec<_> = codes.iter().filter(|(_, codes)| codes.iter().any(|c| c.contains("/unknown-"))).collect();
    assert!(unknown.is_empty(), "names without a grade: {unknown:#?}");

    // "SSL" and "SSLv3" are aliases only in today's JDK. Elsewhere they mean what they say.
    for [service, alias, standard] in rows.into_iter().filter(|[service, ..]| *service != "SSLContext") {
        assert_eq!(codes[&(service, alias)], codes[&(service, standard)], "{service}: {alias} is {standard}");
    }
    assert!(codes[&("MessageDigest", "OID.1.2.840.113549.2.5")].contains("jca/MessageDigest/weak-digest"));
}

#[test]
fn every_accepted_name_can_be_instantiated() {
    let sets = named_sets();
    let requests = ACCEPTED.iter().flat_map(|(set, form)| names(&sets, set).map(|name| form.replace("{}", name)));
    let mut requests: Vec<_> = requests.collect();
    requests.push("Mac:NoSuchMac".to_owned());
    let Some(unserved) = services(&requests) else { return };
    assert_eq!(Vec::from_iter(unserved.lines()), ["Mac:NoSuchMac"]);

    let tried: BTreeSet<_> = ACCEPTED.iter().flat_map(|(set, _)| names(&sets, set)).collect();
    for set in sets.keys().filter(|set| set.starts_with("Sound")) {
        assert!(names(&sets, set).all(|name| tried.contains(name)), "add {set} to ACCEPTED");
    }
}

/// Runs tests/rules/providers/Services.java on the newest JDK.
fn services(arguments: &[String]) -> Option<String> {
    let jdk = super::jdk_25()?;
    let mut entries = tool("bcprov")?;
    entries.push(Fixture::folder("tests/rules/providers").libraries(&entries).compile());
    let mut command = Command::new(jdk.join("bin/java"));
    Some(succeed(command.arg("-cp").arg(class_path(&entries)).arg("Services").args(arguments)))
}

/// The members of each SET of `jca` as written: quoted names, and the names of other sets.
fn named_sets() -> BTreeMap<String, Vec<String>> {
    let files = files_under(&repo("rules/jca")).into_iter().filter(|path| path.extension().unwrap() == "cryslset");
    let text: String = files.map(|path| fs::read_to_string(path).unwrap()).collect();
    let statements = text.split("\nSET ").skip(1).map(|rest| rest.split_once("};").unwrap().0);
    let sets = statements.map(|statement| statement.split_once(" = {").unwrap());
    sets.map(|(name, members)| (name.to_owned(), members.split(',').map(|m| m.trim().to_owned()).collect())).collect()
}

fn names<'a>(sets: &'a BTreeMap<String, Vec<String>>, set: &str) -> Box<dyn Iterator<Item = &'a str> + 'a> {
    Box::new(sets[set].iter().flat_map(|member| match member.strip_prefix('"') {
        Some(quoted) => Box::new(std::iter::once(quoted.trim_end_matches('"'))),
        None => names(sets, member),
    }))
}
