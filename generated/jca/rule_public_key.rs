use ::crysl_runtime::rule::*;
const OBJECT_ENCODED: ObjectId = 0;
const EVENT_ENCODE: EventId = 0;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "java.security.PublicKey",
    class: "java/security/PublicKey",
    objects: &[
        Object {
            name: "encoded",
            descriptor: "[B",
        },
    ],
    events: &[
        Event {
            label: "encode",
            method: "getEncoded",
            params: &[],
            result: Some(OBJECT_ENCODED),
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
                name: "publicBytes",
                arguments: &[Argument::Object(OBJECT_ENCODED)],
            },
            after: &[EVENT_ENCODE],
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
            ("getEncoded", 0) => &[EVENT_ENCODE],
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
