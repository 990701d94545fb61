use ::crysl_runtime::rule::*;
const OBJECT_SECRET: ObjectId = 0;
const EVENT_MAKE: EventId = 0;
const EVENT_MAKE_FROM_RANGE: EventId = 1;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "org.bouncycastle.crypto.params.Ed25519PrivateKeyParameters",
    class: "org/bouncycastle/crypto/params/Ed25519PrivateKeyParameters",
    objects: &[
        Object {
            name: "secret",
            descriptor: "[B",
        },
    ],
    events: &[
        Event {
            label: "make",
            method: "<init>",
            params: &[Some(OBJECT_SECRET)],
            ..Event::PLAIN
        },
        Event {
            label: "makeFromRange",
            method: "<init>",
            params: &[Some(OBJECT_SECRET), None],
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
                objects: &[OBJECT_SECRET],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_SECRET],
            check: CHECK_HARD_CODED_KEY,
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
        Property {
            name: "key",
            condition: None,
            term: 1,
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
            ("<init>", 1) => &[EVENT_MAKE],
            ("<init>", 2) => &[EVENT_MAKE_FROM_RANGE],
            _ => &[],
        }
    }
    fn condition(&self, id: ConditionId, env: &dyn Env) -> Truth {
        match id {
            0 => test_hard_coded_key(env),
            _ => Truth::Irrelevant,
        }
    }
    fn term<'e>(&self, id: TermId, _: &'e dyn Env) -> Value<'e> {
        match id {
            0 => Value::text("Ed25519"),
            1 => Value::text("private-key"),
            _ => Value::Unbound,
        }
    }
}

/// `raw-private-keys.crysl:19`: `notHardCoded[secret]`
fn test_hard_coded_key(env: &dyn Env) -> Truth {
    env.not_hard_coded(OBJECT_SECRET)
}

/// `raw-private-keys.crysl:19`
const CHECK_HARD_CODED_KEY: Check = Check {
    code: "bouncycastle/Ed25519PrivateKeyParameters/hard-coded-key",
    severity: Severity::Error,
    message: "the private key is a constant of the program",
    summary: "the private key is a constant of the program",
    shown: &[],
    help: "load it from a key store",
    cwe: &[321],
    source: "NIST SP 800-57 Part 1",
    text: "notHardCoded[secret]",
    doubtful: false,
    wrong: "new Ed25519PrivateKeyParameters(new byte[32]);",
    right: "new Ed25519PrivateKeyParameters(new SecureRandom());",
};
