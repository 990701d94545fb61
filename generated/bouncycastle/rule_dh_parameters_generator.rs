use ::crysl_runtime::rule::*;
const OBJECT_SIZE: ObjectId = 0;
const EVENT_INIT: EventId = 0;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "org.bouncycastle.crypto.generators.DHParametersGenerator",
    class: "org/bouncycastle/crypto/generators/DHParametersGenerator",
    objects: &[
        Object {
            name: "size",
            descriptor: "I",
        },
    ],
    events: &[
        Event {
            label: "init",
            method: "init",
            params: &[Some(OBJECT_SIZE), None, None],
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
                objects: &[OBJECT_SIZE],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_SIZE],
            check: CHECK_SHORT_MODULUS,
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
            term: 1,
            objects: &[],
        },
        Property {
            name: "size",
            condition: None,
            term: 0,
            objects: &[OBJECT_SIZE],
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
            ("init", 3) => &[EVENT_INIT],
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
            0 => env.value(OBJECT_SIZE),
            1 => Value::text("Diffie-Hellman"),
            2 => Value::text("generate"),
            _ => Value::Unbound,
        }
    }
}

/// `groups.crysl:18`: `size >= 2048`
fn test_short_modulus(env: &dyn Env) -> Truth {
    env.value(OBJECT_SIZE).compare(&Value::Int(2048), ::std::cmp::Ordering::is_ge)
}

/// `groups.crysl:18`
const CHECK_SHORT_MODULUS: Check = Check {
    code: "bouncycastle/DHParametersGenerator/short-modulus",
    severity: Severity::Error,
    message: "{0} bits are too few for Diffie-Hellman",
    summary: "{size} bits are too few for Diffie-Hellman",
    shown: &[0],
    help: "use 3072 bits or more, or an elliptic curve",
    cwe: &[326],
    source: "NIST SP 800-131A",
    text: "size >= 2048",
    doubtful: false,
    wrong: "new DHParametersGenerator().init(1024, 80, random);",
    right: "new DHParametersGenerator().init(3072, 80, random);",
};
