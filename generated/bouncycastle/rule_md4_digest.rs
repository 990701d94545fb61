use ::crysl_runtime::rule::*;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "org.bouncycastle.crypto.digests.MD4Digest",
    class: "org/bouncycastle/crypto/digests/MD4Digest",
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
            check: CHECK_BROKEN_DIGEST,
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
            0 => Value::text("MD4"),
            1 => Value::text("hash"),
            _ => Value::Unbound,
        }
    }
}

/// `digests.crysl:12`
const CHECK_BROKEN_DIGEST: Check = Check {
    code: "bouncycastle/MD4Digest/broken-digest",
    severity: Severity::Error,
    message: "MD4 is a broken digest",
    summary: "MD4 is a broken digest",
    shown: &[],
    help: "use SHA256Digest or SHA3Digest",
    cwe: &[328],
    source: "NIST SP 800-131A",
    text: "new()",
    doubtful: false,
    wrong: "new MD4Digest().doFinal(output, 0);",
    right: "new SHA256Digest().doFinal(output, 0);",
};
