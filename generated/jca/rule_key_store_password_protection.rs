use ::crysl_runtime::rule::*;
const OBJECT_PASSWORD: ObjectId = 0;
const EVENT_MAKE: EventId = 0;
const EVENT_MAKE_WITH_SCHEME: EventId = 1;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "java.security.KeyStore.PasswordProtection",
    class: "java/security/KeyStore$PasswordProtection",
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
            params: &[Some(OBJECT_PASSWORD)],
            ..Event::PLAIN
        },
        Event {
            label: "makeWithScheme",
            method: "<init>",
            params: &[Some(OBJECT_PASSWORD), None, None],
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
            ("<init>", 1) => &[EVENT_MAKE],
            ("<init>", 3) => &[EVENT_MAKE_WITH_SCHEME],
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

/// `KeyStore.PasswordProtection.crysl:17`: `secretOrEmpty[password]`
fn test_hard_coded_password(env: &dyn Env) -> Truth {
    env.not_hard_coded(OBJECT_PASSWORD)
        .or(
            env
                .length(OBJECT_PASSWORD)
                .compare(&Value::Int(0), ::std::cmp::Ordering::is_eq),
        )
}

/// `KeyStore.PasswordProtection.crysl:17`
const CHECK_HARD_CODED_PASSWORD: Check = Check {
    code: "jca/KeyStore.PasswordProtection/hard-coded-password",
    severity: Severity::Warning,
    message: "the password of the key store entry is a constant of the program",
    summary: "the password of the key store entry is a constant of the program",
    shown: &[],
    help: "read it from the environment or a secret store",
    cwe: &[259],
    source: "OWASP Key Management Cheat Sheet",
    text: "secretOrEmpty[password]",
    doubtful: false,
    wrong: "new KeyStore.PasswordProtection(\"changeit\".toCharArray());",
    right: "new KeyStore.PasswordProtection(System.console().readPassword());",
};
