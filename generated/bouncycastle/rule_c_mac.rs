use ::crysl_runtime::rule::*;
const OBJECT_BASE: ObjectId = 0;
const EVENT_MAKE: EventId = 0;
const EVENT_INIT: EventId = 1;
const EVENT_UPDATE: EventId = 2;
const EVENT_UPDATE_RANGE: EventId = 3;
const EVENT_FINISH: EventId = 4;
const EVENT_RESET: EventId = 5;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "org.bouncycastle.crypto.macs.CMac",
    class: "org/bouncycastle/crypto/macs/CMac",
    objects: &[
        Object {
            name: "base",
            descriptor: "Lorg/bouncycastle/crypto/BlockCipher;",
        },
    ],
    events: &[
        Event {
            label: "make",
            method: "<init>",
            params: &[Some(OBJECT_BASE)],
            is_open: true,
            ..Event::PLAIN
        },
        Event {
            label: "init",
            method: "init",
            params: &[None],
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
            label: "finish",
            method: "doFinal",
            params: &[None, None],
            ..Event::PLAIN
        },
        Event {
            label: "reset",
            method: "reset",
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
    inventory: &[
        Property {
            name: "algorithm",
            condition: None,
            term: 0,
            objects: &[],
        },
        Property {
            name: "part",
            condition: None,
            term: 1,
            objects: &[OBJECT_BASE],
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
    &[1, DEAD, DEAD, DEAD, DEAD],
    &[DEAD, 2, DEAD, DEAD, 1],
    &[DEAD, 2, 3, 2, 2],
    &[DEAD, 2, 3, 2, 2],
];

/// `macs.crysl:37`: `make, reset*, (init, (Update*, (init | finish | reset))*)?`
const ORDER: Automaton = Automaton {
    letters: &[
        &[EVENT_MAKE],
        &[EVENT_INIT],
        &[EVENT_UPDATE],
        &[EVENT_UPDATE_RANGE],
        &[EVENT_FINISH],
        &[EVENT_RESET],
    ],
    columns: &[0, 1, 2, 2, 3, 4],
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
            ("<init>", 1..) => &[EVENT_MAKE],
            ("doFinal", 2) => &[EVENT_FINISH],
            ("init", 1) => &[EVENT_INIT],
            ("reset", 0) => &[EVENT_RESET],
            ("update", 1) => &[EVENT_UPDATE],
            ("update", 3) => &[EVENT_UPDATE_RANGE],
            _ => &[],
        }
    }
    fn condition(&self, _: ConditionId, _: &dyn Env) -> Truth {
        Truth::Irrelevant
    }
    fn term<'e>(&self, id: TermId, env: &'e dyn Env) -> Value<'e> {
        match id {
            0 => Value::text("CMAC"),
            1 => env.value(OBJECT_BASE),
            2 => Value::text("mac"),
            _ => Value::Unbound,
        }
    }
}

/// `macs.crysl:37`
const CHECK_CALL_ORDER: Check = Check {
    code: "bouncycastle/CMac/call-order",
    severity: Severity::Error,
    message: "",
    summary: "",
    shown: &[],
    help: "call init with the key first",
    cwe: &[325],
    source: "Bouncy Castle API",
    text: "make, reset*, (init, (Update*, (init | finish | reset))*)?",
    doubtful: false,
    wrong: "var mac = new CMac(AESEngine.newInstance());\nmac.doFinal(output, 0);",
    right: "var mac = new CMac(AESEngine.newInstance());\nmac.init(key);\nmac.doFinal(output, 0);",
};

/// `macs.crysl:37`
const CHECK_UNFINISHED: Check = Check {
    code: "bouncycastle/CMac/unfinished",
    severity: Severity::Warning,
    message: "the MAC is fed but never computed",
    summary: "the MAC is fed but never computed",
    shown: &[],
    help: "call doFinal, and compare the result in constant time",
    cwe: &[354],
    source: "Bouncy Castle API",
    text: "make, reset*, (init, (Update*, (init | finish | reset))*)?",
    doubtful: false,
    wrong: "var mac = new CMac(AESEngine.newInstance());\nmac.init(key);\nmac.update(data, 0, data.length);",
    right: "var mac = new CMac(AESEngine.newInstance());\nmac.init(key);\nmac.update(data, 0, data.length);\nmac.doFinal(output, 0);",
};
