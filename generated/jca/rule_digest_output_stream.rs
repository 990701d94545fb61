use ::crysl_runtime::rule::*;
const EVENT_MAKE: EventId = 0;
const EVENT_WRITE: EventId = 1;
const EVENT_WRITE_RANGE: EventId = 2;
const EVENT_CLOSE: EventId = 3;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "java.security.DigestOutputStream",
    class: "java/security/DigestOutputStream",
    objects: &[],
    events: &[
        Event {
            label: "make",
            method: "<init>",
            params: &[None, None],
            ..Event::PLAIN
        },
        Event {
            label: "write",
            method: "write",
            params: &[None],
            ..Event::PLAIN
        },
        Event {
            label: "writeRange",
            method: "write",
            params: &[None, None, None],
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

/// `DigestOutputStream.crysl:21`: `make, Write*, close*`
const ORDER: Automaton = Automaton {
    letters: &[&[EVENT_MAKE], &[EVENT_WRITE], &[EVENT_WRITE_RANGE], &[EVENT_CLOSE]],
    columns: &[0, 1, 1, 2],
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
            ("write", 1) => &[EVENT_WRITE],
            ("write", 3) => &[EVENT_WRITE_RANGE],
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

/// `DigestOutputStream.crysl:21`
const CHECK_CALL_ORDER: Check = Check {
    code: "jca/DigestOutputStream/call-order",
    severity: Severity::Warning,
    message: "",
    summary: "",
    shown: &[],
    help: "write everything before closing the stream",
    cwe: &[672],
    source: "Java SE API, java.security.DigestOutputStream",
    text: "make, Write*, close*",
    doubtful: false,
    wrong: "DigestOutputStream stream = new DigestOutputStream(out, MessageDigest.getInstance(\"SHA-256\"));\nstream.close();\nstream.write(data);",
    right: "DigestOutputStream stream = new DigestOutputStream(out, MessageDigest.getInstance(\"SHA-256\"));\nstream.write(data);\nstream.close();",
};
