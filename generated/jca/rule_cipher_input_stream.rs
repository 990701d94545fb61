use ::crysl_runtime::rule::*;
const EVENT_MAKE: EventId = 0;
const EVENT_READ_BYTE: EventId = 1;
const EVENT_READ: EventId = 2;
const EVENT_READ_RANGE: EventId = 3;
const EVENT_READ_ALL: EventId = 4;
const EVENT_CLOSE: EventId = 5;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "javax.crypto.CipherInputStream",
    class: "javax/crypto/CipherInputStream",
    objects: &[],
    events: &[
        Event {
            label: "make",
            method: "<init>",
            params: &[None, None],
            ..Event::PLAIN
        },
        Event {
            label: "readByte",
            method: "read",
            params: &[],
            ..Event::PLAIN
        },
        Event {
            label: "read",
            method: "read",
            params: &[None],
            ..Event::PLAIN
        },
        Event {
            label: "readRange",
            method: "read",
            params: &[None, None, None],
            ..Event::PLAIN
        },
        Event {
            label: "readAll",
            method: "readAllBytes",
            params: &[],
            ..Event::PLAIN
        },
        Event {
            label: "close",
            method: "close",
            params: &[],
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
    inventory: &[],
    logic: &Code,
};

/// The state after each state and column.
static NEXT: &[&[State]] = &[&[1, DEAD, DEAD], &[DEAD, 1, 2], &[DEAD, DEAD, 2]];

/// `CipherInputStream.crysl:24`: `make, Read*, close*`
const ORDER: Automaton = Automaton {
    letters: &[
        &[EVENT_MAKE],
        &[EVENT_READ_BYTE],
        &[EVENT_READ],
        &[EVENT_READ_RANGE],
        &[EVENT_READ_ALL],
        &[EVENT_CLOSE],
    ],
    columns: &[0, 1, 1, 1, 1, 2],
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
            ("<init>", 2) => &[EVENT_MAKE],
            ("close", 0) => &[EVENT_CLOSE],
            ("read", 0) => &[EVENT_READ_BYTE],
            ("read", 1) => &[EVENT_READ],
            ("read", 3) => &[EVENT_READ_RANGE],
            ("readAllBytes", 0) => &[EVENT_READ_ALL],
            _ => &[],
        }
    }
    fn condition(&self, _: ConditionId, _: &dyn Env) -> Truth {
        Truth::Irrelevant
    }
    fn term<'e>(&self, _: TermId, _: &'e dyn Env) -> Value<'e> {
        Value::Unbound
    }
}

/// `CipherInputStream.crysl:24`
const CHECK_CALL_ORDER: Check = Check {
    code: "jca/CipherInputStream/call-order",
    severity: Severity::Error,
    message: "",
    summary: "",
    shown: &[],
    help: "read everything before closing the stream",
    cwe: &[672],
    source: "Java SE API, javax.crypto.CipherInputStream",
    text: "make, Read*, close*",
    doubtful: false,
    wrong: "CipherInputStream stream = new CipherInputStream(in, cipher);\nstream.close();\nstream.read();",
    right: "CipherInputStream stream = new CipherInputStream(in, cipher);\nstream.read();\nstream.close();",
};
