use ::crysl_runtime::rule::*;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "android.net.SSLCertificateSocketFactory",
    class: "android/net/SSLCertificateSocketFactory",
    objects: &[],
    events: &[],
    patterns: &[],
    constants: &[],
    forbidden: &[
        Forbidden {
            method: "getInsecure",
            params: &[None, None],
            is_open: false,
            literals: &[],
            is_field: false,
            replacement: None,
            check: CHECK_INSECURE_FACTORY,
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

/// `SSLCertificateSocketFactory.crysl:10`
const CHECK_INSECURE_FACTORY: Check = Check {
    code: "android/SSLCertificateSocketFactory/insecure-factory",
    severity: Severity::Error,
    message: "these sockets check neither the certificate nor the host name",
    summary: "these sockets check neither the certificate nor the host name",
    shown: &[],
    help: "use HttpsURLConnection or SSLSocketFactory.getDefault()",
    cwe: &[295],
    source: "Android API, SSLCertificateSocketFactory",
    text: "getInsecure(_, _)",
    doubtful: false,
    wrong: "SSLCertificateSocketFactory.getInsecure(0, null);",
    right: "SSLSocketFactory.getDefault();",
};
