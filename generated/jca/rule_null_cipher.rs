use ::crysl_runtime::rule::*;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "javax.crypto.NullCipher",
    class: "javax/crypto/NullCipher",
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
            check: CHECK_NO_ENCRYPTION,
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
            0 => Value::text("NullCipher"),
            _ => Value::Unbound,
        }
    }
}

/// `NullCipher.crysl:10`
const CHECK_NO_ENCRYPTION: Check = Check {
    code: "jca/NullCipher/no-encryption",
    severity: Severity::Warning,
    message: "NullCipher hands back its input unchanged",
    summary: "NullCipher hands back its input unchanged",
    shown: &[],
    help: "use Cipher.getInstance(\"AES/GCM/NoPadding\")",
    cwe: &[311],
    source: "Java SE API, javax.crypto.NullCipher",
    text: "NullCipher()",
    doubtful: false,
    wrong: "new NullCipher();",
    right: "Cipher.getInstance(\"AES/GCM/NoPadding\");",
};
