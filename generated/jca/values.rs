/// `SET AcceptedSuites`
pub fn in_accepted_suites(text: &str) -> bool {
    matches!(text, "TLS_EMPTY_RENEGOTIATION_INFO_SCSV" | "TLS_FALLBACK_SCSV")
        || [
            "TLS_AES_*",
            "TLS_CHACHA20_*",
            "TLS_ECDHE_*_GCM_*",
            "TLS_ECDHE_*_CCM",
            "TLS_ECDHE_*_CHACHA20_POLY1305_*",
        ]
            .iter()
            .any(|pattern| ::crysl_runtime::rule::wildcard_match(pattern, text))
}
pub use super::super::set_cryptolint::values::in_block_ciphers;

/// `SET BrokenCiphers`
pub fn in_broken_ciphers(text: &str) -> bool {
    matches!(text, "DES" | "RC2" | "RC4" | "SKIPJACK" | "TEA")
        || ["PBEWITH*ANDDES", "PBEWITH*ANDDES-CBC", "PBEWITH*RC2*", "PBEWITH*RC4*"]
            .iter()
            .any(|pattern| ::crysl_runtime::rule::wildcard_match(pattern, text))
}

/// `SET BrokenCurves`
pub fn in_broken_curves(text: &str) -> bool {
    matches!(text, "B-163" | "K-163" | "NIST B-163" | "NIST K-163")
        || [
            "SECP1*",
            "SECT1*",
            "PRIME192*",
            "X9.62 PRIME192*",
            "BRAINPOOLP1*",
            "C2PNB1*",
            "C2TNB1*",
        ]
            .iter()
            .any(|pattern| ::crysl_runtime::rule::wildcard_match(pattern, text))
}

/// `SET BrokenDigests`
pub fn in_broken_digests(text: &str) -> bool {
    matches!(text, "MD2" | "MD4")
}

/// `SET BrokenProtocols`
pub fn in_broken_protocols(text: &str) -> bool {
    matches!(text, "SSLV2" | "SSLV3")
}

/// `SET BrokenSignatures`
pub fn in_broken_signatures(text: &str) -> bool {
    ["MD2WITH*", "MD4WITH*", "MD5WITH*"]
        .iter()
        .any(|pattern| ::crysl_runtime::rule::wildcard_match(pattern, text))
}

/// `SET BrokenSuites`
pub fn in_broken_suites(text: &str) -> bool {
    [
        "*_NULL_*",
        "*_ANON_*",
        "*_EXPORT*",
        "*_RC4_*",
        "*_RC2_*",
        "*_DES_*",
        "*_DES40_*",
        "*_MD5",
    ]
        .iter()
        .any(|pattern| ::crysl_runtime::rule::wildcard_match(pattern, text))
}

/// `SET CiphersWithOwnKeys`
pub fn in_ciphers_with_own_keys(text: &str) -> bool {
    matches!(text, "AES" | "CHACHA20" | "CHACHA20-POLY1305" | "RSA")
}

/// `SET CurveAlgorithms`
pub fn in_curve_algorithms(text: &str) -> bool {
    matches!(text, "EC" | "ECDSA" | "ECDH")
}

/// `SET DsaSignatures`
pub fn in_dsa_signatures(text: &str) -> bool {
    ["*WITHDSA", "*WITHDSAINP1363FORMAT"]
        .iter()
        .any(|pattern| ::crysl_runtime::rule::wildcard_match(pattern, text))
}

/// `SET FixedKeySizeCiphers`
pub fn in_fixed_key_size_ciphers(text: &str) -> bool {
    ["AES_*", "*ANDAES_128", "*ANDAES_256", "CHACHA20*"]
        .iter()
        .any(|pattern| ::crysl_runtime::rule::wildcard_match(pattern, text))
}

/// `SET KeyWrapModes`
pub fn in_key_wrap_modes(text: &str) -> bool {
    matches!(text, "KW" | "KWP")
}

/// `SET KnownModes`
pub fn in_known_modes(text: &str) -> bool {
    matches!(
        text,
        "GCM" | "CCM" | "EAX" | "OCB" | "GCM-SIV" | "KW" | "KWP" | "CBC" | "PCBC" | "CTS"
        | "CTR" | "SIC" | "OPENPGPCFB" | "XTS"
    )
        || ["CFB*", "OFB*"]
            .iter()
            .any(|pattern| ::crysl_runtime::rule::wildcard_match(pattern, text))
}

/// `SET LegacyCurves`
pub fn in_legacy_curves(text: &str) -> bool {
    [
        "SECP224*",
        "BRAINPOOLP224*",
        "PRIME239*",
        "SECT2*",
        "SECT4*",
        "SECT5*",
        "B-2*",
        "B-4*",
        "B-5*",
        "K-2*",
        "K-4*",
        "K-5*",
    ]
        .iter()
        .any(|pattern| ::crysl_runtime::rule::wildcard_match(pattern, text))
}

/// `SET LegacyDigests`
pub fn in_legacy_digests(text: &str) -> bool {
    matches!(
        text,
        "SHA-224" | "SHA-512/224" | "SHA3-224" | "RIPEMD160" | "RIPEMD320" | "TIGER"
    )
}

/// `SET LegacyKeyStores`
pub fn in_legacy_key_stores(text: &str) -> bool {
    matches!(text, "JKS" | "CASEEXACTJKS" | "JCEKS" | "BKS" | "BKS-V1")
}

/// `SET LegacyMacs`
pub fn in_legacy_macs(text: &str) -> bool {
    matches!(text, "HMACSHA1" | "HMACPBESHA1" | "PBEWITHHMACSHA1" | "HMACRIPEMD160")
}

/// `SET LegacySuites`
pub fn in_legacy_suites(text: &str) -> bool {
    ["*_CBC_*", "TLS_DHE_*"]
        .iter()
        .any(|pattern| ::crysl_runtime::rule::wildcard_match(pattern, text))
}

/// `SET MacKeyAlgorithms`
pub fn in_mac_key_algorithms(text: &str) -> bool {
    ["HMAC*", "SSLMAC*"]
        .iter()
        .any(|pattern| ::crysl_runtime::rule::wildcard_match(pattern, text))
}

/// `SET ModulusAlgorithms`
pub fn in_modulus_algorithms(text: &str) -> bool {
    matches!(text, "RSA" | "RSASSA-PSS" | "DSA" | "DH" | "ELGAMAL")
}

/// `SET NonceCiphers`
pub fn in_nonce_ciphers(text: &str) -> bool {
    matches!(
        text,
        "CHACHA20" | "CHACHA" | "CHACHA7539" | "SALSA20" | "XSALSA20"
        | "CHACHA20-POLY1305"
    )
}

/// `SET NonceModes`
pub fn in_nonce_modes(text: &str) -> bool {
    matches!(
        text,
        "GCM" | "CCM" | "EAX" | "OCB" | "CBC" | "PCBC" | "CTS" | "CTR" | "SIC"
        | "OPENPGPCFB" | "XTS"
    )
        || ["CFB*", "OFB*"]
            .iter()
            .any(|pattern| ::crysl_runtime::rule::wildcard_match(pattern, text))
}

/// `SET OaepPaddings`
pub fn in_oaep_paddings(text: &str) -> bool {
    ::crysl_runtime::rule::wildcard_match("OAEP*", text)
}

/// `SET PaddedPublicKeyCiphers`
pub fn in_padded_public_key_ciphers(text: &str) -> bool {
    matches!(text, "RSA" | "ELGAMAL")
}

/// `SET Pbkdf2`
pub fn in_pbkdf2(text: &str) -> bool {
    ::crysl_runtime::rule::wildcard_match("PBKDF2*", text)
}

/// `SET RawSignatures`
pub fn in_raw_signatures(text: &str) -> bool {
    ::crysl_runtime::rule::wildcard_match("NONEWITH*", text)
}

/// `SET SoundBlockCiphers`
pub fn in_sound_block_ciphers(text: &str) -> bool {
    matches!(
        text,
        "AES" | "ARIA" | "CAMELLIA" | "CAST6" | "RC6" | "SEED" | "SERPENT" | "SM4"
        | "TWOFISH"
    )
}

/// `SET SoundCertificateTypes`
pub fn in_sound_certificate_types(text: &str) -> bool {
    matches!(text, "X.509" | "X509")
}

/// `SET SoundContexts`
pub fn in_sound_contexts(text: &str) -> bool {
    matches!(text, "TLSV1.2" | "TLSV1.3" | "DTLSV1.2" | "TLS" | "DTLS" | "DEFAULT")
}

/// `SET SoundDigests`
pub fn in_sound_digests(text: &str) -> bool {
    matches!(
        text,
        "SHA-256" | "SHA-384" | "SHA-512" | "SHA-512/256" | "SHA3-256" | "SHA3-384"
        | "SHA3-512" | "SHAKE128-256" | "SHAKE256-512" | "BLAKE2B-256" | "BLAKE2B-384"
        | "BLAKE2B-512" | "BLAKE2S-256" | "BLAKE3-256" | "KECCAK-256" | "KECCAK-384"
        | "KECCAK-512" | "SM3" | "WHIRLPOOL"
    )
}

/// `SET SoundKdfs`
pub fn in_sound_kdfs(text: &str) -> bool {
    matches!(text, "HKDF-SHA256" | "HKDF-SHA384" | "HKDF-SHA512")
}

/// `SET SoundKems`
pub fn in_sound_kems(text: &str) -> bool {
    matches!(text, "DHKEM" | "ML-KEM" | "ML-KEM-512" | "ML-KEM-768" | "ML-KEM-1024")
}

/// `SET SoundKeyAgreements`
pub fn in_sound_key_agreements(text: &str) -> bool {
    matches!(text, "DH" | "ECDH" | "ECCDH" | "ECMQV" | "XDH" | "X25519" | "X448")
}

/// `SET SoundKeyPairs`
pub fn in_sound_key_pairs(text: &str) -> bool {
    matches!(
        text,
        "RSA" | "RSASSA-PSS" | "DH" | "ELGAMAL" | "EC" | "ECDSA" | "ECDH" | "EDDSA"
        | "ED25519" | "ED448" | "XDH" | "X25519" | "X448" | "ML-DSA" | "ML-DSA-44"
        | "ML-DSA-65" | "ML-DSA-87" | "ML-KEM" | "ML-KEM-512" | "ML-KEM-768"
        | "ML-KEM-1024" | "SLH-DSA"
    )
}

/// `SET SoundMacs`
pub fn in_sound_macs(text: &str) -> bool {
    matches!(
        text,
        "HMACSHA224" | "HMACSHA256" | "HMACSHA384" | "HMACSHA512" | "HMACSHA512/224"
        | "HMACSHA512/256" | "HMACSHA3-224" | "HMACSHA3-256" | "HMACSHA3-384"
        | "HMACSHA3-512" | "HMACSM3" | "HMACPBESHA224" | "HMACPBESHA256"
        | "HMACPBESHA384" | "HMACPBESHA512" | "HMACPBESHA512/224" | "HMACPBESHA512/256"
        | "PBEWITHHMACSHA224" | "PBEWITHHMACSHA256" | "PBEWITHHMACSHA384"
        | "PBEWITHHMACSHA512" | "PBEWITHHMACSHA512/224" | "PBEWITHHMACSHA512/256"
        | "AESCMAC" | "AES-GMAC" | "POLY1305"
    )
}

/// `SET SoundProtocols`
pub fn in_sound_protocols(text: &str) -> bool {
    matches!(text, "TLSV1.2" | "TLSV1.3" | "DTLSV1.2")
}

/// `SET SoundSignatures`
pub fn in_sound_signatures(text: &str) -> bool {
    matches!(
        text,
        "SHA224WITHRSA" | "SHA256WITHRSA" | "SHA384WITHRSA" | "SHA512WITHRSA"
        | "SHA512/224WITHRSA" | "SHA512/256WITHRSA" | "SHA3-224WITHRSA"
        | "SHA3-256WITHRSA" | "SHA3-384WITHRSA" | "SHA3-512WITHRSA" | "RSASSA-PSS"
        | "SHA224WITHRSA/PSS" | "SHA256WITHRSA/PSS" | "SHA384WITHRSA/PSS"
        | "SHA512WITHRSA/PSS" | "SHA224WITHRSAANDMGF1" | "SHA256WITHRSAANDMGF1"
        | "SHA384WITHRSAANDMGF1" | "SHA512WITHRSAANDMGF1" | "SHA224WITHECDSA"
        | "SHA256WITHECDSA" | "SHA384WITHECDSA" | "SHA512WITHECDSA" | "SHA3-224WITHECDSA"
        | "SHA3-256WITHECDSA" | "SHA3-384WITHECDSA" | "SHA3-512WITHECDSA"
        | "SHA224WITHECDSAINP1363FORMAT" | "SHA256WITHECDSAINP1363FORMAT"
        | "SHA384WITHECDSAINP1363FORMAT" | "SHA512WITHECDSAINP1363FORMAT"
        | "SHA3-224WITHECDSAINP1363FORMAT" | "SHA3-256WITHECDSAINP1363FORMAT"
        | "SHA3-384WITHECDSAINP1363FORMAT" | "SHA3-512WITHECDSAINP1363FORMAT"
        | "SHA224WITHPLAIN-ECDSA" | "SHA256WITHPLAIN-ECDSA" | "SHA384WITHPLAIN-ECDSA"
        | "SHA512WITHPLAIN-ECDSA" | "SM3WITHSM2" | "EDDSA" | "ED25519" | "ED448"
        | "ML-DSA" | "ML-DSA-44" | "ML-DSA-65" | "ML-DSA-87" | "SLH-DSA" | "HSS/LMS"
    )
}

/// `SET UnauthenticatedModes`
pub fn in_unauthenticated_modes(text: &str) -> bool {
    matches!(text, "CBC" | "PCBC" | "CTS" | "CTR" | "SIC" | "OPENPGPCFB" | "XTS")
        || ["CFB*", "OFB*"]
            .iter()
            .any(|pattern| ::crysl_runtime::rule::wildcard_match(pattern, text))
}

/// `SET WeakCiphers`
pub fn in_weak_ciphers(text: &str) -> bool {
    matches!(
        text,
        "DESEDE" | "BLOWFISH" | "CAST5" | "GOST28147" | "IDEA" | "RC5" | "XTEA"
    )
        || ["PBEWITH*TRIPLEDES*", "PBEWITH*DESEDE*", "PBEWITH*IDEA*", "PBEWITHMD5*"]
            .iter()
            .any(|pattern| ::crysl_runtime::rule::wildcard_match(pattern, text))
}

/// `SET WeakDigests`
pub fn in_weak_digests(text: &str) -> bool {
    matches!(text, "MD5" | "SHA-1" | "RIPEMD128" | "RIPEMD256" | "GOST3411")
}

/// `SET WeakMacs`
pub fn in_weak_macs(text: &str) -> bool {
    matches!(text, "HMACMD2" | "HMACMD4" | "HMACMD5" | "SSLMACMD5" | "SSLMACSHA1")
        || ["DES*", "ISO9797*", "RC2*", "SKIPJACK*"]
            .iter()
            .any(|pattern| ::crysl_runtime::rule::wildcard_match(pattern, text))
}

/// `SET WeakProtocols`
pub fn in_weak_protocols(text: &str) -> bool {
    matches!(text, "TLSV1" | "TLSV1.1" | "DTLSV1.0" | "SSLV2HELLO")
}

/// `SET WeakSignatures`
pub fn in_weak_signatures(text: &str) -> bool {
    ["SHA1WITH*", "MD5ANDSHA1WITH*", "RIPEMD128WITH*"]
        .iter()
        .any(|pattern| ::crysl_runtime::rule::wildcard_match(pattern, text))
}

/// `SET WeakSuites`
pub fn in_weak_suites(text: &str) -> bool {
    ["*_3DES_*", "*_IDEA_*", "TLS_RSA_*", "SSL_RSA_*", "TLS_ECDH_*", "TLS_DH_*"]
        .iter()
        .any(|pattern| ::crysl_runtime::rule::wildcard_match(pattern, text))
}
pub use super::super::set_cryptolint::values::via_cipher_aliases;

/// `TABLE CipherKeyAlgorithms`
pub fn via_cipher_key_algorithms(text: &str) -> Option<&'static str> {
    match text {
        "CHACHA20-POLY1305" => Some("ChaCha20"),
        _ => None,
    }
}

/// `TABLE CurveAliases`
pub fn via_curve_aliases(text: &str) -> Option<&'static str> {
    match text {
        "P-192" | "NIST P-192" | "PRIME192V1" => Some("secp192r1"),
        "P-224" | "NIST P-224" => Some("secp224r1"),
        "P-256" | "NIST P-256" | "PRIME256V1" | "X9.62 PRIME256V1" => Some("secp256r1"),
        "P-384" | "NIST P-384" => Some("secp384r1"),
        "P-521" | "NIST P-521" => Some("secp521r1"),
        _ if ::crysl_runtime::rule::wildcard_match("*1.2.840.10045.3.1.1", text) => {
            Some("secp192r1")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*1.3.132.0.33", text) => {
            Some("secp224r1")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*1.2.840.10045.3.1.7", text) => {
            Some("secp256r1")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*1.3.132.0.34", text) => {
            Some("secp384r1")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*1.3.132.0.35", text) => {
            Some("secp521r1")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*1.3.132.0.10", text) => {
            Some("secp256k1")
        }
        _ => None,
    }
}

/// `TABLE DigestAliases`
pub fn via_digest_aliases(text: &str) -> Option<&'static str> {
    match text {
        "SHA" | "SHA1" => Some("SHA-1"),
        "SHA256" => Some("SHA-256"),
        "SHA384" => Some("SHA-384"),
        "SHA512" => Some("SHA-512"),
        "SHA224" => Some("SHA-224"),
        "SHA512/224" => Some("SHA-512/224"),
        "SHA512/256" => Some("SHA-512/256"),
        "SHAKE128" => Some("SHAKE128-256"),
        "SHAKE256" => Some("SHAKE256-512"),
        _ if ::crysl_runtime::rule::wildcard_match("*1.2.840.113549.2.2", text) => {
            Some("MD2")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*1.2.840.113549.2.4", text) => {
            Some("MD4")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*1.2.840.113549.2.5", text) => {
            Some("MD5")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*1.3.14.3.2.26", text) => {
            Some("SHA-1")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*2.16.840.1.101.3.4.2.1", text) => {
            Some("SHA-256")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*2.16.840.1.101.3.4.2.2", text) => {
            Some("SHA-384")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*2.16.840.1.101.3.4.2.3", text) => {
            Some("SHA-512")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*2.16.840.1.101.3.4.2.4", text) => {
            Some("SHA-224")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*2.16.840.1.101.3.4.2.5", text) => {
            Some("SHA-512/224")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*2.16.840.1.101.3.4.2.6", text) => {
            Some("SHA-512/256")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*2.16.840.1.101.3.4.2.7", text) => {
            Some("SHA3-224")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*2.16.840.1.101.3.4.2.8", text) => {
            Some("SHA3-256")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*2.16.840.1.101.3.4.2.9", text) => {
            Some("SHA3-384")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*2.16.840.1.101.3.4.2.10", text) => {
            Some("SHA3-512")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*2.16.840.1.101.3.4.2.11", text) => {
            Some("SHAKE128-256")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*2.16.840.1.101.3.4.2.12", text) => {
            Some("SHAKE256-512")
        }
        _ => None,
    }
}

/// `TABLE FixedKeySizes`
pub fn via_fixed_key_sizes(text: &str) -> Option<&'static str> {
    match text {
        _ if ["AES_128/*", "*ANDAES_128"]
            .iter()
            .any(|pattern| ::crysl_runtime::rule::wildcard_match(pattern, text)) => {
            Some("128")
        }
        _ if ::crysl_runtime::rule::wildcard_match("AES_192/*", text) => Some("192"),
        _ if ["AES_256/*", "*ANDAES_256", "CHACHA20*"]
            .iter()
            .any(|pattern| ::crysl_runtime::rule::wildcard_match(pattern, text)) => {
            Some("256")
        }
        _ => None,
    }
}

/// `TABLE KeyAliases`
pub fn via_key_aliases(text: &str) -> Option<&'static str> {
    match text {
        "DIFFIEHELLMAN" => Some("DH"),
        "ELLIPTICCURVE" => Some("EC"),
        "PSS" => Some("RSASSA-PSS"),
        "RIJNDAEL" => Some("AES"),
        "TRIPLEDES" | "3DES" => Some("DESede"),
        "ARCFOUR" | "ARC4" => Some("RC4"),
        _ if ::crysl_runtime::rule::wildcard_match("*1.2.840.113549.1.3.1", text) => {
            Some("DH")
        }
        _ if ["*1.2.840.10040.4.1", "*1.3.14.3.2.12"]
            .iter()
            .any(|pattern| ::crysl_runtime::rule::wildcard_match(pattern, text)) => {
            Some("DSA")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*1.2.840.10045.2.1", text) => {
            Some("EC")
        }
        _ if ["*1.2.840.113549.1.1", "*1.2.840.113549.1.1.1"]
            .iter()
            .any(|pattern| ::crysl_runtime::rule::wildcard_match(pattern, text)) => {
            Some("RSA")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*1.2.840.113549.1.1.10", text) => {
            Some("RSASSA-PSS")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*1.3.101.110", text) => {
            Some("X25519")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*1.3.101.111", text) => Some("X448"),
        _ if ::crysl_runtime::rule::wildcard_match("*1.3.101.112", text) => {
            Some("Ed25519")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*1.3.101.113", text) => Some("Ed448"),
        _ if ::crysl_runtime::rule::wildcard_match(
            "*1.2.840.113549.1.9.16.3.17",
            text,
        ) => Some("HSS/LMS"),
        _ if ::crysl_runtime::rule::wildcard_match("*2.16.840.1.101.3.4.3.17", text) => {
            Some("ML-DSA-44")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*2.16.840.1.101.3.4.3.18", text) => {
            Some("ML-DSA-65")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*2.16.840.1.101.3.4.3.19", text) => {
            Some("ML-DSA-87")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*2.16.840.1.101.3.4.4.1", text) => {
            Some("ML-KEM-512")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*2.16.840.1.101.3.4.4.2", text) => {
            Some("ML-KEM-768")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*2.16.840.1.101.3.4.4.3", text) => {
            Some("ML-KEM-1024")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*2.16.840.1.101.3.4.1", text) => {
            Some("AES")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*1.2.840.113549.3.4", text) => {
            Some("RC4")
        }
        _ => None,
    }
}

/// `TABLE MacAliases`
pub fn via_mac_aliases(text: &str) -> Option<&'static str> {
    match text {
        "HMAC-MD5" | "HMAC/MD5" => Some("HmacMD5"),
        "HMAC-SHA1" | "HMAC/SHA1" => Some("HmacSHA1"),
        "HMAC-SHA224" | "HMAC/SHA224" => Some("HmacSHA224"),
        "HMAC-SHA256" | "HMAC/SHA256" => Some("HmacSHA256"),
        "HMAC-SHA384" | "HMAC/SHA384" => Some("HmacSHA384"),
        "HMAC-SHA512" | "HMAC/SHA512" => Some("HmacSHA512"),
        "HMAC-SHA512/224" | "HMAC/SHA512/224" => Some("HmacSHA512/224"),
        "HMAC-SHA512/256" | "HMAC/SHA512/256" => Some("HmacSHA512/256"),
        "AES-CMAC" => Some("AESCMAC"),
        _ if ::crysl_runtime::rule::wildcard_match("*1.2.840.113549.2.7", text) => {
            Some("HmacSHA1")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*1.2.840.113549.2.8", text) => {
            Some("HmacSHA224")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*1.2.840.113549.2.9", text) => {
            Some("HmacSHA256")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*1.2.840.113549.2.10", text) => {
            Some("HmacSHA384")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*1.2.840.113549.2.11", text) => {
            Some("HmacSHA512")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*1.2.840.113549.2.12", text) => {
            Some("HmacSHA512/224")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*1.2.840.113549.2.13", text) => {
            Some("HmacSHA512/256")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*2.16.840.1.101.3.4.2.13", text) => {
            Some("HmacSHA3-224")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*2.16.840.1.101.3.4.2.14", text) => {
            Some("HmacSHA3-256")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*2.16.840.1.101.3.4.2.15", text) => {
            Some("HmacSHA3-384")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*2.16.840.1.101.3.4.2.16", text) => {
            Some("HmacSHA3-512")
        }
        _ => None,
    }
}

/// `TABLE PbeAliases`
pub fn via_pbe_aliases(text: &str) -> Option<&'static str> {
    match text {
        "PBE" => Some("PBEWithMD5AndDES"),
        "PBKDF2" | "PBKDF2WITHHMACSHA1ANDUTF8" | "PBKDF2WITHHMACSHA1AND8BIT" => {
            Some("PBKDF2WithHmacSHA1")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*1.2.840.113549.1.5.3", text) => {
            Some("PBEWithMD5AndDES")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*1.2.840.113549.1.12.1.1", text) => {
            Some("PBEWithSHA1AndRC4_128")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*1.2.840.113549.1.12.1.2", text) => {
            Some("PBEWithSHA1AndRC4_40")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*1.2.840.113549.1.12.1.3", text) => {
            Some("PBEWithSHA1AndDESede")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*1.2.840.113549.1.12.1.5", text) => {
            Some("PBEWithSHA1AndRC2_128")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*1.2.840.113549.1.12.1.6", text) => {
            Some("PBEWithSHA1AndRC2_40")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*1.2.840.113549.1.5.12", text) => {
            Some("PBKDF2WithHmacSHA1")
        }
        _ => None,
    }
}

/// `TABLE PbeCipherNames`
pub fn via_pbe_cipher_names(text: &str) -> Option<&'static str> {
    match text {
        "PBEWITHHMACSHA512/224ANDAES_128" => Some("PBEWithHmacSHA512-224AndAES_128"),
        "PBEWITHHMACSHA512/224ANDAES_256" => Some("PBEWithHmacSHA512-224AndAES_256"),
        "PBEWITHHMACSHA512/256ANDAES_128" => Some("PBEWithHmacSHA512-256AndAES_128"),
        "PBEWITHHMACSHA512/256ANDAES_256" => Some("PBEWithHmacSHA512-256AndAES_256"),
        _ => None,
    }
}

/// `TABLE SignatureAliases`
pub fn via_signature_aliases(text: &str) -> Option<&'static str> {
    match text {
        "PSS" => Some("RSASSA-PSS"),
        "DSA" | "DSS" | "DSAWITHSHA1" | "SHAWITHDSA" | "SHA/DSA" | "SHA1/DSA"
        | "SHA-1/DSA" => Some("SHA1withDSA"),
        "RAWDSA" => Some("NONEwithDSA"),
        "ECDSA" => Some("SHA1withECDSA"),
        _ if ::crysl_runtime::rule::wildcard_match("*1.2.840.113549.1.1.2", text) => {
            Some("MD2withRSA")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*1.2.840.113549.1.1.4", text) => {
            Some("MD5withRSA")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*1.2.840.113549.1.1.11", text) => {
            Some("SHA256withRSA")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*1.2.840.113549.1.1.12", text) => {
            Some("SHA384withRSA")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*1.2.840.113549.1.1.13", text) => {
            Some("SHA512withRSA")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*1.2.840.113549.1.1.14", text) => {
            Some("SHA224withRSA")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*1.2.840.113549.1.1.15", text) => {
            Some("SHA512/224withRSA")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*1.2.840.113549.1.1.16", text) => {
            Some("SHA512/256withRSA")
        }
        _ if ["*1.2.840.113549.1.1.5", "*1.3.14.3.2.29"]
            .iter()
            .any(|pattern| ::crysl_runtime::rule::wildcard_match(pattern, text)) => {
            Some("SHA1withRSA")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*1.2.840.113549.1.1.10", text) => {
            Some("RSASSA-PSS")
        }
        _ if ["*1.2.840.10040.4.3", "*1.3.14.3.2.13", "*1.3.14.3.2.27"]
            .iter()
            .any(|pattern| ::crysl_runtime::rule::wildcard_match(pattern, text)) => {
            Some("SHA1withDSA")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*1.2.840.10045.4.1", text) => {
            Some("SHA1withECDSA")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*1.2.840.10045.4.3.1", text) => {
            Some("SHA224withECDSA")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*1.2.840.10045.4.3.2", text) => {
            Some("SHA256withECDSA")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*1.2.840.10045.4.3.3", text) => {
            Some("SHA384withECDSA")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*1.2.840.10045.4.3.4", text) => {
            Some("SHA512withECDSA")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*2.16.840.1.101.3.4.3.1", text) => {
            Some("SHA224withDSA")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*2.16.840.1.101.3.4.3.2", text) => {
            Some("SHA256withDSA")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*2.16.840.1.101.3.4.3.3", text) => {
            Some("SHA384withDSA")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*2.16.840.1.101.3.4.3.4", text) => {
            Some("SHA512withDSA")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*2.16.840.1.101.3.4.3.5", text) => {
            Some("SHA3-224withDSA")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*2.16.840.1.101.3.4.3.6", text) => {
            Some("SHA3-256withDSA")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*2.16.840.1.101.3.4.3.7", text) => {
            Some("SHA3-384withDSA")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*2.16.840.1.101.3.4.3.8", text) => {
            Some("SHA3-512withDSA")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*2.16.840.1.101.3.4.3.9", text) => {
            Some("SHA3-224withECDSA")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*2.16.840.1.101.3.4.3.10", text) => {
            Some("SHA3-256withECDSA")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*2.16.840.1.101.3.4.3.11", text) => {
            Some("SHA3-384withECDSA")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*2.16.840.1.101.3.4.3.12", text) => {
            Some("SHA3-512withECDSA")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*2.16.840.1.101.3.4.3.13", text) => {
            Some("SHA3-224withRSA")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*2.16.840.1.101.3.4.3.14", text) => {
            Some("SHA3-256withRSA")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*2.16.840.1.101.3.4.3.15", text) => {
            Some("SHA3-384withRSA")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*2.16.840.1.101.3.4.3.16", text) => {
            Some("SHA3-512withRSA")
        }
        _ => None,
    }
}
pub use super::super::set_cryptolint::values::via_transformations;
