use ::crysl_runtime::rule::*;
pub const IMPORTS: &[NativeImport] = &[
    NativeImport {
        pattern: "DES_*",
        check: CHECK_DES,
    },
    NativeImport {
        pattern: "EVP_des_*",
        check: CHECK_DES,
    },
    NativeImport {
        pattern: "mbedtls_des_*",
        check: CHECK_DES,
    },
    NativeImport {
        pattern: "mbedtls_des3_*",
        check: CHECK_DES,
    },
    NativeImport {
        pattern: "wc_Des_*",
        check: CHECK_DES,
    },
    NativeImport {
        pattern: "wc_Des3_*",
        check: CHECK_DES,
    },
    NativeImport {
        pattern: "nettle_des_*",
        check: CHECK_DES,
    },
    NativeImport {
        pattern: "nettle_des3_*",
        check: CHECK_DES,
    },
    NativeImport {
        pattern: "RC4",
        check: CHECK_RC4,
    },
    NativeImport {
        pattern: "RC4_*",
        check: CHECK_RC4,
    },
    NativeImport {
        pattern: "EVP_rc4*",
        check: CHECK_RC4,
    },
    NativeImport {
        pattern: "mbedtls_arc4_*",
        check: CHECK_RC4,
    },
    NativeImport {
        pattern: "wc_Arc4*",
        check: CHECK_RC4,
    },
    NativeImport {
        pattern: "nettle_arcfour_*",
        check: CHECK_RC4,
    },
    NativeImport {
        pattern: "RC2_*",
        check: CHECK_SMALL_BLOCK,
    },
    NativeImport {
        pattern: "EVP_rc2_*",
        check: CHECK_SMALL_BLOCK,
    },
    NativeImport {
        pattern: "BF_*",
        check: CHECK_SMALL_BLOCK,
    },
    NativeImport {
        pattern: "EVP_bf_*",
        check: CHECK_SMALL_BLOCK,
    },
    NativeImport {
        pattern: "CAST_*",
        check: CHECK_SMALL_BLOCK,
    },
    NativeImport {
        pattern: "EVP_cast5_*",
        check: CHECK_SMALL_BLOCK,
    },
    NativeImport {
        pattern: "IDEA_*",
        check: CHECK_SMALL_BLOCK,
    },
    NativeImport {
        pattern: "EVP_idea_*",
        check: CHECK_SMALL_BLOCK,
    },
    NativeImport {
        pattern: "mbedtls_blowfish_*",
        check: CHECK_SMALL_BLOCK,
    },
    NativeImport {
        pattern: "nettle_blowfish_*",
        check: CHECK_SMALL_BLOCK,
    },
    NativeImport {
        pattern: "AES_ecb_encrypt",
        check: CHECK_ECB,
    },
    NativeImport {
        pattern: "EVP_aes_*_ecb",
        check: CHECK_ECB,
    },
    NativeImport {
        pattern: "EVP_aria_*_ecb",
        check: CHECK_ECB,
    },
    NativeImport {
        pattern: "EVP_camellia_*_ecb",
        check: CHECK_ECB,
    },
    NativeImport {
        pattern: "EVP_sm4_ecb",
        check: CHECK_ECB,
    },
    NativeImport {
        pattern: "mbedtls_aes_crypt_ecb",
        check: CHECK_ECB,
    },
    NativeImport {
        pattern: "wc_AesEcb*",
        check: CHECK_ECB,
    },
    NativeImport {
        pattern: "MD2",
        check: CHECK_MD5,
    },
    NativeImport {
        pattern: "MD2_*",
        check: CHECK_MD5,
    },
    NativeImport {
        pattern: "MD4",
        check: CHECK_MD5,
    },
    NativeImport {
        pattern: "MD4_*",
        check: CHECK_MD5,
    },
    NativeImport {
        pattern: "MD5",
        check: CHECK_MD5,
    },
    NativeImport {
        pattern: "MD5_*",
        check: CHECK_MD5,
    },
    NativeImport {
        pattern: "EVP_md2",
        check: CHECK_MD5,
    },
    NativeImport {
        pattern: "EVP_md4",
        check: CHECK_MD5,
    },
    NativeImport {
        pattern: "EVP_md5",
        check: CHECK_MD5,
    },
    NativeImport {
        pattern: "CC_MD2*",
        check: CHECK_MD5,
    },
    NativeImport {
        pattern: "CC_MD4*",
        check: CHECK_MD5,
    },
    NativeImport {
        pattern: "CC_MD5*",
        check: CHECK_MD5,
    },
    NativeImport {
        pattern: "mbedtls_md2*",
        check: CHECK_MD5,
    },
    NativeImport {
        pattern: "mbedtls_md4*",
        check: CHECK_MD5,
    },
    NativeImport {
        pattern: "mbedtls_md5*",
        check: CHECK_MD5,
    },
    NativeImport {
        pattern: "wc_Md5*",
        check: CHECK_MD5,
    },
    NativeImport {
        pattern: "nettle_md5_*",
        check: CHECK_MD5,
    },
    NativeImport {
        pattern: "SHA1",
        check: CHECK_SHA1,
    },
    NativeImport {
        pattern: "SHA1_*",
        check: CHECK_SHA1,
    },
    NativeImport {
        pattern: "EVP_sha1",
        check: CHECK_SHA1,
    },
    NativeImport {
        pattern: "CC_SHA1*",
        check: CHECK_SHA1,
    },
    NativeImport {
        pattern: "mbedtls_sha1*",
        check: CHECK_SHA1,
    },
    NativeImport {
        pattern: "nettle_sha1_*",
        check: CHECK_SHA1,
    },
    NativeImport {
        pattern: "SSLv2_*method",
        check: CHECK_OLD_TLS,
    },
    NativeImport {
        pattern: "SSLv3_*method",
        check: CHECK_OLD_TLS,
    },
    NativeImport {
        pattern: "TLSv1_method",
        check: CHECK_OLD_TLS,
    },
    NativeImport {
        pattern: "TLSv1_client_method",
        check: CHECK_OLD_TLS,
    },
    NativeImport {
        pattern: "TLSv1_server_method",
        check: CHECK_OLD_TLS,
    },
    NativeImport {
        pattern: "TLSv1_1_*method",
        check: CHECK_OLD_TLS,
    },
];
pub const LIBRARIES: &[NativeLibrary] = &[
    NativeLibrary {
        name: "Apple CommonCrypto or Security",
        patterns: &["libcommonCrypto.dylib", "Security"],
    },
    NativeLibrary {
        name: "GnuTLS",
        patterns: &["libgnutls.*", "libgnutls-*.dll"],
    },
    NativeLibrary {
        name: "Libgcrypt",
        patterns: &["libgcrypt.*", "libgcrypt-*.dll"],
    },
    NativeLibrary {
        name: "Mbed TLS",
        patterns: &["libmbedcrypto.*", "libmbedtls.*", "mbedcrypto.dll", "mbedtls.dll"],
    },
    NativeLibrary {
        name: "NSS",
        patterns: &["libnss3.*", "nss3.dll"],
    },
    NativeLibrary {
        name: "Nettle",
        patterns: &["libnettle.*", "libhogweed.*"],
    },
    NativeLibrary {
        name: "OpenSSL or BoringSSL",
        patterns: &[
            "libcrypto.so*",
            "libssl.so*",
            "libcrypto.*dylib",
            "libssl.*dylib",
            "libcrypto-*.dll",
            "libssl-*.dll",
            "libeay32.dll",
            "LIBEAY32.dll",
            "ssleay32.dll",
            "SSLEAY32.dll",
        ],
    },
    NativeLibrary {
        name: "Windows CNG or CryptoAPI",
        patterns: &[
            "bcrypt.dll",
            "BCRYPT.dll",
            "ncrypt.dll",
            "crypt32.dll",
            "CRYPT32.dll",
        ],
    },
    NativeLibrary {
        name: "libsodium",
        patterns: &["libsodium.*"],
    },
    NativeLibrary {
        name: "wolfSSL",
        patterns: &["libwolfssl.*", "wolfssl.dll"],
    },
];

/// `native.cryslset:10`
const CHECK_DES: Check = Check {
    code: "jca/native/des",
    severity: Severity::Note,
    message: "this library imports DES or Triple DES",
    summary: "this library imports DES or Triple DES",
    shown: &[],
    help: "use AES-GCM or ChaCha20-Poly1305",
    cwe: &[327],
    source: "NIST SP 800-131A",
    text: "IMPORTS \"DES_*\", \"EVP_des_*\", \"mbedtls_des_*\", \"mbedtls_des3_*\", \"wc_Des_*\", \"wc_Des3_*\", \"nettle_des_*\", \"nettle_des3_*\";",
    doubtful: false,
    wrong: "DES_set_key",
    right: "EVP_aes_256_gcm",
};

/// `native.cryslset:18`
const CHECK_RC4: Check = Check {
    code: "jca/native/rc4",
    severity: Severity::Note,
    message: "this library imports RC4",
    summary: "this library imports RC4",
    shown: &[],
    help: "use AES-GCM or ChaCha20-Poly1305",
    cwe: &[327],
    source: "RFC 7465",
    text: "IMPORTS \"RC4\", \"RC4_*\", \"EVP_rc4*\", \"mbedtls_arc4_*\", \"wc_Arc4*\", \"nettle_arcfour_*\";",
    doubtful: false,
    wrong: "RC4",
    right: "EVP_chacha20_poly1305",
};

/// `native.cryslset:26`
const CHECK_SMALL_BLOCK: Check = Check {
    code: "jca/native/small-block",
    severity: Severity::Note,
    message: "this library imports a cipher with 64-bit blocks",
    summary: "this library imports a cipher with 64-bit blocks",
    shown: &[],
    help: "use AES-GCM or ChaCha20-Poly1305",
    cwe: &[327],
    source: "NIST SP 800-131A",
    text: "IMPORTS \"RC2_*\", \"EVP_rc2_*\", \"BF_*\", \"EVP_bf_*\", \"CAST_*\", \"EVP_cast5_*\", \"IDEA_*\", \"EVP_idea_*\", \"mbedtls_blowfish_*\", \"nettle_blowfish_*\";",
    doubtful: false,
    wrong: "BF_encrypt",
    right: "EVP_aes_256_gcm",
};

/// `native.cryslset:35`
const CHECK_ECB: Check = Check {
    code: "jca/native/ecb",
    severity: Severity::Note,
    message: "this library imports a cipher in ECB mode",
    summary: "this library imports a cipher in ECB mode",
    shown: &[],
    help: "use an authenticated mode such as GCM",
    cwe: &[327],
    source: "OWASP Cryptographic Storage Cheat Sheet",
    text: "IMPORTS \"AES_ecb_encrypt\", \"EVP_aes_*_ecb\", \"EVP_aria_*_ecb\", \"EVP_camellia_*_ecb\", \"EVP_sm4_ecb\", \"mbedtls_aes_crypt_ecb\", \"wc_AesEcb*\";",
    doubtful: false,
    wrong: "EVP_aes_128_ecb",
    right: "EVP_aes_128_gcm",
};

/// `native.cryslset:44`
const CHECK_MD5: Check = Check {
    code: "jca/native/md5",
    severity: Severity::Note,
    message: "this library imports MD5 or one of its forerunners",
    summary: "this library imports MD5 or one of its forerunners",
    shown: &[],
    help: "use SHA-256",
    cwe: &[328],
    source: "RFC 6151",
    text: "IMPORTS \"MD2\", \"MD2_*\", \"MD4\", \"MD4_*\", \"MD5\", \"MD5_*\", \"EVP_md2\", \"EVP_md4\", \"EVP_md5\", \"CC_MD2*\", \"CC_MD4*\", \"CC_MD5*\", \"mbedtls_md2*\", \"mbedtls_md4*\", \"mb...",
    doubtful: false,
    wrong: "MD5_Init",
    right: "SHA256_Init",
};

/// `native.cryslset:53`
const CHECK_SHA1: Check = Check {
    code: "jca/native/sha1",
    severity: Severity::Note,
    message: "this library imports SHA-1",
    summary: "this library imports SHA-1",
    shown: &[],
    help: "use SHA-256",
    cwe: &[328],
    source: "NIST SP 800-131A",
    text: "IMPORTS \"SHA1\", \"SHA1_*\", \"EVP_sha1\", \"CC_SHA1*\", \"mbedtls_sha1*\", \"nettle_sha1_*\";",
    doubtful: false,
    wrong: "EVP_sha1",
    right: "EVP_sha256",
};

/// `native.cryslset:61`
const CHECK_OLD_TLS: Check = Check {
    code: "jca/native/old-tls",
    severity: Severity::Note,
    message: "this library imports a method that speaks only SSL, TLS 1.0 or TLS 1.1",
    summary: "this library imports a method that speaks only SSL, TLS 1.0 or TLS 1.1",
    shown: &[],
    help: "use TLS_method and set TLS 1.2 as the lowest version",
    cwe: &[327],
    source: "RFC 9325",
    text: "IMPORTS \"SSLv2_*method\", \"SSLv3_*method\", \"TLSv1_method\", \"TLSv1_client_method\", \"TLSv1_server_method\", \"TLSv1_1_*method\";",
    doubtful: false,
    wrong: "TLSv1_method",
    right: "TLS_method",
};
