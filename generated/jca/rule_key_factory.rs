use ::crysl_runtime::rule::*;
const OBJECT_ALGORITHM: ObjectId = 0;
const OBJECT_PROVIDER_NAME: ObjectId = 1;
const OBJECT_PROVIDER: ObjectId = 2;
const OBJECT_PUBLIC_SPEC: ObjectId = 3;
const OBJECT_PRIVATE_SPEC: ObjectId = 4;
const OBJECT_PUBLIC_KEY: ObjectId = 5;
const OBJECT_PRIVATE_KEY: ObjectId = 6;
const OBJECT_TRANSLATED: ObjectId = 7;
const EVENT_GET: EventId = 0;
const EVENT_GET_FROM_NAMED: EventId = 1;
const EVENT_GET_FROM: EventId = 2;
const EVENT_GENERATE_PUBLIC: EventId = 3;
const EVENT_GENERATE_PRIVATE: EventId = 4;
const EVENT_TRANSLATE: EventId = 5;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "java.security.KeyFactory",
    class: "java/security/KeyFactory",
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
            name: "publicSpec",
            descriptor: "Ljava/security/spec/KeySpec;",
        },
        Object {
            name: "privateSpec",
            descriptor: "Ljava/security/spec/KeySpec;",
        },
        Object {
            name: "publicKey",
            descriptor: "Ljava/security/PublicKey;",
        },
        Object {
            name: "privateKey",
            descriptor: "Ljava/security/PrivateKey;",
        },
        Object {
            name: "translated",
            descriptor: "Ljava/security/Key;",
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
            label: "generatePublic",
            method: "generatePublic",
            params: &[Some(OBJECT_PUBLIC_SPEC)],
            result: Some(OBJECT_PUBLIC_KEY),
            ..Event::PLAIN
        },
        Event {
            label: "generatePrivate",
            method: "generatePrivate",
            params: &[Some(OBJECT_PRIVATE_SPEC)],
            result: Some(OBJECT_PRIVATE_KEY),
            ..Event::PLAIN
        },
        Event {
            label: "translate",
            method: "translateKey",
            params: &[None],
            result: Some(OBJECT_TRANSLATED),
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
                        name: "publicEncoding",
                        arguments: &[Argument::Object(OBJECT_PRIVATE_SPEC)],
                    },
                },
            ],
            check: CHECK_WRONG_ENCODING,
        },
    ],
    ensures: &[
        Effect {
            condition: None,
            predicate: Predicate {
                name: "generatedKey",
                arguments: &[Argument::Object(OBJECT_PUBLIC_KEY), Argument::Any],
            },
            after: &[EVENT_GENERATE_PUBLIC],
        },
        Effect {
            condition: None,
            predicate: Predicate {
                name: "generatedKey",
                arguments: &[Argument::Object(OBJECT_PRIVATE_KEY), Argument::Any],
            },
            after: &[EVENT_GENERATE_PRIVATE],
        },
        Effect {
            condition: None,
            predicate: Predicate {
                name: "generatedKey",
                arguments: &[Argument::Object(OBJECT_TRANSLATED), Argument::Any],
            },
            after: &[EVENT_TRANSLATE],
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
            name: "key",
            condition: Some(Condition {
                id: 1,
                objects: &[],
                elements: &[],
                events: &[EVENT_GENERATE_PUBLIC],
            }),
            term: 1,
            objects: &[],
        },
        Property {
            name: "key",
            condition: Some(Condition {
                id: 2,
                objects: &[],
                elements: &[],
                events: &[EVENT_GENERATE_PRIVATE],
            }),
            term: 2,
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
            ("generatePrivate", 1) => &[EVENT_GENERATE_PRIVATE],
            ("generatePublic", 1) => &[EVENT_GENERATE_PUBLIC],
            ("getInstance", 1) => &[EVENT_GET],
            ("getInstance", 2) => &[EVENT_GET_FROM_NAMED, EVENT_GET_FROM],
            ("translateKey", 1) => &[EVENT_TRANSLATE],
            _ => &[],
        }
    }
    fn condition(&self, id: ConditionId, env: &dyn Env) -> Truth {
        match id {
            0 => test_unknown_algorithm(env),
            1 => test_when_key(env),
            2 => test_when_key_2(env),
            _ => Truth::Irrelevant,
        }
    }
    fn term<'e>(&self, id: TermId, env: &'e dyn Env) -> Value<'e> {
        match id {
            0 => env.value(OBJECT_ALGORITHM).renamed(super::values::via_key_aliases),
            1 => Value::text("public-key"),
            2 => Value::text("private-key"),
            _ => Value::Unbound,
        }
    }
}

/// `KeyFactory.crysl:31`: `algorithm in {ClassicalKeys, PostQuantumAlgorithms}`
fn test_unknown_algorithm(env: &dyn Env) -> Truth {
    env.value(OBJECT_ALGORITHM)
        .renamed(super::values::via_key_aliases)
        .text_in(|text| {
            matches!(
                text,
                "RSA" | "RSASSA-PSS" | "DSA" | "DH" | "ELGAMAL" | "EC" | "ECDSA" | "ECDH"
                | "EDDSA" | "ED25519" | "ED448" | "XDH" | "X25519" | "X448" | "ML-DSA"
                | "ML-DSA-44" | "ML-DSA-65" | "ML-DSA-87" | "ML-KEM" | "ML-KEM-512"
                | "ML-KEM-768" | "ML-KEM-1024" | "SLH-DSA" | "HSS/LMS"
            )
        })
}

/// `KeyFactory.crysl:50`: `callTo[generatePublic]`
fn test_when_key(env: &dyn Env) -> Truth {
    env.called(&[EVENT_GENERATE_PUBLIC])
}

/// `KeyFactory.crysl:51`: `callTo[generatePrivate]`
fn test_when_key_2(env: &dyn Env) -> Truth {
    env.called(&[EVENT_GENERATE_PRIVATE])
}

/// `KeyFactory.crysl:31`
const CHECK_UNKNOWN_ALGORITHM: Check = Check {
    code: "jca/KeyFactory/unknown-algorithm",
    severity: Severity::Warning,
    message: "{0} is not a kind of key that the rules know",
    summary: "{algorithm} is not a kind of key that the rules know",
    shown: &[0],
    help: "check the name, and add it to the rule set if it is sound",
    cwe: &[327],
    source: "Java SE API, java.security.KeyFactory",
    text: "algorithm in {ClassicalKeys, PostQuantumAlgorithms}",
    doubtful: true,
    wrong: "KeyFactory.getInstance(\"Rainbow\");",
    right: "KeyFactory.getInstance(\"EC\");",
};

/// `KeyFactory.crysl:38`
const CHECK_WRONG_ENCODING: Check = Check {
    code: "jca/KeyFactory/wrong-encoding",
    severity: Severity::Error,
    message: "X.509 encodes public keys, so generatePrivate fails on it",
    summary: "X.509 encodes public keys, so generatePrivate fails on it",
    shown: &[],
    help: "use a PKCS8EncodedKeySpec",
    cwe: &[320],
    source: "Java SE API, java.security.KeyFactory",
    text: "!publicEncoding[privateSpec]",
    doubtful: false,
    wrong: "KeyFactory.getInstance(\"EC\").generatePrivate(new X509EncodedKeySpec(data));",
    right: "KeyFactory.getInstance(\"EC\").generatePrivate(new PKCS8EncodedKeySpec(data));",
};
