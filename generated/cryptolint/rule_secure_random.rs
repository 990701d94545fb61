use ::crysl_runtime::rule::*;
const OBJECT_SEED: ObjectId = 0;
const OBJECT_OUTPUT: ObjectId = 1;
const OBJECT_SEED_NUMBER: ObjectId = 2;
const EVENT_MAKE: EventId = 0;
const EVENT_MAKE_SEEDED: EventId = 1;
const EVENT_SET_SEED: EventId = 2;
const EVENT_SET_SEED_NUMBER: EventId = 3;
const EVENT_FILL: EventId = 4;
const EVENT_GENERATE_SEED: EventId = 5;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "java.security.SecureRandom",
    class: "java/security/SecureRandom",
    objects: &[
        Object {
            name: "seed",
            descriptor: "[B",
        },
        Object {
            name: "output",
            descriptor: "[B",
        },
        Object {
            name: "seedNumber",
            descriptor: "J",
        },
    ],
    events: &[
        Event {
            label: "make",
            method: "<init>",
            params: &[],
            ..Event::PLAIN
        },
        Event {
            label: "makeSeeded",
            method: "<init>",
            params: &[Some(OBJECT_SEED)],
            ..Event::PLAIN
        },
        Event {
            label: "setSeed",
            method: "setSeed",
            params: &[Some(OBJECT_SEED)],
            ..Event::PLAIN
        },
        Event {
            label: "setSeedNumber",
            method: "setSeed",
            params: &[Some(OBJECT_SEED_NUMBER)],
            ..Event::PLAIN
        },
        Event {
            label: "fill",
            method: "nextBytes",
            params: &[Some(OBJECT_OUTPUT)],
            ..Event::PLAIN
        },
        Event {
            label: "generateSeed",
            method: "generateSeed",
            params: &[None],
            result: Some(OBJECT_OUTPUT),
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
                objects: &[OBJECT_SEED],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_SEED],
            check: CHECK_STATIC_SEED,
        },
        Constraint {
            condition: Condition {
                id: 1,
                objects: &[OBJECT_SEED_NUMBER],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_SEED_NUMBER],
            check: CHECK_STATIC_SEED_2,
        },
    ],
    requires: &[],
    ensures: &[
        Effect {
            condition: None,
            predicate: Predicate {
                name: "randomized",
                arguments: &[Argument::Object(OBJECT_OUTPUT)],
            },
            after: &[EVENT_FILL, EVENT_GENERATE_SEED],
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
            ("<init>", 0) => &[EVENT_MAKE],
            ("<init>", 1) => &[EVENT_MAKE_SEEDED],
            ("generateSeed", 1) => &[EVENT_GENERATE_SEED],
            ("nextBytes", 1) => &[EVENT_FILL],
            ("setSeed", 1) => &[EVENT_SET_SEED, EVENT_SET_SEED_NUMBER],
            _ => &[],
        }
    }
    fn condition(&self, id: ConditionId, env: &dyn Env) -> Truth {
        match id {
            0 => test_static_seed(env),
            1 => test_static_seed_2(env),
            _ => Truth::Irrelevant,
        }
    }
    fn term<'e>(&self, _: TermId, _: &'e dyn Env) -> Value<'e> {
        Value::Unbound
    }
}

/// `SecureRandom.crysl:24`: `notHardCoded[seed]`
fn test_static_seed(env: &dyn Env) -> Truth {
    env.not_hard_coded(OBJECT_SEED)
}

/// `SecureRandom.crysl:26`: `notHardCoded[seedNumber]`
fn test_static_seed_2(env: &dyn Env) -> Truth {
    env.not_hard_coded(OBJECT_SEED_NUMBER)
}

/// `SecureRandom.crysl:24`
const CHECK_STATIC_SEED: Check = Check {
    code: "cryptolint/SecureRandom/static-seed",
    severity: Severity::Error,
    message: "the generator is seeded with a constant (rule 6)",
    summary: "the generator is seeded with a constant (rule 6)",
    shown: &[],
    help: "give no seed: SecureRandom seeds itself",
    cwe: &[336],
    source: "Egele et al., CCS 2013",
    text: "notHardCoded[seed]",
    doubtful: false,
    wrong: "new SecureRandom(new byte[] {1, 2, 3});",
    right: "new SecureRandom();",
};

/// `SecureRandom.crysl:26`
const CHECK_STATIC_SEED_2: Check = Check {
    code: "cryptolint/SecureRandom/static-seed",
    severity: Severity::Error,
    message: "the generator is seeded with a constant (rule 6)",
    summary: "the generator is seeded with a constant (rule 6)",
    shown: &[],
    help: "give no seed: SecureRandom seeds itself",
    cwe: &[336],
    source: "Egele et al., CCS 2013",
    text: "notHardCoded[seedNumber]",
    doubtful: false,
    wrong: "new SecureRandom(new byte[] {1, 2, 3});",
    right: "new SecureRandom();",
};
