use ::crysl_runtime::rule::*;
const OBJECT_FROM: ObjectId = 0;
const OBJECT_TO: ObjectId = 1;
const EVENT_ENCAPSULATE_RANGE: EventId = 0;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "javax.crypto.KEM.Encapsulator",
    class: "javax/crypto/KEM$Encapsulator",
    objects: &[
        Object {
            name: "from",
            descriptor: "I",
        },
        Object {
            name: "to",
            descriptor: "I",
        },
    ],
    events: &[
        Event {
            label: "encapsulateRange",
            method: "encapsulate",
            params: &[Some(OBJECT_FROM), Some(OBJECT_TO), None],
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
                objects: &[OBJECT_FROM, OBJECT_TO],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_FROM, OBJECT_TO],
            check: CHECK_SHORT_KEY,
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
            ("encapsulate", 3) => &[EVENT_ENCAPSULATE_RANGE],
            _ => &[],
        }
    }
    fn condition(&self, id: ConditionId, env: &dyn Env) -> Truth {
        match id {
            0 => test_short_key(env),
            _ => Truth::Irrelevant,
        }
    }
    fn term<'e>(&self, id: TermId, env: &'e dyn Env) -> Value<'e> {
        match id {
            0 => {
                env.value(OBJECT_TO)
                    .arithmetic(&env.value(OBJECT_FROM), i64::checked_sub)
            }
            _ => Value::Unbound,
        }
    }
}

/// `KEM.Encapsulator.crysl:19`: `to - from >= 14`
fn test_short_key(env: &dyn Env) -> Truth {
    env.value(OBJECT_TO)
        .arithmetic(&env.value(OBJECT_FROM), i64::checked_sub)
        .compare(&Value::Int(14), ::std::cmp::Ordering::is_ge)
}

/// `KEM.Encapsulator.crysl:19`
const CHECK_SHORT_KEY: Check = Check {
    code: "jca/KEM.Encapsulator/short-key",
    severity: Severity::Error,
    message: "a key of {0} bytes is too short",
    summary: "a key of {to - from} bytes is too short",
    shown: &[0],
    help: "take 16 bytes of the secret or more",
    cwe: &[326],
    source: "NIST SP 800-131A",
    text: "to - from >= 14",
    doubtful: false,
    wrong: "encapsulator.encapsulate(0, 8, \"AES\");",
    right: "encapsulator.encapsulate(0, 32, \"AES\");",
};
