use ::crysl_runtime::rule::*;
const EVENT_INIT: EventId = 0;
const EVENT_UPDATE: EventId = 1;
const EVENT_UPDATE_RANGE: EventId = 2;
const EVENT_SIGN: EventId = 3;
const EVENT_VERIFY: EventId = 4;
const EVENT_RESET: EventId = 5;
const EVENT_MAKE: EventId = 6;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "org.bouncycastle.crypto.signers.Ed448Signer",
    class: "org/bouncycastle/crypto/signers/Ed448Signer",
    objects: &[],
    events: &[
        Event {
            label: "init",
            method: "init",
            params: &[None, None],
            ..Event::PLAIN
        },
        Event {
            label: "update",
            method: "update",
            params: &[None],
            ..Event::PLAIN
        },
        Event {
            label: "updateRange",
            method: "update",
            params: &[None, None, None],
            ..Event::PLAIN
        },
        Event {
            label: "sign",
            method: "generateSignature",
            params: &[],
            ..Event::PLAIN
        },
        Event {
            label: "verify",
            method: "verifySignature",
            params: &[None],
            ..Event::PLAIN
        },
        Event {
            label: "reset",
            method: "reset",
            params: &[],
            ..Event::PLAIN
        },
        Event {
            label: "make",
            method: "<init>",
            params: &[],
            is_open: true,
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
    material: None,
    inventory: &[
        Property {
            name: "algorithm",
            condition: None,
            term: 0,
            objects: &[],
        },
        Property {
            name: "primitive",
            condition: None,
            term: 1,
            objects: &[],
        },
        Property {
            name: "function",
            condition: Some(Condition {
                id: 0,
                objects: &[],
                elements: &[],
                events: &[EVENT_SIGN],
            }),
            term: 2,
            objects: &[],
        },
        Property {
            name: "function",
            condition: Some(Condition {
                id: 1,
                objects: &[],
                elements: &[],
                events: &[EVENT_VERIFY],
            }),
            term: 3,
            objects: &[],
        },
    ],
    logic: &Code,
};

/// The state after each state and column.
static NEXT: &[&[State]] = &[
    &[DEAD, DEAD, DEAD, DEAD, 1],
    &[2, DEAD, DEAD, 1, DEAD],
    &[2, 3, 2, 2, DEAD],
    &[2, 3, 2, 2, DEAD],
];

/// `signers.crysl:43`: `make, reset*, (init, (Update*, (init | sign | verify | reset))*)?`
const ORDER: Automaton = Automaton {
    letters: &[
        &[EVENT_INIT],
        &[EVENT_UPDATE],
        &[EVENT_UPDATE_RANGE],
        &[EVENT_SIGN],
        &[EVENT_VERIFY],
        &[EVENT_RESET],
        &[EVENT_MAKE],
    ],
    columns: &[0, 1, 1, 2, 2, 3, 4],
    next: NEXT,
    accepting: &[false, true, true, false],
    typestate: CHECK_CALL_ORDER,
    incomplete: CHECK_UNFINISHED,
    incomplete_after: &[],
};

/// The rule's executable part.
struct Code;
impl Logic for Code {
    fn events(&self, method: &str, arity: usize) -> &'static [EventId] {
        match (method, arity) {
            ("<init>", 0..) => &[EVENT_MAKE],
            ("generateSignature", 0) => &[EVENT_SIGN],
            ("init", 2) => &[EVENT_INIT],
            ("reset", 0) => &[EVENT_RESET],
            ("update", 1) => &[EVENT_UPDATE],
            ("update", 3) => &[EVENT_UPDATE_RANGE],
            ("verifySignature", 1) => &[EVENT_VERIFY],
            _ => &[],
        }
    }
    fn condition(&self, id: ConditionId, env: &dyn Env) -> Truth {
        match id {
            0 => test_when_function(env),
            1 => test_when_function_2(env),
            _ => Truth::Irrelevant,
        }
    }
    fn term<'e>(&self, id: TermId, _: &'e dyn Env) -> Value<'e> {
        match id {
            0 => Value::text("Ed448"),
            1 => Value::text("signature"),
            2 => Value::text("sign"),
            3 => Value::text("verify"),
            _ => Value::Unbound,
        }
    }
}

/// `signers.crysl:48`: `callTo[sign]`
fn test_when_function(env: &dyn Env) -> Truth {
    env.called(&[EVENT_SIGN])
}

/// `signers.crysl:49`: `callTo[verify]`
fn test_when_function_2(env: &dyn Env) -> Truth {
    env.called(&[EVENT_VERIFY])
}

/// `signers.crysl:43`
const CHECK_CALL_ORDER: Check = Check {
    code: "bouncycastle/Ed448Signer/call-order",
    severity: Severity::Error,
    message: "",
    summary: "",
    shown: &[],
    help: "call init with the key first",
    cwe: &[325],
    source: "Bouncy Castle API",
    text: "make, reset*, (init, (Update*, (init | sign | verify | reset))*)?",
    doubtful: false,
    wrong: "new Ed448Signer(data).generateSignature();",
    right: "var signer = new Ed448Signer(data);\nsigner.init(true, privateKey);\nsigner.generateSignature();",
};

/// `signers.crysl:43`
const CHECK_UNFINISHED: Check = Check {
    code: "bouncycastle/Ed448Signer/unfinished",
    severity: Severity::Warning,
    message: "the data is fed in but never signed or verified",
    summary: "the data is fed in but never signed or verified",
    shown: &[],
    help: "call generateSignature, or call verifySignature and act on its result",
    cwe: &[347],
    source: "Bouncy Castle API",
    text: "make, reset*, (init, (Update*, (init | sign | verify | reset))*)?",
    doubtful: false,
    wrong: "var signer = new Ed448Signer(data);\nsigner.init(true, privateKey);\nsigner.update(data, 0, data.length);",
    right: "var signer = new Ed448Signer(data);\nsigner.init(true, privateKey);\nsigner.update(data, 0, data.length);\nsigner.generateSignature();",
};
