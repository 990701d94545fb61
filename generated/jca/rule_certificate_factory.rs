use ::crysl_runtime::rule::*;
const OBJECT_TYPE: ObjectId = 0;
const OBJECT_PROVIDER_NAME: ObjectId = 1;
const OBJECT_PROVIDER: ObjectId = 2;
const EVENT_GET: EventId = 0;
const EVENT_GET_FROM_NAMED: EventId = 1;
const EVENT_GET_FROM: EventId = 2;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "java.security.cert.CertificateFactory",
    class: "java/security/cert/CertificateFactory",
    objects: &[
        Object {
            name: "type",
            descriptor: "Ljava/lang/String;",
        },
        Object {
            name: "providerName",
            descriptor: "Ljava/lang/String;",
        },
        Object {
            name: "provider",
            descriptor: "Ljava/security/Provider;",
        },
    ],
    events: &[
        Event {
            label: "get",
            method: "getInstance",
            params: &[Some(OBJECT_TYPE)],
            ..Event::PLAIN
        },
        Event {
            label: "getFromNamed",
            method: "getInstance",
            params: &[Some(OBJECT_TYPE), Some(OBJECT_PROVIDER_NAME)],
            ..Event::PLAIN
        },
        Event {
            label: "getFrom",
            method: "getInstance",
            params: &[Some(OBJECT_TYPE), Some(OBJECT_PROVIDER)],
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
                objects: &[OBJECT_TYPE],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_TYPE],
            check: CHECK_UNKNOWN_FORMAT,
        },
    ],
    requires: &[],
    ensures: &[],
    negates: &[],
    overrides: &[],
    material: None,
    inventory: &[
        Property {
            name: "key",
            condition: None,
            term: 1,
            objects: &[],
        },
        Property {
            name: "format",
            condition: None,
            term: 0,
            objects: &[OBJECT_TYPE],
        },
    ],
    logic: &Code,
};

/// The rule's executable part.
struct Code;
impl Logic for Code {
    fn events(&self, method: &str, arity: usize) -> &'static [EventId] {
        match (method, arity) {
            ("getInstance", 1) => &[EVENT_GET],
            ("getInstance", 2) => &[EVENT_GET_FROM_NAMED, EVENT_GET_FROM],
            _ => &[],
        }
    }
    fn condition(&self, id: ConditionId, env: &dyn Env) -> Truth {
        match id {
            0 => test_unknown_format(env),
            _ => Truth::Irrelevant,
        }
    }
    fn term<'e>(&self, id: TermId, env: &'e dyn Env) -> Value<'e> {
        match id {
            0 => env.value(OBJECT_TYPE),
            1 => Value::text("certificate"),
            _ => Value::Unbound,
        }
    }
}

/// `CertificateFactory.crysl:21`: `type in SoundCertificateTypes`
fn test_unknown_format(env: &dyn Env) -> Truth {
    env.value(OBJECT_TYPE).text_in(super::values::in_sound_certificate_types)
}

/// `CertificateFactory.crysl:21`
const CHECK_UNKNOWN_FORMAT: Check = Check {
    code: "jca/CertificateFactory/unknown-format",
    severity: Severity::Warning,
    message: "{0} is not a certificate format that the rules know",
    summary: "{type} is not a certificate format that the rules know",
    shown: &[0],
    help: "use \"X.509\"",
    cwe: &[295],
    source: "Java Security Standard Algorithm Names",
    text: "type in SoundCertificateTypes",
    doubtful: true,
    wrong: "CertificateFactory.getInstance(\"PGP\");",
    right: "CertificateFactory.getInstance(\"X.509\");",
};
