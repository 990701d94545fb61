use ::crysl_runtime::rule::*;
const OBJECT_ALGORITHM: ObjectId = 0;
const OBJECT_PROVIDER_NAME: ObjectId = 1;
const OBJECT_PROVIDER: ObjectId = 2;
const OBJECT_STORE: ObjectId = 3;
const OBJECT_PARAMETERS: ObjectId = 4;
const OBJECT_MANAGERS: ObjectId = 5;
const EVENT_GET: EventId = 0;
const EVENT_GET_FROM_NAMED: EventId = 1;
const EVENT_GET_FROM: EventId = 2;
const EVENT_INIT_STORE: EventId = 3;
const EVENT_INIT_PARAMETERS: EventId = 4;
const EVENT_GET_MANAGERS: EventId = 5;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "javax.net.ssl.TrustManagerFactory",
    class: "javax/net/ssl/TrustManagerFactory",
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
            name: "parameters",
            descriptor: "Ljavax/net/ssl/ManagerFactoryParameters;",
        },
        Object {
            name: "managers",
            descriptor: "[Ljavax/net/ssl/TrustManager;",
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
            params: &[Some(OBJECT_STORE)],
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
            method: "getTrustManagers",
            params: &[],
            result: Some(OBJECT_MANAGERS),
            ..Event::PLAIN
        },
    ],
    patterns: &[],
    constants: &[],
    forbidden: &[],
    order: Some(ORDER),
    constraints: &[],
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
    ],
    ensures: &[
        Effect {
            condition: None,
            predicate: Predicate {
                name: "platformManagers",
                arguments: &[Argument::Object(OBJECT_MANAGERS)],
            },
            after: &[EVENT_GET_MANAGERS],
        },
    ],
    negates: &[],
    overrides: &[],
    material: None,
    inventory: &[],
    logic: &Code,
};

/// The state after each state and column.
static NEXT: &[&[State]] = &[&[1, DEAD, DEAD], &[DEAD, 2, DEAD], &[DEAD, 2, 2]];

/// `TrustManagerFactory.crysl:33`: `Get, (Init, getManagers*)*`
const ORDER: Automaton = Automaton {
    letters: &[
        &[EVENT_GET],
        &[EVENT_GET_FROM_NAMED],
        &[EVENT_GET_FROM],
        &[EVENT_INIT_STORE],
        &[EVENT_INIT_PARAMETERS],
        &[EVENT_GET_MANAGERS],
        &[EVENT_GET_FROM_NAMED, EVENT_GET_FROM],
        &[EVENT_INIT_STORE, EVENT_INIT_PARAMETERS],
    ],
    columns: &[0, 0, 0, 1, 1, 2, 0, 1],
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
            ("getTrustManagers", 0) => &[EVENT_GET_MANAGERS],
            ("init", 1) => &[EVENT_INIT_STORE, EVENT_INIT_PARAMETERS],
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

/// `TrustManagerFactory.crysl:45`
const CHECK_UNLOADED_STORE: Check = Check {
    code: "jca/TrustManagerFactory/unloaded-store",
    severity: Severity::Error,
    message: "the key store has not been loaded",
    summary: "the key store has not been loaded",
    shown: &[],
    help: "call load on it first",
    cwe: &[665],
    source: "Java SE API, java.security.KeyStore",
    text: "!unloadedStore[store]",
    doubtful: false,
    wrong: "KeyStore store = KeyStore.getInstance(\"PKCS12\");\nTrustManagerFactory.getInstance(\"PKIX\").init(store);",
    right: "KeyStore store = KeyStore.getInstance(\"PKCS12\");\nstore.load(in, password);\nTrustManagerFactory.getInstance(\"PKIX\").init(store);",
};

/// `TrustManagerFactory.crysl:33`
const CHECK_CALL_ORDER: Check = Check {
    code: "jca/TrustManagerFactory/call-order",
    severity: Severity::Error,
    message: "",
    summary: "",
    shown: &[],
    help: "call init before getTrustManagers; a null store selects the platform's roots",
    cwe: &[665],
    source: "JSSE Reference Guide",
    text: "Get, (Init, getManagers*)*",
    doubtful: false,
    wrong: "TrustManagerFactory factory = TrustManagerFactory.getInstance(\"PKIX\");\nfactory.getTrustManagers();",
    right: "TrustManagerFactory factory = TrustManagerFactory.getInstance(\"PKIX\");\nfactory.init(store);\nfactory.getTrustManagers();",
};
