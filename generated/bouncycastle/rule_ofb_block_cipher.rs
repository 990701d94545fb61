use ::crysl_runtime::rule::*;
const OBJECT_ENCRYPTING: ObjectId = 0;
const OBJECT_PARAMETERS: ObjectId = 1;
const OBJECT_ENGINE: ObjectId = 2;
const EVENT_INIT: EventId = 0;
const EVENT_MAKE: EventId = 1;
const EVENT_GET: EventId = 2;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "org.bouncycastle.crypto.modes.OFBBlockCipher",
    class: "org/bouncycastle/crypto/modes/OFBBlockCipher",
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
            label: "get",
            method: "newInstance",
            params: &[Some(OBJECT_ENGINE)],
            is_open: true,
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
    requires: &[],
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
            term: 1,
            objects: &[],
        },
        Property {
            name: "size",
            condition: None,
            term: 2,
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
            term: 3,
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
            term: 4,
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
            ("<init>", 1..) => &[EVENT_MAKE],
            ("init", 2) => &[EVENT_INIT],
            ("newInstance", 1..) => &[EVENT_GET],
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
            1 => Value::text("OFB"),
            2 => env.value(OBJECT_PARAMETERS),
            3 => Value::text("encrypt"),
            4 => Value::text("decrypt"),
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
                ),
        )
        .implies(env.not_predictable(OBJECT_PARAMETERS))
}

/// `ciphers.crysl:181`: `encrypting == true`
fn test_when_function(env: &dyn Env) -> Truth {
    env.value(OBJECT_ENCRYPTING).compare(&Value::Int(1), ::std::cmp::Ordering::is_eq)
}

/// `ciphers.crysl:182`: `encrypting == false`
fn test_when_function_2(env: &dyn Env) -> Truth {
    env.value(OBJECT_ENCRYPTING).compare(&Value::Int(0), ::std::cmp::Ordering::is_eq)
}

/// `ciphers.crysl:48`
const CHECK_CONSTANT_IV: Check = Check {
    code: "bouncycastle/OFBBlockCipher/constant-iv",
    severity: Severity::Error,
    message: "the IV or nonce for this encryption is a constant",
    summary: "the IV or nonce for this encryption is a constant",
    shown: &[],
    help: "fill a new one from SecureRandom for each message, and send it along",
    cwe: &[329, 1204],
    source: "NIST SP 800-38A; NIST SP 800-38D",
    text: "needsFreshIv => notHardCoded[parameters]",
    doubtful: false,
    wrong: "new OFBBlockCipher(AESEngine.newInstance(), 128).init(true, new ParametersWithIV(key, new byte[12]));",
    right: "random.nextBytes(iv);\nnew OFBBlockCipher(AESEngine.newInstance(), 128).init(true, new ParametersWithIV(key, iv));",
};

/// `ciphers.crysl:58`
const CHECK_PREDICTABLE_IV: Check = Check {
    code: "bouncycastle/OFBBlockCipher/predictable-iv",
    severity: Severity::Error,
    message: "the IV or nonce for this encryption comes from the clock or a predictable generator",
    summary: "the IV or nonce for this encryption comes from the clock or a predictable generator",
    shown: &[],
    help: "fill it from SecureRandom",
    cwe: &[338, 1204],
    source: "NIST SP 800-38A; NIST SP 800-38D",
    text: "needsFreshIv => notPredictable[parameters]",
    doubtful: false,
    wrong: "byte[] iv = new byte[12];\nnew Random().nextBytes(iv);\nnew OFBBlockCipher(AESEngine.newInstance(), 128).init(true, new ParametersWithIV(key, iv));",
    right: "random.nextBytes(iv);\nnew OFBBlockCipher(AESEngine.newInstance(), 128).init(true, new ParametersWithIV(key, iv));",
};
