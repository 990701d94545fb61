use ::crysl_runtime::rule::*;
const OBJECT_KEY: ObjectId = 0;
const OBJECT_BUFFER: ObjectId = 1;
const OBJECT_KEY_LENGTH: ObjectId = 2;
const OBJECT_ALGORITHM: ObjectId = 3;
const EVENT_MAKE: EventId = 0;
const EVENT_MAKE_FROM_RANGE: EventId = 1;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "javax.crypto.spec.SecretKeySpec",
    class: "javax/crypto/spec/SecretKeySpec",
    objects: &[
        Object {
            name: "key",
            descriptor: "[B",
        },
        Object {
            name: "buffer",
            descriptor: "[B",
        },
        Object {
            name: "keyLength",
            descriptor: "I",
        },
        Object {
            name: "algorithm",
            descriptor: "Ljava/lang/String;",
        },
    ],
    events: &[
        Event {
            label: "make",
            method: "<init>",
            params: &[Some(OBJECT_KEY), Some(OBJECT_ALGORITHM)],
            ..Event::PLAIN
        },
        Event {
            label: "makeFromRange",
            method: "<init>",
            params: &[
                Some(OBJECT_BUFFER),
                None,
                Some(OBJECT_KEY_LENGTH),
                Some(OBJECT_ALGORITHM),
            ],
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
                objects: &[OBJECT_KEY, OBJECT_BUFFER],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_KEY, OBJECT_BUFFER],
            check: CHECK_HARD_CODED_KEY,
        },
        Constraint {
            condition: Condition {
                id: 1,
                objects: &[OBJECT_KEY, OBJECT_BUFFER],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_KEY, OBJECT_BUFFER],
            check: CHECK_PREDICTABLE_KEY,
        },
        Constraint {
            condition: Condition {
                id: 2,
                objects: &[OBJECT_KEY, OBJECT_BUFFER, OBJECT_ALGORITHM],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_KEY, OBJECT_BUFFER],
            check: CHECK_TEXT_KEY,
        },
    ],
    requires: &[
        Requirement {
            alternatives: &[
                Alternative {
                    condition: None,
                    negated: true,
                    predicate: Predicate {
                        name: "publicBytes",
                        arguments: &[Argument::Object(OBJECT_KEY)],
                    },
                },
            ],
            check: CHECK_PUBLIC_KEY_AS_SECRET,
        },
    ],
    ensures: &[
        Effect {
            condition: Some(Condition {
                id: 3,
                objects: &[OBJECT_ALGORITHM],
                elements: &[],
                events: &[],
            }),
            predicate: Predicate {
                name: "generatedKey",
                arguments: &[Argument::This, Argument::Object(OBJECT_ALGORITHM)],
            },
            after: &[EVENT_MAKE, EVENT_MAKE_FROM_RANGE],
        },
        Effect {
            condition: Some(Condition {
                id: 4,
                objects: &[OBJECT_ALGORITHM],
                elements: &[],
                events: &[],
            }),
            predicate: Predicate {
                name: "generatedKey",
                arguments: &[Argument::This, Argument::Any],
            },
            after: &[EVENT_MAKE, EVENT_MAKE_FROM_RANGE],
        },
    ],
    negates: &[],
    overrides: &[],
    material: Some(OBJECT_KEY),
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
            objects: &[OBJECT_KEY],
        },
        Property {
            name: "size",
            condition: None,
            term: 2,
            objects: &[OBJECT_KEY_LENGTH],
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
            ("<init>", 2) => &[EVENT_MAKE],
            ("<init>", 4) => &[EVENT_MAKE_FROM_RANGE],
            _ => &[],
        }
    }
    fn condition(&self, id: ConditionId, env: &dyn Env) -> Truth {
        match id {
            0 => test_hard_coded_key(env),
            1 => test_predictable_key(env).unless(test_hard_coded_key(env)),
            2 => {
                test_text_key(env)
                    .unless(test_hard_coded_key(env))
                    .unless(test_predictable_key(env))
            }
            3 => test_when_generated_key(env),
            4 => test_when_generated_key_2(env),
            _ => Truth::Irrelevant,
        }
    }
    fn term<'e>(&self, id: TermId, env: &'e dyn Env) -> Value<'e> {
        match id {
            0 => env.value(OBJECT_ALGORITHM),
            1 => Value::Int(8).arithmetic(&env.length(OBJECT_KEY), i64::checked_mul),
            2 => {
                Value::Int(8).arithmetic(&env.value(OBJECT_KEY_LENGTH), i64::checked_mul)
            }
            3 => Value::text("secret-key"),
            _ => Value::Unbound,
        }
    }
}

/// `SecretKeySpec.crysl:25`: `notHardCoded[key] || notHardCoded[buffer]`
fn test_hard_coded_key(env: &dyn Env) -> Truth {
    env.not_hard_coded(OBJECT_KEY).or(env.not_hard_coded(OBJECT_BUFFER))
}

/// `SecretKeySpec.crysl:35`: `notPredictable[key] || notPredictable[buffer]`
fn test_predictable_key(env: &dyn Env) -> Truth {
    env.not_predictable(OBJECT_KEY).or(env.not_predictable(OBJECT_BUFFER))
}

/// `SecretKeySpec.crysl:43`: `CipherAliases(alg(algorithm)) in {BlockCiphers, NonceCiphers, "RC4"} => neverTypeOf[key, String] || neverTypeOf[buffer, String]`
fn test_text_key(env: &dyn Env) -> Truth {
    env.value(OBJECT_ALGORITHM)
        .part(0, "/")
        .renamed(super::values::via_cipher_aliases)
        .text_in(|text| {
            matches!(
                text,
                "AES" | "ARIA" | "CAMELLIA" | "CAST6" | "RC6" | "SEED" | "SERPENT"
                | "SM4" | "TWOFISH" | "DES" | "DESEDE" | "BLOWFISH" | "CAST5"
                | "GOST28147" | "IDEA" | "RC2" | "RC5" | "SKIPJACK" | "TEA" | "XTEA"
                | "CHACHA20" | "CHACHA" | "CHACHA7539" | "SALSA20" | "XSALSA20"
                | "CHACHA20-POLY1305" | "RC4"
            )
        })
        .implies(
            env
                .never_type_of(OBJECT_KEY, "Ljava/lang/String;")
                .or(env.never_type_of(OBJECT_BUFFER, "Ljava/lang/String;")),
        )
}

/// `SecretKeySpec.crysl:56`: `alg(algorithm) in MacKeyAlgorithms`
fn test_when_generated_key(env: &dyn Env) -> Truth {
    env.value(OBJECT_ALGORITHM)
        .part(0, "/")
        .text_in(super::values::in_mac_key_algorithms)
}

/// `SecretKeySpec.crysl:57`: `!(alg(algorithm) in MacKeyAlgorithms)`
fn test_when_generated_key_2(env: &dyn Env) -> Truth {
    !env
        .value(OBJECT_ALGORITHM)
        .part(0, "/")
        .text_in(super::values::in_mac_key_algorithms)
}

/// `SecretKeySpec.crysl:25`
const CHECK_HARD_CODED_KEY: Check = Check {
    code: "jca/SecretKeySpec/hard-coded-key",
    severity: Severity::Error,
    message: "the key is a constant of the program",
    summary: "the key is a constant of the program",
    shown: &[],
    help: "generate it with KeyGenerator, or load it from a key store",
    cwe: &[321],
    source: "NIST SP 800-57 Part 1",
    text: "notHardCoded[key] || notHardCoded[buffer]",
    doubtful: false,
    wrong: "new SecretKeySpec(\"sixteen byte key\".getBytes(), \"AES\");",
    right: "byte[] key = new byte[32];\nnew SecureRandom().nextBytes(key);\nnew SecretKeySpec(key, \"AES\");",
};

/// `SecretKeySpec.crysl:35`
const CHECK_PREDICTABLE_KEY: Check = Check {
    code: "jca/SecretKeySpec/predictable-key",
    severity: Severity::Error,
    message: "the key comes from the clock or a predictable generator",
    summary: "the key comes from the clock or a predictable generator",
    shown: &[],
    help: "generate it with KeyGenerator or SecureRandom",
    cwe: &[338],
    source: "NIST SP 800-57 Part 1",
    text: "notPredictable[key] || notPredictable[buffer]",
    doubtful: false,
    wrong: "byte[] key = new byte[32];\nnew Random().nextBytes(key);\nnew SecretKeySpec(key, \"AES\");",
    right: "byte[] key = new byte[32];\nnew SecureRandom().nextBytes(key);\nnew SecretKeySpec(key, \"AES\");",
};

/// `SecretKeySpec.crysl:43`
const CHECK_TEXT_KEY: Check = Check {
    code: "jca/SecretKeySpec/text-key",
    severity: Severity::Warning,
    message: "text is used as a key without derivation",
    summary: "text is used as a key without derivation",
    shown: &[],
    help: "derive the key from a password with PBKDF2, or decode it if it is Base64 or hex",
    cwe: &[916],
    source: "NIST SP 800-132",
    text: "CipherAliases(alg(algorithm)) in {BlockCiphers, NonceCiphers, \"RC4\"} => neverTypeOf[key, String] || neverTypeOf[buffer, String]",
    doubtful: false,
    wrong: "new SecretKeySpec(text.getBytes(), \"AES\");",
    right: "new SecretKeySpec(Base64.getDecoder().decode(text), \"AES\");",
};

/// `SecretKeySpec.crysl:52`
const CHECK_PUBLIC_KEY_AS_SECRET: Check = Check {
    code: "jca/SecretKeySpec/public-key-as-secret",
    severity: Severity::Error,
    message: "the key is made from the encoding of a public key, which anybody can know",
    summary: "the key is made from the encoding of a public key, which anybody can know",
    shown: &[],
    help: "use a secret from KeyGenerator or from a key agreement",
    cwe: &[320],
    source: "NIST SP 800-57 Part 1",
    text: "!publicBytes[key]",
    doubtful: false,
    wrong: "new SecretKeySpec(publicKey.getEncoded(), \"HmacSHA256\");",
    right: "KeyGenerator.getInstance(\"HmacSHA256\").generateKey();",
};
