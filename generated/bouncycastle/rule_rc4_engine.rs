use ::crysl_runtime::rule::*;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "org.bouncycastle.crypto.engines.RC4Engine",
    class: "org/bouncycastle/crypto/engines/RC4Engine",
    objects: &[],
    events: &[],
    patterns: &[],
    constants: &[],
    forbidden: &[
        Forbidden {
            method: "<init>",
            params: &[],
            is_open: false,
            literals: &[],
            is_field: false,
            replacement: None,
            check: CHECK_BROKEN_CIPHER,
        },
    ],
    order: None,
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
    ],
    logic: &Code,
};

/// The rule's executable part.
struct Code;
impl Logic for Code {
    fn events(&self, _: &str, _: usize) -> &'static [EventId] {
        &[]
    }
    fn condition(&self, _: ConditionId, _: &dyn Env) -> Truth {
        Truth::Irrelevant
    }
    fn term<'e>(&self, id: TermId, _: &'e dyn Env) -> Value<'e> {
        match id {
            0 => Value::text("RC4"),
            _ => Value::Unbound,
        }
    }
}

/// `engines.crysl:59`
const CHECK_BROKEN_CIPHER: Check = Check {
    code: "bouncycastle/RC4Engine/broken-cipher",
    severity: Severity::Error,
    message: "RC4 is a broken cipher",
    summary: "RC4 is a broken cipher",
    shown: &[],
    help: "use AES with GCMBlockCipher, or ChaCha20Poly1305",
    cwe: &[327],
    source: "RFC 7465",
    text: "new()",
    doubtful: false,
    wrong: "new RC4Engine();",
    right: "new ChaCha20Poly1305();",
};
