use ::crysl_runtime::rule::*;
const OBJECT_ALGORITHM: ObjectId = 0;
const OBJECT_PROVIDER_NAME: ObjectId = 1;
const OBJECT_PROVIDER: ObjectId = 2;
const EVENT_GET: EventId = 0;
const EVENT_GET_FROM_NAMED: EventId = 1;
const EVENT_GET_FROM: EventId = 2;
const EVENT_UPDATE: EventId = 3;
const EVENT_UPDATE_RANGE: EventId = 4;
const EVENT_DIGEST: EventId = 5;
const EVENT_DIGEST_WITH: EventId = 6;
const EVENT_DIGEST_INTO: EventId = 7;
const EVENT_RESET: EventId = 8;
const EVENT_COPY: EventId = 9;

/// The rule's sections.
pub static RULE: Rule = Rule {
    name: "java.security.MessageDigest",
    class: "java/security/MessageDigest",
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
            label: "digest",
            method: "digest",
            params: &[],
            ..Event::PLAIN
        },
        Event {
            label: "digestWith",
            method: "digest",
            params: &[None],
            ..Event::PLAIN
        },
        Event {
            label: "digestInto",
            method: "digest",
            params: &[None, None, None],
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
            check: CHECK_BROKEN_DIGEST,
        },
        Constraint {
            condition: Condition {
                id: 1,
                objects: &[OBJECT_ALGORITHM],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_ALGORITHM],
            check: CHECK_WEAK_DIGEST,
        },
        Constraint {
            condition: Condition {
                id: 2,
                objects: &[OBJECT_ALGORITHM],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_ALGORITHM],
            check: CHECK_LEGACY_DIGEST,
        },
        Constraint {
            condition: Condition {
                id: 3,
                objects: &[OBJECT_ALGORITHM],
                elements: &[],
                events: &[],
            },
            blame: &[OBJECT_ALGORITHM],
            check: CHECK_UNKNOWN_ALGORITHM,
        },
    ],
    requires: &[],
    ensures: &[],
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
            condition: Some(Condition {
                id: 4,
                objects: &[OBJECT_ALGORITHM],
                elements: &[],
                events: &[],
            }),
            term: 1,
            objects: &[],
        },
    ],
    logic: &Code,
};

/// The state after each state and column.
static NEXT: &[&[State]] = &[&[1, DEAD, DEAD], &[DEAD, 1, 2], &[DEAD, 1, 2]];

/// `MessageDigest.crysl:34`: `Get, (Update*, Finish)+`
const ORDER: Automaton = Automaton {
    letters: &[
        &[EVENT_GET],
        &[EVENT_GET_FROM_NAMED],
        &[EVENT_GET_FROM],
        &[EVENT_UPDATE],
        &[EVENT_UPDATE_RANGE],
        &[EVENT_DIGEST],
        &[EVENT_DIGEST_WITH],
        &[EVENT_DIGEST_INTO],
        &[EVENT_RESET],
        &[EVENT_COPY],
        &[EVENT_GET_FROM_NAMED, EVENT_GET_FROM],
    ],
    columns: &[0, 0, 0, 1, 1, 2, 2, 2, 2, 2, 0],
    next: NEXT,
    accepting: &[false, false, true],
    typestate: Check::DISABLED,
    incomplete: CHECK_UNFINISHED,
    incomplete_after: &[],
};

/// The rule's executable part.
struct Code;
impl Logic for Code {
    fn events(&self, method: &str, arity: usize) -> &'static [EventId] {
        match (method, arity) {
            ("clone", 0) => &[EVENT_COPY],
            ("digest", 0) => &[EVENT_DIGEST],
            ("digest", 1) => &[EVENT_DIGEST_WITH],
            ("digest", 3) => &[EVENT_DIGEST_INTO],
            ("getInstance", 1) => &[EVENT_GET],
            ("getInstance", 2) => &[EVENT_GET_FROM_NAMED, EVENT_GET_FROM],
            ("reset", 0) => &[EVENT_RESET],
            ("update", 1) => &[EVENT_UPDATE],
            ("update", 3) => &[EVENT_UPDATE_RANGE],
            _ => &[],
        }
    }
    fn condition(&self, id: ConditionId, env: &dyn Env) -> Truth {
        match id {
            0 => test_broken_digest(env),
            1 => test_weak_digest(env).unless(test_broken_digest(env)),
            2 => {
                test_legacy_digest(env)
                    .unless(test_broken_digest(env))
                    .unless(test_weak_digest(env))
            }
            3 => {
                test_unknown_algorithm(env)
                    .unless(test_broken_digest(env))
                    .unless(test_weak_digest(env))
                    .unless(test_legacy_digest(env))
            }
            4 => test_when_primitive(env),
            _ => Truth::Irrelevant,
        }
    }
    fn term<'e>(&self, id: TermId, env: &'e dyn Env) -> Value<'e> {
        match id {
            0 => env.value(OBJECT_ALGORITHM).renamed(super::values::via_digest_aliases),
            1 => Value::text("hash"),
            _ => Value::Unbound,
        }
    }
}

/// `MessageDigest.crysl:41`: `!(algorithm in BrokenDigests)`
fn test_broken_digest(env: &dyn Env) -> Truth {
    !env
        .value(OBJECT_ALGORITHM)
        .renamed(super::values::via_digest_aliases)
        .text_in(super::values::in_broken_digests)
}

/// `MessageDigest.crysl:46`: `!(algorithm in WeakDigests)`
fn test_weak_digest(env: &dyn Env) -> Truth {
    !env
        .value(OBJECT_ALGORITHM)
        .renamed(super::values::via_digest_aliases)
        .text_in(super::values::in_weak_digests)
}

/// `MessageDigest.crysl:51`: `!(algorithm in LegacyDigests)`
fn test_legacy_digest(env: &dyn Env) -> Truth {
    !env
        .value(OBJECT_ALGORITHM)
        .renamed(super::values::via_digest_aliases)
        .text_in(super::values::in_legacy_digests)
}

/// `MessageDigest.crysl:56`: `algorithm in SoundDigests`
fn test_unknown_algorithm(env: &dyn Env) -> Truth {
    env.value(OBJECT_ALGORITHM)
        .renamed(super::values::via_digest_aliases)
        .text_in(super::values::in_sound_digests)
}

/// `MessageDigest.crysl:63`: `!(algorithm in {"SHAKE128-256", "SHAKE256-512"})`
fn test_when_primitive(env: &dyn Env) -> Truth {
    !env
        .value(OBJECT_ALGORITHM)
        .renamed(super::values::via_digest_aliases)
        .text_in(|text| matches!(text, "SHAKE128-256" | "SHAKE256-512"))
}

/// `MessageDigest.crysl:41`
const CHECK_BROKEN_DIGEST: Check = Check {
    code: "jca/MessageDigest/broken-digest",
    severity: Severity::Error,
    message: "{0} is a broken digest",
    summary: "{algorithm} is a broken digest",
    shown: &[0],
    help: "use \"SHA-256\", or for a password PBKDF2, scrypt or Argon2",
    cwe: &[328],
    source: "NIST SP 800-131A",
    text: "!(algorithm in BrokenDigests)",
    doubtful: false,
    wrong: "MessageDigest.getInstance(\"MD2\").digest(data);",
    right: "MessageDigest.getInstance(\"SHA-256\").digest(data);",
};

/// `MessageDigest.crysl:46`
const CHECK_WEAK_DIGEST: Check = Check {
    code: "jca/MessageDigest/weak-digest",
    severity: Severity::Warning,
    message: "{0} does not resist collisions",
    summary: "{algorithm} does not resist collisions",
    shown: &[0],
    help: "use \"SHA-256\", or for a password PBKDF2, scrypt or Argon2; suppress this where it protects nothing",
    cwe: &[328],
    source: "NIST SP 800-131A",
    text: "!(algorithm in WeakDigests)",
    doubtful: false,
    wrong: "MessageDigest.getInstance(\"MD5\").digest(data);",
    right: "MessageDigest.getInstance(\"SHA-256\").digest(data);",
};

/// `MessageDigest.crysl:51`
const CHECK_LEGACY_DIGEST: Check = Check {
    code: "jca/MessageDigest/legacy-digest",
    severity: Severity::Note,
    message: "{0} is a dated choice of digest",
    summary: "{algorithm} is a dated choice of digest",
    shown: &[0],
    help: "use \"SHA-256\", or for a password PBKDF2, scrypt or Argon2",
    cwe: &[328],
    source: "NIST SP 800-131A",
    text: "!(algorithm in LegacyDigests)",
    doubtful: false,
    wrong: "MessageDigest.getInstance(\"SHA-224\").digest(data);",
    right: "MessageDigest.getInstance(\"SHA-256\").digest(data);",
};

/// `MessageDigest.crysl:56`
const CHECK_UNKNOWN_ALGORITHM: Check = Check {
    code: "jca/MessageDigest/unknown-algorithm",
    severity: Severity::Warning,
    message: "{0} is not a digest that the rules know",
    summary: "{algorithm} is not a digest that the rules know",
    shown: &[0],
    help: "check the name, and add it to the rule set if it is sound",
    cwe: &[328],
    source: "NIST SP 800-131A",
    text: "algorithm in SoundDigests",
    doubtful: true,
    wrong: "MessageDigest.getInstance(\"SHA-265\").digest(data);",
    right: "MessageDigest.getInstance(\"SHA-256\").digest(data);",
};

/// `MessageDigest.crysl:34`
const CHECK_UNFINISHED: Check = Check {
    code: "jca/MessageDigest/unfinished",
    severity: Severity::Note,
    message: "the digest is never computed",
    summary: "the digest is never computed",
    shown: &[],
    help: "call digest, or remove the object",
    cwe: &[1164],
    source: "Java SE API, java.security.MessageDigest",
    text: "Get, (Update*, Finish)+",
    doubtful: false,
    wrong: "MessageDigest.getInstance(\"SHA-256\").update(data);",
    right: "MessageDigest.getInstance(\"SHA-256\").digest(data);",
};
