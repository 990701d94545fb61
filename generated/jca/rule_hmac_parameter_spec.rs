use ::crysl_runtime::rule::*;
const OBJECT_OUTPUT_LENGTH: ObjectId = 0;
const EVENT_MAKE: EventId = 0;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "javax.xml.crypto.dsig.spec.HMACParameterSpec",
    class: "javax/xml/crypto/dsig/spec/HMACParameterSpec",
    objects: &[
        Object {
            name: "outputLength",
            descriptor: "I",
        },
    ],
    events: &[
        Event {
            label: "make",
            method: "<init>",
            params: &[Some(OBJECT_OUTPUT_LENGTH)],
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
                objects: &[OBJECT_OUTPUT_LENGTH],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_OUTPUT_LENGTH],
            check: CHECK_SHORT_TAG,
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
            ("<init>", 1) => &[EVENT_MAKE],
            _ => &[],
        }
    }
    fn condition(&self, id: ConditionId, env: &dyn Env) -> Truth {
        match id {
            0 => test_short_tag(env),
            _ => Truth::Irrelevant,
        }
    }
    fn term<'e>(&self, id: TermId, env: &'e dyn Env) -> Value<'e> {
        match id {
            0 => env.value(OBJECT_OUTPUT_LENGTH),
            _ => Value::Unbound,
        }
    }
}

/// `HMACParameterSpec.crysl:16`: `outputLength >= 80`
fn test_short_tag(env: &dyn Env) -> Truth {
    env.value(OBJECT_OUTPUT_LENGTH).compare(&Value::Int(80), ::std::cmp::Ordering::is_ge)
}

/// `HMACParameterSpec.crysl:16`
const CHECK_SHORT_TAG: Check = Check {
    code: "jca/HMACParameterSpec/short-tag",
    severity: Severity::Error,
    message: "an HMAC that is cut to {0} bits is too short",
    summary: "an HMAC that is cut to {outputLength} bits is too short",
    shown: &[0],
    help: "keep at least 128 bits, and half of the digest",
    cwe: &[354],
    source: "XML Signature Syntax and Processing 1.1",
    text: "outputLength >= 80",
    doubtful: false,
    wrong: "new HMACParameterSpec(40);",
    right: "new HMACParameterSpec(128);",
};
