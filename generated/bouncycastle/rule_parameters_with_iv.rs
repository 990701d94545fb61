use ::crysl_runtime::rule::*;
const OBJECT_INNER: ObjectId = 0;
const OBJECT_IV: ObjectId = 1;
const EVENT_MAKE: EventId = 0;
const EVENT_MAKE_FROM_RANGE: EventId = 1;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "org.bouncycastle.crypto.params.ParametersWithIV",
    class: "org/bouncycastle/crypto/params/ParametersWithIV",
    objects: &[
        Object {
            name: "inner",
            descriptor: "Lorg/bouncycastle/crypto/CipherParameters;",
        },
        Object {
            name: "iv",
            descriptor: "[B",
        },
    ],
    events: &[
        Event {
            label: "make",
            method: "<init>",
            params: &[Some(OBJECT_INNER), Some(OBJECT_IV)],
            ..Event::PLAIN
        },
        Event {
            label: "makeFromRange",
            method: "<init>",
            params: &[Some(OBJECT_INNER), Some(OBJECT_IV), None, None],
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
    material: Some(OBJECT_IV),
    inventory: &[
        Property {
            name: "size",
            condition: None,
            term: 0,
            objects: &[OBJECT_INNER],
        },
    ],
    logic: &Code,
};

/// The rule's executable part.
struct Code;
impl Logic for Code {
    fn events(&self, method: &str, arity: usize) -> &'static [EventId] {
        match (method, arity) {
            ("<init>", 2) => &[EVENT_MAKE],
            ("<init>", 4) => &[EVENT_MAKE_FROM_RANGE],
            _ => &[],
        }
    }
    fn condition(&self, _: ConditionId, _: &dyn Env) -> Truth {
        Truth::Irrelevant
    }
    fn term<'e>(&self, id: TermId, env: &'e dyn Env) -> Value<'e> {
        match id {
            0 => env.value(OBJECT_INNER),
            _ => Value::Unbound,
        }
    }
}
