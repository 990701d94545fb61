use ::crysl_runtime::rule::*;
const OBJECT_ALGORITHM: ObjectId = 0;
const OBJECT_PROVIDER_NAME: ObjectId = 1;
const OBJECT_PROVIDER: ObjectId = 2;
const OBJECT_STORE: ObjectId = 3;
const OBJECT_PASSWORD: ObjectId = 4;
const OBJECT_PARAMETERS: ObjectId = 5;
const EVENT_GET: EventId = 0;
const EVENT_GET_FROM_NAMED: EventId = 1;
const EVENT_GET_FROM: EventId = 2;
const EVENT_INIT_STORE: EventId = 3;
const EVENT_INIT_PARAMETERS: EventId = 4;
const EVENT_GET_MANAGERS: EventId = 5;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "javax.net.ssl.KeyManagerFactory",
    class: "javax/net/ssl/KeyManagerFactory",
    objects: &[
        Object {
            name: "algorithm",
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
            name: "store",
            descriptor: "Ljava/security/KeyStore;",
        },
        Object {
            name: "password",
            descriptor: "[C",
        },
        Object {
            name: "parameters",
            descriptor: "Ljavax/net/ssl/ManagerFactoryParameters;",
        },
    ],
    events: &[
        Event {
            label: "get",
            method: "getInstance",
            params: &[Some(OBJECT_ALGORITHM)],
            ..Event::PLAIN
        },
        Event {
            label: "getFromNamed",
            method: "getInstance",
            params: &[Some(OBJECT_ALGORITHM), Some(OBJECT_PROVIDER_NAME)],
            ..Event::PLAIN
        },
        Event {
            label: "getFrom",
            method: "getInstance",
            params: &[Some(OBJECT_ALGORITHM), Some(OBJECT_PROVIDER)],
            ..Event::PLAIN
        },
        Event {
            label: "initStore",
            method: "init",
            params: &[Some(OBJECT_STORE), Some(OBJECT_PASSWORD)],
            ..Event::PLAIN
        },
        Event {
            label: "initParameters",
            method: "init",
            params: &[Some(OBJECT_PARAMETERS)],
            ..Event::PLAIN
        },
        Event {
            label: "getManagers",
            method: "getKeyManagers",
            params: &[],
            ..Event::PLAIN
        },
    ],
    patterns: &[],
    constants: &[],
    forbidden: &[],
    order: Some(ORDER),
    constraints: &[
        Constraint {
            condition: Condition {
                id: 0,
                objects: &[OBJECT_PASSWORD],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_PASSWORD],
            check: CHECK_HARD_CODED_PASSWORD,
        },
    ],
    requires: &[
        Requirement {
            alternatives: &[
                Alternative {
                    condition: None,
                    negated: true,
                    predicate: Predicate {
                        name: "unloadedStore",
                        arguments: &[Argument::Object(OBJECT_STORE)],
                    },
                },
            ],
            check: CHECK_UNLOADED_STORE,
        },
        Requirement {
            alternatives: &[
                Alternative {
                    condition: Some(Condition {
                        id: 1,
                        objects: &[OBJECT_ALGORITHM],
                        elements: &[],
                        events: &[],
                    }),
                    negated: true,
                    predicate: Predicate {
                        name: "storeBuilders",
                        arguments: &[Argument::Object(OBJECT_PARAMETERS)],
                    },
                },
            ],
            check: CHECK_WRONG_PARAMETERS,
        },
    ],
    ensures: &[],
    negates: &[],
    overrides: &[],
    material: None,
    inventory: &[],
    logic: &Code,
};

/// The state after each state and column.
static NEXT: &[&[State]] = &[&[1, DEAD, DEAD], &[DEAD, 2, DEAD], &[DEAD, 2, 2]];

/// `KeyManagerFactory.crysl:33`: `Get, (Init, getManagers*)*`
const ORDER: Automaton = Automaton {
    letters: &[
        &[EVENT_GET],
        &[EVENT_GET_FROM_NAMED],
        &[EVENT_GET_FROM],
        &[EVENT_INIT_STORE],
        &[EVENT_INIT_PARAMETERS],
        &[EVENT_GET_MANAGERS],
        &[EVENT_GET_FROM_NAMED, EVENT_GET_FROM],
    ],
    columns: &[0, 0, 0, 1, 1, 2, 0],
    next: NEXT,
    accepting: &[false, true, true],
    typestate: CHECK_CALL_ORDER,
    incomplete: Check::DISABLED,
    incomplete_after: &[],
};

/// The rule's executable part.
struct Code;
impl Logic for Code {
    fn events(&self, method: &str, arity: usize) -> &'static [EventId] {
        match (method, arity) {
            ("getInstance", 1) => &[EVENT_GET],
            ("getInstance", 2) => &[EVENT_GET_FROM_NAMED, EVENT_GET_FROM],
            ("getKeyManagers", 0) => &[EVENT_GET_MANAGERS],
            ("init", 1) => &[EVENT_INIT_PARAMETERS],
            ("init", 2) => &[EVENT_INIT_STORE],
            _ => &[],
        }
    }
    fn condition(&self, id: ConditionId, env: &dyn Env) -> Truth {
        match id {
            0 => test_hard_coded_password(env),
            1 => test_when_store_builders(env),
            _ => Truth::Irrelevant,
        }
    }
    fn term<'e>(&self, id: TermId, env: &'e dyn Env) -> Value<'e> {
        match id {
            0 => env.value(OBJECT_ALGORITHM),
            _ => Value::Unbound,
        }
    }
}

/// `KeyManagerFactory.crysl:42`: `secretOrEmpty[password]`
fn test_hard_coded_password(env: &dyn Env) -> Truth {
    env.not_hard_coded(OBJECT_PASSWORD)
        .or(
            env
                .length(OBJECT_PASSWORD)
                .compare(&Value::Int(0), ::std::cmp::Ordering::is_eq),
        )
}

/// `KeyManagerFactory.crysl:60`: `algorithm in {"SunX509"}`
fn test_when_store_builders(env: &dyn Env) -> Truth {
    env.value(OBJECT_ALGORITHM).text_in(|text| matches!(text, "SUNX509"))
}

/// `KeyManagerFactory.crysl:42`
const CHECK_HARD_CODED_PASSWORD: Check = Check {
    code: "jca/KeyManagerFactory/hard-coded-password",
    severity: Severity::Note,
    message: "the password of the keys is a constant of the program",
    summary: "the password of the keys is a constant of the program",
    shown: &[],
    help: "read it from the environment or a secret store, unless the keys never leave memory",
    cwe: &[259],
    source: "JSSE Reference Guide",
    text: "secretOrEmpty[password]",
    doubtful: false,
    wrong: "KeyManagerFactory.getInstance(\"PKIX\").init(store, \"changeit\".toCharArray());",
    right: "KeyManagerFactory.getInstance(\"PKIX\").init(store, System.console().readPassword());",
};

/// `KeyManagerFactory.crysl:54`
const CHECK_UNLOADED_STORE: Check = Check {
    code: "jca/KeyManagerFactory/unloaded-store",
    severity: Severity::Error,
    message: "the key store has not been loaded",
    summary: "the key store has not been loaded",
    shown: &[],
    help: "call load on it first",
    cwe: &[665],
    source: "Java SE API, java.security.KeyStore",
    text: "!unloadedStore[store]",
    doubtful: false,
    wrong: "KeyStore store = KeyStore.getInstance(\"PKCS12\");\nKeyManagerFactory.getInstance(\"PKIX\").init(store, password);",
    right: "KeyStore store = KeyStore.getInstance(\"PKCS12\");\nstore.load(in, password);\nKeyManagerFactory.getInstance(\"PKIX\").init(store, password);",
};

/// `KeyManagerFactory.crysl:60`
const CHECK_WRONG_PARAMETERS: Check = Check {
    code: "jca/KeyManagerFactory/wrong-parameters",
    severity: Severity::Error,
    message: "{0} takes no KeyStoreBuilderParameters",
    summary: "{algorithm} takes no KeyStoreBuilderParameters",
    shown: &[0],
    help: "use \"PKIX\"",
    cwe: &[665],
    source: "JSSE Reference Guide",
    text: "algorithm in {\"SunX509\"} => !storeBuilders[parameters]",
    doubtful: false,
    wrong: "KeyManagerFactory.getInstance(\"SunX509\").init(new KeyStoreBuilderParameters(builder));",
    right: "KeyManagerFactory.getInstance(\"PKIX\").init(new KeyStoreBuilderParameters(builder));",
};

/// `KeyManagerFactory.crysl:33`
const CHECK_CALL_ORDER: Check = Check {
    code: "jca/KeyManagerFactory/call-order",
    severity: Severity::Error,
    message: "",
    summary: "",
    shown: &[],
    help: "call init before getKeyManagers",
    cwe: &[665],
    source: "JSSE Reference Guide",
    text: "Get, (Init, getManagers*)*",
    doubtful: false,
    wrong: "KeyManagerFactory factory = KeyManagerFactory.getInstance(\"PKIX\");\nfactory.getKeyManagers();",
    right: "KeyManagerFactory factory = KeyManagerFactory.getInstance(\"PKIX\");\nfactory.init(store, password);\nfactory.getKeyManagers();",
};
