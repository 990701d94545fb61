use ::crysl_runtime::rule::*;
const OBJECT_PRIME_SIZE: ObjectId = 0;
const EVENT_MAKE: EventId = 0;
const EVENT_MAKE_SEEDED: EventId = 1;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "java.security.spec.DSAGenParameterSpec",
    class: "java/security/spec/DSAGenParameterSpec",
    objects: &[
        Object {
            name: "primeSize",
            descriptor: "I",
        },
    ],
    events: &[
        Event {
            label: "make",
            method: "<init>",
            params: &[Some(OBJECT_PRIME_SIZE), None],
            ..Event::PLAIN
        },
        Event {
            label: "makeSeeded",
            method: "<init>",
            params: &[Some(OBJECT_PRIME_SIZE), None, None],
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
            ("<init>", 3) => &[EVENT_MAKE_SEEDED],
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
            0 => env.value(OBJECT_PRIME_SIZE),
            _ => Value::Unbound,
        }
    }
}

/// `DSAGenParameterSpec.crysl:17`: `primeSize >= 2048`
fn test_short_modulus(env: &dyn Env) -> Truth {
    env.value(OBJECT_PRIME_SIZE).compare(&Value::Int(2048), ::std::cmp::Ordering::is_ge)
}

/// `DSAGenParameterSpec.crysl:17`
const CHECK_SHORT_MODULUS: Check = Check {
    code: "jca/DSAGenParameterSpec/short-modulus",
    severity: Severity::Error,
    message: "a prime of {0} bits is too small",
    summary: "a prime of {primeSize} bits is too small",
    shown: &[0],
    help: "use Ed25519 or ECDSA; failing that, 3072 bits",
    cwe: &[326],
    source: "NIST SP 800-131A",
    text: "primeSize >= 2048",
    doubtful: false,
    wrong: "new DSAGenParameterSpec(1024, 160);",
    right: "new DSAGenParameterSpec(3072, 256);",
};
