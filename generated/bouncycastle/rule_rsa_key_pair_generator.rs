use ::crysl_runtime::rule::*;
const OBJECT_PARAMETERS: ObjectId = 0;
const EVENT_MAKE: EventId = 0;
const EVENT_INIT: EventId = 1;
const EVENT_GENERATE: EventId = 2;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "org.bouncycastle.crypto.generators.RSAKeyPairGenerator",
    class: "org/bouncycastle/crypto/generators/RSAKeyPairGenerator",
    objects: &[
        Object {
            name: "parameters",
            descriptor: "Lorg/bouncycastle/crypto/KeyGenerationParameters;",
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
            label: "init",
            method: "init",
            params: &[Some(OBJECT_PARAMETERS)],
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
            name: "size",
            condition: None,
            term: 1,
            objects: &[OBJECT_PARAMETERS],
        },
        Property {
            name: "function",
            condition: None,
            term: 2,
            objects: &[],
        },
        Property {
            name: "key",
            condition: None,
            term: 3,
            objects: &[],
        },
    ],
    logic: &Code,
};

/// The state after each state and column.
static NEXT: &[&[State]] = &[&[1, 2, DEAD], &[DEAD, 2, DEAD], &[DEAD, 2, 2]];

/// `RSAKeyPairGenerator.crysl:22`: `make?, (init, generate*)*`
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
    fn term<'e>(&self, id: TermId, env: &'e dyn Env) -> Value<'e> {
        match id {
            0 => Value::text("RSA"),
            1 => env.value(OBJECT_PARAMETERS),
            2 => Value::text("keygen"),
            3 => Value::text("key-pair"),
            _ => Value::Unbound,
        }
    }
}

/// `RSAKeyPairGenerator.crysl:22`
const CHECK_CALL_ORDER: Check = Check {
    code: "bouncycastle/RSAKeyPairGenerator/call-order",
    severity: Severity::Error,
    message: "",
    summary: "",
    shown: &[],
    help: "call init with the RSAKeyGenerationParameters first",
    cwe: &[665],
    source: "Bouncy Castle API",
    text: "make?, (init, generate*)*",
    doubtful: false,
    wrong: "var generator = new RSAKeyPairGenerator();\ngenerator.generateKeyPair();",
    right: "var generator = new RSAKeyPairGenerator();\ngenerator.init(parameters);\ngenerator.generateKeyPair();",
};
