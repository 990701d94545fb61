//! The bill of materials. tests/integrations holds it against its schema, and against what a JVM is asked for.

use super::*;
use crate::support::{newest_jdk, repo, succeed, zip};
use serde_json::{Value, json};

struct Bill(Value);

impl Bill {
    fn of(input: &Path) -> Self {
        Self::parse(&Run::of(crysl().args(["check", "--format", "cbom"]).arg(input)))
    }

    fn parse(run: &Run) -> Self {
        Self(serde_json::from_str(&run.stdout).unwrap_or_else(|_| panic!("{}", run.stderr)))
    }

    /// Of a class with each statement in a method and on a line of its own, from line 2.
    fn of_lines(lines: &[impl AsRef<str>]) -> Self {
        let imports = ["java.security", "java.security.spec", "javax.crypto", "javax.crypto.spec", "javax.net.ssl"];
        let imports: String = imports.iter().map(|package| format!("import {package}.*; ")).collect();
        let method = |(index, line): (usize, &str)| format!("void m{index}() throws Exception {{ {line} }}\n");
        let methods: String = lines.iter().map(AsRef::as_ref).enumerate().map(method).collect();
        Self::of(&Fixture::inline("Uses.java", format!("{imports}class Uses {{\n{methods}}}")).compile())
    }

    fn assets(&self, sort: &str) -> impl Iterator<Item = &Value> {
        self.0["components"].as_array().unwrap().iter().filter(move |it| it["cryptoProperties"]["assetType"] == sort)
    }

    fn names(&self, sort: &str) -> Vec<&str> {
        self.assets(sort).map(|asset| asset["name"].as_str().unwrap()).collect()
    }

    /// The algorithms and protocols that are used on a line.
    fn at(&self, line: usize) -> String {
        let is_here =
            |it: &&Value| it["evidence"]["occurrences"].as_array().unwrap().iter().any(|at| at["line"] == line);
        let here = self.assets("algorithm").chain(self.assets("protocol")).filter(is_here);
        here.map(|asset| asset["name"].as_str().unwrap()).collect::<Vec<_>>().join(", ")
    }

    #[track_caller]
    fn asset(&self, name: &str) -> &Value {
        let found = self.0["components"].as_array().unwrap().iter().find(|asset| asset["name"] == name);
        found.unwrap_or_else(|| panic!("no {name} among {:?}", self.names("algorithm")))
    }

    #[track_caller]
    fn details(&self, name: &str) -> &Value {
        let properties = self.asset(name)["cryptoProperties"].as_object().unwrap();
        properties.iter().find(|(key, _)| key.ends_with("Properties")).unwrap().1
    }

    #[track_caller]
    fn fact(&self, name: &str, fact: &str) -> &str {
        let found =
            self.asset(name)["properties"].as_array().unwrap().iter().find(|it| it["name"] == format!("crysl:{fact}"));
        found.map_or("", |property| property["value"].as_str().unwrap())
    }
}

fn sample(name: &'static str) -> Bill {
    Bill::of(&Fixture::folder("tests/inventory").only(|file| file == name).compile())
}

#[test]
fn every_use_is_listed_once_and_an_unknown_one_makes_the_bill_incomplete() {
    let bill = sample("InventoryGaps.java");
    let unknown = ["crypto.Cipher", "crypto.KeyGenerator", "security.KeyPairGenerator", "crypto.Mac"];
    for (line, class) in (6..).zip(unknown) {
        assert!(bill.at(line).starts_with("unknown (java") && bill.at(line).ends_with(&format!("{class})")), "{line}");
    }
    assert_eq!([10, 11, 14].map(|line| bill.at(line)), ["SHA-256", "SHA-256", "RSA"]);
    assert_eq!(bill.0["compositions"][0]["aggregate"], "incomplete");
    assert_eq!(Bill::of(&sound().compile()).0["compositions"], Value::Null);
}

#[test]
fn an_asset_has_its_identifier_functions_levels_and_a_true_quantum_label() {
    let bill = sample("Inv.java");
    let expected = json!({
        "primitive": "kem", "cryptoFunctions": ["keygen"], "classicalSecurityLevel": 192, "nistQuantumSecurityLevel": 3,
    });
    assert_eq!(bill.details("ML-KEM-768"), &expected);
    assert_eq!(bill.asset("ML-KEM-768")["cryptoProperties"]["oid"], "2.16.840.1.101.3.4.4.2");
    for (label, names) in [
        ("safe", "SHA256withXMSS SHA512withSPHINCS256 ML-DSA-65-WITH-SHA512 AES-256"),
        ("weakened", "Blowfish-448 HmacMD5 DESede-168 AES-CTR"),
        ("broken", "RC4-256 MD5 PBEWithSHA1AndRC4_128 RSA-4096 EC-secp521r1 ElGamal-PKCS1v15 SHA256withECDSA TLSv1.2"),
    ] {
        names.split(' ').for_each(|name| assert_eq!(bill.fact(name, "quantum"), label, "{name}"));
    }
    assert_eq!(bill.details("TLSv1.3")["cipherSuites"], json!([{"name": "TLS_AES_256_GCM_SHA384"}]));
    assert_eq!(bill.details("TLSv1.2"), &json!({"type": "tls", "version": "1.2"}));
    assert_eq!(bill.details("RSA-4096 key pair")["algorithmRef"], bill.asset("RSA-4096")["bom-ref"]);
}

#[test]
fn a_cipher_has_the_size_of_its_key_and_a_key_pair_its_curve() {
    let bill = sample("Inv.java");
    let expected = ["AES-256, AES-256-GCM", "EC-secp384r1", "EC-secp256r1, RSA-3072", "AES-128, AES-256", "RSA-3072"];
    assert_eq!([3, 4, 5, 16, 31].map(|line| bill.at(line)), expected);
    assert_eq!(
        (bill.fact("AES-256-GCM", "quantum"), &bill.details("AES-256-GCM")["cryptoFunctions"]),
        ("safe", &json!(["encrypt"]))
    );

    let cipher = r#"Cipher c = Cipher.getInstance("AES/CTR/NoPadding");"#;
    let generator = r#"KeyGenerator g = KeyGenerator.getInstance("AES"); g.init(128);"#;
    let bill = Bill::of_lines(&[
        format!(r#"{cipher} c.init(1, new SecretKeySpec(new byte[24], "AES")); c.init(2, new SecretKeySpec(new byte[40], 8, 32, "AES"));"#),
        format!("{cipher} {generator} Key first = g.generateKey(); g.init(256); c.init(1, first);"),
        format!(r#"{cipher} KeySpec s = new PBEKeySpec(null, new byte[8], 1, 256);
            c.init(1, new SecretKeySpec(SecretKeyFactory.getInstance("PBKDF2WithHmacSHA1").generateSecret(s).getEncoded(), "AES"));"#).replace('\n', ""),
        format!(r#"{cipher} c.init(1, new SecretKeySpec(Math.random() < 0.5 ? new byte[32] : System.in.readAllBytes(), "AES"));"#),
        r#"KeyPairGenerator g = KeyPairGenerator.getInstance("RSA"); g.initialize(2048);
            Signature.getInstance("SHA256withRSA").initSign(g.generateKeyPair().getPrivate());"#.replace('\n', ""),
    ]);
    let expected = [
        "AES-192, AES-192-CTR, AES-256, AES-256-CTR",
        "AES-128, AES-128-CTR, AES-256",
        "AES-256, AES-256-CTR, PBKDF2WithHmacSHA1",
        "AES, AES-256, AES-256-CTR, AES-CTR",
        "RSA-2048, SHA256withRSA-2048",
    ];
    assert_eq!([2, 3, 4, 5, 6].map(|line| bill.at(line)), expected);
}

#[test]
fn a_helper_is_unknown_only_if_a_caller_leaves_it_so() {
    let helper = "private static Object of(String name) throws Exception { return hash(name).digest(); }\n";
    let known = r#"Object known() throws Exception { return of("SHA-256"); }"#;
    let open = r#"Object open() throws Exception { return of(System.getenv("HASH")); }"#;
    let at_helper = |callers: &str| Bill::of(&class("Helper", &format!("{helper}{callers}")).compile()).at(3);
    assert_eq!(at_helper(known), "SHA-256");
    assert_eq!(at_helper(&format!("{known}{open}")), "SHA-256, unknown (java.security.MessageDigest)");
}

#[test]
fn a_name_is_not_listed_for_an_implementation_that_it_may_never_reach() {
    let members = r#"interface Engine { Object of(String name) throws Exception; }
        static class Digests implements Engine { public Object of(String name) throws Exception { return hash(name); } }
        static class Macs implements Engine { public Object of(String name) throws Exception { return javax.crypto.Mac.getInstance(name); } }
        static Object guessed() throws Exception { return ((Engine) System.getProperties().get("mac")).of("HmacSHA256"); }
        static Object known() throws Exception { Engine engine = new Digests(); return engine.of("SHA-256"); }"#;
    let bill = Bill::of(&class("Engines", members).compile());
    assert_eq!(bill.at(4), "SHA-256, unknown (java.security.MessageDigest)");
    assert_eq!(bill.at(5), "unknown (javax.crypto.Mac)");
}

#[test]
fn objects_of_bouncy_castle_are_named_with_their_parts() {
    let Some(bcprov) = crate::support::tool("bcprov") else { return };
    let source = r#"import org.bouncycastle.crypto.digests.*; import org.bouncycastle.crypto.engines.*; import org.bouncycastle.crypto.params.*; class Light {
        void seal(byte[] nonce) { org.bouncycastle.crypto.modes.GCMBlockCipher.newInstance(AESEngine.newInstance()).init(true, new AEADParameters(new KeyParameter(new byte[32]), 128, nonce)); }
        Object mac() { return new org.bouncycastle.crypto.macs.HMac(new SHA384Digest()); }
        Object old() { return new org.bouncycastle.crypto.modes.CBCBlockCipher(new DESedeEngine()); }
        Object hashes() { return new Object[] {new MD5Digest(), new SHA3Digest(512)}; }
    }"#;
    let bill = Bill::of(&Fixture::inline("Light.java", source).libraries(&bcprov).compile());
    let expected = ["AES, AES-256-GCM", "HmacSHA384, SHA-384", "DESede, DESede-CBC", "MD5, SHA3-512"];
    assert_eq!([2, 3, 4, 5].map(|line| bill.at(line)), expected);
}

#[test]
fn a_use_through_a_library_stands_at_the_call() {
    let Some(codec) = crate::support::tool("commons-codec") else { return };
    let members = r#"Object byRule() { return org.apache.commons.codec.digest.DigestUtils.sha384Hex("text"); }
        Object byClassPath(byte[] key) { return org.apache.commons.codec.digest.HmacUtils.getInitializedMac("HmacSHA512", key); }"#;
    let workspace = Workspace::new();
    workspace.copy(&class("Sums", members).libraries(&codec).compile(), "classes");
    workspace.copy(&codec[0], "codec.jar");
    let rule = r#"SPEC org.apache.commons.codec.digest.DigestUtils EVENTS hash: sha384Hex(_); INVENTORY algorithm = "sha384";"#;
    workspace.write("codec/DigestUtils.crysl", rule);
    let bill =
        Bill::parse(&workspace.run("check classes --ruleset jca --rules codec --classpath codec.jar --format cbom"));
    assert_eq!([bill.at(3), bill.at(4)], ["SHA-384", "HmacSHA512"]);
}

#[test]
fn hybrids_are_safe_and_fallen_candidates_are_not() {
    let labels = [
        ("MLDSA65-ECDSA-P384-SHA384", "safe"),
        ("X25519MLKEM768", "safe"),
        ("SLH-DSA-SHA2-128s", "safe"),
        ("Falcon-512", "safe"),
        ("SIKE", "broken"),
        ("Rainbow", "broken"),
        ("ECGOST3410", "broken"),
        ("SHA256withHomeMade", "unknown"),
    ];
    let bill = Bill::of_lines(&labels.map(|(name, _)| format!(r#"KeyPairGenerator.getInstance("{name}");"#)));
    assert_eq!(labels.map(|(name, _)| (name, bill.fact(name, "quantum"))), labels);
    assert_eq!(bill.details("X25519MLKEM768")["primitive"], "combiner");
}

#[test]
fn every_name_that_the_jdk_has_for_an_algorithm_gives_one_asset() {
    let mut list = std::process::Command::new(newest_jdk().join("bin/java"));
    let services = succeed(list.arg(repo("tests/inventory/Aliases.java")));
    let call = |service: &str, name: &str| format!(r#"{service}.getInstance("{name}");"#);
    let calls = |line: &str| {
        let (service, names) = line.split_once(' ').unwrap();
        names.split(' ').map(|name| call(service, name) + &call(service, &name.to_lowercase())).collect::<String>()
    };
    let bill = Bill::of_lines(&services.lines().map(calls).collect::<Vec<_>>());
    assert!(services.lines().count() > 150);
    for (line, names) in (2..).zip(services.lines()) {
        let assets = bill.at(line);
        assert!(!assets.is_empty() && !assets.contains(',') && !assets.starts_with("unknown"), "{names}: {assets}");
        assert_ne!(bill.fact(&assets, "quantum"), "unknown", "{names}");
    }
}

#[test]
fn modes_and_versions_are_named_as_cyclonedx_does_and_a_placeholder_is_no_asset() {
    let bill = Bill::of_lines(&[
        r#"Cipher.getInstance("AES/CFB8/NoPadding"); Cipher.getInstance("aes/gcm-siv/nopadding");"#,
        r#"SSLContext.getInstance("TLSv1");"#,
        r#"MessageDigest.getInstance("null");"#,
        r#"KeyGenerator.getInstance("DES").init(128);"#,
    ]);
    assert_eq!(["AES-CFB8", "AES-GCM-SIV"].map(|name| &bill.details(name)["mode"]), ["cfb", "other"]);
    assert_eq!(bill.details("TLSv1")["version"], "1.0");
    assert_eq!([bill.at(4), bill.at(5)], ["unknown (java.security.MessageDigest)", "DES"]);
}

#[test]
fn protocols_that_are_set_on_an_engine_from_elsewhere_are_listed() {
    let members = r#"public static void limit(javax.net.ssl.SSLEngine engine) { engine.setEnabledProtocols(new String[] {"TLSv1.2"}); }
        public static byte[] tag(javax.crypto.Mac mac) { return mac.doFinal(); }"#;
    let bill = Bill::of(&class("Tls", members).compile());
    assert_eq!((bill.names("protocol"), bill.names("algorithm")), (vec!["TLSv1.2"], vec![]));
}

#[test]
fn the_product_and_the_library_of_each_use_are_named() {
    let read = |classes: Fixture, name: &str| fs::read(classes.compile().join(name)).unwrap();
    let pom = |name: &str| format!("groupId=org.{name}\nartifactId={name}\nversion=2.1\n");
    let library = zip(
        &[],
        &[
            ("app/Weak.class", &read(weak(), "app/Weak.class")),
            ("META-INF/maven/org.hash/hash/pom.properties", pom("hash").as_bytes()),
        ],
    );
    let (own, own_pom) = (read(sound(), "app/Sound.class"), pom("shop"));
    let entries = [
        ("WEB-INF/classes/app/Sound.class", &own[..]),
        ("WEB-INF/lib/hash-2.1.jar", &library),
        ("META-INF/maven/org.shop/shop/pom.properties", own_pom.as_bytes()),
    ];
    let workspace = Workspace::new();
    workspace.write("shop-2.1.war", zip(&[], &entries));
    let bill = Bill::of(&workspace.path("shop-2.1.war"));
    let product = &bill.0["metadata"]["component"];
    assert_eq!(
        [&product["name"], &product["version"], &product["components"][0]["purl"]],
        ["shop", "2.1", "pkg:maven/org.hash/hash@2.1"]
    );
    assert_eq!([bill.fact("MD5", "used-by"), bill.fact("SHA-256", "used-by")], ["org.hash:hash:2.1", "shop-2.1.war"]);
    assert_eq!(
        bill.0["dependencies"][1],
        json!({"ref": "library/org.hash:hash:2.1", "dependsOn": ["crypto/algorithm/md5"]})
    );
}

#[test]
fn packaged_certificates_and_keys_are_listed_without_their_secrets() {
    let workspace = Workspace::new();
    workspace.copy(&sound().compile(), "classes");
    succeed(
        std::process::Command::new(newest_jdk().join("bin/java"))
            .arg(repo("tests/inventory/KeyFiles.java"))
            .arg(workspace.path("classes")),
    );
    workspace.write("classes/broken.pem", "-----BEGIN CERTIFICATE-----\nMIIB!\n-----END CERTIFICATE-----\n");
    let run = workspace.run("check classes --format cbom");
    let bill = Bill::parse(&run);
    assert_eq!((run.code, bill.names("certificate")), (0, vec!["CN=shop.example"]));
    let places = bill.asset("CN=shop.example")["evidence"]["occurrences"].as_array().unwrap();
    assert_eq!(Vec::from_iter(places.iter().map(|at| &at["location"])), ["server.crt", "server.jks", "server.pem"]);
    let certificate = bill.details("CN=shop.example");
    assert_eq!(certificate["signatureAlgorithmRef"], bill.asset("SHA384withECDSA")["bom-ref"]);
    assert_eq!(certificate["subjectPublicKeyRef"], bill.asset("EC-secp384r1 public key")["bom-ref"]);
    let keys = [
        "EC-secp384r1 private key",
        "EC-secp384r1 public key",
        "JKS key store",
        "PKCS12 key store",
        "RSA-1024 private key",
    ];
    assert_eq!(bill.names("related-crypto-material"), keys);
    let secret = workspace.read("classes/server.pem");
    assert!(secret.lines().filter(|line| line.len() > 40).all(|line| !run.stdout.contains(&line[..16])));
}

#[test]
fn a_rule_set_brings_its_own_names_and_labels() {
    let workspace = Workspace::new();
    workspace.copy(&class("Own", r#"Object make() throws Exception { return hash("ah1"); }"#).compile(), "classes");
    let tables = r#"EXTENDS jca;
        TABLE ReportNames += {"AH1" => "AcmeHash";}; TABLE ReportOids += {"AcmeHash" => "1.3.9.1";};
        TABLE ReportQuantum += {"Acme*" => "safe";}; TABLE ReportClassical += {"Acme*" => "weak";};"#;
    workspace.write("acme/acme.cryslset", tables);
    let bill = Bill::parse(&workspace.run("check classes --rules acme --format cbom"));
    assert_eq!(bill.asset("AcmeHash")["cryptoProperties"]["oid"], "1.3.9.1");
    assert_eq!(bill.fact("AcmeHash", "quantum"), "weakened");
}
