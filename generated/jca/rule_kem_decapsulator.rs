use ::crysl_runtime::rule::*;
const OBJECT_KEY: ObjectId = 0;
const EVENT_DECAPSULATE: EventId = 0;
const EVENT_DECAPSULATE_RANGE: EventId = 1;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "javax.crypto.KEM.Decapsulator",
    class: "javax/crypto/KEM$Decapsulator",
    objects: &[
        Object {
            name: "key",
            descriptor: "Ljavax/crypto/SecretKey;",
        },
    ],
    events: &[
        Event {
            label: "decapsulate",
            method: "decapsulate",
            params: &[None],
            result: Some(OBJECT_KEY),
            ..Event::PLAIN
        },
        Event {
            label: "decapsulateRange",
            method: "decapsulate",
            params: &[None, None, None, None],
            result: Some(OBJECT_KEY),
            ..Event::PLAIN
        },
    ],
    patterns: &[],
    constants: &[],
    forbidden: &[],
    order: None,
    constraints: &[],
    requires: &[],
    ensures: &[
        Effect {
            condition: None,
            predicate: Predicate {
                name: "generatedKey",
                arguments: &[Argument::Object(OBJECT_KEY), Argument::Any],
            },
            after: &[EVENT_DECAPSULATE, EVENT_DECAPSULATE_RANGE],
        },
    ],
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
            ("decapsulate", 1) => &[EVENT_DECAPSULATE],
            ("decapsulate", 4) => &[EVENT_DECAPSULATE_RANGE],
            _ => &[],
        }
    }
    fn condition(&self, _: ConditionId, _: &dyn Env) -> Truth {
        Truth::Irrelevant
    }
    fn term<'e>(&self, _: TermId, _: &'e dyn Env) -> Value<'e> {
        Value::Unbound
    }
}
