use ::crysl_runtime::rule::*;
const OBJECT_PRIME: ObjectId = 0;
const EVENT_MAKE: EventId = 0;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "java.security.spec.DSAParameterSpec",
    class: "java/security/spec/DSAParameterSpec",
    objects: &[
        Object {
            name: "prime",
            descriptor: "Ljava/math/BigInteger;",
        },
    ],
    events: &[
        Event {
            label: "make",
            method: "<init>",
            params: &[Some(OBJECT_PRIME), None, None],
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
    ],
    requires: &[],
    ensures: &[
        Effect {
            condition: None,
            predicate: Predicate {
                name: "keyParameters",
                arguments: &[Argument::This],
            },
            after: &[EVENT_MAKE],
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
            ("<init>", 3) => &[EVENT_MAKE],
            _ => &[],
        }
    }
    fn condition(&self, id: ConditionId, env: &dyn Env) -> Truth {
        match id {
            0 => test_short_modulus(env),
            _ => Truth::Irrelevant,
        }
    }
    fn term<'e>(&self, id: TermId, env: &'e dyn Env) -> Value<'e> {
        match id {
            0 => env.bits(OBJECT_PRIME),
            _ => Value::Unbound,
        }
    }
}

/// `DSAParameterSpec.crysl:16`: `bits[prime] >= 2048`
fn test_short_modulus(env: &dyn Env) -> Truth {
    env.bits(OBJECT_PRIME).compare(&Value::Int(2048), ::std::cmp::Ordering::is_ge)
}

/// `DSAParameterSpec.crysl:16`
const CHECK_SHORT_MODULUS: Check = Check {
    code: "jca/DSAParameterSpec/short-modulus",
    severity: Severity::Error,
    message: "a prime of {0} bits is too small",
    summary: "a prime of {bits[prime]} bits is too small",
    shown: &[0],
    help: "use Ed25519 or ECDSA; failing that, 3072 bits",
    cwe: &[326],
    source: "NIST SP 800-131A",
    text: "bits[prime] >= 2048",
    doubtful: false,
    wrong: "new DSAParameterSpec(new BigInteger(\"f\".repeat(1024 / 4), 16), number, number);",
    right: "new DSAParameterSpec(new BigInteger(\"f\".repeat(3072 / 4), 16), number, number);",
};
