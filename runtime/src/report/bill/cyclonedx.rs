//! The bill in CycloneDX 1.6.

use super::{Asset, Bill, Place, Sort};
use crate::report::writer::View;
use serde_json::{Value, json};
use std::collections::{BTreeMap, BTreeSet};

// The schema's enumerations; any other value is "other".
const PRIMITIVES: &str = "drbg mac block-cipher stream-cipher signature hash pke xof kdf key-agree kem ae combiner";
const FUNCTIONS: &str =
    "generate keygen encrypt decrypt digest tag keyderive sign verify encapsulate decapsulate unknown";
const MODES: &str = "cbc ecb ccm gcm cfb ofb ctr";
const PADDINGS: &str = "pkcs5 pkcs7 pkcs1v15 oaep raw";
const PROTOCOLS: &str = "tls ssh ipsec ike sstp wpa";
const KEYS: &str = "private-key public-key secret-key key password token";

const PRODUCT: &str = "product";

/// Has no serial number and no time, so that the same input gives the same bytes.
pub fn document(view: &View) -> Value {
    let Bill { assets, gaps } = Bill::of(view);
    let (name, version) = view.product();
    let mut uses = BTreeMap::<&str, BTreeSet<&str>>::new();
    for (reference, asset) in &assets {
        for place in &asset.places {
            uses.entry(view.holder(place.library, place.location)).or_default().insert(reference);
        }
    }
    // The only input that is no library is the product itself.
    let places = assets.values().flat_map(|asset| &asset.places);
    let own: BTreeSet<_> =
        places.filter(|place| place.library.is_none()).map(|place| view.holder(None, place.location)).collect();
    let is_one = own.len() == 1 && view.report.context.paths.len() <= 1;
    let direct = own.first().filter(|_| is_one).and_then(|only| uses.remove(only)).unwrap_or_default();

    let direct = direct.into_iter().map(str::to_owned).chain(uses.keys().map(|holder| library_reference(holder)));
    let mut dependencies = vec![json!({"ref": PRODUCT, "dependsOn": Value::from_iter(direct)})];
    dependencies
        .extend(uses.iter().map(|(holder, assets)| json!({"ref": library_reference(holder), "dependsOn": assets})));
    for (reference, asset) in assets.iter().filter(|(_, asset)| !asset.links.is_empty()) {
        dependencies.push(json!({"ref": reference, "dependsOn": BTreeSet::from_iter(asset.links.values())}));
    }
    let components = assets.iter().map(|(reference, asset)| component(view, reference, asset));
    let tool = json!({"type": "application", "name": "crysl", "version": env!("CARGO_PKG_VERSION")});
    let product = json!({
        "type": "application",
        "bom-ref": PRODUCT,
        "name": name,
        "version": version,
        "components": Some(Value::from_iter(uses.keys().map(|holder| library(holder)))).filter(|_| !uses.is_empty()),
    });
    let mut bill = json!({
        "bomFormat": "CycloneDX",
        "specVersion": "1.6",
        "version": 1,
        "metadata": {"tools": {"components": [tool]}, "component": without_nulls(product)},
        "components": Value::from_iter(components),
        "dependencies": dependencies,
    });
    if !gaps.is_empty() {
        bill["compositions"] = json!([{"aggregate": "incomplete", "assemblies": [PRODUCT]}]);
        bill["metadata"]["properties"] =
            gaps.iter().map(|gap| json!({"name": "crysl:incomplete", "value": gap})).collect();
    }
    bill
}

fn library_reference(holder: &str) -> String {
    format!("library/{holder}")
}

fn library(holder: &str) -> Value {
    let mut library = json!({"type": "library", "bom-ref": library_reference(holder), "name": holder});
    if let [group, name, version] = holder.split(':').collect::<Vec<_>>()[..] {
        let [in_group, in_name, in_version] = [group, name, version].map(crate::report::escape::uri);
        (library["group"], library["name"], library["version"]) = (group.into(), name.into(), version.into());
        library["purl"] = format!("pkg:maven/{in_group}/{in_name}@{in_version}").into();
    }
    library
}

fn component(view: &View, reference: &str, asset: &Asset) -> Value {
    let mut facts = asset.facts.clone();
    facts.retain(|fact, _| {
        asset.sort != Sort::Certificate && !["oid", "strength", "quantum-level"].contains(&fact.as_str())
    });
    if asset.sort != Sort::Certificate {
        facts.entry("quantum".to_owned()).or_insert_with(|| "unknown".to_owned());
    }
    let holders: BTreeSet<_> = asset.places.iter().map(|place| view.holder(place.library, place.location)).collect();
    let facts = facts.iter().map(|(key, value)| (key.as_str(), value.as_str()));
    let properties = facts.chain(holders.into_iter().map(|holder| ("used-by", holder)));
    json!({
        "type": "cryptographic-asset",
        "bom-ref": reference,
        "name": asset.name,
        "cryptoProperties": crypto_properties(asset),
        "evidence": {"occurrences": Value::from_iter(asset.places.iter().map(|place| occurrence(view, place)))},
        "properties": Value::from_iter(properties.map(|(key, value)| json!({"name": format!("crysl:{key}"), "value": value}))),
    })
}

fn crypto_properties(asset: &Asset) -> Value {
    let number = |fact| asset.fact(fact).and_then(|text| text.parse::<u32>().ok());
    let (sort, field, details) = match asset.sort {
        Sort::Algorithm => {
            let functions: BTreeSet<_> = asset.functions.iter().map(|name| one_of(FUNCTIONS, name)).collect();
            let details = json!({
                "primitive": asset.fact("primitive").map_or("unknown", |name| one_of(PRIMITIVES, name)),
                "parameterSetIdentifier": asset.fact("size"),
                "curve": asset.fact("curve"),
                "mode": asset.fact("mode").map(|name| one_of(MODES, name)),
                "padding": asset.fact("padding").map(padding),
                "cryptoFunctions": functions,
                "classicalSecurityLevel": number("strength"),
                "nistQuantumSecurityLevel": number("quantum-level").filter(|level| *level <= 6),
            });
            ("algorithm", "algorithmProperties", details)
        }
        Sort::Protocol => ("protocol", "protocolProperties", protocol(asset)),
        Sort::Key => {
            let details = json!({
                "type": asset.fact("key").map(|kind| if kind == "key-pair" { "private-key" } else { one_of(KEYS, kind) }),
                "size": number("size"),
                "format": asset.fact("format"),
                "algorithmRef": asset.links.get("algorithm"),
            });
            ("related-crypto-material", "relatedCryptoMaterialProperties", details)
        }
        Sort::Certificate => {
            let details = json!({
                "subjectName": asset.fact("subject"),
                "issuerName": asset.fact("issuer"),
                "notValidBefore": asset.fact("not-before"),
                "notValidAfter": asset.fact("not-after"),
                "signatureAlgorithmRef": asset.links.get("signature"),
                "subjectPublicKeyRef": asset.links.get("key"),
                "certificateFormat": asset.fact("format").unwrap_or("X.509"),
            });
            ("certificate", "certificateProperties", details)
        }
    };
    without_nulls(json!({"assetType": sort, field: without_nulls(details), "oid": asset.fact("oid")}))
}

fn protocol(asset: &Asset) -> Value {
    let Some(protocol) = asset.fact("protocol") else { return json!({"type": "unknown"}) };
    let family = protocol.to_lowercase().replace("dtls", "tls").replace("ssl", "tls");
    // Under the type "tls", a bare "3" would pass SSL 3 off as a version of TLS.
    let version = protocol.find(|c: char| c.is_ascii_digit()).map(|start| match &protocol[start..] {
        _ if family != protocol.to_lowercase() => protocol,
        "1" => "1.0",
        version => version,
    });
    let suites = Value::from_iter(asset.suites.iter().map(|suite| json!({"name": suite})));
    json!({"type": by_prefix(PROTOCOLS, &family), "version": version, "cipherSuites": (!asset.suites.is_empty()).then_some(suites)})
}

fn without_nulls(mut object: Value) -> Value {
    object.as_object_mut().into_iter().for_each(|fields| fields.retain(|_, value| !value.is_null()));
    object
}

fn padding(name: &str) -> &'static str {
    match name.to_lowercase().as_str() {
        "nopadding" => "raw",
        "pkcs1padding" => "pkcs1v15",
        name => by_prefix(PADDINGS, name),
    }
}

/// `CFB8` is `cfb`, but `GCM-SIV` is not `gcm`.
fn one_of(entries: &'static str, name: &str) -> &'static str {
    let name = name.trim_end_matches(|c: char| c.is_ascii_digit());
    entries.split(' ').find(|entry| name.eq_ignore_ascii_case(entry)).unwrap_or("other")
}

/// The entry with which the name starts: `OAEP-SHA256` is `oaep`.
fn by_prefix(entries: &'static str, name: &str) -> &'static str {
    let name = name.to_lowercase();
    entries.split(' ').find(|entry| name.starts_with(entry)).unwrap_or("other")
}

fn occurrence(view: &View, place: &Place) -> Value {
    let at = place.location;
    let library = place.library.map(|library| format!(", library {library}")).unwrap_or_default();
    let is_code = !at.class.is_empty();
    without_nulls(json!({
        "location": if is_code { view.sources.repository_path(at) } else { at.file.clone().unwrap_or_else(|| at.input.clone()) },
        "symbol": is_code.then(|| at.symbol()),
        "additionalContext": format!("{} in {}{library}", place.through, at.input),
        "line": at.line,
        "offset": (is_code && at.line.is_none()).then_some(at.offset),
    }))
}
