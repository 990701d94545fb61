use ::crysl_runtime::rule::*;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "javax.net.ssl.HostnameVerifier",
    class: "javax/net/ssl/HostnameVerifier",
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
            method: "verify",
            params: &[Some("Ljava/lang/String;"), Some("Ljavax/net/ssl/SSLSession;")],
            rejection: Rejection::Returns(0),
            check: CHECK_ACCEPT_ALL,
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

/// `HostnameVerifier.crysl:11`
const CHECK_ACCEPT_ALL: Check = Check {
    code: "jca/HostnameVerifier/accept-all",
    severity: Severity::Error,
    message: "this verifier accepts a certificate for any host",
    summary: "this verifier accepts a certificate for any host",
    shown: &[],
    help: "remove it, and put the right names into the certificate",
    cwe: &[297],
    source: "RFC 9525",
    text: "verify(String, javax.net.ssl.SSLSession) returns false",
    doubtful: false,
    wrong: "connection.setHostnameVerifier((host, session) -> true);",
    right: "connection.setHostnameVerifier(HttpsURLConnection.getDefaultHostnameVerifier());",
};
