use ::crysl_runtime::rule::*;
const EVENT_MAKE: EventId = 0;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "org.bouncycastle.crypto.digests.SHA384Digest",
    class: "org/bouncycastle/crypto/digests/SHA384Digest",
    objects: &[],
    events: &[
        Event {
            label: "make",
            method: "<init>",
            params: &[],
            ..Event::PLAIN
        },
    ],
    patterns: &[],
    forbidden: &[],
    order: None,
    constraints: &[],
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
            name: "primitive",
            condition: None,
            term: 1,
            objects: &[],
        },
        Property {
            name: "quantum",
            condition: Some(Condition {
                id: 0,
                objects: &[],
                elements: &[],
                events: &[],
            }),
            term: 2,
            objects: &[],
        },
        Property {
            name: "quantum",
            condition: None,
            term: 3,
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
            ("<init>", 0) => &[EVENT_MAKE],
            _ => &[],
        }
    }
    fn condition(&self, id: ConditionId, env: &dyn Env) -> Truth {
        match id {
            0 => test_when_quantum(env),
            _ => Truth::Irrelevant,
        }
    }
    fn term<'e>(&self, id: TermId, _: &'e dyn Env) -> Value<'e> {
        match id {
            0 => Value::text("SHA-384"),
            1 => Value::text("hash"),
            2 => Value::text("safe"),
            3 => Value::text("weakened"),
            _ => Value::Unbound,
        }
    }
}

/// `digests.crysl:35`: `type in {"SHA-384", "SHA-512"}`
fn test_when_quantum(_: &dyn Env) -> Truth {
    Value::text("SHA-384").text_in(|text| matches!(text, "SHA-384" | "SHA-512"))
}
