use ::crysl_runtime::rule::*;
const EVENT_MAKE: EventId = 0;
const EVENT_INIT: EventId = 1;
const EVENT_GENERATE: EventId = 2;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "org.bouncycastle.crypto.generators.ECKeyPairGenerator",
    class: "org/bouncycastle/crypto/generators/ECKeyPairGenerator",
    objects: &[],
    events: &[
        Event {
            label: "make",
            method: "<init>",
            params: &[],
            ..Event::PLAIN
        },
        Event {
            label: "init",
            method: "init",
            params: &[None],
            ..Event::PLAIN
        },
        Event {
            label: "generate",
            method: "generateKeyPair",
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
            name: "function",
            condition: None,
            term: 1,
            objects: &[],
        },
        Property {
            name: "key",
            condition: None,
            term: 2,
            objects: &[],
        },
    ],
    logic: &Code,
};

/// The state after each state and column.
static NEXT: &[&[State]] = &[&[1, 2, DEAD], &[DEAD, 2, DEAD], &[DEAD, 2, 2]];

/// `ECKeyPairGenerator.crysl:19`: `make?, (init, generate*)*`
const ORDER: Automaton = Automaton {
    letters: &[&[EVENT_MAKE], &[EVENT_INIT], &[EVENT_GENERATE]],
    columns: &[0, 1, 2],
    next: NEXT,
    accepting: &[true, true, true],
    typestate: CHECK_CALL_ORDER,
    incomplete: Check::DISABLED,
    incomplete_after: &[],
};

/// The rule's executable part.
struct Code;
impl Logic for Code {
    fn events(&self, method: &str, arity: usize) -> &'static [EventId] {
        match (method, arity) {
            ("<init>", 0) => &[EVENT_MAKE],
            ("generateKeyPair", 0) => &[EVENT_GENERATE],
            ("init", 1) => &[EVENT_INIT],
            _ => &[],
        }
    }
    fn condition(&self, _: ConditionId, _: &dyn Env) -> Truth {
        Truth::Irrelevant
    }
    fn term<'e>(&self, id: TermId, _: &'e dyn Env) -> Value<'e> {
        match id {
            0 => Value::text("EC"),
            1 => Value::text("keygen"),
            2 => Value::text("key-pair"),
            _ => Value::Unbound,
        }
    }
}

/// `ECKeyPairGenerator.crysl:19`
const CHECK_CALL_ORDER: Check = Check {
    code: "bouncycastle/ECKeyPairGenerator/call-order",
    severity: Severity::Error,
    message: "",
    summary: "",
    shown: &[],
    help: "call init with the ECKeyGenerationParameters first",
    cwe: &[665],
    source: "Bouncy Castle API",
    text: "make?, (init, generate*)*",
    doubtful: false,
    wrong: "var generator = new ECKeyPairGenerator();\ngenerator.generateKeyPair();",
    right: "var generator = new ECKeyPairGenerator();\ngenerator.init(parameters);\ngenerator.generateKeyPair();",
};
