use ::crysl_runtime::rule::*;
const OBJECT_KEY_SIZE: ObjectId = 0;
const OBJECT_SPEC: ObjectId = 1;
const EVENT_SET_KEY_SIZE: EventId = 0;
const EVENT_BUILD: EventId = 1;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "android.security.KeyPairGeneratorSpec.Builder",
    class: "android/security/KeyPairGeneratorSpec$Builder",
    objects: &[
        Object {
            name: "keySize",
            descriptor: "I",
        },
        Object {
            name: "spec",
            descriptor: "Landroid/security/KeyPairGeneratorSpec;",
        },
    ],
    events: &[
        Event {
            label: "setKeySize",
            method: "setKeySize",
            params: &[Some(OBJECT_KEY_SIZE)],
            ..Event::PLAIN
        },
        Event {
            label: "build",
            method: "build",
            params: &[],
            result: Some(OBJECT_SPEC),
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
                objects: &[OBJECT_KEY_SIZE],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_KEY_SIZE],
            check: CHECK_SHORT_KEY,
        },
    ],
    requires: &[],
    ensures: &[
        Effect {
            condition: None,
            predicate: Predicate {
                name: "keyParameters",
                arguments: &[Argument::Object(OBJECT_SPEC)],
            },
            after: &[EVENT_BUILD],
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
            ("build", 0) => &[EVENT_BUILD],
            ("setKeySize", 1) => &[EVENT_SET_KEY_SIZE],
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
            0 => env.value(OBJECT_KEY_SIZE),
            _ => Value::Unbound,
        }
    }
}

/// `KeyPairGeneratorSpec.Builder.crysl:20`: `keySize in {224, 256, 384, 521} || keySize >= 2048`
fn test_short_key(env: &dyn Env) -> Truth {
    env.value(OBJECT_KEY_SIZE)
        .int_in(|number| matches!(number, 224 | 256 | 384 | 521))
        .or(
            env
                .value(OBJECT_KEY_SIZE)
                .compare(&Value::Int(2048), ::std::cmp::Ordering::is_ge),
        )
}

/// `KeyPairGeneratorSpec.Builder.crysl:20`
const CHECK_SHORT_KEY: Check = Check {
    code: "android/KeyPairGeneratorSpec.Builder/short-key",
    severity: Severity::Error,
    message: "a key of {0} bits is too short",
    summary: "a key of {keySize} bits is too short",
    shown: &[0],
    help: "use 256 bits for EC and 3072 for RSA",
    cwe: &[326],
    source: "NIST SP 800-131A",
    text: "keySize in {224, 256, 384, 521} || keySize >= 2048",
    doubtful: false,
    wrong: "builder.setKeySize(1024);",
    right: "builder.setKeySize(3072);",
};
