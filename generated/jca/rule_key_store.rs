use ::crysl_runtime::rule::*;
const OBJECT_TYPE: ObjectId = 0;
const OBJECT_PROVIDER_NAME: ObjectId = 1;
const OBJECT_PROVIDER: ObjectId = 2;
const OBJECT_FILE: ObjectId = 3;
const OBJECT_STREAM: ObjectId = 4;
const OBJECT_PASSWORD: ObjectId = 5;
const OBJECT_NEW_PASSWORD: ObjectId = 6;
const OBJECT_ENTRY_PASSWORD: ObjectId = 7;
const OBJECT_PARAMETER: ObjectId = 8;
const OBJECT_KEY: ObjectId = 9;
const EVENT_GET: EventId = 0;
const EVENT_GET_FROM_NAMED: EventId = 1;
const EVENT_GET_FROM: EventId = 2;
const EVENT_OPEN: EventId = 3;
const EVENT_OPEN_WITH: EventId = 4;
const EVENT_LOAD: EventId = 5;
const EVENT_LOAD_WITH: EventId = 6;
const EVENT_GET_KEY: EventId = 7;
const EVENT_GET_ENTRY: EventId = 8;
const EVENT_GET_CERTIFICATE: EventId = 9;
const EVENT_GET_CHAIN: EventId = 10;
const EVENT_ALIASES: EventId = 11;
const EVENT_CONTAINS: EventId = 12;
const EVENT_SET_KEY: EventId = 13;
const EVENT_SET_PROTECTED_KEY: EventId = 14;
const EVENT_SET_ENTRY: EventId = 15;
const EVENT_SET_CERTIFICATE: EventId = 16;
const EVENT_DELETE: EventId = 17;
const EVENT_STORE: EventId = 18;
const EVENT_STORE_WITH: EventId = 19;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "java.security.KeyStore",
    class: "java/security/KeyStore",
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
        Object {
            name: "file",
            descriptor: "Ljava/io/File;",
        },
        Object {
            name: "stream",
            descriptor: "Ljava/io/InputStream;",
        },
        Object {
            name: "password",
            descriptor: "[C",
        },
        Object {
            name: "newPassword",
            descriptor: "[C",
        },
        Object {
            name: "entryPassword",
            descriptor: "[C",
        },
        Object {
            name: "parameter",
            descriptor: "Ljava/security/KeyStore$LoadStoreParameter;",
        },
        Object {
            name: "key",
            descriptor: "Ljava/security/Key;",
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
        Event {
            label: "open",
            method: "getInstance",
            params: &[Some(OBJECT_FILE), Some(OBJECT_PASSWORD)],
            ..Event::PLAIN
        },
        Event {
            label: "openWith",
            method: "getInstance",
            params: &[Some(OBJECT_FILE), Some(OBJECT_PARAMETER)],
            ..Event::PLAIN
        },
        Event {
            label: "load",
            method: "load",
            params: &[Some(OBJECT_STREAM), Some(OBJECT_PASSWORD)],
            ..Event::PLAIN
        },
        Event {
            label: "loadWith",
            method: "load",
            params: &[Some(OBJECT_PARAMETER)],
            ..Event::PLAIN
        },
        Event {
            label: "getKey",
            method: "getKey",
            params: &[None, Some(OBJECT_ENTRY_PASSWORD)],
            result: Some(OBJECT_KEY),
            ..Event::PLAIN
        },
        Event {
            label: "getEntry",
            method: "getEntry",
            params: &[None, None],
            ..Event::PLAIN
        },
        Event {
            label: "getCertificate",
            method: "getCertificate",
            params: &[None],
            ..Event::PLAIN
        },
        Event {
            label: "getChain",
            method: "getCertificateChain",
            params: &[None],
            ..Event::PLAIN
        },
        Event {
            label: "aliases",
            method: "aliases",
            params: &[],
            ..Event::PLAIN
        },
        Event {
            label: "contains",
            method: "containsAlias",
            params: &[None],
            ..Event::PLAIN
        },
        Event {
            label: "setKey",
            method: "setKeyEntry",
            params: &[None, None, None, None],
            ..Event::PLAIN
        },
        Event {
            label: "setProtectedKey",
            method: "setKeyEntry",
            params: &[None, None, None],
            ..Event::PLAIN
        },
        Event {
            label: "setEntry",
            method: "setEntry",
            params: &[None, None, None],
            ..Event::PLAIN
        },
        Event {
            label: "setCertificate",
            method: "setCertificateEntry",
            params: &[None, None],
            ..Event::PLAIN
        },
        Event {
            label: "delete",
            method: "deleteEntry",
            params: &[None],
            ..Event::PLAIN
        },
        Event {
            label: "store",
            method: "store",
            params: &[None, Some(OBJECT_NEW_PASSWORD)],
            ..Event::PLAIN
        },
        Event {
            label: "storeWith",
            method: "store",
            params: &[None],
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
                objects: &[OBJECT_FILE, OBJECT_STREAM, OBJECT_PASSWORD],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_PASSWORD],
            check: CHECK_HARD_CODED_PASSWORD,
        },
        Constraint {
            condition: Condition {
                id: 1,
                objects: &[OBJECT_FILE, OBJECT_STREAM, OBJECT_ENTRY_PASSWORD],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_ENTRY_PASSWORD],
            check: CHECK_HARD_CODED_PASSWORD_2,
        },
        Constraint {
            condition: Condition {
                id: 2,
                objects: &[OBJECT_NEW_PASSWORD],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_NEW_PASSWORD],
            check: CHECK_HARD_CODED_PASSWORD_3,
        },
        Constraint {
            condition: Condition {
                id: 3,
                objects: &[OBJECT_TYPE],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_TYPE],
            check: CHECK_LEGACY_FORMAT,
        },
        Constraint {
            condition: Condition {
                id: 4,
                objects: &[OBJECT_TYPE],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_TYPE],
            check: CHECK_UNKNOWN_FORMAT,
        },
    ],
    requires: &[],
    ensures: &[
        Effect {
            condition: None,
            predicate: Predicate {
                name: "generatedKey",
                arguments: &[Argument::Object(OBJECT_KEY), Argument::Any],
            },
            after: &[EVENT_GET_KEY],
        },
        Effect {
            condition: None,
            predicate: Predicate {
                name: "unloadedStore",
                arguments: &[Argument::This],
            },
            after: &[EVENT_GET, EVENT_GET_FROM_NAMED, EVENT_GET_FROM],
        },
    ],
    negates: &[
        Effect {
            condition: None,
            predicate: Predicate {
                name: "unloadedStore",
                arguments: &[Argument::This],
            },
            after: &[EVENT_LOAD, EVENT_LOAD_WITH],
        },
    ],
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

/// The state after each state and column.
static NEXT: &[&[State]] = &[
    &[1, 2, DEAD, DEAD],
    &[DEAD, DEAD, 2, DEAD],
    &[DEAD, DEAD, 2, 2],
];

/// `KeyStore.crysl:56`: `(Get, (Load, (Load | Use)*)?) | (Open, (Load | Use)*)`
const ORDER: Automaton = Automaton {
    letters: &[
        &[EVENT_GET],
        &[EVENT_GET_FROM_NAMED],
        &[EVENT_GET_FROM],
        &[EVENT_OPEN],
        &[EVENT_OPEN_WITH],
        &[EVENT_LOAD],
        &[EVENT_LOAD_WITH],
        &[EVENT_GET_KEY],
        &[EVENT_GET_ENTRY],
        &[EVENT_GET_CERTIFICATE],
        &[EVENT_GET_CHAIN],
        &[EVENT_ALIASES],
        &[EVENT_CONTAINS],
        &[EVENT_SET_KEY],
        &[EVENT_SET_PROTECTED_KEY],
        &[EVENT_SET_ENTRY],
        &[EVENT_SET_CERTIFICATE],
        &[EVENT_DELETE],
        &[EVENT_STORE],
        &[EVENT_STORE_WITH],
        &[EVENT_GET_FROM_NAMED, EVENT_GET_FROM],
        &[EVENT_GET_FROM_NAMED, EVENT_GET_FROM, EVENT_OPEN, EVENT_OPEN_WITH],
        &[EVENT_OPEN, EVENT_OPEN_WITH],
    ],
    columns: &[0, 0, 0, 1, 1, 2, 2, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 0, 1, 1],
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
            ("aliases", 0) => &[EVENT_ALIASES],
            ("containsAlias", 1) => &[EVENT_CONTAINS],
            ("deleteEntry", 1) => &[EVENT_DELETE],
            ("getCertificate", 1) => &[EVENT_GET_CERTIFICATE],
            ("getCertificateChain", 1) => &[EVENT_GET_CHAIN],
            ("getEntry", 2) => &[EVENT_GET_ENTRY],
            ("getInstance", 1) => &[EVENT_GET],
            ("getInstance", 2) => {
                &[EVENT_GET_FROM_NAMED, EVENT_GET_FROM, EVENT_OPEN, EVENT_OPEN_WITH]
            }
            ("getKey", 2) => &[EVENT_GET_KEY],
            ("load", 1) => &[EVENT_LOAD_WITH],
            ("load", 2) => &[EVENT_LOAD],
            ("setCertificateEntry", 2) => &[EVENT_SET_CERTIFICATE],
            ("setEntry", 3) => &[EVENT_SET_ENTRY],
            ("setKeyEntry", 3) => &[EVENT_SET_PROTECTED_KEY],
            ("setKeyEntry", 4) => &[EVENT_SET_KEY],
            ("store", 1) => &[EVENT_STORE_WITH],
            ("store", 2) => &[EVENT_STORE],
            _ => &[],
        }
    }
    fn condition(&self, id: ConditionId, env: &dyn Env) -> Truth {
        match id {
            0 => test_hard_coded_password(env),
            1 => test_hard_coded_password_2(env),
            2 => test_hard_coded_password_3(env),
            3 => test_legacy_format(env),
            4 => test_unknown_format(env).unless(test_legacy_format(env)),
            _ => Truth::Irrelevant,
        }
    }
    fn term<'e>(&self, id: TermId, env: &'e dyn Env) -> Value<'e> {
        match id {
            0 => env.value(OBJECT_TYPE),
            1 => Value::text("key-store"),
            _ => Value::Unbound,
        }
    }
}

/// `KeyStore.crysl:67`: `isFromFile => secretOrEmpty[password]`
fn test_hard_coded_password(env: &dyn Env) -> Truth {
    env.instance_of(OBJECT_STREAM, "Ljava/io/InputStream;")
        .or(env.instance_of(OBJECT_FILE, "Ljava/io/File;"))
        .implies(
            env
                .not_hard_coded(OBJECT_PASSWORD)
                .or(
                    env
                        .length(OBJECT_PASSWORD)
                        .compare(&Value::Int(0), ::std::cmp::Ordering::is_eq),
                ),
        )
}

/// `KeyStore.crysl:72`: `isFromFile => secretOrEmpty[entryPassword]`
fn test_hard_coded_password_2(env: &dyn Env) -> Truth {
    env.instance_of(OBJECT_STREAM, "Ljava/io/InputStream;")
        .or(env.instance_of(OBJECT_FILE, "Ljava/io/File;"))
        .implies(
            env
                .not_hard_coded(OBJECT_ENTRY_PASSWORD)
                .or(
                    env
                        .length(OBJECT_ENTRY_PASSWORD)
                        .compare(&Value::Int(0), ::std::cmp::Ordering::is_eq),
                ),
        )
}

/// `KeyStore.crysl:81`: `secretOrEmpty[newPassword]`
fn test_hard_coded_password_3(env: &dyn Env) -> Truth {
    env.not_hard_coded(OBJECT_NEW_PASSWORD)
        .or(
            env
                .length(OBJECT_NEW_PASSWORD)
                .compare(&Value::Int(0), ::std::cmp::Ordering::is_eq),
        )
}

/// `KeyStore.crysl:89`: `!(type in LegacyKeyStores)`
fn test_legacy_format(env: &dyn Env) -> Truth {
    !env.value(OBJECT_TYPE).text_in(super::values::in_legacy_key_stores)
}

/// `KeyStore.crysl:95`: `type in {SoundKeyStores, PlatformKeyStores}`
fn test_unknown_format(env: &dyn Env) -> Truth {
    env.value(OBJECT_TYPE)
        .text_in(|text| {
            matches!(
                text,
                "PKCS12" | "DKS" | "BCFKS" | "UBER" | "PKCS11" | "ANDROIDKEYSTORE"
                | "ANDROIDCASTORE"
            )
                || ["KEYCHAINSTORE*", "WINDOWS-*"]
                    .iter()
                    .any(|pattern| ::crysl_runtime::rule::wildcard_match(pattern, text))
        })
}

/// `KeyStore.crysl:67`
const CHECK_HARD_CODED_PASSWORD: Check = Check {
    code: "jca/KeyStore/hard-coded-password",
    severity: Severity::Warning,
    message: "the password of the key store is a constant of the program",
    summary: "the password of the key store is a constant of the program",
    shown: &[],
    help: "read it from the environment or a secret store; to read only certificates, pass null",
    cwe: &[259],
    source: "OWASP Key Management Cheat Sheet",
    text: "isFromFile => secretOrEmpty[password]",
    doubtful: false,
    wrong: "KeyStore.getInstance(\"PKCS12\").load(new FileInputStream(file), \"changeit\".toCharArray());",
    right: "KeyStore.getInstance(\"PKCS12\").load(new FileInputStream(file), System.console().readPassword());",
};

/// `KeyStore.crysl:72`
const CHECK_HARD_CODED_PASSWORD_2: Check = Check {
    code: "jca/KeyStore/hard-coded-password",
    severity: Severity::Warning,
    message: "the password of the key is a constant of the program",
    summary: "the password of the key is a constant of the program",
    shown: &[],
    help: "read it from the environment or a secret store",
    cwe: &[259],
    source: "OWASP Key Management Cheat Sheet",
    text: "isFromFile => secretOrEmpty[entryPassword]",
    doubtful: false,
    wrong: "KeyStore.getInstance(new File(text), password).getKey(\"signing\", \"changeit\".toCharArray());",
    right: "KeyStore.getInstance(new File(text), password).getKey(\"signing\", System.console().readPassword());",
};

/// `KeyStore.crysl:81`
const CHECK_HARD_CODED_PASSWORD_3: Check = Check {
    code: "jca/KeyStore/hard-coded-password",
    severity: Severity::Warning,
    message: "the key store is saved under a password that is a constant of the program",
    summary: "the key store is saved under a password that is a constant of the program",
    shown: &[],
    help: "read it from the environment or a secret store",
    cwe: &[259],
    source: "OWASP Key Management Cheat Sheet",
    text: "secretOrEmpty[newPassword]",
    doubtful: false,
    wrong: "KeyStore store = KeyStore.getInstance(\"PKCS12\");\nstore.load(null, null);\nstore.store(out, \"changeit\".toCharArray());",
    right: "KeyStore store = KeyStore.getInstance(\"PKCS12\");\nstore.load(null, null);\nstore.store(out, System.console().readPassword());",
};

/// `KeyStore.crysl:89`
const CHECK_LEGACY_FORMAT: Check = Check {
    code: "jca/KeyStore/legacy-format",
    severity: Severity::Note,
    message: "the {0} format protects its keys poorly",
    summary: "the {type} format protects its keys poorly",
    shown: &[0],
    help: "use \"PKCS12\"",
    cwe: &[327],
    source: "JEP 229",
    text: "!(type in LegacyKeyStores)",
    doubtful: false,
    wrong: "KeyStore.getInstance(\"JKS\");",
    right: "KeyStore.getInstance(\"PKCS12\");",
};

/// `KeyStore.crysl:95`
const CHECK_UNKNOWN_FORMAT: Check = Check {
    code: "jca/KeyStore/unknown-format",
    severity: Severity::Warning,
    message: "{0} is not a key store format that the rules know",
    summary: "{type} is not a key store format that the rules know",
    shown: &[0],
    help: "check the name, and add it to the rule set if it is sound",
    cwe: &[327],
    source: "OWASP Key Management Cheat Sheet",
    text: "type in {SoundKeyStores, PlatformKeyStores}",
    doubtful: true,
    wrong: "KeyStore.getInstance(\"Vault\");",
    right: "KeyStore.getInstance(\"PKCS12\");",
};

/// `KeyStore.crysl:56`
const CHECK_CALL_ORDER: Check = Check {
    code: "jca/KeyStore/call-order",
    severity: Severity::Error,
    message: "",
    summary: "",
    shown: &[],
    help: "call load first; load(null, null) makes an empty store",
    cwe: &[665],
    source: "Java SE API, java.security.KeyStore",
    text: "(Get, (Load, (Load | Use)*)?) | (Open, (Load | Use)*)",
    doubtful: false,
    wrong: "KeyStore store = KeyStore.getInstance(\"PKCS12\");\nstore.aliases();",
    right: "KeyStore store = KeyStore.getInstance(\"PKCS12\");\nstore.load(in, password);\nstore.aliases();",
};
