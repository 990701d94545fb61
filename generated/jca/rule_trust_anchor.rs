use ::crysl_runtime::rule::*;
const OBJECT_KEY: ObjectId = 0;
const EVENT_MAKE_FROM_KEY: EventId = 0;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "java.security.cert.TrustAnchor",
    class: "java/security/cert/TrustAnchor",
    objects: &[
        Object {
            name: "key",
            descriptor: "Ljava/security/PublicKey;",
        },
    ],
    events: &[
        Event {
            label: "makeFromKey",
            method: "<init>",
            params: &[None, Some(OBJECT_KEY), None],
            ..Event::PLAIN
        },
    ],
    patterns: &[],
    constants: &[],
    forbidden: &[],
    order: None,
    constraints: &[],
    requires: &[
        Requirement {
            alternatives: &[
                Alternative {
                    condition: None,
                    negated: false,
                    predicate: Predicate {
                        name: "generatedKey",
                        arguments: &[Argument::Object(OBJECT_KEY), Argument::Any],
                    },
                },
            ],
            check: CHECK_UNFIT_KEY,
        },
    ],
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
            ("<init>", 3) => &[EVENT_MAKE_FROM_KEY],
            _ => &[],
        }
    }
    fn condition(&self, _: ConditionId, _: &dyn Env) -> Truth {
        Truth::Irrelevant
    }
    fn term<'e>(&self, _: TermId, _: &'e dyn Env) -> Value<'e> {
        Value::Unbound
    }
}

/// `TrustAnchor.crysl:20`
const CHECK_UNFIT_KEY: Check = Check {
    code: "jca/TrustAnchor/unfit-key",
    severity: Severity::Error,
    message: "the key of this trust anchor is not a sound public key",
    summary: "the key of this trust anchor is not a sound public key",
    shown: &[],
    help: "use a key of a sound algorithm and size",
    cwe: &[295],
    source: "RFC 5280",
    text: "generatedKey[key, _]",
    doubtful: false,
    wrong: "KeyPairGenerator generator = KeyPairGenerator.getInstance(\"RSA\");\ngenerator.initialize(1024);\nnew TrustAnchor(\"CN=root\", generator.generateKeyPair().getPublic(), null);",
    right: "KeyPairGenerator generator = KeyPairGenerator.getInstance(\"RSA\");\ngenerator.initialize(3072);\nnew TrustAnchor(\"CN=root\", generator.generateKeyPair().getPublic(), null);",
};
