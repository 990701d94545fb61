use ::crysl_runtime::rule::*;
const OBJECT_PARAMETERS: ObjectId = 0;
const EVENT_MAKE: EventId = 0;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "javax.net.ssl.CertPathTrustManagerParameters",
    class: "javax/net/ssl/CertPathTrustManagerParameters",
    objects: &[
        Object {
            name: "parameters",
            descriptor: "Ljava/security/cert/CertPathParameters;",
        },
    ],
    events: &[
        Event {
            label: "make",
            method: "<init>",
            params: &[Some(OBJECT_PARAMETERS)],
            ..Event::PLAIN
        },
    ],
    patterns: &[],
    constants: &[],
    forbidden: &[],
    order: None,
    constraints: &[
        Constraint {
            condition: Condition {
                id: 0,
                objects: &[OBJECT_PARAMETERS],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_PARAMETERS],
            check: CHECK_WRONG_PARAMETERS,
        },
    ],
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
    fn events(&self, method: &str, arity: usize) -> &'static [EventId] {
        match (method, arity) {
            ("<init>", 1) => &[EVENT_MAKE],
            _ => &[],
        }
    }
    fn condition(&self, id: ConditionId, env: &dyn Env) -> Truth {
        match id {
            0 => test_wrong_parameters(env),
            _ => Truth::Irrelevant,
        }
    }
    fn term<'e>(&self, _: TermId, _: &'e dyn Env) -> Value<'e> {
        Value::Unbound
    }
}

/// `CertPathTrustManagerParameters.crysl:17`: `instanceOf[parameters, java.security.cert.PKIXBuilderParameters]`
fn test_wrong_parameters(env: &dyn Env) -> Truth {
    env.instance_of(OBJECT_PARAMETERS, "Ljava/security/cert/PKIXBuilderParameters;")
}

/// `CertPathTrustManagerParameters.crysl:17`
const CHECK_WRONG_PARAMETERS: Check = Check {
    code: "jca/CertPathTrustManagerParameters/wrong-parameters",
    severity: Severity::Error,
    message: "the PKIX trust manager refuses parameters that are not PKIXBuilderParameters",
    summary: "the PKIX trust manager refuses parameters that are not PKIXBuilderParameters",
    shown: &[],
    help: "pass a PKIXBuilderParameters",
    cwe: &[295],
    source: "JSSE Reference Guide",
    text: "instanceOf[parameters, java.security.cert.PKIXBuilderParameters]",
    doubtful: false,
    wrong: "new CertPathTrustManagerParameters(new PKIXParameters(roots));",
    right: "new CertPathTrustManagerParameters(new PKIXBuilderParameters(roots, null));",
};
