use ::crysl_runtime::rule::*;
const OBJECT_TAG_LENGTH: ObjectId = 0;
const OBJECT_NONCE_LENGTH: ObjectId = 1;
const OBJECT_NONCE: ObjectId = 2;
const EVENT_MAKE: EventId = 0;
const EVENT_MAKE_FROM_RANGE: EventId = 1;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "javax.crypto.spec.GCMParameterSpec",
    class: "javax/crypto/spec/GCMParameterSpec",
    objects: &[
        Object {
            name: "tagLength",
            descriptor: "I",
        },
        Object {
            name: "nonceLength",
            descriptor: "I",
        },
        Object {
            name: "nonce",
            descriptor: "[B",
        },
    ],
    events: &[
        Event {
            label: "make",
            method: "<init>",
            params: &[Some(OBJECT_TAG_LENGTH), Some(OBJECT_NONCE)],
            ..Event::PLAIN
        },
        Event {
            label: "makeFromRange",
            method: "<init>",
            params: &[
                Some(OBJECT_TAG_LENGTH),
                Some(OBJECT_NONCE),
                None,
                Some(OBJECT_NONCE_LENGTH),
            ],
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
                objects: &[OBJECT_TAG_LENGTH],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_TAG_LENGTH],
            check: CHECK_TAG_LENGTH,
        },
        Constraint {
            condition: Condition {
                id: 1,
                objects: &[OBJECT_TAG_LENGTH],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_TAG_LENGTH],
            check: CHECK_SHORT_TAG,
        },
    ],
    requires: &[],
    ensures: &[
        Effect {
            condition: Some(Condition {
                id: 2,
                objects: &[OBJECT_NONCE],
                elements: &[],
                events: &[],
            }),
            predicate: Predicate {
                name: "shortNonce",
                arguments: &[Argument::This],
            },
            after: &[EVENT_MAKE],
        },
        Effect {
            condition: Some(Condition {
                id: 3,
                objects: &[OBJECT_NONCE_LENGTH],
                elements: &[],
                events: &[],
            }),
            predicate: Predicate {
                name: "shortNonce",
                arguments: &[Argument::This],
            },
            after: &[EVENT_MAKE_FROM_RANGE],
        },
    ],
    negates: &[],
    overrides: &[],
    material: Some(OBJECT_NONCE),
    inventory: &[],
    logic: &Code,
};

/// The rule's executable part.
struct Code;
impl Logic for Code {
    fn events(&self, method: &str, arity: usize) -> &'static [EventId] {
        match (method, arity) {
            ("<init>", 2) => &[EVENT_MAKE],
            ("<init>", 4) => &[EVENT_MAKE_FROM_RANGE],
            _ => &[],
        }
    }
    fn condition(&self, id: ConditionId, env: &dyn Env) -> Truth {
        match id {
            0 => test_tag_length(env),
            1 => test_short_tag(env).unless(test_tag_length(env)),
            2 => test_when_short_nonce(env),
            3 => test_when_short_nonce_2(env),
            _ => Truth::Irrelevant,
        }
    }
    fn term<'e>(&self, id: TermId, env: &'e dyn Env) -> Value<'e> {
        match id {
            0 => env.value(OBJECT_TAG_LENGTH),
            _ => Value::Unbound,
        }
    }
}

/// `GCMParameterSpec.crysl:20`: `tagLength in {96, 104, 112, 120, 128}`
fn test_tag_length(env: &dyn Env) -> Truth {
    env.value(OBJECT_TAG_LENGTH)
        .int_in(|number| matches!(number, 96 | 104 | 112 | 120 | 128))
}

/// `GCMParameterSpec.crysl:25`: `tagLength == 128`
fn test_short_tag(env: &dyn Env) -> Truth {
    env.value(OBJECT_TAG_LENGTH).compare(&Value::Int(128), ::std::cmp::Ordering::is_eq)
}

/// `GCMParameterSpec.crysl:28`: `length[nonce] < 12`
fn test_when_short_nonce(env: &dyn Env) -> Truth {
    env.length(OBJECT_NONCE).compare(&Value::Int(12), ::std::cmp::Ordering::is_lt)
}

/// `GCMParameterSpec.crysl:29`: `nonceLength < 12`
fn test_when_short_nonce_2(env: &dyn Env) -> Truth {
    env.value(OBJECT_NONCE_LENGTH).compare(&Value::Int(12), ::std::cmp::Ordering::is_lt)
}

/// `GCMParameterSpec.crysl:20`
const CHECK_TAG_LENGTH: Check = Check {
    code: "jca/GCMParameterSpec/tag-length",
    severity: Severity::Error,
    message: "{0} bits is not an accepted length for a GCM tag",
    summary: "{tagLength} bits is not an accepted length for a GCM tag",
    shown: &[0],
    help: "use 128; the length counts bits, not bytes",
    cwe: &[354],
    source: "NIST SP 800-38D",
    text: "tagLength in {96, 104, 112, 120, 128}",
    doubtful: false,
    wrong: "new GCMParameterSpec(16, iv);",
    right: "new GCMParameterSpec(128, iv);",
};

/// `GCMParameterSpec.crysl:25`
const CHECK_SHORT_TAG: Check = Check {
    code: "jca/GCMParameterSpec/short-tag",
    severity: Severity::Note,
    message: "a tag of {0} bits is easier to forge than a full one",
    summary: "a tag of {tagLength} bits is easier to forge than a full one",
    shown: &[0],
    help: "use 128",
    cwe: &[354],
    source: "NIST SP 800-38D",
    text: "tagLength == 128",
    doubtful: false,
    wrong: "new GCMParameterSpec(96, iv);",
    right: "new GCMParameterSpec(128, iv);",
};
