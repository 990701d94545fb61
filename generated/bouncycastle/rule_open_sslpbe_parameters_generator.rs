use ::crysl_runtime::rule::*;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "org.bouncycastle.crypto.generators.OpenSSLPBEParametersGenerator",
    class: "org/bouncycastle/crypto/generators/OpenSSLPBEParametersGenerator",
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
            check: CHECK_WEAK_KDF,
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
            0 => Value::text("OpenSSL-KDF"),
            1 => Value::text("kdf"),
            _ => Value::Unbound,
        }
    }
}

/// `password-based.crysl:51`
const CHECK_WEAK_KDF: Check = Check {
    code: "bouncycastle/OpenSSLPBEParametersGenerator/weak-kdf",
    severity: Severity::Warning,
    message: "this derivation hashes the password only once",
    summary: "this derivation hashes the password only once",
    shown: &[],
    help: "use Argon2, scrypt or PBKDF2",
    cwe: &[916],
    source: "NIST SP 800-132",
    text: "new(..)",
    doubtful: false,
    wrong: "new OpenSSLPBEParametersGenerator();",
    right: "new PKCS5S2ParametersGenerator(new SHA256Digest());",
};
