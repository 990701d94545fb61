use ::crysl_runtime::rule::*;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "org.bouncycastle.crypto.engines.RC2Engine",
    class: "org/bouncycastle/crypto/engines/RC2Engine",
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
            0 => Value::text("RC2"),
            _ => Value::Unbound,
        }
    }
}

/// `engines.crysl:48`
const CHECK_BROKEN_CIPHER: Check = Check {
    code: "bouncycastle/RC2Engine/broken-cipher",
    severity: Severity::Error,
    message: "RC2 is a broken cipher",
    summary: "RC2 is a broken cipher",
    shown: &[],
    help: "use AES with GCMBlockCipher, or ChaCha20Poly1305",
    cwe: &[327],
    source: "NIST SP 800-131A",
    text: "new()",
    doubtful: false,
    wrong: "CBCBlockCipher.newInstance(new RC2Engine());",
    right: "GCMBlockCipher.newInstance(AESEngine.newInstance());",
};
