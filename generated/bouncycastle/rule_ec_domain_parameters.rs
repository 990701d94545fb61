use ::crysl_runtime::rule::*;
const OBJECT_ORDER: ObjectId = 0;
const EVENT_MAKE: EventId = 0;
const EVENT_MAKE_WITH_COFACTOR: EventId = 1;
const EVENT_MAKE_SEEDED: EventId = 2;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "org.bouncycastle.crypto.params.ECDomainParameters",
    class: "org/bouncycastle/crypto/params/ECDomainParameters",
    objects: &[
        Object {
            name: "order",
            descriptor: "Ljava/math/BigInteger;",
        },
    ],
    events: &[
        Event {
            label: "make",
            method: "<init>",
            params: &[None, None, Some(OBJECT_ORDER)],
            ..Event::PLAIN
        },
        Event {
            label: "makeWithCofactor",
            method: "<init>",
            params: &[None, None, Some(OBJECT_ORDER), None],
            ..Event::PLAIN
        },
        Event {
            label: "makeSeeded",
            method: "<init>",
            params: &[None, None, Some(OBJECT_ORDER), None, None],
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
                objects: &[OBJECT_ORDER],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_ORDER],
            check: CHECK_SMALL_CURVE,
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
            ("<init>", 4) => &[EVENT_MAKE_WITH_COFACTOR],
            ("<init>", 5) => &[EVENT_MAKE_SEEDED],
            _ => &[],
        }
    }
    fn condition(&self, id: ConditionId, env: &dyn Env) -> Truth {
        match id {
            0 => test_small_curve(env),
            _ => Truth::Irrelevant,
        }
    }
    fn term<'e>(&self, id: TermId, env: &'e dyn Env) -> Value<'e> {
        match id {
            0 => env.bits(OBJECT_ORDER),
            _ => Value::Unbound,
        }
    }
}

/// `ECDomainParameters.crysl:19`: `bits[order] >= 224`
fn test_small_curve(env: &dyn Env) -> Truth {
    env.bits(OBJECT_ORDER).compare(&Value::Int(224), ::std::cmp::Ordering::is_ge)
}

/// `ECDomainParameters.crysl:19`
const CHECK_SMALL_CURVE: Check = Check {
    code: "bouncycastle/ECDomainParameters/small-curve",
    severity: Severity::Error,
    message: "a group of {0} bits is too small",
    summary: "a group of {bits[order]} bits is too small",
    shown: &[0],
    help: "use the curve secp256r1",
    cwe: &[326],
    source: "NIST SP 800-186",
    text: "bits[order] >= 224",
    doubtful: false,
    wrong: "new ECDomainParameters(curve, base, new BigInteger(\"f\".repeat(160 / 4), 16));",
    right: "new ECDomainParameters(curve, base, new BigInteger(\"f\".repeat(256 / 4), 16));",
};
