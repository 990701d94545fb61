use ::crysl_runtime::rule::*;
const OBJECT_CHECKS_REVOCATION: ObjectId = 0;
const EVENT_SET_REVOCATION: EventId = 0;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "java.security.cert.PKIXParameters",
    class: "java/security/cert/PKIXParameters",
    objects: &[
        Object {
            name: "checksRevocation",
            descriptor: "Z",
        },
    ],
    events: &[
        Event {
            label: "setRevocation",
            method: "setRevocationEnabled",
            params: &[Some(OBJECT_CHECKS_REVOCATION)],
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
                objects: &[OBJECT_CHECKS_REVOCATION],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_CHECKS_REVOCATION],
            check: CHECK_NO_REVOCATION,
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
            ("setRevocationEnabled", 1) => &[EVENT_SET_REVOCATION],
            _ => &[],
        }
    }
    fn condition(&self, id: ConditionId, env: &dyn Env) -> Truth {
        match id {
            0 => test_no_revocation(env),
            _ => Truth::Irrelevant,
        }
    }
    fn term<'e>(&self, _: TermId, _: &'e dyn Env) -> Value<'e> {
        Value::Unbound
    }
}

/// `PKIXParameters.crysl:17`: `checksRevocation == true`
fn test_no_revocation(env: &dyn Env) -> Truth {
    env.value(OBJECT_CHECKS_REVOCATION)
        .compare(&Value::Int(1), ::std::cmp::Ordering::is_eq)
}

/// `PKIXParameters.crysl:17`
const CHECK_NO_REVOCATION: Check = Check {
    code: "jca/PKIXParameters/no-revocation",
    severity: Severity::Note,
    message: "the built-in check for revoked certificates is turned off",
    summary: "the built-in check for revoked certificates is turned off",
    shown: &[],
    help: "leave it on, or add a PKIXRevocationChecker",
    cwe: &[299],
    source: "RFC 5280",
    text: "checksRevocation == true",
    doubtful: false,
    wrong: "parameters.setRevocationEnabled(false);",
    right: "parameters.setRevocationEnabled(true);",
};
