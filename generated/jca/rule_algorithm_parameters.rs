use ::crysl_runtime::rule::*;
const OBJECT_ALGORITHM: ObjectId = 0;
const OBJECT_PROVIDER_NAME: ObjectId = 1;
const OBJECT_PROVIDER: ObjectId = 2;
const OBJECT_SPEC: ObjectId = 3;
const OBJECT_ENCODED: ObjectId = 4;
const EVENT_GET: EventId = 0;
const EVENT_GET_FROM_NAMED: EventId = 1;
const EVENT_GET_FROM: EventId = 2;
const EVENT_INIT_SPEC: EventId = 3;
const EVENT_INIT_ENCODED: EventId = 4;
const EVENT_INIT_FORMAT: EventId = 5;
const EVENT_GET_SPEC: EventId = 6;
const EVENT_ENCODE: EventId = 7;
const EVENT_ENCODE_AS: EventId = 8;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "java.security.AlgorithmParameters",
    class: "java/security/AlgorithmParameters",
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
            name: "spec",
            descriptor: "Ljava/security/spec/AlgorithmParameterSpec;",
        },
        Object {
            name: "encoded",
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
            label: "initSpec",
            method: "init",
            params: &[Some(OBJECT_SPEC)],
            ..Event::PLAIN
        },
        Event {
            label: "initEncoded",
            method: "init",
            params: &[Some(OBJECT_ENCODED)],
            ..Event::PLAIN
        },
        Event {
            label: "initFormat",
            method: "init",
            params: &[Some(OBJECT_ENCODED), None],
            ..Event::PLAIN
        },
        Event {
            label: "getSpec",
            method: "getParameterSpec",
            params: &[None],
            ..Event::PLAIN
        },
        Event {
            label: "encode",
            method: "getEncoded",
            params: &[],
            ..Event::PLAIN
        },
        Event {
            label: "encodeAs",
            method: "getEncoded",
            params: &[None],
            ..Event::PLAIN
        },
    ],
    patterns: &[],
    constants: &[],
    forbidden: &[],
    order: Some(ORDER),
    constraints: &[],
    requires: &[],
    ensures: &[],
    negates: &[],
    overrides: &[],
    material: Some(OBJECT_SPEC),
    inventory: &[
        Property {
            name: "algorithm",
            condition: None,
            term: 0,
            objects: &[OBJECT_ALGORITHM],
        },
    ],
    logic: &Code,
};

/// The state after each state and column.
static NEXT: &[&[State]] = &[&[1, DEAD, DEAD], &[DEAD, 2, DEAD], &[DEAD, DEAD, 2]];

/// `AlgorithmParameters.crysl:36`: `Get, (Init, Read*)?`
const ORDER: Automaton = Automaton {
    letters: &[
        &[EVENT_GET],
        &[EVENT_GET_FROM_NAMED],
        &[EVENT_GET_FROM],
        &[EVENT_INIT_SPEC],
        &[EVENT_INIT_ENCODED],
        &[EVENT_INIT_FORMAT],
        &[EVENT_GET_SPEC],
        &[EVENT_ENCODE],
        &[EVENT_ENCODE_AS],
        &[EVENT_GET_FROM_NAMED, EVENT_GET_FROM],
        &[EVENT_INIT_SPEC, EVENT_INIT_ENCODED],
    ],
    columns: &[0, 0, 0, 1, 1, 1, 2, 2, 2, 0, 1],
    next: NEXT,
    accepting: &[false, true, true],
    typestate: CHECK_CALL_ORDER,
    incomplete: Check::DISABLED,
    incomplete_after: &[],
};

/// The rule's executable part.
struct Code;
impl Logic for Code {
    fn events(&self, method: &str, arity: usize) -> &'static [EventId] {
        match (method, arity) {
            ("getEncoded", 0) => &[EVENT_ENCODE],
            ("getEncoded", 1) => &[EVENT_ENCODE_AS],
            ("getInstance", 1) => &[EVENT_GET],
            ("getInstance", 2) => &[EVENT_GET_FROM_NAMED, EVENT_GET_FROM],
            ("getParameterSpec", 1) => &[EVENT_GET_SPEC],
            ("init", 1) => &[EVENT_INIT_SPEC, EVENT_INIT_ENCODED],
            ("init", 2) => &[EVENT_INIT_FORMAT],
            _ => &[],
        }
    }
    fn condition(&self, _: ConditionId, _: &dyn Env) -> Truth {
        Truth::Irrelevant
    }
    fn term<'e>(&self, id: TermId, env: &'e dyn Env) -> Value<'e> {
        match id {
            0 => env.value(OBJECT_ALGORITHM),
            _ => Value::Unbound,
        }
    }
}

/// `AlgorithmParameters.crysl:36`
const CHECK_CALL_ORDER: Check = Check {
    code: "jca/AlgorithmParameters/call-order",
    severity: Severity::Error,
    message: "",
    summary: "",
    shown: &[],
    help: "call init exactly once, before reading the parameters",
    cwe: &[325],
    source: "Java SE API, java.security.AlgorithmParameters",
    text: "Get, (Init, Read*)?",
    doubtful: false,
    wrong: "AlgorithmParameters parameters = AlgorithmParameters.getInstance(\"GCM\");\nparameters.getEncoded();",
    right: "AlgorithmParameters parameters = AlgorithmParameters.getInstance(\"GCM\");\nparameters.init(spec);\nparameters.getEncoded();",
};
