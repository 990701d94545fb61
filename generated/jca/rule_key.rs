use ::crysl_runtime::rule::*;
const OBJECT_ENCODED: ObjectId = 0;
const EVENT_ENCODE: EventId = 0;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "java.security.Key",
    class: "java/security/Key",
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
            condition: Some(Condition {
                id: 0,
                objects: &[],
                elements: &[],
                events: &[],
            }),
            predicate: Predicate {
                name: "keyMaterial",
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
    fn condition(&self, id: ConditionId, env: &dyn Env) -> Truth {
        match id {
            0 => test_when_key_material(env),
            _ => Truth::Irrelevant,
        }
    }
    fn term<'e>(&self, _: TermId, _: &'e dyn Env) -> Value<'e> {
        Value::Unbound
    }
}

/// `Key.crysl:11`: `generatedKey[this, _]`
fn test_when_key_material(env: &dyn Env) -> Truth {
    env.holds("generatedKey", None)
}
