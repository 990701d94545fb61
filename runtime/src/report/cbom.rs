//! A CycloneDX 1.6 bill of the cryptography in use. It only presents what the rules' inventories say.

use super::writer::View;
use super::{Location, Usage};
use serde_json::{Value, json};
use std::collections::{BTreeMap, BTreeSet};

// The schema's enumerations; any other value is "other".
const PRIMITIVES: [&str; 13] = [
    "drbg",
    "mac",
    "block-cipher",
    "stream-cipher",
    "signature",
    "hash",
    "pke",
    "xof",
    "kdf",
    "key-agree",
    "kem",
    "ae",
    "combiner",
];
const MODES: [&str; 7] = ["cbc", "ecb", "ccm", "gcm", "cfb", "ofb", "ctr"];
const PADDINGS: [&str; 5] = ["pkcs5", "pkcs7", "pkcs1v15", "oaep", "raw"];
const PROTOCOLS: [&str; 6] = ["tls", "ssh", "ipsec", "ike", "sstp", "wpa"];

type Properties = BTreeMap<String, String>;

/// Has no serial number and no time, so that the same input gives the same bytes.
pub fn bill(view: &View) -> Value {
    let mut assets = BTreeMap::<(String, Properties), BTreeSet<(&Location, &str)>>::new();
    for usage in &view.report.usages {
        let mut properties = usage.properties.clone();
        properties.retain(|_, value| !value.is_empty());
        assets.entry((name(usage, &properties), properties)).or_default().insert((&usage.location, &usage.rule));
    }
    let components = assets.iter().enumerate().map(|(index, ((name, properties), places))| {
        let mut plain = properties.clone();
        plain.entry("quantum".to_owned()).or_insert_with(|| "unknown".to_owned());
        let plain = plain.iter().map(|(key, value)| json!({"name": format!("crysl:{key}"), "value": value}));
        json!({
            "type": "cryptographic-asset",
            "bom-ref": format!("crypto-{}", index + 1),
            "name": name,
            "cryptoProperties": crypto_properties(properties),
            "evidence": {"occurrences": Value::from_iter(places.iter().map(|(at, rule)| occurrence(view, at, rule)))},
            "properties": Value::from_iter(plain),
        })
    });
    let tool = json!({"type": "application", "name": "crysl", "version": env!("CARGO_PKG_VERSION")});
    let mut bill = json!({
        "bomFormat": "CycloneDX",
        "specVersion": "1.6",
        "version": 1,
        "metadata": {"tools": {"components": [tool]}},
        "components": Value::from_iter(components),
    });
    if !view.report.skipped.is_empty() {
        bill["compositions"] = json!([{"aggregate": "incomplete"}]);
    }
    bill
}

/// Such as `AES-256-GCM`.
fn name(usage: &Usage, properties: &Properties) -> String {
    let Some(base) = properties.get("protocol").or(properties.get("algorithm")) else {
        return format!("unknown ({})", usage.rule);
    };
    let details = ["size", "curve", "mode"].iter().filter_map(|key| properties.get(*key));
    details.fold(base.clone(), |name, detail| if name.contains(detail) { name } else { format!("{name}-{detail}") })
}

fn crypto_properties(properties: &Properties) -> Value {
    let get = |key: &str| properties.get(key).map(String::as_str);
    if let Some(protocol) = get("protocol") {
        let family = protocol.to_lowercase().replace("dtls", "tls").replace("ssl", "tls");
        let mut details = json!({"type": by_prefix(&PROTOCOLS, &family)});
        if let Some(start) = protocol.find(|c: char| c.is_ascii_digit()) {
            // Under the type "tls", a bare "3" would pass SSL 3 off as a version of TLS.
            let is_own_version = family == protocol.to_lowercase();
            let version = if is_own_version { &protocol[start..] } else { protocol };
            details["version"] = if family == "tlsv1" && is_own_version { "1.0" } else { version }.into();
        }
        return json!({"assetType": "protocol", "protocolProperties": details});
    }
    let details = [
        ("primitive", Some(get("primitive").map_or("unknown", |name| one_of(&PRIMITIVES, name)).into())),
        ("parameterSetIdentifier", get("size").map(Value::from)),
        ("curve", get("curve").map(Value::from)),
        ("mode", get("mode").map(|name| one_of(&MODES, name).into())),
        ("padding", get("padding").map(|name| padding(name).into())),
        ("nistQuantumSecurityLevel", (get("quantum") == Some("broken")).then(|| 0.into())),
    ];
    let details = Value::from_iter(details.into_iter().filter_map(|(key, value)| Some((key, value?))));
    json!({"assetType": "algorithm", "algorithmProperties": details})
}

fn padding(name: &str) -> &'static str {
    match name.to_lowercase().as_str() {
        "nopadding" => "raw",
        "pkcs1padding" => "pkcs1v15",
        name => by_prefix(&PADDINGS, name),
    }
}

/// `CFB8` is `cfb`, but `GCM-SIV` is not `gcm`.
fn one_of(entries: &[&'static str], name: &str) -> &'static str {
    let name = name.trim_end_matches(|c: char| c.is_ascii_digit());
    entries.iter().find(|entry| name.eq_ignore_ascii_case(entry)).unwrap_or(&"other")
}

/// The entry with which the name starts: `OAEPWithSHA-256AndMGF1Padding` is `oaep`.
fn by_prefix(entries: &[&'static str], name: &str) -> &'static str {
    let name = name.to_lowercase();
    entries.iter().find(|entry| name.starts_with(**entry)).unwrap_or(&"other")
}

fn occurrence(view: &View, at: &Location, rule: &str) -> Value {
    let mut occurrence = json!({
        "location": view.sources.repository_path(at),
        "symbol": at.symbol(),
        "additionalContext": format!("{rule} in {}", at.input),
    });
    match at.line {
        Some(line) => occurrence["line"] = line.into(),
        None => occurrence["offset"] = at.offset.into(),
    }
    occurrence
}
