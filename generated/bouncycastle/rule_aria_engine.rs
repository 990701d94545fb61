use ::crysl_runtime::rule::*;
const EVENT_MAKE: EventId = 0;
const EVENT_GET: EventId = 1;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "org.bouncycastle.crypto.engines.ARIAEngine",
    class: "org/bouncycastle/crypto/engines/ARIAEngine",
    objects: &[],
    events: &[
        Event {
            label: "make",
            method: "<init>",
            params: &[],
            is_open: true,
            ..Event::PLAIN
        },
        Event {
            label: "get",
            method: "newInstance",
            params: &[],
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
                name: "bareEngine",
                arguments: &[Argument::This],
            },
            after: &[EVENT_MAKE, EVENT_GET],
        },
    ],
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
    ],
    logic: &Code,
};

/// The rule's executable part.
struct Code;
impl Logic for Code {
    fn events(&self, method: &str, arity: usize) -> &'static [EventId] {
        match (method, arity) {
            ("<init>", 0..) => &[EVENT_MAKE],
            ("newInstance", 0) => &[EVENT_GET],
            _ => &[],
        }
    }
    fn condition(&self, _: ConditionId, _: &dyn Env) -> Truth {
        Truth::Irrelevant
    }
    fn term<'e>(&self, id: TermId, _: &'e dyn Env) -> Value<'e> {
        match id {
            0 => Value::text("ARIA"),
            _ => Value::Unbound,
        }
    }
}
