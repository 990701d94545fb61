use ::crysl_runtime::rule::*;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "java.security.DigestInputStream",
    class: "java/security/DigestInputStream",
    objects: &[],
    events: &[],
    patterns: &[],
    constants: &[],
    forbidden: &[
        Forbidden {
            method: "skip",
            params: &[Some("J")],
            is_open: false,
            literals: &[],
            is_field: false,
            replacement: None,
            check: CHECK_SKIPPED_INPUT,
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

/// `DigestInputStream.crysl:10`
const CHECK_SKIPPED_INPUT: Check = Check {
    code: "jca/DigestInputStream/skipped-input",
    severity: Severity::Warning,
    message: "bytes that are skipped do not reach the digest",
    summary: "bytes that are skipped do not reach the digest",
    shown: &[],
    help: "read the bytes and drop them",
    cwe: &[354],
    source: "Java SE API, java.security.DigestInputStream",
    text: "skip(long)",
    doubtful: false,
    wrong: "new DigestInputStream(in, MessageDigest.getInstance(\"SHA-256\")).skip(4);",
    right: "new DigestInputStream(in, MessageDigest.getInstance(\"SHA-256\")).readNBytes(4);",
};
