use ::crysl_runtime::rule::*;
const EVENT_INIT: EventId = 0;
const EVENT_PROCESS: EventId = 1;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "org.bouncycastle.crypto.encodings.PKCS1Encoding",
    class: "org/bouncycastle/crypto/encodings/PKCS1Encoding",
    objects: &[],
    events: &[
        Event {
            label: "init",
            method: "init",
            params: &[None, None],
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
                events: &[EVENT_INIT],
            },
            blame: &[],
            check: CHECK_PKCS1_PADDING,
        },
    ],
    requires: &[],
    ensures: &[],
    negates: &[],
    overrides: &[],
    material: None,
    inventory: &[],
    logic: &Code,
};

/// The rule's executable part.
struct Code;
impl Logic for Code {
    fn events(&self, method: &str, arity: usize) -> &'static [EventId] {
        match (method, arity) {
            ("init", 2) => &[EVENT_INIT],
            ("processBlock", 3) => &[EVENT_PROCESS],
            _ => &[],
        }
    }
    fn condition(&self, id: ConditionId, env: &dyn Env) -> Truth {
        match id {
            0 => test_pkcs1_padding(env),
            _ => Truth::Irrelevant,
        }
    }
    fn term<'e>(&self, _: TermId, _: &'e dyn Env) -> Value<'e> {
        Value::Unbound
    }
}

/// `PKCS1Encoding.crysl:16`: `noCallTo[init]`
fn test_pkcs1_padding(env: &dyn Env) -> Truth {
    !env.called(&[EVENT_INIT])
}

/// `PKCS1Encoding.crysl:16`
const CHECK_PKCS1_PADDING: Check = Check {
    code: "bouncycastle/PKCS1Encoding/pkcs1-padding",
    severity: Severity::Warning,
    message: "PKCS#1 v1.5 encryption is open to padding-oracle attacks",
    summary: "PKCS#1 v1.5 encryption is open to padding-oracle attacks",
    shown: &[],
    help: "use OAEPEncoding; to sign, use PSSSigner or RSADigestSigner",
    cwe: &[780],
    source: "NIST SP 800-131A",
    text: "noCallTo[init]",
    doubtful: false,
    wrong: "new PKCS1Encoding(new RSAEngine()).init(true, publicKey);",
    right: "new OAEPEncoding(new RSAEngine()).init(true, publicKey);",
};
