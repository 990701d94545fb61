use ::crysl_runtime::rule::*;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "org.bouncycastle.crypto.paddings.ZeroBytePadding",
    class: "org/bouncycastle/crypto/paddings/ZeroBytePadding",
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
            check: CHECK_AMBIGUOUS_PADDING,
        },
    ],
    order: None,
    constraints: &[],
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
    fn events(&self, _: &str, _: usize) -> &'static [EventId] {
        &[]
    }
    fn condition(&self, _: ConditionId, _: &dyn Env) -> Truth {
        Truth::Irrelevant
    }
    fn term<'e>(&self, _: TermId, _: &'e dyn Env) -> Value<'e> {
        Value::Unbound
    }
}

/// `ZeroBytePadding.crysl:12`
const CHECK_AMBIGUOUS_PADDING: Check = Check {
    code: "bouncycastle/ZeroBytePadding/ambiguous-padding",
    severity: Severity::Warning,
    message: "zero padding loses the zero bytes at the end of a message",
    summary: "zero padding loses the zero bytes at the end of a message",
    shown: &[],
    help: "use PKCS7Padding, or a mode that needs no padding",
    cwe: &[1240],
    source: "NIST SP 800-38A",
    text: "ZeroBytePadding()",
    doubtful: false,
    wrong: "new ZeroBytePadding();",
    right: "new PKCS7Padding();",
};
