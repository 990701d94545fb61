use ::crysl_runtime::rule::*;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "org.bouncycastle.crypto.macs.CBCBlockCipherMac",
    class: "org/bouncycastle/crypto/macs/CBCBlockCipherMac",
    objects: &[],
    events: &[],
    patterns: &[],
    constants: &[],
    forbidden: &[
        Forbidden {
            method: "<init>",
            params: &[],
            is_open: true,
            literals: &[],
            is_field: false,
            replacement: None,
            check: CHECK_WEAK_MAC,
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
    fn events(&self, _: &str, _: usize) -> &'static [EventId] {
        &[]
    }
    fn condition(&self, _: ConditionId, _: &dyn Env) -> Truth {
        Truth::Irrelevant
    }
    fn term<'e>(&self, id: TermId, _: &'e dyn Env) -> Value<'e> {
        match id {
            0 => Value::text("CBC-MAC"),
            1 => Value::text("mac"),
            _ => Value::Unbound,
        }
    }
}

/// `macs.crysl:63`
const CHECK_WEAK_MAC: Check = Check {
    code: "bouncycastle/CBCBlockCipherMac/weak-mac",
    severity: Severity::Warning,
    message: "CBC-MAC can be forged when messages differ in length",
    summary: "CBC-MAC can be forged when messages differ in length",
    shown: &[],
    help: "use CMac or HMac",
    cwe: &[327],
    source: "NIST SP 800-38B",
    text: "new(..)",
    doubtful: false,
    wrong: "new CBCBlockCipherMac(AESEngine.newInstance());",
    right: "new CMac(AESEngine.newInstance());",
};
