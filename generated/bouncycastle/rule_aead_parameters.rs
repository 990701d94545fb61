use ::crysl_runtime::rule::*;
const OBJECT_KEY: ObjectId = 0;
const OBJECT_TAG_LENGTH: ObjectId = 1;
const OBJECT_NONCE: ObjectId = 2;
const EVENT_MAKE: EventId = 0;
const EVENT_MAKE_WITH_DATA: EventId = 1;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "org.bouncycastle.crypto.params.AEADParameters",
    class: "org/bouncycastle/crypto/params/AEADParameters",
    objects: &[
        Object {
            name: "key",
            descriptor: "Lorg/bouncycastle/crypto/params/KeyParameter;",
        },
        Object {
            name: "tagLength",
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
            params: &[Some(OBJECT_KEY), Some(OBJECT_TAG_LENGTH), Some(OBJECT_NONCE)],
            ..Event::PLAIN
        },
        Event {
            label: "makeWithData",
            method: "<init>",
            params: &[
                Some(OBJECT_KEY),
                Some(OBJECT_TAG_LENGTH),
                Some(OBJECT_NONCE),
                None,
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
    ensures: &[],
    negates: &[],
    overrides: &[],
    material: Some(OBJECT_NONCE),
    inventory: &[
        Property {
            name: "size",
            condition: None,
            term: 1,
            objects: &[OBJECT_KEY],
        },
    ],
    logic: &Code,
};

/// The rule's executable part.
struct Code;
impl Logic for Code {
    fn events(&self, method: &str, arity: usize) -> &'static [EventId] {
        match (method, arity) {
            ("<init>", 3) => &[EVENT_MAKE],
            ("<init>", 4) => &[EVENT_MAKE_WITH_DATA],
            _ => &[],
        }
    }
    fn condition(&self, id: ConditionId, env: &dyn Env) -> Truth {
        match id {
            0 => test_tag_length(env),
            1 => test_short_tag(env).unless(test_tag_length(env)),
            _ => Truth::Irrelevant,
        }
    }
    fn term<'e>(&self, id: TermId, env: &'e dyn Env) -> Value<'e> {
        match id {
            0 => env.value(OBJECT_TAG_LENGTH),
            1 => env.value(OBJECT_KEY),
            _ => Value::Unbound,
        }
    }
}

/// `AEADParameters.crysl:20`: `tagLength >= 64`
fn test_tag_length(env: &dyn Env) -> Truth {
    env.value(OBJECT_TAG_LENGTH).compare(&Value::Int(64), ::std::cmp::Ordering::is_ge)
}

/// `AEADParameters.crysl:25`: `tagLength >= 128`
fn test_short_tag(env: &dyn Env) -> Truth {
    env.value(OBJECT_TAG_LENGTH).compare(&Value::Int(128), ::std::cmp::Ordering::is_ge)
}

/// `AEADParameters.crysl:20`
const CHECK_TAG_LENGTH: Check = Check {
    code: "bouncycastle/AEADParameters/tag-length",
    severity: Severity::Error,
    message: "a tag of {0} bits can be forged",
    summary: "a tag of {tagLength} bits can be forged",
    shown: &[0],
    help: "use 128; the length counts bits, not bytes",
    cwe: &[354],
    source: "NIST SP 800-38D",
    text: "tagLength >= 64",
    doubtful: false,
    wrong: "new AEADParameters(key, 16, iv);",
    right: "new AEADParameters(key, 128, iv);",
};

/// `AEADParameters.crysl:25`
const CHECK_SHORT_TAG: Check = Check {
    code: "bouncycastle/AEADParameters/short-tag",
    severity: Severity::Note,
    message: "a tag of {0} bits is easier to forge than a full one",
    summary: "a tag of {tagLength} bits is easier to forge than a full one",
    shown: &[0],
    help: "use 128",
    cwe: &[354],
    source: "NIST SP 800-38D",
    text: "tagLength >= 128",
    doubtful: false,
    wrong: "new AEADParameters(key, 96, iv);",
    right: "new AEADParameters(key, 128, iv);",
};
