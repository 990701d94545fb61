use ::crysl_runtime::rule::*;
const OBJECT_ENCRYPTING: ObjectId = 0;
const OBJECT_PARAMETERS: ObjectId = 1;
const EVENT_INIT: EventId = 0;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "org.bouncycastle.crypto.engines.ChaCha7539Engine",
    class: "org/bouncycastle/crypto/engines/ChaCha7539Engine",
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
            ("init", 2) => &[EVENT_INIT],
            _ => &[],
        }
    }
    fn condition(&self, id: ConditionId, env: &dyn Env) -> Truth {
        match id {
            0 => test_constant_iv(env),
            1 => test_predictable_iv(env).unless(test_constant_iv(env)),
            _ => Truth::Irrelevant,
        }
    }
    fn term<'e>(&self, id: TermId, _: &'e dyn Env) -> Value<'e> {
        match id {
            0 => Value::text("ChaCha20"),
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

/// `ciphers.crysl:48`
const CHECK_CONSTANT_IV: Check = Check {
    code: "bouncycastle/ChaCha7539Engine/constant-iv",
    severity: Severity::Error,
    message: "the IV or nonce for this encryption is a constant",
    summary: "the IV or nonce for this encryption is a constant",
    shown: &[],
    help: "fill a new one from SecureRandom for each message, and send it along",
    cwe: &[329, 1204],
    source: "NIST SP 800-38A; NIST SP 800-38D",
    text: "needsFreshIv => notHardCoded[parameters]",
    doubtful: false,
    wrong: "new ChaCha7539Engine().init(true, new ParametersWithIV(key, new byte[12]));",
    right: "random.nextBytes(iv);\nnew ChaCha7539Engine().init(true, new ParametersWithIV(key, iv));",
};

/// `ciphers.crysl:58`
const CHECK_PREDICTABLE_IV: Check = Check {
    code: "bouncycastle/ChaCha7539Engine/predictable-iv",
    severity: Severity::Error,
    message: "the IV or nonce for this encryption comes from the clock or a predictable generator",
    summary: "the IV or nonce for this encryption comes from the clock or a predictable generator",
    shown: &[],
    help: "fill it from SecureRandom",
    cwe: &[338, 1204],
    source: "NIST SP 800-38A; NIST SP 800-38D",
    text: "needsFreshIv => notPredictable[parameters]",
    doubtful: false,
    wrong: "byte[] iv = new byte[12];\nnew Random().nextBytes(iv);\nnew ChaCha7539Engine().init(true, new ParametersWithIV(key, iv));",
    right: "random.nextBytes(iv);\nnew ChaCha7539Engine().init(true, new ParametersWithIV(key, iv));",
};
