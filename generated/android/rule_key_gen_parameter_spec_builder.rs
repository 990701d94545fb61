use ::crysl_runtime::rule::*;
const OBJECT_BLOCK_MODES: ObjectId = 0;
const OBJECT_PADDINGS: ObjectId = 1;
const OBJECT_DIGESTS: ObjectId = 2;
const OBJECT_RANDOMIZED: ObjectId = 3;
const OBJECT_KEY_SIZE: ObjectId = 4;
const OBJECT_SPEC: ObjectId = 5;
const EVENT_SET_BLOCK_MODES: EventId = 0;
const EVENT_SET_PADDINGS: EventId = 1;
const EVENT_SET_DIGESTS: EventId = 2;
const EVENT_SET_RANDOMIZED: EventId = 3;
const EVENT_SET_KEY_SIZE: EventId = 4;
const EVENT_BUILD: EventId = 5;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "android.security.keystore.KeyGenParameterSpec.Builder",
    class: "android/security/keystore/KeyGenParameterSpec$Builder",
    objects: &[
        Object {
            name: "blockModes",
            descriptor: "[Ljava/lang/String;",
        },
        Object {
            name: "paddings",
            descriptor: "[Ljava/lang/String;",
        },
        Object {
            name: "digests",
            descriptor: "[Ljava/lang/String;",
        },
        Object {
            name: "randomized",
            descriptor: "Z",
        },
        Object {
            name: "keySize",
            descriptor: "I",
        },
        Object {
            name: "spec",
            descriptor: "Landroid/security/keystore/KeyGenParameterSpec;",
        },
    ],
    events: &[
        Event {
            label: "setBlockModes",
            method: "setBlockModes",
            params: &[Some(OBJECT_BLOCK_MODES)],
            ..Event::PLAIN
        },
        Event {
            label: "setPaddings",
            method: "setEncryptionPaddings",
            params: &[Some(OBJECT_PADDINGS)],
            ..Event::PLAIN
        },
        Event {
            label: "setDigests",
            method: "setDigests",
            params: &[Some(OBJECT_DIGESTS)],
            ..Event::PLAIN
        },
        Event {
            label: "setRandomized",
            method: "setRandomizedEncryptionRequired",
            params: &[Some(OBJECT_RANDOMIZED)],
            ..Event::PLAIN
        },
        Event {
            label: "setKeySize",
            method: "setKeySize",
            params: &[Some(OBJECT_KEY_SIZE)],
            ..Event::PLAIN
        },
        Event {
            label: "build",
            method: "build",
            params: &[],
            result: Some(OBJECT_SPEC),
            ..Event::PLAIN
        },
    ],
    patterns: &[],
    constants: &[],
    forbidden: &[],
    order: None,
    constraints: &[
        Constraint {
            condition: Condition {
                id: 0,
                objects: &[OBJECT_BLOCK_MODES],
                elements: &[OBJECT_BLOCK_MODES],
                events: &[],
            },
            blame: &[OBJECT_BLOCK_MODES],
            check: CHECK_ECB,
        },
        Constraint {
            condition: Condition {
                id: 1,
                objects: &[OBJECT_PADDINGS],
                elements: &[OBJECT_PADDINGS],
                events: &[],
            },
            blame: &[OBJECT_PADDINGS],
            check: CHECK_PKCS1_PADDING,
        },
        Constraint {
            condition: Condition {
                id: 2,
                objects: &[OBJECT_DIGESTS],
                elements: &[OBJECT_DIGESTS],
                events: &[],
            },
            blame: &[OBJECT_DIGESTS],
            check: CHECK_WEAK_DIGEST,
        },
        Constraint {
            condition: Condition {
                id: 3,
                objects: &[OBJECT_RANDOMIZED],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_RANDOMIZED],
            check: CHECK_DETERMINISTIC_ENCRYPTION,
        },
        Constraint {
            condition: Condition {
                id: 4,
                objects: &[OBJECT_KEY_SIZE],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_KEY_SIZE],
            check: CHECK_SHORT_KEY,
        },
    ],
    requires: &[],
    ensures: &[
        Effect {
            condition: None,
            predicate: Predicate {
                name: "keyParameters",
                arguments: &[Argument::Object(OBJECT_SPEC)],
            },
            after: &[EVENT_BUILD],
        },
    ],
    negates: &[],
    overrides: &[],
    material: None,
    inventory: &[
        Property {
            name: "size",
            condition: None,
            term: 0,
            objects: &[OBJECT_KEY_SIZE],
        },
    ],
    logic: &Code,
};

/// The rule's executable part.
struct Code;
impl Logic for Code {
    fn events(&self, method: &str, arity: usize) -> &'static [EventId] {
        match (method, arity) {
            ("build", 0) => &[EVENT_BUILD],
            ("setBlockModes", 1) => &[EVENT_SET_BLOCK_MODES],
            ("setDigests", 1) => &[EVENT_SET_DIGESTS],
            ("setEncryptionPaddings", 1) => &[EVENT_SET_PADDINGS],
            ("setKeySize", 1) => &[EVENT_SET_KEY_SIZE],
            ("setRandomizedEncryptionRequired", 1) => &[EVENT_SET_RANDOMIZED],
            _ => &[],
        }
    }
    fn condition(&self, id: ConditionId, env: &dyn Env) -> Truth {
        match id {
            0 => test_ecb(env),
            1 => test_pkcs1_padding(env),
            2 => test_weak_digest(env),
            3 => test_deterministic_encryption(env),
            4 => test_short_key(env),
            _ => Truth::Irrelevant,
        }
    }
    fn term<'e>(&self, id: TermId, env: &'e dyn Env) -> Value<'e> {
        match id {
            0 => env.value(OBJECT_KEY_SIZE),
            _ => Value::Unbound,
        }
    }
}

/// `key-store.crysl:25`: `!(elements(blockModes) in {KeyProperties.BLOCK_MODE_ECB})`
fn test_ecb(env: &dyn Env) -> Truth {
    !env.element(OBJECT_BLOCK_MODES).text_in(|text| matches!(text, "ECB"))
}

/// `key-store.crysl:34`: `!(elements(paddings) in {KeyProperties.ENCRYPTION_PADDING_RSA_PKCS1})`
fn test_pkcs1_padding(env: &dyn Env) -> Truth {
    !env.element(OBJECT_PADDINGS).text_in(|text| matches!(text, "PKCS1PADDING"))
}

/// `key-store.crysl:43`: `!(elements(digests) in {KeyProperties.DIGEST_MD5})`
fn test_weak_digest(env: &dyn Env) -> Truth {
    !env.element(OBJECT_DIGESTS).text_in(|text| matches!(text, "MD5"))
}

/// `key-store.crysl:50`: `randomized == true`
fn test_deterministic_encryption(env: &dyn Env) -> Truth {
    env.value(OBJECT_RANDOMIZED).compare(&Value::Int(1), ::std::cmp::Ordering::is_eq)
}

/// `key-store.crysl:70`: `keySize >= 112 && keySize <= 521 || keySize >= 2048`
fn test_short_key(env: &dyn Env) -> Truth {
    env.value(OBJECT_KEY_SIZE)
        .compare(&Value::Int(112), ::std::cmp::Ordering::is_ge)
        .and(
            env
                .value(OBJECT_KEY_SIZE)
                .compare(&Value::Int(521), ::std::cmp::Ordering::is_le),
        )
        .or(
            env
                .value(OBJECT_KEY_SIZE)
                .compare(&Value::Int(2048), ::std::cmp::Ordering::is_ge),
        )
}

/// `key-store.crysl:25`
const CHECK_ECB: Check = Check {
    code: "android/KeyGenParameterSpec.Builder/ecb",
    severity: Severity::Warning,
    message: "the key may be used in ECB mode, which shows which blocks are equal",
    summary: "the key may be used in ECB mode, which shows which blocks are equal",
    shown: &[],
    help: "use BLOCK_MODE_GCM; an RSA key needs no block mode",
    cwe: &[327],
    source: "Android API, android.security.keystore",
    text: "!(elements(blockModes) in {KeyProperties.BLOCK_MODE_ECB})",
    doubtful: false,
    wrong: "builder.setBlockModes(KeyProperties.BLOCK_MODE_ECB);",
    right: "builder.setBlockModes(KeyProperties.BLOCK_MODE_GCM);",
};

/// `key-store.crysl:34`
const CHECK_PKCS1_PADDING: Check = Check {
    code: "android/KeyGenParameterSpec.Builder/pkcs1-padding",
    severity: Severity::Warning,
    message: "the key may be used with PKCS#1 v1.5 encryption, which is open to padding-oracle attacks",
    summary: "the key may be used with PKCS#1 v1.5 encryption, which is open to padding-oracle attacks",
    shown: &[],
    help: "use ENCRYPTION_PADDING_RSA_OAEP",
    cwe: &[780],
    source: "NIST SP 800-131A",
    text: "!(elements(paddings) in {KeyProperties.ENCRYPTION_PADDING_RSA_PKCS1})",
    doubtful: false,
    wrong: "builder.setEncryptionPaddings(KeyProperties.ENCRYPTION_PADDING_RSA_PKCS1);",
    right: "builder.setEncryptionPaddings(KeyProperties.ENCRYPTION_PADDING_RSA_OAEP);",
};

/// `key-store.crysl:43`
const CHECK_WEAK_DIGEST: Check = Check {
    code: "android/KeyGenParameterSpec.Builder/weak-digest",
    severity: Severity::Warning,
    message: "the key may be used with MD5",
    summary: "the key may be used with MD5",
    shown: &[],
    help: "use DIGEST_SHA256",
    cwe: &[328],
    source: "NIST SP 800-131A",
    text: "!(elements(digests) in {KeyProperties.DIGEST_MD5})",
    doubtful: false,
    wrong: "builder.setDigests(KeyProperties.DIGEST_MD5);",
    right: "builder.setDigests(KeyProperties.DIGEST_SHA256);",
};

/// `key-store.crysl:50`
const CHECK_DETERMINISTIC_ENCRYPTION: Check = Check {
    code: "android/KeyGenParameterSpec.Builder/deterministic-encryption",
    severity: Severity::Warning,
    message: "the key store no longer insists on a fresh IV or randomised padding",
    summary: "the key store no longer insists on a fresh IV or randomised padding",
    shown: &[],
    help: "leave this on, let the cipher choose the IV and read it with getIV",
    cwe: &[1204],
    source: "Android API, android.security.keystore",
    text: "randomized == true",
    doubtful: false,
    wrong: "builder.setRandomizedEncryptionRequired(false);",
    right: "builder.setRandomizedEncryptionRequired(true);",
};

/// `key-store.crysl:70`
const CHECK_SHORT_KEY: Check = Check {
    code: "android/KeyGenParameterSpec.Builder/short-key",
    severity: Severity::Error,
    message: "a key of {0} bits is too short",
    summary: "a key of {keySize} bits is too short",
    shown: &[0],
    help: "use 256 bits for AES, HMAC and EC, and 3072 for RSA",
    cwe: &[326],
    source: "NIST SP 800-131A",
    text: "keySize >= 112 && keySize <= 521 || keySize >= 2048",
    doubtful: false,
    wrong: "builder.setKeySize(1024);",
    right: "builder.setKeySize(3072);",
};
