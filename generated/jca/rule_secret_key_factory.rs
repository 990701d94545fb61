use ::crysl_runtime::rule::*;
const OBJECT_ALGORITHM: ObjectId = 0;
const OBJECT_PROVIDER_NAME: ObjectId = 1;
const OBJECT_PROVIDER: ObjectId = 2;
const OBJECT_SPEC: ObjectId = 3;
const OBJECT_KEY: ObjectId = 4;
const EVENT_GET: EventId = 0;
const EVENT_GET_FROM_NAMED: EventId = 1;
const EVENT_GET_FROM: EventId = 2;
const EVENT_GENERATE: EventId = 3;
const EVENT_TRANSLATE: EventId = 4;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "javax.crypto.SecretKeyFactory",
    class: "javax/crypto/SecretKeyFactory",
    objects: &[
        Object {
            name: "algorithm",
            descriptor: "Ljava/lang/String;",
        },
        Object {
            name: "providerName",
            descriptor: "Ljava/lang/String;",
        },
        Object {
            name: "provider",
            descriptor: "Ljava/security/Provider;",
        },
        Object {
            name: "spec",
            descriptor: "Ljava/security/spec/KeySpec;",
        },
        Object {
            name: "key",
            descriptor: "Ljavax/crypto/SecretKey;",
        },
    ],
    events: &[
        Event {
            label: "get",
            method: "getInstance",
            params: &[Some(OBJECT_ALGORITHM)],
            ..Event::PLAIN
        },
        Event {
            label: "getFromNamed",
            method: "getInstance",
            params: &[Some(OBJECT_ALGORITHM), Some(OBJECT_PROVIDER_NAME)],
            ..Event::PLAIN
        },
        Event {
            label: "getFrom",
            method: "getInstance",
            params: &[Some(OBJECT_ALGORITHM), Some(OBJECT_PROVIDER)],
            ..Event::PLAIN
        },
        Event {
            label: "generate",
            method: "generateSecret",
            params: &[Some(OBJECT_SPEC)],
            result: Some(OBJECT_KEY),
            ..Event::PLAIN
        },
        Event {
            label: "translate",
            method: "translateKey",
            params: &[None],
            result: Some(OBJECT_KEY),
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
                objects: &[OBJECT_ALGORITHM],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_ALGORITHM],
            check: CHECK_BROKEN_CIPHER,
        },
        Constraint {
            condition: Condition {
                id: 1,
                objects: &[OBJECT_ALGORITHM],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_ALGORITHM],
            check: CHECK_WEAK_CIPHER,
        },
        Constraint {
            condition: Condition {
                id: 2,
                objects: &[OBJECT_ALGORITHM],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_ALGORITHM],
            check: CHECK_LEGACY_KDF,
        },
        Constraint {
            condition: Condition {
                id: 3,
                objects: &[OBJECT_ALGORITHM],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_ALGORITHM],
            check: CHECK_UNKNOWN_ALGORITHM,
        },
    ],
    requires: &[
        Requirement {
            alternatives: &[
                Alternative {
                    condition: None,
                    negated: true,
                    predicate: Predicate {
                        name: "clearedPassword",
                        arguments: &[Argument::Object(OBJECT_SPEC)],
                    },
                },
            ],
            check: CHECK_CLEARED_PASSWORD,
        },
        Requirement {
            alternatives: &[
                Alternative {
                    condition: Some(Condition {
                        id: 4,
                        objects: &[OBJECT_ALGORITHM],
                        elements: &[],
                        events: &[],
                    }),
                    negated: false,
                    predicate: Predicate {
                        name: "saltedPassword",
                        arguments: &[Argument::Object(OBJECT_SPEC)],
                    },
                },
            ],
            check: CHECK_UNFIT_SPEC,
        },
    ],
    ensures: &[
        Effect {
            condition: None,
            predicate: Predicate {
                name: "generatedKey",
                arguments: &[Argument::Object(OBJECT_KEY), Argument::Any],
            },
            after: &[EVENT_GENERATE, EVENT_TRANSLATE],
        },
    ],
    negates: &[],
    overrides: &[],
    material: None,
    inventory: &[
        Property {
            name: "algorithm",
            condition: None,
            term: 0,
            objects: &[OBJECT_ALGORITHM],
        },
        Property {
            name: "size",
            condition: None,
            term: 1,
            objects: &[OBJECT_SPEC],
        },
        Property {
            name: "primitive",
            condition: Some(Condition {
                id: 5,
                objects: &[OBJECT_ALGORITHM],
                elements: &[],
                events: &[],
            }),
            term: 2,
            objects: &[],
        },
        Property {
            name: "key",
            condition: None,
            term: 3,
            objects: &[],
        },
    ],
    logic: &Code,
};

/// The rule's executable part.
struct Code;
impl Logic for Code {
    fn events(&self, method: &str, arity: usize) -> &'static [EventId] {
        match (method, arity) {
            ("generateSecret", 1) => &[EVENT_GENERATE],
            ("getInstance", 1) => &[EVENT_GET],
            ("getInstance", 2) => &[EVENT_GET_FROM_NAMED, EVENT_GET_FROM],
            ("translateKey", 1) => &[EVENT_TRANSLATE],
            _ => &[],
        }
    }
    fn condition(&self, id: ConditionId, env: &dyn Env) -> Truth {
        match id {
            0 => test_broken_cipher(env),
            1 => test_weak_cipher(env).unless(test_broken_cipher(env)),
            2 => {
                test_legacy_kdf(env)
                    .unless(test_broken_cipher(env))
                    .unless(test_weak_cipher(env))
            }
            3 => {
                test_unknown_algorithm(env)
                    .unless(test_broken_cipher(env))
                    .unless(test_weak_cipher(env))
                    .unless(test_legacy_kdf(env))
            }
            4 => test_when_salted_password(env),
            5 => test_when_primitive(env),
            _ => Truth::Irrelevant,
        }
    }
    fn term<'e>(&self, id: TermId, env: &'e dyn Env) -> Value<'e> {
        match id {
            0 => {
                env.value(OBJECT_ALGORITHM)
                    .renamed(super::values::via_pbe_aliases)
                    .renamed(super::values::via_key_aliases)
            }
            1 => env.value(OBJECT_SPEC),
            2 => Value::text("kdf"),
            3 => Value::text("secret-key"),
            _ => Value::Unbound,
        }
    }
}

/// `SecretKeyFactory.crysl:27`: `!(algorithm in BrokenCiphers)`
fn test_broken_cipher(env: &dyn Env) -> Truth {
    !env
        .value(OBJECT_ALGORITHM)
        .renamed(super::values::via_pbe_aliases)
        .renamed(super::values::via_key_aliases)
        .text_in(super::values::in_broken_ciphers)
}

/// `SecretKeyFactory.crysl:32`: `!(algorithm in WeakCiphers)`
fn test_weak_cipher(env: &dyn Env) -> Truth {
    !env
        .value(OBJECT_ALGORITHM)
        .renamed(super::values::via_pbe_aliases)
        .renamed(super::values::via_key_aliases)
        .text_in(super::values::in_weak_ciphers)
}

/// `SecretKeyFactory.crysl:39`: `!(algorithm in {"PBKDF2WithHmacSHA1"})`
fn test_legacy_kdf(env: &dyn Env) -> Truth {
    !env
        .value(OBJECT_ALGORITHM)
        .renamed(super::values::via_pbe_aliases)
        .renamed(super::values::via_key_aliases)
        .text_in(|text| matches!(text, "PBKDF2WITHHMACSHA1"))
}

/// `SecretKeyFactory.crysl:44`: `algorithm in {SoundPasswordHashes, SoundPbeSchemes, SoundGenerators}`
fn test_unknown_algorithm(env: &dyn Env) -> Truth {
    env.value(OBJECT_ALGORITHM)
        .renamed(super::values::via_pbe_aliases)
        .renamed(super::values::via_key_aliases)
        .text_in(|text| {
            matches!(
                text,
                "PBKDF2WITHHMACSHA224" | "PBKDF2WITHHMACSHA256" | "PBKDF2WITHHMACSHA384"
                | "PBKDF2WITHHMACSHA512" | "PBKDF2WITHHMACSHA512/224"
                | "PBKDF2WITHHMACSHA512/256" | "PBKDF2WITHHMACSHA3-256"
                | "PBKDF2WITHHMACSHA3-512" | "SCRYPT" | "PBEWITHHMACSHA1ANDAES_128"
                | "PBEWITHHMACSHA1ANDAES_256" | "PBEWITHHMACSHA224ANDAES_128"
                | "PBEWITHHMACSHA224ANDAES_256" | "PBEWITHHMACSHA256ANDAES_128"
                | "PBEWITHHMACSHA256ANDAES_256" | "PBEWITHHMACSHA384ANDAES_128"
                | "PBEWITHHMACSHA384ANDAES_256" | "PBEWITHHMACSHA512ANDAES_128"
                | "PBEWITHHMACSHA512ANDAES_256" | "PBEWITHHMACSHA512/224ANDAES_128"
                | "PBEWITHHMACSHA512/224ANDAES_256" | "PBEWITHHMACSHA512/256ANDAES_128"
                | "PBEWITHHMACSHA512/256ANDAES_256" | "PBEWITHSHAAND128BITAES-CBC-BC"
                | "PBEWITHSHAAND192BITAES-CBC-BC" | "PBEWITHSHAAND256BITAES-CBC-BC"
                | "PBEWITHSHA256AND128BITAES-CBC-BC" | "PBEWITHSHA256AND192BITAES-CBC-BC"
                | "PBEWITHSHA256AND256BITAES-CBC-BC" | "AES" | "ARIA" | "CAMELLIA"
                | "CAST6" | "RC6" | "SEED" | "SERPENT" | "SM4" | "TWOFISH" | "CHACHA20"
                | "SALSA20" | "XSALSA20" | "HMACMD5" | "HMACSHA1" | "HMACSHA224"
                | "HMACSHA256" | "HMACSHA384" | "HMACSHA512" | "HMACSHA512/224"
                | "HMACSHA512/256" | "HMACSHA3-224" | "HMACSHA3-256" | "HMACSHA3-384"
                | "HMACSHA3-512"
            )
        })
}

/// `SecretKeyFactory.crysl:67`: `algorithm in Pbkdf2`
fn test_when_salted_password(env: &dyn Env) -> Truth {
    env.value(OBJECT_ALGORITHM)
        .renamed(super::values::via_pbe_aliases)
        .renamed(super::values::via_key_aliases)
        .text_in(super::values::in_pbkdf2)
}

/// `SecretKeyFactory.crysl:78`: `algorithm in {Pbkdf2, "scrypt"}`
fn test_when_primitive(env: &dyn Env) -> Truth {
    env.value(OBJECT_ALGORITHM)
        .renamed(super::values::via_pbe_aliases)
        .renamed(super::values::via_key_aliases)
        .text_in(|text| {
            matches!(text, "SCRYPT")
                || ::crysl_runtime::rule::wildcard_match("PBKDF2*", text)
        })
}

/// `SecretKeyFactory.crysl:27`
const CHECK_BROKEN_CIPHER: Check = Check {
    code: "jca/SecretKeyFactory/broken-cipher",
    severity: Severity::Error,
    message: "this makes a key for {0}, a broken scheme",
    summary: "this makes a key for {algorithm}, a broken scheme",
    shown: &[0],
    help: "derive an AES key with \"PBKDF2WithHmacSHA256\"",
    cwe: &[327],
    source: "NIST SP 800-131A",
    text: "!(algorithm in BrokenCiphers)",
    doubtful: false,
    wrong: "SecretKeyFactory.getInstance(\"PBEWithMD5AndDES\");",
    right: "SecretKeyFactory.getInstance(\"PBKDF2WithHmacSHA256\");",
};

/// `SecretKeyFactory.crysl:32`
const CHECK_WEAK_CIPHER: Check = Check {
    code: "jca/SecretKeyFactory/weak-cipher",
    severity: Severity::Warning,
    message: "this makes a key for {0}, an outdated scheme",
    summary: "this makes a key for {algorithm}, an outdated scheme",
    shown: &[0],
    help: "derive an AES key with \"PBKDF2WithHmacSHA256\"",
    cwe: &[327],
    source: "NIST SP 800-131A",
    text: "!(algorithm in WeakCiphers)",
    doubtful: false,
    wrong: "SecretKeyFactory.getInstance(\"PBEWithMD5AndTripleDES\");",
    right: "SecretKeyFactory.getInstance(\"PBKDF2WithHmacSHA256\");",
};

/// `SecretKeyFactory.crysl:39`
const CHECK_LEGACY_KDF: Check = Check {
    code: "jca/SecretKeyFactory/legacy-kdf",
    severity: Severity::Note,
    message: "{0} is not broken, but its digest is being retired",
    summary: "{algorithm} is not broken, but its digest is being retired",
    shown: &[0],
    help: "use \"PBKDF2WithHmacSHA256\"",
    cwe: &[916],
    source: "OWASP Password Storage Cheat Sheet",
    text: "!(algorithm in {\"PBKDF2WithHmacSHA1\"})",
    doubtful: false,
    wrong: "SecretKeyFactory.getInstance(\"PBKDF2WithHmacSHA1\");",
    right: "SecretKeyFactory.getInstance(\"PBKDF2WithHmacSHA256\");",
};

/// `SecretKeyFactory.crysl:44`
const CHECK_UNKNOWN_ALGORITHM: Check = Check {
    code: "jca/SecretKeyFactory/unknown-algorithm",
    severity: Severity::Warning,
    message: "{0} is not a key factory that the rules know",
    summary: "{algorithm} is not a key factory that the rules know",
    shown: &[0],
    help: "check the name, and add it to the rule set if it is sound",
    cwe: &[327],
    source: "NIST SP 800-131A",
    text: "algorithm in {SoundPasswordHashes, SoundPbeSchemes, SoundGenerators}",
    doubtful: true,
    wrong: "SecretKeyFactory.getInstance(\"Balloon\");",
    right: "SecretKeyFactory.getInstance(\"PBKDF2WithHmacSHA256\");",
};

/// `SecretKeyFactory.crysl:57`
const CHECK_CLEARED_PASSWORD: Check = Check {
    code: "jca/SecretKeyFactory/cleared-password",
    severity: Severity::Error,
    message: "the password of this spec has already been cleared",
    summary: "the password of this spec has already been cleared",
    shown: &[],
    help: "call clearPassword after generateSecret",
    cwe: &[672],
    source: "Java SE API, javax.crypto.spec.PBEKeySpec",
    text: "!clearedPassword[spec]",
    doubtful: false,
    wrong: "PBEKeySpec spec = new PBEKeySpec(password, salt, 600_000, 256);\nspec.clearPassword();\nSecretKeyFactory.getInstance(\"PBKDF2WithHmacSHA256\").generateSecret(spec);",
    right: "PBEKeySpec spec = new PBEKeySpec(password, salt, 600_000, 256);\nSecretKeyFactory.getInstance(\"PBKDF2WithHmacSHA256\").generateSecret(spec);\nspec.clearPassword();",
};

/// `SecretKeyFactory.crysl:67`
const CHECK_UNFIT_SPEC: Check = Check {
    code: "jca/SecretKeyFactory/unfit-spec",
    severity: Severity::Error,
    message: "{0} needs a PBEKeySpec with a sound password, salt and iteration count",
    summary: "{algorithm} needs a PBEKeySpec with a sound password, salt and iteration count",
    shown: &[0],
    help: "use new PBEKeySpec(password, salt, iterations, keyLength)",
    cwe: &[916],
    source: "NIST SP 800-132",
    text: "algorithm in Pbkdf2 => saltedPassword[spec]",
    doubtful: false,
    wrong: "PBEKeySpec spec = new PBEKeySpec(password);\nSecretKeyFactory.getInstance(\"PBKDF2WithHmacSHA256\").generateSecret(spec);",
    right: "PBEKeySpec spec = new PBEKeySpec(password, salt, 600_000, 256);\nSecretKeyFactory.getInstance(\"PBKDF2WithHmacSHA256\").generateSecret(spec);",
};
