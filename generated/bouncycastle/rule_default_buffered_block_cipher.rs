use ::crysl_runtime::rule::*;
const OBJECT_ENCRYPTING: ObjectId = 0;
const OBJECT_PARAMETERS: ObjectId = 1;
const OBJECT_ENGINE: ObjectId = 2;
const EVENT_INIT: EventId = 0;
const EVENT_MAKE: EventId = 1;
const EVENT_PROCESS_BYTE: EventId = 2;
const EVENT_PROCESS_BYTES: EventId = 3;
const EVENT_FINISH: EventId = 4;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "org.bouncycastle.crypto.DefaultBufferedBlockCipher",
    class: "org/bouncycastle/crypto/DefaultBufferedBlockCipher",
    objects: &[
        Object {
            name: "encrypting",
            descriptor: "Z",
        },
        Object {
            name: "parameters",
            descriptor: "Lorg/bouncycastle/crypto/CipherParameters;",
        },
        Object {
            name: "engine",
            descriptor: "Lorg/bouncycastle/crypto/BlockCipher;",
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
            label: "make",
            method: "<init>",
            params: &[Some(OBJECT_ENGINE)],
            is_open: true,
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
                events: &[EVENT_MAKE],
            },
            blame: &[OBJECT_PARAMETERS],
            check: CHECK_CONSTANT_IV,
        },
        Constraint {
            condition: Condition {
                id: 1,
                objects: &[OBJECT_ENCRYPTING, OBJECT_PARAMETERS],
                elements: &[],
                events: &[EVENT_MAKE],
            },
            blame: &[OBJECT_PARAMETERS],
            check: CHECK_PREDICTABLE_IV,
        },
    ],
    requires: &[
        Requirement {
            alternatives: &[
                Alternative {
                    condition: None,
                    negated: true,
                    predicate: Predicate {
                        name: "bareEngine",
                        arguments: &[Argument::Object(OBJECT_ENGINE)],
                    },
                },
            ],
            check: CHECK_ECB,
        },
    ],
    ensures: &[],
    negates: &[],
    overrides: &[],
    material: None,
    inventory: &[
        Property {
            name: "algorithm",
            condition: None,
            term: 0,
            objects: &[OBJECT_ENGINE],
        },
        Property {
            name: "mode",
            condition: None,
            term: 0,
            objects: &[OBJECT_ENGINE],
        },
        Property {
            name: "size",
            condition: None,
            term: 1,
            objects: &[OBJECT_PARAMETERS],
        },
        Property {
            name: "function",
            condition: Some(Condition {
                id: 2,
                objects: &[OBJECT_ENCRYPTING],
                elements: &[],
                events: &[],
            }),
            term: 2,
            objects: &[],
        },
        Property {
            name: "function",
            condition: Some(Condition {
                id: 3,
                objects: &[OBJECT_ENCRYPTING],
                elements: &[],
                events: &[],
            }),
            term: 3,
            objects: &[],
        },
    ],
    logic: &Code,
};

/// The state after each state and column.
static NEXT: &[&[State]] = &[
    &[1, 2, DEAD, DEAD],
    &[1, DEAD, 3, 1],
    &[1, DEAD, DEAD, DEAD],
    &[1, DEAD, 3, 1],
];

/// `ciphers.crysl:145`: `make?, (init, (Process*, (init | finish))*)?`
const ORDER: Automaton = Automaton {
    letters: &[
        &[EVENT_INIT],
        &[EVENT_MAKE],
        &[EVENT_PROCESS_BYTE],
        &[EVENT_PROCESS_BYTES],
        &[EVENT_FINISH],
    ],
    columns: &[0, 1, 2, 2, 3],
    next: NEXT,
    accepting: &[true, true, true, false],
    typestate: CHECK_CALL_ORDER,
    incomplete: CHECK_UNFINISHED,
    incomplete_after: &[],
};

/// The rule's executable part.
struct Code;
impl Logic for Code {
    fn events(&self, method: &str, arity: usize) -> &'static [EventId] {
        match (method, arity) {
            ("<init>", 1..) => &[EVENT_MAKE],
            ("doFinal", 2) => &[EVENT_FINISH],
            ("init", 2) => &[EVENT_INIT],
            ("processByte", 3) => &[EVENT_PROCESS_BYTE],
            ("processBytes", 5) => &[EVENT_PROCESS_BYTES],
            _ => &[],
        }
    }
    fn condition(&self, id: ConditionId, env: &dyn Env) -> Truth {
        match id {
            0 => test_constant_iv(env),
            1 => test_predictable_iv(env).unless(test_constant_iv(env)),
            2 => test_when_function(env),
            3 => test_when_function_2(env),
            _ => Truth::Irrelevant,
        }
    }
    fn term<'e>(&self, id: TermId, env: &'e dyn Env) -> Value<'e> {
        match id {
            0 => env.value(OBJECT_ENGINE),
            1 => env.value(OBJECT_PARAMETERS),
            2 => Value::text("encrypt"),
            3 => Value::text("decrypt"),
            _ => Value::Unbound,
        }
    }
}

/// `ciphers.crysl:48`: `needsFreshIv => notHardCoded[parameters]`
fn test_constant_iv(env: &dyn Env) -> Truth {
    env.called(&[EVENT_MAKE])
        .and(
            env
                .value(OBJECT_ENCRYPTING)
                .compare(&Value::Int(1), ::std::cmp::Ordering::is_eq)
                .and(
                    env
                        .instance_of(
                            OBJECT_PARAMETERS,
                            "Lorg/bouncycastle/crypto/params/ParametersWithIV;",
                        ),
                ),
        )
        .implies(env.not_hard_coded(OBJECT_PARAMETERS))
}

/// `ciphers.crysl:58`: `needsFreshIv => notPredictable[parameters]`
fn test_predictable_iv(env: &dyn Env) -> Truth {
    env.called(&[EVENT_MAKE])
        .and(
            env
                .value(OBJECT_ENCRYPTING)
                .compare(&Value::Int(1), ::std::cmp::Ordering::is_eq)
                .and(
                    env
                        .instance_of(
                            OBJECT_PARAMETERS,
                            "Lorg/bouncycastle/crypto/params/ParametersWithIV;",
                        ),
                ),
        )
        .implies(env.not_predictable(OBJECT_PARAMETERS))
}

/// `ciphers.crysl:209`: `encrypting == true`
fn test_when_function(env: &dyn Env) -> Truth {
    env.value(OBJECT_ENCRYPTING).compare(&Value::Int(1), ::std::cmp::Ordering::is_eq)
}

/// `ciphers.crysl:210`: `encrypting == false`
fn test_when_function_2(env: &dyn Env) -> Truth {
    env.value(OBJECT_ENCRYPTING).compare(&Value::Int(0), ::std::cmp::Ordering::is_eq)
}

/// `ciphers.crysl:48`
const CHECK_CONSTANT_IV: Check = Check {
    code: "bouncycastle/DefaultBufferedBlockCipher/constant-iv",
    severity: Severity::Error,
    message: "the IV or nonce for this encryption is a constant",
    summary: "the IV or nonce for this encryption is a constant",
    shown: &[],
    help: "fill a new one from SecureRandom for each message, and send it along",
    cwe: &[329, 1204],
    source: "NIST SP 800-38A; NIST SP 800-38D",
    text: "needsFreshIv => notHardCoded[parameters]",
    doubtful: false,
    wrong: "new DefaultBufferedBlockCipher(mode).init(true, new ParametersWithIV(key, new byte[12]));",
    right: "random.nextBytes(iv);\nnew DefaultBufferedBlockCipher(mode).init(true, new ParametersWithIV(key, iv));",
};

/// `ciphers.crysl:58`
const CHECK_PREDICTABLE_IV: Check = Check {
    code: "bouncycastle/DefaultBufferedBlockCipher/predictable-iv",
    severity: Severity::Error,
    message: "the IV or nonce for this encryption comes from the clock or a predictable generator",
    summary: "the IV or nonce for this encryption comes from the clock or a predictable generator",
    shown: &[],
    help: "fill it from SecureRandom",
    cwe: &[338, 1204],
    source: "NIST SP 800-38A; NIST SP 800-38D",
    text: "needsFreshIv => notPredictable[parameters]",
    doubtful: false,
    wrong: "byte[] iv = new byte[12];\nnew Random().nextBytes(iv);\nnew DefaultBufferedBlockCipher(mode).init(true, new ParametersWithIV(key, iv));",
    right: "random.nextBytes(iv);\nnew DefaultBufferedBlockCipher(mode).init(true, new ParametersWithIV(key, iv));",
};

/// `ciphers.crysl:154`
const CHECK_ECB: Check = Check {
    code: "bouncycastle/DefaultBufferedBlockCipher/ecb",
    severity: Severity::Error,
    message: "an engine without a mode encrypts in ECB, which shows which blocks are equal",
    summary: "an engine without a mode encrypts in ECB, which shows which blocks are equal",
    shown: &[],
    help: "wrap the engine in GCMBlockCipher",
    cwe: &[327],
    source: "OWASP Cryptographic Storage Cheat Sheet",
    text: "!bareEngine[engine]",
    doubtful: false,
    wrong: "new DefaultBufferedBlockCipher(AESEngine.newInstance());",
    right: "GCMBlockCipher.newInstance(AESEngine.newInstance());",
};

/// `ciphers.crysl:145`
const CHECK_CALL_ORDER: Check = Check {
    code: "bouncycastle/DefaultBufferedBlockCipher/call-order",
    severity: Severity::Error,
    message: "",
    summary: "",
    shown: &[],
    help: "call init first",
    cwe: &[325],
    source: "Bouncy Castle API",
    text: "make?, (init, (Process*, (init | finish))*)?",
    doubtful: false,
    wrong: "new DefaultBufferedBlockCipher(mode).doFinal(data, 0);",
    right: "var cipher = new DefaultBufferedBlockCipher(mode);\ncipher.init(true, parameters);\ncipher.doFinal(data, 0);",
};

/// `ciphers.crysl:145`
const CHECK_UNFINISHED: Check = Check {
    code: "bouncycastle/DefaultBufferedBlockCipher/unfinished",
    severity: Severity::Warning,
    message: "the cipher is fed but doFinal is never called",
    summary: "the cipher is fed but doFinal is never called",
    shown: &[],
    help: "call doFinal, which handles the last block",
    cwe: &[325],
    source: "Bouncy Castle API",
    text: "make?, (init, (Process*, (init | finish))*)?",
    doubtful: false,
    wrong: "var cipher = new DefaultBufferedBlockCipher(mode);\ncipher.init(true, parameters);\ncipher.processBytes(data, 0, data.length, output, 0);",
    right: "var cipher = new DefaultBufferedBlockCipher(mode);\ncipher.init(true, parameters);\ncipher.doFinal(output, cipher.processBytes(data, 0, data.length, output, 0));",
};
