use ::crysl_runtime::rule::*;
const OBJECT_PUBLIC_KEY: ObjectId = 0;
const OBJECT_PRIVATE_KEY: ObjectId = 1;
const EVENT_MAKE: EventId = 0;
const EVENT_GET_PUBLIC: EventId = 1;
const EVENT_GET_PRIVATE: EventId = 2;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "java.security.KeyPair",
    class: "java/security/KeyPair",
    objects: &[
        Object {
            name: "publicKey",
            descriptor: "Ljava/security/PublicKey;",
        },
        Object {
            name: "privateKey",
            descriptor: "Ljava/security/PrivateKey;",
        },
    ],
    events: &[
        Event {
            label: "make",
            method: "<init>",
            params: &[None, None],
            ..Event::PLAIN
        },
        Event {
            label: "getPublic",
            method: "getPublic",
            params: &[],
            result: Some(OBJECT_PUBLIC_KEY),
            ..Event::PLAIN
        },
        Event {
            label: "getPrivate",
            method: "getPrivate",
            params: &[],
            result: Some(OBJECT_PRIVATE_KEY),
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
                    condition: Some(Condition {
                        id: 0,
                        objects: &[],
                        elements: &[],
                        events: &[EVENT_MAKE],
                    }),
                    negated: false,
                    predicate: Predicate {
                        name: "generatedKeyPair",
                        arguments: &[Argument::This],
                    },
                },
            ],
            check: CHECK_UNFIT_PAIR,
        },
    ],
    ensures: &[
        Effect {
            condition: None,
            predicate: Predicate {
                name: "generatedKey",
                arguments: &[Argument::Object(OBJECT_PUBLIC_KEY), Argument::Any],
            },
            after: &[EVENT_GET_PUBLIC],
        },
        Effect {
            condition: None,
            predicate: Predicate {
                name: "generatedKey",
                arguments: &[Argument::Object(OBJECT_PRIVATE_KEY), Argument::Any],
            },
            after: &[EVENT_GET_PRIVATE],
        },
    ],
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
            ("<init>", 2) => &[EVENT_MAKE],
            ("getPrivate", 0) => &[EVENT_GET_PRIVATE],
            ("getPublic", 0) => &[EVENT_GET_PUBLIC],
            _ => &[],
        }
    }
    fn condition(&self, id: ConditionId, env: &dyn Env) -> Truth {
        match id {
            0 => test_when_generated_key_pair(env),
            _ => Truth::Irrelevant,
        }
    }
    fn term<'e>(&self, _: TermId, _: &'e dyn Env) -> Value<'e> {
        Value::Unbound
    }
}

/// `KeyPair.crysl:23`: `noCallTo[make]`
fn test_when_generated_key_pair(env: &dyn Env) -> Truth {
    !env.called(&[EVENT_MAKE])
}

/// `KeyPair.crysl:23`
const CHECK_UNFIT_PAIR: Check = Check {
    code: "jca/KeyPair/unfit-pair",
    severity: Severity::Error,
    message: "the key pair is not a sound one",
    summary: "the key pair is not a sound one",
    shown: &[],
    help: "generate it with a sound algorithm and size",
    cwe: &[320],
    source: "NIST SP 800-57 Part 1",
    text: "noCallTo[make] => generatedKeyPair[this]",
    doubtful: false,
    wrong: "KeyPairGenerator generator = KeyPairGenerator.getInstance(\"RSA\");\ngenerator.initialize(1024);\ngenerator.generateKeyPair().getPublic();",
    right: "KeyPairGenerator generator = KeyPairGenerator.getInstance(\"RSA\");\ngenerator.initialize(3072);\ngenerator.generateKeyPair().getPublic();",
};
