use ::crysl_runtime::rule::*;
const OBJECT_IS_PRIVATE: ObjectId = 0;
const OBJECT_EXPONENT: ObjectId = 1;
const EVENT_MAKE: EventId = 0;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "org.bouncycastle.crypto.params.RSAKeyParameters",
    class: "org/bouncycastle/crypto/params/RSAKeyParameters",
    objects: &[
        Object {
            name: "isPrivate",
            descriptor: "Z",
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
            params: &[Some(OBJECT_IS_PRIVATE), None, Some(OBJECT_EXPONENT)],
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
                objects: &[OBJECT_IS_PRIVATE, OBJECT_EXPONENT],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_EXPONENT],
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
            ("<init>", 3) => &[EVENT_MAKE],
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

/// `RSAKeyParameters.crysl:17`: `isPrivate == true => notHardCoded[exponent]`
fn test_hard_coded_key(env: &dyn Env) -> Truth {
    env.value(OBJECT_IS_PRIVATE)
        .compare(&Value::Int(1), ::std::cmp::Ordering::is_eq)
        .implies(env.not_hard_coded(OBJECT_EXPONENT))
}

/// `RSAKeyParameters.crysl:17`
const CHECK_HARD_CODED_KEY: Check = Check {
    code: "bouncycastle/RSAKeyParameters/hard-coded-key",
    severity: Severity::Error,
    message: "the private key is a constant of the program",
    summary: "the private key is a constant of the program",
    shown: &[],
    help: "load it from a key store",
    cwe: &[321],
    source: "NIST SP 800-57 Part 1",
    text: "isPrivate == true => notHardCoded[exponent]",
    doubtful: false,
    wrong: "new RSAKeyParameters(true, number, new BigInteger(\"123456789\"));",
    right: "new RSAKeyParameters(true, number, new BigInteger(1, data));",
};
