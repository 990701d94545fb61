use ::crysl_runtime::rule::*;
const OBJECT_OUTPUT_SIZE: ObjectId = 0;
const EVENT_MAKE: EventId = 0;
const EVENT_MAKE_SIZED: EventId = 1;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "org.bouncycastle.crypto.digests.SHA3Digest",
    class: "org/bouncycastle/crypto/digests/SHA3Digest",
    objects: &[
        Object {
            name: "outputSize",
            descriptor: "I",
        },
    ],
    events: &[
        Event {
            label: "make",
            method: "<init>",
            params: &[],
            ..Event::PLAIN
        },
        Event {
            label: "makeSized",
            method: "<init>",
            params: &[Some(OBJECT_OUTPUT_SIZE)],
            ..Event::PLAIN
        },
    ],
    patterns: &[],
    constants: &[],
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
            name: "size",
            condition: None,
            term: 2,
            objects: &[OBJECT_OUTPUT_SIZE],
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
            ("<init>", 1) => &[EVENT_MAKE_SIZED],
            _ => &[],
        }
    }
    fn condition(&self, _: ConditionId, _: &dyn Env) -> Truth {
        Truth::Irrelevant
    }
    fn term<'e>(&self, id: TermId, env: &'e dyn Env) -> Value<'e> {
        match id {
            0 => Value::text("SHA3"),
            1 => Value::text("hash"),
            2 => env.value(OBJECT_OUTPUT_SIZE),
            _ => Value::Unbound,
        }
    }
}
