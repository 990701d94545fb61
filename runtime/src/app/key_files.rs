//! The certificates, keys and key stores that are packaged with the code. Of a key, only its sort and size are kept.

use crate::input::{EntryKind, Inputs};
use crate::report::Location;
use crate::text::digest;
use std::collections::BTreeMap;
use x509_cert::certificate::{CertificateInner, Raw};
use x509_cert::der::asn1::{AnyRef, ObjectIdentifier, UintRef};
use x509_cert::der::{Decode, Encode, Tag, Tagged};
use x509_cert::spki::{AlgorithmIdentifierRef, SubjectPublicKeyInfoRef};

/// As a rule's INVENTORY would give them.
type Properties = BTreeMap<String, String>;

#[derive(Clone, Debug)]
pub struct KeyFile {
    pub location: Location,
    pub contents: Vec<Packaged>,
}

#[derive(Clone, Debug)]
pub enum Packaged {
    Certificate { identity: String, facts: Properties, signature: Properties, key: Properties },
    Key { kind: &'static str, properties: Properties },
    Store { format: &'static str },
}

/// Call it once the skipped parts are listed: a damaged key file is no code that went unchecked.
pub fn read(inputs: &Inputs) -> Vec<KeyFile> {
    let entries = inputs.entries_of(EntryKind::KeyMaterial).filter(|&id| !inputs.container_of(id).is_dependency);
    let file = |id| {
        let (input, file) = (inputs.container_of(id).name.to_string(), Some(inputs.path(id).to_owned()));
        Some(KeyFile {
            contents: contents(&inputs.read(id)?),
            location: Location { input, file, ..Location::default() },
        })
    };
    entries.filter_map(file).collect()
}

fn contents(bytes: &[u8]) -> Vec<Packaged> {
    // Block by block, so that a damaged one costs no other.
    let text = crate::text::decode(bytes);
    let blocks = text.split("-----BEGIN ").skip(1).filter_map(|rest| pem::parse(format!("-----BEGIN {rest}")).ok());
    let of_block = |block: pem::Pem| match block.tag().strip_suffix(" KEY") {
        Some(label) => vec![labelled_key(label, block.contents())],
        None => certificates(block.contents()),
    };
    let whole = store_format(bytes).map(|format| Packaged::Store { format }).or_else(|| key(bytes));
    whole.into_iter().chain(certificates(bytes)).chain(blocks.flat_map(of_block)).collect()
}

fn store_format(bytes: &[u8]) -> Option<&'static str> {
    match bytes {
        [0xfe, 0xed, 0xfe, 0xed, ..] => Some("JKS"),
        [0xce, 0xce, 0xce, 0xce, ..] => Some("JCEKS"),
        [0, 0, 0, 1 | 2, 0, 0, 0, 20, ..] => Some("BKS"),
        // A sequence that starts with the version, 3.
        [0x30, 0x82, _, _, 2, 1, 3, ..] | [0x30, 0x83, _, _, _, 2, 1, 3, ..] | [0x30, 0x80, 2, 1, 3, ..] => {
            Some("PKCS12")
        }
        _ => None,
    }
}

/// Key stores and signature blocks hold certificates as plain DER, so these are found wherever they start.
fn certificates(bytes: &[u8]) -> Vec<Packaged> {
    let (mut found, mut rest) = (Vec::new(), bytes);
    while !rest.is_empty() {
        let length = match *rest {
            [0x30, 0x82, high, low, 0x30, ..] => 4 + usize::from(u16::from_be_bytes([high, low])),
            [0x30, 0x81, low, 0x30, ..] => 3 + usize::from(low),
            _ => 0,
        };
        let parsed = rest.get(..length).filter(|_| length > 0).and_then(certificate);
        rest = &rest[if parsed.is_some() { length } else { 1 }..];
        found.extend(parsed);
    }
    found
}

fn certificate(der: &[u8]) -> Option<Packaged> {
    let certificate = CertificateInner::<Raw>::from_der(der).ok()?;
    let signed = certificate.tbs_certificate();
    let facts = [
        ("subject", signed.subject().to_string()),
        ("issuer", signed.issuer().to_string()),
        ("not-before", signed.validity().not_before.to_date_time().to_string()),
        ("not-after", signed.validity().not_after.to_date_time().to_string()),
    ];
    Some(Packaged::Certificate {
        identity: digest(certificate.signature().raw_bytes().iter().map(u8::to_string)),
        facts: properties(facts.map(|(name, value)| (name, Some(value)))),
        signature: properties([("algorithm", Some(certificate.signature_algorithm().oid.to_string()))]),
        key: public_key(&signed.subject_public_key_info().to_der().ok()?)?,
    })
}

/// A key in PKCS#8, or a public one as X.509 has it.
fn key(der: &[u8]) -> Option<Packaged> {
    if let Some(properties) = public_key(der) {
        return Some(Packaged::Key { kind: "public-key", properties });
    }
    let [_version, algorithm, key, ..] = fields(der)?[..] else { return None };
    let properties = of_algorithm(algorithm.decode_as().ok().filter(|_| key.tag() == Tag::OctetString)?, key.value());
    Some(Packaged::Key { kind: "private-key", properties })
}

/// The label is such as `RSA PRIVATE`. An encrypted key tells no more than its label.
fn labelled_key(label: &str, der: &[u8]) -> Packaged {
    key(der).unwrap_or_else(|| {
        let algorithm =
            label.split_once(' ').map(|(word, _)| word).filter(|word| !["ENCRYPTED", "OPENSSH"].contains(word));
        let curve = || fields(der)?.iter().find_map(|field| <ObjectIdentifier>::from_der(field.value()).ok());
        let properties = properties([
            ("algorithm", algorithm.map(str::to_owned)),
            ("size", modulus_bits(der)),
            ("curve", curve().map(|oid| oid.to_string())),
        ]);
        Packaged::Key { kind: if label.ends_with("PUBLIC") { "public-key" } else { "private-key" }, properties }
    })
}

fn public_key(der: &[u8]) -> Option<Properties> {
    let key = SubjectPublicKeyInfoRef::from_der(der).ok()?;
    Some(of_algorithm(key.algorithm, key.subject_public_key.raw_bytes()))
}

fn of_algorithm(algorithm: AlgorithmIdentifierRef, key: &[u8]) -> Properties {
    let group = algorithm.parameters.and_then(|parameters| modulus_bits(&parameters.to_der().ok()?));
    properties([
        ("algorithm", Some(algorithm.oid.to_string())),
        ("size", group.or_else(|| modulus_bits(key))),
        ("curve", algorithm.parameters_oid().ok().map(|oid| oid.to_string())),
    ])
}

/// In the sequences of RSA, DSA and Diffie-Hellman, the modulus is the first number that is no version.
fn modulus_bits(der: &[u8]) -> Option<String> {
    let numbers = fields(der)?.into_iter().filter_map(|field| field.decode_as::<UintRef>().ok());
    let modulus = numbers.map(|number| number.as_bytes()).find(|bytes| bytes.len() > 1)?;
    Some((8 * modulus.len() - modulus[0].leading_zeros() as usize).to_string())
}

fn fields(der: &[u8]) -> Option<Vec<AnyRef<'_>>> {
    Vec::from_der(der).ok()
}

fn properties<const N: usize>(entries: [(&str, Option<String>); N]) -> Properties {
    entries.into_iter().filter_map(|(name, value)| Some((name.to_owned(), value?))).collect()
}
