use ::crysl_runtime::rule::*;
const OBJECT_ALGORITHM: ObjectId = 0;
const OBJECT_PROVIDER_NAME: ObjectId = 1;
const OBJECT_PROVIDER: ObjectId = 2;
const OBJECT_KEY_SIZE: ObjectId = 3;
const OBJECT_SPEC: ObjectId = 4;
const OBJECT_RANDOM: ObjectId = 5;
const OBJECT_KEY: ObjectId = 6;
const EVENT_GET: EventId = 0;
const EVENT_GET_FROM_NAMED: EventId = 1;
const EVENT_GET_FROM: EventId = 2;
const EVENT_INIT_SIZE: EventId = 3;
const EVENT_INIT_SIZE_RANDOM: EventId = 4;
const EVENT_INIT_SPEC: EventId = 5;
const EVENT_INIT_SPEC_RANDOM: EventId = 6;
const EVENT_INIT_RANDOM: EventId = 7;
const EVENT_GENERATE: EventId = 8;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "javax.crypto.KeyGenerator",
    class: "javax/crypto/KeyGenerator",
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
            name: "keySize",
            descriptor: "I",
        },
        Object {
            name: "spec",
            descriptor: "Ljava/security/spec/AlgorithmParameterSpec;",
        },
        Object {
            name: "random",
            descriptor: "Ljava/security/SecureRandom;",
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
            label: "initSize",
            method: "init",
            params: &[Some(OBJECT_KEY_SIZE)],
            ..Event::PLAIN
        },
        Event {
            label: "initSizeRandom",
            method: "init",
            params: &[Some(OBJECT_KEY_SIZE), Some(OBJECT_RANDOM)],
            ..Event::PLAIN
        },
        Event {
            label: "initSpec",
            method: "init",
            params: &[Some(OBJECT_SPEC)],
            ..Event::PLAIN
        },
        Event {
            label: "initSpecRandom",
            method: "init",
            params: &[Some(OBJECT_SPEC), Some(OBJECT_RANDOM)],
            ..Event::PLAIN
        },
        Event {
            label: "initRandom",
            method: "init",
            params: &[Some(OBJECT_RANDOM)],
            ..Event::PLAIN
        },
        Event {
            label: "generate",
            method: "generateKey",
            params: &[],
            result: Some(OBJECT_KEY),
            ..Event::PLAIN
        },
    ],
    patterns: &[],
    constants: &[],
    forbidden: &[],
    order: Some(ORDER),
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
                objects: &[OBJECT_ALGORITHM, OBJECT_KEY_SIZE],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_KEY_SIZE],
            check: CHECK_SHORT_KEY,
        },
        Constraint {
            condition: Condition {
                id: 2,
                objects: &[OBJECT_ALGORITHM, OBJECT_KEY_SIZE],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_ALGORITHM, OBJECT_KEY_SIZE],
            check: CHECK_KEY_SIZE,
        },
        Constraint {
            condition: Condition {
                id: 3,
                objects: &[OBJECT_ALGORITHM, OBJECT_KEY_SIZE],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_ALGORITHM],
            check: CHECK_WEAK_CIPHER,
        },
        Constraint {
            condition: Condition {
                id: 4,
                objects: &[OBJECT_ALGORITHM, OBJECT_KEY_SIZE],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_ALGORITHM],
            check: CHECK_UNKNOWN_ALGORITHM,
        },
    ],
    requires: &[],
    ensures: &[
        Effect {
            condition: None,
            predicate: Predicate {
                name: "generatedKey",
                arguments: &[
                    Argument::Object(OBJECT_KEY),
                    Argument::Term(0, OBJECT_ALGORITHM),
                ],
            },
            after: &[EVENT_GENERATE],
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
            objects: &[OBJECT_KEY_SIZE],
        },
        Property {
            name: "size",
            condition: None,
            term: 2,
            objects: &[OBJECT_SPEC],
        },
        Property {
            name: "function",
            condition: None,
            term: 3,
            objects: &[],
        },
        Property {
            name: "key",
            condition: None,
            term: 4,
            objects: &[],
        },
    ],
    logic: &Code,
};

/// The state after each state and column.
static NEXT: &[&[State]] = &[&[1, DEAD, DEAD], &[DEAD, 1, 2], &[DEAD, 1, 2]];

/// `KeyGenerator.crysl:38`: `Get, (Init*, generate)+`
const ORDER: Automaton = Automaton {
    letters: &[
        &[EVENT_GET],
        &[EVENT_GET_FROM_NAMED],
        &[EVENT_GET_FROM],
        &[EVENT_INIT_SIZE],
        &[EVENT_INIT_SIZE_RANDOM],
        &[EVENT_INIT_SPEC],
        &[EVENT_INIT_SPEC_RANDOM],
        &[EVENT_INIT_RANDOM],
        &[EVENT_GENERATE],
        &[EVENT_GET_FROM_NAMED, EVENT_GET_FROM],
        &[EVENT_INIT_SPEC, EVENT_INIT_RANDOM],
    ],
    columns: &[0, 0, 0, 1, 1, 1, 1, 1, 2, 0, 1],
    next: NEXT,
    accepting: &[false, false, true],
    typestate: Check::DISABLED,
    incomplete: CHECK_UNUSED,
    incomplete_after: &[],
};

/// The rule's executable part.
struct Code;
impl Logic for Code {
    fn events(&self, method: &str, arity: usize) -> &'static [EventId] {
        match (method, arity) {
            ("generateKey", 0) => &[EVENT_GENERATE],
            ("getInstance", 1) => &[EVENT_GET],
            ("getInstance", 2) => &[EVENT_GET_FROM_NAMED, EVENT_GET_FROM],
            ("init", 1) => &[EVENT_INIT_SIZE, EVENT_INIT_SPEC, EVENT_INIT_RANDOM],
            ("init", 2) => &[EVENT_INIT_SIZE_RANDOM, EVENT_INIT_SPEC_RANDOM],
            _ => &[],
        }
    }
    fn condition(&self, id: ConditionId, env: &dyn Env) -> Truth {
        match id {
            0 => test_broken_cipher(env),
            1 => test_short_key(env).unless(test_broken_cipher(env)),
            2 => {
                test_key_size(env)
                    .unless(test_broken_cipher(env))
                    .unless(test_short_key(env))
            }
            3 => {
                test_weak_cipher(env)
                    .unless(test_broken_cipher(env))
                    .unless(test_short_key(env))
                    .unless(test_key_size(env))
            }
            4 => {
                test_unknown_algorithm(env)
                    .unless(test_broken_cipher(env))
                    .unless(test_short_key(env))
                    .unless(test_key_size(env))
                    .unless(test_weak_cipher(env))
            }
            _ => Truth::Irrelevant,
        }
    }
    fn term<'e>(&self, id: TermId, env: &'e dyn Env) -> Value<'e> {
        match id {
            0 => {
                env.value(OBJECT_ALGORITHM)
                    .renamed(super::values::via_key_aliases)
                    .renamed(super::values::via_mac_aliases)
            }
            1 => env.value(OBJECT_KEY_SIZE),
            2 => env.value(OBJECT_SPEC),
            3 => Value::text("keygen"),
            4 => Value::text("secret-key"),
            _ => Value::Unbound,
        }
    }
}

/// `KeyGenerator.crysl:45`: `!(algorithm in BrokenCiphers)`
fn test_broken_cipher(env: &dyn Env) -> Truth {
    !env
        .value(OBJECT_ALGORITHM)
        .renamed(super::values::via_key_aliases)
        .renamed(super::values::via_mac_aliases)
        .text_in(super::values::in_broken_ciphers)
}

/// `KeyGenerator.crysl:55`: `keySize >= 112`
fn test_short_key(env: &dyn Env) -> Truth {
    env.value(OBJECT_KEY_SIZE).compare(&Value::Int(112), ::std::cmp::Ordering::is_ge)
}

/// `KeyGenerator.crysl:66`: `algorithm in {"AES", "ChaCha20"} => keySize == 256 || algorithm in {"AES"} && keySize in {128, 192}`
fn test_key_size(env: &dyn Env) -> Truth {
    env.value(OBJECT_ALGORITHM)
        .renamed(super::values::via_key_aliases)
        .renamed(super::values::via_mac_aliases)
        .text_in(|text| matches!(text, "AES" | "CHACHA20"))
        .implies(
            env
                .value(OBJECT_KEY_SIZE)
                .compare(&Value::Int(256), ::std::cmp::Ordering::is_eq)
                .or(
                    env
                        .value(OBJECT_ALGORITHM)
                        .renamed(super::values::via_key_aliases)
                        .renamed(super::values::via_mac_aliases)
                        .text_in(|text| matches!(text, "AES"))
                        .and(
                            env
                                .value(OBJECT_KEY_SIZE)
                                .int_in(|number| matches!(number, 128 | 192)),
                        ),
                ),
        )
}

/// `KeyGenerator.crysl:71`: `!(algorithm in WeakCiphers)`
fn test_weak_cipher(env: &dyn Env) -> Truth {
    !env
        .value(OBJECT_ALGORITHM)
        .renamed(super::values::via_key_aliases)
        .renamed(super::values::via_mac_aliases)
        .text_in(super::values::in_weak_ciphers)
}

/// `KeyGenerator.crysl:76`: `algorithm in {SoundGenerators, TlsInternalGenerators}`
fn test_unknown_algorithm(env: &dyn Env) -> Truth {
    env.value(OBJECT_ALGORITHM)
        .renamed(super::values::via_key_aliases)
        .renamed(super::values::via_mac_aliases)
        .text_in(|text| {
            matches!(
                text,
                "AES" | "ARIA" | "CAMELLIA" | "CAST6" | "RC6" | "SEED" | "SERPENT"
                | "SM4" | "TWOFISH" | "CHACHA20" | "SALSA20" | "XSALSA20" | "HMACMD5"
                | "HMACSHA1" | "HMACSHA224" | "HMACSHA256" | "HMACSHA384" | "HMACSHA512"
                | "HMACSHA512/224" | "HMACSHA512/256" | "HMACSHA3-224" | "HMACSHA3-256"
                | "HMACSHA3-384" | "HMACSHA3-512"
            ) || ::crysl_runtime::rule::wildcard_match("SUNTLS*", text)
        })
}

/// `KeyGenerator.crysl:45`
const CHECK_BROKEN_CIPHER: Check = Check {
    code: "jca/KeyGenerator/broken-cipher",
    severity: Severity::Error,
    message: "this makes a key for {0}, a broken cipher",
    summary: "this makes a key for {algorithm}, a broken cipher",
    shown: &[0],
    help: "use \"AES\" or \"ChaCha20\"",
    cwe: &[327],
    source: "NIST SP 800-131A",
    text: "!(algorithm in BrokenCiphers)",
    doubtful: false,
    wrong: "KeyGenerator.getInstance(\"DES\").generateKey();",
    right: "KeyGenerator.getInstance(\"AES\").generateKey();",
};

/// `KeyGenerator.crysl:55`
const CHECK_SHORT_KEY: Check = Check {
    code: "jca/KeyGenerator/short-key",
    severity: Severity::Error,
    message: "a key of {0} bits is too short",
    summary: "a key of {keySize} bits is too short",
    shown: &[1],
    help: "use 256 bits",
    cwe: &[326],
    source: "NIST SP 800-131A",
    text: "keySize >= 112",
    doubtful: false,
    wrong: "KeyGenerator generator = KeyGenerator.getInstance(\"HmacSHA256\");\ngenerator.init(64);\ngenerator.generateKey();",
    right: "KeyGenerator generator = KeyGenerator.getInstance(\"HmacSHA256\");\ngenerator.init(256);\ngenerator.generateKey();",
};

/// `KeyGenerator.crysl:66`
const CHECK_KEY_SIZE: Check = Check {
    code: "jca/KeyGenerator/key-size",
    severity: Severity::Error,
    message: "{0} has no keys of {1} bits",
    summary: "{algorithm} has no keys of {keySize} bits",
    shown: &[0, 1],
    help: "use 256 bits",
    cwe: &[326],
    source: "FIPS 197; RFC 8439",
    text: "algorithm in {\"AES\", \"ChaCha20\"} => keySize == 256 || algorithm in {\"AES\"} && keySize in {128, 192}",
    doubtful: false,
    wrong: "KeyGenerator generator = KeyGenerator.getInstance(\"AES\");\ngenerator.init(512);\ngenerator.generateKey();",
    right: "KeyGenerator generator = KeyGenerator.getInstance(\"AES\");\ngenerator.init(256);\ngenerator.generateKey();",
};

/// `KeyGenerator.crysl:71`
const CHECK_WEAK_CIPHER: Check = Check {
    code: "jca/KeyGenerator/weak-cipher",
    severity: Severity::Warning,
    message: "this makes a key for {0}, an outdated cipher",
    summary: "this makes a key for {algorithm}, an outdated cipher",
    shown: &[0],
    help: "use \"AES\" or \"ChaCha20\"",
    cwe: &[327],
    source: "NIST SP 800-131A",
    text: "!(algorithm in WeakCiphers)",
    doubtful: false,
    wrong: "KeyGenerator.getInstance(\"Blowfish\").generateKey();",
    right: "KeyGenerator.getInstance(\"AES\").generateKey();",
};

/// `KeyGenerator.crysl:76`
const CHECK_UNKNOWN_ALGORITHM: Check = Check {
    code: "jca/KeyGenerator/unknown-algorithm",
    severity: Severity::Warning,
    message: "{0} is not a key generator that the rules know",
    summary: "{algorithm} is not a key generator that the rules know",
    shown: &[0],
    help: "check the name, and add it to the rule set if it is sound",
    cwe: &[327],
    source: "NIST SP 800-131A",
    text: "algorithm in {SoundGenerators, TlsInternalGenerators}",
    doubtful: true,
    wrong: "KeyGenerator.getInstance(\"Kuznyechik\").generateKey();",
    right: "KeyGenerator.getInstance(\"AES\").generateKey();",
};

/// `KeyGenerator.crysl:38`
const CHECK_UNUSED: Check = Check {
    code: "jca/KeyGenerator/unused",
    severity: Severity::Note,
    message: "the generator makes no key with these settings",
    summary: "the generator makes no key with these settings",
    shown: &[],
    help: "call generateKey after init",
    cwe: &[1164],
    source: "Java SE API, javax.crypto.KeyGenerator",
    text: "Get, (Init*, generate)+",
    doubtful: false,
    wrong: "KeyGenerator.getInstance(\"AES\").init(256);",
    right: "KeyGenerator generator = KeyGenerator.getInstance(\"AES\");\ngenerator.init(256);\ngenerator.generateKey();",
};
