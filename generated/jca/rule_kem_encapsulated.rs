use ::crysl_runtime::rule::*;
const OBJECT_KEY: ObjectId = 0;
const EVENT_GET_KEY: EventId = 0;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "javax.crypto.KEM.Encapsulated",
    class: "javax/crypto/KEM$Encapsulated",
    objects: &[
        Object {
            name: "key",
            descriptor: "Ljavax/crypto/SecretKey;",
        },
    ],
    events: &[
        Event {
            label: "getKey",
            method: "key",
            params: &[],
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
            after: &[EVENT_GET_KEY],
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
            ("key", 0) => &[EVENT_GET_KEY],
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
