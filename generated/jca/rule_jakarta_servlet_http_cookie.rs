use ::crysl_runtime::rule::*;
const OBJECT_SECURE: ObjectId = 0;
const EVENT_SET_SECURE: EventId = 0;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "jakarta.servlet.http.Cookie",
    class: "jakarta/servlet/http/Cookie",
    objects: &[
        Object {
            name: "secure",
            descriptor: "Z",
        },
    ],
    events: &[
        Event {
            label: "setSecure",
            method: "setSecure",
            params: &[Some(OBJECT_SECURE)],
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
                objects: &[OBJECT_SECURE],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_SECURE],
            check: CHECK_INSECURE_COOKIE,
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
            ("setSecure", 1) => &[EVENT_SET_SECURE],
            _ => &[],
        }
    }
    fn condition(&self, id: ConditionId, env: &dyn Env) -> Truth {
        match id {
            0 => test_insecure_cookie(env),
            _ => Truth::Irrelevant,
        }
    }
    fn term<'e>(&self, _: TermId, _: &'e dyn Env) -> Value<'e> {
        Value::Unbound
    }
}

/// `Cookie.crysl:16`: `secure == true`
fn test_insecure_cookie(env: &dyn Env) -> Truth {
    env.value(OBJECT_SECURE).compare(&Value::Int(1), ::std::cmp::Ordering::is_eq)
}

/// `Cookie.crysl:16`
const CHECK_INSECURE_COOKIE: Check = Check {
    code: "jca/jakarta.servlet.http.Cookie/insecure-cookie",
    severity: Severity::Warning,
    message: "this cookie is also sent without TLS",
    summary: "this cookie is also sent without TLS",
    shown: &[],
    help: "call setSecure(true)",
    cwe: &[614],
    source: "OWASP Session Management Cheat Sheet",
    text: "secure == true",
    doubtful: false,
    wrong: "new Cookie(\"session\", text).setSecure(false);",
    right: "new Cookie(\"session\", text).setSecure(true);",
};
