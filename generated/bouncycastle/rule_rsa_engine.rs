use ::crysl_runtime::rule::*;
const EVENT_MAKE: EventId = 0;
const EVENT_PROCESS: EventId = 1;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "org.bouncycastle.crypto.engines.RSAEngine",
    class: "org/bouncycastle/crypto/engines/RSAEngine",
    objects: &[],
    events: &[
        Event {
            label: "make",
            method: "<init>",
            params: &[],
            ..Event::PLAIN
        },
        Event {
            label: "process",
            method: "processBlock",
            params: &[None, None, None],
            ..Event::PLAIN
        },
    ],
    patterns: &[],
    constants: &[],
    forbidden: &[],
    order: None,
    constraints: &[
        Constraint {
            condition: Condition {
                id: 0,
                objects: &[],
                elements: &[],
                events: &[EVENT_MAKE, EVENT_PROCESS],
            },
            blame: &[],
            check: CHECK_NO_PADDING,
        },
    ],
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
    ],
    logic: &Code,
};

/// The rule's executable part.
struct Code;
impl Logic for Code {
    fn events(&self, method: &str, arity: usize) -> &'static [EventId] {
        match (method, arity) {
            ("<init>", 0) => &[EVENT_MAKE],
            ("processBlock", 3) => &[EVENT_PROCESS],
            _ => &[],
        }
    }
    fn condition(&self, id: ConditionId, env: &dyn Env) -> Truth {
        match id {
            0 => test_no_padding(env),
            _ => Truth::Irrelevant,
        }
    }
    fn term<'e>(&self, id: TermId, _: &'e dyn Env) -> Value<'e> {
        match id {
            0 => Value::text("RSA"),
            1 => Value::text("pke"),
            _ => Value::Unbound,
        }
    }
}

/// `RSAEngine.crysl:19`: `callTo[make] => noCallTo[process]`
fn test_no_padding(env: &dyn Env) -> Truth {
    env.called(&[EVENT_MAKE]).implies(!env.called(&[EVENT_PROCESS]))
}

/// `RSAEngine.crysl:19`
const CHECK_NO_PADDING: Check = Check {
    code: "bouncycastle/RSAEngine/no-padding",
    severity: Severity::Error,
    message: "RSA is used without an encoding, so ciphertexts can be guessed and forged",
    summary: "RSA is used without an encoding, so ciphertexts can be guessed and forged",
    shown: &[],
    help: "wrap the engine in OAEPEncoding or PSSSigner",
    cwe: &[780],
    source: "NIST SP 800-56B",
    text: "callTo[make] => noCallTo[process]",
    doubtful: false,
    wrong: "var rsa = new RSAEngine();\nrsa.init(true, publicKey);\nrsa.processBlock(data, 0, data.length);",
    right: "var rsa = new OAEPEncoding(new RSAEngine());\nrsa.init(true, publicKey);\nrsa.processBlock(data, 0, data.length);",
};
