use ::crysl_runtime::rule::*;
const OBJECT_ENCRYPTING: ObjectId = 0;
const OBJECT_PARAMETERS: ObjectId = 1;
const EVENT_INIT: EventId = 0;
const EVENT_PROCESS_BYTE: EventId = 1;
const EVENT_PROCESS_BYTES: EventId = 2;
const EVENT_FINISH: EventId = 3;
const EVENT_MAKE: EventId = 4;
const EVENT_GET: EventId = 5;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "org.bouncycastle.crypto.modes.ChaCha20Poly1305",
    class: "org/bouncycastle/crypto/modes/ChaCha20Poly1305",
    objects: &[
        Object {
            name: "encrypting",
            descriptor: "Z",
        },
        Object {
            name: "parameters",
            descriptor: "Lorg/bouncycastle/crypto/CipherParameters;",
        },
    ],
    events: &[
        Event {
            label: "init",
            method: "init",
            params: &[Some(OBJECT_ENCRYPTING), Some(OBJECT_PARAMETERS)],
            ..Event::PLAIN
        },
        Event {
            label: "processByte",
            method: "processByte",
            params: &[None, None, None],
            ..Event::PLAIN
        },
        Event {
            label: "processBytes",
            method: "processBytes",
            params: &[None, None, None, None, None],
            ..Event::PLAIN
        },
        Event {
            label: "finish",
            method: "doFinal",
            params: &[None, None],
            ..Event::PLAIN
        },
        Event {
            label: "make",
            method: "<init>",
            params: &[],
            is_open: true,
            ..Event::PLAIN
        },
        Event {
            label: "get",
            method: "newInstance",
            params: &[],
            is_open: true,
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
                objects: &[OBJECT_ENCRYPTING, OBJECT_PARAMETERS],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_PARAMETERS],
            check: CHECK_CONSTANT_IV,
        },
        Constraint {
            condition: Condition {
                id: 1,
                objects: &[OBJECT_ENCRYPTING, OBJECT_PARAMETERS],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_PARAMETERS],
            check: CHECK_PREDICTABLE_IV,
        },
    ],
    requires: &[
        Requirement {
            alternatives: &[
                Alternative {
                    condition: Some(Condition {
                        id: 2,
                        objects: &[OBJECT_ENCRYPTING],
                        elements: &[],
                        events: &[],
                    }),
                    negated: true,
                    predicate: Predicate {
                        name: "usedAeadNonce",
                        arguments: &[Argument::Object(OBJECT_PARAMETERS)],
                    },
                },
            ],
            check: CHECK_NONCE_REUSE,
        },
    ],
    ensures: &[
        Effect {
            condition: Some(Condition {
                id: 3,
                objects: &[OBJECT_ENCRYPTING],
                elements: &[],
                events: &[],
            }),
            predicate: Predicate {
                name: "usedAeadNonce",
                arguments: &[Argument::Object(OBJECT_PARAMETERS)],
            },
            after: &[EVENT_INIT],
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
            objects: &[],
        },
    ],
    logic: &Code,
};

/// The state after each state and column.
static NEXT: &[&[State]] = &[
    &[DEAD, DEAD, DEAD, 1],
    &[2, DEAD, DEAD, DEAD],
    &[2, 3, 2, DEAD],
    &[2, 3, 2, DEAD],
];

/// `ciphers.crysl:87`: `Make, (init, (Process*, (init | finish))*)?`
const ORDER: Automaton = Automaton {
    letters: &[
        &[EVENT_INIT],
        &[EVENT_PROCESS_BYTE],
        &[EVENT_PROCESS_BYTES],
        &[EVENT_FINISH],
        &[EVENT_MAKE],
        &[EVENT_GET],
    ],
    columns: &[0, 1, 1, 2, 3, 3],
    next: NEXT,
    accepting: &[false, true, true, false],
    typestate: CHECK_CALL_ORDER,
    incomplete: CHECK_UNFINISHED,
    incomplete_after: &[],
};

/// The rule's executable part.
struct Code;
impl Logic for Code {
    fn events(&self, method: &str, arity: usize) -> &'static [EventId] {
        match (method, arity) {
            ("<init>", 0..) => &[EVENT_MAKE],
            ("doFinal", 2) => &[EVENT_FINISH],
            ("init", 2) => &[EVENT_INIT],
            ("newInstance", 0..) => &[EVENT_GET],
            ("processByte", 3) => &[EVENT_PROCESS_BYTE],
            ("processBytes", 5) => &[EVENT_PROCESS_BYTES],
            _ => &[],
        }
    }
    fn condition(&self, id: ConditionId, env: &dyn Env) -> Truth {
        match id {
            0 => test_constant_iv(env),
            1 => test_predictable_iv(env).unless(test_constant_iv(env)),
            2 => test_when_used_aead_nonce(env),
            3 => test_when_used_aead_nonce_2(env),
            _ => Truth::Irrelevant,
        }
    }
    fn term<'e>(&self, id: TermId, _: &'e dyn Env) -> Value<'e> {
        match id {
            0 => Value::text("ChaCha20-Poly1305"),
            _ => Value::Unbound,
        }
    }
}

/// `ciphers.crysl:48`: `needsFreshIv => notHardCoded[parameters]`
fn test_constant_iv(env: &dyn Env) -> Truth {
    env.value(OBJECT_ENCRYPTING)
        .compare(&Value::Int(1), ::std::cmp::Ordering::is_eq)
        .and(
            env
                .instance_of(
                    OBJECT_PARAMETERS,
                    "Lorg/bouncycastle/crypto/params/ParametersWithIV;",
                )
                .or(
                    env
                        .instance_of(
                            OBJECT_PARAMETERS,
                            "Lorg/bouncycastle/crypto/params/AEADParameters;",
                        ),
                ),
        )
        .implies(env.not_hard_coded(OBJECT_PARAMETERS))
}

/// `ciphers.crysl:58`: `needsFreshIv => notPredictable[parameters]`
fn test_predictable_iv(env: &dyn Env) -> Truth {
    env.value(OBJECT_ENCRYPTING)
        .compare(&Value::Int(1), ::std::cmp::Ordering::is_eq)
        .and(
            env
                .instance_of(
                    OBJECT_PARAMETERS,
                    "Lorg/bouncycastle/crypto/params/ParametersWithIV;",
                )
                .or(
                    env
                        .instance_of(
                            OBJECT_PARAMETERS,
                            "Lorg/bouncycastle/crypto/params/AEADParameters;",
                        ),
                ),
        )
        .implies(env.not_predictable(OBJECT_PARAMETERS))
}

/// `ciphers.crysl:103`: `encrypting == true`
fn test_when_used_aead_nonce(env: &dyn Env) -> Truth {
    env.value(OBJECT_ENCRYPTING).compare(&Value::Int(1), ::std::cmp::Ordering::is_eq)
}

/// `ciphers.crysl:106`: `encrypting == true`
fn test_when_used_aead_nonce_2(env: &dyn Env) -> Truth {
    env.value(OBJECT_ENCRYPTING).compare(&Value::Int(1), ::std::cmp::Ordering::is_eq)
}

/// `ciphers.crysl:48`
const CHECK_CONSTANT_IV: Check = Check {
    code: "bouncycastle/ChaCha20Poly1305/constant-iv",
    severity: Severity::Error,
    message: "the IV or nonce for this encryption is a constant",
    summary: "the IV or nonce for this encryption is a constant",
    shown: &[],
    help: "fill a new one from SecureRandom for each message, and send it along",
    cwe: &[329, 1204],
    source: "NIST SP 800-38A; NIST SP 800-38D",
    text: "needsFreshIv => notHardCoded[parameters]",
    doubtful: false,
    wrong: "new ChaCha20Poly1305().init(true, new ParametersWithIV(key, new byte[12]));",
    right: "random.nextBytes(iv);\nnew ChaCha20Poly1305().init(true, new ParametersWithIV(key, iv));",
};

/// `ciphers.crysl:58`
const CHECK_PREDICTABLE_IV: Check = Check {
    code: "bouncycastle/ChaCha20Poly1305/predictable-iv",
    severity: Severity::Error,
    message: "the IV or nonce for this encryption comes from the clock or a predictable generator",
    summary: "the IV or nonce for this encryption comes from the clock or a predictable generator",
    shown: &[],
    help: "fill it from SecureRandom",
    cwe: &[338, 1204],
    source: "NIST SP 800-38A; NIST SP 800-38D",
    text: "needsFreshIv => notPredictable[parameters]",
    doubtful: false,
    wrong: "byte[] iv = new byte[12];\nnew Random().nextBytes(iv);\nnew ChaCha20Poly1305().init(true, new ParametersWithIV(key, iv));",
    right: "random.nextBytes(iv);\nnew ChaCha20Poly1305().init(true, new ParametersWithIV(key, iv));",
};

/// `ciphers.crysl:103`
const CHECK_NONCE_REUSE: Check = Check {
    code: "bouncycastle/ChaCha20Poly1305/nonce-reuse",
    severity: Severity::Warning,
    message: "this nonce has already been used for an encryption",
    summary: "this nonce has already been used for an encryption",
    shown: &[],
    help: "make a new one for each message",
    cwe: &[323],
    source: "NIST SP 800-38D",
    text: "encrypting == true => !usedAeadNonce[parameters]",
    doubtful: false,
    wrong: "new ChaCha20Poly1305().init(true, new AEADParameters(key, 128, iv));\nnew ChaCha20Poly1305().init(true, new AEADParameters(key, 128, iv));",
    right: "new ChaCha20Poly1305().init(true, new AEADParameters(key, 128, iv));\nrandom.nextBytes(iv);\nnew ChaCha20Poly1305().init(true, new AEADParameters(key, 128, iv));",
};

/// `ciphers.crysl:87`
const CHECK_CALL_ORDER: Check = Check {
    code: "bouncycastle/ChaCha20Poly1305/call-order",
    severity: Severity::Error,
    message: "",
    summary: "",
    shown: &[],
    help: "call init first",
    cwe: &[325],
    source: "Bouncy Castle API",
    text: "Make, (init, (Process*, (init | finish))*)?",
    doubtful: false,
    wrong: "new ChaCha20Poly1305().doFinal(data, 0);",
    right: "var cipher = new ChaCha20Poly1305();\ncipher.init(true, parameters);\ncipher.doFinal(data, 0);",
};

/// `ciphers.crysl:87`
const CHECK_UNFINISHED: Check = Check {
    code: "bouncycastle/ChaCha20Poly1305/unfinished",
    severity: Severity::Warning,
    message: "the cipher is fed but doFinal is never called",
    summary: "the cipher is fed but doFinal is never called",
    shown: &[],
    help: "call doFinal, which handles the last block and writes or checks the tag",
    cwe: &[325],
    source: "Bouncy Castle API",
    text: "Make, (init, (Process*, (init | finish))*)?",
    doubtful: false,
    wrong: "var cipher = new ChaCha20Poly1305();\ncipher.init(true, parameters);\ncipher.processBytes(data, 0, data.length, output, 0);",
    right: "var cipher = new ChaCha20Poly1305();\ncipher.init(true, parameters);\ncipher.doFinal(output, cipher.processBytes(data, 0, data.length, output, 0));",
};
