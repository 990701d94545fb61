use ::crysl_runtime::rule::*;
const EVENT_MAKE: EventId = 0;
const EVENT_WRITE: EventId = 1;
const EVENT_WRITE_RANGE: EventId = 2;
const EVENT_CLOSE: EventId = 3;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "javax.crypto.CipherOutputStream",
    class: "javax/crypto/CipherOutputStream",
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

/// `CipherOutputStream.crysl:32`: `make, Write*, close+`
const ORDER: Automaton = Automaton {
    letters: &[&[EVENT_MAKE], &[EVENT_WRITE], &[EVENT_WRITE_RANGE], &[EVENT_CLOSE]],
    columns: &[0, 1, 1, 2],
    next: NEXT,
    accepting: &[false, false, true],
    typestate: CHECK_CALL_ORDER,
    incomplete: CHECK_UNUSED,
    incomplete_after: &[(&[EVENT_WRITE, EVENT_WRITE_RANGE], CHECK_UNFINISHED)],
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

/// `CipherOutputStream.crysl:32`
const CHECK_CALL_ORDER: Check = Check {
    code: "jca/CipherOutputStream/call-order",
    severity: Severity::Error,
    message: "",
    summary: "",
    shown: &[],
    help: "write everything before closing the stream",
    cwe: &[672],
    source: "Java SE API, javax.crypto.CipherOutputStream",
    text: "make, Write*, close+",
    doubtful: false,
    wrong: "CipherOutputStream stream = new CipherOutputStream(out, cipher);\nstream.close();\nstream.write(data);",
    right: "CipherOutputStream stream = new CipherOutputStream(out, cipher);\nstream.write(data);\nstream.close();",
};

/// `CipherOutputStream.crysl:32`
const CHECK_UNUSED: Check = Check {
    code: "jca/CipherOutputStream/unused",
    severity: Severity::Note,
    message: "the stream is never written or closed",
    summary: "the stream is never written or closed",
    shown: &[],
    help: "use it or remove it",
    cwe: &[1164],
    source: "Java SE API, javax.crypto.CipherOutputStream",
    text: "make, Write*, close+",
    doubtful: false,
    wrong: "new CipherOutputStream(out, cipher);",
    right: "try (CipherOutputStream stream = new CipherOutputStream(out, cipher)) { stream.write(data); }",
};

/// `CipherOutputStream.crysl:32`
const CHECK_UNFINISHED: Check = Check {
    code: "jca/CipherOutputStream/unfinished",
    severity: Severity::Warning,
    message: "the stream is written but never closed, so the last block and the tag are lost",
    summary: "the stream is written but never closed, so the last block and the tag are lost",
    shown: &[],
    help: "close it, best with try-with-resources; flush is not enough",
    cwe: &[325],
    source: "Java SE API, javax.crypto.CipherOutputStream",
    text: "make, Write*, close+",
    doubtful: false,
    wrong: "new CipherOutputStream(out, cipher).write(data);",
    right: "try (CipherOutputStream stream = new CipherOutputStream(out, cipher)) { stream.write(data); }",
};
