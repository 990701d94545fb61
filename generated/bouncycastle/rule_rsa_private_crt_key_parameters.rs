use ::crysl_runtime::rule::*;
const OBJECT_SECRET: ObjectId = 0;
const EVENT_MAKE: EventId = 0;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "org.bouncycastle.crypto.params.RSAPrivateCrtKeyParameters",
    class: "org/bouncycastle/crypto/params/RSAPrivateCrtKeyParameters",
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
            params: &[None, None, Some(OBJECT_SECRET), None, None, None, None, None],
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
            ("<init>", 8) => &[EVENT_MAKE],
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

/// `RSAPrivateCrtKeyParameters.crysl:16`: `notHardCoded[secret]`
fn test_hard_coded_key(env: &dyn Env) -> Truth {
    env.not_hard_coded(OBJECT_SECRET)
}

/// `RSAPrivateCrtKeyParameters.crysl:16`
const CHECK_HARD_CODED_KEY: Check = Check {
    code: "bouncycastle/RSAPrivateCrtKeyParameters/hard-coded-key",
    severity: Severity::Error,
    message: "the private key is a constant of the program",
    summary: "the private key is a constant of the program",
    shown: &[],
    help: "load it from a key store",
    cwe: &[321],
    source: "NIST SP 800-57 Part 1",
    text: "notHardCoded[secret]",
    doubtful: false,
    wrong: "new RSAPrivateCrtKeyParameters(number, number, new BigInteger(\"123456789\"), number, number, number, number, number);",
    right: "new RSAPrivateCrtKeyParameters(number, number, new BigInteger(1, data), number, number, number, number, number);",
};
