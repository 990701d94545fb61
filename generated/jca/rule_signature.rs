use ::crysl_runtime::rule::*;
const OBJECT_ALGORITHM: ObjectId = 0;
const OBJECT_PROVIDER_NAME: ObjectId = 1;
const OBJECT_PROVIDER: ObjectId = 2;
const OBJECT_PRIVATE_KEY: ObjectId = 3;
const EVENT_GET: EventId = 0;
const EVENT_GET_FROM_NAMED: EventId = 1;
const EVENT_GET_FROM: EventId = 2;
const EVENT_INIT_SIGN: EventId = 3;
const EVENT_INIT_SIGN_RANDOM: EventId = 4;
const EVENT_INIT_VERIFY: EventId = 5;
const EVENT_UPDATE: EventId = 6;
const EVENT_UPDATE_RANGE: EventId = 7;
const EVENT_SIGN: EventId = 8;
const EVENT_SIGN_INTO: EventId = 9;
const EVENT_VERIFY: EventId = 10;
const EVENT_VERIFY_RANGE: EventId = 11;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "java.security.Signature",
    class: "java/security/Signature",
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
            name: "privateKey",
            descriptor: "Ljava/security/PrivateKey;",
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
            label: "initSign",
            method: "initSign",
            params: &[Some(OBJECT_PRIVATE_KEY)],
            ..Event::PLAIN
        },
        Event {
            label: "initSignRandom",
            method: "initSign",
            params: &[Some(OBJECT_PRIVATE_KEY), None],
            ..Event::PLAIN
        },
        Event {
            label: "initVerify",
            method: "initVerify",
            params: &[None],
            ..Event::PLAIN
        },
        Event {
            label: "update",
            method: "update",
            params: &[None],
            ..Event::PLAIN
        },
        Event {
            label: "updateRange",
            method: "update",
            params: &[None, None, None],
            ..Event::PLAIN
        },
        Event {
            label: "sign",
            method: "sign",
            params: &[],
            ..Event::PLAIN
        },
        Event {
            label: "signInto",
            method: "sign",
            params: &[None, None, None],
            ..Event::PLAIN
        },
        Event {
            label: "verify",
            method: "verify",
            params: &[None],
            ..Event::PLAIN
        },
        Event {
            label: "verifyRange",
            method: "verify",
            params: &[None, None, None],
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
            check: CHECK_BROKEN_SIGNATURE,
        },
        Constraint {
            condition: Condition {
                id: 1,
                objects: &[OBJECT_ALGORITHM],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_ALGORITHM],
            check: CHECK_WEAK_SIGNATURE,
        },
        Constraint {
            condition: Condition {
                id: 2,
                objects: &[OBJECT_ALGORITHM],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_ALGORITHM],
            check: CHECK_DSA,
        },
        Constraint {
            condition: Condition {
                id: 3,
                objects: &[OBJECT_ALGORITHM],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_ALGORITHM],
            check: CHECK_RAW_SIGNATURE,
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
                    condition: None,
                    negated: false,
                    predicate: Predicate {
                        name: "generatedKey",
                        arguments: &[Argument::Object(OBJECT_PRIVATE_KEY), Argument::Any],
                    },
                },
            ],
            check: CHECK_UNFIT_KEY,
        },
        Requirement {
            alternatives: &[
                Alternative {
                    condition: None,
                    negated: true,
                    predicate: Predicate {
                        name: "encryptionKey",
                        arguments: &[Argument::Object(OBJECT_PRIVATE_KEY)],
                    },
                },
            ],
            check: CHECK_KEY_REUSE,
        },
    ],
    ensures: &[
        Effect {
            condition: None,
            predicate: Predicate {
                name: "authenticationKey",
                arguments: &[Argument::Object(OBJECT_PRIVATE_KEY)],
            },
            after: &[EVENT_INIT_SIGN, EVENT_INIT_SIGN_RANDOM],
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
            objects: &[OBJECT_PRIVATE_KEY],
        },
        Property {
            name: "curve",
            condition: None,
            term: 1,
            objects: &[OBJECT_PRIVATE_KEY],
        },
        Property {
            name: "primitive",
            condition: None,
            term: 2,
            objects: &[],
        },
        Property {
            name: "function",
            condition: Some(Condition {
                id: 5,
                objects: &[],
                elements: &[],
                events: &[EVENT_INIT_SIGN, EVENT_INIT_SIGN_RANDOM],
            }),
            term: 3,
            objects: &[],
        },
        Property {
            name: "function",
            condition: Some(Condition {
                id: 6,
                objects: &[],
                elements: &[],
                events: &[EVENT_INIT_VERIFY],
            }),
            term: 4,
            objects: &[],
        },
    ],
    logic: &Code,
};

/// The state after each state and column.
static NEXT: &[&[State]] = &[
    &[1, DEAD, DEAD, DEAD, DEAD, DEAD],
    &[DEAD, 2, 3, DEAD, DEAD, DEAD],
    &[DEAD, 2, 3, 4, 2, DEAD],
    &[DEAD, 2, 3, 5, DEAD, 3],
    &[DEAD, 2, 3, 4, 2, DEAD],
    &[DEAD, 2, 3, 5, DEAD, 3],
];

/// `Signature.crysl:60`: `Get, ((InitSign, (Update | Sign)*) | (initVerify, (Update | Verify)*))*, ((InitSign, (Update*, Sign)*) | (initVerify, (Update*, Verify)*))`
const ORDER: Automaton = Automaton {
    letters: &[
        &[EVENT_GET],
        &[EVENT_GET_FROM_NAMED],
        &[EVENT_GET_FROM],
        &[EVENT_INIT_SIGN],
        &[EVENT_INIT_SIGN_RANDOM],
        &[EVENT_INIT_VERIFY],
        &[EVENT_UPDATE],
        &[EVENT_UPDATE_RANGE],
        &[EVENT_SIGN],
        &[EVENT_SIGN_INTO],
        &[EVENT_VERIFY],
        &[EVENT_VERIFY_RANGE],
        &[EVENT_GET_FROM_NAMED, EVENT_GET_FROM],
    ],
    columns: &[0, 0, 0, 1, 1, 2, 3, 3, 4, 4, 5, 5, 0],
    next: NEXT,
    accepting: &[false, false, true, true, false, false],
    typestate: CHECK_CALL_ORDER,
    incomplete: CHECK_UNUSED,
    incomplete_after: &[(&[EVENT_UPDATE, EVENT_UPDATE_RANGE], CHECK_UNFINISHED)],
};

/// The rule's executable part.
struct Code;
impl Logic for Code {
    fn events(&self, method: &str, arity: usize) -> &'static [EventId] {
        match (method, arity) {
            ("getInstance", 1) => &[EVENT_GET],
            ("getInstance", 2) => &[EVENT_GET_FROM_NAMED, EVENT_GET_FROM],
            ("initSign", 1) => &[EVENT_INIT_SIGN],
            ("initSign", 2) => &[EVENT_INIT_SIGN_RANDOM],
            ("initVerify", 1) => &[EVENT_INIT_VERIFY],
            ("sign", 0) => &[EVENT_SIGN],
            ("sign", 3) => &[EVENT_SIGN_INTO],
            ("update", 1) => &[EVENT_UPDATE],
            ("update", 3) => &[EVENT_UPDATE_RANGE],
            ("verify", 1) => &[EVENT_VERIFY],
            ("verify", 3) => &[EVENT_VERIFY_RANGE],
            _ => &[],
        }
    }
    fn condition(&self, id: ConditionId, env: &dyn Env) -> Truth {
        match id {
            0 => test_broken_signature(env),
            1 => test_weak_signature(env).unless(test_broken_signature(env)),
            2 => {
                test_dsa(env)
                    .unless(test_broken_signature(env))
                    .unless(test_weak_signature(env))
            }
            3 => {
                test_raw_signature(env)
                    .unless(test_broken_signature(env))
                    .unless(test_weak_signature(env))
                    .unless(test_dsa(env))
            }
            4 => {
                test_unknown_algorithm(env)
                    .unless(test_broken_signature(env))
                    .unless(test_weak_signature(env))
                    .unless(test_dsa(env))
                    .unless(test_raw_signature(env))
            }
            5 => test_when_function(env),
            6 => test_when_function_2(env),
            _ => Truth::Irrelevant,
        }
    }
    fn term<'e>(&self, id: TermId, env: &'e dyn Env) -> Value<'e> {
        match id {
            0 => {
                env.value(OBJECT_ALGORITHM)
                    .renamed(super::values::via_signature_aliases)
                    .renamed(super::values::via_key_aliases)
            }
            1 => env.value(OBJECT_PRIVATE_KEY),
            2 => Value::text("signature"),
            3 => Value::text("sign"),
            4 => Value::text("verify"),
            _ => Value::Unbound,
        }
    }
}

/// `Signature.crysl:70`: `!(algorithm in BrokenSignatures)`
fn test_broken_signature(env: &dyn Env) -> Truth {
    !env
        .value(OBJECT_ALGORITHM)
        .renamed(super::values::via_signature_aliases)
        .renamed(super::values::via_key_aliases)
        .text_in(super::values::in_broken_signatures)
}

/// `Signature.crysl:76`: `!(algorithm in WeakSignatures)`
fn test_weak_signature(env: &dyn Env) -> Truth {
    !env
        .value(OBJECT_ALGORITHM)
        .renamed(super::values::via_signature_aliases)
        .renamed(super::values::via_key_aliases)
        .text_in(super::values::in_weak_signatures)
}

/// `Signature.crysl:82`: `!(algorithm in DsaSignatures)`
fn test_dsa(env: &dyn Env) -> Truth {
    !env
        .value(OBJECT_ALGORITHM)
        .renamed(super::values::via_signature_aliases)
        .renamed(super::values::via_key_aliases)
        .text_in(super::values::in_dsa_signatures)
}

/// `Signature.crysl:88`: `!(algorithm in RawSignatures)`
fn test_raw_signature(env: &dyn Env) -> Truth {
    !env
        .value(OBJECT_ALGORITHM)
        .renamed(super::values::via_signature_aliases)
        .renamed(super::values::via_key_aliases)
        .text_in(super::values::in_raw_signatures)
}

/// `Signature.crysl:93`: `algorithm in SoundSignatures`
fn test_unknown_algorithm(env: &dyn Env) -> Truth {
    env.value(OBJECT_ALGORITHM)
        .renamed(super::values::via_signature_aliases)
        .renamed(super::values::via_key_aliases)
        .text_in(super::values::in_sound_signatures)
}

/// `Signature.crysl:126`: `callTo[InitSign]`
fn test_when_function(env: &dyn Env) -> Truth {
    env.called(&[EVENT_INIT_SIGN, EVENT_INIT_SIGN_RANDOM])
}

/// `Signature.crysl:127`: `callTo[initVerify]`
fn test_when_function_2(env: &dyn Env) -> Truth {
    env.called(&[EVENT_INIT_VERIFY])
}

/// `Signature.crysl:70`
const CHECK_BROKEN_SIGNATURE: Check = Check {
    code: "jca/Signature/broken-signature",
    severity: Severity::Error,
    message: "signatures with {0} can be forged",
    summary: "signatures with {algorithm} can be forged",
    shown: &[0],
    help: "use \"Ed25519\", \"SHA256withECDSA\" or \"RSASSA-PSS\"",
    cwe: &[328],
    source: "NIST SP 800-131A",
    text: "!(algorithm in BrokenSignatures)",
    doubtful: false,
    wrong: "Signature.getInstance(\"MD5withRSA\");",
    right: "Signature.getInstance(\"SHA256withECDSA\");",
};

/// `Signature.crysl:76`
const CHECK_WEAK_SIGNATURE: Check = Check {
    code: "jca/Signature/weak-signature",
    severity: Severity::Warning,
    message: "{0} rests on a digest that does not resist collisions",
    summary: "{algorithm} rests on a digest that does not resist collisions",
    shown: &[0],
    help: "use \"Ed25519\", \"SHA256withECDSA\" or \"RSASSA-PSS\"",
    cwe: &[328],
    source: "NIST SP 800-131A",
    text: "!(algorithm in WeakSignatures)",
    doubtful: false,
    wrong: "Signature.getInstance(\"SHA1withRSA\");",
    right: "Signature.getInstance(\"SHA256withECDSA\");",
};

/// `Signature.crysl:82`
const CHECK_DSA: Check = Check {
    code: "jca/Signature/dsa",
    severity: Severity::Note,
    message: "{0} is approved only for verifying old signatures",
    summary: "{algorithm} is approved only for verifying old signatures",
    shown: &[0],
    help: "use \"Ed25519\", \"SHA256withECDSA\" or \"RSASSA-PSS\"",
    cwe: &[327],
    source: "FIPS 186-5",
    text: "!(algorithm in DsaSignatures)",
    doubtful: false,
    wrong: "Signature.getInstance(\"SHA256withDSA\");",
    right: "Signature.getInstance(\"SHA256withECDSA\");",
};

/// `Signature.crysl:88`
const CHECK_RAW_SIGNATURE: Check = Check {
    code: "jca/Signature/raw-signature",
    severity: Severity::Note,
    message: "{0} signs its input without hashing it",
    summary: "{algorithm} signs its input without hashing it",
    shown: &[0],
    help: "give it only a sound digest of the message, or name the digest in the algorithm",
    cwe: &[327],
    source: "FIPS 186-5",
    text: "!(algorithm in RawSignatures)",
    doubtful: false,
    wrong: "Signature.getInstance(\"NONEwithECDSA\");",
    right: "Signature.getInstance(\"SHA256withECDSA\");",
};

/// `Signature.crysl:93`
const CHECK_UNKNOWN_ALGORITHM: Check = Check {
    code: "jca/Signature/unknown-algorithm",
    severity: Severity::Warning,
    message: "{0} is not a signature scheme that the rules know",
    summary: "{algorithm} is not a signature scheme that the rules know",
    shown: &[0],
    help: "check the name, and add it to the rule set if it is sound",
    cwe: &[327],
    source: "NIST SP 800-131A",
    text: "algorithm in SoundSignatures",
    doubtful: true,
    wrong: "Signature.getInstance(\"Rainbow\");",
    right: "Signature.getInstance(\"SHA256withECDSA\");",
};

/// `Signature.crysl:104`
const CHECK_UNFIT_KEY: Check = Check {
    code: "jca/Signature/unfit-key",
    severity: Severity::Error,
    message: "the signing key is not a sound private key",
    summary: "the signing key is not a sound private key",
    shown: &[],
    help: "use a key of a sound size that was generated or loaded, and not destroyed",
    cwe: &[320],
    source: "NIST SP 800-57 Part 1",
    text: "generatedKey[privateKey, _]",
    doubtful: false,
    wrong: "privateKey.destroy();\nSignature.getInstance(\"SHA256withRSA\").initSign(privateKey);",
    right: "Signature.getInstance(\"SHA256withRSA\").initSign(privateKey);\nprivateKey.destroy();",
};

/// `Signature.crysl:113`
const CHECK_KEY_REUSE: Check = Check {
    code: "jca/Signature/key-reuse",
    severity: Severity::Warning,
    message: "this key is also used for encryption",
    summary: "this key is also used for encryption",
    shown: &[],
    help: "generate one key pair for each purpose",
    cwe: &[323],
    source: "NIST SP 800-57 Part 1",
    text: "!encryptionKey[privateKey]",
    doubtful: false,
    wrong: "cipher.init(Cipher.DECRYPT_MODE, privateKey);\nSignature.getInstance(\"SHA256withRSA\").initSign(privateKey);",
    right: "cipher.init(Cipher.DECRYPT_MODE, key);\nSignature.getInstance(\"SHA256withRSA\").initSign(privateKey);",
};

/// `Signature.crysl:60`
const CHECK_CALL_ORDER: Check = Check {
    code: "jca/Signature/call-order",
    severity: Severity::Error,
    message: "",
    summary: "",
    shown: &[],
    help: "call initSign before sign, and initVerify before verify",
    cwe: &[325],
    source: "Java SE API, java.security.Signature",
    text: "Get, ((InitSign, (Update | Sign)*) | (initVerify, (Update | Verify)*))*, ((InitSign, (Update*, Sign)*) | (initVerify, (Update*, Verify)*))",
    doubtful: false,
    wrong: "Signature signature = Signature.getInstance(\"SHA256withECDSA\");\nsignature.sign();",
    right: "Signature signature = Signature.getInstance(\"SHA256withECDSA\");\nsignature.initSign(privateKey);\nsignature.sign();",
};

/// `Signature.crysl:60`
const CHECK_UNUSED: Check = Check {
    code: "jca/Signature/unused",
    severity: Severity::Note,
    message: "the signature object is never initialised",
    summary: "the signature object is never initialised",
    shown: &[],
    help: "use it or remove it",
    cwe: &[1164],
    source: "Java SE API, java.security.Signature",
    text: "Get, ((InitSign, (Update | Sign)*) | (initVerify, (Update | Verify)*))*, ((InitSign, (Update*, Sign)*) | (initVerify, (Update*, Verify)*))",
    doubtful: false,
    wrong: "Signature signature = Signature.getInstance(\"SHA256withECDSA\");",
    right: "Signature signature = Signature.getInstance(\"SHA256withECDSA\");\nsignature.initSign(privateKey);\nsignature.sign();",
};

/// `Signature.crysl:60`
const CHECK_UNFINISHED: Check = Check {
    code: "jca/Signature/unfinished",
    severity: Severity::Warning,
    message: "the data is fed in but never signed or verified",
    summary: "the data is fed in but never signed or verified",
    shown: &[],
    help: "call sign, or call verify and act on its result",
    cwe: &[347],
    source: "Java SE API, java.security.Signature",
    text: "Get, ((InitSign, (Update | Sign)*) | (initVerify, (Update | Verify)*))*, ((InitSign, (Update*, Sign)*) | (initVerify, (Update*, Verify)*))",
    doubtful: false,
    wrong: "Signature signature = Signature.getInstance(\"SHA256withECDSA\");\nsignature.initSign(privateKey);\nsignature.update(data);",
    right: "Signature signature = Signature.getInstance(\"SHA256withECDSA\");\nsignature.initSign(privateKey);\nsignature.update(data);\nsignature.sign();",
};
