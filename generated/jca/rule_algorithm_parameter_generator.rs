use ::crysl_runtime::rule::*;
const OBJECT_ALGORITHM: ObjectId = 0;
const OBJECT_PROVIDER_NAME: ObjectId = 1;
const OBJECT_PROVIDER: ObjectId = 2;
const OBJECT_SIZE: ObjectId = 3;
const EVENT_GET: EventId = 0;
const EVENT_GET_FROM_NAMED: EventId = 1;
const EVENT_GET_FROM: EventId = 2;
const EVENT_INIT_SIZE: EventId = 3;
const EVENT_INIT_SIZE_RANDOM: EventId = 4;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "java.security.AlgorithmParameterGenerator",
    class: "java/security/AlgorithmParameterGenerator",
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
            name: "size",
            descriptor: "I",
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
            label: "initSize",
            method: "init",
            params: &[Some(OBJECT_SIZE)],
            ..Event::PLAIN
        },
        Event {
            label: "initSizeRandom",
            method: "init",
            params: &[Some(OBJECT_SIZE), None],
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
                objects: &[OBJECT_ALGORITHM, OBJECT_SIZE],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_SIZE],
            check: CHECK_SHORT_MODULUS,
        },
    ],
    requires: &[],
    ensures: &[],
    negates: &[],
    overrides: &[],
    material: None,
    inventory: &[
        Property {
            name: "algorithm",
            condition: None,
            term: 1,
            objects: &[OBJECT_ALGORITHM],
        },
        Property {
            name: "size",
            condition: None,
            term: 0,
            objects: &[OBJECT_SIZE],
        },
        Property {
            name: "function",
            condition: None,
            term: 2,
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
            ("getInstance", 1) => &[EVENT_GET],
            ("getInstance", 2) => &[EVENT_GET_FROM_NAMED, EVENT_GET_FROM],
            ("init", 1) => &[EVENT_INIT_SIZE],
            ("init", 2) => &[EVENT_INIT_SIZE_RANDOM],
            _ => &[],
        }
    }
    fn condition(&self, id: ConditionId, env: &dyn Env) -> Truth {
        match id {
            0 => test_short_modulus(env),
            _ => Truth::Irrelevant,
        }
    }
    fn term<'e>(&self, id: TermId, env: &'e dyn Env) -> Value<'e> {
        match id {
            0 => env.value(OBJECT_SIZE),
            1 => env.value(OBJECT_ALGORITHM).renamed(super::values::via_key_aliases),
            2 => Value::text("generate"),
            _ => Value::Unbound,
        }
    }
}

/// `AlgorithmParameterGenerator.crysl:25`: `algorithm in ModulusAlgorithms => size >= 2048`
fn test_short_modulus(env: &dyn Env) -> Truth {
    env.value(OBJECT_ALGORITHM)
        .renamed(super::values::via_key_aliases)
        .text_in(super::values::in_modulus_algorithms)
        .implies(
            env
                .value(OBJECT_SIZE)
                .compare(&Value::Int(2048), ::std::cmp::Ordering::is_ge),
        )
}

/// `AlgorithmParameterGenerator.crysl:25`
const CHECK_SHORT_MODULUS: Check = Check {
    code: "jca/AlgorithmParameterGenerator/short-modulus",
    severity: Severity::Error,
    message: "{0} bits are too few for {1}",
    summary: "{size} bits are too few for {algorithm}",
    shown: &[0, 1],
    help: "use 3072 bits or more",
    cwe: &[326],
    source: "NIST SP 800-131A",
    text: "algorithm in ModulusAlgorithms => size >= 2048",
    doubtful: false,
    wrong: "AlgorithmParameterGenerator.getInstance(\"DH\").init(1024);",
    right: "AlgorithmParameterGenerator.getInstance(\"DH\").init(3072);",
};
