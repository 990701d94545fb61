use ::crysl_runtime::rule::*;
const OBJECT_KEY: ObjectId = 0;
const EVENT_MAKE: EventId = 0;
const EVENT_MAKE_FROM_RANGE: EventId = 1;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "org.bouncycastle.crypto.params.KeyParameter",
    class: "org/bouncycastle/crypto/params/KeyParameter",
    objects: &[
        Object {
            name: "key",
            descriptor: "[B",
        },
    ],
    events: &[
        Event {
            label: "make",
            method: "<init>",
            params: &[Some(OBJECT_KEY)],
            ..Event::PLAIN
        },
        Event {
            label: "makeFromRange",
            method: "<init>",
            params: &[Some(OBJECT_KEY), None, None],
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
                objects: &[OBJECT_KEY],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_KEY],
            check: CHECK_HARD_CODED_KEY,
        },
        Constraint {
            condition: Condition {
                id: 1,
                objects: &[OBJECT_KEY],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_KEY],
            check: CHECK_PREDICTABLE_KEY,
        },
        Constraint {
            condition: Condition {
                id: 2,
                objects: &[OBJECT_KEY],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_KEY],
            check: CHECK_TEXT_KEY,
        },
    ],
    requires: &[],
    ensures: &[],
    negates: &[],
    overrides: &[],
    material: None,
    inventory: &[
        Property {
            name: "size",
            condition: Some(Condition {
                id: 3,
                objects: &[],
                elements: &[],
                events: &[EVENT_MAKE],
            }),
            term: 0,
            objects: &[OBJECT_KEY],
        },
    ],
    logic: &Code,
};

/// The rule's executable part.
struct Code;
impl Logic for Code {
    fn events(&self, method: &str, arity: usize) -> &'static [EventId] {
        match (method, arity) {
            ("<init>", 1) => &[EVENT_MAKE],
            ("<init>", 3) => &[EVENT_MAKE_FROM_RANGE],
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
            3 => test_when_size(env),
            _ => Truth::Irrelevant,
        }
    }
    fn term<'e>(&self, id: TermId, env: &'e dyn Env) -> Value<'e> {
        match id {
            0 => Value::Int(8).arithmetic(&env.length(OBJECT_KEY), i64::checked_mul),
            _ => Value::Unbound,
        }
    }
}

/// `KeyParameter.crysl:20`: `notHardCoded[key]`
fn test_hard_coded_key(env: &dyn Env) -> Truth {
    env.not_hard_coded(OBJECT_KEY)
}

/// `KeyParameter.crysl:30`: `notPredictable[key]`
fn test_predictable_key(env: &dyn Env) -> Truth {
    env.not_predictable(OBJECT_KEY)
}

/// `KeyParameter.crysl:38`: `neverTypeOf[key, String]`
fn test_text_key(env: &dyn Env) -> Truth {
    env.never_type_of(OBJECT_KEY, "Ljava/lang/String;")
}

/// `KeyParameter.crysl:41`: `callTo[make]`
fn test_when_size(env: &dyn Env) -> Truth {
    env.called(&[EVENT_MAKE])
}

/// `KeyParameter.crysl:20`
const CHECK_HARD_CODED_KEY: Check = Check {
    code: "bouncycastle/KeyParameter/hard-coded-key",
    severity: Severity::Error,
    message: "the key is a constant of the program",
    summary: "the key is a constant of the program",
    shown: &[],
    help: "fill it from SecureRandom, or load it from a key store",
    cwe: &[321],
    source: "NIST SP 800-57 Part 1",
    text: "notHardCoded[key]",
    doubtful: false,
    wrong: "new KeyParameter(new byte[32]);",
    right: "byte[] key = new byte[32];\nnew SecureRandom().nextBytes(key);\nnew KeyParameter(key);",
};

/// `KeyParameter.crysl:30`
const CHECK_PREDICTABLE_KEY: Check = Check {
    code: "bouncycastle/KeyParameter/predictable-key",
    severity: Severity::Error,
    message: "the key comes from the clock or a predictable generator",
    summary: "the key comes from the clock or a predictable generator",
    shown: &[],
    help: "fill it from SecureRandom",
    cwe: &[338],
    source: "NIST SP 800-57 Part 1",
    text: "notPredictable[key]",
    doubtful: false,
    wrong: "byte[] key = new byte[32];\nnew Random().nextBytes(key);\nnew KeyParameter(key);",
    right: "byte[] key = new byte[32];\nnew SecureRandom().nextBytes(key);\nnew KeyParameter(key);",
};

/// `KeyParameter.crysl:38`
const CHECK_TEXT_KEY: Check = Check {
    code: "bouncycastle/KeyParameter/text-key",
    severity: Severity::Note,
    message: "text is used as a key without derivation",
    summary: "text is used as a key without derivation",
    shown: &[],
    help: "derive the key from a password with Argon2, scrypt or PBKDF2",
    cwe: &[916],
    source: "NIST SP 800-132",
    text: "neverTypeOf[key, String]",
    doubtful: false,
    wrong: "new KeyParameter(text.getBytes());",
    right: "new KeyParameter(Base64.getDecoder().decode(text));",
};
