use ::crysl_runtime::rule::*;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "android.webkit.WebViewClient",
    class: "android/webkit/WebViewClient",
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
            method: "onReceivedSslError",
            params: &[None, None, None],
            rejection: Rejection::Avoids("proceed"),
            check: CHECK_IGNORES_SSL_ERRORS,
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

/// `WebViewClient.crysl:17`
const CHECK_IGNORES_SSL_ERRORS: Check = Check {
    code: "android/WebViewClient/ignores-ssl-errors",
    severity: Severity::Error,
    message: "this client loads the page whatever is wrong with its certificate",
    summary: "this client loads the page whatever is wrong with its certificate",
    shown: &[],
    help: "call handler.cancel(); trust a private root through the network security configuration",
    cwe: &[295],
    source: "Android API, WebViewClient.onReceivedSslError",
    text: "onReceivedSslError(_, _, _) avoids proceed",
    doubtful: false,
    wrong: "new WebViewClient() {\n    public void onReceivedSslError(WebView view, SslErrorHandler handler, SslError error) { handler.proceed(); }\n};",
    right: "new WebViewClient() {\n    public void onReceivedSslError(WebView view, SslErrorHandler handler, SslError error) { handler.cancel(); }\n};",
};
