use ::crysl_runtime::rule::*;
const OBJECT_LIMIT: ObjectId = 0;
const EVENT_SET_LIMIT: EventId = 0;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "java.security.cert.PKIXBuilderParameters",
    class: "java/security/cert/PKIXBuilderParameters",
    objects: &[
        Object {
            name: "limit",
            descriptor: "I",
        },
    ],
    events: &[
        Event {
            label: "setLimit",
            method: "setMaxPathLength",
            params: &[Some(OBJECT_LIMIT)],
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
                objects: &[OBJECT_LIMIT],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_LIMIT],
            check: CHECK_PATH_LENGTH,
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
            ("setMaxPathLength", 1) => &[EVENT_SET_LIMIT],
            _ => &[],
        }
    }
    fn condition(&self, id: ConditionId, env: &dyn Env) -> Truth {
        match id {
            0 => test_path_length(env),
            _ => Truth::Irrelevant,
        }
    }
    fn term<'e>(&self, id: TermId, env: &'e dyn Env) -> Value<'e> {
        match id {
            0 => env.value(OBJECT_LIMIT),
            _ => Value::Unbound,
        }
    }
}

/// `PKIXBuilderParameters.crysl:17`: `limit + 1 >= 0`
fn test_path_length(env: &dyn Env) -> Truth {
    env.value(OBJECT_LIMIT)
        .arithmetic(&Value::Int(1), i64::checked_add)
        .compare(&Value::Int(0), ::std::cmp::Ordering::is_ge)
}

/// `PKIXBuilderParameters.crysl:17`
const CHECK_PATH_LENGTH: Check = Check {
    code: "jca/PKIXBuilderParameters/path-length",
    severity: Severity::Error,
    message: "{0} is refused as a limit on the length of the path",
    summary: "{limit} is refused as a limit on the length of the path",
    shown: &[0],
    help: "use a small number, or -1 for no limit",
    cwe: &[295],
    source: "Java SE API, java.security.cert.PKIXBuilderParameters",
    text: "limit + 1 >= 0",
    doubtful: false,
    wrong: "parameters.setMaxPathLength(-2);",
    right: "parameters.setMaxPathLength(5);",
};
