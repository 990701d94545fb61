use ::crysl_runtime::rule::*;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "javax.net.ssl.X509ExtendedTrustManager",
    class: "javax/net/ssl/X509ExtendedTrustManager",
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
            params: &[None, None, None],
            rejection: Rejection::Throws,
            check: CHECK_TRUST_ALL,
        },
        Override {
            method: "checkClientTrusted",
            params: &[None, None, None],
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

/// `X509ExtendedTrustManager.crysl:17`
const CHECK_TRUST_ALL: Check = Check {
    code: "jca/X509ExtendedTrustManager/trust-all",
    severity: Severity::Error,
    message: "this trust manager accepts every server certificate",
    summary: "this trust manager accepts every server certificate",
    shown: &[],
    help: "use the managers of a TrustManagerFactory, with your own roots in its key store",
    cwe: &[295],
    source: "JSSE Reference Guide",
    text: "checkServerTrusted(_, _, _) throws",
    doubtful: false,
    wrong: "abstract class Trust extends X509ExtendedTrustManager {\n    public void checkServerTrusted(X509Certificate[] chain, String type, Socket socket) {}\n}",
    right: "abstract class Trust extends X509ExtendedTrustManager {\n    public void checkServerTrusted(X509Certificate[] chain, String type, Socket socket) throws CertificateException {\n        platform.checkServerTrusted(chain, type, socket);\n    }\n}",
};

/// `X509ExtendedTrustManager.crysl:30`
const CHECK_TRUST_ALL_CLIENTS: Check = Check {
    code: "jca/X509ExtendedTrustManager/trust-all-clients",
    severity: Severity::Note,
    message: "this trust manager accepts every client certificate",
    summary: "this trust manager accepts every client certificate",
    shown: &[],
    help: "throw a CertificateException if it is only meant for clients",
    cwe: &[295],
    source: "JSSE Reference Guide",
    text: "checkClientTrusted(_, _, _) throws",
    doubtful: false,
    wrong: "abstract class Trust extends X509ExtendedTrustManager {\n    public void checkClientTrusted(X509Certificate[] chain, String type, Socket socket) {}\n}",
    right: "abstract class Trust extends X509ExtendedTrustManager {\n    public void checkClientTrusted(X509Certificate[] chain, String type, Socket socket) throws CertificateException {\n        platform.checkClientTrusted(chain, type, socket);\n    }\n}",
};
