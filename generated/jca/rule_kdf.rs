use ::crysl_runtime::rule::*;
const OBJECT_ALGORITHM: ObjectId = 0;
const OBJECT_KEY: ObjectId = 1;
const OBJECT_DERIVED: ObjectId = 2;
const EVENT_GET: EventId = 0;
const EVENT_GET_WITH: EventId = 1;
const EVENT_GET_TUNED_FROM: EventId = 2;
const EVENT_DERIVE_KEY: EventId = 3;
const EVENT_DERIVE_DATA: EventId = 4;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "javax.crypto.KDF",
    class: "javax/crypto/KDF",
    objects: &[
        Object {
            name: "algorithm",
            descriptor: "Ljava/lang/String;",
        },
        Object {
            name: "key",
            descriptor: "Ljavax/crypto/SecretKey;",
        },
        Object {
            name: "derived",
            descriptor: "[B",
        },
    ],
    events: &[
        Event {
            label: "get",
            method: "getInstance",
            params: &[Some(OBJECT_ALGORITHM)],
            ..Event::PLAIN
        },
        Event {
            label: "getWith",
            method: "getInstance",
            params: &[Some(OBJECT_ALGORITHM), None],
            ..Event::PLAIN
        },
        Event {
            label: "getTunedFrom",
            method: "getInstance",
            params: &[Some(OBJECT_ALGORITHM), None, None],
            ..Event::PLAIN
        },
        Event {
            label: "deriveKey",
            method: "deriveKey",
            params: &[None, None],
            result: Some(OBJECT_KEY),
            ..Event::PLAIN
        },
        Event {
            label: "deriveData",
            method: "deriveData",
            params: &[None],
            result: Some(OBJECT_DERIVED),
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
                objects: &[OBJECT_ALGORITHM],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_ALGORITHM],
            check: CHECK_UNKNOWN_ALGORITHM,
        },
    ],
    requires: &[],
    ensures: &[
        Effect {
            condition: None,
            predicate: Predicate {
                name: "generatedKey",
                arguments: &[Argument::Object(OBJECT_KEY), Argument::Any],
            },
            after: &[EVENT_DERIVE_KEY],
        },
        Effect {
            condition: None,
            predicate: Predicate {
                name: "keyMaterial",
                arguments: &[Argument::Object(OBJECT_DERIVED)],
            },
            after: &[EVENT_DERIVE_DATA],
        },
    ],
    negates: &[],
    overrides: &[],
    material: None,
    inventory: &[
        Property {
            name: "algorithm",
            condition: None,
            term: 0,
            objects: &[OBJECT_ALGORITHM],
        },
        Property {
            name: "primitive",
            condition: None,
            term: 1,
            objects: &[],
        },
    ],
    logic: &Code,
};

/// The rule's executable part.
struct Code;
impl Logic for Code {
    fn events(&self, method: &str, arity: usize) -> &'static [EventId] {
        match (method, arity) {
            ("deriveData", 1) => &[EVENT_DERIVE_DATA],
            ("deriveKey", 2) => &[EVENT_DERIVE_KEY],
            ("getInstance", 1) => &[EVENT_GET],
            ("getInstance", 2) => &[EVENT_GET_WITH],
            ("getInstance", 3) => &[EVENT_GET_TUNED_FROM],
            _ => &[],
        }
    }
    fn condition(&self, id: ConditionId, env: &dyn Env) -> Truth {
        match id {
            0 => test_unknown_algorithm(env),
            _ => Truth::Irrelevant,
        }
    }
    fn term<'e>(&self, id: TermId, env: &'e dyn Env) -> Value<'e> {
        match id {
            0 => env.value(OBJECT_ALGORITHM),
            1 => Value::text("kdf"),
            _ => Value::Unbound,
        }
    }
}

/// `KDF.crysl:23`: `algorithm in SoundKdfs`
fn test_unknown_algorithm(env: &dyn Env) -> Truth {
    env.value(OBJECT_ALGORITHM).text_in(super::values::in_sound_kdfs)
}

/// `KDF.crysl:23`
const CHECK_UNKNOWN_ALGORITHM: Check = Check {
    code: "jca/KDF/unknown-algorithm",
    severity: Severity::Warning,
    message: "{0} is not a key derivation that the rules know",
    summary: "{algorithm} is not a key derivation that the rules know",
    shown: &[0],
    help: "check the name, and add it to the rule set if it is sound",
    cwe: &[327],
    source: "RFC 5869",
    text: "algorithm in SoundKdfs",
    doubtful: true,
    wrong: "KDF.getInstance(\"Balloon\");",
    right: "KDF.getInstance(\"HKDF-SHA256\");",
};
