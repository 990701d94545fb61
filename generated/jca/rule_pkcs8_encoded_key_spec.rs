use ::crysl_runtime::rule::*;
const OBJECT_ENCODED: ObjectId = 0;
const EVENT_MAKE: EventId = 0;
const EVENT_MAKE_NAMED: EventId = 1;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "java.security.spec.PKCS8EncodedKeySpec",
    class: "java/security/spec/PKCS8EncodedKeySpec",
    objects: &[
        Object {
            name: "encoded",
            descriptor: "[B",
        },
    ],
    events: &[
        Event {
            label: "make",
            method: "<init>",
            params: &[Some(OBJECT_ENCODED)],
            ..Event::PLAIN
        },
        Event {
            label: "makeNamed",
            method: "<init>",
            params: &[Some(OBJECT_ENCODED), None],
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
                objects: &[OBJECT_ENCODED],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_ENCODED],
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
            ("<init>", 2) => &[EVENT_MAKE_NAMED],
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

/// `PKCS8EncodedKeySpec.crysl:17`: `notHardCoded[encoded]`
fn test_hard_coded_key(env: &dyn Env) -> Truth {
    env.not_hard_coded(OBJECT_ENCODED)
}

/// `PKCS8EncodedKeySpec.crysl:17`
const CHECK_HARD_CODED_KEY: Check = Check {
    code: "jca/PKCS8EncodedKeySpec/hard-coded-key",
    severity: Severity::Error,
    message: "the private key is a constant of the program",
    summary: "the private key is a constant of the program",
    shown: &[],
    help: "load it from a key store",
    cwe: &[321],
    source: "NIST SP 800-57 Part 1",
    text: "notHardCoded[encoded]",
    doubtful: false,
    wrong: "new PKCS8EncodedKeySpec(Base64.getDecoder().decode(\"MC4CAQAwBQYDK2Vw\"));",
    right: "new PKCS8EncodedKeySpec(in.readAllBytes());",
};
