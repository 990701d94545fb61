use ::crysl_runtime::rule::*;
const OBJECT_KEY_SIZE: ObjectId = 0;
const OBJECT_EXPONENT: ObjectId = 1;
const EVENT_MAKE: EventId = 0;
const EVENT_MAKE_WITH_PARAMETERS: EventId = 1;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "java.security.spec.RSAKeyGenParameterSpec",
    class: "java/security/spec/RSAKeyGenParameterSpec",
    objects: &[
        Object {
            name: "keySize",
            descriptor: "I",
        },
        Object {
            name: "exponent",
            descriptor: "Ljava/math/BigInteger;",
        },
    ],
    events: &[
        Event {
            label: "make",
            method: "<init>",
            params: &[Some(OBJECT_KEY_SIZE), Some(OBJECT_EXPONENT)],
            ..Event::PLAIN
        },
        Event {
            label: "makeWithParameters",
            method: "<init>",
            params: &[Some(OBJECT_KEY_SIZE), Some(OBJECT_EXPONENT), None],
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
                objects: &[OBJECT_KEY_SIZE],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_KEY_SIZE],
            check: CHECK_SHORT_KEY,
        },
        Constraint {
            condition: Condition {
                id: 1,
                objects: &[OBJECT_KEY_SIZE],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_KEY_SIZE],
            check: CHECK_MODEST_KEY,
        },
    ],
    requires: &[],
    ensures: &[
        Effect {
            condition: None,
            predicate: Predicate {
                name: "keyParameters",
                arguments: &[Argument::This],
            },
            after: &[EVENT_MAKE, EVENT_MAKE_WITH_PARAMETERS],
        },
        Effect {
            condition: Some(Condition {
                id: 2,
                objects: &[OBJECT_EXPONENT],
                elements: &[],
                events: &[],
            }),
            predicate: Predicate {
                name: "smallExponent",
                arguments: &[Argument::This],
            },
            after: &[EVENT_MAKE, EVENT_MAKE_WITH_PARAMETERS],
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
            objects: &[],
        },
        Property {
            name: "size",
            condition: None,
            term: 0,
            objects: &[OBJECT_KEY_SIZE],
        },
        Property {
            name: "function",
            condition: None,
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
            ("<init>", 2) => &[EVENT_MAKE],
            ("<init>", 3) => &[EVENT_MAKE_WITH_PARAMETERS],
            _ => &[],
        }
    }
    fn condition(&self, id: ConditionId, env: &dyn Env) -> Truth {
        match id {
            0 => test_short_key(env),
            1 => test_modest_key(env).unless(test_short_key(env)),
            2 => test_when_small_exponent(env),
            _ => Truth::Irrelevant,
        }
    }
    fn term<'e>(&self, id: TermId, env: &'e dyn Env) -> Value<'e> {
        match id {
            0 => env.value(OBJECT_KEY_SIZE),
            1 => Value::text("RSA"),
            2 => Value::text("keygen"),
            _ => Value::Unbound,
        }
    }
}

/// `RSAKeyGenParameterSpec.crysl:19`: `keySize >= 2048`
fn test_short_key(env: &dyn Env) -> Truth {
    env.value(OBJECT_KEY_SIZE).compare(&Value::Int(2048), ::std::cmp::Ordering::is_ge)
}

/// `RSAKeyGenParameterSpec.crysl:25`: `keySize >= 3072`
fn test_modest_key(env: &dyn Env) -> Truth {
    env.value(OBJECT_KEY_SIZE).compare(&Value::Int(3072), ::std::cmp::Ordering::is_ge)
}

/// `RSAKeyGenParameterSpec.crysl:29`: `exponent < 65537`
fn test_when_small_exponent(env: &dyn Env) -> Truth {
    env.value(OBJECT_EXPONENT).compare(&Value::Int(65537), ::std::cmp::Ordering::is_lt)
}

/// `RSAKeyGenParameterSpec.crysl:19`
const CHECK_SHORT_KEY: Check = Check {
    code: "jca/RSAKeyGenParameterSpec/short-key",
    severity: Severity::Error,
    message: "{0} bits are too few for RSA",
    summary: "{keySize} bits are too few for RSA",
    shown: &[0],
    help: "use 3072 bits or more",
    cwe: &[326],
    source: "NIST SP 800-131A",
    text: "keySize >= 2048",
    doubtful: false,
    wrong: "new RSAKeyGenParameterSpec(1024, RSAKeyGenParameterSpec.F4);",
    right: "new RSAKeyGenParameterSpec(3072, RSAKeyGenParameterSpec.F4);",
};

/// `RSAKeyGenParameterSpec.crysl:25`
const CHECK_MODEST_KEY: Check = Check {
    code: "jca/RSAKeyGenParameterSpec/modest-key",
    severity: Severity::Note,
    message: "{0} bits for RSA are only good until 2030",
    summary: "{keySize} bits for RSA are only good until 2030",
    shown: &[0],
    help: "use 3072 bits or more",
    cwe: &[326],
    source: "NIST SP 800-57 Part 1",
    text: "keySize >= 3072",
    doubtful: false,
    wrong: "new RSAKeyGenParameterSpec(2048, RSAKeyGenParameterSpec.F4);",
    right: "new RSAKeyGenParameterSpec(3072, RSAKeyGenParameterSpec.F4);",
};
