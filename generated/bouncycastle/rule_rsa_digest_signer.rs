use ::crysl_runtime::rule::*;
const OBJECT_DIGEST: ObjectId = 0;
const EVENT_INIT: EventId = 0;
const EVENT_UPDATE: EventId = 1;
const EVENT_UPDATE_RANGE: EventId = 2;
const EVENT_SIGN: EventId = 3;
const EVENT_VERIFY: EventId = 4;
const EVENT_RESET: EventId = 5;
const EVENT_MAKE: EventId = 6;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "org.bouncycastle.crypto.signers.RSADigestSigner",
    class: "org/bouncycastle/crypto/signers/RSADigestSigner",
    objects: &[
        Object {
            name: "digest",
            descriptor: "Lorg/bouncycastle/crypto/Digest;",
        },
    ],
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
            params: &[Some(OBJECT_DIGEST)],
            is_open: true,
            ..Event::PLAIN
        },
    ],
    patterns: &[],
    constants: &[],
    forbidden: &[],
    order: Some(ORDER),
    constraints: &[],
    requires: &[
        Requirement {
            alternatives: &[
                Alternative {
                    condition: None,
                    negated: true,
                    predicate: Predicate {
                        name: "sha1",
                        arguments: &[Argument::Object(OBJECT_DIGEST)],
                    },
                },
            ],
            check: CHECK_WEAK_SIGNATURE,
        },
    ],
    ensures: &[],
    negates: &[],
    overrides: &[],
    material: None,
    inventory: &[
        Property {
            name: "part",
            condition: None,
            term: 0,
            objects: &[OBJECT_DIGEST],
        },
        Property {
            name: "algorithm",
            condition: None,
            term: 1,
            objects: &[],
        },
        Property {
            name: "primitive",
            condition: None,
            term: 2,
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
            term: 3,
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
            term: 4,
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
            ("<init>", 1..) => &[EVENT_MAKE],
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
    fn term<'e>(&self, id: TermId, env: &'e dyn Env) -> Value<'e> {
        match id {
            0 => env.value(OBJECT_DIGEST),
            1 => Value::text("RSA"),
            2 => Value::text("signature"),
            3 => Value::text("sign"),
            4 => Value::text("verify"),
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

/// `signers.crysl:80`
const CHECK_WEAK_SIGNATURE: Check = Check {
    code: "bouncycastle/RSADigestSigner/weak-signature",
    severity: Severity::Warning,
    message: "the signature rests on SHA-1, which does not resist collisions",
    summary: "the signature rests on SHA-1, which does not resist collisions",
    shown: &[],
    help: "use SHA256Digest",
    cwe: &[328],
    source: "NIST SP 800-131A",
    text: "!sha1[digest]",
    doubtful: false,
    wrong: "new RSADigestSigner(new SHA1Digest());",
    right: "new RSADigestSigner(new SHA256Digest());",
};

/// `signers.crysl:43`
const CHECK_CALL_ORDER: Check = Check {
    code: "bouncycastle/RSADigestSigner/call-order",
    severity: Severity::Error,
    message: "",
    summary: "",
    shown: &[],
    help: "call init with the key first",
    cwe: &[325],
    source: "Bouncy Castle API",
    text: "make, reset*, (init, (Update*, (init | sign | verify | reset))*)?",
    doubtful: false,
    wrong: "new RSADigestSigner(new SHA256Digest()).generateSignature();",
    right: "var signer = new RSADigestSigner(new SHA256Digest());\nsigner.init(true, privateKey);\nsigner.generateSignature();",
};

/// `signers.crysl:43`
const CHECK_UNFINISHED: Check = Check {
    code: "bouncycastle/RSADigestSigner/unfinished",
    severity: Severity::Warning,
    message: "the data is fed in but never signed or verified",
    summary: "the data is fed in but never signed or verified",
    shown: &[],
    help: "call generateSignature, or call verifySignature and act on its result",
    cwe: &[347],
    source: "Bouncy Castle API",
    text: "make, reset*, (init, (Update*, (init | sign | verify | reset))*)?",
    doubtful: false,
    wrong: "var signer = new RSADigestSigner(new SHA256Digest());\nsigner.init(true, privateKey);\nsigner.update(data, 0, data.length);",
    right: "var signer = new RSADigestSigner(new SHA256Digest());\nsigner.init(true, privateKey);\nsigner.update(data, 0, data.length);\nsigner.generateSignature();",
};
