use ::crysl_runtime::rule::*;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "org.bouncycastle.crypto.engines.DESedeEngine",
    class: "org/bouncycastle/crypto/engines/DESedeEngine",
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
            check: CHECK_WEAK_CIPHER,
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
            0 => Value::text("Triple DES"),
            _ => Value::Unbound,
        }
    }
}

/// `engines.crysl:37`
const CHECK_WEAK_CIPHER: Check = Check {
    code: "bouncycastle/DESedeEngine/weak-cipher",
    severity: Severity::Warning,
    message: "Triple DES has blocks of only 64 bits",
    summary: "Triple DES has blocks of only 64 bits",
    shown: &[],
    help: "use AES with GCMBlockCipher, or ChaCha20Poly1305",
    cwe: &[327],
    source: "NIST SP 800-131A",
    text: "new()",
    doubtful: false,
    wrong: "CBCBlockCipher.newInstance(new DESedeEngine());",
    right: "GCMBlockCipher.newInstance(AESEngine.newInstance());",
};
