use ::crysl_runtime::rule::*;
const OBJECT_PROTOCOL: ObjectId = 0;
const OBJECT_PROVIDER_NAME: ObjectId = 1;
const OBJECT_PROVIDER: ObjectId = 2;
const OBJECT_TRUST_MANAGERS: ObjectId = 3;
const OBJECT_FACTORY: ObjectId = 4;
const OBJECT_SERVER_FACTORY: ObjectId = 5;
const OBJECT_ENGINE: ObjectId = 6;
const EVENT_GET: EventId = 0;
const EVENT_GET_FROM_NAMED: EventId = 1;
const EVENT_GET_FROM: EventId = 2;
const EVENT_GET_DEFAULT: EventId = 3;
const EVENT_INIT: EventId = 4;
const EVENT_SOCKET_FACTORY: EventId = 5;
const EVENT_SERVER_SOCKET_FACTORY: EventId = 6;
const EVENT_ENGINE: EventId = 7;
const EVENT_ENGINE_FOR: EventId = 8;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "javax.net.ssl.SSLContext",
    class: "javax/net/ssl/SSLContext",
    objects: &[
        Object {
            name: "protocol",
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
        Object {
            name: "trustManagers",
            descriptor: "[Ljavax/net/ssl/TrustManager;",
        },
        Object {
            name: "factory",
            descriptor: "Ljavax/net/ssl/SSLSocketFactory;",
        },
        Object {
            name: "serverFactory",
            descriptor: "Ljavax/net/ssl/SSLServerSocketFactory;",
        },
        Object {
            name: "engine",
            descriptor: "Ljavax/net/ssl/SSLEngine;",
        },
    ],
    events: &[
        Event {
            label: "get",
            method: "getInstance",
            params: &[Some(OBJECT_PROTOCOL)],
            ..Event::PLAIN
        },
        Event {
            label: "getFromNamed",
            method: "getInstance",
            params: &[Some(OBJECT_PROTOCOL), Some(OBJECT_PROVIDER_NAME)],
            ..Event::PLAIN
        },
        Event {
            label: "getFrom",
            method: "getInstance",
            params: &[Some(OBJECT_PROTOCOL), Some(OBJECT_PROVIDER)],
            ..Event::PLAIN
        },
        Event {
            label: "getDefault",
            method: "getDefault",
            params: &[],
            ..Event::PLAIN
        },
        Event {
            label: "init",
            method: "init",
            params: &[None, Some(OBJECT_TRUST_MANAGERS), None],
            ..Event::PLAIN
        },
        Event {
            label: "socketFactory",
            method: "getSocketFactory",
            params: &[],
            result: Some(OBJECT_FACTORY),
            ..Event::PLAIN
        },
        Event {
            label: "serverSocketFactory",
            method: "getServerSocketFactory",
            params: &[],
            result: Some(OBJECT_SERVER_FACTORY),
            ..Event::PLAIN
        },
        Event {
            label: "engine",
            method: "createSSLEngine",
            params: &[],
            result: Some(OBJECT_ENGINE),
            ..Event::PLAIN
        },
        Event {
            label: "engineFor",
            method: "createSSLEngine",
            params: &[None, None],
            result: Some(OBJECT_ENGINE),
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
                objects: &[OBJECT_PROTOCOL],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_PROTOCOL],
            check: CHECK_BROKEN_PROTOCOL,
        },
        Constraint {
            condition: Condition {
                id: 1,
                objects: &[OBJECT_PROTOCOL],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_PROTOCOL],
            check: CHECK_WEAK_PROTOCOL,
        },
        Constraint {
            condition: Condition {
                id: 2,
                objects: &[OBJECT_PROTOCOL],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_PROTOCOL],
            check: CHECK_SSL_NAME,
        },
        Constraint {
            condition: Condition {
                id: 3,
                objects: &[OBJECT_PROTOCOL],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_PROTOCOL],
            check: CHECK_UNKNOWN_PROTOCOL,
        },
    ],
    requires: &[
        Requirement {
            alternatives: &[
                Alternative {
                    condition: None,
                    negated: true,
                    predicate: Predicate {
                        name: "uninitialisedContext",
                        arguments: &[Argument::This, Argument::Object(OBJECT_FACTORY)],
                    },
                },
            ],
            check: CHECK_NOT_INITIALISED,
        },
        Requirement {
            alternatives: &[
                Alternative {
                    condition: None,
                    negated: true,
                    predicate: Predicate {
                        name: "uninitialisedContext",
                        arguments: &[
                            Argument::This,
                            Argument::Object(OBJECT_SERVER_FACTORY),
                        ],
                    },
                },
            ],
            check: CHECK_NOT_INITIALISED_2,
        },
        Requirement {
            alternatives: &[
                Alternative {
                    condition: None,
                    negated: true,
                    predicate: Predicate {
                        name: "uninitialisedContext",
                        arguments: &[Argument::This, Argument::Object(OBJECT_ENGINE)],
                    },
                },
            ],
            check: CHECK_NOT_INITIALISED_3,
        },
    ],
    ensures: &[
        Effect {
            condition: Some(Condition {
                id: 4,
                objects: &[OBJECT_PROTOCOL],
                elements: &[],
                events: &[],
            }),
            predicate: Predicate {
                name: "uninitialisedContext",
                arguments: &[Argument::This, Argument::Any],
            },
            after: &[EVENT_GET, EVENT_GET_FROM_NAMED, EVENT_GET_FROM],
        },
        Effect {
            condition: Some(Condition {
                id: 5,
                objects: &[OBJECT_TRUST_MANAGERS],
                elements: &[],
                events: &[],
            }),
            predicate: Predicate {
                name: "ownTrust",
                arguments: &[Argument::This],
            },
            after: &[EVENT_INIT],
        },
        Effect {
            condition: Some(Condition {
                id: 6,
                objects: &[],
                elements: &[],
                events: &[],
            }),
            predicate: Predicate {
                name: "platformFactory",
                arguments: &[Argument::Object(OBJECT_FACTORY)],
            },
            after: &[EVENT_SOCKET_FACTORY],
        },
    ],
    negates: &[
        Effect {
            condition: None,
            predicate: Predicate {
                name: "uninitialisedContext",
                arguments: &[Argument::This, Argument::Any],
            },
            after: &[EVENT_INIT],
        },
    ],
    overrides: &[],
    material: None,
    inventory: &[
        Property {
            name: "protocol",
            condition: Some(Condition {
                id: 7,
                objects: &[OBJECT_PROTOCOL],
                elements: &[],
                events: &[],
            }),
            term: 1,
            objects: &[],
        },
        Property {
            name: "protocol",
            condition: None,
            term: 0,
            objects: &[OBJECT_PROTOCOL],
        },
        Property {
            name: "protocol",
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
    fn events(&self, method: &str, arity: usize) -> &'static [EventId] {
        match (method, arity) {
            ("createSSLEngine", 0) => &[EVENT_ENGINE],
            ("createSSLEngine", 2) => &[EVENT_ENGINE_FOR],
            ("getDefault", 0) => &[EVENT_GET_DEFAULT],
            ("getInstance", 1) => &[EVENT_GET],
            ("getInstance", 2) => &[EVENT_GET_FROM_NAMED, EVENT_GET_FROM],
            ("getServerSocketFactory", 0) => &[EVENT_SERVER_SOCKET_FACTORY],
            ("getSocketFactory", 0) => &[EVENT_SOCKET_FACTORY],
            ("init", 3) => &[EVENT_INIT],
            _ => &[],
        }
    }
    fn condition(&self, id: ConditionId, env: &dyn Env) -> Truth {
        match id {
            0 => test_broken_protocol(env),
            1 => test_weak_protocol(env).unless(test_broken_protocol(env)),
            2 => {
                test_ssl_name(env)
                    .unless(test_broken_protocol(env))
                    .unless(test_weak_protocol(env))
            }
            3 => {
                test_unknown_protocol(env)
                    .unless(test_broken_protocol(env))
                    .unless(test_weak_protocol(env))
                    .unless(test_ssl_name(env))
            }
            4 => test_when_uninitialised_context(env),
            5 => test_when_own_trust(env),
            6 => test_when_platform_factory(env),
            7 => test_when_protocol(env),
            _ => Truth::Irrelevant,
        }
    }
    fn term<'e>(&self, id: TermId, env: &'e dyn Env) -> Value<'e> {
        match id {
            0 => env.value(OBJECT_PROTOCOL),
            1 => Value::text("TLS"),
            _ => Value::Unbound,
        }
    }
}

/// `SSLContext.crysl:33`: `!(protocol in BrokenProtocols)`
fn test_broken_protocol(env: &dyn Env) -> Truth {
    !env.value(OBJECT_PROTOCOL).text_in(super::values::in_broken_protocols)
}

/// `SSLContext.crysl:38`: `!(protocol in WeakProtocols)`
fn test_weak_protocol(env: &dyn Env) -> Truth {
    !env.value(OBJECT_PROTOCOL).text_in(super::values::in_weak_protocols)
}

/// `SSLContext.crysl:43`: `!(protocol in {"SSL"})`
fn test_ssl_name(env: &dyn Env) -> Truth {
    !env.value(OBJECT_PROTOCOL).text_in(|text| matches!(text, "SSL"))
}

/// `SSLContext.crysl:48`: `protocol in SoundContexts`
fn test_unknown_protocol(env: &dyn Env) -> Truth {
    env.value(OBJECT_PROTOCOL).text_in(super::values::in_sound_contexts)
}

/// `SSLContext.crysl:68`: `!(protocol in {"Default"})`
fn test_when_uninitialised_context(env: &dyn Env) -> Truth {
    !env.value(OBJECT_PROTOCOL).text_in(|text| matches!(text, "DEFAULT"))
}

/// `SSLContext.crysl:70`: `!platformManagers[trustManagers]`
fn test_when_own_trust(env: &dyn Env) -> Truth {
    !env.holds("platformManagers", Some(OBJECT_TRUST_MANAGERS))
}

/// `SSLContext.crysl:71`: `!ownTrust[this]`
fn test_when_platform_factory(env: &dyn Env) -> Truth {
    !env.holds("ownTrust", None)
}

/// `SSLContext.crysl:77`: `protocol in {"SSL", "Default"}`
fn test_when_protocol(env: &dyn Env) -> Truth {
    env.value(OBJECT_PROTOCOL).text_in(|text| matches!(text, "SSL" | "DEFAULT"))
}

/// `SSLContext.crysl:33`
const CHECK_BROKEN_PROTOCOL: Check = Check {
    code: "jca/SSLContext/broken-protocol",
    severity: Severity::Error,
    message: "{0} is a broken protocol",
    summary: "{protocol} is a broken protocol",
    shown: &[0],
    help: "use \"TLSv1.3\", or \"TLS\" for the platform's choice",
    cwe: &[327],
    source: "RFC 9325",
    text: "!(protocol in BrokenProtocols)",
    doubtful: false,
    wrong: "SSLContext.getInstance(\"SSLv3\");",
    right: "SSLContext.getInstance(\"TLSv1.3\");",
};

/// `SSLContext.crysl:38`
const CHECK_WEAK_PROTOCOL: Check = Check {
    code: "jca/SSLContext/weak-protocol",
    severity: Severity::Warning,
    message: "{0} is a deprecated protocol",
    summary: "{protocol} is a deprecated protocol",
    shown: &[0],
    help: "use \"TLSv1.3\", or \"TLS\" for the platform's choice",
    cwe: &[327],
    source: "RFC 9325",
    text: "!(protocol in WeakProtocols)",
    doubtful: false,
    wrong: "SSLContext.getInstance(\"TLSv1.1\");",
    right: "SSLContext.getInstance(\"TLSv1.3\");",
};

/// `SSLContext.crysl:43`
const CHECK_SSL_NAME: Check = Check {
    code: "jca/SSLContext/ssl-name",
    severity: Severity::Note,
    message: "{0} means TLS on today's platforms, and SSL 3 on old ones",
    summary: "{protocol} means TLS on today's platforms, and SSL 3 on old ones",
    shown: &[0],
    help: "use \"TLSv1.3\", or \"TLS\" for the platform's choice",
    cwe: &[327],
    source: "RFC 9325",
    text: "!(protocol in {\"SSL\"})",
    doubtful: false,
    wrong: "SSLContext.getInstance(\"SSL\");",
    right: "SSLContext.getInstance(\"TLSv1.3\");",
};

/// `SSLContext.crysl:48`
const CHECK_UNKNOWN_PROTOCOL: Check = Check {
    code: "jca/SSLContext/unknown-protocol",
    severity: Severity::Warning,
    message: "{0} is not a protocol that the rules know",
    summary: "{protocol} is not a protocol that the rules know",
    shown: &[0],
    help: "check the name, and add it to the rule set if it is sound",
    cwe: &[327],
    source: "RFC 9325",
    text: "protocol in SoundContexts",
    doubtful: true,
    wrong: "SSLContext.getInstance(\"TLCP\");",
    right: "SSLContext.getInstance(\"TLSv1.3\");",
};

/// `SSLContext.crysl:61`
const CHECK_NOT_INITIALISED: Check = Check {
    code: "jca/SSLContext/not-initialised",
    severity: Severity::Error,
    message: "the context is used before init",
    summary: "the context is used before init",
    shown: &[],
    help: "call init first, with nulls for the platform's defaults",
    cwe: &[665],
    source: "Java SE API, javax.net.ssl.SSLContext",
    text: "!uninitialisedContext[this, factory]",
    doubtful: false,
    wrong: "SSLContext context = SSLContext.getInstance(\"TLS\");\ncontext.getSocketFactory();",
    right: "SSLContext context = SSLContext.getInstance(\"TLS\");\ncontext.init(null, null, null);\ncontext.getSocketFactory();",
};

/// `SSLContext.crysl:63`
const CHECK_NOT_INITIALISED_2: Check = Check {
    code: "jca/SSLContext/not-initialised",
    severity: Severity::Error,
    message: "the context is used before init",
    summary: "the context is used before init",
    shown: &[],
    help: "call init first, with nulls for the platform's defaults",
    cwe: &[665],
    source: "Java SE API, javax.net.ssl.SSLContext",
    text: "!uninitialisedContext[this, serverFactory]",
    doubtful: false,
    wrong: "SSLContext context = SSLContext.getInstance(\"TLS\");\ncontext.getSocketFactory();",
    right: "SSLContext context = SSLContext.getInstance(\"TLS\");\ncontext.init(null, null, null);\ncontext.getSocketFactory();",
};

/// `SSLContext.crysl:65`
const CHECK_NOT_INITIALISED_3: Check = Check {
    code: "jca/SSLContext/not-initialised",
    severity: Severity::Error,
    message: "the context is used before init",
    summary: "the context is used before init",
    shown: &[],
    help: "call init first, with nulls for the platform's defaults",
    cwe: &[665],
    source: "Java SE API, javax.net.ssl.SSLContext",
    text: "!uninitialisedContext[this, engine]",
    doubtful: false,
    wrong: "SSLContext context = SSLContext.getInstance(\"TLS\");\ncontext.getSocketFactory();",
    right: "SSLContext context = SSLContext.getInstance(\"TLS\");\ncontext.init(null, null, null);\ncontext.getSocketFactory();",
};
