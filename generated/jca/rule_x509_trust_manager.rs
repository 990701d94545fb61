use ::crysl_runtime::rule::*;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "javax.net.ssl.X509TrustManager",
    class: "javax/net/ssl/X509TrustManager",
    objects: &[],
    events: &[],
    patterns: &[],
    constants: &[],
    forbidden: &[],
    order: None,
    constraints: &[],
    requires: &[],
    ensures: &[],
    negates: &[],
    overrides: &[
        Override {
            method: "checkServerTrusted",
            params: &[None, None],
            rejection: Rejection::Throws,
            check: CHECK_TRUST_ALL,
        },
        Override {
            method: "checkClientTrusted",
            params: &[None, None],
            rejection: Rejection::Throws,
            check: CHECK_TRUST_ALL_CLIENTS,
        },
    ],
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

/// `X509TrustManager.crysl:17`
const CHECK_TRUST_ALL: Check = Check {
    code: "jca/X509TrustManager/trust-all",
    severity: Severity::Error,
    message: "this trust manager accepts every server certificate",
    summary: "this trust manager accepts every server certificate",
    shown: &[],
    help: "use the managers of a TrustManagerFactory, with your own roots in its key store",
    cwe: &[295],
    source: "JSSE Reference Guide",
    text: "checkServerTrusted(_, _) throws",
    doubtful: false,
    wrong: "abstract class Trust implements X509TrustManager {\n    public void checkServerTrusted(X509Certificate[] chain, String type) {}\n}",
    right: "abstract class Trust implements X509TrustManager {\n    public void checkServerTrusted(X509Certificate[] chain, String type) throws CertificateException {\n        platform.checkServerTrusted(chain, type);\n    }\n}",
};

/// `X509TrustManager.crysl:30`
const CHECK_TRUST_ALL_CLIENTS: Check = Check {
    code: "jca/X509TrustManager/trust-all-clients",
    severity: Severity::Note,
    message: "this trust manager accepts every client certificate",
    summary: "this trust manager accepts every client certificate",
    shown: &[],
    help: "throw a CertificateException if it is only meant for clients",
    cwe: &[295],
    source: "JSSE Reference Guide",
    text: "checkClientTrusted(_, _) throws",
    doubtful: false,
    wrong: "abstract class Trust implements X509TrustManager {\n    public void checkClientTrusted(X509Certificate[] chain, String type) {}\n}",
    right: "abstract class Trust implements X509TrustManager {\n    public void checkClientTrusted(X509Certificate[] chain, String type) throws CertificateException {\n        platform.checkClientTrusted(chain, type);\n    }\n}",
};
