use ::crysl_runtime::rule::*;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "org.bouncycastle.crypto.prng.FixedSecureRandom",
    class: "org/bouncycastle/crypto/prng/FixedSecureRandom",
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
            check: CHECK_FIXED_RANDOM,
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

/// `FixedSecureRandom.crysl:10`
const CHECK_FIXED_RANDOM: Check = Check {
    code: "bouncycastle/FixedSecureRandom/fixed-random",
    severity: Severity::Error,
    message: "FixedSecureRandom replays the bytes that it was given",
    summary: "FixedSecureRandom replays the bytes that it was given",
    shown: &[],
    help: "use new SecureRandom() outside tests",
    cwe: &[338],
    source: "Bouncy Castle API",
    text: "new(..)",
    doubtful: false,
    wrong: "new FixedSecureRandom(data);",
    right: "new SecureRandom();",
};
