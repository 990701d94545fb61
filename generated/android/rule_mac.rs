use ::crysl_runtime::rule::*;
const OBJECT_ALGORITHM: ObjectId = 0;
const OBJECT_PROVIDER_NAME: ObjectId = 1;
const OBJECT_PROVIDER: ObjectId = 2;
const OBJECT_KEY: ObjectId = 3;
const OBJECT_TAG: ObjectId = 4;
const EVENT_GET: EventId = 0;
const EVENT_GET_FROM_NAMED: EventId = 1;
const EVENT_GET_FROM: EventId = 2;
const EVENT_INIT: EventId = 3;
const EVENT_INIT_SPEC: EventId = 4;
const EVENT_UPDATE: EventId = 5;
const EVENT_UPDATE_RANGE: EventId = 6;
const EVENT_FINISH: EventId = 7;
const EVENT_FINISH_WITH: EventId = 8;
const EVENT_FINISH_INTO: EventId = 9;
const EVENT_RESET: EventId = 10;
const EVENT_COPY: EventId = 11;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "javax.crypto.Mac",
    class: "javax/crypto/Mac",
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
            name: "key",
            descriptor: "Ljava/security/Key;",
        },
        Object {
            name: "tag",
            descriptor: "[B",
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
            label: "init",
            method: "init",
            params: &[Some(OBJECT_KEY)],
            ..Event::PLAIN
        },
        Event {
            label: "initSpec",
            method: "init",
            params: &[Some(OBJECT_KEY), None],
            ..Event::PLAIN
        },
        Event {
            label: "update",
            method: "update",
            params: &[None],
            ..Event::PLAIN
        },
        Event {
            label: "updateRange",
            method: "update",
            params: &[None, None, None],
            ..Event::PLAIN
        },
        Event {
            label: "finish",
            method: "doFinal",
            params: &[],
            result: Some(OBJECT_TAG),
            ..Event::PLAIN
        },
        Event {
            label: "finishWith",
            method: "doFinal",
            params: &[None],
            result: Some(OBJECT_TAG),
            ..Event::PLAIN
        },
        Event {
            label: "finishInto",
            method: "doFinal",
            params: &[None, None],
            ..Event::PLAIN
        },
        Event {
            label: "reset",
            method: "reset",
            params: &[],
            ..Event::PLAIN
        },
        Event {
            label: "copy",
            method: "clone",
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
                objects: &[OBJECT_ALGORITHM],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_ALGORITHM],
            check: CHECK_WEAK_MAC,
        },
        Constraint {
            condition: Condition {
                id: 1,
                objects: &[OBJECT_ALGORITHM],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_ALGORITHM],
            check: CHECK_LEGACY_MAC,
        },
        Constraint {
            condition: Condition {
                id: 2,
                objects: &[OBJECT_ALGORITHM],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_ALGORITHM],
            check: CHECK_UNKNOWN_ALGORITHM,
        },
        Constraint {
            condition: Condition {
                id: 3,
                objects: &[OBJECT_PROVIDER_NAME],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_PROVIDER_NAME],
            check: CHECK_KEYSTORE_PROVIDER,
        },
    ],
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
        Requirement {
            alternatives: &[
                Alternative {
                    condition: None,
                    negated: true,
                    predicate: Predicate {
                        name: "encryptionKey",
                        arguments: &[Argument::Object(OBJECT_KEY)],
                    },
                },
            ],
            check: CHECK_KEY_REUSE,
        },
    ],
    ensures: &[
        Effect {
            condition: None,
            predicate: Predicate {
                name: "authenticationKey",
                arguments: &[Argument::Object(OBJECT_KEY)],
            },
            after: &[EVENT_INIT, EVENT_INIT_SPEC],
        },
        Effect {
            condition: None,
            predicate: Predicate {
                name: "keyMaterial",
                arguments: &[Argument::Object(OBJECT_TAG)],
            },
            after: &[EVENT_FINISH, EVENT_FINISH_WITH],
        },
    ],
    negates: &[],
    overrides: &[],
    material: None,
    inventory: &[
        Property {
            name: "algorithm",
            condition: None,
            term: 0,
            objects: &[OBJECT_ALGORITHM],
        },
        Property {
            name: "primitive",
            condition: None,
            term: 1,
            objects: &[],
        },
    ],
    logic: &Code,
};

/// The state after each state and column.
static NEXT: &[&[State]] = &[
    &[1, DEAD, DEAD, DEAD, DEAD],
    &[DEAD, 2, DEAD, DEAD, 1],
    &[DEAD, 2, 3, 2, 2],
    &[DEAD, 2, 3, 2, 2],
];

/// `Mac.crysl:62`: `Get, Leave*, Init, (Update*, (Init | Finish | Leave))*`
const ORDER: Automaton = Automaton {
    letters: &[
        &[EVENT_GET],
        &[EVENT_GET_FROM_NAMED],
        &[EVENT_GET_FROM],
        &[EVENT_INIT],
        &[EVENT_INIT_SPEC],
        &[EVENT_UPDATE],
        &[EVENT_UPDATE_RANGE],
        &[EVENT_FINISH],
        &[EVENT_FINISH_WITH],
        &[EVENT_FINISH_INTO],
        &[EVENT_RESET],
        &[EVENT_COPY],
        &[EVENT_GET_FROM_NAMED, EVENT_GET_FROM],
    ],
    columns: &[0, 0, 0, 1, 1, 2, 2, 3, 3, 3, 4, 4, 0],
    next: NEXT,
    accepting: &[false, false, true, false],
    typestate: CHECK_CALL_ORDER,
    incomplete: CHECK_UNUSED,
    incomplete_after: &[(&[EVENT_UPDATE, EVENT_UPDATE_RANGE], CHECK_UNFINISHED)],
};

/// The rule's executable part.
struct Code;
impl Logic for Code {
    fn events(&self, method: &str, arity: usize) -> &'static [EventId] {
        match (method, arity) {
            ("clone", 0) => &[EVENT_COPY],
            ("doFinal", 0) => &[EVENT_FINISH],
            ("doFinal", 1) => &[EVENT_FINISH_WITH],
            ("doFinal", 2) => &[EVENT_FINISH_INTO],
            ("getInstance", 1) => &[EVENT_GET],
            ("getInstance", 2) => &[EVENT_GET_FROM_NAMED, EVENT_GET_FROM],
            ("init", 1) => &[EVENT_INIT],
            ("init", 2) => &[EVENT_INIT_SPEC],
            ("reset", 0) => &[EVENT_RESET],
            ("update", 1) => &[EVENT_UPDATE],
            ("update", 3) => &[EVENT_UPDATE_RANGE],
            _ => &[],
        }
    }
    fn condition(&self, id: ConditionId, env: &dyn Env) -> Truth {
        match id {
            0 => test_weak_mac(env),
            1 => test_legacy_mac(env).unless(test_weak_mac(env)),
            2 => {
                test_unknown_algorithm(env)
                    .unless(test_weak_mac(env))
                    .unless(test_legacy_mac(env))
            }
            3 => test_keystore_provider(env),
            _ => Truth::Irrelevant,
        }
    }
    fn term<'e>(&self, id: TermId, env: &'e dyn Env) -> Value<'e> {
        match id {
            0 => env.value(OBJECT_ALGORITHM).renamed(super::values::via_mac_aliases),
            1 => Value::text("mac"),
            _ => Value::Unbound,
        }
    }
}

/// `Mac.crysl:69`: `!(algorithm in WeakMacs)`
fn test_weak_mac(env: &dyn Env) -> Truth {
    !env
        .value(OBJECT_ALGORITHM)
        .renamed(super::values::via_mac_aliases)
        .text_in(super::values::in_weak_macs)
}

/// `Mac.crysl:74`: `!(algorithm in LegacyMacs)`
fn test_legacy_mac(env: &dyn Env) -> Truth {
    !env
        .value(OBJECT_ALGORITHM)
        .renamed(super::values::via_mac_aliases)
        .text_in(super::values::in_legacy_macs)
}

/// `Mac.crysl:79`: `algorithm in SoundMacs`
fn test_unknown_algorithm(env: &dyn Env) -> Truth {
    env.value(OBJECT_ALGORITHM)
        .renamed(super::values::via_mac_aliases)
        .text_in(super::values::in_sound_macs)
}

/// `android.cryslset:49`: `!(providerName in {"AndroidKeyStore"})`
fn test_keystore_provider(env: &dyn Env) -> Truth {
    !env.value(OBJECT_PROVIDER_NAME).text_in(|text| matches!(text, "ANDROIDKEYSTORE"))
}

/// `Mac.crysl:69`
const CHECK_WEAK_MAC: Check = Check {
    code: "jca/Mac/weak-mac",
    severity: Severity::Warning,
    message: "{0} is not an approved MAC",
    summary: "{algorithm} is not an approved MAC",
    shown: &[0],
    help: "use \"HmacSHA256\"",
    cwe: &[327],
    source: "NIST SP 800-131A",
    text: "!(algorithm in WeakMacs)",
    doubtful: false,
    wrong: "Mac.getInstance(\"HmacMD5\");",
    right: "Mac.getInstance(\"HmacSHA256\");",
};

/// `Mac.crysl:74`
const CHECK_LEGACY_MAC: Check = Check {
    code: "jca/Mac/legacy-mac",
    severity: Severity::Note,
    message: "{0} is not broken, but its digest is being retired",
    summary: "{algorithm} is not broken, but its digest is being retired",
    shown: &[0],
    help: "use \"HmacSHA256\"",
    cwe: &[327],
    source: "NIST SP 800-131A",
    text: "!(algorithm in LegacyMacs)",
    doubtful: false,
    wrong: "Mac.getInstance(\"HmacSHA1\");",
    right: "Mac.getInstance(\"HmacSHA256\");",
};

/// `Mac.crysl:79`
const CHECK_UNKNOWN_ALGORITHM: Check = Check {
    code: "jca/Mac/unknown-algorithm",
    severity: Severity::Warning,
    message: "{0} is not a MAC that the rules know",
    summary: "{algorithm} is not a MAC that the rules know",
    shown: &[0],
    help: "check the name, and add it to the rule set if it is sound",
    cwe: &[327],
    source: "NIST SP 800-131A",
    text: "algorithm in SoundMacs",
    doubtful: true,
    wrong: "Mac.getInstance(\"HmacSHA265\");",
    right: "Mac.getInstance(\"HmacSHA256\");",
};

/// `android.cryslset:49`
const CHECK_KEYSTORE_PROVIDER: Check = Check {
    code: "android/Mac/keystore-provider",
    severity: Severity::Error,
    message: "the provider \"AndroidKeyStore\" keeps keys, and getInstance fails on it here",
    summary: "the provider \"AndroidKeyStore\" keeps keys, and getInstance fails on it here",
    shown: &[],
    help: "name no provider; the key selects the right one",
    cwe: &[628],
    source: "Android Keystore system",
    text: "!(providerName in {\"AndroidKeyStore\"})",
    doubtful: false,
    wrong: "Mac.getInstance(\"HmacSHA256\", \"AndroidKeyStore\");",
    right: "Mac.getInstance(\"HmacSHA256\");",
};

/// `Mac.crysl:93`
const CHECK_UNFIT_KEY: Check = Check {
    code: "jca/Mac/unfit-key",
    severity: Severity::Error,
    message: "the key is not a sound secret key",
    summary: "the key is not a sound secret key",
    shown: &[],
    help: "use a key that was generated, derived or unwrapped, and not destroyed",
    cwe: &[320],
    source: "NIST SP 800-57 Part 1",
    text: "generatedKey[key, _]",
    doubtful: false,
    wrong: "SecretKey key = KeyGenerator.getInstance(\"HmacSHA256\").generateKey();\nkey.destroy();\nMac.getInstance(\"HmacSHA256\").init(key);",
    right: "SecretKey key = KeyGenerator.getInstance(\"HmacSHA256\").generateKey();\nMac.getInstance(\"HmacSHA256\").init(key);\nkey.destroy();",
};

/// `Mac.crysl:102`
const CHECK_KEY_REUSE: Check = Check {
    code: "jca/Mac/key-reuse",
    severity: Severity::Warning,
    message: "this key is also used for encryption",
    summary: "this key is also used for encryption",
    shown: &[],
    help: "derive or generate one key for each purpose",
    cwe: &[323],
    source: "NIST SP 800-57 Part 1",
    text: "!encryptionKey[key]",
    doubtful: false,
    wrong: "cipher.init(Cipher.ENCRYPT_MODE, key);\nMac.getInstance(\"HmacSHA256\").init(key);",
    right: "cipher.init(Cipher.ENCRYPT_MODE, key);\nMac.getInstance(\"HmacSHA256\").init(KeyGenerator.getInstance(\"HmacSHA256\").generateKey());",
};

/// `Mac.crysl:62`
const CHECK_CALL_ORDER: Check = Check {
    code: "jca/Mac/call-order",
    severity: Severity::Error,
    message: "",
    summary: "",
    shown: &[],
    help: "call init with the key first",
    cwe: &[325],
    source: "Java SE API, javax.crypto.Mac",
    text: "Get, Leave*, Init, (Update*, (Init | Finish | Leave))*",
    doubtful: false,
    wrong: "Mac mac = Mac.getInstance(\"HmacSHA256\");\nmac.doFinal(data);",
    right: "Mac mac = Mac.getInstance(\"HmacSHA256\");\nmac.init(key);\nmac.doFinal(data);",
};

/// `Mac.crysl:62`
const CHECK_UNUSED: Check = Check {
    code: "jca/Mac/unused",
    severity: Severity::Note,
    message: "the MAC is never initialised",
    summary: "the MAC is never initialised",
    shown: &[],
    help: "use it or remove it",
    cwe: &[1164],
    source: "Java SE API, javax.crypto.Mac",
    text: "Get, Leave*, Init, (Update*, (Init | Finish | Leave))*",
    doubtful: false,
    wrong: "Mac mac = Mac.getInstance(\"HmacSHA256\");",
    right: "Mac mac = Mac.getInstance(\"HmacSHA256\");\nmac.init(key);\nmac.doFinal(data);",
};

/// `Mac.crysl:62`
const CHECK_UNFINISHED: Check = Check {
    code: "jca/Mac/unfinished",
    severity: Severity::Warning,
    message: "the MAC is fed but never computed",
    summary: "the MAC is fed but never computed",
    shown: &[],
    help: "call doFinal, and compare the result with MessageDigest.isEqual",
    cwe: &[354],
    source: "Java SE API, javax.crypto.Mac",
    text: "Get, Leave*, Init, (Update*, (Init | Finish | Leave))*",
    doubtful: false,
    wrong: "Mac mac = Mac.getInstance(\"HmacSHA256\");\nmac.init(key);\nmac.update(data);",
    right: "Mac mac = Mac.getInstance(\"HmacSHA256\");\nmac.init(key);\nmac.doFinal(data);",
};
