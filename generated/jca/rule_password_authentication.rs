use ::crysl_runtime::rule::*;
const OBJECT_PASSWORD: ObjectId = 0;
const EVENT_MAKE: EventId = 0;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "java.net.PasswordAuthentication",
    class: "java/net/PasswordAuthentication",
    objects: &[
        Object {
            name: "password",
            descriptor: "[C",
        },
    ],
    events: &[
        Event {
            label: "make",
            method: "<init>",
            params: &[None, Some(OBJECT_PASSWORD)],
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
                objects: &[OBJECT_PASSWORD],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_PASSWORD],
            check: CHECK_HARD_CODED_PASSWORD,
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
            ("<init>", 2) => &[EVENT_MAKE],
            _ => &[],
        }
    }
    fn condition(&self, id: ConditionId, env: &dyn Env) -> Truth {
        match id {
            0 => test_hard_coded_password(env),
            _ => Truth::Irrelevant,
        }
    }
    fn term<'e>(&self, _: TermId, _: &'e dyn Env) -> Value<'e> {
        Value::Unbound
    }
}

/// `PasswordAuthentication.crysl:16`: `secretOrEmpty[password]`
fn test_hard_coded_password(env: &dyn Env) -> Truth {
    env.not_hard_coded(OBJECT_PASSWORD)
        .or(
            env
                .length(OBJECT_PASSWORD)
                .compare(&Value::Int(0), ::std::cmp::Ordering::is_eq),
        )
}

/// `PasswordAuthentication.crysl:16`
const CHECK_HARD_CODED_PASSWORD: Check = Check {
    code: "jca/PasswordAuthentication/hard-coded-password",
    severity: Severity::Error,
    message: "the password is a constant of the program",
    summary: "the password is a constant of the program",
    shown: &[],
    help: "ask the user for it, or read it from a secret store",
    cwe: &[259],
    source: "OWASP Secrets Management Cheat Sheet",
    text: "secretOrEmpty[password]",
    doubtful: false,
    wrong: "new PasswordAuthentication(\"user\", \"changeit\".toCharArray());",
    right: "new PasswordAuthentication(\"user\", System.console().readPassword());",
};
