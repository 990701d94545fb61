use ::crysl_runtime::rule::*;
const OBJECT_PRIME: ObjectId = 0;
const OBJECT_EXPONENT_SIZE: ObjectId = 1;
const EVENT_MAKE: EventId = 0;
const EVENT_MAKE_SIZED: EventId = 1;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "javax.crypto.spec.DHParameterSpec",
    class: "javax/crypto/spec/DHParameterSpec",
    objects: &[
        Object {
            name: "prime",
            descriptor: "Ljava/math/BigInteger;",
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
            params: &[Some(OBJECT_PRIME), None],
            ..Event::PLAIN
        },
        Event {
            label: "makeSized",
            method: "<init>",
            params: &[Some(OBJECT_PRIME), None, Some(OBJECT_EXPONENT_SIZE)],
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
                objects: &[OBJECT_PRIME],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_PRIME],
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
    ensures: &[
        Effect {
            condition: None,
            predicate: Predicate {
                name: "keyParameters",
                arguments: &[Argument::This],
            },
            after: &[EVENT_MAKE, EVENT_MAKE_SIZED],
        },
    ],
    negates: &[],
    overrides: &[],
    material: None,
    inventory: &[
        Property {
            name: "size",
            condition: None,
            term: 0,
            objects: &[OBJECT_PRIME],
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
            ("<init>", 3) => &[EVENT_MAKE_SIZED],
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
            0 => env.bits(OBJECT_PRIME),
            1 => env.value(OBJECT_EXPONENT_SIZE),
            _ => Value::Unbound,
        }
    }
}

/// `DHParameterSpec.crysl:19`: `bits[prime] >= 2048`
fn test_short_modulus(env: &dyn Env) -> Truth {
    env.bits(OBJECT_PRIME).compare(&Value::Int(2048), ::std::cmp::Ordering::is_ge)
}

/// `DHParameterSpec.crysl:25`: `exponentSize == 0 || exponentSize >= 224`
fn test_short_exponent(env: &dyn Env) -> Truth {
    env.value(OBJECT_EXPONENT_SIZE)
        .compare(&Value::Int(0), ::std::cmp::Ordering::is_eq)
        .or(
            env
                .value(OBJECT_EXPONENT_SIZE)
                .compare(&Value::Int(224), ::std::cmp::Ordering::is_ge),
        )
}

/// `DHParameterSpec.crysl:19`
const CHECK_SHORT_MODULUS: Check = Check {
    code: "jca/DHParameterSpec/short-modulus",
    severity: Severity::Error,
    message: "a prime of {0} bits is too small",
    summary: "a prime of {bits[prime]} bits is too small",
    shown: &[0],
    help: "use a group of 3072 bits or more, or X25519",
    cwe: &[326],
    source: "NIST SP 800-131A",
    text: "bits[prime] >= 2048",
    doubtful: false,
    wrong: "new DHParameterSpec(new BigInteger(\"f\".repeat(1024 / 4), 16), BigInteger.TWO);",
    right: "new DHParameterSpec(new BigInteger(\"f\".repeat(3072 / 4), 16), BigInteger.TWO);",
};

/// `DHParameterSpec.crysl:25`
const CHECK_SHORT_EXPONENT: Check = Check {
    code: "jca/DHParameterSpec/short-exponent",
    severity: Severity::Error,
    message: "an exponent of {0} bits is too short",
    summary: "an exponent of {exponentSize} bits is too short",
    shown: &[1],
    help: "use 256 bits or more",
    cwe: &[326],
    source: "NIST SP 800-56A",
    text: "exponentSize == 0 || exponentSize >= 224",
    doubtful: false,
    wrong: "new DHParameterSpec(prime, BigInteger.TWO, 160);",
    right: "new DHParameterSpec(prime, BigInteger.TWO, 256);",
};
