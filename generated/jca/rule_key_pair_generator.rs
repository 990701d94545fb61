use ::crysl_runtime::rule::*;
const OBJECT_ALGORITHM: ObjectId = 0;
const OBJECT_PROVIDER_NAME: ObjectId = 1;
const OBJECT_PROVIDER: ObjectId = 2;
const OBJECT_KEY_SIZE: ObjectId = 3;
const OBJECT_SPEC: ObjectId = 4;
const OBJECT_RANDOM: ObjectId = 5;
const OBJECT_PAIR: ObjectId = 6;
const EVENT_GET: EventId = 0;
const EVENT_GET_FROM_NAMED: EventId = 1;
const EVENT_GET_FROM: EventId = 2;
const EVENT_INIT_SIZE: EventId = 3;
const EVENT_INIT_SIZE_RANDOM: EventId = 4;
const EVENT_INIT_SPEC: EventId = 5;
const EVENT_INIT_SPEC_RANDOM: EventId = 6;
const EVENT_GENERATE: EventId = 7;
const EVENT_GENERATE_OLD: EventId = 8;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "java.security.KeyPairGenerator",
    class: "java/security/KeyPairGenerator",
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
            name: "pair",
            descriptor: "Ljava/security/KeyPair;",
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
            method: "initialize",
            params: &[Some(OBJECT_KEY_SIZE)],
            ..Event::PLAIN
        },
        Event {
            label: "initSizeRandom",
            method: "initialize",
            params: &[Some(OBJECT_KEY_SIZE), Some(OBJECT_RANDOM)],
            ..Event::PLAIN
        },
        Event {
            label: "initSpec",
            method: "initialize",
            params: &[Some(OBJECT_SPEC)],
            ..Event::PLAIN
        },
        Event {
            label: "initSpecRandom",
            method: "initialize",
            params: &[Some(OBJECT_SPEC), Some(OBJECT_RANDOM)],
            ..Event::PLAIN
        },
        Event {
            label: "generate",
            method: "generateKeyPair",
            params: &[],
            result: Some(OBJECT_PAIR),
            ..Event::PLAIN
        },
        Event {
            label: "generateOld",
            method: "genKeyPair",
            params: &[],
            result: Some(OBJECT_PAIR),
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
                objects: &[OBJECT_ALGORITHM, OBJECT_KEY_SIZE],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_KEY_SIZE],
            check: CHECK_SHORT_KEY,
        },
        Constraint {
            condition: Condition {
                id: 1,
                objects: &[OBJECT_ALGORITHM, OBJECT_KEY_SIZE],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_KEY_SIZE],
            check: CHECK_MODEST_KEY,
        },
        Constraint {
            condition: Condition {
                id: 2,
                objects: &[OBJECT_ALGORITHM, OBJECT_KEY_SIZE],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_KEY_SIZE],
            check: CHECK_SMALL_CURVE,
        },
        Constraint {
            condition: Condition {
                id: 3,
                objects: &[OBJECT_ALGORITHM],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_ALGORITHM],
            check: CHECK_DSA,
        },
        Constraint {
            condition: Condition {
                id: 4,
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
                    condition: Some(Condition {
                        id: 5,
                        objects: &[OBJECT_ALGORITHM],
                        elements: &[],
                        events: &[],
                    }),
                    negated: false,
                    predicate: Predicate {
                        name: "keyParameters",
                        arguments: &[Argument::Object(OBJECT_SPEC)],
                    },
                },
            ],
            check: CHECK_UNFIT_PARAMETERS,
        },
        Requirement {
            alternatives: &[
                Alternative {
                    condition: None,
                    negated: true,
                    predicate: Predicate {
                        name: "smallExponent",
                        arguments: &[Argument::Object(OBJECT_SPEC)],
                    },
                },
            ],
            check: CHECK_SMALL_EXPONENT,
        },
    ],
    ensures: &[
        Effect {
            condition: None,
            predicate: Predicate {
                name: "generatedKeyPair",
                arguments: &[Argument::Object(OBJECT_PAIR)],
            },
            after: &[EVENT_GENERATE, EVENT_GENERATE_OLD],
        },
    ],
    negates: &[],
    overrides: &[],
    material: None,
    inventory: &[
        Property {
            name: "algorithm",
            condition: None,
            term: 1,
            objects: &[OBJECT_ALGORITHM],
        },
        Property {
            name: "size",
            condition: None,
            term: 0,
            objects: &[OBJECT_KEY_SIZE],
        },
        Property {
            name: "size",
            condition: None,
            term: 2,
            objects: &[OBJECT_SPEC],
        },
        Property {
            name: "curve",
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

/// `KeyPairGenerator.crysl:39`: `Get, (Init*, Generate)+`
const ORDER: Automaton = Automaton {
    letters: &[
        &[EVENT_GET],
        &[EVENT_GET_FROM_NAMED],
        &[EVENT_GET_FROM],
        &[EVENT_INIT_SIZE],
        &[EVENT_INIT_SIZE_RANDOM],
        &[EVENT_INIT_SPEC],
        &[EVENT_INIT_SPEC_RANDOM],
        &[EVENT_GENERATE],
        &[EVENT_GENERATE_OLD],
        &[EVENT_GET_FROM_NAMED, EVENT_GET_FROM],
    ],
    columns: &[0, 0, 0, 1, 1, 1, 1, 2, 2, 0],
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
            ("genKeyPair", 0) => &[EVENT_GENERATE_OLD],
            ("generateKeyPair", 0) => &[EVENT_GENERATE],
            ("getInstance", 1) => &[EVENT_GET],
            ("getInstance", 2) => &[EVENT_GET_FROM_NAMED, EVENT_GET_FROM],
            ("initialize", 1) => &[EVENT_INIT_SIZE, EVENT_INIT_SPEC],
            ("initialize", 2) => &[EVENT_INIT_SIZE_RANDOM, EVENT_INIT_SPEC_RANDOM],
            _ => &[],
        }
    }
    fn condition(&self, id: ConditionId, env: &dyn Env) -> Truth {
        match id {
            0 => test_short_key(env),
            1 => test_modest_key(env).unless(test_short_key(env)),
            2 => test_small_curve(env),
            3 => test_dsa(env),
            4 => test_unknown_algorithm(env).unless(test_dsa(env)),
            5 => test_when_key_parameters(env),
            _ => Truth::Irrelevant,
        }
    }
    fn term<'e>(&self, id: TermId, env: &'e dyn Env) -> Value<'e> {
        match id {
            0 => env.value(OBJECT_KEY_SIZE),
            1 => env.value(OBJECT_ALGORITHM).renamed(super::values::via_key_aliases),
            2 => env.value(OBJECT_SPEC),
            3 => Value::text("keygen"),
            4 => Value::text("key-pair"),
            _ => Value::Unbound,
        }
    }
}

/// `KeyPairGenerator.crysl:50`: `algorithm in ModulusAlgorithms => keySize >= 2048`
fn test_short_key(env: &dyn Env) -> Truth {
    env.value(OBJECT_ALGORITHM)
        .renamed(super::values::via_key_aliases)
        .text_in(super::values::in_modulus_algorithms)
        .implies(
            env
                .value(OBJECT_KEY_SIZE)
                .compare(&Value::Int(2048), ::std::cmp::Ordering::is_ge),
        )
}

/// `KeyPairGenerator.crysl:60`: `algorithm in ModulusAlgorithms => keySize >= 3072`
fn test_modest_key(env: &dyn Env) -> Truth {
    env.value(OBJECT_ALGORITHM)
        .renamed(super::values::via_key_aliases)
        .text_in(super::values::in_modulus_algorithms)
        .implies(
            env
                .value(OBJECT_KEY_SIZE)
                .compare(&Value::Int(3072), ::std::cmp::Ordering::is_ge),
        )
}

/// `KeyPairGenerator.crysl:70`: `algorithm in CurveAlgorithms => keySize >= 224`
fn test_small_curve(env: &dyn Env) -> Truth {
    env.value(OBJECT_ALGORITHM)
        .renamed(super::values::via_key_aliases)
        .text_in(super::values::in_curve_algorithms)
        .implies(
            env
                .value(OBJECT_KEY_SIZE)
                .compare(&Value::Int(224), ::std::cmp::Ordering::is_ge),
        )
}

/// `KeyPairGenerator.crysl:78`: `!(algorithm in {"DSA"})`
fn test_dsa(env: &dyn Env) -> Truth {
    !env
        .value(OBJECT_ALGORITHM)
        .renamed(super::values::via_key_aliases)
        .text_in(|text| matches!(text, "DSA"))
}

/// `KeyPairGenerator.crysl:84`: `algorithm in SoundKeyPairs`
fn test_unknown_algorithm(env: &dyn Env) -> Truth {
    env.value(OBJECT_ALGORITHM)
        .renamed(super::values::via_key_aliases)
        .text_in(super::values::in_sound_key_pairs)
}

/// `KeyPairGenerator.crysl:95`: `algorithm in {ModulusAlgorithms, CurveAlgorithms}`
fn test_when_key_parameters(env: &dyn Env) -> Truth {
    env.value(OBJECT_ALGORITHM)
        .renamed(super::values::via_key_aliases)
        .text_in(|text| {
            matches!(
                text,
                "RSA" | "RSASSA-PSS" | "DSA" | "DH" | "ELGAMAL" | "EC" | "ECDSA" | "ECDH"
            )
        })
}

/// `KeyPairGenerator.crysl:50`
const CHECK_SHORT_KEY: Check = Check {
    code: "jca/KeyPairGenerator/short-key",
    severity: Severity::Error,
    message: "{0} bits are too few for {1}",
    summary: "{keySize} bits are too few for {algorithm}",
    shown: &[0, 1],
    help: "use 3072 bits or more",
    cwe: &[326],
    source: "NIST SP 800-131A",
    text: "algorithm in ModulusAlgorithms => keySize >= 2048",
    doubtful: false,
    wrong: "KeyPairGenerator generator = KeyPairGenerator.getInstance(\"RSA\");\ngenerator.initialize(1024);\ngenerator.generateKeyPair();",
    right: "KeyPairGenerator generator = KeyPairGenerator.getInstance(\"RSA\");\ngenerator.initialize(3072);\ngenerator.generateKeyPair();",
};

/// `KeyPairGenerator.crysl:60`
const CHECK_MODEST_KEY: Check = Check {
    code: "jca/KeyPairGenerator/modest-key",
    severity: Severity::Note,
    message: "{0} bits for {1} are only good until 2030",
    summary: "{keySize} bits for {algorithm} are only good until 2030",
    shown: &[0, 1],
    help: "use 3072 bits or more",
    cwe: &[326],
    source: "NIST SP 800-57 Part 1",
    text: "algorithm in ModulusAlgorithms => keySize >= 3072",
    doubtful: false,
    wrong: "KeyPairGenerator generator = KeyPairGenerator.getInstance(\"RSA\");\ngenerator.initialize(2048);\ngenerator.generateKeyPair();",
    right: "KeyPairGenerator generator = KeyPairGenerator.getInstance(\"RSA\");\ngenerator.initialize(3072);\ngenerator.generateKeyPair();",
};

/// `KeyPairGenerator.crysl:70`
const CHECK_SMALL_CURVE: Check = Check {
    code: "jca/KeyPairGenerator/small-curve",
    severity: Severity::Error,
    message: "a curve of {0} bits is too small",
    summary: "a curve of {keySize} bits is too small",
    shown: &[0],
    help: "use 256 bits or more",
    cwe: &[326],
    source: "NIST SP 800-131A",
    text: "algorithm in CurveAlgorithms => keySize >= 224",
    doubtful: false,
    wrong: "KeyPairGenerator generator = KeyPairGenerator.getInstance(\"EC\");\ngenerator.initialize(192);\ngenerator.generateKeyPair();",
    right: "KeyPairGenerator generator = KeyPairGenerator.getInstance(\"EC\");\ngenerator.initialize(256);\ngenerator.generateKeyPair();",
};

/// `KeyPairGenerator.crysl:78`
const CHECK_DSA: Check = Check {
    code: "jca/KeyPairGenerator/dsa",
    severity: Severity::Warning,
    message: "DSA is no longer approved for new signatures",
    summary: "DSA is no longer approved for new signatures",
    shown: &[],
    help: "use \"Ed25519\", or \"EC\" with 256 bits",
    cwe: &[327],
    source: "FIPS 186-5",
    text: "!(algorithm in {\"DSA\"})",
    doubtful: false,
    wrong: "KeyPairGenerator.getInstance(\"DSA\").generateKeyPair();",
    right: "KeyPairGenerator.getInstance(\"Ed25519\").generateKeyPair();",
};

/// `KeyPairGenerator.crysl:84`
const CHECK_UNKNOWN_ALGORITHM: Check = Check {
    code: "jca/KeyPairGenerator/unknown-algorithm",
    severity: Severity::Warning,
    message: "{0} is not a key pair generator that the rules know",
    summary: "{algorithm} is not a key pair generator that the rules know",
    shown: &[1],
    help: "check the name, and add it to the rule set if it is sound",
    cwe: &[327],
    source: "NIST SP 800-131A",
    text: "algorithm in SoundKeyPairs",
    doubtful: true,
    wrong: "KeyPairGenerator.getInstance(\"Rainbow\").generateKeyPair();",
    right: "KeyPairGenerator.getInstance(\"Ed25519\").generateKeyPair();",
};

/// `KeyPairGenerator.crysl:95`
const CHECK_UNFIT_PARAMETERS: Check = Check {
    code: "jca/KeyPairGenerator/unfit-parameters",
    severity: Severity::Error,
    message: "the key pair is generated from unsound parameters",
    summary: "the key pair is generated from unsound parameters",
    shown: &[],
    help: "use a sound size or a standard curve",
    cwe: &[326],
    source: "NIST SP 800-131A",
    text: "algorithm in {ModulusAlgorithms, CurveAlgorithms} => keyParameters[spec]",
    doubtful: false,
    wrong: "KeyPairGenerator generator = KeyPairGenerator.getInstance(\"EC\");\ngenerator.initialize(new ECGenParameterSpec(\"secp160r1\"));\ngenerator.generateKeyPair();",
    right: "KeyPairGenerator generator = KeyPairGenerator.getInstance(\"EC\");\ngenerator.initialize(new ECGenParameterSpec(\"secp256r1\"));\ngenerator.generateKeyPair();",
};

/// `KeyPairGenerator.crysl:106`
const CHECK_SMALL_EXPONENT: Check = Check {
    code: "jca/KeyPairGenerator/small-exponent",
    severity: Severity::Warning,
    message: "the public exponent is below 65537",
    summary: "the public exponent is below 65537",
    shown: &[],
    help: "use RSAKeyGenParameterSpec.F4",
    cwe: &[326],
    source: "FIPS 186-5",
    text: "!smallExponent[spec]",
    doubtful: false,
    wrong: "KeyPairGenerator generator = KeyPairGenerator.getInstance(\"RSA\");\ngenerator.initialize(new RSAKeyGenParameterSpec(3072, RSAKeyGenParameterSpec.F0));\ngenerator.generateKeyPair();",
    right: "KeyPairGenerator generator = KeyPairGenerator.getInstance(\"RSA\");\ngenerator.initialize(new RSAKeyGenParameterSpec(3072, RSAKeyGenParameterSpec.F4));\ngenerator.generateKeyPair();",
};

/// `KeyPairGenerator.crysl:39`
const CHECK_UNUSED: Check = Check {
    code: "jca/KeyPairGenerator/unused",
    severity: Severity::Note,
    message: "the generator makes no key pair with these settings",
    summary: "the generator makes no key pair with these settings",
    shown: &[],
    help: "call generateKeyPair after initialize",
    cwe: &[1164],
    source: "Java SE API, java.security.KeyPairGenerator",
    text: "Get, (Init*, Generate)+",
    doubtful: false,
    wrong: "KeyPairGenerator.getInstance(\"RSA\").initialize(3072);",
    right: "KeyPairGenerator generator = KeyPairGenerator.getInstance(\"RSA\");\ngenerator.initialize(3072);\ngenerator.generateKeyPair();",
};
