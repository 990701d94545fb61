use ::crysl_runtime::rule::*;
const OBJECT_PRIME_SIZE: ObjectId = 0;
const OBJECT_EXPONENT_SIZE: ObjectId = 1;
const EVENT_MAKE: EventId = 0;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "javax.crypto.spec.DHGenParameterSpec",
    class: "javax/crypto/spec/DHGenParameterSpec",
    objects: &[
        Object {
            name: "primeSize",
            descriptor: "I",
        },
        Object {
            name: "exponentSize",
            descriptor: "I",
        },
    ],
    events: &[
        Event {
            label: "make",
            method: "<init>",
            params: &[Some(OBJECT_PRIME_SIZE), Some(OBJECT_EXPONENT_SIZE)],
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
                objects: &[OBJECT_PRIME_SIZE],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_PRIME_SIZE],
            check: CHECK_SHORT_MODULUS,
        },
        Constraint {
            condition: Condition {
                id: 1,
                objects: &[OBJECT_EXPONENT_SIZE],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_EXPONENT_SIZE],
            check: CHECK_SHORT_EXPONENT,
        },
    ],
    requires: &[],
    ensures: &[],
    negates: &[],
    overrides: &[],
    material: None,
    inventory: &[],
    logic: &Code,
};

/// The rule's executable part.
struct Code;
impl Logic for Code {
    fn events(&self, method: &str, arity: usize) -> &'static [EventId] {
        match (method, arity) {
            ("<init>", 2) => &[EVENT_MAKE],
            _ => &[],
        }
    }
    fn condition(&self, id: ConditionId, env: &dyn Env) -> Truth {
        match id {
            0 => test_short_modulus(env),
            1 => test_short_exponent(env),
            _ => Truth::Irrelevant,
        }
    }
    fn term<'e>(&self, id: TermId, env: &'e dyn Env) -> Value<'e> {
        match id {
            0 => env.value(OBJECT_PRIME_SIZE),
            1 => env.value(OBJECT_EXPONENT_SIZE),
            _ => Value::Unbound,
        }
    }
}

/// `DHGenParameterSpec.crysl:17`: `primeSize >= 2048`
fn test_short_modulus(env: &dyn Env) -> Truth {
    env.value(OBJECT_PRIME_SIZE).compare(&Value::Int(2048), ::std::cmp::Ordering::is_ge)
}

/// `DHGenParameterSpec.crysl:23`: `exponentSize == 0 || exponentSize >= 224`
fn test_short_exponent(env: &dyn Env) -> Truth {
    env.value(OBJECT_EXPONENT_SIZE)
        .compare(&Value::Int(0), ::std::cmp::Ordering::is_eq)
        .or(
            env
                .value(OBJECT_EXPONENT_SIZE)
                .compare(&Value::Int(224), ::std::cmp::Ordering::is_ge),
        )
}

/// `DHGenParameterSpec.crysl:17`
const CHECK_SHORT_MODULUS: Check = Check {
    code: "jca/DHGenParameterSpec/short-modulus",
    severity: Severity::Error,
    message: "a prime of {0} bits is too small",
    summary: "a prime of {primeSize} bits is too small",
    shown: &[0],
    help: "use 3072 bits or more, or X25519",
    cwe: &[326],
    source: "NIST SP 800-131A",
    text: "primeSize >= 2048",
    doubtful: false,
    wrong: "new DHGenParameterSpec(1024, 256);",
    right: "new DHGenParameterSpec(3072, 256);",
};

/// `DHGenParameterSpec.crysl:23`
const CHECK_SHORT_EXPONENT: Check = Check {
    code: "jca/DHGenParameterSpec/short-exponent",
    severity: Severity::Error,
    message: "an exponent of {0} bits is too short",
    summary: "an exponent of {exponentSize} bits is too short",
    shown: &[1],
    help: "use 256 bits or more",
    cwe: &[326],
    source: "NIST SP 800-56A",
    text: "exponentSize == 0 || exponentSize >= 224",
    doubtful: false,
    wrong: "new DHGenParameterSpec(3072, 160);",
    right: "new DHGenParameterSpec(3072, 256);",
};
