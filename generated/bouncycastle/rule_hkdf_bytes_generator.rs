use ::crysl_runtime::rule::*;
const OBJECT_DIGEST: ObjectId = 0;
const OBJECT_DERIVED: ObjectId = 1;
const EVENT_MAKE: EventId = 0;
const EVENT_INIT: EventId = 1;
const EVENT_GENERATE: EventId = 2;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "org.bouncycastle.crypto.generators.HKDFBytesGenerator",
    class: "org/bouncycastle/crypto/generators/HKDFBytesGenerator",
    objects: &[
        Object {
            name: "digest",
            descriptor: "Lorg/bouncycastle/crypto/Digest;",
        },
        Object {
            name: "derived",
            descriptor: "[B",
        },
    ],
    events: &[
        Event {
            label: "make",
            method: "<init>",
            params: &[Some(OBJECT_DIGEST)],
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
            method: "generateBytes",
            params: &[Some(OBJECT_DERIVED), None, None],
            ..Event::PLAIN
        },
    ],
    patterns: &[],
    constants: &[],
    forbidden: &[],
    order: Some(ORDER),
    constraints: &[],
    requires: &[],
    ensures: &[
        Effect {
            condition: None,
            predicate: Predicate {
                name: "keyMaterial",
                arguments: &[Argument::Object(OBJECT_DERIVED)],
            },
            after: &[EVENT_GENERATE],
        },
    ],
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
            objects: &[OBJECT_DIGEST],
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
static NEXT: &[&[State]] = &[&[1, DEAD, DEAD], &[DEAD, 2, DEAD], &[DEAD, 2, 2]];

/// `HKDFBytesGenerator.crysl:23`: `make, (init, generate*)*`
const ORDER: Automaton = Automaton {
    letters: &[&[EVENT_MAKE], &[EVENT_INIT], &[EVENT_GENERATE]],
    columns: &[0, 1, 2],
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
            ("<init>", 1) => &[EVENT_MAKE],
            ("generateBytes", 3) => &[EVENT_GENERATE],
            ("init", 1) => &[EVENT_INIT],
            _ => &[],
        }
    }
    fn condition(&self, _: ConditionId, _: &dyn Env) -> Truth {
        Truth::Irrelevant
    }
    fn term<'e>(&self, id: TermId, env: &'e dyn Env) -> Value<'e> {
        match id {
            0 => Value::text("HKDF"),
            1 => env.value(OBJECT_DIGEST),
            2 => Value::text("kdf"),
            _ => Value::Unbound,
        }
    }
}

/// `HKDFBytesGenerator.crysl:23`
const CHECK_CALL_ORDER: Check = Check {
    code: "bouncycastle/HKDFBytesGenerator/call-order",
    severity: Severity::Error,
    message: "",
    summary: "",
    shown: &[],
    help: "call init with the HKDFParameters first",
    cwe: &[665],
    source: "Bouncy Castle API",
    text: "make, (init, generate*)*",
    doubtful: false,
    wrong: "var generator = new HKDFBytesGenerator(new SHA256Digest());\ngenerator.generateBytes(output, 0, 32);",
    right: "var generator = new HKDFBytesGenerator(new SHA256Digest());\ngenerator.init(parameters);\ngenerator.generateBytes(output, 0, 32);",
};
