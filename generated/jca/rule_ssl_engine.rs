use ::crysl_runtime::rule::*;
const OBJECT_PROTOCOLS: ObjectId = 0;
const OBJECT_SUITES: ObjectId = 1;
const EVENT_SET_PROTOCOLS: EventId = 0;
const EVENT_SET_SUITES: EventId = 1;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "javax.net.ssl.SSLEngine",
    class: "javax/net/ssl/SSLEngine",
    objects: &[
        Object {
            name: "protocols",
            descriptor: "[Ljava/lang/String;",
        },
        Object {
            name: "suites",
            descriptor: "[Ljava/lang/String;",
        },
    ],
    events: &[
        Event {
            label: "setProtocols",
            method: "setEnabledProtocols",
            params: &[Some(OBJECT_PROTOCOLS)],
            ..Event::PLAIN
        },
        Event {
            label: "setSuites",
            method: "setEnabledCipherSuites",
            params: &[Some(OBJECT_SUITES)],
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
                objects: &[OBJECT_PROTOCOLS],
                elements: &[OBJECT_PROTOCOLS],
                events: &[],
            },
            blame: &[OBJECT_PROTOCOLS],
            check: CHECK_BROKEN_PROTOCOL,
        },
        Constraint {
            condition: Condition {
                id: 1,
                objects: &[OBJECT_PROTOCOLS],
                elements: &[OBJECT_PROTOCOLS],
                events: &[],
            },
            blame: &[OBJECT_PROTOCOLS],
            check: CHECK_WEAK_PROTOCOL,
        },
        Constraint {
            condition: Condition {
                id: 2,
                objects: &[OBJECT_PROTOCOLS],
                elements: &[OBJECT_PROTOCOLS],
                events: &[],
            },
            blame: &[OBJECT_PROTOCOLS],
            check: CHECK_UNKNOWN_PROTOCOL,
        },
        Constraint {
            condition: Condition {
                id: 3,
                objects: &[OBJECT_SUITES],
                elements: &[OBJECT_SUITES],
                events: &[],
            },
            blame: &[OBJECT_SUITES],
            check: CHECK_BROKEN_SUITE,
        },
        Constraint {
            condition: Condition {
                id: 4,
                objects: &[OBJECT_SUITES],
                elements: &[OBJECT_SUITES],
                events: &[],
            },
            blame: &[OBJECT_SUITES],
            check: CHECK_WEAK_SUITE,
        },
        Constraint {
            condition: Condition {
                id: 5,
                objects: &[OBJECT_SUITES],
                elements: &[OBJECT_SUITES],
                events: &[],
            },
            blame: &[OBJECT_SUITES],
            check: CHECK_LEGACY_SUITE,
        },
        Constraint {
            condition: Condition {
                id: 6,
                objects: &[OBJECT_SUITES],
                elements: &[OBJECT_SUITES],
                events: &[],
            },
            blame: &[OBJECT_SUITES],
            check: CHECK_UNKNOWN_SUITE,
        },
    ],
    requires: &[],
    ensures: &[],
    negates: &[],
    overrides: &[],
    material: None,
    inventory: &[
        Property {
            name: "protocol",
            condition: None,
            term: 0,
            objects: &[OBJECT_PROTOCOLS],
        },
        Property {
            name: "suite",
            condition: None,
            term: 1,
            objects: &[OBJECT_SUITES],
        },
    ],
    logic: &Code,
};

/// The rule's executable part.
struct Code;
impl Logic for Code {
    fn events(&self, method: &str, arity: usize) -> &'static [EventId] {
        match (method, arity) {
            ("setEnabledCipherSuites", 1) => &[EVENT_SET_SUITES],
            ("setEnabledProtocols", 1) => &[EVENT_SET_PROTOCOLS],
            _ => &[],
        }
    }
    fn condition(&self, id: ConditionId, env: &dyn Env) -> Truth {
        match id {
            0 => test_broken_protocol(env),
            1 => test_weak_protocol(env).unless(test_broken_protocol(env)),
            2 => {
                test_unknown_protocol(env)
                    .unless(test_broken_protocol(env))
                    .unless(test_weak_protocol(env))
            }
            3 => test_broken_suite(env),
            4 => test_weak_suite(env).unless(test_broken_suite(env)),
            5 => {
                test_legacy_suite(env)
                    .unless(test_broken_suite(env))
                    .unless(test_weak_suite(env))
            }
            6 => {
                test_unknown_suite(env)
                    .unless(test_broken_suite(env))
                    .unless(test_weak_suite(env))
                    .unless(test_legacy_suite(env))
            }
            _ => Truth::Irrelevant,
        }
    }
    fn term<'e>(&self, id: TermId, env: &'e dyn Env) -> Value<'e> {
        match id {
            0 => env.element(OBJECT_PROTOCOLS),
            1 => env.element(OBJECT_SUITES),
            _ => Value::Unbound,
        }
    }
}

/// `connections.crysl:20`: `!(elements(protocols) in BrokenProtocols)`
fn test_broken_protocol(env: &dyn Env) -> Truth {
    !env.element(OBJECT_PROTOCOLS).text_in(super::values::in_broken_protocols)
}

/// `connections.crysl:27`: `!(elements(protocols) in WeakProtocols)`
fn test_weak_protocol(env: &dyn Env) -> Truth {
    !env.element(OBJECT_PROTOCOLS).text_in(super::values::in_weak_protocols)
}

/// `connections.crysl:34`: `elements(protocols) in SoundProtocols`
fn test_unknown_protocol(env: &dyn Env) -> Truth {
    env.element(OBJECT_PROTOCOLS).text_in(super::values::in_sound_protocols)
}

/// `connections.crysl:42`: `!(elements(suites) in BrokenSuites)`
fn test_broken_suite(env: &dyn Env) -> Truth {
    !env.element(OBJECT_SUITES).text_in(super::values::in_broken_suites)
}

/// `connections.crysl:49`: `!(elements(suites) in WeakSuites)`
fn test_weak_suite(env: &dyn Env) -> Truth {
    !env.element(OBJECT_SUITES).text_in(super::values::in_weak_suites)
}

/// `connections.crysl:56`: `!(elements(suites) in LegacySuites)`
fn test_legacy_suite(env: &dyn Env) -> Truth {
    !env.element(OBJECT_SUITES).text_in(super::values::in_legacy_suites)
}

/// `connections.crysl:63`: `elements(suites) in AcceptedSuites`
fn test_unknown_suite(env: &dyn Env) -> Truth {
    env.element(OBJECT_SUITES).text_in(super::values::in_accepted_suites)
}

/// `connections.crysl:20`
const CHECK_BROKEN_PROTOCOL: Check = Check {
    code: "jca/SSLEngine/broken-protocol",
    severity: Severity::Error,
    message: "{0} is a broken protocol",
    summary: "{elements(protocols)} is a broken protocol",
    shown: &[0],
    help: "enable only \"TLSv1.3\" and \"TLSv1.2\"",
    cwe: &[327],
    source: "RFC 9325",
    text: "!(elements(protocols) in BrokenProtocols)",
    doubtful: false,
    wrong: "peer.setEnabledProtocols(new String[] {\"SSLv3\"});",
    right: "peer.setEnabledProtocols(new String[] {\"TLSv1.3\"});",
};

/// `connections.crysl:27`
const CHECK_WEAK_PROTOCOL: Check = Check {
    code: "jca/SSLEngine/weak-protocol",
    severity: Severity::Warning,
    message: "{0} is a deprecated protocol",
    summary: "{elements(protocols)} is a deprecated protocol",
    shown: &[0],
    help: "enable only \"TLSv1.3\" and \"TLSv1.2\"",
    cwe: &[327],
    source: "RFC 9325",
    text: "!(elements(protocols) in WeakProtocols)",
    doubtful: false,
    wrong: "peer.setEnabledProtocols(new String[] {\"TLSv1.1\"});",
    right: "peer.setEnabledProtocols(new String[] {\"TLSv1.3\"});",
};

/// `connections.crysl:34`
const CHECK_UNKNOWN_PROTOCOL: Check = Check {
    code: "jca/SSLEngine/unknown-protocol",
    severity: Severity::Warning,
    message: "{0} is not a protocol that the rules know",
    summary: "{elements(protocols)} is not a protocol that the rules know",
    shown: &[0],
    help: "check the name, and add it to the rule set if it is sound",
    cwe: &[327],
    source: "RFC 9325",
    text: "elements(protocols) in SoundProtocols",
    doubtful: true,
    wrong: "peer.setEnabledProtocols(new String[] {\"TLCP\"});",
    right: "peer.setEnabledProtocols(new String[] {\"TLSv1.3\"});",
};

/// `connections.crysl:42`
const CHECK_BROKEN_SUITE: Check = Check {
    code: "jca/SSLEngine/broken-suite",
    severity: Severity::Error,
    message: "{0} is a broken cipher suite",
    summary: "{elements(suites)} is a broken cipher suite",
    shown: &[1],
    help: "keep the defaults, or enable only TLS 1.3 suites and ECDHE with GCM or ChaCha20",
    cwe: &[327],
    source: "RFC 9325",
    text: "!(elements(suites) in BrokenSuites)",
    doubtful: false,
    wrong: "peer.setEnabledCipherSuites(new String[] {\"SSL_RSA_WITH_RC4_128_SHA\"});",
    right: "peer.setEnabledCipherSuites(new String[] {\"TLS_AES_128_GCM_SHA256\"});",
};

/// `connections.crysl:49`
const CHECK_WEAK_SUITE: Check = Check {
    code: "jca/SSLEngine/weak-suite",
    severity: Severity::Warning,
    message: "{0} has small blocks or no forward secrecy",
    summary: "{elements(suites)} has small blocks or no forward secrecy",
    shown: &[1],
    help: "keep the defaults, or enable only TLS 1.3 suites and ECDHE with GCM or ChaCha20",
    cwe: &[327],
    source: "RFC 9325",
    text: "!(elements(suites) in WeakSuites)",
    doubtful: false,
    wrong: "peer.setEnabledCipherSuites(new String[] {\"TLS_RSA_WITH_AES_128_GCM_SHA256\"});",
    right: "peer.setEnabledCipherSuites(new String[] {\"TLS_AES_128_GCM_SHA256\"});",
};

/// `connections.crysl:56`
const CHECK_LEGACY_SUITE: Check = Check {
    code: "jca/SSLEngine/legacy-suite",
    severity: Severity::Note,
    message: "{0} uses CBC or finite-field Diffie-Hellman",
    summary: "{elements(suites)} uses CBC or finite-field Diffie-Hellman",
    shown: &[1],
    help: "keep the defaults, or enable only TLS 1.3 suites and ECDHE with GCM or ChaCha20",
    cwe: &[327],
    source: "RFC 9325",
    text: "!(elements(suites) in LegacySuites)",
    doubtful: false,
    wrong: "peer.setEnabledCipherSuites(new String[] {\"TLS_ECDHE_RSA_WITH_AES_128_CBC_SHA\"});",
    right: "peer.setEnabledCipherSuites(new String[] {\"TLS_AES_128_GCM_SHA256\"});",
};

/// `connections.crysl:63`
const CHECK_UNKNOWN_SUITE: Check = Check {
    code: "jca/SSLEngine/unknown-suite",
    severity: Severity::Warning,
    message: "{0} is not a cipher suite that the rules know",
    summary: "{elements(suites)} is not a cipher suite that the rules know",
    shown: &[1],
    help: "check the name, and add it to the rule set if it is sound",
    cwe: &[327],
    source: "RFC 9325",
    text: "elements(suites) in AcceptedSuites",
    doubtful: true,
    wrong: "peer.setEnabledCipherSuites(new String[] {\"TLS_SM4_GCM_SM3\"});",
    right: "peer.setEnabledCipherSuites(new String[] {\"TLS_AES_128_GCM_SHA256\"});",
};
