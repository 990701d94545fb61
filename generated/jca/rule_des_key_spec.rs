use ::crysl_runtime::rule::*;
const OBJECT_KEY: ObjectId = 0;
const EVENT_MAKE: EventId = 0;
const EVENT_MAKE_FROM_RANGE: EventId = 1;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "javax.crypto.spec.DESKeySpec",
    class: "javax/crypto/spec/DESKeySpec",
    objects: &[
        Object {
            name: "key",
            descriptor: "[B",
        },
    ],
    events: &[
        Event {
            label: "make",
            method: "<init>",
            params: &[Some(OBJECT_KEY)],
            ..Event::PLAIN
        },
        Event {
            label: "makeFromRange",
            method: "<init>",
            params: &[Some(OBJECT_KEY), None],
            ..Event::PLAIN
        },
    ],
    patterns: &[],
    constants: &[],
    forbidden: &[],
    order: None,
    constraints: &[
        Constraint {
            condition: Condition {
                id: 0,
                objects: &[OBJECT_KEY],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_KEY],
            check: CHECK_HARD_CODED_KEY,
        },
    ],
    requires: &[],
    ensures: &[],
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
            ("<init>", 2) => &[EVENT_MAKE_FROM_RANGE],
            _ => &[],
        }
    }
    fn condition(&self, id: ConditionId, env: &dyn Env) -> Truth {
        match id {
            0 => test_hard_coded_key(env),
            _ => Truth::Irrelevant,
        }
    }
    fn term<'e>(&self, _: TermId, _: &'e dyn Env) -> Value<'e> {
        Value::Unbound
    }
}

/// `DESKeySpec.crysl:17`: `notHardCoded[key]`
fn test_hard_coded_key(env: &dyn Env) -> Truth {
    env.not_hard_coded(OBJECT_KEY)
}

/// `DESKeySpec.crysl:17`
const CHECK_HARD_CODED_KEY: Check = Check {
    code: "jca/DESKeySpec/hard-coded-key",
    severity: Severity::Error,
    message: "the key is a constant of the program",
    summary: "the key is a constant of the program",
    shown: &[],
    help: "generate an AES key with KeyGenerator, or load it from a key store",
    cwe: &[321],
    source: "NIST SP 800-57 Part 1",
    text: "notHardCoded[key]",
    doubtful: false,
    wrong: "new DESKeySpec(\"twenty-four bytes of key\".getBytes());",
    right: "new DESKeySpec(in.readAllBytes());",
};
