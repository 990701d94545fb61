use ::crysl_runtime::rule::*;
const EVENT_MAKE: EventId = 0;
const EVENT_MAKE_NAMED: EventId = 1;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "java.security.spec.X509EncodedKeySpec",
    class: "java/security/spec/X509EncodedKeySpec",
    objects: &[],
    events: &[
        Event {
            label: "make",
            method: "<init>",
            params: &[None],
            ..Event::PLAIN
        },
        Event {
            label: "makeNamed",
            method: "<init>",
            params: &[None, None],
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
                name: "publicEncoding",
                arguments: &[Argument::This],
            },
            after: &[EVENT_MAKE, EVENT_MAKE_NAMED],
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
            ("<init>", 1) => &[EVENT_MAKE],
            ("<init>", 2) => &[EVENT_MAKE_NAMED],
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
