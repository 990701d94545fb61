use ::crysl_runtime::rule::*;
const OBJECT_SECRET: ObjectId = 0;
const EVENT_MAKE: EventId = 0;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "org.bouncycastle.crypto.params.ECPrivateKeyParameters",
    class: "org/bouncycastle/crypto/params/ECPrivateKeyParameters",
    objects: &[
        Object {
            name: "secret",
            descriptor: "Ljava/math/BigInteger;",
        },
    ],
    events: &[
        Event {
            label: "make",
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
            0 => test_hard_coded_key(env),
            _ => Truth::Irrelevant,
        }
    }
    fn term<'e>(&self, _: TermId, _: &'e dyn Env) -> Value<'e> {
        Value::Unbound
    }
}

/// `ECPrivateKeyParameters.crysl:17`: `notHardCoded[secret]`
fn test_hard_coded_key(env: &dyn Env) -> Truth {
    env.not_hard_coded(OBJECT_SECRET)
}

/// `ECPrivateKeyParameters.crysl:17`
const CHECK_HARD_CODED_KEY: Check = Check {
    code: "bouncycastle/ECPrivateKeyParameters/hard-coded-key",
    severity: Severity::Error,
    message: "the private key is a constant of the program",
    summary: "the private key is a constant of the program",
    shown: &[],
    help: "load it from a key store",
    cwe: &[321],
    source: "NIST SP 800-57 Part 1",
    text: "notHardCoded[secret]",
    doubtful: false,
    wrong: "new ECPrivateKeyParameters(new BigInteger(\"123456789\"), domain);",
    right: "new ECPrivateKeyParameters(new BigInteger(1, data), domain);",
};
