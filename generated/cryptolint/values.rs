/// `SET BlockCiphers`
pub fn in_block_ciphers(text: &str) -> bool {
    matches!(
        text,
        "AES" | "ARIA" | "CAMELLIA" | "CAST6" | "RC6" | "SEED" | "SERPENT" | "SM4"
        | "TWOFISH" | "DES" | "DESEDE" | "BLOWFISH" | "CAST5" | "GOST28147" | "IDEA"
        | "RC2" | "RC5" | "SKIPJACK" | "TEA" | "XTEA"
    )
}

/// `TABLE CipherAliases`
pub fn via_cipher_aliases(text: &str) -> Option<&'static str> {
    match text {
        "RIJNDAEL" => Some("AES"),
        "TRIPLEDES" | "3DES" => Some("DESede"),
        "ARCFOUR" | "ARC4" => Some("RC4"),
        _ if ::crysl_runtime::rule::wildcard_match("AES_*", text) => Some("AES"),
        _ => None,
    }
}

/// `TABLE Transformations`
pub fn via_transformations(text: &str) -> Option<&'static str> {
    match text {
        "AES" | "RIJNDAEL" => Some("AES/ECB/PKCS5Padding"),
        "AES_128" => Some("AES_128/ECB/PKCS5Padding"),
        "AES_192" => Some("AES_192/ECB/PKCS5Padding"),
        "AES_256" => Some("AES_256/ECB/PKCS5Padding"),
        "ARIA" => Some("ARIA/ECB/PKCS5Padding"),
        "BLOWFISH" => Some("Blowfish/ECB/PKCS5Padding"),
        "CAMELLIA" => Some("Camellia/ECB/PKCS5Padding"),
        "CAST5" => Some("CAST5/ECB/PKCS5Padding"),
        "CAST6" => Some("CAST6/ECB/PKCS5Padding"),
        "DES" => Some("DES/ECB/PKCS5Padding"),
        "IDEA" => Some("IDEA/ECB/PKCS5Padding"),
        "RC2" => Some("RC2/ECB/PKCS5Padding"),
        "RC5" => Some("RC5/ECB/PKCS5Padding"),
        "RC6" => Some("RC6/ECB/PKCS5Padding"),
        "SEED" => Some("SEED/ECB/PKCS5Padding"),
        "SERPENT" => Some("Serpent/ECB/PKCS5Padding"),
        "SM4" => Some("SM4/ECB/PKCS5Padding"),
        "TWOFISH" => Some("Twofish/ECB/PKCS5Padding"),
        "DESEDE" | "TRIPLEDES" => Some("DESede/ECB/PKCS5Padding"),
        "RSA" => Some("RSA/ECB/PKCS1Padding"),
        "ELGAMAL" => Some("ElGamal/ECB/NoPadding"),
        "AESWRAP" | "AESKW" => Some("AES/KW/NoPadding"),
        "AESWRAPPAD" | "AESKWP" => Some("AES/KWP/NoPadding"),
        "DESEDEWRAP" => Some("DESede/KW/NoPadding"),
        "AESWRAP_128" => Some("AES_128/KW/NoPadding"),
        "AESWRAPPAD_128" => Some("AES_128/KWP/NoPadding"),
        "AESWRAP_192" => Some("AES_192/KW/NoPadding"),
        "AESWRAPPAD_192" => Some("AES_192/KWP/NoPadding"),
        "AESWRAP_256" => Some("AES_256/KW/NoPadding"),
        "AESWRAPPAD_256" => Some("AES_256/KWP/NoPadding"),
        "CHACHA20/POLY1305/NOPADDING" => Some("ChaCha20-Poly1305"),
        _ if ::crysl_runtime::rule::wildcard_match("*2.16.840.1.101.3.4.1", text) => {
            Some("AES/ECB/PKCS5Padding")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*1.3.14.3.2.7", text) => {
            Some("DES/CBC/PKCS5Padding")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*1.2.840.113549.3.2", text) => {
            Some("RC2/CBC/PKCS5Padding")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*1.2.840.113549.3.7", text) => {
            Some("DESede/CBC/PKCS5Padding")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*2.16.840.1.101.3.4.1.1", text) => {
            Some("AES_128/ECB/NoPadding")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*2.16.840.1.101.3.4.1.2", text) => {
            Some("AES_128/CBC/NoPadding")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*2.16.840.1.101.3.4.1.3", text) => {
            Some("AES_128/OFB/NoPadding")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*2.16.840.1.101.3.4.1.4", text) => {
            Some("AES_128/CFB/NoPadding")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*2.16.840.1.101.3.4.1.5", text) => {
            Some("AES_128/KW/NoPadding")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*2.16.840.1.101.3.4.1.6", text) => {
            Some("AES_128/GCM/NoPadding")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*2.16.840.1.101.3.4.1.7", text) => {
            Some("AES_128/CCM/NoPadding")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*2.16.840.1.101.3.4.1.8", text) => {
            Some("AES_128/KWP/NoPadding")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*2.16.840.1.101.3.4.1.21", text) => {
            Some("AES_192/ECB/NoPadding")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*2.16.840.1.101.3.4.1.22", text) => {
            Some("AES_192/CBC/NoPadding")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*2.16.840.1.101.3.4.1.23", text) => {
            Some("AES_192/OFB/NoPadding")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*2.16.840.1.101.3.4.1.24", text) => {
            Some("AES_192/CFB/NoPadding")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*2.16.840.1.101.3.4.1.25", text) => {
            Some("AES_192/KW/NoPadding")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*2.16.840.1.101.3.4.1.26", text) => {
            Some("AES_192/GCM/NoPadding")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*2.16.840.1.101.3.4.1.27", text) => {
            Some("AES_192/CCM/NoPadding")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*2.16.840.1.101.3.4.1.28", text) => {
            Some("AES_192/KWP/NoPadding")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*2.16.840.1.101.3.4.1.41", text) => {
            Some("AES_256/ECB/NoPadding")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*2.16.840.1.101.3.4.1.42", text) => {
            Some("AES_256/CBC/NoPadding")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*2.16.840.1.101.3.4.1.43", text) => {
            Some("AES_256/OFB/NoPadding")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*2.16.840.1.101.3.4.1.44", text) => {
            Some("AES_256/CFB/NoPadding")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*2.16.840.1.101.3.4.1.45", text) => {
            Some("AES_256/KW/NoPadding")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*2.16.840.1.101.3.4.1.46", text) => {
            Some("AES_256/GCM/NoPadding")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*2.16.840.1.101.3.4.1.47", text) => {
            Some("AES_256/CCM/NoPadding")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*2.16.840.1.101.3.4.1.48", text) => {
            Some("AES_256/KWP/NoPadding")
        }
        _ if ::crysl_runtime::rule::wildcard_match("*1.2.840.113549.3.4", text) => {
            Some("RC4")
        }
        _ if ::crysl_runtime::rule::wildcard_match(
            "*1.2.840.113549.1.9.16.3.18",
            text,
        ) => Some("ChaCha20-Poly1305"),
        _ => None,
    }
}
