use ::crysl_runtime::rule::*;
const OBJECT_ALGORITHM: ObjectId = 0;
const OBJECT_PROVIDER_NAME: ObjectId = 1;
const OBJECT_PROVIDER: ObjectId = 2;
const OBJECT_KEY: ObjectId = 3;
const OBJECT_SECRET: ObjectId = 4;
const OBJECT_KEY_ALGORITHM: ObjectId = 5;
const OBJECT_SECRET_KEY: ObjectId = 6;
const EVENT_GET: EventId = 0;
const EVENT_GET_FROM_NAMED: EventId = 1;
const EVENT_GET_FROM: EventId = 2;
const EVENT_INIT: EventId = 3;
const EVENT_INIT_WITH: EventId = 4;
const EVENT_INIT_SPEC_RANDOM: EventId = 5;
const EVENT_PHASE: EventId = 6;
const EVENT_GENERATE: EventId = 7;
const EVENT_GENERATE_INTO: EventId = 8;
const EVENT_GENERATE_KEY: EventId = 9;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "javax.crypto.KeyAgreement",
    class: "javax/crypto/KeyAgreement",
    objects: &[
        Object {
            name: "algorithm",
            descriptor: "Ljava/lang/String;",
        },
        Object {
            name: "providerName",
            descriptor: "Ljava/lang/String;",
        },
        Object {
            name: "provider",
            descriptor: "Ljava/security/Provider;",
        },
        Object {
            name: "key",
            descriptor: "Ljava/security/Key;",
        },
        Object {
            name: "secret",
            descriptor: "[B",
        },
        Object {
            name: "keyAlgorithm",
            descriptor: "Ljava/lang/String;",
        },
        Object {
            name: "secretKey",
            descriptor: "Ljavax/crypto/SecretKey;",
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
            label: "getFromNamed",
            method: "getInstance",
            params: &[Some(OBJECT_ALGORITHM), Some(OBJECT_PROVIDER_NAME)],
            ..Event::PLAIN
        },
        Event {
            label: "getFrom",
            method: "getInstance",
            params: &[Some(OBJECT_ALGORITHM), Some(OBJECT_PROVIDER)],
            ..Event::PLAIN
        },
        Event {
            label: "init",
            method: "init",
            params: &[Some(OBJECT_KEY)],
            ..Event::PLAIN
        },
        Event {
            label: "initWith",
            method: "init",
            params: &[Some(OBJECT_KEY), None],
            ..Event::PLAIN
        },
        Event {
            label: "initSpecRandom",
            method: "init",
            params: &[Some(OBJECT_KEY), None, None],
            ..Event::PLAIN
        },
        Event {
            label: "phase",
            method: "doPhase",
            params: &[None, None],
            ..Event::PLAIN
        },
        Event {
            label: "generate",
            method: "generateSecret",
            params: &[],
            result: Some(OBJECT_SECRET),
            ..Event::PLAIN
        },
        Event {
            label: "generateInto",
            method: "generateSecret",
            params: &[Some(OBJECT_SECRET), None],
            ..Event::PLAIN
        },
        Event {
            label: "generateKey",
            method: "generateSecret",
            params: &[Some(OBJECT_KEY_ALGORITHM)],
            result: Some(OBJECT_SECRET_KEY),
            ..Event::PLAIN
        },
    ],
    patterns: &[],
    constants: &[],
    forbidden: &[],
    order: Some(ORDER),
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
    requires: &[
        Requirement {
            alternatives: &[
                Alternative {
                    condition: None,
                    negated: false,
                    predicate: Predicate {
                        name: "generatedKey",
                        arguments: &[Argument::Object(OBJECT_KEY), Argument::Any],
                    },
                },
            ],
            check: CHECK_UNFIT_KEY,
        },
    ],
    ensures: &[
        Effect {
            condition: None,
            predicate: Predicate {
                name: "sharedSecret",
                arguments: &[Argument::Object(OBJECT_SECRET)],
            },
            after: &[EVENT_GENERATE, EVENT_GENERATE_INTO],
        },
        Effect {
            condition: None,
            predicate: Predicate {
                name: "generatedKey",
                arguments: &[Argument::Object(OBJECT_SECRET_KEY), Argument::Any],
            },
            after: &[EVENT_GENERATE_KEY],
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
            name: "size",
            condition: None,
            term: 1,
            objects: &[OBJECT_KEY],
        },
        Property {
            name: "curve",
            condition: None,
            term: 1,
            objects: &[OBJECT_KEY],
        },
        Property {
            name: "primitive",
            condition: None,
            term: 2,
            objects: &[],
        },
    ],
    logic: &Code,
};

/// The state after each state and column.
static NEXT: &[&[State]] = &[
    &[1, DEAD, DEAD, DEAD],
    &[DEAD, 2, DEAD, DEAD],
    &[DEAD, 2, 3, DEAD],
    &[DEAD, 2, 3, 3],
];

/// `KeyAgreement.crysl:51`: `Get, (Init, (phase, Generate*)*)+`
const ORDER: Automaton = Automaton {
    letters: &[
        &[EVENT_GET],
        &[EVENT_GET_FROM_NAMED],
        &[EVENT_GET_FROM],
        &[EVENT_INIT],
        &[EVENT_INIT_WITH],
        &[EVENT_INIT_SPEC_RANDOM],
        &[EVENT_PHASE],
        &[EVENT_GENERATE],
        &[EVENT_GENERATE_INTO],
        &[EVENT_GENERATE_KEY],
        &[EVENT_GET_FROM_NAMED, EVENT_GET_FROM],
    ],
    columns: &[0, 0, 0, 1, 1, 1, 2, 3, 3, 3, 0],
    next: NEXT,
    accepting: &[false, false, true, true],
    typestate: CHECK_CALL_ORDER,
    incomplete: CHECK_UNUSED,
    incomplete_after: &[],
};

/// The rule's executable part.
struct Code;
impl Logic for Code {
    fn events(&self, method: &str, arity: usize) -> &'static [EventId] {
        match (method, arity) {
            ("doPhase", 2) => &[EVENT_PHASE],
            ("generateSecret", 0) => &[EVENT_GENERATE],
            ("generateSecret", 1) => &[EVENT_GENERATE_KEY],
            ("generateSecret", 2) => &[EVENT_GENERATE_INTO],
            ("getInstance", 1) => &[EVENT_GET],
            ("getInstance", 2) => &[EVENT_GET_FROM_NAMED, EVENT_GET_FROM],
            ("init", 1) => &[EVENT_INIT],
            ("init", 2) => &[EVENT_INIT_WITH],
            ("init", 3) => &[EVENT_INIT_SPEC_RANDOM],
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
            0 => env.value(OBJECT_ALGORITHM).renamed(super::values::via_key_aliases),
            1 => env.value(OBJECT_KEY),
            2 => Value::text("key-agree"),
            _ => Value::Unbound,
        }
    }
}

/// `KeyAgreement.crysl:58`: `algorithm in SoundKeyAgreements`
fn test_unknown_algorithm(env: &dyn Env) -> Truth {
    env.value(OBJECT_ALGORITHM)
        .renamed(super::values::via_key_aliases)
        .text_in(super::values::in_sound_key_agreements)
}

/// `KeyAgreement.crysl:58`
const CHECK_UNKNOWN_ALGORITHM: Check = Check {
    code: "jca/KeyAgreement/unknown-algorithm",
    severity: Severity::Warning,
    message: "{0} is not a key agreement that the rules know",
    summary: "{algorithm} is not a key agreement that the rules know",
    shown: &[0],
    help: "check the name, and add it to the rule set if it is sound",
    cwe: &[327],
    source: "NIST SP 800-56A",
    text: "algorithm in SoundKeyAgreements",
    doubtful: true,
    wrong: "KeyAgreement.getInstance(\"SIDH\");",
    right: "KeyAgreement.getInstance(\"XDH\");",
};

/// `KeyAgreement.crysl:70`
const CHECK_UNFIT_KEY: Check = Check {
    code: "jca/KeyAgreement/unfit-key",
    severity: Severity::Error,
    message: "the key is not a sound private key",
    summary: "the key is not a sound private key",
    shown: &[],
    help: "use a key of a sound size that was generated or loaded, and not destroyed",
    cwe: &[320],
    source: "NIST SP 800-56A",
    text: "generatedKey[key, _]",
    doubtful: false,
    wrong: "KeyAgreement agreement = KeyAgreement.getInstance(\"XDH\");\nown.destroy();\nagreement.init(own);",
    right: "KeyAgreement agreement = KeyAgreement.getInstance(\"XDH\");\nagreement.init(own);\nown.destroy();",
};

/// `KeyAgreement.crysl:51`
const CHECK_CALL_ORDER: Check = Check {
    code: "jca/KeyAgreement/call-order",
    severity: Severity::Error,
    message: "",
    summary: "",
    shown: &[],
    help: "call init with the private key, then doPhase with the peer's public key, then generateSecret",
    cwe: &[325],
    source: "Java SE API, javax.crypto.KeyAgreement",
    text: "Get, (Init, (phase, Generate*)*)+",
    doubtful: false,
    wrong: "KeyAgreement agreement = KeyAgreement.getInstance(\"XDH\");\nagreement.doPhase(peer, true);",
    right: "KeyAgreement agreement = KeyAgreement.getInstance(\"XDH\");\nagreement.init(own);\nagreement.doPhase(peer, true);",
};

/// `KeyAgreement.crysl:51`
const CHECK_UNUSED: Check = Check {
    code: "jca/KeyAgreement/unused",
    severity: Severity::Note,
    message: "the key agreement is never initialised",
    summary: "the key agreement is never initialised",
    shown: &[],
    help: "use it or remove it",
    cwe: &[1164],
    source: "Java SE API, javax.crypto.KeyAgreement",
    text: "Get, (Init, (phase, Generate*)*)+",
    doubtful: false,
    wrong: "KeyAgreement agreement = KeyAgreement.getInstance(\"XDH\");",
    right: "KeyAgreement agreement = KeyAgreement.getInstance(\"XDH\");\nagreement.init(own);\nagreement.doPhase(peer, true);",
};
