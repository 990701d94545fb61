use ::crysl_runtime::rule::*;
const EVENT_DESTROY: EventId = 0;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "java.security.PrivateKey",
    class: "java/security/PrivateKey",
    objects: &[],
    events: &[
        Event {
            label: "destroy",
            method: "destroy",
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
    ensures: &[],
    negates: &[
        Effect {
            condition: None,
            predicate: Predicate {
                name: "generatedKey",
                arguments: &[Argument::This, Argument::Any],
            },
            after: &[EVENT_DESTROY],
        },
    ],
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
            ("destroy", 0) => &[EVENT_DESTROY],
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
