use ::crysl_runtime::rule::*;
const EVENT_MAKE: EventId = 0;
const EVENT_MAKE_WITH_DIGEST: EventId = 1;
const EVENT_MAKE_WITH_LABEL: EventId = 2;
const EVENT_MAKE_WITH_MASK: EventId = 3;
const EVENT_INIT: EventId = 4;
const EVENT_PROCESS: EventId = 5;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "org.bouncycastle.crypto.encodings.OAEPEncoding",
    class: "org/bouncycastle/crypto/encodings/OAEPEncoding",
    objects: &[],
    events: &[
        Event {
            label: "make",
            method: "<init>",
            params: &[None],
            ..Event::PLAIN
        },
        Event {
            label: "makeWithDigest",
            method: "<init>",
            params: &[None, None],
            ..Event::PLAIN
        },
        Event {
            label: "makeWithLabel",
            method: "<init>",
            params: &[None, None, None],
            ..Event::PLAIN
        },
        Event {
            label: "makeWithMask",
            method: "<init>",
            params: &[None, None, None, None],
            ..Event::PLAIN
        },
        Event {
            label: "init",
            method: "init",
            params: &[None, None],
            ..Event::PLAIN
        },
        Event {
            label: "process",
            method: "processBlock",
            params: &[None, None, None],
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
            name: "padding",
            condition: None,
            term: 1,
            objects: &[],
        },
        Property {
            name: "primitive",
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
            ("<init>", 1) => &[EVENT_MAKE],
            ("<init>", 2) => &[EVENT_MAKE_WITH_DIGEST],
            ("<init>", 3) => &[EVENT_MAKE_WITH_LABEL],
            ("<init>", 4) => &[EVENT_MAKE_WITH_MASK],
            ("init", 2) => &[EVENT_INIT],
            ("processBlock", 3) => &[EVENT_PROCESS],
            _ => &[],
        }
    }
    fn condition(&self, _: ConditionId, _: &dyn Env) -> Truth {
        Truth::Irrelevant
    }
    fn term<'e>(&self, id: TermId, _: &'e dyn Env) -> Value<'e> {
        match id {
            0 => Value::text("RSA"),
            1 => Value::text("OAEP"),
            2 => Value::text("pke"),
            _ => Value::Unbound,
        }
    }
}
